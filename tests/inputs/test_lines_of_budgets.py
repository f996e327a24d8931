"""Each line of a budget is paid once and in its own unit and currency, or is named."""

import openpyxl
import pytest

from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items

from support.causes import assert_names
from support.project import PV, LeanProject


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Down payment 30%", "no cost"),
        ("Balance due", "no cost"),
        ("Capacity (kWp)", "no cost"),
        ("Modules (by owner)", "an option"),
        ("Battery (phase 2)", "a later year"),
        ("Balance of system", ""),
    ],
)
def test_a_line_below_a_budgets_items(saved, said, line, cause):
    read_items(saved(f"Item,Amount|Inverters,318450|Civil,922100|{line},500700"), (), "project", False)
    assert_names(said(), cause)


@pytest.mark.parametrize("unit", ["lump sum", "suma alzada", "Provisional sum"])
def test_a_lump_sum_that_equals_the_lines_above_is_paid(saved, unit):
    lines = f"Modules,pcs,10000,100|Inverters,pcs,20,25000|Installation,{unit},1,1500000|Fence,m,2000,31"
    items = read_items(saved(f"Item,Unit,Qty,Unit price|{lines}"), (), "project", False)
    assert sum(item.price * item.quantity for item in items.values()) == 3_062_000


@pytest.mark.parametrize("unit", ["lump sum", "LS", "gl", "USD"])
def test_a_lump_sum_among_prices_for_each_kw_is_paid_once(tmp_path, unit):
    project = LeanProject(tmp_path)
    project.write("b.csv", f"Item,Price,Unit\nModules,0.5,USD/Wp\nWorks,300,USD/kWp\nPermit,900,{unit}\n")
    prices = {"utility_pv": {"items": {"all": {"table": "b.csv", "per": "kw"}}}}
    assert project.run(designs={"pv": PV}, prices=prices).ranking["capex"].tolist() == pytest.approx([800_900] * 3)


def test_a_lump_sum_among_prices_of_no_unit_is_named(saved, said):
    read_items(saved("Item,Price,Unit|Modules,500,kWp|Permit,900,LS"), (), "kw", False)
    assert "line 3 says 'LS', but is paid for each 'kw'" in said()


@pytest.mark.parametrize(("name", "is_named"), [("Net metering connection", True), ("Costo directo", False)])
def test_an_item_that_is_taken_as_a_subtotal_by_one_word_is_named(saved, said, name, is_named):
    read_items(saved(f"Item,Amount|Modules,1000000|Inverters,500000|{name},1500000|Fence,62000"), (), "project", False)
    assert_names(said(), "is taken as a subtotal" * is_named)


@pytest.mark.parametrize(
    ("formats", "currency"),
    [(('"$"0', "[$€-407]0", '"$"0'), None), (("0", "[$€-407]0", "0"), None), (("[$€-407]0", "[$€-407]0", "0"), "EUR")],
)
def test_one_cell_in_euros_does_not_make_a_budget_so(tmp_path, said, formats, currency):
    book = openpyxl.Workbook()
    book.active.append(["Item", "Amount"])
    for row, (name, shown) in enumerate(zip("abc", formats, strict=True), 2):
        book.active.append([name, 1100 * row**2])
        book.active.cell(row, 2).number_format = shown
    book.save(tmp_path / "b.xlsx")
    assert read_items(tmp_path / "b.xlsx", (), "project", False)["a"].currency == currency
    assert_names(said(), "" if currency else "line 3: its cell shows €")


@pytest.mark.parametrize("cells", [("€300", "$1400"), ("$1400", "€300")])
def test_dollars_among_euros_are_refused(saved, cells):
    with pytest.raises(InputError, match="several currencies"):
        read_items(saved("Item,Amount|a,{}|b,{}".format(*cells)), (), "project", False)


def test_a_lines_unit_in_words(saved):
    items = read_items(saved("Item,Price,UoM|Modules,120,USD per kWp"), (), "w", False)
    assert items["Modules"].price == pytest.approx(0.12)


def test_a_budgets_scale_in_a_bare_footnote(saved):
    items = read_items(saved("Item,Amount|Modules,1450|Works,920|All figures in US$ '000s,"), (), "project", False)
    assert [item.price for item in items.values()] == [1_450_000, 920_000]
