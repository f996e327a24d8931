"""Words beside the numbers are applied or named. A plain twin gets no warning."""

import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.revenue.hourly_prices import HourlyPrices, price_table
from tamiz.economics.revenue.market_tables import curtailment_table
from tamiz.electrical.catalogue import MODULES
from tamiz.electrical.conductor_table import read_conductors
from tamiz.inputs import units
from tamiz.inputs.channels import speed_unit
from tamiz.inputs.tables import read_table
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.study.sites import read_sites
from tamiz.weather.readers.plain_table import WeatherEntry, _table
from tamiz.wind.turbines import read_curve


def budget(path):
    return read_items(path, (), "project", False)


def weather(path):
    return _table(path, WeatherEntry(path=path, latitude=-33.2, longitude=-70.8))


MODULE = "name,power_w,voc_v,isc_a,vmp_v,imp_a,power_coefficient_per_k,voc_coefficient_per_k,length_m,width_m"
SHEET = "550,49.6,14,41.7,13.2,-0.0035,-0.0027,2.278,1.134"


def modules(path):
    return MODULES.values("A", path)


def meters(path):
    return read_readings(path, None, pd.Series(["P", "Q"]))


@pytest.fixture
def saved(tmp_path):
    def save(text, name="table.csv"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return save


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (budget, "Item,Cost,Estado\nA,900,Vigente\nB,700,Anulado", "'Anulado'"),
        (budget, "Item,Cost,Estado\nA,900,Vigente\nB,700,Firmado", ""),
        (budget, "Item,Cost,Notes\nA,900,\nB,700,price in EUR", "in EUR"),
        (budget, "Item,Cost,Notes\nA,900,\nB,700,each", "by the piece"),
        (budget, "Item,Unit price\n90 x modules,200\nB,700", "by the piece"),
        (budget, "Item,Cost\n90 x modules,18000\nB,700", ""),
        (budget, "Item,Cost\nA,900\nOptional: trackers,700", "an option"),
        (budget, "Item,Cost\nA,900\nLess: supplier rebate,70", "subtracted"),
        (budget, "Item,Type,Cost\nA,CAPEX,900\nB,CAPEX,700\nC,OPEX,40", "recur"),
        (budget, "Scenario,Item,Cost\nBase,A,900\nHigh,A,990", "'Scenario'"),
        (read_bills, "month,kwh,Status\n1,5,Missing", "'Missing'"),
        (weather, "time,ghi,Comment\n2023-01-01,2,no icing", ""),
        (read_bills, "Multiplier: 40\nmonth,kwh\n1,90\n2,80", "Multiplier: 40"),
        (read_bills, "Multiplier: 1\nmonth,kwh\n1,90\n2,80", ""),
        (read_bills, "month,kwh\n1,90\n2,8000\n3,85", "line 3"),
        (read_bills, "month,kwh,Fora ponta (kWh)\n1,90,270\n2,80,240", "Fora ponta"),
        (read_inventory, "appliance,quantity,power_w,hours_per_day,Duty\nA,1,60,5,100%\nB,1,900,8,50%", "'Duty'"),
        (read_sites, "site,lat,lon,PPA,Currency\nA,-33.2,-70.8,250,BRL", "'BRL'"),
        (read_sites, "site,lat,lon,Notes\nA,-33.2,-70.8,permit missing", ""),
        (read_sites, "site,lat,lon,area_ha,% usable\nA,-33.2,-70.8,25,50", "% usable"),
        (read_sites, "site,lat,lon,grid_distance_km\nA,-33.2,-70.8,9999", "missing value"),
        (budget, "Item,Cost,Paid by\nA,900,\nB,700,Utility", "'Utility' (Paid by)"),
        (budget, "Item,Cost,Quoted in\nA,900,USD\nB,700,ZAR", "'ZAR'"),
        (budget, "Item,Cost,Quoted in\nA,900,USD\nB,700,USD", ""),
        (budget, "Amounts in kwacha\n\nItem,Cost\nA,900\nB,700", "kwacha"),
        (budget, "Item,Cost\nA,900\nB,700\nNote: add 12 % for freight", "12 %"),
        (budget, "Plant of 9 MWp\nRev. 3 of 12 March 2024\n\nItem,Supplier,Cost\nA,Acme,900\nB,,700", ""),
        (budget, "Cifras en miles de USD\n\nItem,Cost\nA,900\nB,700", ""),
        (read_bills, "month,kwh,Remarks\n1,90,\n2,30,ten days only", "ten days only"),
        (read_bills, "Account 0123-4\nMeter 77\nmonth,kwh,Read\n1,90,Actual\n2,80,Estimated", ""),
        (read_curve, "wind_speed_ms,power_kw,Basis\n4,100,95% of gross\n9,2000,95% of gross", "95%"),
        (read_curve, "Model X120\nRotor 120 m\nwind_speed_ms,power_kw\n5,300\n9,2000", ""),
        (read_sites, "site,lat,lon,Superficie en cuadras\nA,-33.2,-70.8,8", "cuadras"),
        (weather, "time,ghi,qc\n2023-01-01,0,ok\n2023-01-02,0,bad", "'bad'"),
        (weather, "Latitude: -36.8\ntime,ghi\n2023-01-01,0", "-36.8"),
        (budget, "Oferta n.º 2024-117, válida 30 días\n\nItem,Cost,Notas\nA,900,entrega en obra\nB,700,", ""),
        (budget, "Item,Cost,Status\nA,900,Contracted\nB,700,Preliminary\n\nPrepared by: J. Rojas", ""),
        (read_bills, "month,kwh,Estado de pago,Checked by\n1,90,Pagada,AM\n2,80,Pendiente,\n3,70,Pagada,AM", ""),
        (read_curve, "Document 0067-7021\nwind_speed_ms,power_kw,Region\n4,100,part\n5,200,part\n9,2000,rated", ""),
        (curtailment_table, "Node,Curtailment (%),Source\nA,8,Operator\nB,9,Own estimate", ""),
        (curtailment_table, "node,share,source\nA,0.08,Operator\nB,0.09,superseded", "superseded"),
        (curtailment_table, "node,share,Remark\nA,0.08,\nB,0.09,winter only", "winter only"),
        (curtailment_table, "node,share,Remark\nA,0.08,winter only", "winter only"),
        (modules, f"{MODULE},Cells\nA,{SHEET},PERC\nB,{SHEET},PERC\nC,{SHEET},TOPCon", ""),
        (modules, f"{MODULE},Order\nA,{SHEET},\nB,{SHEET},cancelled", "cancelled"),
        (modules, f"{MODULE},Notes\nA,{SHEET},\nB,{SHEET},values at NOCT", "NOCT"),
        (
            read_conductors,
            "name,use,r_ohm_km,x_ohm_km,ampacity_a,price,Status\nA,overhead_line,1,1,90,900,void",
            "void",
        ),
        (meters, "site_id,Owner,energy_mwh_2023\nP,Acme,900\nQ,Acme,800\nR,Volt,700", ""),
        (meters, "site_id,Remarks,energy_mwh_2023\nP,,900\nQ,half the year,800", "half the year"),
        (weather, "Latitude: -33.25\ntime,ghi\n2023-01-01,0", ""),
    ],
)
def test_words_against_the_numbers_are_named(saved, read, text, cause):
    with notices.listening() as heard:
        read(saved(text))
    said = " ".join(heard.messages())
    assert cause in said if cause else not said


