"""Which files of a results folder are Tamiz's to replace, on a disk or in an object store."""

import json
from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from pathlib import Path

from tamiz.core.errors import InputError, shortlist
from tamiz.results.names import LATEST, RECORD


def listed_files(record: bytes | None) -> dict[str, str]:
    """The hash of each file that a `run.json` lists. Another program's file of that name lists none."""
    with suppress(ValueError, LookupError, TypeError, AttributeError):
        read = json.loads(record or b"")
        if read["versions"]["tamiz"]:
            return {name: digest for name, digest in read["files"].items() if Path(name).name == name}
    return {}


def refuse_foreign(out: Path, names: Iterable[str], own: Container[str], is_there: Callable[[str], bool]) -> None:
    """Before files of these names are written to `out`."""
    if is_there(LATEST):  # Every reader would go on taking those for the latest.
        raise InputError(f"{out} holds the dated results of tamiz serve. Use serve --once, or choose another --out.")
    if foreign := [name for name in names if name not in own and is_there(name)]:
        raise InputError(
            f"{out} holds {shortlist(foreign)}, which no {RECORD} there lists as a result of Tamiz. "
            "Move them, or choose another --out."
        )
