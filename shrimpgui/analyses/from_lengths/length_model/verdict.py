"""In words: what the fit chose and why, and what it cannot tell."""

import math

import numpy as np

from shrimpgui.analyses.core import caveats
from shrimpgui.analyses.core.pooled import ABOVE_LINF
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.core.wording.conclusions import lead_with
from shrimpgui.analyses.from_lengths.length_model.parameters import PULSES, LengthModel
from shrimpgui.language.i18n import Label, T, joined, listed
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.length_model.outcome import STEADY, LengthFit, Structure

_POOR_FIT = 5
"""A dispersion beyond what hauls of similar animals explain."""
_CLEAR_LEAD = 6
_FEW = 0.26
"""The fit keeps L50 below the largest quarter of the animals. One that ends there would have gone further."""
_VAGUE_Z = 5
_RESTS_ON_Z = ("z", "*male_z", "f", "exploitation")
_RESTS_ON_K = (*_RESTS_ON_Z, "k", "*male_k", "t0", "phi_prime", "recruitment")
_RECRUITS = {1: T("one pulse a year"), 2: T("two pulses a year"), STEADY: T("steady recruitment")}
_APART = T("Each sex has its own L∞, K and Z; the joint values are their geometric means.")
_SEXES = {
    "apart": _APART,
    "unsure": _APART,
    "asked": T("The sexes are fitted together, as you asked.").on_paper(T("The sexes are fitted together.")),
    "too_few": T("The sexes are fitted together, since too few animals of each are sexed."),
    "sex_change": T("The sexes are fitted together, since these animals seem to change sex as they grow."),
}
_CAUSES = {
    "undated": T("The samples have no dates, so growth cannot be followed. Add the dates, or give known growth."),
    "short_span": T(
        "The samples are too close in time, or in season, for growth to show. Add other months, or give known growth."
    ),
    "no_modes": T(
        "No modes move from sample to sample, so nothing fixes the speed of growth. Sample the young with a finer "
        "mesh, or give known growth."
    ),
    "erratic": T(
        "The modes jump about from sample to sample rather than grow. Check the dates, look for mixed gears or "
        "grounds, or give known growth."
    ),
    "outlived": T("The samples need animals far older than the lifespan given. Give a longer one."),
    "vague": T(
        "The samples fit slow and fast growth about equally well. Add months or small animals, or give known growth."
    ),
}
_NO_GROWTH = caveats.GROWTH_UNDETERMINED.worded(T("{cause} K and Z are only guesses; Z/K still holds."))
_STEADY = caveats.GROWTH_UNDETERMINED.worded(
    T("With steady recruitment nothing fixes K or Z."), T("Give known growth, or let the fit choose the pattern.")
)
_UNSELECTED = Caveat(
    "selection_undetermined",
    Severity.UNDETERMINED,
    T("Most of the animals are smaller than L50, so selection and Z cannot be told apart, and Z may be far too high."),
    T("Do not base advice on it. Add samples from a gear that retains the small animals too."),
    reach=(*_RESTS_ON_Z, "z_over_k", "l50", "l95"),
)
_SEXES_UNSURE = Caveat(
    "sexes_unsure",
    Severity.CAUTION,
    T("The small animals are nearly all of one sex."),
    T("If this species changes sex, as pandalid shrimp do, fit the sexes together."),
)
_SEXES_TOGETHER = Caveat(
    "sexes_together", Severity.CAUTION, T("The sexes could not be fitted apart: too few animals of each are sexed.")
)
_LONGER_THAN_LINF = ABOVE_LINF.worded(
    T("Most animals are longer than the L∞ given."), T("Check its unit and its kind of length.")
)
_SCATTERED = caveats.POOR_FIT.worded(
    T("The curves fit poorly: the counts scatter about them {times} times as much as random samples would."),
    T("Look at the residuals for mixed stocks or gears, migration, or a wrong lifespan."),
)


def _share_above(fit: LengthFit, length: float) -> float:
    above = np.clip((fit.classes.edges[1:] - length) / fit.classes.width, 0, 1)
    return float(np.mean(fit.classes.counts @ above / fit.classes.counts.sum(axis=1)))


def unselected(fit: LengthFit) -> bool:
    """Z is the mortality of fully selected animals, so it is not known where hardly any were caught."""
    return _share_above(fit, fit.estimates["l50"]) < _FEW


def z_unknown(fit: LengthFit) -> bool:
    low, high = fit.limits["z"]
    return unselected(fit) or high > _VAGUE_Z * low


def described(structure: Structure) -> Label:
    growth = T("seasonal growth") if structure.seasonal else T("even growth")
    return listed([_RECRUITS[structure.pulses], growth, *[T("sexes apart")] * structure.sexes_apart])


