# The Spanish of warnings, and of the reasons for leaving a site or a plant out, by their English.
#
# `{}` is any text, `{w}` one word, and `{#}` a number, which gets Spanish marks. The Spanish has a `{}` for each, in the
# same order, and starts or ends with one where the English does. A message that is made of pieces is translated piece by
# piece, the longest first. A study key in the Spanish gets its words from keys.yaml, unless it is in single quotes.

# calibration
"Each plant has one size, so split one that grew":
  "Cada planta tiene un solo tamaño, así que divida la que creció"
"If it changes what the plant made, work it into the readings":
  "Si cambia lo que la planta generó, incorpórela a las lecturas"
"no energy": "sin energía"
"not all in service": "sin estar toda en servicio"
"far from its other readings": "lejos de sus otras lecturas"
"beyond the weather, which covers other readings": "fuera del período del clima, que cubre otras lecturas"
"it has under {} months of usable readings": "tiene menos de {} meses de lecturas útiles"
"{}: its columns of energy state no unit, and are taken as MWh.":
  "{}: sus columnas de energía no indican unidad, y se toman como MWh."
"{}: no plant with a position is called {}, so its energy is not used.":
  "{}: ninguna planta con posición se llama {}, por lo que su energía no se usa."

# core
"Did you mean '{}'?": "¿Quiso decir '{}'?"
"Choose from: {}.": "Elija entre: {}."
" and {#} more": " y {} más"

# correlation
"from {} on, {} is {#} times what it was against the weather, and is kept. If its unit or its sensor changed, convert that part, or list it under exclude":
  "desde {}, {} es {} veces lo que era frente al clima, y se conserva. Si cambió su unidad o su sensor, convierta esa parte, o inclúyala en 'exclude'"
"they fit the reference, but it lacks {}, so no long term follows. Add those months to it":
  "se ajustan a la referencia, pero a esta le falta {}, por lo que no hay largo plazo. Añádale esos meses"
"the measurements are {#} times the weather. Check that they are in {}, or give their units":
  "las mediciones son {} veces el clima. Compruebe que están en {}, o indique sus unidades"
"no valid measurement falls within the reference, {} to {}":
  "ninguna medición válida cae dentro de la referencia, de {} a {}"
"{#} days in {} pairs": "{} días en {} pares"
"the overlap is {}; a fit needs {} days and {} pairs":
  "el período común es de {}; un ajuste necesita {} días y {} pares"
"r is {#}, under the min_correlation of {#}": "r es {}, menor que el valor de min_correlation, {}"
"{}: the anemometers of {} disagree in {#} of its rows, where the faster is taken. To choose one, give the entry a mapping.":
  "{}: los anemómetros de {} discrepan en {} de sus filas, donde se toma el más rápido. Para elegir uno, dé a la entrada un 'mapping'."
"{}: the numbers in {} are taken as heights in metres.": "{}: los números de {} se toman como alturas en metros."
"its long-term mean, {#}, is {#} times that of its weather, which is too far to scale. Check the mean's unit and height, and the site's position":
  "su media de largo plazo, {}, es {} veces la de su clima, demasiado para escalarlo. Revise la unidad y la altura de la media, y la posición del sitio"
"near {} its speeds become {#} times what they were, against the weather. If its unit or its sensor changed, convert that part, or list it under exclude":
  "hacia {} sus velocidades pasan a ser {} veces las anteriores, frente al clima. Si cambió su unidad o su sensor, convierta esa parte, o inclúyala en 'exclude'"
"If it marks false values, empty those cells, or list their periods under exclude":
  "Si señala valores falsos, vacíe esas celdas, o incluya sus períodos en 'exclude'"

# economics
"{} is refunded in year {#}, the project's last, and not in its refund_year.":
  "{} se devuelve en el año {}, el último del proyecto, y no en su 'refund_year'."
"If it joins two series, chain them, or choose one with 'where'":
  "Si une dos series, encadénelas, o elija una con 'where'"
"{}, line {}: '{}' is taken as a subtotal. If it is a cost, rename it.":
  "{}, línea {}: '{}' se toma como un subtotal. Si es un costo, cambie su nombre."
"{}, line {} says '{}', but is paid for each '{}'. Add a column 'per'.":
  "{}, línea {} dice '{}', pero se paga por cada '{}'. Añada una columna 'per'."
"If it changes what a plant is paid, work it into the prices":
  "Si cambia lo que se paga a una planta, incorpórela a los precios"
"The file of the series '{}' says '{}'. If it compares each period with an earlier one, chain its values into an index.":
  "El archivo de la serie '{}' dice '{}'. Si compara cada período con uno anterior, encadene sus valores en un índice."
"has a quantity, but a price of 0. If another line pays for it, write 'Included'":
  "tiene cantidad, pero su precio es 0. Si lo paga otra línea, escriba 'Incluido'"
"'{}' is empty, negative or no number, and the cost '{}' needs it. Fill it":
  "'{}' está vacío, es negativo o no es un número, y el costo '{}' lo necesita. Complételo"
"{}, line {}: its unit is %, but its quantity is taken as it stands. Write 0.1 for 10 %.":
  "{}, línea {}: su unidad es %, pero su cantidad se toma tal cual. Escriba 0.1 para un 10 %."
"{}: the column '{}' is not read": "{}: la columna '{}' no se lee"
"{}. If it is part of the prices, work it into them.": "{}. Si es parte de los precios, incorpórela en ellos."
"If it is the quantity, add 'columns: {quantity: {}}'": "Si es la cantidad, añada 'columns: {quantity: {}}'"
"{}, so one of each item is bought. {}.": "{}, por lo que se compra una unidad de cada rubro. {}."
"{}, line {}: '{}' equals the sum of the lines beside it, and is paid as well. If it is their subtotal, remove it or call it one.":
  "{}, línea {}: '{}' es igual a la suma de las líneas vecinas, y también se paga. Si es su subtotal, quítelo o llámelo subtotal."
"{}, line {}: '{}' is called a sum, but no lines add up to it, so it is paid as well. If it is their subtotal, remove it.":
  "{}, línea {}: '{}' figura como una suma, pero no hay líneas que sumen ese valor, así que también se paga. Si es su subtotal, quítelo."
"{}, line {}: price times quantity is {#}, but '{}' says {#}. The first is paid":
  "{}, línea {}: el precio por la cantidad da {}, pero '{}' dice {}. Se paga lo primero"
" ({#} lines differ).": " ({} líneas difieren)."
"cost_region does nothing, since the book {} has no regions. Remove one of the two keys.":
  "cost_region no tiene efecto, pues el libro de precios {} no tiene regiones. Quite una de las dos claves."
"If a sensor moved, give each height its own column":
  "Si un instrumento cambió de lugar, dé a cada altura su propia columna"
"{} says 'next', but its numbers are read as limits. If they are widths, add them up.":
  "{} dice 'next', pero sus números se leen como límites. Si son anchos, acumúlelos."
"follows zeros, and may hold their energy too": "sigue a ceros, y puede contener también su energía"
"time_of_day.{} starts and ends at one hour, and so lasts all day.":
  "time_of_day.{} empieza y termina a la misma hora, y por eso dura todo el día."
"prices.{} has a price for '{}', which no '{}' is.": "prices.{} tiene un precio para '{}', que no es ningún '{}'."
"{}: only its last year is used, which is {#} times those before.":
  "{}: solo se usa su último año, que es {} veces los anteriores."
"{}: the wind at {#} m is a copy of that at {#} m. Remove the one not measured.":
  "{}: el viento a {} m es una copia del de {} m. Quite el que no se midió."
"{}: its positions look like degrees, minutes and seconds, but are read as decimals.":
  "{}: sus posiciones parecen grados, minutos y segundos, pero se leen como decimales."
"{}.scale.reference is {#} kW.": "{}.scale.reference es {} kW."
"No '{}' is {}, and {} take the item's 'price'.": "Ningún '{}' es {}, y {} toman el 'price' de la partida."
"No '{}' is {}, so an item with that 'when' is never paid.":
  "Ningún '{}' es {}, por lo que una partida con ese 'when' nunca se paga."
"Each reading counts as of its whole plant and period, so remove those that are not":
  "Cada lectura cuenta como de toda su planta y su período, así que quite las que no lo sean"
"{}, line {}: '{}' equals the sum of the others, and counts as one more. If it is their total, remove it.":
  "{}, línea {}: '{}' es igual a la suma de los demás, y cuenta como uno más. Si es su suma, quítelo."
"has a 'scale_factor' of {} among its tags, which is not applied. Set it as the band's scale":
  "tiene un 'scale_factor' de {} entre sus etiquetas, que no se aplica. Póngalo como escala de la banda"
"{}: '{}' is paid as it stands, for each '{}'. Check that its unit fits.":
  "{}: '{}' se paga tal cual, por cada '{}'. Revise que su unidad corresponda."
"{}: its 'budget' of {#} buys no project.": "{}: su 'budget' de {} no alcanza para ningún proyecto."
"Write the sum in full.": "Escriba la suma completa."
"{}: the column '{}' differs from '{}', which is read. Remove the wrong one.":
  "{}: la columna '{}' difiere de '{}', que es la que se lee. Quite la equivocada."
"{} is the same for every '{}'. Give 'annual_kwh_per_kw'.": "{} es igual para cada '{}'. Dé 'annual_kwh_per_kw'."
"it has a column '{}', but is read as single points. If they are corners, make them polygons":
  "tiene una columna '{}', pero se lee como puntos sueltos. Si son vértices, hágalos polígonos"
"begins a straight line of a day or more, as a filled gap does":
  "inicia una recta de un día o más, como un vacío rellenado"
"{}, line {}: rate times quantity is {#}, but its amount, which is paid, is {#}.":
  "{}, línea {}: precio por cantidad da {}, pero su importe, que es lo que se paga, es {}."
"Give whole years, or months": "Dé años completos, o meses"
"removes nothing, since it is for {}, and no design is": "no quita nada, pues es para {}, y ningún diseño lo es"
"'country' is '{}', and no site is there. Its taxes and rates apply.":
  "'country' es '{}', y ningún sitio está allí. Se aplican sus impuestos y tasas."
"'{}' and '{}' are different designs.": "'{}' y '{}' son diseños distintos."
"Scenarios in different currencies have one 'energy_price_per_mwh', {#}. It is not converted.":
  "Escenarios en monedas distintas tienen un mismo 'energy_price_per_mwh', {}. No se convierte."
"{} takes the column '{}', though it says '{}'.": "{} toma la columna '{}', aunque dice '{}'."
"'{}' and '{}' count as different values of '{}'. If not, spell them alike.":
  "'{}' y '{}' cuentan como valores distintos de '{}'. Si no lo son, escríbalos igual."
"The sites of '{}' give it different headrooms. Give them one.":
  "Los sitios de '{}' le dan holguras distintas. Deles una sola."
"{}: 'where' leaves out the features that have no {} ({#}).":
  "{}: 'where' deja fuera los elementos que no tienen {} ({})."
"its feature at {#}, {#} is far from the others. Check its signs and their order":
  "su elemento en {}, {} está lejos de los demás. Revise sus signos y su orden"
"a '{}' counts as a road. Choose those that count with 'where'":
  "un '{}' cuenta como camino. Elija los que cuentan con 'where'"
"has fractions, which are no class. Resample its classes by nearest neighbour":
  "tiene fracciones, que no son ninguna clase. Remuestree sus clases por vecino más cercano"
"The model is of a plant that may run, so add that energy to the readings":
  "El modelo es de una planta que puede operar, así que sume esa energía a las lecturas"
"{} curtails {#} % of the energy.": "{} vierte el {} % de la energía."
"{} is paid once, as investment. If it recurs, make it a running cost.":
  "{} se paga una vez, como inversión. Si se repite, hágalo un costo anual."
"{} is taken in {w}. For {w}, give it that 'currency'.": "{} se toma en {}. Para {}, dele esa 'currency'."
"'{}' is paid on the other side of the inverter. For PV, 'per: kw' is of its modules and 'per: kw_ac' of its inverters.":
  "'{}' se paga sobre el otro lado del inversor. En fotovoltaica, 'per: kw' es de los módulos y 'per: kw_ac' de los inversores."
