"""How a figure that is out of bounds is put to the user. Each function takes the entries, the figure and its bounds."""

import math
from functools import partial

from shrimpgui.analyses.core.plausibility.bounds import HIGHEST_RECAPTURE, Bounds
from shrimpgui.analyses.core.plausibility.entries import Entry
from shrimpgui.language.digits import significant
from shrimpgui.language.i18n import Label, T, listed
from shrimpgui.quantities.amounts import roughly, show_in
from shrimpgui.quantities.units import RATE, SHARE, TIME

Entries = tuple[Entry, ...]


def _grams(weight: float) -> Label:
    return roughly(weight, "kg" if weight >= 1000 else "g")


def _limit(figure: float, limits: Bounds, unit: str = "") -> Label:
    if figure < limits.low:
        return T("less than {limit} is not plausible", limit=show_in(limits.low, unit))
    return T("more than {limit} is not plausible", limit=show_in(limits.high, unit))


def alone(entries: Entries, figure: float, limits: Bounds) -> Label:
    entry = entries[0]
    unit = "/yr" if entry.unit in RATE else "d" if entry.unit in TIME else entry.unit
    limit = _limit(figure, limits, unit)
    if unit == entry.unit:
        return T("{stated}; {limit}.", stated=entry.stated, limit=limit)
    return T("{stated}, which is {value}; {limit}.", stated=entry.stated, value=show_in(figure, unit), limit=limit)


def _derived(quantity: Label, entries: Entries, figure: float, limits: Bounds) -> Label:
    return T(
        "With {inputs}, {quantity} is {figure}; {limit}.",
        inputs=listed(entry.stated for entry in entries),
        quantity=quantity,
        figure=significant(figure, 3),
        limit=_limit(figure, limits),
    )


ratio, product = partial(_derived, T("their ratio")), partial(_derived, T("their product"))


def phi_prime(entries: Entries, figure: float, limits: Bounds) -> Label:
    return _derived(T("the growth index φ′"), entries, math.log10(figure), Bounds(*map(math.log10, limits)))


def share_of_linf(entries: Entries, figure: float, limits: Bounds) -> Label:
    if figure < limits.low:
        return ratio(entries, figure, limits)
    return T(
        "{stated} is not below {linf}, so the animals never reach it.", stated=entries[0].stated, linf=entries[1].stated
    )


def weight(entries: Entries, figure: float, limits: Bounds) -> Label:
    """The figure is Fulton's condition, and the last entry the length."""
    return T(
        "With {inputs}, an animal of {length} weighs {weight}, which is not plausible.",
        inputs=listed([entries[0].stated, *(f"b = {b.shown}" for b in entries[1:-1])]),
        length=entries[-1].shown,
        weight=_grams(figure * entries[-1].value ** 3 / 1e5),
    )


def stocked_weight(entries: Entries, figure: float, limits: Bounds) -> Label:
    return T(
        "With {linf}, a full-grown animal weighs {weight}, which is not plausible for a release.",
        linf=entries[-1].stated,
        weight=_grams(figure),
    )


def above_winf(entries: Entries, figure: float, limits: Bounds) -> Label:
    return T(
        "{stated}, but a full-grown animal weighs {weight}.",
        stated=entries[0].stated,
        weight=_grams(entries[0].value / figure),
    )


def late(entries: Entries, figure: float, limits: Bounds) -> Label:
    return T(
        "{stated} is {time} after the release, longer than animals that grow so fast live.",
        stated=entries[0].stated,
        time=show_in(entries[0].value - entries[1].value, "yr"),
    )


def recapture(entries: Entries, figure: float, limits: Bounds) -> Label:
    return T(
        "A recapture rate of {rate} is far above {highest}, the best of 40 releases of prawns in Japan (Hamasaki and "
        "Kitada 2006).",
        rate=show_in(figure, SHARE),
        highest=show_in(HIGHEST_RECAPTURE, SHARE),
    )
