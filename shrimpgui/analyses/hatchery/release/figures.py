"""The panels of a release scenario."""

from dataclasses import replace

import numpy as np

from shrimpgui.analyses.core.measure import KINDS
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.language.i18n import Label, T
from shrimpgui.results.figure import Array, Axis, Bars, Figure, Line, Mark, Rule
from shrimpgui.science.yields.release import ReleaseModel, ReleaseProjection

DATE = Axis(T("Date"), scale="date")
FATES = T("Fates of the animals released")


def _by_sex(x: Array, values: Array, overlays: tuple[Label, Label] = ("", "")) -> list[Line]:
    return [Line(x, values[i, :, 0], name, style=i, overlay=overlays[i]) for i, name in enumerate(SEXES.values())]


def curves(p: Release, model: ReleaseModel, run: ReleaseProjection) -> list[Figure]:
    """The first is the main figure."""
    state = run.state
    x = p.release_date.toordinal() + state.t[:, 0]
    opening = Rule("x", p.release_date.toordinal() + p.day(p.fishery.opens), T("Season opens"))
    natural = model.natural(state.t)

    def panel(key: str, title: Label, y: Axis, *marks: Mark) -> Figure:
        return Figure(key, title, DATE, y, (*marks, opening))

    main, *rest = [
        panel(
            "biomass",
            T("Biomass and yield per release"),
            Axis(T("Weight per animal released"), "g", low=0),
            Line(x, state.biomass[:, 0], T("Biomass"), style=0, overlay=T("Biomass per release")),
            Line(x, run.yields[:, 0], T("Accumulated yield"), style=1, overlay=T("Accumulated yield per release")),
        ),
        panel(
            "survival",
            T("Survival after release"),
            Axis(T("Alive, of all released"), "%", low=0),
            *_by_sex(x, 100 * state.alive),
            Line(x, 100 * state.alive[:, :, 0].sum(axis=0), T("Both sexes"), style=2, overlay=T("Survival")),
        ),
        panel(
            "natural",
            T("Natural mortality over time"),
            Axis(T("M"), "/d", scale="log") if natural.max() > 20 * natural.min() > 0 else Axis(T("M"), "/d", low=0),
            *_by_sex(x, natural, (T("M of females"), T("M of males"))),
        ),
        panel(
            "sex_ratio",
            T("Sex ratio"),
            Axis(T("Females per male")),
            Line(x, state.sex_ratio[:, 0], T("Sex ratio"), style=0, overlay=T("Sex ratio")),
        ),
        panel(
            "growth",
            T("Growth"),
            Axis(KINDS.get(p.measure, T("Mean length")), "mm", low=0),
            *_by_sex(x, model.lengths(state.t), (T("Growth of females"), T("Growth of males"))),
        ),
    ]
    return [replace(main, wide=True, shape=0.42), *rest]


def fates(causes: list[Label], shares: Array) -> Figure:
    """`shares` is (cause, sex)."""
    rows = np.arange(len(causes), dtype=float)
    ends = 100 * np.column_stack([np.zeros(len(rows)), shares.cumsum(axis=1)])
    bars = (Bars(ends[:, i], ends[:, i + 1], rows - 0.35, rows + 0.35, sex, i) for i, sex in enumerate(SEXES.values()))
    axes = Axis(T("Share of all released"), "%", low=0), Axis(categories=tuple(causes))
    return Figure("fates", FATES, *axes, tuple(bars))
