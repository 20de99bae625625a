"""The start page: examples, recent projects and ways to begin."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from shrimpgui.language.i18n import Label, T
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.ui.state import settings
from shrimpgui.ui.widgets import look
from shrimpgui.ui.widgets.plain import ElidedLabel, clear, column, holder, label, row, scrolling, tip

_GAP = 4


class Tile(QPushButton):
    def __init__(self, title: Label, about: Label, clicked: Callable[[], object]) -> None:
        super().__init__()
        lines = ElidedLabel("section"), ElidedLabel("quiet")
        for line, text in zip(lines, (title, about), strict=True):
            line.setText(str(text))
            line.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setLayout(column(*lines, margin=5, spacing=0))
        self.setAccessibleName(str(title))
        self.setToolTip(tip(about))
        self.setAutoDefault(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setStyleSheet(
            "QPushButton { background: palette(base); border: 1px solid palette(mid); border-radius: 5px; }"
            "QPushButton:hover, QPushButton:focus { border-color: palette(highlight); }"
        )
        self.clicked.connect(lambda: clicked())

    def sizeHint(self) -> QSize:
        return QSize(300, 2 * self.fontMetrics().height() + 12)

    def minimumSizeHint(self) -> QSize:
        return QSize(100, self.sizeHint().height())


class StartPage(QWidget):
    example_chosen = Signal(str)
    recent_chosen = Signal(Path)

    def __init__(self, beginnings: list[Tile]) -> None:
        super().__init__()
        logo = QLabel()
        logo.setPixmap(look.icon("shrimpgui").pixmap(48, 48))
        about = label(T("Shrimp mortality, growth, yield per recruit and hatchery releases"), "quiet", wrap=False)
        self.examples = {
            name: Tile(example.title, example.about, partial(self.example_chosen.emit, name))
            for name, example in EXAMPLES.items()
        }
        self._recent = column(spacing=_GAP)
        sides = row(
            column(label(T("Your own work"), "title"), *beginnings, self._recent, None, spacing=_GAP),
            column(label(T("Worked examples"), "title"), *self.examples.values(), None, spacing=_GAP),
            spacing=28,
        )
        sides.setStretch(0, 1)
        sides.setStretch(1, 1)
        banner = row(
            logo, column(None, label("ShrimpGUI", "banner", wrap=False), about, None, spacing=0), None, spacing=14
        )
        page = column(holder(banner), sides, margin=12, spacing=8)
        page.setStretch(1, 1)
        content = holder(page)
        content.setMaximumWidth(1100)
        area = scrolling(content)
        area.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setLayout(column(area))

    def refresh(self) -> None:
        clear(self._recent)
        if paths := settings.recent()[:4]:
            self._recent.addWidget(label(T("Recent projects"), "title"))
        for path in paths:
            self._recent.addWidget(Tile(path.stem, str(path.parent), partial(self.recent_chosen.emit, path)))
