"""Updates, their refusal, and `tamiz diff`."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

import tamiz

from support.project import PV, WIND, command

PRICES = "currency: USD\nutility_pv: {capex_per_kw: 900, opex_per_kw_year: 15}\nenergy_price_per_mwh: 60\n"


def look(project, *options):
    return command(
        "serve", project.folder / "study.yaml", "--out", project.out, "--cache", project.cache, "--once", *options
    )


def dated(project):
    return sorted(path.name for path in project.out.glob("2*"))


@pytest.fixture
def watched(project):
    project.study(prices=project.write("prices.yaml", PRICES), designs={"pv": PV})
    assert look(project).code == 0
    return project


def test_it_runs_only_when_something_changed(watched):
    assert look(watched).out == "No input has changed.\n"
    watched.write("prices.yaml", PRICES.replace("900", "800"))
    assert "Yields: 0 computed, 3 reused" in look(watched).out
    first, second = dated(watched)
    assert tamiz.Results(watched.out).folder == (watched.out / "latest").resolve() == watched.out / second
    assert tamiz.Results(watched.out).ranking["capex"][0] < tamiz.Results(watched.out / first).ranking["capex"][0]
    assert "capex\\_per\\_kw | all | 900.0 | 800.0" in (watched.out / second / "changes.md").read_text()


def test_a_changed_power_curve_and_damaged_results_are_changes(project):
    project.study(designs={"wind": WIND | {"turbine": "curve.csv"}})
    for count, peak_kw in enumerate((1000, 1100), 1):
        project.write("curve.csv", f"wind_speed_ms,power_kw\n3,0\n12,{peak_kw}\n25,{peak_kw}\n")
        look(project)
        assert look(project).out == "No input has changed.\n"
        assert len(dated(project)) == count
    (project.out / "latest" / "ranking.parquet").unlink()
    assert look(project).code == 0
    assert tamiz.Results(project.out).ranking["capacity_kw"][0] == 1100


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PRICES.replace("900", "0.9"), "capital cost per kW went from 900 to 0.9"),
        (PRICES.replace("900", "9000"), "capital cost per kW"),
        (PRICES.replace("60", "60000"), "revenue per MWh"),
        (PRICES.replace("60", "0"), "revenue per MWh"),
        (PRICES[:-2], "revenue per MWh"),
        (PRICES.rpartition("energy")[0], "prices.energy_price_per_mwh went missing"),
        (PRICES.replace("USD", "EUR"), "currency changed"),
        (PRICES.replace("900", "-900"), "capex_per_kw"),
        (PRICES[:35], "prices.yaml, line"),
        ("", "is empty"),
    ],
)
def test_a_broken_or_absurd_update_is_refused(watched, text, cause):
    before = tamiz.Results(watched.out).folder
    watched.write("prices.yaml", text)
    ended = look(watched)
    assert (ended.code, tamiz.Results(watched.out).folder, len(dated(watched))) == (2, before, 1)
    assert cause in ended.err


def test_a_large_change_can_be_accepted(watched):
    watched.write("prices.yaml", PRICES.replace("900", "2700"))
    assert [look(watched, *more).code for more in ([], ["--max-change", 2.5], ["--accept"], [])] == [2, 2, 0, 0]
    assert len(dated(watched)) == 2


@pytest.mark.parametrize(
    ("options", "message"),
    [([], "Give one of"), (["--every", "often"], "no length of time"), (["--cron", "daily at 6"], "is no schedule")],
)
def test_a_bad_schedule_is_refused(project, options, message):
    assert message in command("serve", project.study(), *options).err


def test_prices_and_their_tables_are_read_from_a_url_whose_key_is_not_kept(project):
    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

    project.write("web/prices.yaml", PRICES + "curtailment: curtailment.csv\n")
    project.write("web/curtailment.csv", "kind,share\nutility_pv,0.1\n")
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=project.folder / "web")) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        project.study(prices=f"{address}/prices.yaml?token=hunter2", designs={"pv": PV})
        assert look(project).code == 0
        assert look(project).out == "No input has changed.\n"
        project.write("web/curtailment.csv", "kind,share\nutility_pv,0.2\n")
        look(project)
        row = tamiz.Results(project.out).ranking.iloc[0]
        assert row["energy_sold_mwh"] == pytest.approx(0.8 * row["energy_p50_mwh"])
        project.write("web/prices.yaml", "capex: 3")
        unknown = look(project).err
        (project.folder / "web/prices.yaml").unlink()
        missing = look(project).err
        server.shutdown()
    assert f"{address}/prices.yaml" in unknown
    assert "answered 404" in missing
    assert "hunter2" not in unknown + missing
    assert not any(b"hunter2" in path.read_bytes() for path in project.folder.glob("[oc]*/**/*.*") if path.is_file())


def test_diff_shows_the_shortlist_the_designs_and_the_inputs(project):
    sites = {"site_id": ["a", "b"], "latitude": [-33, -33.25], "longitude": -71, "cost": [700, 1400]}
    keys = {
        "designs": {"pv": PV | {"tilt_deg": [5, 30]}},
        "prices": {"utility_pv": {"capex_per_kw": {"column": "cost"}}},
    }
    project.write("sites.csv", sites)
    project.run(**keys)
    before = project.out.rename(project.folder / "before")
    project.write("sites.csv", sites | {"cost": [1400, 700]})
    project.run(**keys | {"designs": {"pv": PV | {"tilt_deg": [5, 25]}}, "finance": {"discount_rate": 0.11}})
    lines = [line.split() for line in command("diff", before, project.out, "--top", 1).out.splitlines()]
    starts = [" ".join(line[:6]) for line in lines]
    assert {"base utility_pv b entered 2 1", "base utility_pv a left 1 2"} <= set(starts)
    assert "base utility_pv b pv[tilt_deg=30] pv[tilt_deg=25] 1" in starts
    assert any(line[:1] == ["finance.discount_rate"] and line[-1] == "0.11" for line in lines)
    assert any(line[:1] == ["sites.csv"] for line in lines)
    assert command("diff", before, before).out.count(": none") == 3


def test_a_run_cannot_hide_behind_dated_results(project):
    project.run()
    served = command("serve", project.study(), "--once", "--out", project.out, "--cache", project.cache)
    assert "are not updated" in served.err
    assert "holds the dated results" in project.refusal(finance={"discount_rate": 0.2})
    assert command("serve", project.study(), "--once", "--out", project.study()).code == 2
