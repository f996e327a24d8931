"""A scenario's rows: each site's winners and the portfolio's projects, with each kind's totals."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.flags import SEPARATOR
from tamiz.results.report.source import Source

MOST_CURVE_POINTS = 400
NUMBERS = [
    *("site_rank", "capacity_kw", "potential_kw", "energy_p50_mwh", "energy_p90_mwh", "capacity_factor"),
    *("lcoe_per_mwh", "capex", "npv", "irr", "payback_years", "discount_rate"),
]
USED = ["real_discount_rate", "capture_price_per_mwh", "degradation_per_year", "energy_uncertainty"]
CHANCES = ["chance_in_top", "rank_p05", "rank_p95"]
IDENTITY = ["site_id", "design"]
CURVE = ["lcoe_per_mwh", "cumulative_capacity_kw", "cumulative_connectable_kw"]
SUMMED = ["potential_kw", "allotted_kw", "connectable_kw"]


def ranked_rows(source: Source, scenario: str, ids: pd.Index, most: int) -> dict[str, Any]:
    """At most `most` winners are listed, and the same number of each kind. The totals are of all."""
    own = ("scenario", "==", scenario)
    rank_by = source.settings[scenario]["rank_by"]
    rank_by = rank_by if isinstance(rank_by, str) else "score"
    numbers = list(dict.fromkeys([*NUMBERS, rank_by]))
    labels = [*IDENTITY, "kind", "currency", "flags", "resource_basis"]
    wanted = list(dict.fromkeys([*labels, *numbers, *USED, "opex_per_year", "debt"]))

    winners = source.table("ranking", own, ("is_best_design", "==", True), columns=wanted)
    winners = winners.append_column("order", pa.array(np.arange(1, len(winners) + 1)))
    kind = coded(winners["kind"])
    of_kind = {name: np.flatnonzero(kind["code"] == code) for code, name in enumerate(kind["values"])}
    most_of_kind = max(most // max(len(of_kind), 1), 1)
    listed = np.sort(np.concatenate([np.zeros(0, int), *(places[:most_of_kind] for places in of_kind.values())]))
    rows, is_built = _with_portfolio(source, scenario, winners, listed)
    chances = source.table("robustness", own, columns=[*IDENTITY, *CHANCES]).drop_null()
    values = {name: _floats(rows[name]) for name in ["order", *numbers]}
    if len(chances):
        place = _places(rows, chances)
        values |= {name: np.append(_floats(chances[name]), np.nan)[place] for name in CHANCES}

    curves = source.table("supply_curve", own, columns=["kind", "site_id", *CURVE, *SUMMED, "mwh_per_kw"])
    currency = winners["currency"][0].as_py() if len(winners) else source.settings[scenario]["prices"]["currency"]
    return {
        "currency": currency,
        "rank_by": rank_by,
        "rows": {
            "site": ids.get_indexer(rows["site_id"].to_numpy()),
            "is_built": is_built.astype(np.int64),
            "texts": {name: coded(rows[name]) for name in ("kind", "design", "flags")},
            "numbers": {name: _whole(each) if _is_rank(name) else each for name, each in values.items()},
        },
        "totals": {name: _totals(winners, places) | _supply(curves, name, ids) for name, places in of_kind.items()},
    }


def _with_portfolio(source: Source, scenario: str, winners: pa.Table, listed: Ints) -> tuple[pa.Table, Mask]:
    """The winners at the `listed` places or in the portfolio, then its other projects; and which rows it builds."""
    own = ("scenario", "==", scenario)
    built = source.table("portfolio", own, columns=IDENTITY)
    if not len(built):
        return winners.take(listed), np.zeros(len(listed), bool)
    at_sites = ("site_id", "in", built["site_id"].to_pylist())
    others = source.table("ranking", own, at_sites, ("is_best_design", "==", False), columns=winners.column_names)
    others = others.filter(_places(others, built) >= 0).cast(winners.schema)
    rows = pa.concat_tables([winners.take(np.union1d(listed, np.flatnonzero(_places(winners, built) >= 0))), others])
    return rows, _places(rows, built) >= 0


def _places(rows: pa.Table, among: pa.Table) -> Ints:
    """Where each row's site and design stand in `among`, or -1."""
    keys = [
        pc.binary_join_element_wise(*(table[name].cast(pa.string()) for name in IDENTITY), "\0")
        for table in (rows, among)
    ]
    return pc.index_in(*keys).fill_null(-1).to_numpy()


def coded(texts: pd.Series | pa.ChunkedArray) -> dict[str, Any]:
    """Each text once, and for each line its place among them, or -1."""
    if isinstance(texts, pd.Series):
        code, distinct = pd.factorize(texts)
        return {"code": code, "values": [str(text) for text in distinct]}
    encoded = texts.cast(pa.string()).combine_chunks().dictionary_encode()
    return {"code": encoded.indices.fill_null(-1).to_numpy(), "values": encoded.dictionary.to_pylist()}


def _floats(column: pa.ChunkedArray) -> Floats:
    """With NaN for null."""
    return column.cast(pa.float64()).to_numpy()


def _is_rank(name: str) -> bool:
    return name == "order" or "rank" in name


def _whole(ranks: Floats) -> Ints:
    """Packing never rounds whole numbers. 0 is none."""
    return np.nan_to_num(ranks).astype(np.int64)


def _totals(winners: pa.Table, places: Ints) -> dict[str, Any]:
    """Of the winners at these places. `used` has the least and the greatest of each value that priced them."""

    def own(name: str) -> Floats:
        return _floats(winners[name])[places]

    capacity_kw, capex = (np.where(own(name) > 0, own(name), np.nan) for name in ("capacity_kw", "capex"))
    used = {name: own(name) for name in ("discount_rate", *USED)} | {
        "capex_per_kw": own("capex") / capacity_kw,
        "opex_per_kw_year": own("opex_per_year") / capacity_kw,
        "debt_share": own("debt") / capex,
    }
    flags: Counter[str] = Counter()
    counted = pc.value_counts(winners["flags"].take(places).drop_null()).to_pylist()
    for each in sorted(counted, key=lambda each: -each["counts"]):
        flags.update(dict.fromkeys(filter(None, each["values"].split(SEPARATOR)), each["counts"]))
    is_raw = pc.equal(winners["resource_basis"].cast(pa.string()), "raw").fill_null(False).to_numpy()
    return {
        "count": len(places),
        "paying": int((own("npv") >= 0).sum()),
        "uncorrected": int(is_raw[places].sum()),
        "flags": dict(flags),
        "used": {name: [np.nanmin(each), np.nanmax(each)] for name, each in used.items() if not np.isnan(each).all()},
    }


def _supply(curves: pa.Table, kind: str, ids: pd.Index) -> dict[str, Any]:
    curve = curves.filter(pc.equal(curves["kind"].cast(pa.string()), kind))
    places = np.linspace(0, len(curve) - 1, min(len(curve), MOST_CURVE_POINTS))
    kept = curve.take(np.unique(places.round().astype(int)))
    return {
        "curve": {"site": ids.get_indexer(kept["site_id"].to_numpy())} | {name: _floats(kept[name]) for name in CURVE},
        "potential_mwh": _sum(_floats(curve["potential_kw"]) * _floats(curve["mwh_per_kw"])),
        **{name: _sum(_floats(curve[name])) for name in SUMMED},
    }


def _sum(values: Floats) -> float:
    """NaN where none is known."""
    return np.nan if np.isnan(values).all() else np.nansum(values)
