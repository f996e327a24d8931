"""Studies whose meters are made by a plant that differs from its design in a known way."""

import numpy as np
import pandas as pd
import pytest

from support import weather
from support.project import PV, WIND, LeanProject, flags

CELLS = [(north, east) for north in (-33.0, -33.25, -33.5) for east in (-71.0, -70.75, -70.5)]
PLANTS = pd.DataFrame(CELLS, columns=["latitude", "longitude"]).assign(site_id=[f"p{n}" for n in range(9)])
NEW = {"degradation_per_year": 0}
SLOW = 0.88


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    """Its tests share one cache."""
    return LeanProject(tmp_path_factory.mktemp("metered"))


@pytest.fixture(scope="module")
def truth(project):
    """Yearly MWh at the plants and at the study's sites, by design."""
    designs = {"pv": PV, "wind": WIND, "slow": WIND | {"speed_up": SLOW}, "tall": TALL | {"speed_up": SLOW}}
    at_plants = project.run(sites=project.write("everywhere.csv", PLANTS), designs=designs).ranking
    both = pd.concat([at_plants, project.run(designs=designs).ranking])
    return both.pivot(index="site_id", columns="design", values="energy_p50_mwh")


TALL = WIND | {"hub_height_m": 140, "turbine": {"rated_kw": 2000, "rotor_diameter_m": 120}}


def metered(project, design, plants=PLANTS, calibrate=True, **columns):
    table = plants.assign(**{"first_year": 2015} | {name: np.asarray(values) for name, values in columns.items()})
    return {"plants": project.write("plants.csv", table), "designs": {"built": design}, "calibrate": calibrate}


def own(truth, design, count=9):
    return truth.loc[PLANTS["site_id"][:count], design].to_numpy()


def energy(results, design):
    return results.ranking.query("design == @design").set_index("site_id")["energy_p50_mwh"].sort_index()


def said(results):
    return "\n".join(results.record["warnings"])


def test_a_backcast_alone_changes_no_candidate(project, truth):
    results = project.run(metered=metered(project, PV | NEW, calibrate=False, energy_mwh_2021=own(truth, "pv") / 1.1))
    table = results.table("backcast")
    assert table["site_id"].tolist() == PLANTS["site_id"].tolist()
    assert table["error"].to_numpy() == pytest.approx(0.1, abs=1e-5)
    assert (table["modelled_mwh"] / table["metered_mwh"] - 1).to_numpy() == pytest.approx(table["error"])
    assert table["error_left_out"].abs().max() < 0.005
    assert energy(results, "pv").tolist() == truth.loc[["a", "b", "c"], "pv"].tolist()
    assert set(results.ranking["resource_basis"]) == {"raw"}


def test_pv_is_corrected_by_its_own_kind(project, truth):
    results = project.run(metered=metered(project, PV | NEW, energy_mwh_2021=own(truth, "pv") * 0.9))
    assert energy(results, "pv").to_numpy() == pytest.approx(0.9 * truth.loc[["a", "b", "c"], "pv"], rel=0.005)
    assert energy(results, "wind").tolist() == truth.loc[["a", "b", "c"], "wind"].tolist()
    pv, wind = (results.ranking.query("design == @name").iloc[0] for name in ("pv", "wind"))
    assert (pv["resource_basis"], wind["resource_basis"]) == ("plants", "raw")
    assert "no_metered_plant_alike" in flags(wind)
    # The plants agree exactly, so their errors are less than the assumed 5 % and 6 %.
    assert np.hypot(pv["uncertainty_measurement"], pv["uncertainty_model"]) < 0.04
    assert pv["energy_p90_mwh"] < pv["energy_life_p90_mwh"] < pv["energy_p50_mwh"]


def test_wind_is_corrected_as_speed(project, truth):
    plants = metered(project, WIND | NEW, energy_mwh_2021=own(truth, "slow"))
    results = project.run(metered=plants, designs={"tall": TALL, "wind": WIND})
    assert results.table("backcast")["factor_needed"].to_numpy() == pytest.approx(SLOW, abs=0.001)
    # This turbine loses far less to slower wind than the metered ones do.
    assert energy(results, "tall").to_numpy() == pytest.approx(truth.loc[["a", "b", "c"], "tall"], rel=0.006)
    # Nine farms that agree have 3/11 of the assumed variance between them, so the prior holds back 1/34 of their gap.
    assert results.ranking["wind_calibration"].to_numpy() == pytest.approx(SLOW ** (33 / 34), abs=0.001)
    height = results.ranking.groupby("design")["uncertainty_height"].max()
    assert height["tall"] > height["wind"] == 0


