"""A result's figures, as a grid of panels."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise

from PySide6.QtCore import QEvent, QPoint, QRect, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QMenu, QWidget

from shrimpgui.language.i18n import tr
from shrimpgui.plots.chart import least_height, natural_height
from shrimpgui.results.figure import Figure
from shrimpgui.results.figure_edits import Changes, all_edited
from shrimpgui.ui.results.panel import HEADER, MARGIN, Panel
from shrimpgui.ui.widgets import look

_NARROWEST = 300
_TALLEST = 320
_GAP = 6
_AROUND = HEADER + 2 * MARGIN
"""What a panel adds to the height of its figure."""


def _rows(figures: list[Figure], columns: int) -> list[list[int]]:
    rows: list[list[int]] = []
    for number, figure in enumerate(figures):
        if not rows or figure.wide or figures[number - 1].wide or len(rows[-1]) == columns:
            rows.append([])
        rows[-1].append(number)
    return rows


def _spans(width: int, columns: int, count: int) -> list[tuple[int, int]]:
    """The left and right edges of a row's panels. The last takes what is left of the row."""
    return list(pairwise([*(_GAP + (width - _GAP) * at // columns for at in range(count)), width]))


class PanelGrid(QWidget):
    gesture = Signal(str, float, float)
    released = Signal()
    copy_wanted = Signal(str)
    export_wanted = Signal(str)
    edited = Signal(str, object)
    """A figure's key, and all the user's changes to it, which replace those before. Empty: it was reset."""

    def __init__(self) -> None:
        super().__init__()
        self.panels: list[Panel] = []
        self.enlarged: str | None = None
        self._room = 500
        self.steady_width = 0
        """The width beside a scroll bar, shown or not. Were heights to follow the bar, each could undo the other."""
        self._figures: list[Figure] = []
        self._edits: Mapping[str, Changes] = {}
        self._on_trial: dict[str, Changes] = {}
        self._shown: list[Figure] = []

    @property
    def room(self) -> int:
        """The height that can be seen without scrolling. The first row fits it, and an enlarged panel fills it."""
        return self._room

    @room.setter
    def room(self, height: int) -> None:
        if height != self._room:
            self._room = height
            self._arrange()

    def panel(self, key: str) -> Panel:
        return next(panel for panel in self.panels if panel.figure.key == key and not panel.isHidden())

    def enlarge(self, key: str) -> None:
        self.enlarged = None if self.enlarged else key
        self._show()

    def set_figures(self, figures: list[Figure], edits: Mapping[str, Changes] | None = None) -> None:
        """`figures` are as the analysis made them, and `edits` is its node's `Node.figures`."""
        self._figures, self._edits = figures, edits or {}
        if all(figure.key != self.enlarged for figure in figures):
            self.enlarged = None
        self._show()

    def menu(self, key: str) -> QMenu:
        panel = self.panel(key)
        menu = QMenu(panel)
        menu.aboutToHide.connect(menu.deleteLater)
        menu.addAction(tr("Edit…"), lambda: self.edit(key))
        menu.addAction(tr("Reset the figure"), lambda: self.edited.emit(key, {})).setEnabled(bool(self._edits.get(key)))
        menu.addSeparator()
        menu.addAction(tr("Show all figures") if self.enlarged else tr("Enlarge"), lambda: self.enlarge(key))
        menu.addAction(tr("Reset the zoom"), panel.reset_zoom)
        menu.addSeparator()
        menu.addAction(tr("Copy"), lambda: self.copy_wanted.emit(key))
        menu.addAction(tr("Export or print…"), lambda: self.export_wanted.emit(key))
        return menu

    def _pop_up(self, key: str, at: QPoint) -> None:
        self.menu(key).popup(at)

    def edit(self, key: str, part: str = "title") -> None:
        """The figure follows the editor, and what is accepted is reported once, as one step to undo."""
        from shrimpgui.ui.results.figure_editor import FigureEditor

        before = self._edits.get(key, {})
        editor = FigureEditor(self.window(), next(figure for figure in self._figures if figure.key == key), before)
        editor.tried.connect(partial(self._try, key))
        editor.start_at(part)
        self._put_beside(editor, self.panel(key))
        if editor.exec() and editor.changes != before:
            self.edited.emit(key, editor.changes)
        editor.deleteLater()
        self._on_trial = {}
        self._show()

    def _try(self, key: str, changes: Changes) -> None:
        self._on_trial = {key: changes}
        self._show()

    def _put_beside(self, editor: QWidget, panel: Panel) -> None:
        screen, place = self.screen().availableGeometry(), QRect(panel.mapToGlobal(QPoint()), panel.size())
        left, right = place.left() - editor.width() - 12, place.right() + 12
        fits_right = left < screen.left() and right + editor.width() <= screen.right()
        top = min(place.top(), screen.bottom() - editor.height() - 110)
        editor.move(right if fits_right else max(left, screen.left()), max(top, screen.top()))

    def _new_panel(self, figure: Figure) -> Panel:
        panel = Panel(self, figure)
        panel.gesture.connect(self.gesture)
        panel.released.connect(self.released)
        panel.edit_wanted.connect(self.edit)
        panel.menu_wanted.connect(self._pop_up)
        return panel

    def _show(self) -> None:
        wanted = (figure for figure in self._figures if self.enlarged in (None, figure.key))
        self._shown = all_edited(wanted, {**self._edits, **self._on_trial})
        self.panels += map(self._new_panel, self._shown[len(self.panels) :])
        for panel, figure in zip(self.panels, self._shown, strict=False):
            panel.set_figure(figure)
        self._arrange()
        for number, panel in enumerate(self.panels):
            panel.setVisible(number < len(self._shown))

    def _arrange(self) -> None:
        small = sum(not figure.wide for figure in self._shown)
        steady = self.steady_width or self.width()
        columns = max(1, min(3, (steady - _GAP) // (_NARROWEST + _GAP), small))
        top = _GAP
        for numbers in _rows(self._shown, columns):
            spans, measured = (_spans(width, columns, len(numbers)) for width in (self.width(), steady))
            sized = [
                (self._shown[n], max(b - a - _GAP - 2 * MARGIN, 50))
                for n, (a, b) in zip(numbers, measured, strict=True)
            ]
            height = self._row_height(sized, self._room - top - _GAP - _AROUND, first=top == _GAP) + _AROUND
            for number, (left, right) in zip(numbers, spans, strict=True):
                self.panels[number].setGeometry(left, top, right - left - _GAP, height)
                if top < self._room and self.isVisible():
                    self.panels[number].build()
            top += height + _GAP
        self.setFixedHeight(top)

    def _row_height(self, figures: list[tuple[Figure, int]], left: int, first: bool) -> int:
        """`left` is the room still in view. A row shrinks to it if it can, and the first as far as it can."""
        theme = look.plot_theme()
        natural = max(natural_height(figure, theme, width, _TALLEST) for figure, width in figures)
        if natural <= left:
            return left if self.enlarged else int(natural)
        if not first and left < 0.7 * natural:
            return int(natural)
        least = max(least_height(figure, theme, width) for figure, width in figures)
        return int(max(left, min(least, natural)) if first or least <= left else natural)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._arrange()

    def showEvent(self, event: QShowEvent) -> None:
        self._arrange()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show()
