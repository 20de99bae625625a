"""Seeded damage to project files, tables and inputs. Each round must give a result or an InputError.

For a long run: python tests/support/fuzzing.py ROUNDS
"""

import contextlib
import io
import json
import random
import sys
import tempfile
import time
import traceback
import zipfile
from datetime import date
from functools import cache
from pathlib import Path

import table_forms
from full_project import everything

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import Cancelled, InputError
from shrimpgui.plots.paper import Look, PrintedFigure
from shrimpgui.plots.qt import application
from shrimpgui.project import edits, storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.paths import leaves
from shrimpgui.project.showing.contents import content, sections
from shrimpgui.quantities.units import split_quantity
from shrimpgui.results.result import as_json
from shrimpgui.tables.importing.interpretation import Reading
from shrimpgui.tables.importing.sources import open_source, understand

NUMBERS = [0, -1, 1, 2, 0.5, 1e-9, 1e-300, 1000, 1e6, 1e14, 1e308]
TEXTS = [
    "",
    " ",
    "虾",
    "=1+1",
    "nan",
    "inf",
    "1e999",
    "-0",
    "١٢",
    "²",
    "1,5",
    "60~",
    "~",
    "\0",
    '"',
    "x" * 999,
    "9" * 400,
]
DATES = [
    "1800-01-01",
    "2499-12-31",
    "2014-05-25",
    "2014-05-26",
    "2014-02-30",
    "2016-02-29",
    "0 d",
    "02-29",
    "0001-01-01",
]
JSON = [
    None,
    True,
    False,
    [],
    {},
    [1],
    [[]],
    [None, None],
    {"link": "*", "key": "x"},
    {"link": "", "key": ""},
    float("nan"),
]


def garbled(content, chance):
    content = bytearray(content)
    for _ in range(chance.choice([1, 2, 20])):
        at = chance.randrange(len(content) + 1)
        content[at : at + chance.choice([0, 1, 1, 4, 200])] = chance.randbytes(chance.choice([0, 1, 1, 4]))
    return bytes(content)


