from pathlib import Path

import numpy as np
import pytest
from rasterio import Affine

from tamiz.storage.geotiff import writing_geotiff

FULL = Path("/dev/full")


@pytest.mark.skipif(not FULL.exists(), reason="no device that is always full")
def test_a_full_disk_is_an_error():
    profile = {"width": 4, "height": 4, "count": 1, "dtype": "uint8", "transform": Affine(0.1, 0, 7, 0, -0.1, 50)}
    with pytest.raises(OSError, match="No space left"), writing_geotiff(FULL, **profile) as raster:
        raster.write(np.ones((1, 4, 4), np.uint8))
