"""The ways that data gets into a project: a file, the clipboard, or typing."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtWidgets import QApplication, QWidget

from shrimpgui.analyses.core.links import new_id
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError, write_file
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.model import Node
from shrimpgui.tables import editing
from shrimpgui.tables.data import Data, analysis_of
from shrimpgui.tables.files.grid import Mask
from shrimpgui.tables.files.templates import TEMPLATES, template, template_rows
from shrimpgui.tables.files.write import tab_separated
from shrimpgui.tables.importing.origin import Origin
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records
from shrimpgui.tables.versions.repeats import already_in
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import ask, explaining
from shrimpgui.ui.widgets.progress import showing_progress

if TYPE_CHECKING:
    from shrimpgui.ui.data.importing.attempt import Imported

_ENDINGS = "*.xlsx *.xlsm *.xlsb *.xls *.et *.ods *.csv *.tsv *.txt *.dat *.inp"


class DataCommands:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window, self._session = window, session

    def _file(self, title: str, name: str = "") -> Path | None:
        return settings.file_to_open(self._window, title, f"{tr('Tables')} ({_ENDINGS});;{tr('All files')} (*)", name)

    def origin(self, way: str, kind: str, headings: tuple[str, ...] = ()) -> Path | str | None:
        """`way` is file, paste or type. Typing starts from these headings."""
        if way == "file":
            return self._file(tr("Import data"))
        if way == "type":
            return tab_separated([headings or template_rows("animals" if kind == "lengths" else "periods")[0]])
        if not QApplication.clipboard().text().strip():
            raise InputError(T("Copy some cells in your spreadsheet first."))
        return QApplication.clipboard().text()

    def ask_way(self, question: Label) -> str | None:
        ways: dict[str, Label] = {
            "file": T("Open a file…"),
            "paste": T("Paste"),
            "type": T("Type it in"),
            "cancel": T("Cancel"),
        }
        way = ask(self._window, question, ways)
        return None if way == "cancel" else way

    def _read(self, origin: Path | str | Origin | None, kind: str, may_split: bool, title: str = "") -> list[Imported]:
        if origin is None:
            return []
        from shrimpgui.ui.data.importing.dialog import ImportDialog

        dialog = ImportDialog(self._window, origin, kind, may_split)
        if title:
            dialog.setWindowTitle(title)
        imported = dialog.imported if dialog.exec() else []
        dialog.deleteLater()
        return imported

    def _nodes(self, name: str, imported: list[Imported]) -> list[Node]:
        project = self._session.project
        for data, origin, species in imported:
            own = edits.unused_name(project, f"{species} ({name})" if species else name)
            project = project.with_nodes(Node(new_id(), own, analysis_of(data), data=data, origin=origin))
        return list(project.nodes[len(self._session.project.nodes) :])

    def _new_nodes(self, origin: Path | str | None, kind: str, may_split: bool) -> list[Node]:
        name = origin.stem if isinstance(origin, Path) else tr("Lengths") if kind == "lengths" else tr("Table")
        return self._nodes(name, self._read(origin, kind, may_split))

    def new_node(self, origin: Path | str | None, kind: str) -> Node | None:
        return next(iter(self._new_nodes(origin, kind, may_split=False)), None)

    def add(self, way: str, kind: str) -> None:
        with explaining(self._window):
            self.add_from(self.origin(way, kind), kind)

    def add_from(self, origin: Path | str | None, kind: str = "") -> None:
        """With no `kind`, a table of either kind comes in."""
        if nodes := self._new_nodes(origin, kind, may_split=True):
            self._session.edit(T("importing"), self._session.project.with_nodes(*nodes), [nodes[0].id])

    def change_columns(self, id: str) -> None:
        """Read the kept sheet again. If it then falls into species, the data set becomes the first of them."""
        owner = self._session.project.data_owner(id)
        if not owner or owner.origin is None or not self._may_replace(owner):
            return
        title = tr("Columns of “{name}”", name=owner.name)
        if not (imported := self._read(owner.origin, owner.analysis, may_split=True, title=title)):
            return
        before, (data, origin, species) = owner.origin.reading.species, imported[0]
        stem = owner.name[len(before) + 2 : -1] if before and owner.name.startswith(f"{before} (") else owner.name
        first, *others = self._nodes(stem, imported)
        name = owner.name if origin.reading.species == before or (not species and stem == owner.name) else first.name
        project = self._session.project.with_node(owner.id, name=name, data=data, origin=origin)
        self._session.edit(T("change of the columns"), project.with_nodes(*others))

    def _may_replace(self, owner: Node) -> bool:
        if owner.data.digest == owner.origin.digest:
            return True
        question = T(
            "“{name}” has changed since it was imported. Its columns are read again from the imported sheet, so "
            "applying them replaces your later edits and any rows that you added. Undo brings those back.",
            name=owner.name,
        )
        return ask(self._window, question, {"cancel": T("Cancel"), "go": T("Go on")}, warning=True) == "go"

    def refresh(self, id: str, path: Path | None = None) -> None:
        """Take in a newer copy of the data set's file."""
        owner = self._session.project.data_owner(id)
        if not owner or owner.origin is None:
            return
        title = tr("Refresh “{name}”", name=owner.name)
        if not (path := path or self._file(title, owner.origin.name)):
            return
        from shrimpgui.tables.importing.refreshing import reread
        from shrimpgui.tables.versions.merging import merged
        from shrimpgui.ui.data.importing.attempt import Imported
        from shrimpgui.ui.data.refresh_dialog import RefreshDialog

        read = None
        with showing_progress(self._window, tr("Reading the file…")) as progress:
            read = reread(owner.data, owner.origin, path, progress)
        if read is None:
            return
        imported = (
            [Imported(read.now, read.origin)] if read.now else self._read(read.origin, owner.analysis, False, title)
        )
        if not imported or not self._may_mix(owner, imported[0]):
            return
        merge = merged(read.before, owner.data, imported[0].data)
        mended = len(imported[0].origin.corrections)
        notices = [T("Cells that you corrected on import keep your values: {count}.", count=mended)] * bool(mended)
        if not (owner.origin.name or owner.origin.corrections) and len(merge.changed):
            notices.append(
                T("Anything that you typed over when importing this was not recorded, and shows as changed.")
            )
        dialog = RefreshDialog(self._window, owner.name, merge, len(owner.data), [*notices, *read.notices])
        if dialog.exec():
            project = self._session.project.with_node(owner.id, data=dialog.chosen(), origin=imported[0].origin)
            self._session.edit(T("refresh from the file"), project)
        dialog.deleteLater()

    def append(self, id: str) -> None:
        owner = self._session.project.data_owner(id)
        if not owner or owner.data is None or not (way := self.ask_way(T("Where are the rows to add?"))):
            return
        data = owner.data
        origin = self.origin(way, owner.analysis, data.headings if isinstance(data, Records) else ())
        if not (imported := self._read(origin, owner.analysis, may_split=False)):
            return
        more = imported[0].data
        grown = editing.appended(data, more)  # What cannot be added is refused before any question.
        if not self._may_mix(owner, imported[0]):
            return
        again = already_in(data, more)
        answer = self._ask_of_repeats(owner, again, origin) if again.any() else self._ask_of_dates(data, more)
        if answer == "refresh" and isinstance(origin, Path):
            self.refresh(id, origin)
        elif answer in ("new", "add"):
            grown = editing.appended(data, more.rows(np.flatnonzero(~again))) if answer == "new" else grown
            self._session.edit(T("change of the data"), self._session.project.with_node(owner.id, data=grown))

    def _ask_of_repeats(self, owner: Node, again: Mask, origin: Path | str | None) -> str | None:
        question = T(
            "{count} of these {total} rows are in “{name}” already. Adding them all would count those twice.",
            count=int(again.sum()),
            total=len(again),
            name=owner.name,
        )
        # A file that lacks much of the data set is no newer copy of it.
        is_copy = owner.origin and isinstance(origin, Path) and again.sum() > 0.8 * len(owner.data)
        choices: dict[str, Label] = {"refresh": T("Refresh from this file")} if is_copy else {}
        choices |= {} if again.all() else {"new": T("Add only the new rows")}
        return ask(self._window, question, choices | {"cancel": T("Cancel"), "add": T("Add all")}, warning=True)

    def _ask_of_dates(self, data: Data, more: Data) -> str | None:
        if isinstance(data, Lengths) and isinstance(more, Lengths) and set(more["date"]) & set(data["date"]):
            question = T("The data set already has a sample of the same date. Add these animals to it?")
            return ask(self._window, question, {"cancel": T("Cancel"), "add": T("Add")})
        return "add"

    def _may_mix(self, owner: Node, more: Imported) -> bool:
        old, new = owner.origin and owner.origin.species, more.origin.species
        if not old or not new or old.casefold() == new.casefold():
            return True
        question = T("The data set is of “{old}”, but the new rows are of “{new}”. Pool them?", old=old, new=new)
        return ask(self._window, question, {"cancel": T("Cancel"), "add": T("Add")}, warning=True) == "add"

    def save_template(self, name: str) -> None:
        """`name` is a layout, or an analysis of a small table."""
        title = TEMPLATES[name] if name in TEMPLATES else analysis(name).title
        if path := settings.file_to_save(self._window, tr("Save a template"), str(title), {".xlsx": T("Workbook")}):
            with explaining(self._window):
                write_file(path, template(template_rows(name) if name in TEMPLATES else analysis(name).template))
