# The Spanish of each part of a study key. A part that is also a result column needs none: it has the column's label.
keys:
  above: por encima de
  above_c: por encima de, °C
  above_humidity: con humedad mayor que
  above_m: por encima de, m
  ac_kw: potencia en CA, kW
  ac_length_m: cable de CA, m
  ac_m: cable de CA, m
  ac_v: tensión en CA, V
  added: añadido
  adjust: ajuste
  ageing: envejecimiento
  air_temperature: temperatura del aire
  albedo: albedo
  all_scenarios: todos los escenarios
  allows_type_a_rcd: admite un diferencial de tipo A
  ambient_c: temperatura ambiente, °C
  annual_kwh: consumo anual, kWh
  annual_kwh_per_kw: kWh anuales por kW
  annual_mwh: energía anual, MWh
  area: área
  area_m2: área, m²
  array_length_m: cable del arreglo, m
  array_per_kw: arreglo, por kW
  array_sizes_kw: tamaños del arreglo, kW
  arrester_kv: pararrayos, kV
  at_least: como mínimo
  at_most: como máximo
  autonomy_days: días de autonomía
  availability: disponibilidad
  available: disponible
  avoid: evitar
  avoided_thermal: generación térmica evitada
  axis_tilt_deg: inclinación del eje, °
  backtracking: retroceso del seguidor
  band_kwh_month: rango de consumo, kWh por mes
  bank_transfer: transferencia bancaria
  base_hub_height_m: altura de buje base, m
  base_year: año base
  battery: batería
  battery_length_m: cable de la batería, m
  battery_per_kwh: batería, por kWh
  battery_sizes_kwh: tamaños de la batería, kWh
  bearing_deg: rumbo, °
  below: por debajo de
  below_c: por debajo de, °C
  best: mejor combinación
  beta: beta
  bifacial_gain: ganancia bifacial
  bifaciality: bifacialidad
  bil_kv: nivel básico de aislamiento, kV
  bills: facturas
  block_kwh_per_kw: bloques, kWh por kW
  block_pricing: cobro por bloques
  blocks: bloques
  book: libro de precios
  box: recuadro
  branches: ramas
  breaker_ka: poder de corte, kA
  breaker_ratings_a: calibres de interruptor, A
  broker_fee: agente de aduanas
  budget: presupuesto
  buffer_km: margen, km
  build_up: desglose
  bulk_tariff: tarifa en bloque
  bunched_strings: cadenas agrupadas
  bus: barra
  bus_kv: tensión de barra, kV
  bus_v: tensión de la barra, V
  buses: barras
  by: según
  cables: cables
  calendar_life_years: vida de calendario, años
  calibrate: calibrar
  calls_per_minute: consultas por minuto
  capacitive_ohm_km: reactancia capacitiva, Ω·km
  capacity_ah: capacidad, Ah
  capacity_dc_kw: potencia en CC, kW
  capacity_payment_per_kw_year: pago por potencia, por kW y año
  capex_per_kwh: inversión por kWh
  carry_over: arrastre de créditos
  cell_temperature: temperatura de la celda
  cells: celdas
  certainty: certeza
  charge_per_h: carga por hora
  chemistry: química
  choose: criterio de elección
  class_width_ms: ancho de cada clase de viento, m/s
  cleaning_rain_mm: lluvia que limpia, mm
  clearing_s: tiempo de despeje, s
  co2_price_per_t: precio del CO₂ por t
  coastal: ambiente costero
  coincidence: coincidencia
  cold_margin_k: margen de frío, K
  coldest_air_c: aire más frío, °C
  coldest_cell_c: celda más fría, °C
  collector: colector
  collector_kv: tensión del colector, kV
  column: columna
  columns: columnas
  combine: combinación de las pérdidas
  combiner_m: cable de la caja de agrupación, m
  compensation: compensación
  conductivity_m_ohm_mm2: conductividad, m/(Ω·mm²)
  conductor: conductor
  conductors: conductores
  connect_to: conectar a
  connection: conexión
  construction_finance_factor: factor de financiación de la construcción
  construction_interest_years: años de intereses de construcción
  construction_loan_rate: interés durante la construcción
  construction_spend: calendario de desembolsos
  contract: contrato
  contracted_share: fracción contratada
  controller: regulador
  controller_length_m: cable del regulador, m
  coordinates: coordenadas
  copper_loss: pérdida en el cobre
  cost_of_equity: costo del capital propio
  cost_region: región de costos
  costs: costos
  country: país
  country_premium: prima de riesgo país
  coupling: acoplamiento
  cover_basis: base de la cobertura
  coverage: cobertura del consumo
  credit_expiry_months: caducidad de los créditos, meses
  criteria: criterios
  crs: sistema de coordenadas
  cumulative: acumulado
  current_a: corriente, A
  curtailment: vertimiento
  curve: curva de potencia
  curve_density_kg_m3: densidad de la curva, kg/m³
  curve_smoothing: suavizado de la curva
  cut_in_ms: velocidad de arranque, m/s
  cut_out_ms: velocidad de corte, m/s
  cycles: ciclos
  cycles_depth: profundidad de esos ciclos
  daily_kwh: consumo diario, kWh
  damp_days: días de suelo húmedo
  dataset: conjunto de datos
  date: fecha
  days: días
  dc_length_m: cable de CC, m
  dc_loads: cargas en CC
  dc_voltage_margin: margen de tensión en CC
  debt_energy_level: energía que dimensiona el préstamo
  debt_fee: comisión del préstamo
  debt_grace_years: años de gracia
  debt_payments_per_year: cuotas por año
  debt_rate: interés del préstamo
  debt_repayment: amortización del préstamo
  debt_reserve_months: reserva del servicio de la deuda, meses
  debt_share: fracción de deuda
  debt_share_of: base de la fracción de deuda
  debt_years: plazo del préstamo, años
  decay: decaimiento
  decommissioning_per_kw: desmantelamiento por kW
  decommissioning_reserve_years: reserva para el desmantelamiento, años
  deduction: deducción
  deduction_cap: tope de la deducción
  deduction_years: años de la deducción
  default: valor predeterminado
  demand: demanda
  demand_by_year: demanda por año
  demand_charge_per_kw: cargo por demanda, por kW
  demand_per_kw_month: cargo por demanda, por kW y mes
  density_correction: corrección por densidad
  depreciable: depreciable
  depreciate_construction_interest: depreciar los intereses de construcción
  depreciation_schedule: calendario de depreciación
  depreciation_years: años de depreciación
  depth_of_discharge: profundidad de descarga
  derating: factor de reducción
  design: diseño
  design_gust_ms: ráfaga de diseño, m/s
  design_kwh_day: demanda de diseño, kWh por día
  design_prices: precios de diseño
  designs: diseños
  diesel: diésel
  diesel_kwh_per_litre: kWh por litro de diésel
  diesel_price_per_litre: precio del diésel por litro
  diode_drop_v: caída en el diodo, V
  discharge_per_h: descarga por hora
  dispatch: despacho
  distance: distancia
  distance_km: distancia, km
  dossiers: expedientes
  draws: sorteos
  dry_months: meses secos
  duration_h: duración, h
  duty: arancel
  earth_length_m: cable de tierra, m
  efficiency: eficiencia
  efficiency_plan: plan de eficiencia
  electrical_shading: efecto eléctrico de la sombra
  electrification: electrificación
  end_of_life_capacity: capacidad al final de su vida
  energy: energía
  energy_kwh: energía, kWh
  energy_level: energía que se valora
  energy_mwh: energía, MWh
  energy_per_mwh: energía, por MWh
  energy_price_per_mwh: precio de la energía por MWh
  environment: ambiente
  equipment: equipo
  equity_discounted_at: tasa que descuenta el capital propio
  escalation: alza anual
  excess_per_kw_month: cargo por exceso, por kW y mes
  exchange_rate: tipo de cambio
  excise: impuesto especial
  exclude: excluir
  exclusions: exclusiones
  exponent: exponente
  export_limit_kw: límite de inyección, kW
  export_price_per_kwh: pago por excedentes, por kWh
  export_price_share: pago por excedentes, como fracción de la tarifa
  extra_depreciation: depreciación adicional
  extreme_wind_ms: viento extremo, m/s
  facing_equator_deg: pendiente admitida hacia el ecuador, °
  facing_within_deg: desvío admitido respecto del ecuador, °
  factor: factor
  factors: factores
  fade_per_year: pérdida anual de capacidad
  fault_a: corriente de falla, A
  fault_current_ratio: corriente de falla sobre la nominal
  fault_method: método de cortocircuito
  fault_mva: potencia de cortocircuito, MVA
  feed_in: tarifa garantizada
  fetch: descarga
  fill: ocupación
  finance: finanzas
  firm_share_by_hours: fracción firme según las horas de reserva
  first_year: primer año
  fixed_charge_per_month: cargo fijo mensual
  fixed_loss_mwh: pérdida fija, MWh
  flat_deg: pendiente admitida en toda orientación, °
  flood_risk: riesgo de inundación
  foresight: previsión
  freezing_loss: pérdida por heladas
  freight: flete
  frequency_hz: frecuencia, Hz
  fuels: combustibles
  fuse_ratings_a: calibres de fusible, A
  gain: ganancia
  generation_cap_ratio: tope de generación sobre el consumo
  generator: generador
  generator_cost_per_kw: costo del generador por kW
  generator_life_years: vida útil del generador, años
  generator_upkeep_per_kwh: mantenimiento del generador por kWh
  grant: subvención
  grant_share: subvención, como fracción
  financing: financiamiento
  grid_km: km hasta la red
  r0_pu: resistencia de secuencia cero, pu
  r1_pu: resistencia de secuencia directa, pu
  x0_pu: reactancia de secuencia cero, pu
  x1_pu: reactancia de secuencia directa, pu
  grid_bus: barra de la red
  grid_charging: carga desde la red
  grid_co2_t_per_mwh: CO₂ de la red, t por MWh
  grid_study: estudio de red
  grid_tied: conectado a la red
  gross_factor: factor de la energía bruta
  gross_mwh: energía bruta, MWh
  group: grupo
  growth: crecimiento
  growth_per_year: crecimiento anual
  handling: manipulación
  harmonic_distortion: distorsión armónica
  has_anti_islanding: con protección anti-isla
  has_battery_port: con entrada de batería
  has_dc_switch: con seccionador de CC
  has_short_circuit_protection: con protección de cortocircuito
  headroom_mw: capacidad libre, MW
  height: altura
  held_voltage_pu: tensión mantenida, pu
  hill_factor: factor de colinas
  home_system: sistema domiciliario
  home_system_cost_factor: factor de costo del sistema domiciliario
  horizon_shading: sombra del horizonte
  hot_spot_gradient_k: gradiente del punto caliente, K
  hottest_air_c: aire más caliente, °C
  hottest_cell_c: celda más caliente, °C
  hourly: archivo horario
  hourly_prices: precios horarios
  hours: horas
  hours_and_kw: horas y kW
  household_annual_kwh: consumo anual de un hogar, kWh
  hub_heights_m: alturas de buje, m
  hybrid: planta híbrida
  icing: hielo
  iec_class: clase IEC
  if_known: si se conoce
  if_unknown: si falta el dato
  imp_a: corriente de máxima potencia, A
  import_limit_kw: límite de retiro, kW
  imported: importado
  imports: importaciones
  in_row_fit: ajuste dentro de la fila
  index: índice
  inflation: inflación
  infrastructure: infraestructura
  inland_transport: transporte interno
  insulation: aislamiento
  insurance: seguro
  inventory: inventario
  invert: invertir
  inverter_count: número de inversores
  inverter_derating: reducción de potencia del inversor
  inverter_efficiency: eficiencia del inversor
  inverters: inversores
  ip_rating: grado de protección IP
  iron_loss: pérdida en el hierro
  irradiation: irradiación
  irradiation_kwh_m2_day: irradiación, kWh/m² por día
  isc_a: corriente de cortocircuito, A
  isc_coefficient_per_k: coeficiente de la corriente de cortocircuito, por K
  items: rubros
  keep: filas que se conservan
  kinds: tecnologías
  labour: mano de obra
  land: terreno
  land_use_share: fracción del terreno que se usa
  language: idioma
  last_year: último año
  lasts_h: duración, h
  layer: capa
  layout: disposición
  leads_kv: caída en las conexiones, kV
  learning: aprendizaje
  learning_curves: curvas de aprendizaje
  learning_rate: tasa de aprendizaje
  least: mínimo
  length_m: largo, m
  lengths: longitudes
  levy: gravamen
  life_years: vida útil, años
  lifetime_years: años de operación
  lightning: rayos
  line_cost_per_km: costo de la línea por km
  line_energy: cobro de la energía de la línea
  line_losses: pérdidas de la línea
  line_upkeep_share: mantenimiento de la línea, como fracción
  lines: líneas
  link_m: enlace, m
  listed_hub_height_m: altura de buje de la oferta, m
  load: demanda
  load_current_a: corriente de la carga, A
  load_divisor: divisor de la demanda
  load_factor: factor de carga
  load_loss: pérdida con carga
  load_margin: margen sobre la demanda
  long_term_means_ms: medias de largo plazo, m/s
  loss: pérdida
  loss_cap: tope de compensación de pérdidas
  loss_exponent: exponente de la pérdida
  loss_per_day: pérdida por día
  loss_ratio: relación de pérdidas
  loss_reference_mwh: energía de referencia de la pérdida, MWh
  loss_years: años de arrastre de pérdidas
  losses: pérdidas
  lowest_temperature_c: temperatura mínima, °C
  lv_conductor: conductor de baja tensión
  lv_wires: hilos de baja tensión
  mapping: correspondencia de columnas
  margin: margen
  market: mercado
  market_premium: prima de mercado
  materials: materiales
  max_ac_a: corriente máxima en CA, A
  max_ac_drop: caída máxima en CA
  max_altitude_m: altitud máxima, m
  max_capacity_kw: potencia máxima, kW
  max_current_a: corriente máxima, A
  max_dc_drop: caída máxima en CC
  max_dc_kw: potencia máxima en CC, kW
  max_dc_v: tensión máxima en CC, V
  max_debt_share: fracción máxima de deuda
  max_detour_km: desvío máximo, km
  max_distance_km: distancia máxima, km
  max_drop: caída máxima
  max_fuse_a: fusible máximo, A
  max_grid_distance_km: distancia máxima a la red, km
  max_gust_ms: ráfaga máxima, m/s
  max_hot_spot_c: punto caliente máximo, °C
  max_input_v: tensión máxima de entrada, V
  max_line_drop: caída máxima en la línea
  max_load: carga máxima
  max_loss_of_load: máximo de demanda no servida
  max_oversize: sobredimensionamiento máximo
  max_potential_mw: potencial máximo, MW
  max_projects: máximo de proyectos
  max_road_distance_km: distancia máxima a un camino, km
  max_rotation_deg: giro máximo, °
  max_shielding_failure: falla máxima del apantallamiento
  max_short_circuit_a: corriente máxima de cortocircuito, A
  max_site_distance_km: distancia máxima a un sitio, km
  max_soiling_loss: pérdida máxima por suciedad
  max_string_v: tensión máxima de una cadena, V
  max_system_v: tensión máxima del sistema, V
  max_wait_minutes: espera máxima, minutos
  max_water_distance_km: distancia máxima al agua, km
  maximise: maximizar
  mean_temp_air_c: temperatura media del aire, °C
  measured_hours: horas medidas
  measured_mean_ms: media medida, m/s
  measurement: medición
  measurements: mediciones
  meet_target_when_aged: cumplir la meta al envejecer
  merchant_dscr: cobertura de los ingresos de mercado
  metal: metal
  metered: plantas medidas
  min_ac_v: tensión mínima en CA, V
  min_area_km2: área mínima, km²
  min_correlation: correlación mínima
  min_coverage: cobertura mínima
  min_demand: demanda mínima
  min_demand_kw: demanda mínima, kW
  min_energy_mwh: energía mínima, MWh
  min_ghi_kwh_m2: irradiación mínima, kWh/m²
  min_patch_km2: mancha mínima, km²
  min_potential_mw: potencial mínimo, MW
  min_spacing_d: separación mínima, diámetros
  min_tilt_deg: inclinación mínima, °
  min_wind_speed_ms: viento mínimo, m/s
  mini_grid: minirred
  mini_grid_fixed_cost: costo fijo de una minirred
  mini_grid_losses: pérdidas de la minirred
  minimise: minimizar
  minimum_charge_per_month: cargo mínimo mensual
  missing_values: códigos de dato faltante
  mix: combinación
  model: modelo
  module_area_m2: área del módulo, m²
  module_count: número de módulos
  module_efficiency: eficiencia del módulo
  module_mass_kg: masa del módulo, kg
  module_rating: potencia asignada al módulo
  modules_high: módulos a lo alto
  modules_in_series: módulos en serie
  monthly_kwh: consumo mensual, kWh
  monthly_mwh: energía mensual, MWh
  months: meses
  most_loss: pérdida máxima
  mountain_factor: factor de montaña
  mppt_count: seguidores MPP
  mppt_max_v: tensión máxima del seguidor MPP, V
  mppt_min_v: tensión mínima del seguidor MPP, V
  must_run_kw: generación forzada, kW
  mv_conductor: conductor de media tensión
  mwh_by_year: MWh por año
  name: nombre
  nearby_cells: celdas cercanas
  negative_prices: precios negativos
  neighbours: sitios vecinos
  netting_charge_per_kwh: cargo por kWh compensado
  netting_charge_share: cargo por compensación, como fracción de la tarifa
  network: red
  network_cost_per_household: costo de la red por hogar
  night_draw_w: consumo nocturno, W
  noct_c: temperatura nominal de operación, °C
  of: de
  off_grid: sin red
  oil_exponent: exponente del aceite
  oil_rise_k: calentamiento del aceite, K
  on_book_value: sobre el valor en libros
  one_of: uno de
  only_for: solo para
  open_days: días de atención
  opening_hours: horario de atención
  operating_hours: horas de operación
  operating_limits: límites de operación
  opex: costos de operación
  opex_escalation: alza anual de los costos de operación
  opex_follows_capex: la operación sigue a la inversión
  opex_growth: crecimiento de los costos de operación
  opex_per_kw_year: operación por kW y año
  optional: opcional
  orientation_factor: factor de orientación
  other_costs: otros costos
  other_than: distinto de
  outflow_tax: impuesto a la salida de divisas
  output_by_year: producción por año
  overhead: indirectos
  owner: propietario
  packing: embalaje
  path: archivo
  peak_hours: horas de punta
  peak_kw: demanda máxima, kW
  peak_mva: demanda máxima, MVA
  peak_reserved_kw: reserva en punta, kW
  people_per_household: personas por hogar
  per: por
  per_inverter: por inversor
  per_k: por K
  per_km: por km
  percent_per_year: porcentaje anual
  performance_ratio: índice de rendimiento
  periods: períodos
  phases: fases
  placeable_mwh_per_month: energía colocable, MWh por mes
  plants: plantas
  portfolio: cartera
  power_coefficient_per_k: coeficiente de la potencia, por K
  power_factor: factor de potencia
  power_kw: potencia, kW
  power_tolerance: tolerancia de potencia
  power_w: potencia, W
  prefer: preferencia
  preset: regla predefinida
  price: precio
  price_escalation: alza anual del precio
  price_path: trayectoria del precio
  price_per_kwh: precio por kWh
  price_per_mwh: precio por MWh
  prices: precios
  prices_per_kwh: precios por kWh
  profit_share: participación de los trabajadores
  pv: solar
  pv_battery: solar con batería
  quote: cotización
  r_over_x: relación R/X
  rank_by: ordenar por
  rank_within: ordenar dentro de
  rate_h: régimen de descarga, h
  rated_kw: potencia nominal, kW
  rating_mva: potencia nominal, MVA
  ratings_kva: potencias, kVA
  rcd_one_size_up: diferencial un calibre mayor
  rcd_ratings_a: calibres de diferencial, A
  reactance: reactancia
  reactive_demand: demanda de reactiva
  record: registro
  reference_prices: precios de referencia
  refund_year: año de devolución
  regional_minimums: mínimos por región
  regions: regiones
  regulation: regulación
  replacement_reserve_years: reserva para reemplazos, años
  report: informe
  report_turbines: detallar cada turbina
  require_class: exigir la clase
  require_correction: exigir clima corregido
  reserve_interest_rate: interés de las reservas
  resistance: resistencia
  resolution_m: resolución, m
  resource_spread: dispersión del recurso
  rise_m: desnivel, m
  rise_per_m: alza por metro
  risk_free: tasa libre de riesgo
  road_per_m: camino, por m
  roads: caminos
  robustness: robustez
  roof: techo
  rooftop_pv: solar en tejado
  rose: rosa de los vientos
  rotor_diameter_m: diámetro del rotor, m
  round_trip_efficiency: eficiencia de ida y vuelta
  round_up_to: redondear hacia arriba a
  route_factor: factor de trazado
  routes: trazados
  row_gap_m: separación entre filas, m
  rows: filas
  run_m: proyección horizontal, m
  running: operación
  salvage_remaining_life: valorar la vida restante
  salvage_share: valor residual, como fracción
  scale: escala
  scenarios: escenarios
  seed: semilla
  sensitivity: sensibilidad
  sensor_uncertainty: incertidumbre del sensor
  series: series
  service: servicio
  shade_free_above_deg: sin sombra con el sol sobre, °
  shade_free_hours: horas sin sombra
  shading_loss: pérdida por sombras
  shape: perfil
  share: fracción
  shared_capex: incertidumbre común de la inversión
  shared_opex: incertidumbre común de la operación
  shared_price: incertidumbre común del precio
  sheets: fichas
  shield_angle_deg: ángulo de apantallamiento, °
  shield_wire_height_m: altura del cable de guarda, m
  simultaneity: simultaneidad
  site_capex: incertidumbre de la inversión de cada sitio
  site_price: incertidumbre del precio de cada sitio
  sizes: calibres
  sizing: dimensionamiento
  sky_sectors: sectores del cielo
  sloping_ground: terreno en pendiente
  snow: nieve
  soiling_by_month: suciedad por mes
  soiling_from_rain: suciedad según la lluvia
  solar: solar
  source: fuente
  south_bearing_deg: rumbo del sur, °
  spare_mva: capacidad libre, MVA
  speed_exponent: exponente de la velocidad
  speed_up: aceleración del viento
  stale_after_months: meses de vigencia de un precio
  start_current_ratio: corriente de arranque sobre la nominal
  start_v: tensión de arranque, V
  start_year: primer año de operación
  step_up_per_kva: transformador principal, por kVA
  stop_above_c: parada por encima de, °C
  stop_below_c: parada por debajo de, °C
  storage: almacenaje
  storage_efficiency: eficiencia del almacenamiento
  strata: estratos
  string_length_m: cable de cadena, m
  string_m: cable de cadena, m
  strings: cadenas
  strings_per_combiner: cadenas por caja de agrupación
  strings_per_mppt: cadenas por seguidor MPP
  subsidy: subsidio
  substation_headroom_mw: capacidad libre de la subestación, MW
  substations: subestaciones
  supply: suministro
  supply_cost_per_kwh: costo del suministro por kWh
  surcharge: contribución
  surge_kw: potencia de arranque, kW
  sweeps: barridos
  table: tabla
  table_rows: filas con desglose
  tan_delta: tangente de pérdidas
  target_dc_kw: potencia buscada en CC, kW
  target_dscr: cobertura que dimensiona el préstamo
  tariffs: tarifas
  tax_credit: crédito fiscal
  tax_credit_year: año del crédito fiscal
  tax_losses: pérdidas tributarias
  tax_rate: impuesto a la renta
  technology: tecnología
  temperature_coefficient_per_k: coeficiente de temperatura, por K
  terrain: relieve
  thermal: modelo térmico
  tilt_below_latitude_deg: inclinación bajo la latitud, °
  tilt_rule: regla de inclinación
  time_label: qué señala la marca de tiempo
  time_limit_s: tiempo límite, s
  time_of_day: bloques horarios
  together: en conjunto
  top: primeros puestos
  top_up: reposición de capacidad
  topology: topología
  transformer: transformador
  transformer_copper_loss: pérdida en el cobre del transformador
  transformer_cost: costo del transformador
  transformer_iron_loss: pérdida en el hierro del transformador
  transformer_ratings_kva: potencias de transformador, kVA
  transformer_rule: regla del transformador
  transport: transporte
  trench_per_m: zanja, por m
  true_up_month: mes de liquidación
  true_up_pays_money: liquidación en dinero
  true_up_price_per_kwh: precio de liquidación por kWh
  turbine_offers: ofertas de turbinas
  turbines_per_transformer: turbinas por transformador
  turbulence_p90: turbulencia, percentil 90
  type: tipo
  typical_days: días típicos
  uncertainty: incertidumbre
  units: unidades
  units_per_usd: unidades por dólar
  unless_known: salvo que se conozca
  unshaded_hours: horas sin sombra
  up_to_kwh: hasta, kWh
  usable_share: fracción utilizable
  utc_offset_h: desfase respecto de UTC, h
  utility_pv: planta solar
  valuation_date: fecha de valoración
  value_per_kwh: valor por kWh
  values: valores
  variables: variables
  vat: IVA
  vat_exempt: exentos de IVA
  vat_on_defaults: IVA de los rubros predeterminados
  vat_rate: IVA
  vat_recovered: IVA recuperado
  vmp_coefficient_per_k: coeficiente de la tensión de máxima potencia, por K
  vmp_v: tensión de máxima potencia, V
  voc_coefficient_per_k: coeficiente de la tensión de circuito abierto, por K
  voc_v: tensión de circuito abierto, V
  voltage_kv: tensión, kV
  voltage_limit: límite de variación de tensión
  voltage_v: tensión, V
  wakes: estelas
  warranty_years: garantía, años
  wash_months: meses de lavado
  wear_cost_per_mwh: costo del desgaste por MWh
  weather: clima
  when: cuándo
  where: condición
  width_m: ancho, m
  wind: eólica
  wind_deg: pendiente admitida para turbinas, °
  wind_rating_ms: viento que resiste la estructura, m/s
  wind_spread: dispersión relativa del viento
  wind_spread_ms: dispersión del viento, m/s
  winding_exponent: exponente del devanado
  wiring: cableado
  within_headroom: dentro de la capacidad libre
  worst_month: peor mes
  year_to_year: variación interanual
  yearly: anual
  years: años
  years_ahead: años de proyección
  zones: zonas

