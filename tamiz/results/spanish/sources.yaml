# The Spanish of the sources that the bundled prices and country profiles cite. A publication keeps its own title.
"IRENA, Renewable Power Generation Costs in 2023 (2024): WACC of utility PV, after tax":
  "IRENA, Renewable Power Generation Costs in 2023 (2024): costo de capital de las plantas solares, después de impuestos"
"IRENA, Renewable Power Generation Costs in 2023 (2024): WACC after tax":
  "IRENA, Renewable Power Generation Costs in 2023 (2024): costo de capital después de impuestos"
"wacc-estimator tax table (2025). A cut to 23 % was proposed for 2026":
  "Tabla de impuestos de wacc-estimator (2025). Se propuso bajarlo al 23 % en 2026"
"Compulsory, but usually capped for each worker": "Obligatoria, pero suele tener un tope por trabajador"
"PwC Worldwide Tax Summaries: a third of heavy machinery's 15 years, for new assets":
  "PwC Worldwide Tax Summaries: un tercio de los 15 años de la maquinaria pesada, para activos nuevos"
"No time limit": "Sin límite de tiempo"
"A company credits the VAT on fixed assets, or has it refunded. The wait for it is not costed":
  "Una empresa acredita el IVA del activo fijo, o recibe su devolución. No se valora la espera"
"A round figure": "Una cifra redonda"
"The all-hours supply tender (Renewables Now). Solar output alone earns less, and in 2024 large solar plants lost 22.5 % to curtailment (Systep): set prices.curtailment":
  "La licitación de suministro de 24 horas (Renewables Now). La producción solar sola gana menos, y en 2024 las grandes plantas solares perdieron un 22,5 % por vertimiento (Systep): indíquelo en 'prices.curtailment'"
"CodeCarbon 3.3.3. The grid's mean, not what a new plant displaces":
  "CodeCarbon 3.3.3. Es la media de la red, no lo que desplaza una planta nueva"
"A choice, unless the study gives a tax_rate": "Una elección, salvo que el estudio indique un impuesto a la renta"
"For homes. The year is unconfirmed": "Para hogares. El año no está confirmado"
"Leyes 20.571 and 21.118, and DS 57/2020": "Leyes 20.571 y 21.118, y DS 57/2020"
"The regulated energy price plus avoided losses: about half the retail price, by one installer's account":
  "El precio regulado de la energía más las pérdidas evitadas: cerca de la mitad del precio minorista, según un instalador"
"Credits roll to later bills": "Los créditos pasan a las facturas siguientes"
"Five years. Homes up to 20 kW may be paid in cash instead: for that, give true_up_month":
  "Cinco años. Los hogares de hasta 20 kW pueden cobrar en dinero: para ello, indique el mes de liquidación ('true_up_month')"
"wacc-estimator tax table (2025). The minimum effective rate of 15 % is not modelled":
  "Tabla de impuestos de wacc-estimator (2025). No se modela la tasa efectiva mínima del 15 %"
"EY, on Law 2099: up to 33.33 % a year": "EY, sobre la Ley 2099: hasta un 33,33 % anual"
"None was found": "No se encontró ninguna"
"EY, on Laws 1715 and 2099": "EY, sobre las Leyes 1715 y 2099"
"EY, on Law 2099. Certified renewable projects are excluded: mark your own items 'vat: exempt'":
  "EY, sobre la Ley 2099. Los proyectos renovables certificados están excluidos: marque sus rubros con 'vat: exempt'"
"EY, on Law 2099. The project is taken to be certified":
  "EY, sobre la Ley 2099. Se supone que el proyecto está certificado"
"EY, on Law 2099": "EY, sobre la Ley 2099"
"The solar auction, 155,000 COP (pv magazine)": "La subasta solar, 155.000 COP (pv magazine)"
"Regulated contracts (XM, by Noticias BQ)": "Contratos regulados (XM, según Noticias BQ)"
"The mean for homes": "La media de los hogares"
"CREG 174/2021, as amended in 2025: energy is netted within each billing period":
  "CREG 174/2021, modificada en 2025: la energía se compensa dentro de cada período de facturación"
"CREG 174/2021: the surplus is valued each period": "CREG 174/2021: el excedente se valora en cada período"
"The retail margin Cv, 133 of Air-e's 936 COP/kWh. Over 100 kW, network charges and losses are due too":
  "El margen de comercialización Cv, 133 de los 936 COP/kWh de Air-e. Sobre 100 kW se pagan también cargos de red y pérdidas"
"The tier of CREG 174/2021 that these figures are for. The rule itself reaches 1 MW":
  "El tramo de la CREG 174/2021 al que corresponden estas cifras. La norma llega hasta 1 MW"
"The spot price, which was 1,560 a year before. The rule is moving to the mean contract price, then 310":
  "El precio de bolsa, que un año antes era de 1.560. La norma pasa al precio medio de los contratos, entonces de 310"
