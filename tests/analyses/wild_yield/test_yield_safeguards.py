"""What keeps the yield of a wild stock possible, and its advice no firmer than its numbers."""

import numpy as np
from computing import codes, column, compute, numbers, on_data, refusal

from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.wild_yield.per_recruit.parameters import PerRecruit
from shrimpgui.quantities.estimate import Estimate, Source


def advice(**given):
    return compute("per-recruit", starter(PerRecruit) | given)


def test_other_values_of_m_stay_below_z_and_a_deep_cut_is_told():
    result = advice(f="1 /yr")
    assert min(column(result, "other_m", "f")) > 0
    assert any("Z rules out" in str(notice.text) for notice in result.warnings)


def test_an_lc_that_no_animal_reaches_is_refused_and_such_draws_are_left_out():
    assert "No animal reaches" in refusal(advice, lc="120 mm")
    result = advice(lc="110 (95–127) mm", m_sd=0)
    assert "resamples_lost" in codes(result)
    assert np.nanmin(result.values["ypr"].draws) > 0


def test_a_z_that_is_only_a_guess_gives_no_advice():
    result = advice(f=None, z=Estimate(8.0, "/yr", 1.0, 30.0, source=Source(step="fit", guess="z_undetermined")))
    assert codes(result) == {"z_undetermined"}
    assert (result.advice, numbers(result)["best_lc"]) == ("", None)


def test_a_slight_gain_does_not_pay_for_new_nets():
    best = advice(m_sd=0).base("best_lc")
    result = advice(m_sd=0, lc=f"{best - 2} mm")
    assert 0 < result.base("yield_gain") < 0.02
    assert "mesh" not in str(result.advice)


def test_thompson_bell_gives_no_verdict_beside_a_stray_f():
    result = on_data("thompson-bell", "Age,Weight (g),F\n1,8,0.2\n2,21,70\n3,34,0.9\n4,43,0.9", {"m": "0.3 /yr"})
    assert "implausible_f" in codes(result)
    assert not (result.verdict or result.advice)
