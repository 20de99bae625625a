import pytest
from computing import refusal

from shrimpgui.tables.records.periods import place


@pytest.mark.parametrize(
    ("labels", "period", "places"),
    [
        (["10月上旬", "中旬", "11月上旬"], "dekad", [0, 1, 3]),
        (["late Dec", "Jan early", "Jan late"], "dekad", [0, 1, 3]),
        (["11", "12", "2"], "month", [0, 1, 3]),
        (["2022年12月", "2023-01", "Mar-23"], "month", [0, 1, 3]),
        (["9月下半月", "10月上半月", "11月上半月"], "half-month", [0, 1, 3]),
        (["2023-10-01", "2023-10-02", "2023-10-04"], "d", [0, 1, 3]),
        (["Sep", "Oct"], "dekad", [0, 3]),
        (["1974年", "1977年"], "yr", [0, 3]),
    ],
)
def test_periods_keep_their_places(labels, period, places):
    placed = place(labels, period).places
    assert placed - placed[0] == pytest.approx(places)


@pytest.mark.parametrize(
    ("labels", "named"), [(["1", "1"], "twice"), (["Oct", "spring"], "spring"), (["Oct", "Sep"], "order")]
)
def test_unclear_periods_are_refused(labels, named):
    assert named in refusal(place, labels, "month")
