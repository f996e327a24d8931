"""`open_weather`, `simulate`, `appraise`, `correct_weather` and `dispatch`, held to a run of the same study."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import tamiz

from support import weather as made_up
from support.project import PV, WIND, LeanProject

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
SITES = pd.DataFrame(
    {
        "site_id": ["a", "007", "c"],
        "latitude": [-33.0, -33.125, -33.5],
        "longitude": [-71.0, -70.75, -70.5],
        "elevation_m": [0, 900, np.nan],
        "grid_limit_kw": [np.nan, 700, 5000],
        "long_term_ghi_kwh_m2": [np.nan, np.nan, 2000],
        "tilt": [10, 20.125, 30],
    }
)
HYBRID = {"kind": "hybrid", "grid_limit_kw": 3000, "pv": {"capacity_dc_kw": 3000}, "wind": {"turbines": 1}}
BATTERY = {"power_kw": 1000, "energy_kwh": 4000}
DESIGNS = {
    "pv": PV | {"tilt_deg": {"column": "tilt"}},
    "wind": WIND | {"hub_height_m": [100, 120]},
    "hybrid": HYBRID | {"battery": BATTERY},
    "roof": {"kind": "rooftop_pv", "load": {"monthly_kwh": 400}},
    "clinic": {"kind": "pv_battery", "load": {"daily_kwh": 20}, "max_loss_of_load": 0.02},
}
HOURS = pd.date_range("2021", "2022", freq="h", inclusive="left", tz="UTC")
PRICE = pd.Series(50 + 60 * np.cos(HOURS.hour / 24 * 2 * np.pi) + HOURS.dayofyear % 7, HOURS)
PRICES = {"hourly_prices": PRICE, "tariff": {"price_per_kwh": 0.2}}
MONEY = {"prices": PRICES, "finance": {"discount_rate": 0.08, "debt_rate": 0.05, "debt_share": 0.6}}
LEAN = {"report": {"sheets": 0, "table_rows": 0}, "robustness": {"draws": 0}}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """ERA5, whose sun and wind differ by an hour, with a gap and a fill code."""
    folder, grid = tmp_path_factory.mktemp("steps"), made_up.grid(end="2022-01-01 03:00")
    grid["temp_air"][100:130] = np.nan
    grid["pressure"][500] = -999
    made_up.as_era5(grid).to_netcdf(folder / "era5.nc")
    return folder


@pytest.fixture(scope="module")
def weather(folder):
    return tamiz.open_weather(folder / "era5.nc", SITES)


@pytest.fixture(scope="module")
def results(folder):
    SITES.to_csv(folder / "sites.csv", index=False, float_format="%.4f")
    study = {"weather": folder / "era5.nc", "sites": folder / "sites.csv", "designs": DESIGNS} | MONEY | LEAN
    return tamiz.run(study, folder / "out", runner="direct")


@pytest.fixture
def own():
    """A user's Dataset, with no word of units or clock."""
    table = made_up.point()
    series = {name: (("site", "time"), column.to_numpy()[None]) for name, column in table.items()}
    places = {"site": ["a"], "latitude": ("site", [-33.0]), "longitude": ("site", [-71.0]), "time": table.index}
    return xr.Dataset(series, places)


def assert_same_rows(ours, ranked):
    """Every column that the ranking has for these rows, but those that need other rows or are the site list's."""
    ranked = ranked.set_index("site_id").loc[ours["site_id"]].reset_index().dropna(axis=1, how="all")
    apart = {"scenario", "design", "rank", "site_rank", "is_best_design", *SITES.columns.drop("site_id")}
    names = [name for name in ranked if name not in apart]
    assert {"energy_p50_mwh", "energy_p90_mwh", "lcoe_per_mwh", "npv", "flags"} <= set(names)
    pd.testing.assert_frame_equal(ours[names], ranked[names], check_dtype=False, rtol=1e-6)


@pytest.mark.parametrize("name", DESIGNS)
def test_step_by_step_gives_the_rows_of_a_run(name, weather, results):
    ours = tamiz.appraise(tamiz.simulate(DESIGNS[name], weather), **MONEY)
    ranked = results.ranking.query("is_best_design")
    assert_same_rows(ours, ranked[ranked["design"].str.startswith(name)])


def test_weather_is_over_site_and_time_with_its_units(weather):
    assert (weather["ghi"].dims, weather["site"].values.tolist()) == (("site", "time"), ["a", "007", "c"])
    assert [weather[name].attrs["units"] for name in ("ghi", "temp_air", "wind_speed_100m")] == ["W/m²", "°C", "m/s"]
    day = slice("2021-03-01", "2021-03-02")
    assert weather["ghi"].sel(site="a", time=day).values == pytest.approx(made_up.point()["ghi"][day], abs=0.03)


