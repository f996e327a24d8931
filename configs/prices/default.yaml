# Default prices, in US dollars of 2023. A study's own prices replace them key by key.
currency: USD

# Chile's all-hours supply tender of May 2024 (Renewables Now; second-hand). Solar output alone earns less.
energy_price_per_mwh: 56.68

# Rounded from IRENA, Renewable Power Generation Costs in 2023 (2024). They include a grid connection.
utility_pv: {capex_per_kw: 950, opex_per_kw_year: 18}  # per kW DC; Chile, and OECD running costs
wind: {capex_per_kw: 1550, opex_per_kw_year: 40}  # South America without Brazil, and OECD running costs
