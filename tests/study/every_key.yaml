# What test_every_key.py cannot guess. Keys go by their dotted names, and a design's start with its kind.

study:
  weather: [{path: weather.csv, latitude: -33, longitude: -71, elevation_m: 1500, time_label: start}]
  sites: site.csv
  robustness: {draws: 0}
  report: {sheets: 0, table_rows: 0}

designs:
  utility_pv: {kind: utility_pv}
  wind: {kind: wind}
  rooftop_pv: {kind: rooftop_pv, load: {annual_kwh: 9000}}
  pv_battery: {kind: pv_battery, load: {daily_kwh: 8}}
  hybrid: {kind: hybrid, pv: {}, battery: {}, grid_limit_kw: 5000}

# The kinds on which other keys are tried, by how their names start. By default utility_pv.
kinds:
  prices.tariff: [rooftop_pv]
  prices.off_grid: [pv_battery]
  prices.firm_share_by_hours: [hybrid]
  terrain.wind: [wind]
  uncertainty.wind: [wind]
  land_use_share.wind: [wind]
  criteria.min_wind: [wind]

# Keys that are run as designs are, as far as the stage `finance`. Other money prices stored rows again, and any other
# key gets a whole run.
up_to_finance: [criteria, terrain, uncertainty, land_use_share, weather, prices.hourly_prices, prices.contract, prices.negative_prices, prices.curtailment.hours, prices.firm_share_by]

files:
  site.csv: |
    site_id,latitude,longitude,grid_distance_km,slope_deg,aspect_deg
    a,-33,-71,10,6,20
  rich_site.csv: |
    site_id,latitude,longitude,grid_distance_km,design_gust_ms,area_km2,buildable_km2
    a,-33,-71,10,45,0.5,30
  sites.csv: |
    site_id,latitude,longitude,grid_distance_km,region
    a,-33,-71,10,north
    b,-33.01,-71,11,south
  index.csv: |
    year,value,other,place
    2020,100,50,here
    2026,140,90,here
  items.csv: |
    item,price,other
    fence,90000,70000
  curtailment.csv: |
    year,share
    2027,0.1
    2028,0.2
  curve.csv: |
    wind_speed_ms,power_kw
    4,100
    8,1000
    12,2000
    20,2000
  coordinates.csv: |
    x_m,y_m
    0,0
    900,0
  rose.csv: |
    from_deg,energy
    0,5
    90,1
    180,1
    270,1
  conductors.csv: |
    name,use,r_ohm_km,x_ohm_km,ampacity_a,price
    low,lv_cable,0.2,0.1,400,5
    thin,mv_cable,0.5,0.17,200,10
    line,overhead_line,0.3,0.4,400,7
  bills.csv: |
    month,kwh
    2021-01,300
    2021-02,320
  inventory.csv: |
    item,hours_per_day,baseline_qty,baseline_unit_w,efficient_qty,efficient_unit_w
    lamp,8,40,60,40,20
  modules.csv: |
    name,power_w,voc_v,isc_a,vmp_v,imp_a,power_coefficient_pct_per_k,voc_coefficient_pct_per_k,length_m,width_m
    mono_430,330,45.8,9.3,37.4,8.83,-0.40,-0.31,1.96,0.992
  inverters.csv: |
    name,ac_kw,max_dc_v,mppt_min_v,mppt_max_v,ac_v,phases,efficiency,has_battery_port
    own,5,600,80,550,230,1,0.95,true

