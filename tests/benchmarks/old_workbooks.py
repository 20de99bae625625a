"""Reading 60,000 animals from ods and xls, beside version 0.1.0. Give the folder into which that is unpacked.

LibreOffice writes the files. The two versions take turns, so that a busy moment slows both.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

READER = """
import sys, time
from pathlib import Path
from shrimpgui.tables.{} import Reading
from shrimpgui.tables.{} import open_source, understand
for line in sys.stdin:
    began = time.perf_counter()
    understand(open_source(Path(line.strip())), "lengths", Reading()).settled()
    print(time.perf_counter() - began, flush=True)
"""


def reader(folder, *modules):
    command = [sys.executable, "-c", READER.format(*modules)]
    return subprocess.Popen(command, cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def seconds(process, path):
    print(path, file=process.stdin, flush=True)
    return float(process.stdout.readline())


with (
    tempfile.TemporaryDirectory() as folder,
    reader(sys.argv[1], "reading", "reader") as then,
    reader(Path(__file__).parents[2], "importing.interpretation", "importing.sources") as now,
):
    sizes = np.random.default_rng(1).lognormal(4.6, 0.2, 60_000)
    rows = (f"2023-{1 + n // 5000:02}-03,{'FM'[n % 2]},{x:.1f},{x**3 / 8e4:.2f},A{n % 9}" for n, x in enumerate(sizes))
    Path(folder, "a.csv").write_text("\n".join(["date,sex,length (mm),weight (g),station", *rows]))
    for kind in ("ods", "xls"):
        subprocess.run(
            ["soffice", "--headless", "--convert-to", kind, "a.csv"], cwd=folder, capture_output=True, check=True
        )
        times = np.array([[seconds(each, Path(folder, f"a.{kind}")) for each in (then, now)] for _ in range(31)])
        old, new = np.median(times, axis=0)
        print(f"{kind}: {new:.2f} s; 0.1.0: {old:.2f} s; {np.median(times[:, 1] / times[:, 0]):.2f} times")
