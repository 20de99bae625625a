"""Warnings. Each is declared once, as a `Caveat`, and a result holds the `Notice` that it gave."""

from dataclasses import KW_ONLY, dataclass, replace
from enum import IntEnum
from fnmatch import fnmatchcase

from shrimpgui.language.i18n import Label, Text, joined

Reach = bool | tuple[str, ...]
"""What a warning undermines: all of its result, none of it, or the values and exports that match these patterns."""


class Severity(IntEnum):
    REMARK = 0
    """It explains a result, and takes nothing from it."""
    CAUTION = 1
    UNRELIABLE = 2
    """The verdict puts no figure forward, but later steps go on unmarked."""
    UNDERMINES = 3
    """What it reaches is marked as in doubt, and so is whatever links to that."""
    BARS_ADVICE = 4
    """As before, and no advice is given from it."""
    UNDETERMINED = 5
    """As before, and the number is only a guess, from which later steps compute no advice."""


@dataclass(frozen=True)
class Notice:
    code: str
    text: Label
    severity: Severity = Severity.CAUTION
    reach: Reach = True
    cause: Label = ""
    source: str = ""
    """The id of the linked step that it comes from, if it is not the result's own."""
    late: bool = False
    """It was raised after the analysis had written its verdict, which so knows nothing of it."""

    @property
    def grave(self) -> bool:
        return self.severity >= Severity.UNDERMINES and bool(self.reach)

    @property
    def bars_advice(self) -> bool:
        return self.severity >= Severity.BARS_ADVICE and bool(self.reach)

    def touches(self, key: str) -> bool:
        """Whether it undermines this value or export."""
        patterns = ("*",) if isinstance(self.reach, bool) else self.reach
        return self.grave and any(fnmatchcase(key, pattern) for pattern in patterns)


@dataclass(frozen=True)
class Caveat:
    """`text` says what is wrong, and `remedy` what would help. Both may have placeholders."""

    code: str
    """Public, like the name of a result."""
    severity: Severity
    text: Text
    remedy: Text | None = None
    _: KW_ONLY
    cause: Label = ""
    """The same in a few words, for a verdict that gives no figure."""
    reach: Reach = True

    def worded(self, text: Text, remedy: Text | None = None, *, cause: Label = "") -> "Caveat":
        """The same warning, as another method or another case must say it."""
        return replace(self, text=text, remedy=remedy, cause=cause or self.cause)

    def __call__(self, reach: Reach | None = None, **arguments: Label | float) -> Notice:
        """A `reach` of False is for a case too mild to undermine anything."""
        said = joined(*(part.filled(**arguments) for part in (self.text, self.remedy) if part))
        return Notice(self.code, said, self.severity, self.reach if reach is None else reach, self.cause)
