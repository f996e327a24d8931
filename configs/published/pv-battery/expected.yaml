# Checks for case.yaml. Source: Duarte Castillo, UNAD, 2017; table, figure and equation numbers are its own.
# mode       published = the publication's conventions and the overrides in case.yaml;
#            corrected = the corrected method, with the `corrected` block applied where it has a value.
#            Corrected voltage, controller, cable and fuse checks keep the 17 x 5 layout and the 20 kW inverter;
#            corrected finance keeps the published capex, energy and price growth.
# published  the printed value; null where the publication has none.
# recomputed an independent calculation from case.yaml.
# target     the value to test against: |result - target| <= abs + rel * |target|. Flags and gauges must be equal.
# E1, E2 ... are the errata in docs/published.md.
# Not derivable from what is printed, and therefore inputs: the 1,521 W surge, the 23 deg optimum tilt,
# the 17 x 5 layout, the exact design irradiation, the labour cost and every value marked "inferred".
- id: load.baseline_day
  what: Baseline inventory energy
  unit: Wh/day
  mode: published
  published: 73877.03
  source: Annex 4
  recomputed: 73877.03
  tolerance: {abs: 0.01}
  target: published
- id: load.baseline_month
  what: Baseline inventory energy, 30 days
  unit: kWh
  mode: published
  published: 2216.31
  source: Annex 4
  recomputed: 2216.31
  tolerance: {abs: 0.01}
  target: published
- id: load.bill_ratio
  what: Baseline month over the highest bill
  unit: '%'
  mode: published
  published: 115.25
  source: Eq. 11
  recomputed: 115.2528
  tolerance: {abs: 0.01}
  target: published
- id: load.baseline_adjusted
  what: Baseline multiplied by the bill ratio (E1)
  unit: Wh/day
  mode: published
  published: 85145.33
  source: Table 19
  recomputed: 85145.33
  tolerance: {abs: 0.01}
  target: published
- id: load.efficient_day
  what: Efficient inventory energy
  unit: Wh/day
  mode: published
  published: 59490.83
  source: Table 21
  recomputed: 59490.83
  tolerance: {abs: 0.01}
  target: published
- id: load.efficient_month
  what: Efficient inventory energy, 30 days
  unit: kWh
  mode: published
  published: 1784.72
  source: Table 21
  recomputed: 1784.72
  tolerance: {abs: 0.01}
  target: published
- id: load.saving_published_basis
  what: Saving of efficient against adjusted baseline (E1)
  unit: '%'
  mode: published
  published: 30.13
  source: Table 20
  recomputed: 30.1302
  tolerance: {abs: 0.01}
  target: published
- id: load.saving_against_bill
  what: Efficient month below the highest bill
  unit: '%'
  mode: published
  published: 7.19
  source: Table 21
  recomputed: 7.190593
  tolerance: {abs: 0.01}
  target: published
- id: load.saving_like_for_like
  what: Saving of efficient against unadjusted baseline
  unit: '%'
  mode: corrected
  published: null
  source: null
  recomputed: 19.4732
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The valid measure of the saving (E1).
- id: load.with_margin
  what: Efficient energy plus the 15 % margin
  unit: Wh/day
  mode: published
  published: 68414.45
  source: Table 21
  recomputed: 68414.45
  tolerance: {abs: 0.01}
  target: published
- id: load.mean_power_with_margin
  what: The same as mean power over 12 h
  unit: kW
  mode: published
  published: 5.7012
  source: Table 21
  recomputed: 5.701205
  tolerance: {abs: 0.0001}
  target: published
- id: load.design_energy
  what: Efficient energy / 0.9, without the override
  unit: Wh/day
  mode: published
  published: 66111.11
  source: text before Eq. 12
  recomputed: 66100.92
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The publication rounds the load to 59,500 first (E2); later checks use its figure.
- id: load.peak
  what: Connected load of the efficient inventory
  unit: W
  mode: published
  published: 15373.72
  source: Eq. 30
  recomputed: 15373.72
  tolerance: {abs: 0.01}
  target: published
- id: load.billed_year
  what: Billed energy, last 12 months
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 14649
  tolerance: {abs: 0}
  target: recomputed
  reason: Not in the publication.
- id: load.calibrated_design
  what: Design energy, calibrated to the highest bill
  unit: Wh/day
  mode: corrected
  published: null
  source: null
  recomputed: 57353.0
  tolerance: {abs: 0.1}
  target: recomputed
  reason: Efficient energy / bill ratio / 0.9 (E1).
- id: zone.library.baseline_adjusted
  what: 'Zone library: baseline energy times the bill ratio'
  unit: Wh/day
  mode: published
  published: 18400.6
  source: Table 19
  recomputed: 18400.6
  tolerance: {abs: 0.01}
  target: published
- id: zone.library.efficient
  what: 'Zone library: efficient energy'
  unit: Wh/day
  mode: published
  published: 10493.43
  source: Table 18
  recomputed: 10493.43
  tolerance: {abs: 0.01}
  target: published
- id: zone.library.efficient_share
  what: 'Zone library: share of the efficient total'
  unit: '%'
  mode: published
  published: 17.64
  source: Table 16
  recomputed: 17.6387
  tolerance: {abs: 0.01}
  target: published
- id: zone.library.saving
  what: 'Zone library: saving of efficient against adjusted baseline'
  unit: '%'
  mode: published
  published: 42.97
  source: Table 20
  recomputed: 42.9724
  tolerance: {abs: 0.01}
  target: published
