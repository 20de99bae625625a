"""`shrimpgui self-test`: does this installation work, from the window to an exported figure and a report?"""

import os
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QEventLoop, QThread

from shrimpgui.language.i18n import tr
from shrimpgui.plots.paper import FORMATS, Look, export_figure
from shrimpgui.plots.qt import application, has_display
from shrimpgui.report.export import write_report
from shrimpgui.ui.shell.window import MainWindow

_PATIENCE_SECONDS = 120


def self_test() -> int:
    app = application(need_display=has_display())
    with tempfile.TemporaryDirectory() as folder:
        os.environ["SHRIMPGUI_HOME"] = folder
        window = MainWindow()
        window.show()
        window.files.open_example("bohai-release")
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while window.session.runner.busy and time.monotonic() < deadline:
            app.processEvents(QEventLoop.ProcessEventsFlag.AllEvents)
            QThread.msleep(5)
        result = window.results.current
        window.show_help("tutorial")
        window.close()
        if result is None:
            print(tr("Self-test failed: the example gave no result."))
            return 1
        for kind in FORMATS:
            export_figure(result.figures[1:2], Path(folder, f"figure.{kind}"), Look())
        write_report(window.session.evaluation, Path(folder, "报告.pdf"), "zh", brief=True)
    print(tr("Self-test passed: the example yields {ypr} per release.", ypr=result.said("ypr")))
    return 0
