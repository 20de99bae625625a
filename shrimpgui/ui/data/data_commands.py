"""The ways that data gets into a project: a file, the clipboard, or typing."""

from pathlib import Path

from PySide6.QtWidgets import QApplication, QWidget

from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.errors import InputError, write_file
from shrimpgui.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.model import Node, new_id
from shrimpgui.tables import editing
from shrimpgui.tables.files.templates import TEMPLATES, template, template_of, template_rows
from shrimpgui.tables.files.write import tab_separated
from shrimpgui.tables.importing.origin import Origin
from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records
from shrimpgui.ui.data.importing.attempt import Imported
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import ask, explaining

_ENDINGS = "*.xlsx *.xlsm *.xlsb *.xls *.et *.ods *.csv *.tsv *.txt *.dat *.inp"


class DataCommands:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window, self._session = window, session

    def origin(self, way: str, kind: str, headings: tuple[str, ...] = ()) -> Path | str | None:
        """`way` is file, paste or type. Typing starts from these headings."""
        if way == "file":
            return settings.file_to_open(
                self._window, tr("Import data"), f"{tr('Tables')} ({_ENDINGS});;{tr('All files')} (*)"
            )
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

    def _nodes(self, name: str, kind: str, imported: list[Imported]) -> list[Node]:
        project = self._session.project
        for data, origin, species in imported:
            own = edits.unused_name(project, f"{species} ({name})" if species else name)
            project = project.with_nodes(Node(new_id(), own, kind, data=data, origin=origin))
        return list(project.nodes[len(self._session.project.nodes) :])

    def _new_nodes(self, origin: Path | str | None, kind: str, may_split: bool) -> list[Node]:
        name = origin.stem if isinstance(origin, Path) else tr("Lengths") if kind == "lengths" else tr("Table")
        return self._nodes(name, kind, self._read(origin, kind, may_split))

    def new_node(self, origin: Path | str | None, kind: str) -> Node | None:
        return next(iter(self._new_nodes(origin, kind, may_split=False)), None)

    def add(self, way: str, kind: str) -> None:
        with explaining(self._window):
            self.add_from(self.origin(way, kind), kind)

    def add_from(self, origin: Path | str | None, kind: str) -> None:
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
        first, *others = self._nodes(stem, owner.analysis, imported)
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

    def add_file(self, path: Path) -> None:
        """For a dropped file, which may be of either kind."""
        kinds: dict[str, Label] = {"lengths": T("Lengths"), "table": T("A table by period"), "cancel": T("Cancel")}
        if (kind := ask(self._window, T("What does “{name}” hold?", name=path.name), kinds)) in ("lengths", "table"):
            self.add_from(path, kind)

    def append(self, id: str) -> None:
        owner = self._session.project.data_owner(id)
        if not owner or owner.data is None or not (way := self.ask_way(T("Where are the rows to add?"))):
            return
        data = owner.data
        origin = self.origin(way, owner.analysis, data.headings if isinstance(data, Records) else ())
        if not (imported := self._read(origin, owner.analysis, may_split=False)):
            return
        more = imported[0].data
        if not self._may_mix(owner, imported[0]):
            return
        if isinstance(data, Lengths) and isinstance(more, Lengths) and set(more["date"]) & set(data["date"]):
            question = T("The data set already has a sample of the same date. Add these animals to it?")
            if ask(self._window, question, {"cancel": T("Cancel"), "add": T("Add")}) != "add":
                return
        self._session.edit(
            T("change of the data"), self._session.project.with_node(owner.id, data=editing.appended(data, more))
        )

    def _may_mix(self, owner: Node, more: Imported) -> bool:
        old, new = owner.origin and owner.origin.species, more.origin.species
        if not old or not new or old.casefold() == new.casefold():
            return True
        question = T("The data set is of “{old}”, but the new rows are of “{new}”. Pool them?", old=old, new=new)
        return ask(self._window, question, {"cancel": T("Cancel"), "add": T("Add")}, warning=True) == "add"

    def save_template(self, name: str) -> None:
        """`name` is a layout, or an analysis of a small table."""
        title = TEMPLATES[name] if name in TEMPLATES else ANALYSES[name].title
        if path := settings.file_to_save(self._window, tr("Save a template"), str(title), {".xlsx": T("Workbook")}):
            with explaining(self._window):
                write_file(path, template(name) if name in TEMPLATES else template_of(analysis(name).template))
