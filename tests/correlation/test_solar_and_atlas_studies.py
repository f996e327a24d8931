"""Pyranometers, atlases and given budgets, as a study uses them."""

import numpy as np
import pytest
import rasterio
from rasterio.transform import from_origin
from rasterio.warp import transform

from tamiz.correlation.atlas import sample_raster

from support import weather
from support.project import PV, SITES, flags


def by_site(table, **equal):
    for name, value in equal.items():
        table = table[table[name] == value]
    return table.set_index("site_id").sort_index()


def raster(project, name, values, crs="EPSG:4326", corner=(-71.125, -32.875), size=0.25):
    values = np.array(values, np.float32)
    values = values.reshape(-1, *values.shape[-2:])
    layout = {
        "height": values.shape[1],
        "width": values.shape[2],
        "count": len(values),
        "dtype": "float32",
        "nodata": -999,
    }
    with rasterio.open(
        project.folder / name, "w", crs=crs, transform=from_origin(*corner, size, size), **layout
    ) as file:
        file.write(values)
    return name


@pytest.mark.parametrize("columns", [["ghi"], ["ghi", "dni"], ["ghi", "dhi"]])
def test_a_station_gives_the_energy_of_the_true_sky(project, columns):
    truth, biased = weather.point(), weather.grid()
    true = by_site(project.run(designs={"pv": PV}).ranking).loc["a"]
    beam_kept = 0.9 if len(columns) == 1 else 0.8
    biased["ghi"], biased["dni"] = (
        0.9 * biased["dhi"] + beam_kept * (biased["ghi"] - biased["dhi"]),
        biased["dni"] * beam_kept,
    )
    biased["dhi"] = biased["dhi"] * 0.9
    project.write("weather.nc", biased)
    station = truth[columns].shift(-4, "h").reset_index()
    measurements = {"site_id": "a", "path": project.write("station.csv", station), "neighbours": "b"}
    results = project.run(measurements=measurements)
    ranking, fits = by_site(results.ranking, design="pv"), by_site(results.table("correlation"), resource="solar")
    assert ranking["energy_p50_mwh"]["a"] == pytest.approx(true["energy_p50_mwh"], rel=0.006)
    assert results.sites["ghi_kwh_m2"][0] == pytest.approx(truth["ghi"].sum() / 1000, rel=0.002)
    assert ranking["resource_basis"].tolist() == ["mast", "neighbour", "raw"]
    assert set(by_site(results.ranking, design="wind")["resource_basis"]) == {"raw"}
    assert fits["correction"]["b"] == pytest.approx(fits["correction"]["a"])
    assert fits["clock_offset_h"]["a"] == -4
    assert ("irradiance_split_not_measured" in flags(ranking.loc["a"])) == (len(columns) == 1)


def test_monthly_irradiance_corrects_and_a_wrong_unit_does_not(project):
    means = weather.point()[["ghi"]].resample("MS").mean() * 1.08
    for factor, basis, correction in ((1, "mast", 1.08), (0.024, "raw", 1)):
        path = project.write("station.csv", (means * factor).reset_index())
        fit = project.run(designs={"pv": PV}, measurements={"site_id": "a", "path": path}).table("correlation").loc[0]
        assert (fit["resource_basis"], fit["correction"]) == (basis, pytest.approx(correction, abs=0.002))


def test_monthly_totals_are_read_in_the_unit_that_the_header_or_the_entry_gives(project):
    totals = weather.point()[["ghi"]].resample("MS").sum() * 1.08 / 1000
    for header, keys in (("ghi (kWh/m2)", {}), ("Sol", {"mapping": {"ghi": "Sol"}, "units": {"ghi": "kWh/m2"}})):
        path = project.write("station.csv", totals.set_axis([header], axis=1).reset_index())
        results = project.run(designs={"pv": PV}, measurements={"site_id": "a", "path": path, **keys})
        assert results.sites["ghi_kwh_m2"][0] == pytest.approx(totals["ghi"].sum(), rel=0.001)


def test_the_site_list_beats_the_atlas_and_a_blank_is_flagged(project):
    atlas = {
        "wind": {"path": raster(project, "wind.tif", [[8, 1, 1], [1, 9, 1], [1, 1, -999]]), "height_m": 100},
        "solar": {"path": raster(project, "sun.tif", [[5, 1], [1, 5.5]])},
    }
    sites = project.write("listed.csv", SITES | {"long_term_ghi_kwh_m2": [None, 1700, None]})
    results = project.run(atlas=atlas, sites=sites)
    assert results.sites["wind_speed_100m_ms"][:2].tolist() == pytest.approx([8, 9])
    assert results.sites["ghi_kwh_m2"][:2].tolist() == pytest.approx([5 * 365, 1700])
    for design in ("pv", "wind"):
        ranking = by_site(results.ranking, design=design)
        assert ranking["resource_basis"].tolist() == ["atlas", "atlas", "raw"]
        assert ["no_atlas_value" in flags(row) for _, row in ranking.iterrows()] == [False, False, True]


