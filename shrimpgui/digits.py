"""Numbers as people read them."""

import math


def show_number(value: float, digits: int = 4) -> str:
    """Round to significant digits, but never into the whole part, and without an exponent in the everyday range."""
    if not math.isfinite(value):
        return "–"
    size = abs(value)
    if size == 0:
        return "0"
    if size < 1e-5 or size >= 1e13:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(size)))
    text = f"{value:,.{decimals}f}" if size >= 10_000 else f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text
