"""The one reader of users' tables. Cells stay text until a caller asks for numbers or times."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Texts, Times
from tamiz.core.errors import InputError, shortlist, suggest
from tamiz.core.notices import Gravity
from tamiz.inputs import column_names as names
from tamiz.inputs import tidying
from tamiz.inputs.cell_units import CURRENCY_COLUMNS, UNIT_COLUMNS, unit_named_in, with_bare_numbers
from tamiz.inputs.conversion import factor_between
from tamiz.inputs.dates import UNIX_TIME, AmbiguousDates, parse_times, with_days_turned_back
from tamiz.inputs.delimited import read_delimited
from tamiz.inputs.loggers import Logger
from tamiz.inputs.near_misses import unread_warnings
from tamiz.inputs.numerals import Numbers, either_way, matches, parse_angle, parse_numbers, proven_marks
from tamiz.inputs.raw_table import RawTable
from tamiz.inputs.text import require_file
from tamiz.inputs.units import ANY, RUPEES, SHARE, currency_of, in_titles, is_of, spelled
from tamiz.inputs.units import parse as parse_unit
from tamiz.inputs.workbook import is_workbook, read_workbook

# What pandas 3 calls "str". Spelled out, because pandapower holds some users to pandas 2.
TEXT_DTYPE = pd.StringDtype("pyarrow", na_value=np.nan)
POSITIONS = ("latitude", "longitude")
HEMISPHERE_COLUMNS = ("ns", "ew", "eo", "hem", "lat", "lon")
SEXAGESIMALS = (r"(l\w+)?min(s|utes|utos)?", r"(l\w+)?se[cg](s|onds|undos)?")
SAMPLE_ROWS = 2000
POWER_NAMES = ("power", "capacity", "size", "potencia", "capacidad", "capacidade")
ON_12_HOURS = r".*[ T](0?[1-9]|1[0-2])[:.h]\d\d(:\d\d)?"
CODES = r"0\d.*|-?\d{16}.*|.*\d-|\(\d+\)|\+\d{9,}"  # The last is a telephone's.
CHANGED_AS_NUMBERS = r"\d+\.\d+0|\d+[eE]\d+"  # Parcel 12.10 is not parcel 12.1.
_NAMES_A_CODE = re.compile(r"(?i)(^|[\W_])(id|code|c[oó]digo|ref|no|n[º°]|rol|parcel[ae]?|lote?|plot|predio|apn)\W*$")
_A_CURRENCY = r"(US\$|R\$|[$€£]|\b[A-Z]{3}\b)"
_CURRENCY_OR_UNIT = re.compile("|".join([*CURRENCY_COLUMNS, *UNIT_COLUMNS, "^cur|curr?$"]))
IN_TITLES = ("power", "energy", "length/time", "money/energy")


class MissingColumns(InputError):
    """A required column is not in the header. A reader that knows other layouts may try those."""


@dataclass(frozen=True)
class Table:
    path: Path
    cells: pd.DataFrame  # text, indexed by line in the file
    decimal_point: Collection[str]  # the columns in which the kind of file or cell makes 1.234 about one
    is_workbook: bool = False
    units: Mapping[str, str] = field(default_factory=dict)  # what the header says of a column, in brackets or below
    headers: Mapping[str, str] = field(default_factory=dict)  # each column as the file names it, with its unit
    declared: Mapping[str, str] = field(default_factory=dict)  # the unit in which the reader wants a column
    titles: str = ""  # the text above the header, and the footnotes
    logger: Logger | None = None
    sums: tuple[tuple[int, str], ...] = ()  # the line and the name of each sum that was dropped
    last_sum_from: int = 0  # the first line that the last of those adds up
    title_lines: tuple[str, ...] = ()

    @property
    def columns(self) -> list[str]:
        return list(self.cells.columns)

    @property
    def lines(self) -> Ints:
        return self.cells.index.to_numpy()

    def __len__(self) -> int:
        return len(self.cells)

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def renamed(self, new_names: Mapping[str, str]) -> "Table":
        """With all that is known of each column. One whose name is taken goes."""
        kept = [name for name in self.columns if name in new_names or name not in new_names.values()]
        names = {name: new_names.get(name, name) for name in kept}
        return replace(
            self,
            cells=self.cells[kept].rename(columns=names),
            decimal_point={new for old, new in names.items() if old in self.decimal_point},
            units={new: self.units.get(old, "") for old, new in names.items()},
            headers={new: self.header(old) for old, new in names.items()},
            declared={new: self.declared[old] for old, new in names.items() if old in self.declared},
        )

    def take(self, rows: Mask | Ints) -> "Table":
        return replace(self, cells=self.cells.iloc[rows])

    def without(self, *columns: str) -> "Table":
        """Those that it lacks are passed over."""
        return replace(self, cells=self.cells.drop(columns=list(columns), errors="ignore"))

    def header(self, column: str) -> str:
        return self.headers.get(column, column)

    def use(self, *columns: str) -> None:
        """Counts these as used. Asking for a column's text, numbers or times does so too."""
        notices.use_columns(self.path, map(self.header, columns))

    def doubt_columns(self, like: str, advice: str, even_if_level: bool = True) -> None:
        """Names each column that would change the result, and that the reader cannot apply. `like` is of its key.

        A column of one number counts `even_if_level`.
        """
        for column in (name for name in self.columns if name not in self.declared and re.search(like, names.key(name))):
            if self.cells[column].nunique() > 1 or (even_if_level and self.holds_numbers(column)):
                message = f"{self.path}: the column '{self.header(column)}' is not read. {advice}."
                notices.warn(message, Gravity.DOUBTFUL, "unread columns")

    def stated_unit(self, column: str) -> str:
        """In brackets, in the row below, or within the name."""
        return names.stated_unit(self.header(column), self.units.get(column, ""))

    def in_units(self, stated: Mapping[str, str]) -> "Table":
        """As if the header had stated these."""
        return replace(self, units={**self.units, **stated})

    def currency(self, column: str) -> str:
        stated = parse_unit(self.stated_unit(column))
        return stated.currency if stated else ""

    def factor(self, column: str, unit: str = "") -> float:
        """From the column's stated unit to this one, by default the declared one."""
        unit = unit or self.declared.get(column, "")
        if unit == ANY:
            return 1.0
        return factor_between(str(self.path), self.header(column), self.units.get(column, ""), column, unit)

    def with_own_units(self) -> "Table":
        """For a reader that itself converts, by `units`, the columns that declare none."""
        return replace(self, declared=dict.fromkeys(self.columns, ANY) | dict(self.declared))

    def text(self, column: str) -> Texts:
        self.use(column)
        return self.cells[column].to_numpy(dtype=object)

    def numbers(self, column: str, low: float = -np.inf, high: float = np.inf, unit: str = "") -> Floats:
        """The column in `unit`, by default the declared one. NaN where a cell is blank. The limits are in that unit.

        Money in a stated currency must be in the study's. To exchange it, ask for `money`.
        """
        values, currency = self.money(column, low, high, unit)
        if currency:
            notices.take_as_own_currency(f"{self.path}: '{self.header(column)}'", currency)
        return values

    def money(self, column: str, low: float = -np.inf, high: float = np.inf, unit: str = "") -> tuple[Floats, str]:
        """As `numbers`, with the currency that the header states, if any."""
        self.use(column)
        unit = unit or self.declared.get(column, "")
        factor = self.factor(column, unit)
        is_small = max(-low, high) < 1000 * factor
        found = self._numbers(column, is_small)
        if found.unreadable.any():
            self._refuse_several_currencies(column)
        if found.unreadable.any() and (unsigned := self._without_sign(column, unit)):
            return unsigned.money(column, low, high, unit)
        written_in = "" if unit == ANY else self.stated_unit(column) or unit
        fix = f"Write it in {spelled(written_in)}, as digits" if is_of(written_in, IN_TITLES) else "Write digits"
        self.refuse(column, found.unreadable, f"is not a number. {fix}, with one decimal mark")
        values = self._certain(column, found)
        if not is_small:
            self._doubt_marks(column, values)
        currency = "" if unit == ANY else self.currency(column)
        return self._within(column, values if factor == 1 else values * factor, low, high), currency

    def _refuse_several_currencies(self, column: str) -> None:
        signs = self.cells[column].str.extract(_A_CURRENCY)[0].fillna("")
        is_money = signs.map(lambda sign: sign == "$" or bool(currency_of(sign))).to_numpy(bool)
        if signs[is_money].nunique() > 1:
            why = "is in one of several currencies. Convert them, or in a budget add a column 'currency'"
            self.refuse(column, is_money & (signs != signs[is_money].mode()[0]).to_numpy(bool), why)

    def _without_sign(self, column: str, unit: str) -> "Table | None":
        """A spreadsheet saves a cell as it shows it: money with `$`, and a share with `%`."""
        wanted = parse_unit(self.declared.get(column, "") if unit == ANY else unit)
        cells = self.cells[column]
        if wanted and wanted.is_money and cells.str.contains("$", regex=False).any():
            bare = cells.str.replace(r"^([-(]?)\$ ?|^\$$| ?\$$", r"\1", regex=True)
            return None if bare.equals(cells) else replace(self, cells=self.cells.assign(**{column: bare}))
        if wanted and wanted.dimension == SHARE and unit != ANY and cells.str.fullmatch(r"([^%]*\d ?%)?").all():
            bare = cells.str.replace(r" ?%$", "", regex=True)
            return replace(self, cells=self.cells.assign(**{column: bare})).in_units({column: "%"})
        return None

    def holds_numbers(self, column: str) -> bool:
        """Whether most of its filled cells are numbers."""
        found = (self._without_sign(column, "$") or self)._numbers(column)
        return bool((np.isfinite(found.values) | found.ambiguous).sum() > found.unreadable.sum())

    def rough_numbers(self, column: str) -> Floats:
        """To judge a column that is not read: as written, and NaN where a cell is no sure number."""
        return (self._without_sign(column, "$") or self)._numbers(column).values

    def degrees(self, column: str, hemispheres: str, low: float, high: float) -> Floats:
        """An angle, decimal or in degrees, minutes and seconds. `hemispheres` are the letters that it may carry."""
        self.use(column)
        if not names.fits("latitude", self.units.get(column, "")):
            raise InputError(f"{self.path}: '{self.header(column)}' must be in degrees. Convert it, and its name.")
        found = self._numbers(column, small=True)
        values, other = found.values, found.unreadable
        values[other] = [parse_angle(text, hemispheres) for text in self.cells[column][other]]
        example = f"-33.45 or 33°27'00\"{hemispheres[1]}"
        self.refuse(column, other & np.isnan(values), f"is not a number or an angle. Write it as {example}")
        return self._within(column, values, low, high)

    def inferred(self, column: str) -> pd.Series:
        """Numbers where every cell is one, else text. Codes such as 007 stay text. Blanks are null."""
        found, cells = self._numbers(column), self._arrow(column)
        codes = CODES + "|" + CHANGED_AS_NUMBERS if _NAMES_A_CODE.search(self.header(column)) else CODES
        if found.unreadable.any() or matches(cells, codes).any():
            text = self.cells[column].reset_index(drop=True)
            return text.mask(text == "")
        is_whole = matches(cells, r"-?\d*").all()
        self._doubt_marks(column, found.values)
        return pd.Series(self._certain(column, found), dtype="Int64" if is_whole else np.float64)

    def times(self, column: str, why_not: str = "is not a time. Write it as 2024-01-31 14:00") -> Times:
        """The column as UTC. A stamp without an offset is taken as UTC, unless the header gives one."""
        self.use(column)
        try:
            stamps = parse_times(self._arrow(column), self.units.get(column, ""))
        except AmbiguousDates as error:
            shows = self.cells[column].str.lower().str.startswith(error.args[0]).to_numpy()
            raise InputError(
                f"{self.path}, line {self.lines[shows.argmax()]}: {column} '{error.args[0]}' is ambiguous: no date "
                f"shows whether day or month comes first. Write 2024-01-31, or name the column '{column} (dd/mm/yyyy)'"
                f" or '{column} (mm/dd/yyyy)'."
            ) from None
        self.refuse(column, np.isnat(stamps), why_not)
        self._refuse_12_hour_clock(column, stamps)
        if (turned := with_days_turned_back(stamps)) is None:
            return stamps
        notices.warn(
            f"{self.path}: day and month are swapped in its dates up to the 12th, as a spreadsheet may do. "
            "They are read in the order of the rows.",
            Gravity.DOUBTFUL,
        )
        return turned

    def _refuse_12_hour_clock(self, column: str, stamps: Times) -> None:
        hours = np.bincount(stamps.astype("datetime64[h]").astype(np.int64) % 24)
        if np.count_nonzero(hours) != 12 or not matches(self._arrow(column), ON_12_HOURS).all():
            return
        repeats = pd.Index(stamps).duplicated()
        if repeats.any():
            raise InputError(
                f"{self.path}: its hours run from 1 to 12 with no AM or PM, so '{self.cells[column][repeats].iloc[0]}' "
                "comes twice. Save its times as 13:00 or as 1:00 PM."
            )

    def has_zone(self, column: str) -> Mask:
        """The stamps that say which clock they are on, by themselves or through the header."""
        in_header = re.search("utc|gmt", self.units.get(column, ""), re.IGNORECASE) is not None
        zoned = r"(?i).*[:.t]\d[\d:.,]*(?: ?[ap]\.? ?m\.?)? ?(?:z|utc|gmt|(?:utc|gmt)?[-+−]\d[\d:]*)|" + UNIX_TIME
        return matches(self._arrow(column), zoned) | in_header

    def refuse(self, column: str, bad: Mask, why: str) -> None:
        """Raise an error that names the first of the `bad` cells, if there is one."""
        if bad.any():
            first, *others = dict.fromkeys(self.lines[bad])
            also = f" Likewise lines {shortlist(others)}." if others else ""
            cell = "".join(c if c.isprintable() else " " for c in self.cells[column].iloc[int(np.argmax(bad))][:80])
            raise InputError(f"{self.path}, line {first}: {column} '{cell}' {why}.{also}")

    def _arrow(self, column: str) -> pa.Array:
        cells = pa.array(self.cells[column])
        return cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else cells

    @cached_property
    def _decimal_marks(self) -> set[str]:
        """A workbook's stored numbers say nothing of how its text was typed."""
        return proven_marks(map(self._arrow, self.columns)) - ({"."} if self.is_workbook else set())

    def _numbers(self, column: str, small: bool = False) -> Numbers:
        usual_mark = "." if column in self.decimal_point else ""
        return parse_numbers(self._arrow(column), usual_mark, lambda: self._decimal_marks, small)

    def _certain(self, column: str, found: Numbers) -> Floats:
        why = "is ambiguous: its mark may be for decimals or for thousands. Drop the mark, or add a fourth decimal"
        self.refuse(column, found.ambiguous, why)
        return found.values

    def _doubt_marks(self, column: str, values: Floats) -> None:
        """Warns where 1.050 was read as about one, and little speaks for that."""
        cells = self._arrow(column)
        if not (abs(values[:SAMPLE_ROWS] % 1) > 0).any() or proven_marks([cells[:SAMPLE_ROWS]]):
            return
        doubtful = matches(cells, either_way(".,")) & (abs(values) < 1000)
        if not doubtful.any() or proven_marks([cells]):
            return
        if column in self.decimal_point:  # 850 beside 1.050
            is_doubted = bool((abs(values[~doubtful]) >= 100).any() and np.nanmax(abs(values[doubtful])) < 100)
        else:  # Positions are pasted from a map, in its convention and not the table's.
            is_doubted = not proven_marks(self._arrow(name) for name in self.columns if name not in POSITIONS)
        if is_doubted:
            first = int(doubtful.argmax())
            notices.warn(
                f"{self.path}, line {self.lines[first]}: {self.header(column)} '{cells[first]}' is read as "
                f"{values[first]:g}, but its mark may be for thousands. If so, drop the mark; if not, add a decimal.",
                Gravity.DOUBTFUL,
                "thousands marks",
            )

    def _within(self, column: str, values: Floats, low: float, high: float) -> Floats:
        self.refuse(column, (values < low) | (values > high), f"is outside {low:g} to {high:g}. Correct it")
        return values


