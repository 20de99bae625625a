"""Translation. `tr` translates now; `T` waits until it is shown, so one result can be printed in any language."""

import gettext
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from functools import cache, reduce
from typing import Self

from shrimpgui.files import resource
from shrimpgui.language.digits import show_number

LANGUAGES = {"en": "English", "zh": "简体中文"}
_PLACEHOLDER = re.compile(r"\{(\w+)\}( ?)")
_default = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    return _override.get() or _default


def set_language(code: str) -> None:
    global _default
    _default = code


@contextmanager
def using_language(code: str | None) -> Iterator[None]:
    """Translate into `code` on this thread only. None keeps the program's language."""
    token = _override.set(code or language())
    try:
        yield
    finally:
        _override.reset(token)


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    return gettext.translation("shrimpgui", resource("translations"), [code], fallback=True)


@dataclass(frozen=True)
class Text:
    """An English message and the values for its {placeholders}."""

    message: str
    arguments: tuple[tuple[str, "Text | str | float"], ...] = ()
    printed: "Text | str | None" = field(default=None, kw_only=True, compare=False)
    """What a report says in its place."""

    def on_paper(self, printed: "Text | str") -> Self:
        """With other words for a report, where there is nothing to tick or type. They take the same placeholders."""
        return replace(self, printed=printed)

    def filled(self, **arguments: "Text | str | float") -> Self:
        return replace(self, arguments=(*self.arguments, *arguments.items()))

    def __str__(self) -> str:
        template = _catalogue(language()).gettext(self.message) if self.message else ""
        # Not str.format: a message read from a project file must not be able to reach into attributes.
        values = {
            name: show_number(value) if isinstance(value, float) else str(value) for name, value in self.arguments
        }
        return _PLACEHOLDER.sub(lambda placeholder: _filled(placeholder, values), template) if values else template


def _filled(placeholder: re.Match[str], values: dict[str, str]) -> str:
    value = values.get(placeholder[1], placeholder[0].rstrip())
    return value if ends_spaced(value) else value + placeholder[2]


def ends_spaced(text: str) -> bool:
    """In Chinese a full-width bracket carries its own space, so the wording after it drops the one it starts with."""
    return text.endswith("）") and language() == "zh"


Label = Text | str
"""A translatable text, or a user's own words."""


def T(message: str, /, **arguments: Label | float) -> Text:
    return Text(message, tuple(arguments.items()))


class _Sentences(Text):
    """One sentence after another, of which a report may leave out either."""


_JOINED = T("{sentence} {next}")


def tr(message: str, /, **arguments: Label | float) -> str:
    return str(T(message, **arguments))


def later(message: str, /) -> str:
    """The English itself, for a text that is stored in a file and translated when it is shown."""
    return message


def at_window(text: Text) -> Text:
    """For a sentence that speaks to someone at the window. A report leaves it out."""
    return text.on_paper("")


def joined(*sentences: Label) -> Label:
    """The sentences that are not empty, as one text."""
    said = [sentence for sentence in sentences if sentence] or [""]
    return reduce(lambda first, second: _Sentences(_JOINED.message, (("sentence", first), ("next", second))), said)


def as_printed(label: Label) -> Label:
    """As it reads in a report."""
    if not isinstance(label, Text):
        return label
    if isinstance(label.printed, str):
        return label.printed
    arguments = tuple((name, _printed_argument(each)) for name, each in label.arguments)
    if isinstance(label, _Sentences):
        return joined(*(each for _, each in arguments if isinstance(each, Text | str)))
    return label.printed.filled(**dict(arguments)) if label.printed else replace(label, arguments=arguments)


def _printed_argument(argument: Label | float) -> Label | float:
    if isinstance(argument, Text):
        return as_printed(argument)
    return show_number(argument).replace("-", "−") if isinstance(argument, float) and argument < 0 else argument


def listed(items: Iterable[Label]) -> Label:
    """The items as one phrase, with the list separator of the language."""
    parts = list(items)
    if len(parts) < 2:
        return parts[0] if parts else ""
    half = len(parts) // 2
    return T("{first}, {rest}", first=listed(parts[:half]), rest=listed(parts[half:]))


def sentences(items: Iterable[Label]) -> str:
    return " ".join(map(str, items)).replace("。 ", "。")


def labelled(first: Label, second: Label) -> Label:
    """The two as "first: second", or whichever is not empty."""
    return T("{first}: {second}", first=first, second=second) if first and second else first or second
