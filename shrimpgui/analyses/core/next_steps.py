"""The buttons above a form that build on its scenario. An analysis declares them, and the window carries them out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from shrimpgui.analyses.core.parameters import Parameters
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.result import Result


class Desk(Protocol):
    """The selected scenario, `id`, and what can be asked and done from it. Cancelling a question ends the step."""

    @property
    def id(self) -> str: ...

    def result(self, id: str = "") -> Result:
        """This scenario's, or another's. One that is not up to date is refused."""

    def given(self) -> dict[str, Any]:
        """Its parameters' JSON, with the links followed."""

    def values(self, id: str) -> Mapping[str, Any]:
        """A scenario's values as stated, by path."""

    def pick(self, kind: str, question: Label, ticks: Mapping[str, Label] | None = None) -> tuple[str, list[str]]:
        """Ask for a scenario of this analysis, and for some of the `ticks`."""

    def ask(self, model: type[Parameters]) -> dict[str, Any]: ...

    def change(self, id: str, values: Mapping[str, Any]) -> None: ...

    def add(self, kind: str, sharing: tuple[str, ...] = ()) -> None:
        """A new analysis that builds on this scenario, or that stands beside it and shares these of its inputs."""

    def add_beside(self, kind: str, given: Mapping[str, Any], name: Label = "") -> None: ...

    def add_variants(self, of: str, variants: Mapping[str, Mapping[str, Any]], *, compare: bool = False) -> None:
        """Children of a scenario, each with its name and its values."""

    def click(self, key: str) -> None:
        """As if this point of a figure were clicked."""

    def command(self, name: str) -> None:
        """One of the window's own commands."""


@dataclass(frozen=True)
class NextStep:
    title: Label
    act: Callable[[Desk], None]
    adds: str = ""
    """The analysis that it adds, whose title stands in for an empty one."""
    needs_file: bool = False
    """It is offered only beside data that were read from a file."""


def then(kind: str, title: Label = "", sharing: tuple[str, ...] = ()) -> NextStep:
    return NextStep(title, lambda desk: desk.add(kind, sharing), adds=kind)


def command(title: Label, name: str, *, needs_file: bool = False) -> NextStep:
    return NextStep(title, lambda desk: desk.command(name), needs_file=needs_file)


USE_ESTIMATE = command(T("Link an estimate…"), "use_estimate")
REFRESH = command(T("Refresh from file…"), "refresh", needs_file=True)
