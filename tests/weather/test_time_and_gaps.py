import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tamiz.core.timeline import Timeline
from tamiz.weather.gaps import fill_gaps

from support import weather
from support.project import flags

CURVE = "wind_speed_ms,power_kw\n0,0\n10,1000\n20,2000\n25,2000\n"


def run_table(project, table):
    project.write("point.csv", table.reset_index())
    project.write("curve.csv", CURVE)
    return project.run(
        weather=[{"path": "point.csv", "latitude": -33, "longitude": -71, "time_label": "start"}],
        sites="grid",
        designs={"wind": {"kind": "wind", "turbine": "curve.csv", "turbines": 1, "losses": 0}},
    )


def steady(speed_ms=10.0, **period):
    """Standard air at the hub, so that 10 m/s gives exactly 1,000 kW."""
    air = {"temp_air_100m": 15.0, "pressure_100m": 101_325.0}
    return pd.DataFrame({"wind_speed_100m": speed_ms, **air}, index=weather.point(**period).index)


@pytest.mark.parametrize(
    "period", [{"start": "2020", "end": "2021"}, {"start": "2020-07", "end": "2021-07"}, {"step": "30min"}], ids=str
)
def test_a_mean_year_has_365_days(project, period):
    assert run_table(project, steady(**period)).ranking["energy_p50_mwh"][0] == pytest.approx(8760, rel=1e-4)


def test_a_leap_year_without_its_leap_day_is_whole(project):
    table = steady(start="2020", end="2021").drop(pd.date_range("2020-02-29", periods=24, freq="h"))
    results = run_table(project, table)
    assert results.ranking["energy_p50_mwh"][0] == pytest.approx(8760, rel=1e-4)
    assert (results.sites["wind_coverage"][0], results.record["warnings"]) == (1, [])


def test_a_part_year_weighs_no_season_twice_and_adds_no_spread(project):
    table = steady(start="2021", end="2022-04")
    table.loc[table.index.month <= 3, "wind_speed_100m"] = 20.0
    row = run_table(project, table).ranking.iloc[0]
    assert row["energy_p50_mwh"] == pytest.approx(8760 + 90 * 24, rel=1e-4)
    assert row["uncertainty_year_to_year"] == pytest.approx(0.06)
    assert "year_to_year_spread_assumed" in flags(row)


def test_p90_takes_the_spread_of_whole_years(project):
    table = steady(start="2017", end="2022")
    table["wind_speed_100m"] = np.array([8.0, 9, 10, 11, 12])[table.index.year - 2017]
    row = run_table(project, table).ranking.iloc[0]
    assert row["uncertainty_year_to_year"] == pytest.approx(np.sqrt(0.025), rel=1e-4)


def test_less_than_a_year_is_refused_with_the_months_that_it_lacks(project):
    project.write("weather.nc", weather.grid(end="2021-11"))
    assert "lacks November, December" in project.refusal()


@pytest.mark.parametrize(
    ("bad", "flag"),
    [(np.nan, "weather_gaps_filled"), (300, "impossible_weather_removed"), (-999, "impossible_weather_removed")],
)
def test_missing_and_impossible_values_are_not_zero(project, bad, flag):
    table = steady()
    table.iloc[1000:1438, 0] = bad
    results = run_table(project, table)
    assert results.ranking["energy_p50_mwh"][0] == pytest.approx(8760, rel=1e-4)
    assert flag in flags(results.ranking.iloc[0])
    assert results.sites["wind_coverage"][0] == pytest.approx(0.95)


def test_missing_days_are_named(project):
    results = run_table(project, steady().drop(pd.date_range("2021-05-03", periods=72, freq="h")))
    assert "point.csv: no data from 2021-05-03T00:00:00 to 2021-05-06T00:00:00" in results.record["warnings"][0]
    assert results.sites["wind_coverage"][0] == pytest.approx(362 / 365)


def test_a_site_with_too_many_gaps_costs_no_other_its_result(project):
    grid = weather.grid()
    grid["ghi"][:2000, 0, 0] = np.nan
    project.write("weather.nc", grid)
    for results in (project.run(), project.run()):
        (rejected,) = results.rejected.to_dict("records")
        assert (rejected["site_id"], rejected["design"], len(results.ranking)) == ("a", "pv", 5)
        assert "coverage is 77.2%" in rejected["reason"]
        assert np.isnan(results.sites["ghi_kwh_m2"][0])


def test_pressure_in_the_wrong_unit_is_not_ignored(project):
    results = run_table(project, steady().assign(pressure_100m=1013.25))
    assert results.ranking.empty
    assert "pressure_100m are impossible" in results.rejected["reason"][0]


def test_repeated_stamps_count_once(project):
    results = run_table(project, pd.concat([steady(), steady(20.0)[:500]]))
    assert results.ranking["energy_p50_mwh"][0] == pytest.approx(8760, rel=1e-4)
    assert "weather_duplicates_disagree" in flags(results.ranking.iloc[0])


@given(first=st.integers(0, 8000), length=st.integers(1, 700))
def test_a_gap_takes_distinct_nearby_steps_of_the_same_hour(first, length):
    timeline = Timeline(weather.point().index.to_numpy().astype("datetime64[s]"), 3600)
    series = {name: np.arange(8760, dtype=np.float32)[None] for name in ("ghi", "dni")}
    series["ghi"][0, first : first + length] = np.nan
    assert fill_gaps(series, timeline).tolist() == [length]
    moved = series["ghi"][0] - np.arange(8760)
    assert (moved % 24 == 0).all()
    assert abs(moved).max() <= length + 2 * 24 + length * (first < length or first + 2 * length > 8760)
    assert len(set(series["ghi"][0, first : first + length])) == length
    np.testing.assert_array_equal(series["ghi"], series["dni"])
