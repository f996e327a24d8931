import numpy as np
import pytest

from tamiz.weather.elevation import move_to_site

from support import weather
from support.project import PV, SITES, WIND, flags


def test_a_site_outside_the_grid_is_rejected_and_the_others_are_ranked(project):
    project.write("sites.csv", SITES | {"latitude": [-33, -33.25, -40]})
    assert project.command().code == 3
    results = project.run()
    assert set(results.ranking["site_id"]) == {"a", "b"}
    (rejected,) = results.rejected.to_dict("records")
    assert (rejected["site_id"], rejected["stage"]) == ("c", "ingest")
    assert "723 km away" in rejected["reason"]
    assert not results.complete


def test_a_site_on_an_empty_cell_takes_the_nearest_with_data(project):
    grid = weather.grid()
    project.write("weather.nc", grid.where(grid["longitude"] > -71))
    results = project.run()
    site = results.sites.iloc[0]
    assert (site["solar_cell_latitude"], site["solar_cell_longitude"]) == (-33, -70.75)
    assert site["solar_distance_km"] == pytest.approx(23.3, abs=0.1)
    assert "weather_cell_far" in flags(results.ranking.query("site_id == 'a'").iloc[0])
    assert len(project.run(sites="grid").sites) == 6
    assert project.run(weather=[{"path": "weather.nc", "max_distance_km": 10}]).rejected["site_id"].tolist() == ["a"]


def test_a_later_source_serves_only_sites_that_the_first_does_not_reach(project):
    project.write("far.csv", weather.point(0.0, -78.5).reset_index())
    project.write("sites.csv", {"site_id": ["chile", "quito"], "latitude": [-33, 0], "longitude": [-71, 281.5]})
    project.write("weather.nc", weather.grid())
    results = project.run(weather=["weather.nc", {"path": "far.csv", "latitude": 0, "longitude": -78.5}])
    assert results.sites["wind_source"].tolist() == ["CF NetCDF", "plain table"]
    assert set(results.ranking.query("flags.str.contains('later_source')")["site_id"]) == {"quito"}


def test_temperature_and_pressure_move_to_the_sites_elevation():
    series = {"temp_air": np.float32([[285 - 273.15]]), "pressure": np.float32([[75_000]])}
    move_to_site(series, np.array([1000.0]))
    assert series["temp_air"][0, 0] + 273.15 == pytest.approx(278.5)
    assert series["pressure"][0, 0] == pytest.approx(66_400, abs=50)


@pytest.mark.parametrize("terrain_is_known", [True, False])
def test_a_high_site_has_thin_cool_air(project, terrain_is_known):
    project.write("weather.nc", weather.grid().drop_vars([] if terrain_is_known else "elevation"))
    project.write(
        "sites.csv", {"site_id": ["low", "high"], "latitude": -33, "longitude": -71, "elevation_m": [0, 3000]}
    )
    results = project.run()
    energy = results.ranking.pivot(index="design", columns="site_id", values="energy_p50_mwh")
    assert energy.loc["wind", "high"] < 0.9 * energy.loc["wind", "low"]
    assert energy.loc["pv", "high"] > 1.04 * energy.loc["pv", "low"]
    assert results.sites["wind_elevation_gap_m"][1] == pytest.approx(3000, abs=0 if terrain_is_known else 120)
    assert "moved_to_site_elevation" in flags(results.ranking.query("site_id == 'high'").iloc[0])


def test_without_pressure_a_site_in_the_andes_does_not_get_sea_level_air(project):
    project.write("quito.csv", weather.point(0.0, -78.5).drop(columns="pressure").reset_index())
    entry = {"path": "quito.csv", "latitude": -0.2, "longitude": -78.5}
    mapped, at_sea = (
        project.run(weather=[entry | known], sites="grid", designs={"wind": WIND}).ranking.iloc[0]
        for known in ({}, {"elevation_m": 0})
    )
    assert {"pressure_from_elevation", "elevation_from_world_map"} <= flags(mapped)
    assert mapped["energy_p50_mwh"] < 0.9 * at_sea["energy_p50_mwh"]


def test_rows_face_the_equator_and_are_never_flat_by_default(project):
    project.write("weather.nc", weather.grid([-33.0, 0.0, 33.0], [-71.0]))
    designs = {"default": PV, "south": PV | {"azimuth_deg": 180}}
    rows = project.run(sites="grid", designs=designs).ranking.set_index(["design", "latitude"]).sort_index()
    assert rows.loc["default", "azimuth_deg"].tolist() == [0, 180, 180]
    assert rows.loc["default", "tilt_deg"].tolist() == [23, 10, 23]
    assert rows.loc[("south", -33), "energy_p50_mwh"] < 0.75 * rows.loc[("default", -33), "energy_p50_mwh"]