def read_table(
    path: Path,
    required: Sequence[str] = (),
    aliases: names.Aliases | None = None,
    units: Mapping[str, str] | None = None,
    reshape: Callable[[RawTable], RawTable] | None = None,
    in_blocks: bool = False,
) -> Table:
    """Read a CSV file or a workbook.

    Columns that are `required`, or in `aliases`, get that name however they are spelled. Others keep their own.
    A name such as `power_kw` declares its unit; `units` declares those of other names, such as `$` or `pu`.
    `Table.numbers` converts to it. Every column is reported as unused until its cells are asked for.
    A table that may be printed `in_blocks`, side by side, has their rows one below another.
    """
    wanted = names.Wanted(required, aliases or {}, units or {})
    sheet = (read_workbook if is_workbook(require_file(path)) else read_delimited)(path, wanted)
    sheet = tidying.without_repeated_headers(tidying.without_empty_rows(sheet))
    sheet = tidying.upright(sheet, wanted)
    sheet = tidying.without_sums(tidying.without_footnotes(sheet))
    sheet = tidying.with_whole_header(sheet, wanted)
    sheet, units_below = tidying.without_units_row(sheet)
    if in_blocks:
        sheet, units_below = tidying.with_blocks_stacked(sheet, units_below)
    sheet = tidying.with_months_named(sheet, wanted)
    sheet, units_below = with_bare_numbers(sheet, units_below, wanted, is_series=reshape is not None)
    sheet = tidying.with_positions_split(sheet, wanted)
    units_below = [*units_below, *[""] * (len(sheet.header) - len(units_below))]
    # Names are matched with the unit below them, but keep their own spelling.
    stated = [_with_unit(path, name, unit) for name, unit in zip(sheet.header, units_below, strict=True)]
    own = dict(zip(stated, sheet.header, strict=True))
    sheet = replace(sheet, header=stated)
    if reshape or "time" in wanted.own_keys:
        sheet = (reshape or tidying.with_joined_time)(sheet)
    found = wanted.find(sheet.header)
    header = [own.get(name, name) for name in sheet.header]
    _check_header(path, header, found, required, in_blocks)
    if not len(sheet.lines):
        raise InputError(f"{path} has no rows below its header. Add some.")
    for name, place in found.items():
        header[place] = name
    cells = {name: pd.array(text, TEXT_DTYPE) for name, text in zip(header, sheet.columns, strict=True) if name}
    table = Table(
        path,
        pd.DataFrame(cells, sheet.lines),
        set(compress(header, sheet.decimal_point)),
        sheet.is_workbook,
        units={name: names.split_unit(text)[1] for name, text in zip(header, sheet.header, strict=True)},
        headers=dict(zip(header, sheet.header, strict=True)),
        declared={name: wanted.unit_of(name) for name in found if wanted.unit_of(name)},
        titles=sheet.titles,
        logger=sheet.logger,
        sums=sheet.sums,
        last_sum_from=sheet.last_sum_from,
        title_lines=sheet.title_lines,
    )
    _doubt_hidden(path, sheet)
    _doubt_shared_signs(table)
    notices.offer_columns(path, unread_warnings(path, sheet, wanted, found))
    if "latitude" in found:
        _doubt_currency_of_places(table)
    return _with_hemispheres(_with_units_of_titles(table if reshape else _with_unit_of_column(table)))


