"""The tables of published figures that ship with the examples."""

import csv

from shrimpgui.files import resource


def shipped(name: str) -> list[dict[str, str]]:
    with resource("examples", name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
