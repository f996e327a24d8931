"""The National Solar Radiation Database, a year at a point."""

from datetime import date

from tamiz.core.arrays import Floats
from tamiz.weather.download import waiting
from tamiz.weather.download.grids import snap
from tamiz.weather.download.points import PointService
from tamiz.weather.download.request import Request
from tamiz.weather.download.secrets import from_environment
from tamiz.weather.download.waiting import Limit
from tamiz.weather.part import DAY_S, HOUR_S

# First year and cell size in degrees, from each dataset's page at developer.nlr.gov. Others are taken as the default.
NSRDB_DATASETS = {
    "nsrdb-GOES-conus-v4-0-0": (2018, 0.02),
    "nsrdb-GOES-full-disc-v4-0-0": (2018, 0.02),
    "nsrdb-polar-v4-0-0": (2013, 0.04),
}


class Nsrdb(PointService):
    title = "the NSRDB"
    address_variable, usual_address = "TAMIZ_NSRDB_URL", "https://developer.nlr.gov"
    dataset = "nsrdb-GOES-aggregated-v4-0-0"
    variables = ("ghi", "dni", "dhi", "air_temperature", "surface_pressure", "wind_speed")
    has_other_datasets = True
    first_year, lag_days, preliminary_days = 1998, 0, 0
    limits = (Limit(1, 1), Limit(1_000, HOUR_S), Limit(10_000, DAY_S))
    terms = "The NSRDB publishes a year some months after its end."

    def __init__(self, dataset: str | None = None) -> None:
        super().__init__(dataset)
        self.first_year, self.cell_deg = NSRDB_DATASETS.get(self.dataset, (self.first_year, 0.04))
        if dataset:
            self.title = f"the NSRDB's {dataset}"

    @property
    def latest(self) -> date:
        """It publishes whole years."""
        return date(waiting.CLOCK.today().year - 1, 12, 31)

    def credentials(self) -> dict[str, str]:
        return {
            "api_key": from_environment("NSRDB_API_KEY", "Set it to your key from developer.nlr.gov/signup."),
            "email": from_environment("NSRDB_EMAIL", "Set it to your e-mail address, which the NSRDB requires."),
        }

    def cell(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        return snap(latitude, self.cell_deg, 0.01), snap(longitude, self.cell_deg, 0.02)

    def advice(self, request: Request) -> str:
        if request.first.year < self.latest.year:
            return ""
        return f"{request.first.year} may not be published yet: try last_year: {request.first.year - 1}"

    def query(self, request: Request) -> tuple[str, dict[str, str | float]]:
        return f"/api/nsrdb/v2/solar/{request.dataset}-download.csv", {
            "wkt": f"POINT({request.area.west} {request.area.north})",
            "names": request.first.year,
            "attributes": ",".join(request.variables),
            "interval": 60,
            "utc": "true",
            "leap_day": "true",
        }