def _with_unit_of_column(table: Table) -> Table:
    """A column `unit` that says MWh throughout is of the one column of energy, if that states none."""
    for column in (name for name in table.columns if names.key(name) in UNIT_COLUMNS):
        text, *others = table.cells[column].unique()
        unit = parse_unit(text)
        if others or unit is None or unit.dimension not in IN_TITLES:
            continue
        alike = [name for name, declared in table.declared.items() if is_of(declared, [unit.dimension])]
        if len(alike) == 1 and not table.stated_unit(alike[0]):
            table.use(column)
            return table.in_units({alike[0]: text})
    return table


def _doubt_shared_signs(table: Table) -> None:
    """`C$` is written in Canada and in Nicaragua, and `Rs` in much of South Asia."""
    beside = (name for name in table.columns if names.key(name) in (*CURRENCY_COLUMNS, *UNIT_COLUMNS))
    cells = (text for name in beside for text in table.cells[name].unique()[:SAMPLE_ROWS])
    said = " ".join([table.titles, *table.headers.values(), *cells])
    reads_money = any(unit == ANY or "$" in unit for unit in table.declared.values())
    if reads_money and (RUPEES.search(said) or re.search(r"(?i)\bpais[ae] ?(/|per)", said)):
        message = f"{table.path}: Rs is taken as the study's currency. If it is another, write INR or PKR."
        notices.warn(message, Gravity.DOUBTFUL, "units that are not applied")
        notices.excuse_in_currency(message, "INR", "PKR", "LKR", "NPR")
    if re.search(r"(?<![A-Za-z])C\$", said):
        message = f"{table.path}: C$ is taken as the study's currency. If it is another, write CAD or NIO."
        notices.warn(message, Gravity.DOUBTFUL, "units that are not applied")
        notices.excuse_in_currency(message, "CAD", "NIO")


