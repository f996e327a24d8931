import re
import warnings

import geopandas
import numpy as np
import pandas as pd
import pytest
import rasterio.warp
import shapely
from pyproj import Geod

from tamiz.siting.points import survey_points
from tamiz.siting.settings import Siting

from support import maps
from support.project import PV, SITES, WIND, flags

GEOD, MIDDLE = Geod(ellps="WGS84"), "33.2500S_70.7500W"
IN_PARKS = ["r02c13", "r06c11", "r06c12", "r07c11", "r08c09", "r08c10"]
IN_PARKS += ["r08c11", "r10c07", "r27c04", "r29c01", "r29c02", "r31c05"]


def reasons(results):
    return {
        (row.site_id, None if pd.isna(row.design) else row.design): row.reason for row in results.rejected.itertuples()
    }


@pytest.fixture
def west(real_data):
    return {
        "weather": [{"path": str(real_data / "nrel-west-2012/nsrdb_wtk_west_us_2012.nc"), "time_label": "start"}],
        "exclusions": [{"name": "parks", "path": str(real_data / "gis/ne_10m_parks_and_protected_lands_area.geojson")}],
        "designs": {"pv": PV},
    }


def test_the_national_parks_reject_their_twelve_sites(project, west, real_data):
    results = project.run(**west, sites=str(real_data / "nrel-west-2012/sites.csv"))
    assert reasons(results) == {(site, None): "parks" for site in IN_PARKS}
    assert (results.complete, len(results.ranking), results.record["stages"]["yield"]["computed"]) == (True, 289, 289)


@pytest.mark.parametrize("buffer_km", [0, 5])
def test_buildable_areas_are_those_of_geopandas(project, west, buffer_km):
    west["exclusions"][0]["buffer_km"] = buffer_km
    results = project.run(**west, sites="grid")
    sites, (up, along) = results.sites, np.divide(results.record["cell_deg"], 2)
    boxes = shapely.box(
        sites["longitude"] - along, sites["latitude"] - up, sites["longitude"] + along, sites["latitude"] + up
    )
    local = "+proj=aea +lat_1=35 +lat_2=46 +lon_0=-120 +datum=WGS84"
    cells = geopandas.GeoSeries(shapely.segmentize(boxes, 0.02), crs=4326).to_crs(local)
    parks = geopandas.read_file(west["exclusions"][0]["path"]).to_crs(local).buffer(1000 * buffer_km).union_all()
    wanted_km2 = cells.difference(parks).area / 1e6
    error = abs(sites["buildable_km2"] / wanted_km2 - 1)
    print(f"buffer {buffer_km} km: worst cell {error.max():.3%}")
    assert (wanted_km2 < 0.9 * cells.area / 1e6).sum() > 15
    assert error.max() < 0.01
    rows = results.ranking.merge(sites, on=["site_id", "buildable_km2"])
    np.testing.assert_allclose(rows["potential_kw"], rows["buildable_km2"] * 0.1 * 87_000, rtol=1e-6)


def test_distances_from_chiles_plants_to_the_lines_are_geodesic(project, real_data):
    path = real_data / "gis/south_america_highvoltage_links.csv"
    plants = pd.read_csv(real_data / "plants/database_CHL.csv").dropna(subset="latitude")
    project.write("sites.csv", plants[["gppd_idnr", "latitude", "longitude"]].rename(columns={"gppd_idnr": "site_id"}))
    sites = project.run(designs={"pv": PV}, infrastructure={"lines": str(path)}).sites
    points = []
    for line in shapely.from_wkt(pd.read_csv(path, sep="#")["wkt_srid_4326"].str.partition(";")[2]):
        (start, end), is_near = line.coords, line.bounds[0] < -62
        count = int(GEOD.inv(*start, *end)[2] / 25) + 2
        points += GEOD.npts(*start, *end, count, initial_idx=0, terminus_idx=0) if is_near else []
    east, north = np.array(points).T
    wanted_km = []
    for site in sites.itertuples():
        near = np.argpartition(
            np.hypot((east - site.longitude) * np.cos(np.radians(site.latitude)), north - site.latitude), 4000
        )[:4000]
        wanted_km.append(
            GEOD.inv(*np.tile([[site.longitude], [site.latitude]], 4000), east[near], north[near])[2].min() / 1000
        )
    print(f"{len(sites)} plants: worst {1000 * abs(sites['line_distance_km'] - wanted_km).max():.0f} m")
    np.testing.assert_allclose(sites["line_distance_km"], wanted_km, rtol=1e-3, atol=0.05)


