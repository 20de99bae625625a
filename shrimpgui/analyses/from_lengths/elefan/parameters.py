"""The inputs of ELEFAN."""

from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import SHARE_OF_ONE, Flag, Number, Range, duration, length, rate
from shrimpgui.analyses.core.parameters import Group, Parameters, field
from shrimpgui.analyses.core.samples import Samples, samples_field
from shrimpgui.analyses.core.shared_fields import seed_field
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import YEAR

BIRTH_TIME = T("Birth time (anchor)")
PHI_PRIME = T("Growth index φ′")
AMPLITUDE = SHARE_OF_ONE, T("Seasonal amplitude C"), T("From 0 (even growth) to 1 (growth stops once a year).")
SUMMER = SHARE_OF_ONE, T("Summer point ts"), T("The fraction of the year at which growth is fastest.")


class SearchBounds(Parameters):
    linf: tuple[float, float] | None = field(
        Range(length()), T("L∞"), T("Where to search. Empty: 0.8 to 1.4 times the largest length."), None
    )
    k: tuple[float, float] | None = field(
        Range(rate(positive=True)),
        T("K"),
        T("Where to search. Empty: 1 to 12 divided by the lifespan, or without one 0.1 to 20 /yr."),
        None,
    )
    wide: bool = field(
        Flag(),
        T("Search widely"),
        T("Empty bounds then mean L∞ from 0.7 to 1.5 times the largest length, and K from 0.1 to 20 /yr."),
        False,
    )


class FixedCurve(Parameters):
    linf: float = life_field("linf")
    k: float = life_field("k")
    anchor: float = field(
        SHARE_OF_ONE, BIRTH_TIME, T("The fraction of the year at which a cohort has length zero. It is not t0.")
    )
    c: float = field(*AMPLITUDE, 0)
    ts: float = field(*SUMMER, 0)


class Elefan(Parameters):
    data: Samples = samples_field()
    max_age: float | None = field(
        duration(),
        T("Lifespan"),
        T("How long a cohort lasts. Without it, slow curves through many cohorts can win falsely."),
        None,
    )
    seasonal: bool = field(
        Flag(), T("Seasonal growth"), T("Also fit how growth rises and falls through the year."), False
    )
    bootstrap: int = field(
        Number(least=0, most=20_000, whole=True),
        T("Bootstrap resamples"),
        T("Each gets a full search. 200 or more give intervals."),
        0,
    )
    seed: int = seed_field()
    window: int = field(
        Number(least=3, most=51, whole=True),
        T("Moving average"),
        T("An odd number of classes, about as wide as one cohort."),
        5,
    )
    damp_small_counts: bool = field(
        Flag(), T("Damp small counts"), T("Give less weight to peaks of few animals."), False
    )
    t0: float | None = field(
        duration(least=-50 * YEAR), T("t0"), T("Lengths alone do not fix it. Empty: from Pauly's formula."), None
    )
    effort: float = field(Number(least=0.1, most=100), T("Search effort"), T("2 tries twice as many curves."), 1)
    bounds: SearchBounds = field(Group(SearchBounds), T("Bounds of the search"), "", {})
    fixed: FixedCurve | None = field(
        Group(FixedCurve),
        T("Set the curve by hand"),
        T("Score this curve, and do not search. Dragging the curve fills this in."),
        None,
    )