# Of the values that keys choose from, where no glossary has a `choice_` term.
choices:
  "true": sí
  "false": "no"
  ac: CA
  added: sumadas
  after_tax: después de impuestos
  ageing: por envejecimiento
  all: todo
  aluminium: aluminio
  annual: anual
  array_first: primero el arreglo
  awg: AWG
  before_tax: antes de impuestos
  best: lo mejor
  business: comercio
  central: central
  charged: se cobra
  cif: CIF
  clinic: centro de salud
  closed_form: fórmula cerrada
  compatible: compatible
  compound: compuesto
  converter: convertidor
  copper: cobre
  cost_of_equity: costo del capital propio
  critical: crítico
  daily: diario
  daylight: horas de luz
  daylight_mean: media diurna
  dc: CC
  discount_rate: tasa de descuento
  each: cada uno
  empirical: empírico
  en: inglés
  end: el final
  era5: ERA5
  es: español
  exempt: exento
  flat: plano
  fob: FOB
  full_cell: celdas enteras
  full_sun: a pleno sol
  funding: financiación total
  gaussian: gaussiano
  grid_tied: conectado a la red
  half_cut: medias celdas
  horizontal: horizontal
  hourly: horario
  hybrid: planta híbrida
  ideal_sources: fuentes ideales
  iec60909: IEC 60909
  in_inverter: en el inversor
  incremental: por tramos
  induction: inducción
  inverter_first: primero el inversor
  jensen: Jensen
  keep: conservar
  last: el último
  least_cost: menor costo
  linear: lineal
  longest: las más largas
  mean: la media
  micro: microinversor
  middle: el centro
  mm2: mm²
  moderate: moderado
  mono: monocristalino
  monthly: mensual
  mppt: MPPT
  multiplied: multiplicadas
  nameplate: la de placa
  nasa_power: NASA POWER
  nearest: lo más cercano
  none: ninguno
  nsrdb: NSRDB
  open_meteo: Open-Meteo
  pitch: paso variable
  poly: policristalino
  pv_battery: solar con batería
  pvc: PVC
  pwm: PWM
  recovered: se recupera
  reject: descartar
  release_1: versión 1
  release_2: versión 2
  rooftop_pv: solar en tejado
  school: escuela
  self_consumption: autoconsumo
  severe: severo
  shortest: las más cortas
  solar: solar
  stall: pérdida aerodinámica
  start: el inicio
  string: de cadena
  summer: verano
  supply_cost: costo del suministro
  tariff: tarifa
  thin_film: capa fina
  time_of_use: según la tarifa horaria
  transposed: transpuesta al plano
  utility_pv: planta solar
  vmp_times_imp: tensión por corriente de máxima potencia
  wdpa: WDPA
  weekdays: días laborables
  weekends: fines de semana
  weighted: ponderada
  whole: todo el consumo
  whole_day: todo el día
  wind: eólica
  winter: invierno
  worldcover: WorldCover
  worst_month: peor mes
  xlpe: XLPE

# Of words that are all that fills a `{}` of messages.yaml, alone or in a list.
fillers:
  solar: solar
  wind: eólico
  air: del aire
  precipitation: de precipitación
  relative_humidity: de humedad relativa
  icing: hielo
  utility_pv: solar a gran escala
  rooftop_pv: solar en tejado
  pv_battery: solar con batería
  hybrid: híbrido
  battery: de baterías
  its own: propias
  the default: predeterminadas
  one plant: una planta
  other variables: otras variables
  January: enero
  February: febrero
  March: marzo
  April: abril
  May: mayo
  June: junio
  July: julio
  August: agosto
  September: septiembre
  October: octubre
  November: noviembre
  December: diciembre
