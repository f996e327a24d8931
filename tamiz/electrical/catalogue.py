"""Modules and inverters by name: from the user's own table, the bundled set, or the CEC lists that pvlib ships."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated, Any, Generic, TypeVar

import numpy as np
import pandas as pd
from pydantic import BeforeValidator, ValidationInfo

from tamiz.core import notices
from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.electrical.equipment import Inverter, Module
from tamiz.inputs.settings import Place, validate
from tamiz.inputs.tables import Table, read_table
from tamiz.inputs.unread_words import doubt_remarks
from tamiz.storage.folders import package_folder

E = TypeVar("E", Module, Inverter)
MOST_ROWS = 50_000
MOST_BAD_ROWS = 5
LEAST_CENTRAL_KW = 250  # the CEC list does not give a topology
MOST_MICRO_KW = 0.7
TEXT_COLUMNS = (
    "name",
    "technology",
    "topology",
    *(key for key in Inverter.model_fields if key.startswith(("has_", "allows_"))),
)
SHARES = ("bifaciality", "efficiency")
LIKE = {"bifaciality": "bifac|rear|traser|posterior", "degradation_per_year": "degrad", "noct_c": "noct|nmot|tonc"}
DATA_SHEET_NAMES = {
    "power_w": "pmax_w pmpp_w pmp_w",
    "vmp_v": "vmpp_v",
    "imp_a": "impp_a",
    "length_m": "largo_m comprimento_m",
    "width_m": "ancho_m largura_m",
    "bifaciality": "bifacial_factor bifaciality_factor bifacialidad factor_de_bifacialidad bifacialidade",
    "power_coefficient_pct_per_k": "temp_coefficient_of_pmax temperature_coefficient_of_pmax coef_temp_pmax",
    "voc_coefficient_pct_per_k": "temp_coefficient_of_voc temperature_coefficient_of_voc coef_temp_voc",
    "isc_coefficient_pct_per_k": "temp_coefficient_of_isc temperature_coefficient_of_isc coef_temp_isc",
}
# The ends of other names for a column, with the factor to its own unit. Data sheets give %/K, and small units W.
OTHER_UNITS = {"_per_k": ("_pct_per_k", 0.01), "_kw": ("_w", 0.001)}


@dataclass(frozen=True)
class Catalogue(Generic[E]):
    model: type[E]
    table_key: str  # the design's key for the user's own table; also the bundled file's name
    cec_values: Callable[[Any], dict[str, Any]]

    def bundled(self) -> dict[str, E]:
        return self.read(package_folder("data") / "electrical" / f"{self.table_key}.csv")

    def read(self, path: Path) -> dict[str, E]:
        status = path.stat()
        return _read(self.model, path, (status.st_size, status.st_mtime_ns, status.st_ctime_ns))

    def values(self, name: str, table: Path | None = None) -> dict[str, Any]:
        known = self.bundled() | (self.read(table) if table else {})
        if name in known:
            return known[name].model_dump(exclude_unset=True)
        listed = _cec_list(self.table_key)
        if _plain(name) in listed.index:
            return self.cec_values(listed.loc[_plain(name)])
        near = get_close_matches(name, known, 1, 0.7) or [
            listed["Name"][key] for key in get_close_matches(_plain(name), listed.index, 1, 0.75)
        ]
        hint = f"Did you mean '{near[0]}'?" if near else f"Choose from: {shortlist(known, 20)}."
        raise ValueError(f"'{name}' is in neither the catalogue nor the CEC list. {hint}")

    def find(self, name: str, table: Path | None = None) -> E:
        return self.model(**self.values(name, table))

    def complete(self, value: object, info: ValidationInfo) -> object:
        """A name, or a name with some values of its own, stands for the catalogue's row."""
        given = {"name": value} if isinstance(value, str | int) else value
        if not isinstance(given, Mapping) or "name" not in given or _required(self.model) <= given.keys():
            return given
        return self.values(str(given["name"]), info.data.get(self.table_key)) | dict(given)


def _required(model: type[Module] | type[Inverter]) -> set[str]:
    return {name for name, field in model.model_fields.items() if field.is_required()}


@notices.remembered(32)
def _read(model: type[E], path: Path, _version: object) -> dict[str, E]:
    spellings = {name: _spellings(name) for name in model.model_fields}
    aliases: dict[str, list[str]] = {other: [] for others in spellings.values() for other in others}
    aliases |= {name: others.split() for name, others in DATA_SHEET_NAMES.items() if name in aliases}
    table = read_table(path, ["name"], aliases | {"name": ["id", "model", "modelo"]}, dict.fromkeys(SHARES, "pu"))
    if len(table) > MOST_ROWS:
        raise InputError(f"{path} has {len(table):,} rows, and a catalogue may have {MOST_ROWS:,}. Shorten it.")
    columns = {name: found for name, others in spellings.items() if (found := _column(table, name, others))}
    _check_columns(table, _required(model) - columns.keys(), spellings.keys() - columns.keys(), set(aliases))
    for lacking, like in LIKE.items():
        if lacking in spellings and lacking not in columns:
            table.doubt_columns(like, f"If it is the {lacking}, call it that")
    others = table.without(*aliases)
    others.doubt_columns("^(price|precio|preco|cost)", "Give prices in the study's price book")
    names = pd.Series(table.text("name"))
    table.refuse("name", (names == "").to_numpy(), "is empty. Fill it, or remove the line")
    table.refuse("name", names.duplicated().to_numpy(), "is there twice. Rename or remove one")
    rows, problems, bad = {}, Problems(), 0
    for at, (line, name) in enumerate(zip(table.lines, names, strict=True)):
        values = {key: column[at] for key, column in columns.items() if column[at] is not None}
        try:
            rows[name] = validate(model, values, Place(Path(f"{path}, line {line}")))
        except InputError as error:
            problems.add(*error.problems)
            if (bad := bad + 1) == MOST_BAD_ROWS:
                break
    problems.raise_if_any()
    doubt_remarks(table, reads_titles=False)  # Its title gives the conditions of the test.
    return rows


