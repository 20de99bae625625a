"""Choosing what goes into the report, and printing or saving it."""

from dataclasses import replace
from functools import partial

from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QWidget

from shrimpgui.language.i18n import LANGUAGES, Label, T, tr, using_language
from shrimpgui.project.model import Report, Section
from shrimpgui.project.showing.contents import included, sections
from shrimpgui.report.compose import compose
from shrimpgui.report.export import write_figures, write_report
from shrimpgui.ui.output import printing
from shrimpgui.ui.output.figure_dialog import FIGURE_KINDS, remembered_look
from shrimpgui.ui.output.report_contents import ContentsList
from shrimpgui.ui.output.report_paragraphs import OwnParagraphs
from shrimpgui.ui.state import settings
from shrimpgui.ui.state.session import Session
from shrimpgui.ui.widgets.manual_window import offer_help
from shrimpgui.ui.widgets.pick_dialog import pick
from shrimpgui.ui.widgets.plain import (
    ComboBox,
    ElidedLabel,
    button,
    column,
    complain,
    explaining,
    fit_to_screen,
    label,
    row,
)
from shrimpgui.ui.widgets.progress import showing_progress

_KINDS: dict[str, Label] = {".pdf": "PDF", ".docx": "Word", ".xlsx": "Excel"}


class ReportDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Report"))
        self._session = session
        project, report = session.project, session.project.report
        self.title, self.author, self.question = map(QLineEdit, (project.title, report.author, report.question))
        self.title.setPlaceholderText(tr("Assessment report"))
        self.question.setPlaceholderText(tr("Empty: that of the leading analysis"))
        self.length = ComboBox({"full": T("Full report"), "brief": T("Brief of two pages")})
        self.length.select("brief" if report.brief else "full")
        self.both_languages = QCheckBox(tr("Question and captions in both languages"))
        self.both_languages.setChecked(report.both_languages)
        self.paper = ComboBox({name: name for name in printing.PAPERS})
        self.language = ComboBox({"": T("As the program"), **LANGUAGES})
        self.paper.select(report.paper)
        self.language.select(report.language)
        self.colour, self.panels = QCheckBox(tr("Colour")), QCheckBox(tr("Small figures side by side, as (a) and (b)"))
        self.colour.setChecked(report.colour)
        self.panels.setChecked(report.panels)
        offered = sections(project)
        if len(session.selection) > 1 and all(each.nodes != tuple(session.selection) for each in offered):
            offered.append(Section(tuple(session.selection)))
        self.contents = ContentsList(session.evaluation, offered)
        self.paragraphs = OwnParagraphs(project, offered)
        self.notes = self.paragraphs.text
        self._opened_with = self.contents.sections()
        self.status = ElidedLabel("quiet")
        self.save_buttons = {
            ending: button(T("Save as {kind}…", kind=kind), partial(self._save, ending))
            for ending, kind in _KINDS.items()
        }
        self.preview = button(T("Print preview…"), partial(self._print, preview=True))
        self.print = button(T("Print…"), partial(self._print, preview=False))
        self.figures = button(T("Export every figure…"), self._export_figures)
        self._lay_out()
        offer_help(self, "report")
        for box in (self.title, self.author, self.question, self.notes):
            box.textChanged.connect(lambda *_: session.typing.in_dialog(self._keep))

    def _lay_out(self) -> None:
        texts = label(T("Title")), self.title, label(T("Author")), self.author, label(T("Question")), self.question
        page = column(
            row(self.length, label(T("Paper"), wrap=False), self.paper),
            row(label(T("Language"), wrap=False), self.language),
        )
        self.length.setMinimumContentsLength(14)
        arranging = row(
            button(T("Move up"), lambda: self.contents.shift(-1)),
            button(T("Move down"), lambda: self.contents.shift(1)),
            button(T("Select all"), lambda: self.contents.tick_all(True)),
            button(T("Select none"), lambda: self.contents.tick_all(False)),
        )
        hint = label(
            T("Open a section to pick its tables and figures. To add a comparison, select its scenarios first."),
            "quiet",
        )
        sides = row(
            column(*texts, self.paragraphs, page, self.colour, self.panels, self.both_languages),
            column(label(T("Contents")), self.contents, arranging, hint),
            spacing=14,
        )
        sides.setStretch(0, 2)
        sides.setStretch(1, 3)
        outputs = row(
            self.preview, self.print, *self.save_buttons.values(), self.figures, None, button(T("Close"), self.accept)
        )
        self.setLayout(column(sides, self.status, outputs, margin=10))
        fit_to_screen(self, 900, 600)

    def _keep(self) -> None:
        """The choices become part of the project, as one step that can be undone."""
        project, chosen = self._session.project, self.contents.sections()
        untouched = chosen == self._opened_with == tuple(sections(project))
        report = Report(
            author=self.author.text(),
            notes=self.paragraphs.summary(),
            question=self.question.text(),
            paragraphs=self.paragraphs.others(),
            both_languages=self.both_languages.isChecked(),
            brief=self.length.currentData() == "brief",
            paper=self.paper.currentData(),
            language=self.language.currentData(),
            colour=self.colour.isChecked(),
            panels=self.panels.isChecked(),
            sections=project.report.sections if untouched else chosen,
        )
        self._session.edit(T("change of the report"), replace(project, title=self.title.text(), report=report))

    def done(self, result: int) -> None:
        self._keep()
        self._session.typing.in_dialog(None)
        super().done(result)

    def _save(self, ending: str) -> None:
        self._keep()
        notice: Label = ""
        with explaining(self):
            included(self._session.evaluation)
            if path := settings.file_to_save(
                self, tr("Report"), self.title.text() or tr("Report"), {ending: _KINDS[ending]}
            ):
                with showing_progress(self, tr("Making the report…")) as progress:
                    notice = write_report(self._session.evaluation, path, progress=progress)
                    self.status.setText(tr("Saved to {path}", path=str(path)))
        if notice:
            complain(self, notice)

    def _print(self, preview: bool) -> None:
        self._keep()
        report = self._session.project.report

        def paint(printer: QPrinter) -> None:
            with showing_progress(self, tr("Making the report…")) as progress, using_language(report.language):
                printing.paint_document(compose(self._session.evaluation), printer, progress)

        with explaining(self):
            included(self._session.evaluation)
            printer = printing.new_printer()
            printer.setPageSize(QPageSize(printing.PAPERS[report.paper]))
            printing.send(self, printer, paint, preview)

    def _export_figures(self) -> None:
        self._keep()
        look = replace(remembered_look(), colour=self.colour.isChecked())
        question = T(
            "Every figure of the ticked sections goes into a new folder, {width} mm wide. In which format?",
            width=look.width_mm,
        )
        if (kind := pick(self, T("Export every figure"), question, FIGURE_KINDS)) and (
            inside := settings.folder_to_fill(self, tr("Export every figure"))
        ):
            with explaining(self), showing_progress(self, tr("Exporting the figures…")) as progress:
                folder = write_figures(self._session.evaluation, inside, kind[0], look, progress)
                self.status.setText(tr("Saved to {path}", path=str(folder)))
