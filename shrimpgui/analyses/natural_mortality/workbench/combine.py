"""Running the workbench: each sex's estimates, their combination, the tables and the warnings."""

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.draws.m_doubt import DOUBT_IN_M, explaining_doubt, of_mixture
from shrimpgui.analyses.core.estimators import ESTIMATORS, LARGEST_K, LIFE_HISTORY
from shrimpgui.analyses.natural_mortality import methods
from shrimpgui.analyses.natural_mortality.workbench import figures, links
from shrimpgui.analyses.natural_mortality.workbench.members import PREFIX, Member, members_of, mixture
from shrimpgui.analyses.natural_mortality.workbench.parameters import Mortality
from shrimpgui.analyses.natural_mortality.workbench.verdict import conclude, warn, weaknesses
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, labelled, listed
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.estimate import Basis, Estimated, Source, errors
from shrimpgui.quantities.units import SHARE
from shrimpgui.results.figure import array
from shrimpgui.results.result import Column, Result, limit_columns
from shrimpgui.science.decisions.mixture import Mixture
from shrimpgui.science.life_history.mortality import INPUTS

_AT_MOST = {"length": "linf", "maturity_age": "max_age", "dry_weight": "wet_weight", "egg_duration": "max_age"}


def run(p: Mortality, context: Context) -> Result:
    for sex in p.sexes:
        _check(p, sex)
    members = {sex: members_of(p, sex) for sex in p.sexes}
    if not any(members.values()):
        raise InputError(T("Give K, a lifespan, an age at maturity or a weight: each is enough for an estimate."), "k")
    interval = T("Limits hold 95% of the doubt in M, from the error of each estimate and their disagreement.")
    result = Result(interval=interval, covered=["direct.*"])
    mixtures = {sex: mixed for sex in members if (mixed := mixture(members[sex]))}
    for sex, mixed in mixtures.items():
        _put_combined(result, p, sex, mixed, members[sex])
    for sex in members:
        _put_estimates(result, p, sex, members[sex])
    _put_extremes_and_pauly(result, p, members["female"])
    if len(mixtures) == len(members):
        result.exports["m_distribution"] = {sex: result.values[f"{PREFIX[sex]}combined"] for sex in members}
    _tabulate_estimators(result, p, members["female"])
    result.figures = figures.all_figures(result, p, members, mixtures)
    warn(result, p, members)
    conclude(result, members)
    return result


def _put_combined(result: Result, p: Mortality, sex: str, mixed: Mixture, members: list[Member]) -> None:
    counted = [member for member in members if member.weight]
    own = [member.m for member in counted if member.key not in ESTIMATORS]
    basis: Basis = "formula" if not own else "mixed" if len(own) < len(counted) else "measured"
    combined = of_mixture(mixed, Source())
    result.put(
        f"{PREFIX[sex]}combined",
        labelled(T("Combined M"), p.sexes[sex]),
        own[0] if len(counted) == len(own) == 1 else combined.base,
        unit=p.rate_unit,
        headline=True,
        interval=combined.limits,
        draws=combined.draws,
        rate_kind="combined",
        basis=basis,
    )


def _put_extremes_and_pauly(result: Result, p: Mortality, members: list[Member]) -> None:
    if not p.male:
        ranked = sorted((result.values[member.key] for member in members), key=lambda value: value.base)
        result.put("lowest", T("Lowest estimate"), Estimated.of(ranked[0]), unit=p.rate_unit, headline=True)
        result.put("highest", T("Highest estimate"), Estimated.of(ranked[-1]), unit=p.rate_unit, headline=True)
    if "pauly_length" in result.values:
        m = roughly(result.base("pauly_length"), p.rate_unit)
        text = T("Pauly's equation gives {m}.", m=m)
        text = T("Pauly's equation, which is not for crustaceans, gives {m}.", m=m) if p.crustacean else text
        result.summary.append(labelled(p.sexes["female"], text))


def _check(p: Mortality, sex: str) -> None:
    life, prefix = p.life(sex), "male." if sex == "male" else ""
    if min(life.get("linf", 1), life.get("length", 1)) <= 0:
        raise InputError(T("This gives a total length below zero."), "total_intercept")
    for small, large in _AT_MOST.items():
        if life.get(small, 0) > life.get(large, np.inf) * (1 + 1e-9):
            path = small if small == "egg_duration" else prefix + small
            raise InputError(T("Cannot be more than “{other}”.", other=LIFE_HISTORY[large][1]), path)


def _put_estimates(result: Result, p: Mortality, sex: str, members: list[Member]) -> None:
    for member in members:
        result.put(
            PREFIX[sex] + member.key,
            labelled(member.title, p.sexes[sex]),
            member.m,
            unit=p.rate_unit,
            interval=member.m * np.exp(array(-1.96, 1.96) * member.log_sd),
            errors=errors(member.key),
            tabled=True,
            rate_kind="formula" if member.key in ESTIMATORS else "m",
        )
    limits = np.array([result.values[PREFIX[sex] + member.key].limits for member in members])
    total = sum(member.weight for member in members) or 1
    columns = [
        (Column("estimator", T("Estimator")), [member.title for member in members]),
        (Column("m", T("M"), p.rate_unit), [member.m for member in members]),
        *zip(limit_columns(p.rate_unit), limits.reshape(-1, 2).T, strict=True),
        (Column("log_sd", DOUBT_IN_M), [member.log_sd for member in members]),
        (Column("weight", T("Weighting"), SHARE), [member.weight / total for member in members]),
        (Column("in_range", T("Within its range")), [not member.outside for member in members]),
    ]
    title = labelled(T("Estimates of M"), p.sexes[sex])
    result.tabulate(f"{PREFIX[sex]}estimates", title, columns, explaining_doubt(""))


def _tabulate_estimators(result: Result, p: Mortality, members: list[Member]) -> None:
    life, done = p.life("female"), {member.key for member in members}

    def status(name: str) -> Label:
        if missing := [LIFE_HISTORY[key][1] for key in INPUTS[name] if key not in life]:
            return T("needs {inputs}", inputs=listed(missing))
        return T("computed") if name in done else T("no positive value")

    def scope(name: str) -> Label:
        stated = ESTIMATORS[name].scope
        return T("{scope}; K up to {k} /yr", scope=stated, k=LARGEST_K) if name == "then_growth" else stated

    rows = [(each.title, status(name), each.formula, scope(name)) for name, each in ESTIMATORS.items()]
    columns = [
        Column("estimator", T("Estimator and source")),
        Column("status", T("Status")),
        Column("formula", T("Formula")),
        Column("scope", T("Fitted to")),
    ]
    note = T("Formulas take cm, g, years and °C, and give M per year.")
    result.tabulate_rows("estimators", T("All estimators"), columns, rows, note)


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
    layout=Layout(for_looking_up=("estimators",)),
)
