import numpy as np
import pytest
from computing import column, on_data
from scipy import stats

from shrimpgui.science.lengths.frequencies import Frequencies, homogeneity


def test_homogeneity_matches_scipy():
    table = np.array([[20.0, 30, 50], [35, 30, 20]])
    assert homogeneity(table) == pytest.approx((stats.chi2_contingency(table).statistic, 2))
    text = "length_mm,2022-06-01,2023-06-01,2023-07-01\n65,20,35,9\n75,30,30,9\n85,50,20,0"
    assert column(on_data("lengths", text), "homogeneity", "p") == pytest.approx([stats.chi2_contingency(table).pvalue])


def test_one_stray_does_not_set_the_largest_length_from_which_linf_is_sought():
    assert Frequencies(np.zeros(1), np.arange(6.0), np.array([[900.0, 900, 200, 0, 1]])).largest() == 3
