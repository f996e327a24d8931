"""The fast ways into a file and out of the store, against the plain ones."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from hypothesis import given, settings
from hypothesis import strategies as st

from tamiz.storage.files import CacheDamage
from tamiz.weather import store, tiles
from tamiz.weather.readers import chunks, netcdf, units
from tamiz.weather.variables import QUANTITIES, quantity

PACKED = {"dtype": "i2", "scale_factor": 0.01, "add_offset": 280.0, "_FillValue": -32767}


@pytest.mark.parametrize("dims", [("time", "lat", "lon"), ("lon", "time", "level", "lat")])
@pytest.mark.parametrize("encoding", [{}, {"shuffle": False}, {"_FillValue": 1e20}, PACKED, {"fletcher32": True}])
def test_chunks_read_as_the_netcdf_library_reads_them(tmp_path, dims, encoding):
    random, sizes, chunk = np.random.default_rng(0), {"time": 700, "lat": 19, "lon": 17, "level": 1}, {"time": 93}
    values = random.normal(280, 20, [sizes[dim] for dim in dims]).astype("f4")
    values[random.random(values.shape) < 0.05] = np.nan
    axes = {"time": pd.date_range("2021", periods=700, freq="h"), "lat": np.arange(19.0), "lon": np.arange(17.0)}
    how = {"zlib": True, "chunksizes": [chunk.get(dim, min(sizes[dim], 7)) for dim in dims]} | encoding
    xr.Dataset({"t": (dims, values)}, axes).to_netcdf(path := tmp_path / "t.nc", encoding={"t": how})
    with netcdf.open_dataset(path, path) as dataset:
        assert (chunks.plain_field(dataset["t"]) is None) == ("fletcher32" in encoding)
        assert chunks.plain_field(dataset["t"].isel(time=slice(1, None))) is None
        read = netcdf.Cells.of(dataset, path).reader(dataset["t"], "time")
        wanted = dataset["t"].squeeze().transpose("time", "lat", "lon").to_numpy().reshape(700, -1)
        for steps, cells in ((slice(None), np.arange(323)), (slice(90, 800), np.array([40, 41, 170, 322]))):
            np.testing.assert_array_equal(read(steps, cells), wanted[steps, cells])


def stored(folder, values):
    steps, cells = values.shape
    with tiles.writing(folder / "tile", "wind_speed_10m", np.arange(cells), steps) as write:
        for first in range(0, steps, 150):
            write(values[first : first + 150], 0, first)
    return tiles.tiles_in(folder)[0]


def unpacked(tile, rows, name="wind_speed_10m"):
    out, marks = np.empty((len(rows), tile.steps), "f4"), np.zeros(len(rows), bool)
    picks = tiles.picks_of(np.zeros(len(rows), int), rows, np.arange(len(rows)))[0]
    source = str(tile.path), quantity(name), tile.steps
    assert not tiles.unpack(source, picks, slice(0, tile.steps), out, 0, np.zeros(len(rows), int), marks)
    return out, marks


@pytest.mark.parametrize("held_bytes", [0, tiles.MOST_HELD_BYTES])
def test_a_tile_gives_back_its_values_and_marks_the_impossible(tmp_path, monkeypatch, held_bytes):
    monkeypatch.setattr(tiles, "MOST_HELD_BYTES", held_bytes)
    values = np.random.default_rng(1).uniform(0, 75, (400, 300)).astype("f4")
    values[7, 3], values[399, 299] = np.nan, 999
    tile, rows = stored(tmp_path, values), np.array([299, 3, 4, 260])
    out, marks = unpacked(tile, rows)
    np.testing.assert_allclose(out, np.where(values > 75, np.nan, values).T[rows], atol=0.00101)
    assert (marks.tolist(), tile.valid_steps[rows].tolist()) == ([True, False, False, False], [399, 399, 400, 400])


@pytest.mark.parametrize("name", [*QUANTITIES, "wind_east_10m"])
def test_each_stored_level_comes_back_as_its_nearest_float32(tmp_path, name):
    kind = quantity(name)
    lowest = kind.least if kind.floor is None else kind.floor
    levels = (lowest + kind.resolution * np.arange((kind.most - lowest) // kind.resolution)).round(9).astype("f4")[1:]
    with tiles.writing(tmp_path / "tile", name, np.arange(1), len(levels)) as write:
        write(levels[:, None], 0, 0)
    out, _ = unpacked(tiles.tiles_in(tmp_path)[0], np.arange(1), name)
    np.testing.assert_array_equal(out[0], levels)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(0, 2 * 3 * 23 - 1), st.integers(1, 255))
def test_any_changed_byte_is_noticed(tmp_path_factory, place, change):
    tile = stored(tmp_path_factory.mktemp("store"), np.full((20, 3), 8, "f4"))
    content = bytearray(tile.path.read_bytes())
    content[place] ^= change
    tile.path.write_bytes(content)
    assert not tile.is_sound()
    with pytest.raises(CacheDamage):
        unpacked(tile, np.arange(3))


def test_a_direction_is_numpy_s_from_any_components():
    east, north = np.random.default_rng(2).normal(0, 8, (2, 50, 400)).astype("f4")
    east[0, :6], north[0, :6] = [0, 0, 5, -5, np.nan, 1], [5, -5, 0, 0, 1, np.nan]
    readers = units.wind_from_components(lambda *_: east, lambda *_: north, 10)
    found = readers["wind_direction_10m"](slice(None), np.arange(400))
    np.testing.assert_array_equal(found[0, :6], [180, 0, 270, 90, np.nan, np.nan])
    apart = (found - np.degrees(np.arctan2(-east, -north, dtype=float)) + 180) % 360 - 180
    assert np.nanmax(abs(apart)) < 5e-5


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.sets(st.integers(0, 300), min_size=1), st.integers(1, 40), st.integers(10_000, 9_000_000))
def test_slabs_hold_each_cell_once_and_split_a_chunk_only_to_fit_memory(wanted, chunk_cells, steps):
    cells, most = np.array(sorted(wanted)), max(store.MOST_VALUES_PER_SLAB // steps, 1)
    slabs = store._slabs(cells, chunk_cells, steps)
    assert [row for first, end in slabs for row in range(first, end)] == list(range(len(cells)))
    for first, end in slabs:
        assert end - first <= most
        assert end in (len(cells), first + most) or cells[end] // chunk_cells != cells[end - 1] // chunk_cells