def _members(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return out.getvalue()


def _places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from _places(value[key])


@cache
def _computed():
    return Evaluation(everything()).run()


def _use(evaluation, id):
    """Run a node, and show it in every way. Giving up on a slow run is the user's right, so it passes."""
    deadline = time.monotonic() + 0.5

    def progress(_):
        if time.monotonic() > deadline:
            raise Cancelled

    with contextlib.suppress(Cancelled):
        for each in evaluation.project.in_run_order([id]):
            if evaluation.outcome(each) is None:
                evaluation.outcomes[evaluation.fingerprint(each)] = evaluation.compute(each, progress)
        list(map(str, evaluation.problems(id)))
        if result := evaluation.result(id):
            json.dumps(as_json(result), allow_nan=False)
            for section in (each for each in sections(evaluation.project) if each.nodes == (id,)):
                [part.texts() for key, part in content(evaluation, section).parts.items() if key.startswith("table")]
            for figure in result.figures:
                PrintedFigure([figure], Look(85)).image(20)


def project_file(chance, folder):
    path, good = folder / "p.shrimp", Path(__file__).parents[1] / "data" / "format-1.shrimp"
    members = _members(good)
    tree, way = json.loads(members["project.json"]), chance.randrange(6)
    node = chance.choice(tree["nodes"])
    id = node["id"]
    if way == 0:
        path.write_bytes(garbled(good.read_bytes(), chance))
    else:
        if way == 1:
            name = chance.choice(sorted(members))
            members[name] = garbled(members[name], chance)
        else:
            holder, key = chance.choice(list(_places({2: tree["report"], 3: {"": node, **node}}.get(way, node))))
            holder[key] = chance.choice([*NUMBERS, *TEXTS, *JSON, *JSON, "lengths", "table", tree["nodes"][0]["id"]])
            members["project.json"] = json.dumps(tree)
        path.write_bytes(_zipped(members))
    evaluation = storage.load(path)
    sections(evaluation.project)
    if id in evaluation.project:
        _use(evaluation, id)
    storage.save(evaluation, path, backup=False)


def table_file(chance, folder):
    animals = [(date(2023, chance.randint(6, 8), 20), chance.random() < 0.5, chance.randint(5, 9)) for _ in range(12)]
    rows = table_forms.table(
        animals,
        chance.choice(table_forms.LAYOUTS),
        chance.choice(table_forms.WORDS),
        chance.choice(list(table_forms.DATE_FORMS.values())),
        chance.choice(table_forms.SEXES),
        "mm",
        chance.random() < 0.5,
        chance.random() < 0.5,
    )
    rows = [list(row) for row in rows]
    for row in (chance.choice(rows) for _ in range(chance.randrange(4))):
        at = chance.randrange(len(row) + 1)
        row[at : at + chance.randrange(2)] = [chance.choice([*NUMBERS, *TEXTS, *DATES, *chance.choice(rows)])]
    path = folder / f"t.{chance.choice(['csv', 'csv', 'csv', 'xlsx', 'xls'])}"
    if path.suffix == ".csv":
        text = "\n".join(",".join("" if cell is None else str(cell) for cell in row) for row in rows)
        path.write_bytes(text.encode(chance.choice(["utf-8", "gb18030", "utf-16"])))
    else:
        table_forms.write_xlsx(path, {"a": rows}) if path.suffix == ".xlsx" else table_forms.write_xls(path, rows)
    if chance.random() < 0.3:
        if path.suffix == ".xlsx":
            members = _members(path)
            name = chance.choice(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/sharedStrings.xml"])
            path.write_bytes(_zipped(members | {name: garbled(members[name], chance)}))
        else:
            path.write_bytes(garbled(path.read_bytes(), chance))
    kind = chance.choice(["lengths", "lengths", "table"])
    data = understand(open_source(path), kind, Reading()).settled()
    json.dumps(as_json(analysis(kind).compute({}, Context(data=data))), allow_nan=False)


def junk_for(value, spec, chance):
    if (options := getattr(spec.kind, "options", None)) and not callable(options):
        return chance.choice(list(options))
    if isinstance(value, bool):
        return not value
    if isinstance(value, list):
        return [junk_for(each, spec, chance) if chance.random() < 0.6 else each for each in value]
    unit = getattr(spec.kind, "usual", "") or split_quantity(str(value))[1]
    number = chance.choice(NUMBERS)
    return chance.choice(
        [f"{number} {unit}" if unit else number] * 6 + [chance.choice(DATES), chance.choice(TEXTS), None]
    )


def inputs(chance, folder):
    project = everything()
    kind = chance.choice(sorted({node.analysis for node in project.nodes} - {"table"}))
    node = chance.choice([node for node in project.nodes if node.analysis == kind])
    for _ in range(chance.randint(1, 2)):
        flat = project.values(node.id)
        leaf = chance.choice(list(leaves(node.model, flat)))
        project = edits.type_value(project, node.id, leaf.path, junk_for(leaf.value(flat), leaf.spec, chance))
    _use(Evaluation(project, dict(_computed().outcomes)), node.id)


TARGETS = project_file, table_file, inputs


def one_round(target, seed, folder):
    """Was the damaged thing accepted?"""
    try:
        target(random.Random(seed), folder)
    except InputError as error:
        assert str(error)
        return False
    return True


if __name__ == "__main__":
    application(need_display=False)
    seen = set()
    with tempfile.TemporaryDirectory() as scratch:
        for target in (each for each in TARGETS if each.__name__ in sys.argv or len(sys.argv) < 3):
            for seed in range(int(sys.argv[1])):
                began = time.monotonic()
                try:
                    one_round(target, seed, Path(scratch))
                except Exception as error:
                    frames = [f for f in traceback.extract_tb(error.__traceback__) if "shrimpgui" in f.filename]
                    if (place := (frames and (frames[-1].filename, frames[-1].lineno)) or repr(error)) not in seen:
                        seen.add(place)
                        print(target.__name__, seed, place, repr(error)[:150], flush=True)
                if time.monotonic() - began > 5:
                    print(target.__name__, seed, "slow", flush=True)
    sys.exit(bool(seen))
