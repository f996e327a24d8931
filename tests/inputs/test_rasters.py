import tarfile
import zipfile

import numpy as np
import pytest
import rasterio
import rasterio.warp
from rasterio import Affine

from tamiz.core.errors import InputError
from tamiz.inputs.layer_files import files_of
from tamiz.inputs.rasters import raster_of, sample_raster
from tamiz.siting.pixels import Pixels
from tamiz.siting.warping import warped

from support.maps import UTM, cut_into_tiles, write_raster

CORNER = Affine(90, 0, 320_000, 0, -90, 6_335_000)
WINDOW = Pixels(-70.9, -33.3, -70.7, -33.14, 150, 170)


@pytest.fixture
def whole(tmp_path):
    values = np.random.default_rng(1).normal(size=(260, 300)).cumsum(0).cumsum(1).astype("float32")
    return write_raster(tmp_path / "whole.tif", values, CORNER, UTM)


def points():
    rng = np.random.default_rng(2)
    return rng.uniform(-33.4, -33.05, 3000), rng.uniform(-71, -70.6, 3000)


@pytest.mark.parametrize("form", ["folder", "pattern", "list", "zip", "tar", "within"])
def test_tiles_read_as_the_uncut_file(tmp_path, whole, form):
    tiles = cut_into_tiles(whole, tmp_path / "tiles", 97, overlap=form == "list")
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as zipped:
        for tile in tiles:
            zipped.write(tile, f"../deep/{tile.name}")
    with tarfile.open(tmp_path / "a.tar.gz", "w:gz") as tarred:
        tarred.add(tmp_path / "a.zip", "inner.zip")
    names = {"folder": "tiles", "pattern": "t*s/*.tif", "zip": "a.zip", "tar": "a.tar.gz", "within": "a.zip/*.tif"}
    delivery = tuple(tiles[::-1]) if form == "list" else tmp_path / names[form]
    for smooth in (False, True):
        wanted = sample_raster(whole, *points(), smooth)
        assert 500 < np.isnan(wanted).sum() < 2500
        np.testing.assert_allclose(sample_raster(delivery, *points(), smooth), wanted, atol=1e-6)
        np.testing.assert_allclose(
            warped(raster_of(delivery), WINDOW, smooth), warped(raster_of(whole), WINDOW, smooth)
        )


def test_pixels_hold_what_rasterio_samples_at_their_centres(whole):
    east, north = (each.ravel() for each in np.meshgrid(WINDOW.longitude, WINDOW.latitude))
    with rasterio.open(whole) as raster:
        places = rasterio.transform.rowcol(CORNER, *rasterio.warp.transform("EPSG:4326", UTM, east, north))
        wanted = raster.read(1)[tuple(np.array(places, int))]
    assert (warped(raster_of(whole), WINDOW).ravel() == wanted).mean() > 0.998  # but for centres on an edge


def test_tiles_may_differ_in_projection_scale_and_fill_value(tmp_path):
    write_raster(tmp_path / "a.tif", np.full((100, 100), 7, "uint8"), CORNER, UTM)
    values = np.where(np.arange(100) < 90, 30, -9).astype("int16") * np.ones((100, 1), "int16")
    with rasterio.open(
        write_raster(tmp_path / "b.tif", values, Affine(0.01, 0, -71.5, 0, -0.01, -33), nodata=-9), "r+"
    ) as b:
        b.scales = [0.1]
    found = sample_raster(tmp_path, np.array([-33.15, -33.5, -33.5, 0]), np.array([-70.88, -71, -70.55, 0]))
    np.testing.assert_allclose(found, [7, 3, np.nan, np.nan])
    assert set(warped(raster_of(tmp_path), WINDOW).round(6).ravel()) == {3, 7}


def test_a_window_may_cross_180_degrees(tmp_path):
    for west, value in ((179, 1), (-180, 2)):
        write_raster(
            tmp_path / f"{west}.tif", np.full((100, 100), value, "uint8"), Affine(0.01, 0, west, 0, -0.01, -16)
        )
    for window in (Pixels(179.8, -16.6, 180.2, -16.4, 4, 8), Pixels(-180.2, -16.6, -179.8, -16.4, 4, 8)):
        for smooth in (False, True):
            np.testing.assert_allclose(warped(raster_of(tmp_path), window, smooth), [[1] * 4 + [2] * 4] * 4)


def test_a_fill_value_set_in_a_gis_is_read_and_is_in_the_key(tmp_path):
    path, place = write_raster(tmp_path / "a.tif", np.ones((9, 9), "uint8"), Affine(1, 0, 0, 0, -1, 9)), np.array([4.0])
    assert sample_raster(path, place, place) == 1
    note = tmp_path / "a.tif.aux.xml"
    note.write_text('<PAMDataset><PAMRasterBand band="1"><NoDataValue>1</NoDataValue></PAMRasterBand></PAMDataset>')
    assert np.isnan(sample_raster(path, place, place))
    assert files_of(path) == files_of(tmp_path) == [path, note]


def test_bad_deliveries_are_refused_by_name(tmp_path):
    for name, value in (("x_dem.tif", 1), ("x_num.tif", 2)):
        write_raster(tmp_path / name, np.full((9, 9), value, "uint8"), CORNER, UTM)
    assert raster_of(tmp_path).skipped == [str(tmp_path / "x_num.tif")]
    write_raster(tmp_path / "y.tif", np.full((9, 9), 3, "uint8"), CORNER, UTM)
    write_raster(tmp_path / "z.tif", np.ones((9, 9), "uint8"), CORNER, 'LOCAL_CS["plan",UNIT["metre",1]]')
    (tmp_path / "cut.zip").write_bytes(b"PK\x03\x04")
    refusals = {"[xy]*.tif": "same ground", "z.tif": "local coordinate", "*.hgt": "no map layer", "cut.zip": "archive"}
    for name, cause in refusals.items():
        with pytest.raises(InputError, match=cause):
            raster_of(tmp_path / name)
