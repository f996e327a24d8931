"""A few days or a month in another unit, and an atlas in one."""

import numpy as np
import pandas as pd
import pytest

from tamiz.correlation.odd_spell import odd_spell
from tamiz.correlation.pairing import Signal
from tamiz.weather.part import MONTH_S

from support import campaigns, weather
from support.project import PV, WIND


def signal(series, step_s=3600):
    return Signal(series.index.to_numpy().astype("datetime64[s]").astype(np.int64), step_s, series.to_numpy())


@pytest.mark.parametrize(("factor", "last"), [(1.944, "2021-09-10"), (3.6, "2021-09-04"), (1 / 3.6, "2021-09-14")])
def test_its_days_and_factor_are_found(factor, last):
    reference, truth = campaigns.windy_pair(start="2021", noise=0.15)
    truth["2021-09-01":last] *= factor
    spell = odd_spell("wind", signal(truth), signal(reference["wind_speed_100m"]))
    assert (str(spell.first), str(spell.last)) == ("2021-09-01", last)
    assert spell.factor == pytest.approx(factor, rel=0.15)


def test_sound_records_show_none(real_data):
    table = pd.read_csv(real_data / "gobabeb" / "calibration_2016.csv")
    table.index = pd.to_datetime(table[["Year", "Month", "Day", "Hour"]])
    records = [("solar", table["GHI.obs"], table["GHI.mod"])]
    for seed in range(10):
        reference, truth = campaigns.windy_pair(seed, start="2021", noise=0.6)
        records.append(("wind", truth, reference["wind_speed_100m"]))
    for resource, measured, reference in records:
        for step_s in (0, MONTH_S):
            assert odd_spell(resource, signal(measured), signal(reference), step_s) is None


def test_a_run_names_a_month_in_other_units_until_it_is_excluded(project):
    monthly = weather.point()[["ghi"]].resample("MS").mean()
    monthly.loc["2021-03"] /= 3.6
    station = {"site_id": "a", "path": project.write("station.csv", monthly.reset_index())}
    for _ in ("computed", "from the cache"):
        warnings = project.run(designs={"pv": PV}, measurements=station).record["warnings"]
        assert any("from 2021-03 to 2021-03, ghi is 0.28 times" in text for text in warnings)
    station["exclude"] = [{"start": "2021-03-01", "end": "2021-04-01"}]
    assert "times what" not in str(project.run(designs={"pv": PV}, measurements=station).record["warnings"])


@pytest.mark.parametrize(("wind", "sun", "named"), [(1.944, 0.6, ["1.94", "0.60"]), (1.4, 1.1, [])])
def test_an_atlas_far_from_the_weather_is_named(project, wind, sun, named):
    rasterio, own = pytest.importorskip("rasterio"), weather.point()
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(20, 0, -80, 0, -20, -20), "width": 1, "height": 1}
    for name, mean in (("one", own["wind_speed_100m"].mean() * wind), ("two", own["ghi"].mean() * 8.76 * sun)):
        with rasterio.open(project.folder / f"{name}.tif", "w", "GTiff", count=1, dtype="float64", **place) as file:
            file.write(np.full((1, 1, 1), mean))
    results = project.run(
        sites=project.write("one.csv", "site_id,latitude,longitude\na,-33,-71\n"),
        designs={"pv": PV, "wind": WIND},
        atlas={"wind": {"path": "one.tif", "height_m": 100}, "solar": {"path": "two.tif"}},
    )
    assert [text.split()[2] for text in sorted(results.record["warnings"]) if "its median site" in text] == named
