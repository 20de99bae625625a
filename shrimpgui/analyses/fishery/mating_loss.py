"""The share of males that mating kills: by itself, and when fishing takes some of them first."""

import numpy as np

from shrimpgui.language.i18n import Label, T, joined
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Result


def share_killed(mating: Array, fishing: Array) -> float:
    """Σ N·Mₘ/Z·(1 − e^(−Z)), with Z = Mₘ + F and N = 1 at the start. Both are (period,), as totals of a period."""
    z = mating + fishing
    alive = np.exp(z - z.cumsum())
    return float((alive * -np.expm1(-z) * mating / np.maximum(z, 1e-300)).sum())


def add_losses(result: Result, last: Label, totals: Array, steps: Array, fishing: Array | None) -> None:
    """`totals` is the mating mortality in all, and its two limits. `steps` says how it is spread over the periods."""
    totals = np.maximum(totals, 0)
    alone = -np.expm1(-totals)
    result.put("males_lost", T("Males lost, unfished"), alone[0], unit=SHARE, headline=True, interval=alone[1:])
    if fishing is not None:
        spread = steps / steps.sum() if steps.any() else np.full(len(steps), 1 / len(steps))
        share, *limits = (share_killed(total * spread, fishing) for total in totals)
        result.put("males_lost_fished", T("Males lost, fished"), share, unit=SHARE, headline=True, interval=limits)
    result.verdict = _in_words(result, last)
    if fishing is None and result.base("males_lost"):
        result.summary.append(T("Where males are fished, fewer die of mating: give F to see how many."))


def _in_words(result: Result, last: Label) -> Label:
    if not result.base("males_lost"):
        return T("By {period}, the sex ratio shows no loss of males.", period=last)
    share = result.ranged("males_lost")
    if result.values["males_lost"].low == 0:
        return T("By {period}, the loss of males is {share}, which may be chance.", period=last, share=share)
    said = [T("With no fishing, mating would have killed {share} of the males by {period}.", period=last, share=share)]
    if "males_lost_fished" in result.values:
        said.append(T("As fishing takes some first, {share} die of mating.", share=result.ranged("males_lost_fished")))
    return joined(*said, T("Males that leave count as dead."))
