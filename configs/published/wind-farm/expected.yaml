# Checks for case.yaml (Ortiz Bazantes, Escuela Politécnica Nacional, 1997).
# mode       which form of the method the check exercises: published, corrected or both (errata: docs/published.md)
# published  value in the publication (null if it prints none); source says where
# recomputed independent recomputation from the inputs (null if impossible; such entries are not tests)
# target     the value to meet within tolerance; abs is in the unit, rel a fraction; lists go element by element
# Finance checks take published_net_mwh as their energy series.
- id: screen.density
  what: 'Short-form air density at Guamote, Pachamama-Tixán, Yangana, Ventolera Velacruz'
  unit: kg/m3
  mode: published
  published: [0.91, 0.84, 1.04, 1.01]
  source: Table 2.4A
  recomputed: [0.91073, 0.84263, 1.0419, 1.0086]
  tolerance: {abs: 0.006}
  target: published
- id: screen.power_published
  what: 'Wind power density with c = mean speed, k = 2; Guamote, Pachamama-Tixán, Yangana, Ventolera Velacruz'
  unit: W/m2
  mode: published
  published: [90, 134, 441, 144]
  source: Table 2.4A
  recomputed: [90.12, 133.48, 440.48, 144.8]
  tolerance: {rel: 0.01}
  target: published
- id: screen.power_rayleigh
  what: The same stations with the true Rayleigh factor 6/pi and the short-form density
  unit: W/m2
  mode: corrected
  published: [90, 134, 441, 144]
  source: Table 2.4A
  recomputed: [129.48, 191.77, 632.84, 208.04]
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published values are 30 % low (erratum 1).
- id: screen.cotopaxi_annual_means
  what: 'Cotopaxi-Minitrak means of the available months, 1989-1993'
  unit: m/s
  mode: both
  published: [6.7, 7.0, 7.4, 6.4, 5.2]
  source: Table 2.5
  recomputed: [6.7, 6.9917, 7.4182, 6.3667, 5.2333]
  tolerance: {abs: 0.05}
  target: published
- id: screen.izobamba_mean
  what: 'Izobamba mean, 1979-1993'
  unit: m/s
  mode: both
  published: 2.4
  source: Table A2.1
  recomputed: 2.3533
  tolerance: {abs: 0.05}
  target: published
- id: screen.cotopaxi_annual_energy
  what: 'Cotopaxi-Minitrak wind energy density by year, 1989-1993'
  unit: kWh/m2
  mode: published
  published: [1499, 1710, 2021, 1306, 697]
  source: Table 2.6
  recomputed: [1501.5, 1706.3, 2038.0, 1288.4, 715.55]
  tolerance: {rel: 0.03}
  target: published
  reason: The publication rounds the means to 0.1 m/s first.
- id: screen.typical_days
  what: Annual output of one turbine from two typical days
  unit: kWh
  mode: both
  published: 181400
  source: Section 2.3
  recomputed: 181405
  tolerance: {rel: 0.001}
  target: published
- id: measure.monthly_mean
  what: 'Mean of the four masts at 26 m, February to September'
  unit: m/s
  mode: both
  published: [3.2, 2.8, 3.0, 3.4, 4.6, 6.4, 6.5, 6.6]
  source: Table 3.7
  recomputed: [3.1486, 2.8395, 2.9664, 3.3473, 4.6162, 6.3709, 6.4776, 6.5761]
  tolerance: {abs: 0.06}
  target: published
- id: measure.monthly_std
  what: Sample standard deviation of the daily means of that series
  unit: m/s
  mode: both
  published: [1.2, 0.7, 1.0, 1.7, 2.8, 4.3, 3.3, 3.2]
  source: Table 3.7
  recomputed: [1.1886, 0.69119, 0.97921, 1.6503, 2.8432, 4.2869, 3.3285, 3.1666]
  tolerance: {abs: 0.06}
  target: published
- id: measure.synthetic_r
  what: Correlation of cotopaxi_26m with the site series in February and March; must raise the synthetic-data flag
  unit: '1'
  mode: corrected
  published: null
  source: null
  recomputed: 0.99998
  tolerance: {abs: 0.0001}
  target: recomputed
- id: shear.mast_means
  what: Annual mean shear exponent of masts 1 to 4
  unit: '1'
  mode: both
  published: [0.32, 0.31, 0.29, 0.34]
  source: Table 3.14
  recomputed: [0.32167, 0.3075, 0.28833, 0.3375]
  tolerance: {abs: 0.006}
  target: published
- id: shear.mast2_daily
  what: 'Exponent from the mean speeds of mast 2 at 26 and 40 m, days above 4 m/s at 26 m'
  unit: '1'
  mode: both
  published: 0.31
  source: Table 3.14
  recomputed: 0.39375
  tolerance: {abs: 0.002}
  target: recomputed
  reason: The published value comes from hourly data and height pairs that are not printed.
- id: density.pressure
  what: Pressure at Páramo Grande and Cotopaxi
  unit: bar
  mode: published
  published: [0.6798, 0.6699]
  source: Table 3.13
  recomputed: [0.6798, 0.66986]
  tolerance: {abs: 0.0001}
  target: published
- id: density.short_form
  what: Density by 1.28 p at the two plants
  unit: kg/m3
  mode: published
  published: [0.869, 0.852]
  source: Table 3.13
  recomputed: [0.87014, 0.85742]
  tolerance: {abs: 0.006}
  target: published
- id: density.with_temperature
  what: Density by 1.28 p (1 - T/273) at the two plants
  unit: kg/m3
  mode: published
  published: [0.869, 0.852]
  source: Table 3.13
  recomputed: [0.83891, 0.83166]
  tolerance: {abs: 0.001}
  target: recomputed
  reason: The table cites this formula but omits the temperature term (erratum 4).
- id: density.ideal_gas
  what: Density from standard-atmosphere pressure and the dry gas law at the two plants
  unit: kg/m3
  mode: corrected
  published: null
  source: null
  recomputed: [0.8188, 0.81012]
  tolerance: {abs: 0.002}
  target: recomputed
- id: available.energy
  what: 'Wind energy density from the histograms and their densities; Páramo Grande 26 m, Páramo Grande 40 m, Cotopaxi 40 m'
  unit: kWh/m2
  mode: both
  published: [1300, 1883, 1242]
  source: 'Tables 3.18, 3.19, 3.21'
  recomputed: [1304.9, 1888.2, 1246.3]
  tolerance: {rel: 0.005}
  target: published