# What a section holds while one of its keys is tried. By default nothing.
sections:
  prices.units_per_usd: {value: 900}
  prices.learning_curves: {learning_rate: 0.2, base_year: 2020, cumulative: 700, added: 130, growth: {2021: 0.1}}
  prices.time_of_day: {price_per_mwh: 80}
  prices.hourly_prices: {path: prices.csv}
  prices.avoided_thermal: {energy_mwh: 1000, fuels: {diesel: [80000, 1]}}
  prices.bulk_tariff: {load_factor: 0.5, prices_per_kwh: [0.08], demand_per_kw_month: 5, excess_per_kw_month: 9, contracted_share: 0.8}
  prices.feed_in: {price_per_mwh: 90, years: 10}
  prices.contract: {price_per_mwh: 90, years: 10}
  prices.contract.blocks: {power_kw: 1000}
  prices.curtailment: {share: 0.1}
  prices.tariff.blocks: {price_per_kwh: 0.1}
  prices.tariff.periods: {hours: [9, 15], price_per_kwh: 0.3}
  prices.tariff.strata: {subsidy: 0.3}
  prices.utility_pv.items: {price: 900, per: kw}
  prices.utility_pv.items.build_up: {materials: [[1, 500]]}
  prices.utility_pv.items.scale: {reference: 1000, exponent: -0.1}
  finance.cost_of_equity: {risk_free: 0.04, market_premium: 0.05}
  portfolio.regional_minimums: {at_least: 1}
  utility_pv.energy.typical_days: {months: 12, hours_and_kw: [[6, 60000]]}
  utility_pv.module: {name: mono_550}
  utility_pv.inverter: {name: string_320}
  wind.energy: {gross_mwh: 100000}
  wind.turbine: {curve: curve.csv, rated_kw: 2000, rotor_diameter_m: 90}
  wind.turbine_offers: {turbine: IEA_Reference_3.4MW_130, price: 3000000}
  wind.curve_smoothing: {wind_spread: 0.1}
  wind.wakes.in_row_fit: {scale: 0.5, exponent: 1}
  wind.connection: {substations: [{name: s, bus_kv: [33, 110], distance_km: 10}]}
  wind.market: {demand: demand.csv}
  rooftop_pv.sky_sectors: {share: 0.1}
  pv_battery.battery.cells: {voltage_v: 12, capacity_ah: 200}