"The sites' '{}' also has {}, which the study nearly names. Spell them alike.":
  "El '{}' de los sitios también tiene {}, que el estudio casi nombra. Escríbalos igual."
"{} count as different substations, each with its headroom. If not, spell them alike.":
  "{} cuentan como subestaciones distintas, cada una con su holgura. Si no lo son, escríbalas igual."
"The sites' elevations are about 3.3 times the ground's. If they are in feet, say so in the header.":
  "Las elevaciones de los sitios son unas 3,3 veces las del terreno. Si están en pies, indíquelo en el encabezado."
"If it cuts the area, work it into that": "Si reduce el área, aplíquela a esa columna"
"seems to fall in a later year, but is paid at the start. Give it its own item":
  "parece caer en un año posterior, pero se paga al inicio. Dele su propia partida"
"repeats an earlier line, and is paid again": "repite una línea anterior, y se paga de nuevo"
"seems to have its quantity in one unit, and its price for another. Give both in one":
  "parece tener la cantidad en una unidad y el precio por otra. Dé ambos en la misma"
"comes often and alone amid large values, as a gap may":
  "aparece a menudo y aislado entre valores altos, como puede hacerlo un vacío"
"lasts a whole day, as a gap may": "dura un día entero, como puede hacerlo un vacío"
"{}: its sun is brighter in winter than in summer at {#}°. Check the sign, and its dates.":
  "{}: su sol es más intenso en invierno que en verano a {}°. Revise el signo y sus fechas."
"{}: its title says '{}', but its light is read as horizontal.":
  "{}: su título dice '{}', pero su luz se lee como la de un plano sin inclinar."
"{}: its title puts its sensor at {} m, but its wind is read at {#} m.":
  "{}: su título pone el instrumento a {} m, pero su viento se lee a {} m."
"this bill is many times any other, and is kept. Check its digits":
  "esta factura es muchas veces cualquier otra, y se conserva. Revise sus cifras"
"this bill is far under any other, and is kept. Check its digits":
  "esta factura está muy por debajo de cualquier otra, y se conserva. Revise sus cifras"
"its energy does not fit its '{}', as that of other bills does":
  "su energía no cuadra con su '{}', como sí lo hace en las demás facturas"
"{} says '{}', but is read as bills for electricity.": "{} dice '{}', pero se lee como facturas de electricidad."
"{}, line {}: '{}' is taken to draw {#} W. Check its unit.":
  "{}, línea {}: se toma que '{}' consume {} W. Revise su unidad."
"units_per_usd.{} says that 1 USD buys {#}. Check its digits.":
  "units_per_usd.{} dice que 1 USD compra {}. Revise sus cifras."
"The series '{}' ends on {}, so prices are not brought on to {}.":
  "La serie '{}' termina el {}, por lo que los precios no se llevan hasta el {}."
"{}: every design is tried at every site. To build each site's own, give each design a 'where' on '{}'.":
  "{}: cada diseño se prueba en cada sitio. Para construir el de cada sitio, dé a cada diseño un 'where' sobre '{}'."
"{}: positions in '{}' are taken as WGS 84.": "{}: las posiciones en '{}' se toman como WGS 84."
"{}: the site '{}' has {#} in '{}', far from the others. Check its unit, and leave a missing value empty.":
  "{}: el sitio '{}' tiene {} en '{}', lejos de los demás. Revise su unidad, y deje vacío un valor que falte."
"{}: sites at {} take its share for any node, though it lists a like name.":
  "{}: los sitios en {} toman su fracción para cualquier nodo, aunque incluye un nombre parecido."
"{} is the two months {#} and {#} alone. For those between them too, list each.":
  "{} son solo los dos meses {} y {}. Para incluir los intermedios, escriba cada uno."
"{}: its struck-through rows are read with the others: {}. Delete those that do not count.":
  "{}: sus filas tachadas se leen con las demás: {}. Borre las que no cuenten."
"seems to be a deduction, but is added. Call it a discount": "parece una deducción, pero se suma. Llámelo descuento"
"If it dates the prices, call it date": "Si fecha los precios, llámela 'date'"
"'{}' is there twice, with different headrooms. Keep one, or choose with 'where'":
  "'{}' aparece dos veces, con holguras distintas. Deje una, o elija con 'where'"
"Give numbers from 0 to 7": "Dé números de 0 a 7"
"the column '{}' is not read. If the headroom is not net of it, take it off":
  "la columna '{}' no se lee. Si la holgura no la descuenta, réstela"
"it has a headroom of {#} MW. If that is in kW, or stands for none, correct it":
  "tiene una holgura de {} MW. Si está en kW, o significa que no hay dato, corríjala"
"the column '{}' is not read as a distance. List the layer once for each, with 'where'":
  "la columna '{}' no se lee como distancia. Incluya la capa una vez por cada una, con 'where'"
"the land within its closed lines ({#}) is not excluded. If they are outlines, make them polygons":
  "no se excluye el terreno que encierran sus líneas cerradas ({}). Si son contornos, hágalos polígonos"
"prices.{}.items cost the same for plants of different sizes. Give them a 'per' or a 'scale'.":
  "prices.{}.items cuestan lo mismo para plantas de distinto tamaño. Deles un 'per' o un 'scale'."
"{} is titled for another size than that of {}, and is paid as it stands.":
  "{} lleva en su título un tamaño distinto del de {}, y se paga tal cual."
"{}: even in bright hours most of its light is 'dhi'. Is that column 'dni'?":
  "{}: aun en horas luminosas casi toda su luz es 'dhi'. ¿Será 'dni' esa columna?"
"{} is {#} % of the investment each year.": "{} es el {} % de la inversión cada año."
"does not change for {#} hours or more": "no cambia durante {} horas o más"
"{}: Rs is taken as the study's currency. If it is another, write INR or PKR.":
  "{}: Rs se toma como la moneda del estudio. Si es otra, escriba INR o PKR."
"{}: its mapping takes '{}' as '{}', though it says '{}'. Check the column.":
  "{}: su 'mapping' toma '{}' como '{}', aunque dice '{}'. Revise la columna."
"prices.{} is a price of {}. Check its 'date'.": "prices.{} es un precio de {}. Revise su 'date'."
"prices.{} is not paid in year {}, since the project has {} years.":
  "prices.{} no se paga en el año {}, pues el proyecto tiene {} años."
"prices.{} is {#} times the default. Check its unit, its 'per' and its currency.":
  "prices.{} es {} veces el valor por defecto. Revise su unidad, su 'per' y su moneda."
"'finance.depreciation_schedule' writes off only {#} % of the investment.":
  "'finance.depreciation_schedule' deprecia solo el {} % de la inversión."
"{}: '{}' never passes 6.3, and is read as degrees. If it is in radians, convert it.":
  "{}: '{}' nunca supera 6,3, y se lee en grados. Si está en radianes, conviértala."
"{}: the wind at {#} m is slower than at {#} m. Check their heights and units.":
  "{}: el viento a {} m es más lento que a {} m. Revise sus alturas y unidades."
"{} has a mean of {#}, and is read as m/s. State its unit in the header.":
  "{} tiene una media de {}, y se lee en m/s. Indique su unidad en el encabezado."
"{}: its column '{}' is taken as the whole price. Check that it is.":
  "{}: su columna '{}' se toma como el precio completo. Revise que lo sea."
"{} states no unit, and is read as a mean load of {#} kW. Say so in the header.":
  "{} no indica unidad, y se lee como una carga media de {} kW. Indíquela en el encabezado."
"{} has no power between {#} and {#} m/s, where a straight line is taken.":
  "{} no tiene potencias entre {} y {} m/s, donde se toma una recta."
"If it is the curve that is meant, remove the other": "Si es la curva que quiere usar, quite la otra"
"If it is a further charge, add it to the prices, or give it as a key of the tariff":
  "Si es un cargo adicional, súmelo a los precios, o delo como clave de la tarifa"
"{} gives {#} people for each household. Check both columns.": "{} da {} personas por hogar. Revise ambas columnas."
"{}, line {}: '{}' is far from that site's own clock.":
  "{}, línea {}: '{}' está lejos de la hora propia de ese sitio."
"The series '{}' never passes {#}, and is read as the levels of an index. If it holds changes in per cent, chain them.":
  "La serie '{}' nunca supera {}, y se lee como los niveles de un índice. Si son variaciones porcentuales, encadénelas."
"prices.{} is paid, and so is '{}'. If they are one cost, remove one.":
  "prices.{} se paga, y también '{}'. Si son el mismo costo, quite uno."
"'{}' is for less than a year, and is taken as it stands. Make the quantity count that period's payments in a year.":
  "'{}' es por menos de un año, y se toma tal cual. Haga que la cantidad cuente los pagos de un año."
"'{}' is for a period, but is paid once, as investment. If it recurs, put it under 'running'.":
  "'{}' es por un período, pero se paga una vez, como inversión. Si se repite, póngalo en 'running'."
"{}, line {} says '{}', but its price is taken as a year's. Give each a year's cost, and say so in the header.":
  "{}, línea {} dice '{}', pero su precio se toma como anual. Dé el costo de un año, e indíquelo en el encabezado."
"{} says '{}', but its '{}' is '{}', which is taken. Correct the one that is wrong.":
  "{} dice '{}', pero su '{}' es '{}', que es lo que se toma. Corrija el que esté mal."
"{} says '{}', which is taken, but its '{}' is '{}'. Correct the one that is wrong.":
  "{} dice '{}', que es lo que se toma, pero su '{}' es '{}'. Corrija el que esté mal."
"{} has its own quantities in '{}', and its 'quantity' of {#} does not multiply them. Multiply them in the table, or remove the key.":
  "{} tiene sus propias cantidades en '{}', y su 'quantity' de {} no las multiplica. Multiplíquelas en la tabla, o quite la clave."
"{} is in {}, for which the study's rate is {#}, but its 'exchange_rate' is {#}. Correct the one that is wrong.":
  "{} está en {}, cuyo tipo de cambio en el estudio es {}, pero su 'exchange_rate' es {}. Corrija el que esté mal."
"{}: the column '{}' changes nothing. To use it, give its key as {column: {}}.":
  "{}: la columna '{}' no cambia nada. Para usarla, escriba su clave como {column: {}}."
"{}: sites whose '{}' is '{}' are ranked. Remove them, or choose sites with a design's 'where'.":
  "{}: los sitios cuyo '{}' es '{}' se clasifican. Quítelos, o elija los sitios con el 'where' de un diseño."
"{}, line {}: '{}' is '{}', which is very large. If it is in {}, convert it.":
  "{}, línea {}: '{}' es '{}', que es muy grande. Si está en {}, conviértalo."
"{}, line {}: the site '{}' repeats one above it, and both count in the totals. If they are one, remove it.":
  "{}, línea {}: el sitio '{}' repite uno anterior, y ambos cuentan en los totales. Si son el mismo, quítelo."
"{} has no row in the period from {} that 'exclude' names. Its rows run from {} to {}.":
  "{} no tiene filas en el período desde {} que nombra 'exclude'. Sus filas van de {} a {}."
"{}: no feature has {} {}, which 'other_than' names. It has: {}.":
  "{}: ningún elemento tiene {} {}, que nombra 'other_than'. Tiene: {}."
"{} peaks at {#} kW, but is priced at its 'rated_kw' of {#}.":
  "{} llega a {} kW, pero se valora por su 'rated_kw' de {}."
"'finance.discount_rate' is nominal, and is not over 'inflation'. For a real rate, use 'real_discount_rate'.":
  "'finance.discount_rate' es nominal, y no supera 'inflation'. Para una tasa real, use 'real_discount_rate'."
"'prices.tariff' pays over {} times its price for exports. Check both prices.":
  "'prices.tariff' paga por lo exportado más de {} veces su precio. Revise ambos precios."
"{}: the energy of '{}' rises from month to month, as a running total does. Give each month's own.":
  "{}: la energía de '{}' sube mes a mes, como un total acumulado. Dé la de cada mes."
