"""Which of a header's columns are the ones that a caller wants, however they are spelled."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TypeAlias

from tamiz.inputs import units

# Other names for each wanted column; or a function that makes them from a header, where the names are open-ended.
Aliases: TypeAlias = Mapping[str, Sequence[str]] | Callable[[Sequence[str]], Mapping[str, Sequence[str]]]

# A column that is asked for under this prefix is found in any unit, and its reader converts it.
ANY_UNIT = "any unit of "
DAY_NAMES = ("date", "fecha", "data", "datum")
CLOCK_NAMES = ("time", "hora", "hour", "uhrzeit", "zeit", "heure")
# Earlier names win. Case, accents, spaces and punctuation do not count.
COMMON = {
    name: tuple(others.split())
    for name, others in {
        "site_id": "id id_sitio sitio_id site_code code codigo identificador plant_id power_plant_id project_id "
        "gppd_idnr site sitio emplazamiento site_name name nombre project proyecto plant planta central "
        "nome projeto usina local localidad parcel parcela predio finca fundo lote "
        "plant_name project_name nombre_del_proyecto nombre_proyecto nom nom_du_site localidade",
        "latitude": "lat latitud latitude_deg lat_deg lat_dd latitud_sur latitude_sul latitude_south point_y ycoord",
        "longitude": "lon lng long longitud longitude_deg lon_deg lon_dd longitud_oeste longitude_oeste longitude_west "
        "point_x xcoord",
        "elevation_m": "elevation elev altitude elevacion altitud cota msnm",
        "area_km2": "superficie_km2",
        "area_ha": "superficie_ha hectares hectareas",
        "grid_limit_kw": "limite_red_kw limite_de_red_kw",
        "grid_limit_mw": "limite_red_mw limite_de_red_mw",
        "grid_distance_km": "distance_to_grid_km distancia_red_km distancia_a_red_km distancia_a_la_red_km",
        "line_distance_km": "distance_to_line_km distancia_linea_km distancia_a_la_linea_km",
        "substation_distance_km": "distance_to_substation_km distancia_subestacion_km distancia_a_la_subestacion_km",
        "road_distance_km": "distance_to_road_km distancia_via_km distancia_a_la_via_km distancia_al_camino_km",
        "time": "timestamp date_time time_utc fecha_hora fecha_y_hora marca_de_tiempo date fecha tiempo "
        "data_hora data_e_hora data",
        "year": "ano anio",
        "month": "mes mes_ano",
        "day": "dia",
        "hour": "hora",
        "wind_speed_ms": "wind_speed speed velocidad_del_viento velocidad_viento velocidad viento "
        "velocidade_do_vento velocidade v",
        "power_kw": "power potencia",
        "thrust_coefficient": "ct coeficiente_de_empuje",
        "name": "nombre nome",
        "node": "nodo barra nudo submercado pnode settlement_point",
        "quantity": "qty cantidad cant quantidade qtd qtde numero n_de_equipos no_de_equipos numero_de_equipos "
        "number_of_units",
        "currency": "moneda moeda divisa",
        "share": "fraccion proporcion",
        "days": "dias dias_facturados billed_days days_billed billing_days",
        "kwh": "consumption_kwh consumo_kwh energy_kwh energia_kwh consumption consumo usage energia_activa_kwh "
        "energia_ativa_kwh active_energy_kwh energy_used_kwh",
        "appliance": "aparato artefacto equipo aparelho equipamento",
        "power_w": "potencia_w watts wattage vatios",
        "hours_per_day": "horas_por_dia horas_al_dia horas_dia horas_de_uso horas_diarias daily_hours "
        "hours_of_use uso_diario_h daily_use_h",
        "surge_w": "arranque_w potencia_de_arranque_w partida_w",
        "voltage_v": "tension_v voltaje_v tensao_v",
        "capacity_ah": "capacidad_ah capacidade_ah",
        "up_to_kwh": "hasta_kwh ate_kwh",
        "price_per_kwh": "precio_por_kwh preco_por_kwh",
        "load_kw": "load demand carga demanda",
        "load_kwh": "consumption consumo energy energia load_kwh demand_kwh demanda_kwh carga_kwh",
        "ghi": "global_horizontal_irradiance irradiancia_global radiacion_global irradiacion_global radiacao_global "
        "irradiacao_global radiacion_global_horizontal irradiacion_global_horizontal irradiacao_global_horizontal "
        "global_horizontal_irradiation global_radiation globhor solar_radiation radiacion_solar radiacao_solar",
        "dni": "direct_normal_irradiance irradiancia_directa_normal",
        "dhi": "diffuse_horizontal_irradiance irradiancia_difusa radiacion_difusa irradiacion_difusa "
        "radiacao_difusa irradiacao_difusa diffhor",
        "temp_air": "temperature air_temperature temperatura temperatura_del_aire temperatura_ambiente "
        "temperatura_do_ar air_temp ambient_temperature t_amb temp_mean mean_temp temp_avg mean_temperature "
        "temperatura_media temp_media temp",
        "pressure": "presion",
        "wind_speed": "velocidad_del_viento velocidad_viento velocidad",
        "wind_direction": "direccion_del_viento direccion_viento direccion",
    }.items()
}
_GERMAN = {
    "site_id": "standort anlage",
    "latitude": "breitengrad geografische_breite geographische_breite",
    "longitude": "langengrad laengengrad geografische_lange geographische_lange",
    "elevation_m": "hohe_u_nn hohe_uber_nn hohe_u_nhn gelandehohe",  # Alone, `Höhe` may be a hub's.
    "area_ha": "flache_ha",
    "time": "zeitstempel datum_uhrzeit datum_zeit datum_und_uhrzeit",
    "year": "jahr",
    "month": "monat",
    "days": "tage",
    "kwh": "verbrauch_kwh stromverbrauch_kwh",  # Alone, `Verbrauch` may be of gas or water.
    "load_kw": "last_kw leistung_kw wirkleistung_kw",
    "load_kwh": "verbrauch_kwh stromverbrauch_kwh",
    "wind_speed_ms": "windgeschwindigkeit",
    "power_kw": "leistung_kw",
    "appliance": "gerat",
    "quantity": "anzahl",
    "power_w": "leistung_w",
    "hours_per_day": "stunden_pro_tag",
    "ghi": "globalstrahlung",
    "temp_air": "lufttemperatur temperatur",
    "wind_speed": "windgeschwindigkeit",
    "wind_direction": "windrichtung",
}
_FRENCH = {
    "area_ha": "surface_ha",
    "time": "horodate horodatage date_heure date_et_heure",
    "year": "annee",
    "month": "mois",
    "days": "jours nombre_de_jours nb_de_jours nb_jours",
    "kwh": "consommation_kwh energie_kwh",  # Alone, `Consommation` may be of gas or water.
    "load_kw": "puissance_kw puissance_active_kw charge_kw",
    "load_kwh": "consommation_kwh energie_kwh",
    "wind_speed_ms": "vitesse_du_vent vitesse_vent vitesse",
    "power_kw": "puissance_kw",
    "appliance": "appareil equipement",
    "quantity": "quantite qte",
    "currency": "devise",
    "power_w": "puissance_w",
    "hours_per_day": "heures_par_jour heures_jour",
    "up_to_kwh": "jusqu_a_kwh",
    "price_per_kwh": "prix_par_kwh prix_du_kwh",
    "ghi": "rayonnement_global",
    "temp_air": "temperature_de_l_air",
    "wind_speed": "vitesse_du_vent",
    "wind_direction": "direction_du_vent",
}
for _language in (_GERMAN, _FRENCH):
    COMMON |= {name: (*COMMON[name], *others.split()) for name, others in _language.items()}
# Names that are a wanted column only with a unit of its kind beside them, as in `Área (has)` or `Dist. red (km)`.
WITH_UNIT = {
    name: tuple(others.split())
    for name, others in {
        "area_km2": "area_disponible area_disponivel superficie_disponible available_area land_area terreno "
        "terreno_disponible sup",
        "grid_limit_kw": "limite_da_rede limite_de_inyeccion export_limit capacidad_de_conexion capacidade_de_conexao "
        "connection_capacity grid_capacity capacidad_de_evacuacion capacidad_de_inyeccion capacidad_de_acceso "
        "capacidade_de_escoamento margem_de_escoamento export_capacity interconnection_limit interconnection_capacity "
        "poi_limit poi_capacity",
        "grid_distance_km": "dist_red dist_a_red dist_a_la_red dist_grid dist_to_grid grid_dist dist_rede "
        "distancia_rede distancia_a_rede distancia_da_rede gen_tie gen_tie_length "
        "distancia_al_punto_de_conexion distancia_ao_ponto_de_conexao distance_to_poi longitud_lt",
        "line_distance_km": "dist_linea dist_linha distancia_linha distancia_a_linha distancia_a_linea",
        "substation_distance_km": "dist_se distancia_se distancia_a_se dist_subestacion "
        "dist_subestacao distancia_subestacao distancia_a_subestacao distancia_a_subestacion",
        "road_distance_km": "dist_via dist_camino dist_carretera distancia_via distancia_camino distancia_carretera "
        "distancia_a_la_carretera distancia_estrada distancia_a_estrada",
        "soiling_loss": "soiling suciedad ensuciamiento sujidade",
        "wind_speed_ms": "ws hub_height_wind_speed wind_speed_at_hub_height",
        "power_kw": "p output power_output electrical_power potencia_electrica",
        "power_w": "power potencia rated_power unit_power potencia_unitaria potencia_nominal rating power_rating",
        "power_coefficient_pct_per_k": "gamma_pmp gamma_pmax gamma",
        "voc_coefficient_pct_per_k": "beta_voc",
        "isc_coefficient_pct_per_k": "alpha_isc",
        "slope_deg": "pendiente declividade",
        "load_kw": "power potencia potencia_activa consumption consumo energy energia demanda_media potencia_media "
        "average_demand average_power",
        "load_kwh": "energia_activa usage energy_consumed import grid_import energia_consumida "
        "energia_ativa consumo_ativo consumo_activo active_energy",
        "price_per_kwh": "tarifa precio preco cargo cargo_por_energia rate prix",
    }.items()
}
DEGREES = ("degrees", "deg", "degree", "grados", "dd", "dms", "decimal", "wgs84", "degn", "dege", "n", "e")
_SOUTH_OR_WEST = {
    "latitude": re.compile(r"sur|sul|south|[(\[][°º]? ?s[)\]]", re.IGNORECASE),
    "longitude": re.compile(r"oeste|west|[(\[][°º]? ?[wo][)\]]", re.IGNORECASE),
}
# The spellings of the unit that a column must be in, by the start or else the end of its name.
UNIT_BY_START = {
    **dict.fromkeys(("latitude", "longitude", "wind_direction"), DEGREES),
    "wind_speed": ("m/s", "m s-1", "mps"),
    "temp_air": ("°C", "degC", "celsius"),
    "pressure": ("Pa",),
    **dict.fromkeys(("ghi", "dni", "dhi"), ("W/m²", "W m-2")),
}
UNIT_BY_END = {
    "m": ("m", "metres", "meters", "metros", "msnm", "masl"),
    "deg": DEGREES,
    **{unit.lower(): (unit,) for unit in ("kW", "MW", "kWh", "MWh", "km", "km2", "ha", "ft", "kV")},
}
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[（]([^()\[\]（）]*)[)\]）]")


@lru_cache(maxsize=8192)
def key(name: str) -> str:
    """What is left of a name without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name.replace("º", "")))).casefold()


