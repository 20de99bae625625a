"""Small building blocks. Every one shows text as plain text, since much of it is the user's own."""

import html
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.ui.widgets import look

Part = QWidget | QLayout | None
"""In a row or a column, None is a stretch."""
_held: ContextVar[list[Label] | None] = ContextVar("held complaints", default=None)


def label(text: Label = "", role: str = "", wrap: bool = True) -> QLabel:
    widget = QLabel(str(text))
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setWordWrap(wrap)
    widget.setProperty("role", role)
    if wrap:
        widget.setMinimumWidth(1)
    return widget


class ElidedLabel(QLabel):
    """One line, cut short with an ellipsis when there is no room."""

    def __init__(self, role: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)

    def minimumSizeHint(self) -> QSize:
        return QSize(20, self.fontMetrics().height())

    def sizeHint(self) -> QSize:
        return QSize(min(super().sizeHint().width() + 2, 500), self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(" ".join(self.text().split()), Qt.TextElideMode.ElideRight, self.width())
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment(), text)


def set_role(widget: QWidget, role: str) -> None:
    if (widget.property("role") or "") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def tip(text: Label) -> str:
    """Qt reads a tooltip as HTML whenever it looks like it."""
    return f"<p style='white-space: pre-wrap'>{html.escape(words)}</p>" if (words := str(text)) else ""


def menu_text(text: Label) -> str:
    words = " ".join(str(text).split())
    return (words if len(words) <= 70 else words[:69] + "…").replace("&", "&&")


def button(text: Label, clicked: Callable[[], object]) -> QPushButton:
    widget = QPushButton(str(text))
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: clicked())
    return widget


class IconButton(QToolButton):
    def __init__(self, icon: str, purpose: Label) -> None:
        super().__init__()
        self._icon = icon
        self.setIcon(look.icon(icon))
        self.setAutoRaise(True)
        self.setToolTip(tip(purpose))
        self.setAccessibleName(str(purpose))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFixedSize(22, 22)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.setIcon(look.icon(self._icon))
        super().changeEvent(event)


def _filled(layout: QBoxLayout, parts: tuple[Part, ...], margin: int, spacing: int) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout


def row(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, margin, spacing)


def column(*parts: Part, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, margin, spacing)


def holder(layout: QLayout, role: str = "") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


def fit_to_screen(window: QWidget, width: int, height: int) -> None:
    room = window.screen().availableGeometry()
    window.resize(min(width, room.width()), min(height, room.height() - 30))


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def tab_stops(part: Part) -> Iterator[QWidget]:
    """What Tab reaches, in the order of the layout. Qt's own order is that in which the widgets were made."""
    if isinstance(part, QLayout):
        for item in filter(None, map(part.itemAt, range(part.count()))):
            yield from tab_stops(item.widget() or item.layout())
    elif part and part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield part
    elif part:
        yield from tab_stops(part.layout())


def is_undo_key(event: QEvent) -> bool:
    """Text boxes claim these keys for their own history; ours leave them to the project's."""
    keys = QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo
    return (
        event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and any(map(event.matches, keys))
    )


class LineEdit(QLineEdit):
    def event(self, event: QEvent) -> bool:
        return False if is_undo_key(event) else super().event(event)


class ComboBox(QComboBox):
    """Scrolling a form past it never changes it."""

    def __init__(self, options: Mapping[str, Label] | None = None) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(5)
        self.setMaxVisibleItems(20)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.set_options(options or {})

    def set_options(self, options: Mapping[str, Label]) -> None:
        self.clear()
        for key, text in options.items():
            self.addItem(str(text), key)

    def select(self, key: object) -> None:
        self.setCurrentIndex(self.findData(key))

    def showPopup(self) -> None:
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 600))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def ask(parent: QWidget | None, text: Label, choices: Mapping[str, Label], warning: bool = False) -> str | None:
    """The key of the chosen button. The first is the default; Escape means "cancel", if that is a key."""
    box = QMessageBox(
        QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Question, "ShrimpGUI", "", parent=parent
    )
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(str(text))
    roles = QMessageBox.ButtonRole
    buttons = {
        key: box.addButton(str(name), roles.RejectRole if key == "cancel" else roles.AcceptRole)
        for key, name in choices.items()
    }
    box.setDefaultButton(next(iter(buttons.values())))
    box.exec()
    box.deleteLater()
    return next((key for key, each in buttons.items() if each is box.clickedButton()), None)


def complain(parent: QWidget | None, text: Label) -> None:
    if (held := _held.get()) is not None:
        held.append(text)
    else:
        ask(parent, text, {"cancel": T("OK")}, warning=True)


@contextmanager
def holding_complaints() -> Iterator[list[Label]]:
    """Collect them instead of showing them."""
    held: list[Label] = []
    token = _held.set(held)
    try:
        yield held
    finally:
        _held.reset(token)


@contextmanager
def explaining(parent: QWidget | None) -> Iterator[None]:
    """Show bad input as a message, and go on."""
    try:
        yield
    except InputError as error:
        complain(parent, error.text)
