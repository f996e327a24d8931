# El Descanso, Ecuador (Herrera Molina 2016). docs/published.md has the errata.
name: pv-plant-price
weather:
  - {path: pv-plant-price/typical_day_ghi.csv, variable: ghi, utc_offset_h: -5,
     <<: &place {latitude: -3.2, longitude: -79.2, elevation_m: 2300}}
  - {path: pv-plant-price/monthly_temperature.csv, <<: *place}
sites: pv-plant-price/sites.csv
designs:
  plant:
    kind: utility_pv
    modules: pv-plant-price/module_catalogue.csv
    inverters: pv-plant-price/inverter_catalogue.csv
    strings: {coldest_air_c: 1.5, hottest_air_c: 30.7}
    wiring: {collector_kv: 22}
prices: pv-plant-price/prices.yaml
finance: pv-plant-price/finance.yaml
scenarios:
  published:
    designs:
      plant:
        module: jinko_jkm250p
        inverter: sma_sc500cp
        strings: {modules_in_series: 18, per_inverter: 124, inverters: 2}
        tilt_deg: 10
        noct_c: 45
        energy:
          irradiation: horizontal
          losses: {angular: 0.03, mismatch: 0.03, soiling: 0.04, inverter: 0.03, wiring: 0.01, transformer: 0.05, mppt: 0.02}
          combine: added
          cell_temperature: daylight_mean
          air_temperature: whole_day
  # Every module on every inverter, at three tilts, hour by hour.
  searched:
    designs:
      plant: {target_dc_kw: 1000, tilt_deg: [5, 10, 15]}
