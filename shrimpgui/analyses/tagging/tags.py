"""M and F from tag returns."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.caveats import M_AT_ZERO, M_F_CONFOUNDED, POOR_FIT
from shrimpgui.analyses.core.draws.rates import put_measured
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.tagging import methods, tag_figures, tag_rates, verdict
from shrimpgui.analyses.tagging.tag_fit import TagFit, fit_returns
from shrimpgui.analyses.tagging.tag_parameters import TagReturns
from shrimpgui.analyses.tagging.tag_study import study_of
from shrimpgui.analyses.tagging.tag_table import TagTable
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.numerics.regression import Z95
from shrimpgui.science.tagging.linked_returns import export_of
from shrimpgui.tables.records import Records

_REFUTED = 0.001
_RESTS_ON_THE_SPLIT = ("m", "m_*", "mean_f", "f_*", "reporting_rate")
_F_TAKEN_AS_CONSTANT = Caveat(
    "f_taken_as_constant",
    Severity.UNDERMINES,
    T(
        "These returns are too few to give an F for each period, so F is taken as constant. If it rose meanwhile, Z "
        "comes out too low; if it fell, too high."
    ),
)
_UNMIXED = POOR_FIT.worded(
    T("The model fits poorly. Tagged animals may not have mixed with the rest; the intervals are widened.")
)


def run(p: TagReturns, context: Context) -> Result:
    tags = TagTable.of(p)
    fitted, periods, result = _chosen(p, tags, context)
    result.figures += tag_figures.returns_and_residuals(fitted, tags, periods)
    _add_rates(result, p, fitted)
    tag_rates.add_fleets(result, p, fitted, tags.fleets)
    if p.by_size:
        tag_rates.add_sizes(result, p, fitted, p.by_size)
    tag_rates.add_periods(result, p, fitted, periods, tags.fleets)
    if fitted.study.loss:
        tag_rates.add_loss(result, p, fitted, fitted.study.loss)
    _add_goodness_of_fit(result, fitted)
    tags.explain(result, p)
    doubt = T("Returns missed beyond those allowed for count as natural deaths.")
    result.verdict = verdict.of_m_and_f(result, "mean_f", doubt)
    return result


def _chosen(p: TagReturns, tags: TagTable, context: Context) -> tuple[TagFit, list[str], Result]:
    """The fit with a constant F or one for each period, the names of the periods, and what is to be said of it."""

    def fitted(by_period: bool) -> tuple[TagFit, list[str], Result]:
        (study, periods), result = study_of(p, tags, by_period), Result()
        fit = fit_returns(p, study, result, context)
        result.exports["tag_returns"] = export_of((fit.rival or fit).study, p.days)
        return fit, periods, result

    if p.f in ("constant", "by_period"):
        return fitted(p.f == "by_period")
    constant, periods, result = fitted(False)
    try:
        varying, _, of_varying = fitted(True)
    except InputError:  # Too many periods, since all else has been checked.
        return constant, periods, result
    z, low, high = varying.estimate(TagFit.z)
    dispersion = varying.fit.dispersion
    if high - low < z:
        if p.f != "auto" or varying.fit.aicc(dispersion) < constant.fit.aicc(dispersion):
            return varying, periods, of_varying
        # A slow change in F passes for no change, yet it biases Z. The limits allow for one wherever the returns can.
        text = T("F is taken as constant, since an F for each period fits no better (by AICc). The limits cover both.")
        result.summary.append(text)
        return replace(constant, varying=varying), periods, result
    result.warn(_F_TAKEN_AS_CONSTANT, (*_RESTS_ON_THE_SPLIT, "z") if constant.fit.goodness.p < _REFUTED else False)
    # Joined to capture histories, which tell M, the returns may well give an F for each period.
    result.exports = of_varying.exports
    return constant, periods, result


def _add_rates(result: Result, p: TagReturns, fitted: TagFit) -> None:
    m, f = fitted.estimate(TagFit.m), fitted.estimate(TagFit.mean_f)
    # With a constant F, the decline of the returns gives Z even where it cannot be split.
    z = fitted.estimate(TagFit.z)
    rates = {"m": (T("M"), m / p.days), "mean_f": (T("Mean F"), f / p.days), "z": (T("Z"), z / p.days)}
    put_measured(result, p.unit, rates)
    m_se = fitted.fit.se(fitted.m) / np.sqrt(fitted.fit.dispersion)
    result.put("m_se", T("Standard error of M"), m_se / p.days, unit=p.unit)
    # The limits of M stop at zero, which can make a vague M look firm; its standard error does not.
    if not m[2] - m[1] < m[0] + f[0] or Z95 * m_se > (m[0] + f[0]) / 2:
        needs = T("a known reporting rate or reward tags, enough returns, and several releases or a constant F")
        result.warn(M_F_CONFOUNDED, _RESTS_ON_THE_SPLIT, needs=needs)
    elif m[0] < 1e-4:
        result.warn(M_AT_ZERO, _RESTS_ON_THE_SPLIT, suspect=T("The reporting rate is probably set too low."))


def _add_goodness_of_fit(result: Result, fitted: TagFit) -> None:
    test = fitted.fit.goodness
    findings.put_test_of_fit(result, test.chi_squared, test.df, test.p)
    result.put("aic", T("Misfit (AIC)"), 2 * fitted.fit.misfit + 2 * fitted.fit.rank)
    result.put("aicc", T("Misfit (AICc)"), fitted.fit.aicc())
    result.interval = T("95% limits, widened if the fit is poor.")
    if test.p < 0.05:
        result.warn(_UNMIXED, False)


_TEMPLATE = (
    (T("Period"), T("Released"), "1", "2", "3"),
    (1, 1000, 158, 88, 59),
    (2, 1000, None, 146, 97),
    (3, 1000, None, None, 155),
)


def _suits(table: Records) -> bool:
    """A column of returns for each period, or a list with the period of release and that of return."""
    return bool(table.having("released")) and len(table.having("values", "period")) > 1


ANALYSIS = Analysis(
    TagReturns,
    run,
    methods.TAGS,
    template=_TEMPLATE,
    suits=_suits,
    title=T("Tag returns"),
    family=topics.TAGS,
    about=T("Tags released and returned → F and M"),
    help="tag-returns",
    question=topics.OF_MORTALITY,
    essentials="data period reporting_rate tagging_survival",
    estimates_rates=True,
    next_steps=(USE_ESTIMATE,),
)
