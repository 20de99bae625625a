import re

import pytest
from manual_assets import published_markdown

from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.language.i18n import LANGUAGES, using_language
from shrimpgui.language.manual import PAGES, headings, locate, page_path


def test_every_page_is_listed_and_every_link_leads_somewhere():
    folder = page_path("window", "en").parent
    assert {path.stem for path in folder.glob("*.md")} == set(PAGES)
    for path in [*folder.rglob("*.md"), folder.parent / "README.md"]:
        for target in re.findall(r"\]\(([^)]+)\)", path.read_text("utf-8")):
            assert (path.parent / target).exists(), (path, target)


def test_each_analysis_has_its_place_in_both_languages():
    for name, heading in (locate(analysis(name).help) for name in ANALYSES):
        english, chinese = (headings(page_path(name, code)) for code in LANGUAGES)
        assert len(english) == len(chinese)
        assert english[heading] != chinese[heading]


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_table_of_published_figures_is_current(code):
    """If this fails, run packaging/manual_assets.py."""
    with using_language(code):
        assert published_markdown() in page_path("published").read_text("utf-8")
