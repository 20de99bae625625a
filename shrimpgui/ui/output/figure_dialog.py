"""Choosing figures, their width and colour, then exporting, copying or printing them."""

from collections.abc import Sequence

from PySide6.QtCore import QSizeF, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QListWidget, QSpinBox, QWidget

from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.plots.paper import PIXELS_PER_MM, Look, PrintedFigure, export_figure
from shrimpgui.results.figure import Figure
from shrimpgui.ui.output import printing
from shrimpgui.ui.state import settings
from shrimpgui.ui.widgets.manual_window import offer_help
from shrimpgui.ui.widgets.plain import ComboBox, button, column, explaining, holder, label, row

FIGURE_KINDS: dict[str, Label] = {
    ".pdf": T("PDF, vector"),
    ".svg": T("SVG, vector"),
    ".png": T("PNG, 600 dpi"),
    ".tiff": T("TIFF, 600 dpi"),
}
_COPY_DPI = 300
_MOST_PANELS, _NARROWEST_PANEL_MM = 8, 50


def remembered_look() -> Look:
    store = settings.store()
    return Look(int(str(store.value("figure/width", 170))), str(store.value("figure/colour", "colour")) == "colour")


def copy_figure(figures: Sequence[Figure], look: Look) -> None:
    QApplication.clipboard().setImage(PrintedFigure(figures, look).image(_COPY_DPI))


class FigureDialog(QDialog):
    def __init__(self, parent: QWidget, name: str, figures: list[Figure], first: str | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Export or print figures"))
        self._name, self._figures = name, figures
        look = remembered_look()
        self.list = QListWidget()
        self.list.setSelectionMode(QListWidget.SelectionMode.ExtendedSelection)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.addItems([str(figure.title) for figure in figures])
        self.list.setCurrentRow(next((i for i, f in enumerate(figures) if f.key == first), 0))
        self.width_choice = ComboBox(
            {"85": T("One column, 85 mm"), "170": T("Full page, 170 mm"), "": T("Other width")}
        )
        self.millimetres = QSpinBox(minimum=50, maximum=400, suffix=" mm", value=int(look.width_mm))
        self.millimetres.setKeyboardTracking(False)
        self.colour = ComboBox({"colour": T("Colour"), "black": T("Black and white")})
        self.colour.select("colour" if look.colour else "black")
        self.columns = ComboBox({"2": T("Two panels a row"), "1": T("One panel a row"), "3": T("Three panels a row")})
        self.kind = ComboBox(FIGURE_KINDS)
        self.kind.select(str(settings.store().value("figure/kind", ".pdf")))
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        room = self.screen().availableSize()
        self.preview.setFixedSize(min(660, room.width() - 340), min(480, room.height() - 100))
        self.size_note = label(role="quiet", wrap=False)
        self.export = button(T("Save as…"), self._export)
        self.export.setDefault(True)
        self.copy = button(T("Copy"), lambda: copy_figure(self.chosen(), self.look()))
        self.print_preview = button(T("Print preview…"), lambda: self._print(preview=True))
        self.print = button(T("Print…"), lambda: self._print(preview=False))
        hint = label(T("Select several with Ctrl for panels (a), (b)…"), "quiet")
        options = holder(
            column(self.list, hint, row(self.width_choice, self.millimetres), self.colour, self.columns, self.kind)
        )
        options.setFixedWidth(290)
        outputs = (self.copy, self.print_preview, self.print, self.export)
        buttons = row(self.size_note, None, *outputs, button(T("Close"), self.reject))
        self.setLayout(column(row(options, holder(row(self.preview), "card")), buttons, margin=10))
        self.width_choice.activated.connect(self._width_chosen)
        self.list.itemSelectionChanged.connect(self._refresh)
        for signal in (self.millimetres.valueChanged, self.colour.activated, self.columns.activated):
            signal.connect(self._refresh)
        self._refresh()
        offer_help(self, "window#Figures")

    def chosen(self) -> list[Figure]:
        rows = [self.list.row(item) for item in self.list.selectedItems()] or [max(self.list.currentRow(), 0)]
        return [self._figures[at] for at in rows[:_MOST_PANELS]]

    def look(self) -> Look:
        width = self.millimetres.value()
        panels = min(int(self.columns.currentData()), width // _NARROWEST_PANEL_MM)
        return Look(width, self.colour.currentData() == "colour", panels)

    def _width_chosen(self) -> None:
        if self.width_choice.currentData():
            self.millimetres.setValue(int(self.width_choice.currentData()))
        else:
            self.millimetres.setFocus()

    def _refresh(self) -> None:
        width = self.millimetres.value()
        self.width_choice.select(str(width) if width in (85, 170) else "")
        self.columns.setEnabled(len(self.chosen()) > 1)
        settings.store().setValue("figure/width", width)
        settings.store().setValue("figure/colour", self.colour.currentData())
        printed = PrintedFigure(self.chosen(), self.look())
        room = self.preview.size().toSizeF() - QSizeF(10, 10)
        zoom = min(1.4, room.width() / printed.size.width(), room.height() / printed.size.height())
        picture = QPixmap.fromImage(printed.image(int(96 * zoom * self.devicePixelRatioF())))
        self.size_note.setText(f"{width} × {printed.size.height() / PIXELS_PER_MM:.0f} mm")
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(picture)

    def _export(self) -> None:
        ending = self.kind.currentData()
        settings.store().setValue("figure/kind", ending)
        kinds = {ending: FIGURE_KINDS[ending]} | FIGURE_KINDS
        name = f"{self._name} - {self.chosen()[0].title}"
        if path := settings.file_to_save(self, tr("Export the figure"), name, kinds):
            with explaining(self):
                export_figure(self.chosen(), path, self.look())
                self.accept()

    def _print(self, preview: bool) -> None:
        printed = PrintedFigure(self.chosen(), self.look())
        printing.send(self, printing.new_printer(), lambda printer: printing.paint_figure(printed, printer), preview)
