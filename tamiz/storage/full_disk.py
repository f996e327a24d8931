"""What a user is told when there is no room for a file."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class FullDisk(OSError):
    def __str__(self) -> str:
        return str(self.strerror)


@contextmanager
def full_disk_explained(out: Path, cache: Path) -> Iterator[None]:
    """A failed write seldom names its file, so both of a run's folders are named."""
    try:
        yield
    except OSError as error:
        if isinstance(error, FullDisk) or error.errno not in NO_ROOM:
            raise
        raise FullDisk(
            error.errno,
            f"There is no room to write in {out} or in the cache {cache}: {os.strerror(error.errno)}. "
            "Any earlier results stand. Free some space, as with 'tamiz cache --prune', and run again.",
        ) from error
