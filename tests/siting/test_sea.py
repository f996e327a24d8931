import numpy as np
import pandas as pd

from tamiz.siting.sea import is_at_sea, sites_at_sea

from support import weather
from support.project import WIND, flags

AT_SEA = {
    "off New Jersey": (39.48, -73.59),
    "Horns Rev, 14 km out": (55.49, 7.84),
    "the Caspian": (41.5, 50.8),
    "beside the date line": (-30, 179.99),
    "off Chile, east of Greenwich": (-33.0, 287.0),
}
ON_LAND = {
    "Lesotho, within South Africa": (-29.5, 28.2),
    "San Cristóbal, Galápagos": (-0.89, -89.49),
    "Valparaíso's port": (-33.035, -71.625),
    "Ålesund, on islands that the outlines lack": (62.47569, 6.18822),
    "Kristiansund, likewise": (63.11681, 7.74639),
    "Lake Titicaca": (-15.8, -69.4),
    "Chukotka, past the date line": (66.5, -176),
    "the border of Canada": (49.0, -110),
}


def test_known_places():
    latitude, longitude = np.array([*AT_SEA.values(), *ON_LAND.values()], float).T
    found = dict(zip(AT_SEA | ON_LAND, is_at_sea(latitude, longitude), strict=True))
    assert {name for name, at_sea in found.items() if at_sea} == set(AT_SEA)


def test_an_elevation_puts_a_site_on_an_island_that_the_outlines_lack():
    chincha = pd.DataFrame({"latitude": -13.63, "longitude": -76.39, "elevation_m": [np.nan, 0, 50]})
    assert sites_at_sea(chincha).tolist() == [True, True, False]


def test_the_sea_covers_71_percent_of_the_earth():
    random = np.random.default_rng(0)
    latitude = np.degrees(np.arcsin(random.uniform(-1, 1, 1500)))
    assert abs(is_at_sea(latitude, random.uniform(-180, 180, 1500)).mean() - 0.71) < 0.035  # three standard errors


def test_metered_plants_are_on_land(real_data):
    for name in ("us_pv_plants", "denmark_turbines"):
        plants = pd.read_csv(real_data / "metered" / f"{name}.csv")
        assert not is_at_sea(plants["latitude"].to_numpy(), plants["longitude"].to_numpy()).any()


def test_a_site_at_sea_is_flagged_and_warned_of_until_it_has_its_own_price(project):
    project.write("coast.nc", weather.grid().assign_coords(longitude=lambda grid: grid.longitude - 1))
    sites = {"site_id": ["sea", "land"], "latitude": [-33.0, -33.25], "longitude": [-72.0, -71.5]}
    keys = {
        "weather": [{"path": "coast.nc", "time_label": "start"}],
        "sites": project.write("coast.csv", sites),
        "designs": {"wind": WIND},
    }
    results = project.run(**keys)
    assert {row["site_id"] for _, row in results.ranking.iterrows() if "site_at_sea" in flags(row)} == {"sea"}
    assert any("at sea" in warning for warning in results.record["warnings"])
    own = project.run(**keys, prices={"wind": {"capex_per_kw": 3000}})
    assert not any("at sea" in warning for warning in own.record["warnings"])