- id: zone.computer_room.baseline_adjusted
  what: 'Zone computer_room: baseline energy times the bill ratio'
  unit: Wh/day
  mode: published
  published: 54952.29
  source: Table 19
  recomputed: 54952.29
  tolerance: {abs: 0.01}
  target: published
- id: zone.computer_room.efficient
  what: 'Zone computer_room: efficient energy'
  unit: Wh/day
  mode: published
  published: 44244.6
  source: Table 18
  recomputed: 44244.6
  tolerance: {abs: 0.01}
  target: published
- id: zone.computer_room.efficient_share
  what: 'Zone computer_room: share of the efficient total'
  unit: '%'
  mode: published
  published: 74.37
  source: Table 16
  recomputed: 74.3721
  tolerance: {abs: 0.01}
  target: published
- id: zone.computer_room.saving
  what: 'Zone computer_room: saving of efficient against adjusted baseline'
  unit: '%'
  mode: published
  published: 19.49
  source: Table 20
  recomputed: 19.4854
  tolerance: {abs: 0.01}
  target: published
- id: sun.mean_ghi
  what: Mean of the 12 monthly GHI values
  unit: kWh/m2/day
  mode: published
  published: 4.82
  source: Table 30
  recomputed: 4.816667
  tolerance: {abs: 0.005}
  target: published
- id: sun.worst_ghi
  what: Lowest monthly GHI
  unit: kWh/m2/day
  mode: published
  published: 4.6
  source: Table 7, Eq. 9
  recomputed: 4.6
  tolerance: {abs: 0.001}
  target: published
- id: sun.roof_tilt
  what: Roof pitch
  unit: deg
  mode: published
  published: 29.42
  source: Eq. 2
  recomputed: 29.423
  tolerance: {abs: 0.01}
  target: published
- id: sun.roof_azimuth
  what: Roof offset from south
  unit: deg
  mode: published
  published: 43.21
  source: Eq. 1
  recomputed: 43.21
  tolerance: {abs: 0.01}
  target: published
- id: sun.tilt_stacked
  what: 3.7 + 0.69 x (latitude + 10) (E3)
  unit: deg
  mode: published
  published: 13.73
  source: Eq. 3
  recomputed: 13.7387
  tolerance: {abs: 0.015}
  target: published
- id: sun.tilt_annual
  what: 3.7 + 0.69 x latitude
  unit: deg
  mode: corrected
  published: null
  source: null
  recomputed: 6.838665
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The correlation as it is meant to be used (E3).
- id: sun.annual_optimum
  what: Annual irradiation after the tilt gain, gain tilt 30 deg
  unit: kWh/m2
  mode: published
  published: 2000.3
  source: Eq. 4
  recomputed: 2000.3
  tolerance: {abs: 0.1}
  target: published
- id: sun.annual_optimum_stated_tilt
  what: The same with the stated 23 deg
  unit: kWh/m2
  mode: published
  published: 2000.3
  source: Eq. 4
  recomputed: 1898.27
  tolerance: {abs: 0.1}
  target: recomputed
  reason: The printed value needs 30 deg, not the 23 deg shown (E3).
- id: sun.k
  what: Tilt gain K, gain tilt 30 deg
  unit: '-'
  mode: published
  published: 1.138
  source: Eq. 7
  recomputed: 1.136984
  tolerance: {abs: 0.0015}
  target: published
  reason: 1.138 is slightly high for the printed operands; within tolerance.
- id: sun.fi
  what: Irradiation factor FI, without the override
  unit: '-'
  mode: published
  published: 1.058835
  source: Eq. 5
  recomputed: 0.929405
  tolerance: {abs: 1.0e-06}
  target: recomputed
  reason: The publication adds the azimuth loss instead of subtracting it (E4).
- id: sun.annual_plane
  what: Annual irradiation in the array plane, with fi_override
  unit: kWh/m2
  mode: published
  published: 2117.96
  source: Eq. 6
  recomputed: 2117.98
  tolerance: {abs: 0.1}
  target: published
- id: sun.orientation_loss
  what: Tilt and azimuth loss against latitude - 10
  unit: '%'
  mode: published
  published: 15.1461
  source: Eq. 8
  recomputed: 21.553
  tolerance: {abs: 0.02}
  target: recomputed
  reason: The publication leaves the azimuth term out of the factor 100 (E6).
- id: sun.design
  what: Design irradiation 4.60 x K x fi_override x FS
  unit: kWh/m2/day
  mode: published
  published: 5.5416
  source: Eq. 9
  recomputed: 5.53784
  tolerance: {rel: 0.001}
  target: published
  reason: 'Not exactly reproducible: it implies K = 1.13776; within tolerance.'
- id: sun.design_true_fi
  what: The same with FI from its formula
  unit: kWh/m2/day
  mode: published
  published: null
  source: null
  recomputed: 4.860905
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Sign of FI corrected, K unchanged (E4).
- id: sun.transposed_worst
  what: Worst month in the array plane, by transposition
  unit: kWh/m2/day
  mode: corrected
  published: null
  source: null
  recomputed: 3.856002
  tolerance: {rel: 0.05}
  target: recomputed
  reason: Mean days, Erbs diffuse fraction, Hay-Davies; the tolerance admits other diffuse-sky methods (E5).
- id: sun.transposed_annual
  what: Annual irradiation in the array plane, by transposition
  unit: kWh/m2
  mode: corrected
  published: null
  source: null
  recomputed: 1640.03
  tolerance: {rel: 0.04}
  target: recomputed
  reason: As above; it must come out below the horizontal 1,758 (E5).
