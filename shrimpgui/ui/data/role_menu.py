"""The list from which a column is given its role."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QHeaderView, QMenu

from shrimpgui.language.i18n import Label


def add_roles(menu: QMenu, roles: Mapping[str, Label], current: str, choose: Callable[[str], None]) -> QMenu:
    for role, title in roles.items():
        action = menu.addAction(str(title), partial(choose, role))
        action.setCheckable(True)
        action.setChecked(role == current)
    return menu


def under(header: QHeaderView, column: int) -> QPoint:
    return header.mapToGlobal(QPoint(max(header.sectionViewportPosition(column), 0), header.height()))


def pop_up(menu: QMenu, at: QPoint) -> None:
    menu.aboutToHide.connect(menu.deleteLater)
    menu.popup(at)
