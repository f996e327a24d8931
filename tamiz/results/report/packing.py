"""Packs the report's data into text that is never markup. `page/unpack.js` undoes it."""

import base64
import gzip
import json
import math
from typing import Any

import numpy as np

EXACT_UP_TO_BYTES = 3_000_000  # Beyond it, numbers keep four or five digits, which pack to half the size.
LONG = 200  # Longer arrays are kept as bytes.


def packed(content: dict[str, Any]) -> str:
    """A line of JSON, then its long arrays, each with the first bytes of all its numbers first."""
    arrays: list[np.ndarray] = []
    plain = _plain(content, arrays)
    is_rounded = sum(each.nbytes for each in arrays) > EXACT_UP_TO_BYTES
    head = {"content": plain | {"is_rounded": is_rounded}, "arrays": [[each.dtype.kind, each.size] for each in arrays]}
    planes = []
    for each in arrays:
        bits = each.view("<u4")
        if is_rounded and each.dtype.kind == "f":
            bits = (bits + 0x80) & 0xFFFFFF00
        planes.append(bits.view(np.uint8).reshape(-1, 4).T.tobytes())
    whole = b"".join([json.dumps(head, separators=(",", ":"), default=str).encode(), b"\n", *planes])
    return base64.b64encode(gzip.compress(whole, 3, mtime=0)).decode()


def _plain(value: Any, arrays: list[np.ndarray]) -> Any:
    """What JSON can hold. Long arrays go to `arrays`, and leave their number."""
    if isinstance(value, float):  # First, since it is by far the commonest.
        return float(f"{value:.8g}") if math.isfinite(value) else None
    if isinstance(value, np.ndarray) and value.size > LONG and value.dtype.kind in "fi":
        if value.dtype.kind == "f":
            value = np.where(np.isfinite(value), value, np.nan)
        arrays.append(value.astype("<f4" if value.dtype.kind == "f" else "<i4"))
        return {"$array": len(arrays) - 1}
    if isinstance(value, (np.ndarray, np.generic)):
        return _plain(value.tolist(), arrays)
    if isinstance(value, dict):
        return {key: item if isinstance(item, str) else _plain(item, arrays) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [item if isinstance(item, str) else _plain(item, arrays) for item in value]
    return value