def split_unit(name: str) -> tuple[str, str]:
    """`Power (kW)` as its name and what stands in brackets."""
    found = _WITH_UNIT.fullmatch(name) if len(name) < 200 else None
    return (found[1], found[2].strip()) if found else (name, "")


def is_south_or_west(name: str, header: str) -> bool:
    """As `Latitud Sur` and `Longitud (°O)` are, whose numbers need no sign."""
    return name in _SOUTH_OR_WEST and _SOUTH_OR_WEST[name].search(header) is not None


def without_clock(name: str) -> str:
    """The key of `Hora local` or `Hora UTC`, as that of `Hora`."""
    return re.sub(r"^(fecha|data|hora|hour|heure)(locale?|utc|gmt|oficial)$", r"\1", key(split_unit(name)[0]))


@lru_cache(maxsize=8192)
def units_of(name: str) -> tuple[str, ...]:
    """The spellings of a wanted column's unit; none where its name does not tell."""
    for start, spellings in UNIT_BY_START.items():
        if re.fullmatch(rf"{start}(_[\d.]*ms?)?", name):
            return spellings
    return () if "_per_" in name else UNIT_BY_END.get(name.rpartition("_")[2], ())


def stem_and_unit(text: str) -> tuple[str, str]:
    """A header without its unit, and that unit: in brackets, or as its last words."""
    name, unit = split_unit(text)
    if unit:
        return name, unit
    name, unit = units.split_ending(name)
    return (re.sub(r" (in|en|em)$", "", name) if unit and name.lower() != "feed in" else name), unit  # `Leistung in W`


