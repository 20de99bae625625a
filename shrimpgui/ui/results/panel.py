"""One figure's card: its title, its menu and its view."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QWidget

from shrimpgui.language.i18n import Label, T
from shrimpgui.plots.lettering import Face, one_line
from shrimpgui.results.figure import Figure
from shrimpgui.typesetting.runs import Rich
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import ElidedLabel, IconButton, column, row, tip

if TYPE_CHECKING:
    from shrimpgui.plots.view import FigureView

MARGIN = 4
HEADER = 22


class _Caption(ElidedLabel):
    """With its symbols set as in the figure."""

    def __init__(self, role: str) -> None:
        super().__init__(role)
        self._runs: Rich = ()
        self._label: Label = ""

    def set_label(self, label: Label) -> None:
        if label != self._label:
            self._label, self._runs = label, one_line(label)
            self.setText(str(label))
            self.setToolTip(tip(label))
            # Italics lean past the width of the plain text.
            self.setContentsMargins(0, 0, 2 * len(self._runs), 0)
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._runs:
            face = Face(self.font())
            with QPainter(self) as painter:
                face.paint(painter, face.elided(self._runs, self.width()), 0, self.height() / 2)


class Panel(QFrame):
    """An empty card until it comes into view, or its view is asked for."""

    gesture = Signal(str, float, float)
    released = Signal()
    edit_wanted = Signal(str, str)
    """The figure's key, and the part to start at."""
    menu_wanted = Signal(str, QPoint)

    def __init__(self, parent: QWidget, figure: Figure) -> None:
        super().__init__(parent)
        self.figure = figure
        self._view: FigureView | None = None
        self.setProperty("role", "card")
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(self._context_menu)

    @property
    def built(self) -> bool:
        return self._view is not None

    @property
    def view(self) -> "FigureView":
        return self.build()

    def build(self) -> "FigureView":
        if self._view is None:
            from shrimpgui.plots.view import FigureView

            self._view = view = FigureView(self)
            view.gesture.connect(self.gesture)
            view.released.connect(self.released)
            view.edit_wanted.connect(self._edit)
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
            view.setMinimumSize(1, 1)
            self.title, self.hint = _Caption("section"), _Caption("quiet")
            self.more = IconButton("more", T("Edit, enlarge, copy, export or print"))
            self.more.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            self.more.clicked.connect(self._more)
            header = row(self.title, None, self.hint, self.more)
            header.setContentsMargins(5, 0, 0, 0)
            layout = column(header, view, margin=MARGIN - 1, spacing=0)
            layout.setStretch(1, 1)
            layout.setSizeConstraint(layout.SizeConstraint.SetNoConstraint)
            self.setLayout(layout)
            self.set_figure(self.figure)
            for part in (self.title, self.hint, self.more, view):
                part.show()
            layout.activate()
        return self._view

    def set_figure(self, figure: Figure) -> None:
        self.figure = figure
        if self._view is not None and (figure is not self._view.figure or look.plot_theme() is not self._view.theme):
            self.title.set_label(figure.title)
            self.hint.set_label(figure.hint)
            self._view.show_figure(figure, look.plot_theme())

    def reset_zoom(self) -> None:
        self.view.show_figure(self.figure, look.plot_theme())

    def _edit(self, part: str) -> None:
        self.edit_wanted.emit(self.figure.key, part)

    def _more(self) -> None:
        self._context_menu(self.more.geometry().bottomLeft())

    def _context_menu(self, at: QPoint) -> None:
        self.menu_wanted.emit(self.figure.key, self.mapToGlobal(at))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and event.position().y() <= MARGIN + HEADER:
            self._edit("title")

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.built:
            # Widgets must not be added while their parent is being painted.
            QTimer.singleShot(0, self, self.build)
