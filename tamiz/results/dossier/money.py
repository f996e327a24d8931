"""The dossier's cash flow, debt and sensitivities."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from markupsafe import Markup

from tamiz.economics.cashflow.statement import EQUITY_PARTS, PROJECT_PARTS, SHARED_PARTS, cash_by_year, statement
from tamiz.economics.pricing import price_projects
from tamiz.results.dossier import charts
from tamiz.results.dossier.markup import figure, joined, note, section, table
from tamiz.results.dossier.words import Words, declared
from tamiz.results.explain.operation import revenue_by_source
from tamiz.results.explain.row import Row
from tamiz.results.explain.swings import with_swings
from tamiz.storage.parquet import read_frame
from tamiz.study.sweeps import DEFAULT_SWING, STANDARD_INPUTS

INDICATORS = (
    *("capex", "opex_per_year", "revenue_per_year", "capture_price_per_mwh"),
    *("bill_without_per_year", "bill_with_per_year", "savings_per_year", "lcoe_per_mwh", "storage_cost_per_mwh"),
    *("breakeven_price_per_mwh", "npv", "irr", "payback_years"),
)
DEBT_FACTS = (
    *("debt", "equity", "equity_npv", "equity_irr", "equity_payback_years", "min_dscr", "mean_dscr", "sizing_dscr"),
    *("llcr", "equity_breakeven_price_per_mwh", "bid_debt"),
)
SWUNG = ("npv", "lcoe_per_mwh")
MOST_SWINGS = 12
Swings = dict[str, tuple[float, float]]  # by input, widest first: the result with it low, and with it high


@dataclass(frozen=True)
class Sensitivity:
    standard: dict[str, Swings]  # by indicator, with each usual input moved by DEFAULT_SWING
    own: dict[str, Swings]  # those that the study asked for


def sensitivity_of(row: Row) -> Sensitivity:
    columns = price_projects(with_swings(row.projects)).columns
    standard = {name: _widest_first(list(STANDARD_INPUTS), columns[name][1:].reshape(-1, 2)) for name in SWUNG}
    if "tornado.parquet" not in row.results.record["files"]:
        return Sensitivity(standard, {})
    filters = [(name, "==", row.result[name]) for name in ("scenario", "site_id", "design")]
    found = read_frame(row.results.folder / "tornado.parquet", filters=filters)
    lines = {name: found[found["indicator"] == name] for name in SWUNG}
    own = {name: _widest_first(list(each["input"]), each[["low", "high"]].to_numpy()) for name, each in lines.items()}
    return Sensitivity(standard, own)


def _widest_first(inputs: list[str], ends: np.ndarray) -> Swings:
    """Without those that move nothing."""
    width = np.nan_to_num(abs(ends[:, 1] - ends[:, 0]), posinf=0)
    order = np.argsort(-width, kind="stable")[:MOST_SWINGS]
    return {inputs[at]: (ends[at, 0], ends[at, 1]) for at in order if width[at] > 1e-9 * abs(ends[at, 0])}


def _facts(say: Words, title: str, row: Row, names: tuple[str, ...]) -> Markup:
    known = row.result.reindex(names).dropna().to_dict()
    lines = [(say.column(name), say.value(name, value)) for name, value in known.items()]
    return table(title, [say("figure"), say("value")], lines)


def _scale(say: Words, largest: float, most_shown: float) -> tuple[float, str]:
    """What to divide amounts by so that they stay short, and their unit then."""
    if largest < most_shown:
        return 1, say.currency
    return (
        (1e3, say("in_thousands", say.currency))
        if largest < 1e3 * most_shown
        else (1e6, say("in_millions", say.currency))
    )


def _yearly(
    say: Words, title: str, name: str, amounts: pd.DataFrame, more: dict[str, list[str]] | None = None
) -> Markup:
    """`amounts` is by year, under its headings. Columns with nothing in them are left out."""
    amounts, more = amounts.loc[:, amounts.abs().max() > 0.005], more or {}
    divisor, unit = _scale(say, amounts.abs().max().max(), 1e7)
    cells = [[say.number(value, 0) for value in column] for column in (amounts.to_numpy().T / divisor).tolist()]
    lines = zip(map(say.number, amounts.index), *cells, *more.values(), strict=True)
    return table(f"{title}, {unit}", [say.column("year"), *amounts.columns, *more], lines, name=name)


def cash_section(say: Words, row: Row) -> Markup:
    cash = cash_by_year(row.appraisal.case).set_index("year")
    flow = cash["project_cash"].to_numpy()
    divisor, unit = _scale(say, max(abs(flow.cumsum()).max(), abs(flow).max()), 1e4)
    series = {say("in_the_year"): flow / divisor, say("so_far"): flow.cumsum() / divisor}
    chart = charts.columns(
        say, say("project_cash"), unit, [say.number(year) for year in cash.index], series, charts.WIDE
    )
    sources = revenue_by_source(row.appraisal.income)
    revenue = [(say.name("revenue", source), say.money(amount)) for source, amount in sources.items()]
    parts = cash[[*SHARED_PARTS, *PROJECT_PARTS, "project_cash"]].rename(columns=say.column)
    return section(
        "cash",
        say("cash_flow"),
        _facts(say, say("indicators"), row, INDICATORS),
        table(say("revenue_by_source"), [say("figure"), say("value")], revenue) if len(revenue) > 1 else "",
        figure(say("project_cash"), chart),
        _yearly(say, say("project_cash"), "project-cash", parts),
        note(say("cash_note")),
    )


def debt_section(say: Words, row: Row) -> Markup:
    case = row.appraisal.case
    if not case.loan[0]:
        return section("debt", say("debt"), note(say("no_debt")))
    cash, years = cash_by_year(case).set_index("year"), statement(case)
    repaying = years[years["interest"] + years["principal"] > 0]
    divisor, unit = _scale(say, (repaying["interest"] + repaying["principal"]).max(), 1e4)
    series = {say.column(name): repaying[name].to_numpy() / divisor for name in ("principal", "interest")}
    labels = [say.number(year) for year in repaying.index]
    owner = cash[[*EQUITY_PARTS, "equity_cash"]].rename(columns=say.column)
    owner.insert(0, say("before_financing"), cash[list(SHARED_PARTS)].sum(axis=1))
    cover = {say("cover"): [say.number(ratio, 2) for ratio in years["debt_cover"]]}
    return section(
        "debt",
        say("debt"),
        _facts(say, say("loan_and_owner"), row, DEBT_FACTS),
        figure(say("debt_service"), charts.columns(say, say("debt_service"), unit, labels, series, charts.WIDE)),
        _yearly(say, say("owner_cash"), "owner-cash", owner, cover),
        note(say("cover_note")),
    )


def sensitivity_section(say: Words, row: Row, sensitivity: Sensitivity) -> Markup:
    swing = say.percent(DEFAULT_SWING, 0)
    usual = _tornadoes(say, row, sensitivity.standard, [say("lower_by", swing), say("higher_by", swing)])
    own = _tornadoes(say, row, sensitivity.own, [say("study_low"), say("study_high")])
    return section("sensitivity", say("sensitivity"), usual, own, note(say("sensitivity_note")) if usual or own else "")


def _input_name(say: Words, key: str) -> str:
    """A usual input, or a key of the study."""
    return next((say(each) for each in (f"input_{key}", f"key_{key}") if each in declared()), say.key(key) or key)


def _tornadoes(say: Words, row: Row, by_indicator: dict[str, Swings], sides: list[str]) -> Markup:
    figures = []
    for name, swings in by_indicator.items():
        if swings and np.isfinite(base := row.result[name]):
            largest = np.abs(list(swings.values())).max()
            divisor, unit = _scale(say, largest, 1e5) if name == "npv" else (1, f"{say.currency}/MWh")
            named = {_input_name(say, key): (low / divisor, high / divisor) for key, (low, high) in swings.items()}
            title = f"{say.column(name)}, {unit}"
            figures.append(figure(title, charts.tornado(title, base / divisor, named, sides, say.number)))
    return joined(figures)
