"""What the Scenario menu does to the tree."""

from functools import partial

from PySide6.QtWidgets import QMenu

from shrimpgui.analyses.registry import ANALYSES
from shrimpgui.i18n import tr
from shrimpgui.project import edits
from shrimpgui.ui.session import Session
from shrimpgui.ui.tree import ScenarioTree
from shrimpgui.ui.widgets import explaining, menu_text


class ScenarioCommands:
    def __init__(self, session: Session, tree: ScenarioTree) -> None:
        self._session, self._tree = session, tree

    def fill_new_menu(self, menu: QMenu) -> None:
        family = None
        for name, entry in ANALYSES.items():
            if entry.family != family:
                menu.addSection(str(family := entry.family))
            menu.addAction(str(entry.title), partial(self.add, name))

    def add(self, kind: str) -> None:
        node = edits.fresh(self._session.project, kind)
        self._session.edit(tr("adding a scenario"), self._session.project.with_nodes(node), [node.id])

    def add_child(self) -> None:
        project = self._session.project
        parent = project[self._session.selection[0]]
        node = edits.child(parent, edits.unused_name(project, tr("{name} variant", name=parent.name)))
        with explaining(self._tree):
            self._session.edit(tr("adding a scenario"), project.with_nodes(node), [node.id])
            self.rename()

    def duplicate(self) -> None:
        project, copy = edits.duplicate(self._session.project, self._session.selection[0])
        self._session.edit(tr("duplicating"), project, [copy])

    def rename(self) -> None:
        self._tree.setFocus()
        self._tree.editItem(self._tree.items_by_id[self._session.selection[0]])

    def delete(self) -> None:
        session = self._session
        order = [node.id for node in session.project.walk()]
        above = order[: min(map(order.index, session.selection))]
        with explaining(self._tree):
            project = edits.delete(session.project, session.selection)
            session.edit(tr("deleting"), project, above[-1:] or [node.id for node in project.nodes[:1]])

    def shift(self, step: int) -> None:
        """Move the selected node up (−1) or down (1) among its siblings."""
        project, id = self._session.project, self._session.selection[0]
        siblings = [node.id for node in project.children(project[id].parent)]
        at = max(siblings.index(id) + step, 0)
        siblings.remove(id)
        self._move(project[id].parent, siblings[at] if at < len(siblings) else None)

    def _move(self, parent: str | None, before: str | None = None) -> None:
        with explaining(self._tree):
            self._session.edit(
                tr("moving"), edits.move(self._session.project, self._session.selection[0], parent, before)
            )

    def fill_move_menu(self, menu: QMenu) -> None:
        project, id = self._session.project, self._session.selection[0]
        inside = {id, *(node.id for node in project.walk(id))}
        menu.clear()
        menu.addAction(tr("The top level"), partial(self._move, None))
        for node in project.walk():
            if node.id not in inside:
                menu.addAction(menu_text(node.name), partial(self._move, node.id))

    def compare(self) -> None:
        """Compare the selected node with its children, or failing those with its parent and siblings."""
        project, id = self._session.project, self._session.selection[0]

        def variants(of: str) -> list[str]:
            return [node.id for node in project.children(of) if project.base(node.id)]

        base = project.base(id)
        top = id if variants(id) or base is None else base.id
        alike = [node.id for node in project.walk() if node.analysis == project[id].analysis and node.id != top]
        self._session.select(top, *(variants(top) or alike))
