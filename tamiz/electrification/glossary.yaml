flags:
  default_electrification_costs:
    severity: caution
    en: {label: Default electrification costs, meaning: "Some costs of lines, local networks, diesel or home systems are assumed.", remedy: "Give local prices under electrification and prices.off_grid."}
    es: {label: Costos de electrificación predeterminados, meaning: "Se supusieron algunos costos de líneas, redes locales, diésel o sistemas domiciliarios.", remedy: "Indique precios locales en electrification y prices.off_grid."}
  fixed_costs_scaled:
    severity: caution
    en: {label: Fixed costs scaled, meaning: "The design has costs that do not follow its size, and they were scaled to the settlement's demand with the rest.", remedy: "Use mini_grid_fixed_cost, or give the design more loads."}
    es: {label: Costos fijos escalados, meaning: "El diseño tiene costos que no siguen su tamaño, y se escalaron con los demás a la demanda del poblado.", remedy: "Use mini_grid_fixed_cost, o dé más cargas al diseño."}
  long_feeder:
    severity: caution
    en: {label: Long feeder, meaning: "Over 50 km of new line lead to the settlement. Its voltage drop and capacity were not checked.", remedy: "Study the feeder, or set max_grid_distance_km."}
    es: {label: Alimentador largo, meaning: "Más de 50 km de línea nueva llevan al poblado. No se comprobaron su caída de tensión ni su capacidad.", remedy: "Estudie el alimentador, o fije max_grid_distance_km."}
  no_system_sized:
    severity: grave
    en: {label: No system sized, meaning: "No site nearby has an off-grid system that will do, so the supplies could not be compared.", remedy: "Add weather or a site there, or lower the designs' max_loss_of_load."}
    es: {label: Sin sistema dimensionado, meaning: "Ningún sitio cercano tiene un sistema aislado que sirva, así que no se pudieron comparar los suministros.", remedy: "Agregue clima o un sitio allí, o baje el max_loss_of_load de los diseños."}

columns:
  settlement:
    en: {label: Settlement, meaning: "Its id in the list of settlements."}
    es: {label: Poblado, meaning: "Su identificador en la lista de poblados."}
  settlements:
    unit: count
    en: {label: Settlements, meaning: "How many have this supply."}
    es: {label: Poblados, meaning: "Cuántos tienen este suministro."}
  supply:
    en: {label: Supply, meaning: "`connected` already, `grid`, `mini_grid`, `mini_grid_diesel`, `home_system` or `undecided`."}
    es: {label: Suministro, meaning: "Ya conectado, red, minirred con o sin diésel, sistema domiciliario, o sin decidir."}
  fed_from:
    en: {label: Fed from, meaning: "The settlement at which its new line starts. Empty where that is elsewhere on the existing grid."}
    es: {label: Alimentado desde, meaning: "El poblado donde empieza su línea nueva. Vacío si empieza en otro punto de la red existente."}
  households:
    unit: count
    en: {label: Households, meaning: "Those of the settlement."}
    es: {label: Hogares, meaning: "Los del poblado."}
  demand_kwh:
    unit: kWh
    en: {label: Demand, meaning: "The settlement's yearly demand, at its customers."}
    es: {label: Demanda, meaning: "La demanda anual del poblado, en sus clientes."}
  cost_per_year:
    unit: "{currency}"
    en: {label: Yearly cost, meaning: "The whole cost of a settlement's supply, as a level yearly sum in the money of year 0."}
    es: {label: Costo anual, meaning: "Todo el costo del suministro de un poblado, como suma anual uniforme en dinero del año 0."}
  cost_per_household_year:
    unit: "{currency}"
    en: {label: Yearly cost for a household, meaning: "`cost_per_year` over the households. It is a cost, not a tariff."}
    es: {label: Costo anual por hogar, meaning: "`cost_per_year` dividido por los hogares. Es un costo, no una tarifa."}
  cost_per_kwh:
    unit: "{currency}/kWh"
    en: {label: Cost of a kWh, meaning: "`cost_per_year` over the first year's energy served."}
    es: {label: Costo del kWh, meaning: "`cost_per_year` dividido por la energía servida el primer año."}
  investment_cost:
    unit: "{currency}"
    en: {label: Investment, meaning: "What a settlement's supply costs to build, with its share of the lines."}
    es: {label: Inversión, meaning: "Lo que cuesta construir el suministro de un poblado, con su parte de las líneas."}
  investment_per_household:
    unit: "{currency}"
    en: {label: Investment for a household, meaning: "`investment_cost` over the households."}
    es: {label: Inversión por hogar, meaning: "`investment_cost` dividido por los hogares."}
  new_line_km:
    unit: km
    en: {label: New line, meaning: "The line that is built to reach the settlement from the point that feeds it."}
    es: {label: Línea nueva, meaning: "La línea que se construye hasta el poblado desde el punto que lo alimenta."}
  feeder_km:
    unit: km
    en: {label: Feeder, meaning: "All new line between the existing grid and the settlement."}
    es: {label: Alimentador, meaning: "Toda la línea nueva entre la red existente y el poblado."}
  generator_kw:
    unit: kW
    en: {label: Generator, meaning: "A mini-grid's diesel generator."}
    es: {label: Grupo electrógeno, meaning: "El grupo diésel de una minirred."}
  diesel_share:
    unit: fraction
    en: {label: Diesel share, meaning: "The generator's share of the first year's energy."}
    es: {label: Parte del diésel, meaning: "La parte del grupo electrógeno en la energía del primer año."}
  site_distance_km:
    unit: km
    en: {label: Distance to the site, meaning: "From the settlement to the site whose weather sized its systems."}
    es: {label: Distancia al sitio, meaning: "Del poblado al sitio con cuyo clima se dimensionaron sus sistemas."}
  grid_cost_per_year:
    unit: "{currency}"
    en: {label: Yearly cost of the grid, meaning: "With its share of the lines if the settlement joins, and else with a line of its own from the extended grid."}
    es: {label: Costo anual de la red, meaning: "Con su parte de las líneas si el poblado se conecta, y si no, con una línea propia desde la red extendida."}
  mini_grid_cost_per_year:
    unit: "{currency}"
    en: {label: Yearly cost of a mini-grid, meaning: "Of the cheapest with no generator."}
    es: {label: Costo anual de una minirred, meaning: "De la más barata sin grupo electrógeno."}
  mini_grid_diesel_cost_per_year:
    unit: "{currency}"
    en: {label: Yearly cost of a mini-grid with diesel, meaning: "Of the cheapest with a generator."}
    es: {label: Costo anual de una minirred con diésel, meaning: "De la más barata con grupo electrógeno."}
  home_system_cost_per_year:
    unit: "{currency}"
    en: {label: Yearly cost of home systems, meaning: "Of one for each household."}
    es: {label: Costo anual de sistemas domiciliarios, meaning: "De uno para cada hogar."}

terms:
  supply_connected: {en: {label: Already connected}, es: {label: Ya conectado}}
  supply_grid: {en: {label: Grid extension}, es: {label: Extensión de la red}}
  supply_mini_grid: {en: {label: Mini-grid}, es: {label: Minirred}}
  supply_mini_grid_diesel: {en: {label: Mini-grid with diesel}, es: {label: Minirred con diésel}}
  supply_home_system: {en: {label: Home systems}, es: {label: Sistemas domiciliarios}}
  supply_undecided: {en: {label: Undecided}, es: {label: Sin decidir}}
