"""A fast way into zlib NetCDF-4 fields: their chunks are inflated by libdeflate, in any number of threads.

The NetCDF library reads at half the speed, in one thread at a time. It serves all that is not plain enough for this.
"""

import itertools
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.arrays import Array
from tamiz.kernels import exact_kernel

LEAST_VALUES = 200_000  # Below it, opening the file again costs more than it saves.
DEFLATE, SHUFFLE = 1, 2  # HDF5's numbers for its filters
DECODING = ("_FillValue", "missing_value", "scale_factor", "add_offset")


@dataclass(frozen=True, eq=False)
class Field:
    path: Path
    dtype: np.dtype
    chunk: tuple[int, ...]
    is_shuffled: bool
    places: dict[tuple[int, ...], tuple[int, int]]  # each chunk's offset and size in the file, by its corner
    decoding: dict[str, object]

    def read(self, box: list[range]) -> Array:
        """As xarray gives it."""
        import deflate

        values = np.empty([len(span) for span in box], self.dtype)
        whole = np.empty(self.chunk, self.dtype)
        corners = (
            range(span.start // size * size, span.stop, size) for span, size in zip(box, self.chunk, strict=True)
        )
        with self.path.open("rb") as file:
            for corner in itertools.product(*corners):
                offset, size = self.places[corner]
                file.seek(offset)
                raw = np.frombuffer(deflate.zlib_decompress(file.read(size), whole.nbytes), np.uint8)
                if self.is_shuffled:
                    join = _join_four if self.dtype.itemsize == 4 else _join_two
                    join(raw.reshape(self.dtype.itemsize, whole.size), whole.reshape(-1).view(f"u{whole.itemsize}"))
                else:
                    whole = raw.view(self.dtype).reshape(self.chunk)
                cuts = [
                    (max(span.start, first), min(span.stop, first + length), span.start, first)
                    for span, first, length in zip(box, corner, self.chunk, strict=True)
                ]
                target = tuple(slice(low - start, high - start) for low, high, start, _ in cuts)
                values[target] = whole[tuple(slice(low - first, high - first) for low, high, _, first in cuts)]
        if not self.decoding:
            return values
        stored = xr.Dataset({"field": ([f"axis{n}" for n in range(values.ndim)], values, self.decoding)})
        return xr.decode_cf(stored)["field"].to_numpy()


def plain_field(variable: xr.DataArray) -> Field | None:
    """For a variable that is, in shape and order, a whole field of its file."""
    how = variable.encoding
    is_whole = variable.shape == how.get("original_shape") and variable.dims == tuple(how.get("preferred_chunks", ()))
    if not (is_whole and how.get("zlib") and variable.size >= LEAST_VALUES) or "_Unsigned" in how:
        return None
    import h5py

    try:
        with h5py.File(how["source"], "r", locking=False) as file:
            stored = file[how["stored_name"]]
            setup, chunks = stored.id.get_create_plist(), []  # type: ignore[var-annotated]
            filters = [setup.get_filter(number)[0] for number in range(setup.get_nfilters())]
            stored.id.chunk_iter(chunks.append)
            dtype, shape, chunk = stored.dtype, stored.shape, stored.chunks
    except (OSError, KeyError, AttributeError):
        return None
    is_complete = len(chunks) == np.prod(-(-np.array(shape) // chunk)) and not any(each.filter_mask for each in chunks)
    is_known = filters in ([DEFLATE], [SHUFFLE, DEFLATE]) and dtype.str in ("<f4", "<i2", "<i4", "<u2")
    if not (is_complete and is_known and shape == variable.shape):
        return None
    places = {each.chunk_offset: (each.byte_offset, each.size) for each in chunks}
    decoding = {key: how[key] for key in DECODING if key in how and not np.isnan(how[key]).all()}
    return Field(Path(how["source"]), dtype, chunk, SHUFFLE in filters, places, decoding)


@exact_kernel
def _join_four(planes: Array, out: Array) -> None:
    first, second, third, fourth = planes[0], planes[1], planes[2], planes[3]
    for at in range(len(out)):
        out[at] = first[at] | (second[at] << 8) | (third[at] << 16) | (fourth[at] << 24)


@exact_kernel
def _join_two(planes: Array, out: Array) -> None:
    first, second = planes[0], planes[1]
    for at in range(len(out)):
        out[at] = first[at] | (second[at] << 8)
