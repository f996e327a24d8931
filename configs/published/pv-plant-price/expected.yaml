# Checks for case.yaml. Source: Herrera Molina, Universidad de Cuenca, 2016.
# published: the printed value (null if none); table: where it is printed.
# recomputed: independent recomputation from case.yaml; target: which of the two to match.
# mode: the switch set in case.yaml `modes`. tolerance: abs (in the unit) or rel; element-wise for lists.
# E-numbers point to the errata in docs/published.md. Rates are fractions.
- id: cell_temp_max
  what: Design maximum cell temperature, selected module
  unit: degC
  mode: as_published
  published: 63.2
  table: Eq. 3.3
  recomputed: 63.2
  tolerance: {abs: 0.01}
  target: published
- id: module_voltages
  what: '[Voc max, Voc min, Vmp max, Vmp min], selected module'
  unit: V
  mode: as_published
  published: [40.45, 33.24, 33.25, 26.04]
  table: Eqs. 3.5-3.8
  recomputed: [40.4464, 33.2356, 33.2464, 26.0356]
  tolerance: {abs: 0.01}
  target: published
- id: module_voltages_corrected
  what: '[Voc max, Voc min, Vmp max, Vmp min], selected module'
  unit: V
  mode: corrected
  published: null
  table: null
  recomputed: [40.4464, 33.2356, 33.8687, 25.024]
  tolerance: {abs: 0.01}
  target: recomputed
  reason: No published value.
- id: max_modules
  what: Modules allowed by the inverter DC power, selected pair
  unit: count
  mode: as_published
  published: 2240
  table: Eq. 3.1
  recomputed: 2240
  tolerance: {abs: 0}
  target: published
- id: max_strings
  what: Strings allowed by the inverter DC current, selected pair
  unit: count
  mode: as_published
  published: 152
  table: Eq. 3.2
  recomputed: 152
  tolerance: {abs: 0}
  target: published
- id: series_bound_vdc
  what: Inverter maximum voltage / Voc max, selected pair
  unit: '-'
  mode: as_published
  published: 24.62
  table: Eq. 3.11
  recomputed: 24.7241
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The printed quotient comes from a 0 degC minimum, not the stated 1.5 degC (E3).
- id: window.sma_sc500cp.jinko_jkm250p
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: [18, 24]
  table: Annex 3
  recomputed: [18, 24]
  tolerance: {abs: 0}
  target: published
- id: window.sma_sc500cp.bosch_p60_240
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: [18, 24]
  table: Annex 3
  recomputed: [18, 24]
  tolerance: {abs: 0}
  target: published
- id: window.sma_sc500cp.kyocera_kd320gh
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: [14, 24]
  table: Annex 3
  recomputed: [14, 18]
  tolerance: {abs: 0}
  target: recomputed
  reason: 24 modules would reach about 1290 V; the annex's own bounds give 18 (E2).
- id: window.sma_stp20000tl.jinko_jkm250p
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: [13, 24]
  table: Annex 3
  recomputed: [13, 24]
  tolerance: {abs: 0}
  target: published
- id: window.sma_stp20000tl.bosch_p60_240
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: [13, 24]
  table: Annex 3
  recomputed: [13, 24]
  tolerance: {abs: 0}
  target: published
- id: window.sma_stp20000tl.kyocera_kd320gh
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: [10, 18]
  table: Annex 3
  recomputed: [10, 18]
  tolerance: {abs: 0}
  target: published
- id: window.abb_pvi200.jinko_jkm250p
  what: '[min, max] modules in series'
  unit: count
  mode: as_published
  published: null
  table: null
  recomputed: [22, 24]
  tolerance: {abs: 0}
  target: recomputed
  reason: No published value.
- id: window_corrected
  what: '[min, max] modules in series, selected pair'
  unit: count
  mode: corrected
  published: null
  table: null
  recomputed: [18, 24]
  tolerance: {abs: 0}
  target: recomputed
  reason: No published value.
- id: layout_corrected
  what: Best [series, parallel, inverters], selected pair
  unit: count
  mode: corrected
  published: null
  table: null
  recomputed: [20, 112, 2]
  tolerance: {abs: 0}
  target: recomputed
  reason: No published value.
- id: block_power
  what: '[STC, NOCT] power of one published block from Vmp x Imp'
  unit: W
  mode: as_published
  published: [558223, 409974]
  table: Annex 3
  recomputed: [558223.2, 409973.8]
  tolerance: {abs: 1}
  target: published
- id: layout.sma_stp20000tl.bosch_p60_240
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [20, 4, 52]
  table: Table 3.5, Annex 3
  recomputed: [20, 4, 52]
  tolerance: {abs: 0}
  target: published
- id: energy25.sma_stp20000tl.bosch_p60_240
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 25847
  table: Table 3.12
  recomputed: 25847.5
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.sma_stp20000tl.bosch_p60_240
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 825.39
  table: Table 3.12
  recomputed: 825.39
  tolerance: {abs: 0.01}
  target: published
