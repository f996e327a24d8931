"""A price is paid on the driver and for the period that its column states, and once."""

from pathlib import Path

import pandas as pd
import pytest

from tamiz.core import notices
from tamiz.economics.costs.cost_list import cost_list
from tamiz.economics.revenue.market_tables import curtailment_table
from tamiz.inputs.settings import Place
from tamiz.study.money import read_money
from tamiz.study.money_checks import check_prices, warn_of_doubtful_prices

SITES = pd.DataFrame({"site_id": ["a"], "area_ha": 10})


def checked(folder, costs, table="", sites=SITES, **prices):
    """The prices of the user's own lines, and the warnings."""
    (folder / "t.csv").write_text(table.replace("|", "\n"), encoding="utf-8")
    place = Place(folder / "study.yaml")
    with notices.listening() as heard:
        money = read_money({"prices": {"utility_pv": costs, **prices}}, place, sites)
        check_prices(money, {"utility_pv"}, place)
    lines = cost_list(money.models[0].prices, "utility_pv")
    return [line.item.price for line in lines if line.key], " ".join(heard.messages())


@pytest.mark.parametrize(
    ("section", "header", "per", "factor"),
    [
        ("items", "EPC (USD/Wp)", "kw", 1000),
        ("items", "EPC (USD/kW)", "kw", 1),
        ("running", "Arriendo (USD/mes)", "project", 12),
        ("running", "Arriendo mensual", "project", 12),
        ("running", "Lease (USD/year)", "project", 1),
        ("running", "O&M ($/kW-month)", "kw", 12),
        ("running", "Lease (USD/acre/yr)", "area_ha", 2.47105),
    ],
)
def test_a_price_from_a_site_column_or_a_table(tmp_path, section, header, per, factor):
    of_site = {section: {"own": {"price": {"column": header}, "per": per}}}
    of_table = {section: {"own": {"table": "t.csv", "per": per, "columns": {"price": header}}}}
    wanted = ([pytest.approx(200 * factor, rel=1e-5)], "")
    assert checked(tmp_path, of_site, sites=SITES.assign(**{header: 200})) == wanted
    assert checked(tmp_path, of_table, f"item,{header}|Own,200") == wanted


