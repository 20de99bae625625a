"""The inputs of Beverton–Holt yield per recruit."""

import re
from dataclasses import replace
from datetime import date
from typing import Any, ClassVar, Self

from shrimpgui.analyses.core.draws.m_doubt import USUAL_LOG_SD, m_sd_field, with_doubt
from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import Bundle, Flag, Kind, Number, length, rate
from shrimpgui.analyses.core.money import Price, currency_field, prices_field
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.core.shared_fields import MonthShare, WeightRelation
from shrimpgui.analyses.core.typed_dates import day_without_year
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.estimate import Estimate, estimate_of
from shrimpgui.quantities.units import plain_number

_MESH = replace(length(), keeps_unit=True)
"""Nets are made and ruled in mm."""
_SIGNED_RATE = replace(rate(), least=None)
"""An earlier step can hand down a negative rate. That is a finding to explain, not a slip of typing."""


class DayOfYear(Kind):
    def read(self, value: Any) -> float:
        """Days since the year began."""
        typed = re.fullmatch(r"(?:\d{4}[-/.年])?(\d\d?)[-/.月](\d\d?)日?", plain_number(value))
        month, day = map(int, typed.groups()) if typed else day_without_year(value) or (0, 0)
        try:
            return date(2023, month, day).timetuple().tm_yday - 1.0
        except ValueError:
            raise InputError(T("Write month-day, as in 07-15.")) from None

    def syntax(self) -> str:
        return "MM-DD"


class ClosedSeason(Parameters):
    starts: float = field(DayOfYear(), T("First closed day"), T("Month and day, as in 07-15."), start="07-15")
    ends: float = field(DayOfYear(), T("Last closed day"), T("Month and day, as in 07-15."), start="09-30")
    pattern: Any = field(
        Bundle("recruitment"), T("Recruitment from"), T("A recruitment pattern in this project."), None
    )
    months: list[MonthShare] = field(
        Rows(MonthShare),
        T("Or recruitment by month"),
        T("The share with length zero in each month, if no pattern is linked."),
        [],
    )


class PerRecruit(Parameters):
    retired: ClassVar = ("resamples",)
    given_f: float | None = field(
        _SIGNED_RATE, T("F"), T("Today's fishing mortality. Give this or Z."), None, "5.5853 /yr", alias="f"
    )
    z: float | None = field(_SIGNED_RATE, T("Z"), T("Today's total mortality. With it, F is Z − M."), None)
    lc: float = field(
        length(least=0),
        T("Length at first capture"),
        T("Lc: animals are caught from this length on."),
        start="59.67 mm",
    )
    m: float = field(rate(), T("M"), T("Natural mortality."), start="2.7427 /yr")
    m_sd: float | None = m_sd_field(T("Empty: M's own range, or else {usual}.", usual=USUAL_LOG_SD))
    f_direct: bool = field(
        Flag(),
        T("F does not rest on M"),
        T("Tick if a typed F was measured by itself, or is one to try. Otherwise a higher M means a lower F."),
        False,
    )
    linf: float = life_field("linf", start="128 mm")
    k: float = life_field("k", start="1.7 /yr")
    t0: float = life_field("t0", "0 yr", start="-0.1158 yr")
    max_age: float = life_field("max_age", start="1.3234 yr")
    recruit_length: float = field(
        length(least=0), T("Length at recruitment"), T("Results are per animal alive at this length."), start="20 mm"
    )
    maturity_length: float | None = field(
        length(), T("Length at maturity"), T("With it, the spawning potential is given."), None
    )
    mesh: float | None = field(_MESH, T("Mesh size"), T("Today's. With it, the best mesh is given."), None)
    selection_factor: float | None = field(
        Number(least=0.01, most=100), T("Or selection factor"), T("Lc over mesh size, from trials of the gear."), None
    )
    weight: WeightRelation | None = field(
        Group(WeightRelation),
        T("Weight from length"),
        T("Without it, weight goes as length cubed and yield is a share of W∞."),
        None,
        start={"a": 2.0983e-5, "b": 2.868, "length_unit": "mm"},
    )
    prices: list[Price] = prices_field()
    currency: str = currency_field()
    closed_season: ClosedSeason | None = field(
        Group(ClosedSeason),
        T("Try a closed season"),
        T("No fishing between two dates each year; F stays as it is in the rest."),
        None,
    )

    @property
    def f(self) -> float:
        if self.z is not None:
            return self.z - self.m
        if self.given_f is None:
            raise InputError(T("Needs a value."), "f")
        return self.given_f

    @property
    def natural(self) -> Estimate:
        return estimate_of(self.m)

    @property
    def holds_z(self) -> bool:
        """Whether F moves against M. An F of zero says that nobody fishes, whatever M is."""
        if self.z is not None or self.f < 0:
            return True
        f = estimate_of(self.f)
        # An F that was taken as Z less an exact M still lacks the doubt in M.
        stands_alone = not f.exact and (f.source.basis in ("typed", "measured") or "m" in f.source.inputs)
        return self.f > 0 and not (self.f_direct or stands_alone)

    def with_usual_doubt(self) -> Self:
        unused = {"f": float(self.given_f)} if self.z is not None and self.given_f is not None else {}
        return self.with_numbers({"m": with_doubt(self.m, self.m_sd, "m_sd", USUAL_LOG_SD)} | unused)

    @classmethod
    def follow(cls, name: str, value: Any, siblings: dict[str, Any]) -> dict[str, Any]:
        """Of F and Z, and of the mesh and the selection factor, whichever is typed takes the other's place."""
        other = {"f": "z", "z": "f", "mesh": "selection_factor", "selection_factor": "mesh"}.get(name)
        return {other: None} if other and value is not None else {}
