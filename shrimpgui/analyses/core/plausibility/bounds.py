"""Every threshold of what is plausible, in mm, g and days.

They are set wide by judgement, to hold shrimp, crabs, clams and fish: they catch slips, not unusual stocks.
"""

import math
from typing import NamedTuple

from shrimpgui.quantities.units import YEAR


class Bounds(NamedTuple):
    """`usual` only ranks the slips that would mend a figure."""

    low: float
    usual: float
    high: float


def _yearly(low: float, usual: float, high: float) -> Bounds:
    return Bounds(low / YEAR, usual / YEAR, high / YEAR)


K = _yearly(0.02, 1.5, 15)
M = _yearly(0.01, 2, 30)
OTHER_RATE = _yearly(0, 4, 75)
LIFESPAN = Bounds(65, 2 * YEAR, 300 * YEAR)
EGG_STAGE = Bounds(0, 3, 2 * YEAR)
TEMPERATURE = Bounds(0, 18, 35)
WEIGHT_EXPONENT = Bounds(1.5, 3, 4.5)
GONAD_INDEX = Bounds(0, 0.1, 0.6)
CV = Bounds(0, 0.2, 3)

PHI_PRIME = Bounds(-2, 2.6, 5)
"""lg K + 2 lg L∞, for years and cm."""
K_TIMES_LIFESPAN = Bounds(0.5, 3, 50)
K_TIMES_MATURITY_AGE = Bounds(0.1, 1, 10)
K_TIMES_T0 = Bounds(0, 0.15, 2.5)
K_TIMES_DAYS_AT_SEA = Bounds(0, 1.5, 25)
M_OVER_K = Bounds(0.05, 1.5, 12)
FISHING_OVER_K = Bounds(0, 2, 30)
SEASON_F_OVER_K = Bounds(0.02, 2, 100)
HAZARD_TOTAL = Bounds(0, 0.2, 7)
"""Rate times duration. At 7, one animal in a thousand is left."""
HAZARD_TOTAL_IN_TWO_UNITS = HAZARD_TOTAL._replace(low=0.002)
"""A hazard may be trifling, but not if that comes of a rate per year beside a duration in days."""
BETWEEN_SEXES = Bounds(0.2, 1, 5)
LINF_OVER_LARGE_ANIMALS = Bounds(0.5, 1.3, 6)
CLASS_OVER_LARGE_ANIMALS = Bounds(0, 0.04, 0.3)
LENGTH_OVER_LARGE_ANIMALS = Bounds(0, 0.5, 3)
MESH_OVER_LINF = Bounds(0.005, 0.15, 0.8)
PART_OF_WHOLE = Bounds(0, 0.3, 1)
SHARE_OF_LARGEST = Bounds(0, 0.4, 1.5)
"""A length over L∞, or a weight over W∞. Single animals do outgrow the mean curve."""
_JUST_UNDER_ONE = 1 - 1e-9
SHARE_OF_LINF = {
    "maturity_length": Bounds(0.15, 0.6, _JUST_UNDER_ONE),
    "lc": Bounds(0.07, 0.45, _JUST_UNDER_ONE),
    "l50": Bounds(0.07, 0.45, _JUST_UNDER_ONE),
    "l95": Bounds(0.07, 0.55, 1.5),
    "recruit_length": Bounds(0, 0.2, _JUST_UNDER_ONE),
    "release_length": Bounds(0, 0.08, _JUST_UNDER_ONE),
}
STOCKED_WINF = Bounds(1, 100, 1e6)
"""No hatchery stocks an animal that stays under a gram."""
HEAVIEST = 1e6
MOST_WEIGHT_LOST = 5
"""The factor by which the mean weight may fall from one age to the next, as when the larger sex dies first."""

HIGHEST_RECAPTURE = 0.221
"""Of 40 releases of kuruma prawn, of which two passed 10% (Hamasaki and Kitada 2006, Fish. Res. 80: 80–90)."""
RECAPTURE = Bounds(0, 0.03, 1.5 * HIGHEST_RECAPTURE)


def body_size(measure: str) -> Bounds:
    """Of L∞, or of the large animals in a sample."""
    return Bounds(3, 35, 280) if measure == "carapace" else Bounds(5, 170, 10_000)


def condition(length: float, measure: str, grown: bool) -> Bounds:
    """Fulton's 100·W/L³, for g and cm: about 0.06 for a hairtail, 1 for a shrimp or a cod, 25 for a clam, and 60 for
    a shrimp or crab by its carapace. Only long species are very slender, and only short ones very stout."""
    if measure == "carapace":
        return Bounds(2, 50, 300)
    return Bounds(0.1 if grown and length < 150 else 0.02, 1, 200 if length < 400 else 30)


def m_is_extrapolated(least_effort: float, most_effort: float, doubt: float, mean_z: float) -> bool:
    """`doubt` is how far from the fitted M other shapes of curve that fit as well would put it."""
    gap = least_effort / most_effort
    return gap > 2 / 3 or (gap > 0.1 and doubt > 0.25 * mean_z)


def starts_unequal(first: float, margin: float, later_rise: float) -> bool:
    """Whether the first ln(females/males), known to ± `margin`, is more than one period of mating would explain.

    It is if males are in excess, if females are over 60%, or if it exceeds all that follows. Up to 53:47 is equal.
    """
    if abs(first) <= max(margin, math.log(53 / 47)):
        return False
    return first < 0 or first > min(math.log(60 / 40), later_rise)