def test_scattered_meters_widen_p90_and_outages_only_that_of_a_year(project, truth):
    def row(**columns):
        return project.run(metered=metered(project, PV | NEW, **columns), designs={"pv": PV}).ranking.iloc[0]

    def life_margin(row):
        return 1 - row["energy_life_p90_mwh"] / row["energy_p50_mwh"]

    years, mwh = [f"energy_mwh_{year}" for year in range(2016, 2020)], own(truth, "pv")
    steady = row(**dict.fromkeys(years, mwh))
    scattered = row(**dict.fromkeys(years, mwh * [0.86, 1.1, 0.95, 1.04, 1, 0.9, 1.13, 1.07, 0.93]))
    patchy = row(**{name: mwh * (1 + 0.08 * (-1) ** (np.arange(9) + n)) for n, name in enumerate(years)})
    assert life_margin(scattered) > life_margin(steady) + 0.05
    assert scattered["uncertainty_year_to_year"] == pytest.approx(0.039)
    assert patchy["uncertainty_year_to_year"] > 0.08
    assert life_margin(patchy) < life_margin(steady) + 0.015


def test_years_beyond_the_weather_add_to_the_error(project, truth):
    same, other = (
        project.run(metered=metered(project, PV | NEW, **{f"energy_mwh_{year}": own(truth, "pv")}), designs={"pv": PV})
        .ranking["energy_uncertainty"]
        .mean()
        for year in (2021, 2019)
    )
    assert other > same + 0.005


def test_a_month_that_also_holds_the_one_before_is_left_out(project):
    months = pd.DataFrame({"site_id": "p0", "year": 2021, "month": range(1, 13)})
    plain = metered(project, PV | NEW, PLANTS[:1], calibrate=False)
    late = months.assign(energy_mwh=[150, 150, 150, 0, 270, 130, 130, 130, 150, 150, 150, 150])
    table = project.run(metered=plain | {"energy": project.write("late.csv", late)}).table("backcast")
    assert table["readings_left_out"][0] == "2021-04: no energy; 2021-05: far from its other readings"


def test_age_part_years_and_false_readings(project, truth):
    mwh = own(truth, "pv")
    aged = {f"energy_mwh_{year}": mwh * 0.98 ** (year - 2016.5) for year in (2017, 2018, 2019)}
    aged["energy_mwh_2018"] = aged["energy_mwh_2018"] * [10, 0, 0.5, 1, 1, 1, 1, 1, 1]
    design = PV | {"degradation_per_year": 0.02}
    results = project.run(metered=metered(project, design, first_year=2016, energy_mwh_2016=0.9 * mwh, **aged))
    table = results.table("backcast")
    assert table["error"].to_numpy() == pytest.approx(0, abs=0.001)
    assert table["readings_left_out"][:4].tolist() == [
        "2016: not all in service; 2018: far from its other readings",
        "2016: not all in service; 2018: no energy",
        "2016: not all in service; 2018: far from its other readings",
        "2016: not all in service",
    ]
    assert "some readings of p0, p1" in said(results)


def test_months_meet_their_own_weather(tmp_path):
    project, calm = LeanProject(tmp_path), weather.point(start="2020", end="2021")
    calm[["wind_speed_10m", "wind_speed_100m"]] *= 0.75
    both = pd.concat([calm, weather.point()])
    for name, table in (("calm", calm), ("both", both)):
        project.write(f"{name}.csv", table.reset_index().assign(latitude=-33.0, longitude=-71.0))
    sites = project.write("one.csv", PLANTS[:1])
    keys = {"sites": sites, "designs": {"wind": WIND | {"losses": 0.1}}}
    calm_mwh = project.run(weather="calm.csv", **keys).ranking["energy_p50_mwh"][0]
    days = pd.date_range("2020", periods=12, freq="MS").days_in_month
    long = {"site_id": "p0", "year": 2020, "month": range(1, 13), "energy_mwh": calm_mwh * days / 365}
    plants = metered(project, keys["designs"]["wind"] | NEW, PLANTS[:1]) | {"energy": project.write("energy.csv", long)}

    row = project.run(weather="both.csv", metered=plants, **keys).table("backcast").iloc[0]
    assert (row["same_years_share"], row["metered_years"]) == pytest.approx((1, 1))
    assert row["error"] == pytest.approx(0, abs=0.002)
    project.write("energy.csv", long | {"year": 2018})
    row = project.run(weather="both.csv", metered=plants, **keys).table("backcast").iloc[0]
    assert row["same_years_share"] == 0
    assert row["error"] > 0.3


