"""A number typed with its range, and the routine that takes any analysis over the draws of its inputs."""

import numpy as np
import pytest
from computing import codes, compute, on_data, refusal, release
from steady_catch import GROWTH, steady_catch

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.draws.propagation import joint_draws
from shrimpgui.analyses.core.kinds import SHARE_OF_ONE, Number, duration, length, rate
from shrimpgui.analyses.core.money import PER_ANIMAL
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.analyses.hatchery.release.simulate import run
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.quantities.estimate import DRAWS, Estimate, correlated_errors, errors, estimate_of
from shrimpgui.results.result import as_json
from shrimpgui.science.numerics.emulation import Emulator

LI = starter(PerRecruit)
COHORT = "period,catch\n1,900\n2,700\n3,520\n4,300\n5,160"


@pytest.mark.parametrize(
    "typed",
    [
        "2.4 (1.9–3.1) /yr",
        "2.4 /yr (1.9-3.1)",
        "2.4(1.9~3.1)/yr",
        "2.4（1.9～3.1）/年",
        "2.4 (1.9至3.1) 每年",
        "2.4 (1.9 to 3.1) per year",
        "2.4 [1.9, 3.1] /yr",
        "2.4 (1.9，3.1) yr⁻¹",
        "2.4 /yr (1.9 /yr - 3.1 /yr)",
        "2.4 (95% CI 1.9—3.1) /yr",
        "2.4 (19e-1-31e-1) /yr",
    ],
)
def test_a_range_is_read_as_people_write_it(typed):
    estimate = estimate_of(rate().read(typed)).to("/yr")
    assert (estimate.number, estimate.low, estimate.high, estimate.level) == pytest.approx((2.4, 1.9, 3.1, 0.95))


@pytest.mark.parametrize(
    ("kind", "typed", "expected"),
    [
        (SHARE_OF_ONE, "80% (70–90)", (0.8, 0.7, 0.9, 0.95)),
        (SHARE_OF_ONE, "0.8 (70%-90%)", (0.8, 0.7, 0.9, 0.95)),
        (SHARE_OF_ONE, "80% (70%, 90%)", (0.8, 0.7, 0.9, 0.95)),
        (SHARE_OF_ONE, "0.8 (0.7–0.9, 90%)", (0.8, 0.7, 0.9, 0.9)),
        (SHARE_OF_ONE, "0.8 (80%: 0.7–0.9)", (0.8, 0.7, 0.9, 0.8)),
        (Number(), "2万 (1–3)", (2e4, 1e4, 3e4, 0.95)),
        (Number(), "12,000 (9,000-15,000)", (12e3, 9e3, 15e3, 0.95)),
        (Number(), "0.5 (0.2-1)", (0.5, 0.2, 1, 0.95)),
        (Number(), "-0.1 (-0.2--0.05)", (-0.1, -0.2, -0.05, 0.95)),
        (duration(least=-99), "-1 (-2 - 3) d", (-1, -2, 3, 0.95)),
        (length(), "12 cm (110 mm–13)", (120, 110, 130, 0.95)),
        (length(), "128 (12-14 cm) mm", (128, 120, 140, 0.95)),
        (Number(), "2.4 (1.9-3.1 90%)", (2.4, 1.9, 3.1, 0.9)),
        (SHARE_OF_ONE, "80% (70% - 90%)", (0.8, 0.7, 0.9, 0.95)),
        (PER_ANIMAL, "90 (80–100) 元/万尾", (0.009, 0.008, 0.01, 0.95)),
    ],
)
def test_the_ends_take_the_unit_of_the_number(kind, typed, expected):
    estimate = estimate_of(kind.read(typed))
    assert (estimate.number, estimate.low, estimate.high, estimate.level) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("2.4 (3.1–1.9) /yr", "from below the number to above it"),
        ("2.4 (2.5–3.1) /yr", "from below the number to above it"),
        ("2.4 (0.3) /yr", "two ends"),
        ("2.4 (1.9–) /yr", "two ends"),
        ("2.4 ± 0.3 /yr", "SD or a limit"),
        ("2.4 (-1–3) /yr", "at least 0"),
        ("2.4 (1.9–3.1)", "units"),
        ("2.4 (1.9–3.1, 5%) /yr", "50% to 99%"),
    ],
)
def test_a_range_that_cannot_be_is_refused_by_name(typed, reason):
    assert reason in (message := refusal(compute, "per-recruit", LI | {"m": typed}))
    assert message.startswith("m: ")


