currency: USD
energy_price_per_mwh: 70
vat_rate: 0.15
wind: {capex_per_kw: 1500, opex_per_kw_year: 40}
utility_pv:
  items:
    modules: {price: 130, per: kw, date: 2026-06, source: an example}
    plant: {price: 600, per: kw, vat: true}
    line: {price: 90000, per: grid_km}
  running:
    upkeep: {share: 0.015}
tariff: {price_per_kwh: 0.2}
