"""The workbench's figures."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.core.measure import KINDS
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, MembersBySex
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.units import RATE, YEAR
from shrimpgui.results.figure import Array, Axis, Figure, Line, Mark, Points, Rule, array
from shrimpgui.results.result import Result
from shrimpgui.science.decisions.mixture import Mixture
from shrimpgui.science.life_history.growth import Growth
from shrimpgui.science.life_history.mortality import INPUTS, estimate, gnomonic_stages


def all_figures(result: Result, p: Mortality, members: MembersBySex, mixtures: dict[str, Mixture]) -> list[Figure]:
    figures = [_dot_plot(result, p, members), *(figure for sex in members for figure in _by_size(p, sex))]
    return [*figures, _density(p, mixtures)] if mixtures else figures


def _dot_plot(result: Result, p: Mortality, members: MembersBySex) -> Figure:
    sexes, unit = p.sexes, RATE[p.rate_unit]
    titles = {member.key: member.title for of_sex in members.values() for member in of_sex}
    combined = [key for sex in sexes if (key := f"{PREFIX[sex]}combined") in result.values]

    def points(keys: list[str], y: Array, label: Label, style: int, **look: Any) -> Points:
        x, low, high = np.array([(result.base(key), *result.values[key].limits) for key in keys]).T / unit
        return Points(x, y, label, style, low=low, high=high, along="x", **look)

    marks: list[Mark] = []
    for style, (sex, name) in enumerate(sexes.items()):
        shift = 0.4 * (style - (len(sexes) - 1) / 2)
        for outside in (False, True):
            if group := [member.key for member in members[sex] if member.outside == outside]:
                y = np.array([list(titles).index(key) + shift for key in group])
                beyond = T("{sex}, outside the fitted range", sex=name) if name else T("Outside the fitted range")
                label = beyond if outside else name or T("Estimate with 95% interval")
                marks.append(points([PREFIX[sex] + key for key in group], y, label, style, hollow=outside))
    for style, key in enumerate(combined):
        y = array(len(titles) + 0.4 * (style - (len(combined) - 1) / 2))
        marks += [points([key], y, "", style, size=10), Rule("x", result.base(key) / unit, style=style)]
    y_axis = Axis(categories=(*titles.values(), *([T("Combined")] if combined else [])))
    x_axis = Axis(T("M"), p.rate_unit, "log")
    return Figure("estimates", T("Estimates of M"), x_axis, y_axis, tuple(marks), wide=True, shape=0.2)


def _density(p: Mortality, mixtures: dict[str, Mixture]) -> Figure:
    lines = []
    for style, (sex, mixed) in enumerate(mixtures.items()):
        low, high = mixed.quantiles(array(0.002, 0.998))
        m, overlay = np.geomspace(low, high, 200), "" if style else T("Combined estimate")
        lines.append(Line(m / RATE[p.rate_unit], mixed.density_of_log(m), p.sexes[sex], style, overlay))
    axes = Axis(T("M"), p.rate_unit, "log"), Axis(T("Relative probability"), low=0)
    return Figure("combined", T("Combined estimate"), *axes, tuple(lines))


def _by_size(p: Mortality, sex: str) -> Iterator[Figure]:
    life, unit = p.life(sex), RATE[p.rate_unit]
    by_length: list[Mark] = []
    by_age: list[Mark] = []
    if "linf" in life and "k" in life:
        length = np.linspace(0.05, 0.97, 120) * life["linf"]
        age = (Growth(life["linf"], life["k"]).time_to(length) + life.get("t0", 0)) / YEAR
        sizes = {"length": length}
        if "winf" in life:
            sizes["wet_weight"] = life["winf"] * (length / life["linf"]) ** life.get("b", 3)
            if "wet_weight" in life and "dry_weight" in life:
                sizes["dry_weight"] = sizes["wet_weight"] * life["dry_weight"] / life["wet_weight"]
        sized = [key for key, estimator in ESTIMATORS.items() if estimator.weight and sizes.keys() & INPUTS[key]]
        for style, key in enumerate(sized):
            m = estimate(key, **(life | sizes)) / unit
            by_length.append(Line(length, m, ESTIMATORS[key].title, style))
            by_age.append(Line(age, m, ESTIMATORS[key].title, style))
    if set(INPUTS["caddy_gnomonic"]) <= life.keys():
        ends, m = gnomonic_stages(*(life[key] for key in INPUTS["caddy_gnomonic"]))
        by_age.append(Line(np.r_[0, np.repeat(ends, 2)[:-1]] / YEAR, np.repeat(m, 2) / unit, "Caddy 1996", style=6))
    for key, title, x, marks in (
        ("length", T("M against length"), Axis(KINDS.get(p.measure, T("Length")), "mm"), by_length),
        ("age", T("M against age"), Axis(T("Age") if "t0" in life else T("Age, with t0 = 0"), "yr"), by_age),
    ):
        if marks:
            yield Figure(
                f"{sex}_{key}", labelled(title, p.sexes[sex]), x, Axis(T("M"), p.rate_unit, "log"), tuple(marks)
            )
