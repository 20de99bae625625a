"""Catch at age and a survey, simulated from known rates."""

import numpy as np

from shrimpgui.analyses.core.links import link
from shrimpgui.language.i18n import tr
from shrimpgui.project.examples.parts import analysis_of, data_set, true_value
from shrimpgui.project.model import Node
from shrimpgui.results.figure import Array

_M = 0.3
_YEARS = np.arange(2001, 2021)
_AGES = ("1", "2", "3", "4", "5", "6", "7+")
_FISHED_AGES = slice(1, 6)
"""Ages 2 to 6, over which F is averaged."""


def _simulated() -> tuple[Array, Array, Array]:
    """The catch, the survey and the true F, each (year, age). Fishing builds up, and is then cut back."""
    random, shape = np.random.default_rng(1), (len(_YEARS), len(_AGES))
    effort = np.interp(_YEARS, (2001, 2004, 2010, 2013, 2016, 2020), (0.1, 0.15, 1.0, 1.0, 0.3, 0.3))
    f = effort[:, None] / (1 + np.exp(2 - 2 * np.arange(len(_AGES)))) * random.lognormal(0, 0.05, shape)
    alive, mean = 50_000 * np.exp(-(_M + effort[0]) * np.arange(len(_AGES))), np.empty(shape)
    for year, z in enumerate(f + _M):
        left = alive * np.exp(-z)
        mean[year] = (alive - left) / z
        alive = np.r_[random.lognormal(np.log(50_000), 0.4), left[:-2], left[-2:].sum()]
    return f * mean * random.lognormal(0, 0.1, shape), 0.02 * mean * random.lognormal(0, 0.2, shape), f


def _by_year(name: str, values: Array, decimals: int) -> Node:
    rows = ((year, *(f"{each:.{decimals}f}" for each in row)) for year, row in zip(_YEARS, values, strict=True))
    return data_set(name, [(tr("Year"), *_AGES), *rows])


def nodes() -> list[Node]:
    catches, survey, f = _simulated()
    data = _by_year(tr("Catch at age, thousands (simulated)"), catches, 0)
    index = _by_year(tr("Survey at age (simulated)"), survey, 2)
    rates = {"m": _M, "mean_f": f[:, _FISHED_AGES].mean(), "last_f": f[-1, _FISHED_AGES].mean()}
    truth = tuple(true_value(key, round(float(value), 3), "/yr") for key, value in rates.items())
    given = {"method": "baranov", "f_ages": [2, 6]}
    tuned = analysis_of(
        data,
        tr("M and F from the survey"),
        "vpa",
        given | {"index": link(index.id, "table")},
        published=truth,
        notes=tr("Simulated, with errors of 10% in the catches and 20% in the survey. Fishing rose, then was cut."),
    )
    guessed = analysis_of(
        data,
        tr("Catches alone, with a guessed terminal F"),
        "vpa",
        given | {"m": f"{_M} /yr", "terminal_f": "0.6 /yr"},
        published=truth[1:],
        notes=tr("The guess is twice the true F of the last year. The recent years follow the guess."),
    )
    return [data, tuned, guessed, index]
