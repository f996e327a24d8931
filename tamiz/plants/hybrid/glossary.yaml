flags:
  connection_exceeds_site_limit:
    severity: grave
    en: {label: Connection over the site's limit, meaning: "The design's grid_limit_kw, which was used, is more than the site list allows.", remedy: "Lower it, or leave it to the site."}
    es: {label: Conexión sobre el límite del sitio, meaning: "El grid_limit_kw del diseño, que fue el usado, supera lo que permite la lista de sitios.", remedy: "Redúzcalo, o deje el del sitio."}
  hybrid_on_made_up_hours:
    severity: caution
    en: {label: Hybrid run on made-up hours, meaning: "The weather is not hourly, so spill and what a battery earns are rough estimates.", remedy: Use hourly weather.}
    es: {label: Híbrido sobre horas generadas, meaning: "El clima no es horario, así que la energía no aprovechada y lo que gana la batería son estimaciones aproximadas.", remedy: Use datos horarios.}

columns:
  pv_kw:
    unit: "kW"
    en: {label: "PV", meaning: "A hybrid's PV, in DC."}
    es: {label: "Fotovoltaica", meaning: "La parte fotovoltaica de un híbrido, en CC."}
  pv_ac_kw:
    unit: "kW"
    en: {label: "PV inverters", meaning: "A hybrid's PV, in AC."}
    es: {label: "Inversores fotovoltaicos", meaning: "La parte fotovoltaica de un híbrido, en CA."}
  wind_kw:
    unit: "kW"
    en: {label: "Wind", meaning: "A hybrid's turbines."}
    es: {label: "Eólica", meaning: "Los aerogeneradores de un híbrido."}
  battery_kw:
    unit: "kW"
    en: {label: "Battery power", meaning: "AC, both ways."}
    es: {label: "Potencia de la batería", meaning: "En CA, en ambos sentidos."}
  pv_energy_mwh:
    unit: "MWh"
    en: {label: "PV energy", meaning: "Its part of a hybrid's P50."}
    es: {label: "Energía fotovoltaica", meaning: "Su parte del P50 de un híbrido."}
  wind_energy_mwh:
    unit: "MWh"
    en: {label: "Wind energy", meaning: "Its part of a hybrid's P50."}
    es: {label: "Energía eólica", meaning: "Su parte del P50 de un híbrido."}
  storage_cost_per_mwh:
    unit: "{currency}/MWh"
    en: {label: "Cost of storage", meaning: "The battery's costs over its life, with the energy that it buys, for each MWh that it discharges. Real and before tax, as LCOE is."}
    es: {label: "Costo del almacenamiento", meaning: "Los costos de la batería en su vida, con la energía que compra, por cada MWh que descarga. Real y antes de impuestos, como el LCOE."}

quantities:
  battery_power:
    unit: kW
    en: {label: Battery power conversion}
    es: {label: Conversión de potencia de la batería}

terms:
  part_pv: {en: {label: PV}, es: {label: Fotovoltaica}}
  part_wind: {en: {label: Wind}, es: {label: Eólica}}
  part_battery: {en: {label: Battery}, es: {label: Batería}}
  part_connection: {en: {label: Connection}, es: {label: Conexión}}
  cost_pv: {en: {label: PV}, es: {label: Fotovoltaica}}
  cost_wind: {en: {label: Wind farm}, es: {label: Parque eólico}}
  cost_power_conversion: {en: {label: Power conversion}, es: {label: Conversión de potencia}}
  cost_power_installation: {en: {label: Installing the converters}, es: {label: Instalación de los convertidores}}
  cost_storage_installation: {en: {label: Installing the storage}, es: {label: Instalación del almacenamiento}}

working:
  - battery_top_up_per_year
