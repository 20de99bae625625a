"""The ways in which a table says how many animals have each capture history."""

import pytest
from computing import codes, on_data

TALLY = {"1111": 37, "1110": 21, "1101": 9, "1100": 29, "1011": 10, "1001": 2, "1000": 39, "0111": 24, "0100": 18}
ANIMALS = [history for history, count in TALLY.items() for _ in range(count)]
GIVEN = {"period": "month", "survival": "constant", "detection": "constant"}


def estimates(lines):
    result = on_data("recapture", "\n".join(lines), GIVEN)
    return result.base("animals"), pytest.approx(result.base("survival"))


def split(heading, form):
    return [heading, *(form.format(history, count // 3, count - count // 3) for history, count in TALLY.items())]


@pytest.mark.parametrize(
    "lines",
    [
        split("history,females,males", "{},{},{}"),
        split("history,group 1,group 2", "{},{},{}"),
        split("history,north,south", "{},{},{}"),
        split("", "{},{},{}")[1:],
        [f"{history} {count}" for history, count in TALLY.items()],
        split("/* two groups,\n of prawns */", "/* 7 */ {}  {} {} ;"),
        [f"{history} {at % 2} {1 - at % 2} {100 + at % 7} 0.{at};" for at, history in enumerate(ANIMALS)],
        ["history,male", *(f"{history},{at % 2}" for at, history in enumerate(ANIMALS))],
        ["history,n", *(f"{history},{history.count('1')}" for history in ANIMALS)],
        ["recaptures,t1,t2,t3,t4", *(",".join([str(history.count("1") - 1), *history]) for history in ANIMALS)],
        [
            "tag,total captures,t1,t2,t3,t4",
            *(",".join([f"P{n}", str(h.count("1")), *h]) for n, h in enumerate(ANIMALS)),
        ],
    ],
    ids=["sexes", "groups", "areas", "bare", "one bare", "MARK", "covariates", "male", "n", "recaptures", "captures"],
)
def test_every_form_gives_the_same_animals(lines):
    assert estimates(lines) == estimates(["history", *ANIMALS])


def test_groups_are_pooled_with_a_word_and_one_can_be_picked():
    table = "\n".join(split("history,females,males", "{},{},{}"))
    assert "counts_pooled" in codes(on_data("recapture", table, GIVEN))
    assert "counts_empty" in codes(on_data("recapture", table.replace("1001,0", "1001,"), GIVEN))
    assert on_data("recapture", table, GIVEN | {"count": "females"}).base("animals") == 61


def test_a_negative_count_of_mark_is_of_animals_not_released():
    lines = [f"{history} {count} {-5 * (history == '1100')};" for history, count in TALLY.items()]
    assert estimates(lines) == estimates(["history", *ANIMALS, *["1X00"] * 5])
