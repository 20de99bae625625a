"""Root finding for many brackets at once."""

from collections.abc import Callable

import numpy as np

from shrimpgui.science.numerics.arrays import Array, Values


def root(function: Callable[[Array], Array], low: Values, high: Values, tolerance: float = 1e-10) -> Array:
    """The Anderson–Björck method, elementwise. NaN where the ends do not bracket a root.

    Each step is the secant c = (a·f(b) − b·f(a))/(f(b) − f(a)). If a is kept, f(a) shrinks by 1 − f(c)/f(b), or ½.
    """
    a, b = np.atleast_1d(low).astype(float), np.atleast_1d(high).astype(float)
    fa, fb = function(a), function(b)
    bracketed = np.sign(fa) * np.sign(fb) <= 0
    moving = bracketed & (fb != 0)
    with np.errstate(divide="ignore", invalid="ignore"):
        for step in range(200):
            secant = (a * fb - b * fa) / (fb - fa)
            # A function that is nearly flat on one side can stall the secant.
            c = np.where(moving, (a + b) / 2 if step > 12 and step % 2 else secant, b)
            fc = function(c)
            crossed = np.sign(fc) * np.sign(fb) < 0
            shrink = np.where(fc / fb < 1, 1 - fc / fb, 0.5)
            close = (np.abs(c - b) <= tolerance) & (np.abs(fc) <= 0.5 * np.abs(fb))
            a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa * shrink)
            moving = moving & ~close & (fc != 0) & (np.abs(c - a) > tolerance)
            b, fb = c, fc
            if not moving.any():
                break
    return np.where(bracketed, b, np.nan)