@pytest.mark.parametrize(
    ("name", "crs"), [("a.gpkg", maps.UTM), ("a.shp", "EPSG:3857"), ("a.geojson", "EPSG:4326"), ("a.parquet", maps.UTM)]
)
def test_a_buffer_is_in_true_kilometres_in_any_projection(project, name, crs):
    house = GEOD.fwd(-70.75, -33.25, 70, 3000)[:2]
    path = maps.layer(project, name, [shapely.Point(house)], crs)
    found = [reasons(project.run(exclusions=[{"path": path, "buffer_km": km, "kinds": "wind"}])) for km in (2.98, 3.02)]
    assert found == [{}, {("b", "wind"): "a"}]
    cell = project.run(sites="grid", exclusions=[{"path": path, "buffer_km": 3}]).sites.set_index("site_id").loc[MIDDLE]
    assert cell["study_area_km2"] - cell["buildable_km2"] == pytest.approx(np.pi * 9, rel=0.005)


def test_a_raster_threshold_with_a_buffer_and_missing_values(project):
    path = maps.raster(
        project, "cover.tif", lambda x, y: np.where(y < -20_000, -1, 80 * (np.hypot(x - 4000, y) < 3000)), nodata=-1
    )
    forest = {"name": "forest", "path": path, "above": 50, "buffer_km": 2}
    results = project.run(exclusions=[forest])
    assert reasons(results) == {("b", None): "forest"}
    assert results.ranking.groupby("site_id")["flags"].first().str.contains("criteria_unknown").to_dict() == {
        "a": False,
        "c": True,
    }
    assert ("c", None) in reasons(project.run(exclusions=[forest], criteria={"if_unknown": "reject"}))
    cell = project.run(sites="grid", exclusions=[forest]).sites.set_index("site_id").loc[MIDDLE]
    assert cell["study_area_km2"] - cell["buildable_km2"] == pytest.approx(np.pi * 25, rel=0.03)


@pytest.mark.parametrize(
    ("slope_deg", "falls_to", "out"), [(2, -1, set()), (8, 1, set()), (8, -1, {"pv"}), (17, -1, {None})]
)
def test_slope_and_aspect_come_from_a_dem(project, slope_deg, falls_to, out):
    path = maps.raster(
        project, "dem.tif", lambda x, y: 1200 - falls_to * np.tan(np.radians(slope_deg)) * y.clip(-2900, 2900)
    )
    results = project.run(terrain=path)
    site = results.sites.set_index("site_id").loc["b"]
    assert (site["slope_deg"], site["elevation_m"]) == pytest.approx((slope_deg, 1200), rel=0.005)
    assert np.cos(np.radians(site["aspect_deg"])) == pytest.approx(falls_to, abs=1e-3)
    assert reasons(results) == {("b", design): "slope" for design in out}
    cell = project.run(sites="grid", terrain=path).sites.set_index("site_id").loc[MIDDLE]
    lost = [1 - cell[f"buildable_{kind}_km2"] / cell["study_area_km2"] for kind in ("utility_pv", "wind")]
    # The ramp is 5.8 km wide, and each of its edges is known to a pixel.
    np.testing.assert_allclose(lost, np.array([bool(out), None in out]) * 5.8 / 27.73, atol=0.2 / 27.73)


def test_slopes_of_a_real_dem_are_those_of_its_own_pixels(real_data):
    with rasterio.open(path := real_data / "gis/dem_srtm1_davos_projected.tif") as dem:
        rows, columns = np.random.default_rng(0).integers(100, 400, (2, 200))
        east, north = rasterio.warp.transform(dem.crs, "EPSG:4326", *dem.xy(rows, columns))
        wanted = np.degrees(np.arctan(np.hypot(*np.gradient(dem.read(1).astype(float), dem.res[1], dem.res[0]))))[
            rows, columns
        ]
    found = survey_points(Siting(terrain=path, land={"resolution_m": 30}), np.array(north), np.array(east))
    np.testing.assert_allclose(found["slope_deg"], wanted, atol=0.5)


