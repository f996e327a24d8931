"""Headings, open limits, French and quarters: each is read to its worked value, and its neighbours are not."""

import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.wind.turbines import OwnTurbine, read_curve

from support.causes import assert_names
from support.project import PV, LeanProject

WORKS = "WORKS,|Civil,922|Wiring,571|Subtotal works,1493"


def paid(path, per="project"):
    return sum(item.price * (item.quantity or 1) for item in read_items(path, (), per, False).values())


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (f"EQUIPMENT,|Modules,1412|Inverters,318|Subtotal equipment,1730|{WORKS}|Grand total,3223", ""),
        (f"A. Equipment:,|Modules,1412|Inverters,318|Equipment total,1730|{WORKS}", ""),
        (f"Supply,|Modules,1412|Inverters,318|Subtotal,1730|{WORKS}", "read as headings: 'Supply'."),
        (f"Modules,1412|Inverters,318|Subtotal,1730|{WORKS}", "read as headings: 'WORKS'."),
    ],
)
def test_section_headings(saved, said, lines, cause):
    assert paid(saved(f"Item,Amount (USD)|{lines}")) == 3223
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("lines", "line"),
    [
        ("MODULES,|Cables,141|Inverters,318|Total,459", 2),
        ("Modules,|Cables,141|Inverters,318|Subtotal,459|Civil,922|Wiring,571|Subtotal,1493", 2),
        (f"EQUIPMENT,|Modules,|Inverters,318|Subtotal equipment,318|{WORKS}", 3),
        (f"{WORKS}|PERMITS,|Land,10|Grand total,1503", 6),
        ("WORKS,|Civil,922|Wiring,571|Subtotal works,1993", 2),
    ],
)
def test_a_missing_price_is_no_heading(saved, lines, line):
    with pytest.raises(InputError, match=f"line {line}: .* never taken as zero"):
        paid(saved(f"Item,Amount (USD)|{lines}"))


@pytest.mark.parametrize(
    ("text", "total", "cause"),
    [
        (
            "Désignation;Qté;Prix unitaire HT (€)|Modules;10;95|Pose;1;410|Sous-total;;1360|Remise;1;60",
            1300,
            "discount",
        ),
        ("Budget en milliers d'euros|Désignation;Montant|Modules;950|Remise en état;410", 1_360_000, ""),
        ("Désignation;Montant (€)|Modules;950|dont transport;41|Pose;410", 1360, "restates"),
        ("Montants en dirhams|Désignation;Montant|Modules;950|Pose;410", 1360, "en dirhams"),
    ],
)
def test_a_french_budget(saved, said, text, total, cause):
    assert paid(saved(text)) == total
    assert_names(said(), cause)


@pytest.mark.parametrize("unit", ["USD/100 kWh", "USD per 100 kWh"])
def test_an_item_priced_for_100_kwh(saved, unit):
    assert paid(saved(f"Item,Price ({unit})|Racks,30000"), "kwh") == pytest.approx(300)


@pytest.mark.parametrize(("unit", "price"), [("USD per W", 0.8), ("USD por kW", 800), ("USD per MW", 800_000)])
def test_a_site_price_whose_unit_says_per(tmp_path, unit, price):
    project = LeanProject(tmp_path)
    project.write("s.csv", f"site_id,lat,lon,cost ({unit})\nA,-33.2,-70.8,{price}\n")
    items = {"all": {"price": {"column": f"cost ({unit})"}, "per": "w"}}
    ranking = project.run(sites="s.csv", designs={"pv": PV}, prices={"utility_pv": {"items": items}}).ranking
    assert ranking["capex"][0] / ranking["capacity_kw"][0] == pytest.approx(800)


def blocks(path):
    return [(block.up_to_kwh, round(block.price_per_kwh, 9)) for block in Tariff(blocks=str(path)).blocks]


@pytest.mark.parametrize("last", ["and above", "en adelante", "∞", ">200", "201+", "Más de 200 kWh", "au-delà"])
@pytest.mark.parametrize("first", ["200", "200 kWh"])
def test_an_open_last_block(saved, said, first, last):
    assert blocks(saved(f"To (kWh),Rate ($/kWh)|{first},0.1|{last},0.22")) == [(200, 0.1), (None, 0.22)]
    assert not said()


@pytest.mark.parametrize("last", [">500", "over 100", "<500", "max 500", "see note", "above,0.15|above"])
def test_a_limit_that_is_not_the_open_end(saved, last):
    with pytest.raises(ValueError, match="line 3"):
        blocks(saved(f"To (kWh),Rate ($/kWh)|200,0.1|{last},0.22"))