- id: layout.sma_stp20000tl.jinko_jkm250p
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [20, 4, 50]
  table: Table 3.5, Annex 3
  recomputed: [20, 4, 50]
  tolerance: {abs: 0}
  target: published
- id: energy25.sma_stp20000tl.jinko_jkm250p
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 25998
  table: Table 3.12
  recomputed: 25998.3
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.sma_stp20000tl.jinko_jkm250p
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 817.18
  table: Table 3.12
  recomputed: 817.18
  tolerance: {abs: 0.01}
  target: published
- id: layout.sma_stp20000tl.kyocera_kd320gh
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [15, 4, 52]
  table: Table 3.5, Annex 3
  recomputed: [15, 4, 52]
  tolerance: {abs: 0}
  target: published
- id: energy25.sma_stp20000tl.kyocera_kd320gh
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 24899
  table: Table 3.12
  recomputed: 25133.1
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: The annex takes 400 W/m2 for February to December (E11).
- id: cost_kwp.sma_stp20000tl.kyocera_kd320gh
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 825.39
  table: Table 3.12
  recomputed: 825.39
  tolerance: {abs: 0.01}
  target: published
- id: layout.abb_trio20.bosch_p60_240
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [24, 3, 58]
  table: Table 3.5, Annex 3
  recomputed: [24, 3, 58]
  tolerance: {abs: 0}
  target: published
- id: energy25.abb_trio20.bosch_p60_240
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 25947
  table: Table 3.12
  recomputed: 25946.9
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.abb_trio20.bosch_p60_240
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 850.21
  table: Table 3.12
  recomputed: 850.21
  tolerance: {abs: 0.01}
  target: published
- id: layout.abb_trio20.jinko_jkm250p
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [24, 3, 56]
  table: Table 3.5, Annex 3
  recomputed: [24, 3, 56]
  tolerance: {abs: 0}
  target: published
- id: energy25.abb_trio20.jinko_jkm250p
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 26206
  table: Table 3.12
  recomputed: 26206.3
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.abb_trio20.jinko_jkm250p
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 841.0
  table: Table 3.12
  recomputed: 841.0
  tolerance: {abs: 0.01}
  target: published
- id: layout.abb_trio20.kyocera_kd320gh
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [18, 3, 58]
  table: Table 3.5, Annex 3
  recomputed: [18, 3, 58]
  tolerance: {abs: 0}
  target: published
- id: energy25.abb_trio20.kyocera_kd320gh
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 24995
  table: Table 3.12
  recomputed: 25229.8
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: The annex takes 400 W/m2 for February to December (E11).
- id: cost_kwp.abb_trio20.kyocera_kd320gh
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 826.39
  table: Table 3.12
  recomputed: 850.21
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The table prices 52 inverters; the layout has 58 (E5).
- id: layout.sma_sc500cp.bosch_p60_240
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [19, 121, 2]
  table: Table 3.5, Annex 3
  recomputed: [19, 121, 2]
  tolerance: {abs: 0}
  target: published
- id: energy25.sma_sc500cp.bosch_p60_240
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 28569
  table: Table 3.12
  recomputed: 28569.0
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.sma_sc500cp.bosch_p60_240
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 770.1
  table: Table 3.12
  recomputed: 770.1
  tolerance: {abs: 0.01}
  target: published
- id: layout.sma_sc500cp.jinko_jkm250p
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [18, 124, 2]
  table: Table 3.5, Annex 3
  recomputed: [18, 124, 2]
  tolerance: {abs: 0}
  target: published
- id: energy25.sma_sc500cp.jinko_jkm250p
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 29014
  table: Table 3.12
  recomputed: 29014.1
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.sma_sc500cp.jinko_jkm250p
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 768.43
  table: Table 3.12
  recomputed: 768.43
  tolerance: {abs: 0.01}
  target: published
- id: layout.sma_sc500cp.kyocera_kd320gh
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [18, 97, 2]
  table: Table 3.5, Annex 3
  recomputed: [18, 97, 2]
  tolerance: {abs: 0}
  target: published
- id: energy25.sma_sc500cp.kyocera_kd320gh
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 27868
  table: Table 3.12
  recomputed: 28129.7
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: The annex takes 400 W/m2 for February to December (E11).
- id: cost_kwp.sma_sc500cp.kyocera_kd320gh
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 768.23
  table: Table 3.12
  recomputed: 768.23
  tolerance: {abs: 0.01}
  target: published
- id: layout.abb_pvi200.bosch_p60_240
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [19, 45, 5]
  table: Table 3.5, Annex 3
  recomputed: [23, 37, 5]
  tolerance: {abs: 0}
  target: recomputed
  reason: The published string is too short for the 570 V MPP minimum (E4).
- id: energy25.abb_pvi200.bosch_p60_240
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 27669
  table: Table 3.12
  recomputed: 26562.1
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: The annex rates these 240 W modules at 250 W (E11).
- id: cost_kwp.abb_pvi200.bosch_p60_240
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 802.37
  table: Table 3.12
  recomputed: 802.37
  tolerance: {abs: 0.01}
  target: published
