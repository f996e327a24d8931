"""The base of the services that answer a plain GET with one point's CSV."""

import re
from abc import abstractmethod
from functools import cached_property
from pathlib import Path

import httpx
import numpy as np

from tamiz.core.arrays import Floats
from tamiz.core.version import __version__
from tamiz.inputs.remote import retry_after_s
from tamiz.weather.download.folder import Folder
from tamiz.weather.download.redirects import Reply, UnsafeRedirect, get_following, origin
from tamiz.weather.download.request import Area, Busy, Denied, Failure, Glitch, Request
from tamiz.weather.download.service import Service
from tamiz.weather.download.waiting import Patience
from tamiz.weather.part import DAY_S, HOUR_S, wrap_longitude

MINUTE_S = 60
TIMEOUT = httpx.Timeout(300, connect=20)


class PointService(Service):
    bytes_per_value = 7

    @abstractmethod
    def cell(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        """The point that stands for each site's cell."""

    @abstractmethod
    def query(self, request: Request) -> tuple[str, dict[str, str | float]]:
        """The path and the parameters."""

    def areas(self, latitude: Floats, longitude: Floats, folder: Folder) -> list[Area]:
        north, east = self.cell(latitude, longitude)
        points = np.unique(np.column_stack([north.clip(-90, 90), wrap_longitude(east)]).round(4) + 0.0, axis=0)
        return [Area(lat, lon, lat, lon) for lat, lon in points.tolist()]

    @cached_property
    def _client(self) -> httpx.Client:
        limits = httpx.Limits(max_keepalive_connections=0)  # So that nothing is left to close.
        return httpx.Client(timeout=TIMEOUT, limits=limits, headers={"User-Agent": f"tamiz/{__version__}"})

    def get(self, request: Request, target: Path, folder: Folder, patience: Patience) -> None:
        path, parameters = self.query(request.until(self.latest))
        credentials = self.credentials()
        try:
            url = httpx.URL(self.address + path, params=parameters | credentials)
            reply = get_following(self._client, url, credentials.values())
        except UnsafeRedirect as place:
            raise Denied(
                f"it redirects to {place}, which would get your key or is not encrypted. "
                f"If the service has moved there, set {self.address_variable} to it"
            ) from None
        except (httpx.HTTPError, httpx.InvalidURL) as error:
            raise Glitch(f"no whole reply came from {self.address} ({error or type(error).__name__})") from None
        if reply.response.status_code != httpx.codes.OK or reply.content.lstrip().startswith((b"{", b"<")):
            raise self._failure(reply, request)
        target.write_bytes(reply.content)

    def advice(self, request: Request) -> str:
        """What to add to the service's own words when it refuses a request."""
        return ""

    def _failure(self, reply: Reply, request: Request) -> Failure:
        response, status = reply.response, reply.response.status_code
        reason = f"HTTP {status}: {_reason(reply.content.decode(errors='replace')) or response.reason_phrase}"
        stated_s = retry_after_s(response.headers.get("Retry-After", ""))
        if status == httpx.codes.TOO_MANY_REQUESTS or re.search(r"request limit exceeded|queue.*full", reason, re.I):
            named_s = DAY_S if "daily" in reason.lower() else HOUR_S if "hourly" in reason.lower() else MINUTE_S
            return Busy(reason, stated_s or named_s)
        if status == httpx.codes.SERVICE_UNAVAILABLE and stated_s:
            return Busy(reason, stated_s)
        if reply.is_from_elsewhere:  # A link that has expired: asking the service again gives a new one.
            return Glitch(f"{reason}, from {origin(response.url)}, to which the service redirected")
        if status in (httpx.codes.UNAUTHORIZED, httpx.codes.FORBIDDEN):
            return Denied(f"{reason}. Check your key" if self.credentials() else reason)
        if response.is_client_error and status != httpx.codes.REQUEST_TIMEOUT:
            return Failure(f"{reason}. {self.advice(request)}".rstrip(". "))
        return Glitch(reason)


def _reason(body: str) -> str:
    """The words of an error, which may be JSON, HTML or plain text."""
    body = body[:20_000]
    stated = re.findall(r'"(?:reason|messages?|errors|msg|detail)"\s*:\s*\[?\s*"((?:[^"\\]|\\.)*)"', body)
    return " ".join((" ".join(stated) or re.sub(r"<[^<>]*>", " ", body)).split()).rstrip(".")
