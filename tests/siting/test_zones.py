import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from pyproj import Geod

import tamiz

from support import maps, weather
from support.project import PV, WIND, LeanProject, command, flags

GEOD = Geod(ellps="WGS84")
GRID = {"sites": "grid", "land": {"resolution_m": 400}}
ONE_ZONE = {"max_potential_mw": 1e5, "resource_spread": 1, "routes": {"resolution_m": 1000}}
WEST_BOX = [-71.12, -33.3, -71.02, -33.2]


@pytest.fixture
def project(tmp_path):
    return LeanProject(tmp_path)


def outlines(zones, crs=maps.UTM):
    return geopandas.GeoSeries.from_wkb(zones["geometry"].to_numpy(), crs=4326).segmentize(0.02).to_crs(crs)


def assert_sound(results, crs=maps.UTM, least_mw=20, most_mw=2000):
    """Each zone is one polygon of its stated area, within the range of size, and overlaps no other."""
    for kind, zones in results.table("zones").groupby("kind"):
        shapes = geopandas.GeoSeries.from_wkb(zones["geometry"].to_numpy())
        assert shapes.is_valid.all()
        assert set(shapes.geom_type) == {"Polygon"}
        one, other = shapes.sindex.query(shapes, "intersects")
        assert shapely.touches(shapes.array[one], shapes.array[other])[one != other].all()
        assert list(outlines(zones, crs).area / 1e6) == pytest.approx(list(zones["area_km2"]), rel=0.002)
        assert zones["potential_kw"].between(1000 * least_mw, 1000 * most_mw).all()
        whole_kw = results.table("supply_curve").query("kind == @kind")["potential_kw"].sum()
        share = results.record["zones"]["base"][kind]["share_of_potential"]
        assert zones["potential_kw"].sum() == pytest.approx(share * whole_kw)
        assert zones["potential_kw"].sum() <= whole_kw * (1 + 1e-12)


def test_the_western_states_zones_hold_their_potential_and_keep_out_of_parks(project, real_data):
    parks_path = real_data / "gis/ne_10m_parks_and_protected_lands_area.geojson"
    results = project.run(
        sites="grid",
        land={"resolution_m": 1000},
        weather=[{"path": str(real_data / "nrel-west-2012/nsrdb_wtk_west_us_2012.nc"), "time_label": "start"}],
        exclusions=[{"name": "parks", "path": str(parks_path)}],
        zones={"max_potential_mw": 10_000},
    )
    local = "+proj=aea +lat_1=35 +lat_2=46 +lon_0=-120 +datum=WGS84"
    assert_sound(results, local, most_mw=10_000)
    print(results.record["zones"])
    assert min(held["share_of_potential"] for held in results.record["zones"]["base"].values()) > 0.9
    # A pixel is judged at its centre, so its corner may reach half a diagonal into a park.
    parks = geopandas.read_file(parks_path).to_crs(local).buffer(-720)
    assert not outlines(results.table("zones"), local).sindex.query(parks, "intersects").size


def test_ragged_land_gives_sound_zones_within_regions_and_off_exclusions(project):
    random = np.random.default_rng(0)
    maps.raster(project, "cover.tif", lambda x, y: random.random(x.shape) < 0.3, pixel_m=500)
    park = shapely.Point(-70.87, -33.13).buffer(0.08)
    regions = [shapely.Polygon([(-72, -34), (-70, -32.5), (x, y)]) for x, y in ((-72, -32), (-70, -34))]
    results = project.run(
        **GRID,
        exclusions=["cover.tif", maps.layer(project, "park.gpkg", [park])],
        regions=maps.layer(project, "regions.gpkg", regions, name=["NW", "SE"]),
        zones={"min_potential_mw": 5, "max_potential_mw": 300},
    )
    assert_sound(results, least_mw=5, most_mw=300)
    zones = results.table("zones")
    shapes = shapely.from_wkb(zones["geometry"].to_numpy())
    assert not shapely.intersects(shapes, park.buffer(-0.003)).any()
    assert shapely.contains_xy(shapes, zones["longitude"], zones["latitude"]).all()
    assert not shapely.intersects(shapes[zones["region"] == "NW"], regions[1].buffer(-0.004)).any()
    assert set(zones["region"]) == {"NW", "SE"}
    by_site = results.table("zone_sites").groupby(["site_id", "design"])["potential_kw"].sum()
    assert (by_site <= results.ranking.set_index(["site_id", "design"])["potential_kw"][by_site.index] * 1.000001).all()


