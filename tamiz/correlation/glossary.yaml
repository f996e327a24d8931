flags:
  measurements_do_not_overlap:
    severity: caution
    en: {label: Measurements do not overlap, meaning: "No valid measurement falls within any reference weather, so they correct nothing.", remedy: Add weather for the measured dates.}
    es: {label: Mediciones sin período en común, meaning: "Ninguna medición válida cae dentro de un clima de referencia, así que no corrigen nada.", remedy: Agregue datos de clima de las fechas medidas.}
  overlap_too_short:
    severity: caution
    en: {label: Overlap too short, meaning: "Measurements and weather share under 28 days, or under 4 pairs, so they correct nothing.", remedy: "Measure for longer, or add weather for the measured dates."}
    es: {label: Período en común demasiado corto, meaning: "Las mediciones y el clima comparten menos de 28 días, o menos de 4 pares, así que no corrigen nada.", remedy: "Mida por más tiempo, o agregue datos de clima de las fechas medidas."}
  correlation_weak:
    severity: caution
    en: {label: Weak correlation, meaning: "No reference weather reaches min_correlation, so the measurements correct nothing.", remedy: "Try other weather, or lower min_correlation to use the fit with its larger uncertainty."}
    es: {label: Correlación débil, meaning: "Ningún clima de referencia alcanza min_correlation, así que las mediciones no corrigen nada.", remedy: "Pruebe otros datos de clima, o baje min_correlation para usar el ajuste con su mayor incertidumbre."}
  measurements_implausible:
    severity: grave
    en: {label: Measurements implausible, meaning: "They differ from the weather by over a factor of 3 for wind or 2 for sun, and were not used.", remedy: Check their unit and the site's position.}
    es: {label: Mediciones inverosímiles, meaning: "Difieren del clima en un factor mayor que 3 para el viento o 2 para el sol, y no se usaron.", remedy: Revise su unidad y la posición del sitio.}
  reference_lacks_months:
    severity: caution
    en: {label: Reference lacks months, meaning: "The measurements fit a reference that lacks some months of the year. The fit is reported, and corrects nothing.", remedy: Add those months to the reference.}
    es: {label: A la referencia le faltan meses, meaning: "Las mediciones se ajustan a una referencia a la que le faltan meses del año. El ajuste se informa, pero no corrige nada.", remedy: Agregue esos meses a la referencia.}
  overlap_under_a_year:
    severity: caution
    en: {label: Under a year of overlap, meaning: "Under 90 % of the calendar was measured, so some seasons are unseen.", remedy: Measure a whole year.}
    es: {label: Menos de un año en común, meaning: "Se midió menos del 90 % del calendario, así que faltan estaciones del año.", remedy: Mida un año completo.}
  fitted_on_means:
    severity: note
    en: {label: Fitted on means, meaning: "Means of days or months were fitted, so the spread of hours is the reference's."}
    es: {label: Ajustado sobre medias, meaning: "Se ajustaron medias de días o meses, así que la variación horaria es la de la referencia."}
  measurement_clock_shifted:
    severity: note
    en: {label: Measurements' clock shifted, meaning: It was moved by half an hour or more to match the weather., remedy: Give the measurements' utc_offset_h.}
    es: {label: Reloj de las mediciones corregido, meaning: Se desplazó media hora o más para coincidir con el clima., remedy: Indique el utc_offset_h de las mediciones.}
  measurement_time_label_assumed:
    severity: note
    en: {label: Measurements' time stamps assumed, meaning: Each stamp was taken as the start of its interval., remedy: Give the measurements' time_label.}
    es: {label: Marca de tiempo de las mediciones supuesta, meaning: Cada hora se tomó como el inicio de su intervalo., remedy: Indique el time_label de las mediciones.}
  measurements_cleaned:
    severity: note
    en: {label: Measurements cleaned, meaning: "Repeated, impossible, stuck or spiking values were removed."}
    es: {label: Mediciones depuradas, meaning: "Se eliminaron valores repetidos, imposibles, atascados o con picos."}
  measurements_copy_reference:
    severity: caution
    en: {label: Measurements copy the reference, meaning: "Some months follow the reference exactly, and were left out of the fit.", remedy: "Use the logger's own record, with no gaps filled."}
    es: {label: Las mediciones copian la referencia, meaning: "Algunos meses siguen exactamente a la referencia, y se excluyeron del ajuste.", remedy: "Use el registro original, sin vacíos completados."}
  shear_from_weather:
    severity: caution
    en: {label: Wind's rise with height from the weather, meaning: "The mast has one usable level, so the weather says how wind grows with height.", remedy: Measure at two heights.}
    es: {label: Perfil vertical tomado del clima, meaning: "La torre tiene un solo nivel útil, y el aumento del viento con la altura se tomó del clima.", remedy: Mida a dos alturas.}
  wind_known_at_*m:
    severity: note
    en: {label: "Wind known at {} m", meaning: "An atlas, or a mast with one level, set the wind at {} m. A design's shear_exponent and the height's uncertainty count from there."}
    es: {label: "Viento conocido a {} m", meaning: "Un atlas, o una torre de un solo nivel, fijó el viento a {} m. El shear_exponent del diseño y la incertidumbre por altura se cuentan desde ahí."}
  mast_turbulence_c:
    severity: note
    en: {label: Measured turbulence of category C, meaning: C is the lightest category of IEC 61400-1 that stands the measured turbulence at 15 m/s. The turbine's class is checked against it.}
    es: {label: Turbulencia medida de categoría C, meaning: C es la categoría más liviana de IEC 61400-1 que soporta la turbulencia medida a 15 m/s. Con ella se verifica la clase del aerogenerador.}
  mast_turbulence_b:
    severity: note
    en: {label: Measured turbulence of category B, meaning: B is the lightest category of IEC 61400-1 that stands the measured turbulence at 15 m/s. The turbine's class is checked against it.}
    es: {label: Turbulencia medida de categoría B, meaning: B es la categoría más liviana de IEC 61400-1 que soporta la turbulencia medida a 15 m/s. Con ella se verifica la clase del aerogenerador.}
  mast_turbulence_a:
    severity: note
    en: {label: Measured turbulence of category A, meaning: A is the lightest category of IEC 61400-1 that stands the measured turbulence at 15 m/s. The turbine's class is checked against it.}
    es: {label: Turbulencia medida de categoría A, meaning: A es la categoría más liviana de IEC 61400-1 que soporta la turbulencia medida a 15 m/s. Con ella se verifica la clase del aerogenerador.}
  mast_turbulence_a_plus:
    severity: note
    en: {label: Measured turbulence of category A+, meaning: A+ is the lightest category of IEC 61400-1 that stands the measured turbulence at 15 m/s. The turbine's class is checked against it.}
    es: {label: Turbulencia medida de categoría A+, meaning: A+ es la categoría más liviana de IEC 61400-1 que soporta la turbulencia medida a 15 m/s. Con ella se verifica la clase del aerogenerador.}
  mast_turbulence_s:
    severity: caution
    en: {label: Measured turbulence above every category, meaning: No standard category of IEC 61400-1 stands the measured turbulence at 15 m/s., remedy: Ask the maker for a turbine of class S.}
    es: {label: Turbulencia medida sobre toda categoría, meaning: Ninguna categoría estándar de IEC 61400-1 soporta la turbulencia medida a 15 m/s., remedy: Consulte al fabricante por un aerogenerador de clase S.}
  wind_directions_borrowed:
    severity: note
    en: {label: Wind directions borrowed, meaning: "The reference has no directions, so they are right as a rose and not by the hour."}
    es: {label: Direcciones del viento prestadas, meaning: "La referencia no tiene direcciones, así que valen como rosa de vientos y no hora a hora."}
  irradiance_split_not_measured:
    severity: note
    en: {label: Direct and diffuse light not measured, meaning: "Only total sunlight was corrected: neither its direct nor its diffuse part could be fitted."}
    es: {label: Directa y difusa sin medir, meaning: "Solo se corrigió la irradiancia global: no se pudo ajustar ni la directa ni la difusa."}
  correction_large:
    severity: caution
    en: {label: Large correction, meaning: The weather was corrected by over a factor of 1.5 for wind or 1.2 for sun., remedy: "Check the unit, height and position of the measurements or the atlas."}
    es: {label: Corrección grande, meaning: "El clima se corrigió por un factor mayor que 1,5 para el viento o 1,2 para el sol.", remedy: "Revise la unidad, la altura y la posición de las mediciones o del atlas."}
  neighbour_far:
    severity: caution
    en: {label: Far from its mast, meaning: The site is over 20 km from the measurements that correct it., remedy: Measure nearer the site.}
    es: {label: Torre vecina lejana, meaning: El sitio está a más de 20 km de las mediciones que lo corrigen., remedy: Mida más cerca del sitio.}
  neighbour_taken_as_equal:
    severity: caution
    en: {label: Taken as equal to its neighbour, meaning: "The site has another weather source than its mast, and no atlas compares them.", remedy: "Add an atlas, or one source for both."}
    es: {label: Supuesto igual a su vecino, meaning: "El sitio tiene otra fuente de clima que su torre, y ningún atlas los compara.", remedy: "Agregue un atlas, o una misma fuente para ambos."}
  no_atlas_value:
    severity: caution
    en: {label: No value in the atlas, meaning: "The atlas has no value here, so the weather is uncorrected.", remedy: Use an atlas that covers the site.}
    es: {label: Sin valor en el atlas, meaning: "El atlas no tiene valor aquí, y el clima quedó sin corregir.", remedy: Use un atlas que cubra el sitio.}
  year_to_year_spread_assumed:
    severity: note
    en: {label: Spread between years assumed, meaning: "The record has under five years, so the least spread was taken: 6 % for wind, 3.9 % for sun.", remedy: Use five years of weather or more.}
    es: {label: Variación interanual supuesta, meaning: "El registro tiene menos de cinco años, y se tomó la variación mínima: 6 % para el viento y 3,9 % para el sol.", remedy: Use cinco años de clima o más.}
  uncertainty_given:
    severity: note
    en: {label: Uncertainty given, meaning: The study replaced a part of the computed uncertainty.}
    es: {label: Incertidumbre dada, meaning: El estudio reemplazó una parte de la incertidumbre calculada.}

columns:
  ghi_kwh_m2:
    unit: kWh/m²
    en: {label: Yearly irradiation, meaning: The long-term sunlight on level ground in a year.}
    es: {label: Irradiación anual, meaning: "La irradiación global horizontal de un año, a largo plazo."}
  wind_speed_100m_ms:
    unit: m/s
    en: {label: Wind at 100 m, meaning: The long-term mean speed.}
    es: {label: Viento a 100 m, meaning: La velocidad media a largo plazo.}
  long_term_ghi_kwh_m2:
    unit: kWh/m²
    en: {label: Given yearly irradiation, meaning: From the site list. The weather's sunlight is scaled to it.}
    es: {label: Irradiación anual dada, meaning: De la lista de sitios. La irradiancia del clima se escala a este valor.}
  long_term_wind_speed_*m_ms:
    unit: m/s
    en: {label: "Given wind at {} m", meaning: The long-term mean from the site list or an atlas. The weather's wind is scaled to it.}
    es: {label: "Viento dado a {} m", meaning: La media a largo plazo de la lista de sitios o de un atlas. El viento del clima se escala a este valor.}
  resource:
    en: {label: Resource, meaning: Solar or wind.}
    es: {label: Recurso, meaning: Solar o eólico.}
  resource_basis:
    en: {label: Corrected by, meaning: "What corrected the weather: the site's own measurements (mast), a neighbour's, an atlas, or nothing (raw)."}
    es: {label: Corregido con, meaning: "Qué corrigió el clima: mediciones propias (mast), las de un vecino (neighbour), un atlas, o nada (raw)."}
  correction:
    unit: ratio
    en: {label: Factor on the weather, meaning: "The long-term mean over the raw one, at the measured or the atlas's height."}
    es: {label: Factor sobre el clima, meaning: "La media a largo plazo sobre la original, a la altura de la medición o del atlas."}
  solar_resource_basis:
    en: {label: Solar data corrected by, meaning: "What corrected the site's sunlight: mast, neighbour, atlas, or raw for nothing."}
    es: {label: Datos de sol corregidos con, meaning: "Qué corrigió el sol del sitio: mediciones propias (mast), las de un vecino (neighbour), un atlas, o nada (raw)."}
  wind_resource_basis:
    en: {label: Wind data corrected by, meaning: "What corrected the site's wind: mast, neighbour, atlas, or raw for nothing."}
    es: {label: Datos de viento corregidos con, meaning: "Qué corrigió el viento del sitio: mediciones propias (mast), las de un vecino (neighbour), un atlas, o nada (raw)."}
  solar_correction:
    unit: ratio
    en: {label: Factor on the sunlight, meaning: The long-term mean over the raw one.}
    es: {label: Factor sobre el sol, meaning: La media a largo plazo sobre la original.}
  wind_correction:
    unit: ratio
    en: {label: Factor on the wind, meaning: The long-term mean over the raw one.}
    es: {label: Factor sobre el viento, meaning: La media a largo plazo sobre la original.}
  measured_site_id:
    en: {label: Measured site, meaning: The site whose measurements were fitted.}
    es: {label: Sitio medido, meaning: El sitio cuyas mediciones se ajustaron.}
  variable:
    en: {label: Variable, meaning: What was measured or fitted.}
    es: {label: Variable, meaning: Lo que se midió o ajustó.}
  reference:
    en: {label: Reference, meaning: The long weather record that the measurements were fitted to.}
    es: {label: Referencia, meaning: El registro largo de clima al que se ajustaron las mediciones.}
  reference_latitude:
    unit: °
    en: {label: Reference's latitude, meaning: Of its weather cell.}
    es: {label: Latitud de la referencia, meaning: La de su celda de clima.}
  reference_longitude:
    unit: °
    en: {label: Reference's longitude, meaning: Of its weather cell.}
    es: {label: Longitud de la referencia, meaning: La de su celda de clima.}
  reference_distance_km:
    unit: km
    en: {label: Distance to the reference, meaning: From the measured site to that cell.}
    es: {label: Distancia a la referencia, meaning: Del sitio medido a esa celda.}
  reference_years:
    unit: years
    en: {label: Years of reference, meaning: The length of its record.}
    es: {label: Años de referencia, meaning: La duración de su registro.}
  method:
    en: {label: Method, meaning: How the measurements were fitted to the reference.}
    es: {label: Método, meaning: Cómo se ajustaron las mediciones a la referencia.}
  averaging:
    en: {label: Averaging, meaning: "The period of each pair, such as hourly or daily."}
    es: {label: Promediado, meaning: "El período de cada par, por ejemplo horario o diario."}
  sectors:
    unit: count
    en: {label: Sectors, meaning: The wind directions that were fitted apart.}
    es: {label: Sectores, meaning: Las direcciones del viento ajustadas por separado.}
  pairs:
    unit: count
    en: {label: Pairs, meaning: The periods with both a measurement and a reference value.}
    es: {label: Pares, meaning: Los períodos que tienen medición y valor de referencia.}
  overlap_start:
    en: {label: Start of overlap, meaning: When the first pair starts.}
    es: {label: Inicio del período en común, meaning: Cuándo empieza el primer par.}
  overlap_end:
    en: {label: End of overlap, meaning: When the last pair ends.}
    es: {label: Fin del período en común, meaning: Cuándo termina el último par.}
  overlap_days:
    unit: days
    en: {label: Days of overlap, meaning: The time that the pairs cover.}
    es: {label: Días en común, meaning: El tiempo que cubren los pares.}
  coverage:
    unit: fraction
    en: {label: Coverage, meaning: "The share of the span from start to end that has pairs, or valid measurements."}
    es: {label: Cobertura, meaning: "La parte del lapso entre inicio y fin que tiene pares, o mediciones válidas."}
  clock_offset_h:
    unit: h
    en: {label: Clock offset, meaning: How far the measurements' stamps were found to run ahead.}
    es: {label: Desfase del reloj, meaning: Cuánto se adelantan las horas de las mediciones.}
  intercept:
    en: {label: Intercept, meaning: "The fit's a. For sectors and quantiles, that of the least-squares line of all pairs."}
    es: {label: Ordenada, meaning: "El coeficiente a del ajuste. Con sectores o cuantiles, el de la recta de mínimos cuadrados de todos los pares."}
  slope:
    en: {label: Slope, meaning: "The fit's b. For sectors and quantiles, that of the least-squares line of all pairs."}
    es: {label: Pendiente, meaning: "El coeficiente b del ajuste. Con sectores o cuantiles, el de la recta de mínimos cuadrados de todos los pares."}
  r:
    unit: ratio
    en: {label: "Correlation, r", meaning: "How closely measurements and reference move together, in the fitted space. 1 is perfect."}
    es: {label: "Correlación, r", meaning: "Qué tanto varían juntas las mediciones y la referencia, en el espacio del ajuste. 1 es perfecta."}
  r_screened:
    unit: ratio
    en: {label: Screened correlation, meaning: The r that was held against min_correlation.}
    es: {label: Correlación evaluada, meaning: El r que se comparó con min_correlation.}
  cv_bias:
    en: {label: Bias on unseen data, meaning: "The mean error on pairs left out of the fit, in m/s or W/m²."}
    es: {label: Sesgo en datos no vistos, meaning: "El error medio en los pares excluidos del ajuste, en m/s o W/m²."}
  cv_rmse:
    en: {label: Scatter on unseen data, meaning: "The root mean square error on pairs left out of the fit, in m/s or W/m²."}
    es: {label: Dispersión en datos no vistos, meaning: "La raíz del error cuadrático medio en los pares excluidos del ajuste, en m/s o W/m²."}
  cv_energy_bias:
    unit: fraction
    en: {label: Energy bias on unseen data, meaning: The error in the energy of all left-out months together.}
    es: {label: Sesgo de energía en datos no vistos, meaning: El error en la energía del conjunto de meses excluidos.}
  cv_energy_error:
    unit: fraction
    en: {label: Error on unseen data, meaning: "The standard error of a mean year's energy, judged on left-out months."}
    es: {label: Error en datos no vistos, meaning: "El error estándar de la energía de un año medio, evaluado en meses excluidos."}
  measured_mean:
    en: {label: Measured mean, meaning: "Over the overlap, in m/s or W/m²."}
    es: {label: Media medida, meaning: "En el período en común, en m/s o W/m²."}
  long_term_mean:
    en: {label: Long-term mean, meaning: "Over the whole reference, once corrected, in m/s or W/m²."}
    es: {label: Media a largo plazo, meaning: "En toda la referencia, ya corregida, en m/s o W/m²."}
  atlas:
    en: {label: Atlas, meaning: The map or site column that gave the long-term mean.}
    es: {label: Atlas, meaning: El mapa o la columna de sitios que dio la media a largo plazo.}
  atlas_mean:
    en: {label: Atlas's mean, meaning: "Its value at the site, in m/s or kWh/m² a year."}
    es: {label: Media del atlas, meaning: "Su valor en el sitio, en m/s o kWh/m² al año."}
  height_m:
    unit: m
    en: {label: Height, meaning: Of the wind sensor above the ground.}
    es: {label: Altura, meaning: La del sensor de viento sobre el suelo.}
  start:
    en: {label: Start, meaning: Of the measured record.}
    es: {label: Inicio, meaning: El del registro medido.}
  end:
    en: {label: End, meaning: Of the measured record.}
    es: {label: Fin, meaning: El del registro medido.}
  records:
    unit: count
    en: {label: Records, meaning: The valid values that are left after cleaning.}
    es: {label: Registros, meaning: Los valores válidos que quedan tras la depuración.}
  removed_duplicate:
    unit: count
    en: {label: Repeats removed, meaning: Values whose time stamp had already come.}
    es: {label: Repetidos eliminados, meaning: Valores cuya fecha y hora ya había aparecido.}
  removed_excluded:
    unit: count
    en: {label: Excluded values removed, meaning: Values in the periods that the study excludes.}
    es: {label: Excluidos eliminados, meaning: Valores de los períodos que el estudio excluye.}
  removed_impossible:
    unit: count
    en: {label: Impossible values removed, meaning: Values outside the variable's physical range.}
    es: {label: Imposibles eliminados, meaning: Valores fuera del rango físico de la variable.}
  removed_stuck:
    unit: count
    en: {label: Stuck values removed, meaning: Values of a sensor that had stopped moving.}
    es: {label: Atascados eliminados, meaning: Valores de un sensor que dejó de variar.}
  removed_spike:
    unit: count
    en: {label: Spikes removed, meaning: Lone speeds 15 m/s above those on both sides.}
    es: {label: Picos eliminados, meaning: Velocidades aisladas 15 m/s por encima de las contiguas.}
  mean:
    en: {label: Mean, meaning: "Of all valid values, in m/s or W/m²."}
    es: {label: Media, meaning: "La de todos los valores válidos, en m/s o W/m²."}
  mean_of_months:
    en: {label: Mean of months, meaning: "The mean of the calendar months' means, in m/s or W/m²."}
    es: {label: Media de los meses, meaning: "La media de las medias de cada mes del año, en m/s o W/m²."}
  weibull_k:
    unit: ratio
    en: {label: Weibull shape, meaning: "From mean and spread; for daily and monthly data, from the mean alone. Higher is steadier."}
    es: {label: Forma de Weibull, meaning: "De la media y la dispersión; con datos diarios o mensuales, solo de la media. Cuanto mayor, más constante el viento."}
  weibull_c_ms:
    unit: m/s
    en: {label: Weibull scale, meaning: The scale that goes with that shape.}
    es: {label: Escala de Weibull, meaning: La escala que corresponde a esa forma.}
  shear_exponent:
    unit: ratio
    en: {label: Shear exponent, meaning: "How wind grows with height, to the nearest other level."}
    es: {label: Exponente del perfil vertical, meaning: "Cómo aumenta el viento con la altura, hasta el nivel más cercano."}
  turbulence_intensity:
    unit: fraction
    en: {label: Turbulence, meaning: The mean intensity at speeds above 4 m/s.}
    es: {label: Turbulencia, meaning: La intensidad media con velocidades sobre 4 m/s.}
  turbulence_intensity_15ms_p90:
    unit: fraction
    en: {label: Turbulence at 15 m/s, meaning: The 90th percentile of the intensity at that speed.}
    es: {label: Turbulencia a 15 m/s, meaning: El percentil 90 de la intensidad a esa velocidad.}
  prevailing_direction_deg:
    unit: °
    en: {label: Prevailing direction, meaning: "Where most of the wind's energy comes from, clockwise from north."}
    es: {label: Dirección predominante, meaning: "De dónde viene la mayor parte de la energía del viento, en sentido horario desde el norte."}
  second_direction_deg:
    unit: °
    en: {label: Second direction, meaning: "Another peak of the energy rose, with at least a third of the first one's energy."}
    es: {label: Segunda dirección, meaning: "Otro pico de la rosa de energía, con al menos un tercio de la energía del primero."}
  air_density_kg_m3:
    unit: kg/m³
    en: {label: Air density, meaning: The mean at which the wind's power is given.}
    es: {label: Densidad del aire, meaning: La media con la que se calcula la potencia del viento.}
  power_density_w_m2:
    unit: W/m²
    en: {label: Wind power density, meaning: The wind's mean power through a square metre.}
    es: {label: Densidad de potencia eólica, meaning: La potencia media del viento que cruza un metro cuadrado.}
  energy_density_kwh_m2:
    unit: kWh/m²
    en: {label: Wind energy density, meaning: The wind's energy through a square metre in a year.}
    es: {label: Densidad de energía eólica, meaning: La energía del viento que cruza un metro cuadrado en un año.}
  monthly_mean:
    en: {label: Monthly means, meaning: "Twelve values, January first, in m/s or W/m²."}
    es: {label: Medias mensuales, meaning: "Doce valores, desde enero, en m/s o W/m²."}
  monthly_std:
    en: {label: Monthly spread, meaning: "The standard deviation of each month's daily means, in m/s or W/m²."}
    es: {label: Dispersión mensual, meaning: "La desviación estándar de las medias diarias de cada mes, en m/s o W/m²."}
  monthly_power_density_w_m2:
    unit: W/m²
    en: {label: Monthly wind power density, meaning: "Twelve values, January first."}
    es: {label: Densidad de potencia mensual, meaning: "Doce valores, desde enero."}
  month_hour_mean:
    en: {label: Means by month and hour, meaning: "288 values, January's 24 hours first, in m/s or W/m²."}
    es: {label: Medias por mes y hora, meaning: "288 valores, primero las 24 horas de enero, en m/s o W/m²."}
  paired_reference:
    en: {label: Reference in the fit, meaning: "The reference's values in up to 500 of the fitted pairs, drawn at random, in m/s or W/m²."}
    es: {label: Referencia en el ajuste, meaning: "Los valores de la referencia en hasta 500 de los pares ajustados, tomados al azar, en m/s o W/m²."}
  paired_measured:
    en: {label: Measurements in the fit, meaning: "The measured values of those pairs, in m/s or W/m²."}
    es: {label: Mediciones en el ajuste, meaning: "Los valores medidos de esos pares, en m/s o W/m²."}
  histogram_h:
    unit: h
    en: {label: Histogram of speeds, meaning: "Hours of a year in bins of 1 m/s, centred on 0 to 40."}
    es: {label: Histograma de velocidades, meaning: "Horas del año en intervalos de 1 m/s, centrados de 0 a 40."}
  duration_curve:
    en: {label: Duration curve, meaning: "The values exceeded 0, 5, … 100 % of the time, in m/s or W/m²."}
    es: {label: Curva de duración, meaning: "Los valores superados el 0, 5, … 100 % del tiempo, en m/s o W/m²."}
  time_rose:
    unit: fraction
    en: {label: Wind rose, meaning: "Shares of time in 12 sectors, the first centred on north."}
    es: {label: Rosa de vientos, meaning: "Partes del tiempo en 12 sectores, el primero centrado en el norte."}
  energy_rose:
    unit: fraction
    en: {label: Energy rose, meaning: "Shares of the wind's energy in 12 sectors, the first centred on north."}
    es: {label: Rosa de energía, meaning: "Partes de la energía del viento en 12 sectores, el primero centrado en el norte."}
  energy_p75_mwh:
    unit: MWh
    en: {label: "Yearly energy, P75", meaning: "What a single year exceeds with a chance of 75 %, before ageing."}
    es: {label: "Energía anual, P75", meaning: "La que un año supera con 75 % de probabilidad, antes de la degradación."}
  energy_p90_mwh:
    unit: MWh
    en: {label: "Yearly energy, P90", meaning: "What a single year exceeds with a chance of 90 %, before ageing."}
    es: {label: "Energía anual, P90", meaning: "La que un año supera con 90 % de probabilidad, antes de la degradación."}
  energy_p99_mwh:
    unit: MWh
    en: {label: "Yearly energy, P99", meaning: "What a single year exceeds with a chance of 99 %, before ageing."}
    es: {label: "Energía anual, P99", meaning: "La que un año supera con 99 % de probabilidad, antes de la degradación."}
  energy_uncertainty:
    unit: fraction
    en: {label: Uncertainty of the energy, meaning: "The standard deviation of one year's energy, from all its parts."}
    es: {label: Incertidumbre de la energía, meaning: "La desviación estándar de la energía de un año, con todos sus componentes."}
  uncertainty_measurement:
    unit: fraction
    en: {label: Uncertainty from the data, meaning: "The part due to the sensor, atlas or raw weather."}
    es: {label: Incertidumbre por los datos, meaning: "La parte debida al sensor, al atlas o al clima sin corregir."}
  uncertainty_correlation:
    unit: fraction
    en: {label: Uncertainty from the fit, meaning: The part due to carrying measurements to the long term.}
    es: {label: Incertidumbre por el ajuste, meaning: La parte debida a llevar las mediciones al largo plazo.}
  uncertainty_record:
    unit: fraction
    en: {label: Uncertainty from the record's length, meaning: The part due to having only so many years of weather.}
    es: {label: Incertidumbre por la duración del registro, meaning: La parte debida a tener un número limitado de años de clima.}
  uncertainty_year_to_year:
    unit: fraction
    en: {label: Spread between years, meaning: The part due to good and bad years.}
    es: {label: Variación interanual, meaning: La parte debida a los años buenos y malos.}
  uncertainty_height:
    unit: fraction
    en: {label: Uncertainty from height, meaning: The part due to carrying the wind to the hub.}
    es: {label: Incertidumbre por la altura, meaning: La parte debida a llevar el viento a la altura del buje.}
  uncertainty_distance:
    unit: fraction
    en: {label: Uncertainty from distance, meaning: The part due to using a neighbour's measurements.}
    es: {label: Incertidumbre por la distancia, meaning: La parte debida a usar las mediciones de un vecino.}
  uncertainty_model:
    unit: fraction
    en: {label: Uncertainty of the model, meaning: The part due to the plant's model and its losses.}
    es: {label: Incertidumbre del modelo, meaning: La parte debida al modelo de la planta y sus pérdidas.}
  uncertainty_coarse_data:
    unit: fraction
    en: {label: Uncertainty from coarse data, meaning: "The part due to weather that is not hourly, or to a monthly method."}
    es: {label: Incertidumbre por datos agregados, meaning: "La parte debida a un clima que no es horario, o a un método mensual."}
  energy_sensitivity:
    unit: ratio
    en: {label: Sensitivity to the resource, meaning: The percent of energy gained for each percent more wind or sun.}
    es: {label: Sensibilidad al recurso, meaning: El porcentaje de energía que se gana por cada 1 % más de viento o de sol.}

working:
  - sensitivity_gain
