"""Rate limits, and the bound on waiting."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime

from tamiz.weather.download.request import OutOfPatience


class Clock:
    def today(self) -> date:
        return datetime.now(UTC).date()

    def now_s(self) -> float:
        return time.monotonic()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)


CLOCK = Clock()


@dataclass
class Patience:
    """The time that one request may still spend waiting."""

    left_s: float

    def wait(self, seconds: float, reason: str) -> None:
        if seconds > self.left_s:
            raise OutOfPatience(f"{reason.rstrip('.')}. Waiting longer would pass max_wait_minutes")
        self.left_s -= seconds
        CLOCK.sleep(seconds)


@dataclass(frozen=True)
class Limit:
    calls: float
    period_s: float


class Pace:
    """Keeps the calls of any span of time within each limit."""

    def __init__(self) -> None:
        self._made: list[tuple[float, float]] = []  # when, and how many calls it counted as

    def before(self, calls: float, limits: Sequence[Limit], patience: Patience) -> None:
        wait_s = max((self._free_at_s(limit, calls) - CLOCK.now_s() for limit in limits), default=0)
        if wait_s > 60:
            patience.wait(wait_s, f"The rate limit allows the next request in {wait_s / 3600:.1f} hours")
        elif wait_s > 0:
            CLOCK.sleep(wait_s)
        self._made.append((CLOCK.now_s(), calls))

    def _free_at_s(self, limit: Limit, calls: float) -> float:
        oldest_s = CLOCK.now_s() - limit.period_s
        for when_s, counted in reversed(self._made):
            calls += counted
            if calls > limit.calls or when_s <= oldest_s:
                return when_s + limit.period_s
        return oldest_s


def least_duration_s(calls: float, limits: Sequence[Limit]) -> float:
    """How long the limits alone make so many calls take."""
    return max((max(-(-calls // limit.calls) - 1, 0) * limit.period_s for limit in limits), default=0)
