"""Monte Carlo on a release scenario."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from shrimpgui.analyses.hatchery.release.doubt import DoubtInM
from shrimpgui.analyses.hatchery.release.economics import MONEY
from shrimpgui.analyses.hatchery.release.outputs import OUTPUTS
from shrimpgui.analyses.hatchery.release.parameters import LEVEL_NAMES, LEVELS, Release, Uncertainty
from shrimpgui.analyses.hatchery.release.spread import noise_limit
from shrimpgui.analyses.hatchery.release.spread.ranges import add_band, curves_of, outcomes, widen
from shrimpgui.analyses.hatchery.release.spread.summaries import STATISTIC_COLUMNS, histogram, statistics, summarise
from shrimpgui.errors import InputError, Progress
from shrimpgui.language.i18n import T
from shrimpgui.quantities.amounts import heading_text, roughly
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import Array, Band, Figure
from shrimpgui.results.result import Column, Result
from shrimpgui.science.decisions.mixture import normal_share
from shrimpgui.science.yields import noise
from shrimpgui.science.yields.release import ReleaseModel, scaled

_BAND_REPLICATES = 1000
_KEPT_DRAWS = 5000
_SHOWN = "ypr", "f01", "fmax"


def _draws_from_doubt(p: Release) -> bool:
    """Otherwise M gets only the papers' noise."""
    return p.natural.method == "combined" or p.evidence is not None


def replicates(p: Release, options: Uncertainty, model: ReleaseModel, doubt: DoubtInM) -> Iterator[ReleaseModel]:
    """The model with drawn parameters, a block of replicates at a time."""
    whole = doubt if _draws_from_doubt(p) else None
    for block, first in enumerate(range(0, options.replicates, noise.BLOCK)):
        try:
            yield _drawn(p, options, model, whole, block, min(noise.BLOCK, options.replicates - first))
        except noise.NoDrawFits:
            text = T("Nearly every draw falls beyond this limit. Widen it, lower the noise, or lengthen the season.")
            raise InputError(text, "uncertainty.limit") from None


def _drawn(
    p: Release, options: Uncertainty, model: ReleaseModel, doubt: DoubtInM | None, block: int, count: int
) -> ReleaseModel:
    seed, sd, limit = options.seed, options.mortality_sd, noise_limit.on_mortality(options)

    def lognormal(*source: object) -> Array:
        return noise.multipliers(noise.stream(seed, *source, block), count, limit, lambda z: np.exp(sd * z))

    if doubt is None:
        factor = lognormal("natural")
        model = scaled(model, factor, factor)
    else:
        of_m = normal_share(noise.stream(seed, "natural", block).standard_normal(count))
        model = doubt.drawn(model, of_m, noise.stream(seed, "early loss", block).random(count))
    # A hazard's draws go by its name, so that scenarios share them whatever other hazards they have.
    seen: Counter[str] = Counter()
    hazards = []
    for stated, hazard in zip(p.hazards, model.hazards, strict=True):
        seen[stated.name] += 1
        factor = lognormal("hazard", stated.name, seen[stated.name])
        rate = np.abs(factor - 1) if options.zero_rule and stated.rate == 0 else hazard.rate * factor
        # The noise is on the mortality −ln(1 − share), which keeps the share below 1.
        hazards.append(replace(hazard, rate=rate, share=np.minimum(1 - (1 - hazard.share) ** factor, 1 - 1e-15)))
    growth, share = model.growth, model.male_share
    if any(noise_limit.growth_sds(options)):
        growth = noise_limit.refits(p, options, noise_limit.stated(options), block, count)
    if options.vary_sex_ratio:
        within = min(noise_limit.stated(options), 0.9)
        ratio = noise.multipliers(noise.stream(seed, "sex ratio", block), count, within, lambda z: 1 + 0.1 * z)
        share = share / (share + (1 - share) * ratio)
    return replace(model, hazards=tuple(hazards), growth=growth, male_share=share)


def simulate(
    p: Release, options: Uncertainty, model: ReleaseModel, progress: Progress, doubt: DoubtInM
) -> dict[str, Array]:
    blocks = []
    for drawn in replicates(p, options, model, doubt):
        blocks.append(outcomes(p, drawn))
        progress(min(1, len(blocks) * noise.BLOCK / options.replicates))
    return {key: np.concatenate([block[key] for block in blocks]) for key in (*OUTPUTS, *MONEY) if key in blocks[0]}


