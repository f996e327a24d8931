"""Text files, in the encodings that editors and spreadsheets save."""

import codecs
from pathlib import Path

from tamiz.errors import InputError, suggest


def require_file(path: Path) -> Path:
    if path.is_file():
        return path
    if path.is_dir():
        raise InputError(f"{path} is a folder. Name a file in it.")
    beside = [other.name for other in path.parent.glob(f"*{path.suffix}")] if path.parent.is_dir() else []
    hint = suggest(path.name, beside) if beside else "Check the path."
    raise InputError(f"{path} does not exist. {hint}")


def decode(content: bytes) -> str:
    """UTF-16 by its mark, else UTF-8, else Windows-1252; with plain line ends."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, most_bytes: int) -> str:
    size = require_file(path).stat().st_size
    if size > most_bytes:
        raise InputError(f"{path} has {size / 1e6:.0f} MB; the limit is {most_bytes / 1e6:.0f} MB. Split it.")
    try:
        text = decode(path.read_bytes())
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    if not text.strip():
        raise InputError(f"{path} is empty. Save it again.")
    if "\0" in text:
        raise InputError(f"{path} is not a text file. Check that it is the file you meant.")
    return text
