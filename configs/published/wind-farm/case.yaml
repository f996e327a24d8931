# The worked example of Ortiz Bazantes (1997). docs/published.md lists the errata.
# Table, figure and equation numbers are the publication's. Money is US dollars of 1996.
# Marks used in the comments:
#   [given]    a published intermediate result that cannot be rebuilt from published data; use it as an input
#   [inferred] not printed; backed out of published results
#   [assumed]  not in the publication; fixed here so that a corrected method has a test value
id: wind-farm
source: Ortiz Bazantes, Escuela Politécnica Nacional, 1997
description: >
  Two high-Andean wind farms of rebuilt 80 kW induction turbines, connected at 23 kV to the Machachi
  substation of the Quito utility: Páramo Grande (Aychapicho, 90 units) and Cotopaxi (60 units).

files:
  stations: stations.csv                  # Table 2.4A; the latitude of Aerop. Loja is printed as north, corrected to south
  reference_monthly: reference_monthly.csv  # Tables A2.1, A2.2; m/s at 10 m, three readings a day; blank = missing
  daily_speeds: daily_speeds_1996.csv     # Table A3.1; daily means in m/s, 1 Feb to 30 Sep; hourly data were not published
  daily_izobamba: daily_izobamba_1996_03.csv  # Fig. 3.23; m/s
  histograms: speed_histograms.csv        # Tables 3.18, 3.19, 3.21; 5832 measured hours scaled to 8784 and rounded; bin 0 is "<1"
  wind_roses: wind_roses.csv              # Figs. 5.5 to 5.8; the last column is faulty (erratum 14)
  shear_monthly: shear_monthly.csv        # Fig. 3.21; exponents for speeds above 4 m/s
  power_curve: power_curve_esi54s.csv     # Table 4.7, at the maker's test site
  conductors: conductors.csv              # Ch. 6, Tables 8.1 to 8.4, Annex 8; ohms of al_2_0 and acsr_3_0 are converted from per unit; the al_4_0 ampacity is not printed
  cost_items: cost_items.csv              # Tables 8.1 to 8.4 restated per driver, with unrounded unit costs [inferred]; a text unit cost means the price of that conductor of the plant

screening:
  min_mean_speed_ms: 4.0
  prefeasibility_typical_days:            # Tables 2.7, 2.8; blocks are [hours per day, speed m/s, output kW]
    - {months: 9, blocks: [[4, 8, 25], [6, 10, 36], [14, 0, 0]]}
    - {months: 3, blocks: [[4, 12, 60], [6, 15, 75], [14, 8, 25]]}

masts:                                    # Tables 3.1 to 3.6
  mast1: {lat_deg: -0.4778, lon_deg: -78.6369, elevation_m: 3350, heights_m: [10, 26]}
  mast2: {lat_deg: -0.4833, lon_deg: -78.6228, elevation_m: 3300, heights_m: [10, 26, 40]}
  mast3: {lat_deg: -0.4883, lon_deg: -78.6375, elevation_m: 3500, heights_m: [10, 26]}
  mast4: {lat_deg: -0.4964, lon_deg: -78.6283, elevation_m: 3500, heights_m: [10, 26]}
  izobamba: {lat_deg: -0.3644, lon_deg: -78.6036, elevation_m: 3052, heights_m: [10]}
  cotopaxi: {lat_deg: -0.6117, lon_deg: -78.5839, elevation_m: 3540, heights_m: [26]}
shear_exponent: 0.31                      # Páramo Grande mean, also applied to Cotopaxi

mcp:
  site_series: mean of mast1_26m, mast2_26m, mast3_26m and mast4_26m
  min_correlation: 0.8
  published_window: ['1996-08-01', '1996-08-31']
  valid_window: ['1996-04-01', '1996-09-30']   # earlier cotopaxi_26m values are synthetic (erratum 7)
  published_fit: {intercept: -3.556, slope: 1.647}    # eq. 42
  station_to_mast: {a: 1.46, b: 0.137}    # eq. 41 [given]; v_mast = a exp(b v_station), both at 26 m
  station_height_m: 10
  mast_height_m: 26
  reference_years: [1989, 1990, 1991, 1992]    # 1993 is left out; the four years repeat over the life

