# Maria Elena utility PV plant, Antofagasta, Chile: five module classes on two mountings.
# Rates and losses are fractions. Money is USD unless the key says otherwise.
# "inferred" = not stated in the text, recovered from the printed results.
# "illustrative" = not in the publication; chosen here to exercise a formula.
id: pv-lcoe-technologies
source: Miranda Fuentes, Universidad de Concepción, 2021
method: docs/published.md
files:
  modules: modules.csv               # Table 5.5, Annex B, datasheets
  cost_items: cost_items_2015.csv    # Tables 3.3-3.11 and 5.6, rounded to 0.001 USD/Wp
  budget: budget_2015.csv            # Tables 5.3 and 5.7, whole dollars, without contingency

site:                                # Figure 5.1, Table 5.2
  latitude_deg: -22.2
  longitude_deg: -69.5
  elevation_m: 1160
  daily_kwh_m2: {ghi: 7.20, tilted_22_deg: 7.67, dni: 10.37, dhi: 0.72}
  cloud_frequency: 0.04
  mean_air_temperature_c: 19.5
  mean_wind_m_s: 3.4

existing_plant:                      # Table 5.1; context, not used in the LCOE
  dc_mwp: 71.24
  ac_mw: 68
  module_power_w: 305
  modules_per_string: 18
  strings: 12564
  mounting: tracker
  row_distance_m: 5.7
  module_area_m2: 448103.71
  max_dc_voltage_v: 1000
  collector_kv: 23
  step_up_transformer: {mva: 80, kv: [22, 220]}

designs:
  dc_mwp: 71.2                       # every design is costed at this size
  technologies: [low_cost, mainstream, all_black, high_efficiency, bifacial]
  mountings: [fixed, tracker]        # tracker = horizontal north-south single axis

energy:                              # Annex B; area route, with the annex_* columns of modules.csv
  ghi_kwh_m2_year: 2426              # not the value of Table 5.2
  mounting_gain: {fixed: 0.0, tracker: 0.33}
  module_losses: {low_irradiance: 0.003, spectrum: 0.003, reflection: 0.013}  # plus annex_temperature_loss
  site_losses: {soiling: 0.048, shading: 0.003}
  system_losses:
    inverter: 0.03
    clipping: 0.002
    transformer: 0.005
    interconnection: 0.005
    dc_wiring: 0.007
    ac_wiring: 0.004
    mismatch: 0.01
    inverter_self_consumption: 0.002
    unavailability: 0.005
  tracker_losses: {self_consumption: 0.01, pointing: 0.005}
  tracker_losses_on_fixed: true      # as published
  degradation: {model: linear, first_year: 0.03, later_years: 0.007}   # Annex C

capex:
  reference_plant: {ac_mw: 90, dc_ac_ratio: 1.4, price_date: 2015-12}
  indirect_rate: 0.20
  overhead_rate: 0.10
  contingency_rate: 0.15
  contingency_indexer: cl_cpi
  tracker_structure_usd_table_5_3: 17010000
  target_price_date: 2021-01
  index_factors:                     # Table 5.8; the index levels are not printed
    us_cpi: 1.10
    us_ppi_capital_equipment: 1.10   # "PPI E"
    cl_ppi: 1.33                     # "PPI" in Tables 5.7-5.8, "IPP" in Table 5.6
    cl_cpi: 1.14                     # "IPC"
  index_currency: {us_cpi: USD, us_ppi_capital_equipment: USD, cl_ppi: CLP, cl_cpi: CLP}
  fx_factor_clp_per_usd: 1.01
  inverter_spot_usd_wp: 0.061        # printed as 0.61; read as a misplaced decimal point
  # Inferred: Annex C year-1 OPEX / 0.035 / 71.2 MWp, less the module price. Includes inverters.
  # The published LCOE values rest on these two numbers; they do not follow from the indexation.
  non_module_usd_wp: {fixed: 1.07883186, tracker: 1.09885875}