- id: array.p_min
  what: Minimum array power
  unit: W
  mode: published
  published: 19883.22
  source: Figure 28
  recomputed: 19883.22
  tolerance: {abs: 0.05}
  target: published
  reason: Eq. 12 and 14 misprint it as 19,833.22 (E7).
- id: array.p_max
  what: Maximum array power
  unit: W
  mode: published
  published: 23859.86
  source: Eq. 13
  recomputed: 23859.86
  tolerance: {abs: 0.05}
  target: published
- id: module.pmp
  what: Vmp x Imp
  unit: W
  mode: published
  published: 325.006
  source: Figure 28
  recomputed: 325.006
  tolerance: {abs: 0.001}
  target: published
- id: module.fill_factor
  what: Fill factor
  unit: '-'
  mode: published
  published: 0.7713
  source: Figure 28
  recomputed: 0.771337
  tolerance: {abs: 0.0001}
  target: published
- id: module.efficiency
  what: Module efficiency
  unit: '%'
  mode: published
  published: 16.6
  source: Figure 28
  recomputed: 16.5632
  tolerance: {abs: 0.05}
  target: published
- id: module.p_low
  what: Vmp x Imp less the 2 % tolerance
  unit: W
  mode: published
  published: 318.50588
  source: Figure 28
  recomputed: 318.5059
  tolerance: {abs: 0.001}
  target: published
- id: module.cell_temperature
  what: Cell temperature at 25 C and 1000 W/m2
  unit: C
  mode: published
  published: 30.75
  source: Figure 28
  recomputed: 55.0
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Misplaced bracket in the NOCT formula (E10).
- id: array.modules
  what: Module count
  unit: '-'
  mode: published
  published: 85
  source: Figure 28
  recomputed: 85
  tolerance: {abs: 0}
  target: published
- id: array.stc.p
  what: Array power at STC
  unit: W
  mode: published
  published: 27625
  source: Table 22
  recomputed: 27625
  tolerance: {abs: 0.01}
  target: published
- id: array.stc.voc
  what: Array Voc less one diode drop per string at STC
  unit: V
  mode: published
  published: 776.2
  source: Table 22
  recomputed: 776.2
  tolerance: {abs: 0.01}
  target: published
- id: array.stc.isc
  what: Array Isc at STC
  unit: A
  mode: published
  published: 45.7
  source: Table 22
  recomputed: 45.7
  tolerance: {abs: 0.01}
  target: published
- id: array.stc.vmp
  what: Array Vmp less one diode drop per string at STC
  unit: V
  mode: published
  published: 628.3
  source: Table 22
  recomputed: 628.3
  tolerance: {abs: 0.01}
  target: published
- id: array.stc.imp
  what: Array Imp at STC
  unit: A
  mode: published
  published: 43.45
  source: Table 22
  recomputed: 43.45
  tolerance: {abs: 0.01}
  target: published
- id: array.noct.p
  what: Array power at NOCT
  unit: W
  mode: published
  published: 20485
  source: Table 22
  recomputed: 20485
  tolerance: {abs: 0.01}
  target: published
- id: array.noct.voc
  what: Array Voc less one diode drop per string at NOCT
  unit: V
  mode: published
  published: 716.7
  source: Table 22
  recomputed: 716.7
  tolerance: {abs: 0.01}
  target: published
- id: array.noct.isc
  what: Array Isc at NOCT
  unit: A
  mode: published
  published: 36.9
  source: Table 22
  recomputed: 36.9
  tolerance: {abs: 0.01}
  target: published
- id: array.noct.vmp
  what: Array Vmp less one diode drop per string at NOCT
  unit: V
  mode: published
  published: 582.4
  source: Table 22
  recomputed: 582.4
  tolerance: {abs: 0.01}
  target: published
- id: array.noct.imp
  what: Array Imp at NOCT
  unit: A
  mode: published
  published: 34.7
  source: Table 22
  recomputed: 34.7
  tolerance: {abs: 0.01}
  target: published
- id: array.voc_no_diode
  what: Array Voc at STC, no diode
  unit: V
  mode: published
  published: 783.7
  source: Eq. 17
  recomputed: 783.7
  tolerance: {abs: 0.01}
  target: published
- id: array.noct.in_window
  what: NOCT power lies between minimum and maximum
  unit: bool
  mode: published
  published: true
  source: Figure 28
  recomputed: true
  tolerance: {abs: 0}
  target: published
- id: array.stc.in_window
  what: STC power lies between minimum and maximum
  unit: bool
  mode: published
  published: null
  source: null
  recomputed: false
  tolerance: {abs: 0}
  target: recomputed
  reason: The test belongs on the STC power, and fails (E8).
- id: array.voc_one_diode
  what: Array Voc at STC less a single diode drop
  unit: V
  mode: corrected
  published: null
  source: null
  recomputed: 782.2
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Parallel diodes do not add (E9).
- id: array.voc_coeff
  what: Array Voc temperature coefficient
  unit: V/K
  mode: corrected
  published: -5.44
  source: Eq. 25 (as %/K)
  recomputed: -2.50784
  tolerance: {abs: 0.001}
  target: recomputed
  reason: A relative coefficient was multiplied by the module count (E9).
- id: array.isc_coeff
  what: Array Isc temperature coefficient
  unit: A/K
  mode: corrected
  published: 0.25
  source: Eq. 24 (as %/K)
  recomputed: 0.02285
  tolerance: {abs: 0.0001}
  target: recomputed
  reason: A relative coefficient was multiplied by the string count (E9).
