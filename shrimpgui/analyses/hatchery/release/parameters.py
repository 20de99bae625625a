"""The inputs of a release scenario."""

from datetime import date
from typing import Any, Self

import numpy as np

from shrimpgui.analyses.core import kinds
from shrimpgui.analyses.core.draws.m_doubt import DOUBT_IN_M, USUAL_LOG_SD, explaining_doubt, of_mixture, with_doubt
from shrimpgui.analyses.core.estimators import TITLES, life_field, taking
from shrimpgui.analyses.core.kinds import (
    SHARE_OF_ONE,
    Bundle,
    Choice,
    Date,
    Flag,
    LogSd,
    Moment,
    Number,
    Quantity,
    Words,
    duration,
    length,
    rate,
)
from shrimpgui.analyses.core.measure import measure_field, total_intercept_field, total_ratio_field
from shrimpgui.analyses.core.money import PER_ANIMAL, PER_KG, SUM, Price, currency_field, prices_field
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.core.shared_fields import K_HELP, LINF_HELP, SEXES, WeightRelation, seed_field
from shrimpgui.analyses.hatchery.release.evidence_fields import CV, Evidence, When
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.quantities.estimate import Estimate, Estimated, Source, estimate_of, limits_of
from shrimpgui.quantities.units import TIME
from shrimpgui.science.decisions.mixture import Mixture
from shrimpgui.science.life_history.growth import Growth


class GrowthOfSex(Parameters):
    linf: float = field(length(), T("L∞"), LINF_HELP)
    k: float = field(rate("/d", positive=True), T("K"), K_HELP)
    weight: WeightRelation = field(Group(WeightRelation), "", "")


class Senescence(Parameters):
    female: When | None = field(
        Moment(), T("Females age from"), T("The date from which M of females rises again. Empty: never."), None
    )
    male: When | None = field(
        Moment(),
        T("Males age from"),
        T("The date from which M of males rises again, usually mating. Empty: never."),
        None,
    )


METHODS = {
    "constant": T("Constant"),
    "length_inverse": T("Inverse of length (Lorenzen 2000)"),
    "gislason_2008": TITLES["gislason_2008"],
    "chen_watanabe": TITLES["chen_watanabe"],
    "combined": T("Combined estimate, by link"),
    **TITLES,
}


_SD = Number(least=0, most=2)


def _needed(name: str) -> Any:
    return life_field(name, when=("method", taking(name)))


class CombinedM(Bundle):
    """The workbench's estimate for each sex. A script gives it as rows of weight, median per day and log SD."""

    def read(self, value: Any) -> dict[str, float]:
        try:
            return {sex: Estimated.of(_mixed(value.get(sex, value["female"]))) for sex in SEXES}
        except (AttributeError, KeyError, TypeError, ValueError):
            raise InputError(T("This is not a value of the right kind.")) from None


def _mixed(given: Any) -> Estimate:
    if isinstance(given, Estimate):
        return given
    rows = np.array(given, dtype=float)
    if rows.ndim != 2 or not np.all((rows > 0) & np.isfinite(rows)):
        raise ValueError(given)
    return of_mixture(Mixture(*rows.T), Source("formula"))


