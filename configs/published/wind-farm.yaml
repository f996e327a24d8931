# Páramo Grande, Ecuador, on 40 m towers (Ortiz Bazantes 1997). docs/published.md has the errata.
name: wind-farm
weather:
  - {path: wind-farm/wind_40m.csv, latitude: -0.4865, longitude: -78.6314, elevation_m: 3413, mean_temp_air_c: 9.8}
sites: wind-farm/sites.csv
designs:
  farm:
    kind: wind
    turbine:
      name: ESI-54-S
      curve: wind-farm/power_curve_esi54s.csv
      rated_kw: 80
      rotor_diameter_m: 15.24
      regulation: stall
      curve_density_kg_m3: 1.177
      cut_in_ms: 3.6
      cut_out_ms: 25
    hub_height_m: 40
    turbines: 90
    layout: {rows: 3, spacing_d: 3.1, row_spacing_d: 15}
    energy_rose: wind-farm/energy_rose.csv
    generator: {type: induction, voltage_v: 480}
    conductors: wind-farm/conductors.csv
    collector: {voltage_kv: 23, lv_conductor: al_4_0, mv_conductor: cu_2_25kv, link_m: 227, tan_delta: 0.008,
                capacitive_ohm_km: 16148}
    connection:
      choose: nearest
      conductor: acsr_4_0
      substations:
        - {name: Adelca, bus_kv: [46, 6.3], distance_km: 7.2}
        - {name: Machachi 23, bus_kv: [46, 23], distance_km: 10, rating_mva: 20, peak_mva: 8.5, growth_per_year: 0.0325}
        - {name: Machachi 6.3, bus_kv: [23, 6.3], distance_km: 10, available: false}
    lengths: {lv_trench_m: 4300, mv_trench_m: 3400, lv_conductor_m: 42800, mv_conductor_m: 10200, site_road_km: 10}
    degradation_per_year: 0
prices: wind-farm/prices.yaml
finance: wind-farm/finance.yaml
# With the extra `grid`, this adds the load flow, faults and lightning:
# grid_study: {buses: wind-farm/buses.csv, branches: wind-farm/branches.csv, bus: MACHA23,
#              lightning: {shield_wire_height_m: 13.5, bil_kv: 150}}
scenarios:
  published:
    designs:
      farm: {energy: {mwh_by_year: [8495, 11087, 15002, 6660]}}
  # Thin air lowers the curve, each year's speeds meet the curve, and load losses go with the square of energy.
  corrected:
    designs:
      farm:
        energy:
          gross_mwh: 12059
          gross_factor: 0.738318  # 0.869 / 1.177
          measured_mean_ms: 5.3
          long_term_means_ms: [5.0, 5.5, 6.2, 4.6]
          wake_loss: 0.0906
          fixed_loss_mwh: 173.37
          load_loss: 0.0426
          loss_reference_mwh: 10967
