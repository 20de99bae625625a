"""What keeps a wrinkle in the pattern of births from being counted as a pulse."""

import numpy as np
import pytest

from shrimpgui.science.lengths.pulses import pulse_peaks

YEAR = (np.arange(48) + 0.5) / 48


def pulse(peak, sd=0.06):
    return np.exp(-0.5 * ((YEAR - peak) / sd) ** 2)


@pytest.mark.parametrize(
    ("samples", "pulses"),
    [
        pytest.param([pulse(0.3) + 0.5 * pulse(0.7)] * 6, 2, id="two clear pulses"),
        pytest.param([10 + pulse(0.3)] * 6, 0, id="a nearly flat year"),
        pytest.param([pulse(0.3) + 0.04 * pulse(0.7)] * 6, 1, id="too few births"),
        pytest.param([pulse(0.3) + 0.9 * pulse(0.455)] * 6, 1, id="too shallow a dip"),
        pytest.param([pulse(0.3) + 3 * pulse(0.7), *[pulse(0.3)] * 5], 1, id="in one sample only"),
    ],
)
def test_a_pulse_must_stand_out(samples, pulses):
    assert len(pulse_peaks(np.array(samples))) == pulses
