"""A mast whose unit changes partway."""

import numpy as np
import pytest

from tamiz.correlation.level_change import lasting_step, level_change
from tamiz.correlation.pairing import Signal

from support import campaigns
from support.project import WIND, flags


def signal(series):
    starts_s = series.index.to_numpy().astype("datetime64[s]").astype(np.int64)
    return Signal(starts_s, int(starts_s[1] - starts_s[0]), series.to_numpy())


@pytest.mark.parametrize("factor", [1.944, 2.237, 3.6, 1 / 1.944])
@pytest.mark.parametrize("until", ["2021-10-15", "2022"])
def test_the_day_and_the_factor_are_found(factor, until):
    weather, truth = campaigns.windy_pair(start="2021")
    truth["2021-09-01":until] *= factor
    day, found = level_change(signal(truth), signal(weather["wind_speed_100m"]))
    assert abs(day - np.datetime64("2021-09-01")) <= np.timedelta64(2, "D")
    assert found == pytest.approx(factor, rel=0.2)


@pytest.mark.parametrize("seed", range(8))
def test_a_sound_mast_shows_none_however_loosely_it_follows(seed):
    weather, truth = campaigns.windy_pair(seed, noise=0.6)
    assert level_change(signal(truth), signal(weather["wind_speed_100m"])) is None


def test_it_corrects_nothing_until_that_part_is_excluded(project):
    weather, truth = campaigns.windy_pair(start="2021")
    truth["2021-11-01":] *= 1.944
    place = {"latitude": -33.0, "longitude": -71.0, "time_label": "start"}
    mast = {"site_id": "a", "path": project.write("mast.csv", truth.rename("wind_speed_100m").reset_index())}
    keys = {
        "weather": [{"path": project.write("weather.csv", weather.reset_index()), **place}],
        "sites": project.write("sites.csv", "site_id,latitude,longitude\na,-33,-71\n"),
        "designs": {"wind": WIND},
    }
    results = project.run(**keys, measurements=[mast])
    assert "measurements_implausible" in flags(results.ranking.iloc[0])
    assert any("If its unit or its sensor changed" in text for text in results.record["warnings"])
    mended = project.run(**keys, measurements=[mast | {"exclude": [{"start": "2021-11-01", "end": "2022-01-01"}]}])
    assert mended.ranking["resource_basis"].tolist() == ["mast"]


@pytest.mark.parametrize("factor", [0.7, 1.4])
def test_a_smaller_step_that_lasts_is_found(factor):
    weather, truth = campaigns.windy_pair(start="2021")
    truth["2021-09-01":] *= factor
    day, found = lasting_step(signal(truth), signal(weather["wind_speed_100m"]))
    assert abs(day - np.datetime64("2021-09-01")) <= np.timedelta64(5, "D")
    assert found == pytest.approx(factor, rel=0.1)


def test_real_turbines_show_no_step_in_any_five_months():
    scada, era5, _ = campaigns.la_haute_borne_records()
    reference = signal(era5["ws_100m"]["2014":"2015"].resample("D").mean())
    for _, turbine in scada.groupby("Wind_turbine_name"):
        daily = turbine.set_index("time")["Ws_avg"].resample("D").mean()
        for start in range(0, len(daily) - 150, 60):
            assert lasting_step(signal(daily.iloc[start : start + 150]), reference) is None


def test_a_sensor_that_was_lowered_is_named_and_kept(project):
    weather, truth = campaigns.windy_pair(start="2021")
    truth["2021-09-01":] *= 0.72
    place = {"latitude": -33.0, "longitude": -71.0, "time_label": "start"}
    mast = {"site_id": "a", "path": project.write("mast.csv", truth.rename("wind_speed_100m").reset_index())}
    results = project.run(
        weather=[{"path": project.write("weather.csv", weather.reset_index()), **place}],
        sites=project.write("sites.csv", "site_id,latitude,longitude\na,-33,-71\n"),
        designs={"wind": WIND},
        measurements=[mast],
    )
    assert results.ranking["resource_basis"].tolist() == ["mast"]
    assert any("times what it was against the weather" in text for text in results.record["warnings"])
