"""Every key of the schema changes a result, or gets a message. A new key is tried without being listed.

Each is given alone in a plain study. If it is named as unused, the ranking must indeed be the same. `every_key.yaml`
has what cannot be guessed from a key's type, and the keys that are excused, each with its reason.
"""

import json
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import pytest
import yaml

from tamiz.core.errors import InputError
from tamiz.economics.settings import Money

from support.key_files import write_key_files
from support.key_trials import Trials
from support.project import Project
from support.schema_keys import NAME, name_of, other_values, schema_keys, value_at, with_value

BOOK = yaml.safe_load(Path(__file__).with_name("every_key.yaml").read_text())
KEYS = list(schema_keys())
ONE_BY_ONE = ("tables", "decisions")  # the ways in which no two studies share a run


def by_key(groups):
    """From lines such as `finance: debt_rate debt_years`, under each heading."""
    return {
        f"{section}.{key}".strip("."): heading
        for heading, sections in groups.items()
        for section, keys in sections.items()
        for key in keys.split()
    }


QUIET, LEFT_OUT = by_key(BOOK["quiet"]), by_key(BOOK["left_out"])
REFUSED = by_key({"": BOOK["refused"]})
BESIDE = {name: entry for entry in BOOK["beside"] for name in by_key({"": entry["keys"]})}


def path_of(dotted, kind=None):
    parts = [0 if part == "0" else part for part in dotted.split(".")]
    return ("designs", kind, *parts[1:]) if parts[0] == "design" else tuple(parts)


def given(study, values, kind=None):
    for dotted, value in values.items():
        study = with_value(study, path_of(dotted, kind), value)
    return study


def by_start(heading, key, otherwise):
    return next((entry for start, entry in BOOK[heading].items() if key.name.startswith(start)), otherwise)


def plain_study(key):
    """With the sections that the key is in, and nothing that it might need."""
    kinds = key.path[1:2] if key.path[0] == "designs" else by_start("kinds", key, ["utility_pv"])
    study = BOOK["study"] | {"designs": {kind: BOOK["designs"][kind] for kind in kinds}}
    study = given(study, by_start("scenes", key, {}))
    for depth in range(1, len(key.path)):
        section = key.path[:depth]
        name = name_of(section)
        if key.path[depth] not in (0, NAME) and value_at(study, section) is None:
            study = with_value(study, section, BOOK["sections"].get(name, {}))
    return study


def way_of(key):
    usual = "designs" if key.path[0] == "designs" else "money" if key.path[0] in Money.model_fields else "tables"
    return by_start("ways", key, usual)


class Trial(NamedTuple):
    study: dict
    path: tuple
    value: object
    is_named: bool


def is_named(path, unused):
    return any(tuple(map(str, path[: len(each)])) == each for each in unused)


def studies_of(key, trial, others):
    """Keys that are named should change nothing, so those of one study that would each need a run share it."""
    shared = {other: each for other, each in others.items() if each.is_named and way_of(other) in ONE_BY_ONE}
    alike = [each for each in shared.values() if each.study == trial.study] if key in shared else [trial]
    changed = trial.study
    for each in alike:
        changed = with_value(changed, each.path, each.value)
    return trial.study, changed


def tried(key, path, study, trials):
    """Yields trials, is sent the results without the key and with it, and returns what the key did."""
    verdict, name = "has no value to try", str(key.path[-1])
    for value in BOOK["values"].get(key.name) or other_values(key.field, value_at(study, path)):
        changed = with_value(study, path, value)
        try:
            unused = trials.unused(changed)
        except InputError as error:
            if verdict != "silent":
                is_about_it = (
                    (name in str(error) or key.name in BESIDE or key.name in REFUSED)
                    and ", but should" not in str(error)
                    and "is missing. Add it." not in str(error)
                )
                verdict = "refused" if is_about_it else f"fails: {error}"
            continue
        before, after = yield Trial(study, path, value, is_named(path, unused))
        if isinstance(after, InputError):
            verdict = "refused" if name in str(after) or key.name in BESIDE else f"fails: {after}"
        elif isinstance(before, InputError):
            return f"fails without it: {before}"
        elif is_named(path, (*unused, *after.unused)):
            return "named" if before.figures == after.figures else "is named as unused, yet changes the ranking"
        elif before.whole != after.whole:
            return "changes"
        else:
            verdict = "silent"
    return verdict