def test_unlike_resource_stays_apart_and_a_bare_grid_has_zones(project):
    grid = weather.grid()
    grid["wind_speed_100m"] *= np.where(grid["longitude"] < -70.9, 0.75, 1)
    project.write("weather.nc", grid)
    results = project.run(sites="grid", designs={"wind": WIND}, zones={"max_potential_mw": 1e5})
    zones, curve = results.table("zones"), results.table("supply_curve")
    assert shapely.bounds(shapely.from_wkb(zones["geometry"].to_numpy())) == pytest.approx(
        np.array([[-70.875, -33.625, -70.375, -32.875], [-71.125, -33.625, -70.875, -32.875]])
    )
    assert zones["line_capex"].isna().all()
    mwh = curve["potential_kw"] * curve["mwh_per_kw"]
    assert zones["energy_p50_mwh"].sum() == pytest.approx(mwh.sum())
    assert zones["energy_p50_mwh"] @ zones["lcoe_per_mwh"] == pytest.approx(mwh @ curve["lcoe_per_mwh"])


def stations(project, *rows):
    table = pd.DataFrame(rows, columns=["name", "latitude", "longitude", "headroom_mw"])
    return project.write("stations.csv", table)


def test_costs_split_as_worked_by_hand_and_the_line_is_shared(project):
    items = {
        "plant": {"price": 1000, "per": "kw"},
        "line": {"price": 100_000, "per": "grid_km"},
        "road": {"price": 30_000, "per": "road_km"},
        "contingency": {"share": 0.1},
    }
    book = {"items": items, "running": {"upkeep": {"price": 2000, "per": "grid_km"}}}
    keys = GRID | {
        "area": WEST_BOX,
        "prices": {"wind": book, "utility_pv": book},
        "finance": {"discount_rate": 0.1, "lifetime_years": 20},
        "zones": ONE_ZONE,
    }
    roads = maps.layer(project, "roads.gpkg", [shapely.LineString([(-72, -33.29), (-70, -33.29)])])
    built = {"substations": stations(project, ("A", -33.25, -70.9, 500)), "roads": roads}
    zones = project.run(**keys, infrastructure=built).table("zones")
    assert len(zones) == 2
    for zone in zones.itertuples():
        straight_km = GEOD.inv(zone.longitude, zone.latitude, -70.9, -33.25)[2] / 1000
        assert 1 <= zone.grid_distance_km / straight_km < 1.06
        assert zone.road_distance_km == pytest.approx(110.9 * (zone.latitude + 33.29), rel=0.03)
        circuit_km = zone.line_circuits * zone.grid_distance_km
        wanted = 1.1 * np.array([1000 * zone.potential_kw, 100_000 * circuit_km, 30_000 * zone.road_distance_km])
        assert [zone.plant_capex, zone.line_capex, zone.road_capex] == pytest.approx(wanted)
        assert (zone.capex, zone.opex_per_year) == pytest.approx((wanted.sum(), 2000 * circuit_km))
        present = wanted + np.array([0, 2000 * circuit_km * (1 - 1.1**-20) / 0.1, 0])
        parts = [zone.plant_lcoe_per_mwh, zone.line_lcoe_per_mwh, zone.road_lcoe_per_mwh]
        assert parts == pytest.approx(zone.lcoe_per_mwh * present / present.sum())
    # With no distance, a project has no line of its own: that is the energy which enters the shared one.
    bare = project.run(**keys | {"prices": {}}).table("zones")
    assert list(zones["energy_p50_mwh"] / (1 - zones["line_loss"])) == pytest.approx(list(bare["energy_p50_mwh"]), 5e-4)