def test_a_column_of_units_or_a_title_gives_the_unit(saved):
    assert read_bills(saved("month,consumption,UOM\n1,1.5,MWh\n2,2,MWh")).kwh.tolist() == [1500, 2000]
    assert speed_unit(read_table(saved("speed,units\n9,kt")), "speed") == "kt"
    assert weather(saved("Temperatures in °F\ntime,temp_air\n2023-01-01,50")).units["temp_air"] == "°F"


def test_money_is_no_consumption(saved):
    with pytest.raises(InputError, match="must be in kWh"):
        read_bills(saved("Mes;Consumo ($)\n1;900\n2;800"))


@pytest.mark.parametrize(
    ("name", "header", "currency"),
    [("p_EUR_MWh.csv", "price", "EUR"), ("p.csv", "Precio en reales por MWh", "BRL"), ("p.csv", "price", "")],
)
def test_a_name_gives_the_currency_of_prices(saved, name, header, currency):
    rows = "".join(f"{hour},{40 + hour.hour}\n" for hour in pd.date_range("2023", periods=8760, freq="h"))
    assert price_table(HourlyPrices(path=saved(f"time,{header}\n{rows}", name))).currency == currency


def test_all_that_a_file_drops_is_in_one_warning(saved):
    with notices.listening() as heard:
        read_bills(saved("Losses of 3 % apply\nmonth,kwh,Remarks\n1,90,\n2,30,flooded"))
    (said,) = heard.messages()
    assert "3 %" in said
    assert "flooded" in said


@pytest.mark.parametrize(("own", "count"), [("EUR", 0), ("USD", 1)])
def test_the_studys_own_currency_is_not_named(saved, own, count):
    with notices.listening() as heard:
        read_sites(saved("site,lat,lon,Currency\nA,-33.2,-70.8,EUR"))
    heard.own_currencies.add(own)
    assert len(heard.messages()) == count


@pytest.mark.parametrize(
    ("text", "currency"),
    [("Expresado en nuevos soles\n\nItem,Cost\nA,900", "PEN"), ("Item,Ccy,Cost\nA,ZAR,900", "ZAR")],
)
def test_a_budget_takes_the_currency_beside_it(saved, text, currency):
    assert budget(saved(text))["A"].currency == currency


def test_a_cell_that_is_no_amount_is_quoted(saved):
    with pytest.raises(InputError, match="'900-1200' is not a number"):
        budget(saved("Item,Cost\nA,900-1200"))


def test_mills_are_thousandths_and_a_capital_c_is_no_cent(saved):
    assert units.factor("mills/kWh", "$/MWh") == pytest.approx(1)
    assert units.factor("c$/kWh", "$/MWh") == pytest.approx(10)
    assert units.factor("C$/kWh", "$/MWh") == pytest.approx(1000)


@pytest.mark.parametrize("text", ["Item,Cost (C$)\nA,900", "Item,Cost\nA,C$900", "Item,Currency,Cost\nA,C$,900"])
@pytest.mark.parametrize(("own", "count"), [("CAD", 0), ("NIO", 0), ("USD", 1)])
def test_c_dollars_are_named_unless_they_are_the_studys(saved, text, own, count):
    with notices.listening() as heard:
        assert budget(saved(text))["A"].price == 900
    heard.own_currencies.add(own)
    assert len(heard.messages()) == count


def test_notes_under_the_users_own_name_for_a_distance_are_blank(saved):
    rows = "\nA,-33.2,-70.8,12\nB,-33.3,-70.8,cerca"
    with notices.listening() as heard:
        sites = read_sites(saved(f"site,lat,lon,Dist. red (km){rows}"))
    assert sites["grid_distance_km"].fillna(-1).tolist() == [12, -1]
    assert "'cerca'" in heard.messages()[0]
    with pytest.raises(InputError, match="not a number"):
        read_sites(saved(f"site,lat,lon,grid_distance_km{rows}"))
