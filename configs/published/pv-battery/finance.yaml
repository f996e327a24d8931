# As in Duarte Castillo (2017). The publication has no discount rate: this one is added.
discount_rate: 0.10
lifetime_years: 30
inflation: 0.034
price_escalation: 0.0875
opex_escalation: 0.00034  # inferred: inflation divided by 100
ageing: linear            # with degradation_per_year: 0.008333333333, for 80 % in year 25
depreciation_years: 7
debt_share: 0.05
debt_rate: 0.035
debt_years: 7
debt_payments_per_year: 12
tax_credit: 0.04          # inferred
tax_credit_year: 2