def _doubt_currency_of_places(table: Table) -> None:
    """Other remarks on a place are the user's own."""
    for column in (name for name in table.columns if _CURRENCY_OR_UNIT.search(names.key(name))):
        texts = table.cells[column].unique()[:SAMPLE_ROWS]
        rates = {text for text in texts if "/" in text and (unit := parse_unit(text)) and unit.is_money}
        if currencies := sorted({*map(currency_of, texts), *rates} - {""}):
            message = (
                f"{table.path}: the column '{column}' says '{shortlist(currencies)}', but is not read, and those rows "
                "count as they stand. Correct or remove them."
            )
            notices.offer_columns(table.path, {table.header(column): message})
            notices.excuse_in_currency(message, currencies[0] if len(currencies) == 1 else "")


def _doubt_hidden(path: Path, sheet: RawTable) -> None:
    if hidden := sorted(sheet.hidden_lines.intersection(sheet.lines.tolist()) if sheet.hidden_lines else ()):
        notices.warn(
            f"{path}: its hidden or filtered rows are read with the others: {shortlist(hidden)}. "
            "Delete those that do not count.",
            Gravity.DOUBTFUL,
        )
    if struck := sorted(sheet.struck_lines.intersection(sheet.lines.tolist()) if sheet.struck_lines else ()):
        notices.warn(
            f"{path}: its struck-through rows are read with the others: {shortlist(struck)}. "
            "Delete those that do not count.",
            Gravity.DOUBTFUL,
        )