"If it is in MW, multiply it by 1,000.": "Si está en MW, multiplíquelo por 1.000."
"{} is {#}, in a plant of {#} kW.": "{} es {}, en una planta de {} kW."
"{} is {#}, and is seldom over {#}": "{} es {}, y rara vez supera {}"
"{} is {#}, and is seldom under {#}": "{} es {}, y rara vez baja de {}"
"{} has {#} as entry {#}, far from those beside it. Check its decimal point.":
  "{} tiene {} en la posición {}, lejos de sus vecinos. Revise sus decimales."
"For {#} %, write {}.": "Para un {} %, escriba {}."
"If the remainder is meant, write {}.": "Si se refiere al resto, escriba {}."
"To add {#} %, write {}.": "Para sumar un {} %, escriba {}."
"If it is per kWh, multiply it by 1,000.": "Si es por kWh, multiplíquelo por 1.000."
"If it is per W, multiply it by 1,000.": "Si es por W, multiplíquelo por 1.000."
"If it is in g/kWh, divide it by 1,000.": "Si está en g/kWh, divídalo por 1.000."
"It is money, and not a share of capex.": "Es dinero, y no una fracción de la inversión."
"It is a sum of money. For a share, use grant_share.": "Es una suma de dinero. Para una fracción, use grant_share."
"Check its unit and its currency.": "Revise su unidad y su moneda."
"Check its unit and its decimal point.": "Revise su unidad y sus decimales."
"The series that starts on {}": "La serie que empieza el {}"
"{} is read in per cent, and never passes {#} % a year. For 3 %, write 3.":
  "{} se lee en porcentaje, y nunca supera un {} % anual. Para un 3 %, escriba 3."
"prices.{}.items add up to under {#} {w} a kW in '{w}'": "prices.{}.items suman menos de {} {} por kW en '{}'"
"prices.{}.items add up to over {#} {w} a kW in '{w}'": "prices.{}.items suman más de {} {} por kW en '{}'"
"{} goes from {#} on {} to {#} on {}. Look for a mistyped value, or a change of base or unit.":
  "{} pasa de {} el {} a {} el {}. Busque un valor mal escrito, o un cambio de base o de unidad."
"its design_prices prefer another size": "sus precios de diseño prefieren otro tamaño"
"it has no energy_uncertainty, which debt_energy_level needs. Give one, or size the debt on p50":
  "le falta energy_uncertainty, que debt_energy_level necesita. Indíquela, o dimensione la deuda con P50"
"its debt does not settle, as its fees, reserve or tax take nearly all of each loan. Lower them":
  "su deuda no converge, pues las comisiones, la reserva o los impuestos absorben casi todo el préstamo. Redúzcalos"
"Sites at {} take its share for any node.": "Los sitios de {} toman la fracción que vale para cualquier nodo."
"No site has a node, so all take its share for any node.":
  "Ningún sitio tiene nodo, así que todos toman la fracción que vale para cualquier nodo."
"{} names nodes that no site has: {}": "{} nombra nodos que ningún sitio tiene: {}"
"{} Check the names.": "{} Revise los nombres."
"{}: a mean price of {#} {}/MWh is unlikely. If it is per kWh or in another currency, give hourly_prices a unit, such as 'unit: COP/kWh'.":
  "{}: un precio medio de {} {}/MWh es poco probable. Si es por kWh o está en otra moneda, dé una unidad a hourly_prices, como 'unit: COP/kWh'."
"{} is laid out as XM's files are, which are in COP/kWh, but states no unit. It is taken as per MWh in the study's currency. Give hourly_prices its unit.":
  "{} tiene el formato de los archivos de XM, que están en COP/kWh, pero no indica unidad. Se toma por MWh en la moneda del estudio. Dé su unidad a hourly_prices."
"{}: {} never falls. Is it a running total?": "{}: {} nunca baja. ¿Es un total acumulado?"
" hours of {}. The other hours of the same month and time of day stand for them.":
  " horas de {}. Las sustituyen las demás horas del mismo mes y momento del día."
"{} has no price for {#} of the {#} {}": "{} no tiene precio para {} de las {} {}"
"its node has no share for its kind in the curtailment table. Add one, or a blank node":
  "su nodo no figura para su tipo en la tabla de vertimiento. Añádalo, o añada un nodo en blanco"
"the contract's blocks owe {#} kW, beyond its connection of {#} kW. Lower their power_kw, or enlarge the plant and its grid limit":
  "los bloques del contrato comprometen {} kW, más que su conexión de {} kW. Reduzca su power_kw, o amplíe la planta y su límite de red"
"a line extension needs its grid_distance_km. Add it": "una extensión de línea necesita su grid_distance_km. Añádala"
"{}, line {}: '{}' restates other lines, and is not paid. If it is a cost, rename it.":
  "{}, línea {}: '{}' repite otras líneas, y no se paga. Si es un costo, cámbiele el nombre."
"Every line is paid, so remove those that are not chosen": "Todas las líneas se pagan, así que quite las no elegidas"

# electrical
"Give prices in the study's price book":
  "Indique los precios en el libro de precios del estudio"
"it is not available": "no está disponible"
"it is not at {#} kV": "no está a {} kV"
"{} needs {#} modules in series when hot, but {} allows {#} when cold":
  "{} exige {} módulos en serie con calor, pero {} admite {} con frío"
"{#} modules in series, when cold, pass {}": "{} módulos en serie, con frío, superan {}"
"{#} modules in series, when hot, fall under {}": "{} módulos en serie, con calor, no alcanzan {}"
"{#} modules pass the inverter's {#} kW DC": "{} módulos superan los {} kW de CC del inversor"
"{#} string(s) on an input pass {}": "{} cadena(s) en una entrada superan {}"

# inputs
"{} says '{}', so its limit of {#} is for each pixel, and not each km².":
  "{} dice '{}', de modo que su límite de {} es por píxel, y no por km²."
"{}, line {}: its cell shows {}, and others of '{}' do not. That is not applied. Give them all one currency, or add a column 'currency'.":
  "{}, línea {}: su celda muestra {}, y otras de '{}' no. Eso no se aplica. Deles a todas una sola moneda, o añada una columna 'currency'."
"is often reached and never passed, as at a sensor's limit":
  "se alcanza a menudo y nunca se supera, como en el límite de un sensor"
"begins one of many days that are copies of others":
  "inicia uno de muchos días que son copias de otros"
"{}: only its sheet '{}' is read. If '{}' has more of the table, join the two.":
  "{}: solo se lee su hoja '{}'. Si '{}' tiene otra parte de la tabla, una las dos."
"{}, near line {}: the daily pattern of {} moves by {} hours. Check that its clock is the same.":
  "{}, cerca de la línea {}: el patrón diario de {} se desplaza {} horas. Compruebe que su reloj sea el mismo."
"stays below zero for five days or more, as with a wrong sign":
  "sigue bajo cero cinco días o más, como con un signo equivocado"
"are taken as {}. Check that they are.": "se toman como {}. Compruebe que es así."
"{}: '{}' in '{}' is not applied, and its numbers {}": "{}: '{}' en '{}' no se aplica, y sus números {}"
"{}: the column '{}' is not read as {}. To use it so, give it that name and unit.":
  "{}: la columna '{}' no se lee como {}. Para usarla así, póngale ese nombre y esa unidad."
"{}: column {} has numbers but no name, and is not read.":
  "{}: la columna {} tiene números pero no nombre, y no se lee."
"column '{}' is empty. Fill it, or write {column: {}, default: ...}":
  "la columna '{}' está vacía. Complétela, o escriba {column: {}, default: ...}"
"{}, line {}: its step changes, between {} minutes. Each row counts for its own interval.":
  "{}, línea {}: su paso cambia, entre {} minutos. Cada fila vale por su propio intervalo."
"{} begins one step after midnight and ends at midnight, so its stamps may mark the ends of intervals. They are taken as starts. Set time_label to say which.":
  "{} empieza un paso después de la medianoche y termina a medianoche, así que sus marcas de tiempo podrían señalar el final de cada intervalo. Se toman como el inicio. Aclárelo con time_label."
"{}: its hours run from 1 to 24, so they mark ends. time_label: start is not applied.":
  "{}: sus horas van de 1 a 24, así que señalan el final de cada intervalo. No se aplica 'time_label: start'."
"{}, line {}: a day has 25 hours, so the file is on a local clock with summer time. That hour is left out. For prices, set time_zone to that clock's.":
  "{}, línea {}: un día tiene 25 horas, así que el archivo sigue una hora local con horario de verano. Esa hora se omite. Para precios, indique ese huso en time_zone."
"{}, line {}: {#} rows repeat earlier ones, and are left out.":
  "{}, línea {}: {} filas repiten otras anteriores, y se omiten."
", and is left out": ", y se omite"
", and is kept. Check that it is true": ", y se conserva. Compruebe que es cierto"
"{}, line {#}: {}": "{}, línea {}: {}"
" ({#} values in all).": " ({} valores en total)."
"is over {#} times the usual highest": "supera {} veces el máximo habitual"
"has {#} bands, and only the first is read. If it is a picture, classify it":
  "tiene {} bandas, y solo se lee la primera. Si es una imagen, clasifíquela"
"takes {#} for no value, so that class excludes nothing. Unset its NoData":
  "toma {} como sin valor, así que esa clase no excluye nada. Quite su NoData"
"time_of_day.{} prices no hour, since the blocks above it take them all. Move it up.":
  "time_of_day.{} no da precio a ninguna hora, pues los bloques anteriores las toman todas. Súbalo."
"recurs far from all other values": "se repite lejos de todos los demás valores"
"does not change for {#} days or more": "no cambia durante {} días o más"
"{}, near line {}: {} goes from about {#} to about {#}. Check that its unit is the same.":
  "{}, cerca de la línea {}: {} pasa de alrededor de {} a alrededor de {}. Compruebe que su unidad es la misma."
"is a code for a missing value": "es un código de dato faltante"
"{}, line {}: {} '{}' is read as {#}, but its mark may be for thousands. If so, drop the mark; if not, add a decimal.":
  "{}, línea {}: {} '{}' se lee como {}, pero su separador podría ser de miles. Si lo es, quítelo; si no, añada un decimal."
"{#}° N to {#}°": "{}° N a {}°"
"the tile at {}": "el mosaico de {}"
"% of one": "% de la unidad"
"{}: the site column '{}' states no unit, and is read as kW, up to {#}. Head it '{} (MW)' or '{} (kW)'.":
  "{}: la columna de sitios '{}' no indica unidad, y se lee en kW, hasta {}. Titúlela '{} (MW)' o '{} (kW)'."
"{} names a local clock that Tamiz cannot place, so its stamps are taken as UTC. Set time_zone.":
  "{} nombra una hora local que Tamiz no sabe ubicar, así que sus marcas de tiempo se toman en UTC. Indique time_zone."

# loads
"{}, line {}: '{}' is taken to draw power for {} hours of every day.":
  "{}, línea {}: se supone que '{}' consume durante {} horas de cada día."
"{}: its load often falls to nothing at noon. If panels serve it already, add their output.":
  "{}: su carga cae a menudo a nada a mediodía. Si ya la abastecen paneles, sume su producción."
"{}: each bill is higher than the last. If they are a meter's readings, give their differences.":
  "{}: cada factura es mayor que la anterior. Si son lecturas de un medidor, indique sus diferencias."
"{}: '{}' gives {#} kWh and is taken, but '{}' adds up to {#}. Remove the one that is not the load.":
  "{}: '{}' da {} kWh y es la que se toma, pero '{}' suma {}. Quite la que no sea la demanda."
"{}: '{}' is read as a running total, and each month gets its rise.":
  "{}: '{}' se lee como un total acumulado, y cada mes recibe su aumento."
"{}: these lines have no amount, and are read as headings: {}. Price any item.":
  "{}: estas líneas no tienen importe, y se leen como títulos: {}. Ponga precio a las que sean partidas."
"{}: the readings of {} are {#} months apart, and each is read as the energy of the {#} months that end on its date.":
  "{}: las lecturas de {} distan {} meses, y cada una se lee como la energía de los {} meses que terminan en su fecha."
