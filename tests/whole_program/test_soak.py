import os
from pathlib import Path

from PySide6.QtWidgets import QApplication
from soaking import Soak

from shrimpgui.project import storage
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.results.result import as_json

STEPS = int(os.environ.get("SOAK_STEPS", 300))


def test_random_use_ends_with_true_results_and_a_project_that_reopens(user, tmp_path):
    soak = Soak(user, tmp_path, int(os.environ.get("SOAK_SEED", 1)))
    for step in range(1, STEPS + 1):
        soak.step()
        if step % 1000 == 0 and (memory := Path("/proc/self/statm")).exists():
            print(f"{step}: {int(memory.read_text().split()[1]) // 256} MB, {len(QApplication.allWidgets())} widgets")
    user.session.runner.resume()
    user.settle()
    soak.save()
    reopened = storage.load(tmp_path / "soak.shrimp").project
    assert reopened == user.session.project
    fresh = Evaluation(reopened).run()
    for node in reopened.nodes:
        shown, true = (each.result(node.id) for each in (user.session.evaluation, fresh))
        assert (shown and as_json(shown)["values"]) == (true and as_json(true)["values"])
