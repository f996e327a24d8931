# The budget of Páramo Grande in Ortiz Bazantes (1997), Tables 8.1 to 8.4, in US dollars of 1996.
# Unit prices are inferred from the printed totals. They serve only this case.
currency: USD
energy_price_per_mwh: 70
reference_prices: {bulk purchases: 33, liberalised market: 70, thermal contracts: 100}
wind:
  items:
    studies: {price: 1833.3333, per: turbines, group: studies}
    turbine_with_tower: {price: 22800, per: turbines, group: turbines, scale: {by: hub_height_m, reference: 26, slope: 0.004}}
    # A 40 m tower adds 3 % to what is carried and erected.
    haulage_at_origin: {<<: &tall {per: turbines, scale: {by: hub_height_m, reference: 26, slope: 0.002142857143}},
                        price: 1200, group: transport}
    sea_freight: {<<: *tall, price: 4000, quantity: 0.165, group: transport}
    port_landing: {<<: *tall, price: 66.25, group: transport}
    inland_haulage: {<<: *tall, price: 1250, quantity: 0.165, group: transport}
    container_unloading: {<<: *tall, price: 250, quantity: 0.165, group: transport}
    freight_insurance: {<<: *tall, price: 66.25, group: transport}
    inspection_trips: {price: 2000, per: project, quantity: 5, group: transport}
    ground_preparation: {price: 75, per: turbines, group: erection}
    assembly: {<<: *tall, price: 1500, group: erection}
    foundations: {<<: *tall, price: 163.5, quantity: 4.5, group: erection}
    lv_trench: {price: 3, per: lv_trench, group: erection}
    mv_trench: {price: 3, per: mv_trench, group: erection}
    supervision: {price: 125, per: turbines, group: erection}
    turbine_breakers: {price: 150, per: turbines, group: electrical}
    group_breakers: {price: 1200, per: unit_substations, group: electrical}
    row_breakers: {price: 4360, per: rows, group: electrical}
    lv_conductor: {price: 1.45, per: lv_conductor, group: electrical}
    mv_conductor: {price: 10.5, per: mv_conductor, group: electrical}
    overhead_line: {price: 6600, per: line, group: electrical}
    transformers: {price: 20750, per: unit_substations, group: electrical}
    switching_substation: {price: 10000, per: project, group: electrical}
    metering_and_control: {price: 25000, per: project, group: electrical}
    roads: {price: 5000, per: site_road, group: other}
    vehicles: {price: 20000, per: project, quantity: 3, group: other}
    control_building: {price: 300, per: project, quantity: 100, group: other}
    workshop: {price: 200, per: project, quantity: 200, group: other}
    commissioning: {price: 20000, per: project, group: other}
    contingency: {share: 0.02}
  running:
    staff: {price: 50600, per: project}
    spares: {price: 24300, per: project}
    land_and_other: {price: 18900, per: project}
    insurance: {share: 0.03, on_book_value: true}