@pytest.mark.parametrize(
    ("section", "keys", "table", "cause"),
    [
        ("running", {}, "Item,Cost|Security (monthly),3000|Insurance,15000", "is taken as a year's"),
        ("running", {}, "Item,Cost,Frequency|Security,3000,monthly|Cleaning,900,monthly", "says 'monthly'"),
        ("running", {}, "Item,Cost (USD/year)|Monthly cleaning,3000|Insurance,15000", ""),
        ("running", {}, "Item,Qty,Unit price (USD/month)|Guards,3,900", "less than a year"),
        ("items", {}, "Item,Cost (USD/year)|Security,3000|Cleaning,15000", "is paid once"),
        ("items", {"currency": "EUR"}, "Item,Amount (USD)|Panels,1800|Works,1200", "its 'currency' is 'EUR'"),
        ("items", {"vat": True}, "Item,Amount (incl. VAT)|Panels,1800|Works,1200", "says 'incl. VAT'"),
        ("items", {"vat": True}, "Item,Amount (excl. VAT)|Panels,1800|Works,1200", ""),
        ("items", {"vat": True}, "Item,Amount|Panels,1800|Works,1200|VAT 19%,570", "so is 'vat: true'"),
        ("items", {}, "Item,Amount|Panels,1800|Works,1200|VAT 19%,570", ""),
        ("items", {"imported": "fob"}, "Item,Amount|Panels,1800|Freight,90", "so is 'imports.freight'"),
        ("items", {}, "Item,Amount|Panels,1800|Less: own fence,50", "a deduction"),
        ("items", {"index": "cpi", "date": 2022}, "Item,Amount,Quote date|Panels,1800,2023-05", "call it date"),
        ("items", {}, "Item,Amount|Panels,1800|Government grant,300", "seems to be no cost"),
        ("items", {}, "Item,Amount|Panels,1800|Loan arrangement fee,30|Sales office,9", ""),
        ("items", {}, "Item,Amount|Panels,1800|Inverter replacement,300", "a later year"),
        ("items", {"years": [12]}, "Item,Amount|Inverter replacement,300", ""),
        ("items", {}, "Item,Amount|Panels option A,1800|Panels option B,1700", "an option"),
        ("items", {}, "Item,Amount|Panels,1800|Works,900|Panels,1800", "repeats an earlier line"),
        ("items", {}, "Item,Qty,Unit,Unit price|Panels,5000,kWp,0.12", "quantity in one unit"),
        ("items", {}, "Item,Qty,Unit,Unit price (USD/kW)|Panels,5,MW,300", "quantity in one unit"),
        ("items", {}, "Item,Qty,Unit,Unit price|Panels,5000000,Wp,0.12|Works,5000,kW,300", ""),
        ("items", {"per": "kw"}, "Item,Price (USD/kWac)|Works,1170", "other side of the inverter"),
        ("items", {"per": "kw_ac"}, "Item,Price (USD/kWac)|Works,1170", ""),
        ("items", {}, "Costs per turbine|Item,Amount|Tower,1800|Works,900", "says 'per turbine'"),
        ("items", {}, "Item,Amount|Panels,1800|Works,900|Fence,400|Project cost,2700", "is called a sum"),
        ("items", {"quantity": 2}, "Item,Qty,Unit price|Panels,9,200", "its 'quantity' of 2 does not multiply them"),
        ("items", {"index": "cpi", "date": 2022}, "Item,Amount (2024 USD)|Panels,1800", "its 'date' is '2022'"),
        ("items", {"index": "cpi", "date": 2024}, "Item,Amount (2024 USD)|Panels,1800", ""),
        ("adjust", {}, "Item,Amount|Paneles,1800|Fence,700", "so is 'modules'"),
        ("adjust", {}, "Item,Amount|EPC contract,1800|Fence,700", "(EPC contract) is paid"),
        ("adjust", {}, "Item,Amount|Permits,1800|Fence,700", ""),
    ],
)
def test_a_table_against_its_entry(tmp_path, section, keys, table, cause):
    costs = {section: {"own": {"table": "t.csv", **keys}}}
    prices = {"vat_rate": 0.19, "imports": {"freight": 0.05}, "units_per_usd": {"EUR": 0.9}, "series": {"cpi": 100}}
    _, said = checked(tmp_path, costs, table, **prices)
    assert cause in said if cause else not said


def test_a_changed_default_item_is_paid_once(tmp_path):
    assert checked(tmp_path, {"adjust": {"modules": {"price": 110}}}) == ([110], "")


@pytest.mark.parametrize(
    ("values", "is_named"), [((0.7, 0.8, 0.4), True), ((1, 1.1, 1.2), False), ((98, 104, 109), False)]
)
def test_changes_in_place_of_an_index(tmp_path, values, is_named):
    costs = {"items": {"own": {"price": 9, "per": "kw", "date": 2022, "index": "cpi"}}}
    _, said = checked(tmp_path, costs, series={"cpi": dict(zip((2022, 2023, 2024), values, strict=True))})
    assert ("chain them" in said) == is_named


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ({"finance": {"discount_rate": 0.05, "inflation": 0.06}}, "real_discount_rate"),
        ({"finance": {"discount_rate": 0.09, "inflation": 0.06}}, ""),
        ({"finance": {"depreciation_schedule": [0.2, 0.2, 0.2]}}, "only 60 %"),
        ({"finance": {"depreciation_schedule": [0.2, 0.32, 0.192, 0.1152, 0.0576]}}, "only 88.5 %"),
        ({"prices": {"tariff": {"price_per_kwh": 0.15, "export_price_per_kwh": 0.5}}}, "for exports"),
    ],
)
def test_values_that_are_unusual_together(written, cause):
    place = Place(Path("study.yaml"))
    with notices.listening() as heard:
        warn_of_doubtful_prices(read_money(written, place, SITES), SITES, place)
    assert [cause in message for message in heard.messages()] == [True] * bool(cause)