"{}: the readings of {} are {#} months apart, and each is taken as one month's. If they cover more, give quarters as 2023-Q1, or months.":
  "{}: las lecturas de {} distan {} meses, y cada una se toma como de un mes. Si cubren más, indique trimestres como 2023-Q1, o meses."
"{}: these lines follow no total for the month before, and are left out: {}.":
  "{}: estas líneas no tienen el total del mes anterior, y se omiten: {}."
"{}: these lines are bills and their reversals, and are left out: {}.":
  "{}: estas líneas son facturas y sus anulaciones, y se omiten: {}."
"{}: the readings of each '{}' are added up for {}. Remove any that repeats another.":
  "{}: las lecturas de cada '{}' se suman para {}. Quite las que repitan otra."
"{}: the air density in '{}' is not read. Write one, as 1.06 kg/m3. Without it or curve_density_kg_m3, the curve is taken at 1.225.":
  "{}: la densidad del aire en '{}' no se lee. Escriba una, como 1.06 kg/m3. Sin ella ni curve_density_kg_m3, la curva se toma a 1.225."
"{} says '{}', but its limits are read as a month's. If need be, convert them.":
  "{} dice '{}', pero sus límites se leen como de un mes. Si hace falta, conviértalos."
"{}: the bills of {} are added up, as one load. Remove any that the system does not serve, or that is a part of another.":
  "{}: las facturas de {} se suman, como una sola demanda. Quite las que el sistema no atienda, o que sean parte de otra."
"{}: '{}' is taken as the fiscal year that ends in {}. If it starts then, write both of its years, as in 2023-24.":
  "{}: '{}' se toma como el año fiscal que termina en {}. Si empieza entonces, escriba sus dos años, como en 2023-24."
"{}: the column '{}' is not read. Give calendar years, or months.":
  "{}: la columna '{}' no se lee. Indique años calendario, o meses."
"{}: its rows of {} are not read.":
  "{}: sus filas de {} no se leen."
"{}: the limits in '{}' are multiplied by {#}, and each month is billed as a whole.":
  "{}: los límites de '{}' se multiplican por {}, y cada mes se factura en conjunto."
"the headroom of {} is negative, and is taken as none":
  "la holgura de {} es negativa, y se toma como nula"
"{}, line {}: '{}' is read as {} for each of its quantity. If that counts single lamps, give one's power.":
  "{}, línea {}: '{}' se lee como {} por cada unidad de su cantidad. Si esta cuenta lámparas sueltas, indique la potencia de una."
"{} never falls, so it is read as a meter's running total.":
  "{} nunca baja, así que se lee como el total acumulado de un medidor."
"{} rises through every day, so it is read as a total that restarts daily. If it is each interval's own energy, give it as load_kw.":
  "{} sube a lo largo de cada día, así que se lee como un total que se reinicia a diario. Si es la energía de cada intervalo, indíquela como load_kw."
"If an appliance runs for only a part of the time, or at other hours too, correct its hours_per_day":
  "Si un aparato funciona solo parte del tiempo, o también a otras horas, corrija sus horas por día ('hours_per_day')"
"seems to be no cost, but is paid. Remove it":
  "no parece un costo, pero se paga. Quítelo"
"repeats the line above, and is paid again. Remove it, or join the two":
  "repite la línea anterior, y se paga otra vez. Quítelo, o junte las dos"
"has another vendor in the line above, and both are paid. Remove one if they compete":
  "tiene otro proveedor en la línea anterior, y se pagan ambos. Quite uno si compiten"
"seems to be an option, but is paid. Remove it if it is not chosen":
  "parece opcional, pero se paga. Quítelo si no se elige"
"seems to be priced by the piece, but is paid once. Add a column 'quantity'":
  "parece un precio unitario, pero se paga una vez. Añada una columna 'quantity'"
"{}: the column '{}' says '{}', but is not read, and those rows count as they stand. Correct or remove them.":
  "{}: la columna '{}' dice '{}', pero no se lee, y esas filas cuentan tal como están. Corríjalas o quítelas."
"{} has words that are not applied: {}. If they change its numbers, correct those; if not, remove the words.":
  "{} tiene palabras que no se aplican: {}. Si cambian sus números, corríjalos; si no, quite las palabras."
"{}: its title says '{}', but its entry puts it at {#}. Correct one.":
  "{}: su título dice '{}', pero su entrada lo sitúa en {#}. Corrija uno."
"seems to recur, but is paid as the others are. Give it its own item":
  "parece periódico, pero se paga como los demás. Póngalo en un rubro aparte"
"names a currency, but is paid in that of the others. Add a column 'currency'":
  "nombra una moneda, pero se paga en la de los demás. Añada una columna 'currency'"
"seems to be a percentage, but is paid as an amount. Work it out":
  "parece un porcentaje, pero se paga como un monto. Calcúlelo"
"If it changes the quantity or the price, work it into that":
  "Si cambia la cantidad o el precio, incorpórela allí"
"If it is a further cost, add it to the amounts":
  "Si es otro costo, súmela a los montos"
"{} says '{}'. Unless that is the study's currency, name it in the prices' header.":
  "{} dice '{}'. Si no es la moneda del estudio, nómbrela en el encabezado de los precios."
"{}: its title says '{}', but it is paid once. If that is wrong, give it a 'per'.":
  "{}: su título dice '{}', pero se paga una sola vez. Si no es así, indique su 'per'."
"{}, line {#} is marked CR, and is subtracted as a credit.":
  "{}, línea {} lleva la marca CR, y se resta como un abono."
"{}, line {#} is called a discount, and is subtracted though it has no sign.":
  "{}, línea {} figura como un descuento, y se resta aunque no tiene signo."
"{}, line {}: '{}' stands below the total, and is paid on top of it. If it is no further cost, remove it.":
  "{}, línea {}: '{}' está debajo del total, y se paga además de él. Si no es otro costo, quítelo."
"{}. Check their currency, their 'per', and whether they are in thousands.":
  "{}. Revise su moneda, su 'per' y si están en miles."
"units_per_usd.{} says that 1 USD buys {#}. If it is the inverse, write {}.":
  "units_per_usd.{} dice que 1 USD compra {}. Si es al revés, escriba {}."
"If the index changes its base, chain its values to one":
  "Si el índice cambia de base, empalme sus valores en una sola"
"If it is the meter's multiplier, work it into the load":
  "Si es el multiplicador del medidor, incorpórelo en la demanda"
"from {} to {}, {} is {#} times what the weather and the rest of the record imply, and is kept. If its unit or its sensor changed, convert that part, or list it under exclude":
  "de {} a {}, {} es {} veces lo que indican el clima y el resto del registro, y se conserva. Si cambió su unidad o su sensor, convierta esa parte, o inclúyala en 'exclude'"
"{} gives {#} times the weather's mean at its median site, and is applied. {}.":
  "{} da {} veces la media del clima en su sitio mediano, y se aplica. {}."
"Check that it is the mean speed at that height in m/s, and not knots, mph or Weibull's k":
  "Revise que sea la velocidad media a esa altura en m/s, y no nudos, mph ni la k de Weibull"
"Check that it is GHI in kWh/m², and not DNI, diffuse or tilted irradiation, or PV output":
  "Revise que sea la GHI en kWh/m², y no la DNI, la irradiación difusa o inclinada, ni la producción fotovoltaica"
"{}: its meter also exports, so '{}' may lack what a plant on the site supplies. It is taken as the load. For the whole load, add the generation and subtract the exports.":
  "{}: su medidor también exporta, por lo que a '{}' puede faltarle lo que aporta una planta del sitio. Se toma como la demanda. Para la demanda total, sume la generación y reste las exportaciones."
"If the load is only what came from the grid, add the two up":
  "Si la demanda es solo lo que vino de la red, sume las dos"
"{}: its {} is in volts. If the {#} in 'where' is kV, multiply it by 1,000.":
  "{}: su {} está en voltios. Si el {} de 'where' son kV, multiplíquelo por 1.000."
"{}: C$ is taken as the study's currency. If it is another, write CAD or NIO.":
  "{}: C$ se toma como la moneda del estudio. Si es otra, escriba CAD o NIO."
"{}, line {}: {} is {#} kWh, but '{}' says {#} and is taken. Correct one.":
  "{}, línea {}: {} da {#} kWh, pero '{}' dice {#}, que es lo que se toma. Corrija uno."
"{} has pixels of {#}, which count as a value. If they have none, set its NoData.":
  "{} tiene píxeles de {}, que cuentan como un valor. Si no tienen dato, defina su NoData."
"{}, line {}: '{}' in '{}' is no number. Such cells are taken as empty. Write digits.":
  "{}, línea {}: '{}' en '{}' no es un número. Esas celdas se toman como vacías. Escriba cifras."
"If it is a further load, add the two up":
  "Si es otra demanda, sume las dos"
"If it multiplies the consumption or adds to it, work it into that column":
  "Si multiplica el consumo o se le suma, incorpórela en esa columna"
"{}, line {}: a bill of 0 kWh is taken as a month with no load. If it is only missing, remove its line.":
  "{}, línea {}: una factura de 0 kWh se toma como un mes sin consumo. Si solo falta el dato, quite su línea."
"If only those are to be served, call it households":
  "Si solo se atenderá a esas, llámela 'households'"
"If it is the {w}, call it that":
  "Si es {}, llámela así"
"sites may connect where '{}' is '{}'. Choose those that count with 'where'":
  "los sitios pueden conectarse donde '{}' es '{}'. Elija los que cuentan con 'where'"
"{} names no clock, so its hours are taken as UTC. Markets mostly publish on their own: set time_zone to that, or to UTC.":
  "{} no indica su huso, así que sus horas se toman en UTC. Los mercados suelen publicar en su hora local: indíquela en time_zone, o ponga UTC."
"{} is {#} kW, at a large plant's prices. For {#} MW, write {#}.":
  "{} es {} kW, con los precios de una planta grande. Para {} MW, escriba {}."
"{} is {#}, which faces away from the sun at every site. North is 0, and south is 180.":
  "{} es {}, de espaldas al sol en todos los sitios. El norte es 0, y el sur 180."
"{}: its number formats and hidden rows cannot be read. Save it as xlsx.":
  "{}: no se pueden leer sus formatos de número ni sus filas ocultas. Guárdelo como xlsx."
"{} names no datum, so WGS 84 is taken. An older one may be 400 m off: add a column 'epsg'.":
  "{} no indica su datum, así que se toma WGS 84. Uno más antiguo puede diferir unos 400 m: añada una columna 'epsg'."
"{}: its hidden or filtered rows are read with the others: {}. Delete those that do not count.":
  "{}: sus filas ocultas o filtradas se leen con las demás: {}. Borre las que no cuentan."
"{}: its mapping takes '{}' as measured at {} m. Give the sensor's own height, and not the hub's.":
  "{}: su 'mapping' toma '{}' como medida a {} m. Indique la altura del sensor, y no la del buje."
"{} takes the site column '{}', which is of the inverter's other side. Give it as capacity_dc_kw, and remove capacity_ac_kw.":
  "{} toma la columna de sitios '{}', que es del otro lado del inversor. Indíquela como capacity_dc_kw y quite capacity_ac_kw."
"{} takes the site column '{}', which is of the inverter's other side. Multiply it by the DC/AC ratio in a new column, and take that one.":
  "{} toma la columna de sitios '{}', que es del otro lado del inversor. Multiplíquela por la razón CC/CA en una columna nueva y use esa."
"{} has a bill every second month, and each is taken as one month's. If each covers two, add a column 'days'.":
  "{} tiene una factura cada dos meses, y cada una se toma como de un mes. Si cada una cubre dos, añada una columna 'days'."

# pipeline
"Scenarios in different currencies share 'prices.{}'. What names no currency is not converted.":
  "Escenarios en distintas monedas comparten 'prices.{}'. Lo que no indica moneda no se convierte."
"Scenarios give '{}' different sizes, and one '{}'. Give 'annual_kwh_per_kw'.":
  "Los escenarios dan a '{}' distintos tamaños, y un solo '{}'. Indique 'annual_kwh_per_kw'."
