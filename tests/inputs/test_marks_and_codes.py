"""What a cell's spelling, mark or code means is applied, or named."""

from datetime import date

import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.economics.prices.series import DatedSeries
from tamiz.electrification.settings import Electrification
from tamiz.inputs.settings import Place
from tamiz.inputs.spellings import holds_words, is_respelled
from tamiz.siting.layer_facts import facts_of
from tamiz.siting.layer_settings import Layer
from tamiz.study.settlements import _checked, read_settlement_list


def test_names_that_nearly_match():
    assert is_respelled("til til", "tiltil")
    assert is_respelled("y", "yes")
    assert not is_respelled("y", "x")
    assert not is_respelled("1.1", "11")
    assert holds_words("parque nacional los robles", "parque nacional")
    assert not holds_words("category ii", "ii")


def test_a_picture_in_a_kml_file_is_counted_as_skipped(tmp_path):
    point = "<Placemark><Point><coordinates>-70,-33</coordinates></Point></Placemark>"
    (tmp_path / "a.kml").write_text(f"<kml><Document>{point}<GroundOverlay></GroundOverlay></Document></kml>")
    assert facts_of(Layer(path=tmp_path / "a.kml"))["skipped"] == {"a picture, which has no outline": 1}


def test_a_provisional_year_of_an_index_counts(saved):
    series = DatedSeries(path=saved("Year,Index|2022,100|2023,110|2024 (p),120"))
    assert series.on(date(2024, 6, 1)) == (date(2024, 1, 1), 120)


def test_a_series_whose_where_matches_no_row(saved):
    with pytest.raises(ValueError, match=r"no row has the type 'high'.*High"):
        DatedSeries(path=saved("date,value,type|2022,100,High|2022,90,Low"), where={"type": "high"})


def test_a_code_for_unknown_households(saved, said):
    path = saved("site_id,lat,lon,households,grid_distance_km|a,-33,-70,120,5|b,-33.1,-70,9999,5|c,-33.2,-70,85,9")
    _checked(read_settlement_list(path), Electrification(household_annual_kwh=700), Place(path))
    assert "line 3: households 9999 looks like a code" in said()


def test_metered_energy_for_each_day(tmp_path, saved):
    (tmp_path / "plants.csv").write_text("site_id,first_year\np,2015\n")
    path = saved("site_id,month,Energy (kWh/day)|p,2023-01,10000|p,2023-02,20000")
    assert read_readings(tmp_path / "plants.csv", path, pd.Series(["p"])).energy_mwh == pytest.approx([310, 560])