def test_curtailment_by_technology(tmp_path):
    (tmp_path / "c.csv").write_text("Nodo;Tecnología;Vertimiento (%)\nA;Eólica;4\nA;Solar FV;15\n", encoding="utf-8")
    table = curtailment_table(tmp_path / "c.csv")
    assert [table.by_year("a", kind, None, 1)[0] for kind in ("wind", "utility_pv")] == [0.04, 0.15]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"modules": {"price": 0.12}}, "times the default"),
        ({"modules": {"price": 120, "per": "w"}}, "times the default"),
        ({"modules": {"price": 0.12, "per": "w"}}, ""),
        ({"fence": {"price": 5, "per": "kw", "scale": {"reference": 50, "exponent": -0.2}}}, "If it is in MW"),
        ({"insurance": {"share": 0.5, "yearly": True}}, "write 0.005"),
        ({"overhaul": {"price": 50, "per": "kw", "years": [12, 30]}}, "not paid in year 30"),
        ({"fence": {"price": 5, "per": "kw", "date": 2204}}, "a price of 2204"),
    ],
)
def test_a_line_that_is_more_often_a_slip(tmp_path, change, cause):
    _, said = checked(tmp_path, {"adjust": change})
    assert cause in said if cause else not said


@pytest.mark.parametrize(
    ("last", "valued", "cause"), [(112, "2023-01", ""), (211, "2023-01", "mistyped"), (112, "2024-01", "ends on")]
)
def test_an_index_with_a_slip_or_an_early_end(tmp_path, last, valued, cause):
    cpi = {f"2022-{month:02}": 99 + month for month in range(1, 13)} | {"2023-01": last}
    costs = {"items": {"own": {"price": 9, "per": "kw", "date": 2022, "index": "cpi"}}}
    _, said = checked(tmp_path, costs, series={"cpi": cpi}, valuation_date=valued)
    assert cause in said if cause else not said


@pytest.mark.parametrize(
    ("header", "keys", "cause"),
    [("Land (USD/ha)", {"per": "project", "factor": "area_ha"}, ""), ("Bay (USD/kVA)", {"per": "kw"}, "its unit fits")],
)
def test_a_site_price_that_cannot_be_converted_is_not_refused(tmp_path, header, keys, cause):
    costs = {"items": {"own": {"price": {"column": header}, **keys}}}
    prices, said = checked(tmp_path, costs, sites=SITES.assign(**{header: 200}))
    assert prices == [200]
    assert cause in said if cause else not said


@pytest.mark.parametrize(("per", "is_named"), [("kw", True), ("kw_ac", False)])
def test_a_quote_for_the_other_side_of_the_inverter(tmp_path, per, is_named):
    costs = {"items": {"own": {"quote": "spot", "per": per}}}
    _, said = checked(tmp_path, costs, "date,Price (USD/Wac)|2024-01,0.8", series={"spot": "t.csv"})
    assert ("other side of the inverter" in said) == is_named


@pytest.mark.parametrize(("kind", "is_named"), [("utility_pv", True), ("wind", False)])
@pytest.mark.parametrize(
    "costs",
    [
        {"capex_per_kw": {"column": "EPC (USD/kWac)"}},
        {"items": {"own": {"price": {"column": "EPC (USD/kWac)"}, "per": "kw"}}},
        {"items": {"own": {"table": "t.csv", "per": "kw"}}},
        {"items": {"own": {"quote": "spot", "per": "kw"}}},
    ],
)
def test_a_turbine_has_no_other_side(tmp_path, kind, is_named, costs):
    (tmp_path / "t.csv").write_text("Item,date,Price (USD/kWac)\nWorks,2024-01,1200")
    (tmp_path / "q.csv").write_text("date,Price (USD/kWac)\n2024-01,1200")
    place, prices = Place(tmp_path / "study.yaml"), {kind: costs, "series": {"spot": "q.csv"}}
    with notices.listening() as heard:
        check_prices(read_money({"prices": prices}, place, SITES.assign(**{"EPC (USD/kWac)": 1200})), {kind}, place)
    assert ("other side" in " ".join(heard.messages())) == is_named
