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
  land.class_width_ms: [wind]
  atlas.wind: [wind]
  measurements: [wind]
  correlation: [wind]
  weather.rose: [wind]
  weather.variable: [wind]

# How keys are run, by how their names start: see support/key_trials.py. By default a design's go by `designs`, money by
# `money`, and any other by `tables`.
ways:
  criteria: designs
  terrain: designs
  uncertainty: designs
  land_use_share: designs
  prices.hourly_prices: designs
  prices.contract: designs
  prices.negative_prices: designs
  prices.curtailment.hours: designs
  prices.firm_share_by: designs
  robustness.all_scenarios: tables
  robustness: decisions
  portfolio: decisions
  zones: decisions
  grid_study: decisions
  electrification: decisions
  weather.fetch: downloads
  report.table_rows: tables
  report: pages

# What the plain study gets for the keys of some sections, by how their names start.
scenes:
  area: &places {sites: places.csv}
  exclusions: *places
  infrastructure: *places
  regions: *places
  land.: *places
  zones: &grid {sites: grid, weather: [{path: grid.nc, time_label: start}], land.resolution_m: 2000}
  weather.fetch: {weather: [{path: downloads}]}
  weather: {weather.0.path: other_weather.csv}
  measurements: &mast {sites: places.csv, weather: [{path: grid.nc, time_label: start}]}
  correlation: *mast
  rank_within: &rivals {sites: sites.csv, designs.utility_pv.dc_ac_ratio: [1, 1.1, 1.2, 1.3]}
  keep: *rivals
  report.table_rows: {<<: *rivals, report.table_rows: 1}
  robustness: {sites: sites.csv}
  portfolio.regional_minimums: {sites: sites.csv, prices.energy_price_per_mwh: 1}
  portfolio: {sites: sites.csv, prices.energy_price_per_mwh: 200}
  grid_study: {sites: sites.csv, designs.utility_pv.capacity_dc_kw: 5000}
  electrification:
    designs: {mini_grid: &off_grid {kind: pv_battery, load: {daily_kwh: 8}, max_loss_of_load: 0.04}, spare: {<<: *off_grid, load: {daily_kwh: 2}}}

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
  places.csv: |
    site_id,latitude,longitude
    a,-33,-71
    b,-33.01,-71
    c,-33,-70.9
  months.csv: |
    month,ghi_kwh_m2_day,wind_speed_100m
    1,8,7
    2,7,7
    3,6,7
    4,4,7
    5,3,7
    6,2.5,7
    7,2.5,7
    8,3,7
    9,4.5,7
    10,6,7
    11,7,7
    12,8,7
  unnamed.csv: |
    year,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec
    2021,7,7,6,6,5,5,5,6,6,7,7,8
  short_of_room.csv: |
    site_id,latitude,longitude,grid_distance_km,substation_headroom_mw
    a,-33,-71,10,1
    b,-33.01,-71,60,1
  plants.csv: |
    site_id,latitude,longitude,first_year,energy_mwh_2021
    p,-33,-71,2015,1700
  other_plants.csv: |
    site_id,latitude,longitude,first_year,energy_mwh_2021
    p,-33,-71,2015,1800
  bare_plants.csv: |
    site_id,latitude,longitude,first_year
    p,-33,-71,2015
  readings.csv: |
    site_id,year,energy_mwh
    p,2021,1600
  other_readings.csv: |
    site_id,year,energy_mwh
    p,2021,1750
  villages.csv: |
    site_id,latitude,longitude,households,grid_distance_km
    near,-33,-71,300,1
    far,-33.1,-71,60,200
  hamlets.csv: |
    site_id,latitude,longitude,population,grid_distance_km
    far,-33.1,-71,60,200
  metered_villages.csv: |
    site_id,latitude,longitude,households,annual_kwh,grid_distance_km
    near,-33,-71,300,200000,1
    far,-33.1,-71,60,30000,200
  buses.csv: |
    name,kv,load_mw,load_mvar,slack_pu,r1_pu,x1_pu,r0_pu,x0_pu
    source,110,,,1.0,0.005,0.05,0.01,0.08
    town,33,8,2,,,,,
  other_buses.csv: |
    name,kv,load_mw,load_mvar,slack_pu,r1_pu,x1_pu,r0_pu,x0_pu
    source,110,,,1.0,0.005,0.05,0.01,0.08
    town,33,4,1,,,,,
  branches.csv: |
    from_bus,to_bus,r_pu,x_pu,rating_mva
    source,town,0.01,0.3,40
  other_branches.csv: |
    from_bus,to_bus,r_pu,x_pu,rating_mva
    source,town,0.02,0.4,40
  rates.csv: |
    year,value,other,place
    2020,800,700,here
    2026,900,850,there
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
  area: {box: [-72, -34, -70, -32]}
  area.where: {at_least: 0}
  exclusions: {path: plots.gpkg, layer: one}
  infrastructure.lines: {path: lines.gpkg, layer: one}
  regions: {column: site_id}
  zones: {max_potential_mw: 5000}
  weather.fetch: {service: nsrdb, first_year: 2020}
  measurements: &measured {site_id: a, path: mast.csv, time_label: start}
  measurements.exclude: {start: "2021-02-01", end: "2021-02-10"}
  atlas.wind: {path: speeds.tif, height_m: 100}
  atlas.solar: {path: sun.tif}
  metered: {plants: plants.csv, designs: {built: {kind: utility_pv, capacity_dc_kw: 1000}}}
  grid_study: {buses: buses.csv, branches: branches.csv, bus: town, top: 1}
  electrification: {settlements: villages.csv, household_annual_kwh: 500}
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
  sites: [sites.csv]
  area.path: [other_plots.gpkg]
  area.layer: [one]
  area.crs: &datum ["EPSG:4248"]
  area.where.one_of: [["1"]]
  area.where.other_than: [["1"]]
  area.where.at_least: [1.5]
  area.where.at_most: [1.5]
  area.box: [[-72, -33.005, -70, -32]]
  area.country: [peru]
  exclusions.path: [other_plots.gpkg]
  exclusions.layer: [both]
  exclusions.crs: *datum
  exclusions.name: [park]
  exclusions.buffer_km: [2]
  exclusions.kinds: [[wind]]
  exclusions.values: [[10]]
  exclusions.above: [50]
  exclusions.below: [-1]
  exclusions.preset: [worldcover]
  terrain.path: [heights.tif]
  infrastructure.lines.path: [other_lines.gpkg]
  infrastructure.lines.layer: [both]
  infrastructure.lines.crs: *datum
  infrastructure.connect_to: [substation]
  regions.path: [other_plots.gpkg]
  regions.layer: [one]
  regions.crs: *datum
  regions.column: [latitude]
  land.resolution_m: [1000]
  land.class_width_ms: [0.5]
  land.min_patch_km2: [50]
  zones.min_potential_mw: [2400]
  zones.max_potential_mw: [2000]
  zones.resource_spread: [0]
  zones.max_detour_km: [0]
  zones.routes.resolution_m: [3000]
  zones.routes.avoid: [{park: 1}]
  zones.routes.hill_factor: [3]
  zones.routes.mountain_factor: [3]
  weather.path: [weather.csv]
  weather.name: [mine]
  weather.only_for: [wind]
  weather.time_label: [middle]
  weather.utc_offset_h: [1]
  weather.mapping: [{ghi: shaded}]
  weather.units: [{wind_speed_10m: knots}]
  weather.missing_values: [[15.0]]
  weather.latitude: [-33.1]
  weather.longitude: [-71.1]
  weather.elevation_m: [100]
  weather.variable: [wind_speed_100m]
  weather.mean_temp_air_c: [25]
  weather.rose: [[5, 1, 1, 1]]
  weather.max_distance_km: [0.5]
  weather.min_coverage: [0.99]
  weather.fetch.service: [nasa_power]
  weather.fetch.first_year: [2019]
  weather.fetch.last_year: [2021]
  weather.fetch.dataset: [nsrdb-GOES-full-disc-v4-0-0]
  measurements.site_id: [b]
  measurements.path: [other_mast.csv]
  measurements.mapping: [{wind_speed_80m: spare}]
  measurements.units: [{wind_speed_100m: knots, wind_speed_60m: knots}]
  measurements.utc_offset_h: [1]
  measurements.neighbours: [[b]]
  measurements.exclude.start: ["2021-01-20"]
  measurements.exclude.end: ["2021-02-20"]
  measurements.exclude.variables: [[wind_speed_60m]]
  measurements.reference: [second]
  measurements.nearby_cells: [1]
  measurements.min_correlation: [1]
  measurements.averaging: [daily]
  correlation.reference: [second]
  correlation.nearby_cells: [1]
  correlation.min_correlation: [1]
  correlation.averaging: [daily]
  atlas.wind.path: [other_speeds.tif]
  atlas.solar.path: [other_sun.tif]
  metered.plants: [other_plants.csv]
  metered.energy: [other_readings.csv]
  metered.designs: [{built: {kind: utility_pv, capacity_dc_kw: 900}}]
  rank_within: [[region]]
  robustness.draws: [20]
  robustness.seed: [1]
  robustness.top: [2]
  robustness.shared_opex: [0.9]
  portfolio.maximise: [capacity_kw]
  portfolio.minimise: [capex]
  portfolio.budget: [1000]
  portfolio.min_energy_mwh: [1.0e+9]
  portfolio.max_projects: [1]
  portfolio.regional_minimums.region: [south]
  portfolio.regional_minimums.of: [capacity_factor]
  portfolio.regional_minimums.at_least: [2]
  report.sheets: [1]
  report.dossiers: [1]
  report.table_rows: [8]
  grid_study.network: [other_network.json]
  grid_study.buses: [other_buses.csv]
  grid_study.branches: [other_branches.csv]
  grid_study.bus: [source]
  grid_study.top: [2]
  grid_study.sites: [[b]]
  grid_study.voltage_limit: [0.001]
  grid_study.held_voltage_pu: [{a: [1, 1.02]}]
  grid_study.breaker_ka: [0.1]
  grid_study.lightning.max_shielding_failure: [0.0001]
  grid_study.lightning.bil_kv: [170]
  electrification.settlements: [metered_villages.csv]
  electrification.mini_grid: [spare]
  electrification.home_system: [spare]
  electrification.max_loss_of_load: [0.001]
  electrification.max_grid_distance_km: [0.5]
  electrification.max_site_distance_km: [5]
  prices.units_per_usd.values: [{2020: 2, 2021: 3}]
  prices.units_per_usd.path: [index.csv]
  prices.units_per_usd.column: [other]
  prices.units_per_usd.where: [{place: here}]
  prices.units_per_usd.currency: [EUR]
  prices.hourly_prices.path: [two_years.csv]
  prices.hourly_prices.column: [south]
  prices.hourly_prices.unit: [cUSD/kWh]
  prices.hourly_prices.exchange_rate: [1.1]
  prices.hourly_prices.time_zone: [Etc/GMT+4]
  prices.utility_pv.items.per: [kw_ac]
  prices.utility_pv.items.prices: [{fixed: 700, utility_pv: 600, "": 500}]
  prices.utility_pv.items.by: [design]
  prices.utility_pv.items.quote: [own]
  prices.utility_pv.items.of: [[plant]]
  prices.utility_pv.items.table: [items.csv]
  prices.utility_pv.items.columns: [{price: other}]
  prices.utility_pv.items.group: [works]
  prices.utility_pv.items.currency: [CLP]
  prices.utility_pv.items.date: ["2020-01-01"]
  prices.utility_pv.items.source: [a quote]
  prices.utility_pv.items.index: [own]
  prices.utility_pv.items.learning: [own]
  prices.utility_pv.items.factor: [slope_deg]
  prices.utility_pv.items.vat: [true]
  prices.utility_pv.items.when: [{mounting: single_axis}]
  prices.utility_pv.items.if_known: [road_km]
  prices.utility_pv.items.unless_known: [[grid_km]]
  prices.utility_pv.items.years: [[0, 13]]
  prices.utility_pv.items.scale.by: [kw_ac]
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