turbines:                                 # Tables 4.1, 4.2, Annex 5
  esi54s:
    rated_kw: 80
    rotor_diameter_m: 15.24
    listed_hub_height_m: 26               # the data sheet in section 4.1 says 24
    cut_in_ms: 3.6
    rated_speed_ms: 12                    # the curve reaches 80 kW only at 17.9 m/s
    cut_out_ms: 25                        # [assumed]; the 25 m/s bin still produces
    regulation: stall                     # [assumed]; fixed speed, 87 rpm
    curve_density_kg_m3: 1.177            # [inferred] from the ratios of Table 4.7; test site at 122 m
    voltage_v: 480
    power_factor: 0.87
    price: 22800
    currency: USD
    life_years: 20
  bouma75:                                # no power curve is legible
    rated_kw: 75
    rotor_diameter_m: 16                  # Annex 5; Table 4.2 says 17
    listed_hub_height_m: 24
    cut_in_ms: 4
    rated_speed_ms: 14
    voltage_v: 380
    price: 140000
    currency: NLG
    life_years: 30
turbine_selection:
  currency_per_usd: {USD: 1, NLG: 1.72, ECS: 3340}
  discount_rate: 0.10
  price_increase_per_m: 0.004
  base_hub_height_m: 26
  annual_kwh:                             # Table 4.4 [given]; one free-standing turbine, by hub height
    paramo_grande: {esi54s: {26: 81826, 40: 116633}, bouma75: {26: 76761, 40: 109384}}
    cotopaxi: {esi54s: {40: 124476}, bouma75: {40: 116734}}
  mast2_40m_period: {energy_kwh: 77649, hours: 5832}                     # Annex 7 [given]
  mast_annual_kwh_26m: {mast1: 82814, mast2: 81826, mast3: 105152, mast4: 96410}   # Annex 7 [given]

market:
  placeable_mwh_per_month: {A_base: 21600, B_below_thermal: 5800, C_displace_thermal: 8000}  # Table 3.32 [given]
  utility_hydro: {run_of_river_kw: 30000, run_of_river_mwh_month: 21611, regulated_kw: 34500, regulated_mwh_month: 2896}
  utility_min_demand_mw: 105
  national_consumption_gwh: {1995: 6175, 2010: 11380}   # Table 3.25, low growth
  thermal_plant:                          # Tables 3.34, 3.35, G. Hernández; costs in sucres (ECS)
    energy_mwh: 73667
    fuel_gal: {diesel: 301186, bunker: 4283382}
    lubricants_ecs: 416839540
    spares_ecs: 1085000000
  fuel_ecs_per_gal:
    subsidised: {diesel: 590, bunker: 430}     # the text swaps the two; the table's totals need this order
    market: {diesel: 2420, bunker: 1482}
  bulk_tariff_46kv_ecs:                   # Table 8.14; the block headings are damaged and the buyer's load factor is not printed
    demand_per_kw: 10000
    excess_demand_per_kw: 14000
    energy_blocks_per_kwh: [75, 87, 67]   # read as first 250 kWh/kW, next 250 kWh/kW, rest
  bulk_mean_price_ecs_kwh: 110            # [given]
  reference_prices_usd_kwh: {liberalised_market: 0.07, thermal_contracts: 0.10}

