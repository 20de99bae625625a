"""The inputs of a swept-area survey."""

from typing import Self

from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.kinds import Choice, GroupName, Number, Range, Words
from shrimpgui.analyses.core.parameters import Parameters, Rows, field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.language.i18n import T
from shrimpgui.tables.cells.words import role_of
from shrimpgui.tables.records import Records

_SHARE = Number(above=0, most=1)


class _SurveyName(GroupName):
    """A year names a survey here, though it is the table's only column of time."""

    def options(self, table: Records) -> list[str]:
        years = [at for at in table.having("period") if role_of(table.headings[at]) == "year"]
        return list(dict.fromkeys([*(label for at in years for label in table.labels(at)), *super().options(table)]))


class Stratum(Parameters):
    name: str = field(Words(), T("Stratum"), T("As it is written in the table."), start="")
    area_km2: float = field(Number(above=0, unit="km²"), T("Area"), T("The area of this stratum."), start=1)


class SweptArea(Parameters):
    data: Records = table_field(T("For each haul: the catch, and the area swept or the speed, duration and net width."))
    area_km2: float | None = field(
        Number(above=0, unit="km²"), T("Area of the stock"), T("Not needed if each stratum has its area."), None
    )
    share_caught: float = field(
        _SHARE,
        T("Share caught"),
        T("Of the animals in the net's path. 0.5 is a convention, seldom measured."),
        start=0.5,
    )
    share_range: tuple[float, float] | None = field(
        Range(_SHARE), T("Range of the share"), T("The limits take in this doubt."), None
    )
    exploitation: float | None = field(
        Number(least=0, below=1), T("Exploitation rate E"), T("F/Z, typed or linked, for the sustainable catch."), None
    )
    exploitation_range: tuple[float, float] | None = field(
        Range(_SHARE), T("Range of E"), T("The limits take in this doubt."), None
    )
    speed_kn: float | None = field(
        Number(above=0, most=10, unit="kn"), T("Towing speed"), T("Unless the table gives it."), None
    )
    duration_min: float | None = field(
        Number(above=0, most=1440, unit="min"), T("Tow duration"), T("Unless the table gives it."), None
    )
    net_width_m: float | None = field(
        Number(above=0, most=500, unit="m"), T("Net width"), T("The width swept, unless the table gives it."), None
    )
    catch_unit: str | None = field(
        Choice({unit: unit for unit in ("g", "kg", "t")}),
        T("The catch is in"),
        T("Unless the heading states the unit."),
        None,
    )
    catch: str = table_columns.column_field("catch", T("Catch column"))
    swept: str = table_columns.column_field("swept", T("Area swept column"))
    stratum: str = table_columns.column_field("stratum", T("Stratum column"))
    only: str = field(_SurveyName(), T("Only the rows of"), T("One group or species, if the table has several."), "")
    strata: list[Stratum] = field(Rows(Stratum), T("Strata"), T("Unless the table gives their areas."), [])

    def with_usual_doubt(self) -> Self:
        """A range in a field of its own overrules the number's, so that one doubt is not counted twice."""
        ranged = {"share_caught": self.share_range, "exploitation": self.exploitation and self.exploitation_range}
        return self.with_numbers({path: float(getattr(self, path)) for path, ends in ranged.items() if ends})