- id: layout.abb_pvi200.jinko_jkm250p
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [19, 44, 5]
  table: Table 3.5, Annex 3
  recomputed: [22, 38, 5]
  tolerance: {abs: 0}
  target: recomputed
  reason: The published string is too short for the 570 V MPP minimum (E4).
- id: energy25.abb_pvi200.jinko_jkm250p
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 27168
  table: Table 3.12
  recomputed: 27168.3
  tolerance: {rel: 0.0002}
  target: published
- id: cost_kwp.abb_pvi200.jinko_jkm250p
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 799.05
  table: Table 3.12
  recomputed: 799.05
  tolerance: {abs: 0.01}
  target: published
- id: layout.abb_pvi200.kyocera_kd320gh
  what: Best [series, parallel, inverters] found by the search
  unit: count
  mode: as_published
  published: [17, 38, 5]
  table: Table 3.5, Annex 3
  recomputed: [18, 36, 5]
  tolerance: {abs: 0}
  target: recomputed
  reason: The published string is too short for the 570 V MPP minimum (E4).
- id: energy25.abb_pvi200.kyocera_kd320gh
  what: 25-year energy of the published layout
  unit: MWh
  mode: as_published
  published: 25777
  table: Table 3.12
  recomputed: 26019.2
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: The annex takes 400 W/m2 for February to December (E11).
- id: cost_kwp.abb_pvi200.kyocera_kd320gh
  what: Module plus inverter cost of the published layout
  unit: USD/kWp
  mode: as_published
  published: 801.03
  table: Table 3.12
  recomputed: 801.03
  tolerance: {abs: 0.01}
  target: published
- id: best_alternative
  what: Published layout with the lowest equipment cost per lifetime kWh
  unit: id
  mode: as_published
  published: sma_sc500cp.jinko_jkm250p
  table: Section 3.10
  recomputed: sma_sc500cp.jinko_jkm250p
  tolerance: {abs: 0}
  target: published
- id: plant_size
  what: '[modules, kWp], selected plant'
  unit: count, kWp
  mode: as_published
  published: [4464, 1116]
  table: Table 3.5
  recomputed: [4464, 1116.0]
  tolerance: {abs: 0}
  target: published
- id: module_area
  what: Module area, selected plant
  unit: m2
  mode: as_published
  published: 7321
  table: Table 3.5
  recomputed: 7306.7
  tolerance: {rel: 0.003}
  target: published
  note: The table rounds the area of one module to 0.01 m2.
- id: cables.as_published
  what: Voltage-drop section [string, collector, AC] of one published block, illustrative lengths
  unit: mm2
  mode: as_published
  published: null
  table: null
  recomputed: [2.011, 199.519, 134.715]
  tolerance: {rel: 0.001}
  target: recomputed
  reason: No published value.
- id: transformer_800.as_published
  what: '[peak hot spot, relative loss of life] at 800 kVA, illustrative duty'
  unit: degC, -
  mode: as_published
  published: null
  table: null
  recomputed: [105.6045, 0.4023]
  tolerance: {rel: 0.001}
  target: recomputed
  reason: No published value.
- id: transformer_rating.as_published
  what: Smallest admissible rating, illustrative duty
  unit: kVA
  mode: as_published
  published: null
  table: null
  recomputed: 800
  tolerance: {abs: 0}
  target: recomputed
  reason: No published value.
- id: cables.corrected
  what: Voltage-drop section [string, collector, AC] of one published block, illustrative lengths
  unit: mm2
  mode: corrected
  published: null
  table: null
  recomputed: [2.667, 264.585, 134.715]
  tolerance: {rel: 0.001}
  target: recomputed
  reason: No published value.
- id: transformer_800.corrected
  what: '[peak hot spot, relative loss of life] at 800 kVA, illustrative duty'
  unit: degC, -
  mode: corrected
  published: null
  table: null
  recomputed: [131.2537, 7.7697]
  tolerance: {rel: 0.001}
  target: recomputed
  reason: No published value.
- id: transformer_rating.corrected
  what: Smallest admissible rating, illustrative duty
  unit: kVA
  mode: corrected
  published: null
  table: null
  recomputed: 900
  tolerance: {abs: 0}
  target: recomputed
  reason: No published value.
- id: psh_monthly
  what: Peak sun hours, January to December
  unit: h
  mode: as_published
  published: [133.13, 123.17, 123.32, 122.09, 121.11, 125.27, 116.93, 103.68, 117.0, 124.88, 143.0, 149.96]
  table: Table 3.8
  recomputed: [133.13, 123.169, 123.322, 122.087, 121.107, 125.269, 116.929, 103.678, 116.997, 124.875, 143.001, 149.957]
  tolerance: {abs: 0.01}
  target: published
- id: psh_annual
  what: Peak sun hours in the year
  unit: h
  mode: as_published
  published: 1503.52
  table: Table 3.8
  recomputed: 1503.519
  tolerance: {abs: 0.01}
  target: published
