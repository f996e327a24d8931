"""After an edit, a run that shares the cache equals a cold one."""

import tamiz

from support.project import WIND, assert_same_tables

CURVE = "wind_speed_ms,power_kw\n3,0\n12,2000\n25,2000\n"


def assert_as_cold(project):
    cold = project.folder / "cold"
    tamiz.run(project.folder / "study.yaml", cold / "out", cache=cold / "cache", runner="direct")
    assert_same_tables(project.out, cold / "out")


def test_equal_curves_at_one_place_keep_their_own_names(project):
    curves = [project.write(name, CURVE) for name in ("one.csv", "two.csv")]
    project.write("sites.csv", {"site_id": ["a", "b"], "latitude": -33, "longitude": -71, "curve": curves})
    ranking = project.run(designs={"wind": WIND | {"turbine": {"column": "curve"}}}).ranking
    assert ranking["turbine"].tolist() == ["one", "two"]


def test_a_clock_in_a_files_name_is_noticed(project, real_data):
    content = next((real_data / "nasa-power").glob("*_LST.nc")).read_bytes()
    project.write("sites.csv", {"site_id": ["a"], "latitude": 39.48, "longitude": -73.59})
    variations = []
    for name in ("POWER_LST.nc", "POWER_UTC.nc"):
        results = project.run(weather=[{"path": project.write(name, content)}], designs={"wind": WIND})
        variations.append(results.ranking["monthly_variation"][0])
    assert variations[0] != variations[1]
    assert_as_cold(project)
