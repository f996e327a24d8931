"""Downloads a study's weather. Like the stages, it is written once and takes the function that runs each request."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
from rich.console import Console
from rich.progress import track

from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.pipeline.context import Run
from tamiz.pipeline.planning.land import screen_listed
from tamiz.siting.area import cells_touching, size_deg2
from tamiz.siting.pixels import Lattice
from tamiz.storage.folders import cache_folder, free_bytes
from tamiz.study.ground import Ground
from tamiz.study.load import Study, read_study
from tamiz.study.sites import grid_sites, placed_and_unplaced
from tamiz.weather.download.downloader import Downloader, Outcome
from tamiz.weather.download.grids import GRIDS
from tamiz.weather.download.order import Order, place_order
from tamiz.weather.download.request import Request
from tamiz.weather.download.settings import Fetch
from tamiz.weather.download.waiting import Pace

MOST_CELLS = 100_000
RunRequest: TypeAlias = Callable[[Downloader, Request], Outcome]


def plan_fetch(path: Path) -> list[Order]:
    problems = Problems()
    study, _ = read_study(path, problems, screen=partial(screen_listed, run=Run(cache_folder())))
    problems.raise_if_any()
    orders = orders_of(study)
    if not orders:
        raise InputError(
            f"{path}: no weather entry says what to download. Add to one, for example, "
            "'fetch: {service: nasa_power, first_year: 2023}'."
        )
    return orders


def orders_of(study: Study) -> list[Order]:
    """One for each folder and its settings, for the sites of all scenarios that use it."""
    problems, orders, plants_in = Problems(), [], cache(placed_and_unplaced)
    site_lists: dict[tuple[Path, Fetch, str], dict[int, pd.DataFrame]] = defaultdict(dict)
    grids = set()
    for scenario in study.scenarios:
        for number, entry in enumerate(scenario.ground.weather):
            shown, sites = str(scenario.place / "weather" / number / "fetch"), scenario.listed_sites
            if entry.fetch and sites is None and not scenario.ground.area:
                problems.add(f"{shown} needs to know where to ask. Add an area, such as 'area: Chile', or a site list.")
            elif entry.fetch:
                if sites is None:
                    grids.add((entry.path, entry.fetch, shown))
                    sites = _cells(scenario.ground, entry.fetch, shown)
                site_lists[entry.path, entry.fetch, shown][id(sites)] = sites
                if metered := scenario.ground.metered:
                    plants = plants_in(metered.plants)[0]
                    site_lists[entry.path, entry.fetch, shown][id(plants)] = plants
    for (folder, settings, shown), lists in site_lists.items():
        places = pd.concat(lists.values()).drop_duplicates(["site_id", "latitude", "longitude"])
        latitude, longitude = places[["latitude", "longitude"]].to_numpy().T
        with problems.collect():
            orders.append(place_order(settings, folder, latitude, longitude, shown, (folder, settings, shown) in grids))
    problems.raise_if_any()
    return orders


def _cells(ground: Ground, settings: Fetch, shown: str) -> pd.DataFrame:
    """Those that touch the area. The first entry's cells are the sites, so a later entry need serve only those."""
    assert ground.area
    grid = GRIDS[(ground.weather[0].fetch or settings).service]
    if (count := size_deg2(ground.area) / np.prod(grid.step_deg)) > MOST_CELLS:
        raise InputError(
            f"{shown}: the area has {count:,.0f} cells; the limit is {MOST_CELLS:,}. Choose a smaller one."
        )
    return grid_sites(*cells_touching(ground.area, Lattice(*grid.step_deg), grid.origin))


def unasked_files(orders: list[Order]) -> Iterator[str]:
    """A run reads whole folders, so it would also read what was fetched for other years, sites or datasets."""
    asked = {order.folder.file(request) for order in orders for request in order.requests}
    for folder in dict.fromkeys(order.folder.path for order in orders):
        if others := sorted(file.name for file in folder.glob("[!.]*") if file not in asked):
            yield f"{folder} also holds {shortlist(others, 2)}, which this study does not ask for but a run reads."


def download_warnings(study: Study) -> Iterator[str]:
    """For a run: where its folders differ from what the study asks for."""
    orders = orders_of(study)
    for order in orders:
        if absent := sum(order.folder.fetched_on(request) is None for request in order.pending):
            yield f"{order.folder.path} lacks {absent:,} of its {len(order.requests):,} downloads. Run 'tamiz fetch'."
    yield from unasked_files(orders)


def require_means(orders: list[Order]) -> None:
    """Keys, addresses and room on the disk, before anything is asked."""
    problems = Problems()
    for order in (order for order in orders if order.pending):
        with problems.collect():
            order.service.credentials()
            assert order.service.address
        folder = order.folder.path
        free = free_bytes(folder)
        if order.bytes > free:
            problems.add(
                f"{folder} needs about {order.bytes / 1e9:.1f} GB, and {free / 1e9:.1f} GB is free. Free some."
            )
    problems.raise_if_any()


def run_fetch(orders: list[Order], run_request: RunRequest = Downloader.fetch, progress: bool = False) -> list[str]:
    """Returns what is still missing, and why. One request's failure costs no other its file."""
    require_means(orders)
    console, problems, denials = Console(stderr=True), [], []
    paces: dict[str, Pace] = defaultdict(Pace)
    for order in orders:
        downloader, title = Downloader(order, paces[order.settings.service]), order.service.title
        failed: dict[str, list[str]] = defaultdict(list)
        hidden = not (progress and console.is_terminal)
        pending = order.pending if hidden else track(order.pending, title, console=console, transient=True)
        for done, request in enumerate(pending, 1):
            outcome = run_request(downloader, request)
            if outcome.denied:
                denials.append(f"{order.folder.path}: {title} refused: {outcome.problem}.")
            elif outcome.problem:
                failed[outcome.problem].append(request.name)
            if outcome.stops:
                if left := len(order.pending) - done:
                    problems.append(f"{left:,} more requests to {title} were not tried.")
                break
        problems += [f"{shortlist(names, 3)}: {problem}." for problem, names in failed.items()]
    if denials:
        raise InputError(*denials)
    return problems
