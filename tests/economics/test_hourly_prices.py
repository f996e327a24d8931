"""Market prices as operators publish them."""

import numpy as np
import pandas as pd
import pytest

from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.economics.prices.price_book import PriceBook
from tamiz.economics.revenue.hourly_prices import price_table
from tamiz.economics.revenue.market import HourlyPrices

from support.project import PV, SITES

YEAR = pd.date_range("2021", "2022", freq="h", inclusive="left")
PRICES = np.random.default_rng(0).uniform(20, 90, len(YEAR)).round(2)


def read(path, **keys):
    """The prices by UTC hour and node, and the warnings."""
    with notices.listening() as heard:
        table = price_table(HourlyPrices(path=path, **keys))
    return pd.DataFrame(table.prices.T, table.hours.astype("datetime64[h]"), list(table.nodes)), heard.messages()


@pytest.fixture
def saved(tmp_path):
    def save(columns, titles="", **options):
        path = tmp_path / "prices.csv"
        path.write_text(titles + pd.DataFrame(columns).to_csv(index=False, **options), encoding="utf-8")
        return path

    return save


def by_day(labels):
    return {"Fecha": YEAR[::24].strftime("%d/%m/%Y")} | dict(zip(labels, PRICES.reshape(-1, 24).T, strict=True))


