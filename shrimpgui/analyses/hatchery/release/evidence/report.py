"""What the surveys settled, and what they could not."""

from datetime import timedelta

import numpy as np

from shrimpgui.analyses.core.money import unit_of
from shrimpgui.analyses.hatchery.release.doubt import DoubtInM, before_surveys
from shrimpgui.analyses.hatchery.release.economics import MONEY
from shrimpgui.analyses.hatchery.release.evidence import figures
from shrimpgui.analyses.hatchery.release.evidence_fields import OBSERVED, Evidence
from shrimpgui.analyses.hatchery.release.outputs import OUTPUTS
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.spread.ranges import doubted
from shrimpgui.analyses.hatchery.release.spread.summaries import STATISTICS, quantity_row
from shrimpgui.analyses.hatchery.release.surveys.expected import Surveys, surveys_of
from shrimpgui.analyses.hatchery.release.surveys.observations import explain_columns
from shrimpgui.language.i18n import Label, T, at_window, joined, labelled
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.decisions.belief import Posterior, lattice, set_quantiles
from shrimpgui.science.yields.release import ReleaseModel

_UNKNOWNS = {
    "m_multiplier": (figures.MULTIPLIER, ""),
    "m_open": (T("M of females at opening"), "/d"),
    "early_loss": (figures.LOSS, SHARE),
}
_TITLES = _UNKNOWNS | OUTPUTS | MONEY
_COMPARED = (*_UNKNOWNS, "ypr", "recapture_rate", "bpr_open", "survival_open", "f01", "net_benefit")
_POINTS = ("p05", "median", "p95")
_SETS = 2010
_CONFLICT = 0.01
LOSS_CONFOUNDED = Caveat(
    "loss_confounded",
    Severity.CAUTION,
    T(
        "These surveys cannot tell M from the loss at release: a low M with a great loss fits as well as a high M "
        "with none."
    ),
    T("Survey the same way on two dates, well apart."),
)
LOSS_UNMEASURED = Caveat(
    "loss_unmeasured",
    Severity.CAUTION,
    T(
        "An index shows how fast numbers fall, not how many there are, so the loss at release is still anything "
        "from 0 to 100%."
    ),
    T("Add a survival or a recapture rate."),
)
EVIDENCE_CONFLICT = Caveat(
    "evidence_conflict",
    Severity.UNDERMINES,
    T(
        "The surveys disagree with each other or with the model by more than their errors allow, so the ranges are "
        "too narrow."
    ),
    T("Check the values and the errors, estimate a loss at release, or widen the doubt in M."),
)
_INDEX_ALONE = Caveat(
    "index_alone",
    Severity.CAUTION,
    T("An index on one date says nothing, since its scale is unknown."),
    T("Add another date."),
)


def _unknowns(model: ReleaseModel, doubt: DoubtInM) -> dict[str, Array]:
    sets = doubt.sample(model, _SETS)
    unknowns = {
        "m_multiplier": doubt.multipliers(lattice(_SETS)[0]),
        "m_open": sets.natural(array(0) + model.fishery.opens)[0],
    }
    return unknowns | ({"early_loss": np.asarray(sets.early_loss)} if doubt.belief.has_loss else {})


def _add_values(result: Result, after: dict[str, Array], currency: str) -> None:
    for key, each in after.items():
        label, unit = _TITLES[key][0], unit_of(_TITLES[key][1], currency)
        low, median, high = set_quantiles(each)
        if key in _UNKNOWNS:
            result.put(key, label, median, unit=unit, interval=(low, high))
        for name, number in zip(_POINTS, (low, median, high), strict=True):
            result.put(f"{key}_{name}", labelled(label, STATISTICS[name]), number, unit=unit, tabled=True)


def _add_comparison(result: Result, before: dict[str, Array], after: dict[str, Array], currency: str) -> None:
    rows = []
    for key in (key for key in _COMPARED if key in after):
        (label, unit), numbers = _TITLES[key], (*set_quantiles(before[key]), *set_quantiles(after[key]))
        rows.append(quantity_row(label, unit_of(unit, currency), numbers))
    columns = [
        Column(f"{side}_{name}", labelled(title, STATISTICS[name]), digits=3)
        for side, title in (("before", T("Before")), ("after", T("After")))
        for name in _POINTS
    ]
    note = T("Before the surveys, any loss at release is taken to be as likely as any other.")
    title, columns = T("Estimates before and after the surveys"), [Column("quantity", T("Quantity")), *columns]
    result.tabulate_rows("evidence", title, columns, rows, note if "early_loss" in after else "")


