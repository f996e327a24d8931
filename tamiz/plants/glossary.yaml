# The words of the drawings. Values take the place of {0}, {1} and so on.
terms:
  drawing_grid: {en: {label: "Grid"}, es: {label: "Red"}}
  drawing_meter: {en: {label: "Two-way meter"}, es: {label: "Medidor bidireccional"}}
  drawing_shared_point: {en: {label: "Shared connection"}, es: {label: "Conexión compartida"}}
  drawing_export_limit: {en: {label: "exports up to {0} kW"}, es: {label: "inyecta hasta {0} kW"}}
  drawing_load: {en: {label: "Loads"}, es: {label: "Cargas"}}
  drawing_yearly: {en: {label: "{0} kWh a year"}, es: {label: "{0} kWh al año"}}
  drawing_bus: {en: {label: "Busbar"}, es: {label: "Barra"}}
  drawing_line_unknown:
    en: {label: "Line not sized: no distance is given"}
    es: {label: "Línea sin dimensionar: falta la distancia"}
  drawing_circuits: {en: {label: "circuits: {0} × {1} km"}, es: {label: "circuitos: {0} × {1} km"}}
  drawing_runs:
    en: {label: "runs: {0} × {1} m, of {2} conductors"}
    es: {label: "tramos: {0} × {1} m, de {2} conductores"}
  drawing_mean_run: {en: {label: "mean run {0} m, {1} per pole"}, es: {label: "tramo medio de {0} m, {1} por polo"}}
  drawing_drop: {en: {label: "carries {0} A, drop {1} %"}, es: {label: "admite {0} A, caída de {1} %"}}
  drawing_strings: {en: {label: "strings: {0} × {1} in series"}, es: {label: "cadenas: {0} × {1} en serie"}}
  drawing_cells:
    en: {label: "cells {0}, strings: {1} × {2} in series"}
    es: {label: "celdas {0}, cadenas: {1} × {2} en serie"}
  drawing_each: {en: {label: "{0} each"}, es: {label: "{0} por unidad"}}
  drawing_ratio: {en: {label: "{0} / {1} kV"}, es: {label: "{0} / {1} kV"}}
  drawing_protected_at: {en: {label: "output protected at {0} A"}, es: {label: "salida protegida a {0} A"}}
  drawing_at_least: {en: {label: "at least {0} A at {1} V"}, es: {label: "al menos {0} A a {1} V"}}
  drawing_for_volts: {en: {label: "for at least {0} V"}, es: {label: "para al menos {0} V"}}
  drawing_rcd: {en: {label: "{0} mA, type {1}"}, es: {label: "{0} mA, tipo {1}"}}
  drawing_own_switch: {en: {label: "with its own DC switch"}, es: {label: "con seccionador de CC propio"}}
  drawing_phases_1: {en: {label: "single-phase"}, es: {label: "monofásico"}}
  drawing_phases_3: {en: {label: "three-phase"}, es: {label: "trifásico"}}
  drawing_in_substations: {en: {label: "substations: {0}"}, es: {label: "subestaciones: {0}"}}
  drawing_in_trench: {en: {label: "in {0} m of trench"}, es: {label: "en {0} m de zanja"}}
  drawing_mv_route: {en: {label: "Medium-voltage cable"}, es: {label: "Cable de media tensión"}}
  drawing_main_substation: {en: {label: "Main substation"}, es: {label: "Subestación principal"}}
  drawing_roof: {en: {label: "Usable roof, {0} m²"}, es: {label: "Cubierta útil, {0} m²"}}
  drawing_containers: {en: {label: "Battery containers: {0}"}, es: {label: "Contenedores de baterías: {0}"}}
  drawing_on_fixed: {en: {label: "on fixed rows"}, es: {label: "en filas fijas"}}
  drawing_on_single_axis: {en: {label: "on horizontal trackers"}, es: {label: "en seguidores horizontales"}}
  drawing_on_tilted_axis: {en: {label: "on tilted trackers"}, es: {label: "en seguidores de eje inclinado"}}
  drawing_on_two_axis: {en: {label: "on two-axis trackers"}, es: {label: "en seguidores de dos ejes"}}
  drawing_pv_summary:
    en: {label: "Its {0} modules of {1} W stand {2}, on {5} ha, and feed inverters of {4} kW ({3} in all)."}
    es: {label: "Sus {0} módulos de {1} W van {2}, en {5} ha, y alimentan inversores de {4} kW ({3} en total)."}
  drawing_wind_summary:
    en: {label: "Its turbines, {0} in all, are of {1} kW, with a rotor of {2} m and a hub height of {3} m."}
    es: {label: "Sus aerogeneradores, {0} en total, son de {1} kW, con rotor de {2} m y altura de buje de {3} m."}
  drawing_roof_summary:
    en: {label: "Its modules, {0} in all, are of {1} W and take {2} m². They make {3} % of what the building uses in a year."}
    es: {label: "Sus módulos, {0} en total, son de {1} W y ocupan {2} m². Generan el {3} % de lo que el edificio consume en un año."}
  drawing_battery_summary:
    en: {label: "Its modules, {0} in all, are of {1} W, and its battery is of {2} kWh."}
    es: {label: "Sus módulos, {0} en total, son de {1} W, y su batería es de {2} kWh."}
  drawing_tied_summary:
    en: {label: "It meets {0} % of the load, and the grid the rest."}
    es: {label: "Cubre el {0} % del consumo, y la red el resto."}
  drawing_alone_summary:
    en: {label: "It has no grid, and leaves {0} % of the load unserved."}
    es: {label: "No tiene red, y deja sin servir el {0} % del consumo."}
  drawing_storage_summary:
    en: {label: "Its battery gives {0} kW and holds {1} kWh."}
    es: {label: "Su batería entrega {0} kW y almacena {1} kWh."}
  drawing_no_mv_protection:
    en: {label: "The solar plant's medium- and high-voltage switchgear and its earthing are not sized, and are not drawn."}
    es: {label: "La aparamenta de media y alta tensión de la planta solar y su puesta a tierra no se dimensionan ni se dibujan."}
  drawing_no_hv_protection:
    en: {label: "The wind farm's switchgear on the grid's side and its earthing are not sized, and are not drawn."}
    es: {label: "La aparamenta del parque eólico del lado de la red y su puesta a tierra no se dimensionan ni se dibujan."}
  drawing_earth_beside:
    en: {label: "An earth conductor of the same size runs beside each circuit: {0} m in all."}
    es: {label: "Un conductor de tierra de igual sección acompaña cada circuito: {0} m en total."}
  drawing_collectors_differ:
    en: {label: "The parts' collectors differ in voltage, so joining them needs a further winding or transformer, which is not sized."}
    es: {label: "Los colectores de las partes difieren en tensión, así que unirlos exige otro devanado o transformador, que no se dimensiona."}
  drawing_battery_unwired:
    en: {label: "The battery's cables, protection and transformer are not sized."}
    es: {label: "Los cables, las protecciones y el transformador de la batería no se dimensionan."}
  drawing_flush_plan:
    en: {label: "Seen square to the roof, the array is {0} m by {1} m. Its tilt is {2}°, and it faces {3}° from north."}
    es: {label: "Visto de frente a la cubierta, el campo mide {0} m por {1} m. Su inclinación es de {2}°, y mira a {3}° desde el norte."}
  drawing_rows_plan:
    en: {label: "Seen from above, the array is {0} m by {1} m. Its rows are tilted {2}°, face {3}° from north, and have gaps of {4} m."}
    es: {label: "Visto desde arriba, el campo mide {0} m por {1} m. Sus filas se inclinan {2}°, miran a {3}° desde el norte y dejan pasillos de {4} m."}
  drawing_roof_shape:
    en: {label: "The roof's shape is not known, so the arrangement is one of many."}
    es: {label: "No se conoce la forma de la cubierta, así que la disposición es una de muchas."}
  drawing_field_plan:
    en: {label: "Rows: {0}, up to {1} m long, one every {2} m."}
    es: {label: "Filas: {0}, de hasta {1} m de largo, una cada {2} m."}
  drawing_field_shape:
    en: {label: "The field is taken as level and about square. The plot's real shape, its roads and its obstacles are not drawn."}
    es: {label: "El campo se supone plano y casi cuadrado. No se dibujan la forma real del predio, sus caminos ni sus obstáculos."}
  drawing_field_overflows:
    en: {label: "At this pitch the rows need {0} % more land than the bill has, which follows from a density."}
    es: {label: "Con este paso, las filas necesitan un {0} % más de terreno que el de la lista, que sale de una densidad."}
  drawing_own_layout:
    en: {label: "The turbines stand at the study's own coordinates."}
    es: {label: "Los aerogeneradores están en las coordenadas propias del estudio."}
  drawing_wind_rows:
    en: {label: "Rows: {0}, facing the wind from {1}°."}
    es: {label: "Filas: {0}, de cara al viento de {1}°."}
  drawing_spacing:
    en: {label: "Turbines stand {0} m apart ({1} diameters)."}
    es: {label: "Los aerogeneradores distan {0} m ({1} diámetros)."}
  drawing_row_spacing:
    en: {label: "Rows stand {0} m apart ({1} diameters)."}
    es: {label: "Las filas distan {0} m ({1} diámetros)."}
  drawing_level_ground:
    en: {label: "The ground is taken as level and open."}
    es: {label: "El terreno se supone plano y despejado."}
  drawing_lengths_given:
    en: {label: "The study gives lengths of its own, which the bill has in place of those drawn."}
    es: {label: "El estudio da longitudes propias, que la lista usa en vez de las dibujadas."}
  drawing_containers_assumed:
    en: {label: "Containers of {0} kWh with aisles of {1} m are assumed, for this plan alone."}
    es: {label: "Se suponen contenedores de {0} kWh con pasillos de {1} m, solo para este plano."}
