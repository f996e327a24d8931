"""A load in kVA, a feature of two classes and India's MU are read. A message names the true cause, and no other."""

import json

import numpy as np
import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.inputs import series_checks
from tamiz.inputs.series_changes import change_of_clock
from tamiz.loads.bills import read_bills
from tamiz.loads.metered import read_record
from tamiz.siting.layer_settings import Layer
from tamiz.siting.layers import shapes_of

HOURS = pd.date_range("2023", periods=8760, freq="h")
DAILY = (20 + 8 * np.sin(np.arange(8760) * np.pi / 12) + np.random.default_rng(0).random(8760)).round(3)


def load_kw(folder, columns):
    pd.DataFrame({"time": HOURS, **columns}).to_csv(folder / "load.csv", index=False)
    return read_record(folder / "load.csv").kw


@pytest.mark.parametrize(
    ("header", "per_kva", "factor", "whole"), [("Demand (kVA)", 1, "PF", 1), ("Load (VA)", 1000, "PF (%)", 100)]
)
def test_a_load_in_kva_is_multiplied_by_its_power_factor(tmp_path, said, header, per_kva, factor, whole):
    factors = np.resize([0.8, 0.9, 0.95], 8760)
    assert load_kw(tmp_path, {header: DAILY * per_kva, factor: factors * whole}) == pytest.approx(DAILY * factors)
    assert not said()


@pytest.mark.parametrize(
    "beside", [{}, {"PF": -0.8}, {"PF": 0}, {"PF": 80}, {"PF L1": 0.8}, {"PF": [0.8, None] * 4380}]
)
def test_a_load_in_kva_needs_a_sound_power_factor(tmp_path, beside):
    with pytest.raises(InputError, match=r"kVA|(?i:pf)"):
        load_kw(tmp_path, {"Demand (kVA)": DAILY, **beside})


def test_a_load_in_kw_is_not_multiplied(tmp_path):
    assert load_kw(tmp_path, {"Demand (kW)": DAILY, "PF": 0.8}) == pytest.approx(DAILY)


def test_a_feature_may_have_two_classes(tmp_path, said):
    uses, point = ["military", "military; Airport", "farm"], {"type": "Point", "coordinates": [-70, -33]}
    features = [{"type": "Feature", "properties": {"use": use}, "geometry": point} for use in uses]
    (path := tmp_path / "uses.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    for wanted, taken in [("airport", uses[1:2]), (["military", "airport"], uses[:2])]:
        assert list(shapes_of(Layer(path=path, where={"use": wanted})).features.column("use")) == taken
    assert not said()
    with pytest.raises(InputError, match="no feature has use port"):
        shapes_of(Layer(path=path, where={"use": "port"}))


def test_a_wrong_sign_is_no_change_of_clock():
    assert change_of_clock(np.where(HOURS.month.isin([3, 4]), -DAILY, DAILY), HOURS.to_numpy()) is None
    assert change_of_clock(np.where(HOURS.month > 6, np.roll(DAILY, 12), DAILY), HOURS.to_numpy())[1] == 12


@pytest.mark.parametrize("stuck", [6553.5, -3.0])
def test_values_that_are_left_out_are_not_also_kept(tmp_path, said, stuck):
    values = DAILY.copy()
    values[3000:3400] = stuck
    source = series_checks.Source(tmp_path, "load", np.arange(8760))
    assert np.isnan(series_checks.cleaned(values, np.full(8760, 3600), series_checks.LOAD, source)).sum() == 400
    text = said()
    assert "is left out" in text
    assert "is kept" not in text


def metered_mwh(folder, header):
    (folder / "plants.csv").write_text("site_id,latitude\nP,20\n")
    (folder / "energy.csv").write_text(f"site_id,year,{header}\nP,2023,12.5\n")
    return read_readings(folder / "plants.csv", folder / "energy.csv", pd.Series(["P"])).energy_mwh


def test_a_million_units_are_a_gwh(tmp_path, said):
    assert metered_mwh(tmp_path, "Generation (MU)") == pytest.approx([12_500])
    assert "not applied" not in said()


@pytest.mark.parametrize(("word", "remedy"), [("Gross", "own use"), ("Attributable", "owner's share")])
def test_energy_that_is_not_net_is_named(tmp_path, word, remedy):
    with pytest.raises(InputError, match=f"{word} generation.*net metered.*{remedy}"):
        metered_mwh(tmp_path, f"{word} generation (MWh)")


def test_a_bill_needs_no_time_of_day(saved):
    with pytest.raises(InputError, match=r"is not a month.*corrects another bill"):
        read_bills(saved("Month,kWh|Feb 2023,300|Mar 2023,2900|Mar 2023 (corrected),290"))
