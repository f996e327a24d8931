# Inputs of the worked example. Errata: docs/published.md. Checks: expected.yaml.
# Rates and shares are fractions unless the key says pct. Money is 2015 USD.
id: pv-plant-price
source: Herrera Molina, Universidad de Cuenca, 2016

site:
  name: El Descanso (Azuay, Ecuador)
  latitude_deg: -3.2        # as printed in the reference simulation; approximate
  longitude_deg: -79.2
  altitude_m: 2300
  utc_offset_h: -5
  tilt_deg: 10
  azimuth_deg: 0            # clockwise from north: facing the equator
  albedo: 0.20
  grid_distance_km: 3
  land_area_m2: 10000
  typical_day_ghi: typical_day_ghi.csv          # Table 3.7: horizontal, Wh/m2 in each local hour
  monthly_temperature: monthly_temperature.csv  # Table 3.4

design:
  target_dc_w: 1000000
  modules: modules.csv      # Annexes 2 and 3, STC ratings; prices are CIF
  inverters: inverters.csv  # Table 3.2, Annex 2; unit prices derived from Table 3.12; blank = not given
  layouts: layouts.csv      # published layouts; the abb_pvi200 rows break the voltage window (erratum E4)
  t_ambient_min_c: 1.5
  t_ambient_max_c: 30.7
  design_irradiance_w_m2: 1000
  selected: {inverter: sma_sc500cp, module: jinko_jkm250p}

energy:
  losses: {angular: 0.03, mismatch: 0.03, soiling: 0.04, inverter: 0.03, wiring: 0.01, transformer: 0.05, mppt: 0.02}
  daylight_hours: 12
  life_years: 25

reference_simulation:       # PVsyst 5.55 runs of ONE inverter block (Annex 3); the plant is two blocks
  monthly: reference_simulation.csv   # ghi and t_mean are its inputs, ref_* its outputs
  block_dc_kw: 558
  block_ac_kw: 500
  blocks: 2
  settings: {tilt_deg: 10, facing: north, albedo: 0.20, u_c_w_m2k: 20, u_v: 0, dc_ohmic_at_stc: 0.015,
             soiling: 0.02, module_quality: 0.015, mismatch: 0.02, iam_ashrae_b0: 0.05,
             shading: none, transformer_loss: none}
  sites:
    el_descanso: {latitude_deg: -3.2, longitude_deg: -79.2, altitude_m: 2300}
    quito: {latitude_deg: -0.1, longitude_deg: -78.2, altitude_m: 2818}

imports:                    # Table 4.1
  usd_per_eur: 1.1065
  rates: {freight: 0.06, insurance: 0.01, duty: 0.0, excise: 0.0, levy: 0.005, vat: 0.12, handling: 0.005,
          outflow_tax: 0.05, bank_transfer: 0.0002, storage: 0.0006}
  broker_fee_usd: 280
  inland_transport_usd: 0
  items:
    - {id: modules, incoterm: CIF, quantity: 4464, invoice_usd: 691920.00}
    - {id: inverters, incoterm: FOB, quantity: 2, invoice_usd: 165975.00}
    - {id: structure, incoterm: FOB, quantity: 80, invoice_usd: 103607.13}

capex:                      # Tables 4.2 to 4.6, Annex 4
  control_protection: control_protection.csv   # VAT and installation included
  civil_works: civil_works.csv                 # unit prices include 20 % overhead and exclude VAT
  vat: 0.12
  transformer_usd: 30000    # before markup; inferred from Table 4.6, not derivable from the quotes
  cabling_usd: 12000        # before markup; inferred from Table 4.6 (about 2000 m of DC cable)
  studies_usd: 100000
  round_up_to_usd: 1000     # applies to control_protection and civil_works
  contractor_markup: 0.20   # applies to imports, transformer, cabling, control_protection
  shares_of_subtotal: {contingency: 0.05, interconnection: 0.03, land: 0.07}
  permits_share: 0.01       # of the subtotal plus the three shares
  mv_line_usd_per_km: {rural: 15000, urban: 20000}
  transformer_quotes_ex_vat_usd: {600: 13746, 700: 15881, 800: 18523, 900: 19042, 1000: 21282}   # by kVA, 22 kV
  structure_quotes_eur_kwp: {galvanised_steel: 77.73, aluminium: 83.79}
  unit_price_example:       # 1 m3 of trench; rows are [count, USD/h, h per m3]
    equipment: [[1, 25.00, 0.11]]
    labour: [[1, 3.39, 0.033], [1, 3.57, 0.11], [2, 3.18, 0.11]]
    materials_usd: 0
    transport_usd: 0
    overhead: 0.20

opex:
  om_usd_per_kwp_year: 25
  om_usd_year: 28000        # the cash flows use this rounded figure
  admin_usd_year: 12000

finance:
  # Finance checks start from these two values, so that rounding upstream does not enter them.
  capex_usd: 2122888.25
  energy_year1_kwh: 1294809.699
  retention_year25: 0.80
  horizon_years: 20
  depreciation_years: 20
  profit_sharing: 0.15
  income_tax: 0.22
  risk_free: 0.049
  business_premium: 0.03
  country_premium: 0.0
  inflation: 0.0
  salvage_usd: 0
  prices_usd_kwh: [lcoe, 0.2555, 0.4003]   # lcoe = the scenario's own unrounded LCOE
  scenarios:
    public: {debt_share: 0.0, discount_rate: 0.03, taxed: false}
    equity: {debt_share: 0.0}
    debt70_5y: {debt_share: 0.70, term_years: 5, loan_rate: 0.0991}
    debt70_10y: {debt_share: 0.70, term_years: 10, loan_rate: 0.1021}
    debt30_10y: {debt_share: 0.30, term_years: 10, loan_rate: 0.1021}

modes:                      # each check names one of these
  as_published:
    vmp_coefficient: beta_voc_absolute
    layout_module_power: vmp_times_imp
    layout_tie_break: shortest_string
    loss_combination: additive
    cell_temperature_irradiance: daylight_mean
    cable_reference_voltage: voc_max
    transformer_oil_rise_k: 34
    loan_schedule_rate: after_tax
    year0_interest_years: 1
    npv_discount_rate: wacc
  corrected:                # only these switches change: same losses, conductivity, capex and energy as above;
                            # no transposition, escalation, replacement or loss carry-forward
    vmp_coefficient: gamma_minus_alpha
    layout_module_power: nameplate
    layout_tie_break: longest_string
    loss_combination: multiplicative
    cell_temperature_irradiance: irradiance_weighted
    cable_reference_voltage: vmp_stc
    transformer_oil_rise_k: 52
    loan_schedule_rate: contract
    year0_interest_years: 0
    npv_discount_rate: cost_of_equity

# The publication gives the cable and transformer equations but works no example.
# The values below are illustrative and NOT from the publication.
illustrative:
  cables: {string_m: 50, collector_m: 40, ac_m: 10, conductivity_m_per_ohm_mm2: 56, max_drop: 0.01, power_factor: 1.0}
  transformer:
    daily_duty: [{hours: 4, p_kw: 1000}, {hours: 6, p_kw: 500}, {hours: 14, p_kw: 0}]
    ambient_c: 20
    power_factor: 1.0
    ratings_kva: [600, 700, 800, 900, 1000]
    constants: {x: 0.9, y: 1.6, loss_ratio: 6, hot_spot_gradient_k: 26}
    limits: {load_pu: 1.5, hot_spot_c: 120}