"{}: sites steeper than {#}° are ranked: {}. To limit slopes, give the study a 'terrain'.":
  "{}: se clasifican sitios con más de {}° de pendiente: {}. Para limitar la pendiente, dé al estudio un 'terrain'."
"If it changes a site's land, energy or money, work it into the study":
  "Si cambia el terreno, la energía o el dinero de un sitio, incorpórela al estudio"
"The sites' '{}' multiplies a price by up to {#}. For 110 %, write 1.1.":
  "La columna '{}' de los sitios multiplica un precio hasta por {}. Para 110 %, escriba 1.1."
"{} also holds {}, which this study does not ask for but a run reads.":
  "{} contiene además {}, que este estudio no pide pero que el cálculo lee."
"{} lacks {#} of its {#} downloads. Run 'tamiz fetch'.":
  "{} carece de {} de sus {} descargas. Ejecute 'tamiz fetch'."
"Some cached weather was damaged, and was decoded again.":
  "Parte del clima guardado en la caché estaba dañada, y se decodificó de nuevo."
"{}: {#} of the settlements are undecided and in no cost: {}. Each needs a site within max_site_distance_km ({#}), with a system that meets max_loss_of_load.":
  "{}: {} de los poblados quedan sin decidir y fuera de los costos: {}. Cada uno necesita un sitio dentro de max_site_distance_km ({}), con un sistema que cumpla max_loss_of_load."
") without diesel,": ") sin diésel,"
"{}: at {#} of the settlements ({}), no system of the design '{}' meets max_loss_of_load ({#}){}, so none was compared. Give the design that target, or see rejected.parquet.":
  "{}: en {} de los poblados ({}), ningún sistema del diseño '{}' cumple max_loss_of_load ({}){}, así que no se comparó ninguno. Dé esa meta al diseño, o vea rejected.parquet."
"{}: no plant that connects to the grid is ranked at {}.":
  "{}: no hay ninguna planta clasificada que se conecte a la red en {}."
": site {} is not studied: ": ": el sitio {} no se estudia: "
"the network has no bus '{}'. {}": "la red no tiene la barra '{}'. {}"
"{} is not studied: {}": "{} no se estudia: {}"
"it has no bus. Give bus, or a site column grid_bus.":
  "no tiene barra. Indique 'bus', o una columna grid_bus en los sitios."
"it exports at {#} kV, but {} is at {#}. Change one.": "exporta a {} kV, pero {} está a {}. Cambie uno de los dos."
"{} (scenario {})": "{} (escenario {})"
"{} chooses among the first {#} rows. Use fewer designs, or 'keep: best'.":
  "{} elige entre las primeras {} filas. Use menos diseños, o 'keep: best'."
"{}: no set of projects meets all its limits. Loosen one.":
  "{}: ningún conjunto de proyectos cumple todos sus límites. Relaje alguno."
"No set was found": "No se encontró ningún conjunto"
"The best set may be {#} better": "El mejor conjunto podría ser un {} mejor"
"{} reached its time_limit_s. {}.": "{} alcanzó su time_limit_s. {}."
"No row of scenario '{}' has a {}, so it orders nothing. Change rank_by.":
  "Ninguna fila del escenario '{}' tiene {}, así que eso no ordena nada. Cambie rank_by."
"Some sites have no substation_headroom_mw. Their substations are taken to have none.":
  "A algunos sitios les falta substation_headroom_mw. Se supone que sus subestaciones no tienen capacidad libre."
"{}: there are none of {}, only of {}.": "{}: no las hay de tipo {}, solo de tipo {}."
"{}: there are none, since the weather is no regular grid.":
  "{}: no hay ninguna, pues el clima no es una malla regular."
"{}: those of {} hold {#} of its potential. The rest lies in patches under min_potential_mw. Lower that to take them in.":
  "{}: las de {} reúnen el {} de su potencial. El resto está en manchas menores que min_potential_mw. Reduzca ese valor para incluirlas."
"no usable metered plant has their kind, their source of {} data and their use of an atlas":
  "ninguna planta medida utilizable comparte su tecnología, su fuente de datos del recurso {} y su uso de un atlas"
"not calibrated, since they are too far from every metered plant":
  "sin calibrar, pues están demasiado lejos de toda planta medida"
"calibrated only in part, since they are far from every metered plant":
  "calibrados solo en parte, pues están lejos de toda planta medida"
"not calibrated, since {}": "sin calibrar, pues {}"
"{}: these sites are {}: {}.": "{}: estos sitios quedan {}: {}."
"{} does not correct the {} of {}: {}.": "{} no corrige el recurso {} de {}: {}."
"Hourly output does not fit its budget of {#} GB in the cache, so new hourly prices will simulate it again. To keep it, raise {}.":
  "La producción horaria no cabe en los {} GB que tiene en la caché, así que unos precios horarios nuevos obligarán a simularla otra vez. Para conservarla, aumente {}."
"its design leaves its size open. Give the size that was built":
  "su diseño deja el tamaño abierto. Indique el que se construyó"
"{}: no headroom_mw is given for {}, so sites pass over it. Fill it in.":
  "{}: no se indica headroom_mw para {}, así que los sitios la pasan por alto. Complételo."
"{}: a site has one connection, with room for its largest design. Smaller ones could connect nearer at {}. To price that, give them a scenario of their own.":
  "{}: cada sitio tiene una sola conexión, con cabida para su diseño mayor. Los menores podrían conectarse más cerca en {}. Para valorarlo, deles un escenario propio."
"{}: {#} of the sites tap a line whose headroom is not known, so they have no connectable_kw, and no limit in a portfolio. Give the lines a headroom_mw, or set 'connect_to: substation'.":
  "{}: {} de los sitios se conectan a una línea cuya capacidad libre se desconoce, así que no tienen connectable_kw ni límite en una cartera. Dé a las líneas headroom_mw, o escriba 'connect_to: substation'."
"{} is no regular grid of latitude and longitude: each point counts as one project.":
  "{} no es una malla regular de latitud y longitud: cada punto cuenta como un proyecto."
"{}: 'best' leaves the portfolio only each site's two best designs of a kind, and another may suit its limits better. Write 'keep: all' to choose among all.":
  "{}: 'best' deja a la cartera solo los dos mejores diseños de cada tecnología en cada sitio, y otro podría ajustarse mejor a sus límites. Escriba 'keep: all' para elegir entre todos."
"{}: {} serve different loads, yet compete: only a site's winner has a site_rank and is in the totals. If each is a customer, add 'rank_within: [design]'.":
  "{}: {} atienden demandas distintas y aun así compiten: solo el ganador de cada sitio tiene puesto y entra en los totales. Si cada uno es un cliente, añada 'rank_within: [design]'."
"{} has {} losses, and the metered plants have not. The calibration adds what the plants lose beyond theirs, so a loss may count twice or not at all. Give both the same losses, unless you know that they differ.":
  "{} tiene pérdidas {}, y las plantas medidas no. La calibración añade lo que las plantas pierden por encima de las suyas, así que una pérdida podría contarse dos veces o ninguna. Dé a ambos las mismas pérdidas, salvo que sepa que difieren."
"{} is in {}, and is not converted for scenarios in another.":
  "{} está en {}, y no se convierte para los escenarios en otra moneda."
"{}: no site matches its 'where'.": "{}: ningún sitio cumple su condición 'where'."
"{}: its 'where' names {}, which no site has.": "{}: su condición 'where' nombra {}, que ningún sitio tiene."
"No weather cell is in reach of these sites: {}.": "No hay ninguna celda de clima al alcance de estos sitios: {}."
"{}: no data from {}.": "{}: no hay datos de {}."
"{#} to {#}": "{} a {}"
"without measurements. Add them": "sin mediciones. Añádalas"
"unless an atlas splits a grid's cells. It needs 'sites: grid' and atlas.wind":
  "salvo que un atlas divida las celdas de una malla. Necesita 'sites: grid' y 'atlas.wind'"
"without a design that stands on open land": "sin un diseño que ocupe terreno abierto"
"where no site's buildable land is known. Write 'sites: grid', or give it":
  "si no se conoce el terreno edificable de ningún sitio. Escriba 'sites: grid', o indíquelo"
"with 'draws: 0'. Ask for some": "con 'draws: 0'. Pida algunos sorteos"
"without a layer's file. Give it as path": "sin el archivo de una capa. Indíquelo en 'path'"
"where no land is screened. Add exclusions or terrain.path":
  "si no se filtra ningún terreno. Añada 'exclusions' o 'terrain.path'"
"unless layers cut a grid's land. It needs 'sites: grid', and an area, exclusions or terrain.path":
  "salvo que alguna capa recorte el terreno de una malla. Necesita 'sites: grid', y 'area', 'exclusions' o 'terrain.path'"
"where no distance is measured. Add lines, substations or roads; a site's grid_distance_km is taken as it is":
  "si no se mide ninguna distancia. Añada líneas, subestaciones o caminos; grid_distance_km de un sitio se toma tal cual"
"with nothing to lead to. Give infrastructure lines, substations or roads":
  "sin un destino. Indique en 'infrastructure' líneas, subestaciones o caminos"
"with nothing to connect to. Give infrastructure lines or substations":
  "sin un punto de conexión. Indique en 'infrastructure' líneas o subestaciones"
"where no headroom is known. Give the substations a headroom_mw, or the sites a substation_headroom_mw":
  "si no se conoce ninguna capacidad disponible. Indique headroom_mw en las subestaciones, o substation_headroom_mw en los sitios"
"in a ranking that no price of energy moves. Write 'rank_by: npv', or irr":
  "en una clasificación que ningún precio de la energía mueve. Escriba 'rank_by: npv', o irr"
"with 'sheets: 0'. Ask for some": "con 'sheets: 0'. Pida algunas fichas"
"without a wind or utility PV design": "sin un diseño de parque eólico o de central fotovoltaica"
"without a shield_wire_height_m. Add it": "sin shield_wire_height_m. Añádala"
"without a bil_kv. Add it": "sin bil_kv. Añádalo"
"where no design serves as a mini-grid. Name one as mini_grid":
  "si ningún diseño sirve de minirred. Nombre uno en mini_grid"
"where no design serves as a home system. Name one as home_system":
  "si ningún diseño sirve de sistema domiciliario. Nombre uno en home_system"
"where no settlement has a population in place of its households":
  "si ningún poblado da su población en lugar de sus hogares"
"where every settlement has its own demand": "si cada poblado tiene su propia demanda"
"where no design uses what it measures": "si ningún diseño usa lo que mide"
"in a later file of a site. Give it in that site's first entry":
  "en un archivo posterior de un sitio. Indíquelo en la primera entrada de ese sitio"
"where no measured wind is fitted": "si no se ajusta ningún viento medido"
"in a fit of daily or monthly means. Write 'averaging: hourly'":
  "en un ajuste de medias diarias o mensuales. Escriba 'averaging: hourly'"
"where every measurement gives its own": "si cada medición da su propio valor"
"for a file of one year": "en un archivo de un solo año"
"where no price is in that currency. Write it as prices.currency, or as an item's currency":
  "si ningún precio está en esa moneda. Escríbala en 'prices.currency', o como moneda de un rubro"
"in an exchange rate, whose name is its currency": "en un tipo de cambio, cuyo nombre es su moneda"
"without a table. Give it as path": "sin una tabla. Indíquela en 'path'"
"without a table. Give it as table": "sin una tabla. Indíquela en 'table'"
"in an item that follows from others. Give it a price instead":
  "en un rubro que se deriva de otros. Dele un precio en su lugar"
"without a share or round_up_to. Give one in place of its price":
  "sin 'share' ni round_up_to. Indique uno en lugar de su precio"
"without prices. Give one for each value": "sin 'prices'. Indique un precio para cada valor"
"for an item that is not imported. Add 'imported: cif', or fob":
  "en un rubro que no se importa. Añada 'imported: cif', o fob"
