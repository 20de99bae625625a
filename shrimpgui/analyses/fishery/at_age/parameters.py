"""The inputs of the virtual population analysis."""

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod
from shrimpgui.analyses.core.kinds import SHARE_OF_ONE, Choice, Flag, Number, Range, rate
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.core.shared_fields import period_field
from shrimpgui.analyses.fishery import catch_equation
from shrimpgui.language.i18n import T
from shrimpgui.tables.records import Records


class Vpa(ByPeriod):
    data: Records = table_field(T("Catch in numbers: ages down and years across, the reverse, or a row for each."))
    period: str = period_field(T("One period is"), "yr")
    series: str = table_columns.column_field("catch", T("Catch column"))
    only: str = table_columns.only_field()
    method: str = catch_equation.method_field()
    m: float | None = field(
        rate(), T("M"), T("For every age and year. Empty: the table's column, or the fit to the index."), None
    )
    terminal_f: float | None = field(
        rate(positive=True),
        T("Terminal F"),
        T("F in the last year and at the oldest age. Empty: from the index."),
        None,
    )
    plus_group: bool = field(
        Flag(), T("Plus group"), T("The last age includes all older animals. A label such as 7+ says so too."), False
    )
    f_ages: tuple[float, float] | None = field(
        Range(Number(least=0)), T("Ages in the mean F"), T("Empty: from the age most caught to the oldest."), None
    )
    index: Records | None = table_field(
        T("A survey or catch per effort, in numbers: by age and year, or one value a year."), None, T("Index")
    )
    index_time: float | None = field(
        SHARE_OF_ONE,
        T("Time of the index"),
        T("The share of the year gone at the survey: 0 is its start. Empty: the year's mean, as for catch per effort."),
        None,
    )
    index_ages: str = field(
        Choice({"fishery": T("As the fishery does"), "alike": T("All alike")}),
        T("Ages in a yearly index"),
        T("How an index with one value a year counts the ages. Catch per effort counts them as the fishery does."),
        "fishery",
    )
