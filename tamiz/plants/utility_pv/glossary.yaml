flags:
  dc_ac_ratio_unusual:
    severity: note
    en: {label: Unusual DC/AC ratio, meaning: Module power over inverter power is outside 1.1 to 1.4., remedy: Check the ratio and the inverter.}
    es: {label: Relación CC/CA inusual, meaning: "La potencia de los módulos sobre la de los inversores está fuera del rango de 1,1 a 1,4.", remedy: Revise la relación y el inversor.}
  equipment_oversized:
    severity: caution
    en: {label: Equipment oversized, meaning: The least that can be built with this equipment is over 1.5 times the capacity., remedy: Choose a smaller inverter.}
    es: {label: Equipos sobredimensionados, meaning: "Lo mínimo que se puede construir con estos equipos supera 1,5 veces la capacidad.", remedy: Elija un inversor menor.}
  equipment_limits_unknown:
    severity: note
    en: {label: Equipment's limits unknown, meaning: "A data sheet lacks a current or fuse limit, which went unchecked.", remedy: Add it to the data sheet.}
    es: {label: Límites de los equipos desconocidos, meaning: "A una ficha técnica le falta un límite de corriente o de fusible, que no se verificó.", remedy: Agréguelo a la ficha técnica.}
  shading_over_limit:
    severity: caution
    en: {label: Shading over the limit, meaning: Rows shade each other by over 5 %., remedy: "Space the rows wider, or tilt them less."}
    es: {label: Sombra sobre el límite, meaning: La sombra entre filas quita más del 5 %., remedy: "Separe más las filas, o inclínelas menos."}
  soiling_over_limit:
    severity: caution
    en: {label: Soiling over the limit, meaning: Dirt takes over 3.5 %., remedy: Plan for more cleaning.}
    es: {label: Suciedad sobre el límite, meaning: "La suciedad quita más del 3,5 %.", remedy: Prevea más limpiezas.}
  dc_wiring_over_limit:
    severity: caution
    en: {label: DC cable loss over the limit, meaning: The DC cables lose over 1.5 %., remedy: Allow less voltage drop.}
    es: {label: Pérdida en cables de CC sobre el límite, meaning: "Los cables de CC pierden más del 1,5 %.", remedy: Admita una caída de tensión menor.}
  above_inverter_altitude:
    severity: caution
    en: {label: Above the inverter's altitude, meaning: "Its maker derates it at this elevation, which is modelled only with inverter_derating.", remedy: "Give the maker's inverter_derating, or choose another inverter."}
    es: {label: Sobre la altitud nominal del inversor, meaning: "El fabricante reduce su potencia a esta altitud, lo que solo se modela con inverter_derating.", remedy: "Indique el inverter_derating del fabricante, o elija otro inversor."}
  inverter_voltage_assumed:
    severity: note
    en: {label: Inverter's voltage assumed, meaning: "Its data sheet has no AC voltage, so 400 V was taken.", remedy: Add it to the data sheet.}
    es: {label: Tensión del inversor supuesta, meaning: "Su ficha técnica no da la tensión de CA, y se tomaron 400 V.", remedy: Agréguela a la ficha técnica.}
  clipping_loss_not_counted:
    severity: caution
    en: {label: Clipping not counted, meaning: "A monthly method leaves out the inverter's clipping, which the hourly model puts at over 2 %.", remedy: Use the hourly model.}
    es: {label: Recorte del inversor sin contar, meaning: "Un método mensual omite el recorte del inversor, que el modelo horario estima en más del 2 %.", remedy: Use el modelo horario.}
  line_loss_not_counted:
    severity: caution
    en: {label: Line loss not counted, meaning: "A monthly method leaves out the line's loss, which the hourly model puts at over 2 %.", remedy: Use the hourly model.}
    es: {label: Pérdida de la línea sin contar, meaning: "Un método mensual omite la pérdida de la línea, que el modelo horario estima en más del 2 %.", remedy: Use el modelo horario.}
  far_from_grid:
    severity: caution
    en: {label: Far from the grid, meaning: The line is over 3 km long for each MW., remedy: "Check the line's cost, or try a larger plant."}
    es: {label: Lejos de la red, meaning: La línea mide más de 3 km por cada MW., remedy: "Revise el costo de la línea, o pruebe una planta mayor."}
  mounting_not_priced:
    severity: caution
    en: {label: Mounting not priced, meaning: "The plant tracks the sun, and no cost follows its kind of tracker. capex_per_kw charges for none, and release 1's prices charge each as a horizontal one.", remedy: Price an item by mounting.}
    es: {label: El costo no sigue el tipo de montaje, meaning: "La planta sigue al sol, y ningún costo depende de su tipo de seguidor. capex_per_kw no cobra ninguno, y los precios de la versión 1 cobran todos como uno horizontal.", remedy: Dé un precio según mounting.}
  module_not_priced:
    severity: caution
    en: {label: Module not priced, meaning: "The module is not the default one, and no cost follows its type.", remedy: Give a price for each module.}
    es: {label: El costo no sigue el tipo de módulo, meaning: "El módulo no es el predeterminado, y ningún costo depende de su tipo.", remedy: Dé un precio para cada módulo.}
  land_not_priced:
    severity: note
    en: {label: Land not priced, meaning: "The plant tracks or sets its own spacing, and no cost follows the land that it takes.", remedy: Add a cost per land.}
    es: {label: Suelo sin costo, meaning: "La planta sigue al sol o fija su separación, y ningún costo depende del suelo que ocupa.", remedy: Agregue un costo por land.}

columns:
  mounting:
    en: {label: Mounting, meaning: "Fixed rows, or the kind of tracker."}
    es: {label: Montaje, meaning: "Filas fijas, o el tipo de seguidor."}
  module:
    en: {label: Module, meaning: Its model.}
    es: {label: Módulo, meaning: Su modelo.}
  dc_ac_ratio:
    unit: ratio
    en: {label: DC/AC ratio, meaning: Module power over inverter power.}
    es: {label: Relación CC/CA, meaning: La potencia de los módulos sobre la de los inversores.}
  ground_cover_ratio:
    unit: fraction
    en: {label: Ground cover, meaning: The modules' area over that of the ground under their rows.}
    es: {label: Ocupación del suelo, meaning: El área de los módulos sobre la del suelo que ocupan sus filas.}
  land_m2:
    unit: m²
    en: {label: Land, meaning: "What the plant takes at its density. The bill of quantities has more where its rows need more."}
    es: {label: Terreno, meaning: "El que ocupa la planta según su densidad. La lista de materiales da más si sus filas lo necesitan."}
  first_year_degradation:
    unit: fraction
    en: {label: First year's ageing, meaning: "The share of output lost in the first year, where the design gives it."}
    es: {label: Degradación del primer año, meaning: "La parte de la producción que se pierde el primer año, si el diseño la indica."}

quantities:
  module_area:
    unit: m2
    en: {label: Module area}
    es: {label: Área de módulos}
  string:
    unit: each
    en: {label: Strings}
    es: {label: Cadenas}
  structure:
    unit: kW
    en: {label: Structure}
    es: {label: Estructura}
  land:
    unit: m2
    en: {label: Land}
    es: {label: Terreno}
  transformer:
    unit: each
    en: {label: Transformers}
    es: {label: Transformadores}
  transformer_capacity:
    unit: kVA
    en: {label: Transformer capacity}
    es: {label: Capacidad de transformadores}
  step_up_capacity:
    unit: kVA
    en: {label: Main transformer capacity}
    es: {label: Capacidad del transformador principal}
  collector_cable:
    unit: km
    en: {label: Collector cable}
    es: {label: Cable colector}
  grid_line:
    unit: km
    en: {label: Line to the grid}
    es: {label: Línea a la red}
  string_fuse:
    unit: each
    en: {label: String fuses}
    es: {label: Fusibles de cadena}
  ac_breaker:
    unit: each
    en: {label: AC breakers}
    es: {label: Interruptores de CA}
  combiner_box:
    unit: each
    en: {label: Combiner boxes}
    es: {label: Cajas combinadoras}
  string_cable:
    unit: m
    en: {label: String cable}
    es: {label: Cable de cadena}
  combiner_cable:
    unit: m
    en: {label: Combiner cable}
    es: {label: Cable de cajas combinadoras}
  ac_cable:
    unit: m
    en: {label: AC cable}
    es: {label: Cable de CA}

working:
  - coldest_air_c
  - hottest_air_c
  - modules_in_series
  - strings_per_inverter
  - row_pitch_m
  - row_gap_m
  - month_plane_kwh_m2
  - month_weighted_w_m2
  - month_daylight_air_c
  - transformers
  - transformer_kva
  - transformer_nameplate_kva
  - transformer_peak_hot_spot_c
  - transformer_loss_of_life
  - step_up_kva
  - string_conductor
  - string_run
  - combiner_conductor
  - combiner_run
  - ac_conductor
  - ac_run
  - collector_conductor
  - collector_run
  - line_conductor
  - line_run
