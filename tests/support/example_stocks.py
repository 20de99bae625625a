"""Simulated stocks with known growth and mortality, and their assessment by the linked chain."""

from dataclasses import replace

from shrimpgui.project.building.recipes import length_chain
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.lengths import monthly_samples
from shrimpgui.project.model import Node, Project
from shrimpgui.science.lengths.simulation import SimulatedStock

STOCKS = {
    "fast": SimulatedStock(linf=210, k=5.5, m=3.0, f=3.0, l50=50, lifespan=1, birth_sd=0.02),
    "medium": SimulatedStock(linf=140, k=1.8, m=2.8, f=2.0, l50=50, lifespan=2),
    "slow": SimulatedStock(linf=160, k=0.5, m=0.6, f=0.6, l50=45, lifespan=6),
}


def assess(stock, seed, bootstrap=0):
    """L∞, K and Z as (estimate, true value), from twelve monthly samples of 500 in 5 mm classes."""
    data = Node("d", "d", "lengths", values={"class_width": "5 mm"}, data=monthly_samples(stock, 500, seed))
    growth, natural, total, *_ = length_chain("d", f"{stock.lifespan} yr", 20, weighed=True)
    growth = replace(growth, values={**growth.values, "bootstrap": bootstrap})
    evaluation = Evaluation(Project().with_nodes(data, growth, natural, total)).run()
    fit, curve = evaluation.result(growth.id).values, evaluation.result(total.id).values
    return {"linf": (fit["linf"], stock.linf), "k": (fit["k"], stock.k), "z": (curve["z"], stock.m + stock.f)}
