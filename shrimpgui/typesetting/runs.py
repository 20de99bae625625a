"""Text as runs of type. It is never markup, so a user's own words cannot be taken for commands."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

Script = Literal["", "sub", "super"]


@dataclass(frozen=True)
class Run:
    text: str
    italic: bool = False
    bold: bool = False
    script: Script = ""


Rich = tuple[Run, ...]


def joined(runs: Iterable[Run]) -> Rich:
    """Neighbours of one style become one run, and empty runs go."""
    kept: list[Run] = []
    for run in runs:
        if kept and (kept[-1].italic, kept[-1].bold, kept[-1].script) == (run.italic, run.bold, run.script):
            kept[-1] = replace(run, text=kept[-1].text + run.text)
        elif run.text:
            kept.append(run)
    return tuple(kept)
