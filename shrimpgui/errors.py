"""The failures that are the user's to mend, as opposed to bugs."""

import errno
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from shrimpgui.files import replacing
from shrimpgui.language.i18n import Label, T


class InputError(Exception):
    """Bad input. `problems` maps the path of each parameter at fault ("" for none in particular) to the reason."""

    def __init__(self, text: Label, path: str = "", more: dict[str, Label] | None = None) -> None:
        super().__init__(text)
        self.text = text
        self.problems = {path: text, **(more or {})}

    def __str__(self) -> str:
        return "\n".join(f"{path}: {text}" if path else str(text) for path, text in self.problems.items())


class Cancelled(Exception):
    """Raised inside a long computation when it is no longer wanted."""


Progress = Callable[[float], None]
"""Told the share of the work that is done. It may raise Cancelled."""


@contextmanager
def file_trouble(path: Path, writing: bool = False) -> Iterator[None]:
    """Turn the operating system's refusals into messages that name the file and the cause."""
    try:
        yield
    except OSError as error:
        causes: dict[int | None, Label] = {
            errno.ENOSPC: T("the disk is full"),
            errno.ENOENT: T("there is no such file or folder"),
            errno.EISDIR: T("it is a folder"),
            errno.EROFS: T("the disk is read-only"),
            errno.EACCES: T("it is read-only, or open in another program"),
        }
        cause = causes.get(error.errno, error.strerror or str(error))
        if writing:
            text = T("Could not write “{path}”: {cause}. What was there is unchanged.", path=str(path), cause=cause)
            raise InputError(text) from None
        raise InputError(T("Could not read “{path}”: {cause}.", path=str(path), cause=cause)) from None


def write_file(path: Path, content: bytes) -> None:
    with file_trouble(path, writing=True), replacing(path) as scratch:
        scratch.write_bytes(content)
