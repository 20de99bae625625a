"""A link carries an estimate: its value, its doubt and its source."""

import re
from datetime import date, timedelta

import numpy as np
import pytest
from computing import compute, numbers, on_data, release
from two_year_stock import chain

from shrimpgui.analyses.core.links import link
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError
from shrimpgui.project import storage
from shrimpgui.project.edits import fresh, scenario, set_values, type_value, with_rate
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Node, Project
from shrimpgui.project.showing.doubts import presented
from shrimpgui.project.upgrading import upgraded
from shrimpgui.quantities.estimate import as_typed
from shrimpgui.tables.records import Records

RETURNS = Records(
    ("period", "released", "1", "2", "3"),
    (("1", "1000", "120", "70", "41"), ("2", "1000", "", "118", "72"), ("3", "1000", "", "", "125")),
)
CATCHES = (1480, 1330, 1050, 960, 770, 700, 540, 500, 400, 360)
SEASON = Records(("period", "catch", "effort"), tuple((str(at), str(n), "100") for at, n in enumerate(CATCHES, 1)))


def study(source, table, given, target, **keys):
    """A fit to the table, with its results linked into a new scenario: the evaluation, and the two ids."""
    data = Node("d", "d", "table", data=table)
    fit, user = scenario("Fit", source, {"data": link("d", "table"), **given}, "d"), fresh(Project(), target)
    project = Project().with_nodes(data, fit, user)
    for kind, key in keys.items():
        project = with_rate(project, user.id, fit.id, key, kind)
    return Evaluation(project).run(), fit.id, user.id


def from_tags(target, **keys):
    return study("tag-return", RETURNS, {"period": "month", "reporting_rate": 0.8, "f": "constant"}, target, **keys)


def said(result):
    texts = [result.verdict, result.advice, *result.summary, *(notice.text for notice in result.warnings)]
    return " ".join(map(str, texts))


def test_a_depletion_f_keeps_its_limits_in_yield_per_recruit():
    evaluation, fit, user = study("depletion", SEASON, {"period": "dekad", "m": "0 /d"}, "per-recruit", f="f")
    f, advice = evaluation.result(fit).values["f"], evaluation.result(user)
    assert f.high > 1.1 * f.low
    assert advice.values["f"].limits == pytest.approx(f.limits)
    exact_m = compute("per-recruit", evaluation.given(user) | {"m_sd": 0})
    ratio = exact_m.values["f_over_f01"]
    assert (ratio.low, ratio.high) == pytest.approx(f.limits / exact_m.base("f01"), rel=0.003)


@pytest.mark.parametrize(("target", "key"), [("release", "mean_m"), ("per-recruit", "m"), ("mortality", "direct_1")])
def test_one_m_has_one_range(target, key):
    evaluation, fit, user = from_tags(target, m="m")
    own, used = evaluation.result(fit).values["m"], evaluation.result(user).values[key]
    assert (*used.limits, used.level) == pytest.approx((*own.limits, 0.95))


def test_a_measured_m_is_not_asked_for_again():
    evaluation, _, user = from_tags("per-recruit", m="m")
    for f in np.linspace(1, 9, 17):
        assert not re.search(
            "is measured|measure it", said(compute("per-recruit", evaluation.given(user) | {"f": f"{f} /yr"}))
        )


def test_the_limits_of_a_release_are_its_yields_at_the_limits_of_m():
    evaluation, fit, user = from_tags("release", m="m")
    given, m = evaluation.given(user), evaluation.result(fit).values["m"]
    ends = [{"method": "constant", "rate": f"{end} /d"} for end in m.at(np.array([1.645, -1.645]))]
    expected = [numbers(compute("release", given | {"natural": end}))["ypr"] for end in ends]
    assert evaluation.result(user).values["ypr"].limits == pytest.approx(expected, rel=0.002)


def test_f_and_m_of_one_fit_stay_correlated():
    evaluation, fit, user = from_tags("per-recruit", m="m", f="mean_f")
    rates = evaluation.result(fit).values
    m, f = (evaluation.given(user)[name].sample() for name in "mf")
    assert np.quantile(f + m, [0.025, 0.975]) == pytest.approx(rates["z"].limits, rel=0.03)


def test_a_retyped_z_is_exact_and_the_caption_says_so():
    evaluation, (_, _, last) = chain()
    z = evaluation.given(last)["z"]

    def with_z(typed):
        return Evaluation(type_value(evaluation.project, last, "z", typed), evaluation.outcomes).run().result(last)

    assert re.search(r"doubt in Z,.*exact: (?!Z)", str(evaluation.result(last).interval))
    assert re.search(r"doubt in (?!Z).*exact: Z,", str(with_z(f"{z.number} /yr").interval))
    # Removing a link leaves the range behind as typed.
    kept, linked = with_z(as_typed(z, 5)).values["f"], evaluation.result(last).values["f"]
    assert kept.high == pytest.approx(linked.high, rel=0.04)


