flags:
  exceeds_headroom:
    severity: caution
    en: {label: Larger than its connection's headroom, meaning: "The project's AC power is more than its connection point can take.", remedy: "Make it smaller, give the site a grid_limit_kw, or add a point with room."}
    es: {label: Excede la capacidad del punto de conexión, meaning: "La potencia de CA del proyecto supera lo que su punto de conexión puede recibir.", remedy: "Redúzcalo, dé al sitio un grid_limit_kw, o agregue un punto con capacidad."}
  criteria_unknown:
    severity: caution
    en: {label: Data lacking for a criterion, meaning: "The site lacks the data for one of the study's limits, and was kept.", remedy: "Add the data, or set if_unknown to reject."}
    es: {label: Faltan datos para un criterio, meaning: "Al sitio le faltan datos para un límite del estudio, y se conservó.", remedy: "Agregue los datos, o ponga if_unknown en reject."}

terms:
  land_whole: {en: {label: Whole area}, es: {label: Superficie total}}
  land_no_weather: {en: {label: No weather}, es: {label: Sin datos de clima}}
  land_slope: {en: {label: Too steep}, es: {label: Pendiente excesiva}}
  land_slivers: {en: {label: Patches too small}, es: {label: Parches demasiado pequeños}}
  land_buildable: {en: {label: Buildable}, es: {label: Suelo apto}}

columns:
  criterion:
    en: {label: Criterion, meaning: What the site was judged on.}
    es: {label: Criterio, meaning: El aspecto del sitio que se evaluó.}
  limit:
    en: {label: Limit, meaning: "The study's limit for the criterion, in the unit of its value."}
    es: {label: Límite, meaning: "El límite del estudio para el criterio, en la unidad de su valor."}
  elevation_m:
    unit: m
    en: {label: Elevation, meaning: Above sea level. Temperature and pressure are moved to it.}
    es: {label: Altitud, meaning: Sobre el nivel del mar. La temperatura y la presión se llevan a ella.}
  area_km2:
    unit: km²
    en: {label: Area, meaning: "The site's land, which limits a capacity that the design leaves open. In land.parquet, the step's."}
    es: {label: Área, meaning: "El terreno del sitio, que limita la capacidad si el diseño no la fija. En land.parquet, el del paso."}
  area_ha:
    unit: ha
    en: {label: Area in hectares, meaning: "The site's land, where the list gives it in hectares."}
    es: {label: Área en hectáreas, meaning: "El terreno del sitio, si la lista lo da en hectáreas."}
  study_area_km2:
    unit: km²
    en: {label: Land in the study area, meaning: The part of the cell that lies within the study area.}
    es: {label: Superficie en el área de estudio, meaning: La parte de la celda que está dentro del área de estudio.}
  buildable_km2:
    unit: km²
    en: {label: Buildable land, meaning: What exclusions and slope leave for any kind of plant.}
    es: {label: Suelo apto, meaning: Lo que las exclusiones y la pendiente dejan para algún tipo de planta.}
  buildable_*_km2:
    unit: km²
    en: {label: "Buildable land for {}", meaning: What exclusions and slope leave for that kind of plant.}
    es: {label: "Suelo apto para {}", meaning: Lo que las exclusiones y la pendiente dejan para ese tipo de planta.}
  step:
    en: {label: Step, meaning: "In land.parquet: whole, then each thing that removes land in its turn, then buildable."}
    es: {label: Paso, meaning: "En land.parquet: el total (whole), cada causa que quita suelo en su turno, y lo apto (buildable)."}
  alone_km2:
    unit: km²
    en: {label: Removed on its own, meaning: What the step would remove if no other came before it.}
    es: {label: Quitado por sí solo, meaning: Lo que el paso quitaría si ningún otro lo precediera.}
  cell_id:
    en: {label: Cell, meaning: "The weather cell that this site is a part of, where a wind atlas splits cells."}
    es: {label: Celda, meaning: "La celda de clima de la que forma parte el sitio, cuando un atlas eólico divide las celdas."}
  slope_deg:
    unit: °
    en: {label: Slope of the ground, meaning: From the level.}
    es: {label: Pendiente del terreno, meaning: Respecto de la horizontal.}
  aspect_deg:
    unit: °
    en: {label: Aspect of the ground, meaning: "The way that it falls, clockwise from north."}
    es: {label: Orientación del terreno, meaning: "Hacia dónde desciende, en sentido horario desde el norte."}
  grid_limit_kw:
    unit: kW
    en: {label: Grid limit, meaning: The most AC power that the site may export. It limits a capacity that the design leaves open.}
    es: {label: Límite de la red, meaning: La mayor potencia de CA que el sitio puede inyectar. Limita la capacidad si el diseño no la fija.}
  grid_limit_mw:
    unit: MW
    en: {label: Grid limit in MW, meaning: "The grid limit, where the list gives it in megawatts."}
    es: {label: Límite de la red en MW, meaning: "El límite de la red, si la lista lo da en megavatios."}
  grid_distance_km:
    unit: km
    en: {label: Distance to the grid, meaning: "The length of new line that is priced, and whose losses count. A site's is straight, times route_factor. Only a zone's is routed."}
    es: {label: Distancia a la red, meaning: "La longitud de línea nueva que se costea, y cuyas pérdidas se cuentan. La de un sitio es recta, por route_factor. Solo la de una zona sigue un trazado."}
  line_distance_km:
    unit: km
    en: {label: Distance to a line, meaning: To the nearest power line that is not known to lack room.}
    es: {label: Distancia a una línea, meaning: A la línea eléctrica más cercana de la que no conste que le falta capacidad.}
  substation_distance_km:
    unit: km
    en: {label: Distance to a substation, meaning: "To the one that the site names, or else the nearest with room for it."}
    es: {label: Distancia a una subestación, meaning: "A la que el sitio indica o, si no, a la más cercana con capacidad."}
  road_distance_km:
    unit: km
    en: {label: Distance to a road, meaning: The length of new road that is priced.}
    es: {label: Distancia a un camino, meaning: La longitud de camino nuevo que se costea.}
  water_distance_km:
    unit: km
    en: {label: Distance to water, meaning: "From the site list, for the study's criteria."}
    es: {label: Distancia al agua, meaning: "De la lista de sitios, para los criterios del estudio."}
  substation:
    en: {label: Substation, meaning: "Where the project connects: named by the site, chosen by the design, or the nearest."}
    es: {label: Subestación, meaning: "Donde se conecta el proyecto: la indicada por el sitio, la elegida por el diseño, o la más cercana."}
  nearest_substation:
    en: {label: Nearest substation, meaning: In the study's map of substations.}
    es: {label: Subestación más cercana, meaning: Según el mapa de subestaciones del estudio.}
  substation_headroom_mw:
    unit: MW
    en: {label: Substation's headroom, meaning: "The new power that the site's connection point can take, shared by all its sites. For a tap, the line's."}
    es: {label: Capacidad disponible en la subestación, meaning: "La potencia nueva que el punto de conexión puede recibir, compartida por todos sus sitios. En una derivación, la de la línea."}
  connects_to:
    en: {label: Kind of connection, meaning: "A substation, or a tap on a line. Empty where the site list gives its own distance."}
    es: {label: Tipo de conexión, meaning: "Una subestación, o una derivación de una línea. Vacío si la lista de sitios da su propia distancia."}
  connects_at:
    en: {label: Connection point, meaning: "The nearest with room for the site, or the one that it names. Its distance and headroom are the site's."}
    es: {label: Punto de conexión, meaning: "El más cercano con capacidad para el sitio, o el que este indica. Su distancia y su capacidad son las del sitio."}
  nearest_line:
    en: {label: Nearest line, meaning: "In the study's map of lines, where they have a headroom."}
    es: {label: Línea más cercana, meaning: "Según el mapa de líneas del estudio, si estas tienen capacidad indicada."}
  line_headroom_mw:
    unit: MW
    en: {label: Nearest line's headroom, meaning: The new power that it can take.}
    es: {label: Capacidad disponible en la línea más cercana, meaning: La potencia nueva que puede recibir.}
  design_gust_ms:
    unit: m/s
    en: {label: Design gust, meaning: The gust that structures at the site must stand.}
    es: {label: Ráfaga de diseño, meaning: La ráfaga que deben soportar las estructuras en el sitio.}
  soiling_loss:
    unit: fraction
    en: {label: Soiling loss, meaning: The share of sunlight that dirt takes at the site.}
    es: {label: Pérdida por suciedad, meaning: La parte de la luz que la suciedad quita en el sitio.}
  flood_risk:
    en: {label: Flood risk, meaning: "Yes or no, from the site list. Yes rules out plants on the ground."}
    es: {label: Riesgo de inundación, meaning: "Sí o no, de la lista de sitios. Un sí descarta las plantas en el suelo."}
  region:
    en: {label: Region, meaning: "From the site list, or the study's map of regions."}
    es: {label: Región, meaning: "De la lista de sitios, o del mapa de regiones del estudio."}
  time_zone:
    en: {label: Time zone, meaning: "The site's clock, for loads, tariffs and prices by time of day."}
    es: {label: Huso horario, meaning: "La hora del sitio, para cargas, tarifas y precios por horario."}