def test_a_neighbour_stands_to_its_mast_as_in_the_atlas(project):
    mast = project.write("mast.csv", (weather.point()[["wind_speed_100m"]] * 1.1).reset_index())
    sites = project.write("listed.csv", SITES | {"long_term_wind_speed_80m_ms": [5, 6, None]})
    results = project.run(sites=sites, measurements={"site_id": "a", "path": mast, "neighbours": "b"})
    true = weather.point()["wind_speed_100m"].mean() * 1.1
    assert results.sites["wind_speed_100m_ms"][:2].tolist() == pytest.approx([true, true * 1.2], rel=0.001)
    assert "neighbour_far" in flags(by_site(results.ranking, design="wind").loc["b"])


def test_means_in_a_wrong_unit_are_refused_or_rejected(project):
    assert "kWh/m² a year" in project.refusal(sites=project.write("1.csv", SITES | {"long_term_ghi_kwh_m2": 5.5}))
    assert "GeoTIFF" in project.refusal(atlas={"solar": {"path": "1.csv"}})
    results = project.run(sites=project.write("2.csv", SITES | {"long_term_wind_speed_100m_ms": [7, 28, 7]}))
    assert results.rejected[["site_id", "design"]].values.tolist() == [["b", "wind"]]


def test_a_raster_of_months_and_a_misnamed_mean_are_refused(project):
    months = raster(project, "months.tif", np.linspace(7, 3, 12).reshape(12, 1, 1))
    assert "12 bands" in project.refusal(atlas={"solar": {"path": months}})
    for name in ("long_term_wind_speed_100m", "Long-term GHI"):
        assert "would correct nothing" in project.refusal(sites=project.write("1.csv", SITES | {name: 8}))


@pytest.mark.parametrize("step", ["D", "MS"])
def test_the_days_and_months_of_a_dead_pyranometer_are_left_out(project, step):
    truth = weather.point()[["ghi"]] * 1.08
    logged = truth.resample(step).mean()
    logged.loc["2021-03":"2021-04"] = 0
    measurements = {"site_id": "a", "path": project.write("station.csv", logged.reset_index())}
    results = project.run(designs={"pv": PV}, measurements=measurements)
    assert results.sites["ghi_kwh_m2"][0] == pytest.approx(truth["ghi"].sum() / 1000, rel=0.001)
    assert "measurements_cleaned" in flags(by_site(results.ranking).loc["a"])


def test_rasters_are_read_in_their_own_projection_and_longitudes(project):
    (x,), (y,) = transform("EPSG:4326", "EPSG:32719", [-71.0], [-33.0])
    projected = raster(project, "utm.tif", [[1, 2], [3, 4]], "EPSG:32719", (x - 150, y + 50), 100)
    eastward = raster(project, "360.tif", [[1, 2], [3, 4]], corner=(288.625, -32.875))
    for name in (projected, eastward):
        found = sample_raster(project.folder / name, np.array([-33.0, 10]), np.array([-71.0, -71]))
        np.testing.assert_equal(found, [2, np.nan])


def test_the_global_atlases_are_read_as_their_files_say(real_data):
    for name, latitude, longitude, value in (
        ("GSA_GHI_mean_ERA5_pixel.tif", -23, -69, 7.320),
        ("GWA_mean_ERA5_pixel.tif", 12, -72, 8.841),
        ("gsa_ghi_aachen.tif", 50.776, 6.084, 2.947),
        ("gwa_new_jersey_wind-speed_100m.tif", 39.481, -73.591, 9.274),
    ):
        found = sample_raster(real_data / "atlas" / name, np.array([latitude], float), np.array([longitude], float))
        assert found == pytest.approx(value, abs=0.001)


def test_a_given_budget_replaces_its_parts(project):
    given = {"measurement": 0.03, "record": 0, "year_to_year": 0.04, "model": 0}
    row = project.run(designs={"pv": PV}, uncertainty={"solar": given}).ranking.iloc[0]
    levels = row[[f"energy_p{level}_mwh" for level in (75, 90, 99)]] / row["energy_p50_mwh"]
    assert levels.tolist() == pytest.approx([1 - 0.05 * z for z in (0.6745, 1.2816, 2.3263)], abs=1e-5)
    assert "uncertainty_given" in flags(row)


def test_money_runs_on_the_chosen_level(project):
    given = {"measurement": 0.03, "record": 0, "year_to_year": 0.08, "model": 0}
    scenarios = {level: {"finance": {"energy_level": level}} for level in ("p50", "p90", "life_p90")}
    keys = {"uncertainty": {"solar": given}, "finance": {"lifetime_years": 4}, "rank_by": "energy_life_p90_mwh"}
    rows = project.run(designs={"pv": PV}, scenarios=scenarios, **keys).ranking.query("rank == 1").set_index("scenario")
    shares = [1, 1 - 1.2816 * np.hypot(0.03, 0.08), 1 - 1.2816 * 0.05]
    assert (rows["lcoe_per_mwh"]["p50"] / rows["lcoe_per_mwh"]).tolist() == pytest.approx(shares, abs=1e-5)
    assert (rows["energy_life_p90_mwh"] / rows["energy_p50_mwh"]).tolist() == pytest.approx([shares[2]] * 3, abs=1e-5)
    assert "priced_on_life_p90" in flags(rows.loc["life_p90"])