def _spellings(name: str) -> dict[str, float]:
    others = {name.removesuffix(end) + new: by for end, (new, by) in OTHER_UNITS.items() if name.endswith(end)}
    return {name: 1.0} | others


def _column(table: Table, name: str, spellings: dict[str, float]) -> list[Any]:
    """Its cells in the field's unit, with None for a blank."""
    present = [other for other in spellings if other in table]
    if len(present) > 1:
        raise InputError(f"{table.path}: {' and '.join(present)} say the same thing. Keep one.")
    if not present:
        return []
    if name in TEXT_COLUMNS:
        return [(text if name == "name" else text.lower()) or None for text in table.text(name)]
    return [None if np.isnan(value) else float(value) for value in table.numbers(present[0]) * spellings[present[0]]]


def _check_columns(table: Table, missing: set[str], unused: set[str], known: set[str]) -> None:
    """Other columns are the user's own, unless they look like a misspelt limit."""
    problems = Problems()
    problems.add(*(f"{table.path} needs a column '{name}'. Add it." for name in sorted(missing)))
    for column in table.columns:
        for near in get_close_matches(column.lower(), unused, 1, 0.85) if column not in known else ():
            problems.add(f"{table.path}: the column '{column}' is unknown. Did you mean '{near}'?")
    problems.raise_if_any()


def _plain(name: str) -> str:
    """So that SAM's and pvlib's spellings of a name both match."""
    return re.sub(r"[\W_]+", "_", name).strip("_").lower()


@cache
def _cec_list(what: str) -> pd.DataFrame:
    # Importing pvlib takes a second, and only its files are needed.
    spec = find_spec("pvlib")
    assert spec
    assert spec.origin
    path = max((Path(spec.origin).parent / "data").glob(f"sam-library-cec-{what}-*.csv"))
    table = pd.read_csv(path, skiprows=[1, 2], low_memory=False)
    table.index = pd.Index([_plain(name) for name in table["Name"]], dtype=object)
    return table[~table.index.duplicated()]


def _cec_module(row: Any) -> dict[str, Any]:
    length_m = row["Length"] if row["Length"] > 0 else np.sqrt(2 * row["A_c"])
    numbers = {
        "power_w": row["STC"],
        "voc_v": row["V_oc_ref"],
        "isc_a": row["I_sc_ref"],
        "vmp_v": row["V_mp_ref"],
        "imp_a": row["I_mp_ref"],
        "power_coefficient_per_k": row["gamma_r"] / 100,
        "voc_coefficient_per_k": row["beta_oc"] / row["V_oc_ref"],
        "isc_coefficient_per_k": row["alpha_sc"] / row["I_sc_ref"],
        "noct_c": row["T_NOCT"],
        "length_m": length_m,
        "width_m": row["Width"] if row["Length"] > 0 else row["A_c"] / length_m,
        "bifaciality": 0.7 * row["Bifacial"],  # the list says only whether; 0.7 is assumed
    }
    technology = {"Mono-c-Si": "mono", "Multi-c-Si": "poly"}.get(row["Technology"], "thin_film")
    return {"name": row["Name"], "technology": technology} | {key: float(value) for key, value in numbers.items()}


def _cec_inverter(row: Any) -> dict[str, Any]:
    """The list's Idcmax is the current at rated power and nominal voltage. It is no limit, and is left out."""
    ac_kw, ac_v = float(row["Paco"]) / 1000, float(pd.to_numeric(row["Vac"], errors="coerce"))
    return {
        "name": row["Name"],
        "topology": "central" if ac_kw >= LEAST_CENTRAL_KW else "micro" if ac_kw <= MOST_MICRO_KW else "string",
        "ac_kw": ac_kw,
        "max_dc_v": float(row["Vdcmax"]),
        "mppt_min_v": float(row["Mppt_low"]),
        "mppt_max_v": float(min(row["Mppt_high"], row["Vdcmax"])),
        "ac_v": ac_v if ac_v > 0 else None,
        "phases": 1 if ac_kw < 12 and ac_v < 300 else 3,
        "efficiency": float(row["Paco"] / row["Pdco"]),
    }


MODULES = Catalogue(Module, "modules", _cec_module)
INVERTERS = Catalogue(Inverter, "inverters", _cec_inverter)

# For a design's field. Declare `modules` or `inverters`, an `InputFile`, before it.
ModuleChoice = Annotated[Module, BeforeValidator(MODULES.complete)]
InverterChoice = Annotated[Inverter, BeforeValidator(INVERTERS.complete)]
