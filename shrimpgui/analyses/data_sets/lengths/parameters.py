"""The settings of a data set of lengths: which rows count, and how they are grouped."""

from datetime import date

from shrimpgui.analyses.core.kinds import Choice, ColumnName, Date, Flag, Number, WordList, length
from shrimpgui.analyses.core.parameters import Group, Parameters, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.language.i18n import T
from shrimpgui.tables.cells.words import MEASURES
from shrimpgui.tables.importing.interpretation import ROLES
from shrimpgui.tables.records import Records

_LINE = T(
    "New length = intercept + slope × present length. With no slope, the line is fitted to animals that have both."
)


class Conversion(Parameters):
    to: str = field(
        Choice({name: ROLES[name] for name in MEASURES}),
        T("Convert to"),
        T("The kind of length wanted."),
        start="total",
    )
    slope: float | None = field(Number(above=0, most=100), T("Slope"), _LINE, None)
    intercept: float = field(length(least=-1000), T("Intercept"), _LINE, "0 mm")


class Raising(Parameters):
    table: Records = table_field(
        T("A table by period with each month's catch or catch rate. Import it from the Data menu, then link it here."),
        label=T("Table of catches"),
    )
    column: str = field(
        ColumnName(table="table"), T("Column"), T("The heading of the catch. Empty: found by its heading."), ""
    )
    measure: str = field(
        Choice({"heading": T("As the heading says"), "number": T("Numbers caught"), "weight": T("Weight caught")}),
        T("The catch is in"),
        T("Weight is turned into numbers by the length–weight fit, or else by length cubed."),
        "heading",
    )


class Selection(Parameters):
    sex: str = field(
        Choice({"all": T("All animals"), **SEXES}),
        T("Sex"),
        T("To keep several selections, add a child of this data set."),
        "all",
    )
    stations: tuple[str, ...] = field(WordList(), T("Stations"), T("The stations to use. Empty: all."), [])
    groups: tuple[str, ...] = field(WordList(), T("Groups"), T("The groups to use, such as gears. Empty: all."), [])
    first_date: date | None = field(Date(), T("From date"), T("Earlier samples are left out."), None)
    last_date: date | None = field(Date(), T("To date"), T("Later samples are left out."), None)
    class_width: float | None = field(
        length(), T("Class width"), T("Empty: the classes of the file, or about 25 classes for measured animals."), None
    )
    class_start: float | None = field(
        length(least=0), T("A class starts at"), T("Any one class edge; it places the rest."), None
    )
    by_month: bool = field(
        Flag(), T("Pool by month"), T("Join the samples of each calendar month, at their mean date."), False
    )
    convert: Conversion | None = field(Group(Conversion), T("Convert the kind of length"), _LINE, None)
    raising: Raising | None = field(
        Group(Raising),
        T("Raise to the catch"),
        T("Let each month count by its catch, not by the number measured, in the analyses that pool the samples."),
        None,
    )
