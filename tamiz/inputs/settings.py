"""The base of every settings model: strict, immutable, with errors that say what to fix."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any, ClassVar, TypeVar, get_args

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from tamiz.core.errors import InputError, suggest
from tamiz.inputs.text import require_file
from tamiz.storage.keys import digest
from tamiz.storage.objects.addresses import is_address
from tamiz.storage.objects.inputs import local_input

UNKNOWN_KEY = object()  # stands for the value of a key that a model with open keys does not take


class Settings(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )
    # Keys that say one thing in different ways: a scenario that sets one drops the others.
    alternatives: ClassVar[tuple[frozenset[str], ...]] = ()
    # Alternatives that have a meaning together. Where a study gives them so, a scenario may set one alone.
    may_combine: ClassVar[tuple[frozenset[str], ...]] = ()

    @field_validator("*", mode="before")
    @classmethod
    def _truth_is_no_number(cls, value: object, info: ValidationInfo) -> object:
        if isinstance(value, bool) and not _takes_truth(cls.model_fields[info.field_name or ""].annotation):
            raise ValueError(f"{str(value).lower()} does not belong here. Give a value")
        return value

    @classmethod
    def all_fields(cls) -> Mapping[str, FieldInfo]:
        """Every key that it takes."""
        return cls.model_fields

    def model_post_init(self, context: Any, /) -> None:
        for keys in self.alternatives:
            given = sorted(key for key in keys & self.model_fields_set if getattr(self, key) is not None)
            if len(given) > 1 and frozenset(given) not in self.may_combine:
                raise ValueError(f"{' and '.join(given)} say the same thing. Give only one")


def _takes_truth(annotation: object) -> bool:
    return annotation is Any or "bool" in str(annotation)


S = TypeVar("S", bound=Settings)


@dataclass(frozen=True)
class Place:
    """Where a value was written: for messages, and for paths relative to that file."""

    file: Path
    keys: tuple[str, ...] = ()
    included: Mapping[str, Path] = field(default_factory=dict)  # top keys that have a file of their own

    def __truediv__(self, key: object) -> "Place":
        if not self.keys and key in self.included:
            return Place(self.included[str(key)])
        return replace(self, keys=(*self.keys, str(key)))

    def __str__(self) -> str:
        return f"{self.file}: {'.'.join(self.keys)}" if self.keys else str(self.file)


def locate(path: Path | str, info: ValidationInfo) -> Path:
    """`path`, taken from the folder of the file that names it."""
    return from_folder(path, (info.context or {}).get("folder", Path.cwd()))


def from_folder(path: Path | str, folder: Path) -> Path:
    """What is in an object store is fetched, and the path is then its copy's."""
    return local_input(path if is_address(path) else folder / Path(str(path).replace("\\", "/")).expanduser())


InputFile = Annotated[Path, AfterValidator(lambda path, info: require_file(locate(path, info)))]
Fraction = Annotated[float, Field(ge=0, lt=1)]
Share = Annotated[float, Field(ge=0, le=1)]
Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]


def validate(model: type[S], raw: object, place: Place) -> S:
    try:
        return model.model_validate(raw, context={"folder": place.file.parent})
    except ValidationError as error:
        raise InputError(*(_explain(model, detail, place) for detail in error.errors())) from None


def inner_models(annotation: object) -> Iterator[type[Settings]]:
    """The settings models that a field's type mentions."""
    if isinstance(annotation, type) and issubclass(annotation, Settings):
        yield annotation
    for argument in get_args(annotation):
        yield from inner_models(argument)


def field_model(model: type[Settings] | None, key: object) -> type[Settings] | None:
    """The model of the field `key`, if it has one."""
    info = model.all_fields().get(str(key)) if model else None
    return next(inner_models(info.annotation), None) if info else None


def homes_of(key: object, model: type[Settings]) -> list[str]:
    """The fields of `model` under which `key` may stand."""
    return [name for name in model.model_fields if (inner := field_model(model, name)) and key in inner.all_fields()]


def _explain(model: type[Settings], detail: ErrorDetails, place: Place) -> str:
    for key in detail["loc"]:
        place /= key
    value = detail["input"]
    match "extra_forbidden" if value is UNKNOWN_KEY else detail["type"]:
        case "extra_forbidden":
            if len(detail["loc"]) == 2 and len(homes := homes_of(detail["loc"][-1], model)) == 1:
                return f"{place}: unknown key. It belongs under '{homes[0]}'."
            for key in detail["loc"][:-1]:
                model = field_model(model, key) or model
            return f"{place}: unknown key. {suggest(detail['loc'][-1], model.all_fields())}"
        case "missing":
            return f"{place} is missing. Add it."
        case "value_error":
            return f"{place}: {str(detail['ctx']['error']).rstrip('.')}.".replace("?.", "?")
        case "model_type" | "dict_type":
            return f"{place} is {_brief(value)}, but should hold 'key: value' pairs."
    limit = detail.get("ctx", {})
    is_percent = limit.get("lt", limit.get("le", 2)) <= 1 and isinstance(value, int | float) and value >= 1
    hint = " Rates and losses are fractions: write 0.08 for 8 %." if is_percent or "%" in str(value) else ""
    rule = detail["msg"].removeprefix("Input ")
    return f"{place} is {_brief(value)}, but {rule[0].lower()}{rule[1:]}.{hint}"


def _brief(value: object) -> str:
    text = "empty" if value is None else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def fingerprint(value: object, hash_file: Callable[[Path], str]) -> str:
    """A hash of settings in which each file stands by its content, not its name."""

    def content(item: object) -> object:
        if isinstance(item, BaseModel):
            return [content(vars(item) | (item.model_extra or {})), sorted(item.model_fields_set)]
        if isinstance(item, Mapping):
            return {str(key): content(inner) for key, inner in item.items()}
        if isinstance(item, list | tuple):
            return [content(inner) for inner in item]
        return hash_file(item) if isinstance(item, Path) and item.is_file() else item

    return digest(content(value))
