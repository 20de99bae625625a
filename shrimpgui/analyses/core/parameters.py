"""Declaring an analysis's inputs. The form, the command line, the file and the report all derive from this."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, ClassVar, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator
from pydantic_core import PydanticUndefined

from shrimpgui.analyses.core.kinds import Date, Kind, Range
from shrimpgui.analyses.core.typed_dates import dates_in, day_without_year, first_from, full_date, placed
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.estimate import Estimated

REQUIRED: Any = PydanticUndefined
MOST_ROWS = 2000


@dataclass(frozen=True)
class Group(Kind):
    """Fields that belong together. With a default of None, the user switches the group on and off."""

    model: type["Parameters"]


@dataclass(frozen=True)
class Rows(Kind):
    """Any number of records, edited as a table."""

    model: type["Parameters"]


@dataclass(frozen=True)
class Spec:
    """`default` and `start` are JSON: what an omitted value means, and what a new scenario begins with.

    A field with `when` counts only while the sibling it names has one of the listed values.
    """

    kind: Kind
    label: Label
    help: Label
    default: Any
    start: Any
    when: tuple[str, tuple[Any, ...]] | None


def field(
    kind: Kind,
    label: Label,
    help: Label,
    default: Any = REQUIRED,
    start: Any = None,
    when: tuple[str, tuple[Any, ...]] | None = None,
    alias: str | None = None,
) -> Any:
    info: Any = Field(default=None if when and default is REQUIRED else default, alias=alias)
    info.metadata.append(Spec(kind, label, help, default, start, when))
    return info


class _Refusal(ValueError):
    """Carries an InputError through pydantic, which collects only ValueErrors."""


class Parameters(BaseModel):
    """Validated inputs, in mm, g and days."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, validate_default=True, defer_build=True, arbitrary_types_allowed=True
    )

    retired: ClassVar[tuple[str, ...]] = ()
    """Names that an earlier release took, and that are now passed over."""

    @classmethod
    @cache
    def specs(cls) -> dict[str, Spec]:
        """By the names used in JSON."""
        return {info.alias or name: info.metadata[-1] for name, info in cls.model_fields.items()}

    @classmethod
    def read(cls, given: Any) -> Self:
        if cls.retired and isinstance(given, dict):
            given = {name: value for name, value in given.items() if name not in cls.retired}
        try:
            return cls.model_validate(given).with_usual_doubt()
        except ValidationError as error:
            if (dated := _with_years(Group(cls), given, "", cache(lambda: dates_in(given)))) is not given:
                return cls.read(dated)
            problems = {".".join(map(str, fault["loc"])): _reason(fault) for fault in error.errors()}
            path = next(iter(problems))
            raise InputError(problems[path], path, problems) from None

    @classmethod
    def follow(cls, name: str, value: Any, siblings: dict[str, Any]) -> dict[str, Any]:
        """Other fields of this group that must change when the user sets `name` to `value`."""
        return {}

    @field_validator("*", mode="wrap")
    @classmethod
    def _read_field(cls, value: Any, nested: Callable[[Any], Any], info: ValidationInfo) -> Any:
        spec: Spec = cls.model_fields[str(info.field_name)].metadata[-1]
        try:
            if spec.when and info.data.get(spec.when[0]) not in spec.when[1]:
                value = None if spec.default is REQUIRED else spec.default
            elif value is None:
                if spec.default is REQUIRED:
                    raise InputError(T("Needs a value."))
                value = spec.default
            if isinstance(spec.kind, Rows) and isinstance(value, list) and len(value) > MOST_ROWS:
                raise InputError(T("Has more than {limit} rows.", limit=MOST_ROWS))
            if value is None:
                return None
            if isinstance(spec.kind, Group | Rows):
                return nested(value)
            read = spec.kind.read(value)
            if isinstance(read, Estimated) and read.estimate.source.basis == "typed" and read.estimate.draws is None:
                # By its field's name, so that an F and an M typed with one range are not taken for one thing.
                return Estimated.of(read.estimate.drawn(str(info.field_name)))
            return read
        except InputError as error:
            raise _Refusal(error.text) from None

    def with_numbers(self, numbers: Mapping[str, Any]) -> Self:
        """A copy with these numbers at their paths, unchecked. They may be arrays, of one number for each draw."""
        changed: Self = _with_numbers(self, {tuple(path.split(".")): number for path, number in numbers.items()})
        return changed

    def with_usual_doubt(self) -> Self:
        """With the doubt that an input has apart from its own range, as M has."""
        return self

    def need(self, prefix: str, *names: str) -> None:
        """Refuse unless these optional fields have values. `prefix` is the path of this group, with its dot."""
        for name in names:
            if getattr(self, name) is None:
                raise InputError(T("Needs a value."), prefix + name)


