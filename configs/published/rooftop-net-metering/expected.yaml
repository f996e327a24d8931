# Checks for case.yaml. The id prefix is a household, "site" (common to all) or "extra" (extra_examples).
# profile: the rule set that applies. E1, E2... are the errata in docs/published.md.
# recomputed: calculated from case.yaml at full precision; as_published applies only the K and PR overrides.
# A check passes when the result is within tolerance of the field that target names; lists compare item by item.
# published: null without published_in means the publication gives no such figure.
# Cannot be reproduced from what is printed, and therefore taken as inputs: the monthly GHI (no raw series),
# the mean ambient temperature and the tariff rates.
- id: site.survey_day
  what: Daily energy from the load survey
  unit: kWh/day
  profile: as_published
  published: 10.62
  published_in: Table 2.1
  recomputed: 10.62
  tolerance: {abs: 0.005}
  target: published
- id: site.survey_month
  what: Monthly energy from the load survey
  unit: kWh/month
  profile: as_published
  published: 318.6
  published_in: Table 2.1
  recomputed: 318.6
  tolerance: {abs: 0.05}
  target: published
- id: site.ghi_mean
  what: Mean of the 12 monthly GHI values
  unit: kWh/m2/day
  profile: as_published
  published: 4.93
  published_in: Table 3.2
  recomputed: 4.932
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: site.module_p
  what: Module power at mean ambient
  unit: W
  profile: as_published
  published: 396.45
  published_in: section 3.3
  recomputed: 396.45
  tolerance: {abs: 0.01}
  target: published
- id: site.module_voc
  what: Module Voc at mean ambient
  unit: V
  profile: as_published
  published: 50.63
  published_in: section 3.3
  recomputed: 50.632
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: site.module_vmp
  what: Module Vmp at mean ambient
  unit: V
  profile: as_published
  published: 42.57
  published_in: section 3.3
  recomputed: 42.572
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: site.module_isc
  what: Module Isc at mean ambient
  unit: A
  profile: as_published
  published: 9.77
  published_in: section 3.3
  recomputed: 9.765
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: site.module_imp
  what: Module Imp at mean ambient
  unit: A
  profile: as_published
  published: 9.17
  published_in: section 3.3
  recomputed: 9.169
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: site.tilt_opt
  what: Optimum tilt
  unit: deg
  profile: as_published
  published: 3.84
  published_in: section 3.4
  recomputed: 3.839
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: site.tilt
  what: Installed tilt
  unit: deg
  profile: as_published
  published: 10
  published_in: section 3.4
  recomputed: 10
  tolerance: {abs: 0.005}
  target: published
- id: site.k
  what: Factor K from its formula (no override)
  unit: '-'
  profile: as_published
  published: 0.9965
  published_in: section 3.4
  recomputed: 1.00348
  tolerance: {abs: 0.0001}
  target: recomputed
  reason: 'E1: the printed value is the denominator, not its reciprocal.'
- id: site.fi
  what: Factor FI
  unit: '-'
  profile: as_published
  published: 0.9954
  published_in: section 3.4
  recomputed: 0.99544
  tolerance: {abs: 0.0001}
  target: published
  reason: Rounding only.
- id: site.poa_monthly
  what: Plane-of-array irradiation, January to December (K overridden)
  unit: kWh/m2/day
  profile: as_published
  published: [5.23, 4.97, 4.84, 4.32, 4.45, 4.57, 4.22, 5.89, 5.08, 5.39, 5.4, 4.35]
  published_in: Table 3.4
  recomputed: [5.228, 4.97, 4.841, 4.325, 4.454, 4.573, 4.216, 5.892, 5.079, 5.386, 5.396, 4.355]
  tolerance: {abs: 0.006}
  target: published
  reason: Rounding only.
- id: site.peak_sun_hours
  what: Peak sun hours (K overridden)
  unit: h/day
  profile: as_published
  published: 4.89
  published_in: Table 3.4
  recomputed: 4.893
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: site.cell_temperature
  what: Cell temperature at 1000 W/m2
  unit: degC
  profile: as_published
  published: 45.15
  published_in: section 3.5
  recomputed: 45.15
  tolerance: {abs: 0.01}
  target: published
- id: site.eta_temperature
  what: Temperature efficiency
  unit: '-'
  profile: as_published
  published: 0.92
  published_in: section 3.5
  recomputed: 0.92142
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: site.pr
  what: Performance ratio as the product of its terms (no override)
  unit: '-'
  profile: as_published
  published: 0.7
  published_in: section 3.5
  recomputed: 0.70349
  tolerance: {abs: 0.005}
  target: published
  reason: 'E2: agrees after rounding; the printed factors, with 0.90 for temperature, would give 0.687.'
- id: site.plant_factor
  what: Plant factor (K and PR overridden)
  unit: '-'
  profile: as_published
  published: 0.14263
  published_in: section 3.6
  recomputed: 0.14271
  tolerance: {abs: 0.0002}
  target: published
  reason: Rounding only.
- id: site.row_height
  what: Height of a row
  unit: m
  profile: as_published
  published: 0.34
  published_in: section 3.8
  recomputed: 0.33966
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: site.row_depth
  what: Horizontal depth of a row
  unit: m
  profile: as_published
  published: 1.93
  published_in: section 3.8
  recomputed: 1.92628
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: site.row_gap
  what: Gap between rows, shadow angle 90 deg minus tilt
  unit: m
  profile: as_published
  published: 0.06
  published_in: section 3.8
  recomputed: 0.05989
  tolerance: {abs: 0.002}
  target: published
  reason: Rounding only.
- id: site.c_pr
  what: First-year performance ratio, without ageing
  unit: '-'
  profile: corrected
  published: null
  recomputed: 0.78165
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: site.c_specific_yield
  what: First-year yield per kW at STC
  unit: kWh/kWp
  profile: corrected
  published: null
  recomputed: 1405.69
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication.
- id: site.c_voc_cold
  what: Module Voc at the minimum cell temperature
  unit: V
  profile: corrected
  published: null
  recomputed: 52.675
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: site.c_vmp_hot
  what: Module Vmp at the maximum cell temperature
  unit: V
  profile: corrected
  published: null
  recomputed: 33.969
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: site.c_row_gap
  what: Gap between rows from the solstice sun position
  unit: m
  profile: corrected
  published: null
  recomputed: 0.17162
  tolerance: {abs: 0.002}
  target: recomputed
  reason: Not in the publication.
