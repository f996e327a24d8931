# Three households of Quito (Naranjo Vargas 2022), audited as they were designed. docs/published.md has the errata.
name: rooftop-net-metering
weather:
  - {path: rooftop-net-metering/irradiation.csv, latitude: -0.2012, longitude: -78.5, mean_temp_air_c: 13.9}
sites: rooftop-net-metering/sites.csv
designs:
  A1: &household
    kind: rooftop_pv
    load: {band_kwh_month: [501, 900]}
    module:
      name: Solarcom SM 380
      power_w: 380
      vmp_v: 41.2
      imp_a: 9.22
      voc_v: 49.0
      isc_a: 9.82
      power_coefficient_per_k: -0.0039
      vmp_coefficient_per_k: -0.0039
      voc_coefficient_per_k: -0.003
      isc_coefficient_per_k: 0.0005
      noct_c: 45
      length_m: 1.956
      width_m: 0.992
      max_system_v: 1500
      max_fuse_a: 15
    module_count: 15
    inverters: rooftop-net-metering/catalogue.csv
    inverter: MOD 6000TL3-X
    supply: {voltage_v: 220, phases: 3, frequency_hz: 60}
    max_capacity_kw: 100
    mounting: rows
    coldest_cell_c: 0
    hottest_cell_c: 70
    wiring: {sizes: awg, conductivity_m_ohm_mm2: 44.444}
    # The printed K (E1), and the printed PR of 0.70 on modules rated 4.329 % above their nameplate (E3).
    energy: {irradiation: closed_form, gain: 0.9965, performance_ratio: 0.730303}
    degradation_per_year: 0  # that PR holds the ageing of mid-life (E4)
  B:
    <<: *household
    load: {band_kwh_month: [251, 350]}
    module_count: 7
    inverter: MIC 3000TL-X
    supply: &single_phase {voltage_v: 220, phases: 1, frequency_hz: 60}
  D:
    <<: *household
    load: {band_kwh_month: [101, 150]}
    module_count: 2
    inverter: MIC 1000TL-X
    supply: *single_phase
prices: rooftop-net-metering/prices.yaml
finance: rooftop-net-metering/finance.yaml
rank_by: equity_npv
rank_within: [design]
scenarios:
  published:
    prices:
      tariff: {blocks: rooftop-net-metering/tariff_blocks.csv, scheme: block_rate}  # E15
      # The publication buys 14 AWG throughout, and for A1 a 16 A breaker. Neither is safe (E13), so the audit
      # lists larger ones. They are priced here as it bought them.
      rooftop_pv:
        adjust: &as_bought
          cable: {price: 0.40}
          breaker: {by: design, prices: {A1: 18.18, B: 20, D: 18.18}}
          rcd: {by: design, prices: {A1: 20.90, B: 25, D: 20.90}}
  corrected:
    designs:
      A1: &corrected
        energy:
          gain: null
          performance_ratio: null
          losses: {soiling: 0.08, angular_and_spectral: 0.02, inverter: 0.03, wiring: 0.03}
          cell_temperature: full_sun
          air_temperature: whole_day
        noct_c: 45
        degradation_per_year: 0.005
      B: *corrected
      D: *corrected
    prices:
      tariff: {blocks: rooftop-net-metering/tariff_blocks.csv, scheme: net_metering}
      rooftop_pv: {adjust: {<<: *as_bought, inverter: {years: [0, 13]}}}
