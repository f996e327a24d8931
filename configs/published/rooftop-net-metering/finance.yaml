# As in Naranjo Vargas (2022): a two-year microcredit for the whole price.
owner: household
lifetime_years: 25
discount_rate: 0.0582
debt_share: 1
debt_rate: 0.2533
debt_years: 2
debt_payments_per_year: 12
