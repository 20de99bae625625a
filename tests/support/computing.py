"""Runs an analysis without the window, and reads its result."""

import copy

import pytest

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError
from shrimpgui.project.examples.releases import base_inputs
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand


def compute(name, given):
    return analysis(name).compute(given, Context())


def numbers(result):
    return {key: value.number for key, value in result.values.items()}


def codes(result):
    return {notice.code for notice in result.warnings}


def column(result, table, key):
    found = result.tables[table]
    at = [each.key for each in found.columns].index(key)
    return [row[at] for row in found.rows]


def refusal(function, *arguments, **options):
    with pytest.raises(InputError) as caught:
        function(*arguments, **options)
    return str(caught.value)


def changed(given, **changes):
    """`fishery__f="1 /d"` sets a nested parameter."""
    given = copy.deepcopy(given)
    for path, value in changes.items():
        *groups, name = path.split("__")
        holder = given
        for group in groups:
            holder = holder[int(group)] if group.isdigit() else holder.setdefault(group, {})
        holder[name] = value
    return given


def release(**changes):
    return changed(base_inputs(), **changes)


def lengths(text):
    return understand(open_source(text), "lengths", Reading()).settled()


def on_data(name, data, given=None):
    """`data` is a data set, or a table as text."""
    kind = analysis(name).data
    context = Context(data=understand(open_source(data), kind, Reading()).settled() if isinstance(data, str) else data)
    if name == kind:
        return analysis(name).compute(given or {}, context)
    return compute(name, (given or {}) | {"data": analysis(kind).compute({}, context).exports[kind]})
