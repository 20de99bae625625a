"""Shipped resources, and writing a file so that a failure never harms what was there."""

import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def resource(*parts: str) -> Path:
    package = Path(__file__).parent
    checkout = package.parent / "pyproject.toml"
    return (package.parent if checkout.exists() else package).joinpath("resources", *parts)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a scratch file to write; it takes the place of `path` only once it is whole and on the disk."""
    target = path.resolve()
    scratch = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):
            shutil.copymode(target, scratch)
        scratch.replace(target)
    finally:
        with suppress(OSError):
            scratch.unlink()
    # The rename itself survives a power cut only when the folder is flushed too. Windows cannot open a folder.
    with suppress(OSError):
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def safe_name(text: str) -> str:
    """A user's title as a file name that Windows, macOS and Linux all accept."""
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", text).encode(errors="replace")[:150].decode(errors="ignore")
    name = name.strip(" .")
    return f"_{name}" if not name or _WINDOWS_DEVICES.match(name) else name
