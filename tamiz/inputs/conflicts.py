"""Where a study's key and its file say different things, one of them is wrong. Whichever is taken, both are named."""

import re
from pathlib import Path

from tamiz.core import notices
from tamiz.core.notices import Gravity

TOPIC = "keys that differ from their files"
MOST_DEGREES_APART = 0.5  # about a reanalysis cell


def doubt_overruled(path: Path | str, stated: object, key: str, given: object) -> None:
    """For a key that beats the file."""
    message = f"{path} says '{stated}', but its '{key}' is '{given}', which is taken. Correct the one that is wrong."
    notices.warn(message, Gravity.DOUBTFUL, TOPIC)


def doubt_ignored(path: Path | str, stated: object, key: str, given: object) -> None:
    """For a key that the file beats."""
    message = f"{path} says '{stated}', which is taken, but its '{key}' is '{given}'. Correct the one that is wrong."
    notices.warn(message, Gravity.DOUBTFUL, TOPIC)


def doubt_titled_position(path: Path, titles: str, latitude: float | None, longitude: float | None) -> None:
    """Signs are not compared, since a title may give the hemisphere in words."""
    for stem, given in (("lat", latitude), ("lon", longitude)):
        said = re.search(rf"(?i)\b{stem}(?:g?itude?)?[:= ]+[-−]?(\d+[.,]\d+)", titles)
        if said and given is not None:
            stated = float(said[1].replace(",", "."))
            if stated <= 360 and abs(min(stated, 360 - stated) - abs(given)) > MOST_DEGREES_APART:
                message = f"{path}: its title says '{said[0]}', but its entry puts it at {given:g}. Correct one."
                notices.warn(message, Gravity.DOUBTFUL, TOPIC)