def _fitted(surveys: Surveys, doubt: DoubtInM) -> tuple[Array, float]:
    """What the central model expects of each observation, and the catchability of the index."""
    scores, observed = doubt.belief.scores(array(0.5)), surveys.observed
    log_expected = surveys.log_expected(doubt.factors(scores)) + np.log1p(-doubt.belief.losses(scores, array(0.5)))
    catchability = float(np.exp(observed.pooled(log_expected, relative=True)[0][0]))
    return np.exp(log_expected[:, 0]) * np.where(observed.relative, catchability, 1), catchability


def _add_observations(result: Result, surveys: Surveys, expected: Array) -> None:
    observed, released = surveys.observed, surveys.release.release_date
    misses = np.log(observed.values / expected) * observed.precisions**0.5
    columns = [
        (Column("kind", T("Observed")), [OBSERVED[each.kind] for each in surveys.seen]),
        (Column("date", T("Date")), [str(released + timedelta(days=round(each.day))) for each in surveys.seen]),
        (Column("value", T("Value")), observed.values),
        (Column("cv", T("Relative error")), observed.cvs),
        (Column("expected", T("Expected")), expected),
        (Column("miss", T("Miss, in standard errors")), np.round(misses, 1) + 0),
    ]
    note = joined(
        T("These are taken to come from this scenario's release and fishery."),
        at_window(T("Before you change those to try another plan, fill in “Surveyed under another plan”.")),
    )
    own_plan = not (surveys.release.evidence and surveys.release.evidence.surveyed)
    result.tabulate("observations", T("The surveys beside the model"), columns, note if own_plan else "")


def _sentence(result: Result, before: dict[str, Array]) -> Label:
    factor = result.ranged("m_multiplier")
    if "early_loss" in result.values:
        settled = T("The surveys put M at {factor} times the stated one, and the loss at release at {loss}.")
        settled = settled.filled(loss=result.ranged("early_loss"))
    else:
        settled = T("The surveys put M at {factor} times the stated one, if the hazards hold all the loss at release.")
    low, _, high = (roughly(each, "g", digits=2) for each in set_quantiles(before["ypr"]))
    earlier = T("Before them, the yield could have been {low} to {high} (90% range).", low=low, high=high)
    return joined(settled.filled(factor=factor), earlier)


def _warn(result: Result, evidence: Evidence, surveys: Surveys, doubt: DoubtInM) -> None:
    dates = {kind: len(set(surveys.days[surveys.are(kind)])) for kind in OBSERVED}
    if evidence.early_loss and max(dates["survival"], dates["index"]) < 2:
        result.warn(LOSS_CONFOUNDED)
    elif evidence.early_loss and not (dates["survival"] or dates["recapture"]):
        result.warn(LOSS_UNMEASURED)
    if dates["index"] == 1:
        result.warn(_INDEX_ALONE)
    if isinstance(doubt.belief, Posterior) and doubt.belief.agreement < _CONFLICT:
        result.warn(EVIDENCE_CONFLICT)


def add_evidence(
    result: Result, p: Release, evidence: Evidence, model: ReleaseModel, doubt: DoubtInM, spread: dict[str, Array]
) -> None:
    """`model` is as stated, `doubt` is the posterior, and `spread` holds the outcomes over it."""
    surveys, prior = surveys_of(p, evidence, model), before_surveys(p, evidence)
    before, after = _unknowns(model, prior) | doubted(p, model, prior), _unknowns(model, doubt) | spread
    expected, catchability = _fitted(surveys, doubt)
    _add_values(result, after, p.currency)
    _add_comparison(result, before, after, p.currency)
    _add_observations(result, surveys, expected)
    result.summary.append(_sentence(result, before))
    _warn(result, evidence, surveys, doubt)
    explain_columns(result, evidence)
    shown = [
        figures.survival_figure(surveys, prior, doubt, catchability),
        figures.yield_figure(before["ypr"], after["ypr"]),
    ]
    if not prior.certain_of_m:
        shown += [figures.m_figure(prior, doubt), *[figures.loss_figure(doubt)] * evidence.early_loss]
    result.figures[1:1] = shown
