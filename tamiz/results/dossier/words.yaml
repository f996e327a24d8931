# The dossier's own words: English, then Spanish. Values take the place of {0}, {1} and so on.

# The page
kicker: ["Project dossier", "Expediente del proyecto"]
identity:
  - "Study {0} · scenario {1} · design {2} · computed on {3}"
  - "Estudio {0} · escenario {1} · diseño {2} · calculado el {3}"
screening:
  - "This is a screening design, for comparing projects. It is not one to build from: that takes a site survey, a grid study and a licensed engineer's drawings."
  - "Este es un diseño preliminar, para comparar proyectos. No es apto para construcción: eso exige un levantamiento del sitio, un estudio de red y planos de un ingeniero habilitado."
made_by: ["Computed by Tamiz {0}.", "Calculado con Tamiz {0}."]
figure: ["Figure", "Dato"]
value: ["Value", "Valor"]
total: ["Total", "Total"]
yes: ["yes", "sí"]
no: ["no", "no"]
months: ["Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec", "ene feb mar abr may jun jul ago sep oct nov dic"]
compass: ["N E S W", "N E S O"]
millions: ["{0} million {1}", "{0} millones de {1}"]
in_thousands: ["thousands of {0}", "miles de {0}"]
in_millions: ["millions of {0}", "millones de {0}"]
units: ["{0} in all", "{0} en total"]
per_unit: ["{0} each", "{0} por unidad"]
unit_each: ["each", "unid."]
unit_year: ["year", "año"]
unit_years: ["years", "años"]
unit_days: ["days", "días"]
unit_kW AC: ["kW AC", "kW CA"]
unit_W AC: ["W AC", "W CA"]
variant_galvanised_steel: ["galvanised steel", "acero galvanizado"]
variant_aluminium: ["aluminium", "aluminio"]
variant_special: ["beyond the usual ratings", "fuera de los calibres usuales"]

# The memo
memo: ["Memo", "Memoria"]
memo_what: ["The project is of {0}, at the site {1} ({2}).", "El proyecto es de {0}, en el sitio {1} ({2})."]
memo_energy:
  - "When new, it gives {0} MWh in a mean year, and at least {1} MWh with a chance of 90 %."
  - "Cuando es nuevo, entrega {0} MWh en un año medio, y al menos {1} MWh con un 90 % de probabilidad."
memo_cost:
  - "It costs {0} to build, and {1} to run in its first year."
  - "Construirlo cuesta {0}, y operarlo {1} en su primer año."
memo_lcoe: ["Over its life, its energy costs {0}.", "A lo largo de su vida, su energía cuesta {0}."]
memo_pays:
  - "It pays: over {0} years, discounted at {1}, its net present value is {2}."
  - "Es rentable: en {0} años, con una tasa de descuento del {1}, su valor actual neto es de {2}."
memo_does_not_pay:
  - "It does not pay: over {0} years, discounted at {1}, its net present value is {2}."
  - "No es rentable: en {0} años, con una tasa de descuento del {1}, su valor actual neto es de {2}."
memo_breaks_even:
  - "It just breaks even: over {0} years, discounted at {1}, its net present value is {2}."
  - "Queda en el punto de equilibrio: en {0} años, con una tasa de descuento del {1}, su valor actual neto es de {2}."
memo_no_price:
  - "The study gives its energy no price, so it cannot say whether the project pays."
  - "El estudio no da precio a su energía, así que no puede decir si el proyecto es rentable."
memo_irr: ["Its rate of return is {0}.", "Su tasa interna de retorno es del {0}."]
memo_payback: ["The investment comes back in {0} years.", "La inversión se recupera en {0} años."]
memo_loan: ["It borrows {0} for {1} years.", "Toma un préstamo de {0} a {1} años."]
memo_owner:
  - "With the loan, the owner's net present value is {0}."
  - "Con el préstamo, el valor actual neto del propietario es de {0}."
memo_short_of_cover:
  - "In its worst year, its cash does not cover the loan's payments: the ratio is {0}."
  - "En su peor año, su caja no cubre las cuotas del préstamo: la cobertura es de {0}."
memo_swing:
  - "The input that matters most is “{0}”: a change of {1} either way takes the net present value from {2} to {3}."
  - "El dato que más pesa es «{0}»: un cambio del {1} en uno u otro sentido lleva el valor actual neto de {2} a {3}."
memo_turns:
  - "A change of that size in one input can overturn the verdict."
  - "Un cambio de ese tamaño en un solo dato puede invertir la conclusión."
memo_holds:
  - "No change of that size in one input overturns the verdict."
  - "Ningún cambio de ese tamaño en un solo dato invierte la conclusión."
memo_grave:
  - "Settle these grave findings before relying on it: {0}."
  - "Resuelva estas advertencias graves antes de confiar en él: {0}."
