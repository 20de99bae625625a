"""What the Scenario menu does to the tree."""

from functools import cache, partial
from pathlib import Path

from PySide6.QtWidgets import QMenu

from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project import edits
from shrimpgui.project.model import Node, Project
from shrimpgui.ui.data.data_commands import DataCommands
from shrimpgui.ui.shell.desk import WindowDesk
from shrimpgui.ui.shell.tree import ScenarioTree
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.pick_dialog import pick
from shrimpgui.ui.widgets.plain import explaining, menu_text


class ScenarioCommands:
    def __init__(self, session: Session, tree: ScenarioTree, data: DataCommands) -> None:
        self._session, self._tree, self._data = session, tree, data

    def fill_new_menu(self, menu: QMenu) -> None:
        """When it is first opened, since this loads every analysis."""
        if not menu.isEmpty():
            return
        menu.addAction(tr("What do you have?")).setEnabled(False)
        families = cache(lambda family: menu.addMenu(str(family)))
        for name in ANALYSES:
            if (declared := analysis(name)).family:
                # Qt sets what follows a tab in a column of its own.
                families(declared.family).addAction(f"{declared.title}\t{declared.about}", partial(self.add, name))

    def add(self, kind: str) -> None:
        if not self._session.typing.finish():
            return
        with explaining(self._tree):
            project, data_set = self._session.project, None
            if analysis(kind).data:
                if not (data_set := self._data_set_for(kind)):
                    return
                project = project if data_set.id in project else project.with_nodes(data_set)
            node = edits.fresh(project, kind, data_set.id if data_set else None, self._session.current)
            if builds_on := analysis(kind).builds_on:
                project, source = self._with_scenario_of(project, builds_on[0])
                node = edits.following(project, kind, source)
            self._session.edit(T("adding a scenario"), project.with_nodes(node), [node.id])

    def assess(self, file: Path | str) -> None:
        """From a file of lengths to the overview. If the page is cancelled, the data set stays."""
        from shrimpgui.ui.shell.assess import ask_for_chain

        session, before = self._session, self._session.project
        with explaining(self._tree):
            self._data.add_from(file, "lengths")
        if session.project is before or not (data_set := session.current):
            return
        # A data set with a fault has no result, and the window then shows why.
        if result := session.evaluation.for_another_thread().run([data_set]).result(data_set):
            WindowDesk(self._tree, session, data_set).begin(
                ask_for_chain(self._tree, session.evaluation, data_set, result, False)
            )

    def _with_scenario_of(self, project: Project, kind: str) -> tuple[Project, str]:
        """The selected scenario of this analysis, or else the first, or else a new one."""
        ids = [*self._session.selection, *(node.id for node in project.walk())]
        if id := next((id for id in ids if project[id].analysis == kind), None):
            return project, id
        node = edits.fresh(project, kind, near=self._session.current)
        return project.with_nodes(node), node.id

    def _data_set_for(self, kind: str) -> Node | None:
        """The selected data set, or else one that the user picks or imports."""
        project, entry = self._session.project, analysis(kind)
        suitable: dict[str, Label] = {node.id: node.name for node in project.walk() if node.analysis == entry.data}
        if self._session.current in suitable:
            return project[self._session.selection[0]]
        if suitable:
            answer = pick(self._tree, entry.title, T("Which data should it use?"), {**suitable, "": T("New data…")})
            if not answer or answer[0]:
                return project[answer[0]] if answer else None
        way = self._data.ask_way(T("“{analysis}” needs data. Where is it?", analysis=entry.title))
        headings = tuple(str(heading) for row in analysis(kind).template[:1] for heading in row)
        return self._data.new_node(self._data.origin(way, entry.data, headings), entry.data) if way else None

    def add_child(self) -> None:
        project = self._session.project
        parent = project[self._session.selection[0]]
        node = edits.child(parent, edits.unused_name(project, tr("{name} variant", name=parent.name)))
        with explaining(self._tree):
            self._session.edit(T("adding a scenario"), project.with_nodes(node), [node.id])
            self.rename()

    def duplicate(self) -> None:
        project, copy = edits.duplicate(self._session.project, self._session.selection[0])
        self._session.edit(T("duplicating"), project, [copy])

    def rename(self) -> None:
        self._tree.setFocus()
        self._tree.editItem(self._tree.items_by_id[self._session.selection[0]])

    def delete(self) -> None:
        session = self._session
        order = [node.id for node in session.project.walk()]
        above = order[: min(map(order.index, session.selection))]
        with explaining(self._tree):
            project = edits.delete(session.project, session.selection)
            session.edit(T("deleting"), project, above[-1:] or [node.id for node in project.nodes[:1]])

    def shift(self, step: int) -> None:
        """Move the selected node up (−1) or down (1) among its siblings."""
        project, id = self._session.project, self._session.selection[0]
        siblings = [node.id for node in project.children(project[id].parent)]
        at = max(siblings.index(id) + step, 0)
        siblings.remove(id)
        self._move(project[id].parent, siblings[at] if at < len(siblings) else None)

    def _move(self, parent: str | None, before: str | None = None) -> None:
        if not self._session.typing.finish():
            return
        with explaining(self._tree):
            self._session.edit(
                T("moving"), edits.move(self._session.project, self._session.selection[0], parent, before)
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
