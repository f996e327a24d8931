"""The folders that Tamiz works in, and their locks."""

import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib import resources
from pathlib import Path

from tamiz.core.errors import InputError
from tamiz.storage.objects.addresses import local_cache, local_path


def cache_folder(chosen: str | os.PathLike[str] | None = None) -> Path:
    """For a cache in an object store, the folder of its copies."""
    return local_path(chosen or os.environ.get("TAMIZ_CACHE") or local_cache())


@cache
def package_folder(name: str) -> Path:
    """The folder of `tamiz.configs` or `tamiz.data`, wherever it is installed."""
    return Path(str(resources.files(f"tamiz.{name}") / "__init__.py")).parent


def mark_used(entry: Path) -> None:
    """Pruning goes by this time."""
    with suppress(OSError):
        os.utime(entry)


@contextmanager
def locked(folder: Path, if_busy: str, shared: bool = False) -> Iterator[None]:
    """The system drops the lock when its holder dies, so that a kill leaves none behind."""
    with ExitStack() as held:
        try:
            import fcntl

            descriptor = os.open(folder, os.O_RDONLY)
            held.callback(os.close, descriptor)
            fcntl.flock(descriptor, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(if_busy) from None
        except (ImportError, OSError):  # Windows and some network shares lock only files.
            from filelock import FileLock, Timeout

            try:
                if not shared:
                    held.enter_context(FileLock(folder / ".tamiz-lock", blocking=False))
            except Timeout:
                raise InputError(if_busy) from None
        yield


def free_bytes(folder: Path) -> int:
    """On the disk that holds the folder, or will once it is made."""
    existing = next(place for place in (folder, *folder.parents) if place.exists())
    return shutil.disk_usage(existing).free