- id: A1.required_power
  what: Required nominal power
  unit: kW
  profile: as_published
  published: 6.06
  published_in: Table 3.5
  recomputed: 6.052
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: A1.inverter_by_rule
  what: AC rating chosen by the nearest-rating rule from the whole catalogue
  unit: kW
  profile: as_published
  published: 6
  published_in: Table 3.5
  recomputed: 6.0
  tolerance: {abs: 0.001}
  target: published
- {id: A1.inverter_count, what: Number of inverters, unit: count, profile: as_published, published: 1, published_in: Table 3.7, recomputed: 1,
  tolerance: exact, target: published}
- id: A1.series_min
  what: Lower bound on modules in series, unrounded
  unit: '-'
  profile: as_published
  published: 3.29
  published_in: Table 3.7
  recomputed: 3.289
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: A1.series_max
  what: Upper bound on modules in series, unrounded
  unit: '-'
  profile: as_published
  published: 23.49
  published_in: Table 3.7
  recomputed: 23.49
  tolerance: {abs: 0.01}
  target: published
- {id: A1.strings, what: Strings in parallel, unit: count, profile: as_published, published: 1, published_in: Table 3.7, recomputed: 1,
  tolerance: exact, target: published}
- {id: A1.modules, what: Total modules (all in one string), unit: count, profile: as_published, published: 15, published_in: Table 3.7,
  recomputed: 15, tolerance: exact, target: published}
- id: A1.area
  what: Roof area
  unit: m2
  profile: as_published
  published: 30
  published_in: Table 3.7
  recomputed: 29.996
  tolerance: {abs: 0.05}
  target: published
  reason: Rounding only.
- id: A1.series_mid
  what: Midpoint of the series bounds
  unit: '-'
  profile: as_published
  published: 13.4
  published_in: section 3.8
  recomputed: 13.389
  tolerance: {abs: 0.05}
  target: published
  reason: Rounding only.
- id: A1.strings_ratio
  what: Inverter input current over module Isc
  unit: '-'
  profile: as_published
  published: 1.33
  published_in: section 3.8
  recomputed: 1.33122
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: A1.dc_design_current
  what: DC design current
  unit: A
  profile: as_published
  published: 12.21
  published_in: section 3.9
  recomputed: 12.207
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- {id: A1.dc_size, what: DC conductor, unit: AWG, profile: as_published, published: '14', published_in: section 3.9, recomputed: '14',
  tolerance: exact, target: published}
- id: A1.dc_ampacity
  what: Adjusted DC ampacity
  unit: A
  profile: as_published
  published: 28
  published_in: section 3.9
  recomputed: 28.0
  tolerance: {abs: 0.01}
  target: published
- id: A1.dc_voltage
  what: String Voc at mean ambient
  unit: V
  profile: as_published
  published: 759.45
  published_in: section 3.9
  recomputed: 759.48
  tolerance: {abs: 0.05}
  target: published
  reason: Rounding only.
- id: A1.dc_drop
  what: DC voltage drop
  unit: '%'
  profile: as_published
  published: 0.27
  published_in: section 3.9
  recomputed: 0.272
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: A1.ac_design_current
  what: AC design current
  unit: A
  profile: as_published
  published: 12.5
  published_in: section 3.9
  recomputed: 12.5
  tolerance: {abs: 0.01}
  target: published
- {id: A1.ac_size, what: AC conductor, unit: AWG, profile: as_published, published: '14', published_in: section 3.9, recomputed: '14',
  tolerance: exact, target: published}
- id: A1.ac_ampacity
  what: Adjusted AC ampacity
  unit: A
  profile: as_published
  published: 22.4
  published_in: section 3.9
  recomputed: 22.4
  tolerance: {abs: 0.01}
  target: published
- id: A1.ac_drop
  what: AC voltage drop
  unit: '%'
  profile: as_published
  published: 0.83
  published_in: section 3.9
  recomputed: 0.83272
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- {id: A1.string_fuses, what: String fuses needed, unit: bool, profile: as_published, published: false, published_in: section 3.10,
  recomputed: false, tolerance: exact, target: published}
- id: A1.breaker_min
  what: Minimum AC breaker rating
  unit: A
  profile: as_published
  published: 15.6
  published_in: section 3.10
  recomputed: 15.6
  tolerance: {abs: 0.01}
  target: published
- id: A1.peak_power
  what: Array power at mean ambient
  unit: kW
  profile: as_published
  published: 5.95
  published_in: section 3.12
  recomputed: 5.947
  tolerance: {abs: 0.005}
  target: published
  reason: Rounding only.
- id: A1.energy_january_day
  what: Daily energy in January
  unit: kWh/day
  profile: as_published
  published: 21.78295
  published_in: section 3.12
  recomputed: 21.761
  tolerance: {rel: 0.0015}
  target: published
  reason: Rounding only.
- {id: A1.breaker, what: AC breaker rating, unit: A, profile: as_published, published: 16, published_in: Table 3.10, recomputed: 16,
  tolerance: exact, target: published}
- {id: A1.rcd, what: RCD rating, unit: A, profile: as_published, published: 25, published_in: Table 3.10, recomputed: 25, tolerance: exact,
  target: published}
- {id: A1.earth_size, what: Earthing conductor from the table, unit: AWG, profile: as_published, published: '12', published_in: Table
    3.10, recomputed: '12', tolerance: exact, target: published}
- id: A1.cable_length
  what: Live-conductor cable in the budget (14 AWG)
  unit: m
  profile: as_published
  published: 60
  published_in: Table 3.10
  recomputed: 60
  tolerance: {abs: 0.01}
  target: published
- id: A1.energy_monthly
  what: Energy, January to December
  unit: kWh
  profile: as_published
  published: [674.9, 579.28, 624.58, 539.49, 574.25, 570.71, 544.57, 760.07, 634.4, 695.55, 674.36, 561.34]
  published_in: Table 3.8
  recomputed: [674.6, 579.25, 624.67, 540.11, 574.75, 571.08, 544.03, 760.36, 634.25, 695.08, 673.9, 561.95]
  tolerance: {rel: 0.0015}
  target: published
  reason: Rounding only.
