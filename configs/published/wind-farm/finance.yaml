# As in Ortiz Bazantes (1997): no tax, and a loan for the whole investment.
lifetime_years: 20
discount_rate: 0.12
price_escalation: 0.03  # inferred
opex_escalation: 0.03
debt_share: 1
debt_rate: 0.10
debt_years: 10