def test_a_narrow_windy_ridge_does_not_vanish_in_its_cells_mean(project):
    def on_ridge(x, y):
        return (abs(x - 6000) < 400) & (abs(y) < 5000)

    keys = {
        "atlas": {
            "wind": {"path": maps.raster(project, "wind.tif", lambda *at: 5.5 + 4 * on_ridge(*at)), "height_m": 100}
        },
        "terrain": {"path": maps.raster(project, "dem.tif", lambda *at: 300 + 200 * on_ridge(*at)), "wind_deg": 90},
        "infrastructure": {
            "roads": maps.layer(project, "roads.gpkg", [shapely.LineString([(-70.75, -34), (-70.75, -32)])])
        },
    }
    results = project.run(sites="grid", designs={"wind": WIND}, **keys)
    best, sites = results.ranking.iloc[0], results.sites.set_index("site_id")
    assert best["site_id"] == f"{MIDDLE}_9-10ms"
    assert (best["buildable_km2"], best["potential_kw"]) == pytest.approx((8, 8 * 0.25 * 3000), rel=0.02)
    assert (best["hub_wind_speed_ms"], best["road_distance_km"]) == pytest.approx((9.5, 6), rel=0.02)
    assert best["elevation_m"] > 450
    whole = project.run(sites="grid", designs={"wind": WIND}).sites
    np.testing.assert_allclose(
        sites.groupby("cell_id")["buildable_km2"].sum(), whole.sort_values("site_id")["buildable_km2"], 1e-5
    )


def test_an_area_as_a_box_or_a_polygon(project):
    box = [-70.875, -33.375, -70.5, -33.125]
    assert reasons(project.run(area=box)) == {(site, None): "it is outside the study area" for site in "ac"}
    wanted_km2 = abs(GEOD.geometry_area_perimeter(shapely.segmentize(shapely.box(*box), 0.01))[0]) / 1e6
    for area in (box, maps.layer(project, "area.gpkg", [shapely.box(*box)], maps.UTM)):
        results = project.run(area=area, sites="grid")
        assert (len(results.sites), len(results.rejected)) == (2, 0)
        assert results.sites["buildable_km2"].sum() == pytest.approx(wanted_km2, rel=0.003)
    assert "holds no cell" in project.refusal(area=[10, 10, 11, 11], sites="grid")


def test_each_criterion_passes_fails_or_is_unknown(project):
    project.write("sites.csv", SITES | {"water_distance_km": [2, 30, None], "flood_risk": ["no", "no", "Sí"]})
    results = project.run(designs={"pv": PV}, criteria={"max_water_distance_km": 10, "min_ghi_kwh_m2": 1000})
    assert reasons(results) == {
        ("b", None): "water_distance_km is over max_water_distance_km of 10",
        ("c", None): "it has a flood_risk",
    }
    verdicts = results.table("criteria").pivot(index="criterion", columns="site_id", values="verdict")
    assert verdicts.loc["water"].tolist() == ["pass", "fail", "unknown"]
    assert verdicts.loc["irradiation"].tolist() == ["pass"] * 3
    assert set(verdicts.loc[["topography", "environment", "grid", "access", "resource_data"]].stack()) == {"unknown"}
    assert (results.complete, "criteria_unknown" in flags(results.ranking.iloc[0])) == (True, False)


def test_sites_come_as_a_gis_file(project):
    plots = [shapely.box(-70.76, -33.26, -70.74, -33.24), shapely.Point(-71, -33)]
    path = maps.layer(project, "plots.gpkg", plots, maps.UTM, name=["007", "Ñuble"], cost=[1.234, 900])
    sites = project.run(sites=path).sites
    assert (sites["site_id"].tolist(), sites["cost"].tolist()) == (["007", "Ñuble"], [1.234, 900])
    assert sites["latitude"].tolist() == pytest.approx([-33.25, -33], abs=0.003)
    assert sites["area_km2"][0] == pytest.approx(2.2182 * 1.8637, rel=1e-3)