def _with_minutes_beside(table: Table) -> Table:
    """Whole degrees, with their minutes and perhaps seconds in the next columns."""
    for name in (name for name in POSITIONS if name in table):
        following = table.columns[table.columns.index(name) + 1 :]
        for beside, part in zip(following, SEXAGESIMALS, strict=False):
            cells = table.cells[name]
            if not (re.fullmatch(part, names.key(beside)) and cells.str.fullmatch(r"([-−]?\d+(:\d+)?)?").all()):
                break
            table.use(beside)
            joined = cells.where(table.cells[beside] == "", cells + ":" + table.cells[beside])
            table = replace(table, cells=table.cells.assign(**{name: joined}).drop(columns=beside))
    return table


def _with_letters_beside(table: Table) -> Table:
    """`33.2` with `S` in the next column."""
    for name, beside in zip(table.columns, table.columns[1:], strict=False):
        letters = table.cells[beside]
        is_sign = name in POSITIONS and names.key(beside).startswith(HEMISPHERE_COLUMNS)
        if is_sign and letters.str.fullmatch("[NSEWO]").all() and table.cells[name].str.fullmatch(r"[\d.,:]+").all():
            table.use(beside)
            table = replace(table, cells=table.cells.assign(**{name: table.cells[name] + " " + letters}))
    return table


