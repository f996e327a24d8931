"""A small run's results, blown up to very many sites with random numbers."""

import shutil

import numpy as np
import pandas as pd

from tamiz.results.report.rows import NUMBERS


def enlarged(results, folder, count):
    """Returns the sites' ids. Each site has a row for each of the run's scenarios and designs."""
    random = np.random.default_rng(0)
    shutil.copytree(results.folder, folder)
    ids = pd.array([f"site-{number:x}" for number in random.choice(2**32, count, replace=False)], "string[pyarrow]")
    spans = {"latitude": (-55, -18), "longitude": (-75, -67), "ghi_kwh_m2": (900, 2600), "wind_speed_100m_ms": (3, 12)}
    sites = pd.DataFrame({"site_id": ids} | {name: random.uniform(*span, count) for name, span in spans.items()})
    sites.to_parquet(folder / "sites.parquet")

    labels = results.ranking.drop_duplicates(["scenario", "design"])
    labels = labels[["scenario", "kind", "design", "currency", "flags"]].astype("category")
    rows = labels.loc[labels.index.repeat(count)]
    rows = rows.assign(**{name: random.uniform(1, 99, len(rows)) for name in NUMBERS}).assign(
        is_best_design=True,
        site_rank=np.tile(np.arange(1, count + 1), len(labels)),
        site_id=ids[np.concatenate([random.permutation(count) for _ in range(len(labels))])],
    )
    rows = rows.astype(dict.fromkeys(labels, "string[pyarrow]"))
    # As in a run's own, no row group holds two scenarios.
    rows.to_parquet(folder / "ranking.parquet", index=False, row_group_size=count)
    return ids