@pytest.mark.parametrize(
    "text",
    [
        "To (kWh),Price (USD per 100 kWh)|200,10|,22",
        "To (kWh),Price per 100 kWh (USD)|200,10|,22",
        "To (kWh),price_per_100_kwh|200,10|,22",
        "To (kWh),Rate (cents/100kWh)|200,1000|,2200",
        "Prices in cents|To (kWh),Price per 100 kWh|200,1000|,2200",
        "To (kWh),Price ($/1000 kWh)|200,100|,220",
    ],
)
def test_a_price_of_100_kwh(saved, text):
    assert blocks(saved(text)) == [(200, 0.1), (None, 0.22)]


@pytest.mark.parametrize(
    ("header", "rated_kw", "density_kg_m3"),
    [
        ("Power at 1.06 kg/m3 (kW)", 30, 1.06),
        ("Power (MW) at 0.95 kg/m³", 30_000, 0.95),
        ("Potencia (1,06 kg/m3, MW)", 30_000, 1.06),
        ("P [kW] (rho=1.1)", 30, 1.1),
        ("Power (kW) (1 kg/m3)", 30, 1),
    ],
)
def test_a_curve_headed_with_its_density(saved, said, header, rated_kw, density_kg_m3):
    turbine = read_curve(saved(f"Speed (m/s);{header}|3;10|4;20|5;30"))
    assert (turbine.rated_kw, turbine.curve_density_kg_m3) == (rated_kw, density_kg_m3)
    assert not said()


def test_a_key_that_differs_from_the_headers_density(saved, said):
    curve = saved("Speed,Power at 1.225 kg/m3 (kW)|3,10|4,20|5,30")
    assert OwnTurbine(curve=curve, curve_density_kg_m3=1.06).load().curve_density_kg_m3 == 1.06
    assert "says '1.225'" in said()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Speed,Power at 1.06 kg/m3 (kW),Power at 1.225 kg/m3 (kW)|3,5,6|4,10,12", "2 air densities"),
        ("Density 1.225 kg/m3|Speed,Power at 1.06 kg/m3 (kW)|3,5|4,10", "also says 1.225"),
    ],
)
def test_a_curve_with_two_densities(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_curve(saved(text))


@pytest.mark.parametrize(
    ("text", "months"),
    [
        ("Mois;Consommation (kWh)|juin;300|Juillet;280", [5, 6]),
        ("Mois;Consommation (MWh)|janv.-23;0,3|févr.-23;0,28", [0, 1]),
        ("Année;Mois;Heures pleines (kWh);Heures creuses (kWh)|2023;déc.;200;100|2024;janv.;200;80", [11, 0]),
        ("Du;Au;Énergie (kWh)|1er juillet 2023;31 juillet 2023;300|1er août 2023;31 août 2023;280", [6, 7]),
    ],
)
def test_french_bills(saved, said, text, months):
    bills = read_bills(saved(text))
    assert (list(bills.month), list(bills.kwh)) == (months, pytest.approx([300, 280]))
    assert not said()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Mois;Consommation (kWh)|jui;3|août;4", "'jui' is not a month"),
        ("Mois;Consommation (m3)|juin;3", "needs a column 'kwh'"),
        ("start,end,Amount ($)|2023-01-01,2023-01-31,40", "needs a column 'kwh'"),
    ],
)
def test_bills_are_told_what_they_lack(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_bills(saved(text))


def test_a_french_inventory(saved):
    assert (
        read_inventory(saved("Appareil;Quantité;Puissance (W);Heures par jour|Lampe;10;60;5")).baseline.wh_day == 3000
    )


@pytest.mark.parametrize(
    ("dates", "first", "hours", "cause"),
    [
        ("2022-03-31 2022-06-30 2022-12-31", "2022-01/2022-03", [2160, 2184, 2208], "3 months that end"),
        ("2022-06-30 2022-12-31 2023-06-30", "2022-01/2022-06", [4344, 4416, 4344], "6 months that end"),
        ("2022-Q1 2023-Q1", "2022-01/2022-03", [2160, 2160], ""),
        ("2022-01-01 2022-04-01 2022-07-01", "2022-01", [744, 720, 744], "taken as one month's"),
        ("2022-03-31 2022-04-30 2022-06-30", "2022-03", [744, 720, 720], ""),
    ],
)
def test_metered_quarters(saved, said, dates, first, hours, cause):
    energy = saved("site_id,date,Energy (MWmed)|" + "|".join(f"P,{date},1" for date in dates.split()))
    (plants := energy.with_name("plants.csv")).write_text("site_id\nP\n")
    readings = read_readings(plants, energy, pd.Series(["P"]))
    assert (readings.labels[0], list(readings.energy_mwh)) == (first, pytest.approx(hours))
    assert_names(said(), cause)
