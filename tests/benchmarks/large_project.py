"""A project of 500 scenarios."""

import tempfile
from pathlib import Path

from measure import close, open_window, peak_megabytes, seconds, wait

from shrimpgui.project import storage
from shrimpgui.project.edits import child, scenario, set_values
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.releases import base_inputs
from shrimpgui.project.model import Project

app, window = open_window()
session = window.session


def shown(work):
    return 1000 * seconds(lambda: (work(), wait(app, lambda: window.results.current), app.processEvents()))


def measure(count, path):
    base = scenario("Base", "release", base_inputs())
    children = [child(base, f"F {n}", {"fishery.f": f"{n / 5000} /d"}) for n in range(1, count)]
    storage.save(Evaluation(Project().with_nodes(base, *children)), path)
    print(f"{count} scenarios: open {shown(lambda: window.files.open(path)):.0f} ms")
    stalls = []
    print(f"  all run {seconds(lambda: stalls.append(wait(app, lambda: not session.runner.busy))):.1f} s", end="")
    print(f", longest stall {stalls[0]:.0f} ms; select {shown(lambda: session.select(children[-1].id)):.0f} ms")
    for node in (children[-1], base):
        session.select(node.id)
        edits = [set_values(session.project, node.id, {"male_share": 0.4 + n / 100}) for n in range(9)]
        times = sorted(shown(lambda edited=edited: session.edit("", edited)) for edited in edits)
        print(f"  edit of {node.name}: {times[4]:.0f} ms")
    wait(app, lambda: not session.runner.busy)
    print(f"  compare all {shown(window.scenarios.compare):.0f} ms; save {shown(window.files.save):.0f} ms")
    print(f"  {peak_megabytes():.0f} MB")


with tempfile.TemporaryDirectory() as folder:
    for count in (10, 500):
        measure(count, Path(folder, f"{count}.shrimp"))
    close(window)