- id: A1.energy_annual
  what: Annual energy
  unit: kWh/year
  profile: as_published
  published: 7433.5
  published_in: Table 3.8
  recomputed: 7434.03
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: A1.coverage
  what: Annual energy over annual consumption
  unit: '-'
  profile: as_published
  published: null
  recomputed: 0.88437
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- id: A1.savings_monthly
  what: Savings at the single block rate, January to December
  unit: USD
  profile: as_published
  published: [97.86, 84.0, 90.56, 78.23, 83.27, 82.75, 78.96, 110.21, 91.99, 100.85, 97.78, 81.39]
  published_in: Table 3.9
  recomputed: [97.82, 83.99, 90.58, 78.32, 83.34, 82.81, 78.88, 110.25, 91.97, 100.79, 97.71, 81.48]
  tolerance: {rel: 0.002}
  target: published
  reason: Rounding only.
- id: A1.savings_annual
  what: Annual savings at the single block rate
  unit: USD/year
  profile: as_published
  published: 1077.86
  published_in: Table 3.9
  recomputed: 1077.93
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: A1.co2
  what: Avoided CO2
  unit: kg/year
  profile: as_published
  published: 3939.76
  published_in: Table 3.13
  recomputed: 3940.04
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: A1.capex
  what: Investment
  unit: USD
  profile: as_published
  published: 5971
  published_in: Table 3.10
  recomputed: 5970.68
  tolerance: {abs: 0.5}
  target: published
  reason: Rounding only.
- id: A1.instalment
  what: Monthly loan instalment
  unit: USD
  profile: as_published
  published: 319.67
  published_in: Annex VI
  recomputed: 319.65
  tolerance: {abs: 0.03}
  target: published
  reason: The bank schedule starts from 5971, the budget from 5970.68.
- id: A1.loan_interest
  what: Interest in months 1 to 24
  unit: USD
  profile: as_published
  published: [126.04, 121.95, 117.78, 113.52, 109.16, 104.72, 100.18, 95.55, 90.82, 85.99, 81.06, 76.02, 70.88, 65.62, 60.26, 54.79,
    49.2, 43.49, 37.66, 31.7, 25.63, 19.42, 13.08, 6.61]
  published_in: Annex VI
  recomputed: [126.03, 121.94, 117.77, 113.51, 109.16, 104.71, 100.18, 95.54, 90.81, 85.98, 81.05, 76.02, 70.87, 65.62, 60.26, 54.78,
    49.19, 43.48, 37.65, 31.7, 25.62, 19.42, 13.08, 6.61]
  tolerance: {abs: 0.02}
  target: published
  reason: Rounding only.
- id: A1.loan_balance
  what: Balance after months 1 to 24
  unit: USD
  profile: as_published
  published: [5777.37, 5579.65, 5377.76, 5171.61, 4961.1, 4746.15, 4526.66, 4302.54, 4073.69, 3840.01, 3601.4, 3357.75, 3108.96, 2854.91,
    2595.5, 2330.62, 2060.15, 1783.97, 1501.96, 1213.99, 919.95, 619.7, 313.11, 0.0]
  published_in: Annex VI
  recomputed: [5777.06, 5579.35, 5377.46, 5171.32, 4960.82, 4745.89, 4526.41, 4302.3, 4073.46, 3839.79, 3601.19, 3357.55, 3108.77, 2854.74,
    2595.34, 2330.47, 2060.01, 1783.84, 1501.84, 1213.89, 919.86, 619.62, 313.05, 0.0]
  tolerance: {abs: 0.4}
  target: published
  reason: Rounding only.
- id: A1.loan_annual
  what: Loan payments in each of years 1 and 2
  unit: USD/year
  profile: as_published
  published: 3836.04
  published_in: Table 3.11
  recomputed: 3835.84
  tolerance: {abs: 0.5}
  target: published
  reason: Rounding only.
- id: A1.om
  what: Maintenance
  unit: USD/year
  profile: as_published
  published: 59.71
  published_in: Table 3.11
  recomputed: 59.707
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: A1.flow_year1
  what: Cash flow in years 1 and 2
  unit: USD/year
  profile: as_published
  published: -2817.89
  published_in: Table 3.11
  recomputed: -2817.62
  tolerance: {abs: 0.6}
  target: published
  reason: Rounding only.
- id: A1.flow_year3
  what: Cash flow in years 3 to 25
  unit: USD/year
  profile: as_published
  published: 1018.15
  published_in: Table 3.11
  recomputed: 1018.23
  tolerance: {abs: 0.2}
  target: published
  reason: Rounding only.
- id: A1.npv_cumulative
  what: Cumulative discounted cash flow, years 1 to 25
  unit: USD
  profile: as_published
  published: [-2662.91, -5179.36, -4320.14, -3508.17, -2740.86, -2015.74, -1330.51, -682.97, -71.04, 507.23, 1053.7, 1570.11, 2058.13,
    2519.3, 2955.1, 3366.94, 3756.13, 4123.91, 4471.47, 4799.91, 5110.28, 5403.59, 5680.76, 5942.69, 6190.22]
  published_in: Table 3.11
  recomputed: [-2662.65, -5178.86, -4319.56, -3507.53, -2740.16, -2014.99, -1329.7, -682.11, -70.13, 508.19, 1054.7, 1571.15, 2059.2,
    2520.41, 2956.25, 3368.12, 3757.34, 4125.15, 4472.74, 4801.2, 5111.6, 5404.93, 5682.13, 5944.08, 6191.62]
  tolerance: {abs: 2.0}
  target: published
  reason: Rounding only.
- id: A1.npv
  what: NPV over 25 years, with the loan
  unit: USD
  profile: as_published
  published: 6190.22
  published_in: Table 3.11
  recomputed: 6191.62
  tolerance: {abs: 2.0}
  target: published
  reason: Rounding only.
- {id: A1.payback, what: Discounted payback year (null = never), unit: year, profile: as_published, published: 10, published_in: section
    3.13, recomputed: 10, tolerance: exact, target: published}
