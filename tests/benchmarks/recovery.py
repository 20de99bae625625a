"""How well the likelihood fit recovers simulated stocks, beside ELEFAN followed by the catch curve.

recovery.py [SURVEYS] takes the number of surveys of each kind, 40 if not given. Both methods get a lifespan that is
20% too long. Only ELEFAN is told whether growth is seasonal. A refusal counts as an infinite error and a missed limit.
"""

import sys
from dataclasses import dataclass

import measure  # noqa: F401
import numpy as np
from computing import codes, compute, lengths, on_data
from individual_simulator import KINDS, STEADY, survey

from shrimpgui.errors import InputError
from shrimpgui.results.result import Result

KEYS = "linf", "k", "z"
TOO_LONG = 1.2
FIRST_SEED = 1000
"""Clear of the seeds that the tests use."""
HEADINGS = (
    "Survey",
    "Fit: error in L∞; K; Z",
    "ELEFAN, catch curve: error in L∞; K; Z",
    "Limits hold L∞; K; Z",
    "Limits of K",
    "Right structure",
    "Called undetermined",
)


@dataclass(frozen=True)
class Trial:
    errors: list[float]
    classical_errors: list[float]
    held: list[bool]
    k_half_width: float
    right_structure: bool
    undetermined: bool


def attempt(name, given):
    try:
        return compute(name, given)
    except InputError as refusal:
        print(f"{name} refused: {refusal}", file=sys.stderr)
        return Result()


def inputs(stock, seed):
    samples = on_data("lengths", lengths(survey(stock, seed).text())).exports["lengths"]
    return {"data": samples, "max_age": f"{TOO_LONG * stock.lifespan:g} yr"}


def number(result, key, part="number"):
    """In mm and per year, or NaN where the result has none."""
    found = getattr(result.values[key], part) if key in result.values else None
    return np.nan if found is None else found


def classical(stock, given):
    growth = attempt("elefan", given | {"seasonal": stock.c > 0})
    linf, k = number(growth, "linf"), number(growth, "k")
    total = attempt("catch-curve", {"data": given["data"], "linf": f"{linf} mm", "k": f"{k} /yr"})
    return linf, k, number(total, "z")


def trial(stock, seed):
    given, truth = inputs(stock, seed), np.array([getattr(stock, key) for key in KEYS])
    fit = attempt("length-model", given)
    found, low, high = (np.array([number(fit, key, part) for key in KEYS]) for part in ("number", "low", "high"))

    def errors(estimates):
        return np.nan_to_num(np.abs(estimates / truth - 1), nan=np.inf).tolist()

    return Trial(
        errors(found),
        errors(classical(stock, given)),
        ((low <= truth) & (truth <= high)).tolist(),
        np.nan_to_num((high - low) / (2 * found), nan=np.inf)[KEYS.index("k")],
        number(fit, "pulses") == len(stock.pulses) and (number(fit, "c") > 0) == (stock.c > 0),
        "growth_undetermined" in codes(fit),
    )


def row(name, trials):
    def cell(field, summary, digits=0):
        shares = np.atleast_1d(summary([getattr(each, field) for each in trials], axis=0))
        return "; ".join(f"{share:.{digits}%}" for share in shares)

    return (
        name,
        cell("errors", np.median, 1),
        cell("classical_errors", np.median),
        cell("held", np.mean),
        "±" + cell("k_half_width", np.median),
        cell("right_structure", np.mean),
        cell("undetermined", np.mean),
    )


def show(cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def main(count):
    seeds = iter(range(FIRST_SEED, sys.maxsize))
    print(f"{count} simulated surveys of each kind. Errors and the half-width of K's limits are medians.\n")
    show(HEADINGS)
    show(["---"] * len(HEADINGS))
    everything = []
    for name, stock in KINDS.items():
        trials = [trial(stock, next(seeds)) for _ in range(count)]
        show(row(name, trials))
        everything += trials
    show(row("all", everything))
    print(f"\nThe 95% limits held the truth {np.mean([each.held for each in everything]):.0%} of the time.")
    steady = [attempt("length-model", inputs(STEADY, next(seeds))) for _ in range(count)]
    warned = sum("growth_undetermined" in codes(fit) for fit in steady)
    print(f"With steady recruitment, growth was called undetermined in {warned} of {count} surveys.")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 40)