- id: available.power
  what: 'Mean wind power density over 8784 h; Páramo Grande 26 m, Páramo Grande 40 m, Cotopaxi 40 m'
  unit: W/m2
  mode: both
  published: [148.0, 214.3, 141.4]
  source: Table 3.23
  recomputed: [148.56, 214.96, 141.88]
  tolerance: {rel: 0.005}
  target: published
- id: weibull.pg40
  what: 'Weibull [k, c] of the Páramo Grande 40 m histogram, exponent -1.086'
  unit: '1, m/s'
  mode: both
  published: null
  source: null
  recomputed: [1.2623, 5.5667]
  tolerance: {rel: 0.003}
  target: recomputed
- id: weibull.variance_class
  what: 'Weibull [k, c] for a mean of 6.5 m/s, medium variance'
  unit: '1, m/s'
  mode: both
  published: null
  source: null
  recomputed: [2.3965, 7.3325]
  tolerance: {rel: 0.001}
  target: recomputed
- id: mcp.mast1_fit
  what: 'Mast 1 on cotopaxi_26m, August, [intercept, slope]'
  unit: 'm/s, 1'
  mode: published
  published: [-3.1305, 1.5354]
  source: Table 3.17
  recomputed: [-3.0393, 1.5209]
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Least squares on the printed daily pairs gives a slightly different line; the cause is unknown.
- id: mcp.mast1_r
  what: Correlation coefficient of that fit
  unit: '1'
  mode: published
  published: 0.87
  source: Table 3.17
  recomputed: 0.86367
  tolerance: {abs: 0.01}
  target: published
- id: mcp.mast2_fit
  what: 'Mast 2 on cotopaxi_26m, August, [intercept, slope]'
  unit: 'm/s, 1'
  mode: published
  published: [-3.1817, 1.5385]
  source: Table 3.17
  recomputed: [-3.1194, 1.5283]
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Least squares on the printed daily pairs gives a slightly different line; the cause is unknown.
- id: mcp.mast2_r
  what: Correlation coefficient of that fit
  unit: '1'
  mode: published
  published: 0.91
  source: Table 3.17
  recomputed: 0.90841
  tolerance: {abs: 0.01}
  target: published
- id: mcp.area_fit
  what: 'Site series on cotopaxi_26m, August, [intercept, slope]'
  unit: 'm/s, 1'
  mode: published
  published: [-3.556, 1.6471]
  source: Fig. 3.28
  recomputed: [-3.4434, 1.6291]
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Least squares on the printed daily pairs gives a slightly different line; the cause is unknown.
- id: mcp.area_r
  what: Correlation coefficient of that fit
  unit: '1'
  mode: published
  published: 0.89
  source: Fig. 3.28
  recomputed: 0.89009
  tolerance: {abs: 0.01}
  target: published
- id: mcp.izobamba
  what: 'Power-law fit of Páramo Grande on Izobamba in logarithms, [a, b, r]'
  unit: '1'
  mode: published
  published: [2.3196, 0.3579, 0.47]
  source: Fig. 3.23
  recomputed: [2.3229, 0.37011, 0.49207]
  tolerance: {abs: 0.005}
  target: recomputed
  reason: Least squares on the printed daily pairs gives a slightly different line; the cause is unknown.
- id: mcp.izobamba_accepted
  what: Izobamba passes the correlation threshold
  unit: bool
  mode: both
  published: false
  source: Section 3.2
  recomputed: false
  tolerance: exact
  target: published
- id: mcp.ols_valid
  what: 'Least squares over the valid window, [intercept, slope, r]'
  unit: 'm/s, 1, 1'
  mode: corrected
  published: null
  source: null
  recomputed: [-2.8683, 1.5082, 0.92153]
  tolerance: {abs: 0.003}
  target: recomputed
- id: mcp.variance_ratio
  what: 'Variance-ratio fit over the valid window, all directions, [intercept, slope]'
  unit: 'm/s, 1'
  mode: corrected
  published: null
  source: null
  recomputed: [-3.5438, 1.6366]
  tolerance: {abs: 0.003}
  target: recomputed
- id: mcp.cross_validation
  what: 'Leave-one-month-out [bias, RMSE] of that fit, pooled over days, predictions floored at zero'
  unit: m/s
  mode: corrected
  published: null
  source: null
  recomputed: [-0.022348, 1.2831]
  tolerance: {abs: 0.005}
  target: recomputed
- id: longterm.cotopaxi_speeds
  what: Station annual means 1989-1992 raised to 26 m and passed through eq. 41
  unit: m/s
  mode: published
  published: null
  source: null
  recomputed: [5.0168, 5.2937, 5.7264, 4.7179]
  tolerance: {abs: 0.01}
  target: recomputed
- id: longterm.pg_speeds
  what: Those speeds passed through eq. 42
  unit: m/s
  mode: published
  published: null
  source: null
  recomputed: [4.7066, 5.1627, 5.8754, 4.2145]
  tolerance: {abs: 0.02}
  target: recomputed
- id: longterm.pg26_stated_chain
  what: Gross energy at 26 m from those speeds and the cube law with 5.3 m/s
  unit: MWh
  mode: published
  published: [7103, 9455, 13543, 5531]
  source: Table 7.4
  recomputed: [5924.6, 7819.5, 11526, 4253.7]
  tolerance: {rel: 0.01}
  target: recomputed
  reason: The stated equations do not give the table (erratum 9); later checks use long_term_means_ms.
- id: yield.site_curve
  what: 'Power at 6.7, 9.8, 12.1 and 17.9 m/s scaled to a density of 0.869'
  unit: kW
  mode: both
  published: [8.9, 30.3, 44.3, 59.0]
  source: Table 4.7
  recomputed: [8.8598, 30.271, 44.299, 59.065]
  tolerance: {abs: 0.1}
  target: published
- id: yield.annualised
  what: 'Mast 2 at 40 m, period energy scaled to 8760 h'
  unit: kWh
  mode: published
  published: 116633
  source: Annex 7
  recomputed: 116633
  tolerance: {abs: 2}
  target: published