- id: pr_base
  what: Performance ratio before temperature
  unit: '-'
  mode: as_published
  published: 0.79
  table: Table 3.6
  recomputed: 0.79
  tolerance: {abs: 0.0001}
  target: published
- id: cell_temp_monthly
  what: Cell temperature, January to December
  unit: degC
  mode: as_published
  published: [30.45, 30.53, 29.81, 29.24, 29.05, 28.9, 26.92, 25.6, 27.68, 29.51, 31.71, 32.34]
  table: Table 3.9
  recomputed: [30.454, 30.525, 29.81, 29.238, 29.054, 28.904, 26.923, 25.6, 27.676, 29.51, 31.713, 32.337]
  tolerance: {abs: 0.01}
  target: published
- id: pr_monthly
  what: Performance ratio, January to December
  unit: '-'
  mode: as_published
  published: [0.768, 0.767, 0.77, 0.773, 0.773, 0.774, 0.782, 0.788, 0.779, 0.772, 0.762, 0.76]
  table: Table 3.9
  recomputed: [0.76764, 0.76735, 0.77028, 0.77263, 0.77338, 0.77399, 0.78212, 0.78754, 0.77903, 0.77151, 0.76248, 0.75992]
  tolerance: {abs: 0.0006}
  target: published
- id: energy_monthly
  what: Year-1 energy, January to December
  unit: kWh
  mode: as_published
  published: [114049.88, 105476.33, 106009.54, 105267.18, 104528.59, 108206.54, 102059.18, 91120.06, 101716.77, 107517.76, 121684.81, 127173.05]
  table: Table 3.10
  recomputed: [114050.3, 105476.9, 106011.6, 105269.0, 104526.3, 108204.1, 102060.3, 91122.2, 101716.7, 107517.6, 121682.8, 127173.7]
  tolerance: {rel: 0.0001}
  target: published
- id: energy_year1
  what: Year-1 energy
  unit: kWh
  mode: as_published
  published: 1294809.7
  table: Table 3.10
  recomputed: 1294811.5
  tolerance: {rel: 0.0001}
  target: published
- id: pr_annual
  what: Annual performance ratio
  unit: '-'
  mode: as_published
  published: 0.772
  table: Table 3.13
  recomputed: 0.7717
  tolerance: {abs: 0.0006}
  target: published
- id: energy_degraded
  what: Energy in years [2, 10, 20, 25]
  unit: kWh
  mode: as_published
  published: [1274093, 1191225, 1087640, 1035848]
  table: Table 3.11
  recomputed: [1274095.0, 1191227.0, 1087642.0, 1035849.0]
  tolerance: {rel: 0.0001}
  target: published
- id: energy_lifetime
  what: Energy over 25 years
  unit: kWh
  mode: as_published
  published: 29014096
  table: Table 3.11
  recomputed: 29014137.0
  tolerance: {rel: 0.0001}
  target: published
- id: pr_base_corrected
  what: Performance ratio before temperature
  unit: '-'
  mode: corrected
  published: null
  table: null
  recomputed: 0.80755
  tolerance: {abs: 0.0001}
  target: recomputed
  reason: No published value.
- id: energy_year1_corrected
  what: Year-1 energy of the published 1116 kWp layout
  unit: kWh
  mode: corrected
  published: null
  table: null
  recomputed: 1307760.2
  tolerance: {rel: 0.0001}
  target: recomputed
  reason: No published value.
- id: reference_pr.el_descanso
  what: Performance ratio from the reference energy and in-plane irradiation
  unit: '-'
  mode: as_published
  published: 0.786
  table: Table 3.14
  recomputed: 0.7864
  tolerance: {abs: 0.0006}
  target: published
- id: reference_cf.el_descanso
  what: DC capacity factor from the reference energy
  unit: '-'
  mode: as_published
  published: 0.13
  table: Table 3.14
  recomputed: 0.1289
  tolerance: {abs: 0.005}
  target: published
- id: cross_check.el_descanso
  what: Plant energy by the monthly method on the reference weather, against PVsyst
  unit: MWh
  mode: as_published
  published: 1261
  table: Table 3.14
  recomputed: 1249.5
  tolerance: {rel: 0.04}
  target: published
  note: 'Two different yield methods: PVsyst was not re-run, and the tolerance is a plausibility band.'
- id: monthly_method.el_descanso
  what: Plant energy by the monthly method on the reference weather
  unit: MWh
  mode: as_published
  published: null
  table: null
  recomputed: 1249.5
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: No published value.
- id: reference_pr.quito
  what: Performance ratio from the reference energy and in-plane irradiation
  unit: '-'
  mode: as_published
  published: 0.803
  table: Table 3.14
  recomputed: 0.8032
  tolerance: {abs: 0.0006}
  target: published
- id: reference_cf.quito
  what: DC capacity factor from the reference energy
  unit: '-'
  mode: as_published
  published: 0.17
  table: Table 3.14
  recomputed: 0.1674
  tolerance: {abs: 0.005}
  target: published