- id: array.voc_cold
  what: String Voc at 14.8 C, no diode
  unit: V
  mode: corrected
  published: null
  source: null
  recomputed: 809.28
  tolerance: {abs: 0.1}
  target: recomputed
  reason: Not in the publication.
- id: array.vmp_hot
  what: String Vmp at 66.6 C cell temperature, no diode
  unit: V
  mode: corrected
  published: null
  source: null
  recomputed: 527.358
  tolerance: {abs: 0.1}
  target: recomputed
  reason: Not in the publication.
- id: array.series_min
  what: Fewest modules per string on the 20 kW inverter
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 13
  tolerance: {abs: 0}
  target: recomputed
  reason: Not in the publication.
- id: array.series_max
  what: Most modules per string on the 20 kW inverter
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 20
  tolerance: {abs: 0}
  target: recomputed
  reason: Not in the publication.
- id: array.area
  what: Module area (800 m2 usable)
  unit: m2
  mode: corrected
  published: null
  source: null
  recomputed: 166.785
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: battery.daily_charge
  what: Daily charge demand
  unit: Ah/day
  mode: published
  published: 287.44
  source: Figure 29
  recomputed: 287.4396
  tolerance: {abs: 0.01}
  target: published
  reason: Eq. 26 misprints it as 287.40.
- id: battery.c20
  what: Required capacity at 20 C
  unit: Ah
  mode: published
  published: 1086.32
  source: Eq. 27, 28
  recomputed: 1086.32
  tolerance: {abs: 0.02}
  target: published
- id: battery.c20_cold
  what: Required capacity at 14.8 C
  unit: Ah
  mode: published
  published: 1122.81
  source: Eq. 29
  recomputed: 1122.81
  tolerance: {abs: 0.02}
  target: published
- id: battery.limit
  what: 25 h x array Isc
  unit: Ah
  mode: published
  published: 1142.5
  source: Eq. 28
  recomputed: 1142.5
  tolerance: {abs: 0.01}
  target: published
- id: battery.required_within_limit
  what: Required capacity is below that limit
  unit: bool
  mode: published
  published: true
  source: Eq. 28
  recomputed: true
  tolerance: {abs: 0}
  target: published
- id: battery.installed_within_limit
  what: Installed capacity is below that limit
  unit: bool
  mode: published
  published: null
  source: null
  recomputed: false
  tolerance: {abs: 0}
  target: recomputed
  reason: The publication does not test the installed bank (E14).
- id: battery.use_hours
  what: Equivalent daily hours at peak load
  unit: h
  mode: published
  published: 4.3
  source: Eq. 30
  recomputed: 4.300268
  tolerance: {abs: 0.005}
  target: published
- id: battery.discharge_hours
  what: Equivalent discharge duration
  unit: h
  mode: published
  published: 14.334
  source: Figure 29
  recomputed: 14.3342
  tolerance: {abs: 0.001}
  target: published
- id: battery.series
  what: Cells in series
  unit: '-'
  mode: published
  published: 115
  source: Figure 29
  recomputed: 115
  tolerance: {abs: 0}
  target: published
- id: battery.parallel
  what: Parallel strings of cells
  unit: '-'
  mode: published
  published: 1
  source: Figure 29
  recomputed: 1
  tolerance: {abs: 0}
  target: published
- id: battery.energy
  what: Installed nominal energy
  unit: kWh
  mode: published
  published: null
  source: null
  recomputed: 299.0
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: battery.autonomy
  what: Autonomy of the installed 1300 Ah at 14.8 C
  unit: days
  mode: published
  published: null
  source: null
  recomputed: 2.315621
  tolerance: {abs: 0.001}
  target: recomputed
  reason: Not in the publication.
- id: controller.input
  what: Controller input current rating
  unit: A
  mode: corrected
  published: null
  source: null
  recomputed: 57.125
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: controller.output
  what: MPPT controller output current
  unit: A
  mode: corrected
  published: null
  source: null
  recomputed: 117.7065
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: inverter.peak
  what: Connected load plus surge
  unit: VA
  mode: published
  published: 16894.72
  source: inverter section
  recomputed: 16894.72
  tolerance: {abs: 0.01}
  target: published
- id: inverter.rating
  what: Selected inverter
  unit: W
  mode: published
  published: 20000
  source: inverter section
  recomputed: 20000
  tolerance: {abs: 0}
  target: published
- id: inverter.battery_current
  what: Battery-side current at rated power
  unit: A
  mode: corrected
  published: 24
  source: Eq. 34
  recomputed: 88.7311
  tolerance: {abs: 0.01}
  target: recomputed
  reason: 24 A is the three-phase AC output current (E17).
- id: corrected.p_min
  what: Minimum array power from the calibrated load and 3.9 kWh/m2/day
  unit: W
  mode: corrected
  published: null
  source: null
  recomputed: 24509.83
  tolerance: {abs: 0.5}
  target: recomputed
  reason: Not in the publication.
- id: corrected.modules
  what: Module count from the automatic layout, 20 kW inverter
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 76
  tolerance: {abs: 0}
  target: recomputed
  reason: Not in the publication.
- id: corrected.series
  what: Modules per string in that layout
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 19
  tolerance: {abs: 0}
  target: recomputed
  reason: Not in the publication.
- id: corrected.c20
  what: 'Required capacity: calibrated load, 3 days, 14.8 C, end of life'
  unit: Ah
  mode: corrected
  published: null
  source: null
  recomputed: 1826.37
  tolerance: {abs: 0.1}
  target: recomputed
  reason: Not in the publication.
