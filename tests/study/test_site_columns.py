"""A site list's columns that look as if they matter are used, or named."""

import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core import notices
from tamiz.study.sites import read_sites

from support import weather
from support.project import PV, LeanProject, command


def test_columns_that_look_like_settings_are_named_until_they_are_used(tmp_path):
    project = LeanProject(tmp_path)
    head = "site_id,latitude,longitude,discount_rate,Tilt (°),Land (USD/ha),Status,Include,Owner,Score"
    project.write("sites.csv", f"{head}\na,-33,-71,0.09,20,4500,Cancelled,No,Ruiz,7\n")

    def named(**keys):
        ended = command("check", project.study(**keys))
        said = " ".join((ended.out + ended.err).split())
        return said, [name for name in head.split(",") if f"'{name}'" in said]

    said, columns = named(designs={"pv": PV}, finance={"discount_rate": 0.07})
    assert columns == ["discount_rate", "Tilt (°)", "Land (USD/ha)"]
    assert "And 2 more about unread columns" in said
    land = {"utility_pv": {"adjust": {"land": {"price": {"column": "Land (USD/ha)"}, "per": "project", "quantity": 2}}}}
    designs, finance = {"pv": PV | {"tilt_deg": {"column": "Tilt (°)"}}}, {"discount_rate": {"column": "discount_rate"}}
    assert named(designs=designs, finance=finance, prices=land)[1] == ["Status", "Include"]


@pytest.mark.parametrize(
    ("column", "rows", "cause"),
    [
        ("grid_distance_km", "a,1,1,1200|b,2,2,3500", "If it is in m,"),
        ("grid_distance_km", "a,1,1,2|b,2,2,3.5|c,3,3,1|d,4,4,1800", "line 5"),
        ("grid_distance_km", "a,1,1,0.05|b,2,2,0.1|c,3,3,0.1|d,4,4,40", ""),
        ("area_ha", "a,1,1,250000", "If it is in m²"),
        ("area_ha", "El Sauce,1,1,20|El  sauce,1,1,", "repeats one above it"),
        ("area_ha", "Sauce,1,1,20|Sauce (copy),1,1,20", "repeats one above it"),
        ("area_ha", "North,1,1,20|South,1,1,35", ""),
        ("floor", "Sauce,1,1,1|Sauce (copy),1,1,1", "repeats one above it"),
        ("floor", "Shop,1,1,1|Flat,1,1,1", ""),
        ("time_zone", "a,-33,-71,America/Santiago|b,39,76,Asia/Shanghai|c,1,1,", ""),
        ("time_zone", "a,-33,-71,Europe/Madrid", "far from that site"),
    ],
)
def test_sizes_and_repeats(tmp_path, column, rows, cause):
    (tmp_path / "s.csv").write_text(f"site_id,latitude,longitude,{column}|{rows}".replace("|", "\n"))
    with notices.listening() as heard:
        read_sites(tmp_path / "s.csv")
    assert [cause in message for message in heard.messages()] == [True] * bool(cause)


def test_a_second_reader_leaves_the_first_ones_warning(tmp_path):
    (tmp_path / "p.csv").write_text("site_id,latitude,longitude,Capacity (MW),energy_mwh_2023\nP,-33,-70,6.5,9500\n")
    with notices.listening() as heard:
        read_readings(tmp_path / "p.csv", None, read_sites(tmp_path / "p.csv")["site_id"])
    assert "'Capacity (MW)' sizes no plant" in " ".join(heard.messages())


def test_values_and_names_that_are_unlike_the_others(tmp_path):
    project = LeanProject(tmp_path)
    columns = {
        "site_id": ["a", "b", "c"],
        "latitude": -33.0,
        "longitude": [-71.0, -70.9, -70.8],
        "elevation": 1640,
        "kw": [9, 9000, 12_000],
        "ppa": [0, 55, 60],
        "soil": ["Rocky", "sand", "sand"],
        "zone": ["coast", "ridges", "ridge"],
        "substation": ["Polpaico", "S/E Polpaico", "POLPAICO"],
        "substation_headroom_mw": 5,
        "Technology": ["Wind", "Solar", "Solar"],
    }
    project.write("sites.csv", columns)
    project.write("weather.nc", weather.grid().assign_coords(elevation=500.0))
    works = {"per": "kw", "by": "soil", "prices": {"rock": 900, "sand": 750}, "price": 700}
    results = project.run(
        designs={"pv": PV | {"capacity_dc_kw": {"column": "kw"}, "where": {"zone": ["coast", "ridge"]}}},
        prices={"utility_pv": {"items": {"works": works}}, "energy_price_per_mwh": {"column": "ppa"}},
    )
    said = " ".join(results.record["warnings"])
    causes = ["has 9 in 'kw'", "has 0 in 'ppa'", "'soil' is rock", "also has ridges", "different substations"]
    assert [cause for cause in [*causes, "on 'Technology'", "3.3 times"] if cause not in said] == []


def test_a_study_that_was_adapted_from_another(tmp_path):
    project = LeanProject(tmp_path)
    columns = {"site_id": ["a", "b"], "latitude": -33.0, "longitude": [-71.0, -70.9], "Real WACC": 0.05, "az": 180}
    project.write("sites.csv", columns | {"region": ["Maule", "Región del Maule"]})
    project.write("masts.csv", "lat,lon\n-33,-71\n")
    items = {"land_lease": {"price": 5, "per": "kw"}, "works_eur": {"price": 5, "per": "kw"}}
    items["racks"] = {"price": 5, "per": "kw", "by": "mounting", "prices": {"tracker": 90}}
    items["fence"] = {"price": 5, "per": "kw", "when": {"design": "PV1"}}
    results = project.run(
        country="colombia",
        designs={"pv": PV | {"azimuth_deg": {"column": "az"}}},
        exclusions=[{"path": "masts.csv", "buffer_km": 1, "kinds": ["wind"]}],
        prices={"energy_price_per_mwh": 60, "units_per_usd": {"EUR": 0.9}, "utility_pv": {"adjust": items}},
        finance={"discount_rate": {"column": "Real WACC"}},
        scenarios={"usd": {}, "eur": {"prices": {"currency": "EUR"}, "designs": {"PV": PV}}},
    )
    said = " ".join(results.record["warnings"])
    causes = ["no site is there", "away from the sun", "it says 'Real'", "different values of 'region'"]
    causes += ["removes nothing", "land_lease is paid once", "For EUR", "different designs", "is not converted"]
    causes += ["No 'design' is pv1", "a price for 'tracker'"]
    assert [cause for cause in causes if cause not in said] == []
    assert [layer["sites_removed"] for layer in results.record["layers"]] == [0]
