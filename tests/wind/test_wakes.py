import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tamiz.wind import reference
from tamiz.wind.directions import SectorRose, prevailing_deg
from tamiz.wind.layout import Grid, Positions
from tamiz.wind.turbines import Turbine, catalogue
from tamiz.wind.wakes import WakeModel, wake_table

IEA = catalogue()["IEA_Reference_3.4MW_130"]
MODELS = st.sampled_from([WakeModel(False, 0.075), WakeModel(False, 0.04), WakeModel(True, 0.042)])


def scattered(seed, speed_ups=False):
    random = np.random.default_rng(seed)
    east, north, _ = Grid(9, 3, 4, 5).positions().arrays() + random.uniform(-1, 1, (3, 9))
    return Positions(tuple(east), tuple(north), tuple(random.uniform(0.9, 1.1, 9) if speed_ups else np.ones(9)))


@given(seed=st.integers(0, 99), model=MODELS, degree=st.integers(0, 359), node=st.integers(4, 24), sped=st.booleans())
def test_the_table_agrees_with_its_reference(seed, model, degree, node, sped):
    positions = scattered(seed, sped)
    table = wake_table(IEA, positions, model)
    speed = table.first_ms + node * table.step_ms
    waked = IEA.power_at(reference.waked_speeds_ms(IEA, positions, model, degree, speed))
    free = IEA.power_at(speed * positions.arrays()[2])
    assert table.efficiency[degree, node] == pytest.approx(waked.sum() / free.sum(), abs=2e-3)


@given(seed=st.integers(0, 99), model=MODELS, turn=st.integers(1, 359))
def test_turning_the_farm_turns_its_table(seed, model, turn):
    positions = scattered(seed)
    turned = Positions(*(tuple(axis) for axis in positions.turned_m(turn, 1)), positions.speed_up)
    before, after = (wake_table(IEA, each, model).efficiency for each in (positions, turned))
    assert after == pytest.approx(np.roll(before, turn, axis=0), abs=2e-3)
    assert 0 <= after.min() <= after.max() <= 1 + 1e-6


def test_a_wake_falls_downwind_by_jensens_formula():
    ramp = Turbine(np.array([0.0, 25.0]), np.array([0.0, 2500.0]), None, 2500.0)
    table = wake_table(ramp, Positions((0, 0), (0, -5), (1, 1.2)), WakeModel(False, 0.075))
    deficit = 0.5 / 1.75**2
    from_north, from_east, from_south = table.efficiency[[0, 90, 180], 20]
    assert [from_north, from_east, from_south] == pytest.approx(
        [1 - deficit / 2.2, 1, 1 - 1.2 * deficit / 2.2], abs=5e-4
    )


@given(turn=st.integers(0, 359))
def test_the_prevailing_direction_turns_with_the_rose(turn):
    rose = np.random.default_rng(0).random(360) * np.exp(np.cos(np.radians(np.arange(360))))
    assert prevailing_deg(np.roll(rose, turn)) == (prevailing_deg(rose) + turn) % 360


def test_a_sector_round_north_keeps_its_energy():
    rose = SectorRose(345, np.array([1.0, *[0] * 11]))
    assert rose.prevailing_deg == 0
    assert rose.by_degree()[[344, 345, 359, 0, 15, 16]] * 30 == pytest.approx([0, 0.5, 1, 1, 0.5, 0])


@given(turbines=st.integers(1, 10_000), rows=st.integers(1, 100))
def test_a_part_of_a_large_farm_is_within_the_limit(turbines, rows):
    part = Grid(turbines, -(-turbines // rows), 4, 8).at_most(200)
    assert min(turbines, 90) <= part.turbines <= 200
