"""Numbers as people read them."""

import math

P_VALUE = 0
"""In place of a count of digits: the number is a p-value, and reads as journals print one."""
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def show_number(value: float, digits: int = 4) -> str:
    """To significant digits. Below a million the whole part is kept; everyday sizes get no exponent."""
    if not math.isfinite(value):
        return "–"
    if digits == P_VALUE:
        return "< 0.001" if value < 0.001 else f"{value:.3f}"
    size = abs(value)
    if size == 0:
        return "0"
    if size < 1e-7 or size >= 1e13:
        figures, power = f"{value:.{digits - 1}e}".split("e")
        return f"{float(figures):.{digits}g} × 10{str(int(power)).translate(_RAISED)}"
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    value = float(f"{value:.{digits}g}") if size >= 1e6 else value
    text = f"{value:,.{decimals}f}" if size >= 10_000 else f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def supported(value: float, low: float | None, high: float | None) -> tuple[float, float | None, float | None]:
    """All three rounded to about a tenth of the distance between the limits, but to two figures at least.

    With no limits to go by, to three figures.
    """

    def rounded(number: float) -> float:
        if low is None or high is None or not high > low or not number:
            return significant(number, 3)
        digits = math.floor(math.log10(abs(number))) - math.floor(math.log10((high - low) / 4)) + 1
        return significant(number, min(max(digits, 2), 4))

    return rounded(value), None if low is None else rounded(low), None if high is None else rounded(high)


def round_step(span: float, most: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that cuts `span` into at most `most` steps."""
    rough = span / max(most, 1)
    power = 10.0 ** math.floor(math.log10(rough))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= rough * (1 - 1e-9))
