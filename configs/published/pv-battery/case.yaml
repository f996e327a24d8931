# Inputs of the worked example. docs/published.md has the errata.
# "inferred" = not printed in the publication, but it reproduces the printed results.
# "added"    = not from the publication; needed to exercise the corrected method.
id: pv-battery
title: Stand-alone PV with a lead-acid bank for the cultural centre of Anapoima, Colombia
source: Duarte Castillo, Universidad Nacional Abierta y a Distancia (UNAD), 2017
currency: COP   # 2017 prices

site:
  latitude_deg: 4.5487892
  longitude_deg: -74.535620
  elevation_m: 710              # also printed as 688 and 700; the satellite cell averages 1431
  roof_area_m2: 990
  usable_roof_area_m2: 800
  roof_rise_m: 4.23
  roof_run_m: 7.5
  south_bearing_deg: 180.27
  roof_bearing_deg: 137.06      # bearing of the roof edge; only the size of the offset is reliable
  # Irradiation and satellite_t_mean_c: NASA SSE (Tables 6, 7, 30). Other columns: IDEAM station
  # at 810 m (Tables 8-11, 13, 14); t_max_c and t_min_c are monthly extremes.
  weather_file: monthly_weather.csv

load:                           # step 1
  # Annex 4 (baseline) and Table 21 (efficient). Three cells of Table 21 contradict their own row
  # totals, and the file follows the totals: 8 library fans (9 printed), 16 computer-room LED
  # panels (18 printed), projector 0.15 h (0.35 printed).
  inventory_file: load_inventory.csv
  bills_file: bills.csv         # Annex 5
  days_per_month: 30
  design_scenario: efficient
  design_divisor: 0.9
  safety_margin: 0.15           # reported only
  operating_hours_per_day: 12   # inferred; reported mean power only
  design_energy_wh_day: 66111.11  # override carried through the publication (59,500 / 0.9)
  opening_hours: [8.5, 17]      # Monday to Saturday; for building an hourly profile
  peak_w: null                  # optional override of the connected load
  simultaneity: 1.0
  power_factor: 1.0
  surge_w: 1521                 # motor starts, 0.5 s; not derivable from the inventory

irradiation:                    # steps 2 and 3
  tilt_deg: 30                  # roof pitch, rounded up
  azimuth_from_south_deg: 43    # sign immaterial in the closed-form factors
  optimum_tilt_deg: 23          # chosen by hand; used in FI
  gain_tilt_deg: 30             # inferred: the tilt that gives the printed tilt gain
  annual_mean_ghi_kwh_m2_day: 4.82
  shading_factor: 1.0
  # Overrides that reproduce the printed chain. Both are wrong (errata E4, E5).
  fi_override: 1.058835
  design_irradiation_kwh_m2_day: 5.5416166

array:                          # steps 4 and 5
  system_type: inverter_battery
  performance_ratio: 0.6
  max_oversize: 1.2
  rating_basis: noct            # the publication tests the NOCT power against the window (E8)
  modules_in_series: 17
  strings: 5
  blocking_diode_drop_v: 1.5
  min_voltage_v: 230
  cell_temperature_check: {ambient_c: 25, irradiance_w_m2: 1000}

module:                         # Figure 28; the Annex 6 data sheet is for a sister product (E11)
  name: Trina TSM-325 PEG14, 72 multicrystalline cells
  stc: {p_w: 325, vmp_v: 37.4, imp_a: 8.69, voc_v: 46.1, isc_a: 9.14}
  noct: {p_w: 241, vmp_v: 34.7, imp_a: 6.94, voc_v: 42.6, isc_a: 7.38}
  noct_c: 44
  area_m2: 1.962176
  mass_kg: 28.0
  power_tolerance: 0.02
  isc_coeff_pct_k: 0.05
  voc_coeff_pct_k: -0.32
  pmp_coeff_pct_k: -0.41        # Annex 6
  max_series_fuse_a: 15         # Annex 6
  max_system_v: 1000            # Annex 6

battery:                        # step 6
  bus_voltage_v: 230
  autonomy_days: 2
  max_depth_of_discharge: 0.6
  inverter_efficiency: 0.98
  battery_controller_efficiency: 0.9
  min_temperature_c: 14.8       # lowest t_min_c
  cell:
    name: TAB 8 TOPzS 1000, vented tubular lead-acid
    voltage_v: 2
    capacity_ah: 1300           # the rating used in the publication; discharge rate not stated (E13)
    c10_ah: 1000
    cycle_life: 1200
    cycle_life_depth: 0.6
    service_life_years: [9, 12]

