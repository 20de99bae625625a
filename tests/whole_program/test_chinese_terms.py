"""One Chinese term for one thing, in the window and in the manual."""

import re

import pytest
import translate
from computing import on_data

from shrimpgui.language.i18n import T, using_language
from shrimpgui.language.manual import page_path
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import ONE_TO
from shrimpgui.typesetting.symbols import runs

PAGES = sorted(page_path("window", "zh").parent.glob("*.md"))
# A pattern that is no longer used, and what stands in its place.
RETIRED = {
    "回收|重捕": "回捕",
    "补充模式": "补充类型",
    "差异指数": "差异系数",
    "中国对虾": "中国明对虾",
    "体重|重量": "体质量, 质量",
    "单位放流量产量": "单位放流量渔获量",
    "开捕时的生物量|每尾放流个体的": "单位放流量生物量",
    "单位补充量渔获量": "单位补充量产量",
    "情景|[父子]情形": "情形, 基础情形, 派生情形",
    "丢弃比例": "抛弃率",
    "网获量|单位努力量渔获量": "单位捕捞努力量渔获量",
    "捕获比例": "选择率",
    "性腺指数": "性腺发育指数",
    "雌雄比": "性比",
    "增值|下的增产": "产值增幅, 产量增幅",
    "逃脱捕捞|剩余雌性比例": "雌虾留存率",
    "全部[高低]|死亡[高低](?!水平)$": "高水平, 低水平",
    r"途径 \d|雄虾逆推": "方法 1, 雄虾世代分析",
    "M 的剖面|剖面似然": "似然剖面",
    "自有估计值": "直接估计值",
    "预填": "初始值",
    "每公斤价格": "单价",
    "渔汛|捕捞期": "渔期",
    "采样": "取样",
    "体长变换": "变换体长渔获曲线",
    "工作台": "自然死亡系数估算",
    "逻辑斯蒂": "逻辑斯谛",
    r"(Deng|Geng|Li|Xu) (et al|等)": "邓景耀等, 耿平等, 李明云等, 徐海龙等",
    r"（ | ）|） [\u4e00-\u9fff]": "no space beside a full-width bracket",
}


def translations():
    return [message.string for message in translate.catalogue() if message.id]


def retired_in(texts):
    return [
        (found[0], term, text) for text in texts for old, term in RETIRED.items() if (found := re.search(old, text))
    ]


def test_the_catalogue_uses_no_retired_term():
    assert retired_in(translations()) == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_the_manual_uses_no_retired_term(page):
    assert retired_in(page.read_text("utf-8").splitlines()) == []


def test_a_name_in_bold_is_one_that_the_window_shows():
    def bare(name):
        """Without a menu's key, the dots of a command, or the count on a button."""
        return re.sub(r"\(&\w\)|…|（\{count\}）|：\{count\} 条", "", name)

    shown = {*map(bare, translations()), "Language / 语言", "PDF", "Word", "Excel"}
    bold = [(page.stem, text) for page in PAGES for text in re.findall(r"\*\*(.+?)\*\*", page.read_text("utf-8"))]
    names = [(page, name) for page, text in bold if not text.endswith("。") for name in text.split(" → ")]
    assert len(names) > 100
    assert [(page, name) for page, name in names if bare(name) not in shown] == []


def test_no_space_follows_a_range_in_brackets():
    text = T("F is {f} and E is {e}.", f="1", e="2")
    ranged = T("The gear retains half of the animals at {l50}.", l50=T("{limits} ({level})", limits="50", level="±2"))
    with using_language("zh"):
        assert str(text) == "F 为 1，E 为 2。"
        assert str(ranged).startswith("体长为 50（±2）的个体")
        assert "".join(run.text for run in runs(ranged)) == str(ranged)


@pytest.mark.parametrize(("code", "shown"), [("en", "1 : 32.7"), ("zh", "1∶32.7")])
def test_a_ratio_is_written_as_the_language_writes_it(code, shown):
    with using_language(code):
        assert str(show(32.7, ONE_TO)) == shown


@pytest.mark.parametrize("headings", ["雌性体质量 (g),雄性体质量 (g),性比 (♀:♂)", "雌性体重 (g),雄性体重 (g),雌雄比"])
def test_tables_are_read_with_the_present_terms_and_the_retired_ones(headings):
    result = on_data("catch-numbers", f"时期,产量 (t),{headings}\n9月,2,80,40,2", {})
    assert pytest.approx(30_000) in [value.number for value in result.values.values()]
