"""Whether the limits of the advice hold the truth when the true M is not the formulas', and how long advice takes.

Each simulated stock draws its M from the workbench's mixture for its true life history, and its F apart from that:
evenly over a wide range, as the advice assumes, or near a usual value, so that a high Z mostly means a high M.
wild_advice.py [SURVEYS] takes the number of surveys of each kind of stock, 25 if not given.
"""

import sys
from dataclasses import replace

import measure  # noqa: F401
import numpy as np
from computing import compute, lengths
from individual_simulator import KINDS, survey

from shrimpgui.project.building.recipes import fit_chain, length_chain
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node, Project

KEYS = ("f", "f_over_f01", "best_lc")


def drawn_stock(kind, random, even):
    life = {"linf": f"{kind.linf} mm", "k": f"{kind.k} /yr", "max_age": f"{kind.lifespan} yr", "temperature": 20}
    m = 365.25 * random.choice(compute("mortality", life).values["combined"].sample())
    return replace(kind, m=m, f=kind.f * (random.uniform(0, 5) if even else random.lognormal(0, 0.7)))


def truth(stock, recruit_length):
    given = {"linf": f"{stock.linf} mm", "k": f"{stock.k} /yr", "max_age": f"{stock.lifespan} yr", "m_sd": 0}
    given |= {"m": f"{stock.m} /yr", "f": f"{stock.f} /yr", "lc": f"{stock.l50} mm", "recruit_length": recruit_length}
    return compute("per-recruit", given).values


def trial(chain, stock, data):
    """For each key whether its limits hold the truth; the chance above F0.1; whether F is; seconds. None: no advice."""
    steps = chain("d", f"{stock.lifespan} yr", 20, weighed=False)
    evaluation = Evaluation(Project().with_nodes(Node("d", "d", "lengths", data=data), *steps)).run()
    result = evaluation.result(steps[-1].id)
    if not result or result.values["best_lc"].low is None:
        return None
    values, true = result.values, truth(stock, evaluation.given(steps[-1].id)["recruit_length"])
    held = [values[key].low - 1e-6 <= true[key].number <= values[key].high for key in KEYS]
    return *held, values["chance_above_f01"].number, true["f_over_f01"].number > 1, result.seconds


def report(name, trials):
    rows = np.array([each for each in trials if each], float)
    held = ", ".join(f"{key} {share:.0%}" for key, share in zip(KEYS, rows.mean(axis=0), strict=False))
    print(f"{name}: advice in {len(rows)} of {len(trials)}, in {np.median(rows[:, 5]):.2f} s. Limits held: {held}")
    for low, high in ((0, 0.5), (0.5, 0.8), (0.8, 1.01)):
        if len(some := rows[(rows[:, 3] >= low) & (rows[:, 3] < high)]):
            print(f"  F above F0.1: said {some[:, 3].mean():.0%}, true in {some[:, 4].mean():.0%} of {len(some)}")


def main(surveys, even):
    random, trials = np.random.default_rng(1), {fit_chain: [], length_chain: []}
    for name in ("annual", "two-year", "seasonal", "slow"):
        for seed in range(surveys):
            stock = drawn_stock(KINDS[name], random, even)
            data = lengths(survey(stock, seed).text())
            for chain, done in trials.items():
                done.append(trial(chain, stock, data))
    for chain, done in trials.items():
        report(f"{chain.__name__}, F {'even' if even else 'usual'}", done)


if __name__ == "__main__":
    for even in (True, False):
        main(int(sys.argv[1]) if len(sys.argv) > 1 else 25, even)