def test_the_hours_add_up_to_the_energy_and_are_those_of_the_results(weather, results):
    plant = tamiz.simulate(WIND, weather).sel(site="a", time="2021")
    assert plant["power_kw"].sum().item() / 1000 == pytest.approx(plant["energy_p50_mwh"].item(), rel=1e-3)
    hourly = results.hourly("a", "wind[hub_height_m=100]")
    assert hourly["power_kw"].to_numpy() == pytest.approx(plant["power_kw"].values, rel=1e-6)
    assert hourly.index.equals(HOURS)


def test_sites_and_options_may_be_selected_before_they_are_priced(weather, results):
    plants = tamiz.simulate(DESIGNS["wind"], weather)
    assert plants["power_kw"].dims == ("site", "option", "time")
    ours = tamiz.appraise(plants.sel(site=["c", "a"], option=0), **MONEY)
    ranked = results.ranking.query("design == 'wind[hub_height_m=100]'").drop(columns="margin_to_runner_up")
    assert_same_rows(ours, ranked)
    assert len(tamiz.appraise(plants.sel(site="007"))) == 1


@pytest.mark.parametrize(
    "edit", [lambda x: x.assign(power_kw=x["power_kw"] * 0.9), lambda x: x.isel(time=slice(99)), xr.Dataset]
)
def test_an_edited_output_is_not_priced_as_if_it_were_whole(edit, own):
    plant = tamiz.simulate(PV, own)
    with pytest.raises(tamiz.InputError, match="simulate it again"):
        tamiz.appraise(edit(dict(plant.data_vars) if edit is xr.Dataset else plant))


def test_a_run_on_the_dataset_gives_the_rows_of_the_files(weather, results, tmp_path):
    designs = {name: DESIGNS[name] for name in ("pv", "hybrid")}
    again = tamiz.run({"weather": weather, "designs": designs} | MONEY | LEAN, tmp_path, runner="direct")
    for name, ours in again.ranking.groupby("design"):
        ranked = results.ranking[results.ranking["design"] == name].drop(columns="margin_to_runner_up")
        assert_same_rows(ours.reset_index(drop=True), ranked)


def test_sites_on_different_hours_and_made_up_hours_keep_their_results(tmp_path):
    made_up.point(start="2021-01-01 00:30", end="2022-01-01 00:30").to_csv(tmp_path / "half.csv")
    made_up.point(-33.5, -70.5).resample("D").mean().to_csv(tmp_path / "daily.csv")
    entries = [
        {"path": tmp_path / f"{name}.csv", "name": name, "latitude": north, "longitude": east, "time_label": "start"}
        for name, north, east in (("half", -33, -71), ("daily", -33.5, -70.5))
    ]
    sites, study = SITES.iloc[[0, 2], :3], {"designs": {"pv": PV}} | LEAN
    weather = tamiz.open_weather(entries, sites)
    ours = tamiz.appraise(tamiz.simulate(PV, weather))
    assert ours["uncertainty_coarse_data"].tolist() == [0, 0.04]
    for given in (entries, weather):
        run = tamiz.run(study | {"weather": given, "sites": sites}, tmp_path / "out", runner="direct")
        assert_same_rows(ours, run.ranking)


def test_sun_and_wind_of_two_sources_keep_their_own_ground_and_flags(tmp_path):
    table, place = made_up.point(), {"latitude": -33, "longitude": -71}
    aloft = table[["wind_speed_100m"]].assign(temp_air_100m=table["temp_air"], pressure_100m=table["pressure"] * 0.93)
    sun = place | {"path": table[["ghi", "temp_air"]], "name": "sun", "elevation_m": 0, "time_label": "start"}
    entries, sites = [sun, place | {"path": aloft, "name": "wind", "elevation_m": 500}], SITES.iloc[:1, :4]
    weather, study = tamiz.open_weather(entries, sites), {"designs": {"pv": PV, "wind": WIND}, "sites": sites} | LEAN
    for given in (entries, weather):
        ranking = tamiz.run(study | {"weather": given}, tmp_path, runner="direct").ranking
        for name, design in study["designs"].items():
            assert_same_rows(tamiz.appraise(tamiz.simulate(design, weather)), ranking[ranking["design"] == name])
    with pytest.raises(tamiz.InputError, match="Open each source by itself"):
        tamiz.open_weather([sun, entries[1] | {"path": table[["wind_speed_100m", "temp_air"]]}], sites)


