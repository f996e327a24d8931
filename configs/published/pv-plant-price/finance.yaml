# A private owner with no debt, as in Herrera Molina (2016).
lifetime_years: 20
cost_of_equity: {risk_free: 0.049, market_premium: 0.03}
profit_share: 0.15
tax_rate: 0.22
tax_losses: lost
# 80 % after 25 years, with the publication's double step into the second year.
output_by_year: [1, 0.984, 0.976, 0.968, 0.96, 0.952, 0.944, 0.936, 0.928, 0.92, 0.912, 0.904, 0.896, 0.888, 0.88,
                 0.872, 0.864, 0.856, 0.848, 0.84, 0.832, 0.824, 0.816, 0.808, 0.8]
