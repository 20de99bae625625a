"""The settings beside the preview. Each shows what was understood, until the user changes it."""

from functools import partial
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from shrimpgui.analyses.core.file_options import FileOptions
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.tables.files.text_files import SEPARATORS
from shrimpgui.tables.importing.interpretation import EVERY_SHEET, EVERY_SPECIES, Reading, Understood
from shrimpgui.tables.importing.sources import SourceFile
from shrimpgui.tables.lengths import day_text
from shrimpgui.ui.data.importing.attempt import MOST_DATA_SETS
from shrimpgui.ui.data.importing.sex_words import SexWords
from shrimpgui.ui.forms.editors import ChoiceEditor, Editor, ListEditor, editor_for
from shrimpgui.ui.widgets.plain import ComboBox, label, set_role, tip

_OF_THE_TABLE = ("header_row", "layout", "class_mark", "roles", "species")
_CHOSEN = ("roles", "rows", "accepted", "species", "sex_words", "missing_codes")
"""The fields of Reading that are not set through FileOptions."""


class Options(QWidget):
    """`given` is JSON for FileOptions, and `chosen` holds the other answers. `earlier` are those to start from.

    With no `kind`, the user sees the one that is guessed, and can choose the other.
    """

    changed = Signal()

    def __init__(self, kind: str, may_split: bool, earlier: Reading | None = None) -> None:
        super().__init__()
        self.kind, self._may_split, self._reopened = kind, may_split, earlier is not None
        specs = {name: spec for name, spec in FileOptions.specs().items() if name not in ("columns", *_CHOSEN)}
        start = earlier or Reading()
        self.chosen: dict[str, Any] = {name: getattr(start, name) for name in _CHOSEN}
        self.given = {name: value for name in specs if (value := getattr(start, name, None)) is not None}
        if start.date:
            self.given["date"] = day_text(start.date)
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 6, 0)
        self._form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapAllRows)
        self._form.setVerticalSpacing(3)
        self._titles: dict[str, QLabel] = {}
        self.species, self.sex_words, self.missing_codes = ComboBox(), SexWords(), ListEditor()
        self.editors: dict[str, Editor] = {
            name: ChoiceEditor({}) if name == "sheet" else editor_for(spec.kind) for name, spec in specs.items()
        }
        self.holds = ComboBox({"lengths": T("Lengths of animals"), "table": T("Another table")})
        help = T("Another table may hold catches, effort, hauls, tags or sex ratios.")
        self._add("kind", self.holds, T("The file holds"), help)
        self._form.setRowVisible(self.holds, not kind)
        self.holds.activated.connect(self._kind_chosen)
        self._add("species", self.species, T("Species or stock"), T("Species are pooled only if you ask for it."))
        help = T("A word that you do not explain counts as unknown sex.")
        self._add("sex_words", self.sex_words, T("What do these words for sex mean?"), help)
        for name, editor in self.editors.items():
            self._add(name, editor, specs[name].label, specs[name].help)
            editor.edited.connect(partial(self._edited, name))
        help = T("Cells that hold one of these, such as -9 or 999, are read as empty.")
        self._add("missing_codes", self.missing_codes, T("Codes for no value"), help)
        self.species.setPlaceholderText(tr("Choose…"))
        self.missing_codes.set_default(None)
        self.species.activated.connect(lambda: self.choose("species", self.species.currentData()))
        self.sex_words.explained.connect(lambda word, sex: self.add_to("sex_words", {word: sex}))
        self.missing_codes.edited.connect(lambda codes: self.choose("missing_codes", tuple(codes or ())))

    def _add(self, name: str, widget: QWidget, title: Label, help: Label) -> None:
        self._titles[name] = label(title, wrap=False)
        widget.setToolTip(tip(help))
        (widget.focusProxy() or widget).setAccessibleName(str(title))
        self._form.addRow(self._titles[name], widget)
        self._form.setRowVisible(widget, False)

    def _edited(self, name: str, value: Any) -> None:
        if name in ("sheet", "separator"):
            self.given = {key: each for key, each in self.given.items() if key not in _OF_THE_TABLE}
            self.chosen |= {key: getattr(Reading(), key) for key in self.chosen if key in _OF_THE_TABLE}
        self.given[name] = value
        self.changed.emit()

    def _kind_chosen(self) -> None:
        if (kind := self.holds.currentData()) != self.kind:
            self.kind = kind
            self._edited("sheet", None if self.given.get("sheet") == EVERY_SHEET else self.given.get("sheet"))

    def show_kind(self, kind: str) -> None:
        self.kind = kind
        self.holds.select(kind)

    def choose(self, name: str, value: Any) -> None:
        self.chosen[name] = value
        self.changed.emit()

    def add_to(self, name: str, more: Any) -> None:
        """Makes a new mapping or set, since a worker may be reading the old one."""
        self.choose(name, self.chosen[name] | more)

    def set_role_of(self, column: int, role: str, was: str = "") -> None:
        if "species" in (role, was) and role != was:
            self.chosen["species"] = None
        self.add_to("roles", {column: role})

    def show_settings(self, source: SourceFile | None, understood: Understood | None, asked: set[str]) -> None:
        settings = dict(understood.settings) if understood else {}
        if source and source.encoding:
            settings["encoding"] = source.encoding.removesuffix("-le").removesuffix("-be")
        if understood and understood.grid.separator and not self._reopened:
            settings["separator"] = next(
                (name for name, mark in SEPARATORS.items() if mark == understood.grid.separator), None
            )
        sheet = self.editors["sheet"]
        if source and isinstance(sheet, ChoiceEditor):
            every = {EVERY_SHEET: T("Every sheet, a sample on each")} if self.kind == "lengths" else {}
            sheets: dict[str, Label] = {**{grid.name: grid.name for grid in source.grids}, **every}
            if sheet.box.count() != len(sheets):
                sheet.box.set_options(sheets)
        for name, editor in self.editors.items():
            self._form.setRowVisible(editor, name in settings or name in asked or self.given.get(name) is not None)
            editor.set_value(
                self.given.get(name, None if name in asked or settings.get(name) == "" else settings.get(name))
            )
        for name, title in self._titles.items():
            set_role(title, "asked" if name in asked else "")
        if understood:
            self._show_species(understood.species)
            self._show_missing_codes(settings.get("missing_codes"))
            meanings = settings.get("sex_words", {}) | self.chosen["sex_words"]
            self.sex_words.show_words(understood.unknown_sex_words, meanings)
            self._form.setRowVisible(self.sex_words, bool(understood.unknown_sex_words))

    def _show_missing_codes(self, detected: object) -> None:
        self._form.setRowVisible(self.missing_codes, True)
        codes = detected if self.chosen["missing_codes"] is None else self.chosen["missing_codes"]
        self.missing_codes.set_value(list(codes) if isinstance(codes, tuple | list) and codes else None)

    def _show_species(self, counts: dict[str, int]) -> None:
        chosen = self.chosen["species"]
        self._form.setRowVisible(self.species, len(counts) > 1 or chosen not in (None, EVERY_SPECIES))
        self.species.set_options(
            {name: T("Only {name} ({count} rows)", name=name, count=count) for name, count in counts.items() if name}
            | {EVERY_SPECIES: T("All pooled in one data set")}
        )
        splits = self._may_split and len(counts) <= MOST_DATA_SETS
        if splits:
            self.species.insertItem(0, tr("One data set for each"), None)
        self.species.setCurrentIndex(self.species.findData(chosen) if chosen is not None else 0 if splits else -1)