- id: cable.string.current
  what: 'Run string: design current'
  unit: A
  mode: published
  published: 11.425
  source: Eq. 32-35
  recomputed: 11.425
  tolerance: {abs: 0.01}
  target: published
- id: cable.string.drop
  what: 'Run string: share of the voltage drop'
  unit: '%'
  mode: published
  published: 0.313
  source: Eq. 37
  recomputed: 0.3125
  tolerance: {abs: 0.001}
  target: published
- id: cable.string.drop_section
  what: 'Run string: section from the published drop formula (E16)'
  unit: mm2
  mode: published
  published: 1.15
  source: Eq. 40
  recomputed: 1.146867
  tolerance: {abs: 0.005}
  target: published
- id: cable.string.derated
  what: 'Run string: current over the derating factors'
  unit: A
  mode: published
  published: 23.34
  source: Eq. 43, Figure 34
  recomputed: 23.3401
  tolerance: {abs: 0.02}
  target: published
- id: cable.string.thermal_section
  what: 'Run string: section by ampacity'
  unit: mm2
  mode: published
  published: 2.5
  source: Eq. 44
  recomputed: 2.5
  tolerance: {abs: 0}
  target: published
- id: cable.string.awg
  what: 'Run string: selected gauge'
  unit: AWG
  mode: published
  published: '12'
  source: Eq. 45
  recomputed: '12'
  tolerance: {abs: 0}
  target: published
- id: cable.string.fuse
  what: 'Run string: published fuse rule, before the choice of a rating (E18)'
  unit: A
  mode: published
  published: 20
  source: Figure 34
  recomputed: 19.9937
  tolerance: {abs: 0.51}
  target: published
- id: cable.array.current
  what: 'Run array: design current'
  unit: A
  mode: published
  published: 57.125
  source: Eq. 32-35
  recomputed: 57.125
  tolerance: {abs: 0.01}
  target: published
- id: cable.array.drop
  what: 'Run array: share of the voltage drop'
  unit: '%'
  mode: published
  published: 0.417
  source: Eq. 37
  recomputed: 0.416667
  tolerance: {abs: 0.001}
  target: published
- id: cable.array.drop_section
  what: 'Run array: section from the published drop formula (E16)'
  unit: mm2
  mode: published
  published: 0.02
  source: Eq. 40
  recomputed: 0.020227
  tolerance: {abs: 0.005}
  target: published
- id: cable.array.derated
  what: 'Run array: current over the derating factors'
  unit: A
  mode: published
  published: 64.19
  source: Eq. 43, Figure 34
  recomputed: 64.1854
  tolerance: {abs: 0.02}
  target: published
- id: cable.array.thermal_section
  what: 'Run array: section by ampacity'
  unit: mm2
  mode: published
  published: 10
  source: Eq. 44
  recomputed: 10.0
  tolerance: {abs: 0}
  target: published
- id: cable.array.awg
  what: 'Run array: selected gauge'
  unit: AWG
  mode: published
  published: '4'
  source: Eq. 45
  recomputed: '4'
  tolerance: {abs: 0}
  target: published
- id: cable.array.fuse
  what: 'Run array: published fuse rule, before the choice of a rating (E18)'
  unit: A
  mode: published
  published: 100
  source: Figure 34
  recomputed: 99.9688
  tolerance: {abs: 0.51}
  target: published
- id: cable.battery.current
  what: 'Run battery: design current'
  unit: A
  mode: published
  published: 30
  source: Eq. 32-35
  recomputed: 30.0
  tolerance: {abs: 0.01}
  target: published
- id: cable.battery.drop
  what: 'Run battery: share of the voltage drop'
  unit: '%'
  mode: published
  published: 0.25
  source: Eq. 37
  recomputed: 0.25
  tolerance: {abs: 0.001}
  target: published
- id: cable.battery.drop_section
  what: 'Run battery: section from the published drop formula (E16)'
  unit: mm2
  mode: published
  published: 0.12
  source: Eq. 40
  recomputed: 0.120983
  tolerance: {abs: 0.005}
  target: published
- id: cable.battery.derated
  what: 'Run battery: current over the derating factors'
  unit: A
  mode: published
  published: 33.71
  source: Eq. 43, Figure 34
  recomputed: 33.7079
  tolerance: {abs: 0.02}
  target: published
- id: cable.battery.thermal_section
  what: 'Run battery: section by ampacity'
  unit: mm2
  mode: published
  published: 6
  source: Eq. 44
  recomputed: 4.0
  tolerance: {abs: 0}
  target: recomputed
  reason: The publication looks up 37.71 A, a misprint of 33.71 A (E17).
- id: cable.battery.awg
  what: 'Run battery: selected gauge'
  unit: AWG
  mode: published
  published: '8'
  source: Eq. 45
  recomputed: '8'
  tolerance: {abs: 0}
  target: published
- id: cable.battery.fuse
  what: 'Run battery: published fuse rule, before the choice of a rating (E18)'
  unit: A
  mode: published
  published: 53
  source: Figure 34
  recomputed: 52.5
  tolerance: {abs: 0.51}
  target: published
- id: cable.ac.awg
  what: 'Run ac: selected gauge'
  unit: AWG
  mode: published
  published: '8'
  source: Eq. 45
  recomputed: '8'
  tolerance: {abs: 0}
  target: published
- id: cable.ac.fuse
  what: 'Run ac: published fuse rule, before the choice of a rating (E18)'
  unit: A
  mode: published
  published: 53
  source: Figure 34
  recomputed: 52.5
  tolerance: {abs: 0.51}
  target: published
