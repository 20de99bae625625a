"""`shrimpgui calc`: one analysis, with parameters from a file and from the command line."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.file_options import FileOptions
from shrimpgui.analyses.core.parameters import REQUIRED, Group, Parameters, Rows
from shrimpgui.analyses.registry import ANALYSES, analysis
from shrimpgui.cli.data import compute_on_file
from shrimpgui.cli.text import as_answered_json, as_text
from shrimpgui.errors import InputError, file_trouble
from shrimpgui.language.i18n import T, tr
from shrimpgui.project.showing.doubts import cautioned


def _describe(model: type[Parameters], prefix: str = "") -> Iterator[str]:
    for name, spec in model.specs().items():
        if isinstance(spec.kind, Group | Rows):
            yield from _describe(spec.kind.model, f"{prefix}{name}.{'N.' if isinstance(spec.kind, Rows) else ''}")
            continue
        if name == "data":
            continue
        if spec.default is REQUIRED:
            need = tr("required")
        else:
            need = (
                tr("optional")
                if spec.default in (None, "", [])
                else tr("default {value}", value=json.dumps(spec.default))
            )
        if spec.when:
            need += f"; {prefix}{spec.when[0]} = {'|'.join(str(option) for option in spec.when[1])}"
        yield f"  {prefix}{name} = {spec.kind.syntax()}  ({need})\n      {spec.label}: {spec.help}"


def _parser(name: str) -> argparse.ArgumentParser:
    if name in ANALYSES:
        lines = [tr("parameters:"), *_describe(analysis(name).parameters)]
        if kind := analysis(name).data:
            lines += _describe(analysis(kind).parameters, "data.") if kind != name else []
            lines += ["", tr("for reading the data file:"), *_describe(FileOptions)]
        epilog = "\n".join(lines)
    else:
        epilog = "\n".join([tr("analyses:"), *(f"  {key:16} {analysis(key).title}" for key in ANALYSES)])
    parser = argparse.ArgumentParser(
        "shrimpgui calc", epilog=epilog, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("analysis", choices=list(ANALYSES), metavar="ANALYSIS")
    parser.add_argument("data", type=Path, nargs="?", metavar="DATA")
    parser.add_argument("--parameters", type=Path, metavar="FILE.json")
    parser.add_argument("--set", action="append", default=[], metavar="NAME=VALUE", help='--set "fishery.f=0.04 /d"')
    parser.add_argument("--json", action="store_true")
    return parser


def _read_parameters(path: Path) -> dict[str, Any]:
    with file_trouble(path):
        content = path.read_bytes()
    try:
        given = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise InputError(T("“{name}” is not valid JSON: {reason}", name=path.name, reason=str(error))) from None
    if not isinstance(given, dict):
        raise InputError(T("“{name}” must hold an object of named parameters.", name=path.name))
    return given


def _assign(given: dict[str, Any], assignment: str) -> None:
    path, equals, text = assignment.partition("=")
    if not equals:
        raise InputError(T("Write NAME=VALUE after --set."), path)
    try:
        value = json.loads(text)
    except (ValueError, RecursionError):
        value = text
    holder: Any = given
    parts = path.strip().split(".")
    try:
        for at, part in enumerate(parts):
            key = int(part) if isinstance(holder, list) else part
            if isinstance(holder, list) and key == len(holder):
                holder.append(None)
            if at == len(parts) - 1:
                holder[key] = value
            elif (holder.get(key) if isinstance(holder, dict) else holder[key]) is None:
                holder[key] = [] if parts[at + 1].isdigit() else {}
            holder = holder[key]
    except (ValueError, IndexError, TypeError, AttributeError):
        raise InputError(T("There is no parameter of this name."), path) from None


def calc(arguments: list[str]) -> int:
    named = next((argument for argument in arguments if argument in ANALYSES), "")
    options = _parser(named).parse_intermixed_args(arguments)
    given = _read_parameters(options.parameters) if options.parameters else {}
    for assignment in options.set:
        _assign(given, assignment)
    if bool(options.data) != bool(analysis(options.analysis).data):
        raise InputError(T("This analysis takes no data file.") if options.data else T("Name the data file."), "DATA")
    if options.data:
        result = compute_on_file(options.analysis, options.data, given)
    else:
        result = analysis(options.analysis).compute(given, Context())
    result = cautioned(result)
    if options.json:
        print(json.dumps(as_answered_json(result), ensure_ascii=False, allow_nan=False))
    else:
        print(as_text(result, [result.values_table(), *result.tables.values()]))
    return 0