def judged(key, trials):
    study = plain_study(key)
    alone = yield from tried(key, key.path, study, trials)
    if key.name not in BESIDE or alone == "changes":
        return alone, None
    entry = BESIDE[key.name]
    study = given(study, entry["give"], key.path[1] if key.path[0] == "designs" else None)
    path = (*path_of(entry["within"]), key.path[-1]) if "within" in entry else key.path
    return alone, (yield from tried(key, path, study, trials))


def swept(keys, trials):
    """All keys advance together, so that each round's designs share one run."""
    known, verdicts = {}, {}
    waiting = {key: (judged(key, trials), None) for key in keys}
    while waiting:
        due, asked, wanted = {}, {}, defaultdict(dict)
        for key, (steps, answer) in waiting.items():
            try:
                due[key] = steps.send(answer)
            except StopIteration as end:
                verdicts[key.name] = end.value
        for key, trial in due.items():
            studies = studies_of(key, trial, due)
            asked[key] = [(way_of(key), json.dumps(study)) for study in studies]
            for identity, study in zip(asked[key], studies, strict=True):
                if identity not in known:
                    try:
                        trials.scenario(study)
                        wanted[way_of(key)][identity] = study
                    except InputError as error:
                        known[identity] = error
        for way, studies in wanted.items():
            known |= dict(zip(studies, getattr(trials, way)(list(studies.values())), strict=True))
        waiting = {key: (waiting[key][0], [known[each] for each in pair]) for key, pair in asked.items()}
    return verdicts


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("keys"))
    write_key_files(project)
    for name, text in BOOK["files"].items():
        project.write(name, text)
    return Trials(project)


@pytest.fixture(scope="module")
def verdicts(trials):
    return swept([key for key in KEYS if key.name not in LEFT_OUT], trials)


def test_each_key_changes_a_result_or_gets_a_message(verdicts):
    faults = {}
    for name, (alone, beside) in verdicts.items():
        allowed = ("silent",) if name in QUIET else ("changes", "named", "refused")
        if alone not in allowed:
            faults[name] = f"is excused as quiet, but {alone}" if name in QUIET else alone
        elif beside not in (None, "changes"):
            faults[name] = f"beside what it needs: {beside}"
    print(Counter(verdicts.values()), f"left out: {len(LEFT_OUT)}")
    assert not faults, "\n".join(
        ["Make each apply, declare its need, or enter it in every_key.yaml:", *map(": ".join, faults.items())]
    )


def test_the_book_lists_no_key_that_is_gone():
    assert {*QUIET, *REFUSED, *LEFT_OUT, *BESIDE, *BOOK["values"]} - {key.name for key in KEYS} == set()


def test_a_design_is_seen_to_be_the_same_whatever_it_runs_with(trials):
    studies = [BOOK["study"] | {"designs": {kind: design}} for kind, design in BOOK["designs"].items()]
    assert trials.designs(studies) == [trials.designs([study])[0] for study in studies]


@pytest.mark.parametrize("way", ["designs", "money", "tables", "decisions"])
def test_a_key_at_its_default_is_seen_to_change_nothing(trials, way):
    study = BOOK["study"] | {"designs": {"pv": BOOK["designs"]["utility_pv"]}}
    same = with_value(with_value(study, ("designs", "pv", "albedo"), 0.2), ("factors", "capex"), 1)
    (first,), (second,) = (getattr(trials, way)([each]) for each in (study, same))
    assert first == second
