import numpy as np
import pytest
from computing import changed, codes, column, compute, numbers, refusal
from tracked_release import brute_force, scenario, survey

from shrimpgui.analyses.hatchery.release.doubt import m_doubt
from shrimpgui.analyses.hatchery.release.model import build
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.surveys.expected import keep_surveyed
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.science.decisions.belief import set_quantiles
from shrimpgui.science.yields.release import ReleaseProjection, outcome
from shrimpgui.tables.records import Records


def seen(kind, value, day=None, cv=0.2):
    return {"kind": kind, "value": value, "cv": cv} | ({} if day is None else {"date": f"{day} d"})


def three(values, key):
    return [values[f"{key}_{point}"] for point in ("p05", "median", "p95")]


LANDED = seen("recapture", 0.05)
INDICES = [seen("index", 80, 20), seen("index", 45, 60), seen("index", 9, 130)]


@pytest.mark.parametrize(
    "observations",
    [[LANDED], [*INDICES, LANDED], INDICES, [seen("survival", 0.6, 0), seen("survival", 0.01, 200, cv=0.4)]],
)
def test_the_posterior_matches_a_plain_grid(observations):
    values = numbers(compute("release", scenario(observations, early_loss=True)))
    factor, loss = brute_force(observations)
    assert three(values, "m_multiplier") == pytest.approx(factor, rel=0.005)
    assert three(values, "early_loss") == pytest.approx(loss, abs=0.007)


def test_a_precise_survey_is_resolved():
    values = numbers(compute("release", scenario([seen("survival", np.exp(-1.6), 80, cv=0.001)])))
    assert three(values, "m_multiplier") == pytest.approx(2 + np.array([-1.645, 0, 1.645]) * 0.001 / 0.8, abs=3e-5)


def test_the_limits_hold_simulated_truth_nine_times_in_ten():
    random, held = np.random.default_rng(1), []
    for _ in range(120):
        factor, loss = np.exp(0.6 * random.standard_normal()), random.uniform(0, 0.95)
        p = Release.read(scenario(survey(random, factor, loss, (15, 40, 65, 90), 0.2, 50_000), early_loss=True))
        model = build(p)
        doubt = m_doubt(p, model)
        sets = doubt.sample(model, 210)
        natural = p.natural.model_copy(update={"multiplier": factor})
        ypr = outcome(ReleaseProjection(build(p.model_copy(update={"natural": natural}))))["ypr"][0] * (1 - loss)
        limits = (
            doubt.multipliers(np.array([0.05, 0.95])),
            set_quantiles(sets.early_loss),
            set_quantiles(outcome(ReleaseProjection(sets))["ypr"]),
        )
        held.append([each[0] < true < each[-1] for each, true in zip(limits, (factor, loss, ypr), strict=True)])
    assert np.mean(held, axis=0) == pytest.approx(0.9, abs=0.07)


def test_every_result_rests_on_the_posterior():
    result = compute("release", scenario([*INDICES, LANDED], early_loss=True) | {"released": 1e6, "sensitivity": {}})
    values, fates = numbers(result), column(result, "fates", "share")
    assert values["ypr"] == pytest.approx(values["ypr_median"], rel=0.03)
    assert values["recapture_rate"] == pytest.approx(0.05, rel=0.1)
    assert (result.values["total_yield"].low, result.values["total_yield"].high) == pytest.approx(
        three(values, "ypr")[::2]
    )
    assert (fates[0], sum(fates)) == pytest.approx((values["early_loss"], 1), abs=0.02)
    assert column(result, "evidence", "before_p95")[0] == pytest.approx(np.exp(1.645 * 0.85), rel=1e-3)


def test_replicates_draw_from_the_posterior():
    given = scenario([LANDED], early_loss=True)
    noisy = given | {"uncertainty": {"replicates": 3000, "length_sd": 0, "weight_sd": 0}}
    expected = three(numbers(compute("release", given)), "ypr")
    assert three(numbers(compute("release", noisy)), "ypr") == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize(
    ("observations", "expected"),
    [
        ([LANDED], {"loss_confounded"}),
        ([seen("survival", 0.3, 40), seen("survival", 0.28, 40), LANDED], {"loss_confounded"}),
        ([INDICES[0], LANDED], {"loss_confounded", "index_alone"}),
        (INDICES, {"loss_unmeasured"}),
        ([*INDICES, LANDED], set()),
        ([seen("survival", 0.1, 20, 0.1), seen("survival", 0.4, 80, 0.1)], {"evidence_conflict"}),
    ],
)
def test_it_says_what_the_surveys_cannot_tell(observations, expected):
    raised = codes(compute("release", scenario(observations, early_loss=True)))
    assert raised & {"loss_confounded", "loss_unmeasured", "index_alone", "evidence_conflict"} == expected


