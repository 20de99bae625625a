"""How often the 95% limits of `vpa` hold the truth, on simulated stocks. Arguments: runs, then any cases by number."""

import sys
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "support"))
from aged_stock import stock, tuned
from computing import codes

SIZE = {"years": 15, "ages": 6}
CASES = {
    "Survey by age": ({}, "survey"),
    "One catch per effort a year": ({}, "cpue"),
    "Errors of 30% in the catch and 40% in the survey": ({"catch_sd": 0.3, "index_sd": 0.4}, "survey"),
    "Selection is domed and shifts; M varies by 20%": ({"shift": 1, "dome": 0.8, "m_sd": 0.2}, "survey"),
    "Steady F": ({"fishing": "steady"}, "survey"),
    "M = 0.8, F only rises": ({"m": 0.8, "fishing": "rising"}, "survey"),
    "Catchability rises 3% a year": ({"creep": 0.03}, "survey"),
}


def measure(name, runs):
    options, index = CASES[name]
    held, estimates, flagged, m = [], [], [], options.get("m", 0.3)
    began = time.process_time()
    for seed in range(100, 100 + runs):
        true = stock(seed, **SIZE, **options)
        result = tuned(true, index, f_ages=[2, 4])
        truths = {"m": m, "mean_f": true["f"][:, 2:5].mean(), "last_f": true["f"][-1, 2:5].mean()}
        limits = {key: (result.values[key].low, result.values[key].high or np.inf) for key in truths}
        held.append([limits[key][0] <= each <= limits[key][1] for key, each in truths.items()])
        estimates.append(result.values["m"].number)
        flagged.append("m_f_confounded" in codes(result))
    shares = " | ".join(f"{each:.0%}" for each in (*np.mean(held, axis=0), np.mean(flagged)))
    return f"| {name} | {np.median(estimates):.2f} | {shares} | {(time.process_time() - began) / runs:.2f} |"


if __name__ == "__main__":
    runs, *chosen = map(int, sys.argv[1:] or ["40"])
    print("| Case | Median M | M held | Mean F held | Last F held | Cannot tell | Seconds a fit |")
    for at in chosen or range(len(CASES)):
        print(measure(list(CASES)[at], runs), flush=True)