"beside on_book_value. Remove one or the other": "junto a on_book_value. Quite lo uno o lo otro"
"without a {} design": "sin un diseño de tipo {}"
"without a design of that kind": "sin un diseño de esa tecnología"
"for a file that has its own positions": "en un archivo que trae sus propias posiciones"
"for a file that has its own elevations, or several places":
  "en un archivo que trae sus propias elevaciones, o varios lugares"
"for weather that is hourly or finer. Name its columns in mapping":
  "con clima horario o más fino. Nombre sus columnas en 'mapping'"
" and {w} change nothing ": " y {} no cambian nada "
" changes nothing ": " no cambia nada "
"prices.{}.adjust changes {}, which an all-in price replaces.":
  "prices.{}.adjust ajusta {}, que un precio global reemplaza."
"These {} prices are stale: {}. Give them a newer price, quote or index.":
  "Estos precios del proyecto {} están desactualizados: {}. Deles un precio, una cotización o un índice más recientes."
"These sites are at sea, and the default {} costs are those on land, far below the truth there: {}. Check their positions, leave them out, or give their costs.":
  "Estos sitios están en el mar, y los costos predeterminados de un proyecto {} son los de tierra firme, muy inferiores a los reales allí: {}. Revise sus posiciones, omítalos o indique sus costos."
"the site list gives it no latitude and longitude": "la lista de sitios no le da latitud ni longitud"
"Design '{}' searches {}, which moves its energy and none of its costs, so energy alone chose. If the choices differ in cost, price an item by them.":
  "El diseño '{}' prueba varios valores de {}, que cambia su energía y ninguno de sus costos, así que decidió solo la energía. Si las opciones difieren en costo, ponga precio a un rubro según ellas."
" Likewise {}.": " Lo mismo ocurre con {}."
"{}: the plant {} is left out: {}.{}": "{}: la planta {} se descarta: {}.{}"
"{}: some readings of {} are left out. backcast.parquet says which, and why.":
  "{}: se descartan algunas lecturas de {}. backcast.parquet dice cuáles, y por qué."
"{} has no usable plant, so it says nothing of the model and corrects nothing.":
  "{} no tiene ninguna planta utilizable, así que no dice nada del modelo ni corrige nada."
"{#} plants": "{} plantas"
"{}: the {} calibration rests on only {} ({}), which is too few to test it. It is shrunk towards none, and its uncertainty is mostly assumed. A test needs plants at {} places.":
  "{}: la calibración del parque {} se apoya solo en {} ({}), demasiado poco para comprobarla. Se atenúa, y su incertidumbre es sobre todo supuesta. Comprobarla requiere plantas en {} lugares."
"Consider 'rank_by: npv' or 'rank_by: irr'.":
  "Considere ordenar por valor actual neto ('rank_by: npv') o por tasa de retorno ('rank_by: irr')."
"The energy price differs by site, which LCOE ignores. {}":
  "El precio de la energía varía según el sitio, y el costo nivelado no lo tiene en cuenta. {}"
"The energy price differs by hour, which LCOE ignores. {}":
  "El precio de la energía varía según la hora, y el costo nivelado no lo tiene en cuenta. {}"
"it matches no design's 'where'": "no cumple la condición 'where' de ningún diseño"
"The tables in {} itself are an earlier run's, and are not updated. Read those in its 'latest'.":
  "Las tablas que están directamente en {} son de un cálculo anterior, y no se actualizan. Lea las de su 'latest'."
"with one scenario. Add others": "con un solo escenario. Añada otros"
"{}: its {} changes nothing, since no design has {}.": "{}: su variable {} no cambia nada, pues ningún diseño tiene {}."
"soiling_from_rain or snow": "soiling_from_rain ni nieve ('snow')"

# plants
"without a battery. Add one": "sin una batería. Añada una"
"its mix follows the connection, and it has no grid_limit_kw. Give the design or the site one":
  "su combinación depende de la conexión, y le falta grid_limit_kw. Indíquelo en el diseño o en el sitio"
"its battery has no size. Give it power_kw or energy_kwh, or give a grid_limit_kw":
  "su batería no tiene tamaño. Indique power_kw o energy_kwh, o bien grid_limit_kw"
"all its parts have a size of zero": "todas sus partes tienen tamaño cero"
"in the system's size, which a search sets. Add 'sizing: worst_month'":
  "en el tamaño del sistema, que fija una búsqueda. Añada 'sizing: worst_month'"
"off the grid. Add 'grid_tied: true'": "sin red. Añada 'grid_tied: true'"
"off the grid, where the load sizes the inverter": "sin red, donde la demanda dimensiona el inversor"
"on the grid, which meets any shortfall": "con red, pues esta cubre cualquier déficit"
"without a fault_a. Add it": "sin fault_a. Añádala"
"no listed fuse or cable suits its currents. Extend the wiring's ratings, or raise the bus voltage":
  "ningún fusible o cable de la lista sirve para sus corrientes. Amplíe los calibres del cableado, o suba la tensión de la barra"
"its worst month has almost no sun": "su peor mes casi no tiene sol"
"a string needs {#} modules when hot, but the controller or inverter allows {#}":
  "una cadena necesita {} módulos con calor, pero el regulador o el inversor admite {}"
"the roof, a cap or the inverter allows {#} kW, which is less than the smallest array":
  "el techo, un tope o el inversor admiten {} kW, menos que el arreglo más pequeño"
" The roof, a cap or the inverter allows no larger array.":
  " El techo, un tope o el inversor no admiten un arreglo mayor."
"infeasible: with up to {#} kW and {#} kWh, the loss of load is still {#}, over max_loss_of_load ({#}).{}":
  "inviable: con hasta {} kW y {} kWh, la demanda no servida aún es {}, por encima de max_loss_of_load ({}).{}"
"on a rooftop whose load is given as an amount. Remove that amount":
  "en un techo cuya demanda se da como una cantidad. Quite esa cantidad"
"where the array is given. Remove its size, to have it chosen":
  "si el arreglo está dado. Quite su tamaño, para que se elija"
"on a rooftop, where the grid meets the peak. They size the inverter of a pv_battery":
  "en un techo, donde la red cubre la punta. Dimensionan el inversor de un sistema con batería"
"no listed fuse, breaker, RCD or cable suits its currents. Extend the wiring's ratings, or cool its air":
  "ningún fusible, interruptor, diferencial o cable de la lista sirve para sus corrientes. Amplíe los calibres del cableado, o baje su temperatura ambiente"
"no inverter of the catalogue suits the supply and has the wanted features. Give inverters that do":
  "ningún inversor del catálogo se adapta al suministro y tiene las características pedidas. Indique inversores que sí"
"{} allows {#} module(s) of {#} W": "{} admite {} módulo(s) de {} W"
"no layout fits an inverter: {}": "ninguna disposición se adapta a un inversor: {}"
"{}, and the shortest string that an inverter takes has {#}":
  "{}, y la cadena más corta que acepta un inversor tiene {}"
"without the ground's elevations. Give terrain.path": "sin las elevaciones del terreno. Indique 'terrain.path'"
"where no rain cleans the modules. Give cleaning_rain_mm":
  "si la lluvia no limpia los módulos. Indique cleaning_rain_mm"
"with 'cell_temperature: none'. Choose another": "con 'cell_temperature: none'. Elija otro modelo"
"where tilt_deg or the roof gives the tilt. Remove one or the other":
  "si tilt_deg o el techo dan la inclinación. Quite lo uno o lo otro"
"unless they space rows. Write 'mounting: rows', with no row_gap_m":
  "salvo que separen filas. Escriba 'mounting: rows', sin row_gap_m"
"beside shade_free_above_deg. Remove one": "junto a shade_free_above_deg. Quite uno de los dos"
"without a bearing_deg. Add it": "sin bearing_deg. Añádalo"
"without an inventory. Add one": "sin un inventario. Añada uno"
"without an hourly file. Add one": "sin un archivo horario. Añada uno"
"its given energy is more than its capacity makes at full power. Check the unit":
  "la energía dada supera la que su potencia produce a plena carga. Revise la unidad"
"a DC/AC ratio of {#} passes the {#} that the inverter takes: {}":
  "una relación CC/CA de {} supera la de {} que admite el inversor: {}"
"the site's area or grid limit is under one inverter block":
  "el área o el límite de red del sitio no alcanzan para un bloque de inversor"
"the site's area or grid limit is zero": "el área o el límite de red del sitio es cero"
" on {w}: ": " con {}: "
"soiling_loss has twelve values, which are read as months. Call it soiling_by_month.":
  "soiling_loss tiene doce valores, que se leen como meses. Llámelo soiling_by_month."
"If they are months, call it soiling_by_month.": "Si son meses, llámelo soiling_by_month."
"soiling_loss has twelve values, which are a search that the cleanest wins. {}":
  "soiling_loss tiene doce valores, que se toman como una búsqueda en la que gana el más limpio. {}"
"no transformer on offer keeps its hot spot within the limits":
  "ningún transformador disponible mantiene su punto caliente dentro de los límites"
"without a tracker on one axis. Write 'mounting: single_axis'":
  "sin un seguidor de un eje. Escriba 'mounting: single_axis'"
"without the site column design_gust_ms. Add it": "sin la columna design_gust_ms en los sitios. Añádala"
"beside coldest_air_c. Remove one": "junto a coldest_air_c. Quite uno de los dos"
"without combiner boxes. Name a central inverter": "sin cajas de agrupación. Indique un inversor central"
"for transformers rated by nameplate. Add 'transformer_rule: ageing'":
  "en transformadores dimensionados por su placa. Añada 'transformer_rule: ageing'"
"without a limit of altitude. Add above_m": "sin un límite de altitud. Añada above_m"
"the winter sun is too low for any spacing to be unshaded. Give ground_cover_ratio":
  "el sol de invierno está tan bajo que ninguna separación evita la sombra. Indique ground_cover_ratio"
"two-axis trackers collide above a ground cover of {#}":
  "los seguidores de dos ejes chocan con una ocupación del suelo mayor que {}"
"a current passes the largest breaker, of {} A": "una corriente supera el mayor interruptor, de {} A"
"the air is too hot for {} insulation": "el aire es demasiado caliente para el aislamiento {}"
" as estimated from the curve": " según se estima de la curva"
"turbines overlap: those on lines {} and {} of {} are {#} m apart, and the rotor is {#} m across{}. Move one, and check that x_m and y_m are in metres":
  "las turbinas se solapan: las de las líneas {} y {} de {} distan {} m, y el rotor mide {} m de diámetro{}. Mueva una, y compruebe que 'x_m' e 'y_m' están en metros"
"for a converter. Write 'type: induction'": "en un convertidor. Escriba 'type: induction'"
"without a network to study. Add a connection, or a grid_study":
  "sin una red que estudiar. Añada una conexión, o grid_study"
"without a connection to choose. Add one": "sin una conexión que elegir. Añada una"
"where every substation has its distance_km. Give their positions instead":
  "si cada subestación tiene su distance_km. Indique en su lugar sus posiciones"
"for a converter. It limits a generator of 'type: induction'":
  "en un convertidor. Limita a un generador de inducción ('type: induction')"
"{} looks like a fraction. Give it in %, or set `units`": "{} parece una fracción. Exprésela en %, o indique 'units'"
"the site's area or grid limit is too small for one turbine":
  "el área o el límite de red del sitio no alcanzan para una turbina"
"the market cannot place the energy of one turbine": "el mercado no puede colocar la energía de una turbina"
"the site is too harsh for class {}: ": "el sitio es demasiado exigente para la clase {}: "
"the turbine has no class, and require_class needs one. Give its iec_class":
  "la turbina no tiene clase, y require_class necesita una. Indique su iec_class"
"a rotor of {#} m reaches the ground from a hub at {#} m": "un rotor de {} m toca el suelo con el buje a {} m"
"the turbine would take more of the wind's energy than Betz's limit allows. Check its curve, rotor and density":
  "la turbina tomaría del viento más energía de la que permite el límite de Betz. Revise su curva, su rotor y la densidad"
"{} at {#} kV: {}": "{} a {} kV: {}"
"no substation can take the farm. {}": "ninguna subestación puede recibir el parque. {}"
"where each turbine has its own transformer. Add turbines_per_transformer":
  "si cada turbina tiene su propio transformador. Añada turbines_per_transformer"
