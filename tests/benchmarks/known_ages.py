"""Mean length at known age, beside that of the likelihood fit and of ELEFAN, neither of which sees the ages.

known_ages.py ANIMALS.csv [LIFESPAN_IN_YEARS [CLASS_WIDTH_IN_MM]], by default 4 and 0.5. The file has a row an animal,
with the columns date (ISO), age, one whose heading has "length" (mm), and perhaps sex.

A curve counts age from length zero, and an age reader from a birthday. So in each month the commonest known age is
paired with the method's cohort that is nearest in length, and the other ages follow from that, for both methods alike.
"""

import csv
import sys
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import measure  # noqa: F401
import numpy as np
from computing import compute, lengths

from shrimpgui.analyses.core.samples import Samples
from shrimpgui.quantities.units import YEAR
from shrimpgui.science.length_model.fit import fit_lengths
from shrimpgui.science.length_model.outcome import Settings
from shrimpgui.science.lengths import elefan
from shrimpgui.science.lengths.frequencies import grouped

FEWEST = 5
"""An age with fewer animals in a month is left out."""


@dataclass(frozen=True)
class Animals:
    days: np.ndarray
    lengths: np.ndarray
    ages: np.ndarray
    sexes: np.ndarray

    def classes(self, width, sex=""):
        edges = width * np.arange(self.lengths.min() // width, self.lengths.max() // width + 2)
        counts = np.char.startswith(self.sexes, sex).astype(float)
        return grouped(self.days, self.lengths, np.zeros(len(counts)), counts, edges)


def read(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    length = next(heading for heading in rows[0] if "length" in heading)
    return Animals(
        np.array([date.fromisoformat(row["date"]).toordinal() for row in rows], float),
        np.array([float(row[length]) for row in rows]),
        np.array([int(row["age"]) for row in rows]),
        np.array([row.get("sex", "").lower() for row in rows]),
    )


def months_of(days):
    return np.array([f"{date.fromordinal(int(day)):%Y-%m}" for day in days])


def by_likelihood(animals, lifespan, width):
    sexed = tuple(animals.classes(width, sex).counts for sex in ("female", "male"))
    settings = Settings(max_age=lifespan * YEAR, changes_sex=bool(np.char.startswith(animals.sexes, "trans").any()))
    return fit_lengths(animals.classes(width), settings, sexed=sexed if all(map(np.any, sexed)) else None)


def by_elefan(animals, lifespan, classes, seasonal):
    rows = [f"{date.fromordinal(int(day))},{size}" for day, size in zip(animals.days, animals.lengths, strict=True)]
    samples = Samples(lengths("\n".join(["date,length (mm)", *rows])), classes)
    given = {"data": samples, "max_age": f"{lifespan} yr", "seasonal": seasonal}
    return np.array(compute("elefan", given).exports["curve"])


def fitted_means(fit, month):
    """By whole years since length zero; NaN for an age of which the fit expects less than one animal."""
    numbers = fit.by_age[months_of(fit.classes.days) == month].sum(axis=0)
    totals = numbers.sum(axis=1)
    return numbers @ fit.classes.mids / np.where(totals >= 1, totals, np.nan)


def curve_means(curve, day, lifespan):
    now = elefan.decimal_years(np.array([day]))[0]
    return elefan.length_at(curve, now - np.arange((now - curve[elefan.ANCHOR]) % 1, lifespan), now)


def paired(means, known, commonest):
    """The method's mean length for each known age, NaN where it has no such cohort."""
    shift = int(np.nanargmin(np.abs(means - known[commonest]))) - commonest
    return {age: means[age + shift] if 0 <= age + shift < len(means) else np.nan for age in known}


def comparison(animals, fit, curve, lifespan):
    """Rows of month, age, number, and the known, the fit's and ELEFAN's mean length."""
    months = months_of(animals.days)
    for month in np.unique(months):
        ages, sizes, days = (each[months == month] for each in (animals.ages, animals.lengths, animals.days))
        numbers = np.bincount(ages)
        known = {age: sizes[ages == age].mean() for age in np.flatnonzero(numbers >= FEWEST)}
        if known:
            methods = fitted_means(fit, month), curve_means(curve, days.mean(), lifespan)
            found = [paired(means, known, numbers.argmax()) for means in methods]
            yield from ((month, age, numbers[age], known[age], *(each[age] for each in found)) for age in known)


def main(path, lifespan=4.0, width=0.5):
    animals = read(path)
    fit = by_likelihood(animals, lifespan, width)
    curve = by_elefan(animals, lifespan, animals.classes(width), fit.structure.seasonal)
    linf, k, z = fit.estimates["linf"], fit.estimates["k"] * YEAR, fit.estimates["z"] * YEAR
    print(f"Fit: L∞ {linf:.1f} mm, K {k:.2f} /yr, Z {z:.2f} /yr; {fit.structure}; doubt: {fit.doubt or 'none'}")
    print(f"ELEFAN: L∞ {curve[elefan.LINF]:.1f} mm, K {curve[elefan.K]:.2f} /yr, C {curve[elefan.C]:.2f}\n")
    print("| Month | Age | Animals | Known (mm) | Fit | ELEFAN |\n|---|---|---|---|---|---|")
    rows = list(comparison(animals, fit, curve, lifespan))
    for month, age, number, *means in rows:
        cells = " | ".join("–" if np.isnan(mean) else f"{mean:.1f}" for mean in means)
        print(f"| {month} | {age} | {number} | {cells} |")
    known, *methods = np.array([row[3:] for row in rows]).T
    print()
    for name, means in zip(("Fit", "ELEFAN"), methods, strict=True):
        misses = (means - known)[np.isfinite(means)]
        print(
            f"{name}: root mean square error {np.sqrt(np.mean(misses**2)):.2f} mm, in {len(misses)} of {len(rows)} rows"
        )


if __name__ == "__main__":
    main(sys.argv[1], *map(float, sys.argv[2:]))
