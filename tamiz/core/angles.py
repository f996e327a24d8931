"""Arithmetic on longitudes, azimuths and other angles in degrees."""

from typing import Any


def within_180(degrees: Any) -> Any:
    """The same longitudes or angles, from -180 to under 180. It takes numbers, arrays and columns."""
    return (degrees + 180) % 360 - 180