def test_distance_costs_money_and_energy_and_a_filled_column_comes_first(project):
    project.write(
        "sites.csv", {"site_id": ["layer", "own"], "latitude": -33.0, "longitude": -71.0, "grid_distance_km": [None, 0]}
    )
    project.write("stations.csv", "name;lat;lon\nNorte;-32,5;-71\n")
    keys = {"infrastructure": {"substations": "stations.csv", "route_factor": 1.2}}
    rows = project.run(**keys).ranking.set_index(["site_id", "design"])
    assert rows.loc["layer", "grid_distance_km"].tolist() == pytest.approx(
        [1.2 * GEOD.inv(-71, -33, -71, -32.5)[2] / 1000] * 2
    )
    assert (rows.loc["layer", "energy_p50_mwh"].sort_index() < rows.loc["own", "energy_p50_mwh"].sort_index()).all()
    assert (rows.loc["layer", "capex"].sort_index() > rows.loc["own", "capex"].sort_index() + 1e6).all()
    assert project.run(**keys, finance={"tax_rate": 0.1}).record["stages"]["screen"]["computed"] == 0


def test_bad_layers_are_refused_by_name(project):
    line = [shapely.LineString([(-71, -33), (-70, -33)])]
    assert "Give it a buffer_km" in project.refusal(exclusions=[maps.layer(project, "road.gpkg", line)])
    message = project.refusal(area={"path": "road.gpkg", "where": {"use": "x"}})
    assert "has no column 'use'" in message
    maps.layer(project, "bare.shp", line, maps.UTM)
    (project.folder / "bare.prj").unlink()
    assert "does not state its coordinate system" in project.refusal(infrastructure={"roads": "bare.shp"})
    assert "no place on Earth" in project.refusal(infrastructure={"roads": {"path": "bare.shp", "crs": "EPSG:4326"}})
    assert "cut.gpkg cannot be read" in project.refusal(area=project.write("cut.gpkg", b"SQLite format 3\0"))
    assert "cut.tif cannot be read" in project.refusal(terrain=project.write("cut.tif", b"II*\0"))


def geotiff(project, name, values, corner, crs="EPSG:4326", nodata=None):
    with rasterio.open(
        project.folder / name, "w", "GTiff", *values.shape[::-1], 1, crs, corner, values.dtype, nodata
    ) as file:
        file.write(values, 1)
    return name


def lost_km2(results):
    sites = results.sites.set_index("site_id")
    return sites["study_area_km2"] - sites["buildable_km2"]


def test_a_house_smaller_than_a_pixel_keeps_its_buffer(project):
    cover, (east, north) = np.full((1000, 1000), 10, np.uint8), maps.TO_UTM.transform(-70.75, -33.25)
    cover[100::200, 100::200] = 50
    path = geotiff(project, "cover.tif", cover, rasterio.Affine(20, 0, east - 10_000, 0, -20, north + 10_000), maps.UTM)
    keys = {"exclusions": [{"path": path, "values": 50, "buffer_km": 1.5}], "designs": {"pv": PV}}
    assert lost_km2(project.run(sites="grid", **keys))[MIDDLE] == pytest.approx(25 * np.pi * 1.51**2, rel=0.02)
    away = [GEOD.fwd(-70.75, -33.25, 45, metres) for metres in (1400, 1600)]  # from the middle house
    project.write(
        "sites.csv", {"site_id": ["in", "out"], "latitude": [at[1] for at in away], "longitude": [at[0] for at in away]}
    )
    assert reasons(project.run(**keys)) == {("in", None): "cover"}


@pytest.mark.parametrize("west", [-71.25, 288.75])
def test_a_raster_may_run_to_360_degrees_and_hold_its_classes_as_floats(project, west):
    values = np.full((100, 100), 0.2, np.float32)
    values[:, :50] = 0.1
    path = geotiff(project, "a.tif", values, rasterio.Affine(0.01, 0, west, 0, -0.01, -32.75))
    results = project.run(sites="grid", exclusions=[{"path": path, "values": 0.1}], designs={"pv": PV})
    shares = lost_km2(results) / results.sites.set_index("site_id")["study_area_km2"]
    assert shares.tolist() == pytest.approx([1, 0.5, 0] * 3, abs=0.005)


def test_no_value_is_no_permitted_zone_and_a_void_is_no_elevation(project):
    corner, is_east = rasterio.Affine(0.01, 0, -71.25, 0, -0.01, -32.75), np.tile(np.arange(100) > 40, (100, 1))
    zones = [{"path": geotiff(project, "zones.tif", is_east.astype(np.uint8), corner, nodata=0), "invert": True}]
    assert reasons(project.run(exclusions=zones)) == {("a", None): "zones"}
    assert set(project.run(exclusions=zones, sites="grid").rejected["site_id"].str[-8:]) == {"71.0000W"}
    dem = geotiff(project, "dem.tif", np.where(is_east, 100, -32768).astype(np.int16), corner)
    for sites in ("sites.csv", "grid"):
        results = project.run(terrain=dem, sites=sites, designs={"pv": PV})
        void = results.ranking.query("longitude == -71").iloc[0]
        assert (np.isnan(void["elevation_m"]), "criteria_unknown" in flags(void)) == (True, True)


