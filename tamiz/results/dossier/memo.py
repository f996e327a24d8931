"""The dossier's first page: what the project is, whether it pays, and what could overturn that."""

import numpy as np
from markupsafe import Markup

from tamiz.core.angles import within_180
from tamiz.core.flags import SEPARATOR
from tamiz.core.glossary import FLAGS, SEVERITIES, Entry
from tamiz.plants.drawings import Amount, Drawings
from tamiz.results.dossier.markup import section, table, tag
from tamiz.results.dossier.money import Sensitivity
from tamiz.results.dossier.words import Words
from tamiz.results.explain.row import Row
from tamiz.study.sweeps import DEFAULT_SWING

EVEN_WITHIN = 0.001  # of the investment: a smaller net present value is no verdict either way


def memo_section(say: Words, row: Row, drawings: Drawings | None, sensitivity: Sensitivity) -> Markup:
    own = [say.said(sentence) for sentence in drawings.summary] if drawings else []
    paragraphs = [[_what(say, row), *own, *_energy(say, row)], _money(say, row), _risks(say, row, sensitivity)]
    return section("memo", say("memo"), [tag("p", " ".join(sentences)) for sentences in paragraphs if sentences])


def flags_section(say: Words, row: Row) -> Markup:
    lines = []
    for flag in _flags(row):
        words = flag.words[say.language]
        gravity = tag("span", say(f"severity_{flag.severity}"), class_=flag.severity)
        lines.append((gravity, tag("strong", words.label) + f". {say.prose(words.meaning)}", say.prose(words.remedy)))
    headings = [say("gravity"), say("finding"), say("remedy")]
    return section("flags", say("flags"), table(say("gravest_first"), headings, lines, text_columns=3))


def _flags(row: Row) -> list[Entry]:
    # Results of an earlier release may hold a flag that is no longer declared.
    flags = [FLAGS[name] for name in row.result["flags"].split(SEPARATOR) if name and name in FLAGS]
    return sorted(flags, key=lambda flag: SEVERITIES.index(flag.severity))


def _what(say: Words, row: Row) -> str:
    result, (north, east, south, west) = row.result, say("compass").split()
    latitude, longitude = result["latitude"], within_180(result["longitude"])
    place = (
        f"{say.number(abs(latitude), 3)}° {north if latitude >= 0 else south}, "
        f"{say.number(abs(longitude), 3)}° {east if longitude >= 0 else west}"
    )
    kw = result["capacity_kw"]
    return say("memo_what", Amount(kw / 1000, "MW") if kw >= 1000 else Amount(kw, "kW"), result["site_id"], place)


def _energy(say: Words, row: Row) -> list[str]:
    p50_mwh, p90_mwh = row.result["energy_p50_mwh"], row.result["energy_p90_mwh"]
    return [say("memo_energy", p50_mwh, p90_mwh)] if p50_mwh > 0 else []


def _money(say: Words, row: Row) -> list[str]:
    result, case = row.result, row.appraisal.case
    sentences = [say("memo_cost", say.money(result["capex"]), say.money(result["opex_per_year"]))]
    if np.isfinite(result["lcoe_per_mwh"]):
        sentences.append(say("memo_lcoe", say.value("lcoe_per_mwh", result["lcoe_per_mwh"])))
    if np.isfinite(npv := result["npv"]):
        terms = case.life_years[0], say.percent(result["discount_rate"], None), say.money(npv)
        verdict = "memo_pays" if npv >= 0 else "memo_does_not_pay"
        sentences.append(say("memo_breaks_even" if abs(npv) < EVEN_WITHIN * result["capex"] else verdict, *terms))
    else:
        sentences.append(say("memo_no_price"))
    if np.isfinite(result["irr"]):
        sentences.append(say("memo_irr", say.percent(result["irr"])))
    if np.isfinite(result["payback_years"]):
        sentences.append(say("memo_payback", say.number(result["payback_years"], 1)))
    if case.loan[0]:
        sentences.append(say("memo_loan", say.money(case.loan[0]), case.loan_years[0]))
        if np.isfinite(result["equity_npv"]):
            sentences.append(say("memo_owner", say.money(result["equity_npv"])))
        if (cover := result["min_dscr"]) < 1:
            sentences.append(say("memo_short_of_cover", say.number(cover, 2)))
    return sentences


def _risks(say: Words, row: Row, sensitivity: Sensitivity) -> list[str]:
    sentences = []
    if swings := sensitivity.standard["npv"]:
        name, ends = next(iter(swings.items()))
        limits = say.money(min(ends)), say.money(max(ends))
        sentences.append(say("memo_swing", say.name("input", name), say.percent(DEFAULT_SWING, 0), *limits))
        turns = any(min(pair) < 0 < max(pair) for pair in swings.values())
        sentences.append(say("memo_turns" if turns else "memo_holds"))
    if grave := [flag.words[say.language].label for flag in _flags(row) if flag.severity == SEVERITIES[0]]:
        sentences.append(say("memo_grave", "; ".join(grave)))
    return sentences
