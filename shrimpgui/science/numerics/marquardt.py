"""The solver for likelihoods and least squares: Marquardt's (1963) damped steps, within bounds.

A cost is a deviance or a sum of squares. Each model gives its own normal equations, and so can use its structure.
SciPy's `least_squares` and `minimize` cannot, and take three to six times as long on the tag and catch-at-age models.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values

Guess = TypeVar("Guess")
"""A vector of parameters, or whatever a model keeps with one."""
Tick = Callable[[], None]
"""Called often during a long fit. It may raise, to cancel."""
_ON_BOUND = 1e-12
_LEAST_DAMPING, _MOST_DAMPING = 1e-12, 1e9
"""Some is needed where the data leave a direction flat. Beyond the most, no step will help."""
_SLIGHT_DAMPING = 0.05
"""Above this a small gain may only mean a short step, so it does not end the search."""


@dataclass(frozen=True)
class NormalEquations:
    """Near a guess, a step δ lowers the cost by δ·(2·score − information·δ).

    `room`, (2, parameter), is the least and the greatest step that the bounds allow. A step beyond `longest` in any
    parameter is shortened as a whole.
    """

    information: Array
    score: Array
    room: Array
    longest: Values = np.inf
    solves_again: bool = True
    """Whether the rest of a step is solved for anew when a bound cuts part of it off."""

    def step(self, damping: float) -> Array:
        """Solves (information + damping·its diagonal)·δ = score, for the parameters that no bound holds."""
        matrix = self.information + np.diag(damping * np.maximum(self.information.diagonal(), 1))
        (least, most), step = self.room, np.zeros(len(self.score))
        free = np.where(self.score > 0, most, -least) > _ON_BOUND
        while free.any():
            step[free] = np.linalg.solve(matrix[free][:, free], (self.score - matrix @ (step * ~free))[free])
            cut = (step < least) | (step > most)
            step, free = np.clip(step, least, most), free & ~cut
            if not (cut.any() and self.solves_again):
                break
        return np.asarray(step / max(1, np.abs(step / self.longest).max()))


def _added(vector: Any, step: Array, damping: float) -> Any:
    return vector + step


def minimise(
    cost: Callable[[Guess], float],
    normal_equations: Callable[[Guess], NormalEquations],
    guess: Guess,
    *,
    steps: int,
    tolerance: float,
    damping: float,
    tick: Tick,
    moved: Callable[[Guess, Array, float], Guess] = _added,
) -> Guess:
    """Tries up to `steps` steps, until one gains less than `tolerance`.

    The damping falls when a step gains over half of what it promised, and otherwise rises. A guess that is not a plain
    vector needs `moved`, which is given the step and its damping.
    """
    least, equations = cost(guess), None
    for _ in range(steps):
        tick()
        equations = equations or normal_equations(guess)
        step = equations.step(damping)
        promised = step @ (2 * equations.score - equations.information @ step)
        tried = moved(guess, step, damping)
        gain = least - (cost_tried := cost(tried))
        if gain > 0:
            guess, least, equations = tried, cost_tried, None
            if gain < tolerance and damping < _SLIGHT_DAMPING:
                break
            damping = max(damping / 5, _LEAST_DAMPING) if gain > promised / 2 else damping * 1.5
        elif 0 <= promised < tolerance / 4 or damping > _MOST_DAMPING:
            break
        else:
            damping *= 8
    return guess
