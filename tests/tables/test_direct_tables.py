"""Tables of the direct methods, as spreadsheets leave them."""

import pytest

from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand


def table(text):
    return understand(open_source(text), "table", Reading()).settled()


@pytest.mark.parametrize("ages", [("1", "2"), ("2", "3", "4", "5")])
def test_ages_across_are_headings(ages):
    rows = [",".join([str(year), *(str(90 - 7 * int(age)) for age in ages)]) for year in (2020, 2021, 2022)]
    assert table("\n".join([",".join(["year", *ages]), *rows])).headings == ("year", *ages)


def test_histories_with_deaths_are_codes_even_without_their_leading_zeros():
    imported = table("record,n\n11D0,3\n1D,5\n110,7\n1011,2\n1,9")
    assert (imported.roles[0], list(imported.column(0))[:2]) == ("codes", ["11D0", "1D"])


def test_the_length_at_release_is_no_count_of_releases():
    imported = table("period,released,release length (mm),1,2\n1,100,60,9,4\n2,100,80,,8")
    assert imported.roles[1:3] == ("released", "length")
