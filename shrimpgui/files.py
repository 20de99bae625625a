"""Shipped resources, and writing a file so that a failure never harms what was there."""

import errno
import os
import re
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_SCRATCH = ".shrimpgui-part"
_WINDOWS_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def shipped_folder(name: str) -> Path:
    """A folder that lies beside the package in a checkout, and inside it once installed."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def resource(*parts: str) -> Path:
    return shipped_folder("resources").joinpath(*parts)


def stamp(path: Path) -> str:
    """Differs once the file has been written again. Empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns} {status.st_size}"


def is_read_only(path: Path) -> bool:
    try:
        return not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK))
    except OSError:
        return False


def _rename(scratch: Path, target: Path) -> None:
    """On Windows a virus scanner or an indexer often holds a new file for a moment."""
    for pause in (0.02, 0.1, 0.4):
        with suppress(PermissionError):
            scratch.replace(target)
            return
        time.sleep(pause)
    scratch.replace(target)


def _sweep(folder: Path) -> None:
    """Scratch files of writes that were killed."""
    with suppress(OSError):
        for path in folder.glob(f".*{_SCRATCH}"):
            if time.time() - path.stat().st_mtime > 3600:
                path.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a scratch file to write; it takes the place of `path` only once it is whole and on the disk."""
    target = path.resolve()
    if is_read_only(target):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    _sweep(target.parent)
    scratch = target.with_name(f".{secrets.token_hex(6)}{_SCRATCH}")
    try:
        scratch.touch(exist_ok=False)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        with suppress(OSError):
            shutil.copymode(target, scratch)
        _rename(scratch, target)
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
