"""The pages of the manual. A translated page has the same name and the same headings, in the same order."""

import re
from pathlib import Path

from shrimpgui.files import shipped_folder
from shrimpgui.language.i18n import language

PAGES = (
    "tutorial",
    "window",
    "estimates",
    "data",
    "release",
    "uncertainty",
    "planner",
    "natural-mortality",
    "length-model",
    "recovery",
    "length-based",
    "fishery",
    "abundance",
    "tag-returns",
    "recapture",
    "report",
    "safety",
    "published",
    "switching",
    "limits",
    "install",
    "command-line",
    "file-format",
    "benchmarks",
    "architecture",
)


def page_path(name: str, code: str | None = None) -> Path:
    translated = shipped_folder("docs") / (code or language()) / f"{name}.md"
    return translated if translated.exists() else shipped_folder("docs") / f"{name}.md"


def headings(path: Path) -> list[str]:
    return re.findall(r"^#+ (.*)", re.sub(r"(?s)```.*?```", "", path.read_text("utf-8")), re.MULTILINE)


def locate(topic: str) -> tuple[str, int]:
    """The page, and the number of the heading, of a topic such as "fishery#Tag returns"."""
    name, _, start = topic.partition("#")
    return name, next(at for at, text in enumerate(headings(page_path(name, "en"))) if text.startswith(start))