- id: yield.height_ratio
  what: Mast 3 at 40 m from its 26 m yield and the 40/26 m yield ratio of mast 2
  unit: kWh
  mode: published
  published: 149882
  source: Table 7.1
  recomputed: 149881
  tolerance: {rel: 0.0005}
  target: published
- id: yield.pg26_uncorrected
  what: Páramo Grande 26 m histogram times the test-site curve; published = mean of the four masts
  unit: kWh
  mode: published
  published: 91550
  source: Annex 7
  recomputed: 90295
  tolerance: {rel: 0.02}
  target: published
- id: yield.pg40_uncorrected
  what: Páramo Grande 40 m histogram times the test-site curve; published = mast 2
  unit: kWh
  mode: published
  published: 116633
  source: Table 4.4
  recomputed: 117181
  tolerance: {rel: 0.01}
  target: published
- id: yield.pg40_stall
  what: The same with power scaled by 0.869/1.177
  unit: kWh
  mode: corrected
  published: 116633
  source: Table 4.4
  recomputed: 86517
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published yield appears to lack the density correction (erratum 10).
- id: yield.pg40_pitch
  what: 'The same with speed scaled by (0.869/1.177)^(1/3), the rule for pitch control'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 95533
  tolerance: {rel: 0.003}
  target: recomputed
- id: yield.useful_hours
  what: Hours above cut-in in the Páramo Grande 40 m histogram
  unit: h
  mode: both
  published: null
  source: null
  recomputed: 5062
  tolerance: exact
  target: recomputed
- id: yield.cop
  what: 'Overall power coefficient from the published 40 m yields, Páramo Grande and Cotopaxi'
  unit: '1'
  mode: both
  published: [0.26, 0.32]
  source: Table 4.4
  recomputed: [0.33862, 0.54754]
  tolerance: {abs: 0.005}
  target: recomputed
  reason: The table does not follow from its own data; 0.55 must raise a plausibility warning (erratum 10).
- id: turbine.esi54s_usd_kw
  what: ESI-54-S price at 26 and 40 m
  unit: USD/kW
  mode: both
  published: [285, 301]
  source: Table 4.5
  recomputed: [285.0, 300.96]
  tolerance: {abs: 0.5}
  target: published
- id: turbine.bouma75_usd_kw
  what: Bouma price at 26 and 40 m
  unit: USD/kW
  mode: both
  published: [1096, 1157]
  source: Table 4.5
  recomputed: [1094.0, 1155.2]
  tolerance: {rel: 0.003}
  target: published
- id: turbine.esi54s_cents
  what: 'ESI-54-S annuity per kWh; Páramo Grande 26 m, Páramo Grande 40 m, Cotopaxi 40 m'
  unit: US cent/kWh
  mode: both
  published: [3.3, 2.4, 2.3]
  source: 'Tables 4.5, 4.6'
  recomputed: [3.2729, 2.4247, 2.272]
  tolerance: {abs: 0.06}
  target: published
- id: turbine.bouma75_cents
  what: 'Bouma annuity per kWh; Páramo Grande 26 m, Páramo Grande 40 m, Cotopaxi 40 m'
  unit: US cent/kWh
  mode: both
  published: [11.3, 8.4, 7.9]
  source: 'Tables 4.5, 4.6'
  recomputed: [11.338, 8.4023, 7.8733]
  tolerance: {abs: 0.06}
  target: published
- id: market.placeable
  what: 'Placeable energy, positions A, B, C'
  unit: MWh/year
  mode: both
  published: [259200, 69600, 96000]
  source: Table 3.32
  recomputed: [259200, 69600, 96000]
  tolerance: {abs: 0.5}
  target: published
- id: market.max_turbines
  what: 'Turbines of 116633 kWh that fill positions B and A, before rounding'
  unit: '1'
  mode: both
  published: [597, 2222]
  source: Section 4.1
  recomputed: [596.74, 2222.4]
  tolerance: {abs: 1}
  target: published
- id: market.growth
  what: 'Compound growth of national consumption, 1995-2010'
  unit: '%'
  mode: both
  published: 4.2
  source: Table 3.25
  recomputed: 4.1599
  tolerance: {abs: 0.05}
  target: published
- id: market.thermal_total
  what: 'Annual running cost of the thermal plant, subsidised fuel'
  unit: ECS
  mode: both
  published: 3521393540
  source: Table 3.34
  recomputed: 3521393540
  tolerance: {abs: 1}
  target: published
- id: market.thermal_cents
  what: Its running cost with subsidised and with market fuel
  unit: US cent/kWh
  mode: both
  published: [1.45, 3.35]
  source: Section 3.4
  recomputed: [1.4312, 3.4866]
  tolerance: {abs: 0.005}
  target: recomputed
  reason: The published quotients do not follow from the printed totals and exchange rate (erratum 24).
- id: market.bulk_price
  what: Mean bulk price
  unit: US cent/kWh
  mode: both
  published: 3.3
  source: Section 8.6
  recomputed: 3.2934
  tolerance: {abs: 0.01}
  target: published
- id: layout.direction
  what: Modal direction of the Páramo Grande energy rose
  unit: deg
  mode: both
  published: 165
  source: Section 5.1
  recomputed: 165
  tolerance: exact
  target: published
- id: layout.row_loss
  what: Loss behind one row at 15 diameters
  unit: '%'
  mode: both
  published: 6.77
  source: Section 5.1
  recomputed: 6.7728
  tolerance: {abs: 0.005}
  target: published
- id: layout.beta
  what: Free half-angle at 3.1 diameters
  unit: deg
  mode: both
  published: null
  source: null
  recomputed: 71.181
  tolerance: {abs: 0.01}
  target: recomputed
- id: layout.in_row_loss
  what: Share of the energy rose in the two blocked wedges at 3.1 diameters
  unit: '%'
  mode: both
  published: null
  source: null
  recomputed: 0.82207
  tolerance: {abs: 0.01}
  target: recomputed
- id: layout.investment_slope
  what: Cable and trench cost of one row per diameter of spacing
  unit: USD
  mode: both
  published: 18516
  source: Eq. 36
  recomputed: 18517
  tolerance: {rel: 0.001}
  target: published