@pytest.mark.parametrize(
    "table",
    [
        "Days,CPUE,Recapture rate,CV;20,80,,0.2;60,45,,0.2;130,9,,0.2;159,,0.05,0.2",
        "日期,资源密度(尾/网),回捕率(%),变异系数(%);2014-06-14,80,,20;2014-07-24,45,,20;2014-10-02,9,,;全汛,,5,20",
    ],
)
def test_a_table_gives_what_typing_gives(table):
    linked = scenario([], data=Records.from_csv(table.replace(";", "\n")), cv=0.2, early_loss=True)
    typed = scenario([*INDICES, LANDED], early_loss=True)
    assert numbers(compute("release", linked)) == pytest.approx(numbers(compute("release", typed)))


@pytest.mark.parametrize(
    ("given", "said"),
    [
        (scenario([]), "Add a row"),
        (scenario([seen("survival", 30, 40)]), "0.3 for 30%"),
        (scenario([seen("index", 3)]), "observations.0.date"),
        (scenario([seen("recapture", 0.03, 110)]), "whole season"),
        (scenario([LANDED | {"kind": "survival", "date": "2014-01-01"}]), "before the release"),
        (changed(scenario([LANDED]), fishery__f="0 /d"), "Nothing is landed"),
        (scenario([LANDED]) | {"calibration": {"recapture_rate": 0.05}}, "among the observations"),
        (scenario([LANDED], surveyed={"closes": "5 d"}), "evidence.surveyed"),
        (scenario([], data=Records.from_csv("Date,Catch\n2014-07-01,3")), "needs a column"),
        (scenario([], data=Records.from_csv("Date,Index\n2014-07-01,3")), "evidence.cv"),
        (scenario([], data=Records.from_csv("Date,Index\n2014-07-01,0"), cv=0.2), "caught none"),
        (scenario([], data=Records.from_csv("Period,Index\n1,3"), cv=0.2), "neither a date"),
    ],
)
def test_bad_evidence_is_refused_with_its_cause(given, said):
    assert said in refusal(compute, "release", given)


def test_a_new_plan_does_not_change_what_old_surveys_showed():
    today = scenario([LANDED], early_loss=True)
    kept = keep_surveyed(Release.read(today))
    surveyed = {path.replace(".", "__"): value for path, value in kept.items() if value is not True}
    planned = changed(today, fishery__opens="60 d", fishery__f="0.01 /d", release_length="20 mm", **surveyed)
    before, after = (numbers(compute("release", each)) for each in (today, planned))
    assert three(after, "m_multiplier") == pytest.approx(three(before, "m_multiplier"))
    assert after["survival_open"] > 1.3 * before["survival_open"]


def test_the_example_holds_its_truth():
    evaluation = Evaluation(EXAMPLES["tracking-surveys"].project())
    after = evaluation.project.nodes[2]
    evaluation.run([after.id])
    values = evaluation.result(after.id).values
    assert [values[true.key].low < true.value < values[true.key].high for true in after.published] == [True] * 3


@pytest.mark.parametrize("cells", ["成活率;0.45;0.3", "成活率(%);45;30", "成活率;45;30"])
def test_survival_under_its_chinese_heading(cells):
    heading, first, second = cells.split(";")
    table = Records.from_csv(f"放流后天数,{heading}\n30,{first}\n60,{second}")
    typed = scenario([seen("survival", 0.45, 30) | {"cv": 0.2}, seen("survival", 0.3, 60) | {"cv": 0.2}])
    assert numbers(compute("release", scenario([], data=table, cv=0.2))) == pytest.approx(
        numbers(compute("release", typed))
    )


@pytest.mark.parametrize(("heading", "said"), [("成活率", True), ("成活率(%)", False)])
def test_bare_percentages_are_not_guessed_silently(heading, said):
    table = Records.from_csv(f"放流后天数,{heading}\n30,45\n60,30")
    assert ("percentages" in codes(compute("release", scenario([], data=table, cv=0.2)))) == said
