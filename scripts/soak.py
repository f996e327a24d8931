"""Kills runs and fills their disk, in every stage and while they publish. It needs Linux and the extra `gis`.

    python scripts/soak.py [FAULTS] [--seed N] [--place NAME]...

A round starts with an empty cache and meets a fault in one place after another, each in a run that resumes from the
last. After each fault the earlier results must stand, and after the round every table must equal a clean run's.
Each run is a fork of this process, so that none has to load Tamiz.
"""

import argparse
import gc
import importlib
import io
import json
import os
import random
import shutil
import signal
import sys
import tempfile
import traceback
from collections import Counter
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import NoReturn

import pandas as pd
from soak_faults import CAUSES, DISK_FAULTS, KINDS, Fault, Step, watch_steps

from tamiz import InputError
from tamiz.cli import main as command
from tamiz.results.folder import open_whole
from tamiz.results.publish import PENDING
from tamiz.study.atlas_example import write_inputs

STUDY = """
area: [77.75, 17.25, 78.25, 17.5]
weather: weather.nc
sites: grid
exclusions: [{name: land cover, path: layers/land_cover.tif, preset: worldcover}]
land: {resolution_m: 1000}
infrastructure: {substations: layers/substations.csv}
zones: {routes: {resolution_m: 2000}}
designs:
  pv: {kind: utility_pv}
  hybrid: {kind: hybrid, grid_limit_kw: 5000, pv: {capacity_dc_kw: 8000}, battery: {power_kw: 2000, duration_h: 2}}
  mini_grid: {kind: pv_battery, load: {daily_kwh: 300}, max_loss_of_load: 0.05}
electrification: {settlements: settlements.csv, household_annual_kwh: 700}
prices: {time_of_day: [{hours: [10, 16], price_per_mwh: 20}, {price_per_mwh: 90}]}
robustness: {draws: 20}
report: {sheets: 1, dossiers: 1}
"""
# Its results differ from the study's, and each has files that the other lacks.
EARLIER_STUDY = (
    STUDY.replace("price_per_mwh: 90", "price_per_mwh: 80").replace("dossiers: 1", "dossiers: 0")
    + "sensitivity: {finance.discount_rate: [0.05, 0.1]}"
)
SETTLEMENTS = "site_id,latitude,longitude,households\nFord,17.3,77.8,260\n"
FAULTS_IN_A_ROUND = {"publish": 3, "schedule": 4}  # and one in any other place
NONE, MIXED = "no results", "mixed, and refused by readers"


class Soak:
    def __init__(self, folder: Path) -> None:
        write_inputs(folder)
        (folder / "settlements.csv").write_text(SETTLEMENTS)
        self.folder, self.out, self.cache = folder, folder / "out", folder / "cache"
        self.study, self.earlier_study = folder / "study.yaml", folder / "earlier.yaml"
        self.study.write_text(STUDY)
        self.earlier_study.write_text(EARLIER_STUDY)
        self.is_served = False
        # This run loads all that the forks will need.
        with suppress(SystemExit), redirect_stdout(None), redirect_stderr(io.StringIO()):
            command(["run", str(self.study), f"--out={folder}/clean", f"--cache={folder}/warm", "--runner=direct"])
        self.wanted = contents(folder / "clean")
        importlib.import_module("tamiz.pipeline.schedule")
        gc.freeze()  # or each fork would copy all memory at its first collection

    def prepare(self, is_served: bool) -> list[Step]:
        """Makes the earlier results of `tamiz run`, or of a schedule. Returns the steps of a run that replaces them."""
        self.is_served = is_served
        self.reset(has_results=False)
        self.must_run(self.earlier_study)
        self.out.rename(self.earlier)
        self.reset(has_results=True)
        self.must_run(self.study)
        return [Step(*step) for step in json.loads((self.folder / "steps.json").read_text())]

    @property
    def earlier(self) -> Path:
        return self.folder / ("earlier-served" if self.is_served else "earlier")

    def reset(self, has_results: bool) -> None:
        for folder in (self.out, self.cache):
            shutil.rmtree(folder, ignore_errors=True)
        if has_results:
            shutil.copytree(self.earlier, self.out, symlinks=True)

    def must_run(self, study: Path) -> None:
        code, printed, _ = self.run(study, None)
        assert code == 0, printed

    def run(self, study: Path, fault: Fault | None) -> tuple[int, str, bool]:
        """The exit code, all that was printed, and whether the fault fell."""
        (printed_end, printing_end), (fell_end, falling_end) = os.pipe(), os.pipe()
        sys.stdout.flush()
        if not (child := os.fork()):
            self._as_child(study, fault, printing_end, falling_end)
        os.close(printing_end)
        os.close(falling_end)
        with os.fdopen(printed_end) as printed, os.fdopen(fell_end) as fell:
            text, has_fallen = printed.read(), bool(fell.read())
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), text, has_fallen

    def _as_child(self, study: Path, fault: Fault | None, printing_end: int, falling_end: int) -> NoReturn:
        code = 1
        try:
            os.dup2(printing_end, sys.stdout.fileno())
            os.dup2(printing_end, sys.stderr.fileno())
            signal.signal(signal.SIGINT, signal.default_int_handler)
            steps = watch_steps(self.out, self.cache, fault, lambda: os.write(falling_end, b"fell"))
            how = ["serve", "--once"] if self.is_served else ["run", "--runner=direct"]
            command([*how, str(study), f"--out={self.out}", f"--cache={self.cache}"])
        except SystemExit as end:
            code = int(end.code or 0)
            if fault is None:
                (self.folder / "steps.json").write_text(json.dumps(steps))
        except BaseException:
            traceback.print_exc()
        finally:
            sys.stdout.flush()
            os._exit(code)

    def state(self) -> str:
        """The record of whole results; or else `NONE` or `MIXED`."""
        try:
            return (open_whole(self.out).folder / "run.json").read_text()
        except InputError:
            return MIXED if (self.out / "run.json").exists() or (self.out / "latest.txt").exists() else NONE

    def meet(self, fault: Fault) -> str | None:
        """What the fault left in the results folder, or None if the run had no such step left to take."""
        before = self.state()
        code, printed, has_fallen = self.run(self.study, fault)
        after, told = self.state(), f"{fault} ended with {code}:\n{printed}"
        assert "Traceback" not in printed, told
        if not has_fallen:
            assert code == 0, told
            return None
        if code and fault.kind in DISK_FAULTS:
            assert CAUSES[fault.kind] in printed.partition("Error: ")[2], told
            assert str(self.out) in printed or str(self.cache) in printed, told
            assert after == before, told
        if after == MIXED:
            assert (self.out / PENDING).exists(), told
            return MIXED
        if code and after == before:
            return "as they were"
        self.require_same_tables(told)
        return "new and whole"

    def require_same_tables(self, told: str) -> None:
        found = contents(self.out)
        assert found.keys() == self.wanted.keys(), told
        for name, wanted in self.wanted.items():
            if isinstance(wanted, pd.DataFrame):
                pd.testing.assert_frame_equal(found[name], wanted, check_exact=True, obj=f"{told}: {name}")
            else:
                assert found[name] == wanted, f"{told}: {name}"

    def finish_round(self, faults: list[Fault]) -> None:
        self.must_run(self.study)
        self.require_same_tables(f"After {faults}")
        results = open_whole(self.out)
        left = {path.name for path in results.folder.iterdir()} - {*results.record["files"], "run.json", "changes.md"}
        left |= {path.name for path in self.out.glob(".*")}
        assert not left, f"{left} is left after {faults}"
        assert not self.is_served or (self.out / "latest").resolve() == results.folder.resolve(), faults


