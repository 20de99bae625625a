"""How often a plan beats today's, in paired replicates."""

from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.analyses.hatchery.planner.plans import Plans
from shrimpgui.analyses.hatchery.release.parameters import Uncertainty
from shrimpgui.analyses.hatchery.release.spread.uncertainty import replicates
from shrimpgui.results.figure import Array
from shrimpgui.science.decisions.belief import lattice
from shrimpgui.science.yields.noise import BLOCK, stream
from shrimpgui.science.yields.release import scaled

_FEWEST_REPLICATES, _MOST_REPLICATES = 500, 2000


@dataclass(frozen=True)
class PairedRuns:
    """The objective as (plan, replicate), with today's plan first.

    Both have the papers' noise on growth and hazards. M has its whole doubt in `whole`, and their noise in `noise`.
    """

    whole: Array
    noise: Array
    options: Uncertainty


def paired_runs(plans: Plans, compared: Array) -> PairedRuns:
    options = plans.release.uncertainty or Uncertainty.read({})
    count = min(max(options.replicates, _FEWEST_REPLICATES), _MOST_REPLICATES)
    options = options.model_copy(update={"replicates": count})
    of_m, of_loss = lattice(count)
    on_m = np.exp(options.mortality_sd * stream(options.seed, "natural").standard_normal(count))
    whole, noise = np.empty((2, compared.shape[1], count))
    for at, plan in enumerate(compared.transpose()):
        stated, block = plans.stated(plan), slice(0, 0)
        for drawn in replicates(plans.release, options, stated, plans.doubt):
            plans.progress(0.9)
            block = slice(block.stop, block.stop + BLOCK)
            drawn = replace(drawn, natural=stated.natural, early_loss=stated.early_loss)
            doubted = plans.doubt.drawn(drawn, of_m[block], of_loss[block])
            noisy = scaled(plans.doubt.central(drawn), on_m[block], on_m[block])
            whole[at, block], noise[at, block] = (plans.measure(each)[plans.p.objective] for each in (doubted, noisy))
    return PairedRuns(whole, noise, options)


def chance_of_gain(runs: Array, plan: int) -> float:
    return float((runs[plan] - runs[0] > 1e-7 * np.abs(runs[0])).mean())


def middle_90(runs: Array) -> Array | tuple[None, None]:
    finite = runs[np.isfinite(runs)]
    return np.quantile(finite, [0.05, 0.95]) if finite.size else (None, None)