- id: A1.npv_summary_table
  what: The same NPV as printed in the summary table
  unit: USD
  profile: as_published
  published: 8309.83
  published_in: Table 3.12
  recomputed: 6191.62
  tolerance: {abs: 2.0}
  target: recomputed
  reason: 'E16: that column was computed with a smaller household''s loan payments.'
- id: A1.irr_equity
  what: IRR of the flows with the loan
  unit: fraction
  profile: as_published
  published: null
  recomputed: 0.16186
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: A1.irr_project
  what: IRR of a cash purchase
  unit: fraction
  profile: as_published
  published: null
  recomputed: 0.16694
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: A1.npv_project
  what: NPV of a cash purchase
  unit: USD
  profile: as_published
  published: null
  recomputed: 7271.33
  tolerance: {abs: 2.0}
  target: recomputed
  reason: Not in the publication.
- id: A1.simple_payback
  what: Simple payback of a cash purchase
  unit: year
  profile: as_published
  published: null
  recomputed: 5.864
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: A1.lcoe
  what: LCOE of a cash purchase
  unit: USD/kWh
  profile: as_published
  published: null
  recomputed: 0.06979
  tolerance: {abs: 0.0002}
  target: recomputed
  reason: Not in the publication.
- id: A1.bill_before
  what: Monthly bill without PV, incremental blocks
  unit: USD
  profile: as_published
  published: null
  recomputed: 73.622
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: A1.savings_by_bill
  what: Annual savings as a bill difference with kWh credits, on the as_published energy
  unit: USD/year
  profile: as_published
  published: null
  recomputed: 805.28
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: A1.c_series_range
  what: Allowed modules in series [min, max]
  unit: count
  profile: corrected
  published: null
  recomputed: [5, 20]
  tolerance: exact
  target: recomputed
  reason: Not in the publication.
