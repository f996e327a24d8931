# Residential rooftop PV under net metering in Quito. Errata: docs/published.md
# Values come from the publication unless marked "assumed" or "inferred".
id: rooftop-net-metering
source: Naranjo Vargas, Escuela Politécnica Nacional, 2022
currency: USD  # 2022 prices, VAT included

site:
  name: Quito
  latitude_deg: -0.2012
  longitude_deg: -78.5       # assumed (not printed); no check uses it
  mean_ambient_c: 13.9
  irradiation: irradiation.csv  # Table 3.2: NSRDB, year 2020; February counted as 28 days

grid:
  voltage_v: 220             # line to line if three-phase; assumed the same for single-phase
  frequency_hz: 60
  power_factor: 1.0

regulation:
  max_generation_to_consumption: 1.0  # annual basis, ARCERNNR-001/21
  max_capacity_kw: 100                # ARCONEL 003/18
  coverage_target: 0.90               # designer's choice

load_survey:                 # Table 2.1; a stand-alone example, not one of the households
  appliances: appliances.csv
  days_per_month: 30

households:                  # utility consumption strata (Table 3.1); load = band midpoint, every month
  A1:
    band_kwh_month: [501, 900]
    consumption_kwh_month: 700.5
    phases: 3
  B:
    band_kwh_month: [251, 350]
    consumption_kwh_month: 300.5
    phases: 1
    inverter: MIC 3000TL-X   # fixed by the designer; the selection rule gives another (E8)
    budget_earth_size: "12"  # size priced in the published budget; the table requires more (E13)
  D:
    band_kwh_month: [101, 150]
    consumption_kwh_month: 125.5
    phases: 1

module:                      # Table 3.3, Annex I; used for every household
  name: Solarcom SM 380
  technology: monocrystalline, 72 cells
  p_stc_w: 380
  v_mp_v: 41.2
  i_mp_a: 9.22
  v_oc_v: 49.0
  i_sc_a: 9.82
  efficiency: 0.1958
  coeff_p_pct_per_c: -0.390
  coeff_voc_pct_per_c: -0.300
  coeff_isc_pct_per_c: 0.05
  noct_c: 45
  length_m: 1.956            # along the slope; the publication rounds to 1.96
  width_m: 0.992             # the publication rounds to 0.99
  mass_kg: 23.0
  max_system_voltage_v: 1500
  max_series_fuse_a: 15
  warranty: [{year: 12, fraction: 0.90}, {year: 30, fraction: 0.80}]

inverters: inverters.csv     # Growatt datasheets, Annex II; currents are per MPPT input

array:
  min_tilt_deg: 10           # so that rain cleans the glass; becomes the installed tilt here
  azimuth_deviation_deg: 0   # faces the equator (north)
  shading_loss: 0.0

efficiencies:                # section 3.5; the temperature term is computed
  mismatch: 1.00
  soiling: 0.92
  angular_spectral: 0.98
  ageing: 0.90
  inverter: 0.97
  wiring: 0.97               # 2 % DC + 1 % AC, added
  cell_temperature_irradiance_w_m2: 1000

wiring:
  conductors: conductors.csv  # copper PV wire, 90 C, Annex III; max_breaker_a added from NEC 240.4(D)
  ambient_factors: ambient_factors.csv
  grouping_factors: grouping_factors.csv   # blank limit = no upper limit
  earthing_conductors: earthing_conductors.csv
  dc_length_m: 10            # one way
  ac_length_m: 10
  earth_length_m: 10
  max_drop_dc_pct: 3.0
  max_drop_ac_pct: 1.5

tariff:
  # The published tariff is a figure whose values were not available. rate_source:
  #   printed = rate and limits stated in the text;
  #   implied = rate obtained as Table 3.9 divided by Table 3.8;
  #   assumed = typical of the utility's schedule of the time, unverified.
  # Block limits other than 701-1000 are assumed. Treat the file as test data, not as a current tariff.
  blocks: tariff_blocks.csv  # blank limit = no upper limit
  fixed_usd_month: 0.0       # assumed; cancels out of savings

prices: prices.csv           # Table 3.10, Annex V; labour per module inferred from the totals

finance:
  years: 25
  discount_rate: 0.0582      # central bank reference deposit rate
  om_fraction_of_capex: 0.01
  loan: {fraction_of_capex: 1.0, nominal_annual_rate: 0.2533, months: 24, type: level_payment}

emissions_kg_co2_per_kwh: 0.530   # grid operator's factor for 2018

profiles:
  as_published:              # the publication's own rules; nothing else is rounded on the way
    k_override: 0.9965       # E1
    pr_override: 0.70        # rounded by the publication
    resistivity_ohm_mm2_m: 0.0176
    breaker_ratings_a: [16, 25]   # inferred: the only ratings in the budgets
    rcd_ratings_a: [25, 32]       # inferred; first rating strictly above the breaker
    rcd_sensitivity_ma: 30
  corrected:                 # all assumed. Applied to the inverter, module count and capex of as_published
    min_cell_c: 0
    max_cell_c: 70
    cable_ambient_c: 40
    resistivity_ohm_mm2_m: 0.0225
    shade_free_hours_from_noon: 2
    breaker_ratings_a: [6, 10, 16, 20, 25, 32, 40, 50, 63]
    rcd_ratings_a: [25, 40, 63]
    fuse_ratings_a: [10, 12, 15, 16, 20, 25]
    degradation_per_year: 0.005
    inverter_replacement_year: 13
    tariff_escalation: 0.0
    om_escalation: 0.0
    net_metering: {true_up_month: 12, true_up_usd_per_kwh: 0.0}

# Assumed inputs for branches that the published example never reaches. Anything not stated is as above.
extra_examples:
  steep_roof: {latitude_deg: 40, tilt_deg: 45, azimuth_deviation_deg: 30, shading_loss: 0.05}
  cap_binds: {consumption_kwh_month: 280, phases: 1, inverter: MIC 3000TL-X}
  string_fallback: {consumption_kwh_month: 90, phases: 1, inverter: MIC 750TL-X}
  parallel_strings: {modules_in_series: 12, strings: 3}
  net_billing:               # one billing period of four time steps
    load_kwh: [1.0, 0.5, 0.5, 2.0]
    pv_kwh: [0.0, 2.0, 1.5, 0.0]
    buy_usd_per_kwh: 0.10
    sell_usd_per_kwh: 0.04
