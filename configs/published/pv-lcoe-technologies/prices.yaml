# The prices behind the LCOEs of Miranda Fuentes (2021), in US dollars of January 2021. They serve only this case.
currency: USD
utility_pv:
  items:
    modules: {per: w, by: module,
              prices: {low_cost: 0.19, mainstream: 0.27, all_black: 0.38, high_efficiency: 0.39, bifacial: 0.40}}
    rest_of_plant: {per: w, by: mounting, prices: {fixed: 1.07883186, single_axis: 1.09885875}}  # inferred
  running:
    operation: {share: 0.035}
