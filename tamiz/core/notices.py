"""Warnings and unused columns, reported from any depth to whoever is listening.

A reader calls `warn`, and needs no run. A run listens with `listening`. A function whose result is kept in the
process is wrapped in `remembered`, so that a later run hears what the first did. What is kept on disk is not replayed:
report while the study is planned, as `tamiz check` needs anyway. Work for another process is wrapped in `Overheard`.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache, wraps
from pathlib import Path
from typing import Any, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])
SHOWN_PER_TOPIC = 3
_ITS_PATH = "\0"


class Gravity(IntEnum):
    """Worst first."""

    DOUBTFUL = 0  # a result may be wrong
    CHANGED = 1  # a value was left out, filled, moved or cut
    UNUSED = 2  # something that was given changed nothing
    ADVICE = 3


@dataclass(frozen=True)
class Notice:
    message: str
    gravity: Gravity
    topic: str  # a plural that names its like, such as "unused keys"; empty where it has none


@dataclass
class Notices:
    """What was reported. Each change is one step on a dict or a set, so threads may share it."""

    heard: dict[Notice, None] = field(default_factory=dict)
    offered: dict[tuple[Path, str], str] = field(default_factory=dict)  # columns, with what to say if one stays unused
    used: set[tuple[Path, str]] = field(default_factory=set)
    used_by_name: set[str] = field(default_factory=set)  # by those who hold the site list, and not its path
    site_lists: set[Path] = field(default_factory=set)
    currencies: dict[str, str] = field(default_factory=dict)  # of the columns that were taken as the study's money
    excused: dict[str, set[str]] = field(default_factory=dict)  # warnings that are idle in one of these currencies
    own_currencies: set[str] = field(default_factory=set)

    def add(self, message: str, gravity: Gravity = Gravity.CHANGED, topic: str = "") -> None:
        self.heard[Notice(message, gravity, topic)] = None

    def offer(self, columns: Mapping[tuple[Path, str], str]) -> None:
        """A file may have two readers, and a warning that one of them offers stays."""
        for column, text in list(columns.items()):
            if text or column not in self.offered:
                self.offered[column] = text

    def include(self, other: "Notices") -> None:
        self.heard.update(other.heard)
        self.offer(other.offered)
        self.used.update(other.used)
        self.used_by_name.update(other.used_by_name)
        self.site_lists.update(other.site_lists)
        self.currencies.update(other.currencies)
        self.excused.update(other.excused)
        self.own_currencies.update(other.own_currencies)

    def stored(self, path: Path) -> dict[str, Any]:
        """What was said of one file, as JSON that holds for any copy of it."""

        def unnamed(text: str) -> str:
            return text.replace(str(path), _ITS_PATH)

        return {
            "heard": [(unnamed(each.message), each.gravity, each.topic) for each in self.heard],
            "offered": {column: unnamed(text) for (_, column), text in self.offered.items()},
            "used": [column for _, column in self.used],
        }

    @classmethod
    def from_stored(cls, stored: Mapping[str, Any], path: Path) -> "Notices":
        notices = cls(used={(path, column) for column in stored["used"]})
        for column, text in stored["offered"].items():
            notices.offered[path, column] = text.replace(_ITS_PATH, str(path))
        for message, gravity, topic in stored["heard"]:
            notices.add(message.replace(_ITS_PATH, str(path)), Gravity(gravity), topic)
        return notices

    def unused_columns(self) -> dict[Path, list[str]]:
        unused: dict[Path, list[str]] = {}
        for path, column in list(self.offered):
            if not self._is_used(path, column):
                unused.setdefault(path, []).append(column)
        return unused

    def _is_used(self, path: Path, column: str) -> bool:
        return (path, column) in self.used or (path in self.site_lists and column.casefold() in self.used_by_name)

    def ordered(self) -> list[Notice]:
        """Worst first, and each topic together."""
        missed = [text for column, text in list(self.offered.items()) if text and not self._is_used(*column)]
        notices = [*self.heard, *(Notice(text, Gravity.DOUBTFUL, "unread columns") for text in missed)]
        own = self.own_currencies or {"USD"}
        notices = [notice for notice in notices if not own <= self.excused.get(notice.message, set())]
        topics: dict[str, dict[str, Notice]] = {}
        for notice in sorted(notices, key=lambda notice: notice.gravity):
            topics.setdefault(notice.topic or notice.message, {}).setdefault(notice.message, notice)
        return [notice for alike in topics.values() for notice in alike.values()]

    def messages(self) -> list[str]:
        return [notice.message for notice in self.ordered()]

    def topics(self) -> dict[str, list[int]]:
        """The places in `messages` of each topic's warnings."""
        places: dict[str, list[int]] = {}
        for place, notice in enumerate(self.ordered()):
            if notice.topic:
                places.setdefault(notice.topic, []).append(place)
        return places