- id: losses.lv_per_m
  what: 'Joule loss per metre of al_4_0, 40 m histogram, test-site curve, power factor 0.87'
  unit: kWh/(m year)
  mode: both
  published: 2.7
  source: Section 7.4
  recomputed: 3.0939
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published value rests on a power histogram that is not legible.
- id: layout.joule_slope
  what: 'Present value of the LV losses of one row per diameter of spacing, from losses.lv_per_m and three phase wires'
  unit: USD
  mode: both
  published: 4519
  source: Eq. 35
  recomputed: 4516.0
  tolerance: {rel: 0.005}
  target: published
- id: layout.optimum
  what: Least-cost in-row spacing from eq. 38
  unit: diameters
  mode: published
  published: 3.1
  source: Section 5.1
  recomputed: 3.0974
  tolerance: {abs: 0.02}
  target: published
- id: layout.optimum_eq33
  what: The same with the wake cost rebuilt from eq. 33
  unit: diameters
  mode: published
  published: 3.1
  source: Section 5.1
  recomputed: 2.4666
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Eqs. 33 and 34 disagree (erratum 13).
- id: layout.area_factor
  what: 'Land per turbine, Páramo Grande and Cotopaxi'
  unit: diameters^2
  mode: both
  published: [46.5, 42]
  source: Section 5.1
  recomputed: [46.5, 42.0]
  tolerance: {abs: 0.01}
  target: published
- id: layout.lengths
  what: 'Páramo Grande LV conductor, LV trench and MV route from the geometry'
  unit: m
  mode: both
  published: [42800, 4300, 3400]
  source: Table 8.1
  recomputed: [42520, 4252.0, 3515.6]
  tolerance: {rel: 0.04}
  target: published
- id: layout.empirical_wake
  what: 'Páramo Grande array loss from the row rule and the wedge rule, equal free yields'
  unit: '%'
  mode: published
  published: 9.06
  source: Section 7.1
  recomputed: 7.3876
  tolerance: {abs: 0.02}
  target: recomputed
  reason: The published figure needs per-turbine charts that are not legible.
- id: layout.jensen
  what: 'Páramo Grande Jensen loss; 40 m histogram and test-site curve in every direction, directions weighted by the energy rose'
  unit: '%'
  mode: corrected
  published: null
  source: null
  recomputed: 5.6088
  tolerance: {abs: 0.15}
  target: recomputed
- id: design.currents
  what: 'Rated current of a turbine (LV), a unit substation (MV) and a row (MV)'
  unit: A
  mode: both
  published: [110.6, 23.1, 70]
  source: 'Sections 6.1, 6.3'
  recomputed: [110.6, 23.082, 69.247]
  tolerance: {rel: 0.012}
  target: published
- id: design.transformer
  what: Required unit transformer rating; 1000 kVA is chosen
  unit: kVA
  mode: both
  published: 920
  source: Section 5.2
  recomputed: 919.54
  tolerance: {abs: 1}
  target: published
- id: design.conductor_pv
  what: Life cost of 1/0 copper and aluminium
  unit: USD/m
  mode: both
  published: [5.81, 2.88]
  source: Table 6.1
  recomputed: [5.809, 2.8762]
  tolerance: {abs: 0.01}
  target: published
- id: design.zb
  what: Longest LV radial of Páramo Grande
  unit: pu
  mode: both
  published: 24.8208
  source: Table 6.3
  recomputed: 24.822
  tolerance: {rel: 0.001}
  target: published
- id: design.za
  what: 'MV cable between two unit substations, [R, X]'
  unit: pu
  mode: both
  published: [0.0464, 0.0151]
  source: Table 6.3
  recomputed: [0.04644, 0.015093]
  tolerance: {rel: 0.003}
  target: published
- id: design.zline
  what: 'Páramo Grande overhead line, [R, X]'
  unit: pu
  mode: both
  published: [0.495, 0.867]
  source: Table 6.3
  recomputed: [0.4949, 0.86957]
  tolerance: {rel: 0.005}
  target: published
- id: design.zeq_pg
  what: 'Collector equivalent of Páramo Grande, [R, X]'
  unit: pu
  mode: both
  published: [0.2017, 0.6386]
  source: Section 6.5
  recomputed: [0.20171, 0.63859]
  tolerance: {abs: 0.0005}
  target: published
- id: design.zeq_cx
  what: 'Collector equivalent of Cotopaxi, [R, X]'
  unit: pu
  mode: both
  published: [0.3516, 0.9557]
  source: Section 6.5
  recomputed: [0.35175, 0.95572]
  tolerance: {abs: 0.0005}
  target: published
- id: grid.choice
  what: Connection point of each plant at 23 kV
  unit: name
  mode: both
  published: [Machachi 23, Machachi 23]
  source: Section 4.5
  recomputed: [Machachi 23, Machachi 23]
  tolerance: exact
  target: published
- id: grid.peak_2017
  what: Substation peak in 2017; published only as below 20 MVA
  unit: MVA
  mode: both
  published: null
  source: null
  recomputed: 16.638
  tolerance: {abs: 0.01}
  target: recomputed
- id: voltage.pg_bus
  what: 'Páramo Grande 23 kV bus at 0, 25, 50, 75 and 100 % output'
  unit: pu
  mode: both
  published: [0.98, 0.98, 0.99, 1.0, 1.0]
  source: Table 7.7
  recomputed: [0.97661, 0.9849, 0.99153, 0.99659, 1.0001]
  tolerance: {abs: 0.006}
  target: published
- id: voltage.pg_regulation
  what: Deviation at the farthest turbine at the same outputs
  unit: '%'
  mode: both
  published: [-4.06, -2.67, -1.52, -0.53, 0.14]
  source: Table 7.7
  recomputed: [-4.107, -2.5889, -1.3786, -0.46205, 0.17441]
  tolerance: {abs: 0.2}
  target: published
  reason: The reactive curve is a fit to three published points.
- id: flow.max.voltages
  what: 'Full output, generator voltages held: voltage of PARAMG, PARAMG23, CTPXG, CTPXG23, MACHA23'
  unit: pu
  mode: published
  published: [1.01, 1.0268, 1.02, 1.0325, 1.0398]
  source: Annex 8
  recomputed: [1.01, 1.0268, 1.02, 1.0325, 1.0398]
  tolerance: {abs: 0.001}
  target: published