def _with_hemispheres(table: Table) -> Table:
    """Under `Latitud Sur`, 33.2 is -33.2. A column that has signs of its own, and a cell with a letter, keep theirs."""
    table = _with_letters_beside(_with_minutes_beside(table))
    for name in (name for name in POSITIONS if name in table and names.is_south_or_west(name, table.header(name))):
        cells = table.cells[name]
        if not cells.str.match("[-−–]").any():
            cells = cells.mask(cells.str.fullmatch(r"\d[^A-Za-z]*"), "-" + cells)
        table = replace(table, cells=table.cells.assign(**{name: cells})).in_units({name: "degrees"})
    return table


def _with_units_of_titles(table: Table) -> Table:
    """`Power curve (MW)` gives its unit to the one column of power that states none. So does `Nota: potencia en MW`."""
    stated = {}
    for dimension in IN_TITLES if table.titles else ():
        alike = [name for name, unit in table.declared.items() if is_of(unit, [dimension])]
        text = in_titles(table.titles, [dimension])
        if text and len(alike) == 1 and not table.stated_unit(alike[0]):
            stated[alike[0]] = text
    headers = dict(table.headers)
    for name in (name for name in table.columns if table.titles and name not in stated and not table.stated_unit(name)):
        is_own_power = name not in table.declared and names.key(name) in POWER_NAMES
        if text := unit_named_in(table.titles, table.header(name)) or is_own_power * in_titles(table.titles, ["power"]):
            stated[name], headers[name] = text, headers[name] if name in table.declared else f"{name} ({text})"
    return replace(table.in_units(stated), headers=headers)


