import io
import zipfile

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from support import weather
from support.project import command, flags


def series(path, at="-33,-71", *options):
    ended = command("inspect", path, f"--at={at}", "--csv", *options)
    assert ended.code == 0, ended.err
    return pd.read_csv(io.StringIO(ended.out), index_col="time", parse_dates=True).tz_localize(None)


def energies(results):
    return results.ranking.set_index(["site_id", "design"])["energy_p50_mwh"].sort_index()


def packed(dataset, path, **options):
    """As the old CDS packs a file: to 16 bits over that file's own range."""
    encoding = {
        name: {"dtype": "int16", "_FillValue": -32767, "add_offset": (v.max() + v.min()).item() / 2}
        | {"scale_factor": (v.max() - v.min()).item() / 65000}
        for name, v in dataset.items()
    }
    path.parent.mkdir(exist_ok=True)
    dataset.to_netcdf(path, encoding=encoding, format="NETCDF3_64BIT", engine="netcdf4", **options)


def test_era5_radiation_moves_an_hour_back_and_wind_stays(project):
    truth = weather.point()
    found = series(project.folder / project.write("era5.nc", weather.as_era5(weather.grid())))
    common = truth.index[:-1]
    for name, error in {"ghi": 0.03, "dhi": 0.03, "temp_air": 0.003, "wind_speed_100m": 0.0011}.items():
        np.testing.assert_allclose(found.loc[common, name], truth.loc[common, name], atol=error)
    turn = (found["wind_direction_100m"] - truth["wind_direction_100m"] + 180) % 360 - 180
    assert turn.abs().max() < 0.01
    assert np.isnan(found.loc["2021-12-31 23:00", "ghi"])


def test_old_and_new_era5_files_in_one_folder_rank_like_the_same_weather_in_cf(project):
    """Also: longitudes from 0 to 360, latitudes in either order, packing per file, a zip named .nc, an overlap."""
    wanted, grid = energies(project.run()), weather.grid()
    old = weather.as_era5(grid, "time")
    packed(old.sel(time=slice("2021-01", "2021-04")), project.folder / "era5" / "b.nc")
    packed(old.sel(time=slice("2021-04", "2021-08")).sortby("latitude"), project.folder / "era5" / "a.nc")
    new = weather.as_era5(grid).sel(valid_time=slice("2021-09", None))
    with zipfile.ZipFile(project.folder / "era5" / "c.nc", "w") as archive:
        for name, part in {"accum": new[["ssrd", "fdir"]], "instant": new.drop_vars(["ssrd", "fdir"])}.items():
            archive.write(project.folder / project.write(f"{name}.nc", part), f"{name}.nc")
    results = project.run(weather=[{"path": "era5"}])
    np.testing.assert_allclose(energies(results), wanted, rtol=1e-3)
    assert not any("weather_duplicates_disagree" in text for text in results.ranking["flags"])


def test_preliminary_hours_are_merged_and_reported(project):
    era5 = weather.as_era5(weather.grid(), "time")
    early = era5["time"] >= np.datetime64("2021-11-01")
    project.write("era5.nc", xr.concat([era5.where(~early), era5.where(early)], pd.Index([1, 5], name="expver")))
    assert series(project.folder / "era5.nc")["temp_air"].count() == 8760
    assert "Preliminary (ERA5T) from 2021-11-01T00" in command("inspect", project.folder / "era5.nc").out
    assert "weather_preliminary" in flags(project.run(weather="era5.nc").ranking.iloc[0])


def test_station_sets_and_plain_tables_rank_like_the_grid(project):
    wanted = energies(project.run())
    stations = weather.grid().stack(station=["latitude", "longitude"]).reset_index("station")
    stations["pressure"] = (stations["pressure"] / 100).assign_attrs(units="hPa")
    stations["temp_air"] = (stations["temp_air"] + 273.15).assign_attrs(units="K")
    project.write("stations.nc", stations)
    np.testing.assert_allclose(energies(project.run(weather="stations.nc")), wanted, rtol=1e-6)

    table = weather.point()
    local_ends = (table.index + pd.Timedelta("1h")).tz_localize("UTC").tz_convert("America/Santiago")
    project.write("point.csv", table.assign(time=local_ends))
    results = project.run(weather=[{"path": "point.csv", "latitude": -33, "longitude": -71, "time_label": "end"}])
    np.testing.assert_allclose(energies(results), wanted[["a"]], rtol=1e-6)


@pytest.mark.parametrize("damage", ["classic", "hdf5", "zip", "empty"])
def test_a_truncated_file_is_refused_by_name(project, damage):
    path = project.folder / "weather.nc"
    packed(weather.as_era5(weather.grid()), path) if damage == "classic" else project.write(path.name, weather.grid())
    content = path.read_bytes()
    if damage == "zip":
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr("data.nc", content)
    path.write_bytes(path.read_bytes()[: 0 if damage == "empty" else len(content) * 9 // 10])
    message = project.refusal()
    assert "weather.nc" in message
    assert ("empty" if damage == "empty" else "truncated") in message


def test_an_unknown_unit_is_refused(project):
    grid = weather.grid()
    grid["ghi"].attrs["units"] = "candles"
    project.write("weather.nc", grid)
    assert "'ghi' is in 'candles'" in project.refusal()


def test_berlin_reads_to_its_known_totals_and_ranks(project, real_data):
    path = real_data / "era5" / "oldcds_berlin_2017_hourly.nc"
    found = series(path, "52.6,13.1")
    assert found["ghi"].sum() / 1000 == pytest.approx(1030.8, abs=0.05)
    assert found["wind_speed_100m"].mean() == pytest.approx(6.039, abs=5e-4)
    assert found["temp_air"].mean() == pytest.approx(10.18, abs=0.005)
    results = project.run(weather=str(path), sites="grid")
    assert (len(results.ranking), len(results.rejected)) == (12, 0)
    assert results.sites.set_index("site_id").loc["52.6000N_13.1000E", "ghi_kwh_m2"] == pytest.approx(1030.8, abs=0.05)


def test_the_new_cds_layout_reads_to_its_known_totals(real_data):
    found = series(real_data / "era5" / "newcds_ruhr_202506_*.nc", "51.5,6.5")
    assert found["ghi"].sum() / 1000 == pytest.approx(21.002, abs=1e-3)
    assert found["wind_speed_100m"].mean() == pytest.approx(5.675, abs=5e-4)
