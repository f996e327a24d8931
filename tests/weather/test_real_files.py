"""Providers' own files, read to figures that were computed from them with plain pandas and xarray."""

import io

import numpy as np
import pandas as pd
import pvlib
import pytest

from support.project import PV, WIND, command

SUNNY = "nrel-west-2012/as-delivered/35.29240424489796_-117.06685404255319_"
WINDY = "nrel-west-2012/as-delivered/44.147008979591845_-121.79666691489362_"
SUN_FILE, WIND_FILE = "psmv3_60_2012.csv", "windtoolkit_2012_60min_80m_100m.srw"
GRID = "nrel-west-2012/nsrdb_wtk_west_us_2012.nc"


def series(path, at=None, *options):
    ended = command("inspect", path, "--csv", *([f"--at={at}"] if at else []), *options)
    assert ended.code == 0, ended.err
    return pd.read_csv(io.StringIO(ended.out), index_col="time")


def hourly_kwh(table):
    return table["ghi"].sum() / 1000


def mean(name):
    return lambda table: table[name].mean()


def eastward(table):
    return -(table["wind_speed_10m"] * np.sin(np.radians(table["wind_direction_10m"]))).mean()


def year_2020_kwh_a_day(table):
    return np.average(table["ghi"][:12], weights=pd.period_range("2020", periods=12, freq="M").days_in_month) * 0.024


FACTS = [
    (GRID, "35.2924,-117.0669", hourly_kwh, "2185.4"),
    (GRID, "44.147,-121.7967", mean("wind_speed_100m"), "9.597"),
    (SUNNY + SUN_FILE, None, hourly_kwh, "2185.4"),
    (WINDY + SUN_FILE, None, hourly_kwh, "1240.1"),
    (SUNNY + WIND_FILE, None, mean("wind_speed_100m"), "5.582"),
    (WINDY + WIND_FILE, None, mean("wind_speed_100m"), "9.597"),
    ("era5/oldcds_berlin_2017_hourly.nc", "52.6,13.1", hourly_kwh, "1030.8"),
    ("era5/newcds_ruhr_202506_accum.nc", "51.5,6.5", hourly_kwh, "21.002"),
    ("era5/newcds_ruhr_202506_instant.nc", "51.5,6.5", mean("wind_speed_100m"), "5.675"),
    ("era5/ruhr_202506.grib", "51.5,6.5", hourly_kwh, "21.002"),
    ("era5/newcds_zip_named_nc_telangana_202309.nc", "20,77", mean("pressure"), "94711"),
    ("era5/newcds_zip_named_nc_telangana_202309.nc", "20,77", eastward, "2.796"),
    ("era5/newcds_timeseries_2024.zip", None, mean("temp_air"), "12.346"),
    ("era5/newcds_monthly_t2m_vietnam_2005_2024.nc", "21,105.75", mean("temp_air"), "24.464"),
    ("era5-land/ssrd_indonesia_20230710.nc", "-7,110", lambda table: table["ghi"]["2023-07-10T04:00:00Z"], "778.0"),
    ("era5-land/ssrd_indonesia_20230710.nc", "-7,110", hourly_kwh, "5.292"),
    ("era5-land/el_salvador_20251017T00.nc", "13.7,-89.2", lambda t: t["ghi"]["2025-10-16T00:00:00Z"] * 0.024, "4.496"),
    ("cams/cams_2024.nc", None, hourly_kwh, "1196.2"),
    ("merra2/merged_aachen_201501.nc4", "50.5,6.25", mean("wind_speed_50m"), "8.393"),
    ("merra2/merged_aachen_201501.nc4", "50.5,6.25", hourly_kwh, "1.793"),
    ("merra2/M2T1NXSLV_geo_temporal.nc4", "-25,45", lambda table: table["pressure"].iloc[0], "98694"),
    ("nasa-power/POWER_Point_Hourly_2025*", None, hourly_kwh, "1321.7"),
    ("nasa-power/POWER_Point_Hourly_2025*", None, mean("wind_speed_10m"), "1.772"),
    ("nasa-power/POWER_Point_Hourly_2022*", None, mean("wind_speed_50m"), "7.927"),
    ("nasa-power/POWER_Point_Daily*", None, lambda table: table["ghi"][:365].sum() * 0.024, "1665.5"),
    ("nasa-power/POWER_Regional*", "22.5,51.5", year_2020_kwh_a_day, "6.278"),
    ("nsrdb-colombia/elpaso_2010.csv", None, hourly_kwh, "2083.3"),
    ("nsrdb-colombia", None, lambda table: hourly_kwh(table) / 15, "2199.9"),
]


@pytest.mark.parametrize(("name", "at", "figure", "fact"), FACTS, ids=[f"{row[0][-28:]}={row[3]}" for row in FACTS])
def test_a_file_reads_to_its_known_figure(real_data, name, at, figure, fact):
    last_digit = 10.0 ** -len(fact.partition(".")[2])
    assert figure(series(real_data / name, at)) == pytest.approx(float(fact), abs=last_digit)


def test_tmy3_and_a_mapped_table(real_data):
    assert hourly_kwh(series(pvlib.__path__[0] + "/data/723170TYA.CSV")) == pytest.approx(1566.2, abs=0.1)
    mapped = series(real_data / "gobabeb/target_2013_2016.csv", None, "--map", "ghi=GHI.mod")
    assert mapped["ghi"].mean() == pytest.approx(272.08, abs=0.01)


def test_solar_time_is_brought_to_utc(real_data):
    assert series(real_data / "nasa-power/POWER_Point_Hourly_2022*").index[0] == "2022-01-29T00:00:00Z"


def test_grib_gives_the_series_of_its_netcdf(real_data):
    grib, netcdf = (series(real_data / name, "51.25,7") for name in ("era5/*.grib", "era5/newcds_ruhr*"))
    pd.testing.assert_frame_equal(grib, netcdf, atol=0.06)  # the store's step, where the two round apart


@pytest.mark.parametrize(
    ("name", "design", "lack"),
    [
        ("era5/oldcds_monthly_expver_1979_2021.nc", WIND, "wind_speed"),
        ("era5/newcds_zip_named_nc_telangana_202309.nc", PV, "ghi"),
        ("era5/newcds_monthly_t2m_vietnam_2005_2024.nc", PV, "ghi"),
        ("cams/cams_2024.nc", PV, "temp_air"),
        ("merra2/M2T1NXSLV_geo_temporal.nc4", WIND, "wind_speed"),
        ("nasa-power/POWER_Point_Hourly_2022*", PV, "ghi"),
    ],
)
def test_a_study_is_refused_with_the_variable_that_its_weather_lacks(project, real_data, name, design, lack):
    assert lack in project.refusal(weather=str(real_data / name), designs={"one": design})


def test_raw_pairs_give_the_yields_of_the_packed_grid(project, real_data):
    sites = pd.read_csv(real_data / "nrel-west-2012/sites.csv")
    project.write(
        "sites.csv",
        sites[
            sites["latitude"].round(3).isin([35.292, 44.147]) & sites["longitude"].round(3).isin([-117.067, -121.797])
        ].iloc[:, :3],
    )
    found = [
        project.run(weather=weather).ranking.set_index(["site_id", "design"])["energy_p50_mwh"].sort_index()
        for weather in (str(real_data / "nrel-west-2012/as-delivered"), str(real_data / GRID))
    ]
    print((found[0] / found[1] - 1).to_string())
    assert len(found[0]) == 4
    pd.testing.assert_series_equal(*found, rtol=1e-3)