inverter:                       # step 8
  catalogue_file: inverters.csv # Annex 7

cables:                         # steps 9 and 10
  total_drop_pct: 1.5
  current_factor: 1.25
  conductivity_m_ohm_mm2: 45    # copper at 90 C
  insulation: xlpe
  ambient_c: 50
  fuse_margin: 0.40
  ampacity_file: ampacity.csv   # Annex 8: UNE 20460-5-523, copper, method B1, 40 C air
  awg_file: awg.csv             # inferred: the usual 75 C copper ratings give the printed gauges
  temperature_factor:           # Annex 8
    ambient_c: [10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80]
    xlpe: [1.26, 1.22, 1.18, 1.14, 1.10, 1.05, 1.00, 0.95, 0.89, 0.84, 0.77, 0.71, 0.63, 0.55, 0.45]
    pvc: [1.41, 1.35, 1.29, 1.22, 1.15, 1.08, 1.00, 0.91, 0.82, 0.71, 0.58]
  grouping_factor:              # Annex 8, circuits bunched in one conduit
    circuits: [1, 2, 3, 4, 6, 9, 12, 16, 20]
    factor: [1.00, 0.80, 0.70, 0.70, 0.55, 0.50, 0.45, 0.40, 0.40]
  runs:   # published_* is what the publication puts in its formulas (E16, E17)
    - {id: string, length_m: 15, circuits: 5, published_current_a: 9.14, published_voltage_v: 46.1}
    - {id: array, length_m: 20, circuits: 1, published_current_a: 45.7, published_voltage_v: 776.2}
    - {id: battery, length_m: 12, circuits: 1, published_current_a: 24, published_voltage_v: 230}
    - {id: ac, length_m: 25, circuits: 1, published_current_a: 24, published_voltage_v: 230}

budget:                         # step 11
  items_file: cost_items.csv    # Table 24; read the code column as text
  vat_rate: 0.19
  overhead_rate: 0.075
  financial_services_rate: 0.06

finance:                        # steps 12 and 13 (Figure 39, Tables 25 and 26)
  horizon_years: 30
  yield_basis_w: 20485          # the NOCT array power
  specific_yield_kwh_kw: 1100   # inferred
  end_of_warranty_fraction: 0.80
  warranty_years: 25
  energy_price_per_kwh: 534.29
  energy_price_escalation: 0.0875
  inflation: 0.034
  opex_escalation: 0.00034      # inferred: inflation divided by 100 (E22)
  maintenance_rate: 0.0045      # inferred share of capex
  insurance_rate: 0.0015        # inferred share of capex
  tax_credit_rate: 0.04         # inferred share of capex
  tax_credit_year: 2
  income_tax_rate: 0.0
  depreciation_years: 7
  equity_share: 0.95
  grant: 0
  loan_rate: 0.035              # nominal, compounded monthly
  loan_years: 7

corrected:                      # all added; used by the checks with mode "corrected"
  transposition: {albedo: 0.2, surface_azimuth_deg: 137}   # clockwise from north
  design_irradiation_kwh_m2_day: 3.9   # rounded worst month in the array plane
  rating_basis: stc
  autonomy_days: 3
  end_of_life_capacity: 0.8
  controller_efficiency: 0.98
  fuse_ratings_a: [10, 12, 15, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 355, 400]
  finance:                      # replaces the same keys above; capex and energy stay as published
    opex_escalation: 0.034
    tax_credit_rate: 0.0
    discount_rate: 0.10         # nominal
    replacements:               # cost = chapter total, escalated with inflation
      - {chapter: battery, life_years: 10}
      - {chapter: inverter, life_years: 15}
  dispatch:                     # step 14: ten synthetic days with a dull spell, one pass
    series_file: dispatch_series.csv
    array_stc_w: 27625
    pv_derate: 0.80             # pv_dc = array_stc_w * pv_derate * poa / 1000
    battery_kwh: 299.0          # 230 V x 1300 Ah
    max_depth_of_discharge: 0.6
    round_trip_efficiency: 0.81
    max_charge_kw: 10
    max_discharge_kw: 25
    inverter_kw: 20
    inverter_efficiency: 0.98
    initial_soc: 1.0
    calendar_life_years: 10
    load_scale: 1.0
    grid: false