def test_one_plant_is_shrunk_and_said(project, truth):
    results = project.run(metered=metered(project, PV | NEW, PLANTS[:1], energy_mwh_2021=0.8 * own(truth, "pv", 1)))
    row = results.ranking.query("design == 'pv' and site_id == 'c'").iloc[0]
    assert 0.85 < row["energy_p50_mwh"] / truth.loc["c", "pv"] < 0.95
    assert row["energy_uncertainty"] > 0.095  # as unsure as with no plant
    assert "few_metered_plants" in flags(row)
    assert "only one plant (p0)" in said(results)
    (plant,) = results.table("backcast").itertuples()
    assert plant.error_left_out == pytest.approx(plant.error)


def test_far_plants_correct_in_part_or_not_at_all(tmp_path, truth):
    project = LeanProject(tmp_path)
    grid = weather.grid(latitudes=(-33.0, -33.25, -33.5, -37.0, -43.0))
    sites = {"site_id": ["near", "between", "far"], "latitude": [-33.0, -37.0, -43.0], "longitude": -71.0}
    entry = {"path": project.write("long.nc", grid), "time_label": "start"}
    keys = {"weather": [entry], "sites": project.write("apart.csv", sites), "designs": {"pv": PV}}
    raw = project.run(**keys).ranking.set_index("site_id")
    results = project.run(metered=metered(project, PV | NEW, energy_mwh_2021=0.85 * own(truth, "pv")), **keys)
    rows = results.ranking.set_index("site_id")
    kept = rows["energy_p50_mwh"] / raw["energy_p50_mwh"]
    assert kept["near"] + 0.04 < kept["between"] < kept["far"] == 1
    assert rows["energy_uncertainty"]["between"] > 1.5 * rows["energy_uncertainty"]["near"]
    assert rows["energy_uncertainty"]["far"] == pytest.approx(raw["energy_uncertainty"]["far"])
    assert rows["resource_basis"]["far"] == "raw"
    assert "far_from_metered_plants" in flags(rows.loc["far"]) & flags(rows.loc["between"])
    assert "too far from every metered plant: far" in said(results)


@pytest.mark.parametrize(
    ("name", "design", "slip", "times"),
    [("pv", PV, 1000, "1,000"), ("pv", PV, 0.001, "0.001"), ("wind", WIND, 1 / 12, "0.083")],
)
def test_energy_in_another_unit_corrects_nothing(project, truth, name, design, slip, times):
    plants = metered(project, design | NEW, energy_mwh_2021=(slip * own(truth, name)).round(4))
    results = project.run(metered=plants, designs={name: design})
    assert f"shows {times} times the model's energy" in said(results)
    assert "no usable plant" in said(results)
    assert results.table("backcast")["left_out"].str.contains("in MWh").all()
    assert energy(results, name).tolist() == truth.loc[["a", "b", "c"], name].tolist()
    assert set(results.ranking["resource_basis"]) == {"raw"}


def test_plants_that_cannot_count_are_named_and_harm_no_other(project, truth):
    plants = PLANTS.assign(latitude=[np.nan, 10, *PLANTS["latitude"][2:]], longitude=[np.nan, *PLANTS["longitude"][1:]])
    design = WIND | NEW | {"hub_height_m": {"column": "hub"}}
    mwh = own(truth, "wind") * [1, 1, 1, 0.5, 1, 1, 1, 1, 1]
    results = project.run(
        metered=metered(project, design, plants, hub=[100, 100, np.nan, *[100] * 6], energy_mwh_2021=mwh)
    )
    reasons = results.table("backcast").set_index("site_id")["left_out"].dropna()
    assert sorted(reasons.index) == ["p0", "p1", "p2", "p3"]
    for site_id, words in (("p0", "no position"), ("p1", "km"), ("p2", "'hub' is empty"), ("p3", "differs from")):
        assert words in reasons[site_id]
        assert f"plant {site_id} is left out" in said(results)
    assert results.ranking["wind_calibration"].dropna().to_numpy() == pytest.approx(1, abs=1e-4)
    assert results.complete


def test_no_bias_is_taken_out_twice(project, truth):
    mast = weather.point()[["wind_speed_100m"]] * SLOW
    sites = pd.read_csv(project.folder / "sites.csv").assign(long_term_wind_speed_100m_ms=[np.nan, 6.2, np.nan])
    keys = {
        "sites": project.write("known.csv", sites),
        "measurements": [{"site_id": "a", "path": project.write("mast.csv", mast.reset_index()), "utc_offset_h": 0}],
        "designs": {"wind": WIND, "own": WIND | {"energy": {"annual_mwh": 9000}}},
    }
    before = project.run(**keys)
    after = project.run(metered=metered(project, WIND | NEW, energy_mwh_2021=own(truth, "slow")), **keys)
    rows = after.ranking.query("design == 'wind'").set_index("site_id").sort_index()
    assert rows["resource_basis"].tolist() == ["mast", "atlas", "plants"]
    assert energy(after, "wind")[:2].tolist() == energy(before, "wind")[:2].tolist()
    assert energy(after, "own").to_numpy() == pytest.approx(9000)
    assert "plants" not in set(after.ranking.query("design == 'own'")["resource_basis"])

    # Plants on an atlas that already knows their wind leave nothing to correct.
    speeds = project.run(sites="everywhere.csv").sites["wind_speed_100m_ms"].to_numpy() * SLOW
    plants = metered(project, WIND | NEW, energy_mwh_2021=own(truth, "slow"), long_term_wind_speed_100m_ms=speeds)
    row = project.run(metered=plants, **keys).ranking.query("design == 'wind' and site_id == 'b'").iloc[0]
    assert row["resource_basis"] == "plants"
    assert row["energy_p50_mwh"] == pytest.approx(energy(before, "wind")["b"], rel=0.001)