"where no site's land is known. Give the sites an area_km2":
  "si no se conoce el terreno de ningún sitio. Dé a los sitios su area_km2"
"beside a distance_km. Remove one or the other": "junto a distance_km. Quite lo uno o lo otro"

# results
"The dossier of '{}' at '{}' was not written: {}.": "El expediente de '{}' en '{}' no se escribió: {}."

# siting
"Trace what should count as polygons":
  "Trace como polígonos lo que deba contar"
"a picture, which has no outline":
  "una imagen, que no tiene contorno"
"the column '{}' is not read. If it limits a connection or adds to its cost, work it in":
  "la columna '{}' no se lee. Si limita una conexión o aumenta su costo, incorpórela"
"'{}' and '{}' overlap, and the first takes what they share. Choose one level with 'where'":
  "'{}' y '{}' se superponen, y la primera toma lo que comparten. Elija un solo nivel con 'where'"
"no {w} is set": "no se fijó {}"
"it meets {}": "cumple {}"
" is under {w} of {#}": " es menor que {}, de {}"
"it has no {}": "carece de {}"
"it has no flood risk": "no tiene riesgo de inundación"
"it has a flood_risk": "tiene riesgo de inundación"
"flood_risk says neither yes nor no": "flood_risk no dice ni sí ni no"
"no measurement or atlas corrects its weather": "ninguna medición ni atlas corrige su clima"
"its weather is corrected": "su clima está corregido"
"a raster has no value here": "un ráster no tiene valor aquí"
"the study has no exclusions": "el estudio no tiene exclusiones"
"no exclusion takes it all": "ninguna exclusión lo abarca por completo"
"the study has no terrain": "el estudio no tiene relieve"
"its steep land is left out": "su terreno empinado se descarta"
"it has no elevations": "carece de elevaciones"
"its slope will do": "su pendiente es aceptable"
"it has no slope, or no aspect": "carece de pendiente o de orientación"
"Check that it is this region's file, and its coordinate system":
  "Compruebe que es el archivo de esta región, y su sistema de coordenadas"
"it lies at {}, {#} km away. {}": "está en {}, a {} km. {}"
"Give each a shape, or remove it": "Dé a cada uno una geometría, o quítelo"
"Give the layer a buffer_km, or for WDPA set 'preset: wdpa'":
  "Dé a la capa buffer_km, o para la WDPA escriba 'preset: wdpa'"
"Fill that column, if they should count": "Complete esa columna, si deben contar"
"If they should count, write one bare number there, in the same unit as the others":
  "Si deben contar, escriba ahí un solo número, sin texto y en la misma unidad que los demás"
"Download those files, and list them too": "Descargue esos archivos, e inclúyalos también"
"Export the layer again": "Exporte la capa de nuevo"
"{}: the weather covers {#} % of it: {} of {}. The rest is in no result. Add weather for it, or narrow the area.":
  "{}: el clima cubre el {} % del área: {} de {}. El resto no entra en ningún resultado. Añada clima para esa parte, o reduzca el área."
"{} rejects sites within {} km of its outline: {}. That is {}. Give a finer one as a file.":
  "{} descarta sitios a menos de {} km de su contorno: {}. Ese contorno es {}. Indique uno más fino en un archivo."
"Give those an area": "Deles un área"
"{#} of its {#} features are skipped, as ": "{} de sus {} elementos se omiten, pues "
"the column '{}' is not read as headroom. To use it so, give it in MW as headroom_mw":
  "la columna '{}' no se lee como capacidad libre. Para usarla así, exprésela en MW como 'headroom_mw'"
"{} is nowhere near any site: {}": "{} está lejos de todos los sitios: {}"
"has no value on {} of the area. {}": "no tiene valor en {} del área. {}"
"Its values there run from {#} to {#}": "Sus valores allí van de {} a {}"
"{}: check its rule": "{}: revise su regla"
"None of its features is in it: check the file": "Ninguno de sus elementos cae en ella: revise el archivo"
"All of that lies in its zones": "Toda ella cae en sus zonas"
", and its 'where'": ", y su condición 'where'"
"{} removes no land from the area. {}.": "{} no quita terreno del área. {}."
"give it values, above, below or a preset, since without a rule all but zero is excluded":
  "dele 'values', 'above', 'below' o 'preset', pues sin una regla se excluye todo lo que no sea cero"
"{} removes all the land. {}: {}.": "{} quita todo el terreno. {}: {}."
"is partly usable, which changes no listed site. In it are {}":
  "es utilizable en parte, lo que no cambia ningún sitio de la lista. Dentro están {}"
"It corrects no weather there.": "Allí no corrige el clima."
"covers only {}": "cubre solo {}"
"and leaves {} of the area unknown": "y deja sin datos {} del área"
"{}, which leaves {} unknown": "{}, lo que deja {} sin datos"
"; and {} more, with {}": "; y {} más, con {}"
"{} lacks the tile at {}": "{} carece del mosaico de {}"
"That is excluded, as criteria.if_unknown asks.": "Eso se excluye, como pide 'criteria.if_unknown'."
"That is kept, and flagged. Fill the gap, or set criteria.if_unknown to reject.":
  "Eso se conserva, con una advertencia. Complete el vacío, o escriba 'criteria.if_unknown: reject'."
"it is outside the study area": "está fuera del área de estudio"
"{} has no value here": "{} no tiene valor aquí"

# study
"where price_path gives every year's price":
  "donde 'price_path' da el precio de cada año"
"beside finance.output_by_year, which stands for all ageing. Work it into that":
  "junto a 'finance.output_by_year', que sustituye todo envejecimiento. Incorpórelo allí"
"where every running cost has its own escalation":
  "donde cada costo de operación tiene su propio reajuste"
"where a contract or a feed-in price takes all energy":
  "donde un contrato o un precio garantizado toma toda la energía"
"beside finance.first_year_degradation. Remove one or the other":
  "junto a 'finance.first_year_degradation'. Quite uno u otro"
"{}, line {}: its buildable land is more than its area.":
  "{}, línea {}: su terreno edificable es mayor que su superficie."
"If it changes the homes to serve or their demand, work it in":
  "Si cambia las viviendas por abastecer o su demanda, incorpórela"
"{} gives no first_year for {}. They are taken as new, and all their readings as whole. Add it, or their ageing is counted again in every candidate.":
  "{} no indica 'first_year', el primer año, para {}. Se toman como nuevas, y todas sus lecturas como completas. Añádalo, o su envejecimiento se contará otra vez en cada candidato."
"{} frees default items only, and '{}' is your own. Give it 'vat: exempt'.":
  "{} exime solo a los rubros predeterminados, y '{}' es suyo. Dele 'vat: exempt'."
"without a capacity_payment_per_kw_year. Add it": "sin capacity_payment_per_kw_year. Añádalo"
"without a loan. Add debt_share or target_dscr": "sin un préstamo. Añada debt_share o target_dscr"
"for an owner who pays no tax on profit. Write 'owner: company'":
  "para un propietario que no paga impuesto a la renta. Escriba 'owner: company'"
"where no tax is paid. Add a tax_rate, for 'owner: company'":
  "si no se pagan impuestos. Añada tax_rate, con 'owner: company'"
"where no loss is carried. Write 'tax_losses: carried'": "si no se arrastran pérdidas. Escriba 'tax_losses: carried'"
"without a deduction. Add it": "sin una deducción. Añádala"
"without a tax_credit. Add it": "sin tax_credit. Añádalo"
"without a cost_of_equity. Add it": "sin cost_of_equity. Añádalo"
"where no item is replaced. Give one its life_years": "si no se reemplaza ningún rubro. Dé a alguno su life_years"
"while running costs stay level. Add inflation or opex_escalation":
  "mientras los costos de operación sean constantes. Añada inflación u opex_escalation"
"without a table by calendar year. It serves hourly_prices and curtailment.path":
  "sin una tabla por año calendario. Sirve para hourly_prices y 'curtailment.path'"
"where no design sells its energy. Those behind a meter save on prices.tariff, or on prices.off_grid":
  "si ningún diseño vende su energía. Los que están tras un medidor ahorran según 'prices.tariff' o 'prices.off_grid'"
"where no design lowers a bill. Plants that sell take energy_price_per_mwh, and those off the grid off_grid":
  "si ningún diseño reduce una factura. Las plantas que venden usan energy_price_per_mwh, y las aisladas, off_grid"
"without a design that is off the grid": "sin un diseño aislado de la red"
"where no price is negative. It serves hourly_prices": "si ningún precio es negativo. Sirve para hourly_prices"
"without a vat_rate. Add it": "sin vat_rate. Añádalo"
"where no item bears VAT. An all-in price is taken to hold it; give your own items 'vat: true'":
  "si ningún rubro paga IVA. Se supone que un precio global lo incluye; dé a sus rubros 'vat: true'"
"where no item is imported. An all-in price is taken to hold them; give your own items 'imported: fob'":
  "si ningún rubro es importado. Se supone que un precio global los incluye; dé a sus rubros 'imported: fob'"
"where no invoice is FOB; the default items are priced with their freight. Give an item 'imported: fob'":
  "si ninguna factura es FOB; los rubros predeterminados ya incluyen el flete. Dé a un rubro 'imported: fob'"
"where credits are in kWh. Give true_up_price_per_kwh, or 'scheme: net_metering_money'":
  "si los créditos son en kWh. Indique true_up_price_per_kwh, o 'scheme: net_metering_money'"
"without strata. Add them": "sin estratos. Añádalos"
"until the tariff or a design names its stratum": "hasta que la tarifa o un diseño nombre su estrato"
"without blocks. Add them": "sin bloques. Añádalos"
"where each month is settled. Add 'carry_over: true'": "si cada mes se liquida. Añada 'carry_over: true'"
"beside value_per_kwh. Remove one or the other": "junto a value_per_kwh. Quite lo uno o lo otro"
"in place of a line. Write 'instead_of: cheapest'": "en lugar de una línea. Escriba 'instead_of: cheapest'"
"in place of diesel. Write 'instead_of: line_extension', or cheapest":
  "en lugar del diésel. Escriba 'instead_of: line_extension' o 'cheapest'"
"where a line's energy is billed by the tariff. Write 'line_energy: supply_cost'":
  "si la energía de una línea se factura con la tarifa. Escriba 'line_energy: supply_cost'"
"where no design lowers a bill": "si ningún diseño reduce una factura"
"without a bill whose tariff has strata. Add them": "sin una factura cuya tarifa tenga estratos. Añádalos"
"until an item names it as its {}": "hasta que un rubro lo nombre como su {}"
" index or quote": " 'index' o 'quote'"
"until a design names it as its tariff": "hasta que un diseño la nombre como su tarifa"
"--set {} does not reach the scenario '{}', which gives its own.":
  "--set {} no llega al escenario '{}', que da su propio valor."
"{}: nothing says where the grid is, so no settlement joins it. Give {} a column grid_distance_km or connected, or the study infrastructure.lines.":
  "{}: nada indica dónde está la red, así que ningún poblado se conecta a ella. Dé a {} una columna 'grid_distance_km' o 'connected', o al estudio 'infrastructure.lines'."
"{}: with one max_loss_of_load, only one share of diesel is tried. List several, such as [0.05, 0.15, 0.3, 0.5], or give electrification 'diesel: false'.":
  "{}: con un solo valor de max_loss_of_load se prueba una sola proporción de diésel. Indique varios, como [0.05, 0.15, 0.3, 0.5], o escriba 'diesel: false' en la electrificación."
"looks like a code for a missing value": "parece un código de dato faltante"
"where importing costs nothing. Give prices.imports a duty or a freight":
  "si importar no cuesta nada. Dé a 'prices.imports' un arancel o un flete"
"where no export is sold. Write 'scheme: net_billing'": "si no se venden excedentes. Escriba 'scheme: net_billing'"
"If it is the demand, call it annual_kwh or household_annual_kwh, and give it for a year":
  "Si es la demanda, llámela 'annual_kwh' o 'household_annual_kwh', e indíquela para un año"
