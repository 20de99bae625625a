"""The Qt application and its fonts."""

import os
import re
import sys
from functools import cache

from PySide6.QtGui import QFont, QFontDatabase
from PySide6.QtWidgets import QApplication

from shrimpgui.language.i18n import Label, T

_LATIN = ("Arial", "Helvetica", "Liberation Sans", "DejaVu Sans")
# Named, because Qt's own fallback can pick the Japanese forms of the characters.
CHINESE = ("Microsoft YaHei", "PingFang SC", "Noto Sans CJK SC", "Source Han Sans SC", "WenQuanYi Micro Hei", "SimSun")


def has_display() -> bool:
    variables = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return not sys.platform.startswith("linux") or any(os.environ.get(name) for name in variables)


def application(need_display: bool = True) -> QApplication:
    existing = QApplication.instance()
    if isinstance(existing, QApplication):
        return existing
    # Windows and macOS always have a display, and their offscreen platform finds no fonts.
    offscreen = sys.platform.startswith("linux") and not need_display
    return QApplication(["shrimpgui", *(["-platform", "offscreen"] if offscreen else [])])


@cache
def installed(families: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(family for family in families if QFontDatabase.hasFamily(family))


@cache
def chinese_font() -> str:
    """Empty if none is installed."""
    named = installed(CHINESE)
    return next(iter(named or QFontDatabase.families(QFontDatabase.WritingSystem.SimplifiedChinese)), "")


def font_notice(text: str, code: str, usable: bool = True) -> Label:
    """What to say if this text, or this language, cannot be drawn. Not `usable`: the font is out of reach."""
    if (code != "zh" and not re.search("[\u4e00-\u9fff]", text)) or (usable and chinese_font()):
        return ""
    return T("No Chinese font is installed, so Chinese cannot be shown or printed. Install Noto Sans CJK SC.")


@cache
def font(pixels: int, bold: bool = False) -> QFont:
    """Sized in pixels and unhinted, so that text measures the same on every device and at every scale."""
    unhinted = QFont()
    first, *others = installed(_LATIN) or [unhinted.family()]
    unhinted.setFamilies([first, *filter(None, [chinese_font()]), *others])
    unhinted.setPixelSize(pixels)
    unhinted.setBold(bold)
    unhinted.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return unhinted
