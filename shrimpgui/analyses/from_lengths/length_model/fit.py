"""Running the likelihood fit: its steps in order, and the statement of its method."""

from dataclasses import replace

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.analyses.from_lengths.elefan import fit as elefan
from shrimpgui.analyses.from_lengths.length_model import counts, values, verdict
from shrimpgui.analyses.from_lengths.length_model.figures import all_figures
from shrimpgui.analyses.from_lengths.length_model.parameters import LengthModel
from shrimpgui.analyses.from_lengths.links import COPY_INTO_STOCK, USE_IN_RELEASE
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.figure import Array, array
from shrimpgui.results.result import Result
from shrimpgui.science.length_model.fit import fit_lengths

_FIT_SHARE = 0.9
"""Of the progress bar; the second opinion takes the rest."""


def run(p: LengthModel, context: Context) -> Result:
    result = Result(interval=T("95% limits of the fit, allowing for hauls and year classes that differ."))
    samples = counts.usable(result, p.data)
    settings = replace(p.settings(), changes_sex=counts.changing_sex(samples))
    sexed = counts.by_sex(samples)
    fit = fit_lengths(samples.classes, settings, sexed, lambda done: context.progress(_FIT_SHARE * done))
    rest = Context(lambda done: context.progress(_FIT_SHARE + (1 - _FIT_SHARE) * done))
    opinion = _second_opinion(samples, float(p.max_age), p.seed, rest) if context.limits else None
    values.put_values(result, p, fit)
    verdict.sum_up(result, p, fit, sexed=sexed is not None)
    values.tabulate(result, fit, opinion, samples.unit)
    result.figures += all_figures(samples, fit, opinion, p.max_age)
    verdict.warn(result, p, fit)
    verdict.conclude(result, fit)
    return result


def _second_opinion(samples: Samples, max_age: float, seed: int, context: Context) -> Array | None:
    """ELEFAN's curve, or None where it has nothing to follow."""
    if len(samples.classes.days) < 2:
        return None
    given = {"data": samples, "max_age": f"{max_age!r} d", "seed": seed}
    try:
        return array(*elefan.ANALYSIS.compute(given, context).exports["curve"])
    except InputError:
        return None


ANALYSIS = Analysis(
    LengthModel,
    run,
    methods.LENGTH_MODEL,
    vectorised=("m", "t0"),
    title=T("Growth and mortality by likelihood"),
    family=topics.LENGTHS,
    about=T("Monthly samples → growth, selection and Z"),
    help="length-model",
    question=T("How fast do the animals grow and die?"),
    essentials="data max_age m sexes",
    from_stock="max_age",
    estimates_rates=True,
    next_steps=(USE_IN_RELEASE, COPY_INTO_STOCK),
)
