"""Running the workbench: each sex's estimates, their combination, the tables and the warnings."""

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.draws.m_doubt import DOUBT_IN_M, explaining_doubt, of_mixture
from shrimpgui.analyses.core.estimators import ESTIMATORS, LARGEST_K, LIFE_HISTORY
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.natural_mortality import methods
from shrimpgui.analyses.natural_mortality.workbench import figures, links
from shrimpgui.analyses.natural_mortality.workbench.cautions import warn
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, Member, members, mixture
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.analyses.natural_mortality.workbench.verdict import conclude, weaknesses
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled, listed
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import Basis, Estimated, Source, errors
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import array
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.decisions.mixture import Mixture
from shrimpgui.science.life_history.mortality import INPUTS


def run(p: Mortality, context: Context) -> Result:
    sexes: dict[str, Label] = dict(SEXES) if p.male else {"female": ""}
    found = _members_by_sex(p, sexes)
    result = Result(
        interval=T("Limits hold 95% of the doubt in M, from the error of each estimate and their disagreement.")
    )
    mixtures = {sex: mixed for sex in sexes if (mixed := mixture(found[sex]))}
    for sex, mixed in mixtures.items():
        _put_combined(result, p, sex, sexes[sex], mixed, found[sex])
    _put_members(result, p, sexes, found)
    if len(mixtures) == len(sexes):
        result.exports["m_distribution"] = {sex: result.values[f"{PREFIX[sex]}combined"] for sex in sexes}
    _tabulate_estimators(result, p, found["female"])
    _draw(result, p, sexes, found, mixtures)
    result.covered.append("direct.*")
    warn(result, p, found)
    conclude(result, found)
    return result


def _members_by_sex(p: Mortality, sexes: dict[str, Label]) -> dict[str, list[Member]]:
    for sex in sexes:
        _check(p, sex)
    found = {sex: members(p, sex) for sex in sexes}
    if not any(found.values()):
        raise InputError(T("Give K, a lifespan, an age at maturity or a weight: each is enough for an estimate."), "k")
    return found


def _put_combined(result: Result, p: Mortality, sex: str, name: Label, mixed: Mixture, members: list[Member]) -> None:
    counted = [member for member in members if member.weight]
    own = [member.m for member in counted if member.key not in ESTIMATORS]
    basis: Basis = "formula" if not own else "mixed" if len(own) < len(counted) else "measured"
    combined = of_mixture(mixed, Source())
    result.put(
        f"{PREFIX[sex]}combined",
        labelled(T("Combined M"), name),
        own[0] if len(counted) == len(own) == 1 else combined.base,
        unit=p.rate_unit,
        headline=True,
        interval=combined.limits,
        draws=combined.draws,
        estimate="combined",
        basis=basis,
    )


def _put_members(result: Result, p: Mortality, sexes: dict[str, Label], found: dict[str, list[Member]]) -> None:
    for sex, name in sexes.items():
        _put_estimates(result, p, sex, name, found[sex])
    if not p.male:
        ranked = sorted((result.values[member.key] for member in found["female"]), key=lambda value: value.base)
        result.put("lowest", T("Lowest estimate"), Estimated.of(ranked[0]), unit=p.rate_unit, headline=True)
        result.put("highest", T("Highest estimate"), Estimated.of(ranked[-1]), unit=p.rate_unit, headline=True)
    if "pauly_length" in result.values:
        m = roughly(result.base("pauly_length"), p.rate_unit)
        text = T("Pauly's equation gives {m}.", m=m)
        text = T("Pauly's equation, which is not for crustaceans, gives {m}.", m=m) if p.crustacean else text
        result.summary.append(labelled(sexes["female"], text))


def _draw(
    result: Result,
    p: Mortality,
    sexes: dict[str, Label],
    found: dict[str, list[Member]],
    mixtures: dict[str, Mixture],
) -> None:
    result.figures.append(figures.dot_plot(result, p, sexes, found))
    for sex, name in sexes.items():
        figures.by_size(result, p, sex, name)
    if mixtures:
        result.figures.append(figures.density(p, {sexes[sex]: mixed for sex, mixed in mixtures.items()}))


