"""The inputs of the natural-mortality workbench."""

from typing import Any, ClassVar

from shrimpgui.analyses.core.draws.m_doubt import DOUBT_IN_M, USUAL_LOG_SD, explaining_doubt
from shrimpgui.analyses.core.estimators import LIFE_HISTORY, TITLES, life_field
from shrimpgui.analyses.core.kinds import Choice, Flag, LogSd, Number, Words, rate
from shrimpgui.analyses.core.measure import measure_field, to_total, total_intercept_field, total_ratio_field
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.core.shared_fields import SEXES, rate_unit_field
from shrimpgui.language.i18n import Label, T

DIRECT_LOG_SD = 0.3
_LOG_SD = Number(least=0.001, most=3)
_WEIGHT = Number(least=0, most=1e6)


class LifeHistory(Parameters):
    linf: float | None = life_field("linf", None)
    k: float | None = life_field("k", None)
    t0: float | None = life_field("t0", None)
    winf: float | None = life_field("winf", None)
    max_age: float | None = life_field("max_age", None)
    maturity_age: float | None = life_field("maturity_age", None)
    length: float | None = life_field("length", None)
    wet_weight: float | None = life_field("wet_weight", None)
    dry_weight: float | None = life_field("dry_weight", None)
    b: float | None = life_field("b", None)
    gsi: float | None = life_field("gsi", None)
    energy: float | None = life_field("energy", None)


class DirectEstimate(Parameters):
    name: str = field(Words(), T("Name"), T("Where the estimate comes from."), "")
    m: float = field(rate(positive=True), T("M"), T("Your estimate."), start="2 /yr")
    log_sd: float | None = field(
        LogSd(least=0.001, most=3),
        DOUBT_IN_M,
        explaining_doubt(T("Empty: M's own range, or else {usual}.", usual=DIRECT_LOG_SD)),
        None,
    )
    weight: float = field(_WEIGHT, T("Weighting"), T("1 counts as much as a whole family of estimators."), 1)


class Weighting(Parameters):
    estimator: str = field(Choice(TITLES), T("Estimator"), T("The estimator to weight."), start="pauly_length")
    weight: float = field(_WEIGHT, T("Weighting"), T("0 leaves it out, 1 is usual, 2 counts it twice."), start=0)
    log_sd: float | None = field(
        _LOG_SD, DOUBT_IN_M, explaining_doubt(T("Empty: the published one, or else the default.")), None
    )


class Mortality(LifeHistory):
    retired: ClassVar = ("resamples",)
    temperature: float | None = life_field("temperature", None)
    measure: str = measure_field()
    total_ratio: float | None = total_ratio_field()
    total_intercept: float = total_intercept_field()
    crustacean: bool = field(
        Flag(),
        T("A crustacean"),
        T("Pauly's formulas are not for crustaceans, so they are shown but left out of the combined estimate."),
        True,
    )
    fecundity: float | None = life_field("fecundity", None)
    egg_duration: float | None = life_field("egg_duration", None)
    stages: int = life_field("stages", 7)
    male: LifeHistory | None = field(
        Group(LifeHistory),
        T("Males differ"),
        T("The inputs above are then the females'. Fill in only what differs for males."),
        None,
    )
    direct: list[DirectEstimate] = field(
        Rows(DirectEstimate), T("Your own estimates"), T("Direct estimates, to set beside the formulas."), []
    )
    weights: list[Weighting] = field(
        Rows(Weighting),
        T("Changed weights"),
        T("Add a row to change how much an estimator counts in the combined estimate."),
        [],
    )
    default_sd: float = field(
        _LOG_SD,
        T("Default doubt in M"),
        explaining_doubt(
            T("For estimators with no published one. {usual} is the wider of Hamel and Cope's two.", usual=USUAL_LOG_SD)
        ),
        USUAL_LOG_SD,
    )
    rate_unit: str = rate_unit_field("/yr")

    @property
    def sexes(self) -> dict[str, Label]:
        """With their names. Unless males differ, the females stand for both, and have no name."""
        return dict(SEXES) if self.male else {"female": ""}

    def life(self, sex: str) -> dict[str, Any]:
        """The inputs that are present, for "female" (or both sexes) or "male"."""
        given = {**dict(self), **{k: v for k, v in dict(self.male or {}).items() if sex == "male" and v is not None}}
        numbers = {key: given[key] for key in LIFE_HISTORY if given.get(key) is not None}
        return numbers | {key: to_total(self, numbers[key]) for key in ("linf", "length") if key in numbers}