- id: flow.max.p_flows
  what: 'Full output: sending-end active power, PARAMG>PARAMG23, PARAMG23>MACHA23, CTPXG>CTPXG23, CTPXG23>MACHA23, MACHA23>MACHA46, MACHA46>SROSA46'
  unit: MW
  mode: published
  published: [7.2, 7.05, 4.8, 4.69, 2.91, -0.99]
  source: 'Tables 7.10, 7.11'
  recomputed: [7.2, 7.0538, 4.8, 4.6929, 2.9074, -0.99256]
  tolerance: {abs: 0.02}
  target: published
- id: flow.max.q_flows
  what: 'Full output: sending-end reactive power, same branches'
  unit: Mvar
  mode: published
  published: [-4.7, -5.16, -2.94, -3.23, -12.27, -15.13]
  source: 'Tables 7.10, 7.11'
  recomputed: [-4.6973, -5.1599, -2.9404, -3.2314, -12.274, -15.136]
  tolerance: {abs: 0.03}
  target: published
- id: flow.max.tap
  what: 'Full output: tap ratio'
  unit: '1'
  mode: published
  published: 1.1802
  source: Annex 8
  recomputed: 1.1802
  tolerance: {abs: 0.001}
  target: published
- id: flow.min.voltages
  what: 'Zero output, generator voltages held: voltage of PARAMG, PARAMG23, CTPXG, CTPXG23, MACHA23'
  unit: pu
  mode: published
  published: [1.01, 1.0269, 1.0, 1.0171, 1.05]
  source: Annex 8
  recomputed: [1.01, 1.0269, 1.0, 1.0171, 1.05]
  tolerance: {abs: 0.001}
  target: published
- id: flow.min.p_flows
  what: 'Zero output: sending-end active power, PARAMG>PARAMG23, PARAMG23>MACHA23, CTPXG>CTPXG23, CTPXG23>MACHA23, MACHA23>MACHA46, MACHA46>SROSA46'
  unit: MW
  mode: published
  published: [0, -0.01, 0, -0.01, -8.2, -12.1]
  source: 'Tables 7.10, 7.11'
  recomputed: [2.3143e-09, -0.014125, 1.0311e-10, -0.011232, -8.1999, -12.1]
  tolerance: {abs: 0.02}
  target: published
- id: flow.min.q_flows
  what: 'Zero output: sending-end reactive power, same branches'
  unit: Mvar
  mode: published
  published: [-2.67, -2.72, -1.79, -1.82, -7.35, -9.65]
  source: 'Tables 7.10, 7.11'
  recomputed: [-2.6725, -2.7172, -1.7873, -1.8178, -7.3538, -9.646]
  tolerance: {abs: 0.03}
  target: published
- id: flow.min.tap
  what: 'Zero output: tap ratio'
  unit: '1'
  mode: published
  published: 1.1227
  source: Annex 8
  recomputed: 1.1227
  tolerance: {abs: 0.001}
  target: published
- id: flow.max.transformer_mva
  what: 'Full output: load of the 46/23 kV transformer on its 46 kV side (8.5 MVA without the plants)'
  unit: MVA
  mode: published
  published: null
  source: null
  recomputed: 14.334
  tolerance: {abs: 0.03}
  target: recomputed
- id: flow.max_pq.voltages
  what: 'Full output, generators as fixed P and Q: voltage of PARAMG, PARAMG23, CTPXG, CTPXG23, MACHA23'
  unit: pu
  mode: corrected
  published: null
  source: null
  recomputed: [1.0165, 1.0319, 1.0214, 1.0344, 1.0429]
  tolerance: {abs: 0.001}
  target: recomputed
- id: fault.MACHA23.z1
  what: 'Positive-sequence impedance at MACHA23, machines as ideal sources'
  unit: 'pu, deg'
  mode: published
  published: [0.551, 73.8]
  source: Table 7.13
  recomputed: [0.55074, 73.774]
  tolerance: {rel: 0.002}
  target: published
- id: fault.MACHA23.pu
  what: Three-phase and phase-to-earth current there
  unit: pu
  mode: published
  published: [1.32, 1.7]
  source: Table 7.14
  recomputed: [1.8157, 1.701]
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The three-phase entry is misprinted; 1/0.551 is 1.81.
- id: fault.MACHA23.amps
  what: The same currents
  unit: A
  mode: published
  published: [7396, 7396]
  source: Table 7.14
  recomputed: [4557.9, 4269.9]
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published value is too high by the square root of 3 (erratum 17).
- id: fault.MACHA23.mva
  what: Three-phase fault level (printed as kVA)
  unit: MVA
  mode: published
  published: 315
  source: Table 7.15
  recomputed: 181.57
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published value is too high by the square root of 3 (erratum 17).
- id: fault.MACHA23.shares
  what: 'Three-phase infeed from the grid, Páramo Grande and Cotopaxi'
  unit: A
  mode: published
  published: [4051, 2620, 1357]
  source: Table 7.16
  recomputed: [2339.4, 1511.0, 783.21]
  tolerance: {rel: 0.005}
  target: recomputed
  reason: The published value is too high by the square root of 3 (erratum 17).
- id: fault.PARAMG23.z1
  what: 'Positive-sequence impedance at PARAMG23, machines as ideal sources'
  unit: 'pu, deg'
  mode: published
  published: [0.488, 71.3]
  source: Table 7.13
  recomputed: [0.48809, 71.33]
  tolerance: {rel: 0.002}
  target: published
- id: fault.PARAMG23.z0
  what: Zero-sequence impedance at PARAMG23
  unit: 'pu, deg'
  mode: published
  published: [1.582, 72]
  source: Table 7.13
  recomputed: [1.5815, 71.76]
  tolerance: {rel: 0.005}
  target: published
- id: fault.PARAMG23.pu
  what: Three-phase and phase-to-earth current there
  unit: pu
  mode: published
  published: [2.05, 1.17]
  source: Table 7.14
  recomputed: [2.0488, 1.173]
  tolerance: {abs: 0.01}
  target: published
