"""Weather as users hold it gives the energy of the same series in one plain file."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from tamiz.weather.entry import WeatherEntry
from tamiz.weather.readers import open_weather

from support import weather
from support.project import PV, WIND, Project

DESIGNS = {"pv": PV | {"tilt_deg": 30}, "wind": WIND | {"hub_height_m": 140}}
FOLDER = [{"path": "held"}]
LABELLED = [{"path": "held", "time_label": "start"}]


def energies(project, **keys):
    results = project.run(designs=DESIGNS, **keys)
    assert results.rejected["reason"].tolist() == []
    return results.ranking.set_index(["site_id", "design"])["energy_p50_mwh"].sort_index()


def assert_as_plain(project, truth, entries=FOLDER, sites=None, rtol=3e-4):
    """A UTC year of ERA5 lacks its last hour, which the tolerance allows for."""
    plain = Project(project.folder / "plain")
    plain.write("weather.nc", truth)
    for each in (plain, project) if sites else ():
        each.write("sites.csv", sites)
    pd.testing.assert_series_equal(energies(project, weather=entries), energies(plain), rtol=rtol)


def without_dni(**period):
    return weather.grid(**period).drop_vars("dni")


def test_era5_with_a_file_for_each_variable(project):
    truth = without_dni()
    for name, field in weather.as_era5(truth).assign(fsr=lambda era5: era5["sp"] * 0).items():
        project.write(f"held/{name}.nc", field.to_dataset())
    assert_as_plain(project, truth)


def test_era5_whose_second_year_alone_has_a_file_for_each_variable(project):
    truth = without_dni(end="2023")
    era5 = weather.as_era5(truth)
    project.write("held/2021.nc", era5.sel(valid_time="2021"))
    for name, field in era5.sel(valid_time="2022").items():
        project.write(f"held/2022_{name}.nc", field.to_dataset())
    assert_as_plain(project, truth)


def test_a_grid_with_a_file_for_each_wind_component(project):
    truth = without_dni()
    era5 = weather.as_era5(truth, "time")
    project.write("held/rest.nc", truth.drop_vars(["wind_speed_100m", "wind_direction_100m"]))
    project.write("held/east.nc", era5["u100"].rename("wind_east_100m").to_dataset())
    project.write("held/north.nc", era5["v100"].rename("wind_north_100m").to_dataset())
    assert_as_plain(project, truth, LABELLED)


def test_tiles_and_months_across_greenwich_with_their_terrain_apart(project):
    truth = without_dni(latitudes=(40.0, 40.25), longitudes=(-0.25, 0.0, 0.25), start="2019", end="2021-04")
    truth["elevation"] += 400 * np.arange(6).reshape(2, 3)
    era5 = weather.as_era5(truth).sortby("longitude")
    for tile, columns in enumerate(([0, 2], [0, 1])):
        for number, (_, months) in enumerate(era5.isel(longitude=columns).resample(valid_time="6MS")):
            project.write(f"held/{tile}/{number}.nc", months)
    terrain = (truth["elevation"] * 9.80665).assign_attrs(long_name="Geopotential").to_dataset(name="z")
    project.write("held/z.nc", terrain.expand_dims(valid_time=pd.to_datetime(["2001"])))
    sites = {"site_id": list("abc"), "latitude": [40, 40.2, 40.3], "longitude": [-0.2, 0, 0.3], "elevation_m": 3000}
    assert_as_plain(project, truth, sites=sites)


def test_an_overlapping_download_with_fewer_variables_costs_none(project):
    truth = without_dni()
    project.write("held/old.nc", weather.as_era5(truth, "time"))
    project.write("held/new.nc", weather.as_era5(truth)[["ssrd", "t2m", "u100", "v100"]])
    assert_as_plain(project, truth)


def test_an_optional_variable_of_another_year_is_left_out(project):
    truth = without_dni().drop_vars("pressure")
    project.write("held/2021.nc", truth)
    project.write("held/2020.nc", weather.grid(start="2020", end="2021")[["pressure"]])
    assert_as_plain(project, truth, LABELLED)


def test_a_longer_record_of_temperature_costs_no_pressure(project):
    truth = without_dni()
    truth["pressure"] *= 0.7
    truth = truth.drop_vars("elevation")
    project.write("held/2021.nc", truth)
    project.write("held/2020.nc", weather.grid(start="2020", end="2021")[["temp_air"]])
    sites = {"site_id": ["a"], "latitude": -33, "longitude": -71, "elevation_m": 4500}
    assert_as_plain(project, truth, LABELLED, sites)


def test_each_station_is_read_by_the_variables_that_it_has(project):
    """The second is 9 km away, and reaches higher."""
    near = weather.grid((-33.0,), (-71.0,)).rename(wind_speed_100m="wind_speed_80m")
    other = weather.grid((-33.0,), (-70.9,)).rename(pressure="pressure_100m", temp_air="temp_air_100m")
    project.write("held/near.nc", near)
    project.write("held/other.nc", other.assign(wind_speed_100m=other["wind_speed_100m"] * 0.7))
    assert_as_plain(project, near, LABELLED, {"site_id": ["a"], "latitude": -33, "longitude": -71})


@pytest.mark.parametrize("gap", [("2021-05", "2021-08"), ("2020-01", "2020-04")])
def test_a_long_gap_takes_its_own_season_from_another_year(project, gap):
    year = weather.grid((-50.0,), (-71.0,))
    stamps = [year["time"].to_index() + pd.DateOffset(years=shift) for shift in (-1, 0, 1, 2)]
    truth = xr.concat([year.assign_coords(time=each) for each in stamps], "time", data_vars="minimal")
    is_held = (truth["time"] < np.datetime64(gap[0])) | (truth["time"] >= np.datetime64(gap[1]))
    project.write("held/all.nc", truth.where(is_held).assign(elevation=year["elevation"]))
    assert_as_plain(project, truth, LABELLED, {"site_id": ["a"], "latitude": -50, "longitude": -71}, rtol=1e-5)


def test_a_faint_winter_sun_is_no_running_total(project):
    stamps = pd.date_range("2021", periods=96, freq="h")
    ghi = np.tile(np.pad([3.0, 7, 8, 4, 1], (10, 9)), 4)
    ssrd = xr.DataArray(ghi[:, None, None] * 3600, {"valid_time": stamps, "latitude": [66.0], "longitude": [15.0]})
    path = project.folder / project.write("ssrd.nc", ssrd.to_dataset(name="ssrd"))
    with open_weather(path, WeatherEntry(path=path)) as (part,):
        np.testing.assert_allclose(part.read["ghi"](slice(None), np.zeros(1, int))[:, 0], ghi)


@pytest.mark.parametrize(
    ("value", "stated", "entry"),
    [(1.5, "km", {}), (14709.975, "m**2 s**-2", {}), (4921.26, "", {"units": {"elevation": "ft"}})],
)
def test_a_grids_elevation_is_read_in_its_unit(project, value, stated, entry):
    truth = weather.grid((-33.0,), (-71.0,))
    project.write("held/a.nc", truth.assign(elevation=(truth["elevation"] + value).assign_attrs(units=stated)))
    truth["elevation"] += 1500
    sites = {"site_id": ["a"], "latitude": -33, "longitude": -71, "elevation_m": 1500}
    assert_as_plain(project, truth, [LABELLED[0] | entry], sites)


def test_a_fill_code_is_no_elevation(project):
    truth = weather.grid((-33.0,), (-71.0,))
    project.write("held/a.nc", truth.assign(elevation=truth["elevation"] - 999))
    sites = {"site_id": ["a"], "latitude": -33, "longitude": -71, "elevation_m": 100}
    assert_as_plain(project, truth.drop_vars("elevation"), LABELLED, sites)


def test_a_terrain_file_sets_no_limits_and_serves_a_source_of_one_resource(project):
    truth = without_dni()
    terrain = (truth["elevation"] + 800 * 9.80665).assign_attrs(long_name="Geopotential").to_dataset(name="z")
    project.write("z.nc", terrain.expand_dims(valid_time=pd.to_datetime(["2001"])))
    project.write("held/a.nc", weather.as_era5(truth))
    project.write("sites.csv", {"site_id": ["a"], "latitude": -32.5, "longitude": -71, "elevation_m": 1000})
    for more in ({}, {"only_for": "wind"}):
        entries = [{"path": "z.nc"}, {"path": "held", "max_distance_km": 80} | more]
        results = project.run(weather=entries, designs={"wind": WIND})
        assert results.sites["wind_elevation_gap_m"].tolist() == [pytest.approx(200, abs=0.01)]


def test_our_names_are_read_beside_a_few_of_era5s(project):
    truth = without_dni()
    era5 = weather.as_era5(truth, "time").assign_coords(longitude=truth["longitude"])
    project.write("held/a.nc", truth.assign(era5[["u10", "v10"]]))
    assert_as_plain(project, truth, LABELLED)


@pytest.mark.parametrize(
    ("period", "words"),
    [({"end": "2021-07"}, "is not used for wind: the record"), ({"step": "30min"}, "has steps of 60 minutes")],
)
def test_weather_that_is_passed_over_is_named(project, period, words):
    project.write("first.nc", weather.grid((-33.0,), (-71.0,), **period))
    project.write("second.nc", weather.grid((-33.0,), (-71.0,), start="2022", end="2023"))
    entries = [{"path": "first.nc"}, {"path": "second.nc"} | ({"name": "other"} if "end" in period else {})]
    warnings = project.run(weather=entries, sites="grid", designs={"wind": WIND}).record["warnings"]
    assert any(words in warning for warning in warnings)


ONE_SITE = {"site_id": ["a"], "latitude": -33, "longitude": -71}


def test_a_station_that_is_blank_at_the_top_level_keeps_its_own_wind(project):
    truth = weather.grid((-33.0,), (-71.0, -70.9))
    top = (truth["wind_speed_100m"] * 0.7).where(truth["longitude"] > -71)
    project.write("held/a.nc", truth.assign(wind_speed_120m=top))
    assert_as_plain(project, truth, LABELLED, ONE_SITE)


def test_a_sea_cell_of_fill_codes_is_empty(project):
    truth = weather.grid((-33.0,), (-71.0, -70.9))
    project.write("held/a.nc", truth.where(truth["longitude"] > -71, -999))
    assert_as_plain(project, truth.isel(longitude=[1]), LABELLED, ONE_SITE)


def test_final_hours_win_where_both_files_end_in_preliminary_ones(project):
    truth = without_dni()
    era5 = weather.as_era5(truth)
    early = era5.assign(u100=era5["u100"] / 2).isel(valid_time=slice(6000, 8000))
    project.write("held/a.nc", early.assign_coords(expver=("valid_time", ["0005"] * 2000)))
    project.write("held/b.nc", era5.assign_coords(expver=("valid_time", ["0001"] * 8500 + ["0005"] * 260)))
    assert_as_plain(project, truth)
