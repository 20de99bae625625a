import numpy as np
import pytest
from computing import codes, numbers, on_data, refusal
from example_stocks import STOCKS, assess
from steady_catch import GROWTH, steady_catch

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.examples.lengths import monthly_samples
from shrimpgui.science.lengths.simulation import SimulatedStock


@pytest.mark.parametrize("name", STOCKS)
def test_simulated_stocks_give_back_their_growth_and_z(name):
    runs = [assess(STOCKS[name], seed) for seed in range(5)]
    # ELEFAN itself runs low on K: docs/length-based.md has the measured bias.
    for key, slack in (("linf", 0.1), ("k", 0.3), ("z", 0.25)):
        assert np.median([run[key][0].number / run[key][1] for run in runs]) == pytest.approx(1, abs=slack), key


def test_elefan_warns_of_no_lifespan_and_of_a_bound():
    data = monthly_samples(STOCKS["fast"], 200, 1)
    assert "no_max_age" in codes(on_data("elefan", data))
    assert codes(on_data("elefan", data, {"max_age": "1 yr", "bounds": {"linf": ["150 mm", "200 mm"]}})) == {"on_bound"}


def test_the_bootstrap_reaches_the_advice():
    evaluation = Evaluation(EXAMPLES["simulated-samples"].project()).run()
    advice = evaluation.result(evaluation.project.nodes[-1].id).values
    for key in ("best_lc", "f01", "exploitation", "ypr"):
        assert advice[key].low < advice[key].number < advice[key].high


def test_the_catch_curve_recovers_z_and_selection():
    result = on_data("catch-curve", steady_catch(), GROWTH | {"m": "1 /yr", "first_class": "61 mm"})
    values = numbers(result)
    assert (values["z"], values["exploitation"], values["l50"], values["lc"]) == pytest.approx(
        (3, 2 / 3, 30, 30), rel=0.002
    )
    assert numbers(on_data("catch-curve", steady_catch(), GROWTH))["z"] == pytest.approx(3, rel=0.01)
    assert values["z_mean_length"] == pytest.approx(3, rel=0.05)


@pytest.mark.parametrize(("change", "code"), [({"m": "4 /yr"}, "z_below_m"), ({"linf": "85 mm"}, "above_linf")])
def test_catch_curve_warnings(change, code):
    assert code in codes(on_data("catch-curve", steady_catch(), GROWTH | change))


def test_catch_curve_refusals():
    for change, named in (
        ({"first_class": "5 cm", "last_class": "4 cm"}, "first_class"),
        ({"years": ["1999"]}, "years"),
    ):
        assert refusal(on_data, "catch-curve", steady_catch(), GROWTH | change).startswith(named)


def test_wetherall_recovers_linf():
    values = numbers(on_data("wetherall", steady_catch(z=5), {"first_class": "45 mm", "last_class": "61 mm"}))
    assert (values["linf"], values["z_over_k"]) == pytest.approx((100, 5), rel=0.05)


@pytest.mark.parametrize("month", [1, 4, 11])
def test_recruitment_finds_a_simulated_pulse(month):
    stock = SimulatedStock(100, 1, 1, 1, 20, 2, anchor=(month - 0.5) / 12, birth_sd=0.02, linf_cv=0.01)
    values = numbers(on_data("recruitment", monthly_samples(stock, 300, 1), GROWTH))
    assert (values["peak_month"], values["pulses"]) == (month, 1)