DAYS, AN_HOUR = YEAR.strftime("%d/%m/%Y"), pd.Timedelta(hours=1)
LAYOUTS = {
    "hours from 0": {"Fecha": DAYS, "Hora": YEAR.hour, "Precio": PRICES},
    "hours from 1": {"Data": DAYS, "Hora": YEAR.hour + 1, "Preço": PRICES},
    "a clock": {"Fecha": DAYS, "Hora": YEAR.strftime("%H:%M"), "Precio": PRICES},
    "a clock to 24:00": {"Date": DAYS, "Hour": [f"{hour + 1:02}:00" for hour in YEAR.hour], "price": PRICES},
    "hundreds": {"Date": DAYS, "Hour": 100 * (YEAR.hour + 1), "price": PRICES},
    "ranges": {"Date": DAYS, "Hour": [f"{hour:02}:00 - {hour + 1:02}:00" for hour in YEAR.hour], "price": PRICES},
    "fields": {"Año": YEAR.year, "Mes": YEAR.month, "Día": YEAR.day, "Hora": YEAR.hour + 1, "CMg": PRICES},
    "ends": {"UTC Timestamp (Interval Ending)": YEAR + AN_HOUR, "Hour Number": YEAR.hour + 1, "LMP": PRICES},
    "per kWh": {"time": YEAR, "price_per_kwh": PRICES / 1000},
    "cents": {"time": YEAR, "price (c/kWh)": PRICES / 10},
    "columns from 0": by_day(range(24)),
    "columns from 1": by_day(f"H{hour}" for hour in range(1, 25)),
    "dollar signs": {"time": YEAR, "price": [f"${price}" for price in PRICES]},
    "a column of units": {"time": YEAR, "value": PRICES / 10, "unit": "c/kWh"},
    "backwards": {"time": YEAR[::-1], "price": PRICES[::-1]},
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_hours_and_no_warning(saved, layout):
    prices, warnings = read(saved(LAYOUTS[layout], "Precios del mercado\n\n", sep=";", decimal=","), time_zone="UTC")
    assert prices.index.tolist() == YEAR.tolist()
    assert prices["price"].to_numpy() == pytest.approx(PRICES)
    assert warnings == []


@pytest.mark.parametrize("zone", ["Europe/Madrid", "America/Santiago", "America/Los_Angeles"])
def test_days_of_23_and_25_numbered_hours_lose_no_price(saved, zone):
    starts = pd.date_range("2021", "2022", freq="h", inclusive="left", tz=zone)
    number = pd.Series(PRICES).groupby(starts.date).cumcount() + 1
    assert sorted(number.groupby(starts.date).max().unique()) == [23, 24, 25]
    prices, warnings = read(saved({"Fecha": starts.date, "Hora": number, "Precio": PRICES}), time_zone=zone)
    assert prices.index.tolist() == starts.tz_convert(None).tolist()
    assert (prices["price"].tolist(), warnings) == (PRICES.tolist(), [])


def test_fill_codes_are_left_out_and_a_spike_is_kept_with_a_warning(saved):
    written = PRICES.copy()
    written[100:110], written[500] = -9999, 8000
    prices, warnings = read(saved({"time": YEAR, "price": written}), time_zone="UTC")
    assert (prices["price"].count(), prices["price"].max()) == (8750, 8000)
    assert "line 502: price 8000 is over 50 times" in warnings[0]
    assert "line 102: price -9999 is a code for a missing value" in warnings[1]


def test_a_market_that_turns_to_quarter_hours_keeps_its_means(saved):
    quarters = pd.date_range("2021-10", "2022", freq="15min", inclusive="left")
    early = YEAR < "2021-10"
    late = np.repeat(PRICES[~early], 4) + np.tile([-3, -1, 1, 3], (~early).sum())
    prices, _ = read(saved({"time": [*YEAR[early], *quarters], "price": [*PRICES[early], *late]}))
    assert prices["price"].to_numpy() == pytest.approx(PRICES)


def test_a_repeated_line_is_dropped_and_a_second_price_is_refused(saved):
    prices, warnings = read(saved({"time": [*YEAR, YEAR[5]], "price": [*PRICES, PRICES[5]]}), time_zone="UTC")
    assert len(prices) == 8760
    assert "repeat earlier ones" in warnings[0]
    with pytest.raises(InputError, match=r"line 8762: .* is given twice"):
        read(saved({"time": [*YEAR, YEAR[5]], "price": [*PRICES, 1]}))


@pytest.mark.parametrize(
    ("titles", "header", "more"),
    [
        ("", "Precio (EUR/MWh) (nominal)", {}),
        ("", "SpotPriceEUR", {}),
        ("", "price_eur_mwh_real", {}),
        ("", "price", {"currency": "EUR"}),
        ("Precios horarios en euros\n", "price", {}),
    ],
)
def test_the_currency_is_found_wherever_it_is_stated(saved, titles, header, more):
    table = price_table(HourlyPrices(path=saved({"time": YEAR, header: PRICES} | more, titles)))
    assert (table.currency, table.prices[0].tolist()) == ("EUR", PRICES.tolist())


def test_a_unit_that_changes_halfway_is_named(saved):
    _, warnings = read(saved({"time_utc": YEAR, "price": np.where(YEAR.month > 6, PRICES / 1000, PRICES)}))
    assert "Check that its unit is the same" in warnings[0]


def test_a_book_brings_the_prices_to_its_currency(saved):
    path = saved({"time": YEAR, "price (CLP/MWh)": PRICES * 950})
    book = PriceBook(currency="EUR", hourly_prices=str(path), units_per_usd={"CLP": 950, "EUR": 0.9})
    assert price_table(book.hourly_prices).prices[0] == pytest.approx(PRICES * 0.9)


def test_a_study_needs_the_rate_of_its_prices_currency(project):
    project.write("sites.csv", {name: values[:1] for name, values in SITES.items()})
    keys = {"designs": {"pv": PV}, "prices": {"hourly_prices": "prices.csv"}}
    project.write("prices.csv", {"time": YEAR, "price (CLP/kWh)": 47.5})
    assert "is in CLP, and the study in USD. Add 'units_per_usd: {CLP: ...}'" in project.refusal(**keys)
    row = project.run(**keys, country="chile").ranking.iloc[0]  # Its profile has 950 CLP to the dollar.
    assert row["capture_price_per_mwh"] == pytest.approx(50)


def test_caiso_is_read_as_delivered(real_data):
    prices, warnings = read(real_data / "prices" / "caiso_lmp_da_hr_zones_2021.csv")
    assert (list(prices), len(prices), warnings) == (["np-15", "sp-15", "zp-26"], 8760, [])
    assert prices.index[0] == pd.Timestamp("2021-01-01 08:00")
    assert (round(prices["sp-15"].mean(), 2), (prices["sp-15"] < 0).sum()) == (49.88, 57)
    prices, warnings = read(real_data / "prices" / "caiso_lmp_da_hr_zones_2024.csv", column="SP-15")
    assert (round(prices["price"].mean(), 2), (prices["price"] < 0).sum()) == (32.36, 1121)
    assert "has no price for 456 of the" in warnings[0]


def test_chiles_marginal_costs_are_read_on_its_clock(real_data):
    prices = read(real_data / "prices" / "chile_crucero_220.csv")[0].iloc[:, 0]
    local = prices.tz_localize("UTC").tz_convert("America/Santiago")
    assert local.index[0] == pd.Timestamp("2019-01-01 00:00-03:00")
    assert [round(local[year].mean(), 1) for year in ("2019", "2023")] == [45.5, 77.0]


def test_colombias_pool_price_is_read_in_pesos_per_kwh(real_data):
    book = PriceBook(
        hourly_prices=str(real_data / "prices" / "colombia_xm_bolsa_2021.xlsx"), units_per_usd={"COP": 4000}
    )
    table = price_table(book.hourly_prices)
    assert table.prices.shape == (1, 8760)
    assert table.hours[0].astype("datetime64[h]") == np.datetime64("2021-01-01T05")
    assert table.prices.max() == pytest.approx(592.91 * 1000 / 4000)
