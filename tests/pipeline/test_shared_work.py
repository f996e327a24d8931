"""What scenarios, blocks and neighbouring rows share changes no result."""

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from tamiz.economics.cashflow.case import Case, of_rows
from tamiz.economics.cashflow.lanes import LANES, PROJECT_NPV, flows_and_prices
from tamiz.economics.cashflow.statement import statements
from tamiz.pipeline.stages import finance
from tamiz.ranking.robustness import _lowest_first

from support.project import SITES

QUICK = {"robustness": {"draws": 0}, "report": {"sheets": 0}}
SCENARIOS = {
    "cheap": {"prices": {"energy_price_per_mwh": 30}},
    "dear": {"prices": {"energy_price_per_mwh": 90}},
    "costly": {"prices": {"energy_price_per_mwh": 90, "utility_pv": {"capex_per_kw": 2000}}},
    "short": {"prices": {"energy_price_per_mwh": 90}, "finance": {"lifetime_years": 12}},
}


def test_a_scenario_is_priced_as_it_is_alone_and_on_disk_as_in_memory(project, monkeypatch):
    monkeypatch.setattr(finance, "cores", lambda: 1)  # All are then priced in turn, in one job.
    together = project.run(scenarios=SCENARIOS, **QUICK).ranking
    monkeypatch.setattr(finance, "MOST_ROWS_HELD", 0)
    for name in list(SCENARIOS)[1:]:
        alone = project.run(scenarios={name: SCENARIOS[name]}, **QUICK).ranking
        own = together[together["scenario"] == name].reset_index(drop=True)
        pd.testing.assert_frame_equal(own, alone, check_exact=True)


def test_the_working_does_not_depend_on_what_else_was_cached(project):
    def working(sites, cache):
        project.cache = project.folder / cache
        project.write("sites.csv", pd.DataFrame(SITES).assign(kw=[300, 5000, 80_000]).iloc[sites])
        designs = {"pv": {"kind": "utility_pv", "capacity_dc_kw": {"column": "kw"}}, "wind": {"kind": "wind"}}
        project.run(designs=designs, **QUICK)
        return pq.read_table(project.out / "working.parquet")

    every, among_others, alone = working([0, 1, 2], "all"), working([0], "all"), working([0], "own")
    assert alone.column_names == among_others.column_names
    assert alone.column_names[4:] == sorted(alone.column_names[4:])
    sizes = [name for name in every.column_names if name.startswith("quantity:") and "[" in name]
    assert set(sizes) - set(alone.column_names), "the other sites use no other size"
    assert all((every[name].drop_null().to_numpy() > 0).all() for name in sizes)


def varied_case(rows, years=16):
    random, zeros = np.random.default_rng(0), np.zeros(rows)
    life = random.integers(5, years, rows)
    is_running = (np.arange(years) > 0) & (np.arange(years) <= life[:, None])
    lines = {name: random.uniform(0, 10, (rows, years)) * is_running for name in Case._fields[:10]}
    lines["depreciation"] *= 8 * (np.arange(years) < 4)
    shares = ("profit_share", "tax_rate", "loss_cap", "extra_depreciation", "deduction_cap", "discount_rate")
    terms = {name: random.uniform(0.05, 0.5, rows) for name in (*shares, "equity_rate")}
    terms |= {name: random.choice([0, 2, 5, 1000], rows) for name in ("loss_years", "deduction_years")}
    terms |= {name: random.uniform(1, 10, rows) for name in ("capex", "price_per_mwh", "loan", "deduction")}
    terms |= {"life_years": life, "loan_years": life, "offsets_losses": random.random(rows) < 0.2}
    return Case(**dict.fromkeys(Case._fields[:-1], zeros) | lines | terms)


def test_each_lane_has_its_own_life_and_tax():
    case = varied_case(LANES + 9)
    flows, prices, _ = flows_and_prices(case)
    stated = statements(case)
    np.testing.assert_allclose(flows[:, stated["row"], stated["year"]].T, stated[["project_flow", "equity_flow"]], 1e-9)
    even = statements(case._replace(price_per_mwh=prices[PROJECT_NPV]))
    present = even["project_flow"] / (1 + case.discount_rate[even["row"]]) ** even["year"]
    np.testing.assert_allclose(present.groupby(even["row"]).sum(), 0, atol=1e-8)
    for row in (0, 37, LANES + 8):
        np.testing.assert_array_equal(flows_and_prices(of_rows(case, slice(row, row + 1)))[1][:, 0], prices[:, row])


def test_draws_are_ordered_exactly_even_by_their_last_bits():
    random = np.random.default_rng(0)
    scores = random.normal(size=(6, 512))
    scores[:2] = [[1], [-1]] * (1 + np.finfo(float).eps * random.permutation(512))
    np.testing.assert_array_equal(_lowest_first(scores), np.argsort(scores, axis=1))