def test_a_link_empties_a_doubt_that_was_typed_for_the_old_m():
    evaluation, fit, user = from_tags("per-recruit")
    project = type_value(set_values(evaluation.project, user, {"m_sd": 0}), user, "m", link(fit, "m"))
    assert project.values(user).get("m_sd") is None


def test_the_workbench_refuses_a_total_mortality():
    with pytest.raises(InputError, match="M only"):
        from_tags("mortality", z="z")


def test_the_old_links_of_doubt_still_load(tmp_path):
    evaluation, fit, user = from_tags("per-recruit", m="m")
    old = {"resamples": link(fit, "resamples"), "m_sd": link(fit, "m.log_sd")}
    project = upgraded(set_values(evaluation.project, user, old), 3)
    assert not any(project.values(user).get(path) for path in old)
    assert project.corrected["linked_doubt"] == (user,)
    retyped = upgraded(set_values(evaluation.project, user, old | {"m": "3 /yr"}), 3)
    spread = Evaluation(retyped).run().given(user)["m_sd"]
    assert spread == pytest.approx(evaluation.result(fit).values["m"].log_sd)
    assert compute("per-recruit", evaluation.given(user) | {"resamples": {}}).values["f"].low


def test_a_kept_result_hands_on_the_same_draws(tmp_path, monkeypatch):
    monkeypatch.setattr(storage, "SLOW_SECONDS", 0)
    evaluation, (fit, _, last) = chain()
    storage.save(evaluation, tmp_path / "kept.shrimp")
    reopened = storage.load(tmp_path / "kept.shrimp")
    del reopened.outcomes[reopened.fingerprint(last)]
    assert reopened.result(fit)
    assert presented(reopened.run(), last).values == presented(evaluation, last).values


def on_template(name, given):
    head, *rows = [tuple("" if cell is None else str(cell) for cell in row) for row in analysis(name).template]
    return on_data(name, Records(head, tuple(rows)), given)


def test_f_and_m_of_one_depletion_fit_add_up_to_its_z():
    effort = np.array([50, 300, 60, 280, 40, 320, 70, 260, 50, 300])
    z = 0.05 + effort / 2000
    catch = 1e5 * np.exp(z - z.cumsum()) * -np.expm1(-z) * (1 - 0.05 / z) * np.random.default_rng(1).normal(1, 0.01, 10)
    rows = tuple((str(at), f"{n:.0f}", str(f)) for at, (n, f) in enumerate(zip(catch, effort, strict=True), 1))
    rates = on_data("depletion", Records(SEASON.headings, rows), {"period": "dekad", "estimate_m": True}).values
    both = rates["m"].sample() + rates["f"].sample()
    assert np.ptp(np.quantile(both, [0.025, 0.975])) == pytest.approx(np.ptp(rates["z"].limits), rel=0.25)
    assert np.ptp(rates["z"].limits) < np.ptp(rates["m"].limits) / 2


def test_a_release_holds_the_doubt_of_its_effort_fit():
    fit = on_template("effort", {"period": "dekad", "model": "linear"})
    q, m = fit.values["q"], fit.values["m"]
    assert np.corrcoef(q.sample(), m.sample())[0, 1] < -0.7
    exact_m = {"natural__log_sd": 0}
    linked = compute("release", release(fishery__effort=300, fishery__effort_fit=fit.exports["effort_fit"], **exact_m))
    at_limits = [compute("release", release(fishery__f=f"{300 * end} /dekad", **exact_m)) for end in q.limits]
    ends = [each.base("ypr") for each in at_limits]
    assert np.ptp(linked.values["ypr"].limits) == pytest.approx(np.ptp(ends), rel=0.2)


def tracked():
    rng, days = np.random.default_rng(3), np.repeat([0, 15, 30, 45, 60, 80], 40)
    length = (200 - 170 * np.exp(-0.015 * days)) * rng.lognormal(0, 0.08, len(days))
    weight = 1e-5 * length**3 * rng.lognormal(0, 0.1, len(days))
    dates = [date(2027, 6, 1) + timedelta(day) for day in days.tolist()]
    rows = [",".join(map(str, row)) for row in zip(dates, length, weight, strict=True)]
    return on_data("growth", "\n".join(["date,length_mm,weight_g", *rows])).values


@pytest.mark.parametrize("pair", [("a", "b"), ("linf", "k")])
def test_the_parameters_of_one_curve_move_against_each_other(pair):
    one, other = (np.log(tracked()[key].sample()) for key in pair)
    assert np.corrcoef(one, other)[0, 1] < -0.9