# The values to try, where a key's type suggests none that serves.
values:
  rank_by: [{npv: 1}]
  country: [chile]
  criteria.min_ghi_kwh_m2: [3000]
  criteria.min_wind_speed_ms: [12]
  prices.currency: [CLP]
  prices.valuation_date: ["2023-06-01"]
  prices.stale_after_months: [0.1, 200]
  prices.vat_exempt: [[modules]]
  prices.price_path: [[70, 60]]
  prices.time_of_day.hours: [[8, 12]]
  prices.time_of_day.months: [[1, 2]]
  prices.avoided_thermal.fuels: [{diesel: [90000, 1]}]
  prices.bulk_tariff.prices_per_kwh: [[0.05]]
  prices.bulk_tariff.block_kwh_per_kw: [[100]]
  prices.contract.blocks.hours: [[8, 12]]
  prices.contract.blocks.months: [[1, 2]]
  prices.firm_share_by_hours: [[0.1]]
  prices.curtailment.path: [curtailment.csv]
  prices.tariff.periods.hours: [[12, 20]]
  prices.tariff.periods.months: [[1, 2]]
  prices.tariff.stratum: [own]
  prices.tariff.max_capacity_kw: [1]
  prices.learning_curves.growth: [{2021: 0.3}]
  prices.learning_curves.base_year: [2019]
  finance.start_year: [2028]
  finance.output_by_year: [[1, 0.9]]
  finance.depreciation_schedule: [[0.5, 0.5]]
  finance.construction_spend: [[0.3, 0.7]]
  factors.costs: [{modules: 2}]
  terrain.flat_deg: [1, 20]
  terrain.facing_equator_deg: [1]
  terrain.facing_within_deg: [1]
  terrain.wind_deg: [1]
  prices.reference_prices: [{auction: 40}]
  prices.utility_pv.items.build_up.equipment: &crew [[[1, 20, 3]]]
  prices.utility_pv.items.build_up.labour: *crew
  prices.utility_pv.items.build_up.materials: [[[2, 300]]]
  prices.hourly_prices.time_label: [end]
  utility_pv.energy.monthly_mwh: &months [[9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9]]
  utility_pv.energy.mwh_by_year: &years [[90000, 80000]]
  utility_pv.energy.typical_days.hours_and_kw: [[[5, 50000]]]
  utility_pv.energy.method: [monthly]
  utility_pv.energy.losses: [{all: 0.2}]
  utility_pv.soiling_by_month: &soiling [[0.1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]]
  utility_pv.soiling_from_rain.wash_months: [[3, 9]]
  utility_pv.soiling_from_rain.cleaning_rain_mm: [50]
  utility_pv.modules: [modules.csv]
  utility_pv.inverters: [inverters.csv]
  utility_pv.module.name: [poly_330]
  utility_pv.inverter.name: [string_1]
  utility_pv.inverter_derating.above_m: [500]
  utility_pv.capacity_ac_kw: [900]
  utility_pv.strings.modules_in_series: [20]
  utility_pv.strings.per_inverter: [20]
  utility_pv.wiring.transformer_ratings_kva: [[1000]]
  wind.energy.monthly_mwh: *months
  wind.energy.mwh_by_year: *years
  wind.energy.long_term_means_ms: [[7, 8]]
  wind.turbine.curve: [null]
  wind.turbine.name: [mine]
  wind.turbine.iec_class: [IIA]
  wind.turbine.cut_in_ms: [2]
  wind.turbine.cut_out_ms: [30]
  wind.turbine_offers.hub_heights_m: [[80, 140]]
  wind.layout.coordinates: [coordinates.csv]
  wind.energy_rose: [rose.csv]
  wind.operating_limits.above_m: [500]
  wind.generator.reactive_demand: [[0.2, 0.5]]
  wind.collector.transformer.ratings_kva: [[9000]]
  wind.collector.breaker_ratings_a: [[9000]]
  wind.collector.lv_conductor: [Al 70 mm2]
  wind.collector.mv_conductor: [NA2XS2Y 1x70]
  wind.connection.conductor: [34-AL1/6-ST1A]
  wind.connection.substations.name: [other]
  wind.connection.substations.bus_kv: [[66]]
  wind.conductors: [conductors.csv]
  wind.lengths: [{site_road_km: 50}]
  wind.market.demand: [null]
  wind.market.must_run_kw: [700]
  wind.market.demand_by_year: [{2015: 100, 2025: 150}]
  wind.market.peak_hours: [[18, 19]]
  wind.market.dry_months: [[1]]
  wind.environment: [{birds: severe}]
  rooftop_pv.soiling_by_month: *soiling
  rooftop_pv.load.monthly_kwh: [200]
  rooftop_pv.load.daily_kwh: [9]
  rooftop_pv.load.band_kwh_month: [[100, 200]]
  rooftop_pv.load.bills: [bills.csv]
  rooftop_pv.load.inventory: [inventory.csv]
  rooftop_pv.load.hourly: [load.csv]
  rooftop_pv.load.time_label: [end]
  rooftop_pv.load.shape: [school]
  rooftop_pv.load.opening_hours: [[8, 16]]
  rooftop_pv.time_zone: [Europe/Madrid]
  rooftop_pv.tariff: [own]
  rooftop_pv.stratum: [own]
  rooftop_pv.capacity_dc_kw: [3]
  rooftop_pv.modules_in_series: [7]
  rooftop_pv.strings: [2]
  rooftop_pv.module_count: [7]
  rooftop_pv.modules: [modules.csv]
  rooftop_pv.inverters: [inverters.csv]
  rooftop_pv.wiring.fuse_ratings_a: [[24]]
  rooftop_pv.wiring.breaker_ratings_a: [[70]]
  rooftop_pv.wiring.rcd_ratings_a: [[200]]
  pv_battery.soiling_by_month: *soiling
  pv_battery.time_zone: [Europe/Madrid]
  pv_battery.tariff: [own]
  pv_battery.stratum: [own]
  pv_battery.capacity_dc_kw: [3]
  pv_battery.modules_in_series: [3]
  pv_battery.strings: [2]
  pv_battery.modules: [modules.csv]
  pv_battery.inverters: [inverters.csv]
  pv_battery.array_sizes_kw: [[9]]
  pv_battery.battery_sizes_kwh: [[60]]
  pv_battery.battery.cells.name: [mine]
  pv_battery.wiring.fuse_ratings_a: [[24, 500]]
  pv_battery.wiring.breaker_ratings_a: [[170]]
  hybrid.energy.monthly_mwh: *months
  hybrid.energy.mwh_by_year: *years
  hybrid.mix.pv: [1.5]
  hybrid.mix.wind: [1.5]
  hybrid.mix.battery: [0.5]

