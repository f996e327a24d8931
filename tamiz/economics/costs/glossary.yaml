flags:
  default_costs:
    severity: caution
    en: {label: Default costs, meaning: "Some costs are Tamiz's general defaults, and not the study's own.", remedy: Give local prices.}
    es: {label: Costos predeterminados, meaning: "Algunos costos son los valores generales de Tamiz, y no los del estudio.", remedy: Indique precios locales.}
  site_at_sea:
    severity: grave
    en: {label: Site at sea, meaning: "The site is over 5 km from land. Tamiz's default costs, losses and wakes are those on land, and a plant at sea costs far more.", remedy: "Check its position, leave it out, or give costs for the sea. On a small island, give its elevation_m."}
    es: {label: Sitio en el mar, meaning: "El sitio está a más de 5 km de tierra. Los costos, pérdidas y estelas predeterminados son los de tierra, y una planta en el mar cuesta mucho más.", remedy: "Verifique su posición, exclúyalo o indique costos marinos. En una isla pequeña, indique su elevation_m."}
  taxes_not_added:
    severity: caution
    en: {label: Taxes not added, meaning: "The study has a rate of VAT or duty, and part of the investment bears none: a price of its own that says nothing of VAT, or a default of release 1.", remedy: "Give those items vat: true, or vat: false if the price holds it. An all-in price must hold it."}
    es: {label: Impuestos no agregados, meaning: "El estudio tiene una tasa de IVA o arancel, y parte de la inversión no la lleva: un precio propio que no dice nada del IVA, o uno predeterminado de la versión 1.", remedy: "Indique vat: true en esas partidas, o vat: false si el precio ya lo incluye. Un precio global debe incluirlo."}
  choice_not_priced:
    severity: caution
    en: {label: Choice not priced, meaning: "A key that the design searches moves its energy and none of its costs, so energy alone chose. A warning names the key.", remedy: "If the choices differ in cost, price an item by that key."}
    es: {label: Elección sin costo, meaning: "Una clave que el diseño explora cambia su energía y ninguno de sus costos, así que solo la energía decidió. Una advertencia nombra la clave.", remedy: "Si las opciones difieren en costo, haga depender una partida de esa clave."}
  grid_distance_not_priced:
    severity: caution
    en: {label: Distance to the grid not priced, meaning: "The site has a distance to the grid, and no cost follows it.", remedy: Add a cost per grid_km.}
    es: {label: Distancia a la red sin costo, meaning: "El sitio tiene una distancia a la red, y ningún costo depende de ella.", remedy: Agregue un costo por grid_km.}

columns:
  capex:
    unit: "{currency}"
    en: {label: Investment, meaning: "What is paid at the start, before grants and loans. For a region, that of its allotted capacity."}
    es: {label: Inversión, meaning: "Lo que se paga al inicio, antes de subsidios y préstamos. En una región, la de su capacidad asignada."}
  opex_per_year:
    unit: "{currency}"
    en: {label: Running costs, meaning: Those of the first year.}
    es: {label: Costos de operación, meaning: Los del primer año.}

terms:
  cost_equipment: {en: {label: Equipment}, es: {label: Equipos}}
  cost_electrical: {en: {label: Electrical}, es: {label: Parte eléctrica}}
  cost_installation: {en: {label: Installation}, es: {label: Instalación}}
  cost_soft_costs: {en: {label: Soft costs}, es: {label: Costos indirectos}}
  cost_connection: {en: {label: Connection}, es: {label: Conexión}}
  cost_access: {en: {label: Access}, es: {label: Acceso}}
  cost_civil: {en: {label: Civil works}, es: {label: Obra civil}}
  cost_array: {en: {label: Array}, es: {label: Campo solar}}
  cost_storage: {en: {label: Storage}, es: {label: Almacenamiento}}
  cost_turbines: {en: {label: Turbines}, es: {label: Aerogeneradores}}
  cost_plant: {en: {label: Whole plant}, es: {label: Planta completa}}
  cost_running_cost: {en: {label: Running costs}, es: {label: Costos de operación}}
  cost_modules: {en: {label: Modules}, es: {label: Módulos}}
  cost_inverter: {en: {label: Inverter}, es: {label: Inversor}}
  cost_inverters: {en: {label: Inverters}, es: {label: Inversores}}
  cost_racking: {en: {label: Racking}, es: {label: Estructuras}}
  cost_trackers: {en: {label: Trackers}, es: {label: Seguidores}}
  cost_cabling: {en: {label: Cabling}, es: {label: Cableado}}
  cost_security_and_monitoring: {en: {label: Security and monitoring}, es: {label: Seguridad y monitoreo}}
  cost_mechanical_work: {en: {label: Mechanical work}, es: {label: Montaje mecánico}}
  cost_electrical_work: {en: {label: Electrical work}, es: {label: Montaje eléctrico}}
  cost_inspection: {en: {label: Inspection}, es: {label: Inspección}}
  cost_margin: {en: {label: Builder's margin}, es: {label: Margen del constructor}}
  cost_financing: {en: {label: Financing}, es: {label: Financiamiento}}
  cost_development: {en: {label: Development}, es: {label: Desarrollo}}
  cost_grid_connection: {en: {label: Grid connection}, es: {label: Conexión a la red}}
  cost_substation: {en: {label: Substation}, es: {label: Subestación}}
  cost_spur_line: {en: {label: Connecting line}, es: {label: Línea de conexión}}
  cost_access_road: {en: {label: Access road}, es: {label: Camino de acceso}}
  cost_operation_and_maintenance: {en: {label: Operation and maintenance}, es: {label: Operación y mantenimiento}}
  cost_rotor: {en: {label: Rotors}, es: {label: Rotores}}
  cost_nacelle: {en: {label: Nacelles}, es: {label: Góndolas}}
  cost_tower: {en: {label: Towers}, es: {label: Torres}}
  cost_foundations: {en: {label: Foundations}, es: {label: Cimentaciones}}
  cost_civil_works: {en: {label: Civil works}, es: {label: Obra civil}}
  cost_collector: {en: {label: Collector network}, es: {label: Red colectora}}
  cost_erection: {en: {label: Erection}, es: {label: Montaje}}
  cost_transport: {en: {label: Transport}, es: {label: Transporte}}
  cost_engineering_and_management: {en: {label: Engineering and management}, es: {label: Ingeniería y gestión}}
  cost_contingency: {en: {label: Contingency}, es: {label: Imprevistos}}
  cost_warranty: {en: {label: Warranty}, es: {label: Garantía}}
  cost_mounting_and_wiring: {en: {label: Mounting and wiring}, es: {label: Estructura y cableado}}
  cost_maintenance: {en: {label: Maintenance}, es: {label: Mantenimiento}}
  cost_battery: {en: {label: Battery}, es: {label: Batería}}
  cost_array_maintenance: {en: {label: Array maintenance}, es: {label: Mantenimiento del campo solar}}
  cost_storage_maintenance: {en: {label: Storage maintenance}, es: {label: Mantenimiento del almacenamiento}}