- id: corrected.cable.string.drop_section
  what: 'Run string: section by voltage drop'
  unit: mm2
  mode: corrected
  published: null
  source: null
  recomputed: 2.915802
  tolerance: {rel: 0.005}
  target: recomputed
  reason: Correct formula and operating point (E16, E17).
- id: corrected.cable.string.fuse
  what: 'Run string: fuse rating'
  unit: A
  mode: corrected
  published: null
  source: null
  recomputed: 15
  tolerance: {abs: 0}
  target: recomputed
  reason: Coordinated rating (E18).
- id: corrected.cable.string.section
  what: 'Run string: selected section'
  unit: mm2
  mode: corrected
  published: null
  source: null
  recomputed: 4.0
  tolerance: {abs: 0}
  target: recomputed
  reason: Larger of drop and ampacity, protected by its fuse (E16-E18).
- id: corrected.cable.array.drop_section
  what: 'Run array: section by voltage drop'
  unit: mm2
  mode: corrected
  published: null
  source: null
  recomputed: 14.579
  tolerance: {rel: 0.005}
  target: recomputed
  reason: Correct formula and operating point (E16, E17).
- id: corrected.cable.array.fuse
  what: 'Run array: fuse rating'
  unit: A
  mode: corrected
  published: null
  source: null
  recomputed: 63
  tolerance: {abs: 0}
  target: recomputed
  reason: Coordinated rating (E18).
- id: corrected.cable.array.section
  what: 'Run array: selected section'
  unit: mm2
  mode: corrected
  published: null
  source: null
  recomputed: 16.0
  tolerance: {abs: 0}
  target: recomputed
  reason: Larger of drop and ampacity, protected by its fuse (E16-E18).
- id: corrected.cable.battery.drop_section
  what: 'Run battery: section by voltage drop'
  unit: mm2
  mode: corrected
  published: null
  source: null
  recomputed: 82.3014
  tolerance: {rel: 0.005}
  target: recomputed
  reason: Correct formula and operating point (E16, E17).
- id: corrected.cable.battery.fuse
  what: 'Run battery: fuse rating'
  unit: A
  mode: corrected
  published: null
  source: null
  recomputed: 125
  tolerance: {abs: 0}
  target: recomputed
  reason: Coordinated rating (E18).
- id: corrected.cable.battery.section
  what: 'Run battery: selected section'
  unit: mm2
  mode: corrected
  published: null
  source: null
  recomputed: 95.0
  tolerance: {abs: 0}
  target: recomputed
  reason: Larger of drop and ampacity, protected by its fuse (E16-E18).
- id: budget.array
  what: 'Chapter total: array'
  unit: COP
  mode: published
  published: 77647500.0
  source: Table 24
  recomputed: 77647500.0
  tolerance: {abs: 5}
  target: published
- id: budget.inverter
  what: 'Chapter total: inverter'
  unit: COP
  mode: published
  published: 9244072.89
  source: Table 24
  recomputed: 9244072.89
  tolerance: {abs: 5}
  target: published
- id: budget.junction_boxes
  what: 'Chapter total: junction_boxes'
  unit: COP
  mode: published
  published: 6739662.87
  source: Table 24
  recomputed: 6739662.04
  tolerance: {abs: 5}
  target: published
- id: budget.main_switch
  what: 'Chapter total: main_switch'
  unit: COP
  mode: published
  published: 942163.69
  source: Table 24
  recomputed: 942163.7
  tolerance: {abs: 5}
  target: published
- id: budget.wiring
  what: 'Chapter total: wiring'
  unit: COP
  mode: published
  published: 4097241.4
  source: Table 24
  recomputed: 4097241.4
  tolerance: {abs: 5}
  target: published
- id: budget.battery
  what: 'Chapter total: battery'
  unit: COP
  mode: published
  published: 179705875.0
  source: Table 24
  recomputed: 179705875.0
  tolerance: {abs: 5}
  target: published
- id: budget.earthing
  what: 'Chapter total: earthing'
  unit: COP
  mode: published
  published: 2779126.0
  source: Table 24
  recomputed: 2779126.0
  tolerance: {abs: 5}
  target: published
- id: budget.direct
  what: Direct cost with VAT
  unit: COP
  mode: published
  published: 298232585.87
  source: Table 24
  recomputed: 298232585.05
  tolerance: {abs: 5}
  target: published
- id: budget.overhead
  what: Overheads
  unit: COP
  mode: published
  published: 22367443.94
  source: Table 24
  recomputed: 22367443.88
  tolerance: {abs: 5}
  target: published
- id: budget.services
  what: Financial and site services
  unit: COP
  mode: published
  published: 17893955.15
  source: Table 24
  recomputed: 17893955.1
  tolerance: {abs: 5}
  target: published
- id: budget.total
  what: Total investment
  unit: COP
  mode: published
  published: 338493984.97
  source: Table 24
  recomputed: 338493984.03
  tolerance: {abs: 5}
  target: published
- id: budget.vat_avoided
  what: VAT not charged on exempt goods (labour excluded)
  unit: COP
  mode: published
  published: null
  source: null
  recomputed: 52232957.35
  tolerance: {abs: 5}
  target: recomputed
  reason: Not in the publication.
- id: finance.equity
  what: Equity
  unit: COP
  mode: published
  published: 321569285.7
  source: Figure 39
  recomputed: 321569284.83
  tolerance: {abs: 10}
  target: published