- id: cross_check.quito
  what: Plant energy by the monthly method on the reference weather, against PVsyst
  unit: MWh
  mode: as_published
  published: 1637
  table: Table 3.14
  recomputed: 1605.2
  tolerance: {rel: 0.04}
  target: published
  note: 'Two different yield methods: PVsyst was not re-run, and the tolerance is a plausibility band.'
- id: monthly_method.quito
  what: Plant energy by the monthly method on the reference weather
  unit: MWh
  mode: as_published
  published: null
  table: null
  recomputed: 1605.2
  tolerance: {rel: 0.0002}
  target: recomputed
  reason: No published value.
- id: import.modules
  what: '[CIF, customs-cleared, landed] cost'
  unit: USD
  mode: as_published
  published: [691920.0, 778825.15, 817714.29]
  table: Table 4.1
  recomputed: [691920.0, 778825.15, 817714.29]
  tolerance: {abs: 0.02}
  target: published
- id: import.inverters
  what: '[CIF, customs-cleared, landed] cost'
  unit: USD
  mode: as_published
  published: [177593.25, 199898.96, 209498.46]
  table: Table 4.1
  recomputed: [177593.25, 199898.96, 209498.46]
  tolerance: {abs: 0.02}
  target: published
- id: import.structure
  what: '[CIF, customs-cleared, landed] cost'
  unit: USD
  mode: as_published
  published: [110859.63, 124783.6, 130881.14]
  table: Table 4.1
  recomputed: [110859.63, 124783.6, 130881.14]
  tolerance: {abs: 0.02}
  target: published
- id: import.total
  what: Landed cost of all imports
  unit: USD
  mode: as_published
  published: 1158093.88
  table: Table 4.1
  recomputed: 1158093.89
  tolerance: {abs: 0.05}
  target: published
- id: import.invoice_total
  what: Sum of invoices
  unit: USD
  mode: as_published
  published: 1057616.04
  table: Table 4.1
  recomputed: 961502.13
  tolerance: {abs: 0.02}
  target: recomputed
  reason: The printed total is not the sum of its row and is used nowhere else (E15).
- id: unit_price
  what: '[direct, total] price of trench excavation'
  unit: USD/m3
  mode: as_published
  published: [3.95, 4.74]
  table: Annex 4
  recomputed: [3.95, 4.74]
  tolerance: {abs: 0.01}
  target: published
- id: civil_groups
  what: Civil works by group, in file order, before VAT
  unit: USD
  mode: as_published
  published: [18600.0, 57312.15, 26600.0, 22656.0, 4700.58]
  table: Table 4.4
  recomputed: [18600.0, 57312.15, 26600.0, 22656.0, 4700.58]
  tolerance: {abs: 0.01}
  target: published
- id: civil_total
  what: Civil works with VAT
  unit: USD
  mode: as_published
  published: 145452.98
  table: Table 4.4
  recomputed: 145452.98
  tolerance: {abs: 0.01}
  target: published
- id: control_total
  what: Control, metering and protection
  unit: USD
  mode: as_published
  published: 117500
  table: Table 4.3
  recomputed: 117500
  tolerance: {abs: 0.01}
  target: published
- id: capex_lines
  what: '[imports, transformer, cabling, control, civil, studies]'
  unit: USD
  mode: as_published
  published: [1389712.66, 36000, 14400, 141600, 146000, 100000]
  table: Table 4.6
  recomputed: [1389712.66, 36000.0, 14400.0, 141600.0, 146000, 100000]
  tolerance: {abs: 0.05}
  target: published
  note: The transformer and cabling inputs were inferred from this table, so those two lines only exercise the markup.
- id: capex_subtotal
  what: Direct subtotal
  unit: USD
  mode: as_published
  published: 1827712.66
  table: Table 4.6
  recomputed: 1827712.66
  tolerance: {abs: 0.05}
  target: published
- id: capex_adders
  what: '[contingency, interconnection, land, permits]'
  unit: USD
  mode: as_published
  published: [91385.63, 54831.38, 127939.89, 21018.7]
  table: Table 4.6
  recomputed: [91385.63, 54831.38, 127939.89, 21018.7]
  tolerance: {abs: 0.05}
  target: published
- id: capex_total
  what: Total investment
  unit: USD
  mode: as_published
  published: 2122888.25
  table: Table 4.6
  recomputed: 2122888.26
  tolerance: {abs: 0.05}
  target: published
- id: capex_specific
  what: Specific investment
  unit: USD/kWp
  mode: as_published
  published: 1902.23
  table: Table 4.7
  recomputed: 1902.23
  tolerance: {abs: 0.01}
  target: published
- id: om_annual
  what: O&M from the specific rate
  unit: USD/year
  mode: as_published
  published: 27900
  table: Section 4.3
  recomputed: 27900
  tolerance: {abs: 0.01}
  target: published
- id: depreciation
  what: Annual depreciation
  unit: USD/year
  mode: as_published
  published: 106144.41
  table: Section 5.4
  recomputed: 106144.41
  tolerance: {abs: 0.01}
  target: published
