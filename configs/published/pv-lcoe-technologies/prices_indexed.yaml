# The same case, corrected: the budget of December 2015 for 126 MW, brought to January 2021 item by item.
# Only the ratios of the indices and of the exchange rate were printed.
currency: USD
valuation_date: 2021-01
units_per_usd: {CLP: {2015-12: 1, 2021-01: 1.01}}
series:
  us_cpi: {values: {2015-12: 1, 2021-01: 1.10}}
  us_ppi_capital_equipment: {values: {2015-12: 1, 2021-01: 1.10}}
  cl_ppi: {values: {2015-12: 1, 2021-01: 1.33}, currency: CLP}
  cl_cpi: {values: {2015-12: 1, 2021-01: 1.14}, currency: CLP}
  inverter_spot: {values: {2021-01: 0.061}}
utility_pv:
  items:
    modules: {per: w, by: module, date: 2021-01,
              prices: {low_cost: 0.19, mainstream: 0.27, all_black: 0.38, high_efficiency: 0.39, bifacial: 0.40}}
    inverters: {quote: inverter_spot, per: w}
    structure: {<<: &budget {per: project, scale: {reference: 126000, exponent: 1}, date: 2015-12, group: indexed},
                by: mounting, prices: {fixed: 9000000, single_axis: 12150000}, index: us_cpi}
    electrical_bos: {<<: *budget, price: 6113426, index: us_ppi_capital_equipment}
    construction_direct: {<<: *budget, price: 49755104, index: cl_cpi}
    construction_indirect: {<<: *budget, price: 14773088, index: cl_cpi}
    connection_substation_and_bay_supply: {<<: *budget, price: 1080622, index: us_ppi_capital_equipment}
    connection_line_supply: {<<: *budget, price: 877011, index: cl_ppi}
    connection_construction: {<<: *budget, price: 4148863, index: cl_cpi}
    owner_costs: {<<: *budget, price: 6199294, index: cl_cpi}
    contingency: {share: 0.15}
    new_inverters: {quote: inverter_spot, per: w, years: [13]}
    rest_of_plant: null  # of prices.yaml, where a scenario lays this file over that one
  running:
    operation: {share: 0.035}
