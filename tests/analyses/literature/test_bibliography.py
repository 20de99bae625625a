"""Every method cites a work that exists, and both styles print as they should."""

import pytest
from computing import compute, release

from shrimpgui.analyses.core.estimators import ESTIMATORS
from shrimpgui.analyses.hatchery.methods import WORKS_ON_M
from shrimpgui.analyses.literature.bibliography import Bibliography
from shrimpgui.analyses.literature.styles import author_and_year
from shrimpgui.analyses.literature.works import works
from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.results.result import Column, Result
from shrimpgui.typesetting.runs import Run


def cited(kind, given, result):
    return analysis(kind).method.works_for(given, result)


def having(*keys, number=1.0):
    result = Result()
    for key in keys:
        result.put(key, key, number)
    return result


def by_length():
    result = Result()
    result.tabulate("classes", "Classes", [(Column("length", "Mid-length", "mm"), [50.0])])
    return result


def listed(language, *keys):
    bibliography = Bibliography(language)
    bibliography.cite(keys)
    return ["".join(run.text for run in entry) for entry in bibliography.entries()]


OPTIONS = [
    ("elefan", {}, having("c"), {"somers1988", "pauly1979"}),
    ("length-model", {}, having("c"), {"somers1988", "pauly1979"}),
    ("recruitment", {"c": 0.5}, Result(), {"somers1988"}),
    ("decline", {"method": "chapman_robson"}, Result(), {"chapman1960"}),
    ("cohort", {}, Result(), {"pope1972"}),
    ("vpa", {"method": "pope"}, Result(), {"pope1972"}),
    ("thompson-bell", {}, by_length(), {"jones1984"}),
    ("tag-return", {"fleet": "Fleet"}, Result(), {"brooks1998"}),
    ("tag-return", {"by_size": {"k": 1}}, Result(), {"hampton2000"}),
    ("tag-return", {"double_tagged": [{}]}, Result(), {"wetherall1982", "treble1993"}),
    ("recapture", {}, having("m"), {"pollock2004"}),
    ("swept-area", {}, having("sustainable_catch_t"), {"li2000"}),
    ("mortality", {}, having("male_roff"), {"roff1984"}),
    ("planner", {"alternatives": [{"natural": {"method": "length_inverse"}}]}, Result(), {"lorenzen2000"}),
]


@pytest.mark.parametrize(("kind", "given", "result", "added"), OPTIONS)
def test_an_option_is_cited_only_when_used(kind, given, result, added):
    plain = cited(kind, {"t0": "0 yr", "method": "baranov"}, having("c", number=0.0))
    assert set(cited(kind, given, result)) - set(plain) == added


def test_every_method_and_estimator_cites_a_work():
    assert [kind for kind in ANALYSES if analysis(kind).method.text and not cited(kind, {}, Result())] == []
    assert [name for name in ESTIMATORS if not WORKS_ON_M.get(name)] == []


def test_every_key_resolves_and_every_work_is_used():
    used = {key for kind in ANALYSES for key in cited(kind, {}, Result())}
    used.update(WORKS_ON_M.values(), *(added for *_, added in OPTIONS))
    assert used == set(works())


def test_works_are_checked_and_can_be_told_apart():
    assert all(work.checked for work in works().values())
    assert len({author_and_year(work) for work in works().values()}) == len(works())


def test_the_workbench_cites_the_formulas_that_it_computed():
    given = {"maturity_age": "1 yr"}
    assert cited("mortality", given, compute("mortality", given)) == ("geng2018", "jensen1996", "rikhter1976")


def test_a_release_cites_the_formula_chosen():
    given = release(natural={"method": "chen_watanabe"})
    keys = cited("release", given, Result())
    assert "chen1989" in keys
    assert "gislason2008" not in keys


def test_english_citations():
    keys = "xu_factors2016", "xu2016", "pauly1981", "bertalanffy1938"
    text = "(von Bertalanffy 1938; Pauly and David 1981; Xu et al. 2016a; Xu et al. 2016b)"
    assert Bibliography("en").cite(keys) == (Run(text),)
    assert Bibliography("en").cite(()) == ()


def test_english_entries_are_alphabetical():
    assert listed("en", "somers1988", "krebs1989", "gislason2008", "deng1982") == [
        "Deng, J. Y., Han, G. Z., Ye, C. C. (1982). On the mortality of the prawn (Penaeus orientalis Kishinouye) in "
        "Bo Hai Sea. Journal of Fisheries of China 6(2): 119–127. In Chinese.",
        "Gislason, H., Daan, N., Rice, J. et al. (2008). Does natural mortality depend on individual size? "
        "ICES Annual Science Conference. ICES, Copenhagen.",
        "Krebs, C. J. (1989). Ecological methodology. Harper & Row, New York.",
        "Somers, I. F. (1988). On a seasonally oscillating growth function. Fishbyte 6(1): 8–11.",
    ]


def test_latin_names_and_journals_are_italic():
    bibliography = Bibliography("en")
    bibliography.cite(["deng1982"])
    italics = [run.text for run in bibliography.entries()[0] if run.italic]
    assert italics == ["Penaeus orientalis", "Journal of Fisheries of China"]


def test_chinese_citations_keep_their_first_numbers():
    bibliography = Bibliography("zh")
    assert bibliography.cite(["somers1988", "deng1982", "li2000"]) == (Run("[1-3]", script="super"),)
    assert bibliography.cite(["pope1972", "somers1988", "li2000", "pope1972"]) == (Run("[1,3-4]", script="super"),)
    assert len(bibliography.entries()) == 4


def test_chinese_entries_follow_the_national_standard():
    assert listed("zh", "geng2018", "deng1982", "somers1988", "krebs1989", "gislason2008", "sparre1998") == [
        "[1] 耿平, 张魁, 徐姗楠, 等. 鱼类自然死亡系数评估研究进展[J]. 中国水产科学, 2018, 25(3): 694-704.",
        "[2] 邓景耀, 韩光祖, 叶昌臣. 渤海对虾死亡的研究[J]. 水产学报, 1982, 6(2): 119-127.",
        "[3] SOMERS I F. On a seasonally oscillating growth function[J]. Fishbyte, 1988, 6(1): 8-11.",
        "[4] KREBS C J. Ecological methodology[M]. New York: Harper & Row, 1989.",
        "[5] GISLASON H, DAAN N, RICE J, et al. Does natural mortality depend on individual size?[C]//ICES Annual "
        "Science Conference. Copenhagen: ICES, 2008.",
        "[6] SPARRE P, VENEMA S C. Introduction to tropical fish stock assessment. Part 1. Manual: FAO Fisheries "
        "Technical Paper 306/1, Rev. 2[R]. Rome: FAO, 1998.",
    ]


def test_every_chinese_paper_has_its_chinese_entry():
    assert [key for key, work in works().items() if work.in_chinese != bool(work.zh)] == []
