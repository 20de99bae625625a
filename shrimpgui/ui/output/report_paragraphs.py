"""The user's own paragraphs for a report: one box, and a choice of where in the report its text goes."""

from collections.abc import Sequence

from PySide6.QtWidgets import QPlainTextEdit, QWidget

from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project.model import Project, Section
from shrimpgui.project.showing.contents import section_title
from shrimpgui.ui.widgets.plain import ComboBox, column, label, row

_SUMMARY = "summary"
_CHAPTERS: dict[str, Label] = {
    _SUMMARY: T("Summary"),
    "advice": T("Advice"),
    "data": T("Data"),
    "methods": T("Methods"),
    "results": T("Results"),
    "discussion": T("Discussion"),
    "appendix": T("Appendix"),
}


class OwnParagraphs(QWidget):
    def __init__(self, project: Project, sections: Sequence[Section]) -> None:
        super().__init__()
        self._texts = {**project.report.paragraphs, _SUMMARY: project.report.notes}
        self._titles = _CHAPTERS | {section.key: section_title(project, section) for section in sections}
        self.place, self.text = ComboBox(self._titles), QPlainTextEdit(project.report.notes)
        self.place.setAccessibleName(tr("Your own paragraphs in"))
        self.text.setAccessibleName(tr("Notes"))
        self.text.setTabChangesFocus(True)
        self.text.setPlaceholderText(tr("Printed as typed. Each line makes a paragraph."))
        self.setLayout(column(row(label(T("Your own paragraphs in"), wrap=False), self.place), self.text))
        self._mark_written()
        self.place.currentIndexChanged.connect(self._show)
        self.text.textChanged.connect(self._note)

    def _show(self) -> None:
        self.text.setPlainText(self._texts.get(self.place.currentData(), ""))

    def _note(self) -> None:
        self._texts[self.place.currentData()] = self.text.toPlainText()
        self._mark_written()

    def _mark_written(self) -> None:
        for at, (key, title) in enumerate(self._titles.items()):
            self.place.setItemText(at, f"{title} •" if self._texts.get(key, "").strip() else str(title))

    def summary(self) -> str:
        return self._texts[_SUMMARY]

    def others(self) -> dict[str, str]:
        return {key: text for key, text in self._texts.items() if key != _SUMMARY and text.strip()}
