"""Light and dark: palettes, icons and the colours that carry meaning."""

from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from shrimpgui.files import resource
from shrimpgui.plots.theme import DARK, LIGHT, Theme

_Role = QPalette.ColorRole
_PALETTES = {
    (_Role.Window, _Role.Button): ("#f3f5f7", "#2a2f34"),
    (_Role.Base, _Role.ToolTipBase): (LIGHT.paper, DARK.paper),
    (_Role.AlternateBase,): ("#f6f8fa", "#262b30"),
    (_Role.WindowText, _Role.Text, _Role.ButtonText, _Role.ToolTipText): (LIGHT.ink, DARK.ink),
    (_Role.PlaceholderText,): ("#66707a", "#9aa3ad"),
    (_Role.Mid,): ("#d3d9df", "#454c54"),
    (_Role.Highlight, _Role.Accent): ("#0b6aa8", "#2f7fbd"),
    (_Role.HighlightedText,): ("#ffffff", "#ffffff"),
    (_Role.Link,): ("#0b62a0", "#6cbcf2"),
}
_MEANINGS = {
    "problem": ("#b3261e", "#ff8f87"),
    "problem-ground": ("#fdecea", "#4a2523"),
    "warning-ground": ("#fff6dd", "#463c1c"),
}
# Fusion outlines empty boxes and cells in a darker shade of the window, which cannot be seen on a dark one.
_DARK_BOXES = """
    QCheckBox::indicator:unchecked, QTreeView::indicator:unchecked, QListView::indicator:unchecked {
        border: 1px solid #858e97; border-radius: 2px; background: palette(base);
    }
    QTableView { gridline-color: palette(mid); }
"""


def is_dark() -> bool:
    return QApplication.palette().color(_Role.Window).lightness() < 128


def plot_theme() -> Theme:
    return DARK if is_dark() else LIGHT


def colour(meaning: str) -> str:
    return _MEANINGS[meaning][is_dark()]


def apply_theme(choice: str) -> None:
    """`choice` is light, dark or system."""
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    dark = choice == "dark" or (choice == "system" and app.styleHints().colorScheme() == Qt.ColorScheme.Dark)
    if app.styleSheet() and dark == is_dark():
        return
    palette = QPalette(QColor(_PALETTES[_Role.Window, _Role.Button][dark]))
    for roles, colours in _PALETTES.items():
        for role in roles:
            palette.setColor(role, QColor(colours[dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#858e97"))
    app.setStyleSheet("")
    app.setStyle("Fusion")
    app.setPalette(palette)
    app.setStyleSheet(
        f"""
        QLabel[role=title] {{ font-size: 16px; font-weight: 600; }}
        QLabel[role=banner] {{ font-size: 30px; font-weight: 600; }}
        QLabel[role=number] {{ font-size: 18px; font-weight: 600; }}
        QLabel[role=section], QCheckBox[role=section] {{ font-weight: 600; }}
        QLabel[role=verdict] {{ font-weight: 600; }}
        QLabel[role=small] {{ color: palette(placeholder-text); font-size: 11px; }}
        QLabel[role=quiet] {{ color: palette(placeholder-text); }}
        QLabel[role=changed] {{ color: palette(link); font-weight: 600; }}
        QLabel[role=asked] {{ color: {colour("problem")}; font-weight: 600; }}
        QLabel[role=problem] {{ color: {colour("problem")}; }}
        QLabel[role=warning] {{ background: {colour("warning-ground")}; border-radius: 4px; padding: 4px 8px; }}
        QLabel[role=error] {{ background: {colour("problem-ground")}; border-radius: 4px; padding: 5px 8px; }}
        QLineEdit[role=problem] {{
            border: 1px solid {colour("problem")}; background: {colour("problem-ground")}; padding: 2px;
        }}
        QToolButton[role=warning] {{
            background: {colour("warning-ground")}; border: 1px solid palette(mid); border-radius: 4px;
            padding: 1px 6px;
        }}
        QToolButton[role=warning]:focus {{ border-color: palette(highlight); }}
        QFrame[role=answer] {{
            background: palette(base); border-left: 4px solid palette(highlight); padding: 5px 6px 5px 8px;
        }}
        QFrame[role=card] {{ background: palette(base); border: 1px solid palette(mid); border-radius: 5px; }}
    """
        + _DARK_BOXES * dark
    )


def icon(name: str, ink: str | None = None) -> QIcon:
    return _icon(name, ink or plot_theme().ink)


@cache
def _drawing(name: str) -> bytes:
    return resource("icons", f"{name}.svg").read_bytes()


def drawn(name: str, size: int, ink: str = "#000000") -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(_drawing(name).replace(b"currentColor", ink.encode()))).render(painter)
    return pixmap


@cache
def _icon(name: str, ink: str) -> QIcon:
    drawings = QIcon()
    for mode, shade in ((QIcon.Mode.Normal, ink), (QIcon.Mode.Disabled, "#858e97"), (QIcon.Mode.Selected, "#ffffff")):
        # Only the program's own icon is ever shown large.
        for size in (16, 24, 32, 128) if name == "shrimpgui" else (16, 32):
            drawings.addPixmap(drawn(name, size, shade), mode)
    return drawings
