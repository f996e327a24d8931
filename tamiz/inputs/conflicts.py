"""Where a study's key and its file say different things, one of them is wrong. Whichever is taken, both are named."""

from pathlib import Path

from tamiz.core import notices
from tamiz.core.notices import Gravity

TOPIC = "keys that differ from their files"


def doubt_overruled(path: Path | str, stated: object, key: str, given: object) -> None:
    """For a key that beats the file."""
    message = f"{path} says '{stated}', but its '{key}' is '{given}', which is taken. Correct the one that is wrong."
    notices.warn(message, Gravity.DOUBTFUL, TOPIC)


def doubt_ignored(path: Path | str, stated: object, key: str, given: object) -> None:
    """For a key that the file beats."""
    message = f"{path} says '{stated}', which is taken, but its '{key}' is '{given}'. Correct the one that is wrong."
    notices.warn(message, Gravity.DOUBTFUL, TOPIC)
