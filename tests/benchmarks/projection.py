"""Each special path beside the projection that could take its place, and the projection at its heaviest."""

from dataclasses import replace
from time import process_time

import measure  # noqa: F401
import numpy as np
from computing import compute, release

from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import YEAR
from shrimpgui.science.yields.per_recruit import PerRecruitModel
from shrimpgui.science.yields.prices import Prices
from shrimpgui.science.yields.projection import CohortRates, Fleet, Projection, logistic
from shrimpgui.science.yields.reference_points import opening_cuts
from shrimpgui.science.yields.release import ReleaseProjection
from shrimpgui.science.yields.thompson_bell import ClassProjection

random = np.random.default_rng(1)


def milliseconds(work, repeats=9):
    """Processor time, the least of several runs."""
    times = []
    for _ in range(repeats):
        began = process_time()
        work()
        times.append(process_time() - began)
    return 1000 * min(times)


def compare(title, special, projected):
    special_ms, projected_ms = milliseconds(special), milliseconds(projected)
    apart = np.nanmax(np.abs(special() / projected() - 1))
    print(f"{title}: {special_ms:.2f} ms; by projection {projected_ms:.2f} ms; they differ by {apart:.0e}")


def skipping_to_the_opening():
    model = build(Release.read(release()))
    plans = replace(model, fishery=replace(model.fishery, opens=random.uniform(40, 140, 1000)))
    compare(
        "1,000 plans, skipping to each opening",
        lambda: ReleaseProjection(plans).yields[-1],
        lambda: ReleaseProjection(plans, from_release=True).yields[-1],
    )


def thompson_and_bell(by_length, count=20):
    ages = np.arange(count)
    f, weights, factors = np.linspace(0.1, 1, count), (1 - np.exp(-0.3 * (ages + 1))) ** 3, np.linspace(0.01, 3, 121)

    def results(curve):
        return np.r_[*curve.reference_points(), curve.yields(factors)]

    fleet = Fleet(1.0, effort=lambda age: f[age.astype(int)])
    rates = CohortRates(1.0, lambda age: age, lambda age: weights[age.astype(int)], lambda *_: 0.3, [fleet], ages)
    compare(
        f"Thompson and Bell, {count} classes of {'length' if by_length else 'age'}",
        lambda: results(ClassProjection(np.ones(count), np.full(count, 0.3), f, weights, by_length)),
        lambda: results(Projection(rates, 0, count, opening_cuts(0, count)).yield_curve()),
    )


def best_lc_for_value():
    prices = Prices(np.array([0.0, 80]), np.array([0.03, 0.04]))
    stock = PerRecruitModel(Growth(128, 1.7 / YEAR, 2e-5, 2.9), 2.7 / YEAR, 20, 1.44 * YEAR, prices)
    f, lengths = random.uniform(2, 8, 100) / YEAR, np.linspace(20, 116, 200)
    compare(
        "the best Lc for value, 100 draws",
        lambda: stock.best_lc_for_value(f),
        lambda: lengths[[stock.fished(each, lengths)["value"].argmax() for each in f]],
    )


def seasonal_fleets(draws=500, births=4):
    """Two sexes, M by length, and two fleets by month, one of them with a dome, over a year and a half."""
    born = np.repeat(np.linspace(150, 240, births), draws)
    k, m, f = (np.tile(random.lognormal(np.log(each / YEAR), 0.2, draws), births) for each in (1.7, 2.7, 3))
    shares = random.dirichlet(np.ones(12), 2) * 12

    def fleet(number, selection):
        return Fleet(f, lambda t: shares[number, ((born + t) * 12 // YEAR).astype(int) % 12], selection)

    rates = CohortRates(
        recruits=np.array([[0.5], [0.5]]),
        length=lambda t: np.array([Growth(linf, k).length(t, 20) for linf in (128, 96)]),
        weight=Growth(128, k, 2e-5, 2.9).weight,
        natural=lambda t, lengths: m * 80 / lengths,
        fleets=[fleet(0, lambda at: logistic(35, 45)(at) * (1 - logistic(70, 85)(at))), fleet(1, logistic(60, 75))],
        breaks=[month * YEAR / 12 - born % (YEAR / 12) for month in range(19)],
    )

    def landed():
        cohort = Projection(rates, 0, 1.44 * YEAR)
        return [cohort.panels.total(each * cohort.weights) for each in cohort.landings]

    print(f"two seasonal fleets, {draws} draws of {births} birth dates: {milliseconds(landed, 3):.0f} ms")


plain = release()
print(f"a plain release, with its limits: {milliseconds(lambda: compute('release', plain), 100):.1f} ms")
skipping_to_the_opening()
thompson_and_bell(by_length=False)
thompson_and_bell(by_length=True)
best_lc_for_value()
seasonal_fleets()