def stated_unit(header: str, in_brackets: str = "") -> str:
    """Wherever in the header it stands. `in_brackets` may be a remark, as in `Precio (CLP/kWh) (nominal)`."""
    in_brackets = in_brackets or split_unit(header)[1]
    if unit := units.parse(in_brackets):
        if unit.is_money and in_brackets != (slashed := units.with_slash(in_brackets)):
            return stated_unit(header.replace(in_brackets, slashed), slashed)
        return _with_other_brackets(header, in_brackets)
    bare = split_unit(header)[0]
    if in_brackets:
        return units.within(bare) or in_brackets
    return units.split_ending(bare)[1] or units.within(bare)


def _with_other_brackets(header: str, last: str) -> str:
    """`[ct/kWh] (EUR)`, and `(EUR) (c/kWh)`: one has the currency, and the other the rest."""
    bare, own = split_unit(header)
    first = split_unit(bare)[1]
    for currency, rest in ((last, first), (first, last)) if own == last and first else ():
        unit = units.parse(rest)
        if units.currency_of(currency) and unit and unit.is_money and not unit.currency:
            multiple, slash, divisor = rest.partition("/")
            whole = f"{multiple.replace('$', '')} {currency}{slash}{divisor}".strip()
            return whole if units.parse(whole) else last
    return last


