"""Reading users' tables, beside pandas, which is told each file's separator, decimal mark and date format."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.harness import best_seconds, print_setting, report, use_one_core
from tamiz.inputs.tables import read_table
from tamiz.study.sites import read_sites

SITES = 100_000
RECORD = pd.date_range("2019", "2024", freq="10min", inclusive="left")
FORMS = {"plain": (",", ".", "%Y-%m-%d %H:%M"), "Spanish": (";", ",", "%d/%m/%Y %H:%M")}


def read_record(path: Path) -> list[np.ndarray]:
    table = read_table(path, ["time"])
    return [table.times("time"), *(table.numbers(name) for name in table.columns[1:])]


def compare(title: str, rows: int, ours: partial, peer: partial) -> None:
    report(title, "Rows a second", {"Tamiz": rows / best_seconds(ours, 1), "pandas": rows / best_seconds(peer, 1)})


def main() -> None:
    use_one_core()
    print_setting("pandas", "pyarrow")
    random = np.random.default_rng(0)
    sites = pd.DataFrame(random.uniform(0, 80, (SITES, 4)).round(4), columns=["latitude", "longitude", "area_ha", "x"])
    sites.insert(0, "site_id", [f"{number:06}" for number in range(SITES)])
    record = pd.DataFrame(random.uniform(0, 30, (len(RECORD), 6)).round(2), RECORD.rename("time")).add_prefix("v")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "table.csv"
        for name, (separator, decimal, dates) in FORMS.items():
            peer = partial(pd.read_csv, path, sep=separator, decimal=decimal)
            sites.to_csv(path, sep=separator, decimal=decimal, index=False)
            compare(f"100,000 sites, {name}", SITES, partial(read_sites, path), partial(peer, dtype={"site_id": str}))
            record.to_csv(path, sep=separator, decimal=decimal, date_format=dates)
            with_dates = partial(peer, parse_dates=["time"], date_format=dates)
            compare(f"Five years of 10-minute rows, {name}", len(record), partial(read_record, path), with_dates)
        book = path.with_suffix(".xlsx")
        sites.to_excel(book, index=False)
        peer = partial(pd.read_excel, book, engine="calamine", dtype={"site_id": str})
        compare("100,000 sites, xlsx", SITES, partial(read_sites, book), peer)


if __name__ == "__main__":
    main()