def test_a_line_goes_round_a_park_and_pays_for_a_mountain(project):
    park = shapely.box(-70.85, -33.4, -70.8, -33.1)
    allowed = maps.layer(project, "allowed.gpkg", [shapely.box(*WEST_BOX)])
    exclusions = [{"path": allowed, "invert": True, "kinds": ["wind"]}, maps.layer(project, "park.gpkg", [park])]
    keys = GRID | {"designs": {"wind": WIND}, "exclusions": exclusions}
    keys["infrastructure"] = {"substations": stations(project, ("A", -33.25, -70.5, None))}
    zone = project.run(**keys, zones=ONE_ZONE).table("zones").iloc[0]
    east = [zone["longitude"], -70.85, -70.8, -70.5]
    round_km = min(GEOD.line_length(east, [zone["latitude"], y, y, -33.25]) for y in (-33.4, -33.1)) / 1000
    assert zone["grid_distance_km"] == pytest.approx(round_km, rel=0.04)
    assert not shapely.from_wkb(zone["line_route"]).intersects(park.buffer(-0.006))
    assert (zone["line_excluded_km"], np.isnan(zone["connectable_kw"])) == (0, True)

    through = ONE_ZONE | {"routes": {"resolution_m": 1000, "avoid": {"park": 1.5}}}
    level = project.run(**keys, zones=through).table("zones").iloc[0]
    assert level["line_excluded_km"] == pytest.approx(4.66, abs=1)
    assert "line_crosses_exclusion" in flags(level)
    dem = maps.raster(project, "dem.tif", lambda x, y: 0.1 * x.clip(0, 10_000), pixel_m=500)
    steep = project.run(**keys, zones=through, terrain=dem).table("zones").iloc[0]
    dearer_km = (steep["line_capex"] / level["line_capex"] - 1) * level["grid_distance_km"]
    assert dearer_km == pytest.approx(0.75 * 10, abs=0.75)  # to a pixel


def test_the_cheapest_zones_fill_substations_and_the_next_go_further(project):
    built = {"substations": stations(project, ("Near", -33.25, -70.75, 900), ("Far", -33.6, -70.4, 700))}
    keys = GRID | {"designs": {"wind": WIND}, "infrastructure": built}
    settings = {"max_potential_mw": 400, "routes": {"resolution_m": 2000}}
    zones = project.run(**keys, zones=settings | {"max_detour_km": 200}).table("zones")
    assert zones.groupby("connects_at")["connectable_kw"].sum().to_dict() == pytest.approx({"Near": 9e5, "Far": 7e5})
    assert zones["connectable_kw"].iloc[0] == pytest.approx(zones["potential_kw"].iloc[0])
    is_short = zones["connectable_kw"] < 0.999 * zones["potential_kw"]
    assert list(zones["flags"].str.contains("zone_exceeds_headroom")) == list(is_short)


def test_zones_cross_180_degrees_and_an_island_gets_a_straight_line(project):
    project.write("weather.nc", weather.grid((-17.0, -17.25), (179.5, 179.75, 180.0, 180.25, 180.5)))
    islands = [shapely.box(179.4, -17.2, 179.5, -17.1), shapely.box(179.9, -17.2, 180, -17.1)]
    area = maps.layer(project, "area.gpkg", [*islands, shapely.box(-180, -17.2, -179.7, -17.1)])
    built = {"substations": stations(project, ("A", -17.15, -179.75, 50))}
    results = project.run(**GRID, area=area, designs={"pv": PV}, infrastructure=built, zones=ONE_ZONE)
    zones = results.table("zones").sort_values("area_km2")
    assert list(zones["area_km2"]) == pytest.approx([117.7, 471], rel=0.05)
    assert ["line_not_routed" in text for text in zones["flags"]] == [True, False]
    assert list(zones["connection_longitude"]) == pytest.approx([-179.75] * 2)
    assert zones["grid_distance_km"].iloc[0] == pytest.approx(85, abs=4)
    assert shapely.length(shapely.from_wkb(zones["line_route"].to_numpy())).max() < 1


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"zones": {}}, "which a site list lacks"),
        ({"sites": "grid", "zones": {"min_potential_mw": 1500}}, "at least twice min_potential_mw"),
        ({"sites": "grid", "zones": {"routes": {"avoid": {"parks": 5}}}}, "no exclusion is called 'parks'"),
        ({"sites": "grid", "zones": {"min_potential_mw": 0, "max_potential_mw": 0.01}}, "one pixel of utility_pv"),
    ],
)
def test_bad_zones_are_refused(project, keys, message):
    assert message in " ".join(project.refusal(**keys).split())


