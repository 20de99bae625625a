"""Before and after the surveys: M, the loss at release, survival and yield."""

import numpy as np

from shrimpgui.analyses.hatchery.release.doubt import DoubtInM
from shrimpgui.analyses.hatchery.release.figures import DATE
from shrimpgui.analyses.hatchery.release.rescaled import log_survival
from shrimpgui.analyses.hatchery.release.surveys.expected import Surveys
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Band, Figure, Line, Mark, Points
from shrimpgui.science.decisions.belief import lattice, set_quantiles

BEFORE, AFTER = T("Before the surveys"), T("After the surveys")
MULTIPLIER, LOSS = T("Factor on M"), T("Loss at release")
_SETS = 1010
_SHARES = np.linspace(0.005, 0.995, 199)
_Z90 = 1.645


def yield_figure(before: Array, after: Array) -> Figure:
    marks = tuple(
        Line(set_quantiles(yields, tuple(_SHARES)), 100 * _SHARES, label, style)
        for yields, label, style in ((before, BEFORE, NEUTRAL), (after, AFTER, 0))
    )
    axes = Axis(T("Yield per release"), "g", low=0), Axis(T("Chance that it is less"), "%", low=0, high=100)
    return Figure("evidence_yield", T("Yield, before and after"), *axes, marks)


def m_figure(before: DoubtInM, after: DoubtInM) -> Figure:
    def density(doubt: DoubtInM, style: int, label: Label) -> list[Mark]:
        """Of the factor's log, scaled to a peak of 1."""
        shares = 1 / (1 + np.exp(-np.linspace(-6.5, 6.5, 81)))
        log_factor = np.log(doubt.multipliers(shares))
        height = np.diff(shares) / np.diff(log_factor)
        x, y = np.exp((log_factor[1:] + log_factor[:-1]) / 2), height / height.max()
        return [Band(x, 0 * y, y, style=style), Line(x, y, label, style)]

    marks = *density(before, NEUTRAL, BEFORE), *density(after, 0, AFTER)
    axes = Axis(MULTIPLIER, scale="log"), Axis(T("Relative probability"), low=0)
    return Figure("evidence_m", T("M, before and after"), *axes, marks)


def loss_figure(after: DoubtInM) -> Figure:
    """A long, slanted band means that the surveys cannot tell the two apart."""
    scores = after.belief.scores(_SHARES)
    low, median, high = (100 * after.belief.losses(scores, np.full_like(scores, share)) for share in (0.05, 0.5, 0.95))
    x = after.multipliers(_SHARES)
    marks = Band(x, low, high, T("5–95%")), Line(x, median, T("Median"))
    axes = Axis(MULTIPLIER), Axis(LOSS, "%", low=0, high=100)
    return Figure("evidence_loss", T("Loss at release against M"), *axes, marks)


def _survey_points(surveys: Surveys, kind: str, label: Label, scale: float) -> list[Mark]:
    chosen, observed = surveys.are(kind), surveys.observed
    x = surveys.release.release_date.toordinal() + surveys.days[chosen]
    y, reach = 100 * scale * observed.values[chosen], np.exp(_Z90 / np.sqrt(observed.precisions[chosen]))
    marks: list[Mark] = [Points(x, y, label, 1, hollow=kind == "index", low=y / reach, high=y * reach)]
    return marks * bool(chosen.any())


def survival_figure(surveys: Surveys, before: DoubtInM, after: DoubtInM, catchability: float) -> Figure:
    days = np.linspace(0, max(surveys.model.fishery.closes, surveys.days.max()), 81)
    x, log_alive = surveys.release.release_date.toordinal() + days, log_survival(surveys.model, days)

    def alive(doubt: DoubtInM) -> Array:
        of_m, of_loss = lattice(_SETS)
        scores = doubt.belief.scores(of_m)
        return set_quantiles(
            100 * np.exp(log_alive(doubt.factors(scores))) * (1 - doubt.belief.losses(scores, of_loss))
        )

    (earlier_low, _, earlier_high), (low, median, high) = alive(before), alive(after)
    marks = (
        Band(x, earlier_low, earlier_high, T("Before the surveys (90% range)"), NEUTRAL),
        Band(x, low, high, T("After the surveys (90% range)")),
        Line(x, median),
        *_survey_points(surveys, "survival", T("Survival, with 90% limits"), 1),
        *_survey_points(surveys, "index", T("Index, scaled, with 90% limits"), 1 / catchability),
    )
    return Figure("evidence_survival", T("Survival, before and after"), DATE, Axis(T("Alive"), "%", low=0), marks)
