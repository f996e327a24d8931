import numpy as np
import pytest
import rasterio

from tamiz.inputs.rasters import raster_of
from tamiz.siting import warping
from tamiz.siting.pixels import Lattice, Pixels

from support import maps


@pytest.mark.parametrize("resolution_m", [60, 100, 115, 500])
def test_the_blend_by_axis_is_gdals_also_round_a_void_and_past_the_edge(tmp_path, monkeypatch, resolution_m):
    heights_m = 100 * np.random.default_rng(0).random((200, 200))
    heights_m[50:80, 120:150] = np.nan
    corner = rasterio.Affine(0.001, 0, -70.6, 0, -0.001, -30.3)
    raster = raster_of(maps.write_raster(tmp_path / "dem.tif", heights_m, corner))
    pixels = Pixels.round(-30.3613, -70.4517, Lattice(0.15, 0.15), resolution_m)
    blended = warping.warped(raster, pixels, smooth=True)
    monkeypatch.setattr(warping, "_blended_by_axis", warping._blended_by_gdal)
    assert 0 < np.isnan(blended).mean() < 0.5
    # GDAL is handed the blend's width to six digits.
    np.testing.assert_allclose(blended, warping.warped(raster, pixels, smooth=True), atol=1e-3)