- id: finance.loan
  what: Loan
  unit: COP
  mode: published
  published: 16924699.2
  source: Figure 39
  recomputed: 16924699.2
  tolerance: {abs: 10}
  target: published
- id: finance.monthly_payment
  what: Monthly loan payment
  unit: COP
  mode: published
  published: 227465.4
  source: Figure 39
  recomputed: 227465.43
  tolerance: {abs: 0.1}
  target: published
- id: finance.depreciation
  what: Annual depreciation
  unit: COP
  mode: published
  published: 48356283.6
  source: Table 25
  recomputed: 48356283.43
  tolerance: {abs: 10}
  target: published
- id: finance.tax_credit
  what: Tax credit in year 2
  unit: COP
  mode: published
  published: 13539759.4
  source: Table 25
  recomputed: 13539759.36
  tolerance: {abs: 10}
  target: published
- id: finance.energy.y1
  what: Energy, year 1
  unit: kWh
  mode: published
  published: 22534
  source: Table 25
  recomputed: 22533.5
  tolerance: {abs: 1}
  target: published
- id: finance.revenue.y1
  what: Value of energy, year 1
  unit: COP
  mode: published
  published: 12039423.7
  source: Table 25
  recomputed: 12039423.71
  tolerance: {abs: 10}
  target: published
- id: finance.maintenance.y1
  what: Maintenance, year 1
  unit: COP
  mode: published
  published: 1523222.9
  source: Table 25
  recomputed: 1523222.93
  tolerance: {abs: 10}
  target: published
- id: finance.insurance.y1
  what: Insurance, year 1
  unit: COP
  mode: published
  published: 507741.0
  source: Table 25
  recomputed: 507740.98
  tolerance: {abs: 10}
  target: published
- id: finance.interest.y1
  what: Loan interest, year 1
  unit: COP
  mode: published
  published: 557744.4
  source: Table 25
  recomputed: 557744.37
  tolerance: {abs: 10}
  target: published
- id: finance.principal.y1
  what: Loan principal repaid, year 1
  unit: COP
  mode: published
  published: 2171840.79
  source: Table 25
  recomputed: 2171840.78
  tolerance: {abs: 10}
  target: published
- id: finance.outflow.y1
  what: Total outflow, year 1
  unit: COP
  mode: published
  published: 4760549.1
  source: Table 25
  recomputed: 4760549.06
  tolerance: {abs: 10}
  target: published
- id: finance.net.y1
  what: Net cash flow, year 1
  unit: COP
  mode: published
  published: 7278874.65
  source: Table 25
  recomputed: 7278874.66
  tolerance: {abs: 10}
  target: published
- id: finance.cumulative.y1
  what: Cumulative cash, year 1
  unit: COP
  mode: published
  published: -314290411.07
  source: Table 25
  recomputed: -314290410.17
  tolerance: {abs: 10}
  target: published
- id: finance.gross.y1
  what: Gross result, year 1
  unit: COP
  mode: published
  published: 10008459.8
  source: Table 25
  recomputed: 10008459.81
  tolerance: {abs: 10}
  target: published
- id: finance.ebit.y1
  what: EBIT, year 1
  unit: COP
  mode: published
  published: -38347823.8
  source: Table 25
  recomputed: -38347823.62
  tolerance: {abs: 10}
  target: published
- id: finance.pbt.y1
  what: Profit before tax, year 1
  unit: COP
  mode: published
  published: -38905568.1
  source: Table 25
  recomputed: -38905567.99
  tolerance: {abs: 10}
  target: published
- id: finance.return_on_assets.y1
  what: EBIT over capex, year 1
  unit: '%'
  mode: published
  published: 11.33
  source: Table 25
  recomputed: -11.329
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Printed without its minus sign (E26).
- id: finance.return_on_equity.y1
  what: Profit before tax over equity, year 1
  unit: '%'
  mode: published
  published: -12.1
  source: Table 25
  recomputed: -12.0987
  tolerance: {abs: 0.01}
  target: published
- id: finance.maintenance.y2
  what: Maintenance, year 2
  unit: COP
  mode: published
  published: 1523740.8
  source: Table 25
  recomputed: 1523740.82
  tolerance: {abs: 10}
  target: published
- id: finance.net.y2
  what: Net cash flow, year 2
  unit: COP
  mode: published
  published: 21762285.82
  source: Table 25
  recomputed: 21762285.79
  tolerance: {abs: 10}
  target: published
- id: finance.interest.y7
  what: Loan interest, year 7
  unit: COP
  mode: published
  published: 51051.7
  source: Table 25
  recomputed: 51051.66
  tolerance: {abs: 10}
  target: published
- id: finance.cumulative.y7
  what: Cumulative cash, year 7
  unit: COP
  mode: published
  published: -234499347.13
  source: Table 25
  recomputed: -234499346.18
  tolerance: {abs: 10}
  target: published
- id: finance.cumulative_pbt.y7
  what: Cumulative profit before tax, year 7
  unit: COP
  mode: published
  published: -234499347.1
  source: Table 25
  recomputed: -234499346.18
  tolerance: {abs: 10}
  target: published
- id: finance.net.y8
  what: Net cash flow, year 8
  unit: COP
  mode: published
  published: 18358448.28
  source: Table 25
  recomputed: 18358448.28
  tolerance: {abs: 10}
  target: published
- id: finance.pbt.y8
  what: Profit before tax, year 8
  unit: COP
  mode: published
  published: -18358448.3
  source: Table 25
  recomputed: 18358448.28
  tolerance: {abs: 10}
  target: recomputed
  reason: Printed with a stray minus sign (E26).
