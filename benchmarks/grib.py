"""A GRIB of 17,520 small messages, from the file to the weather store, beside one pass of ecCodes over it."""

import tempfile
import time
from functools import partial
from pathlib import Path

import eccodes
import numpy as np

from benchmarks.harness import REAL_DATA, best_seconds, print_setting, report, use_one_core
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.store import DecodeJob, StoredFile, decode

FILE = REAL_DATA / "era5-awkward" / "point_aegean_2015.grib"


def into_store(path: Path) -> None:
    """As a run does: the file is opened for its layout, and again for its values."""
    with tempfile.TemporaryDirectory() as folder:
        file = StoredFile(path, WeatherEntry(path=path), Path(folder))
        first_cell = np.zeros(1, np.int64)
        wanted = [(number, name) for number, layout in enumerate(file.layouts()) for name in layout.starts]
        decode(DecodeJob(file, dict.fromkeys(wanted, first_cell)))


def eccodes_pass(path: Path) -> None:
    with path.open("rb") as file:
        while handle := eccodes.codes_grib_new_from_file(file):
            eccodes.codes_get_values(handle)
            eccodes.codes_release(handle)


def main() -> None:
    use_one_core()
    print_setting("eccodes")
    with FILE.open("rb") as file:
        messages = eccodes.codes_count_in_file(file)
    readers = {"Tamiz": into_store, "ecCodes, values only": eccodes_pass}
    seconds = {name: best_seconds(partial(read, FILE), 1, time.process_time) for name, read in readers.items()}
    rates = {name: messages / spent for name, spent in seconds.items()}
    report(f"ERA5 at one point, {messages:,} messages", "Messages a CPU second", rates)


if __name__ == "__main__":
    main()