- id: cost_of_equity
  what: Cost of equity
  unit: '-'
  mode: as_published
  published: 0.079
  table: Table 5.1
  recomputed: 0.079
  tolerance: {abs: 1.0e-05}
  target: published
- id: public.lcoe
  what: LCOE
  unit: USD/kWh
  mode: as_published
  published: 0.152644
  table: Table 5.3
  recomputed: 0.1526444
  tolerance: {abs: 1.0e-06}
  target: published
- id: public.irr@lcoe
  what: Equity IRR at its LCOE
  unit: '-'
  mode: as_published
  published: 0.03
  table: Table 5.6
  recomputed: 0.03
  tolerance: {abs: 6.0e-05}
  target: published
- id: public.npv@lcoe
  what: NPV at its LCOE
  unit: USD
  mode: as_published
  published: 0.0
  table: Table 5.6
  recomputed: 0.0
  tolerance: {abs: 1}
  target: published
- id: public.breakeven
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: as_published
  published: 0.1526
  table: Table 5.5
  recomputed: 0.152644
  tolerance: {abs: 5.0e-05}
  target: published
- id: equity.lcoe
  what: LCOE
  unit: USD/kWh
  mode: as_published
  published: 0.210035
  table: Table 5.4, Annex 5
  recomputed: 0.2100354
  tolerance: {abs: 1.0e-06}
  target: published
- id: equity.irr@lcoe
  what: Equity IRR at its LCOE
  unit: '-'
  mode: as_published
  published: 0.05458
  table: Table 5.8
  recomputed: 0.054583
  tolerance: {abs: 6.0e-05}
  target: published
- id: equity.npv@lcoe
  what: NPV at its LCOE
  unit: USD
  mode: as_published
  published: -361582.68
  table: Table 5.8
  recomputed: -361582.68
  tolerance: {abs: 1}
  target: published
- id: equity.irr@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.079
  table: Table 5.8
  recomputed: 0.078991
  tolerance: {abs: 6.0e-05}
  target: published
- id: equity.npv@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: as_published
  published: 0.0
  table: Table 5.8
  recomputed: -134.75
  tolerance: {abs: 1}
  target: recomputed
  reason: The published zero belongs to the unrounded break-even price.
- id: equity.irr@0.4003
  what: Equity IRR at 0.4003 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.1481
  table: Table 5.8
  recomputed: 0.148139
  tolerance: {abs: 6.0e-05}
  target: published
- id: equity.npv@0.4003
  what: NPV at 0.4003 USD/kWh
  unit: USD
  mode: as_published
  published: 1151038.96
  table: Table 5.8
  recomputed: 1151038.96
  tolerance: {abs: 1}
  target: published
- id: equity.breakeven
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: as_published
  published: 0.2555
  table: Table 5.8
  recomputed: 0.255517
  tolerance: {abs: 5.0e-05}
  target: published
- id: debt70_5y.wacc
  what: WACC
  unit: '-'
  mode: as_published
  published: 0.0778
  table: Table 5.10
  recomputed: 0.0778086
  tolerance: {abs: 5.0e-05}
  target: published
- id: debt70_5y.instalment
  what: Annual loan instalment
  unit: USD
  mode: as_published
  published: 369537.07
  table: Annex 5
  recomputed: 369537.07
  tolerance: {abs: 0.02}
  target: published
- id: debt70_5y.lcoe
  what: LCOE
  unit: USD/kWh
  mode: as_published
  published: 0.208522
  table: Table 5.4, Annex 5
  recomputed: 0.2085218
  tolerance: {abs: 1.0e-06}
  target: published
- id: debt70_5y.irr@lcoe
  what: Equity IRR at its LCOE
  unit: '-'
  mode: as_published
  published: 0.04618
  table: Table 5.10, Annex 5
  recomputed: 0.046179
  tolerance: {abs: 6.0e-05}
  target: published
- id: debt70_5y.npv@lcoe
  what: NPV at its LCOE
  unit: USD
  mode: as_published
  published: -368920.8
  table: Table 5.10, Annex 5
  recomputed: -368920.8
  tolerance: {abs: 1}
  target: published
- id: debt70_5y.irr@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.07847
  table: Table 5.10, Annex 5
  recomputed: 0.078468
  tolerance: {abs: 6.0e-05}
  target: published
- id: debt70_5y.npv@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: as_published
  published: 7801.31
  table: Table 5.10, Annex 5
  recomputed: 7801.31
  tolerance: {abs: 1}
  target: published
- id: debt70_5y.irr@0.4003
  what: Equity IRR at 0.4003 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.17718
  table: Table 5.10, Annex 5
  recomputed: 0.17718
  tolerance: {abs: 6.0e-05}
  target: published
- id: debt70_5y.npv@0.4003
  what: NPV at 0.4003 USD/kWh
  unit: USD
  mode: as_published
  published: 1168964.59
  table: Table 5.10, Annex 5
  recomputed: 1168964.59
  tolerance: {abs: 1}
  target: published