- id: fault.PARAMG23.amps
  what: The same currents
  unit: A
  mode: published
  published: [8911, 5100]
  source: Table 7.14
  recomputed: [5142.9, 2944.4]
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published value is too high by the square root of 3 (erratum 17).
- id: fault.PARAMG23.mva
  what: Three-phase fault level (printed as kVA)
  unit: MVA
  mode: published
  published: 355
  source: Table 7.15
  recomputed: 204.88
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published value is too high by the square root of 3 (erratum 17).
- id: fault.PARAMG23.shares
  what: 'Three-phase infeed from the grid, Páramo Grande and Cotopaxi (6489 = 9 x 721)'
  unit: A
  mode: published
  published: [1846, 6489, 618]
  source: Table 7.16
  recomputed: [1064.1, 3748.3, 356.25]
  tolerance: {rel: 0.005}
  target: recomputed
  reason: The published value is too high by the square root of 3 (erratum 17).
- id: fault.iec60909
  what: 'Initial three-phase current at MACHA23 and PARAMG23 with machine impedances, c and K_T; confirmed with pandapower'
  unit: A
  mode: corrected
  published: null
  source: null
  recomputed: [3601.9, 2334.4]
  tolerance: {rel: 0.005}
  target: recomputed
- id: losses.dielectric
  what: Dielectric loss of the Páramo Grande MV cable
  unit: kWh/year
  mode: both
  published: 7806
  source: Section 7.4
  recomputed: 7805.7
  tolerance: {abs: 2}
  target: published
- id: losses.line
  what: 'Line loss with 90 identical unwaked turbines, inputs as in losses.lv_per_m'
  unit: kWh/year
  mode: both
  published: 278400
  source: Section 7.4
  recomputed: 318680
  tolerance: {rel: 0.003}
  target: recomputed
  reason: The published value rests on a power histogram that is not legible.
- id: lightning.shielding
  what: Shielding failure probability
  unit: '%'
  mode: both
  published: 0.17
  source: Section 7.5
  recomputed: 0.16778
  tolerance: {abs: 0.005}
  target: published
- id: energy.pg26.capacity_factor
  what: 'Páramo Grande 26 m: capacity factor of the measured year after wakes'
  unit: '%'
  mode: published
  published: 12.2
  source: Section 7.1
  recomputed: 12.198
  tolerance: {abs: 0.05}
  target: published
- id: energy.pg26.gross_years
  what: 'Páramo Grande 26 m: gross energy, years 1 to 4'
  unit: MWh
  mode: published
  published: [7103, 9455, 13543, 5531]
  source: Table 7.4
  recomputed: [7103.2, 9454.3, 13543, 5531.2]
  tolerance: {rel: 0.0005}
  target: published
- id: energy.pg26.net_years
  what: 'Páramo Grande 26 m: delivered, years 1 to 4, with published_loss_exponent'
  unit: MWh
  mode: published
  published: [6005, 7953, 11137, 4667]
  source: Table 7.17
  recomputed: [6005.1, 7953.3, 11137, 4667.2]
  tolerance: {rel: 0.001}
  target: published
- id: energy.pg40.waked_1996
  what: 'Páramo Grande 40 m: measured year after wakes'
  unit: MWh
  mode: published
  published: 10967
  source: Table 7.2
  recomputed: 10966
  tolerance: {rel: 0.0005}
  target: published
- id: energy.pg40.capacity_factor
  what: 'Páramo Grande 40 m: capacity factor of the measured year after wakes'
  unit: '%'
  mode: published
  published: 17.4
  source: Section 7.1
  recomputed: 17.387
  tolerance: {abs: 0.05}
  target: published
- id: energy.pg40.gross_years
  what: 'Páramo Grande 40 m: gross energy, years 1 to 4'
  unit: MWh
  mode: published
  published: [10125, 13476, 19305, 7884]
  source: Table 7.4
  recomputed: [10125, 13476, 19305, 7884.2]
  tolerance: {rel: 0.0005}
  target: published
- id: energy.pg40.waked_years
  what: 'Páramo Grande 40 m: after wakes, years 1 to 4'
  unit: MWh
  mode: published
  published: [9208, 12255, 17556, 7170]
  source: Table 7.5
  recomputed: [9207.6, 12255, 17556, 7169.9]
  tolerance: {rel: 0.0005}
  target: published
- id: energy.pg40.net_years
  what: 'Páramo Grande 40 m: delivered, years 1 to 4, with published_loss_exponent'
  unit: MWh
  mode: published
  published: [8495, 11087, 15002, 6660]
  source: Table 7.17
  recomputed: [8495.1, 11087, 15002, 6660.0]
  tolerance: {rel: 0.001}
  target: published
- id: energy.pg40.net_years_quadratic
  what: 'Páramo Grande 40 m: delivered, with the square law'
  unit: MWh
  mode: corrected
  published: [8495, 11087, 15002, 6660]
  source: Table 7.17
  recomputed: [8443.8, 11154, 15699, 6592.9]
  tolerance: {rel: 0.001}
  target: recomputed
  reason: The table follows a cube law although the text states a square law (erratum 20).
- id: energy.cx40.capacity_factor
  what: 'Cotopaxi 40 m: capacity factor of the measured year after wakes'
  unit: '%'
  mode: published
  published: 15.4
  source: Section 7.1
  recomputed: 15.383
  tolerance: {abs: 0.05}
  target: published
- id: energy.cx40.gross_years
  what: 'Cotopaxi 40 m: gross energy, years 1 to 4'
  unit: MWh
  mode: published
  published: [4954, 5810, 7097, 4187]
  source: Table 7.4
  recomputed: [4953.6, 5809.2, 7095.8, 4186.4]
  tolerance: {rel: 0.0005}
  target: published
- id: energy.cx40.net_years
  what: 'Cotopaxi 40 m: delivered, years 1 to 4, with published_loss_exponent'
  unit: MWh
  mode: published
  published: [4360, 5106, 6214, 3684]
  source: Table 7.17
  recomputed: [4358.9, 5105.0, 6212.7, 3683.3]
  tolerance: {rel: 0.001}
  target: published
- id: finance.pg40.capex
  what: 'Páramo Grande 40 m: investment'
  unit: USD
  mode: both
  published: 3562066
  source: Table 8.5
  recomputed: 3562048
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg40.usd_per_kw
  what: 'Páramo Grande 40 m: specific investment'
  unit: USD/kW
  mode: both
  published: 495
  source: Table 8.5
  recomputed: 494.73
  tolerance: {abs: 0.6}
  target: published
