from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tamiz.wind import hub, reference
from tamiz.wind.free_turbine import Air, free_turbine
from tamiz.wind.power import turbine_power_kw
from tamiz.wind.turbines import Turbine, catalogue

HOURLY = np.array([np.nan])
RAMP = Turbine(np.array([3.0, 13.0, 25.0]), np.array([0.0, 1000.0, 1000.0]), None, 1000.0)


def row(*values):
    return np.array([values], dtype=np.float32)


@given(
    name=st.sampled_from(sorted(catalogue())),
    levels=st.sampled_from([(100.0,), (10.0, 100.0), (80.0, 100.0), (10.0, 50.0), (50.0, 100.0, 150.0)]),
    height=st.floats(30, 250),
    pressure=st.floats(55_000, 103_000),
)
def test_kernels_agree_with_their_references(name, levels, height, pressure):
    random, turbine = np.random.default_rng(0), catalogue()[name]
    base = 9 * random.weibull(2, 4000)
    speeds = {level: row(*base * (level / 100) ** random.uniform(-0.3, 0.7, 4000)) for level in levels}
    temp, pressures = row(*random.uniform(-30, 40, 4000)), row(*[pressure] * 4000)
    speed, density = hub.speed_at(speeds, height, HOURLY), hub.density_at(temp, 2.0, pressures, 0.0, height)
    exact_speed = reference.speed_at({level: values.astype(float) for level, values in speeds.items()}, height)
    exact_density = reference.density_at(temp.astype(float), 2, pressures.astype(float), 0, height)
    assert speed == pytest.approx(exact_speed, rel=1e-4)
    assert density == pytest.approx(exact_density, rel=1e-5)
    exact_power = reference.turbine_power_kw(turbine, speed.astype(float), exact_density)
    assert turbine_power_kw(turbine, speed, density).sum() == pytest.approx(exact_power.sum(), rel=1e-4)


def test_thin_air_lowers_power_but_rated_power_is_still_reached():
    density = hub.density_at(row(10, 10), 100.0, row(72_000, 72_000), 100.0, 100.0)
    assert density[0, 0] == pytest.approx(0.886, abs=5e-4)
    assert turbine_power_kw(RAMP, row(8, 20), density)[0] == pytest.approx([100 * (7.18 - 3), 1000], abs=0.5)


def test_cut_out_is_judged_on_the_real_speed():
    assert turbine_power_kw(RAMP, row(25, 25.1, 24.9), row(1.225, 0.8, 1.35))[0].tolist() == [1000, 0, 1000]


def test_calm_hours_give_no_power():
    speed = hub.speed_at({10.0: row(0, 0, 2), 100.0: row(0, 2, 0)}, 140.0, HOURLY)
    assert turbine_power_kw(RAMP, speed, row(1.2, 1.2, 1.2))[0].tolist() == [0, 0, 0]


def test_profile_continues_above_the_top_level():
    assert hub.speed_at({10.0: row(5), 100.0: row(8)}, 140.0, HOURLY)[0, 0] == pytest.approx(8.57, abs=0.005)


def test_a_given_shear_replaces_the_hourly_one():
    speed = hub.speed_at({10.0: row(5), 100.0: row(8)}, 140.0, np.array([0.1]))
    assert speed[0, 0] == pytest.approx(8 * 1.4**0.1, rel=1e-5)


def test_no_catalogue_curve_passes_its_rating_or_betzs_limit():
    for name, turbine in catalogue().items():
        in_wind_kw = 1.225 / 2 * np.pi * turbine.rotor_diameter_m**2 / 4 * turbine.wind_speed_ms**3 / 1000
        assert 0.9 * turbine.rated_kw < turbine.power_kw.max() <= turbine.rated_kw, name
        assert (turbine.power_kw <= in_wind_kw * 16 / 27).all(), name
        assert (np.diff(turbine.wind_speed_ms) > 0).all(), name


@pytest.mark.parametrize("regulation", ["pitch", "stall"])
def test_one_pass_gives_what_its_steps_give_apart(regulation):
    random, turbine = np.random.default_rng(0), replace(RAMP, regulation=regulation)
    speed, temp, pressure = (
        random.uniform(*span, (2, 2501)).astype(np.float32) for span in ((0, 28), (-20, 40), (60e3, 103e3))
    )
    weight_h = random.uniform(0.5, 1, 2501).astype(np.float32)
    found = free_turbine(turbine, speed, Air(temp, 98.0, pressure, 100.0), np.array([True, False]), weight_h)
    density = hub.density_at(temp, 2.0, pressure, 0.0, 100.0)
    assert found.climate.density_kg_m3 == pytest.approx(np.average(density, 1, weight_h.astype(float)), rel=1e-6)
    density[1] = turbine.curve_density_kg_m3
    power_kw = turbine_power_kw(turbine, speed, density)
    assert found.power_kw == pytest.approx(power_kw, abs=0.01)
    assert found.yearly_kwh == pytest.approx(power_kw @ weight_h.astype(float), rel=1e-6)