- id: finance.cumulative.y16
  what: Cumulative cash, year 16
  unit: COP
  mode: published
  published: 649416.99
  source: Table 26
  recomputed: -649415.99
  tolerance: {abs: 10}
  target: recomputed
  reason: The closing-cash row drops the minus sign that the next opening balance shows (E26).
- id: finance.cumulative.y17
  what: Cumulative cash, year 17
  unit: COP
  mode: published
  published: 37241000.35
  source: Table 26
  recomputed: 37241001.35
  tolerance: {abs: 10}
  target: published
- id: finance.payback_year
  what: First year from which cumulative cash stays non-negative
  unit: year
  mode: published
  published: 17
  source: Table 26, Graph 4
  recomputed: 17
  tolerance: {abs: 0}
  target: published
- id: finance.payback_fractional
  what: Interpolated payback
  unit: years
  mode: published
  published: null
  source: null
  recomputed: 16.0171
  tolerance: {abs: 0.01}
  target: recomputed
  reason: Not in the publication.
- id: finance.energy.y30
  what: Energy, year 30
  unit: kWh
  mode: published
  published: 17088
  source: Table 26
  recomputed: 17087.9
  tolerance: {abs: 1}
  target: published
- id: finance.price.y30
  what: Energy price, year 30
  unit: COP/kWh
  mode: published
  published: 6084.512
  source: Table 26
  recomputed: 6084.51
  tolerance: {abs: 0.001}
  target: published
- id: finance.cumulative.y30
  what: Cumulative cash, year 30
  unit: COP
  mode: published
  published: 914294856.31
  source: Table 26
  recomputed: 914294857.39
  tolerance: {abs: 10}
  target: published
- id: finance.cumulative_return.y30
  what: Cumulative profit over equity, year 30
  unit: '%'
  mode: published
  published: 284.32
  source: Table 26
  recomputed: 284.3228
  tolerance: {abs: 0.01}
  target: published
- id: finance.mean_return.y30
  what: Cumulative return per elapsed year, year 30
  unit: '%'
  mode: published
  published: 9.48
  source: Table 26
  recomputed: 9.477427
  tolerance: {abs: 0.01}
  target: published
- id: finance.irr.y30
  what: Equity IRR over 30 years
  unit: '%'
  mode: published
  published: 4.93
  source: Table 26
  recomputed: 7.495739
  tolerance: {abs: 0.01}
  target: recomputed
  reason: The printed row charges the equity a second time before year 16 (E25).
- id: corrected.finance.replacement_total
  what: Sum of replacement outlays, nominal
  unit: COP
  mode: corrected
  published: null
  source: null
  recomputed: 617048517.02
  tolerance: {rel: 1.0e-06}
  target: recomputed
  reason: Bank in years 10 and 20, inverter in year 15 (E23).
- id: corrected.finance.payback_year
  what: Payback with replacements and inflated running costs
  unit: year
  mode: corrected
  published: null
  source: null
  recomputed: 28
  tolerance: {abs: 0}
  target: recomputed
  reason: E22-E24.
- id: corrected.finance.irr.y30
  what: Equity IRR over 30 years
  unit: '%'
  mode: corrected
  published: null
  source: null
  recomputed: 2.120319
  tolerance: {abs: 0.01}
  target: recomputed
  reason: E22-E25.
- id: corrected.finance.npv
  what: Equity NPV at 10 %
  unit: COP
  mode: corrected
  published: null
  source: null
  recomputed: -265624431.62
  tolerance: {rel: 1.0e-05}
  target: recomputed
  reason: Not in the publication.
- id: corrected.finance.npc
  what: Net present cost at 10 %
  unit: COP
  mode: corrected
  published: null
  source: null
  recomputed: 517038041.17
  tolerance: {rel: 1.0e-05}
  target: recomputed
  reason: Not in the publication.
- id: corrected.finance.lcoe
  what: LCOE at 10 %, published energy
  unit: COP/kWh
  mode: corrected
  published: null
  source: null
  recomputed: 2611.99
  tolerance: {rel: 0.0001}
  target: recomputed
  reason: Not in the publication.
- id: dispatch.pv
  what: 'Dispatch: PV energy at the DC bus'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 649.74
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.load
  what: 'Dispatch: Load'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 573.0
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.unmet
  what: 'Dispatch: Unmet load'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 52.9741
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.llp
  what: 'Dispatch: Loss-of-load probability (energy)'
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 0.09245
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.unmet_hours
  what: 'Dispatch: Hours with unmet load'
  unit: h
  mode: corrected
  published: null
  source: null
  recomputed: 38.0
  tolerance: {abs: 0}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.spilled
  what: 'Dispatch: Spilled PV energy, DC'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 102.4105
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.charged
  what: 'Dispatch: Energy into the battery terminals'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 223.5562
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.discharged
  what: 'Dispatch: Energy out of the battery terminals'
  unit: kWh
  mode: corrected
  published: null
  source: null
  recomputed: 206.8654
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.min_soc
  what: 'Dispatch: Lowest state of charge'
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 0.4
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.final_soc
  what: 'Dispatch: Final state of charge'
  unit: '-'
  mode: corrected
  published: null
  source: null
  recomputed: 0.904181
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
- id: dispatch.cycle_limited_life
  what: 'Dispatch: Cycle-limited battery life, series scaled to 8760 h'
  unit: years
  mode: corrected
  published: null
  source: null
  recomputed: 25.6605
  tolerance: {rel: 0.001}
  target: recomputed
  reason: Step 14 on the synthetic series.