def _with_unit(path: Path, name: str, below: str) -> str:
    in_name, under = parse_unit(names.split_unit(name)[1]), parse_unit(below)
    if in_name and under:
        is_same = below == "$" or in_name.factor_to(under) == 1
        if not is_same or len({in_name.currency, under.currency} - {""}) > 1:
            raise InputError(f"{path}: '{name}' has {below} in the row below it. Correct one.")
    is_said = below == names.split_unit(name)[1] or (in_name and under)
    return f"{name} ({below})" if name and below and not is_said else name


def _check_header(
    path: Path, header: list[str], found: dict[str, int], required: Sequence[str], in_blocks: bool
) -> None:
    named = [name for name in header if name]
    if not any(map(str.isalpha, "".join(named))):
        example = f", such as {', '.join(required)}" if required else ""
        raise InputError(f"{path} has no header. Add a first row that names its columns{example}.")
    missing = [name for name in required if name not in found]
    if missing:
        shown = [name[:60] for name in named]
        raise MissingColumns(*(f"{path} needs a column '{name}'. {suggest(name, shown)}" for name in missing))
    spellings = Counter(map(names.key, named))
    repeated = [name for name, count in Counter(named).items() if count > 1]
    repeated += [header[place] for place in found.values() if spellings[names.key(header[place])] > 1]
    if repeated:
        fix = "Rename or remove one" + in_blocks * ". If they are blocks of one table, give each the same columns"
        raise InputError(f"{path}: the header repeats {shortlist(sorted(set(repeated)))}. {fix}.")