def fits(name: str, unit: str) -> bool:
    """Whether a column that states this unit can be read as `name`."""
    return not (key(unit) or "%" in unit) or not units_of(name) or key(unit) in map(key, units_of(name))


def weather_names(header: Sequence[str]) -> dict[str, tuple[str, ...]]:
    """Aliases for the variables of a plain table, at whatever heights its header names."""
    names: dict[str, tuple[str, ...]] = dict.fromkeys(("ghi", "dni", "dhi", "temp_air", "pressure"), ())
    for column in header:
        bare = split_unit(column)[0]
        if found := re.fullmatch(r"(\D+?)(?:[ _](?:at|a))?[ _]*(\d+(?:\.\d+)?) ?m", bare, re.IGNORECASE):
            for kind in ("wind_speed", "wind_direction", "temp_air", "pressure"):
                if key(found[1]) in map(key, (kind, *COMMON[kind])):
                    names[f"{kind}_{found[2]}m"] = (bare,)
    return names


@dataclass(frozen=True)
class Wanted:
    required: Sequence[str]
    aliases: Aliases
    units: Mapping[str, str] = field(default_factory=dict)  # of the columns whose names do not end in theirs

    def unit_of(self, name: str) -> str:
        return units.ANY if name.startswith(ANY_UNIT) else self.units.get(name) or units.declared_by(name)

    def spellings(self, header: Sequence[str]) -> dict[str, tuple[str, ...]]:
        aliases = self.aliases(header) if callable(self.aliases) else self.aliases
        return {name: (name, *aliases.get(name, ()), *COMMON.get(name, ())) for name in (*self.required, *aliases)}

    def find(self, header: Sequence[str]) -> dict[str, int]:
        """The place of each wanted column. Its own name beats an alias, and an earlier alias a later one."""
        found = self.by_name(header)
        found |= self._in_other_units(header, found)
        bare = {key(split_unit(text)[0]): place for place, text in reversed(list(enumerate(header)))}
        for name, others in self.spellings(header).items():  # In a unit of something else: found, to be refused.
            for place in (bare.get(key(other)) for other in others):
                if place is not None and name not in found and place not in found.values():
                    found[name] = place
        return found

    def _in_other_units(self, header: Sequence[str], found: Mapping[str, int]) -> dict[str, int]:
        """Columns such as `power_mw` or `Potencia (MW)`, where `power_kw` is wanted."""
        stated = [(key(stem), units.parse(unit)) for stem, unit in map(stem_and_unit, header)]
        taken = dict(found)
        if not any(unit for _, unit in stated):
            return taken
        for name, others in self.spellings(header).items():
            wanted = units.parse(self.unit_of(name))
            stem = units.split_ending(name)[0]
            has_twin = stem and any(
                units.split_ending(other)[0] == stem for other in found
            )  # as area_ha is to area_km2
            if wanted is None or name in taken or has_twin:
                continue
            stems = [key(units.split_ending(other)[0]) for other in (*others, *WITH_UNIT.get(name, ()))]
            places = [
                place
                for each in stems
                for place, (written, unit) in enumerate(stated)
                if each and written == each and unit and unit.factor_to(wanted) and place not in taken.values()
            ]
            if places:
                taken[name] = places[0]
        return taken

    def by_name(self, header: Sequence[str]) -> dict[str, int]:
        """The columns that are found with no change of unit."""
        spellings = self.spellings(header)
        parts = [split_unit(text) for text in header]
        whole = {key(text): place for place, text in reversed(list(enumerate(header)))}
        bare = {key(name): place for place, (name, _) in reversed(list(enumerate(parts)))}
        found = {name: header.index(name) for name in spellings if name in header}

        def take(name: str, place: int | None) -> None:
            if place is not None and name not in found and place not in found.values():
                found[name] = place

        for name in spellings:
            take(name, whole.get(key(name)))
        starts = "".join(f" {text}" for text in whole)  # Every row that may be the header comes here: skip quickly.
        for name, others in spellings.items():
            for other in (other for other in map(key, others) if f" {other}" in starts):
                take(name, whole.get(other))
                for unit in units_of(name):
                    take(name, whole.get(other + key(unit)))
                if other in bare and self._is_own_unit(name, parts[bare[other]][1]):
                    take(name, bare[other])
            if name == "elevation_m":  # Alone, `altura` may be a hub's.
                take(name, whole.get("alturamsnm"))
        return found

    def _is_own_unit(self, name: str, unit: str) -> bool:
        stated, wanted = units.parse(unit), units.parse(self.unit_of(name))
        return stated.factor_to(wanted) == 1 if stated and wanted else fits(name, unit)

    @cached_property
    def own_keys(self) -> set[str]:
        return set(map(key, (*self.required, *(() if callable(self.aliases) else self.aliases))))

    def likeness(self, row: Sequence[str], usual_width: int) -> tuple[int, int, bool, int, int]:
        """How much a row looks like the header. More is better."""
        words = [cell for cell in row if any(map(str.isalpha, cell[:40]))]
        found = self.find([cell[:200] for cell in row]) if words else {}
        return (
            sum(name in found for name in self.required),
            len(found),
            len(row) == usual_width,
            sum(key(cell[:200]) in self.own_keys for cell in words),
            sum(not cell[0].isdigit() for cell in words),
        )
