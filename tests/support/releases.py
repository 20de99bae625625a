"""Runs the stored commands and projects of tests/released, and records what a release printed for them.

To record a release, unpack it and run: python tests/support/releases.py ITS_FOLDER
A record is made once, by that release's own code, and is never rewritten.
"""

import io
import json
import sys
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "released"
COMMANDS = json.loads((FOLDER / "commands.json").read_text("utf-8"))


def printed(*arguments):
    """The JSON that the command prints, or None if it is refused."""
    from shrimpgui.cli import main

    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()):
        try:
            status = main([*map(str, arguments), "--json"])
        except SystemExit:
            return None
    return None if status else json.loads(out.getvalue())


def calc(name):
    command = COMMANDS[name]
    with tempfile.TemporaryDirectory() as scratch:
        parameters, table = Path(scratch, "parameters.json"), Path(scratch, "table.csv")
        parameters.write_text(json.dumps(command["parameters"]))
        table.write_text("\n".join(command.get("table", [])), "utf-8")
        data = [table] if "table" in command else [FOLDER / "inputs" / command["file"]] if "file" in command else []
        return printed("calc", command["analysis"], *data, "--parameters", parameters)


def run(project):
    return {each["name"]: each for each in printed("run", project)["scenarios"]}


def outline(result, tables=True):
    """Each value, unit and warning by its path; of each table, its size and its first and last rows."""
    found = result["values"] | {f"unit of {key}": unit for key, unit in result["units"].items() if tables}
    for name, rows in result["tables"].items() if tables else ():
        found[f"rows of {name}"] = len(rows)
        for end, row in zip(("first", "last"), rows[:1] + rows[-1:], strict=False):
            found |= {f"{name}.{end}.{key}": cell for key, cell in row.items()}
    found |= {f"warns {notice['code']}": True for notice in result["warnings"] if tables}
    return {key: float(f"{value:.7g}") if isinstance(value, float) else value for key, value in found.items()}


def record(folder):
    """One result a line. Commands that the release refused are left out."""
    found = {name: outline(result) for name in COMMANDS if (result := calc(name))}
    for project in sorted(folder.glob("*.shrimp")):
        found |= {f"{project.name}: {name}": outline(each, tables=False) for name, each in run(project).items()}
    lines = (json.dumps({name: each}, ensure_ascii=False)[1:-1] for name, each in found.items())
    with (folder / "printed.json").open("x", encoding="utf-8") as file:
        file.write("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    from shrimpgui import __version__

    record(FOLDER / __version__)
