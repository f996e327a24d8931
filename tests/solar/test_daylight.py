import numpy as np
import pytest

from tamiz.core.timeline import Timeline
from tamiz.solar.daylight import Daylight
from tamiz.solar.sky import sky


def record(seed):
    """Of any length and first hour, with one site always dark, one always lit, and two lit at random."""
    random = np.random.default_rng(seed)
    hours = np.datetime64("2019-01-25T00") + seed + np.arange(1000 + seed)
    share_lit = np.array([0, 1, 0.5, 0.1])[:, None]
    ghi = random.uniform(1, 900, (4, len(hours))) * (random.random((4, len(hours))) < share_lit)
    return Timeline(hours.astype("datetime64[s]"), 3600), ghi.astype(np.float32)


@pytest.mark.parametrize("seed", range(8))
def test_packing_keeps_all_light_in_its_own_month(seed):
    timeline, ghi = record(seed)
    daylight = Daylight.of(timeline, ghi)
    packed = daylight.pack(ghi)
    assert (daylight.unpack(packed) == ghi).all()
    assert packed.sum(dtype=float) == pytest.approx(ghi.sum(dtype=float), rel=1e-12)
    for own, places, whole in zip(packed, daylight.month_edges, ghi, strict=True):
        by_month = [part[part > 0].tolist() for part in np.split(own, places)]
        assert by_month == [part[part > 0].tolist() for part in np.split(whole, timeline.month_edges)]


@pytest.mark.parametrize("steps", [1, 15, 16, 17, 33, 64, 65, 200])
def test_days_of_any_length_keep_their_own_steps(steps):
    random = np.random.default_rng(steps)
    is_lit = np.cumsum(random.random((40, steps)) < np.geomspace(0.01, 1, 40)[:, None], axis=1) % 2 == 1
    air = random.uniform(1, 30, is_lit.shape).astype(np.float32)
    timeline = Timeline((np.arange(steps) * 600).astype("datetime64[s]"), 600)
    daylight = Daylight.of(timeline, is_lit.astype(np.float32))
    packed = daylight.pack(air)
    for own, values, lit in zip(packed, air, is_lit, strict=True):
        assert own.tolist() == [*values[lit], *[0] * (daylight.width - lit.sum())]
    assert (daylight.unpack(packed) == air * is_lit).all()


@pytest.mark.parametrize("given", [(), ("dni",), ("dhi",), ("dni", "dhi")])
def test_a_packed_sky_has_the_light_of_the_whole_one(given):
    timeline, ghi = record(3)
    parts = {name: np.roll(ghi, 1, axis=1) / 2 for name in given}
    places = np.array([-30.0, 0, 40, 70]), np.array([-70.0, 0, 10, 150])
    daylight = Daylight.of(timeline, ghi, **parts)
    whole, packed = sky(timeline, *places, ghi, **parts), sky(timeline, *places, ghi, **parts, daylight=daylight)
    assert np.isfinite(packed).all()
    for name in ("dni", "circumsolar", "isotropic", "horizon"):
        assert daylight.unpack(getattr(packed, name)) == pytest.approx(getattr(whole, name), rel=1e-4, abs=1e-2)
