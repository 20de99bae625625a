"""Days, shares, lengths and sums are typed and read as people write them."""

from dataclasses import replace

import pytest

from shrimpgui.analyses.wild_yield.per_recruit.parameters import DayOfYear
from shrimpgui.language.i18n import using_language
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.showing.describe import inputs_table
from shrimpgui.results.result import Value, rounded_with_limits
from shrimpgui.ui.forms.date_editors import DayEditor


@pytest.mark.parametrize("text", ["15 July", "July 15", "7月15日", "07-15"])
def test_a_closed_season_takes_the_month_by_name(text):
    assert DayOfYear().read(text) == 195


@pytest.mark.parametrize(
    ("language", "text", "read"),
    [("zh", "11.30", "11-30"), ("zh", "6.10", "06-10"), ("en", "30.11", "11-30"), ("en", "6.10", "6.10")],
)
def test_two_numbers_are_a_day_where_their_order_is_sure(qtbot, language, text, read):
    editor = DayEditor()
    qtbot.addWidget(editor)
    editor.box.setText(text)
    with using_language(language):
        assert editor.value() == read


def test_a_sum_reads_in_words_with_its_currency():
    value = Value(1.96e7, "yuan", label="Net benefit", low=1.2e7, high=3.1e7, money=True)
    assert list(map(str, rounded_with_limits(value))) == ["20 million yuan", "12 million to 31 million"]


def test_the_table_of_inputs_gives_percentages_and_the_projects_unit(user):
    user.example()
    project = replace(user.session.project, length_unit="cm")
    values = {row[0]: row[1] for row in inputs_table(Evaluation(project), project.nodes[0].id).texts()}
    assert values["Share of males"] == "50%"
    assert values["Release length"] == "1 cm"
    assert not any(value.endswith(" mm") for value in values.values())
