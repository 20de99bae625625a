"""A workbook to fill in, for each layout."""

from collections.abc import Sequence

from shrimpgui.language.i18n import T, Text, tr
from shrimpgui.tables.files.write import Bold, workbook

TEMPLATES = {
    "animals": T("One row for each animal"),
    "classes": T("Date, class and count"),
    "grid": T("Classes down, dates across"),
    "grid_across": T("Dates down, classes across"),
    "columns": T("A column of lengths for each date"),
    "pooled": T("One pooled sample"),
    "periods": T("A table by period"),
}


def template_rows(name: str) -> list[list[object]]:
    """The heading, then made-up rows that show the layout."""
    day, length, count = tr("Date"), tr("Body length (mm)"), tr("Count")
    june, july = "2023-06-03", "2023-07-14"
    tables: dict[str, list[list[object]]] = {
        "animals": [
            [day, tr("Sex"), length, tr("Weight (g)"), tr("Station")],
            [june, "F", 78.5, 5.6, "A1"],
            [june, "M", 70.5, 4.1, "A1"],
            [july, "F", 104, 13.0, "B2"],
        ],
        "classes": [
            [day, length, count],
            [june, "60~70", 3],
            [june, "70~80", 8],
            [july, "70~80", 2],
            [july, "80~90", 9],
        ],
        "grid": [[length, june, july], ["60~70", 3, 0], ["70~80", 8, 2], ["80~90", 1, 9]],
        "grid_across": [[length, "60~70", "70~80", "80~90"], [june, 3, 8, 1], [july, 0, 2, 9]],
        "columns": [[f"{june} (mm)", f"{july} (mm)"], [78.5, 104], [70.5, 98.5], [66, None]],
        "pooled": [[length, count], ["60~70", 3], ["70~80", 10], ["80~90", 10]],
        "periods": [[tr("Period"), tr("Females"), tr("Males")], [1, 3971, 2793], [2, 4053, 2381], [3, 2368, 1220]],
    }
    return tables[name]


def template(table: Sequence[Sequence[object]]) -> bytes:
    note = tr("The rows under the heading are made up. Replace them with your own.")
    heading, *rows = ([str(cell) if isinstance(cell, Text) else cell for cell in row] for row in table)
    return workbook([(tr("Data"), [[note], [Bold(str(text)) for text in heading], *rows])])
