"""What the program remembers between runs."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths
from PySide6.QtWidgets import QFileDialog, QWidget

from shrimpgui.files import safe_name
from shrimpgui.language.i18n import Label, T
from shrimpgui.ui.widgets.plain import ask

_MOST_RECENT = 8


def home() -> Path:
    """The folder for settings and logs. SHRIMPGUI_HOME moves it, for a portable install."""
    shared = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericConfigLocation)
    return Path(os.environ.get("SHRIMPGUI_HOME") or Path(shared, "ShrimpGUI"))


def store() -> QSettings:
    return QSettings(str(home() / "settings.ini"), QSettings.Format.IniFormat)


def recent() -> list[Path]:
    return [Path(line) for line in str(store().value("recent", "")).splitlines() if line]


def remember(path: Path, keep: bool = True) -> None:
    path = path.absolute()
    paths = [path] * keep + [other for other in recent() if other != path]
    store().setValue("recent", "\n".join(map(str, paths[:_MOST_RECENT])))


def _folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = Path(str(store().value("folder", documents)))
    return folder if folder.is_dir() else Path.home()


def _chosen(name: str) -> Path | None:
    if not name:
        return None
    store().setValue("folder", str(Path(name).parent))
    return Path(name)


def file_to_open(parent: QWidget, title: str, filters: str, name: str = "") -> Path | None:
    """`name` is the file to offer."""
    return _chosen(QFileDialog.getOpenFileName(parent, title, str(_folder() / Path(name).name), filters)[0])


def folder_to_fill(parent: QWidget, title: str) -> Path | None:
    return _chosen(QFileDialog.getExistingDirectory(parent, title, str(_folder())))


def file_to_save(parent: QWidget, title: str, name: str, kinds: dict[str, Label]) -> Path | None:
    """`kinds` maps each ending to its description. A name typed without one gets that of the chosen kind."""
    filters = {f"{text} (*{ending})": ending for ending, text in kinds.items()}
    start = _folder() / (safe_name(name) + (next(iter(kinds)) if len(kinds) == 1 else ""))
    typed, kind = QFileDialog.getSaveFileName(parent, title, str(start), ";;".join(filters))
    path = _chosen(typed)
    if path is None or path.suffix.lower() in kinds:
        return path
    path = path.with_name(path.name + filters.get(kind, next(iter(kinds))))
    choices: dict[str, Label] = {"cancel": T("Cancel"), "replace": T("Replace")}
    if path.exists() and ask(parent, T("“{name}” already exists. Replace it?", name=path.name), choices) != "replace":
        return None
    return path
