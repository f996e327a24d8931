"""The length that a classic NetCDF file must have. The library reads a lost end as zeros, without a word.

The header's grammar is that of Unidata's "NetCDF File Format Specifications", for CDF-1, CDF-2 and CDF-5.
"""

import math
from pathlib import Path
from typing import BinaryIO

TYPE_BYTES = {1: 1, 2: 1, 3: 2, 4: 4, 5: 4, 6: 8, 7: 1, 8: 2, 9: 4, 10: 8, 11: 8}


def is_truncated(path: Path) -> bool:
    with path.open("rb") as file:
        magic = file.read(4)
        try:
            return magic.startswith(b"CDF") and _Header(file, magic[3]).data_end() > path.stat().st_size
        except EOFError:
            return True


def _padded(size: int) -> int:
    return -(-size // 4) * 4


class _Header:
    def __init__(self, file: BinaryIO, version: int) -> None:
        self._file = file
        self._count_bytes = 8 if version == 5 else 4
        self._offset_bytes = 4 if version == 1 else 8

    def _integer(self, size: int) -> int:
        if len(content := self._file.read(size)) < size:
            raise EOFError
        return int.from_bytes(content)

    def _count(self) -> int:
        return self._integer(self._count_bytes)

    def _named_items(self) -> range:
        self._integer(4)  # the list's tag
        return range(self._count())

    def _skip_name(self) -> None:
        if not (length := self._count()):
            raise ValueError("its header has a blank name")
        self._file.seek(_padded(length), 1)

    def _skip_attributes(self) -> None:
        for _ in self._named_items():
            self._skip_name()
            self._file.seek(_padded(TYPE_BYTES[self._integer(4)] * self._count()), 1)

    def data_end(self) -> int:
        records, lengths = self._count(), []
        for _ in self._named_items():
            self._skip_name()
            lengths.append(self._count())
        self._skip_attributes()
        ends, in_records = [0], []
        for _ in self._named_items():
            self._skip_name()
            shape = [lengths[self._count()] for _ in range(self._count())]
            self._skip_attributes()
            size = TYPE_BYTES[self._integer(4)] * math.prod(filter(None, shape))
            self._count()  # its stated size, which overflows in large files
            begin = self._integer(self._offset_bytes)
            if 0 in shape:
                in_records.append((begin, size))
            else:
                ends.append(begin + size)
        is_streamed = records == 256**self._count_bytes - 1
        if in_records and records and not is_streamed:
            # A lone record variable is not padded.
            record = sum(_padded(size) for _, size in in_records) if len(in_records) > 1 else in_records[0][1]
            ends += [begin + (records - 1) * record + size for begin, size in in_records]
        return max(ends)
