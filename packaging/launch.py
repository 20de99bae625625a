"""Set up ShrimpGUI in .venv beside the source, then start it. Needs only Python.

python packaging/launch.py [ARGUMENTS]      run shrimpgui with these arguments
python packaging/launch.py --test [OPTIONS] run the tests, with these pytest options
python packaging/launch.py --install EXTRA  only install, with this extra from pyproject.toml
python packaging/launch.py --bundle         build a program that needs no Python, in dist
python packaging/launch.py --wheels PLATFORM PYTHON  collect the wheels for an offline install, in dist
"""

from __future__ import annotations

import ctypes
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)
# What Qt loads on Linux, and the Debian or Ubuntu package that has it.
LIBRARIES = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libxkbcommon.so.0": "libxkbcommon0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libcups.so.2": "libcups2",
}
FONTS = {"fonts-liberation": "Liberation*", "fonts-noto-cjk": "Noto*CJK*"}
# Only on Linux do the tests open their windows off the screen. Elsewhere they would take the keyboard from each other.
SIDE_BY_SIDE = ("--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal")


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def succeeds(*command: str | Path) -> bool:
    """Output goes to standard error, so that the program's own can be piped."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    return subprocess.run([str(part) for part in command], stdout=sys.stderr, env=environment).returncode == 0


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def as_administrator() -> list[str] | None:
    """How to run a command as root without asking for a password, if that is permitted."""
    if getattr(os, "geteuid", lambda: 1)() == 0:
        return []
    if shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None


def system_libraries(with_fonts: bool) -> None:
    missing = [library for library in LIBRARIES if not loads(library)]
    if not shutil.which("apt-get"):
        if missing:
            wanted = " ".join(f"'{library}()(64bit)'" for library in missing)
            say(f"Qt needs these libraries: {', '.join(missing)}. On Fedora, paste:\n  sudo dnf install {wanted}")
        return
    packages = [LIBRARIES[library] for library in missing]
    if with_fonts:
        packages += [name for name, files in FONTS.items() if not any(Path("/usr/share/fonts").rglob(files))]
    if not packages:
        return
    root = as_administrator()
    if root is not None:
        say(f"Installing system packages for Qt: {' '.join(packages)}")
        succeeds(*root, "apt-get", "update", "-qq")
        if succeeds(*root, "apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages):
            return
    say(f"Qt needs some system packages. Paste this line:\n  sudo apt-get install {' '.join(packages)}")


def mend_path_files() -> None:
    """An editable install notes the source folder in UTF-8, but Python before 3.13 reads that in the local code page.

    In a folder with a Chinese name it then cannot start, or cannot find the program. ASCII reads the same in all.
    """
    for pattern in ("Lib/site-packages/*shrimpgui*.pth", "lib/*/site-packages/*shrimpgui*.pth"):
        for path in ENVIRONMENT.glob(pattern):
            if not path.read_bytes().isascii():
                path.write_text(f"import os, sys; sys.path.append(os.fsdecode({os.fsencode(ROOT)!r}))\n", "ascii")


def install(extra: str) -> None:
    """Once for each extra and version of pyproject.toml, so that later starts need no network."""
    stamp = ENVIRONMENT / f"installed-{extra or 'program'}"
    digest = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    done = PYTHON.exists() and stamp.exists() and stamp.read_text() == digest
    if sys.platform.startswith("linux"):
        system_libraries(with_fonts=not done)
    mend_path_files()
    if done:
        return
    say(f"Installing ShrimpGUI into {ENVIRONMENT}")
    if not any(PYTHON.parent.glob("pip*")) and not succeeds(sys.executable, "-m", "venv", ENVIRONMENT):
        sys.exit("Could not create the environment. On Debian or Ubuntu, paste:\n  sudo apt-get install python3-venv")
    target = f"{ROOT}[{extra}]" if extra else ROOT
    if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", target):
        sys.exit("The install failed. The first start needs a network; docs/install.md tells how to do without.")
    mend_path_files()
    stamp.write_text(digest)


def for_qt(scratch: Path) -> dict[str, str]:
    """Qt on Linux takes every path as UTF-8, whatever the locale, and must find its plugins to open a window."""
    if not sys.platform.startswith("linux") or str(ROOT).isascii():
        return {}
    try:
        os.fsencode(ROOT).decode()
    except UnicodeDecodeError:
        # Qt cannot name this folder at all, and follows links before it opens a plugin: so it gets copies.
        for qt in ENVIRONMENT.glob("lib/*/site-packages/PySide6/Qt"):
            shutil.copytree(qt / "plugins", scratch / "plugins")
            (scratch / "lib").symlink_to(qt / "lib")
            return {"QT_PLUGIN_PATH": str(scratch / "plugins")}
    return {"PYTHONUTF8": "1"}


def run(*arguments: str, folder: Path | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        environment = {**os.environ, **for_qt(Path(scratch))}
        return subprocess.run([str(PYTHON), *arguments], cwd=folder, env=environment).returncode


def main(arguments: list[str]) -> int:
    if sys.version_info[:2] < OLDEST_PYTHON:
        sys.exit("ShrimpGUI needs Python {}.{} or later.".format(*OLDEST_PYTHON))
    if arguments[:1] == ["--install"]:
        install(",".join(arguments[1:]))
        return 0
    if arguments[:1] == ["--test"]:
        install("test")
        return run("-m", "pytest", *SIDE_BY_SIDE * sys.platform.startswith("linux"), *arguments[1:], folder=ROOT)
    for flag, extra in (("--bundle", "bundle"), ("--wheels", "")):
        if arguments[:1] == [flag]:
            install(extra)
            return run(str(ROOT / "packaging" / f"{flag[2:]}.py"), *arguments[1:])
    install("")
    return run("-m", "shrimpgui", *arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
