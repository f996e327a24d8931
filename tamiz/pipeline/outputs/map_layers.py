"""The study's vector layers, as the report's map draws them. They are cached, so a re-run opens none."""

import json
from dataclasses import astuple
from typing import Any

import numpy as np

from tamiz.inputs.settings import fingerprint
from tamiz.pipeline.context import Run
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.results.report import geography
from tamiz.siting.layer_settings import Exclusion, Layer, Regions
from tamiz.siting.layers import shapes_of
from tamiz.siting.points import region_names
from tamiz.storage.code_keys import code_key
from tamiz.storage.files import read_arrays, write_arrays
from tamiz.storage.keys import digest


def map_layers(scenarios: list[Ranked], run: Run) -> list[dict[str, Any]]:
    """Each layer once, with the scenarios that have it."""
    sites = scenarios[0].sites
    window = geography.Window.round(sites["longitude"].to_numpy(float), sites["latitude"].to_numpy(float))
    found: list[tuple[Layer, dict[str, Any]]] = []
    for ranked in scenarios:
        for key, layer in ranked.scenario.ground.layers().items():
            if not isinstance(layer, Layer) or (isinstance(layer, Exclusion) and layer.is_raster):
                continue
            role = key.removeprefix("infrastructure.").partition(".")[0]
            shown = next((shown for other, shown in found if other == layer and shown["role"] == role), None)
            if shown is None:
                shown = {"role": role, "scenarios": []} | _drawing(layer, window, run)
                if isinstance(layer, Exclusion):
                    shown |= {"name": layer.label, "buffer_km": layer.buffer_km, "is_inverted": layer.invert}
                found.append((layer, shown))
            shown["scenarios"].append(ranked.scenario.name)
    return [shown for _, shown in found]


def _drawing(layer: Layer, window: geography.Window, run: Run) -> dict[str, Any]:
    code = code_key(geography.__name__, region_names.__module__)
    path = run.cache / "land" / digest(code, fingerprint(layer, run.hash_file), astuple(window)) / "drawing.npz"
    stored = read_arrays(path)
    if stored is None:
        names = region_names(layer) if isinstance(layer, Regions) else None
        drawing = geography.drawing(shapes_of(layer).features.shapes, window, names)
        stored = {"json": np.frombuffer(json.dumps(drawing, default=np.ndarray.tolist).encode(), np.uint8)}
        write_arrays(path, stored)
    drawing = json.loads(stored["json"].tobytes())
    return drawing | {"paths": [each | {"steps": np.array(each["steps"])} for each in drawing["paths"]]}
