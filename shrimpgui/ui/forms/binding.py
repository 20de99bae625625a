"""Between a form's fields and the selected node: what each shows, and what editing it does."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from shrimpgui.analyses.core.kinds import Date, FromTable, Kind, Linked, Quantity
from shrimpgui.analyses.core.links import is_link, link
from shrimpgui.analyses.core.parameters import Spec
from shrimpgui.analyses.core.typed_dates import Day, dates_in, day_without_year, placed
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.links import candidates, link_title, linkable
from shrimpgui.project.paths import leaves
from shrimpgui.project.showing.describe import rounded
from shrimpgui.quantities.estimate import as_typed
from shrimpgui.tables.records import Records
from shrimpgui.ui.forms.amounts import OfferedUnits, preferred
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.plain import explaining, menu_text

_MOST_OPTIONS = 500


@dataclass(frozen=True)
class FieldState:
    value: Any
    changed: bool
    link: Label | None
    problem: Label | None
    borrowed: Label | None
    """Where the value comes from, until the user confirms it."""


class Binding:
    """Valid for one version of the project; forms get a new one with each change."""

    def __init__(self, session: Session, id: str) -> None:
        self.session, self.id = session, id
        self.node = session.project[id]
        self.flat = session.evaluation.resolved(id)
        outcome = session.evaluation.outcome(id)
        self.problems = outcome.problems if outcome else {}
        self.stated = session.project.values(id)
        self.units = OfferedUnits(session.evaluation.wiring.units(id).length, session.project.time_unit)

    @cached_property
    def borrowed(self) -> dict[str, str]:
        """Only those that count: a group that is switched off has nothing to confirm."""
        marks = self.session.project.borrowed(self.id)
        counting = leaves(self.node.model, self.flat) if marks else ()
        return {leaf.path: marks[leaf.path] for leaf in counting if leaf.path in marks}

    def confirm(self, *paths: str) -> None:
        self.session.edit(T("confirming values"), edits.confirm(self.session.project, self.id, paths))

    def place(self, path: str, day: Day) -> date | None:
        counting = {leaf.path: leaf.value(self.flat) for leaf in leaves(self.node.model, self.flat)}
        return placed(day, path, dates_in(counting))

    def changed(self, path: str) -> bool:
        """Does this field, or anything in this group or table, differ from the parent?"""
        own = self.node.values if self.session.project.base(self.id) else ()
        return any(key == path or key.startswith(f"{path}.") for key in own)

    def state(self, path: str, kind: Kind) -> FieldState:
        stated, value = self.stated.get(path), self.flat.get(path)
        title = link_title(self.session.evaluation, stated) if stated and is_link(stated) else None
        if title and isinstance(kind, Linked):
            value = self.source_name(path)
        elif title and value is not None:
            value = rounded(value, preferred(kind, self.units) if isinstance(kind, Quantity) else "")
        elif isinstance(kind, Linked):
            value = None
        elif isinstance(kind, Date) and (day := day_without_year(value)):
            value = str(self.place(path, day) or value)
        source = T(self.borrowed[path]) if path in self.borrowed else None
        return FieldState(value, self.changed(path), title, self.problems.get(path), source)

    def options(self, path: str, kind: FromTable) -> list[str]:
        group, dot, _ = path.rpartition(".")
        table = self.flat.get(group + dot + kind.table)
        return kind.options(table)[:_MOST_OPTIONS] if isinstance(table, Records) else []

    def source_name(self, path: str) -> str | None:
        stated, project = self.session.project.values(self.id).get(path), self.session.project
        return project[stated["link"]].name if stated and is_link(stated) and stated["link"] in project else None

    def type_value(self, path: str, spec: Spec, value: Any) -> None:
        edited = edits.type_value(self.session.project, self.id, path, value)
        self.session.edit(T("change of {field}", field=spec.label), edited, run=path)

    def reset(self, parent: QWidget, path: str) -> None:
        with explaining(parent):
            self.session.edit(T("reset to parent"), edits.reset(self.session.project, self.id, path))

    def _set(self, parent: QWidget, path: str, value: Any) -> None:
        with explaining(parent):
            self.session.edit(T("change of a link"), edits.type_value(self.session.project, self.id, path, value))

    def menu(self, parent: QWidget, path: str, spec: Spec) -> QMenu:
        menu = QMenu(parent)
        menu.aboutToHide.connect(menu.deleteLater)
        if self.changed(path):
            menu.addAction(tr("Reset to parent"), partial(self.reset, parent, path))
        if path in self.borrowed:
            menu.addAction(tr("Confirm this value"), partial(self.confirm, path))
        if is_link(self.stated.get(path)):
            kept = None if isinstance(spec.kind, Linked) else as_typed(self.flat[path], 5)
            menu.addAction(tr("Remove the link"), partial(self._set, parent, path, kept))
        if not linkable(spec.kind):
            return menu
        menu.addSeparator()
        sources = list(candidates(self.session.evaluation, self.id, spec.kind))
        menu.addAction(
            tr("Link to a result of:") if sources else tr("No other scenario has a result to link")
        ).setEnabled(False)
        for node, offers in sources:
            holder = menu if isinstance(spec.kind, Linked) else menu.addMenu(menu_text(node.name))
            for key, title in offers:
                holder.addAction(menu_text(title or node.name), partial(self._set, parent, path, link(node.id, key)))
        return menu
