"""Each layer says what it did, and warns where that is less than it seems."""

import zipfile

import numpy as np
import pytest
import rasterio
import shapely

from tamiz.inputs.rasters import raster_of
from tamiz.inputs.tiling import Tiling
from tamiz.siting.layer_settings import Area, Layer
from tamiz.siting.layers import shapes_of
from tamiz.siting.pixels import box_km2

from support import maps
from support.project import PV, SITES, command

ROUND_A, ROUND_C = shapely.box(-71.1, -33.1, -70.9, -32.9), shapely.box(-70.6, -33.6, -70.4, -33.4)
ONE = {"designs": {"pv": PV}}
GRID = ONE | {"sites": "grid", "land": {"resolution_m": 500}}


def checked(project, **keys):
    ended = command("check", project.study(**ONE | keys), "--cache", project.cache)
    assert ended.code == 0, ended
    return ended


def test_skipped_features_are_counted_and_told_on_every_run(project):
    path = maps.layer(project, "parks.gpkg", [ROUND_A, shapely.Point(-70.75, -33.25), None, ROUND_C], use=list("aaab"))
    for _ in range(2):
        record = project.run(**ONE, exclusions=[{"path": path, "where": {"use": {"other_than": "b"}}}]).record
        (layer,) = record["layers"]
        assert (layer["features_read"], layer["features_used"], layer["sites_removed"]) == (4, 1, 1)
        assert list(layer["skipped"].values()) == [1, 1, 1]
        assert ["no geometry" in text or "covers no land" in text for text in record["warnings"]] == [True, True]


def test_a_near_layer_that_rejects_no_site_gets_no_warning(project):
    ended = checked(project, exclusions=[maps.layer(project, "a.gpkg", [shapely.box(-70.2, -33.1, -70.1, -33)])])
    assert (ended.err, "1 of 1 features" in ended.out) == ("", True)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda points: points[:, ::-1], "latitude first"),
        (lambda points: points * [1, -1], "wrong hemisphere"),
        (lambda points: points * [-1, 1], "west is negative"),
        (lambda points: points + 12, "coordinate system"),
    ],
)
def test_a_misplaced_layer_is_told_with_its_likely_cause(project, mistake, cause):
    path = maps.layer(project, "a.geojson", [shapely.transform(ROUND_A, mistake)])
    for keys in ({"exclusions": [path]}, {"infrastructure": {"lines": path}}, GRID | {"exclusions": [path]}):
        told = checked(project, **keys).err
        assert ("nowhere near any site" in told, cause in told) == (True, True)
    assert cause in project.refusal(**GRID, area=path)


def test_a_rule_that_takes_nothing_or_everything_shows_the_values(project):
    path = maps.raster(project, "people.tif", lambda x, y: 20 + 30 * (x > 0), 2000)
    assert "no land from the area. Its values there run from 20 to 50" in (
        checked(project, **GRID, exclusions=[{"path": path, "above": 150}]).err
    )
    assert "removes all the land" in checked(project, **GRID, exclusions=[path]).err
    assert checked(project, **GRID, exclusions=[{"path": path, "above": 30}]).err == ""


def test_a_missing_tile_is_named_with_the_area_that_it_leaves_unknown(project):
    for south, west in ((33, 72), (33, 71), (34, 72)):
        corner = rasterio.Affine(0.02, 0, -west, 0, -0.02, 1 - south)
        name = f"dem/Copernicus_DSM_COG_10_S{south}_00_W0{west}_00_DEM.tif"
        maps.write_raster(project.folder / name, np.full((50, 50), 100, np.int16), corner)
    results = project.run(**GRID, terrain="dem")
    (warning,) = results.record["warnings"]
    assert "lacks Copernicus_DSM_COG_10_S34_00_W071_00_DEM.tif (34° S to 33° S, 71° W to 70° W), which" in warning
    assert results.record["layers"][0]["unknown_km2"] == pytest.approx(box_km2(-33.625, -33, 0.625), rel=0.03)
    assert "S34_00_W071_00_DEM.tif (34° S to 33° S, 71° W to 70° W), which leaves 2 sites" in (
        checked(project, terrain="dem", sites=project.write("two.csv", {k: v[1:] for k, v in SITES.items()})).err
    )


@pytest.mark.parametrize("overlap", [0, 3])
def test_numbered_tiles_in_a_projection_give_the_missing_ones_name(project, overlap):
    whole = project.folder / maps.raster(project, "whole.tif", lambda x, y: x, 1000)
    maps.cut_into_tiles(whole, project.folder / "tiles", 40, overlap)[4].unlink()
    tiling = Tiling(raster_of(project.folder / "tiles"))
    ((*slot, count),) = tiling.gaps(np.array([-33.25, -32.9]), np.array([-70.75, -71.2]), np.ones(2))
    assert (count, tiling.describe(slot).split()[0]) == (1, "r0040_c0040.tif")


def test_wdpa_as_delivered(project):
    parts = {
        "polygons": ([ROUND_A, ROUND_C], {"STATUS": ["Designated", "Proposed"], "REP_AREA": [400.0, 400.0]}),
        "points": ([shapely.MultiPoint([(-70.75, -33.27)])], {"STATUS": ["Inscribed"], "REP_AREA": [50.0]}),
    }
    with zipfile.ZipFile(project.folder / "WDPA_CHL_shp.zip", "w") as outer:
        for name, (shapes, columns) in parts.items():
            maps.layer(project, f"WDPA-{name}.shp", shapes, **columns)
            with outer.open(f"{name}.zip", "w") as file, zipfile.ZipFile(file, "w") as inner:
                for path in project.folder.glob(f"WDPA-{name}.*"):
                    inner.write(path, path.name)
    wdpa = {"path": "WDPA_CHL_shp.zip", "preset": "wdpa"}
    results = project.run(**ONE, exclusions=[wdpa])
    assert (sorted(results.rejected["site_id"]), results.record["warnings"]) == (["a", "b"], [])
    inscribed = project.run(**ONE, sites="grid", exclusions=[wdpa | {"where": {"status": "Inscribed"}}])
    assert inscribed.record["layers"][0]["removed_km2"] == pytest.approx({"utility_pv": 50}, rel=0.01)


def test_features_are_filtered_by_number(project):
    lines = [shapely.LineString([(-71, y), (-70, y)]) for y in (-33, -34, -35, -36)]
    path = project.folder / maps.layer(project, "a.gpkg", lines, voltage=["66000", "110000;220000", None, "500000"])
    features = shapes_of(Layer(path=path, where={"voltage": {"at_least": 220e3, "at_most": 400e3}})).features
    assert features.table["voltage"].tolist() == ["110000;220000"]
    assert features.skipped == {"it has no number in voltage": 1, "'where' leaves it out": 2}


@pytest.mark.parametrize("name", ["Perú", "peru", "PE", "PER", "604", ["Peru"], {"country": "Peru"}])
def test_a_country_by_name_or_code(name):
    assert Area.model_validate(name).country == ("Peru",)


def test_an_unknown_country_suggests_the_nearest(project):
    assert "There is no country 'Equador'. Did you mean 'Ecuador'" in project.refusal(area="Equador")
    assert "ecuador.gpkg" in project.refusal(area="ecuador.gpkg")
    (project.folder / "Chile").mkdir()
    assert "1:10 million" in checked(project, area="Chile").out
