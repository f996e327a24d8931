# The prices of Naranjo Vargas (2022), Table 3.10 and Annex V, in US dollars with VAT. They serve only this case.
currency: USD
grid_co2_t_per_mwh: 0.530
rooftop_pv:
  items:
    inverter: {per: inverter, prices: {MOD 6000TL3-X: 1180.00, MIC 3000TL-X: 737.56, MIC 1000TL-X: 362.60}}
    modules: {per: module, price: 240}
    mounting: {per: module, price: 54.88}
    labour: {per: module, price: 20}  # inferred
    cable: {per: cable, prices: {14 AWG: 0.40}, price: 0.44}
    earth_cable: {per: earth_cable, prices: {14 AWG: 0.40}, price: 0.44}
    # Sizes that the publication did not buy take the price of its largest.
    breaker: {per: breaker, prices: {16 A: 18.18}, price: 20.00}
    rcd: {per: rcd, prices: {25 A: 20.90}, price: 25.00}
  running:
    maintenance: {share: 0.01}
