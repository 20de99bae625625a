"""ELEFAN beside scoring one curve at a time.

elefan.py [ALBA.csv SYNLFQ4.csv] takes TropFishR's data sets of those names. Without them it uses simulated data.
"""

import sys
from pathlib import Path

import numpy as np
from measure import peak_megabytes, responsiveness, seconds

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.from_lengths.elefan import fit as elefan
from shrimpgui.project.edits import scenario
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.lengths import monthly_samples
from shrimpgui.project.model import Node, Project
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand


def cases():
    if len(sys.argv) < 3:
        from example_stocks import STOCKS

        yield monthly_samples(STOCKS["medium"], 100, 1), {"max_age": "2 yr"}, 0
        yield monthly_samples(STOCKS["slow"], 500, 1), {"seasonal": True}, 0
        return
    alba = {"window": 7, "bounds": {"linf": ["8 mm", "16 mm"], "k": ["0.5 /yr", "4 /yr"]}}
    synthetic = {"window": 11, "seasonal": True, "bounds": {"linf": ["60 cm", "110 cm"], "k": ["0.1 /yr", "1 /yr"]}}
    for path, unit, settings, score in ((sys.argv[1], "mm", alba, 0.693), (sys.argv[2], "cm", synthetic, 0.5)):
        yield understand(open_source(Path(path)), "lengths", Reading(length_unit=unit)).settled(), settings, score


def fitted(data, settings):
    node = scenario("fit", "elefan", settings | {"data": link("d", "lengths")})
    return Evaluation(Project().with_nodes(Node("d", "d", "lengths", data=data), node)).run(), node.id


def one_at_a_time(evaluation, id):
    """Seconds for plain loops to score as many curves as the search does, from 500 of them."""
    from elefan_reference import esp

    p = elefan.Elefan.read(evaluation.given(id))
    search, scorer = elefan._search(p, p.data.dated()), elefan._scorer(p.data.classes, p.window, False, None)
    first, size, generations = search.sizes()
    curves = search.curves(np.random.default_rng(1).random((5 if p.seasonal else 3, 500))).T.tolist()
    plain = scorer.years.tolist(), scorer.edges.tolist(), scorer.values[0].tolist()
    return (
        seconds(lambda: [esp(*plain, curve, p.max_age and p.max_age / 365.25) for curve in curves])
        * (first + size * generations)
        / 500
    )


for data, settings, target in cases():
    runs = [fitted(data, settings | {"seed": seed}) for seed in range(20)]
    results = [evaluation.result(id) for evaluation, id in runs]
    scores = np.array([result.values["score"].number for result in results])
    fit = np.median([result.seconds for result in results])
    print(f"one fit with its figures: {fit:.3f} s; one curve at a time: {one_at_a_time(*runs[0]):.2f} s")
    print(f"scores {scores.min():.3f} to {scores.max():.3f}; {(scores >= target).sum()} of 20 seeds reach {target}")
    if not settings.get("seasonal"):
        evaluation, id = fitted(data, settings | {"bootstrap": 1000})
        print(f"1,000 resamples: {evaluation.result(id).seconds:.1f} s")
print(f"peak memory: {peak_megabytes():.0f} MB")
responsiveness(runs[0][0].project, runs[0][1], {"bootstrap": 1000})
