"""ERA5 at a point, from Open-Meteo's historical weather service."""

import os

from tamiz.core.arrays import Floats
from tamiz.weather.download.grids import snap
from tamiz.weather.download.points import MINUTE_S, PointService
from tamiz.weather.download.request import Request
from tamiz.weather.download.secrets import secret
from tamiz.weather.download.waiting import Limit
from tamiz.weather.part import DAY_S, HOUR_S


class OpenMeteo(PointService):
    title = "Open-Meteo"
    address_variable, usual_address = "TAMIZ_OPEN_METEO_URL", "https://archive-api.open-meteo.com"
    dataset = "era5"  # The default changes model part-way through a record.
    hour_ending = ("shortwave_radiation", "direct_normal_irradiance", "diffuse_radiation")
    variables = (
        *hour_ending,
        *("temperature_2m", "surface_pressure", "wind_speed_10m", "wind_speed_100m", "wind_direction_100m"),
    )
    first_year, lag_days, preliminary_days = 1940, 6, 100
    limits = (Limit(600, MINUTE_S), Limit(5_000, HOUR_S), Limit(10_000, DAY_S), Limit(300_000, 30 * DAY_S))
    terms = "Open-Meteo's free service is for non-commercial use, with attribution."
    paid_address = "https://customer-archive-api.open-meteo.com"

    def default_address(self) -> str:
        return self.paid_address if self.credentials() else self.usual_address

    def credentials(self) -> dict[str, str]:
        key = secret(os.environ.get("OPEN_METEO_API_KEY", "").strip())
        return {"apikey": key} if key else {}

    def calls(self, request: Request) -> float:
        """As its server weighs a request: a fortnight of ten variables is one call, and none is less."""
        return max(max(request.days / 14, 1) * len(request.variables) / 10, 1)

    def cell(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        return snap(latitude, 0.25), snap(longitude, 0.25)

    def query(self, request: Request) -> tuple[str, dict[str, str | float]]:
        return "/v1/archive", {
            "latitude": request.area.north,
            "longitude": request.area.west,
            "start_date": request.first.isoformat(),
            "end_date": request.last.isoformat(),
            "hourly": ",".join(request.variables),
            "models": request.dataset,
            "wind_speed_unit": "ms",
            "timezone": "GMT",
            "cell_selection": "nearest",
            "elevation": "nan",  # Tamiz moves the air to each site's own elevation.
            "format": "csv",
        }