def test_a_range_and_a_log_sd_are_not_both_taken():
    assert "not both" in refusal(compute, "per-recruit", LI | {"m": "2.4 (1.9–3.1) /yr", "m_sd": 0.5})


def test_a_range_follows_its_number_into_another_unit():
    assert rate().converted("2.4 (1.8–3, 90%) /yr", "/month") == "0.2 (0.15–0.25, 90%) /month"
    assert rate().converted("1.7 (1.6–1.9) /yr", "/month") == "0.1416666667 (0.13333–0.1583) /month"
    assert length().converted("128.01 (128.005–128.02) mm", "cm") == "12.801 (12.8005–12.802) cm"


@pytest.mark.parametrize(
    ("kind", "typed", "shown"),
    [
        (rate(), "2.4（1.9至3.1）/yr", "2.4 (1.9–3.1, 95%) /yr"),
        (Number(), "-0.1 (80%: -0.2～-0.05)", "-0.1 (-0.2 ~ -0.05, 80%)"),
        (Number(), "2.4 (0.3)", "2.4 (0.3)"),
    ],
)
def test_an_input_is_shown_with_the_level_of_its_range(kind, typed, shown):
    assert str(kind.show(typed)) == shown


def test_a_range_of_no_width_makes_m_exact():
    assert compute("per-recruit", LI | {"m": "2.4 (2.4-2.4) /yr"}).values["ypr"].exact


def test_no_input_is_called_both_doubtful_and_exact():
    doubted, exact = str(compute("release", release(female__linf="216.4 (200-230) mm")).interval).split("as exact")
    assert ("L∞" in doubted, "L∞" in exact) == (True, False)


def test_the_main_doubt_is_that_of_the_figure_that_the_verdict_quotes():
    natural = {"method": "constant", "rate": "0.01 (0.009–0.011) /d"}
    result = compute("release", release(natural=natural, released="5 (2-10) million"))
    assert "The main doubt is Number released." in str(result.verdict)


@pytest.mark.parametrize("ends", [(1.9, 3.1), (0, 3.1), (-1, 3.1), (2.4, 9)])
@pytest.mark.parametrize("level", [0.8, 0.95])
def test_the_draws_of_an_estimate_have_its_limits(ends, level):
    draws = Estimate(2.4, "", *ends, level).sample()
    shares = [(1 - level) / 2, 0.5, (1 + level) / 2]
    assert np.quantile(draws, shares, method="hazen") == pytest.approx([ends[0], 2.4, ends[1]], abs=0.02)


def test_errors_are_as_correlated_as_their_fit():
    drawn = correlated_errors(np.array([[4, -1.98], [-1.98, 1]]))
    assert np.corrcoef(drawn)[0, 1] == pytest.approx(-0.99, abs=0.003)
    assert drawn.std(axis=1) == pytest.approx(1, abs=0.06)


def test_two_inputs_typed_with_one_range_are_independent():
    p = PerRecruit.read(LI | {"m": "2 (1–3) /yr", "f": "2 (1–3) /yr"})
    assert abs(np.corrcoef(estimate_of(p.m).sample(), estimate_of(p.f).sample())[0, 1]) < 0.15


