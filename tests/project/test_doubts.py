"""A doubt, a failure and the kind of length each travel along links."""

import json
from dataclasses import replace

import pytest
from computing import codes, column, numbers, release
from doubtful_chains import carapace_chain, rerun, with_nodes, with_values
from individual_simulator import STEADY
from two_year_stock import chain

from shrimpgui.analyses.core.links import Gathered, link
from shrimpgui.cli import projects
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.project import edits, storage
from shrimpgui.project.evaluate import Evaluation, Outcome
from shrimpgui.project.model import Project, Section
from shrimpgui.project.showing.contents import content
from shrimpgui.project.showing.describe import inputs_table
from shrimpgui.project.showing.doubts import cautioned, presented, presented_comparison
from shrimpgui.report.compose import compose
from shrimpgui.report.document import plain
from shrimpgui.results.notices import Caveat, Severity


def reaching(evaluation, id):
    return [(notice.code, notice.source) for notice in evaluation.notices(id) if notice.source]


def said(texts):
    return " ".join(map(str, texts))


def release_with(source, key):
    return edits.scenario("Release", "release", release(natural={"method": "constant", "rate": link(source, key)}))


def test_a_code_or_a_keyword_says_what_a_warning_undermines():
    whole = Caveat("odd", Severity.UNDERMINES, T("It is odd."))
    assert whole().touches("ypr")
    assert [whole(("*male_k",)).touches(key) for key in ("female_k", "linf")] == [True, False]
    assert not whole(False).grave
    assert not Caveat("slight", Severity.UNRELIABLE, T("It is odd."))().touches("ypr")


def test_a_sound_chain_is_not_marked():
    evaluation, ids = chain()
    assert all(presented(evaluation, id) is evaluation.result(id) for id in ids)


def test_undetermined_growth_is_told_once_in_each_later_step_and_bars_its_advice():
    evaluation, (fit, natural, advice) = chain(STEADY)
    far = release_with(natural, "combined")
    evaluation = with_nodes(evaluation, far)
    for id in (natural, advice, far.id):
        result = presented(evaluation, id)
        (told,) = (notice for notice in result.warnings if notice.code == "growth_undetermined")
        assert told.source == fit
        assert "“1 Growth and mortality”" in str(told.text)
        assert "give known growth" in str(told.text)
        assert not any(value.headline for value in result.values.values())
        assert str(result.verdict).startswith("No advice")
        assert not result.advice
        assert not result.summary
    assert evaluation.result(far.id).values["ypr"].headline


def test_a_link_to_a_sound_value_is_not_marked():
    evaluation, (fit, natural, _) = chain(STEADY)
    typed = with_values(evaluation, natural, {"k": "1.4 /yr"})
    assert typed.project.values(natural)["linf"] == link(fit, "linf")
    assert not reaching(typed, natural)
    evaluation, (_, natural, advice) = carapace_chain()
    assert reaching(evaluation, advice) == [("not_total_length", natural)]
    assert not reaching(with_values(evaluation, advice, {"m": link(natural, "jensen_k")}), advice)


def test_an_implausible_value_is_questioned_once_however_far_it_is_linked():
    source = edits.scenario("Bench", "mortality", {"k": "3.5 /d"})
    node = release_with(source.id, "combined")
    evaluation = Evaluation(Project().with_nodes(source, node)).run()
    told = [notice for notice in evaluation.notices(node.id) if notice.grave]
    assert (told[0].code, told[0].source) == ("implausible_growth", source.id)
    assert len({notice.code for notice in told}) == len(told)


def test_a_link_that_is_switched_off_carries_nothing():
    evaluation, (_, natural, _) = carapace_chain()
    node = release_with(natural, "combined")
    evaluation = with_nodes(evaluation, node)
    assert reaching(evaluation, node.id)
    assert not reaching(with_values(evaluation, node.id, {"natural.method": "chen_watanabe"}), node.id)


def test_the_mark_follows_a_renaming_and_holds_for_a_kept_result(tmp_path):
    evaluation, (_, natural, advice) = carapace_chain()
    renamed = Evaluation(evaluation.project.with_node(natural, name="Deaths"), dict(evaluation.outcomes))
    assert "“Deaths”" in str(presented(renamed, advice).warnings[0].text)
    for id, seconds in ((natural, 0), (advice, 99)):
        renamed.outcomes[renamed.fingerprint(id)] = Outcome(replace(renamed.result(id), seconds=seconds))
    storage.save(renamed, tmp_path / "kept.shrimp")
    opened = storage.load(tmp_path / "kept.shrimp")
    assert opened.result(advice).seconds == 99
    with pytest.raises(InputError, match="no up-to-date result"):
        content(opened, Section((advice,)))
    reported = content(opened.run(), Section((advice,))).result
    assert "“Deaths”" in str(reported.verdict or reported.summary[0])


def test_comparisons_and_the_summary_mark_what_is_in_doubt():
    evaluation, (_, natural, advice) = carapace_chain()
    sound = edits.child(evaluation.project[advice], "Typed M", {"m": "2 /yr"})
    other = edits.child(evaluation.project[advice], "Larger mesh", {"lc": "70 mm"})
    summary = edits.scenario("All", "summary", {"results": Gathered.EVERYTHING})
    evaluation = with_nodes(evaluation, sound, other, summary)
    comparison = presented_comparison(evaluation, [advice, sound.id, other.id])
    (mark,) = comparison.warnings
    assert str(mark.text).startswith("In doubt: “3 Yield per recruit”, “Larger mesh”. The cause is in “2 Natural")
    assert "in doubt" in str(comparison.verdict or comparison.summary[0])
    titles = map(str, column(evaluation.result(summary.id), "estimates", "estimate"))
    marked = [title.split(": ")[1] for title in titles if "(in doubt)" in title]
    assert [title.split()[0] for title in marked] == ["Combined", "Pauly", "Then"]
    assert reaching(evaluation, summary.id) == [("not_total_length", natural)]


