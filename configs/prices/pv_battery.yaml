# Default costs of PV with a battery, in US dollars of 2023. The array is priced as a rooftop without its inverter
# (unconfirmed). The battery is 200 per kWh and 300 per kW, from the world mean for utility storage: a small one costs more.
items:
  modules: {<<: &assumed {per: kw, date: 2023, source: unconfirmed}, price: 450, group: array}
  mounting_and_wiring: {<<: *assumed, price: 300, group: array}
  installation: {<<: *assumed, price: 500, group: array}
  battery: {<<: &irena {date: 2023, source: "IRENA, Renewable Power Generation Costs in 2023 (2024); split assumed"},
            price: 200, per: kwh, group: storage, life_years: battery_life_years}
  inverter: {<<: *irena, price: 300, per: kw_ac, group: storage, life_years: 15}
running:
  array_maintenance: {share: 0.011, of: array, date: 2022, source: "NREL, Annual Technology Baseline 2024"}
  storage_maintenance: {share: 0.025, of: storage, date: 2022, source: "NREL, Annual Technology Baseline 2024"}