def test_calibration_counts_as_a_correction(project, truth):
    plants = metered(project, PV | NEW, energy_mwh_2021=own(truth, "pv"))
    results = project.run(metered=plants, criteria={"require_correction": True})
    assert results.ranking["design"].tolist() == ["pv"] * 3


def test_work_is_reused_by_content(project, truth):
    def computed(share, **keys):
        plants = metered(project, PV | NEW, energy_mwh_2021=share * own(truth, "pv"))
        stages = project.run(metered=plants, designs={"pv": PV}, **keys).record["stages"]
        return stages["backcast"]["computed"], stages["yield"]["computed"]

    computed(0.93)
    assert computed(0.93, finance={"discount_rate": 0.11}) == (0, 0)
    assert computed(0.94) == (0, 3)


def test_a_scenario_may_do_without(project, truth):
    plants = metered(project, PV | NEW, energy_mwh_2021=0.9 * own(truth, "pv"))
    scenarios = {"base": {}, "raw": {"metered": {"calibrate": False}}}
    results = project.run(metered=plants, designs={"pv": PV}, scenarios=scenarios)
    assert results.ranking.groupby("scenario")["resource_basis"].first().to_dict() == {"base": "plants", "raw": "raw"}
    assert len(results.table("backcast")) == 9


def test_a_portfolio_keeps_what_its_sites_share(project, truth):
    mwh = own(truth, "pv") * [0.86, 1.1, 0.95, 1.04, 1, 0.9, 1.13, 1.07, 0.93]
    results = project.run(
        metered=metered(project, PV | NEW, energy_mwh_2021=mwh),
        sites="everywhere.csv",
        designs={"pv": PV},
        portfolio={"maximise": "energy_p50_mwh"},
    )
    rows, together = results.ranking, results.record["portfolios"]["base"]["energy_uncertainty"]
    assert rows["uncertainty_model"].mean() < together < rows["energy_uncertainty"].mean() / 2


@pytest.mark.parametrize(
    ("design", "message"),
    [
        (PV | {"mounting": ["fixed", "single_axis"]}, "it was built in one way"),
        ({"kind": "wind"}, "does not say how large"),
        (PV | {"energy": {"annual_mwh": 5}}, "replaces the model that the meters are to judge"),
        (PV | {"capacity_ac_kw": 0.8}, "1.25e+03 times capacity_ac_kw"),
        (PV | {"capacity_dc_kw": {"column": "size"}}, "metered.designs.built.capacity_dc_kw"),
    ],
)
def test_a_bad_design_is_refused(project, design, message):
    assert message in project.refusal(metered=metered(project, design, energy_mwh_2021=1000))


def test_other_losses_than_the_plants_are_warned_of(project, truth):
    plants = metered(project, PV | NEW, energy_mwh_2021=own(truth, "pv"))
    assert "may count twice" in said(project.run(metered=plants, designs={"pv": PV | {"losses": 0.2}}))


def test_a_hybrids_parts_are_corrected_as_their_own_kinds(project, truth):
    parts = {
        name: {key: value for key, value in own.items() if key != "kind"} for name, own in (("pv", PV), ("wind", WIND))
    }
    designs = {"pv": PV, "wind": WIND, "both": {"kind": "hybrid", **parts}}
    results = project.run(metered=metered(project, WIND | NEW, energy_mwh_2021=own(truth, "slow")), designs=designs)
    rows = results.ranking.set_index(["design", "site_id"]).sort_index()
    assert set(rows.loc["both", "resource_basis"]) == {"raw+plants"}
    assert rows.loc["both", "wind_calibration"].tolist() == rows.loc["wind", "wind_calibration"].tolist()
    apart_mwh = energy(results, "pv") + energy(results, "wind")
    assert energy(results, "both").to_numpy() == pytest.approx(apart_mwh, rel=0.005)
