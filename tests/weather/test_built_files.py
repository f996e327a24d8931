"""Formats with no real file at hand, built from their providers' specifications, and files that are not weather."""

import io
import zipfile

import h5py
import numpy as np
import pandas as pd
import pvlib
import pytest
import rex
import xarray as xr

from support import weather
from support.project import PV, WIND, command

TRUTH = weather.point(-33.0, -71.0)


def series(path, *options):
    ended = command("inspect", path, "--csv", "--at=-33,-71", *options)
    assert ended.code == 0, ended.err
    return pd.read_csv(io.StringIO(ended.out), index_col="time", parse_dates=True).tz_localize(None)


def assert_reads_as_truth(found, names, atol=0.06):
    both = found.index.intersection(TRUTH.index)
    assert len(both) >= 8750
    np.testing.assert_allclose(found.loc[both, names], TRUTH.loc[both, names], atol=atol)


def write_hdf5(path, stamps, arrays):
    meta = np.array([(-30, -70, 5), (-33, -71, 0)], [(name, "f4") for name in ("latitude", "longitude", "elevation")])
    with h5py.File(path, "w") as file:
        file["meta"], file["time_index"] = meta, stamps.tz_localize("UTC").astype(str).to_numpy().astype("S25")
        for name, (values, attributes) in arrays.items():
            file[name] = np.column_stack([values * 0, values]).round().astype("i2")
            file[name].attrs.update(attributes)


def test_nrels_hdf5_reads_as_nrels_own_reader_does(tmp_path):
    sun = {
        "ghi": (TRUTH["ghi"], {"psm_scale_factor": 1, "psm_units": "W/m2"}),
        "air_temperature": (TRUTH["temp_air"] * 10, {"psm_scale_factor": 10, "psm_units": "Celsius"}),
    }
    wind = {
        "windspeed_100m": (TRUTH["wind_speed_100m"] * 100, {"scale_factor": 100, "units": "m s-1"}),
        "pressure_100m": (TRUTH["pressure"] * 0.1, {"scale_factor": 0.1, "units": "Pa"}),
    }
    write_hdf5(tmp_path / "sun.h5", TRUTH.index + pd.Timedelta("30min"), sun)
    write_hdf5(tmp_path / "wind.h5", TRUTH.index, wind)
    for name, reader, pairs in (
        ("sun.h5", rex.NSRDB, {"ghi": "ghi", "temp_air": "air_temperature"}),
        ("wind.h5", rex.Resource, {"wind_speed_100m": "windspeed_100m", "pressure_100m": "pressure_100m"}),
    ):
        found = series(tmp_path / name)
        assert found.index.equals(TRUTH.index)
        with reader(str(tmp_path / name)) as file:
            for ours, theirs in pairs.items():
                np.testing.assert_allclose(found[ours], file[theirs, :, 1], atol=0.005, rtol=1e-5)


@pytest.mark.parametrize("minute", [0, 60])
def test_epw_hours_end_at_their_stamp_in_standard_time(tmp_path, minute):
    local = TRUTH.iloc[np.roll(np.arange(8760), -4)].set_axis(TRUTH.index)
    fields = pd.DataFrame(0, local.index, range(35))
    fields[[0, 1, 2, 3]] = np.column_stack(
        [1990 + local.index.month, local.index.month, local.index.day, local.index.hour + 1]
    )
    fields[4] = minute
    fields[[6, 9, 13, 14, 15, 21]] = local[["temp_air", "pressure", "ghi", "dni", "dhi", "wind_speed_10m"]].to_numpy()
    fields.iloc[5000, 6] = 99.9
    header = (
        "LOCATION,Here,-,CHL,IWEC,1,-33.0,-71.0,-4.0,0\nDESIGN CONDITIONS,0\n"
        + "COMMENTS 1,\n" * 5
        + "DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31\n"
    )
    (tmp_path / "here.epw").write_text(header + fields.to_csv(header=False, index=False))
    found = series(tmp_path / "here.epw")
    np.testing.assert_allclose(found["ghi"], TRUTH["ghi"], atol=0.06)
    assert found["ghi"].sum() == pytest.approx(pvlib.iotools.read_epw(tmp_path / "here.epw")[0]["ghi"].sum(), rel=1e-5)
    assert found["temp_air"].isna().sum() == 1


def test_an_atlite_cutout_a_zarr_store_and_a_mapped_grid(project):
    grid = weather.grid()
    ended = grid.shift(time=1, fill_value=0)
    cutout = {"influx_direct": ended["ghi"] - ended["dhi"], "influx_diffuse": ended["dhi"]}
    cutout |= {"temperature": grid["temp_air"] + 273.15, "wnd100m": grid["wind_speed_100m"]}
    project.write("cutout.nc", xr.Dataset(cutout, attrs={"module": "era5"}).rename(latitude="y", longitude="x"))
    grid.to_zarr(project.folder / "grid.zarr", consolidated=False)
    names = {"ghi": "SWDOWN", "dhi": "SWDDIF", "temp_air": "T2", "wind_speed_100m": "WS"}
    project.write("model.nc", grid[list(names)].rename(names))
    mapped = [f"--map={ours}={theirs}" for ours, theirs in names.items()]
    for name, options in (("cutout.nc", []), ("grid.zarr", []), ("model.nc", mapped)):
        assert_reads_as_truth(series(project.folder / name, *options).dropna(), list(names))


