"""A schedule's notices, its history, and the pruning of its runs."""

import io
import logging

import pandas as pd
import pytest

import tamiz

from support.project import PV, SITES, command
from support.webhook import SECRET, webhook

PRICES = "utility_pv: {{capex_per_kw: {}, opex_per_kw_year: 15}}\nenergy_price_per_mwh: 60\n"


@pytest.fixture
def look(project):
    project.study(prices=project.write("prices.yaml", PRICES.format(900)), designs={"pv": PV})

    def look(capex, *options):
        project.write("prices.yaml", PRICES.format(capex))
        study = project.folder / "study.yaml"
        return command("serve", study, "--out", project.out, "--cache", project.cache, "--once", *options)

    return look


@pytest.fixture
def hook():
    with webhook() as server:
        yield server


def test_people_are_told_of_news_and_only_of_news(project, look, hook):
    def told(capex):
        hook.notices.clear()
        look(capex, "--notify", hook.address)
        return hook.notices

    assert [notice["subject"] for notice in told(900)] == ["Tamiz, study: first results"]
    assert told(900) == []
    (changed,) = told(800)
    assert "prices.utility_pv.capex_per_kw (utility_pv): LCOE -" in changed["text"]
    assert "prices.utility_pv.capex_per_kw: 900.0 to 800.0" in changed["text"]
    assert changed["folder"] == str(tamiz.Results(project.out).folder)
    assert told("800.0") == []  # The file changed, and no figure did.
    (refusal,) = told("[")
    assert refusal["state"] == "Refused"
    assert "prices.yaml" in refusal["body"]
    assert told("[") == []
    assert told("800.0") == []
    assert len(told("[")) == 1


def test_a_notice_names_a_new_best_design_and_the_scenario_that_it_explains(project, look, hook):
    look(900)
    project.study(prices="prices.yaml", designs={"pv": PV, "tracker": PV | {"mounting": "single_axis"}})
    look(900, "--notify", hook.address)
    (notice,) = hook.notices
    assert "Best design changed:\n- " in notice["body"]
    assert "- a (utility_pv, base): pv to tracker" in notice["body"]
    assert "that moved in the scenario base:" in notice["body"]
    assert {design["design_after"] for design in notice["designs"]} == {"tracker"}


def test_the_next_look_mends_a_link_that_a_kill_left_on_older_results(project, look):
    look(900)
    link, first = project.out / "latest", tamiz.Results(project.out).folder
    look(800)
    link.unlink()
    link.symlink_to(first.name)
    assert look(800).out == "No input has changed.\n"
    assert link.resolve() == tamiz.Results(project.out).folder != first


def test_a_failure_is_told(look, hook, monkeypatch):
    def no_space(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("tamiz.pipeline.watch.run_stages", no_space)
    assert look(900, "--notify", hook.address).code == 1
    assert [(notice["state"], "No space" in notice["body"]) for notice in hook.notices] == [("Failed", True)]


@pytest.mark.parametrize("status", [302, 500])
def test_an_unsent_notice_loses_no_result_and_no_secret_and_goes_later(project, look, hook, caplog, status):
    caplog.set_level(logging.INFO, "httpx")
    hook.status = status
    ended = look(900, "--notify", hook.address)
    assert (ended.code, len(tamiz.Results(project.out).ranking)) == (0, 3)
    assert f"the webhook at 127.0.0.1 was not sent: it answered {status}" in ended.err
    assert SECRET not in ended.err + ended.out + caplog.text
    assert not any(SECRET.encode() in path.read_bytes() for path in project.out.rglob("*") if path.is_file())
    hook.status = 200
    for _ in range(2):
        look(900, "--notify", hook.address)
        assert len(hook.notices) == 1


def test_a_sites_name_stays_text_in_a_notice_a_table_and_a_chart(project, look, hook):
    names = ["<!channel> @here", "=1+1", "$\\bad{$"]
    project.write("sites.csv", SITES | {"site_id": names})
    for capex in (900, 800):
        look(capex, "--notify", hook.address)
    assert "channel" in hook.notices[1]["text"]
    assert not set("<>@") & set(hook.notices[1]["text"])
    ended = command("history", project.out, "--csv", "--chart", project.folder / "chart.png")
    assert ",'=1+1," in ended.out
    assert (project.folder / "chart.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("target", ["ops.example/hooks/T0P", "env:TAMIZ_NO_SUCH_HOOK"])
def test_a_bad_target_is_refused_at_the_start(look, target):
    ended = look(900, "--notify", target)
    assert (ended.code, "--notify" in ended.err, "T0P" in ended.err) == (2, True, False)


def test_history_holds_each_runs_ranking_and_names_a_damaged_run(project, look):
    rankings = []
    for capex in (900, 800, 1000):
        look(capex)
        rankings.append(tamiz.Results(project.out))
    history = pd.read_csv(io.StringIO(command("history", project.out, "--csv").out))
    columns = ["scenario", "site_id", "kind", "site_rank", "lcoe_per_mwh", "npv"]
    assert list(history.columns[:7]) == ["created", *columns]
    expected = pd.concat([each.ranking[columns] for each in rankings], ignore_index=True)
    pd.testing.assert_frame_equal(history[columns], expected, check_dtype=False)
    assert f"1: {rankings[2].ranking['lcoe_per_mwh'].min():.1f}" in command("history", project.out).out

    (rankings[0].folder / "ranking.parquet").write_bytes(b"cut")
    ended = command("history", project.out, "--csv", "--top", 1)
    assert (len(ended.out.splitlines()), "is damaged" in ended.err) == (3, True)
    assert "holds no dated results" in command("history", rankings[1].folder).err


def test_pruning_keeps_the_latest_and_all_that_is_the_users(project, look):
    folders = []
    for capex in (900, 800, 700, 600):
        look(capex)
        folders.append(tamiz.Results(project.out).folder)
    old = folders[0].rename(project.out / "2001-01-01T000000Z")
    approved = folders[1].rename(project.out / "2001-02-01T000000Z-approved")
    (folders[2] / "notes.txt").write_text("mine")
    (folders[2] / "report.html").write_text("edited")

    assert command("prune", project.out, "--keep-days", 30).out == "Runs removed: 1.\n"
    assert not old.exists()
    look(600, "--keep-runs", 1)
    assert sorted(path.name for path in folders[2].iterdir()) == ["notes.txt", "report.html"]
    assert command("prune", project.out, "--keep-days", 0).out == "Runs removed: 0.\n"
    assert len(tamiz.Results(approved).ranking) == len(tamiz.Results(project.out).ranking) == 3
