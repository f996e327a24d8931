"""Bills, budgets, indices and weather in their makers' own words give the right value, or name what is ambiguous."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook
from openpyxl.styles import Font

from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.prices.series import DatedSeries
from tamiz.inputs.series import read_series_table, timed
from tamiz.inputs.tables import read_table
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.study.sites import read_sites
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.readers import open_weather
from tamiz.wind.turbines import read_curve

PLACE = {"latitude": -33, "longitude": -71}
MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"


@pytest.mark.parametrize(
    "text",
    [
        "Mes;Energía (MWh);N° factura|Enero;0,42;8801|Febrero;0,38;8802",
        "Month,Electricity used (MJ)|2023-01,1512|2023-02,1368",
        "Month,MWh|1,0.42|2,0.38",
        "Month,Total electricity consumption (GJ)|1,1.512|2,1.368",
        "Month,Billed kWh,Cost ($/kWh)|1,420,0.2|2,380,0.21",
        "Month,Day units (kWh),Night units (kWh)|1,300,120|2,290,90",
        "Month,Day,Night|,kWh,kWh|1,300,120|2,290,90",
        "Month,Day units,Night units|1,300,120|2,290,90",
        "Month,kWh (Peak),kWh (Off-peak)|1,300,120|2,290,90",
        "Month,Peak kWh,Shoulder kWh,Off-peak kWh,Peak demand (kW)|1,100,200,120,4|2,90,200,90,5",
        "Month,Peak (kWh),Off-peak (MWh),Controlled load (kWh)|1,100,0.3,20|2,90,0.28,10",
        "Month,Peak,Shoulder,Off peak,Total (kWh)|1,100,200,120,420|2,90,200,90,380",
        "Usage in kWh|Month,Peak,Off-peak|1,300,120|2,290,90",
        "Mes;kWh día;kWh noche|1;300;120|2;290;90",
        "Mes;Consumo punta;Consumo llano;Consumo valle|1;100;200;120|2;90;200;90",
        "Mes;P1 (kWh);P2 (kWh);P3 (kWh)|1;100;200;120|2;90;200;90",
        "Mês;Ponta (kWh);Fora ponta (kWh)|jan;20;400|fev;30;350",
        "Monat;HT (kWh);NT (kWh)|Januar;300;120|Februar;290;90",
        "From,To,Day (kWh),Night (kWh)|2023-01-01,2023-01-31,300,120|2023-02-01,2023-02-28,290,90",
        "Billing period,Usage (kWh),Amount|01/01/2023 - 31/01/2023,420,80|01/02/2023 - 28/02/2023,380,70",
        "Bill date,Units consumed,Amount (Rs)|Jan-23,420,3100|Feb-23,380,2800",
        "Month,Previous reading,Current reading (kWh)|Jan 2023,9000,9420|Feb 2023,9420,9800",
        "Period,Electricity (kWh)|Jan 2023,420|Feb 2023,380",
        "Bill date,Service from,Service to,kWh used|x,01/01/2023,01/31/2023,420|x,02/01/2023,02/28/2023,380",
        "Referência;Consumo faturado (kWh);Dias|01/2023;420;31|02/2023;380;28",
        "Mes;kWh|Enero;420|Febrero;380|Año 2023;800",
        "Month,kWh|2023-01,420|2023-02,380|2023,800",
        "Month,Day (kWh),Night (kWh)|Jan,300,120|Feb,290,90|Full year,590,210",
        "Mes;kWh|Diciembre;420|Año 2022;420|Enero;380|Año 2023;380",
    ],
)
def test_bills_give_each_months_energy(saved, said, text):
    assert read_bills(saved(text)).kwh == pytest.approx([420, 380])
    assert not said()


def test_bands_take_the_unit_of_the_title(saved):
    assert read_bills(saved("Energía en MWh||Mes;Consumo punta;Consumo valle|1;0,3;0,12")).kwh == pytest.approx([420])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Month,Day (kWh),Night (kWh),Total (kWh)|1,300,120,420|2,290,9,380", "line 3: 'Day (kWh)' + 'Night (kWh)' is"),
        ("Month,Peak (kWh),Off-peak (kWh),Critical peak (kWh)|1,300,120,9|2,290,90,0", "'Critical peak (kWh)' is not"),
    ],
)
def test_bands_that_are_not_the_whole_bill_are_named(saved, said, text, cause):
    assert read_bills(saved(text)).kwh == pytest.approx([420, 380])
    assert cause in said()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Month,Peak,Off-peak|1,300,120|2,290,90", "may be energy, power or money"),
        ("Month,Peak (kWh),Shoulder (kWh)|1,300,120|2,290,90", "may not be all of a bill"),
        ("Month,Day (kWh),Night (kWh),Peak (kWh)|1,300,120,9|2,290,90,8", "may overlap"),
        ("Month,Day (kWh),Night (kWh)|1,300,|2,290,90", "is empty"),
        ("Month,Peak (kWh)|1,300|2,290", "needs a column 'kwh'"),
        ("Month,Previous reading,Current reading|1,9000,420", "below the reading before"),
        ("Mes;Consumo punta (%);Consumo valle (%)|1;30;70", "needs a column 'kwh'"),
        ("Month,Gas used (MJ)|1,300|2,290", "needs a column 'kwh'"),
        ("Mes;kWh|Enero;420|Febrero;380|Año 2023;900", "nor the sum of the bills"),
    ],
)
def test_bills_that_leave_their_energy_open_are_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_bills(saved(text))


def budget(path):
    items = read_items(path, (), "project", False).values()
    return round(sum(item.price * item.quantity for item in items)), *{item.currency for item in items}


@pytest.mark.parametrize(
    ("text", "currency"),
    [
        ("Item,Cost (Rs. lakh)|Modules,19|BOS,11", None),
        ("Item,Cost (₹ Cr)|Modules,0.19|BOS,0.11", "INR"),
        ("Item,Cost in INR crore|Modules,0.19|BOS,0.11", "INR"),
        ("Rs. in lakhs||Item,Cost|Modules,19|BOS,11", None),
        ("Item,Cost (in lakhs)|Modules,19|BOS,11", None),
        ('Item,Cost|Modules,"19,00,000"|BOS,"11,00,000.00"', None),
        ('Item,Cost|Modules,Rs 29.5 lakh|BOS,"Rs 50,000"', None),
        ('Item,Cost|Modules,$2.95 million|BOS,"$50,000"', None),
        ("Item;Cost (TEUR)|Modules;1900|BOS;1100", "EUR"),
        ("Item;Cost (TUSD)|Modules;1900|BOS;1100", "USD"),
        ("Item;Cost (Tsd. €)|Modules;1900|BOS;1100", "EUR"),
        ("Item;Cost (Mio. EUR)|Modules;1,9|BOS;1,1", "EUR"),
        ("Angaben in Tsd. EUR||Item;Cost|Modules;1900|BOS;1100", "EUR"),
        ("Angaben in T€||Item;Cost|Modules;1900|BOS;1100", "EUR"),
        ("Item,Cost (USD bn)|Modules,0.0019|BOS,0.0011", "USD"),
        ("Usina Bagé (RS)||Item;Valor|Módulos;1900000|BOS;1100000", None),
    ],
)
def test_money_in_any_scale(saved, text, currency):
    assert budget(saved(text)) == (3_000_000, currency)


@pytest.mark.parametrize(
    "text",
    [
        "Pos.;Bezeichnung;Menge;Einheit;Einzelpreis;Gesamtpreis|1;Module;9500;Stk;200,00;1.900.000,00|"
        "2;Montage;1;psch;1.100.000,00;1.100.000,00|;Summe;;;;3.000.000,00",
        "Bezeichnung;Betrag|Module;1950000|Montage;1100000|Zwischensumme;3050000|Rabatt;50000|Gesamtkosten;3000000",
        'Sl. No.,Particulars,Qty,Rate,Amount|1,Modules,9500,200,"19,00,000"|2,BOS,1,"11,00,000","11,00,000"',
        "Component,Cost|Modules,1900000|BOS,1100000",
        "Line item,Qty,Unit cost,Extended cost|Modules,9500,200,1900000|BOS,1,1100000,1100000",
        "Category,Budget|Modules,1900000|BOS,1100000",
    ],
)
def test_budgets_under_other_headers(saved, text):
    assert budget(saved(text)) == (3_000_000, None)


def test_rupees_of_no_stated_country_are_named(saved, said):
    budget(saved("Item,Cost (Rs)|Modules,19|BOS,11"))
    assert "Rs is taken as the study's currency" in said()


def test_basis_points(saved):
    table = read_table(saved("site,rate (bps)|A,850"), ["rate"], units={"rate": "pu"})
    assert table.numbers("rate") == pytest.approx([0.085])
    items = read_items(saved("item,price,escalation (bps)|O&M,900,250"), (), "project", False)
    assert items["O&M"].escalation == pytest.approx(0.025)
    index = DatedSeries(path=saved("year,rate (basis points)|2022,100|2023,250"), percent_per_year=True)
    assert index.on(date(2023, 6, 1))[1] == pytest.approx(1.01 * 1.025)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("Modules,1900|Inverters,320000|BOS,780000|Total,3000000", "line 2: 'Modules' .* is 1,900,000"),
        ("Modules,1900000|Inverters,320000000|BOS,780000|Total cost,3000000", "line 3: 'Inverters' .* is 320,000"),
        ("Modules,1900000|Inverters,320000|BOS,780000|Total,3000", "line 5: 'Total' .* is 3,000,000"),
        ("Modules,1900000|Inverters,310000|BOS,780000|Total,3000000", "Check their amounts"),
    ],
)
def test_the_line_that_keeps_a_total_from_adding_up_is_named(saved, lines, cause):
    with pytest.raises(InputError, match=cause):
        budget(saved(f"Item,Cost|{lines}"))


@pytest.mark.parametrize(
    "text",
    [
        "Series ID,Year,Period,Label,Value|C,2023,M06,2023 Jun,106|C,2023,M07,2023 Jul,107|C,2023,M13,2023,106.5",
        "series_id   \tyear\tperiod\t  value\tfootnote_codes|C  \t2023\tM07\t  107\t|C  \t2023\tS02\t  109.5\t",
        "Year,Quarter,Index|2023,Q2,105|2023,Q3,107",
        "Año;Trimestre;Índice|2023;2;105|2023;3;107",
        "Quarter,Index|Q2 2023,105|Q3 2023,107",
        "Year,Q1,Q2,Q3,Q4|2023,103,105,107,108",
        "Jahr;Monat;Verbraucherpreisindex|2023;Juni;106,0|2023;Juli;107,0",
        "Year,Month,CPI|2023,June,106|2023,July,107",
        "REF_DATE,GEO,UOM,VALUE|2023-06,Canada,2002=100,106|2023-07,Canada,2002=100,107",
        "Year,Period,Value|2023,Q02,105|2023,Q03,107|2023,Q05,106.5",
        "Year,Period,Value|2022,M13,99|2023,S01,105|2023,S02,107|2023,S03,106",
        "Consumer Price Index|Series Id:,CUUR0000SA0|Base Period:,1982-84=100|Years:,2023 to 2024||"
        f"Year,{MONTHS},Annual,HALF1,HALF2|2023,{','.join(map(str, range(101, 113)))},106.5,103.5,109.5|"
        f"2024,113{',' * 14}",
    ],
)
def test_an_index_as_its_office_gives_it(saved, said, text):
    assert DatedSeries(path=saved(text)).on(date(2023, 7, 20)) == (date(2023, 7, 1), 107)
    assert not said()


def test_an_appliances_rating_is_its_power(saved):
    assert read_inventory(saved("Load,Qty,Rating (W),Hours per day|Lamp,10,60,5")).baseline.wh_day == 3000


def weather(path, **keys):
    with open_weather(path, WeatherEntry(path=path, **PLACE, **keys)) as (part,):
        values = {name: read(slice(None), np.array([0]))[:, 0] for name, read in part.read.items()}
        return pd.DataFrame(values, part.layout.starts["ghi"]), part.layout


@pytest.mark.parametrize(
    ("unit", "seconds"), [("cal/cm2", 3600), ("langleys", 3600), ("Ly/h", 3600), ("cal/cm²/min", 60)]
)
def test_a_langley_is_41_840_j_a_square_metre(saved, unit, seconds):
    hours, _ = weather(saved(f"time,GHI ({unit})|2023-01-01 12:00,1|2023-01-01 13:00,1"))
    assert hours.ghi.iloc[0] == pytest.approx(41_840 / seconds)


def pvsyst(tmp_path, days="%d/%m/%y", separator=";", light="GlobHor"):
    hours = pd.date_range("1990", periods=8760, freq="h")
    stamps = hours.strftime(f"{days} %H:%M")
    rows = [f"{stamp};7;{hour};{hour / 2};11.5;3.5;-90" for stamp, hour in zip(stamps, hours.hour, strict=True)]
    head = [
        "PVSYST 7.4.0",
        ";File;File date;Description",
        "Project;Til.PRJ;02/03/24 10h15;Tiltil;",
        "Geographical Site;Til.SIT;02/03/24 10h11;Tiltil;Chile;South America;",
        "",
        "Simulation:;Hourly values; from 01/01/90; to 31/12/90",
        "",
        f"date;GlobInc;{light};DiffHor;T_Amb;WindVel;E_Grid",
        "    ;W/m²;W/m²;W/m²;°C;m/s;kW",
        "",
    ]
    (tmp_path / "hourly.CSV").write_text("\r\n".join(head + rows).replace(";", separator), encoding="cp1252")
    return tmp_path / "hourly.CSV"


@pytest.mark.parametrize(("days", "separator"), [("%d/%m/%y", ";"), ("%m/%d/%y", ",")])
def test_pvsyst_stamps_start_their_hour_in_legal_time(tmp_path, said, days, separator):
    hours, layout = weather(pvsyst(tmp_path, days, separator), utc_offset_h=-4)
    assert hours.loc["1990-02-03 16:00"].to_dict() == {"ghi": 12, "dhi": 6, "temp_air": 11.5, "wind_speed_10m": 3.5}
    assert (layout.is_typical_year, layout.flags, set(hours.index.year), said()) == (True, [], {1990}, "")


def test_pvsyst_needs_its_zone_and_horizontal_light(tmp_path):
    with pytest.raises(InputError, match="utc_offset_h"):
        weather(pvsyst(tmp_path))
    with pytest.raises(InputError, match="no column 'GlobHor'"):
        weather(pvsyst(tmp_path, light="GlobEff"), utc_offset_h=-4)


def test_a_12_hour_clock_needs_am_and_pm(saved):
    hours = pd.date_range("2023", periods=48, freq="h")
    with pytest.raises(InputError, match="no AM or PM"):
        read_table(saved("time|" + "|".join(hours.strftime("%Y-%m-%d %I:%M")))).times("time")
    assert (read_table(saved("time|" + "|".join(hours.strftime("%Y-%m-%d %I:%M %p")))).times("time") == hours).all()


@pytest.mark.parametrize(
    "text",
    [
        "Position;Betrag (USD)|Module;1'900'000.00|Montage;1'100'000.00",
        "Item,Amount excl. VAT (USD)|Modules,1900000|Works,1100000",
        "Item,Amount|Modules,1512300|Inverters,387700|Carried forward,1900000|Brought forward,1900000|Works,1100000",
    ],
)
def test_budgets_with_loose_names_and_pages(saved, said, text):
    assert (budget(saved(text))[0], said()) == (3_000_000, "")


@pytest.mark.parametrize(
    ("text", "wh_day", "cause"),
    [
        ("Days per week|Lamps,10,60,5,5|Pump,1,700,4,", 3000 * 5 / 7 + 2800, ""),
        ("Days per week|Lamps,10,60,5,Mon-Fri|Pump,1,700,4,", 5800, "from 0 to 7"),
        ("Months|Lamps,10,60,5,5|Pump,1,700,4,4.7", 5800, "'Months' is not read"),
        ("Months in use|Lamps,10,60,5,Jan-Dec|Pump,1,700,4,Nov-Feb", 5800, "is not read"),
        ("Note|OFFICE,,,,|Lamps,10,60,5,|Subtotal office,10,600,,|Yard:,,,,|Pump,1,700,4,", 5800, ""),
    ],
)
def test_an_inventory_with_days_or_rooms(saved, said, text, wh_day, cause):
    inventory = read_inventory(saved(f"Appliance,Quantity,Power (W),Hours per day,{text}"))
    assert inventory.baseline.wh_day == pytest.approx(wh_day)
    assert cause in said() if cause else not said()


def test_am_and_pm_in_a_column_of_their_own(saved):
    table = read_series_table(saved("Date,Time,AM/PM,Price|2023-01-31,12:00,AM,1|2023-01-31,01:00,PM,2"), {})
    assert table.times("time").astype(str).tolist() == ["2023-01-31T00:00:00", "2023-01-31T13:00:00"]


def test_a_power_curve_across_the_page(saved, said):
    curve = read_curve(saved("Wind speed (m/s),3,6,9,12,25|Power (kW),20,600,2000,3000,3000"))
    assert (curve.power_at(np.array([6.0, 9.0])).tolist(), said()) == ([600, 2000], "")


def test_an_inventory_with_each_lines_total_power(saved, said):
    inventory = read_inventory(saved("Appliance,Quantity,Total power (W),Hours per day|Lamps,10,600,5|Pump,1,700,4"))
    assert (inventory.baseline.wh_day, said()) == (5800, "")


def test_a_thousand_among_hundreds(saved):
    assert read_table(saved('a,mwh|w,900|x,"1,050"|y,880|z,700')).numbers("mwh").tolist() == [900, 1050, 880, 700]
    with pytest.raises(InputError, match="ambiguous"):
        read_table(saved('a,mwh|w,9|x,"1,050"|y,880|z,700')).numbers("mwh")


def test_a_unit_after_the_word_in(saved):
    assert read_table(saved("Speed;Leistung in MW|5;2"), ["power_kw"]).numbers("power_kw").tolist() == [2000]


def test_a_struck_row_is_named(tmp_path, said):
    book = Workbook()
    for row in (["Item", "Amount"], ["Modules", 1900], ["Fence", 610], ["Works", 1100]):
        book.active.append(row)
    book.active["B3"].font, book.active["B4"].font = Font(strike=True), Font(bold=True)
    book.save(tmp_path / "b.xlsx")
    budget(tmp_path / "b.xlsx")
    assert "struck-through rows are read with the others: 3." in said()


@pytest.mark.parametrize("names", ["Start,End", "From,To", "Von,Bis"])
def test_stamps_under_any_name(saved, names):
    rows = "2,2023-01-01T01:00Z,2023-01-01T02:00Z|1,2023-01-01T00:00Z,2023-01-01T01:00Z"
    series = timed(read_series_table(saved(f"kWh,{names}|{rows}"), {}))
    assert series.starts.astype(str).tolist() == ["2023-01-01T01:00:00", "2023-01-01T00:00:00"]


@pytest.mark.parametrize("cell", ["-33.200, -70.8", "-33.2 -70.8", '33°12\'00.0""S 70°48\'00.0""W', "33.2 S, 70.8 O"])
def test_a_position_in_one_cell(saved, cell):
    sites = read_sites(saved(f'Plant name,Coordinates,area_ha|A,"{cell}",12'))
    assert sites[["site_id", "latitude", "longitude", "area_ha"]].values.tolist() == [["A", -33.2, -70.8, 12]]


def test_bills_with_quoted_thousands(saved):
    assert read_bills(saved('month,kwh|2023-01,"1,450"|2023-02,"1,380"')).kwh.tolist() == [1450, 1380]


@pytest.mark.parametrize(("amount", "cause"), [(1800, ""), (180, "rate times quantity is 1,800.00")])
def test_a_bill_of_quantities(saved, said, amount, cause):
    total, _ = budget(saved(f"Description,Unit,Qty,Rate,Amount|Modules,pcs,9,200,{amount}|Works,lot,,,1200"))
    assert total == amount + 1200
    assert cause in said() if cause else not said()


def test_an_index_with_a_column_for_each_year(saved):
    text = "Country Name,Country Code,2021,2022,2023|Chile,CHL,95,100.5,|Peru,PER,90,99,104"
    series = DatedSeries(path=saved(text), where={"Country Code": "CHL"})
    assert series.on(None) == (date(2022, 1, 1), 100.5)


def test_a_power_curve_from_the_top_down(saved):
    assert read_curve(saved("wind_speed_ms,power_kw|25,3000|12,3000|9,2000|6,600")).power_at(np.array([9.0])) == 2000


@pytest.mark.parametrize(
    "text",
    [
        "Site,Lat deg,Lat min,Lon deg,Lon min|A,-33,12,-70,48.5",
        "Site,Lat,Lat min,Lat sec,N/S,Lon,Lon min,Lon sec,E/W|A,33,12,0,S,70,48,30,W",
    ],
)
def test_minutes_in_columns_of_their_own(saved, text):
    sites = read_sites(saved(text))
    assert [sites["latitude"][0], sites["longitude"][0]] == pytest.approx([-33.2, -70 - 48.5 / 60])
