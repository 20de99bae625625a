"""A whole step of an assessment, as a link hands it on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from shrimpgui.analyses.core.kinds import Linked
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.result import Notice, Result

WHOLE = "result"
"""The key of a link to a whole step. Such a link gives its `Step` even when the step has failed."""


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
            raise InputError(T("This analysis gathers the results of a project, so it runs only in one."))
        if value.analysis not in self.analyses:
            raise InputError(T("This is not a value of the right kind."))
        return value