flags: ["What to check", "Qué revisar"]
gravest_first: ["Findings, the gravest first", "Advertencias, de mayor a menor gravedad"]
gravity: ["Gravity", "Gravedad"]
finding: ["Finding", "Advertencia"]
remedy: ["Remedy", "Solución"]
severity_grave: ["Grave", "Grave"]
severity_caution: ["Caution", "Precaución"]
severity_note: ["Note", "Nota"]

# Resource and energy
resource: ["Resource", "Recurso"]
at_the_site: ["At the site", "En el sitio"]
plane_light: ["Sunlight on the modules", "Irradiación sobre los módulos"]
rose: ["The wind's energy by direction", "Energía del viento por dirección"]
longest: ["Longest: {0}", "Mayor: {0}"]
net_energy: ["Net energy", "Energía neta"]
load: ["Load", "Consumo"]
monthly_energy: ["Energy by month", "Energía por mes"]
mean_day: ["Mean output, by solar hour", "Potencia media, por hora solar"]
darkest: ["Darkest: {0} kW", "Lo más oscuro: {0} kW"]
correlation_solar: ["Correlation of the sunlight", "Correlación de la irradiación"]
correlation_wind: ["Correlation of the wind", "Correlación del viento"]
basis_raw:
  - "No measurement, atlas or metered plant corrects this weather."
  - "Ninguna medición, atlas ni planta medida corrige este clima."
basis_mast:
  - "The site's own measurements correct the weather, by a factor of {0} in the mean."
  - "Las mediciones del propio sitio corrigen el clima, con un factor medio de {0}."
basis_neighbour:
  - "The measurements at {1} correct the weather, by a factor of {0} in the mean."
  - "Las mediciones de {1} corrigen el clima, con un factor medio de {0}."
basis_atlas: ["An atlas corrects the weather, by a factor of {0}.", "Un atlas corrige el clima, con un factor de {0}."]
basis_plants: ["The weather is corrected by metered plants.", "El clima se corrige con plantas medidas."]
calibrated: ["Metered plants multiply it by {0}.", "Las plantas medidas lo multiplican por {0}."]
fit: ["The fit to the measurements", "El ajuste a las mediciones"]
fit_line: ["The site against the reference weather", "El sitio frente al clima de referencia"]
pairs_note:
  - "Each dot is a measurement against the reference at that time: {0} of the pairs that were fitted."
  - "Cada punto es una medición frente a la referencia en ese momento: {0} de los pares que se ajustaron."
fitted: ["Fit", "Ajuste"]
uncorrected: ["One to one", "Uno a uno"]
reference: ["Reference weather, {0}", "Clima de referencia, {0}"]
measured_months: ["Measured means by month", "Medias medidas por mes"]
trials: ["The best fits that were tried", "Los mejores ajustes probados"]
trial: ["{0}, sectors: {1}, {2} km", "{0}, sectores: {1}, {2} km"]
trials_note:
  - "Each bar is the error in energy on data that the fit did not see, beside its method and the distance to its reference weather."
  - "Cada barra es el error de energía en datos que el ajuste no vio, junto a su método y la distancia a su clima de referencia."
method_least_squares: ["Least squares", "Mínimos cuadrados"]
method_orthogonal: ["Orthogonal", "Ortogonal"]
method_variance_ratio: ["Variance ratio", "Razón de varianzas"]
method_quantile_mapping: ["Quantile mapping", "Mapeo de cuantiles"]
method_ratio: ["Ratio", "Razón"]
method_power: ["Power law", "Ley de potencia"]
method_exponential: ["Exponential", "Exponencial"]
energy: ["Energy and losses", "Energía y pérdidas"]
waterfall: ["From gross to net energy, in a mean year", "De la energía bruta a la neta, en un año medio"]
waterfall_note:
  - "Each percentage is of the energy that reaches that step."
  - "Cada porcentaje es de la energía que llega a ese paso."
how_sure: ["How sure the energy is", "Certeza de la energía"]
how_sure_note:
  - "P90 is the energy that a year exceeds with a chance of 90 %. Uncertainties are standard deviations, and add up as squares."
  - "P90 es la energía que un año supera con un 90 % de probabilidad. Las incertidumbres son desviaciones estándar, y se suman en cuadratura."
week: ["A week of dispatch", "Una semana de despacho"]
week_note:
  - "The week of median revenue, on the site's clock. A battery below zero is charging."
  - "La semana de ingreso mediano, en la hora del sitio. Una batería bajo cero se está cargando."
days_from: ["Days from {0}", "Días desde {0}"]
week_solar_kw: ["Sun", "Sol"]
week_wind_kw: ["Wind", "Viento"]
week_battery_kw: ["Battery", "Batería"]
week_export_kw: ["Export", "Inyección"]