class Natural(Parameters):
    method: str = field(Choice(METHODS), T("Method"), T("How natural mortality M is set."))
    rate: float = field(
        rate("/d"),
        T("M"),
        T("The rate of natural mortality; for the inverse of length, the rate at the reference length."),
        when=("method", ("constant", "length_inverse")),
    )
    male_rate: float | None = field(
        kinds.rate("/d"),
        T("M of males"),
        T("Empty: the same as for females."),
        None,
        when=("method", ("constant", "length_inverse")),
    )
    distribution: Any = field(
        CombinedM("m_distribution"),
        T("Workbench"),
        T("The natural mortality workbench to take M from. Random runs draw from its whole distribution."),
        when=("method", ("combined",)),
    )
    temperature: float = _needed("temperature")
    max_age: float = _needed("max_age")
    maturity_age: float = _needed("maturity_age")
    t0: float = _needed("t0")
    gsi: float = _needed("gsi")
    energy: float = _needed("energy")
    fecundity: float = _needed("fecundity")
    egg_duration: float = _needed("egg_duration")
    stages: int = _needed("stages")
    dry_share: float = field(
        Number(above=0, most=1),
        T("Dry share"),
        T("Dry weight over wet weight, from 0 to 1."),
        when=("method", taking("dry_weight")),
    )
    reference_length: float = field(
        length(), T("Reference length"), T("The length at which M has that rate."), when=("method", ("length_inverse",))
    )
    at: str = field(
        Choice({"linf": T("L∞ (constant M)"), "length": T("Current length")}),
        T("Length in the formula"),
        T("Xu et al. evaluate the formula at L∞. At the current length it is far higher for small animals."),
        "linf",
        when=("method", ("gislason_2008",)),
    )
    senescence: Senescence = field(Group(Senescence), "", "", {}, when=("method", ("chen_watanabe",)))
    sexes: str = field(
        Choice({"separate": T("Each its own M"), "pooled": T("Both the mean M"), "factor": T("Multiply male M")}),
        T("Sexes"),
        T("With the mean of the two rates, M alone leaves the sex ratio as it was at release."),
        "separate",
    )
    factor: float = field(
        Number(above=0, most=1e3),
        T("Factor on male M"),
        T("Male M is multiplied by this."),
        when=("sexes", ("factor",)),
    )
    multiplier: float = field(
        Number(least=0, most=1e3), T("Multiply M by"), T("Scales M of both sexes: 1.5 makes it half as high again."), 1
    )
    log_sd: float | None = field(
        LogSd(least=0, most=2, of="rate"),
        DOUBT_IN_M,
        explaining_doubt(
            T("Empty: M's own range or the formula's published figure, or else {usual}.", usual=USUAL_LOG_SD)
        ),
        None,
        when=("method", tuple(method for method in METHODS if method != "combined")),
    )

    def rates(self) -> tuple[float, float] | None:
        """Of females and males, where M is given as numbers and not by a formula."""
        if self.method == "combined":
            return self.distribution["female"], self.distribution["male"]
        return None if self.rate is None else (self.rate, self.rate if self.male_rate is None else self.male_rate)


class Hazard(Parameters):
    name: str = field(Words(), T("Name"), T("What kills the animals."), "")
    rate: float = field(rate("/d"), T("Rate"), T("The mortality rate while the hazard lasts."), None, "0.01 /d")
    start: When = field(
        Moment(), T("Start"), T("A date such as 2014-07-01, or a time after release such as 30 d."), start="0 d"
    )
    duration: float = field(duration("d", least=0), T("Lasts"), T("How long the hazard lasts."), None, "10 d")
    sex: str = field(Choice({"both": T("Both"), **SEXES}), T("Sex"), T("Which animals it kills."), "both")
    share: float | None = field(
        Number(least=0, below=1),
        T("At once"),
        T("In place of a rate and a duration: the share killed at the start, as by handling. 0.3 is 30%."),
        None,
    )

    @classmethod
    def follow(cls, name: str, value: Any, siblings: dict[str, Any]) -> dict[str, Any]:
        """A hazard is either sudden or lasting, so typing the one empties the other."""
        if value is None:
            return {}
        return dict.fromkeys({"share": ("rate", "duration"), "rate": ("share",), "duration": ("share",)}.get(name, ()))


class Fishery(Parameters):
    opens: When = field(
        Moment(), T("Opens"), T("The first day of fishing: a date, or a time after release such as 99 d.")
    )
    closes: When = field(Moment(), T("Closes"), T("Fishing stops as this day begins."))
    f: float = field(rate("/d"), T("F"), T("Fishing mortality of fully selected animals."), None)
    effort: float | None = field(
        Number(least=0), T("Or effort"), T("With a linked fit of Z against effort, this sets F instead."), None
    )
    effort_fit: Any = field(
        Bundle("effort_fit"),
        T("Effort fit"),
        T("A fit of Z against effort. F is also checked against its ceiling."),
        None,
    )
    l50: float | None = field(
        length(), T("Selection L50"), T("The length at which half are retained. Empty: every size is caught."), None
    )
    l95: float | None = field(length(), T("Selection L95"), T("The length at which 95% are retained."), None)
    discard: float = field(
        SHARE_OF_ONE, T("Share discarded"), T("From 0 to 1. Discarded animals die and are not landed."), 0
    )

    def with_usual_doubt(self) -> Self:
        """The doubt in a fit of effort, as one factor on F = slope·effort or F = slope·e^(−b/effort)."""
        fit = self.effort_fit
        if not (self.effort and isinstance(fit, dict) and isinstance(fit.get("errors"), np.ndarray) and fit["slope"]):
            return self
        of_slope, *of_b = fit["errors"]
        draws = np.maximum(1 + of_slope / fit["slope"] - sum(of_b) / self.effort, 0)
        if not np.isfinite(draws).all():
            return self
        low, high = limits_of(draws).tolist()
        factor = Estimate(1.0, "", low, high, draws=draws)
        return self.model_copy(update={"effort_fit": fit | {"factor": Estimated.of(factor)}})


