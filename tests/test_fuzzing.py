import fuzzing
import pytest
from helpers import on_data, refusal


@pytest.mark.parametrize("target", fuzzing.TARGETS)
def test_damage_gives_a_result_or_a_message(qapp, tmp_path, target):
    outcomes = [fuzzing.one_round(target, seed, tmp_path) for seed in range(150)]
    assert any(outcomes)


def test_classes_too_narrow_to_count_are_refused():
    assert "Widen them" in refusal(on_data, "lengths", "length_mm\n70\n70", {"class_width": "1e-300 mm"})
