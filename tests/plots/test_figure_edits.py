import json
import xml.etree.ElementTree as ET
from dataclasses import replace
from typing import get_args

import pytest

from shrimpgui.language.i18n import T, using_language
from shrimpgui.plots.chart import Chart, least_height
from shrimpgui.plots.paper import Look, PrintedFigure
from shrimpgui.plots.scales import extent
from shrimpgui.plots.theme import LIGHT, PAPER
from shrimpgui.results.figure import Axis, Band, Bars, Figure, LegendPlace, Line, Points, Rule, array
from shrimpgui.results.figure_edits import edited, problems, series
from shrimpgui.typesetting.symbols import notation

X = array(10, 100, 200)
CURVE = Figure(
    "curve",
    T("Yield against F"),
    Axis(T("Length"), "mm", low=0),
    Axis(T("Mean F"), "/yr", low=0),
    (
        Band(X, array(1, 1, 1), array(3, 4, 5)),
        Line(X, array(2, 3, 4), T("Females")),
        Line(X, array(0, 1, 2), T("Males"), style=1),
        Points(array(50), array(1), notation("F0.1"), style=2),
    ),
)


def svg_texts(figure):
    root = ET.fromstring(PrintedFigure([figure], Look()).encoded("svg"))
    return list(root.iter("{http://www.w3.org/2000/svg}text"))


def test_every_kind_of_change_is_applied():
    changes = {"title": "Mine", "legend": "right", "hidden": ["Males"], "x": {"label": "CL", "high": 150}}
    figure = edited(CURVE, changes | {"y": {"log": True}})
    assert (figure.title, figure.legend, figure.x.label, extent(figure, "x")) == ("Mine", "right", "CL", (0, 150))
    assert (figure.y.scale, figure.y.low, list(series(figure))) == ("log", None, ["Females", "F0.1"])


def test_a_band_goes_with_its_line_and_data_stay_when_their_fit_is_hidden():
    assert [type(mark) for mark in edited(CURVE, {"hidden": ["Females"]}).marks] == [Line, Points]
    fitted = replace(CURVE, marks=(Points(X, X), Line(X, X, T("Females"))))
    assert [type(mark) for mark in edited(fitted, {"hidden": ["Females"]}).marks] == [Points]


def test_an_unnamed_fit_goes_with_its_points():
    marks = (Points(X, X, "1970"), Line(X, X), Points(X, X, "1971", style=1), Line(X, X, style=1))
    assert [mark.style for mark in edited(replace(CURVE, marks=marks), {"hidden": ["1970"]}).marks] == [1, 1]


def test_a_hidden_series_stays_hidden_in_chinese_and_when_its_number_changes():
    def at(length):
        return replace(CURVE, marks=(*CURVE.marks, Rule("x", length, T("Lc = {length}", length=length))))

    changes = json.loads(json.dumps({"hidden": list(series(at(30.0)))[-1:]}))
    with using_language("zh"):
        assert len(edited(at(42.5), changes).marks) == len(CURVE.marks)


def test_series_that_differ_only_by_a_number_are_told_apart():
    figure = replace(CURVE, marks=tuple(Line(X, X, T("Age {age}", age=age), age) for age in (1, 2)))
    assert [mark.style for mark in edited(figure, {"hidden": list(series(figure))[:1]}).marks] == [2]


@pytest.mark.parametrize(("unit", "high"), [("cm", 150), ("mm", 15), ("g", None)])
def test_a_range_follows_a_change_of_unit(unit, high):
    assert edited(CURVE, {"x": {"high": 15, "unit": unit}}).x.high == high


@pytest.mark.parametrize(
    ("own", "says"),
    [
        ({"low": 3, "high": 3}, "must end above"),
        ({"low": 50}, "Nothing in the figure"),
        ({"high": -1}, "Nothing in the figure"),
        ({"log": True}, "zero or less"),
        ({"log": True, "low": 0}, "cannot reach zero"),
    ],
)
def test_a_bad_axis_is_explained_and_set_aside(own, says):
    assert says in str(problems(CURVE, {"y": own})["y"])
    figure = edited(CURVE, {"y": own | {"label": "kept"}})
    assert figure.y == replace(CURVE.y, label="kept")
    assert says in str(figure.hint)


def test_zeros_can_be_left_off_a_log_scale_on_purpose_but_not_every_series():
    assert not problems(CURVE, {"y": {"log": True, "low": 0.5}})
    assert list(problems(CURVE, {"hidden": list(series(CURVE))})) == ["hidden"]


def test_bars_stand_on_a_log_axis(qapp):
    bars = replace(CURVE, marks=(Bars(X, X + 5, 0 * X, array(1, 10, 100)),))
    chart = Chart(edited(bars, {"y": {"log": True}}), PAPER, 400, 300)
    assert chart.figure.y.scale == "log"
    assert chart.y.cut(0 * X).tolist() == [chart.plot.bottom()] * 3


def test_damaged_changes_are_ignored():
    figure = edited(CURVE, {"title": 3, "legend": [], "hidden": 7, "x": "?", "y": {"low": "a", "high": float("nan")}})
    assert (figure.title, figure.legend, figure.x, figure.y) == (CURVE.title, "below", CURVE.x, CURVE.y)


@pytest.mark.parametrize("place", get_args(LegendPlace)[:-1])
def test_the_legend_lies_where_it_is_put(qapp, place):
    chart = Chart(edited(CURVE, {"legend": place}), LIGHT, 400, 300)
    box, plot = chart.legend_box, chart.plot
    assert plot.contains(box) if "_" in place else not plot.intersects(box)
    assert (box.center().y() < plot.center().y()) == place.startswith(("above", "top", "right"))
    assert chart.part_at(box.center()) == "legend"


def test_svg_has_real_symbols_and_real_chinese(qapp):
    with using_language("zh"):
        elements = svg_texts(edited(CURVE, {"title": "对虾 F0.1 <b>", "titled": True}))
    texts = {each.text: each for each in elements}
    assert texts["F"].get("font-style") == "italic"
    assert float(texts["0.1"].get("font-size")) < float(texts["F"].get("font-size"))
    written = "".join(each.text for each in elements)
    assert all(words in written for words in ("对虾 F0.1 <b>", "(a−1", "雌"))


def test_at_its_least_height_every_category_is_named(qapp):
    names = tuple(f"Method {number}" for number in range(20))
    figure = replace(CURVE, y=Axis(categories=names), marks=(Points(array(*range(20)), array(*range(20))),))
    chart = Chart(figure, LIGHT, 600, int(least_height(figure, LIGHT, 600)))
    assert len(chart._y_ticks) == 20
