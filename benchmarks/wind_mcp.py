"""Twelve-sector least squares, from brightwind's ten-minute demo mast to a 20-year hourly series.

Both sides start from series in memory, average the mast to hours, fit, and predict. The reference is brightwind's
17.5 years of MERRA-2, with its first years repeated before them. Choosing among methods is timed apart.
"""

import contextlib
import io
import warnings
from pathlib import Path

import brightwind as bw
import numpy as np
import pandas as pd

from benchmarks.harness import best_seconds, print_setting, report, use_one_core
from tamiz.correlation.choice import Reference, choose
from tamiz.correlation.fits import fit, sector_of
from tamiz.correlation.pairing import Signal, pair
from tamiz.correlation.settings import Fitting
from tamiz.correlation.wind_mcp import plain_turbine

SECTORS, HOURS = 12, 175_320


def inputs():
    folder = Path(bw.__file__).parent / "demo_datasets"
    mast = pd.read_csv(folder / "demo_data.csv", index_col=0, parse_dates=True, usecols=[0, 1])["Spd80mN"]
    node = pd.read_csv(folder / "MERRA-2_NE_2000-01-01_2017-06-30.csv", index_col=0, parse_dates=True)
    node = pd.concat([node[: HOURS - len(node)], node]).set_axis(
        pd.date_range(end=node.index[-1], periods=HOURS, freq="h")
    )
    return mast, node["WS50m_m/s"], node["WD50m_deg"].astype(float)


def signal(series, step_s):
    return Signal(series.index.to_numpy().astype("datetime64[s]").astype(np.int64), step_s, series.to_numpy())


def main():
    use_one_core()
    warnings.simplefilter("ignore")
    print_setting("brightwind")
    mast, speed, direction = inputs()
    measured, reference, vane = signal(mast, 600), signal(speed, 3600), signal(direction, 3600)
    series = {}

    def ours():
        pairs, sector = pair(measured, reference), sector_of(vane.values, SECTORS)
        paired = sector[np.searchsorted(reference.starts_s, pairs.periods.starts_s(pairs.numbers))]
        lines = fit("least_squares", pairs.reference, pairs.measured, paired, SECTORS)
        series["ours"] = lines(reference.values, sector)

    def peer():
        lines = bw.Correl.OrdinaryLeastSquares(speed, mast, "1h", ref_dir=direction, sectors=SECTORS)
        with contextlib.redirect_stdout(io.StringIO()):
            lines.run(show_params=False)
            series["peer"] = lines.synthesize().iloc[:, 0]

    rates = {"Tamiz": 1 / best_seconds(ours, 50), "brightwind": 1 / best_seconds(peer, 2)}
    report("12-sector MCP to 20 years", "Series a second", rates)
    # Within the campaign, brightwind puts the measurements in place of its predictions.
    before = pd.Series(series["ours"], speed.index)[:"2015"]
    print(f"\nThe series differ by at most {(before - series['peer'][:'2015'].clip(lower=0)).abs().max():.1e} m/s.")
    references = [Reference({}, reference, vane.values)]
    seconds = best_seconds(lambda: choose("wind", measured, references, Fitting(), plain_turbine(80)).best.predict())
    print(f"With the clock search, and eight fits cross-validated by month, Tamiz takes {seconds:.2f} s.")


if __name__ == "__main__":
    main()
