"""Make the manual's screenshots and its table of published figures, in each language. Needs a display."""

import os
import re
import tempfile
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QWidget

from shrimpgui.language.i18n import LANGUAGES, tr, using_language
from shrimpgui.language.manual import page_path
from shrimpgui.plots.qt import application
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.project.showing.describe import published_table
from shrimpgui.tables.lengths import day_text
from shrimpgui.ui.data.importing.dialog import ImportDialog
from shrimpgui.ui.shell.window import MainWindow
from shrimpgui.ui.state import languages, settings

# The scenarios of each example that are shown, by position, and how many figures of each.
SHOWN = {
    "bohai-release": {0: 5, 11: 3, 12: 3},
    "three-estimates-of-m": {0: 2, 1: 2, 2: 2, 4: 1, 6: 1},
    "pauly-audit": {1: 4, 2: 10},
    "hardwickii": {3: 1, 0: 6},
    "bohai-fishery": {2: 2, 4: 2, 8: 1, 10: 1, -1: 2},
}


def published_markdown() -> str:
    entries = []
    for name, shown in SHOWN.items():
        evaluation = Evaluation(EXAMPLES[name].project())
        for at, count in shown.items():
            node = evaluation.project.nodes[at]
            result = evaluation.run([node.id]).result(node.id)
            assert result
            entries += [(node.name, figure, result) for figure in node.published[:count]]
    table = published_table(entries)
    assert table
    kept = [at for at, column in enumerate(table.columns) if not column.key.endswith("_di")]
    sources = [" ".join(map(tr, figure.source.splitlines())) for _, figure, _ in entries]
    head, *body = (
        [first, *(row[at] for at in kept)]
        for first, row in zip([tr("Origin"), *sources], [table.headings(), *table.texts()], strict=True)
    )
    lines = ["| " + " | ".join(row) + " |" for row in (head, ["---"] * len(head), *body)]
    return "\n".join([*lines, "", *str(table.note).splitlines()[:-1]])


def wait(milliseconds: int) -> None:
    """QTest.qWait would keep Python's lock, and starve the workers."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def screenshots(folder: Path) -> None:
    def shoot(name: str, widget: QWidget, busy: Callable[[], bool]) -> None:
        while busy():
            wait(50)
        wait(300)
        widget.grab().save(str(folder / f"{name}.png"))

    window = MainWindow()
    window.resize(1280, 700)
    window.show()
    session = window.session
    shoot("start", window, lambda: False)
    window.files.open_example("simulated-samples")
    data = session.project.nodes[0].data
    rows = zip(data["date"].tolist(), data["length"].tolist(), strict=True)
    text = f"{tr('Date')}\t{tr('Body length (mm)')}\n" + "".join(f"{day_text(day)}\t{size}\n" for day, size in rows)
    dialog = ImportDialog(window, text, "lengths")
    dialog.show()
    shoot("import", dialog, lambda: dialog.busy)
    dialog.close()
    for name, at in {"data": 0, "overview": 1, "growth": 2, "mortality": 3, "yield": 4}.items():
        session.select(session.project.nodes[at].id)
        shoot(name, window, lambda: session.runner.busy)
    if languages.wanted() == "en":
        window.files.open_example("bohai-release")
        shoot("release", window, lambda: session.runner.busy)
    window.close()


if __name__ == "__main__":
    app = application()
    for code in LANGUAGES:
        page = page_path("published", code)
        with tempfile.TemporaryDirectory() as os.environ["SHRIMPGUI_HOME"], using_language(code):
            settings.store().setValue("language", code)
            languages.apply()
            (page.parent / "images").mkdir(exist_ok=True)
            screenshots(page.parent / "images")
            before, _, after = re.split(r"(?s)(\n\| .*?)(?=\n## )", page.read_text("utf-8"), maxsplit=1)
            page.write_text(f"{before}\n{published_markdown()}\n{after}", "utf-8")
