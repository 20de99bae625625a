from doubtful_chains import carapace_chain

from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project


def tooltip(user, name):
    return user.window.tree.items_by_id[user.id(name)].toolTip(0)


def test_carapace_lengths_mark_the_chain_until_the_ratio_is_given(user):
    evaluation, _ = carapace_chain()
    user.session.open(Evaluation(Project().with_nodes(evaluation.project["d"])))
    user.settle()

    def answer(dialog):
        assert "total_ratio" in dialog.editors
        user.type_into(dialog.editors["max_age"].box, "2.4")
        user.click(dialog.ok)

    user.in_dialog(lambda: user.step("Assess the stock…"), answer)
    user.settle()
    assert "carapace" in tooltip(user, "3 Yield per recruit")
    assert "carapace" not in tooltip(user, "1 Growth and mortality")
    user.pick("3 Yield per recruit")
    results = user.window.results
    assert results.headlines.cards[0].name.text().startswith("⚠")
    user.session.edit("", user.session.project.with_node(user.id("2 Natural mortality"), name="Deaths"))
    assert "because of “Deaths”" in results.warnings.text()
    assert "Deaths" in tooltip(user, "3 Yield per recruit")

    user.pick("Deaths")
    assert user.field("measure").editor.value() == "carapace"
    user.type("total_ratio", "4")
    user.pick("3 Yield per recruit")
    assert "carapace" not in tooltip(user, "3 Yield per recruit") + results.warnings.text()
