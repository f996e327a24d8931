name: stored
weather: weather.csv
sites: sites.csv
designs:
  pv: {kind: utility_pv, capacity_dc_kw: 20000, tilt_deg: [10, 20]}
  wind: {kind: wind, turbines: 4, hub_height_m: 100}
  home: {kind: rooftop_pv, load: {monthly_kwh: 300}}
  clinic: {kind: pv_battery, load: {daily_kwh: 15, shape: clinic}}
prices: prices.yaml
finance: {discount_rate: 0.08, tax_rate: 0.25, debt_share: 0.6, debt_rate: 0.06}
scenarios: {base: {}, dear: {finance: {discount_rate: 0.12}}}
