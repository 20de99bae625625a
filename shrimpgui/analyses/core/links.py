"""Links as a scenario states them, and the whole steps that some of them hand on."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from shrimpgui.analyses.core.kinds import Kind, Linked
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.notices import Notice
from shrimpgui.results.result import Result

WHOLE = "result"
"""The key of a link to a whole step. Such a link gives its `Step` even when the step has failed."""
EVERY = "*"
"""In place of a scenario, a link to all that estimate mortality. It gives a `Step` for each."""
_ONLY_IN_A_PROJECT = T("This analysis gathers the results of a project, so it runs only in one.")


def link(source: str, key: str) -> dict[str, str]:
    """A parameter value that follows the result `key` of another scenario."""
    return {"link": source, "key": key}


def is_link(value: Any) -> bool:
    return isinstance(value, dict) and "link" in value


def weight_links(data_set: str) -> dict[str, Any]:
    return {"a": link(data_set, "a"), "b": link(data_set, "b"), "length_unit": "mm"}


def new_id() -> str:
    return "n" + secrets.token_hex(5)


def new_row(table: str, /, **cells: Any) -> dict[str, Any]:
    """The values, by path, that add a row to a table of inputs."""
    row = f"{table}.{new_id()}"
    return {row: True} | {f"{row}.{name}": cell for name, cell in cells.items()}


def row_paths(flat: Mapping[str, Any], table: str) -> list[str]:
    return [key for key, there in flat.items() if there is True and key.rpartition(".")[0] == table]


@dataclass(frozen=True)
class Step:
    id: str
    name: str
    analysis: str
    result: Result | None
    notices: tuple[Notice, ...] = ()
    """Its own warnings, and those that reach it, which have a `source`."""
    problems: tuple[Label, ...] = ()
    """Why it has no result. Empty if an earlier step stopped it."""
    inputs: Mapping[str, Any] = field(default_factory=dict)
    """Parameter JSON by path, with the links followed."""
    earlier: tuple["Step", ...] = ()
    """All the steps that it rests on, in the order that they run."""


@dataclass(frozen=True)
class StepLink(Linked):
    """A link to a step that runs one of these analyses."""

    export: str = WHOLE
    analyses: tuple[str, ...] = ()

    def read(self, value: Any) -> Step:
        if not isinstance(value, Step):
            raise InputError(_ONLY_IN_A_PROJECT)
        if value.analysis not in self.analyses:
            raise InputError(T("This is not a value of the right kind."))
        return value


class Gathered(Kind):
    """Every step that estimates mortality. It has no field in the form."""

    EVERYTHING: ClassVar = link(EVERY, "estimates")

    def read(self, value: Any) -> list[Step]:
        if not isinstance(value, list) or not all(isinstance(each, Step) for each in value):
            raise InputError(_ONLY_IN_A_PROJECT)
        return value
