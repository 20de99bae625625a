"""The language of the window: the user's choice, or else the system's."""

from functools import cache
from typing import Any

from PySide6.QtCore import QLibraryInfo, QLocale, QTranslator
from PySide6.QtGui import QFontInfo
from PySide6.QtWidgets import QApplication

from shrimpgui.language.i18n import LANGUAGES, T, set_language
from shrimpgui.plots.qt import chinese_font
from shrimpgui.ui.state import settings

# Qt's own catalogue lacks these.
_MISSING = {
    text.message: text for text in (T("&Look in:"), T("Files of &type:"), T("Folder"), T("Drive"), T("Page &Set:"))
}
_LOCALES = {"en": "en_GB", "zh": "zh_CN"}


def wanted() -> str:
    choices = [str(settings.store().value("language", "")), *(name[:2] for name in QLocale.system().uiLanguages())]
    return next((code for code in choices if code in LANGUAGES), "en")


class _Completed(QTranslator):
    def translate(self, context: str, text: str, /, hint: str | None = None, n: int = -1) -> Any:
        """None, unlike an empty text, lets Qt fall back to English."""
        return super().translate(context, text, hint, n) or (str(_MISSING[text]) if text in _MISSING else None)


@cache
def _qt_in_chinese() -> QTranslator:
    translator = _Completed()
    translator.load("qtbase_zh_CN", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))
    return translator


@cache
def _system_family() -> str:
    """By its real name: an alias such as "Sans Serif" would lose to the family after it."""
    return QFontInfo(QApplication.font()).family()


def apply() -> None:
    """For windows made from now on. With no font for Chinese, English at least can be read."""
    code = wanted() if chinese_font() else "en"
    set_language(code)
    QLocale.setDefault(QLocale(_LOCALES[code]))
    QApplication.removeTranslator(_qt_in_chinese())
    if code == "zh":
        QApplication.installTranslator(_qt_in_chinese())
    font, families = QApplication.font(), [_system_family(), *filter(None, [chinese_font()])]
    font.setFamilies(families[::-1] if code == "zh" else families)
    QApplication.setFont(font)
