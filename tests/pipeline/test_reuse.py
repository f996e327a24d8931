import pandas as pd
import pytest

from tamiz.pipeline.outputs import ranking
from tamiz.pipeline.physics import block, jobs
from tamiz.pipeline.stages import finance
from tamiz.weather import checks, store

from support import weather
from support.project import PV, SITES, WIND, Project, assert_same_tables


def counts(results, stage="yield"):
    return tuple(results.record["stages"][stage][name] for name in ("computed", "reused"))


def test_a_new_price_opens_no_weather_and_computes_no_yield(project, monkeypatch):
    first = project.run()
    monkeypatch.setattr("tamiz.weather.readers.open_weather", lambda *_: pytest.fail("a weather file was opened"))
    second = project.run(prices={"wind": {"capex_per_kw": 9000}})
    assert (counts(first), counts(second), counts(second, "ingest")[0]) == ((6, 0), (0, 6), 0)
    assert (first.ranking["kind"][0], second.ranking["kind"][0]) == ("wind", "utility_pv")


def test_only_a_new_site_or_design_is_computed(project):
    project.run()
    project.write("sites.csv", pd.concat([pd.DataFrame([["d", -33, -70.5]], columns=list(SITES)), pd.DataFrame(SITES)]))
    assert counts(project.run()) == (2, 6)
    assert counts(project.run(designs={"renamed": PV, "wind": WIND | {"hub_height_m": 120}})) == (4, 4)


@pytest.mark.parametrize("has_gap", [False, True])
def test_clean_weather_is_checked_once_and_gives_the_same_tables(project, tmp_path, monkeypatch, has_gap):
    grid, fresh = weather.grid(), Project(tmp_path / "fresh")
    if has_gap:
        grid["temp_air"][{"time": slice(50, 53)}] = float("nan")
    for each in (project, fresh):
        each.write("weather.nc", grid)
        each.write("sites.csv", SITES | {"elevation_m": [100, 900, 2000]})
    designs = {"pv": PV | {"tilt_deg": 12}, "wind": WIND | {"hub_height_m": 120}}
    fresh.run(designs=designs)
    project.run()
    checked, original = [], checks.checked
    monkeypatch.setattr(checks, "checked", lambda *given: checked.append(1) or original(*given))
    project.run(designs=designs)
    assert bool(checked) == has_gap
    assert_same_tables(project.out, fresh.out)


def test_a_changed_file_is_noticed_under_the_same_name(project):
    designs = {"wind": WIND | {"turbine": "curve.csv", "losses": 0.1}}
    energies = []
    for peak_kw, seed in ((1000, 0), (2000, 0), (2000, 1)):
        project.write("curve.csv", f"wind_speed_ms,power_kw\n3,0\n12,{peak_kw}\n25,{peak_kw}\n")
        project.write("weather.nc", weather.grid(seed=seed))
        energies.append(project.run(designs=designs).ranking["energy_p50_mwh"].sum())
    assert energies[1] == pytest.approx(2 * energies[0])
    assert energies[2] != energies[1]


def test_scenarios_that_differ_only_in_their_criteria_share_their_yields(project):
    assert counts(project.run(scenarios={"any": {}, "sunny": {"criteria": {"min_ghi_kwh_m2": 100}}})) == (6, 6)


def test_no_result_depends_on_its_block(project, tmp_path, monkeypatch):
    keys = {"sites": "grid", "finance": {"tax_rate": 0.3}, "designs": {"pv": PV, "wind": WIND | {"hub_height_m": 120}}}
    together = project.run(**keys)
    monkeypatch.setattr(jobs, "VALUES_PER_BLOCK", 1)
    monkeypatch.setattr(block, "MOST_VALUES_HELD", 1)
    monkeypatch.setattr(finance, "ROWS_PER_BLOCK", 1)
    monkeypatch.setattr(ranking, "ROWS_PER_GROUP", 5)
    monkeypatch.setattr(store, "VALUES_PER_SLAB", 5000)
    apart = Project(tmp_path / "apart").run(**keys)
    pd.testing.assert_frame_equal(apart.ranking, together.ranking, check_exact=True)
    pd.testing.assert_frame_equal(apart.sites, together.sites, check_exact=True)


def test_truncated_cache_files_are_made_again(project):
    wanted = project.run().ranking
    for path in project.cache.rglob("*.*"):
        path.write_bytes(path.read_bytes()[:100])
    pd.testing.assert_frame_equal(project.run().ranking, wanted)