"The customary ceilings, on the subsistence energy above 1,000 m. Lower down that is 173 kWh":
  "Los topes habituales, sobre el consumo de subsistencia a más de 1.000 m. Más abajo es de 173 kWh"
"A choice. IRENA (2024) gives 18.36 %, yet the solar bids of 2023 imply 5 to 9 %":
  "Una elección. IRENA (2024) da un 18,36 %, pero las ofertas solares de 2023 implican del 5 al 9 %"
"wacc-estimator tax table (2025). 22 % for new investment, 20 % with an investment contract (EY 2022)":
  "Tabla de impuestos de wacc-estimator (2025). 22 % para inversión nueva, 20 % con un contrato de inversión (EY 2022)"
"NMS, on the Ley de Competitividad Energética": "NMS, sobre la Ley de Competitividad Energética"
"NMS, on the Ley de Competitividad Energética: PV panels bear none. Nor do their accessories, which are charged here":
  "NMS, sobre la Ley de Competitividad Energética: los paneles solares no lo pagan. Tampoco sus accesorios, a los que aquí sí se les cobra"
"FODINFA, in Herrera Molina (2016)": "FODINFA, en Herrera Molina (2016)"
"ISD, inferred from Herrera Molina (2016)": "ISD, deducido de Herrera Molina (2016)"
"The middle of the accepted bids, 49.7 to 66.9 (World-Energy)":
  "El punto medio de las ofertas aceptadas, de 49,7 a 66,9 (World-Energy)"
"The accepted bid (World-Energy)": "La oferta aceptada (World-Energy)"
"The mean for homes. The social rate for low use is 0.045":
  "La media de los hogares. La tarifa social de bajo consumo es de 0,045"
"ARCONEL-005/24. Later amendments were not checked": "ARCONEL-005/24. No se revisaron las reformas posteriores"
"Credits are said to be reset after 24 months, unpaid": "Se dice que los créditos caducan a los 24 meses, sin pago"
"IRENA, Renewable Power Generation Costs in 2025 (2026); split by NREL and Ember":
  "IRENA, Renewable Power Generation Costs in 2025 (2026); desglose según NREL y Ember"
"IRENA, Model Supply Regions toolset, 2023 (made for Africa; price year unconfirmed)":
  "IRENA, herramientas Model Supply Regions, 2023 (hechas para África; año de los precios sin confirmar)"
"No survey was found": "No se encontró ningún estudio"
"NREL, Annual Technology Baseline 2024: commercial storage":
  "NREL, Annual Technology Baseline 2024: almacenamiento comercial"
"unconfirmed": "sin confirmar"
"IRENA, Renewable Power Generation Costs in 2023 (2024); split by NREL (second-hand)":
  "IRENA, Renewable Power Generation Costs in 2023 (2024); desglose según NREL (de segunda mano)"
"InfoLink's spot price; by type as sun.store's index of November 2025":
  "Precio al contado de InfoLink; por tipo, según el índice de sun.store de noviembre de 2025"
"IRENA, Renewable Power Generation Costs in 2025 (2026); split as in its report on 2023":
  "IRENA, Renewable Power Generation Costs in 2025 (2026); desglose como en su informe de 2023"
"Horizontal: the Danish Energy Agency's ratio for 2025, in PyPSA's technology-data. The other kinds are assumed":
  "Horizontal: la relación de la Agencia Danesa de Energía para 2025, en technology-data de PyPSA. Los demás tipos son supuestos"
"IRENA, Renewable Power Generation Costs in 2025 (2026). 15 of it is land (Miranda Fuentes 2021)":
  "IRENA, Renewable Power Generation Costs in 2025 (2026). De ese valor, 15 son terreno (Miranda Fuentes 2021)"
"IRENA, Renewable Power Generation Costs in 2025 (2026): the world's mean, all-in":
  "IRENA, Renewable Power Generation Costs in 2025 (2026): la media mundial, todo incluido"
"IRENA, Renewable Power Generation Costs in 2025 (2026); split and scaled by NREL":
  "IRENA, Renewable Power Generation Costs in 2025 (2026); desglose y escalado según NREL"
"SENER, Mexico's plan for the power sector 2025-2039. IRENA had 33 to 40 for 2023":
  "SENER, plan del sector eléctrico de México 2025-2039. IRENA daba de 33 a 40 para 2023"
"IRENA, Renewable Power Generation Costs in 2024 (2025); split and scaled by NREL":
  "IRENA, Renewable Power Generation Costs in 2024 (2025); desglose y escalado según NREL"

# Only a title or a name
"Servicio de Impuestos Internos": ""
"Ley 21.118": ""
"Lexology, Direct taxation of businesses": ""
"World Business Culture, Allowances in Ecuador": ""
"Metro Ecuador": ""
"Ember, How cheap is battery storage? (2025)": ""
"NREL, Annual Technology Baseline 2024": ""
"IRENA, Renewable Power Generation Costs in 2023 (2024)": ""
"Miranda Fuentes (2021)": ""
