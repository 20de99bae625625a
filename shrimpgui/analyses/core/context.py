"""What an analysis is given beside its parameters."""

from collections.abc import Callable
from dataclasses import dataclass

from shrimpgui.errors import Progress
from shrimpgui.results.result import Result
from shrimpgui.tables.data import Data


@dataclass(frozen=True)
class Context:
    """Call `progress` with the share done at least ten times a second: it is where cancelling takes effect."""

    progress: Progress = lambda done: None
    data: Data | None = None
    """What a data set holds. Other analyses get their data by link."""
    limits: bool = True
    """False when only the numbers themselves are wanted, so that slow limits can be left out."""
    show_central: Callable[[Result], None] = lambda result: None
    """Call it with the cards and figures before working out slow limits, and the window shows them at once."""