def parts(holder: Any) -> Iterator[tuple[str, Any, Any]]:
    """What a group, a list of rows or a bundle holds: each by its name in a path, and by its name in Python."""
    if isinstance(holder, Parameters):
        for name, attribute in zip(holder.specs(), type(holder).model_fields, strict=True):
            yield name, attribute, getattr(holder, attribute)
    elif isinstance(holder, dict | list):
        for at, part in holder.items() if isinstance(holder, dict) else enumerate(holder):
            yield str(at), at, part


def _with_numbers(holder: Any, numbers: dict[tuple[str, ...], Any]) -> Any:
    if () in numbers:
        return numbers[()]
    changes = {}
    for name, own, part in parts(holder):
        if within := {path[1:]: number for path, number in numbers.items() if path[0] == name}:
            changes[own] = _with_numbers(part, within)
    if isinstance(holder, list):
        return [changes.get(at, row) for at, row in enumerate(holder)]
    return holder | changes if isinstance(holder, dict) else holder.model_copy(update=changes)


def _with_years(kind: Kind, value: Any, path: str, dates: Callable[[], dict[str, date]]) -> Any:
    """`value` with a year for each date that lacks one and has neighbours. The same object if there is none."""
    if isinstance(kind, Date) and isinstance(value, str) and (day := day_without_year(value)):
        placed_day = placed(day, path, dates())
        return str(placed_day) if placed_day else value
    if isinstance(kind, Group) and isinstance(value, dict):
        for name, spec in kind.model.specs().items():
            dated = _with_years(spec.kind, value.get(name), f"{path}.{name}".lstrip("."), dates)
            if dated is not value.get(name):
                # One at a time, since it may be the neighbour that the next one needs.
                return value | {name: dated}
    if isinstance(kind, Rows) and isinstance(value, list):
        rows = [_with_years(Group(kind.model), row, f"{path}.{at}", dates) for at, row in enumerate(value)]
        return rows if any(new is not old for new, old in zip(rows, value, strict=True)) else value
    if isinstance(kind, Range) and isinstance(kind.end, Date) and isinstance(value, list) and len(value) == 2:
        if (low := _with_years(kind.end, value[0], path, dates)) is not value[0]:
            return [low, value[1]]
        if (start := full_date(low)) and (day := day_without_year(value[1])):
            return [low, str(first_from(day, start))]
    return value


def _reason(fault: Any) -> Label:
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, _Refusal):
        text: Label = cause.args[0]
        return text
    return {
        "missing": T("Needs a value."),
        "extra_forbidden": T("There is no parameter of this name."),
        "model_type": T("Must be a group of named values."),
        "list_type": T("Must be a list."),
    }.get(fault["type"], T("This is not a value of the right kind."))


def starter(model: type[Parameters]) -> dict[str, Any]:
    """The JSON that a new scenario or a new row begins with."""
    start: dict[str, Any] = {}
    for name, spec in model.specs().items():
        if spec.start is not None:
            start[name] = spec.start
        elif isinstance(spec.kind, Group) and spec.default is not None:
            start[name] = starter(spec.kind.model)
    return start
