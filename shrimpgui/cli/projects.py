"""The commands that work on whole projects."""

import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from shrimpgui.analyses.core.links import is_link
from shrimpgui.cli.text import as_answered_json, as_text
from shrimpgui.errors import InputError, file_trouble
from shrimpgui.language.i18n import T, using_language
from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.showing.contents import sections
from shrimpgui.project.showing.describe import all_tables, borrowed_notice
from shrimpgui.project.showing.doubts import presented
from shrimpgui.project.upgrading import corrected_notices


def examples(folder: Path) -> int:
    with file_trouble(folder, writing=True):
        folder.mkdir(parents=True, exist_ok=True)
    for name, example in EXAMPLES.items():
        path, copy = folder / f"{name}{storage.SUFFIX}", 1
        # An example that is already there may hold the user's own changes.
        while path.exists():
            copy += 1
            path = folder / f"{name}-{copy}{storage.SUFFIX}"
        storage.save(Evaluation(example.project()), path)
        print(path)
    return 0


def _refuse_failures(evaluation: Evaluation) -> None:
    """Sources come first, so that the step at fault is named rather than one that links to it."""
    project = evaluation.project
    for id in project.in_run_order(node.id for node in project.walk()):
        if (outcome := evaluation.outcome(id)) and outcome.problems:
            node, (path, text) = project[id], next(iter(outcome.problems.items()))
            text = evaluation.problems(id)[0] if not path or is_link(project.values(id).get(path)) else text
            raise InputError(T("In “{name}”, {path}: {text}", name=node.name, path=path or node.analysis, text=text))


def run(path: Path, as_data: bool) -> int:
    evaluation = storage.load(path).run()
    scenarios: list[dict[str, Any]] = []
    for node in evaluation.project.walk():
        entry = {"id": node.id, "name": node.name, "analysis": node.analysis, "parent": node.parent}
        result = presented(evaluation, node.id)
        if result:
            more = borrowed_notice(evaluation, node.id), *corrected_notices(evaluation.project, node.id)
            result = replace(result, warnings=[*result.warnings, *filter(None, more)])
        problems = [str(problem) for problem in evaluation.problems(node.id)]
        if as_data:
            scenarios.append(entry | (as_answered_json(result) if result else {"problems": problems}))
        else:
            body = as_text(result, all_tables(evaluation, node.id, result).values()) if result else "\n".join(problems)
            print(f"== {node.name} ==\n{body}\n")
    if as_data:
        print(json.dumps({"scenarios": scenarios}, ensure_ascii=False, allow_nan=False))
    _refuse_failures(evaluation)
    return 0


def report(path: Path, out: Path, language: str | None, brief: bool | None = None) -> int:
    from shrimpgui.plots.qt import application
    from shrimpgui.report.export import check_format, write_report
    from shrimpgui.ui.state.languages import wanted

    check_format(out)
    evaluation = storage.load(path)
    _refuse_failures(evaluation.run(id for each in sections(evaluation.project) if each.included for id in each.nodes))
    application(need_display=False)
    language = language or evaluation.project.report.language or wanted()
    if notice := write_report(evaluation, out, language, brief=brief):
        with using_language("en"):
            print(f"shrimpgui: {notice}", file=sys.stderr)
    print(out)
    return 0
