# The budget of Duarte Castillo (2017), Table 24, in pesos of 2017. These prices serve only this case.
currency: COP
vat_rate: 0.19
off_grid: {value_per_kwh: 534.29}  # the retail price
pv_battery:
  items:
    direct: {table: cost_items.csv, columns: {price: unit_price_cop, group: chapter, vat: vat_applies}}
    overheads: {share: 0.075, of: direct}
    financial_services: {share: 0.06, of: direct}
  running:  # inferred
    maintenance: {share: 0.0045}
    insurance: {share: 0.0015}
