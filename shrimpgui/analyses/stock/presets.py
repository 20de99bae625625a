"""The stocks of two published studies, to start from."""

from dataclasses import dataclass
from typing import Any

from shrimpgui.language.i18n import T, Text


@dataclass(frozen=True)
class Preset:
    name: Text
    source: Text
    """Short enough to stand beside a field."""
    about: Text
    values: dict[str, Any]


def _weight(a: float, b: float) -> dict[str, Any]:
    return {"a": a, "b": b, "length_unit": "mm"}


PRESETS = {
    "chinensis": Preset(
        T("Chinese shrimp"),
        T("Bohai Chinese shrimp (Xu et al.)"),
        T("Growth and weight of each sex in the Bohai Sea, from Xu et al."),
        {
            "latin": "Fenneropenaeus chinensis",
            "measure": "body",
            "linf": "216.4 mm",
            "k": "0.015 /d",
            "weight": _weight(1.14e-5, 3.0042),
            "male": {"linf": "186.6 mm", "k": "0.018 /d", "weight": _weight(1.16e-5, 3.0154)},
        },
    ),
    "hardwickii": Preset(
        T("Spear shrimp"),
        T("East China Sea spear shrimp (Li et al. 2000)"),
        T("Females in the northern East China Sea, from Li et al. (2000)."),
        {
            "latin": "Parapenaeopsis hardwickii",
            "measure": "body",
            "linf": "128 mm",
            "k": "1.7 /yr",
            "t0": "-0.1158 yr",
            "max_age": "1.3234 yr",
            "temperature": 20,
            "weight": _weight(2.0983e-5, 2.868),
        },
    ),
}