def contents(out: Path) -> dict[str, object]:
    """Each table, and the bytes of each other file. A page names its run, so only its ending is compared."""
    results, found = open_whole(out), dict[str, object]()
    for name in results.record["files"]:
        path = results.folder / name
        if path.suffix == ".parquet":
            found[name] = results.table(path.stem)
        else:
            found[name] = path.read_bytes()[-8:] if path.suffix == ".html" else path.read_bytes()
    return found


def faults_of_a_round(steps: list[Step], places: list[str], chance: random.Random) -> Iterator[Fault]:
    """In the order of a run. A disk can be full only for a step that writes."""
    for place in places:
        own = [step for step in steps if step.place == place]
        writes = [number for number, step in enumerate(own) if step.needs_room]
        for _ in range(FAULTS_IN_A_ROUND.get(place, 1)):
            kind = chance.choice(list(KINDS) if writes else [kind for kind in KINDS if not KINDS[kind]])
            number = chance.choice(writes) if KINDS[kind] else chance.randrange(len(own))
            yield Fault(kind, place, number, most_bytes=chance.choice([1, 100, 1000]))


def main(count: int, seed: int, only: list[str] | None) -> None:
    chance, met, left = random.Random(seed), Counter[tuple[str, str]](), Counter[tuple[str, str]]()
    with tempfile.TemporaryDirectory() as folder:
        soak, steps, rounds = Soak(Path(folder)), dict[bool, list[Step]](), 0
        while met.total() < count:
            soak.is_served = only == ["schedule"] if only else rounds % 4 == 1
            if soak.is_served not in steps:
                steps[soak.is_served] = soak.prepare(soak.is_served)
            own = steps[soak.is_served]
            places = ["schedule"] if soak.is_served else only or list(dict.fromkeys(step.place for step in own))
            soak.reset(has_results=rounds % 4 != 3 or soak.is_served)
            faults = list(faults_of_a_round(own, places, chance))[: count - met.total()]
            for fault in faults:
                if outcome := soak.meet(fault):
                    met[fault.place, fault.kind] += 1
                    left[outcome, fault.kind] += 1
                    print(f"{met.total()}: {fault.kind}; {fault.place}; {outcome}", file=sys.stderr)
            soak.finish_round(faults)
            rounds += 1
    print(f"{count} faults in {rounds} rounds, and after each round the tables equal a clean run's.")
    for title, counts in (("Where they fell", met), ("The results were then", left)):
        rows = dict.fromkeys(row for row, _ in counts)
        table = pd.DataFrame([[counts[row, kind] for kind in KINDS] for row in rows], list(rows), list(KINDS))
        print(f"\n{title}:\n{table.assign(all=table.sum(axis=1)).to_string()}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("faults", type=int, nargs="?", default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--place", action="append", help="a stage, zones, electrification, dossiers; or schedule alone")
    given = parser.parse_args()
    main(given.faults, given.seed, given.place)