def _check(p: Mortality, sex: str) -> None:
    life, prefix = p.life(sex), "male." if sex == "male" else ""
    if min(life.get("linf", 1), life.get("length", 1)) <= 0:
        raise InputError(T("This gives a total length below zero."), "total_intercept")
    for small, large in (
        ("length", "linf"),
        ("maturity_age", "max_age"),
        ("dry_weight", "wet_weight"),
        ("egg_duration", "max_age"),
    ):
        if life.get(small, 0) > life.get(large, np.inf) * (1 + 1e-9):
            path = small if small == "egg_duration" else prefix + small
            raise InputError(T("Cannot be more than “{other}”.", other=LIFE_HISTORY[large][1]), path)


def _put_estimates(result: Result, p: Mortality, sex: str, name: Label, found: list[Member]) -> None:
    for member in found:
        result.put(
            PREFIX[sex] + member.key,
            labelled(member.title, name),
            member.m,
            unit=p.rate_unit,
            interval=member.m * np.exp(array(-1.96, 1.96) * member.log_sd),
            errors=errors(member.key),
            tabled=True,
            estimate="formula" if member.key in ESTIMATORS else "m",
        )
    limits = np.array([result.values[PREFIX[sex] + member.key].limits for member in found])
    total = sum(member.weight for member in found) or 1
    result.tabulate(
        f"{PREFIX[sex]}estimates",
        labelled(T("Estimates of M"), name),
        [
            (Column("estimator", T("Estimator")), [member.title for member in found]),
            (Column("m", T("M"), p.rate_unit), [member.m for member in found]),
            *zip(limit_columns(p.rate_unit), limits.reshape(-1, 2).T, strict=True),
            (Column("log_sd", DOUBT_IN_M), [member.log_sd for member in found]),
            (Column("weight", T("Weighting"), SHARE), [member.weight / total for member in found]),
            (Column("in_range", T("Within its range")), [not member.outside for member in found]),
        ],
        explaining_doubt(""),
    )


def _tabulate_estimators(result: Result, p: Mortality, found: list[Member]) -> None:
    life, done = p.life("female"), {member.key for member in found}

    def status(name: str) -> Label:
        if missing := [LIFE_HISTORY[key][1] for key in INPUTS[name] if key not in life]:
            return T("needs {inputs}", inputs=listed(missing))
        return T("computed") if name in done else T("no positive value")

    def scope(name: str) -> Label:
        stated = ESTIMATORS[name].scope
        return T("{scope}; K up to {k} /yr", scope=stated, k=LARGEST_K) if name == "then_growth" else stated

    result.tabulate(
        "estimators",
        T("All estimators"),
        [
            (Column("estimator", T("Estimator and source")), [each.title for each in ESTIMATORS.values()]),
            (Column("status", T("Status")), map(status, ESTIMATORS)),
            (Column("formula", T("Formula")), [each.formula for each in ESTIMATORS.values()]),
            (Column("scope", T("Fitted to")), map(scope, ESTIMATORS)),
        ],
        T("Formulas take cm, g, years and °C, and give M per year."),
    )


ANALYSIS = Analysis(
    Mortality,
    run,
    methods.WORKBENCH,
    vectorised=("direct.*.m",),
    title=T("Natural mortality workbench"),
    family=topics.LIFE_HISTORY,
    about=T("Growth or lifespan → M by every formula"),
    help="natural-mortality",
    question=T("What is the natural mortality, and how well is it known?"),
    essentials="linf k max_age temperature measure total_ratio male.linf male.k male.max_age",
    from_stock="linf k t0 winf b max_age maturity_age temperature total_ratio total_intercept "
    "male.linf male.k male.winf male.b",
    estimates_rates=True,
    takes_rate=links.with_rate,
    next_steps=(links.COMPARE_IN_RELEASE,),
    weaknesses=weaknesses,
)
