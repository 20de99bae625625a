"""Running ELEFAN: the search and its bootstrap, the values, and the warnings."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from shrimpgui.analyses.core import caveats, topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths import methods
from shrimpgui.analyses.from_lengths.elefan import figures
from shrimpgui.analyses.from_lengths.elefan.parameters import AMPLITUDE, BIRTH_TIME, PHI_PRIME, SUMMER, Elefan
from shrimpgui.analyses.from_lengths.links import COPY_INTO_STOCK
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import T, at_window, joined
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import YEAR
from shrimpgui.results.figure import Array, array
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Result
from shrimpgui.science.lengths import elefan
from shrimpgui.science.lengths.elefan import ANCHOR, LINF, TS, C, K, Scorer
from shrimpgui.science.lengths.elefan_search import K_TIMES_LIFESPAN, LINF_OVER_LARGEST, Search
from shrimpgui.science.lengths.frequencies import Frequencies, resampled
from shrimpgui.science.lengths.progression import Progression, progression
from shrimpgui.science.numerics.arrays import Values

_MOST_COHORTS = 100
_SHORTEST_SPAN = 0.2
"""Of a year, or of a shorter life."""
_BATCH_CELLS = 2000
"""Resamples are searched together, about this many of their sample-and-class cells at a time."""
_BIAS = T("ELEFAN's K often runs low, and its limits do not show it. Compare it with the likelihood fit.")
_NO_LIFESPAN = Caveat(
    "no_max_age",
    Severity.CAUTION,
    T("With no lifespan, a slow curve through many cohorts can beat the true one, and K comes out far too low."),
    T("Give the lifespan."),
)
_SHORT_SPAN = caveats.FEW_SAMPLES.worded(
    T("The samples span only {days} days, too short to follow growth."), caveats.FEW_SAMPLES.remedy
)
_NO_BOOTSTRAP = Caveat(
    "no_bootstrap",
    Severity.CAUTION,
    T("A curve that is set by hand has no bootstrap."),
    at_window(T("Switch it off to search again.")),
)


@lru_cache(maxsize=8)
def _scorer(classes: Frequencies, window: int, damp: bool, max_age: float | None) -> Scorer:
    occupied = classes.occupied()
    peaks = elefan.restructure(occupied.counts[None], window, damp)
    return Scorer(elefan.decimal_years(occupied.days), occupied.edges, peaks, max_age)


@lru_cache(maxsize=8)
def _progression(classes: Frequencies) -> Progression:
    return progression(classes.occupied())


def _search(p: Elefan, classes: Frequencies) -> Search:
    low, high = (times * classes.largest() for times in ((0.7, 1.5) if p.bounds.wide else LINF_OVER_LARGEST))
    if p.bounds.k:
        k = p.bounds.k[0] * YEAR, p.bounds.k[1] * YEAR
    elif p.max_age and not p.bounds.wide:
        k = K_TIMES_LIFESPAN[0] * YEAR / p.max_age, K_TIMES_LIFESPAN[1] * YEAR / p.max_age
    else:
        k = 0.1, 20.0
    slowest = min(k[0], p.fixed.k * YEAR) if p.fixed else k[0]
    if (p.max_age / YEAR if p.max_age else elefan.default_lifespan(slowest)) > _MOST_COHORTS:
        raise InputError(T("Give a lifespan of at most {years} years.", years=_MOST_COHORTS), "max_age")
    return Search(p.bounds.linf or (low, high), k, p.seasonal, p.effort)


def _bootstrap(p: Elefan, classes: Frequencies, scorer: Scorer, search: Search, progress: Progress) -> Array:
    size, fits = int(np.clip(_BATCH_CELLS // classes.counts.size, 1, 16)), [np.empty((5, 0))]
    for first in range(0, p.bootstrap, size):
        numbers = range(first, min(first + size, p.bootstrap))
        values = elefan.restructure(resampled(classes.counts, p.seed, numbers), p.window, p.damp_small_counts)
        batch = Scorer(scorer.years, classes.edges, values, scorer.max_age)
        random = np.random.default_rng([p.seed, 2, first])
        fits.append(search.run(batch, random, lambda done: progress((first + done * len(numbers)) / p.bootstrap)))  # noqa: B023
    return np.hstack(fits)


def phi_prime(linf: Values, k: Values) -> Array:
    return np.asarray(np.log10(k * YEAR) + 2 * np.log10(linf / 10))


def _derived(p: Elefan, curves: Array) -> dict[str, Array]:
    return {
        "linf": curves[LINF],
        "k": curves[K] / YEAR,
        "phi_prime": phi_prime(curves[LINF], curves[K] / YEAR),
        "t0": YEAR * elefan.pauly_t0(curves[LINF], curves[K]) if p.t0 is None else p.t0 + 0 * curves[K],
        "age_95": -np.log(0.05) * YEAR / curves[K],
        "c": curves[C],
    }


def run(p: Elefan, context: Context) -> Result:
    classes, search, scorer = _prepare(p)
    curve, resamples = _fit(p, scorer, search, context), np.empty((5, 0))
    life = scorer.max_age or float(elefan.default_lifespan(curve[K]))
    result = Result(exports={"curve": curve.tolist()})
    _put_values(result, p, scorer, curve, life)
    if p.bootstrap and context.limits and not p.fixed:
        context.show_central(replace(result, figures=figures.growth_curves(p, classes, scorer, curve, life, resamples)))
        resamples = _bootstrap(p, classes, scorer, search, context.progress)
        _put_bootstrap(result, p, resamples)
    result.figures += figures.growth_curves(p, classes, scorer, curve, life, resamples)
    context.progress(1)
    result.figures += figures.scans(p, scorer, search, curve, result.base("score"), resamples)
    result.put("progression_p", T("p of the test for moving modes"), _progression(p.data.classes).p)
    _warn(result, p, classes, search, curve)
    _conclude(result, p, search)
    return result


def _prepare(p: Elefan) -> tuple[Frequencies, Search, Scorer]:
    if p.window % 2 == 0:
        raise InputError(T("Must be an odd number."), "window")
    classes = p.data.dated()
    search = _search(p, classes)
    scorer = _scorer(p.data.classes, p.window, p.damp_small_counts, p.max_age / YEAR if p.max_age else None)
    if not scorer.asp[0] > 0:
        raise InputError(T("The samples have no peaks to follow. Try narrower classes."), "data")
    return classes, search, scorer


def _fit(p: Elefan, scorer: Scorer, search: Search, context: Context) -> Array:
    if p.fixed:
        return array(p.fixed.linf, p.fixed.k * YEAR, p.fixed.anchor, p.fixed.c, p.fixed.ts)
    random = np.random.default_rng(p.seed)
    return search.run(scorer, random, lambda done: context.progress(0 if p.bootstrap else done))[:, 0]


def _put_values(result: Result, p: Elefan, scorer: Scorer, curve: Array, life: float) -> None:
    esp, asp = float(scorer.esp(curve[:, None, None])[0, 0]), float(scorer.asp[0])
    fit, best = _derived(p, curve), float(elefan.score(esp, asp))
    result.put("linf", T("L∞"), fit["linf"], unit=p.data.unit, headline=True)
    result.put("k", T("K"), fit["k"], unit="/yr", headline=True)
    result.put("score", T("Fit score (0 to 1)"), best, headline=True)
    result.put("phi_prime", PHI_PRIME, fit["phi_prime"], headline=True)
    result.put("anchor", BIRTH_TIME, curve[ANCHOR])
    result.put("c", AMPLITUDE[1], curve[C])
    result.put("ts", SUMMER[1], curve[TS])
    result.put("t0", T("t0") if p.t0 is not None else T("t0, by Pauly's formula"), fit["t0"], unit="yr")
    result.put("lifespan", T("Lifespan"), life * YEAR, unit="yr")
    result.put("age_95", T("Time to 95% of L∞"), fit["age_95"], unit="yr")
    result.put("esp", T("Peak points hit (ESP)"), esp)
    result.put("asp", T("Peak points available (ASP)"), asp)
    result.put("esp_over_asp", T("Points hit over available"), esp / asp)
    if not p.fixed:
        result.put("seed", T("Random seed"), p.seed)


def _put_bootstrap(result: Result, p: Elefan, resamples: Array) -> None:
    draws = {key: each for key, each in _derived(p, resamples).items() if key != "c" or p.seasonal}
    result.spread(draws, hold_number=False)
    # A catch curve then resamples the animals in the same way, draw for draw.
    k = result.values["k"]
    result.values["k"] = replace(k, source=replace(k.source, bootstrap=(p.seed, p.bootstrap)))
    result.interval = T("95% limits of sampling alone; not of the method's bias.")
    result.put("bootstrap", T("Bootstrap resamples"), p.bootstrap)


def _warn(result: Result, p: Elefan, classes: Frequencies, search: Search, curve: Array) -> None:
    if not _progression(p.data.classes).seen:
        result.warn(caveats.GROWTH_UNDETERMINED)
    if p.max_age is None:
        result.warn(_NO_LIFESPAN)
    if len(classes.days) < 3:
        result.warn(caveats.FEW_SAMPLES)
    elif (span := int(np.ptp(classes.days))) < _SHORTEST_SPAN * min(YEAR, p.max_age or YEAR):
        result.warn(_SHORT_SPAN, days=span)
    if p.fixed and p.bootstrap:
        result.warn(_NO_BOOTSTRAP)
    places = (
        (curve[LINF] - search.linf[0]) / np.ptp(search.linf),
        np.log(curve[K] / search.k[0]) / np.ptp(np.log(search.k)),
    )
    for title, place in zip((T("L∞"), T("K")), places, strict=True):
        if not (p.fixed or 0.05 < place < 0.95):
            result.warn(caveats.ON_BOUND, name=title)


def _conclude(result: Result, p: Elefan, search: Search) -> None:
    result.summary.append(T("The growth index φ′ compares stocks of one species. It takes L∞ in cm and K per year."))
    if not p.fixed:
        text = T(
            "The search covered L∞ from {shortest} to {longest}, and K from {slowest} to {fastest}.",
            shortest=roughly(search.linf[0], p.data.unit),
            longest=roughly(search.linf[1], p.data.unit),
            slowest=roughly(search.k[0] / YEAR, "/yr"),
            fastest=roughly(search.k[1] / YEAR, "/yr"),
        )
        result.summary.append(text)
    if refusal := findings.withheld(result, T("growth"), "k"):
        result.verdict = refusal
        return
    doubt = T("ELEFAN's K often runs low.") if p.max_age else T("With no lifespan given, K may be far too low.")
    result.verdict = joined(findings.growth(result), T("This curve was set by hand.") if p.fixed else doubt)
    result.advice = T("Compare it with the likelihood fit before basing advice on it.")


ANALYSIS = Analysis(
    Elefan,
    run,
    methods.ELEFAN,
    figures.drag_curve,
    title=T("Growth by ELEFAN"),
    family=topics.LENGTHS,
    about=T("Monthly samples → L∞ and K, as in FiSAT"),
    help="length-based#Growth",
    question=topics.OF_GROWTH,
    essentials="data max_age seasonal",
    from_stock="max_age",
    next_steps=(COPY_INTO_STOCK,),
    weaknesses=lambda step: [] if step.inputs.get("fixed") else [_BIAS],
)