"If it says which have the grid, call it connected": "Si indica cuáles tienen red, llámela 'connected'"

# weather
"lasts for hours between bright ones, as a gap may":
  "dura horas entre otras de mucha luz, como podría hacerlo un vacío"
"{}: its clearest noons have {#} times a clear sky's light. Check its sensor and its unit.":
  "{}: sus mediodías más despejados tienen {} veces la luz de un cielo claro. Revise su sensor y su unidad."
"{}: its clear noons end {#} times as bright as they began. Check its sensor.":
  "{}: sus mediodías despejados terminan con {} veces la luz del comienzo. Revise su sensor."
"If it marks false values, empty those cells":
  "Si marca valores falsos, vacíe esas celdas"
"A design takes that from its own keys":
  "Un diseño toma eso de sus propias claves"
"{}: from about {} on, its clearest noons are {#} times as bright as before, for their season. Check its sensor, and correct or remove the wrong part.":
  "{}: desde cerca de {}, sus mediodías más despejados tienen {} veces la luz de antes, para su estación. Revise su sensor, y corrija o quite la parte errónea."
"{} is not used for {}: {}": "{} no se usa para el recurso {}: {}"
"{} has steps of {#} minutes, and the other {} files of {#}. It serves only sites that they do not reach. To join them, give them one step.":
  "{} tiene pasos de {} minutos, y los demás archivos del recurso {}, de {}. Solo sirve a los sitios que esos no alcanzan. Para unirlos, deles un mismo paso."
"it is only_for {}. Add weather for {} designs.":
  "es solo para el recurso {}. Añada clima para los diseños del recurso {}."
": {w} designs need {}, but this weather has only {}. Add weather that has it. If a table has it under another name, give its entry a mapping.{}":
  ": los diseños del recurso {} necesitan {}, pero este clima solo tiene {}. Añada un clima que lo tenga. Si una tabla lo tiene con otro nombre, dé a su entrada un mapping.{}"
") and ": ") y "
"its step is {#} hours. Give weather that is hourly or finer.":
  "su paso es de {} horas. Use clima horario o más fino."
"ERA5's ssrd": "ssrd de ERA5"
"or another height; ERA5's u100, v100": "u otra altura; u100 y v100 de ERA5"
"{} share no time step. Give them for the same period and time_label.":
  "{} no comparten ningún paso de tiempo. Indíquelos para el mismo período y con igual time_label."
"the record, {} to {}, lacks {}. A year's energy needs every month: add them.":
  "al registro, de {} a {}, le falta {}. La energía de un año necesita todos los meses: añádalos."
"its sun has no temperature, and for that {}": "su sol no tiene temperatura, y para ella {}"
"the nearest is {#} km away": "la más cercana está a {} km"
"all are empty": "todas están vacías"
"no weather cell with data is in reach: {}. Check the position, or raise max_distance_km":
  "no hay al alcance ninguna celda de clima con datos: {}. Revise la posición, o aumente max_distance_km"
"{} values of {} are impossible. Check its unit in {}": "{} valores de {} son imposibles. Revise su unidad en {}"
"the weather's clock disagrees with the sun: {}. If its stamps are local time, set utc_offset_h; else check the sign of its longitude":
  "el reloj del clima no concuerda con el sol: {}. Si sus marcas están en hora local, indique utc_offset_h; si no, revise el signo de su longitud"
"a mean ghi of {#} W/m² is impossible. Check its unit, and set `units`":
  "una irradiancia media de {} W/m² es imposible. Revise su unidad, e indique 'units'"
"its daylight comes {#} {w} late": "su luz diurna llega {} {} tarde"
"{} lacks {#}": "{} carece de {}"
"{} is stuck for {}": "{} no varía en {}"
"the files skip {}": "los archivos omiten {}"
"weather coverage is {#}, under min_coverage: of {#} steps, ":
  "la cobertura del clima es del {}, menor que min_coverage: de {} pasos, "
"{} is missing at the same time of every day": "{} falta todos los días a la misma hora"
"its temperature's source: {}": "la fuente de su temperatura: {}"

# wind
"not checked: the turbine has no class": "sin comprobar: la turbina no tiene clase"
"{} states no unit, and is read as a turbine of {#} kW. Head its column 'power (kW)' or 'power (MW)'.":
  "{} no indica unidad, y se lee como una turbina de {} kW. Titule su columna 'power (kW)' o 'power (MW)'."

# Pieces that several messages share
"{} is labelled '{}', and was read in {}.": "{} lleva la unidad '{}', y se leyó en {}."
"its daylight comes {#} {w} early": "su luz diurna llega {} {} antes de tiempo"
"{#}° S to {#}°": "{}° S a {}°"
"{#}° E to {#}°": "{}° E a {}°"
"{#}° W to {#}°": "{}° W a {}°"
"{#} km²": "{} km²"
"{#} site": "{} sitio"
"{#} sites": "{} sitios"
"{#} of its {#} features is skipped, as ": "{} de sus {} elementos se omite, pues "
" is over {w} of {#}": " es mayor que {}, de {}"
"are taken as they stand. Check that they are.": "se toman tal como están. Compruebe que es así."
" hours. The other hours of the same month and time of day stand for them.":
  " horas. Las sustituyen las demás horas del mismo mes y momento del día."
"its meter shows {#} times the model's energy, which no error of weather explains. Check that the energy is in MWh, and the design's size":
  "su medidor marca {} veces la energía del modelo, lo que ningún error del clima explica. Compruebe que la energía está en MWh, y el tamaño del diseño"
"it differs from plants like it by far more than they do from each other. Check its readings and its design":
  "difiere de las plantas similares mucho más que ellas entre sí. Revise sus lecturas y su diseño"
"no usable weather of real dates is in reach, to serve as the reference":
  "no hay al alcance un clima utilizable con fechas reales que sirva de referencia"
"its time_zone {}": "su time_zone {}"
"its node '{}' has no prices in {}": "su nodo '{}' no tiene precios en {}"
"it has no 'node' for hourly prices in {}": "le falta el nodo ('node') para los precios horarios de {}"
"its node '{}' has no whole year of prices. Give one":
  "su nodo '{}' no tiene un año completo de precios. Indique uno"
"its hourly prices have no mean above zero for price_path to scale. Remove one":
  "sus precios horarios no tienen una media positiva que price_path pueda escalar. Quite uno de los dos"
"it can take only {#} MVA": "solo admite {} MVA"
"its load grows to {#} MVA, past its rating": "su carga crece a {} MVA, más que su potencia nominal"
"no line carries {#} A": "ninguna línea soporta {} A"
"no conductor is insulated for it": "ningún conductor está aislado para esa tensión"
"voltage moves by over {#} %": "la tensión varía más del {} %"
"the short-circuit ratio is under {#}": "la relación de cortocircuito es menor que {}"
"a start dips the voltage by over {#} %": "un arranque baja la tensión más del {} %"
"it is a link to another file, which is not followed": "es un enlace a otro archivo, que no se sigue"
"a link to another file, which is not followed": "un enlace a otro archivo, que no se sigue"
"cannot be parsed": "no se puede interpretar"
"the winter sun is too low for any gap to keep rows unshaded. Give row_gap_m, or fewer shade_free_hours":
  "el sol de invierno está tan bajo que ninguna separación libra a las filas de sombra. Indique row_gap_m, o reduzca shade_free_hours"
"the design gust of {#} m/s passes the structure's rating of {#} m/s":
  "la ráfaga de diseño de {} m/s supera los {} m/s que resiste la estructura"
"Natural Earth's, at 1:10 million: coasts and borders may be out by a kilometre or more, islets are missing, and lakes count as land":
  "el de Natural Earth, a escala 1:10 millones: las costas y fronteras pueden errar un kilómetro o más, faltan islotes y los lagos cuentan como tierra"
"it holds quality flags": "contiene indicadores de calidad"
"It seems to have latitude first: save it with longitude first":
  "Parece tener primero la latitud: guárdelo con la longitud primero"
"Its latitudes seem to have the wrong sign, or its projection the wrong hemisphere":
  "Sus latitudes parecen tener el signo equivocado, o su proyección, el hemisferio equivocado"
"Its longitudes seem to have the wrong sign: west is negative":
  "Sus longitudes parecen tener el signo equivocado: el oeste es negativo"
"Its coordinates seem to have the wrong signs: south and west are negative":
  "Sus coordenadas parecen tener los signos equivocados: el sur y el oeste son negativos"
"it has no geometry": "no hay geometría"
"it is a point or a line, which covers no land": "un punto o una línea no cubren terreno"
"it has text such as '{}' in": "hay texto como '{}' en"
"it has no number in": "no hay un número en"
"the inverter's MPP minimum of {#} V": "el mínimo de {} V del seguidor MPP del inversor"
"the inverter's start voltage of {#} V": "la tensión de arranque de {} V del inversor"
"the inverter's DC maximum of {#} V": "el máximo de {} V de CC del inversor"
"the inverter's MPP maximum of {#} V": "el máximo de {} V del seguidor MPP del inversor"
"the module's system voltage of {#} V": "la tensión de sistema de {} V del módulo"
"the code's limit of {#} V": "el límite de {} V de la norma"
"the inverter's input current of {#} A": "la corriente de entrada de {} A del inversor"
"the inverter's short-circuit limit of {#} A": "el límite de cortocircuito de {} A del inversor"
"the inverter's {#} terminals on an input": "los {} bornes de una entrada del inversor"
"the module's largest fuse of {#} A, too small to protect it":
  "el mayor fusible del módulo, de {} A, demasiado pequeño para protegerlo"
"the coverage target": "la meta de cobertura"
"the generation cap": "el tope de generación"
"the roof or max_capacity_kw": "el techo o max_capacity_kw"
"mean wind passes": "el viento medio cumple"
"mean wind fails": "el viento medio no cumple"
"mean wind not checked": "el viento medio no se comprobó"
"extreme wind passes": "el viento extremo cumple"
"extreme wind fails": "el viento extremo no cumple"
"extreme wind not checked": "el viento extremo no se comprobó"
"turbulence passes": "la turbulencia cumple"
"turbulence fails": "la turbulencia no cumple"
"turbulence not checked": "la turbulencia no se comprobó"
"the rise of the total": "el aumento del total"
"{} says '{}', but is read as {}. Check its variable and unit.":
  "{} dice '{}', pero se lee como {}. Revise su variable y su unidad."
"{} says {#} m, but height_m is {#}. Correct one of them.":
  "{} dice {} m, pero height_m es {}. Corrija uno de los dos."
"{}: the column '{}' sizes no plant. {}.":
  "{}: la columna '{}' no dimensiona ninguna planta. {}."
"To use it, give a design a key such as capacity_dc_kw: {column: {}}":
  "Para usarla, dé a un diseño una clave como capacity_dc_kw: {column: {}}"
"{} states no unit, and is read as mean kW. If it is each interval's kWh, say so in the header.":
  "{} no indica su unidad, y se lee como kW medios. Si son los kWh de cada intervalo, dígalo en el encabezado."
"{} ends at {#} m/s, so the turbine stops there. If it runs on, give cut_out_ms.":
  "{} termina en {} m/s, así que el aerogenerador se detiene ahí. Si sigue funcionando, indique cut_out_ms."
"The weather's daylight is up to {#} minutes off the sun at {}. Check its utc_offset_h and time_label.":
  "Las horas de luz del clima se apartan del sol hasta {} minutos en {}. Revise su utc_offset_h y su time_label."
"{}: day and month are swapped in its dates up to the 12th, as a spreadsheet may do. They are read in the order of the rows.":
  "{}: el día y el mes están intercambiados en sus fechas hasta el día 12, como puede hacer una hoja de cálculo. Se leen en el orden de las filas."
"{}: its {} also has {}. If that is the same class, add it to 'where'.":
  "{}: su columna {} también tiene {}. Si es la misma clase, añádala a 'where'."
"{}: '{}' counts as an appliance. If it is a sum, remove it.":
  "{}: '{}' cuenta como un aparato. Si es una suma, quítela."
