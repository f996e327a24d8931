import numpy as np
import pandas as pd
import pytest

from tamiz import InputError

from support.project import PV, SITES, WIND

DESIGNS = {"pv": PV | {"tilt_deg": [0, 25, 60]}, "wind": WIND}


def test_ranks_follow_the_contract(project):
    ranking = project.run(designs=DESIGNS, scenarios={"a": {}, "b": {"rank_by": "npv"}}).ranking
    for rows, column, rising in zip(
        dict(list(ranking.groupby("scenario"))).values(), ("lcoe_per_mwh", "npv"), (1, -1), strict=True
    ):
        assert rows["rank"].tolist() == list(range(1, 13))
        assert (rows[column] * rising).is_monotonic_increasing
        assert rows["is_best_design"].tolist() == (~rows.duplicated(["site_id", "kind"])).tolist()
        assert rows.query("is_best_design").groupby("kind")["site_rank"].agg(list).tolist() == [[1, 2, 3]] * 2
        assert rows.query("not is_best_design")["site_rank"].isna().all()
    np.testing.assert_allclose(ranking["capacity_factor"], ranking["energy_p50_mwh"] / ranking["capacity_kw"] / 8.76)


def test_ties_are_settled_by_site_and_design(project):
    project.write("sites.csv", {"site_id": ["b", "a"], "latitude": -33, "longitude": -71})
    ranking = project.run(designs={"y": PV, "x": PV}).ranking
    assert (ranking["site_id"] + ranking["design"]).tolist() == ["ax", "ay", "bx", "by"]


def test_nulls_rank_last(project):
    project.write("sites.csv", SITES | {"price": [0, 60, 30]})
    prices = {"energy_price_per_mwh": {"column": "price"}}
    ranking = project.run(designs={"pv": PV}, prices=prices, rank_by="irr").ranking
    assert ranking["site_id"].tolist() == ["b", "c", "a"]
    assert np.isnan(ranking["irr"][2])
    assert "no_irr" in ranking["flags"][2]
    assert "differs by site" in " ".join(project.run(prices=prices).record["warnings"])


def test_keep_best_writes_winners_and_runners_up(project):
    everything, kept = (project.run(designs=DESIGNS, keep=keep).ranking for keep in ("all", "best"))
    wanted = everything.groupby(["site_id", "kind"]).head(2).reset_index(drop=True)
    pd.testing.assert_frame_equal(kept.drop(columns="rank"), wanted.drop(columns="rank"))


def test_keep_best_is_refused_under_weights(project):
    with pytest.raises(InputError, match="Remove 'keep: best'"):
        project.run(designs=DESIGNS, keep="best", rank_by={"npv": 1, "capex": 1})


def test_likely_slips_are_warned_of(project):
    project.write("sites.csv", SITES | {"zone": ["north", "north", "south"]})
    prices = {"energy_price_per_mwh": 0.06, "utility_pv": {"capex_per_kw": 0.95}}
    warnings = project.run(designs={"pv": PV | {"where": {"zone": ["North", "sout"]}}}, prices=prices).record[
        "warnings"
    ]
    causes = ("per kWh", "per W", "also has south", "names zone 'sout', which")
    for text, warning in zip(causes, warnings, strict=True):
        assert text in warning


def test_rank_within_groups_by_site_columns(project):
    project.write("sites.csv", SITES | {"region": ["n", "n", "s"]})
    ranking = project.run(rank_within=["region"]).ranking
    assert ranking.groupby("region")["site_rank"].agg(list).to_dict() == {"n": [1, 2, 3, 4], "s": [1, 2]}


def test_lcoe_is_real_and_before_tax(project):
    prices = {"utility_pv": {"capex_per_kw": 1000, "opex_per_kw_year": 0}}
    finance = {"real_discount_rate": 0.08, "inflation": 0.05, "lifetime_years": 20, "tax_rate": 0.3}
    row = project.run(designs={"pv": PV | {"degradation_per_year": 0}}, prices=prices, finance=finance).ranking.iloc[0]
    assert row["lcoe_per_mwh"] * row["energy_p50_mwh"] / 2000 == pytest.approx(50.93, abs=0.005)


def test_a_site_column_named_score_can_be_ranked_by(project):
    project.write("sites.csv", SITES | {"score": [1, 3, 2]})
    results = project.run(designs={"pv": PV}, rank_by={"score": 1}, robustness={"top": 1})
    assert results.table("robustness").set_index("site_id")["chance_in_top"].to_dict() == {"b": 1, "c": 0, "a": 0}
    ranking = results.ranking
    assert ranking[["site_id", "score", "site_score"]].to_numpy().tolist() == [["b", 1, 3], ["c", 0.5, 2], ["a", 0, 1]]


def test_ranking_by_what_no_row_has_is_warned_of(project):
    assert "has a min_dscr" in project.run(rank_by="min_dscr").record["warnings"][0]
