"""The manual's window."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QShortcut,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QListWidgetItem, QTextBrowser, QWidget

from shrimpgui.language.i18n import tr
from shrimpgui.language.manual import PAGES, headings, locate, page_path
from shrimpgui.ui.widgets.plain import column, fit_to_screen, row


class _Page(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self._folder = Path()
        self.setOpenLinks(False)
        self.document().setDocumentMargin(16)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        return QImage(str(self._folder / QUrl(name).path()))

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def show_page(self, path: Path) -> None:
        self._folder = path.parent
        self.document().setMarkdown(path.read_text("utf-8"), QTextDocument.MarkdownFeature.MarkdownDialectGitHub)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                ruled = table.format()
                ruled.setBorderCollapse(True)
                ruled.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
                ruled.setBorderBrush(self.palette().mid())
                ruled.setCellPadding(4)
                table.setFormat(ruled)
        for block in self._blocks():
            cursor, spaced = QTextCursor(block), block.blockFormat()
            if spaced.headingLevel():
                spaced.setTopMargin(18)
                spaced.setBottomMargin(6)
                cursor.setBlockFormat(spaced)
            if block.text() == "\ufffc":
                self._fit_picture(cursor)

    def _fit_picture(self, cursor: QTextCursor) -> None:
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
        picture = cursor.charFormat().toImageFormat()
        width, ratio = max(300, self.viewport().width() - 60), self.devicePixelRatio()
        # Scaled here, since the document would do it without smoothing.
        small = self.loadResource(0, picture.name()).scaledToWidth(
            round(width * ratio), Qt.TransformationMode.SmoothTransformation
        )
        small.setDevicePixelRatio(ratio)
        self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(picture.name()), small)
        picture.setProperty(QTextFormat.Property.ImageWidth, float(width))
        cursor.setCharFormat(picture)

    def go_to_heading(self, number: int) -> None:
        block = [block for block in self._blocks() if block.blockFormat().headingLevel()][number]
        self.setTextCursor(QTextCursor(block))
        top = self.document().documentLayout().blockBoundingRect(block).top()
        self.verticalScrollBar().setValue(round(top) - 8 if number else 0)


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("ShrimpGUI manual"))
        self.search, self.pages, self.page = QLineEdit(clearButtonEnabled=True), QListWidget(), _Page()
        self.search.setPlaceholderText(tr("Search the manual"))
        self.pages.setAccessibleName(tr("Contents"))
        self.pages.setWordWrap(True)
        self.pages.setSpacing(2)
        self.pages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._items = [QListWidgetItem(headings(page_path(name))[0], self.pages) for name in PAGES]
        for part in (self.search, self.pages):
            part.setFixedWidth(230)
        self.setLayout(row(column(self.search, self.pages), self.page, margin=8))
        fit_to_screen(self, 1100, 680)
        self.pages.currentRowChanged.connect(self._turn)
        self.page.anchorClicked.connect(self._follow_link)
        self.search.textChanged.connect(self._filter)
        self.search.returnPressed.connect(self._find)

    def show_topic(self, topic: str) -> None:
        name, heading = locate(topic)
        self.search.clear()
        self.show()
        self.raise_()
        self.activateWindow()
        self.pages.setCurrentRow(PAGES.index(name))
        self.page.go_to_heading(heading)
        self.page.setFocus()

    def _turn(self, number: int) -> None:
        self.page.show_page(page_path(PAGES[number]))
        self.page.go_to_heading(0)
        self._find()

    def _follow_link(self, link: QUrl) -> None:
        if (name := Path(link.path()).stem) in PAGES:
            self.show_topic(name)

    def _filter(self, words: str) -> None:
        matching = [
            words.casefold() in " ".join(page_path(name).read_text("utf-8").casefold().split()) for name in PAGES
        ]
        for item, there in zip(self._items, matching, strict=True):
            item.setHidden(not there)
        if any(matching) and not matching[self.pages.currentRow()]:
            self.pages.setCurrentRow(matching.index(True))
        elif words:
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self._find()

    def _find(self) -> None:
        """The next place on this page, going round at the end."""
        if (words := self.search.text()) and not self.page.find(words):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(words)


def show_help(parent: QWidget, topic: str) -> None:
    """Each dialog has its own manual, since it blocks every window but its own children."""
    manual = parent.findChild(HelpWindow, options=Qt.FindChildOption.FindDirectChildrenOnly)
    (manual or HelpWindow(parent)).show_topic(topic)


def offer_help(dialog: QDialog, topic: str) -> None:
    QShortcut(QKeySequence("F1"), dialog, lambda: show_help(dialog, topic))
