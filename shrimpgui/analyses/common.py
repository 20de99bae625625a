"""Parameters and texts that several analyses share."""

from typing import Any

from shrimpgui.analyses.kinds import Number, unit_choice
from shrimpgui.analyses.parameters import Parameters, field
from shrimpgui.errors import InputError
from shrimpgui.i18n import T
from shrimpgui.units import LENGTH, read_number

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
        return float(self.a / LENGTH[self.length_unit] ** self.b)

    @classmethod
    def follow(cls, name: str, value: Any, siblings: dict[str, Any]) -> dict[str, Any]:
        if name != "length_unit":
            return {}
        try:
            now = cls.read(siblings)
        except InputError:
            return {}
        return {"a": read_number(f"{now.a_mm * LENGTH[value] ** now.b:.10g}")}