# What makes a key apply that does nothing alone. It must then change a result. `design` is the key's own. With
# `within`, the key is tried in that section.
beside:
  - keys: {area: path country, regions: path}
    give: {area: null, regions: null}
  - keys: {area: layer crs, area.where: one_of other_than at_least at_most}
    give: {area: {path: plots.gpkg, layer: both, where: {own: {at_least: 0}}}}
  - keys: {exclusions: values above below preset}
    give: {exclusions: [{path: classes.tif}]}
  - keys: {infrastructure: connect_to route_factor}
    give: {infrastructure: {lines: other_lines.gpkg, substations: substations.gpkg}}
  - keys: {regions: layer crs}
    give: {regions: {path: plots.gpkg, layer: both}}
  - keys: {land: resolution_m}
    give: {terrain: heights.tif}
  - keys: {land: min_patch_km2}
    give: {<<: *grid, land.resolution_m: 500, terrain: heights.tif}
  - keys: {land: class_width_ms}
    give: {<<: *grid, atlas.wind: {path: speeds.tif, height_m: 100}}
  - keys: {zones: max_detour_km, zones.routes: resolution_m avoid hill_factor mountain_factor}
    give: {infrastructure.substations: substations.gpkg, exclusions: [{path: park.gpkg}], terrain: {path: heights.tif, flat_deg: 20}, zones.routes.resolution_m: 1000}
  - keys: {weather: only_for}
    give: {weather: [{path: weather.csv, latitude: -33, longitude: -71, time_label: start}, {path: grid.nc, time_label: start}]}
  - keys: {weather: mean_temp_air_c rose}
    give: {weather.0: {path: months.csv, latitude: -33, longitude: -71, mean_temp_air_c: 15}}
  - keys: {weather: variable}
    give: {weather.0: {path: unnamed.csv, variable: wind_speed_10m, latitude: -33, longitude: -71, mean_temp_air_c: 15}}
  - keys: {weather: max_distance_km}
    give: {sites: sites.csv}
  - keys: {weather: min_coverage}
    give: {weather.0.path: gappy_weather.csv}
  - keys: {correlation: method sectors averaging nearby_cells min_correlation}
    give: {measurements: [*measured]}
  - keys: {measurements: reference, correlation: reference}
    give: {measurements: [*measured], weather: [{path: grid.nc, time_label: start}, {path: weather.csv, name: second, latitude: -33, longitude: -71, time_label: start}]}
  - keys: {metered: energy}
    give: {metered.plants: bare_plants.csv, metered.energy: readings.csv}
  - keys: {robustness: seed top shared_capex site_capex shared_opex shared_price site_price}
    give: {robustness: {draws: 2000, top: 1}, rank_by: npv, prices.utility_pv.running.line: {price: 200000, per: grid_km}}
  - keys: {portfolio: maximise}
    give: {prices.energy_price_per_mwh: 1}
  - keys: {portfolio: minimise}
    give: {portfolio.min_energy_mwh: 1}
  - keys: {portfolio: within_headroom}
    give: {sites: short_of_room.csv}
  - keys: {report: dossiers}
    give: {report: {sheets: 1, dossiers: 0}}
  - keys: {grid_study: network}
    give: {grid_study: {network: network.json, bus: town, top: 1}}
  - keys: {grid_study: sites}
    give: {grid_study: {buses: buses.csv, branches: branches.csv, bus: town, sites: [a]}}
  - keys: {grid_study: together}
    give: {grid_study.top: 2}
  - keys: {grid_study.lightning: shield_angle_deg max_shielding_failure arrester_kv leads_kv margin}
    give: {grid_study.lightning: {shield_wire_height_m: 30, bil_kv: 170, arrester_kv: 100}}
  - keys: {electrification: people_per_household}
    give: {electrification.settlements: hamlets.csv, electrification.people_per_household: 4}
  - keys: {electrification: home_system_cost_factor}
    give: {electrification.home_system: spare}
  - keys: {prices.units_per_usd: value}
    give: {prices.currency: own}
  - keys: {prices.units_per_usd: values}
    give: {prices: {currency: own, units_per_usd: {own: {values: {2020: 2}}}}}
  - keys: {prices.units_per_usd: path column where}
    give: {prices: {currency: own, units_per_usd: {own: {path: rates.csv}}}}
  - keys: {prices.units_per_usd: percent_per_year currency}
    within: prices.series.own
    give: {prices: {units_per_usd: {EUR: {2020: 0.8, 2021: 0.9}}, series: {own: {values: {2020: 2, 2021: 3}}}, utility_pv: {items: {own: {price: 900, per: kw, date: "2020-01-01", index: own}}}}}
  - keys: {prices.hourly_prices: column}
    give: {prices.hourly_prices: {path: node_prices.csv, column: north}}
  - keys: {prices.hourly_prices: years}
    give: {prices.hourly_prices.path: two_years.csv, finance.start_year: 2021}
  - keys: {prices.utility_pv.items: by}
    give: {prices.utility_pv.items.own.prices: {utility_pv: 600}}
  - keys: {prices.utility_pv.items: share of}
    give: {prices.utility_pv.items: {plant: {price: 900, per: kw}, land: {price: 90, per: kw}, own: {share: 0.1}}}
  - keys: {prices.utility_pv.items: quote}
    give: {prices.series: {own: 700, first: 800}, prices.utility_pv.items.own: {quote: first, per: kw}}
  - keys: {prices.utility_pv.items: table}
    give: {prices.utility_pv.items: {plant: {price: 900, per: kw}}}
  - keys: {prices.utility_pv.items: columns}
    give: {prices.utility_pv.items.own: {table: items.csv}}
  - keys: {prices.utility_pv.items: group}
    give: {prices.utility_pv.items.fence: {price: 9, per: kw, group: works}, factors.costs: {works: 2}}
  - keys: {prices.utility_pv.items: currency}
    give: {prices.units_per_usd: {CLP: 900}}
  - keys: {prices.utility_pv.items: index learning}
    give: {prices.valuation_date: "2026-01-01", prices.series.own: index.csv, prices.learning_curves.own: {learning_rate: 0.2, base_year: 2020, cumulative: 700, added: 130, growth: {2021: 0.1}}, prices.utility_pv.items.own.date: "2021-01-01"}
  - keys: {prices.utility_pv.items: vat}
    give: {prices.vat_rate: 0.19, prices.vat_recovered: false}
  - keys: {prices.utility_pv.items: duty}
    give: {prices.utility_pv.items.own.imported: cif}
  - keys: {prices.utility_pv.items: depreciable}
    give: {finance.tax_rate: 0.3}
  - keys: {prices.utility_pv.items: yearly}
    within: prices.utility_pv.adjust.fence
    give: {prices.utility_pv.adjust.fence: {price: 9, per: kw}}
  - keys: {prices.utility_pv.items: escalation on_book_value}
    within: prices.utility_pv.running.own
    give: {prices.utility_pv.running.own: {price: 9, per: kw}}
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
    weather: max_distance_km min_coverage
    grid_study: together
    prices.utility_pv.items: optional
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
    prices.utility_pv.items: group source certainty
    factors: opex_follows_capex
    rooftop_pv: module_mass_kg power_tolerance
    pv_battery: module_mass_kg power_tolerance
  It has one value:
    utility_pv.energy: method

# Keys that are always refused, by a message about their section.
refused:
  hybrid.energy: annual_mwh monthly_mwh annual_kwh_per_kw mwh_by_year

# Keys that the sweep cannot try, by the reason.
left_out:
  It acts only once that much time has passed, and tests are not timed:
    portfolio: time_limit_s
    weather.fetch: max_wait_minutes