def _add_bands(
    result: Result, p: Release, options: Uncertainty, model: ReleaseModel, doubt: DoubtInM, progress: Progress
) -> None:
    blocks = []
    fewer = options.model_copy(update={"replicates": min(options.replicates, _BAND_REPLICATES)})
    for drawn in replicates(p, fewer, model, doubt):
        blocks.append(curves_of(result, p, model, drawn))
        progress(1)
    whole = _draws_from_doubt(p)
    if whole:
        # The replicates hold the doubt in M as well, so their bands take the place of its own.
        banded = {key for key, _ in blocks[0]}
        result.figures = [_without_bands(figure) if figure.key in banded else figure for figure in result.figures]
    for place, (x, _) in blocks[0].items():
        limits = np.quantile(np.concatenate([block[place][1] for block in blocks], axis=1), [0.05, 0.95], axis=1)
        add_band(result, place, x, limits, T("90% of the random runs") if whole else T("90% of the noise alone"))


def _without_bands(figure: Figure) -> Figure:
    return replace(figure, marks=tuple(mark for mark in figure.marks if not isinstance(mark, Band)))


def _add_levels(
    result: Result, options: Uncertainty, own: dict[str, Array], run: Callable[[Uncertainty, int], dict[str, Array]]
) -> None:
    """`own` are the draws of the scenario's own options, which need not be made again."""
    rows = []
    for number, level in enumerate(LEVELS):
        stated = options.model_copy(update={"level": level, "length_sd": None, "weight_sd": None})
        draws = own if stated == options else run(stated, number)
        for key in _SHOWN:
            rows.append((LEVEL_NAMES[level], level, heading_text(*OUTPUTS[key]), *statistics(draws[key]).values()))
    names = {"scatter": T("Scatter in growth"), "level": T("In Xu et al."), "quantity": T("Quantity")}
    columns = [*map(Column, names, names.values()), *STATISTIC_COLUMNS]
    result.tabulate_rows("levels", T("With low, medium and high scatter in growth"), columns, rows)


def _summarise(result: Result, p: Release, draws: dict[str, Array]) -> None:
    whole = _draws_from_doubt(p)
    title = T("Statistics of the random runs") if whole else T("Random runs with the noise of Xu et al. alone")
    summarise(result, draws, title, T("Fmax is summarised over the runs that have one."))
    for key in draws:
        widen(result, p, key, result.base(f"{key}_p05"), result.base(f"{key}_p95"))
    result.interval = T("Limits hold 90% of the doubt in M, or of the random runs where those spread wider.")
    low, high = (roughly(result.base(key), "g") for key in ("ypr_p05", "ypr_p95"))
    with_doubt = T("In 90% of the random runs the yield lies between {low} and {high}.")
    without = T(
        "The noise of Xu et al. alone, which leaves out the doubt in M, puts 90% of the yields between {low} and "
        "{high}."
    )
    result.summary.append((with_doubt if whole else without).filled(low=low, high=high))


def add_uncertainty(
    result: Result, p: Release, options: Uncertainty, model: ReleaseModel, doubt: DoubtInM, progress: Progress
) -> None:
    part = 0.25 if options.all_levels else 1.0
    draws = simulate(p, options, model, lambda done: progress(part * done), doubt)
    _add_bands(result, p, options, model, doubt, lambda _: progress(part))
    _summarise(result, p, draws)
    noise_limit.warn(result, p, options)
    result.put("fmax_share", T("Runs that have an Fmax"), np.isfinite(draws["fmax"]).mean(), unit=SHARE)
    result.put("replicates", T("Random runs"), options.replicates)
    result.put("seed", T("Random seed"), options.seed)
    kept = {key: draws[key][:_KEPT_DRAWS] for key in ("ypr", "bpr_close", "f01")}
    result.exports["draws"] = {"seed": options.seed} | kept
    for key in _SHOWN:
        if np.isfinite(draws[key]).mean() >= 0.5:
            result.figures.append(histogram(key, *OUTPUTS[key], draws[key]))
    if options.all_levels:

        def at_level(stated: Uncertainty, number: int) -> dict[str, Array]:
            return simulate(p, stated, model, lambda done: progress(part * (1 + number + done)), doubt)

        _add_levels(result, options, draws, at_level)