# What makes a key apply that does nothing alone. It must then change a result. `design` is the key's own.
beside:
  - keys: {finance: debt_rate debt_years debt_repayment debt_payments_per_year debt_grace_years debt_fee construction_interest_years debt_reserve_months debt_share_of cover_basis debt_share}
    give: {finance: {debt_share: 0.6, debt_rate: 0.06, debt_years: 15, debt_fee: 0.01, tax_rate: 0.3}}
  - keys: {finance: target_dscr debt_energy_level max_debt_share merchant_dscr}
    give: {finance: {target_dscr: 1.3, debt_rate: 0.06}}
  - keys: {finance: tax_losses loss_years loss_cap depreciation_years deduction deduction_years deduction_cap extra_depreciation owner}
    give: {finance: {tax_rate: 0.3, deduction: 0.5, depreciation_years: 5}}
  - keys: {finance: depreciation_schedule}
    give: {finance.tax_rate: 0.3}
  - keys: {finance: salvage_remaining_life, prices.imports: freight insurance packing}
    give: {prices.imports.duty: 0.1, prices.utility_pv.items.own: {price: 900, per: kw, life_years: 15, imported: fob}}
  - keys: {prices.curtailment: path}
    give: {prices.curtailment: null}
  - keys: {prices.time_of_day: hours months}
    give: {prices.time_of_day: [{hours: [9, 10], price_per_mwh: 80}, {price_per_mwh: 40}]}
  - keys: {prices.tariff: carry_over true_up_month true_up_price_per_kwh}
    give: {designs.rooftop_pv.capacity_dc_kw: 5.5, prices.tariff.true_up_price_per_kwh: 0.02, finance.discount_rate: 0.1}
  - keys: {prices.tariff: true_up_pays_money}
    give: {designs.rooftop_pv.capacity_dc_kw: 12, prices.tariff: {scheme: net_metering_money, export_price_share: 1}}
  - keys: {rooftop_pv.load: inventory}
    give: {design.load: {bills: bills.csv}}
  - keys: {wind.energy: monthly_mwh}
    give: {design.energy: {monthly_mwh: [8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8]}}
  - keys: {wind.energy: annual_kwh_per_kw}
    give: {design.energy: {annual_kwh_per_kw: 3000}}
  - keys: {wind.energy: mwh_by_year}
    give: {design.energy: {mwh_by_year: [70000]}}
  - keys: {wind: density_kw_km2}
    give: {sites: rich_site.csv}
  - keys: {finance: construction_loan_rate depreciate_construction_interest}
    give: {finance: {tax_rate: 0.3, debt_share: 0.6, debt_rate: 0.06, construction_spend: [0.5, 0.5]}}
  - keys: {finance: tax_credit_year equity_discounted_at opex_growth decommissioning_reserve_years reserve_interest_rate}
    give: {finance: {tax_credit: 0.1, cost_of_equity: 0.12, discount_rate: 0.08, inflation: 0.03, decommissioning_per_kw: 50, decommissioning_reserve_years: 5}}
  - keys: {finance: start_year}
    give: {prices.curtailment: {path: curtailment.csv}}
  - keys: {factors: opex_follows_capex}
    give: {factors.capex: 1.5, prices.utility_pv.running: {upkeep: {share: 0.01}}}
  - keys: {prices: vat_recovered vat_on_defaults vat_exempt firm_share firm_share_by_hours co2_price_per_t, prices.utility_pv: firm_share}
    give: {prices: {vat_rate: 0.19, capacity_payment_per_kw_year: 50, grid_co2_t_per_mwh: 0.4}}
  - keys: {prices.utility_pv.items.build_up: equipment labour materials transport overhead}
    give: {prices.utility_pv.items.own: {per: kw, build_up: {materials: [[1, 500]]}}}
  - keys: {prices.utility_pv.items: round_up_to}
    give: {prices.utility_pv.items: {plant: {price: 901.37, per: kw}, own: {round_up_to: 1000000}}}
  - keys: {prices.utility_pv.items: imported}
    give: {prices.imports.duty: 0.1}
  - keys: {robustness: all_scenarios}
    give: {scenarios: {one: {}, two: {}}}
  - keys: {prices: currency}
    give: {prices.units_per_usd: {CLP: 900}}
  - keys: {prices: negative_prices, prices.curtailment: hours}
    give: {prices.hourly_prices: {path: prices.csv}}
  - keys: {prices.learning_curves: learning_rate base_year cumulative added growth}
    give: {prices.valuation_date: "2026-01-01", prices.utility_pv.items.own: {price: 900, per: kw, date: "2021-01-01", learning: own}}
  - keys: {prices.tariff: block_pricing}
    give: {prices.tariff.blocks: [{up_to_kwh: 200, price_per_kwh: 0.1}, {price_per_kwh: 0.3}]}
  - keys: {prices.tariff: export_price_per_kwh, prices.tariff.periods: export_price_per_kwh}
    give: {prices.tariff.scheme: net_billing, prices.tariff.export_price_per_kwh: 0.05}
  - keys: {prices.tariff: export_price_share}
    give: {prices.tariff: {scheme: net_billing, export_price_share: 0.5}}
  - keys: {prices.tariff.strata: subsidy up_to_kwh}
    give: {prices.tariff.stratum: own}
  - keys: {prices.tariff.strata: surcharge}
    give: {prices.tariff: {stratum: own, strata: {own: {surcharge: 0.1}}}}
  - keys: {prices.tariff: stratum, rooftop_pv: tariff stratum}
    give: &tariffs {prices.tariff.strata: {own: {subsidy: 0.3}}, prices.tariffs: {own: {price_per_kwh: 0.4}}}
  - keys: {pv_battery: tariff stratum}
    give: {<<: *tariffs, design.grid_tied: true}
  - keys: {prices.off_grid: line_cost_per_km line_energy supply_cost_per_kwh line_upkeep_share line_losses}
    give: {prices.off_grid.instead_of: line_extension}
  - keys: {land_use_share: utility_pv wind, utility_pv: wind_rating_ms}
    give: {sites: rich_site.csv}
  - keys: {utility_pv: max_rotation_deg backtracking axis_tilt_deg}
    give: {design.mounting: tilted_axis}
  - keys: {utility_pv: capacity_ac_kw}
    give: {design.capacity_dc_kw: 1000}
  - keys: {utility_pv.energy: module_area_m2 module_efficiency}
    give: {design.energy: {module_area_m2: 5000, module_efficiency: 0.2}}
  - keys: {utility_pv.inverter_derating: per_km}
    give: {design.inverter_derating.above_m: 500}
  - keys: {utility_pv.wiring: combiner_m}
    give: {design.inverter: {name: string_320, topology: central}}
  - keys: {utility_pv.wiring.thermal: oil_rise_k hot_spot_gradient_k loss_ratio oil_exponent max_hot_spot_c}
    give: {design.wiring.transformer_rule: ageing}
  - keys: {wind.energy: annual_mwh}
    give: {design.energy: {annual_mwh: 90000}}
  - keys: {wind.energy: measured_mean_ms long_term_means_ms speed_exponent loss_reference_mwh loss_exponent}
    give: {design.energy: {gross_mwh: 100000, measured_mean_ms: 7, long_term_means_ms: [6, 9], load_loss: 0.03}}
  - keys: {wind.collector: lv_wires lv_conductor}
    give: {design.collector.turbines_per_transformer: 2}
  - keys: {wind.wakes: turbulence_intensity}
    give: {design.wakes.model: gaussian}
  - keys: {wind.wakes.in_row_fit: scale exponent}
    give: {design.wakes.model: empirical}
  - keys: {wind.operating_limits: per_km}
    give: {design.operating_limits.above_m: 500}
  - keys: {wind.generator: fault_current_ratio start_current_ratio r_over_x, wind.market: min_demand_kw, wind.design_prices: step_up_per_kva}
    give: {design.generator.type: induction, design.connection: {substations: [{name: s, bus_kv: [110], distance_km: 10, fault_mva: 2000}]}}
  - keys: {wind.connection: route_factor, wind.connection.substations: latitude longitude}
    give: {design.connection.substations: [{name: s, bus_kv: [33, 110], latitude: -33.1, longitude: -71.1}]}
  - keys: {wind.market: growth_per_year years_ahead}
    give: {design.market.years_ahead: 5, design.market.growth_per_year: 0.03}
  - keys: {rooftop_pv.load: efficiency_plan}
    give: {design.load: {inventory: inventory.csv}}
  - keys: {rooftop_pv.load: time_label}
    give: {design.load: {hourly: load.csv}}
  - keys: {rooftop_pv.load: open_days}
    give: {design.load.opening_hours: [8, 16]}
  - keys: {rooftop_pv: modules_in_series strings, pv_battery: modules_in_series strings}
    give: {design.modules_in_series: 4, design.strings: 1}
  - keys: {rooftop_pv.roof: rise_m run_m south_bearing_deg}
    give: {design.roof: {rise_m: 1, run_m: 3, bearing_deg: 10}}
  - keys: {rooftop_pv: shade_free_hours shade_free_above_deg, pv_battery: shade_free_hours shade_free_above_deg}
    give: {design.mounting: rows}
  - keys: {rooftop_pv: inverter_count}
    give: {design.inverter: string_1}
  - keys: {pv_battery: generation_cap_ratio export_limit_kw dc_ac_ratio, pv_battery.design_prices: energy_per_mwh}
    give: {design.grid_tied: true}
  - keys: {pv_battery.worst_month: autonomy_days performance_ratio storage_efficiency load_divisor design_kwh_day irradiation_kwh_m2_day max_oversize}
    give: {design.sizing: worst_month}
  - keys: {pv_battery.wiring: clearing_s}
    give: {design.wiring.fault_a: 20000}
  - keys: {pv_battery.controller: load_current_a}
    give: {design.dc_loads: true}

