"""Translation. `tr` translates now; `T` waits until it is shown, so one result can be printed in any language."""

import gettext
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache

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

    def __str__(self) -> str:
        template = _catalogue(language()).gettext(self.message) if self.message else ""
        # Not str.format: a message read from a project file must not be able to reach into attributes.
        values = {
            name: show_number(value) if isinstance(value, float) else str(value) for name, value in self.arguments
        }
        return _PLACEHOLDER.sub(lambda found: _filled(found, values), template) if values else template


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


def tr(message: str, /, **arguments: Label | float) -> str:
    return str(T(message, **arguments))


def later(message: str, /) -> str:
    """The English itself, for a text that is stored in a file and translated when it is shown."""
    return message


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
