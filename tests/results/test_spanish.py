"""All that a run keeps in English has its Spanish. Where one of these fails, add a line to tamiz/results/spanish."""

import re

import pytest
import yaml

from tamiz.core.glossary import COLUMNS, FLAGS, TERMS
from tamiz.results import spanish
from tamiz.results.spanish import HOLE, catalogue, message_in_spanish
from tamiz.storage.folders import package_folder
from tamiz.study.schema import study_schema

from support.prose import WORDS, english_in_source

SAMPLES = {"{}": "Xx", "{w}": "Yy", "{#}": "7"}
# Spanish cannot fill these as English does, so each way of filling them has an entry of its own.
SPELLED_OUT = {
    "{} is {} {} of {#}",
    "{} names nodes that no site has: {}. {} its share for any node.",
    "{} has no price for {#} of the {#} hours{}. The other hours of the same month and time of day stand for them.",
    "{}: '{}' in '{}' is not applied, and its numbers are taken {}. Check that they are.",
    "{}, line {}: {} {#} {}, and is {}",
    "{#} of its {#} features {} skipped",
}


def filled(template, holes):
    samples = (SAMPLES[hole] for hole in holes)
    return HOLE.sub(lambda _: next(samples), template)


def bare(template):
    return HOLE.sub("{}", template).strip("{} .:,")


def is_translated(template, entries):
    """As a part of an entry, or piece by piece."""
    if any(bare(template) in entry for entry in entries):
        return True
    translated = message_in_spanish(filled(template.replace("{}", "{#}"), ["{#}"] * len(HOLE.findall(template))))
    return not any(run in translated for run in HOLE.split(template) if WORDS.search(run))


def test_every_warning_and_reason_in_the_source_has_its_spanish():
    found = english_in_source()
    # One of each way by which a text reaches the page.
    assert found.keys() >= {
        "{}: no site matches its 'where'.",
        "without a loan. Add debt_share or target_dscr",
        "the market cannot place the energy of one turbine",
        "the air is too hot for {} insulation",
        "All of that lies in its zones",
    }
    entries = [HOLE.sub("{}", english) for english in [*catalogue("messages"), *catalogue("keys")["fillers"]]]
    assert not is_translated("{}: no site matches its colour.", entries)
    lacking = [text for text in found.keys() - SPELLED_OUT if not is_translated(text, entries)]
    assert not lacking, "\n".join(["messages.yaml lacks:", *(f"{found[text]}: {text}" for text in lacking)])


def test_each_entry_gives_its_own_spanish_with_the_same_values():
    """So that no other takes a bite out of it."""
    for english, wanted in catalogue("messages").items():
        holes = HOLE.findall(english)
        assert len(HOLE.findall(wanted)) == len(holes), english
        translated = message_in_spanish(filled(english, holes))
        assert re.sub(r"«[^»]+» \[(\w+)\]", r"\1", translated) == filled(wanted, holes)


@pytest.mark.parametrize(
    ("english", "wanted"),
    [
        (
            "a.yaml: finance: debt_rate and grant change nothing without a loan. Add debt_share or target_dscr.",
            "a.yaml: «finanzas» [finance]: «interés del préstamo» [debt_rate] y «subvención» [grant] no cambian nada "
            "sin un préstamo. Añada «fracción de deuda» "
            "[debt_share] o «cobertura que dimensiona el préstamo» [target_dscr].",
        ),
        (
            "no substation can take the farm. Road to Hell at 34.5 kV: it can take only 1,200.5 MVA; 1.5 at 69 kV: "
            "it is not available",
            "ninguna subestación puede recibir el parque. Road to Hell a 34,5 kV: solo admite 1.200,5 MVA; 1.5 a "
            "69 kV: no está disponible",
        ),
        (
            "a.csv does not correct the wind of 0.5: they fit the reference, but it lacks May, June, so no long term "
            "follows. Add those months to it.",
            "a.csv no corrige el recurso eólico de 0.5: se ajustan a la referencia, pero a esta le falta mayo, junio, "
            "por lo que no hay largo plazo. Añádale esos meses.",
        ),
        ("the network has no bus 'wind'. Did you mean 'May'?", "la red no tiene la barra 'wind'. ¿Quiso decir 'May'?"),
        ("National Park", "National Park"),
    ],
)
def test_a_message_of_pieces_is_whole_and_users_names_stay(english, wanted):
    assert message_in_spanish(english) == wanted


def values_of(tree, key):
    """At any depth of a document."""
    if isinstance(tree, dict):
        yield from [tree[key]] if key in tree else []
        tree = list(tree.values())
    for branch in tree if isinstance(tree, list) else ():
        yield from values_of(branch, key)


def test_every_bundled_source_has_its_spanish():
    files = [path for name in ("prices", "countries") for path in (package_folder("configs") / name).rglob("*.yaml")]
    cited = {each for path in files for each in values_of(yaml.safe_load(path.read_bytes()), "source")}
    assert cited == catalogue("sources").keys()


def test_every_study_key_and_choice_has_its_spanish():
    schema = study_schema()
    keys = {key for properties in values_of(schema, "properties") for key in properties}
    choices = {choice for own in values_of(schema, "enum") for choice in own if isinstance(choice, str)}
    assert len(keys) > 500
    assert sorted(key for key in keys if not spanish.key_in_spanish(key)) == []
    switches = {"", "yes", "no", "on", "off", "Yes", "No"}
    assert sorted(choice for choice in choices - switches if not spanish.choice_in_spanish(choice)) == []


def test_the_glossaries_spanish_names_no_raw_key():
    entries = [*FLAGS.entries(), *TERMS.entries(), *COLUMNS.entries()]
    texts = [getattr(each.words["es"], part) for each in entries for part in ("meaning", "remedy")]
    left = {match[0] for text in texts for match in spanish.NAMED_KEY.finditer(spanish.with_keys_in_words(text))}
    assert sorted(left) == []
