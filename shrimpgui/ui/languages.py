"""The language of the window: the user's choice, or else the system's."""

from functools import cache

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtWidgets import QApplication

from shrimpgui.i18n import LANGUAGES, set_language
from shrimpgui.plots.qt import chinese_font
from shrimpgui.ui import settings

_LOCALES = {"en": "en_GB", "zh": "zh_CN"}


def wanted() -> str:
    choices = [str(settings.store().value("language", "")), *(name[:2] for name in QLocale.system().uiLanguages())]
    return next((code for code in choices if code in LANGUAGES), "en")


@cache
def _qt_in_chinese() -> QTranslator:
    translator = QTranslator()
    translator.load("qtbase_zh_CN", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator


def apply() -> None:
    """For windows made from now on. With no font for Chinese, English at least can be read."""
    code = wanted() if chinese_font() else "en"
    set_language(code)
    QLocale.setDefault(QLocale(_LOCALES[code]))
    QApplication.removeTranslator(_qt_in_chinese())
    if code == "zh":
        QApplication.installTranslator(_qt_in_chinese())
    font = QApplication.font()
    if chinese_font() and chinese_font() not in font.families():
        font.setFamilies([font.family(), chinese_font()])
        QApplication.setFont(font)