layout:
  turbines_per_row: 30
  turbines_per_unit_substation: 10
  lv_wires: 4                             # [inferred]; three phases and a neutral
  row_spacing_d: 15
  prevailing_direction_deg: 165
  spacing_study:                          # section 5.1, one row of Páramo Grande at 40 m
    turbine_annual_kwh: 149882
    price_usd_kwh: 0.05
    discount_rate: 0.10
    years: 20
    trench_usd_m: 3
    in_row_loss_pct: {a: 46.17, b: 4.77}          # eq. 33 [given]; a Dc^-b
    wake_cost_usd: {a: 1874979, b: 4.15}          # eq. 34 [given]
    joule_cost_usd_per_d: 4519                    # eq. 35
    investment_usd_per_d: 18516                   # eq. 36
  jensen: {thrust_coefficient: 0.75, decay: 0.075, direction_step_deg: 1}   # [assumed]; flat terrain, aligned rectangular grid

electrical:
  base_mva: 100
  mv_kv: 23
  coincidence_factor: 1
  unit_transformer: {kva: 1000, r_pct: 0.9, x_pct: 5.7, iron_loss_pct: 0.21, copper_loss_pct: 0.88, connection: star LV - delta MV}
  reactive_demand: {q0: 0.375, q2: 0.25}  # Q/Pn = q0 + q2 (P/Pn)^2 [inferred] from Table 7.9; Fig. 7.11 is not legible
  voltage_limit_pct: 5
  mv_cable_dielectric: {tan_delta: 0.008, xc_ohm_km: 16148}
  conductor_study:                        # Table 6.1, size 1/0, per metre; the losses are [given]
    copper: {cost_usd: 4.40, loss_kwh_year: 3.31}
    aluminium: {cost_usd: 1.05, loss_kwh_year: 4.29}
  availability: 0.97
  lightning: {shield_angle_deg: 30, shield_wire_height_m: 13.5, bil_kv: 150, margin: 0.20}

grid:
  candidates:                             # Tables 4.8, 4.9
    - {name: Adelca, bus_kv: [46, 6.3], distance_km: {paramo_grande: 7.2, cotopaxi: 20.4}, available: true}
    - {name: Machachi 23, bus_kv: [46, 23], distance_km: {paramo_grande: 10, cotopaxi: 20}, available: true}
    - {name: Machachi 6.3, bus_kv: [23, 6.3], distance_km: {paramo_grande: 10, cotopaxi: 18.5}, available: false}   # due to close in 1997
  substation: {rating_mva: [15, 20], peak_mva_1996: 8.5, growth_rate: 0.0325, horizon_year: 2017}   # Table 4.10
  short_circuit_pu: {z1: {magnitude: 1.073, angle_deg: 83.9}, z0: {magnitude: 0.679, angle_deg: 90}}   # at MACHA23
  iec60909: {c: 1.1, locked_rotor_ratio: 5, machine_r_over_x: 0.42}   # [assumed]; z1 is used as it stands
  load_flow:
    # The radial part of the 83-bus model of Annex 8. SROSA46 is held at 1.04 pu by its own tap changer,
    # so the rest of the utility network has no effect on these buses. Impedances are [R, X] in per unit.
    slack: {bus: SROSA46, v_pu: 1.04}
    lines:
      - {from: SROSA46, to: MACHA46, z: [0.08315, 0.25101], rating_a: 536}
      - {from: PARAMG23, to: MACHA23, z: [0.495, 0.867], rating_a: 275}
      - {from: CTPXG23, to: MACHA23, z: [1.25, 1.82], rating_a: 240}
      - {from: PARAMG, to: PARAMG23, z: [0.20174, 0.63859]}
      - {from: CTPXG, to: CTPXG23, z: [0.35163, 0.95572]}
    transformer:                          # series X on the 46 kV side, then an ideal ratio: V(MACHA23) = tap x V(internal)
      {from: MACHA46, to: MACHA23, x: 0.8596, target_v_pu: 1.05, tap_min: 0.87, tap_max: 1.1802}
    loads_mw_mvar: {MACHA46: [3.9, 1.1], MACHA23: [8.1, 2.7]}
    scenarios:                            # the publication holds each generator bus at v_pu; q_mvar is the machines' demand (Table 7.9)
      max: {PARAMG: {p_mw: 7.2, q_mvar: -4.5, v_pu: 1.01}, CTPXG: {p_mw: 4.8, q_mvar: -3.0, v_pu: 1.02}}
      min: {PARAMG: {p_mw: 0, q_mvar: -2.7, v_pu: 1.01}, CTPXG: {p_mw: 0, q_mvar: -1.8, v_pu: 1.00}}