def test_a_correction_gives_the_p90_of_a_run(tmp_path):
    grid = made_up.grid(latitudes=(-33.0, -33.125), longitudes=(-71.0, -70.75))
    noise = np.random.default_rng(0).normal(1, 0.05, len(HOURS))
    mast = (made_up.point()[["wind_speed_100m"]] * 0.9).mul(noise, axis=0).iloc[:5000]
    entry = {"path": mast.rename(columns={"wind_speed_100m": "wind_speed_80m"}), "site_id": "a", "neighbours": ["007"]}
    given, sites = {"path": grid, "time_label": "start"}, SITES.iloc[:2, :4]
    corrected = tamiz.correct_weather(tamiz.open_weather(given, sites), entry)
    assert corrected["wind_speed_80m"].sel(site="a").mean() == pytest.approx(mast.mean().item(), rel=0.02)
    assert corrected.attrs["wind_r"] > 0.95

    designs = {"wind": WIND, "hybrid": HYBRID}
    study = {"weather": given, "sites": sites, "designs": designs, "measurements": [entry | {"nearby_cells": 1}]}
    ranking = tamiz.run(study | LEAN, tmp_path, runner="direct").ranking
    for name, design in designs.items():
        assert_same_rows(tamiz.appraise(tamiz.simulate(design, corrected)), ranking.query(f"design == {name!r}"))
    with pytest.raises(tamiz.InputError, match="corrected already"):
        tamiz.correct_weather(corrected, entry)
    with pytest.raises(tamiz.InputError, match="take it for raw"):
        tamiz.run({"weather": corrected, "designs": designs}, tmp_path, runner="direct")


def test_measurements_that_fit_nothing_are_refused(own):
    with pytest.raises(tamiz.InputError, match="the given 'measurements' does not correct the wind of a"):
        tamiz.correct_weather(own, made_up.point(seed=5)[["wind_speed_100m"]])


def test_dispatch_gives_a_hybrids_hours_and_keeps_its_limits(weather, results):
    theirs = results.hourly("a", "hybrid")
    output = xr.DataArray(theirs["solar_kw"] + theirs["wind_kw"]).assign_coords(longitude=-71.0)
    ours = tamiz.dispatch(output, PRICE.tz_convert("America/Santiago"), BATTERY, grid_limit_kw=3000)
    assert ours["export_kw"].to_numpy() == pytest.approx(theirs["export_kw"].to_numpy(), abs=1e-3)
    assert (ours["export_kw"].max(), ours["stored_kwh"].max()) == pytest.approx((3000, 4000))
    assert (ours["power_kw"] + ours["battery_kw"] - ours["export_kw"] - ours["spilled_kw"]).abs().max() < 1e-6


def test_a_battery_alone_earns_the_spread_less_its_losses():
    price = pd.Series([10.0, 100.0] * 24, HOURS[:48])
    battery = {"power_kw": 1000, "energy_kwh": 1000, "round_trip_efficiency": 0.81}
    assert tamiz.dispatch(None, price, battery, foresight="perfect")["revenue"].sum() == pytest.approx(24 * (81 - 10))


@pytest.mark.parametrize(
    ("price", "battery", "fix"),
    [
        (PRICE.tz_localize(None), BATTERY, "tz_localize"),
        (PRICE[:100], BATTERY, "Cut the output"),
        (PRICE.drop(HOURS[5]), BATTERY, "no number for 1 hours"),
        (PRICE, {"power_mw": 1}, "Did you mean 'power_kw'"),
        (PRICE, BATTERY | {"round_trip_efficiency": 85}, "fractions"),
        (PRICE, {}, "has no size"),
    ],
)
def test_bad_dispatch_is_refused_with_the_fix(price, battery, fix):
    with pytest.raises(tamiz.InputError, match=fix):
        tamiz.dispatch(PRICE.abs(), price, battery)


@pytest.mark.parametrize(
    ("edit", "fix"),
    [
        (lambda x: x.drop_vars("latitude"), "has no latitude. Add it"),
        (lambda x: x.drop_vars("temp_air"), "need temp_air"),
        (lambda x: x.assign(ghi=x["ghi"].assign_attrs(units="furlongs")), "Convert it to W/m²"),
        (lambda x: x.assign(temp_air=x["temp_air"] + 273.15), "temp_air are impossible in °C"),
        (lambda x: x.assign(pressure=x["pressure"] / 100), "pressure are impossible in Pa"),
        (lambda x: x.assign(ghi=x["ghi"] / 1000), "Check its unit"),
        (lambda x: x.assign_coords(time=x["time"] - np.timedelta64(4, "h")), "clock disagrees with the sun"),
        (lambda x: x.isel(time=slice(3000)), "needs every month"),
        (lambda x: x.assign_coords(grid_limit_kw=("site", [-5])), "from 0 to"),
        (lambda x: x.to_dataframe(), "tamiz.open_weather"),
    ],
)
def test_bad_weather_is_refused_with_the_fix(edit, fix, own):
    with pytest.raises(tamiz.InputError, match=fix):
        tamiz.simulate(PV, edit(own))


