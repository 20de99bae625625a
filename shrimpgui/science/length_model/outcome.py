"""What the likelihood fit takes and gives, in mm and days."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from shrimpgui.science.lengths.elefan import decimal_years
from shrimpgui.science.lengths.frequencies import Frequencies
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.numerics.arrays import Array

STEADY = 0
"""In place of a number of pulses: recruits arrive evenly through the year."""

GrowthDoubt = Literal["", "undated", "short_span", "no_modes", "erratic", "outlived", "vague"]
"""Why the samples do not fix growth: no dates; dates too close; no modes that move; modes that jump about; animals
that far outlive the stated lifespan; or limits too wide to use."""

SexReason = Literal["apart", "unsure", "asked", "too_few", "sex_change"]
"""Fitted apart; apart, though the small animals are of one sex;
or together as asked, because too few are sexed, or because the animals seem to change sex."""


@dataclass(frozen=True)
class Settings:
    """None leaves a choice to the fit. `linf` and `k` are priors with the CV `cv`; a CV of 0 fixes them."""

    max_age: float
    seasonal: bool | None = None
    pulses: int | None = None
    sexes_apart: bool | None = None
    linf: float | None = None
    k: float | None = None
    cv: float = 0.1
    m: float | None = None
    seed: int = 1
    changes_sex: bool = False
    """Animals were found on the way from one sex to the other."""


@dataclass(frozen=True)
class Structure:
    pulses: int
    seasonal: bool = False
    sexes_apart: bool = False


@dataclass(frozen=True)
class StructureScore:
    """`score` is −2 ln(marginal likelihood) with a charge for each added part, less that of the best: low is good."""

    structure: Structure
    score: float
    linf: float
    k: float
    z: float


@dataclass(frozen=True)
class FittedCohort:
    """`born` is the decimal year of its length zero. `strength` and `size` are factors on the usual ones."""

    born: float
    pulse: int
    strength: float
    size: float


@dataclass(frozen=True, eq=False)
class LengthFit:
    """`estimates` always has linf, k, z, z_over_k, l50, l95, c and lifespan. With pulses it has anchor and pulse_sd,
    with two also second_anchor, second_sd and second_share; with seasons ts; with the sexes apart female_ and male_
    linf, k and z, of which the plain ones are the geometric means. Anchors and ts are fractions of a year.

    `limits` holds the 95% limits of those that were estimated, and `draws` the same number of joint draws of each.
    """

    structure: Structure
    candidates: tuple[StructureScore, ...]
    estimates: dict[str, float]
    limits: dict[str, tuple[float, float]]
    draws: dict[str, Array]
    classes: Frequencies
    """The samples as they were fitted: narrow classes are joined, and empty ones added at both ends."""
    expected: Array
    """Fitted numbers, (sample, class)."""
    residuals: Array
    """Deviance residuals over the root of the dispersion, (sample, class): about standard normal in a good fit."""
    by_sex: Array
    """`expected` split into (sample, sex, class): females and males, or one row for both."""
    by_age: Array
    """`expected` split into (sample, age, class), by whole years since length zero."""
    cohorts: tuple[FittedCohort, ...]
    """Those that the samples caught."""
    recruitment: Array
    """The share of animals with length zero in each twelfth of the year, (12,)."""
    modes_explain: float
    """The share of the misfit of steady recruitment that moving modes remove; NaN without dates."""
    dispersion: float
    """The variance of the counts about the fit, over that of animals drawn at random."""
    doubt: GrowthDoubt
    sex_reason: SexReason

    def track(self, cohort: FittedCohort, days: Array, sex: str = "") -> Array:
        """A cohort's length on these dates, NaN outside its life. `sex` is "", "female_" or "male_".

        size·L∞·(1 − e^(−K·(τ(t) − τ(born)))), (date,), with Somers' clock τ(t) = t + C/2π·sin 2π(t − ts).
        """
        t, estimates = decimal_years(days), self.estimates
        wave = estimates["c"] / (2 * np.pi) * np.sin(2 * np.pi * (np.r_[cohort.born, t] - estimates.get("ts", 0)))
        age = t - cohort.born
        length = (
            -cohort.size * estimates[f"{sex}linf"] * np.expm1(-estimates[f"{sex}k"] * YEAR * (age + wave[1:] - wave[0]))
        )
        return np.where((age >= 0) & (age * YEAR <= estimates["lifespan"]), length, np.nan)
