"""The advice at other values of M, with all else as estimated, and the M at which it reverses."""

import numpy as np

from shrimpgui.analyses.core.caveats import ADVICE_REVERSES
from shrimpgui.analyses.core.draws.m_doubt import quantiles_below
from shrimpgui.analyses.wild_yield.per_recruit.model import estimates
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import SHARE, YEAR
from shrimpgui.results.figure import Array, Axis, Figure, Line, Points, Rule, array
from shrimpgui.results.result import Column, Result
from shrimpgui.typesetting.symbols import notation

_SHARES = np.linspace(0.05, 0.95, 37)
"""Of M's doubt: its 90% range."""
_TABLED = [0, 8, 18, 28, 36]
_REVERSES_THOUGH_MEASURED = ADVICE_REVERSES.worded(
    ADVICE_REVERSES.text, T("M may lie on either side, so more data on it would help.")
)


def add_other_m(result: Result, p: PerRecruit) -> None:
    if p.natural.exact or not p.f:
        return
    z = p.f + p.m
    m = quantiles_below(p.natural, z if p.holds_z else np.inf, _SHARES).m
    if np.isnan(m).any():
        return
    f = z - m if p.holds_z else np.full(len(m), p.f)
    outcomes = estimates(p.with_numbers({"m": m, "f": f, "z": None}), result.base("best_lc"))
    _tabulate(result, m, outcomes)
    _draw(result, p, m, outcomes)
    _find_reversal(result, p, m, outcomes["best_lc"])


def _tabulate(result: Result, m: Array, outcomes: dict[str, Array]) -> None:
    columns = [
        (Column("share", T("Chance that M is lower"), SHARE), _SHARES),
        (Column("m", T("M"), "/yr", 3), m),
        (Column("f", T("F"), "/yr", 3), outcomes["f"]),
        (Column("exploitation", T("Exploitation rate E"), digits=3), outcomes["exploitation"]),
        (Column("f_over_f01", T("F over F0.1"), digits=3), outcomes["f_over_f01"]),
        (Column("best_lc", T("Best Lc"), "mm", 3), outcomes["best_lc"]),
        (Column("yield_gain", T("Gain"), SHARE, 3), outcomes["yield_gain"]),
    ]
    title = T("If M were different").on_paper(T("Status and best size at capture under other values of M"))
    best = roughly(result.base("best_lc"), "mm")
    note = T("The gain is that in yield from moving to {best}, if M is as in that row.", best=best)
    result.tabulate("other_m", title, [(column, cells[_TABLED]) for column, cells in columns], note)


def _draw(result: Result, p: PerRecruit, m: Array, outcomes: dict[str, Array]) -> None:
    figures = []
    for key, title, level in (
        ("best_lc", T("Best Lc against M"), Rule("y", p.lc, T("Today"))),
        ("f_over_f01", T("F over F0.1, against M"), Rule("y", 1, notation("F = F0.1"))),
    ):
        value = result.values[key]
        given = Points(array(p.m * YEAR), array(result.base(key)), T("The M given"), style=1, size=9)
        marks = Line(m * YEAR, outcomes[key], overlay=title), level, given
        axes = Axis(T("M, over 90% of its doubt"), "/yr"), Axis(value.label, value.unit, low=0)
        figures.append(Figure(f"{key}_by_m", title, *axes, marks))
    # After the three figures of yield.
    result.figures[3:3] = figures


def _find_reversal(result: Result, p: PerRecruit, m: Array, best: Array) -> None:
    above = best - max(p.lc, p.recruit_length)
    turns = np.flatnonzero((above[:-1] > 1e-6) != (above[1:] > 1e-6))
    if not turns.size or above.min() > -1e-6:
        return
    at = turns[0]
    turn = m[at] + (m[at + 1] - m[at]) * above[at] / (above[at] - above[at + 1])
    result.put("m_reverses", T("M at which today's Lc is best"), turn, unit="/yr")
    caveat = _REVERSES_THOUGH_MEASURED if p.natural.source.basis == "measured" else ADVICE_REVERSES
    result.warn(caveat, turn=roughly(turn, "/yr"))