class Calibration(Parameters):
    sex_ratio: float | None = field(
        Number(above=0, most=1e3),
        T("Females per male"),
        T("As observed. The factor on male M is solved from it, in place of “Sexes”."),
        None,
    )
    sex_ratio_date: When | None = field(Moment(), T("Ratio seen on"), T("The date of that sample."), None)
    survival: float | None = field(
        Number(least=1e-12, below=1),
        T("Survival"),
        T("The share of the release that a survey found alive, from 0 to 1."),
        None,
    )
    survival_date: When | None = field(Moment(), T("Survival seen on"), T("The date of that survey."), None)
    recapture_rate: float | None = field(
        Number(least=1e-12, below=1),
        T("Recapture rate"),
        T("The share of the release that was landed, from 0 to 1."),
        None,
    )
    cv: float = field(
        CV,
        T("Relative error"),
        T("Of that survival or recapture rate: 0.2 is 20%. It sets the doubt that is left in M."),
        0.2,
    )


LEVELS = {"A": (0.10, 0.05), "B": (0.15, 0.10), "C": (0.20, 0.20)}
"""The log SD of length and of weight."""
LEVEL_NAMES = {"A": T("Low"), "B": T("Medium"), "C": T("High")}


class Uncertainty(Parameters):
    replicates: int = field(
        Number(least=2, most=1_000_000, whole=True),
        T("Random runs"),
        T("How many random runs to make."),
        1000,
        start=1000,
    )
    seed: int = seed_field()
    level: str = field(
        Choice(LEVEL_NAMES),
        T("Scatter in growth"),
        T("Lengths scatter by 10%, 15% or 20%, and weights by 5%, 10% or 20%: levels A, B and C of Xu et al."),
        "A",
    )
    length_sd: float | None = field(
        _SD, T("Scatter in length"), T("0.1 is about 10% (a log SD). Empty: as “Scatter in growth” has it."), None
    )
    weight_sd: float | None = field(
        _SD, T("Scatter in weight"), T("0.1 is about 10% (a log SD). Empty: as “Scatter in growth” has it."), None
    )
    mortality_sd: float = field(
        _SD,
        T("Scatter in mortality"),
        T("Of M and each hazard, as a log SD. The papers' 0.05, about 5%, is noise and not the doubt in M."),
        0.05,
    )
    limit: float | None = field(
        Number(above=0),
        T("Widest draw"),
        T("A draw further than this from the stated value is redone. Empty: 0.4 (±40%), unless the scatter is wide."),
        None,
    )
    zero_rule: bool = field(
        Flag(), T("Noise on zero rates"), T("The papers' rule for a hazard of zero. It adds about 0.04 /d."), False
    )
    vary_sex_ratio: bool = field(
        Flag(), T("Vary the sex ratio"), T("The ratio at release varies with an SD of 10%, as in the papers."), False
    )
    all_levels: bool = field(
        Flag(),
        T("Try all three scatters"),
        T("Also run with low, medium and high scatter in growth, for a table."),
        False,
    )


class Sensitivity(Parameters):
    change: float = field(
        Number(above=0, below=1), T("Change numbers by"), T("0.1 lowers and raises each by 10%."), 0.1
    )
    days: float = field(
        Quantity(least=1, most=366, units=TIME, usual="d"), T("Move dates by"), T("Earlier and later."), "7 d"
    )


class JuvenileCost(Parameters):
    length: float = field(
        kinds.length(), T("Release length"), T("Costs are interpolated between the lengths."), start="10 mm"
    )
    cost: float = field(
        PER_ANIMAL, T("Cost of one"), T("In the currency of the prices. You can type 90 per 10,000."), start=0.01
    )


class Economics(Parameters):
    juvenile_costs: list[JuvenileCost] = field(
        Rows(JuvenileCost),
        T("Cost of juveniles"),
        T("The starting costs and prices are only illustrative: put in your own."),
        [],
        start=[{"length": "10 mm", "cost": 0.01}, {"length": "30 mm", "cost": 0.04}],
    )
    prices: list[Price] = prices_field(
        start=[{"from": f"{size} mm", "per_kg": price} for size, price in ((0, 40), (130, 70), (155, 110), (175, 150))]
    )
    other_cost: float = field(SUM, T("Fixed cost"), T("Of the release: transport, staff, surveys."), 0)
    cost_per_kg: float = field(PER_KG, T("Cost per kg landed"), T("Costs of fishing that go with the catch."), 0)
    daily_cost: float = field(
        SUM, T("Fleet's cost a day"), T("Of the season, at the F below. It rises in step with F."), 0
    )
    daily_cost_f: float = field(
        rate("/d", positive=True), T("… when F is"), T("The F that goes with that daily cost."), "0.03 /d"
    )


