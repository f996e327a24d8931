# Each figure fills a study key that the study leaves out. No regulation was read in its official text: check what
# you rely on. To change a figure for many studies, copy this file and name the copy as `country`.
name: Colombia
figures:
  - {key: finance.real_discount_rate, value: 0.08, date: 2023, certainty: primary,
     source: "IRENA, Renewable Power Generation Costs in 2023 (2024): WACC after tax"}
  - {key: finance.tax_rate, value: 0.35, date: 2024, certainty: second-hand,
     source: "wacc-estimator tax table (2025). The minimum effective rate of 15 % is not modelled"}
  - {key: finance.depreciation_years, value: 3, date: 2021-07, certainty: second-hand, source: "EY, on Law 2099: up to 33.33 % a year"}
  - {key: finance.loss_years, value: 12, date: undated, certainty: unconfirmed, source: "None was found"}
  - {key: finance.deduction, value: 0.5, date: 2021-07, certainty: second-hand, source: "EY, on Laws 1715 and 2099"}
  - {key: finance.deduction_years, value: 15, date: 2021-07, certainty: second-hand, source: "EY, on Laws 1715 and 2099"}
  - {key: finance.deduction_cap, value: 0.5, date: 2021-07, certainty: second-hand, source: "EY, on Laws 1715 and 2099"}
  - {key: prices.vat_rate, value: 0.19, date: 2021-07, certainty: second-hand,
     source: "EY, on Law 2099. Certified renewable projects are excluded: mark their items 'vat: exempt'"}
  - {key: prices.imports.duty, value: 0, date: 2021-07, certainty: second-hand, source: "EY, on Law 2099"}
  - {key: prices.units_per_usd.COP, value: 4050, date: 2025, certainty: unconfirmed, source: "A round figure"}
  - {key: prices.energy_price_per_mwh, value: 41, currency: USD, kinds: utility_pv, date: 2021-10, certainty: second-hand,
     source: "The solar auction, 155,000 COP (pv magazine)"}
  - {key: prices.energy_price_per_mwh, value: 310230, currency: COP, kinds: wind, date: 2025-10, certainty: second-hand,
     source: "Regulated contracts (XM, by Noticias BQ)"}
  - {key: prices.grid_co2_t_per_mwh, value: 0.187, date: 2025, certainty: second-hand,
     source: "CodeCarbon 3.3.3. The grid's mean, not what a new plant displaces"}
  - {key: finance.owner, value: household, kinds: [rooftop_pv, pv_battery], date: undated, certainty: assumed,
     source: "A choice, unless the study gives a tax_rate"}
