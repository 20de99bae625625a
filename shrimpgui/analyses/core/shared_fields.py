"""Parameters and texts that several analyses share."""

from typing import Any

from shrimpgui.analyses.core.kinds import SHARE_OF_ONE, Number, unit_choice
from shrimpgui.analyses.core.parameters import REQUIRED, Parameters, field
from shrimpgui.errors import InputError
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T, at_window
from shrimpgui.quantities.estimate import Estimate, estimate_of
from shrimpgui.quantities.units import LENGTH, RATE, TIME

SEXES = {"female": T("Females"), "male": T("Males")}
LINF_HELP = T("Asymptotic length: the length that growth approaches.")
K_HELP = T("Growth coefficient: how quickly L∞ is approached.")


def seed_field() -> Any:
    return field(
        Number(least=0, most=2**32, whole=True),
        T("Random seed"),
        T("The same seed always gives the same answer."),
        1,
        start=1,
    )


class WeightRelation(Parameters):
    a: float = field(Number(above=0, most=1e3), T("Weight a"), T("In W = a·L^b, with W in grams."))
    b: float = field(Number(above=0, most=6), T("Weight b"), T("In W = a·L^b. Usually close to 3."))
    length_unit: str = field(
        unit_choice(LENGTH), T("L is in"), T("The unit of length that a belongs to. Changing it converts a.")
    )

    @property
    def a_mm(self) -> float:
        return self.a if self.length_unit == "mm" else self.a / LENGTH[self.length_unit] ** self.b

    @classmethod
    def follow(cls, name: str, value: Any, siblings: dict[str, Any]) -> dict[str, Any]:
        if name != "length_unit":
            return {}
        try:
            now = cls.read(siblings)
        except InputError:
            return {}
        factor, a = (LENGTH[value] / LENGTH[now.length_unit]) ** now.b, estimate_of(now.a)
        if a.low is None or a.high is None:
            return {"a": significant(now.a * factor, 10)}
        return {"a": Estimate(now.a * factor, "", a.low * factor, a.high * factor, a.level).typed(10)}


class MonthShare(Parameters):
    month: int = field(Number(least=1, most=12, whole=True), T("Month"), T("From 1 to 12."), start=1)
    share: float = field(SHARE_OF_ONE, T("Share"), T("From 0 to 1."), start=0)


def period_field(label: Label, default: Any = REQUIRED) -> Any:
    return field(unit_choice(TIME), label, T("The time from one numbered row of the table to the next."), default)


def rate_unit_field(default: str) -> Any:
    return field(unit_choice(RATE), at_window(T("Show rates in")), T("The unit of the results."), default)