# Drawings and the bill
single_line: ["Single-line diagram", "Diagrama unifilar"]
plan: ["Layout plan", "Plano de implantación"]
not_to_build: ["Screening design, not for construction", "Diseño preliminar, no apto para construcción"]
one_symbol:
  - "Each symbol stands for all like units. Counts and lengths are the whole plant's, as in the bill of materials."
  - "Cada símbolo representa todas las unidades iguales. Las cantidades y longitudes son de toda la planta, como en la lista de materiales."
markers: ["Square marks are not to scale.", "Las marcas cuadradas no están a escala."]
bill: ["Bill of materials", "Lista de materiales"]
quantities: ["Quantities", "Cantidades"]
item: ["Item", "Partida"]
type: ["Type or rating", "Tipo o calibre"]
group: ["Group", "Grupo"]
quantity: ["Quantity", "Cantidad"]
unit: ["Unit", "Unidad"]
unit_price: ["Unit price", "Precio unitario"]
paid_investment: ["Priced investment", "Presupuesto de inversión"]
paid_yearly: ["Running costs in the first year", "Costos de operación del primer año"]
paid_later: ["Paid in later years", "Pagos en años posteriores"]
prices_note:
  - "A price by size, such as by the kW, covers that item's materials. Unit prices include any update, import costs and the scenario's factors."
  - "Un precio por tamaño, como por kW, cubre los materiales de esa partida. Los precios unitarios incluyen toda actualización, los costos de importación y los factores del escenario."
cost_mounting: ["Mounting", "Estructura de montaje"]
cost_labour: ["Labour", "Mano de obra"]
cost_insurance: ["Insurance", "Seguros"]
cost_overheads: ["Overheads", "Gastos generales"]
vat_added: ["The investment holds {0} of VAT.", "La inversión incluye {0} de IVA."]
no_vat: ["No VAT is added.", "No se agrega IVA."]

# Money
cash_flow: ["Cash flow", "Flujo de caja"]
indicators: ["Indicators", "Indicadores"]
revenue_by_source: ["The first year's revenue by source", "Ingreso del primer año por fuente"]
project_cash: ["The project's cash by year", "Caja del proyecto por año"]
in_the_year: ["In the year", "Del año"]
so_far: ["Cumulative", "Acumulada"]
cash_note:
  - "In each year's own money, before any loan. What comes in is positive. The plant starts at year 0."
  - "En moneda corriente de cada año, antes de todo préstamo. Lo que entra es positivo. La planta arranca en el año 0."
debt: ["Debt", "Deuda"]
no_debt: ["The project takes no loan.", "El proyecto no toma préstamos."]
loan_and_owner: ["The loan and the owner", "El préstamo y el propietario"]
debt_service: ["The loan's payments by year", "Cuotas del préstamo por año"]
owner_cash: ["The owner's cash by year", "Caja del propietario por año"]
before_financing: ["Before tax and loan", "Antes de impuestos y préstamo"]
cover: ["Cover", "Cobertura"]
cover_note:
  - "Cover is the year's cash for the loan, over its payments."
  - "La cobertura es la caja del año disponible para el préstamo, dividida por sus cuotas."
sensitivity: ["Sensitivities", "Sensibilidades"]
lower_by: ["{0} lower", "{0} menos"]
higher_by: ["{0} higher", "{0} más"]
study_low: ["The study's low value", "Valor bajo del estudio"]
study_high: ["The study's high value", "Valor alto del estudio"]
sensitivity_note:
  - "One input changes at a time, and the design stays as it is."
  - "Cambia un dato a la vez, y el diseño se mantiene."
input_capex: ["Investment", "Inversión"]
input_opex: ["Running costs", "Costos de operación"]
input_energy: ["Energy", "Energía"]
input_price: ["Price of energy", "Precio de la energía"]
input_discount_rate: ["Discount rate", "Tasa de descuento"]

# Assumptions
assumptions: ["Assumptions and sources", "Supuestos y fuentes"]
main_assumptions: ["The main assumptions", "Supuestos principales"]
assumption: ["Assumption", "Supuesto"]
source: ["Source", "Fuente"]
price_sources: ["Sources of the prices", "Fuentes de los precios"]
sources_note:
  - "Sources are quoted as they were written."
  - "Las publicaciones conservan su título original, y las fuentes del estudio se citan tal como fueron escritas."
