"""The command line's parameters for reading a data file. In the window, the import dialog asks for them."""

from datetime import date as Day

from shrimpgui.analyses.core.kinds import Choice, Date, Number, WordList, Words, unit_choice
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.tables.cells.numbers import WRITTEN_LENGTHS, WRITTEN_MASSES
from shrimpgui.tables.files.text_files import ENCODINGS
from shrimpgui.tables.importing.interpretation import LAYOUTS, ROLES, SEXES, Reading

_SEPARATORS: dict[str, Label] = {
    "comma": T("Comma"),
    "semicolon": T("Semicolon"),
    "tab": T("Tab"),
    "bar": "|",
    "space": T("Blanks"),
    "none": T("One column"),
}
_ORDERS = {
    "dmy": T("Day, month, year"),
    "mdy": T("Month, day, year"),
    "ymd": T("Year, month, day"),
    "ydm": T("Year, day, month"),
}
_MARKS = {"mid": T("Mid-lengths"), "lower": T("Lower limits"), "upper": T("Upper limits")}
_MEASURES = {"length": T("Not stated"), **{name: ROLES[name] for name in ("body", "total", "carapace")}}


class FileOptions(Parameters):
    sheet: str | None = field(Words(), T("Sheet"), T("The sheet to read, or * for a sample on each."), None)
    encoding: str | None = field(
        Choice({name: name for name in ENCODINGS}), T("Encoding"), T("Change it if the text looks garbled."), None
    )
    separator: str | None = field(Choice(_SEPARATORS), T("Separator"), T("What stands between the cells."), None)
    header_row: int | None = field(
        Number(least=0, most=2000, whole=True), T("Heading row"), T("The row of headings; 0 if there is none."), None
    )
    hidden_rows: str | None = field(
        Choice({"use": T("Use them"), "leave_out": T("Leave them out")}),
        T("Hidden rows"),
        T("Rows that the workbook hides, by hand or by a filter."),
        None,
    )
    layout: str | None = field(Choice(LAYOUTS), T("Layout"), T("How the table is arranged."), None)
    length_unit: str | None = field(
        unit_choice(WRITTEN_LENGTHS), T("Unit of length"), T("For a file that does not state it."), None
    )
    measure: str | None = field(Choice(_MEASURES), T("Kind of length"), T("What was measured."), None)
    class_mark: str | None = field(
        Choice(_MARKS), T("Classes are"), T("What the number that names a class stands for."), None
    )
    weight_unit: str | None = field(
        unit_choice(WRITTEN_MASSES), T("Unit of weight"), T("For a file that does not state it."), None
    )
    date_order: str | None = field(Choice(_ORDERS), T("Date order"), T("For dates such as 3/6/2023."), None)
    year: int | None = field(
        Number(least=1850, most=2200, whole=True),
        T("Year"),
        T("The year of the first sample, for dates without one."),
        None,
    )
    date: Day | None = field(Date(), T("Sample date"), T("For a table without dates."), None)
    decimal: str | None = field(
        Choice({"point": "1.5", "comma": "1,5"}), T("Decimal mark"), T("For numbers such as 1,234."), None
    )
    sex_codes: str | None = field(
        Choice({"1=female": T("1 is female"), "1=male": T("1 is male")}),
        T("Sex codes"),
        T("For sex written as numbers."),
        None,
    )
    sex_words: tuple[str, ...] = field(
        WordList(),
        T("Words for sex"),
        T("What the file's own words mean, such as 0=male. The meanings are: {sexes}.", sexes=", ".join(SEXES)),
        [],
    )
    species: str | None = field(Words(), T("Species or stock"), T("The one to read, or * to pool them all."), None)
    missing_codes: tuple[str, ...] | None = field(
        WordList(), T("Codes for no value"), T("Empty: the usual ones, such as -9 and -999."), None
    )
    columns: tuple[str, ...] = field(
        WordList(), T("Columns"), T("What each column holds, from the left: {roles}.", roles=", ".join(ROLES)), []
    )

    def reading(self) -> Reading:
        if unknown := [role for role in self.columns if role and role not in ROLES]:
            raise InputError(
                T("“{text}” is not one of: {options}.", text=unknown[0], options=", ".join(ROLES)), "columns"
            )
        plain = {name: value for name, value in self if name not in ("encoding", "separator", "columns", "date")}
        plain["sex_words"] = self._sex_words()
        roles = {at: role for at, role in enumerate(self.columns) if role}
        return Reading(**plain, roles=roles, date=self.date.toordinal() if self.date else None)

    def _sex_words(self) -> dict[str, str]:
        meanings = {word.strip(): sex.strip().lower() for word, _, sex in (e.rpartition("=") for e in self.sex_words)}
        for word, sex in meanings.items():
            if not word or sex not in SEXES:
                text = T("Write each as 0=male. The meanings are: {sexes}.", sexes=", ".join(SEXES))
                raise InputError(text, "sex_words")
        return meanings
