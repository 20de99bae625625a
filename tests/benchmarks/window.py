"""Time from a keystroke to the redrawn figures, and from process start to the shown window."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

from measure import close, open_window, wait

SHOWN = """
import os
from PySide6.QtWidgets import QApplication
def shown(app):
    window = next(each for each in app.topLevelWidgets() if each.isVisible())
    while not window.windowHandle().isExposed(): app.processEvents()
    window.repaint()
    os._exit(0)
QApplication.exec = shown
"""
BARE = "import pyqtgraph as pg\napp = pg.mkQApp()\nwindow = pg.PlotWidget()\nwindow.show()\napp.exec()"
OURS = "from shrimpgui.cli.commands import main\nmain([])"


def start_seconds(program, folder):
    """Both programs run from compiled bytecode, as they do once installed."""
    variables = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder, "SHRIMPGUI_HOME": folder}
    began = time.perf_counter()
    subprocess.run([sys.executable, "-c", SHOWN + program], check=True, env=variables)
    return time.perf_counter() - began


def edits(example):
    """For each keystroke in F: the ms until cards and figures are redrawn, and until the limits have followed."""
    from PySide6.QtTest import QTest

    app, window = open_window()
    window.files.open_example(example)
    session, results = window.session, window.results
    session.select(next(node.id for node in session.project.walk() if node.analysis == "release"))
    box = window.inputs.form.part("fishery.f").editor.box
    for number in range(40):
        wait(app, lambda: not session.runner.busy)
        box.setText(f"0.0{number + 10}")
        began = time.perf_counter()
        QTest.keyClicks(box, "1")
        wait(app, lambda: results.central or results.current)
        app.processEvents()  # Paints what has changed.
        central = time.perf_counter()
        wait(app, lambda: results.current)
        app.processEvents()
        yield 1000 * (central - began), 1000 * (time.perf_counter() - began)
    close(window)


def with_releases():
    from shrimpgui.project.examples.catalogue import EXAMPLES

    return [name for name, each in EXAMPLES.items() if any(node.analysis == "release" for node in each.project().nodes)]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        _compiling, *pairs = [(start_seconds(BARE, folder), start_seconds(OURS, folder)) for _ in range(8)]
    bare, ours = map(statistics.median, zip(*pairs, strict=True))
    print(f"window shown: {ours:.2f} s; bare PySide6 and pyqtgraph window: {bare:.2f} s; ratio {ours / bare:.2f}")
    for example in with_releases():
        central, whole = zip(*edits(example), strict=True)
        print(f"{example}: redrawn in {statistics.median(central):.0f} ms (worst {max(central):.0f}), ", end="")
        print(f"with limits in {statistics.median(whole):.0f} ms")
