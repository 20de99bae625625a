"""How often a plan beats today's, in paired replicates."""

from dataclasses import dataclass, replace

import numpy as np

from shrimpgui.analyses.core.draws.propagation import Input, inputs_of, rerun
from shrimpgui.analyses.hatchery.planner.plans import Plans
from shrimpgui.analyses.hatchery.release.parameters import Release, Uncertainty
from shrimpgui.analyses.hatchery.release.spread.ranges import M_PATHS
from shrimpgui.analyses.hatchery.release.spread.uncertainty import replicates
from shrimpgui.errors import Progress
from shrimpgui.quantities.estimate import DRAWS, moved_alike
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
    return PairedRuns(_with_other_inputs(plans, compared, whole, of_m), noise, options)


def other_inputs(plans: Plans) -> list[Input]:
    """Those of the release that are in doubt, apart from M."""
    return [each for each in inputs_of(plans.release) if not (each.estimate.exact or each.among(M_PATHS))]


def _with_other_inputs(plans: Plans, compared: Array, runs: Array, of_m: Array) -> Array:
    """Each replicate takes the joint draw in which M lies as it does in that replicate."""

    def worths(release: Release, progress: Progress) -> dict[str, float]:
        other = Plans(plans.p, progress, release)
        # What a plan leaves as it is today is as uncertain as it is today.
        tried = np.where(compared == plans.today[:, None], other.today[:, None], compared)
        return {str(at): worth for at, worth in enumerate(other.worth(tried).tolist())}

    if not (inputs := other_inputs(plans)):
        return runs
    central = worths(plans.release, plans.progress)
    moved, _ = rerun(plans.release, inputs, central, worths, lambda _: plans.progress(0.95))
    joint = plans.doubt.draws.argsort()[(of_m * DRAWS).astype(int)]
    each = zip(central, runs, strict=True)
    return np.array([moved_alike(own, central[at], moved[at][joint]) if at in moved else own for at, own in each])


def chance_of_gain(runs: Array, plan: int) -> float:
    known = runs[:, np.isfinite(runs[0])]
    return float((known[plan] - known[0] > 1e-7 * np.abs(known[0])).mean())