def test_the_least_area_is_of_the_land_that_the_kind_may_take(project):
    most = maps.layer(project, "farms.gpkg", [shapely.box(-72, -34, -70.63, -32)])
    keys = {"exclusions": [{"path": most, "kinds": "utility_pv"}], "criteria": {"min_area_km2": 50}}
    found = reasons(project.run(sites="grid", **keys))
    assert ((MIDDLE, "wind") in found, "min_area_km2" in found[MIDDLE, "pv"]) == (False, True)


def test_site_columns_of_distance_to_a_line_or_substation_are_priced(project):
    def capex(columns, **built):
        project.write("sites.csv", SITES | columns)
        return project.run(designs={"pv": PV}, infrastructure=built).ranking.sort_values("site_id")["capex"].tolist()

    both = {"line_distance_km": [2, 40, None], "Distancia a la subestación (km)": [9, 20, 30]}
    assert capex(both) == capex({"grid_distance_km": [2, 20, 30]}) != capex({})
    assert capex(both, connect_to="substation", route_factor=2) == capex({"grid_distance_km": [18, 40, 60]})
    assert "or the site column line_distance_km" in project.refusal(infrastructure={"connect_to": "line"})


def test_a_site_that_names_its_substation_takes_its_distance_and_headroom(project):
    points = [shapely.Point(-71, -33), shapely.Point(-70, -34)]
    with warnings.catch_warnings(action="ignore"):  # that the format cuts the column's name
        path = maps.layer(project, "stations.shp", points, name=["Norte", "Sur"], headroom_mw=[1.5, 100])
    keys = {"infrastructure": {"substations": path}, "designs": {"pv": PV | {"dc_ac_ratio": 1}}}
    project.write("sites.csv", SITES | {"latitude": [-33] * 3, "Subestación": ["SUR", "norte", None]})
    results = project.run(**keys)
    assert results.sites["grid_distance_km"][0] == pytest.approx(GEOD.inv(-71, -33, -70, -34)[2] / 1000)
    kw = results.table("supply_curve").set_index("site_id")["connectable_kw"]
    assert (kw["a"], kw["b"] + kw["c"]) == pytest.approx((1000, 1500))
    project.write("sites.csv", SITES | {"substation": ["Surr", None, None]})
    assert "Did you mean 'Sur'?" in project.refusal(**keys)


def test_no_feature_of_an_exclusion_is_lost_in_silence(project):
    squares = [shapely.box(-71.1, -33.1, -70.9, -32.9), shapely.box(-70.6, -33.6, -70.4, -33.4)]
    for shapes in (squares, [shapely.MultiPolygon(squares)]):
        text = (project.folder / maps.layer(project, "whole.geojson", shapes)).read_text()
        assert len(project.run(exclusions=["whole.geojson"]).rejected) == 2
        project.write("bad.geojson", re.sub(r"\[ -70\.\d+,", "[ null,", text, count=1))
        assert "positions can be read" in project.refusal(exclusions=["bad.geojson"])
    for top in ("```json", "// Parks"):
        project.write("typed.geojson", f"\n{top}\n{text}")
        assert "is not JSON from line 2, column 1" in project.refusal(exclusions=["typed.geojson"])
    lines = (f'{{"type": "Feature", "properties": {{}}, "geometry": {shapely.to_geojson(each)}}}\n' for each in squares)
    assert len(project.run(exclusions=[project.write("lines.geojson", "".join(lines))]).rejected) == 2
    cut = project.folder / maps.layer(project, "cut.shp", squares, use=["park", "reserve"])
    mistyped = [{"path": "cut.shp", "where": {"use": ["park", "reserv"]}}]
    assert "no feature has use reserv." in project.refusal(exclusions=mistyped)
    cut.write_bytes(cut.read_bytes()[:-30])
    assert "cut.shp is truncated" in project.refusal(exclusions=["cut.shp"])
