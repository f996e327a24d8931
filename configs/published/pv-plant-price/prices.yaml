# The budget of Herrera Molina (2016), Tables 4.1 to 4.6, in US dollars of 2015. These prices serve only this case.
currency: USD
energy_price_per_mwh: 255.5
reference_prices: {regulation 004/04: 283.7, regulation 009/06: 520.4, regulation 004/11: 400.3}
vat_rate: 0.12
imports: {freight: 0.06, insurance: 0.01, levy: 0.005, handling: 0.005, outflow_tax: 0.05, bank_transfer: 0.0002,
          storage: 0.0006, broker_fee: 280}
utility_pv:
  items:
    modules: {price: 0.62, per: w, imported: cif, vat: true, group: imports}
    inverters: {price: 165.975, per: kw_ac, imported: fob, vat: true, group: imports}
    structure: {price: 92.83793, per: kw, imported: fob, vat: true, group: imports}
    imports_markup: {share: 0.2, of: imports, group: imports}
    transformer_supply: {price: 30000, per: project, group: transformer}  # inferred
    transformer_markup: {share: 0.2, of: transformer, group: transformer}
    cables: {price: 12000, per: project, group: cabling}  # inferred
    cabling_markup: {share: 0.2, of: cabling, group: cabling}
    control_gear: {table: control_protection.csv, columns: {price: cost_usd}}
    control_rounding: {round_up_to: 1000, of: control_gear}
    control_markup: {share: 0.2, of: [control_gear, control_rounding]}
    civil_works: {table: civil_works.csv, columns: {price: unit_price_usd}, vat: true}
    civil_rounding: {round_up_to: 1000, of: civil_works}
    studies: {price: 100000, per: project}
    contingency: {share: 0.05, group: adders, of: &subtotal [imports, transformer, cabling, control_gear,
                  control_rounding, control_markup, civil_works, civil_rounding, studies]}
    interconnection: {share: 0.03, group: adders, of: *subtotal}
    land: {share: 0.07, group: adders, of: *subtotal}
    permits: {share: 0.01}
  running:
    maintenance: {price: 28000, per: project}  # 25 per kW, rounded up
    administration: {price: 12000, per: project}