from_study: ["The study", "El estudio"]
from_default: ["Tamiz's default", "Valor predeterminado de Tamiz"]
from_country: ["Country profile:", "Perfil del país:"]
from_wacc: ["The weighted cost of debt and equity", "El costo ponderado de la deuda y el capital"]
undated: ["undated", "sin fecha"]
certainty_primary: ["primary source", "fuente primaria"]
certainty_second-hand: ["second-hand", "de segunda mano"]
certainty_unconfirmed: ["unconfirmed", "sin confirmar"]
certainty_assumed: ["assumed", "supuesto"]
other_given: ["Other settings, from the study", "Otros parámetros, del estudio"]
other_defaults: ["Other settings, at Tamiz's defaults", "Otros parámetros, con los valores predeterminados de Tamiz"]
keys_note:
  - "These are named by their keys in the study file, which Tamiz's manual defines. Defaults of zero or none are left out. A data sheet, or the design's own energy, takes the place of the defaults that it covers."
  - "Cada uno lleva la sección del estudio a la que pertenece; el manual de Tamiz los define. Se omiten los valores predeterminados nulos. Una ficha técnica, o la energía propia del diseño, reemplaza los valores predeterminados que cubre."
many_values: ["{0} values", "{0} valores"]
own_table: ["a table", "una tabla"]
weather_solar: ["Weather for the sun", "Clima para el sol"]
weather_wind: ["Weather for the wind", "Clima para el viento"]
default_price: ["Tamiz's default: Chile's tender of May 2024 (second-hand)", "Valor predeterminado de Tamiz: licitación de Chile de mayo de 2024 (de segunda mano)"]
default_tariff: ["Tamiz's default: Colombia's of December 2024 (second-hand)", "Valor predeterminado de Tamiz: la de Colombia de diciembre de 2024 (de segunda mano)"]
rate_used: ["Discount rate used", "Tasa de descuento usada"]
both_rates: ["{0} nominal, {1} real", "{0} nominal, {1} real"]
key_country: ["Country profile", "Perfil del país"]
key_prices.currency: ["Currency", "Moneda"]
key_prices.vat_rate: ["VAT", "IVA"]
key_prices.energy_price_per_mwh: ["Price of energy sold, per MWh", "Precio de venta de la energía, por MWh"]
key_prices.capacity_payment_per_kw_year: ["Capacity payment, per kW and year", "Pago por potencia, por kW y año"]
key_prices.grid_co2_t_per_mwh: ["The grid's CO₂, t per MWh", "CO₂ de la red, t por MWh"]
key_prices.tariff.price_per_kwh: ["Tariff, per kWh", "Tarifa, por kWh"]
key_prices.tariff.export_price_per_kwh: ["Paid for exports, per kWh", "Pago por excedentes, por kWh"]
key_prices.tariff.scheme: ["Scheme for exports", "Régimen de excedentes"]
key_prices.off_grid.diesel_price_per_litre: ["Diesel, per litre", "Diésel, por litro"]
key_prices.off_grid.generator_cost_per_kw: ["A diesel generator, per kW", "Un generador diésel, por kW"]
key_prices.off_grid.generator_upkeep_per_kwh: ["Its upkeep, per kWh", "Su mantenimiento, por kWh"]
key_prices.off_grid.line_cost_per_km: ["A line to the grid, per km", "Una línea a la red, por km"]
key_prices.off_grid.supply_cost_per_kwh: ["The grid's supply, per kWh", "El suministro de la red, por kWh"]
key_finance.owner: ["Owner", "Propietario"]
key_finance.lifetime_years: ["Life, years", "Vida útil, años"]
key_finance.energy_level: ["Energy that is priced", "Energía que se valora"]
key_finance.inflation: ["Inflation", "Inflación"]
key_finance.price_escalation: ["Yearly rise of the energy's price", "Alza anual del precio de la energía"]
key_finance.opex_escalation: ["Yearly rise of running costs", "Alza anual de los costos de operación"]
key_finance.tax_rate: ["Income tax", "Impuesto a la renta"]
key_finance.profit_share: ["Workers' share of profit", "Participación de los trabajadores"]
key_finance.depreciation_years: ["Depreciation, years", "Depreciación, años"]
key_finance.debt_share: ["Share that is borrowed", "Parte financiada con deuda"]
key_finance.target_dscr: ["Cover that sizes the loan", "Cobertura que dimensiona el préstamo"]
key_finance.debt_rate: ["Interest on the loan", "Interés del préstamo"]
key_finance.debt_years: ["Term of the loan, years", "Plazo del préstamo, años"]
key_finance.grant: ["Grant", "Subvención"]
key_finance.grant_share: ["Grant, as a share of the investment", "Subvención, como parte de la inversión"]
key_finance.tax_credit: ["Tax credit", "Crédito fiscal"]
key_finance.deduction: ["Deduction from taxable income", "Deducción de la renta imponible"]
key_finance.salvage_share: ["Salvage value", "Valor residual"]
key_design.degradation_per_year: ["Yearly loss of output", "Degradación anual"]
key_design.losses: ["Given losses", "Pérdidas dadas"]
