import elefan_reference
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from shrimpgui.science.lengths.elefan import Scorer, restructure


def test_restructuring_by_hand():
    ratios = np.array([1 / 5, 4 / 6, 1 / 5, 0, 1])
    first = ratios / ratios.mean() - 1
    peak, last = first[1], first[4] / 4
    trough = first[0] * (peak + last) / -(2 * first[0] - 0.5)
    expected = [0, trough, peak, trough, -0.5 * trough / first[0], last, 0]
    assert restructure(np.array([0, 1, 4, 1, 0, 2, 0.0]), 3, False) == pytest.approx(expected)


@given(
    counts=arrays(float, (4, 14), elements=st.integers(0, 30)),
    seed=st.integers(0, 99),
    max_age=st.sampled_from([None, 0.7, 3.5]),
)
def test_batched_scores_equal_plain_loops(counts, seed, max_age):
    years, edges, values = (
        np.array([2020.1, 2020.45, 2020.9, 2021.3]),
        np.arange(5.0, 80, 5),
        restructure(counts, 5, True),
    )
    curves = np.random.default_rng(seed).uniform([40, 0.2, 0, 0, 0], [110, 4, 1, 1, 1], (30, 5))
    expected = [elefan_reference.esp(years, edges, values, curve, max_age) for curve in curves]
    assert Scorer(years, edges, values[None], max_age).esp(curves.T[:, None])[0] == pytest.approx(expected)
