"""Input as people type it."""

from datetime import date

import pytest
from computing import refusal

from shrimpgui.analyses.core import kinds
from shrimpgui.analyses.core.money import PER_ANIMAL, PER_KG, SUM
from shrimpgui.analyses.core.parameters import starter
from shrimpgui.analyses.core.typed_dates import placed
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError

DATE, NUMBER, RATE = kinds.Date(), kinds.Number(), kinds.rate()
READ = [
    (DATE, date(2027, 6, 10), "10 June 2027|June 10, 2027|2027年6月10日|10-Jun-2027|2027/6/10|10th June 2027|20270610"),
    (DATE, date(2027, 6, 25), "25/6/2027|6/25/2027|２０２７年６月２５号"),
    (kinds.Moment(), 30, "30 d|30 days|30天"),
    (kinds.Moment(), date(2027, 6, 3), "2027年6月3日|2027 June 3rd"),
    (NUMBER, 5e6, "5,000,000|5，000，000|5 000 000|500万|500万尾|5 million|5e6|5百万"),
    (kinds.SHARE_OF_ONE, 0.5, "50%|50 ％|.5"),
    (kinds.Number(unit="°C"), 25, "25|25 °C|25℃"),
    (RATE, 3.5 / 365.25, "3.5/yr|3.5 per year|3.5/年|每年3.5|3.5 yr⁻¹|3.5 / Year|3.5 a^-1"),
    (kinds.length(), 200, "20 cm|20CM|20厘米|200毫米"),
    (kinds.duration(), 365.25, "1 year|12 months|12个月|1年"),
]
REFUSED = [
    (DATE, "10/6/2027|10 June 27|10 June 202|June 2027|46548|2027-25-06|31 June 2027|10 June|2027年6月上旬"),
    (kinds.Moment(), "6月|10日"),
    (NUMBER, "1,5|0,015|1,50|12,34,567|1,000,|1_000|nan|1e999|%"),
    (kinds.SHARE_OF_ONE, "50|150%"),
    (kinds.Number(whole=True), "200%"),
    (RATE, "3.5|3.5 yr|50%/yr|1,500 /yr|3.5/yr-1"),
]


@pytest.mark.parametrize(("kind", "meant", "texts"), READ)
def test_each_way_of_writing_gives_the_same_value(kind, meant, texts):
    for text in texts.split("|"):
        assert kind.read(text) == (meant if isinstance(meant, date) else pytest.approx(meant)), text


@pytest.mark.parametrize(("kind", "text"), [(kind, text) for kind, texts in REFUSED for text in texts.split("|")])
def test_what_could_mean_two_things_is_refused(kind, text):
    with pytest.raises(InputError):
        kind.read(text)


def test_a_season_takes_its_years_from_the_release():
    model = analysis("release").parameters
    given = starter(model) | {"release_date": "10 June 2027"}
    given["fishery"] = given["fishery"] | {"opens": "15 August", "closes": "2月10日"}
    fishery = model.read(given).fishery
    assert (fishery.opens, fishery.closes) == (date(2027, 8, 15), date(2028, 2, 10))
    assert given["fishery"]["opens"] == "15 August"


def test_a_release_comes_before_its_season_and_an_end_after_its_start():
    dates = {"release_date": date(2026, 5, 1), "fishery.opens": date(2027, 8, 15)}
    assert placed((1, 10), "release_date", dates) == date(2027, 1, 10)
    assert placed((11, 30), "fishery.closes", dates) == date(2027, 11, 30)
    assert placed((2, 29), "hazards.r1.start", dates) == date(2028, 2, 29)


@pytest.mark.parametrize(
    ("kind", "typed", "number"),
    [
        (PER_ANIMAL, "90元/万尾", 0.009),
        (PER_ANIMAL, "每万尾９０元", 0.009),
        (PER_ANIMAL, "¥90 per 10,000", 0.009),
        (PER_ANIMAL, "9 yuan/thousand juveniles", 0.009),
        (PER_ANIMAL, "0.9万元/百万尾", 0.009),
        (PER_KG, "30元/斤", 60),
        (PER_KG, "60元/千克", 60),
        (PER_KG, "6万元/吨", 60),
        (SUM, "12万元", 120_000),
    ],
)
def test_money_is_typed_as_it_is_quoted(kind, typed, number):
    assert kind.read(typed) == number


@pytest.mark.parametrize(
    ("kind", "typed"), [(PER_ANIMAL, "90元/斤"), (PER_KG, "9/尾"), (SUM, "9/0"), (PER_ANIMAL, "9/0")]
)
def test_a_price_for_the_wrong_thing_is_refused(kind, typed):
    assert "does not fit" in refusal(kind.read, typed)


@pytest.mark.parametrize(
    ("heading", "factor"),
    [
        ("price (thousand yuan/t)", 1),
        ("price (1000 yuan/t)", 1),
        ("price ($1,000/t)", 1),
        ("价格(万元/吨)", 10),
        ("price (yuan per 100 kg)", 0.01),
        ("price (2019 USD/kg)", 1),
        ("price (ex-vessel)", 1),
        ("price", 1),
    ],
)
def test_a_heading_gives_the_unit_of_its_prices(heading, factor):
    assert PER_KG.factor_in(heading) == pytest.approx(factor)
