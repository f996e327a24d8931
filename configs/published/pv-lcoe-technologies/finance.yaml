# As in Miranda Fuentes (2021): a WACC of 4.92 %. The tax rate shapes the WACC; the LCOE is before tax.
lifetime_years: 25
cost_of_equity: 0.10
debt_share: 0.8
debt_rate: 0.05
tax_rate: 0.27
opex_escalation: 0.012  # inferred
opex_growth: linear
ageing: linear
first_year_degradation: 0.03