- id: finance.pg40.loan_payment
  what: 'Páramo Grande 40 m: annual loan payment'
  unit: USD
  mode: both
  published: 579710
  source: Table 8.12
  recomputed: 579707
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg40.interest_principal_y5
  what: 'Páramo Grande 40 m: interest and principal of year 5'
  unit: USD
  mode: both
  published: [252479, 327231]
  source: 'Tables 8.10, 8.11'
  recomputed: [252477, 327229]
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg40.insurance
  what: 'Páramo Grande 40 m: insurance in years 0, 1, 10'
  unit: USD
  mode: both
  published: [106862, 101519, 53431]
  source: Table 8.7
  recomputed: [106861, 101518, 53431]
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg40.om
  what: 'Páramo Grande 40 m: O&M in years 1, 10, 20'
  unit: USD
  mode: both
  published: [93800, 122388, 164479]
  source: Table 8.9
  recomputed: [93800, 122388, 164479]
  tolerance: {abs: 1}
  target: published
- id: finance.pg40.revenue
  what: 'Páramo Grande 40 m: revenue in years 1, 2, 20'
  unit: USD
  mode: both
  published: [594650, 799373, 817485]
  source: Annex 9
  recomputed: [594650, 799373, 817485]
  tolerance: {abs: 2}
  target: published
- id: finance.pg40.net_flow
  what: 'Páramo Grande 40 m: project cash flow in years 0, 1, 20'
  unit: USD
  mode: both
  published: [-3668928, 399331, 653006]
  source: Annex 9
  recomputed: [-3668910, 399332, 653006]
  tolerance: {abs: 50}
  target: published
- id: finance.pg40.after_debt
  what: 'Páramo Grande 40 m: cash after debt in years 0, 1, 10'
  unit: USD
  mode: both
  published: [-106862, -180379, 257093]
  source: Annex 9
  recomputed: [-106861, -180375, 257096]
  tolerance: {abs: 50}
  target: published
- id: finance.pg40.pv_revenue
  what: 'Páramo Grande 40 m: present value of revenue'
  unit: USD
  mode: both
  published: 6522636
  source: Annex 9
  recomputed: 6522636
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg40.pv_cost
  what: 'Páramo Grande 40 m: present value of costs'
  unit: USD
  mode: both
  published: 5034035
  source: Annex 9
  recomputed: 5034013
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg40.npv
  what: 'Páramo Grande 40 m: net present value'
  unit: USD
  mode: both
  published: 1488601
  source: Annex 9
  recomputed: 1488623
  tolerance: {abs: 200}
  target: published
- id: finance.pg40.bc
  what: 'Páramo Grande 40 m: benefit/cost ratio'
  unit: '1'
  mode: both
  published: 1.3
  source: Annex 9
  recomputed: 1.2957
  tolerance: {abs: 0.006}
  target: published
- id: finance.pg40.irr
  what: 'Páramo Grande 40 m: project IRR'
  unit: '%'
  mode: both
  published: 17.2
  source: Annex 9
  recomputed: 17.211
  tolerance: {abs: 0.06}
  target: published
- id: finance.pg40.lcoe
  what: 'Páramo Grande 40 m: cost per kWh'
  unit: US cent/kWh
  mode: both
  published: 6.53
  source: Table 8.13
  recomputed: 6.5329
  tolerance: {abs: 0.006}
  target: published
- id: finance.pg40.payback
  what: 'Páramo Grande 40 m: discounted payback year'
  unit: year
  mode: both
  published: 11
  source: Section 8.7
  recomputed: 11
  tolerance: exact
  target: published
- id: finance.pg40.simple_payback
  what: 'Páramo Grande 40 m: undiscounted payback year'
  unit: year
  mode: both
  published: null
  source: null
  recomputed: 7
  tolerance: exact
  target: recomputed
- id: finance.pg40.min_dscr
  what: 'Páramo Grande 40 m: lowest debt service cover'
  unit: '1'
  mode: both
  published: null
  source: null
  recomputed: 0.55449
  tolerance: {abs: 0.002}
  target: recomputed
- id: finance.pg40.breakeven_first_year
  what: 'Páramo Grande 40 m: first-year price that gives B/C = 1 with 3 % escalation'
  unit: US cent/kWh
  mode: both
  published: null
  source: null
  recomputed: 5.4024
  tolerance: {abs: 0.005}
  target: recomputed
- id: finance.pg40_sensitivity
  what: 'Páramo Grande 40 m: cost per kWh with energy at -10 % and +10 %'
  unit: US cent/kWh
  mode: both
  published: null
  source: null
  recomputed: [7.2588, 5.939]
  tolerance: {abs: 0.005}
  target: recomputed
- id: finance.pg40_flat_price.irr
  what: 'Páramo Grande 40 m, no price escalation: project IRR'
  unit: '%'
  mode: both
  published: null
  source: null
  recomputed: 13.519
  tolerance: {abs: 0.06}
  target: recomputed
- id: finance.pg26.capex
  what: 'Páramo Grande 26 m: investment'
  unit: USD
  mode: both
  published: 3432512
  source: Table 8.5
  recomputed: 3432512
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg26.loan_payment
  what: 'Páramo Grande 26 m: annual loan payment'
  unit: USD
  mode: both
  published: 558625
  source: Table 8.12
  recomputed: 558625
  tolerance: {rel: 0.0001}
  target: published
- id: finance.pg26.npv
  what: 'Páramo Grande 26 m: net present value'
  unit: USD
  mode: both
  published: -177350
  source: Annex 9
  recomputed: -177350
  tolerance: {abs: 200}
  target: published
- id: finance.pg26.bc
  what: 'Páramo Grande 26 m: benefit/cost ratio'
  unit: '1'
  mode: both
  published: 0.96
  source: Annex 9
  recomputed: 0.96367
  tolerance: {abs: 0.006}
  target: published
- id: finance.pg26.irr
  what: 'Páramo Grande 26 m: project IRR'
  unit: '%'
  mode: both
  published: 11.3
  source: Annex 9
  recomputed: 11.313
  tolerance: {abs: 0.06}
  target: published
- id: finance.pg26.lcoe
  what: 'Páramo Grande 26 m: cost per kWh'
  unit: US cent/kWh
  mode: both
  published: 8.79
  source: Table 8.13
  recomputed: 8.7857
  tolerance: {abs: 0.006}
  target: published