def test_era5_lands_running_totals_are_differenced_across_files(project):
    grid = weather.grid(latitudes=(-33.0, -33.1), longitudes=(-71.0, -70.9))
    day = grid["time"].dt.floor("D").to_numpy()
    totals = (
        (grid["ghi"] * 3600)
        .astype(float)
        .groupby(xr.DataArray(day, coords={"time": grid["time"]}, name="day"))
        .cumsum()
    )
    land = xr.Dataset({"ssrd": totals.assign_coords(time=grid["time"] + np.timedelta64(1, "h")).drop_attrs()})
    land = land.rename(time="valid_time")
    project.write("land/a.nc", land.sel(valid_time=slice(None, "2021-01-31")))
    project.write("land/b.nc", land.sel(valid_time=slice("2021-02", None)))
    assert TRUTH["ghi"]["2021-01-31 23:00"] > 5
    assert_reads_as_truth(series(project.folder / "land"), ["ghi"], atol=0.3)


def test_files_packed_apart_keep_their_own_scales(project):
    era5 = weather.as_era5(weather.grid(), "time")[["t2m"]]
    (project.folder / "era5").mkdir()
    for name, part in (("a", era5.isel(time=slice(24))), ("b", era5.isel(time=slice(24, None)))):
        low, high = float(part["t2m"].min()), float(part["t2m"].max())
        packing = {
            "dtype": "i2",
            "scale_factor": (high - low) / 65000,
            "add_offset": (high + low) / 2,
            "_FillValue": -32767,
        }
        part.to_netcdf(project.folder / f"era5/{name}.nc", encoding={"t2m": packing})
    assert_reads_as_truth(series(project.folder / "era5"), ["temp_air"], atol=0.01)


def test_sub_hourly_weather_and_sources_that_combine(project):
    project.write("sites.csv", {"site_id": ["a"], "latitude": [-33.0], "longitude": [-71.0]})
    place = {"latitude": -33.0, "longitude": -71.0, "time_label": "start"}
    project.write("hourly.csv", TRUTH.reset_index())
    project.write("sun.csv", TRUTH[["ghi", "dni", "dhi", "temp_air", "wind_speed_10m"]].reset_index())
    fine = TRUTH.drop(columns=["ghi", "dni", "dhi"]).reindex(
        pd.date_range("2021", "2022", freq="10min", name="time")[:-1], method="ffill"
    )
    project.write("wind.csv", fine.reset_index())
    found = [
        project.run(weather=[{"path": name, "only_for": use} | place for name, use in names.items()]).ranking.set_index(
            "design"
        )["energy_p50_mwh"]
        for names in ({"hourly.csv": None}, {"sun.csv": "solar", "wind.csv": None})
    ]
    assert found[1]["pv"] == pytest.approx(found[0]["pv"], rel=1e-6)
    found.append(project.run(weather=[{"path": "wind.csv"} | place], designs={"wind": WIND}).ranking["energy_p50_mwh"])
    assert found[1]["wind"] == pytest.approx(found[0]["wind"], rel=1e-4) == found[2][0]


@pytest.mark.parametrize(
    ("spoil", "sign"),
    [
        (lambda table: table.shift(-4, freq="h"), "clock"),
        (lambda table: table.assign(ghi=table["ghi"] / 1000, dni=np.nan, dhi=np.nan), "unit"),
    ],
    ids=["local time as UTC", "kW as W"],
)
def test_a_series_that_disagrees_with_the_sun_is_not_ranked(project, spoil, sign):
    project.write("table.csv", spoil(TRUTH).dropna(axis=1).reset_index())
    entry = {"path": "table.csv", "latitude": -33.0, "longitude": -71.0, "time_label": "start"}
    results = project.run(weather=[entry], designs={"pv": PV})
    assert results.ranking.empty
    assert sign in results.rejected["reason"][0]


def test_a_stuck_sensor_becomes_a_gap(project):
    table = TRUTH.copy()
    table.loc["2021-03-01":"2021-03-10", "wind_speed_100m"] = 14.0
    project.write("table.csv", table.reset_index())
    entry = {"path": "table.csv", "latitude": -33.0, "longitude": -71.0, "time_label": "start"}
    results = project.run(weather=[entry], designs={"wind": WIND})
    assert "stuck_weather_removed" in results.ranking["flags"][0]
    assert results.sites["wind_coverage"][0] == pytest.approx(1 - 240 / 8760)


def bomb():
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("era5.nc", bytes(60_000_000))
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (bomb, "unpacks to over"),
        (b"PK\x03\x04 cut short", "truncated zip"),
        (b"GRIB cut short", "is truncated"),
        (b"%PDF-1.7", "a document"),
        (b"<!DOCTYPE html><html>Sign in", "a web page"),
        (b"II*\0", "a TIFF map"),
    ],
)
def test_what_is_not_weather_is_refused_by_name(project, content, cause):
    message = project.refusal(weather=project.write("download.nc", content() if callable(content) else content))
    assert "download.nc" in message
    assert cause in message
