# María Elena, Chile: classes of module on two mountings (Miranda Fuentes 2021). docs/published.md has the errata.
name: pv-lcoe-technologies
weather: pv-lcoe-technologies/site.csv
sites: pv-lcoe-technologies/site.csv
designs:
  searched: &plant {kind: utility_pv, capacity_dc_kw: 71200, modules: pv-lcoe-technologies/catalogue.csv}
prices: pv-lcoe-technologies/prices.yaml
finance: pv-lcoe-technologies/finance.yaml
scenarios:
  published:
    designs:
      searched: null
      low_cost_fixed: {<<: *plant, module: low_cost, mounting: fixed, energy: {annual_mwh: 135578.21}}
      mainstream_fixed: {<<: *plant, module: mainstream, mounting: fixed, energy: {annual_mwh: 145384.77}}
      high_efficiency_fixed: {<<: *plant, module: high_efficiency, mounting: fixed, energy: {annual_mwh: 145147.56}}
      bifacial_fixed: {<<: *plant, module: bifacial, mounting: fixed, energy: {annual_mwh: 160863.79}}
      low_cost_tracker: {<<: *plant, module: low_cost, mounting: single_axis, energy: {annual_mwh: 141736.97}}
      mainstream_tracker: {<<: *plant, module: mainstream, mounting: single_axis, energy: {annual_mwh: 193844.85}}
      bifacial_tracker: {<<: *plant, module: bifacial, mounting: single_axis, energy: {annual_mwh: 213948.84}}
  # Every module on both mountings, hour by hour, at the budget brought up to date item by item.
  searched:
    designs:
      searched: {mounting: [fixed, single_axis], first_year_degradation: 0.03}
    prices: pv-lcoe-technologies/prices_indexed.yaml
    finance: {first_year_degradation: null}