def test_sunlight_alone_opens_and_serves_once_it_has_a_temperature(own):
    table = made_up.point()
    sun = tamiz.open_weather({"path": table[["ghi", "dni", "dhi"]], "latitude": -33, "longitude": -71})
    whole = sun.assign(temp_air=table["temp_air"].to_xarray(), wind_speed_10m=table["wind_speed_10m"].to_xarray())
    ours, theirs = (tamiz.simulate(PV, each)["energy_p50_mwh"].item() for each in (whole, own))
    assert ours == pytest.approx(theirs, rel=1e-5)


def test_a_site_list_with_no_longitude_is_refused(folder):
    with pytest.raises(tamiz.InputError, match="the given 'sites' needs a column 'longitude'"):
        tamiz.open_weather(folder / "era5.nc", SITES.drop(columns="longitude"))


def test_units_zones_and_order_are_read_and_a_bare_clock_is_flagged(own):
    before, bare = own.copy(deep=True), tamiz.simulate(PV, own)
    assert "time_zone_assumed" in bare["flags"].item()
    stated = own.assign(temp_air=(own["temp_air"] + 273.15).assign_attrs(units="K"))
    stated = stated.assign_coords(time=HOURS.tz_convert("America/Santiago")).isel(time=slice(None, None, -1))
    zoned = tamiz.simulate(PV, stated.transpose())
    assert "time_zone_assumed" not in zoned["flags"].item()
    assert zoned["energy_p50_mwh"].item() == pytest.approx(bare["energy_p50_mwh"].item(), rel=1e-6)
    xr.testing.assert_identical(own, before)


def test_a_site_with_no_weather_costs_no_other_its_result(folder):
    sites = {"site_id": ["far", "a"], "latitude": [10, -33], "longitude": [10, -71]}
    with pytest.warns(UserWarning, match="weather at far: no weather cell"):
        weather = tamiz.open_weather(folder / "era5.nc", sites)
    with pytest.warns(UserWarning, match="No result at far"):
        table = tamiz.appraise(tamiz.simulate(PV, weather))
    assert table["lcoe_per_mwh"].notna().tolist() == table["reason"].isna().tolist() == [False, True]


def test_appraise_names_a_mistyped_node_as_a_run_does(weather):
    plants = tamiz.simulate(PV, weather.assign_coords(node=("site", ["Crucero", "Crucero", "Quillota"])))
    curtailment = pd.DataFrame({"node": ["Crucer", ""], "share": [0.2, 0.02]})
    with pytest.warns(UserWarning, match="the given 'curtailment' names nodes that no site has: crucer"):
        tamiz.appraise(plants, {"curtailment": curtailment})


def test_a_grid_is_simulated_at_each_cell_and_saved_weather_serves_a_study(tmp_path):
    grid = made_up.grid(latitudes=(-33.0,), longitudes=(-71.0, -70.75))
    plants = tamiz.simulate(WIND, grid)
    assert plants["site"].values.tolist() == ["33.0000S_71.0000W", "33.0000S_70.7500W"]
    plants.to_netcdf(tmp_path / "plants.nc")
    project = LeanProject(tmp_path)
    saved = project.write("saved.nc", tamiz.open_weather(grid))
    assert_same_rows(tamiz.appraise(plants), project.run(weather=saved, sites="grid", designs={"wind": WIND}).ranking)


def test_the_callers_process_and_folders_are_left_as_they_were(folder, tmp_path):
    script = f"""
import logging, os, signal, sys, tempfile, threading
import numpy as np, pandas as pd, xarray as xr
def state():
    root = logging.getLogger()
    return (dict(os.environ), os.getcwd(), np.geterr(), np.random.get_state()[1].tolist(), root.level, root.handlers[:],
            signal.getsignal(signal.SIGINT), signal.getsignal(signal.SIGTERM), threading.active_count(),
            dict(xr.get_options()), pd.get_option("mode.copy_on_write"), os.listdir(tempfile.gettempdir()))
before = state()
import tamiz
weather = tamiz.open_weather({str(folder / "era5.nc")!r}, dict(site_id="a", latitude=-33, longitude=-71))
assert tamiz.appraise(tamiz.simulate({PV!r}, weather))["lcoe_per_mwh"].item() > 0
assert state() == before, [(a, b) for a, b in zip(state(), before) if a != b]
assert "prefect" not in sys.modules
"""
    own = {"TAMIZ_CACHE": str(tmp_path / "cache"), "TMPDIR": str(tmp_path)}
    environment = os.environ | own
    environment.pop("KMP_DUPLICATE_LIB_OK", None)  # threadpoolctl sets it, and an earlier test may have imported that.
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)
    assert list(tmp_path.iterdir()) == []