plants:
  paramo_grande:
    elevation_m: 3413
    temperature_c: 9.8
    density_kg_m3: {table_3_13: 0.869, histograms: 0.863}   # [given]
    turbine: esi54s
    rows: 3
    column_spacing_d: 3.1
    row_link_m: 227                       # [inferred] from ZC of Table 6.3; each row to the switching substation
    lv_conductor: al_4_0
    mv_conductor: cu_2_25kv
    line_conductor: acsr_4_0
    line_z0_pu_km: [0.0495, 0.0823]
    quantities: {lv_trench_m: 4300, mv_trench_m: 3400, lv_conductor_m: 42800, mv_conductor_m: 10200, line_km: 10, road_km: 10, inspection_trips: 5}
    land_ha: 70
    gross_mwh: {26: 8460, 40: 12059}      # Table 7.2 [given]; measured year, by hub height; needs the missing wind map
    wake_loss: 0.0906                     # [given]
    measured_mean_ms: 5.3                 # as used in eq. 43 at both heights
    long_term_means_ms: [5.0, 5.5, 6.2, 4.6]   # [inferred] from Table 7.4; eqs. 41 and 42 do not give them
    loss_reference_mwh: 10967             # energy after wakes at which the shares below hold
    variable_loss_pct: {lv: 0.796, mv: 0.045, line: 2.539, transformer_copper: 0.88}   # 87312, 4971 and 278400 kWh [given]
    published_loss_exponent: 3            # [inferred]; the text says 2 (erratum 20)
    om_usd: {staff: 50600, spares: 24300, land_and_other: 18900}
    published_net_mwh: {26: [6005, 7953, 11137, 4667], 40: [8495, 11087, 15002, 6660]}   # Table 7.17; input of the finance checks
  cotopaxi:
    elevation_m: 3540
    temperature_c: 8.2
    density_kg_m3: {table_3_13: 0.852, histograms: 0.852}
    turbine: esi54s
    rows: 2
    column_spacing_d: 2.8                 # [given]
    row_link_m: 118
    lv_conductor: al_2_0
    mv_conductor: cu_2_25kv
    line_conductor: acsr_3_0              # its zero-sequence impedance is not printed
    quantities: {lv_trench_m: 2600, mv_trench_m: 2000, lv_conductor_m: 25600, mv_conductor_m: 6000, line_km: 20, road_km: 3, inspection_trips: 4}
    land_ha: 35
    gross_mwh: {40: 6758}
    wake_loss: 0.0429
    measured_mean_ms: 6.1                 # [inferred]; the text says 6
    long_term_means_ms: [5.5, 5.8, 6.2, 5.2]   # [inferred]
    loss_reference_mwh: 6469
    variable_loss_pct: {lv: 0.6, mv: 0.03, line: 2.3, transformer_copper: 0.88}
    published_loss_exponent: 2
    om_usd: {staff: 33700, spares: 16200, land_and_other: 9800}
    published_net_mwh: {40: [4360, 5106, 6214, 3684]}

budget:
  tall_tower_surcharge: 0.03              # on the "surcharge" items at 40 m; the text says 4 %, the tables use 3 %
  contingency: 0.02

finance:
  life_years: 20
  discount_rate: 0.12
  loan: {share: 1.0, rate: 0.10, years: 10}
  insurance_rate: 0.03
  om_escalation: 0.03
  price_usd_kwh: 0.07
  price_escalation: 0.03                  # [inferred] from Annex 9; the text does not mention it
  salvage_usd: 0
  tax_rate: 0

uncertainty_pct:                          # [assumed]; standard deviations of energy, independent
  {measurement: 5, long_term: 10, vertical: 3, horizontal: 6, power_curve: 7, wakes_and_losses: 3}