def brief(messages: Sequence[str], topics: Mapping[str, Sequence[int]]) -> list[str]:
    """For a screen: the first few of each topic, and a count of the others."""
    lines = dict(enumerate(messages))
    for topic, places in topics.items():
        others = places[SHOWN_PER_TOPIC:]
        if len(others) > 1:
            lines = {place: line for place, line in lines.items() if place not in others[1:]}
            lines[others[0]] = f"And {len(others)} more about {topic}. A run's run.json has all."
    return list(lines.values())


_listener: ContextVar[Notices | None] = ContextVar("notices", default=None)


@contextmanager
def listening(notices: Notices | None = None) -> Iterator[Notices]:
    """What the body reports goes to these notices alone. A new thread needs a copy of the context to be heard."""
    notices = Notices() if notices is None else notices
    token = _listener.set(notices)
    try:
        yield notices
    finally:
        _listener.reset(token)


def warn(message: str, gravity: Gravity = Gravity.CHANGED, topic: str = "") -> None:
    """`message` names the file or key, the cause and the fix. It is shown once, however often it is given."""
    _current().add(message, gravity, topic)


def offer_columns(path: Path, columns: Mapping[str, str]) -> None:
    """A file's columns, each with the warning that is due if nothing uses it, or with none."""
    _current().offer({(path, column): warning for column, warning in columns.items()})


def use_columns(path: Path, columns: Iterable[str]) -> None:
    _current().used.update([(path, column) for column in columns])


def quiet_columns(path: Path) -> list[str]:
    """Those of the file for which no warning is due."""
    return [column for (own, column), warning in list(_current().offered.items()) if own == path and not warning]


def is_named(path: Path, column: str) -> bool:
    """Whether a warning about the file already quotes this column."""
    said = (notice.message for notice in list(_current().heard))
    return any(str(path) in message and f"'{column}'" in message for message in said)


def is_accounted_for(path: Path, column: str) -> bool:
    """Whether it is used, or has its warning. Where nobody listens, nothing is known."""
    heard = _current()
    return (path, column) in heard.used or bool(heard.offered.get((path, column))) or is_named(path, column)


def excuse_in_currency(message: str, *currencies: str) -> None:
    """The warning is dropped if one of these proves to be the study's own currency."""
    _current().excused[message] = set(currencies)


def name_site_list(path: Path) -> None:
    _current().site_lists.add(path)


def use_site_columns(columns: Iterable[str]) -> None:
    _current().used_by_name.update([column.casefold() for column in columns])


def take_as_own_currency(where: str, currency: str) -> None:
    """For money that is read with no exchange. The plan refuses it if the study's currency is another."""
    _current().currencies[where] = currency


def repeat(notices: Notices) -> None:
    """Reports again what was heard before."""
    _current().include(notices)


@dataclass(frozen=True)
class Overheard:
    """Work that gives what it reported beside its result, so that both come back from a worker."""

    work: Callable[[Any], Any]

    def __call__(self, job: Any) -> tuple[Any, Notices]:
        with listening() as heard:
            return self.work(job), heard


def repeated(results: Iterable[tuple[Any, Notices]]) -> Iterator[Any]:
    """The results of `Overheard` work. What it reported is reported here."""
    for done, heard in results:
        repeat(heard)
        yield done


def remembered(most: int) -> Callable[[F], F]:
    """As `lru_cache(most)`, but each call reports what the first one did."""

    def decorate(function: F) -> F:
        @lru_cache(maxsize=most)
        def with_notices(*arguments: Hashable) -> tuple[Any, Notices]:
            with listening() as notices:
                return function(*arguments), notices

        @wraps(function)
        def call(*arguments: Hashable) -> Any:
            result, notices = with_notices(*arguments)
            repeat(notices)
            return result

        return cast(F, call)

    return decorate


def _current() -> Notices:
    return _listener.get() or Notices()