def test_an_m_without_a_range_keeps_the_usual_doubt_and_all_else_is_exact():
    plain, ranged = compute("per-recruit", LI), compute("per-recruit", LI | {"k": "1.7 (1.2–2.4) /yr", "m_sd": 0})
    assert str(plain.interval).startswith("Limits hold 95% of the doubt in M. Taken as exact: Length at first")
    assert str(plain.interval).endswith("Z = F + M is held fixed, and only an M below it counts.")
    assert str(ranged.interval).startswith("Limits hold 95% of the doubt in K. Taken as exact: F,")
    ends = [compute("per-recruit", LI | {"k": f"{k} /yr"}).base("ypr") for k in (1.2, 2.4)]
    assert ranged.values["ypr"].limits == pytest.approx(ends, rel=0.01)
    assert "The main doubt is K." in str(ranged.verdict)


def test_every_range_states_its_level():
    printed = as_json(result := compute("release", release()))
    assert printed["levels"].keys() == {key.removesuffix("_low") for key in printed["values"] if key.endswith("_low")}
    assert set(printed["levels"].values()) == {0.9}
    assert str(result.verdict).count("(90% range: ") == str(result.verdict).count("(") > 1


def test_an_analysis_that_knows_nothing_of_draws_gets_limits():
    def stock(m):
        return on_data("cohort", COHORT, {"period": "dekad", "terminal_f": "0.3 /dekad", "m": f"{m} /dekad"})

    assert stock("0.1 (0.05–0.2)").values["n_start"].limits == pytest.approx(
        [stock(end).base("n_start") for end in (0.05, 0.2)], rel=0.005
    )
    assert str(stock(0.1).interval).startswith("There are no limits. Taken as exact: M")


def test_reading_between_reruns_agrees_with_running_every_draw():
    given = {"linf": "140 (134–150) mm", "k": "1.6 (1.2–2.2) /yr", "m": "1 (0.4–2) /yr"}
    result = on_data("length-cohort", steady_catch(), GROWTH | given)
    draws = [result.exports["length_cohort"][name].sample() for name in given]
    each = [
        dict(zip(given, (f"{linf} mm", f"{k} /d", f"{m} /d"), strict=True)) for linf, k, m in zip(*draws, strict=True)
    ]
    data = on_data("lengths", steady_catch()).exports["lengths"]
    exact = [compute("length-cohort", {"data": data, **one}).base("mean_f") for one in each]
    assert result.values["mean_f"].limits == pytest.approx(np.quantile(exact, [0.025, 0.975]), rel=0.02)


def test_the_doubt_of_a_release_in_m_f_and_growth_is_joined():
    given = {"natural": {"method": "constant", "rate": "0.01 (0.006–0.016) /d"}, "fishery__f": "0.03 (0.015–0.06) /d"}
    result = compute("release", release(**given, female__k="0.015 (0.012–0.019) /d"))

    p = Release.read(result.exports["release"])
    draws = joint_draws(p, ["*"])
    each = (p.with_numbers({path: float(one[at]) for path, one in draws.items()}) for at in range(DRAWS))
    exact = [run(one, Context(limits=False)).base("ypr") for one in each]
    assert result.values["ypr"].limits == pytest.approx(np.quantile(exact, [0.05, 0.95]), rel=0.03)


def test_draws_that_cannot_be_computed_are_told_of():
    result = compute("per-recruit", LI | {"recruit_length": "60 (20–170) mm", "lc": "60 mm"})
    assert "resamples_lost" in codes(result) - codes(compute("per-recruit", LI | {"recruit_length": "20 (15–25) mm"}))


def test_the_emulator_follows_a_curved_function_of_inputs_that_move_as_one():
    x, y = np.exp(0.4 * errors("x")), 1 + 0.3 * errors("y")
    draws = np.array([x, y, x**2])

    def curved(x, y, square):
        return x / (x + np.exp(y)) + 0.1 * square

    emulator = Emulator(draws, np.ones(3))
    assert len(emulator.chosen) < 20
    read = emulator(np.r_[curved(1, 1, 1), curved(*draws[:, emulator.chosen])])
    assert read == pytest.approx(curved(*draws), rel=0.02)