- id: A1.c_dc_ac_ratio
  what: DC/AC ratio at STC
  unit: '-'
  profile: corrected
  published: null
  recomputed: 0.95
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- {id: A1.c_grid_compatible, what: Grid voltage is within the inverter range, unit: bool, profile: corrected, published: null, recomputed: false,
  tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: A1.c_dc_size, what: DC conductor, unit: AWG, profile: corrected, published: null, recomputed: '14', tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- id: A1.c_area
  what: Roof area
  unit: m2
  profile: corrected
  published: null
  recomputed: 31.217
  tolerance: {abs: 0.05}
  target: recomputed
  reason: Not in the publication.
- id: A1.c_dc_drop
  what: DC voltage drop at Imp and Vmp
  unit: '%'
  profile: corrected
  published: null
  recomputed: 0.32277
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- id: A1.c_ac_current
  what: AC current at the grid voltage
  unit: A
  profile: corrected
  published: null
  recomputed: 15.746
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- {id: A1.c_breaker, what: AC breaker rating, unit: A, profile: corrected, published: null, recomputed: 20, tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- {id: A1.c_ac_size, what: AC conductor, unit: AWG, profile: corrected, published: null, recomputed: '12', tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- id: A1.c_ac_drop
  what: AC voltage drop
  unit: '%'
  profile: corrected
  published: null
  recomputed: 0.84268
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- {id: A1.c_earth_size, what: Earthing conductor, unit: AWG, profile: corrected, published: null, recomputed: '12', tolerance: exact,
  target: recomputed, reason: Not in the publication.}
- id: A1.c_energy_year1
  what: First-year energy
  unit: kWh
  profile: corrected
  published: null
  recomputed: 8012.44
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication.
- {id: A1.c_within_cap, what: First-year energy is within annual consumption, unit: bool, profile: corrected, published: null, recomputed: true,
  tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: A1.c_modules_for_target, what: Most modules that stay within the coverage target (the only check that resizes), unit: count,
  profile: corrected, published: null, recomputed: 14, tolerance: exact, target: recomputed, reason: Not in the publication.}
- id: A1.c_savings_year1
  what: First-year savings as a bill difference
  unit: USD
  profile: corrected
  published: null
  recomputed: 845.73
  tolerance: {rel: 0.002}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: A1.c_credit_lost
  what: Credit left at the first true-up
  unit: kWh
  profile: corrected
  published: null
  recomputed: 81.785
  tolerance: {abs: 1.5}
  target: recomputed
  reason: Not in the publication.
- id: A1.c_npv
  what: NPV with the loan, bill-difference savings, degradation and inverter replacement
  unit: USD
  profile: corrected
  published: null
  recomputed: 2300.63
  tolerance: {abs: 5.0}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- {id: A1.c_payback, what: Discounted payback year for that NPV (null = never), unit: year, profile: corrected, published: null, recomputed: 16,
  tolerance: exact, target: recomputed, reason: Not in the publication; depends on the assumed tariff blocks.}
- id: B.required_power
  what: Required nominal power
  unit: kW
  profile: as_published
  published: 2.6
  published_in: Table 3.5
  recomputed: 2.596
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: B.inverter_by_rule
  what: AC rating chosen by the nearest-rating rule from the whole catalogue
  unit: kW
  profile: as_published
  published: 3
  published_in: Table 3.5
  recomputed: 2.5
  tolerance: {abs: 0.001}
  target: recomputed
  reason: 'E8: 2.5 kW is nearer; all other B checks use the 3 kW unit fixed in the case.'
- {id: B.inverter_count, what: Number of inverters, unit: count, profile: as_published, published: 1, published_in: Table 3.7, recomputed: 1,
  tolerance: exact, target: published}
- id: B.series_min
  what: Lower bound on modules in series, unrounded
  unit: '-'
  profile: as_published
  published: 1.53
  published_in: Table 3.7
  recomputed: 1.52683
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: B.series_max
  what: Upper bound on modules in series, unrounded
  unit: '-'
  profile: as_published
  published: 15.27
  published_in: Table 3.7
  recomputed: 12.919
  tolerance: {abs: 0.01}
  target: recomputed
  reason: 'E6: the printed value needs 650 V; the datasheet limit is 550 V.'
- {id: B.strings, what: Strings in parallel, unit: count, profile: as_published, published: 1, published_in: Table 3.7, recomputed: 1,
  tolerance: exact, target: published}
- {id: B.modules, what: Total modules (all in one string), unit: count, profile: as_published, published: 7, published_in: Table 3.7,
  recomputed: 7, tolerance: exact, target: published}
- id: B.area
  what: Roof area
  unit: m2
  profile: as_published
  published: 14
  published_in: Table 3.7
  recomputed: 13.998
  tolerance: {abs: 0.05}
  target: published
  reason: Rounding only.
- id: B.dc_drop
  what: DC voltage drop
  unit: '%'
  profile: as_published
  published: null
  recomputed: 0.58286
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- id: B.ac_drop
  what: AC voltage drop
  unit: '%'
  profile: as_published
  published: null
  recomputed: 1.375
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- {id: B.breaker, what: AC breaker rating, unit: A, profile: as_published, published: 25, published_in: Annex V, recomputed: 25, tolerance: exact,
  target: published}
- {id: B.rcd, what: RCD rating, unit: A, profile: as_published, published: 32, published_in: Annex V, recomputed: 32, tolerance: exact,
  target: published}
- {id: B.earth_size, what: Earthing conductor from the table, unit: AWG, profile: as_published, published: '12', published_in: Annex
    V, recomputed: '10', tolerance: exact, target: recomputed, reason: 'E13: a 25 A breaker needs 10 AWG; the budget check keeps 12
    AWG.'}
- id: B.cable_length
  what: Live-conductor cable in the budget (14 AWG)
  unit: m
  profile: as_published
  published: 40
  published_in: Annex V
  recomputed: 40
  tolerance: {abs: 0.01}
  target: published
- id: B.energy_monthly
  what: Energy, January to December
  unit: kWh
  profile: as_published
  published: [314.95, 270.33, 291.47, 251.76, 267.98, 266.33, 254.13, 354.7, 296.05, 324.59, 314.7, 261.96]
  published_in: Table 3.8
  recomputed: [314.81, 270.32, 291.51, 252.05, 268.22, 266.5, 253.88, 354.84, 295.99, 324.37, 314.48, 262.24]
  tolerance: {rel: 0.0015}
  target: published
  reason: Rounding only.
- id: B.energy_annual
  what: Annual energy
  unit: kWh/year
  profile: as_published
  published: 3468.97
  published_in: Table 3.8
  recomputed: 3469.22
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: B.coverage
  what: Annual energy over annual consumption
  unit: '-'
  profile: as_published
  published: null
  recomputed: 0.96207
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- id: B.savings_monthly
  what: Savings at the single block rate, January to December
  unit: USD
  profile: as_published
  published: [32.44, 27.84, 30.02, 25.93, 27.6, 27.43, 26.18, 36.53, 30.49, 33.43, 32.41, 26.98]
  published_in: Table 3.9
  recomputed: [32.426, 27.843, 30.026, 25.961, 27.626, 27.45, 26.15, 36.548, 30.487, 33.41, 32.392, 27.011]
  tolerance: {rel: 0.002}
  target: published
  reason: Rounding only.
- id: B.savings_annual
  what: Annual savings at the single block rate
  unit: USD/year
  profile: as_published
  published: 357.3
  published_in: Table 3.9
  recomputed: 357.33
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: B.co2
  what: Avoided CO2
  unit: kg/year
  profile: as_published
  published: 1838.55
  published_in: Table 3.13
  recomputed: 1838.68
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: B.capex
  what: Investment
  unit: USD
  profile: as_published
  published: 3007.12
  published_in: Annex V
  recomputed: 3007.12
  tolerance: {abs: 0.01}
  target: published
- id: B.loan_annual
  what: Loan payments in each of years 1 and 2
  unit: USD/year
  profile: as_published
  published: 1932.0
  published_in: Annex VII
  recomputed: 1931.91
  tolerance: {abs: 0.5}
  target: published
  reason: Rounding only.
- id: B.om
  what: Maintenance
  unit: USD/year
  profile: as_published
  published: 30.07
  published_in: Annex VII
  recomputed: 30.071
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: B.flow_year1
  what: Cash flow in years 1 and 2
  unit: USD/year
  profile: as_published
  published: -1604.77
  published_in: Annex VII
  recomputed: -1604.66
  tolerance: {abs: 0.6}
  target: published
  reason: Rounding only.
- id: B.flow_year3
  what: Cash flow in years 3 to 25
  unit: USD/year
  profile: as_published
  published: 327.23
  published_in: Annex VII
  recomputed: 327.26
  tolerance: {abs: 0.2}
  target: published
  reason: Rounding only.
- id: B.npv_cumulative
  what: Cumulative discounted cash flow, years 1 to 25
  unit: USD
  profile: as_published
  published: [-1516.51, -2949.6, -2673.45, -2412.48, -2165.87, -1932.81, -1712.58, -1504.46, -1307.79, -1121.93, -946.29, -780.32, -623.47,
    -475.25, -335.18, -202.81, -77.73, 40.48, 152.18, 257.74, 357.5, 451.77, 540.85, 625.03, 704.59]
  published_in: Annex VII
  recomputed: [-1516.4, -2949.4, -2673.23, -2412.24, -2165.61, -1932.54, -1712.29, -1504.15, -1307.46, -1121.59, -945.94, -779.95, -623.09,
    -474.86, -334.78, -202.41, -77.31, 40.9, 152.61, 258.18, 357.94, 452.22, 541.31, 625.5, 705.06]
  tolerance: {abs: 2.0}
  target: published
  reason: Rounding only.
- id: B.npv
  what: NPV over 25 years, with the loan
  unit: USD
  profile: as_published
  published: 704.59
  published_in: Annex VII
  recomputed: 705.06
  tolerance: {abs: 2.0}
  target: published
  reason: Rounding only.
- {id: B.payback, what: Discounted payback year (null = never), unit: year, profile: as_published, published: 18, published_in: section
    3.13, recomputed: 18, tolerance: exact, target: published}
- id: B.irr_equity
  what: IRR of the flows with the loan
  unit: fraction
  profile: as_published
  published: null
  recomputed: 0.08195
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: B.irr_project
  what: IRR of a cash purchase
  unit: fraction
  profile: as_published
  published: null
  recomputed: 0.09841
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: B.npv_project
  what: NPV of a cash purchase
  unit: USD
  profile: as_published
  published: null
  recomputed: 1248.85
  tolerance: {abs: 2.0}
  target: recomputed
  reason: Not in the publication.
- id: B.simple_payback
  what: Simple payback of a cash purchase
  unit: year
  profile: as_published
  published: null
  recomputed: 9.189
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: B.lcoe
  what: LCOE of a cash purchase
  unit: USD/kWh
  profile: as_published
  published: null
  recomputed: 0.07532
  tolerance: {abs: 0.0002}
  target: recomputed
  reason: Not in the publication.
- id: B.bill_before
  what: Monthly bill without PV, incremental blocks
  unit: USD
  profile: as_published
  published: null
  recomputed: 27.002
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: B.savings_by_bill
  what: Annual savings as a bill difference with kWh credits, on the as_published energy
  unit: USD/year
  profile: as_published
  published: null
  recomputed: 309.49
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: B.bills_after
  what: Bills with PV and kWh credits, January to December, on the as_published energy
  unit: USD
  profile: as_published
  published: null
  recomputed: [0.0, 1.238, 0.701, 3.779, 2.518, 2.652, 3.636, 0.0, 0.0, 0.0, 0.0, 0.0]
  tolerance: {abs: 0.03}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: B.c_series_range
  what: Allowed modules in series [min, max]
  unit: count
  profile: corrected
  published: null
  recomputed: [2, 10]
  tolerance: exact
  target: recomputed
  reason: Not in the publication.
- id: B.c_dc_ac_ratio
  what: DC/AC ratio at STC
  unit: '-'
  profile: corrected
  published: null
  recomputed: 0.88667
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- {id: B.c_grid_compatible, what: Grid voltage is within the inverter range, unit: bool, profile: corrected, published: null, recomputed: true,
  tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: B.c_dc_size, what: DC conductor, unit: AWG, profile: corrected, published: null, recomputed: '14', tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- id: B.c_area
  what: Roof area
  unit: m2
  profile: corrected
  published: null
  recomputed: 14.568
  tolerance: {abs: 0.05}
  target: recomputed
  reason: Not in the publication.
- id: B.c_dc_drop
  what: DC voltage drop at Imp and Vmp
  unit: '%'
  profile: corrected
  published: null
  recomputed: 0.69165
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- id: B.c_ac_current
  what: AC current at the grid voltage
  unit: A
  profile: corrected
  published: null
  recomputed: 14.3
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- {id: B.c_breaker, what: AC breaker rating, unit: A, profile: corrected, published: null, recomputed: 20, tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- {id: B.c_ac_size, what: AC conductor, unit: AWG, profile: corrected, published: null, recomputed: '12', tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- id: B.c_ac_drop
  what: AC voltage drop
  unit: '%'
  profile: corrected
  published: null
  recomputed: 0.88369
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- {id: B.c_earth_size, what: Earthing conductor, unit: AWG, profile: corrected, published: null, recomputed: '12', tolerance: exact,
  target: recomputed, reason: Not in the publication.}
- id: B.c_energy_year1
  what: First-year energy
  unit: kWh
  profile: corrected
  published: null
  recomputed: 3739.14
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication.
- {id: B.c_within_cap, what: First-year energy is within annual consumption, unit: bool, profile: corrected, published: null, recomputed: false,
  tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: B.c_modules_for_target, what: Most modules that stay within the coverage target (the only check that resizes), unit: count, profile: corrected,
  published: null, recomputed: 6, tolerance: exact, target: recomputed, reason: Not in the publication.}
- id: B.c_savings_year1
  what: First-year savings as a bill difference
  unit: USD
  profile: corrected
  published: null
  recomputed: 321.13
  tolerance: {rel: 0.002}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: B.c_credit_lost
  what: Credit left at the first true-up
  unit: kWh
  profile: corrected
  published: null
  recomputed: 170.17
  tolerance: {abs: 1.5}
  target: recomputed
  reason: Not in the publication.
- id: B.c_npv
  what: NPV with the loan, bill-difference savings, degradation and inverter replacement
  unit: USD
  profile: corrected
  published: null
  recomputed: -212.81
  tolerance: {abs: 5.0}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- {id: B.c_payback, what: Discounted payback year for that NPV (null = never), unit: year, profile: corrected, published: null, recomputed: null,
  tolerance: exact, target: recomputed, reason: Not in the publication; depends on the assumed tariff blocks.}
- id: D.required_power
  what: Required nominal power
  unit: kW
  profile: as_published
  published: 1.08
  published_in: Table 3.5
  recomputed: 1.08421
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: D.inverter_by_rule
  what: AC rating chosen by the nearest-rating rule from the whole catalogue
  unit: kW
  profile: as_published
  published: 1
  published_in: Table 3.5
  recomputed: 1.0
  tolerance: {abs: 0.001}
  target: published
- {id: D.inverter_count, what: Number of inverters, unit: count, profile: as_published, published: 1, published_in: Table 3.7, recomputed: 1,
  tolerance: exact, target: published}
- id: D.series_min
  what: Lower bound on modules in series, unrounded
  unit: '-'
  profile: as_published
  published: 1.17
  published_in: Table 3.7
  recomputed: 1.17448
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: D.series_max
  what: Upper bound on modules in series, unrounded
  unit: '-'
  profile: as_published
  published: 11.75
  published_in: Table 3.7
  recomputed: 11.745
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- {id: D.strings, what: Strings in parallel, unit: count, profile: as_published, published: 1, published_in: Table 3.7, recomputed: 1,
  tolerance: exact, target: published}
- {id: D.modules, what: Total modules (all in one string), unit: count, profile: as_published, published: 2, published_in: Table 3.7,
  recomputed: 2, tolerance: exact, target: published}
- id: D.area
  what: Roof area
  unit: m2
  profile: as_published
  published: 4
  published_in: Table 3.7
  recomputed: 4.0
  tolerance: {abs: 0.05}
  target: published
- id: D.dc_drop
  what: DC voltage drop
  unit: '%'
  profile: as_published
  published: null
  recomputed: 2.04
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- id: D.ac_drop
  what: AC voltage drop
  unit: '%'
  profile: as_published
  published: null
  recomputed: 0.36538
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- {id: D.breaker, what: AC breaker rating, unit: A, profile: as_published, published: 16, published_in: Annex V, recomputed: 16, tolerance: exact,
  target: published}
- {id: D.rcd, what: RCD rating, unit: A, profile: as_published, published: 25, published_in: Annex V, recomputed: 25, tolerance: exact,
  target: published}
- {id: D.earth_size, what: Earthing conductor from the table, unit: AWG, profile: as_published, published: '12', published_in: Annex
    V, recomputed: '12', tolerance: exact, target: published}
- id: D.cable_length
  what: Live-conductor cable in the budget (14 AWG)
  unit: m
  profile: as_published
  published: 40
  published_in: Annex V
  recomputed: 40
  tolerance: {abs: 0.01}
  target: published
- id: D.energy_monthly
  what: Energy, January to December
  unit: kWh
  profile: as_published
  published: [89.99, 77.24, 83.28, 71.93, 76.57, 76.09, 72.61, 101.34, 84.59, 92.74, 89.91, 74.85]
  published_in: Table 3.8
  recomputed: [89.95, 77.23, 83.29, 72.01, 76.63, 76.14, 72.54, 101.38, 84.57, 92.68, 89.85, 74.93]
  tolerance: {rel: 0.0015}
  target: published
  reason: Rounding only.
- id: D.energy_annual
  what: Annual energy
  unit: kWh/year
  profile: as_published
  published: 991.13
  published_in: Table 3.8
  recomputed: 991.2
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: D.coverage
  what: Annual energy over annual consumption
  unit: '-'
  profile: as_published
  published: null
  recomputed: 0.65817
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- id: D.savings_monthly
  what: Savings at the single block rate, January to December
  unit: USD
  profile: as_published
  published: [7.47, 6.41, 6.91, 5.97, 6.36, 6.32, 6.03, 8.41, 7.02, 7.7, 7.46, 6.21]
  published_in: Table 3.9
  recomputed: [7.466, 6.41, 6.913, 5.977, 6.361, 6.32, 6.021, 8.415, 7.019, 7.692, 7.458, 6.219]
  tolerance: {rel: 0.002}
  target: published
  reason: Rounding only.
- id: D.savings_annual
  what: Annual savings at the single block rate
  unit: USD/year
  profile: as_published
  published: 82.26
  published_in: Table 3.9
  recomputed: 82.27
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: D.co2
  what: Avoided CO2
  unit: kg/year
  profile: as_published
  published: 525.3
  published_in: Table 3.13
  recomputed: 525.34
  tolerance: {rel: 0.0003}
  target: published
  reason: Rounding only.
- id: D.capex
  what: Investment
  unit: USD
  profile: as_published
  published: 1052.46
  published_in: Annex V
  recomputed: 1051.84
  tolerance: {abs: 0.01}
  target: recomputed
  reason: 'E17: the 18.18 USD breaker was added as 18.80.'
- id: D.loan_annual
  what: Loan payments in each of years 1 and 2
  unit: USD/year
  profile: as_published
  published: 676.2
  published_in: Annex VII
  recomputed: 675.75
  tolerance: {abs: 0.5}
  target: published
  reason: 'E17: the published loan rests on a budget 0.62 USD too high; within tolerance.'
- id: D.om
  what: Maintenance
  unit: USD/year
  profile: as_published
  published: 10.52
  published_in: Annex VII
  recomputed: 10.518
  tolerance: {abs: 0.01}
  target: published
  reason: Rounding only.
- id: D.flow_year1
  what: Cash flow in years 1 and 2
  unit: USD/year
  profile: as_published
  published: -604.46
  published_in: Annex VII
  recomputed: -604.0
  tolerance: {abs: 0.6}
  target: published
  reason: 'E17: the published loan rests on a budget 0.62 USD too high; within tolerance.'
- id: D.flow_year3
  what: Cash flow in years 3 to 25
  unit: USD/year
  profile: as_published
  published: 71.74
  published_in: Annex VII
  recomputed: 71.752
  tolerance: {abs: 0.2}
  target: published
  reason: Rounding only.
- id: D.npv_cumulative
  what: Cumulative discounted cash flow, years 1 to 25
  unit: USD
  profile: as_published
  published: [-571.21, -1111.01, -1050.46, -993.25, -939.18, -888.08, -839.8, -794.17, -751.05, -710.3, -671.79, -635.4, -601.01, -568.52,
    -537.81, -508.79, -481.36, -455.45, -430.96, -407.81, -385.94, -365.28, -345.74, -327.29, -309.85]
  published_in: Annex VII
  recomputed: [-570.78, -1110.17, -1049.62, -992.39, -938.32, -887.22, -838.93, -793.3, -750.17, -709.42, -670.91, -634.51, -600.12,
    -567.62, -536.91, -507.89, -480.46, -454.54, -430.05, -406.9, -385.03, -364.36, -344.83, -326.37, -308.92]
  tolerance: {abs: 2.0}
  target: published
  reason: 'E17: the published loan rests on a budget 0.62 USD too high; within tolerance.'
- id: D.npv
  what: NPV over 25 years, with the loan
  unit: USD
  profile: as_published
  published: -309.85
  published_in: Annex VII
  recomputed: -308.92
  tolerance: {abs: 2.0}
  target: published
  reason: 'E17: the published loan rests on a budget 0.62 USD too high; within tolerance.'
- {id: D.payback, what: Discounted payback year (null = never), unit: year, profile: as_published, published: null, published_in: section
    3.13, recomputed: null, tolerance: exact, target: published}
- id: D.irr_equity
  what: IRR of the flows with the loan
  unit: fraction
  profile: as_published
  published: null
  recomputed: 0.0265
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: D.irr_project
  what: IRR of a cash purchase
  unit: fraction
  profile: as_published
  published: null
  recomputed: 0.04612
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: D.npv_project
  what: NPV of a cash purchase
  unit: USD
  profile: as_published
  published: null
  recomputed: -118.71
  tolerance: {abs: 2.0}
  target: recomputed
  reason: Not in the publication.
- id: D.simple_payback
  what: Simple payback of a cash purchase
  unit: year
  profile: as_published
  published: null
  recomputed: 14.659
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: D.lcoe
  what: LCOE of a cash purchase
  unit: USD/kWh
  profile: as_published
  published: null
  recomputed: 0.09221
  tolerance: {abs: 0.0002}
  target: recomputed
  reason: Not in the publication.
- id: D.bill_before
  what: Monthly bill without PV, incremental blocks
  unit: USD
  profile: as_published
  published: null
  recomputed: 10.066
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: D.savings_by_bill
  what: Annual savings as a bill difference with kWh credits, on the as_published energy
  unit: USD/year
  profile: as_published
  published: null
  recomputed: 80.623
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: D.c_series_range
  what: Allowed modules in series [min, max]
  unit: count
  profile: corrected
  published: null
  recomputed: [2, 9]
  tolerance: exact
  target: recomputed
  reason: Not in the publication.
- id: D.c_dc_ac_ratio
  what: DC/AC ratio at STC
  unit: '-'
  profile: corrected
  published: null
  recomputed: 0.76
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- {id: D.c_grid_compatible, what: Grid voltage is within the inverter range, unit: bool, profile: corrected, published: null, recomputed: true,
  tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: D.c_dc_size, what: DC conductor, unit: AWG, profile: corrected, published: null, recomputed: '14', tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- id: D.c_area
  what: Roof area
  unit: m2
  profile: corrected
  published: null
  recomputed: 4.162
  tolerance: {abs: 0.05}
  target: recomputed
  reason: Not in the publication.
- id: D.c_dc_drop
  what: DC voltage drop at Imp and Vmp
  unit: '%'
  profile: corrected
  published: null
  recomputed: 2.421
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- id: D.c_ac_current
  what: AC current at the grid voltage
  unit: A
  profile: corrected
  published: null
  recomputed: 4.545
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- {id: D.c_breaker, what: AC breaker rating, unit: A, profile: corrected, published: null, recomputed: 6, tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- {id: D.c_ac_size, what: AC conductor, unit: AWG, profile: corrected, published: null, recomputed: '14', tolerance: exact, target: recomputed,
  reason: Not in the publication.}
- id: D.c_ac_drop
  what: AC voltage drop
  unit: '%'
  profile: corrected
  published: null
  recomputed: 0.447
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- {id: D.c_earth_size, what: Earthing conductor, unit: AWG, profile: corrected, published: null, recomputed: '14', tolerance: exact,
  target: recomputed, reason: Not in the publication.}
- id: D.c_energy_year1
  what: First-year energy
  unit: kWh
  profile: corrected
  published: null
  recomputed: 1068.32
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Not in the publication.
- {id: D.c_within_cap, what: First-year energy is within annual consumption, unit: bool, profile: corrected, published: null, recomputed: true,
  tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: D.c_modules_for_target, what: Most modules that stay within the coverage target (the only check that resizes), unit: count, profile: corrected,
  published: null, recomputed: 2, tolerance: exact, target: recomputed, reason: Not in the publication.}
- id: D.c_savings_year1
  what: First-year savings as a bill difference
  unit: USD
  profile: corrected
  published: null
  recomputed: 86.659
  tolerance: {rel: 0.002}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- id: D.c_credit_lost
  what: Credit left at the first true-up
  unit: kWh
  profile: corrected
  published: null
  recomputed: 0.0
  tolerance: {abs: 1.5}
  target: recomputed
  reason: Not in the publication.
- id: D.c_npv
  what: NPV with the loan, bill-difference savings, degradation and inverter replacement
  unit: USD
  profile: corrected
  published: null
  recomputed: -473.79
  tolerance: {abs: 5.0}
  target: recomputed
  reason: Not in the publication; depends on the assumed tariff blocks.
- {id: D.c_payback, what: Discounted payback year for that NPV (null = never), unit: year, profile: corrected, published: null, recomputed: null,
  tolerance: exact, target: recomputed, reason: Not in the publication; depends on the assumed tariff blocks.}
- id: extra.steep_roof_factors
  what: 'steep_roof: optimum tilt, K (no override), FI and K x FI x FS'
  unit: deg, -, -, -
  profile: as_published
  published: null
  recomputed: [31.3, 1.15, 0.946, 1.034]
  tolerance: {abs: 0.0005}
  target: recomputed
  reason: Not in the publication.
- id: extra.steep_roof_gap
  what: 'steep_roof: gap between rows from the solstice sun position'
  unit: m
  profile: corrected
  published: null
  recomputed: 3.668
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Not in the publication.
- {id: extra.cap_binds_modules, what: 'cap_binds: modules left after the annual cap', unit: count, profile: as_published, published: null,
  recomputed: 6, tolerance: exact, target: recomputed, reason: Not in the publication.}
- {id: extra.string_fallback_series, what: 'string_fallback: modules in series from the midpoint fallback, before the annual cap', unit: count,
  profile: as_published, published: null, recomputed: 6, tolerance: exact, target: recomputed, reason: Not in the publication; must
    also raise the DC overload warning (E7).}
- id: extra.dc_protection_voltage
  what: 'parallel_strings: minimum voltage rating of fuses and DC switch'
  unit: V
  profile: as_published
  published: null
  recomputed: 729.1
  tolerance: {abs: 0.1}
  target: recomputed
  reason: Not in the publication.
- id: extra.fuse_min
  what: 'parallel_strings: minimum string fuse rating'
  unit: A
  profile: as_published
  published: null
  recomputed: 15.234
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication; exceeds the 15 A module limit (E14).
- id: extra.dc_switch_min
  what: 'parallel_strings: minimum DC switch rating'
  unit: A
  profile: as_published
  published: null
  recomputed: 45.703
  tolerance: {abs: 0.02}
  target: recomputed
  reason: Not in the publication.
- {id: extra.c_fuse, what: 'parallel_strings: string fuse rating', unit: A, profile: corrected, published: null, recomputed: 15, tolerance: exact,
  target: recomputed, reason: Not in the publication.}
- id: extra.net_billing_bill
  what: 'net_billing: bill for the period'
  unit: USD
  profile: corrected
  published: null
  recomputed: 0.2
  tolerance: {abs: 0.0001}
  target: recomputed
  reason: Not in the publication.
