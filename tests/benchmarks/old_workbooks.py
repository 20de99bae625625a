"""Reading 60,000 animals from ods and xls. Give the folder of another version to measure that as the baseline.

LibreOffice writes the files, since the reading of an ods depends on how it was written.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import seconds

sys.path[:0] = sys.argv[1:]
try:
    from shrimpgui.tables.importing.interpretation import Reading
    from shrimpgui.tables.importing.sources import open_source, understand
except ImportError:  # Where 0.1.0 kept them.
    from shrimpgui.tables.reader import open_source, understand
    from shrimpgui.tables.reading import Reading

with tempfile.TemporaryDirectory() as folder:
    sizes = np.random.default_rng(1).lognormal(4.6, 0.2, 60_000)
    rows = (
        f"2023-{1 + at // 5000:02}-03,{'FM'[at % 2]},{x:.1f},{1.2e-5 * x**3:.2f},A{at % 9}"
        for at, x in enumerate(sizes)
    )
    Path(folder, "a.csv").write_text("\n".join(["date,sex,length (mm),weight (g),station", *rows]))
    for kind in ("ods", "xls"):
        subprocess.run(
            ["soffice", "--headless", "--convert-to", kind, "a.csv"], cwd=folder, capture_output=True, check=True
        )
        path = Path(folder, f"a.{kind}")
        times = [seconds(lambda at=path: understand(open_source(at), "lengths", Reading()).settled()) for _ in range(9)]
        print(f"{kind}: {min(times):.3f} s")
