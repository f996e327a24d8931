# The cultural centre of Anapoima, Colombia (Duarte Castillo 2017), audited as it was designed.
# docs/published.md has the errata. The published cables are not fit for construction; those sized here differ.
name: pv-battery
weather:
  - {path: pv-battery/monthly_weather.csv, latitude: 4.5487892, longitude: -74.535620}
sites: pv-battery/sites.csv
designs:
  cultural_centre:
    kind: pv_battery
    sizing: worst_month
    load: {inventory: pv-battery/load_inventory.csv, opening_hours: [8.5, 17], open_days: 6, surge_kw: 1.521}
    roof: {area_m2: 800, bearing_deg: 137.06, south_bearing_deg: 180.27}
    tilt_deg: 30  # the roof's pitch, rounded up
    module:
      name: Trina TSM-325 PEG14
      technology: poly
      power_w: 325
      vmp_v: 37.4
      imp_a: 8.69
      voc_v: 46.1
      isc_a: 9.14
      power_coefficient_per_k: -0.0041
      vmp_coefficient_per_k: -0.0041
      voc_coefficient_per_k: -0.0032
      isc_coefficient_per_k: 0.0005
      noct_c: 44
      length_m: 1.978
      width_m: 0.992
      max_fuse_a: 15
    modules_in_series: 17
    strings: 5
    coldest_cell_c: 14.8
    hottest_cell_c: 66.6
    inverters: pv-battery/catalogue.csv
    inverter_efficiency: 0.98
    battery:
      chemistry: lead_acid
      depth_of_discharge: 0.6
      bus_v: 230
      lowest_temperature_c: 14.8
      end_of_life_capacity: 1  # E12
      cells: {name: TAB 8 TOPzS 1000, voltage_v: 2, capacity_ah: 1300}  # E13
    battery_kwh: 299
    worst_month:
      autonomy_days: 2
      storage_efficiency: 0.9
      design_kwh_day: 66.11111  # E2
      irradiation_kwh_m2_day: 5.5416166  # E4, E5
    wiring:
      conductivity_m_ohm_mm2: 45
      max_drop: 0.015
      string_length_m: 15
      array_length_m: 20
      battery_length_m: 12
      ac_length_m: 25
      diode_drop_v: 1.5
    energy: {annual_mwh: 22.5335}  # 20.485 kW at NOCT × 1,100 hours (E20)
    degradation_per_year: 0.00833333333333  # to 80 % in year 25
prices: pv-battery/prices.yaml
finance: pv-battery/finance.yaml
scenarios:
  published: {}
  # The bank and the inverter are replaced, running costs follow inflation, and there is no tax credit.
  corrected:
    finance: {opex_escalation: 0.034, tax_credit: 0}
    prices:
      pv_battery: {adjust: {battery: {life_years: 10}, inverter: {life_years: 15}}}
