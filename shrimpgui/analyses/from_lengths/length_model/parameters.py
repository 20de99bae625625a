"""The inputs of the likelihood fit."""

from typing import Any

from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import Choice, Number, duration, rate
from shrimpgui.analyses.core.parameters import Group, Parameters, field
from shrimpgui.analyses.core.samples import Samples, samples_field
from shrimpgui.analyses.core.shared_fields import seed_field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.units import YEAR
from shrimpgui.science.length_model.outcome import STEADY, Settings

PULSES = {1: T("One pulse a year"), 2: T("Two pulses a year"), STEADY: T("Steady recruitment")}
_AUTO = T("Let the fit choose")
_SHORTEST, _LONGEST = 0.1, 100
"""Lifespans, in years."""


class _LooseChoice(Choice):
    """JSON's true, false, 1 and 2 stand for the options that they spell."""

    @staticmethod
    def _word(value: Any) -> Any:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return f"{value:.0f}" if value in (1, 2) else value

    def read(self, value: Any) -> str:
        return super().read(self._word(value))

    def show(self, value: Any) -> Label:
        return super().show(self._word(value))


class KnownGrowth(Parameters):
    linf: float | None = life_field("linf", None)
    k: float | None = life_field("k", None)
    cv: float = field(
        Number(least=0, most=2),
        T("Their relative error"),
        T("How far they may be off: 0.1 is about 10%. 0 fixes them, and the limits then leave out their error."),
        0.1,
    )


class LengthModel(Parameters):
    data: Samples = samples_field()
    max_age: float = field(
        duration(), T("Lifespan"), T("The greatest age reached. If in doubt, give a little too long, not too short.")
    )
    seasonal: str = field(
        _LooseChoice({"auto": _AUTO, "yes": T("yes"), "no": T("no")}),
        T("Seasonal growth"),
        T("Whether growth rises and falls through the year."),
        "auto",
    )
    pulses: str = field(
        _LooseChoice({"auto": _AUTO, "1": PULSES[1], "2": PULSES[2], "steady": PULSES[STEADY]}),
        T("Recruitment pattern"),
        T("How recruits arrive through the year. If they arrive steadily, growth must be known."),
        "auto",
    )
    sexes: str = field(
        Choice({"auto": _AUTO, "apart": T("Apart"), "together": T("Together")}),
        T("Sexes"),
        T("Apart, each sex has its own L∞, K and Z. They share recruitment, seasons and selection."),
        "auto",
    )
    m: float | None = field(rate(positive=True), T("M"), T("Natural mortality. With it, F and E are given too."), None)
    t0: float | None = field(
        duration(least=-50 * YEAR), T("t0"), T("Lengths alone do not fix it. Empty: from Pauly's formula."), None
    )
    seed: int = seed_field()
    known: KnownGrowth | None = field(
        Group(KnownGrowth),
        T("Growth is known"),
        T("From tags, ages or a nearby stock. With it, yearly or undated samples also give Z."),
        None,
    )

    def settings(self) -> Settings:
        if not _SHORTEST * YEAR <= self.max_age <= _LONGEST * YEAR:
            raise InputError(T("Give a lifespan of {low} to {high} years.", low=_SHORTEST, high=_LONGEST), "max_age")
        if self.t0 is not None and self.t0 >= self.max_age:
            raise InputError(T("Cannot be more than “{other}”.", other=T("Lifespan")), "t0")
        known = self.known or KnownGrowth.read({})
        return Settings(
            self.max_age,
            {"yes": True, "no": False}.get(self.seasonal),
            {"1": 1, "2": 2, "steady": STEADY}.get(self.pulses),
            {"apart": True, "together": False}.get(self.sexes),
            known.linf,
            known.k,
            known.cv,
            self.m,
            self.seed,
        )