class Release(Parameters):
    release_date: date = field(
        Date(), T("Release date"), T("The day the juveniles go into the sea."), start="2014-05-25"
    )
    release_length: float = field(length(), T("Release length"), T("Their mean length on that day."), start="10 mm")
    released: float | None = field(
        Number(above=0),
        T("Number released"),
        T("With it, totals are shown in tonnes and animals. Economics needs it."),
        None,
    )
    male_share: float = field(SHARE_OF_ONE, T("Share of males"), T("From 0 to 1, among the animals released."), 0.5)
    natural: Natural = field(
        Group(Natural), T("Natural mortality"), "", start={"method": "gislason_2008", "at": "linf", "sexes": "pooled"}
    )
    measure: str = measure_field()
    total_ratio: float | None = total_ratio_field()
    total_intercept: float = total_intercept_field()
    hazards: list[Hazard] = field(
        Rows(Hazard),
        T("Hazards"),
        T("Deaths on top of M, for a limited time or at one moment. Double-click a cell to edit it."),
        [],
    )
    fishery: Fishery = field(
        Group(Fishery), T("Fishery"), "", start={"opens": "2014-09-01", "closes": "2014-10-31", "f": "0.03 /d"}
    )
    female: GrowthOfSex = field(
        Group(GrowthOfSex),
        T("Growth of females"),
        "",
        start={"linf": "216.4 mm", "k": "0.015 /d", "weight": {"a": 1.14e-5, "b": 3.0042, "length_unit": "mm"}},
    )
    male: GrowthOfSex = field(
        Group(GrowthOfSex),
        T("Growth of males"),
        "",
        start={"linf": "186.6 mm", "k": "0.018 /d", "weight": {"a": 1.16e-5, "b": 3.0154, "length_unit": "mm"}},
    )
    evidence: Evidence | None = field(
        Group(Evidence),
        T("Evidence from surveys"),
        T("Let tracking surveys settle M and the loss at release. Every result then rests on them."),
        None,
    )
    economics: Economics | None = field(
        Group(Economics),
        T("Economics"),
        T("Costs, prices and net benefit. The starting figures are only illustrative."),
        None,
    )
    currency: str = currency_field()
    uncertainty: Uncertainty | None = field(
        Group(Uncertainty),
        T("Random runs (Monte Carlo)"),
        T("Rerun with the random noise of Xu et al. The doubt in M is shown without this."),
        None,
    )
    sensitivity: Sensitivity | None = field(
        Group(Sensitivity), T("Sensitivity"), T("Find which inputs move the yield most."), None
    )
    calibration: Calibration | None = field(
        Group(Calibration), T("Calibrate M to a survey"), T("Scale M so that the model meets what was observed."), None
    )

    def with_usual_doubt(self) -> Self:
        rates = {f"natural.{name}": getattr(self.natural, name) for name in ("rate", "male_rate")}
        log_sd = self.natural.log_sd
        doubted = {
            path: with_doubt(m, log_sd, "natural.log_sd", USUAL_LOG_SD) for path, m in rates.items() if m is not None
        }
        return self.with_numbers(doubted | {"fishery": self.fishery.with_usual_doubt()})

    def m_as_given(self) -> float | None:
        """The estimate of M, if the scenario runs on it as it is: at every size, for both sexes, and unscaled."""
        natural, rates = self.natural, self.natural.rates()
        scaled = natural.multiplier != 1 or natural.sexes == "factor" or self.calibration or self.evidence
        if not rates or rates[0] != rates[1] or scaled or natural.method == "length_inverse":
            return None
        return None if estimate_of(rates[0]).source.basis == "assumed" else rates[0]

    def day(self, when: When, delay: Any = 0.0) -> Any:
        """Days after release, were that `delay` days later."""
        return (when - self.release_date).days - delay if isinstance(when, date) else when

    def growth(self, sex: str) -> Growth:
        given = getattr(self, sex)
        return Growth(given.linf, given.k, given.weight.a_mm, given.weight.b)
