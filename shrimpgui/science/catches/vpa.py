"""Virtual population analysis: the cohort method along every diagonal of a table of catches, (year, age)."""

import numpy as np

from shrimpgui.science.catches.cohort import backward
from shrimpgui.science.numerics.arrays import Array


def work_back(catches: Array, m: Array, terminal: Array, exact: bool, plus: bool) -> tuple[Array, Array]:
    """N and F, each (year, age, set), from `catches` and `m`, (year, age), and `terminal`, (year, age, set).

    A year class starts from N = C·Z/(F·(1 − e^(−Z))) in its last cell with a catch, at that cell's `terminal` F.
    A plus group lies on no diagonal, so each of its cells starts in that way. N is NaN where nothing was ever caught.
    """
    years, ages = catches.shape
    rows, columns = np.indices((years, ages - plus))
    paths = [(rows.diagonal(offset), columns.diagonal(offset)) for offset in range(1 - years, ages - plus)]
    paths += [(np.array([year]), np.array([ages - 1])) for year in range(years * plus)]
    numbers, f = np.full(terminal.shape, np.nan), np.zeros(terminal.shape)
    for year, age in paths:
        if not (caught := np.flatnonzero(catches[year, age])).size:
            continue
        end = caught[-1] + 1
        fished, after = (year[:end], age[:end]), (year[end:], age[end:])
        last_f = terminal[fished][-1]
        natural = m[fished][:, None] + 0 * last_f
        cohort = backward(catches[fished], natural, 0 * natural, last_f, exact, last_f)
        numbers[fished], f[fished] = cohort.numbers, cohort.f
        numbers[after] = cohort.left * np.exp(m[after] - m[after].cumsum())[:, None]
    return numbers, f
