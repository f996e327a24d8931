"""Each published study, run as a user would, gives its publication's headline figures."""

import re

import numpy as np
import pytest

import tamiz
from tamiz.cli import main

from support.project import command
from support.published import case_folder, read_case


def run(case, out):
    results = tamiz.run(case_folder(case).with_suffix(".yaml"), out, runner="direct")
    for scenario in results.record["study"]["scenarios"]:
        with pytest.raises(SystemExit, match="0"):
            main(["explain", str(out), results.sites["site_id"][0], "--scenario", scenario])
    return results.ranking.set_index(["scenario", "design"]).sort_index()


def assert_meets(case, found):
    """Each figure meets the case's check of that id, within the check's own tolerance."""
    checks = {check["id"]: check for check in read_case(case, "expected.yaml")}
    for name, value in found.items():
        check, tolerance = checks[name], checks[name]["tolerance"]
        wanted = pytest.approx(check[check["target"]], rel=tolerance.get("rel", 0), abs=tolerance.get("abs", 0))
        assert value == wanted, name


def test_pv_plant_price(tmp_path):
    rows = run("pv-plant-price", tmp_path)
    row = rows.loc["published", "plant"]
    assert row["energy_p50_mwh"] == pytest.approx(1294.81, abs=0.005)
    assert row["capex"] == pytest.approx(2_122_888, abs=0.5)
    assert row["breakeven_price_per_mwh"] == pytest.approx(255.5, abs=0.05)
    assert_meets("pv-plant-price", {"equity.lcoe": row["lcoe_per_mwh"] / 1000})
    assert len(rows.loc["searched"]) > 20


def test_pv_lcoe_technologies(tmp_path):
    rows = run("pv-lcoe-technologies", tmp_path)
    printed = {check["id"]: check["published"] for check in read_case("pv-lcoe-technologies", "expected.yaml")}
    found = rows.loc["published"].sort_values("rank")["lcoe_per_mwh"]
    wanted = [printed["lcoe." + ".".join(name.rsplit("_", 1))] for name in found.index]
    np.testing.assert_allclose(found, wanted, atol=0.005)
    assert (wanted[0], len(found), len(rows.loc["searched"])) == (60.43, 7, 10)


def test_wind_farm(tmp_path):
    rows = run("wind-farm", tmp_path).xs("farm", level="design")
    # The publication rounds each line of its budget.
    assert rows["capex"]["published"] == pytest.approx(3_562_066, rel=1e-5)
    assert (rows["lcoe_per_mwh"] / 10).round(2).to_dict() == {"published": 6.53, "corrected": 9.03}
    assert (rows["irr"] * 100).round(1).to_dict() == {"published": 17.2, "corrected": 10.8}
    assert_meets("wind-farm", {"finance.pg40.npv": rows["npv"]["published"]})


def test_rooftop_net_metering(tmp_path):
    rows = run("rooftop-net-metering", tmp_path)
    assert rows["capex"]["published", "A1"] == pytest.approx(5971, abs=0.5)
    for household in ("A1", "B", "D"):
        published, corrected = rows.loc["published", household], rows.loc["corrected", household]
        found = {
            "energy_annual": published["energy_p50_mwh"] * 1000,
            "npv": published["equity_npv"],
            "c_energy_year1": corrected["energy_p50_mwh"] * 1000,
            "c_npv": corrected["equity_npv"],
        }
        assert_meets("rooftop-net-metering", {f"{household}.{name}": value for name, value in found.items()})


def test_pv_battery(tmp_path):
    rows = run("pv-battery", tmp_path).xs("cultural_centre", level="design")
    assert rows["capex"]["published"] == pytest.approx(338_493_985, abs=1)  # printed in whole pesos, line by line
    assert np.ceil(rows["equity_payback_years"]["published"]) == 17
    assert rows["npv"]["corrected"] < rows["npv"]["published"]
    corrected = rows.loc["corrected"]  # The case takes the owner's flows, in the money of each year.
    found = {"npv": corrected["equity_npv"], "lcoe": corrected["lcoe_nominal_per_mwh"] / 1000}
    assert_meets("pv-battery", {f"corrected.finance.{name}": value for name, value in found.items()})
    sheet = command("explain", tmp_path, rows["site_id"].iloc[0]).out
    assert re.search(r"^computer_room +47,680 +44,245", sheet, re.MULTILINE)
    assert re.search(
        r"Return by horizon(?s:.*?)^ *30 +\S+ +0\.07(49|50)", sheet, re.MULTILINE
    )  # the printed flows' 7.50 %