def test_the_report_and_the_command_line_carry_the_mark(tmp_path, capsys):
    evaluation, (_, natural, advice) = carapace_chain()
    text = said(plain(getattr(block, "text", ())) for block in compose(evaluation).blocks)
    assert "These figures are in doubt, because of a fault in “2 Natural mortality”." in text
    assert text.count("were given carapace length") == 1
    storage.save(evaluation, tmp_path / "chain.shrimp")
    projects.run(tmp_path / "chain.shrimp", as_data=True)
    first = next(each for each in json.loads(capsys.readouterr().out)["scenarios"] if each["id"] == advice)
    mark = first["warnings"][0]
    assert (mark["code"], mark["undermines"], mark["source"]) == ("not_total_length", True, natural)


def test_a_failure_is_laid_at_the_first_step_that_failed():
    evaluation, (fit, natural, advice) = chain()
    failed = with_values(evaluation, fit, {"max_age": None})
    for id in (natural, advice):
        assert said(failed.problems(id)) == "“1 Growth and mortality” has no result. Lifespan: Needs a value."
        assert list(failed.outcome(id).problems) == [""]
    renamed = Evaluation(failed.project.with_node(fit, name="Fit"), failed.outcomes)
    assert said(renamed.problems(advice)).startswith("“Fit” has no result.")


def test_a_negative_f_is_laid_at_its_step_and_not_at_the_locked_field():
    evaluation, (fit, _, _) = chain()
    node = edits.scenario("Release", "release", release(fishery__f=link(fit, "f")))
    evaluation = with_nodes(with_values(evaluation, fit, {"m": "9 /yr"}), node)
    assert numbers(evaluation.result(fit))["f"] < 0
    (problem,) = map(str, evaluation.problems(node.id))
    assert problem.startswith("No advice can be given, because of “1 Growth and mortality”: Z is not above M")
    assert "fishery.f" not in evaluation.outcome(node.id).problems


def test_a_refused_or_missing_value_names_its_source():
    source = edits.scenario("Bench", "mortality", {"k": "1 /yr"})
    missing = release_with(source.id, "zhan")
    assert "“Bench” gives no value for" in said(
        Evaluation(Project().with_nodes(source, missing)).run().problems(missing.id)
    )
    evaluation, (fit, natural, _) = chain()
    refused = with_values(evaluation, natural, {"gsi": link(fit, "z_over_k")})
    assert "“1 Growth and mortality” gives " in said(refused.problems(natural))
    assert "Must be less than 1" in said(refused.problems(natural))


def test_the_kind_of_length_comes_with_the_links_unless_it_is_chosen():
    evaluation, (_, natural, advice) = carapace_chain()
    assert evaluation.given(natural)["measure"] == "carapace"
    rows = [list(map(str, row)) for row in inputs_table(evaluation, natural).rows]
    assert ["Kind of length", "Carapace length", "from the linked lengths"] in rows
    for values in ({"total_ratio": 4}, {"measure": "total"}, {"linf": "140 mm"}):
        mended = with_values(evaluation, natural, values)
        assert "not_total_length" not in codes(presented(mended, natural)) | codes(presented(mended, advice))
    converted = edits.set_values(evaluation.project, "d", {"convert": True, "convert.to": "total", "convert.slope": 4})
    assert Evaluation(converted).given(natural)["measure"] == "total"


def test_links_that_mix_kinds_of_length_are_warned_of():
    evaluation, (_, _, advice) = carapace_chain()
    data = evaluation.project["d"]
    other = replace(data, id="e", name="Market", data=replace(data.data, measure="body"))
    project = edits.set_values(evaluation.project.with_nodes(other), advice, {"recruit_length": link("e", "smallest")})
    (mixed,) = (each for each in rerun(evaluation, project).notices(advice) if each.code == "mixed_lengths")
    assert mixed.grave
    assert "Carapace length from “1 Growth and mortality”, Body length from “Market”" in str(mixed.text)
    assert "mixed_lengths" not in codes(presented(evaluation, advice))


def test_a_doubt_leads_the_verdict_and_marks_the_advice():
    evaluation, (_, _, id) = carapace_chain()
    answered = replace(evaluation.computed(id), verdict="Overfished.", advice="Fish less.")
    evaluation.outcomes[evaluation.fingerprint(id)] = Outcome(answered)
    result = presented(evaluation, id)
    assert str(result.verdict).startswith("These figures are in doubt: see the warning in “2 Natural")
    assert str(result.verdict).endswith("Overfished.")
    assert str(result.advice) == "This advice is in doubt too. Fish less."
    assert answered.verdict == "Overfished."


def test_a_verdict_on_an_implausible_input_is_cautioned():
    node = edits.scenario("Bench", "mortality", {"k": "3.5 /d"})
    result = replace(Evaluation(Project().with_nodes(node)).run().result(node.id), verdict="M is high.")
    assert str(cautioned(result).verdict) == "These figures are in doubt: see the warning. M is high."