- id: finance.cx40.capex
  what: 'Cotopaxi 40 m: investment'
  unit: USD
  mode: both
  published: 2486476
  source: Table 8.5
  recomputed: 2486464
  tolerance: {rel: 0.0001}
  target: published
- id: finance.cx40.pv_cost
  what: 'Cotopaxi 40 m: present value of costs'
  unit: USD
  mode: both
  published: 3461808
  source: Annex 9
  recomputed: 3461793
  tolerance: {rel: 0.0001}
  target: published
- id: finance.cx40.lcoe
  what: 'Cotopaxi 40 m: cost per kWh'
  unit: US cent/kWh
  mode: both
  published: 9.56
  source: Table 8.13
  recomputed: 9.5582
  tolerance: {abs: 0.006}
  target: published
- id: finance.cx40.npv
  what: 'Cotopaxi 40 m at 0.07 USD/kWh: net present value'
  unit: USD
  mode: both
  published: -90824
  source: Annex 9
  recomputed: -397263
  tolerance: {abs: 200}
  target: recomputed
  reason: The sheet is labelled 0.07 but was run at 0.077 (erratum 22).
- id: finance.cx40.irr
  what: 'Cotopaxi 40 m at 0.07 USD/kWh: project IRR'
  unit: '%'
  mode: both
  published: 11.5
  source: Annex 9
  recomputed: 9.8245
  tolerance: {abs: 0.06}
  target: recomputed
  reason: The sheet is labelled 0.07 but was run at 0.077 (erratum 22).
- id: finance.cx40_at_7_7.npv
  what: 'Cotopaxi 40 m at 0.077 USD/kWh: net present value'
  unit: USD
  mode: both
  published: -90824
  source: Annex 9
  recomputed: -90810
  tolerance: {abs: 200}
  target: published
- id: finance.cx40_at_7_7.irr
  what: 'Cotopaxi 40 m at 0.077 USD/kWh: project IRR'
  unit: '%'
  mode: both
  published: 11.5
  source: Annex 9
  recomputed: 11.514
  tolerance: {abs: 0.06}
  target: published
- id: finance.cx40_at_10.irr
  what: 'Cotopaxi 40 m at 0.10 USD/kWh: project IRR'
  unit: '%'
  mode: both
  published: 18.7
  source: Section 8.7
  recomputed: 16.632
  tolerance: {abs: 0.06}
  target: recomputed
  reason: The published result belongs to 0.11 USD/kWh (erratum 22).
- id: finance.cx40_at_10.bc
  what: 'Cotopaxi 40 m at 0.10 USD/kWh: benefit/cost ratio'
  unit: '1'
  mode: both
  published: 1.4
  source: Section 8.7
  recomputed: 1.2646
  tolerance: {abs: 0.006}
  target: recomputed
  reason: The published result belongs to 0.11 USD/kWh (erratum 22).
- id: corrected.year_factors
  what: 'Energy factors of years 1 to 4: bin speeds of the 40 m histogram scaled by long_term_means_ms / 5.3 and run through the curve'
  unit: '1'
  mode: corrected
  published: null
  source: null
  recomputed: [0.89104, 1.068, 1.3049, 0.74913]
  tolerance: {abs: 0.002}
  target: recomputed
- id: corrected.net_years
  what: 'Páramo Grande 40 m delivered: gross_mwh x 0.869/1.177 x those factors, 9.06 % wakes, square-law losses. Shows errata 10, 11 and 20 only; not a new estimate for the site'
  unit: MWh
  mode: corrected
  published: null
  source: null
  recomputed: [6633.8, 7938.0, 9659.7, 5576.8]
  tolerance: {rel: 0.003}
  target: recomputed
- id: corrected.lcoe
  what: 'That series at 0.07 USD/kWh: cost per kWh'
  unit: US cent/kWh
  mode: corrected
  published: null
  source: null
  recomputed: 9.0293
  tolerance: {abs: 0.006}
  target: recomputed
- id: corrected.irr
  what: 'That series at 0.07 USD/kWh: project IRR'
  unit: '%'
  mode: corrected
  published: null
  source: null
  recomputed: 10.806
  tolerance: {abs: 0.06}
  target: recomputed
- id: corrected.p50_p90
  what: P50 and P90 of that series with uncertainty_pct
  unit: MWh/year
  mode: corrected
  published: null
  source: null
  recomputed: [7452.1, 6010.0]
  tolerance: {rel: 0.003}
  target: recomputed
- id: given.gross_energy
  what: 'Gross energy of the measured year; Páramo Grande 26 m, Páramo Grande 40 m, Cotopaxi 40 m'
  unit: MWh
  mode: published
  published: [8460, 12059, 6758]
  source: Table 7.2
  recomputed: null
  tolerance: null
  target: published
  reason: 'Not reproducible, not a test: the wind map and per-turbine charts are not legible in the publication.'
- id: given.station_to_mast
  what: 'Coefficients [a, b] of eq. 41'
  unit: '1'
  mode: published
  published: [1.46, 0.137]
  source: Section 7.1
  recomputed: null
  tolerance: null
  target: published
  reason: 'Not reproducible, not a test: the pairs behind the fit are not stated.'
- id: given.in_row_fit
  what: 'Coefficients [a, b] of eq. 33'
  unit: '1'
  mode: published
  published: [46.17, 4.77]
  source: Section 5.1
  recomputed: null
  tolerance: null
  target: published
  reason: 'Not reproducible, not a test: the energy rose gives larger losses than this fit.'
- id: given.monthly_energy
  what: 'Páramo Grande 40 m after wakes, January to December 1996'
  unit: MWh
  mode: published
  published: [193, 331, 167, 205, 438, 957, 1686, 1739, 2181, 1588, 972, 509]
  source: Table 7.3
  recomputed: null
  tolerance: null
  target: published
  reason: 'Not reproducible, not a test: it needs the hourly data, and the rule for the four unmeasured months is not stated.'
- id: given.turbulence
  what: 'Mean turbulence intensity of mast 2 at 40 m, on two report sheets'
  unit: '1'
  mode: published
  published: [0.46, 0.3]
  source: Annex 7
  recomputed: null
  tolerance: null
  target: published
  reason: 'Not reproducible, not a test: the sheets disagree and the hourly data are not printed.'