def test_land_too_small_for_any_zone_is_told(project):
    results = project.run(**GRID, area=WEST_BOX, zones={"min_potential_mw": 200})
    assert set(results.table("zones")["kind"]) == {"utility_pv"}
    assert any("those of wind hold 0% of its potential" in text for text in results.record["warnings"])


def test_a_hybrid_gets_no_zones_and_takes_no_land_from_them(project):
    hybrid = {"kind": "hybrid", "grid_limit_kw": 50_000, "wind": {"turbines": 10}}
    results = project.run(
        sites="grid",
        designs={"pv": PV, "mixed": hybrid},
        prices={"wind": {"capex_per_kw": 1, "opex_per_kw_year": 1}},
        land_use_share={"utility_pv": 1},
        zones={"max_potential_mw": 1e6},
    )
    zones = results.table("zones")
    assert results.table("supply_curve").query("kind == 'utility_pv'")["allotted_kw"].sum() == 0
    assert set(zones["kind"]) == {"utility_pv"}
    assert list(zones["allotted_kw"]) == pytest.approx(list(zones["potential_kw"]))
    assert any("there are none of hybrid" in text for text in results.record["warnings"])


def test_the_example_runs_from_an_area_to_a_geopackage_and_a_network(tmp_path):
    import pypsa

    out, cache = tmp_path / "results", ("--cache", tmp_path / "cache")
    local = "+proj=laea +lat_0=17.5 +lon_0=78 +datum=WGS84"
    assert command("init", tmp_path, "--example", "atlas").code == 0
    ended = command("run", tmp_path / "study.yaml", "--out", out, "--runner", "direct", *cache)
    assert "Zones of wind" in ended.out
    results = tamiz.Results(out)
    assert not results.record["warnings"]
    assert_sound(results, local, most_mw=1000)
    assert command("export", out, "--format", "gpkg,profiles,csv", *cache).code == 0

    zones = results.table("zones").set_index("zone")
    mapped = geopandas.read_file(out / "export/zones.gpkg", layer="zones").set_index("zone")
    assert list(mapped.to_crs(local).area / 1e6) == pytest.approx(list(zones["area_km2"]), rel=0.005)
    lines = geopandas.read_file(out / "export/zones.gpkg", layer="lines").to_crs(local)
    assert list(lines.length / 1000) == pytest.approx(list(zones["grid_distance_km"]), rel=0.005)
    assert list(pd.read_csv(out / "export/zones.csv")["zone"]) == list(zones.index)

    network = pypsa.Network(out / "export/profiles")
    generators, per_unit = network.generators, network.generators_t.p_max_pu
    assert set(generators["bus"]) == set(network.buses.index)
    mwh_per_mw = per_unit.mean() * 8760
    assert dict(mwh_per_mw * generators["p_nom_max"]) == pytest.approx(dict(zones["energy_p50_mwh"]), rel=0.005)
    assert dict(generators["capital_cost"] / mwh_per_mw) == pytest.approx(dict(zones["lcoe_per_mwh"]), rel=0.005)
    # The share of its full-power loss that a line loses over the year is taken as 0.7.
    of_rating = per_unit * zones["potential_kw"] / zones["capacity_ac_kw"]
    assert ((of_rating**2).sum() / of_rating.sum()).between(0.55, 0.8).all()