# Keys that are read, but change nothing in the plain study and get no message, by the reason why that is right.
quiet:
  It is a limit or a choice that this study does not reach:
    terrain: flat_deg
    criteria: if_unknown
    prices: valuation_date
    prices.tariff: carry_over true_up_month true_up_price_per_kwh credit_expiry_months
    prices.utility_pv.items.scale: least
    utility_pv: inverter_derating.per_km strings.prefer strings.module_rating
    utility_pv.inverter: max_dc_kw max_dc_v strings_per_mppt
    wind: require_class voltage_limit layout.min_spacing_d turbine_offers.rise_per_m
    wind.connection.substations: peak_mva growth_per_year
    rooftop_pv: wiring.fuse_ratings_a wiring.rcd_one_size_up supply.frequency_hz
    pv_battery: min_tilt_deg wiring.fault_a battery.discharge_per_h design_prices.discount_rate
  It is a fact of a data sheet or of the owner, which is true whether or not this study asks for it:
    finance: owner
    utility_pv.module: technology isc_coefficient_per_k noct_c
    utility_pv.inverter: has_dc_switch allows_type_a_rcd has_battery_port has_anti_islanding has_short_circuit_protection min_ac_v surge_kw frequency_hz ip_rating night_draw_w harmonic_distortion warranty_years
    pv_battery.battery.cells: rate_h
  Only explain or the report reads it:
    prices: reference_prices
    factors: opex_follows_capex
    rooftop_pv: module_mass_kg power_tolerance
    pv_battery: module_mass_kg power_tolerance
  It has one value:
    utility_pv.energy: method

