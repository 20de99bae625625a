"""The scenario tree."""

from collections.abc import Iterable

from PySide6.QtCore import QEvent, QItemSelectionModel, QSignalBlocker, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QAbstractItemView, QTreeWidget, QTreeWidgetItem

from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.model import Node
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.cell_typing import CellTyping
from shrimpgui.ui.widgets.plain import complain, explaining, tip

_ID = Qt.ItemDataRole.UserRole
_AMBER = "#b45f00", "#ffc24d"
"""On a light ground, and on a dark one."""
_MOST_REASONS = 3


class ScenarioTree(QTreeWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.items_by_id: dict[str, QTreeWidgetItem] = {}
        self._shape: list[tuple[str, str | None]] = []
        self._linking: list[Node] = []
        self._states: dict[str, tuple[str, str]] = {}
        self.setAccessibleName(tr("Scenarios"))
        self.setItemDelegate(CellTyping(self))
        self.setHeaderHidden(True)
        self.setIndentation(12)
        self.setUniformRowHeights(True)
        self.setMinimumWidth(150)
        self.setStyleSheet("QTreeView::item { padding: 3px 0; }")
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setDragDropMode(QAbstractItemView.DragDropMode.InternalMove)
        self.setExpandsOnDoubleClick(False)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.itemSelectionChanged.connect(self._picked)
        self.itemChanged.connect(self._renamed)
        session.changed.connect(self._follow)
        session.runner.finished.connect(self._finished)

    def _finished(self, fingerprint: str) -> None:
        """A result can change the mark of its own scenario, and of those that have links."""
        with QSignalBlocker(self):
            self._mark([*self._session.evaluation.by_fingerprint.get(fingerprint, ()), *self._linking])

    def _follow(self) -> None:
        with QSignalBlocker(self):
            project = self._session.project
            self._linking = [node for node in project.nodes if project.links(node.id)]
            self._rebuild()
            self._mark(project.nodes)
            self._select()

    def _rebuild(self) -> None:
        shape = [(node.id, node.parent) for node in self._session.project.walk()]
        if shape == self._shape:
            return
        folded = {id for id, item in self.items_by_id.items() if item.childCount() and not item.isExpanded()}
        scrolled = self.verticalScrollBar().value()
        self._shape, self._states, self.items_by_id = shape, {}, {}
        self.clear()
        for id, parent in shape:
            item = self.items_by_id[id] = QTreeWidgetItem(
                self.items_by_id[parent] if parent else self.invisibleRootItem()
            )
            item.setData(0, _ID, id)
            item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
            item.setExpanded(id not in folded)
        self.verticalScrollBar().setValue(scrolled)

    def _mark(self, nodes: Iterable[Node]) -> None:
        colours = {"problem": look.colour("problem"), "doubt": _AMBER[look.is_dark()]}
        for node in nodes:
            icon, reasons = self._state(node)
            state = icon, "\n".join([node.name, *map(str, reasons[:_MOST_REASONS])])
            if self._states.get(node.id) != state:
                self._states[node.id] = state
                item = self.items_by_id[node.id]
                item.setText(0, node.name)
                item.setToolTip(0, tip(state[1]))
                item.setData(0, Qt.ItemDataRole.AccessibleDescriptionRole, state[1] if reasons else "")
                item.setIcon(0, look.icon(icon, colours.get(icon)))

    def _state(self, node: Node) -> tuple[str, list[Label]]:
        """The node's icon, and the reasons for it."""
        evaluation = self._session.evaluation
        if evaluation.is_stale(node.id):
            return "waiting", []
        if problems := evaluation.problems(node.id):
            return "problem", problems
        if doubts := [evaluation.attributed(notice) for notice in evaluation.notices(node.id) if notice.grave]:
            return "doubt", doubts
        return "data" if node.declared.holds else "scenario", []

    def _selected(self) -> list[str]:
        return [item.data(0, _ID) for item in self.selectedItems()]

    def _select(self) -> None:
        wanted = self._session.selection
        if set(wanted) != set(self._selected()):
            self.clearSelection()
            for id in wanted:
                self.items_by_id[id].setSelected(True)
            if wanted:
                self.setCurrentItem(self.items_by_id[wanted[0]], 0, QItemSelectionModel.SelectionFlag.NoUpdate)
                self.scrollToItem(self.items_by_id[wanted[0]])

    def _picked(self) -> None:
        # What was picked first stays first: it is the base of a comparison.
        chosen = set(self._selected())
        ordered = dict.fromkeys([*self._session.selection, *self.items_by_id])
        self._session.select(*(id for id in ordered if id in chosen))

    def _renamed(self, item: QTreeWidgetItem) -> None:
        id, name = item.data(0, _ID), item.text(0).strip()
        self._states.pop(id, None)
        if name:
            self._session.edit(T("renaming"), self._session.project.with_node(id, name=name))
        self._follow()
        if not name:
            complain(self, T("A name cannot be empty."))

    def dropEvent(self, event: QDropEvent) -> None:
        project, under = self._session.project, self.itemAt(event.position().toPoint())
        place, target = self.dropIndicatorPosition(), under.data(0, _ID) if under else None
        parent, before = target, None
        if target and place != QAbstractItemView.DropIndicatorPosition.OnItem:
            parent = project[target].parent
            siblings = [*(node.id for node in project.children(parent)), None]
            before = siblings[siblings.index(target) + (place == QAbstractItemView.DropIndicatorPosition.BelowItem)]
        # The project moves the nodes and the tree follows; Qt must not move the items too.
        event.setDropAction(Qt.DropAction.IgnoreAction)
        event.accept()
        self.setState(QAbstractItemView.State.NoState)
        with explaining(self):
            for id in self._session.selection:
                if project[id].parent not in self._session.selection:
                    project = edits.move(project, id, parent, before)
            self._session.edit(T("moving"), project)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_states"):
            self._states = {}
            self._follow()
        super().changeEvent(event)
