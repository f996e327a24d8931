"""A site's cost and headroom are those of one point: the nearest with room."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj import Geod

from tamiz.inputs.settings import Place
from tamiz.siting.points import survey_points
from tamiz.siting.screening import of_listed
from tamiz.siting.settings import Siting

from support import maps
from support.project import PV, WIND, command, flags

GEOD = Geod(ellps="WGS84")
SITE = {"site_id": ["a"], "latitude": [-33.0], "longitude": [-71.0]}
STATIONS = {"name": ["full", "small", "large"], "latitude": [-33.05, -33.2, -33.8], "longitude": -71.0}
LINE = shapely.LineString([(-70.9, -34), (-70.9, -32)])


def km(latitude):
    return GEOD.inv(-71, -33, -71, latitude)[2] / 1000


def built(project, **more):
    project.write("sites.csv", SITE)
    return {"substations": project.write("stations.csv", STATIONS | {"headroom_mw": [0, 10, 100]})} | more


def test_each_scenario_connects_where_its_designs_fit(project):
    designs = {"farm": WIND | {"turbine": "IEA_Reference_3.4MW_130", "turbines": 4}, "pv": PV}
    scenarios = {
        "both": {},
        "pv": {"designs": {"farm": None}},
        "huge": {"designs": {"farm": None, "pv": {"capacity_dc_kw": 200_000}}},
    }
    results = project.run(infrastructure=built(project), designs=designs, scenarios=scenarios)
    rows = results.ranking.query("design == 'pv'").set_index("scenario").loc[list(scenarios)]
    assert rows["connects_at"].tolist() == ["large", "small", "small"]
    assert rows["substation_headroom_mw"].tolist() == [100, 10, 10]
    assert rows["grid_distance_km"].tolist() == pytest.approx([km(-33.8), km(-33.2), km(-33.2)])
    assert rows["capex"]["both"] > rows["capex"]["pv"]
    assert ["exceeds_headroom" in flags(row) for _, row in rows.iterrows()] == [False, False, True]
    assert any("could connect nearer at a" in text for text in results.record["warnings"])


def test_a_tap_never_takes_a_substations_headroom(project):
    def run(**columns):
        lines = maps.layer(project, "lines.gpkg", [LINE], **columns)
        results = project.run(infrastructure=built(project, lines=lines), designs={"pv": PV | {"dc_ac_ratio": 1}})
        return results, results.ranking.iloc[0], results.table("supply_curve")["connectable_kw"][0]

    results, row, connectable_kw = run()
    assert (row["connects_to"], row["grid_distance_km"]) == ("line", pytest.approx(9.35, abs=0.01))
    assert np.isnan([row["substation_headroom_mw"], connectable_kw]).all()
    assert ["headroom is not known" in text for text in results.record["warnings"]] == [True]
    _, row, connectable_kw = run(headroom_mw=[1.0])
    assert (row["connects_at"], row["substation_headroom_mw"], connectable_kw) == ("line 1", 1, 1000)
    _, row, _ = run(headroom_mw=[0.9])
    assert (row["connects_at"], row["grid_distance_km"]) == ("small", pytest.approx(km(-33.2)))


def test_a_hybrid_needs_room_for_its_own_limit_and_has_its_parts_land(project):
    design = {"kind": "hybrid", "pv": {"capacity_dc_kw": 30_000}, "grid_limit_kw": 9000}
    keys = {"sites": "grid", "area": [-71.1, -33.1, -70.9, -32.9], "land": {"resolution_m": 1000}}
    results = project.run(**keys, infrastructure=built(project), designs={"plant": design})
    assert results.sites["connects_at"].tolist() == ["small"]
    assert set(results.table("land")["kind"]) == {"utility_pv"}


def test_headroom_in_another_quantity_is_told(project):
    stations = project.write("stations.csv", STATIONS | {"Capacidad disponible (MVA)": [0, 10, 100]})
    told = command("check", project.study(infrastructure={"substations": stations})).err
    assert "is not read as headroom" in told


@settings(max_examples=15)
@given(st.integers(0, 1000))
def test_the_choice_is_that_of_trying_every_point(tmp_path_factory, seed):
    random, path = np.random.default_rng(seed), tmp_path_factory.mktemp("grid") / "stations.csv"
    sites, stations = (pd.DataFrame(random.uniform(1, 2, (n, 2)), columns=["latitude", "longitude"]) for n in (20, 6))
    stations["headroom_mw"] = random.choice([0, 5, 20, 50, 80], 6)
    stations.to_csv(path, index=False)
    need_mw, siting = random.choice([1, 20, 60, 100], 20), Siting(infrastructure={"substations": path})
    found = survey_points(siting, *sites.to_numpy().T)
    chosen = of_listed(siting, sites, found, Place(Path("study.yaml"))).choices.columns(need_mw)
    for place, site in sites.iterrows():
        away_km = [GEOD.inv(*site[::-1], x.longitude, x.latitude)[2] / 1000 for x in stations.itertuples()]
        options = zip(stations["headroom_mw"] < need_mw[place], stations["headroom_mw"] == 0, away_km, strict=True)
        best = min(enumerate(options), key=lambda option: option[1])[0]
        assert chosen["grid_distance_km"][place] == pytest.approx(away_km[best])
        assert chosen["substation_headroom_mw"][place] == stations["headroom_mw"][best]