# Keys that are always refused, by a message about their section.
refused:
  hybrid.energy: annual_mwh monthly_mwh annual_kwh_per_kw mwh_by_year

# Keys that neither the sweep nor any other test gives. Shorten this list.
untried:
  area.where: one_of
  land: class_width_ms
  electrification: network_cost_per_household transformer_cost mini_grid_fixed_cost home_system_cost_factor mini_grid_losses max_site_distance_km
  zones.routes: hill_factor mountain_factor
  weather: min_coverage fetch.calls_per_minute
  measurements: nearby_cells utc_offset_h sensor_uncertainty exclude.variables
  correlation: nearby_cells
  prices: units_per_usd.percent_per_year utility_pv.items.on_book_value
  portfolio: within_headroom time_limit_s
  grid_study: together min_demand voltage_limit breaker_ka lightning.max_shielding_failure lightning.leads_kv

# Keys that the sweep does not try, since each needs files or a run of its own, by the tests that give them.
elsewhere:
  siting/*.py inputs/*.py:
    area: path layer crs box country
    area.where: other_than at_least at_most
    exclusions: path layer crs name buffer_km kinds invert values above below usable_share preset
    terrain: path
    infrastructure: connect_to route_factor
    infrastructure.lines: path layer crs
    regions: path layer crs column
    land: resolution_m min_patch_km2
    zones: min_potential_mw max_potential_mw resource_spread max_detour_km routes.resolution_m routes.avoid
    "": sites
  weather/**/*.py siting/*.py:
    weather: path name only_for time_label utc_offset_h mapping units missing_values latitude longitude elevation_m variable mean_temp_air_c rose max_distance_km
    weather.fetch: service first_year last_year dataset max_wait_minutes
  correlation/*.py:
    measurements: method sectors averaging reference min_correlation site_id path time_label mapping units neighbours
    measurements.exclude: start end
    correlation: method sectors averaging reference min_correlation
    atlas: wind.path wind.height_m solar.path
  electrification/*.py:
    electrification: settlements mini_grid home_system household_annual_kwh people_per_household max_loss_of_load diesel max_grid_distance_km
  calibration/*.py:
    metered: plants energy designs calibrate
  electrical/**/*.py published/wind_farm/*.py:
    grid_study: network buses branches bus top sites held_voltage_pu fault_method
    grid_study.lightning: shield_angle_deg shield_wire_height_m bil_kv arrester_kv margin
  economics/**/*.py:
    prices.units_per_usd: value values path column where currency
    prices.hourly_prices: path column unit exchange_rate time_zone years
    prices.utility_pv.items: per prices by quote share of table columns group currency date source certainty index learning factor vat duty when if_known unless_known optional life_years years depreciable refund_year yearly escalation
    prices.utility_pv.items.scale: by
  ranking/*.py results/*.py:
    "": rank_within keep
    robustness: draws seed top shared_capex site_capex shared_opex shared_price site_price
    portfolio: maximise minimise budget min_energy_mwh max_projects
    portfolio.regional_minimums: region of at_least
    report: language sheets table_rows dossiers
