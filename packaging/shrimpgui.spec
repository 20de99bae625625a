# PyInstaller's recipe. packaging/bundle.py runs it, after drawing the icons.
import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports

from shrimpgui import __version__

ROOT = Path(SPECPATH).parent
ICON = str(ROOT / "build" / ("shrimpgui.icns" if sys.platform == "darwin" else "shrimpgui.ico"))
UNUSED_PACKAGES = """tkinter readline unittest.test pytest hypothesis mypy babel setuptools pkg_resources pygments PIL matplotlib
OpenGL pyqtgraph.opengl pyqtgraph.examples PySide6.QtNetwork PySide6.QtQml PySide6.QtQuick PySide6.QtDBus rich
lxml.objectify lxml.html scipy.stats scipy.ndimage scipy.integrate pydoc_data""".split()
UNUSED_FILES = re.compile(
    r"translations/(?!qtbase_zh_CN)\w+\.qm|Qt6(Qml|Quick|Pdf|Virtual|Egl)|opengl32sw|libqgtk3"
    r"|plugins/(egldeviceintegrations|generic|tls|networkinformation)/|libq(eglfs|linuxfb|minimal|vnc|vkkhr)"
)
# Each belongs to the computer's own graphics drivers or font set-up, which a foreign copy can break.
OF_THE_COMPUTER = re.compile(r"lib(stdc\+\+|gcc_s|gbm|fontconfig|freetype)\.so")

# Analyses and examples are imported by name.
modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in (ROOT / "shrimpgui").rglob("*.py")]
contents = Analysis(
    [str(ROOT / "shrimpgui" / "__main__.py")],
    pathex=[str(ROOT)],
    datas=[(str(ROOT / name), f"shrimpgui/{name}") for name in ("resources", "docs")],
    hiddenimports=[name.removesuffix(".__init__") for name in modules if not name.endswith("__main__")],
    excludes=UNUSED_PACKAGES,
)
files = [
    entry
    for entry in contents.binaries + contents.datas
    if not UNUSED_FILES.search(Path(entry[0]).as_posix()) and not OF_THE_COMPUTER.match(entry[0])
]
if sys.platform == "linux":
    # Leave out the system libraries that only the dropped plugins need.
    system = {name for name, source, _ in files if source.startswith(("/lib", "/usr/lib")) and name.startswith("lib")}
    kept = [source for name, source, kind in files if name not in system and kind in ("BINARY", "EXTENSION")]
    needed = {Path(name).name for source in kept for name, _ in get_imports(source)}
    files = [entry for entry in files if entry[0] not in system - needed or "python" in entry[0]]
archive = PYZ(contents.pure)
# A Windows program has a console always or never, so there are two.
consoles = {"ShrimpGUI": False, "shrimpgui-cli": True} if sys.platform == "win32" else {"shrimpgui": sys.platform == "linux"}
programs = [
    EXE(archive, contents.scripts, exclude_binaries=True, name=name, console=console, icon=None if sys.platform == "linux" else ICON)
    for name, console in consoles.items()
]
folder = COLLECT(*programs, files, name="ShrimpGUI")
if sys.platform == "darwin":
    kind = {"CFBundleTypeName": "ShrimpGUI project", "CFBundleTypeExtensions": ["shrimp"], "CFBundleTypeRole": "Editor"}
    BUNDLE(folder, name="ShrimpGUI.app", icon=ICON, version=__version__, info_plist={"CFBundleDocumentTypes": [kind]})
(ROOT / "build" / "sources.txt").write_text("\n".join(str(entry[1]) for entry in [*files, *contents.pure]), "utf-8")
