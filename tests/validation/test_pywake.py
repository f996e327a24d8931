"""Wake loss against PyWake's, by the same equations and in the same hours."""

from itertools import islice

import numpy as np
import pytest
from py_wake.examples.data import hornsrev1

from tamiz.wind.layout import Grid
from tamiz.wind.turbines import Turbine, catalogue

from support import peers
from support.farms import YEAR, at_100_m, outcome
from support.wake_peers import pywake_kw

IEA = "IEA_Reference_3.4MW_130"
MODELS = pytest.mark.parametrize("model", ["jensen", "gaussian"])


def assert_same_loss(project, model, turbine, choice, east_m, north_m, speed_ms, direction_deg):
    layout = {"coordinates": project.folder / project.write("layout.csv", {"x_m": east_m, "y_m": north_m})}
    weather = at_100_m(speed_ms, direction_deg[None])
    ours = outcome(weather, turbine=choice, turbines=None, layout=layout, wakes={"model": model}).columns["wake_loss"][
        0
    ]
    waked, free = pywake_kw(turbine, model, east_m, north_m, speed_ms, direction_deg)
    theirs = 1 - waked.sum() / free.sum()
    print(f"{model}, {len(east_m)} turbines: {ours:.2%} against {theirs:.2%}")
    assert theirs > 0.02
    assert ours == pytest.approx(theirs, abs=0.005)


@MODELS
def test_horns_rev_1(project, model):
    random, climate = np.random.default_rng(0), hornsrev1.Hornsrev1Site().ds.isel(wd=slice(12))
    share = climate["Sector_frequency"].to_numpy()
    sector = random.choice(12, len(YEAR), p=share / share.sum())
    speed_ms = climate["Weibull_A"].to_numpy()[sector] * random.weibull(climate["Weibull_k"].to_numpy()[sector])
    direction_deg = (30 * sector + random.uniform(-15, 15, len(YEAR))) % 360
    speeds, power_kw, thrust = hornsrev1.power_curve[:, 0], hornsrev1.power_curve[:, 1] / 1000, hornsrev1.ct_curve[:, 1]
    curve = project.write("v80.csv", {"wind_speed_ms": speeds, "power_kw": power_kw, "thrust_coefficient": thrust})
    choice, turbine = (
        {"curve": project.folder / curve, "rotor_diameter_m": 80},
        Turbine(speeds, power_kw, thrust, 2000, 80),
    )
    assert_same_loss(
        project, model, turbine, choice, hornsrev1.wt_x, hornsrev1.wt_y, speed_ms.clip(max=24.9), direction_deg
    )


@MODELS
@pytest.mark.parametrize(
    ("site", "grid"), [(20, Grid(12, 6, 3, 7)), (150, Grid(32, 8, 4, 8)), (280, Grid(20, 5, 5, 5))]
)
def test_our_layouts_at_real_sites(project, real_data, model, site, grid):
    _, table = next(islice(peers.west_sites(real_data), site, None))
    turbine, direction_deg = catalogue()[IEA], table["wind_direction_100m"].to_numpy()
    east_m, north_m = grid.positions().turned_m(np.median(direction_deg), turbine.diameter_m)
    speed_ms = table["wind_speed_100m"].to_numpy().clip(max=24.9)  # The peer is given no cut-out.
    assert_same_loss(project, model, turbine, IEA, east_m, north_m, speed_ms, direction_deg)
