"""The command line. Qt and the analyses are imported only by the commands that need them."""

import argparse
import gc
import io
import sys
from pathlib import Path

from shrimpgui import __version__
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import LANGUAGES, set_language, tr

_COMMANDS = ("examples", "run", "report", "calc", "self-test")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shrimpgui",
        usage="shrimpgui [PROJECT] | shrimpgui COMMAND …",
        description=tr("With no command, opens the window, and the project if one is named."),
    )
    parser.add_argument("--version", action="version", version=f"ShrimpGUI {__version__}")
    commands = parser.add_subparsers(dest="command", prog="shrimpgui", metavar="COMMAND")
    examples = commands.add_parser("examples", help=tr("write the example projects"))
    examples.add_argument("folder", type=Path)
    run = commands.add_parser("run", help=tr("run every scenario of a project"))
    run.add_argument("project", type=Path)
    run.add_argument("--json", action="store_true")
    report = commands.add_parser("report", help=tr("write a project's report"))
    report.add_argument("project", type=Path)
    report.add_argument("out", type=Path)
    report.add_argument("--brief", action=argparse.BooleanOptionalAction, help=tr("two pages only"))
    for command in (examples, run, report):
        command.add_argument("--language", choices=list(LANGUAGES))
    commands.add_parser("calc", help=tr("run one analysis; see calc --help"))
    commands.add_parser("self-test", help=tr("check that the window, the worker and figure export work"))
    return parser


def _dispatch(arguments: list[str]) -> int:
    if not arguments or (len(arguments) == 1 and arguments[0] not in _COMMANDS and not arguments[0].startswith("-")):
        # Loading leaves next to no garbage, yet sets the collector off hundreds of times. The window restarts it.
        gc.disable()
        from shrimpgui.ui.shell.app import open_window

        return open_window(Path(arguments[0]) if arguments else None)
    if arguments[0] == "calc":
        from shrimpgui.cli.calc import calc

        return calc(arguments[1:])
    options = _parser().parse_args(arguments)
    if options.command == "self-test":
        from shrimpgui.ui.shell.selftest import self_test

        return self_test()
    from shrimpgui.cli import projects

    if options.language:
        set_language(options.language)
    if options.command == "examples":
        return projects.examples(options.folder)
    if options.command == "run":
        return projects.run(options.project, options.json)
    return projects.report(options.project, options.out, options.language, options.brief)


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Windows gives pipes the local code page, which cannot hold L∞.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        return _dispatch(sys.argv[1:] if arguments is None else arguments)
    except InputError as error:
        print(f"shrimpgui: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        return 141
