"""A design's own energy, and the monthly methods, as a study reaches them."""

import pytest

from support.project import PV, WIND, flags

MONTHS = [10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 0]


def rows_by_design(project, **designs):
    return project.run(designs=designs).ranking.query("site_id == 'a'").set_index("design")


def test_given_energy_replaces_the_model_for_any_kind(project):
    rows = rows_by_design(
        project,
        pv=PV | {"energy": {"annual_mwh": 1234.5}},
        months=PV | {"energy": {"monthly_mwh": MONTHS}},
        specific=PV | {"energy": {"annual_kwh_per_kw": 1100}},
        wind=WIND | {"energy": {"annual_mwh": 9000}},
        wind_specific=WIND | {"energy": {"annual_kwh_per_kw": 3000}},
        plain=PV,
    )
    wanted = {"pv": 1234.5, "months": 660, "specific": 1100, "wind": 9000}
    wanted["wind_specific"] = 3 * rows.loc["wind_specific", "capacity_kw"]
    for design, mwh in wanted.items():
        assert rows.loc[design, "energy_p50_mwh"] == pytest.approx(mwh, rel=1e-6)
        assert "energy_given" in flags(rows.loc[design])
    assert "energy_far_from_model" in flags(rows.loc["months"])
    assert not {"energy_given", "energy_far_from_model"} & flags(rows.loc["plain"])


def test_each_site_may_give_its_own(project):
    project.write("sites.csv", "site_id,latitude,longitude,mwh\na,-33,-71,1500\nb,-33,-71,1700\n")
    ranking = project.run(designs={"pv": PV | {"energy": {"annual_mwh": {"column": "mwh"}}}}).ranking
    assert ranking.set_index("site_id")["energy_p50_mwh"].to_dict() == pytest.approx({"a": 1500, "b": 1700})


def test_kwh_typed_as_mwh_is_not_ranked(project):
    results = project.run(designs={"pv": PV | {"energy": {"annual_mwh": 1_500_000}}, "plain": PV})
    assert set(results.ranking["design"]) == {"plain"}
    assert results.rejected["reason"].str.contains("Check the unit").sum() == 3


def test_performance_ratio_and_chains_multiply_the_irradiation(project):
    flat = {"irradiation": "horizontal"}
    chain = {"gain": 1.33, "bifacial_gain": 0.1, "losses": {"a": 0.1, "b": 0.05}, "cell_temperature": "none"}
    results = project.run(
        designs={
            "ratio": PV | {"energy": flat | {"performance_ratio": 0.8}},
            "multiplied": PV | {"energy": chain},
            "added": PV | {"energy": chain | {"combine": "added"}},
            "area": PV | {"energy": chain | {"module_area_m2": 4500, "module_efficiency": 0.2}},
        }
    )
    rows = results.ranking.query("site_id == 'a'").set_index("design")
    ghi = results.sites.set_index("site_id").loc["a", "ghi_kwh_m2"]
    gained = 1.33 * 1.1
    wanted = {"ratio": 0.8, "multiplied": gained * 0.855, "added": gained * 0.85, "area": gained * 0.855 * 0.9}
    assert (rows["energy_p50_mwh"] / ghi).to_dict() == pytest.approx(wanted, rel=1e-5)
    assert {"performance_ratio_given", "energy_by_monthly_method"} <= flags(rows.loc["ratio"])


def test_default_monthly_methods_stay_near_the_hourly_model(project):
    energy = rows_by_design(
        project,
        hourly=PV,
        transposed=PV | {"energy": {"method": "monthly"}},
        closed=PV | {"energy": {"irradiation": "closed_form"}},
    )["energy_p50_mwh"]
    assert energy["transposed"] == pytest.approx(energy["hourly"], rel=0.05)
    assert energy["closed"] == pytest.approx(energy["hourly"], rel=0.08)


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (PV | {"energy": {"annual_mwh": 1, "annual_kwh_per_kw": 1}}, "say the same thing"),
        (PV | {"energy": {"annual_mwh": 1, "performance_ratio": 0.8}}, "no use for performance_ratio"),
        (PV | {"energy": {"performance_ratio": 80}}, "fractions"),
        (PV | {"energy": {"performance_ratio": 0.8, "losses": {"a": 0.1}}}, "holds every loss"),
        (PV | {"energy": {"irradiation": "transposed", "gain": 1.2}}, "already holds the gain"),
        (PV | {"energy": {"monthly_mwh": [1, 2]}}, "at least 12"),
        (WIND | {"energy": {}}, "is empty"),
    ],
)
def test_contradictions_are_refused(project, design, words):
    assert words in project.refusal(designs={"own": design})