opex:
  fraction_of_capex: 0.035
  escalation: {model: linear, rate: 0.012}   # inferred from Annex C
  itemised_usd_wp_year:              # Table 3.12; an alternative, not used in the published LCOE
    maintenance_and_cleaning: 0.0100
    administration_and_monitoring: 0.0030
    municipal_tax: 0.0004
    land_lease: 0.0015
    insurance: 0.0036
    network_charges: 0.0100

finance:                             # Table 5.12; no inverter replacement, tax or residual value in the flows
  life_years: 25
  debt_fraction: 0.80
  cost_of_debt: 0.05
  cost_of_equity: 0.10
  tax_rate: 0.27

learning_curve:                      # Section 3.20
  base_year: 2018
  end_year: 2050
  price_usd_wp: 0.56
  usd_per_eur: 1.13
  annual_gwp: 102
  cumulative_gwp: 509
  learning_rate: 0.30
  growth_of_annual_additions:        # year: rate; linear between the listed years
    slow: {2019: 0.10, 2020: 0.05, 2050: 0.05}
    medium: {2019: 0.254902, 2020: 0.09, 2023: 0.09, 2024: 0.075, 2035: 0.075, 2050: 0.05}
    fast: {2019: 0.30, 2020: 0.20, 2040: 0.05, 2050: 0.0}

scenarios:                           # each is a change to the inputs above
  favourable_as_computed:            # inferred: what Tables 5.16 and 5.18 really contain
    finance: {debt_fraction: 0.90, cost_of_debt: 0.025, cost_of_equity: 0.07}
    capex_multiplier: 0.85
    opex_base: unscaled_capex
  favourable_as_described:           # what Section 5.10 and Table 5.15 say
    finance: {debt_fraction: 0.90, cost_of_debt: 0.03, cost_of_equity: 0.07}
    capex_multiplier: 0.80
    opex_base: scaled_capex
  corrected:                         # same data with errata 1-3, 7-9 and 14 of the method put right
    energy_route: nameplate          # dc_mwp x irradiation x PR; GHI and loss values unchanged
    mounting_gain: {fixed: 0.065278, tracker: 0.33}   # fixed = 7.67 / 7.20 - 1
    tracker_losses_on_fixed: false
    # CAPEX = 1.15 x (indexed budget_2015.csv lines per Wp + spot module + spot inverter),
    # with peso-indexed lines divided by the exchange-rate factor. OPEX rule unchanged.
    capex_route: indexed_currency_consistent
    inverter_replacement: {year: 13, usd_wp: 0.061}

sensitivity: {swing: 0.20}           # Section 4.7; the same swing is used for WACC and LCOE

illustrative:
  inflation: 0.025
  fixed_charge_rate: {depreciation: straight_line, depreciation_years: 25, construction_finance_factor: 1.0}
  land: {usable_area_ha: 250, density_mwac_ha: 0.30, grid_limit_mw: 68}
  string:                            # module: CSUN305-72P datasheet; the rest is illustrative
    module: {power_w: 305, vmp_v: 35.9, imp_a: 8.50, voc_v: 44.7, isc_a: 8.97, beta_voc_pct_k: -0.292, gamma_pmp_pct_k: -0.408}
    inverter: {ac_kw: 1000, max_dc_v: 1000, mppt_min_v: 500, max_dc_a: 2000, max_short_circuit_a: 2500}
    min_cell_c: -5
    max_cell_c: 70
    target_dc_ac_ratio: 1.25
  rows: {slant_length_m: 3.912, tilt_deg: 22.2, declination_deg: 23.45}
  dc_cable: {one_way_length_m: 100, current_a: 8.50, circuit_v: 646.2, allowed_drop: 0.015, conductivity_m_ohm_mm2: 44}
  ac_feeder: {power_mw: 10, line_kv: 23, power_factor: 0.95}