def _choice(p: LengthModel, fit: LengthFit) -> Label:
    chosen = described(fit.structure)
    own = next((each.score for each in fit.candidates if each.structure == fit.structure), 0.0)
    rivals = [each for each in fit.candidates if each.structure != fit.structure]
    if not rivals:
        return T("With no dates, the structure can only be: {chosen}.", chosen=chosen)
    rival = min(rivals, key=lambda each: each.score)
    names: dict[str, Label] = {"chosen": chosen, "rival": described(rival.structure)}
    if rival.score < own and p.pulses == "auto":
        return T("The fit chose {chosen}, since pulses fit little better.", chosen=chosen)
    if rival.score < own:
        return T("The structure was set beforehand ({chosen}), though another ({rival}) fits better.", **names)
    if rival.score - own >= _CLEAR_LEAD:
        return T("The fit chose {chosen}: this explains the samples clearly better than the next ({rival}).", **names)
    return T("The fit chose {chosen}, but the next ({rival}) explains the samples nearly as well.", **names)


def sum_up(result: Result, p: LengthModel, fit: LengthFit, *, sexed: bool) -> None:
    reasons = [_choice(p, fit), *[_SEXES[fit.sex_reason]] * sexed]
    result.summary += reasons
    _tabulate_structures(result, p, fit, reasons)


def conclude(result: Result, fit: LengthFit) -> None:
    """Call this last: it reads the warnings."""
    if fit.doubt:
        result.verdict = T("These samples do not determine how fast the animals grow or die, so no advice follows.")
        if not result.in_doubt("z_over_k"):
            result.summary.insert(0, T("Only the ratio Z/K is known: {ratio}.", ratio=result.ranged("z_over_k")))
        lead_with(result, *(key for key in ("linf", "z_over_k", "l50") if not result.in_doubt(key)))
    elif z_unknown(fit):
        result.verdict = joined(findings.growth(result), T("These samples do not determine mortality."))
        lead_with(result, *(key for key in ("linf", "k", "l50") if not result.in_doubt(key)))
    else:
        _conclude_on_z(result, fit)


def _conclude_on_z(result: Result, fit: LengthFit) -> None:
    grown: Label = T("L∞ is {linf} and K is {k}.", linf=result.ranged("linf"), k=result.ranged("k"))
    second, apart = grown, fit.structure.sexes_apart
    cards = ["female_linf", "male_linf", "female_z", "male_z"] if apart else ["linf", "k", "z"]
    if result.in_doubt("f"):
        second = T("That is no more than M ({m}), so the part of fishing cannot be told.", m=result.ranged("m_used"))
    elif "f" in result.values:
        second, result.advice = findings.fishing_pressure(result)
        cards.append("exploitation")
    if "f" in result.values:
        result.summary.insert(0, grown)
    if result.warned(caveats.POOR_FIT):
        doubt, result.advice = T("The curves fit poorly, so this is rough."), ""
    else:
        doubt = T("These are means of the sexes, which differ.") if apart else T("Animals that leave count as dead.")
    result.verdict = joined(findings.deaths(result), second, doubt)
    result.summary.insert(0, T("The gear retains half of the animals at {l50}.", l50=result.ranged("l50")))
    lead_with(result, *cards, "l50")


def _tabulate_structures(result: Result, p: LengthModel, fit: LengthFit, reasons: list[Label]) -> None:
    columns = [
        Column("pulses", T("Recruitment pattern")),
        Column("seasonal", T("Seasonal growth")),
        Column("score", T("Misfit"), digits=3),
        Column("linf", T("L∞"), p.data.unit),
        Column("k", T("K"), "/yr"),
        Column("z", T("Z"), "/yr"),
        Column("chosen", T("Chosen")),
    ]
    rows = [
        (PULSES[s.pulses], s.seasonal, each.score, each.linf, each.k, each.z, s == fit.structure)
        for each in sorted(fit.candidates, key=lambda each: each.score)
        for s in [each.structure]
    ]
    misfit = T(
        "Misfit is how much worse than the best each fits, with a charge for each added part. A gap of 6 is clear."
    )
    title = T("Structures compared").on_paper(T("Fit of each structure of the model"))
    result.tabulate_rows("structures", title, columns, rows, joined(*reasons, misfit))


def warn(result: Result, p: LengthModel, fit: LengthFit) -> None:
    if fit.doubt:
        caveat = _STEADY if fit.doubt == "no_modes" and p.pulses == "steady" else _NO_GROWTH
        result.warnings.insert(0, caveat(_RESTS_ON_K, cause=_CAUSES[fit.doubt]))
    elif p.m is not None and fit.estimates["z"] <= p.m:
        result.warn(caveats.Z_BELOW_M)
    if unselected(fit):
        result.warn(_UNSELECTED)
    elif z_unknown(fit) and not fit.doubt:
        result.warn(caveats.Z_UNDETERMINED, (*_RESTS_ON_Z, "z_over_k"))
    if fit.sex_reason == "unsure":
        result.warn(_SEXES_UNSURE)
    if p.known and p.known.linf and _share_above(fit, p.known.linf) > 0.5:
        result.warn(_LONGER_THAN_LINF)
    if p.sexes == "apart" and not fit.structure.sexes_apart:
        result.warn(_SEXES_TOGETHER)
    if fit.dispersion > _POOR_FIT:
        result.warn(_SCATTERED, False, times=round(math.sqrt(fit.dispersion), 1))
