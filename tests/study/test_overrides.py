"""`--set`."""

import pandas as pd
import pytest

import tamiz
from tamiz.study.money import Money
from tamiz.study.overrides import with_overrides
from tamiz.study.scenarios import merge
from tamiz.study.sections import SECTIONS

from support.project import PV, command


def run_with(project, study, *settings):
    options = [part for setting in settings for part in ("--set", setting)]
    return command("run", study, "--out", project.out, "--cache", project.cache, "--runner", "direct", *options)


def test_it_gives_the_results_of_the_same_edit_and_exports_follow_it(project):
    prices = "utility_pv: {{capex_per_kw: {}, opex_per_kw_year: 15}}"
    edited = project.run(
        designs={"pv": PV | {"tilt_deg": [5, 25]}, "twin": PV},
        prices=project.write("book/prices.yaml", prices.format(700)),
        finance={"discount_rate": 0.11},
    )
    shared = dict(PV)  # written with a YAML alias
    study = project.study(
        designs={"pv": shared, "twin": shared},
        weather=[{"path": "weather.nc", "time_label": "end"}],
        prices=project.write("book/prices.yaml", prices.format(900)),
        finance={"real_discount_rate": 0.02},
    )
    settings = ["designs.pv.tilt_deg=[5, 25]", "prices.utility_pv.capex_per_kw = 700", "finance.discount_rate=0.11"]
    assert run_with(project, study, *settings, "weather.0.time_label=start").code == 0
    results = tamiz.Results(project.out)
    pd.testing.assert_frame_equal(results.ranking, edited.ranking)
    assert results.record["study"]["overrides"]["finance.discount_rate"] == 0.11
    assert command("explain", project.out, "a").code == 0
    exported = command("export", project.out, "--format", "profiles", "--cache", project.cache)
    assert exported.code == 0, exported.err


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("finance.discont_rate=0.1", "Did you mean 'discount_rate'"),
        ("finance.discount_rate=0,1", "'0,1'"),
        ("finance.discount_rate=8", "Rates and losses are fractions"),
        ("finance.discount_rate", "must be a key and its value"),
        ("sites.path=x.csv", "sites is 'sites.csv', which has no keys"),
        ("weather.3.path=x.nc", "weather is a list of 1"),
        ("designs.pv.tilt_deg=[5", "--set designs.pv.tilt_deg"),
    ],
)
def test_a_bad_one_is_refused(project, setting, message):
    ended = command("check", project.study(), "--cache", project.cache, "--set", setting)
    assert (ended.code, message in ended.err) == (2, True), ended.err


@pytest.mark.parametrize(
    ("key", "left"),
    [
        ("price_path", {"price_path", "hourly_prices"}),
        ("hourly_prices", {"price_path", "hourly_prices"}),
        ("energy_price_per_mwh", {"energy_price_per_mwh"}),
    ],
)
def test_it_drops_the_same_keys_as_a_scenario(key, left):
    written = {"prices": {"price_path": "path.csv", "hourly_prices": "hours.csv"}}
    found = with_overrides(written, {f"prices.{key}": "new"}, SECTIONS)
    assert found["prices"].keys() == left
    assert found == merge(written, {"prices": {key: "new"}}, Money)


def test_a_scenario_that_keeps_its_own_value_is_named(project):
    study = project.study(scenarios={"low": {}, "high": {"finance": {"discount_rate": 0.12}}})
    ended = command("check", study, "--cache", project.cache, "--set", "finance.discount_rate=0.1")
    assert "does not reach the scenario 'high'" in ended.err