- id: debt70_5y.breakeven
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: as_published
  published: null
  table: null
  recomputed: 0.254527
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_5y.instalment_corrected
  what: Annual loan instalment
  unit: USD
  mode: corrected
  published: null
  table: null
  recomputed: 391107.9
  tolerance: {abs: 0.02}
  target: recomputed
  reason: No published value.
- id: debt70_5y.irr_corrected@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: corrected
  published: null
  table: null
  recomputed: 0.083715
  tolerance: {abs: 6.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_5y.npv_corrected@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: corrected
  published: null
  table: null
  recomputed: 52577.79
  tolerance: {abs: 1}
  target: recomputed
  reason: No published value.
- id: debt70_5y.breakeven_corrected
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: corrected
  published: null
  table: null
  recomputed: 0.248887
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_5y.cash_floor_corrected
  what: Lowest price with no negative operating year
  unit: USD/kWh
  mode: corrected
  published: null
  table: null
  recomputed: 0.448931
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_10y.wacc
  what: WACC
  unit: '-'
  mode: as_published
  published: 0.0794
  table: Table 5.10
  recomputed: 0.0794466
  tolerance: {abs: 5.0e-05}
  target: published
- id: debt70_10y.instalment
  what: Annual loan instalment
  unit: USD
  mode: as_published
  published: 221099.6
  table: Annex 5
  recomputed: 221099.6
  tolerance: {abs: 0.02}
  target: published
- id: debt70_10y.lcoe
  what: LCOE
  unit: USD/kWh
  mode: as_published
  published: 0.210604
  table: Table 5.4, Annex 5
  recomputed: 0.2106041
  tolerance: {abs: 1.0e-06}
  target: published
- id: debt70_10y.irr@lcoe
  what: Equity IRR at its LCOE
  unit: '-'
  mode: as_published
  published: 0.11075
  table: Table 5.10, Annex 5
  recomputed: 0.045222
  tolerance: {abs: 6.0e-05}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt70_10y.npv@lcoe
  what: NPV at its LCOE
  unit: USD
  mode: as_published
  published: 242170.86
  table: Table 5.10, Annex 5
  recomputed: -302223.58
  tolerance: {abs: 1}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt70_10y.irr@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.15632
  table: Table 5.10, Annex 5
  recomputed: 0.085523
  tolerance: {abs: 6.0e-05}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt70_10y.npv@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: as_published
  published: 597947.25
  table: Table 5.10, Annex 5
  recomputed: 53552.82
  tolerance: {abs: 1}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt70_10y.irr@0.4003
  what: Equity IRR at 0.4003 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.30679
  table: Table 5.10, Annex 5
  recomputed: 0.222339
  tolerance: {abs: 6.0e-05}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt70_10y.npv@0.4003
  what: NPV at 0.4003 USD/kWh
  unit: USD
  mode: as_published
  published: 1745411.8
  table: Table 5.10, Annex 5
  recomputed: 1201017.36
  tolerance: {abs: 1}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt70_10y.breakeven
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: as_published
  published: null
  table: null
  recomputed: 0.248742
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_10y.instalment_corrected
  what: Annual loan instalment
  unit: USD
  mode: corrected
  published: null
  table: null
  recomputed: 244029.22
  tolerance: {abs: 0.02}
  target: recomputed
  reason: No published value.
- id: debt70_10y.irr_corrected@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: corrected
  published: null
  table: null
  recomputed: 0.088487
  tolerance: {abs: 6.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_10y.npv_corrected@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: corrected
  published: null
  table: null
  recomputed: 77621.91
  tolerance: {abs: 1}
  target: recomputed
  reason: No published value.
- id: debt70_10y.breakeven_corrected
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: corrected
  published: null
  table: null
  recomputed: 0.245736
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt70_10y.cash_floor_corrected
  what: Lowest price with no negative operating year
  unit: USD/kWh
  mode: corrected
  published: null
  table: null
  recomputed: 0.287624
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt30_10y.wacc
  what: WACC
  unit: '-'
  mode: as_published
  published: 0.0792
  table: Table 5.10
  recomputed: 0.0791914
  tolerance: {abs: 5.0e-05}
  target: published
- id: debt30_10y.instalment
  what: Annual loan instalment
  unit: USD
  mode: as_published
  published: 94756.97
  table: Annex 5
  recomputed: 94756.97
  tolerance: {abs: 0.02}
  target: published
- id: debt30_10y.lcoe
  what: LCOE
  unit: USD/kWh
  mode: as_published
  published: 0.210279
  table: Table 5.4, Annex 5
  recomputed: 0.210279
  tolerance: {abs: 1.0e-06}
  target: published
- id: debt30_10y.irr@lcoe
  what: Equity IRR at its LCOE
  unit: '-'
  mode: as_published
  published: 0.05159
  table: Table 5.10, Annex 5
  recomputed: 0.051592
  tolerance: {abs: 6.0e-05}
  target: published
- id: debt30_10y.npv@lcoe
  what: NPV at its LCOE
  unit: USD
  mode: as_published
  published: -336810.5
  table: Table 5.10, Annex 5
  recomputed: -336810.5
  tolerance: {abs: 1}
  target: published
- id: debt30_10y.irr@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.08096
  table: Table 5.10, Annex 5
  recomputed: 0.080955
  tolerance: {abs: 6.0e-05}
  target: published
- id: debt30_10y.npv@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: as_published
  published: 22203.18
  table: Table 5.10, Annex 5
  recomputed: 22203.18
  tolerance: {abs: 1}
  target: published
- id: debt30_10y.irr@0.4003
  what: Equity IRR at 0.4003 USD/kWh
  unit: '-'
  mode: as_published
  published: 0.167
  table: Table 5.10, Annex 5
  recomputed: 0.16699
  tolerance: {abs: 6.0e-05}
  target: published
- id: debt30_10y.npv@0.4003
  what: NPV at 0.4003 USD/kWh
  unit: USD
  mode: as_published
  published: 1171784.9
  table: Table 5.10, Annex 5
  recomputed: 1171784.9
  tolerance: {abs: 1}
  target: published
- id: debt30_10y.breakeven
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: as_published
  published: null
  table: null
  recomputed: 0.252703
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt30_10y.instalment_corrected
  what: Annual loan instalment
  unit: USD
  mode: corrected
  published: null
  table: null
  recomputed: 104583.95
  tolerance: {abs: 0.02}
  target: recomputed
  reason: No published value.
- id: debt30_10y.irr_corrected@0.2555
  what: Equity IRR at 0.2555 USD/kWh
  unit: '-'
  mode: corrected
  published: null
  table: null
  recomputed: 0.08169
  tolerance: {abs: 6.0e-05}
  target: recomputed
  reason: No published value.
- id: debt30_10y.npv_corrected@0.2555
  what: NPV at 0.2555 USD/kWh
  unit: USD
  mode: corrected
  published: null
  table: null
  recomputed: 33189.53
  tolerance: {abs: 1}
  target: recomputed
  reason: No published value.
- id: debt30_10y.breakeven_corrected
  what: Price at which NPV is zero
  unit: USD/kWh
  mode: corrected
  published: null
  table: null
  recomputed: 0.251325
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: debt30_10y.cash_floor_corrected
  what: Lowest price with no negative operating year
  unit: USD/kWh
  mode: corrected
  published: null
  table: null
  recomputed: 0.121374
  tolerance: {abs: 5.0e-05}
  target: recomputed
  reason: No published value.
- id: equity.flows@lcoe
  what: Equity cash flow in years [0, 1, 5, 6, 20]
  unit: USD
  mode: as_published
  published: [-2122888.25, 189557.41, 182345.14, 180902.68, 160708.33]
  table: Annex 5
  recomputed: [-2122888.25, 189557.41, 182345.14, 180902.68, 160708.33]
  tolerance: {abs: 0.05}
  target: published
- id: debt70_5y.flows@0.2555
  what: Equity cash flow in years [0, 1, 5, 6, 20]
  unit: USD
  mode: as_published
  published: [-751732.99, -102240.16, -140788.09, 218058.76, 193493.1]
  table: Annex 5
  recomputed: [-751732.99, -102240.16, -140788.09, 218058.76, 193493.1]
  tolerance: {abs: 0.05}
  target: published
- id: debt30_10y.flows@0.2555
  what: Equity cash flow in years [0, 1, 5, 6, 20]
  unit: USD
  mode: as_published
  published: [-1536740.55, 150922.15, 136825.79, 133465.3, 193493.1]
  table: Annex 5
  recomputed: [-1536740.55, 150922.15, 136825.79, 133465.3, 193493.1]
  tolerance: {abs: 0.05}
  target: published
- id: debt70_5y.interest
  what: Interest in years 1 to 5
  unit: USD
  mode: as_published
  published: [114866.51, 95180.99, 73973.81, 51127.36, 26514.93]
  table: Annex 5
  recomputed: [114866.51, 95180.99, 73973.81, 51127.36, 26514.93]
  tolerance: {abs: 0.02}
  target: published
- id: debt70_5y.negative_years@0.2555
  what: Operating years with negative cash flow
  unit: count
  mode: as_published
  published: 5
  table: Figure 5.2
  recomputed: 5
  tolerance: {abs: 0}
  target: published
- id: debt70_5y.negative_years@0.4003
  what: Operating years with negative cash flow
  unit: count
  mode: as_published
  published: 2
  table: Annex 5
  recomputed: 2
  tolerance: {abs: 0}
  target: published
- id: debt70_10y.negative_years@0.2555
  what: Operating years with negative cash flow
  unit: count
  mode: as_published
  published: 0
  table: Annex 5
  recomputed: 1
  tolerance: {abs: 0}
  target: recomputed
  reason: The published flow repays the principal of the 30 % loan on a 70 % loan (E19).
- id: debt30_10y.negative_years@0.2555
  what: Operating years with negative cash flow
  unit: count
  mode: as_published
  published: 0
  table: Annex 5
  recomputed: 0
  tolerance: {abs: 0}
  target: published
