"""Land that adds up, on real maps and on made ones whose areas are known."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import Geod
from scipy.ndimage import label

from tamiz.pipeline.context import Run
from tamiz.pipeline.planning.plan import plan_study
from tamiz.siting.pixels import Lattice, Pixels, box_km2
from tamiz.siting.settings import Siting
from tamiz.siting.usable import Screen

from support import maps, weather
from support.project import PV, assert_same_tables, command

GEOD = Geod(ellps="WGS84")
COARSE = {"sites": "grid", "land": {"resolution_m": 500}, "designs": {"pv": PV}}
GRID_KM2 = float(box_km2(-33.625, -32.875, 0.75))


def km2(shape):
    return abs(GEOD.geometry_area_perimeter(shapely.orient_polygons(shapely.segmentize(shape, 0.01)))[0]) / 1e6


def steps(results, kind="utility_pv"):
    land = results.table("land").query("kind == @kind").set_index("step")["area_km2"]
    assert (land.index[0], land.index[-1]) == ("whole", "buildable")
    assert land.iloc[1:].sum() == pytest.approx(land["whole"], rel=1e-6)
    return land.to_dict()


def mapped_km2(path, band=1):
    with rasterio.open(path) as raster:
        percent, (width, _, _, _, height, north, *_) = raster.read(band, masked=True), raster.transform
    edges = north + height * np.arange(len(percent) + 1)
    return percent.filled(0).sum(axis=1) / 100 @ box_km2(edges[1:], edges[:-1], width)


def test_the_western_states_add_up_as_in_geopandas(project, real_data):
    parks_path = real_data / "gis/ne_10m_parks_and_protected_lands_area.geojson"
    results = project.run(
        **COARSE,
        weather=[{"path": str(real_data / "nrel-west-2012/nsrdb_wtk_west_us_2012.nc"), "time_label": "start"}],
        exclusions=[
            {"name": "parks", "path": str(parks_path)},
            {"name": "near", "path": str(parks_path), "buffer_km": 5},
        ],
    )
    sites, (up, along) = results.sites, np.divide(results.record["cell_deg"], 2)
    east, north = sites["longitude"], sites["latitude"]
    boxes = shapely.segmentize(shapely.box(east - along, north - up, east + along, north + up), 0.02)
    local = "+proj=aea +lat_1=35 +lat_2=46 +lon_0=-120 +datum=WGS84"
    cells = geopandas.GeoSeries(boxes, crs=4326).to_crs(local)
    parks = geopandas.read_file(parks_path).to_crs(local)
    whole = cells.area.sum() / 1e6
    inside, near = (cells.intersection(parks.buffer(metres).union_all()).area.sum() / 1e6 for metres in (0, 5000))
    wanted = {"whole": whole, "parks": inside, "near": near - inside, "buildable": whole - near}
    print({step: f"{area / wanted[step] - 1:+.3%}" for step, area in steps(results).items()})
    assert steps(results) == pytest.approx(wanted, rel=0.01)
    assert results.table("land").set_index("step")["alone_km2"]["near"] == pytest.approx(near, rel=0.01)
    assert mapped_km2(project.out / "buildable.tif") == pytest.approx(whole - near, rel=0.001)
    assert not results.record["warnings"]


def test_davos_in_tiles_gives_the_tables_of_the_whole_file(project, real_data):
    whole = real_data / "gis/dem_srtm1_davos_projected.tif"
    maps.cut_into_tiles(whole, project.folder / "tiles", 170)
    project.write("weather.nc", weather.grid((46.75, 46.8, 46.85), (9.8, 9.85, 9.9)))
    keys = {"sites": "grid", "designs": {"pv": PV}}
    project.run(**keys, terrain=str(whole), exclusions=[{"name": "high", "path": str(whole), "above": 2500}])
    first = project.out.rename(project.folder / "first")
    results = project.run(**keys, terrain="tiles", exclusions=[{"name": "high", "path": "tiles/*.tif", "above": 2500}])
    assert_same_tables(first, project.out)
    assert (first / "buildable.tif").read_bytes() == (project.out / "buildable.tif").read_bytes()
    assert min(steps(results).values()) > 5


def test_an_area_beyond_the_weather_is_counted_and_told(project):
    grid = weather.grid()
    project.write("weather.nc", grid.where((grid["latitude"] != -33) | (grid["longitude"] != -71)))
    box = [-71.125, -33.625, -70.0, -32.875]
    lacking_km2 = km2(shapely.box(-70.375, -33.625, -70, -32.875)) + km2(
        shapely.box(-71.125, -33.125, -70.875, -32.875)
    )
    for area in (box, maps.layer(project, "area.gpkg", [shapely.box(*box)])):
        results = project.run(**COARSE, area=area)
        found = steps(results)
        assert (found["whole"], found["no_weather"]) == pytest.approx((km2(shapely.box(*box)), lacking_km2), rel=1e-3)
        assert "the weather covers 59 % of it" in results.record["warnings"][0]
    assert "the weather covers 67 % of it" in command("check", project.study(**COARSE, area=box)).err


def test_regions_with_an_area_that_leaves_out_whole_blocks(project, monkeypatch):
    monkeypatch.setattr("tamiz.pipeline.planning.land.CELLS_PER_BLOCK", 2)
    parts = [shapely.box(-71.1, -33.3, -70.8, -32.9), shapely.box(-70.8, -33.3, -70.4, -32.9)]
    path = maps.layer(project, "states.gpkg", parts, name=["west", "east"])
    totals = project.run(**COARSE, area=path, regions=path).table("regions").set_index("region")["capacity_mw"]
    assert totals[["west", "east"]].tolist() == pytest.approx([8.7 * km2(part) for part in parts], rel=0.02)


def test_worldcover_by_name_with_a_class_that_is_partly_usable(project):
    classes = np.repeat(np.array([[10, 40, 30, 50, 60]], np.uint8), 15, axis=1).repeat(75, axis=0)
    maps.write_raster(project.folder / "cover/a.tif", classes, rasterio.Affine(0.01, 0, -71.125, 0, -0.01, -32.875))
    cover = {"path": "cover", "preset": "worldcover"}
    farms = cover | {"name": "farms", "values": "Cropland", "usable_share": 0.3, "kinds": "utility_pv"}
    results = project.run(sites="grid", exclusions=[cover, farms])
    shares = {step: area / GRID_KM2 for step, area in steps(results).items()}
    assert shares == pytest.approx({"whole": 1, "cover": 0.4, "farms": 0.14, "buildable": 0.46}, abs=0.002)
    assert steps(results, "wind")["buildable"] == pytest.approx(0.6 * GRID_KM2, rel=0.003)
    potential_kw = results.ranking.query("kind == 'utility_pv'")["potential_kw"].sum()
    assert potential_kw == pytest.approx(0.46 * GRID_KM2 * 8700, rel=0.003)
    assert command("export", project.out, "--format", "geotiff").code == 0
    found = [mapped_km2(project.out / "export/buildable.tif", band) / GRID_KM2 for band in (1, 2)]
    assert found == pytest.approx([0.46, 0.6], abs=0.002)
    assert "Did you mean 'cropland'?" in project.refusal(exclusions=[cover | {"values": "crops_land"}])
    assert "Add 'preset: worldcover'" in project.refusal(exclusions=[{"path": "cover", "values": ["water"]}])


@settings(max_examples=8)
@given(st.integers(0, 1000), st.floats(0.3, 0.6), st.integers(2, 60))
def test_slivers_are_those_of_the_uncut_map(tmp_path_factory, seed, open_share, least_pixels):
    """At the equator, where all pixels are alike, a cell in the middle must drop what labelling the whole would."""
    cell = Pixels.round(0, 0, Lattice(0.02, 0.02), 100)
    wide = cell.grown(64)
    is_open = np.random.default_rng(seed).random(wide.shape) < open_share
    is_open[70, :75] = True  # A thread that is small within any narrow margin.
    path = maps.write_raster(tmp_path_factory.mktemp("map") / "a.tif", (~is_open).astype(np.uint8), wide.transform)
    least_km2 = (least_pixels - 0.5) * cell.km2.mean()
    found = Screen(Siting(exclusions=[path], land={"min_patch_km2": least_km2}))(cell).shares["wind"]
    patch, _ = label(is_open)
    wanted = is_open & (np.bincount(patch.ravel())[patch] >= least_pixels)
    np.testing.assert_array_equal(found, wanted[64:-64, 64:-64])


def test_each_scenario_has_its_own_land_and_map(project):
    zones = [shapely.box(-70.9, -33.3, -70.7, -33.1), shapely.box(-70.5, -33.5, -70.48, -33.48)]
    keys = COARSE | {"exclusions": [{"path": maps.layer(project, "zones.gpkg", zones), "invert": True}]}
    scenarios = {"all": {}, "large": {"land": {"min_patch_km2": 10}}}
    results = project.run(**keys, scenarios=scenarios)
    land = results.table("land").set_index(["scenario", "step"])["area_km2"]
    assert land["large", "slivers"] == pytest.approx(km2(zones[1]), rel=0.25)
    assert land["large", "buildable"] == pytest.approx(km2(zones[0]), rel=0.02)
    for name, file in results.record["buildable_maps"].items():
        assert mapped_km2(project.out / file) == pytest.approx(land[name, "buildable"], rel=0.02)
    assert project.run(**keys, scenarios=scenarios).record["stages"]["screen"]["computed"] == 0


def test_pixels_belong_to_their_sites(project):
    atlas = {"wind": {"path": maps.raster(project, "wind.tif", lambda x, y: 5.5 + (x > 3000), 1000), "height_m": 100}}
    park = maps.layer(project, "park.gpkg", [shapely.Point(-70.75, -33.25).buffer(0.2)])
    study = project.study(**COARSE, atlas=atlas, exclusions=[park])
    screening = plan_study(study, project.out, Run(project.cache)).groups[0].screening
    land, sites = screening.land, screening.sites
    found = pd.Series(0.0, range(-1, len(sites)))
    for window in map(land.cell, land.cells.index):
        areas_km2 = window.share("wind") * window.pixels.km2[:, None]
        found += np.bincount(window.site.ravel() + 1, areas_km2.ravel(), len(found))
    np.testing.assert_allclose(found, [0, *sites["buildable_wind_km2"]], atol=1e-3)


@pytest.mark.parametrize("area", ["Fiyi", [179.6, -17.1, -179.8, -16.4]])
def test_an_area_may_cross_180_degrees(project, area):
    project.write("weather.nc", weather.grid((-16.5, -16.75, -17.0), (179.5, 179.75, -180.0, -179.75)))
    park = shapely.box(179.95, -16.85, 180.05, -16.75)
    exclusions = [maps.layer(project, "park.geojson", [shapely.box(-180, -16.85, -179.95, -16.75)])]
    exclusions += [maps.layer(project, "west.geojson", [shapely.box(179.95, -16.85, 179.99999, -16.75)])]
    results = project.run(**COARSE | {"land": {"resolution_m": 200}}, area=area, exclusions=exclusions)
    found = steps(results)
    if isinstance(area, list):
        assert found["whole"] == pytest.approx(box_km2(-17.1, -16.4, 0.6), rel=0.005)
        assert found["park"] + found["west"] == pytest.approx(km2(park), rel=0.03)
    else:
        assert found["whole"] == pytest.approx(18_274, rel=0.05)  # Fiji's official area
        assert min(found["park"], found["west"]) > 1  # Taveuni lies on both sides.
    assert command("export", project.out, "--format", "geotiff").code == 0
    for name in ("buildable", "utility_pv"):
        with rasterio.open(project.out / f"export/{name}.tif") as raster:
            assert 179 < raster.bounds.left < 180 < raster.bounds.right < 181
    assert mapped_km2(project.out / "buildable.tif") == pytest.approx(found["buildable"], rel=0.01)
