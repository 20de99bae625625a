"""Deng's mean and catchability, the review's Table 1, and the templates of the analyses of catches."""

import pytest
from computing import on_data

from shrimpgui.analyses.registry import analysis
from shrimpgui.language.i18n import using_language
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES


def conclusions(project):
    evaluation, id = Evaluation(project).run(), project.nodes[-1].id
    assert not evaluation.notices(id)
    values = evaluation.result(id).values
    return values["mean"].number, values["q"].number


def test_deng_mean_and_catchability_follow_their_links():
    project = EXAMPLES["bohai-fishery"].project()
    mean, q = conclusions(project)
    assert mean == pytest.approx(0.26, abs=0.005)
    assert q == pytest.approx((0.596 + 0.863 + 0.701 + 0.542 + 0.793 + 1.009 + 0.865) / 7 / 3 / 800, rel=0.003)
    males = next(node for node in project.nodes if "terminal_number" in node.values)
    assert conclusions(project.with_node(males.id, values={**males.values, "terminal_number": 40}))[0] < mean - 0.02


def test_geng_table_1_agrees_but_for_the_displaced_values():
    project = EXAMPLES["pauly-audit"].project()
    node = project.nodes[2]
    values = Evaluation(project).run([node.id]).result(node.id).values
    apart = {each.key for each in node.published if abs(values[each.key].number - each.value) > 0.005}
    assert apart == {"male_jensen_maturity", "male_pauly_length", "male_gunderson"}
    assert values["male_pauly_length"].number == pytest.approx(0.42, abs=0.005)


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("decline", {"period": "dekad"}),
        ("catch-numbers", {}),
        ("mating", {"period": "dekad"}),
        ("cohort", {"period": "dekad", "m": "0.05 /dekad", "terminal_f": "0.3 /dekad"}),
        ("effort", {"period": "yr"}),
        ("thompson-bell", {"m": "0.5 /yr"}),
        ("vpa", {"m": "0.2 /yr", "terminal_f": "0.7 /yr"}),
    ],
)
def test_templates_run_and_use_every_column(name, given, language):
    with using_language(language):
        text = "\n".join("\t".join(map(str, row)) for row in analysis(name).template)
    result = on_data(name, text, given)
    assert result.values
    assert "unused_columns" not in {notice.code for notice in result.warnings}
