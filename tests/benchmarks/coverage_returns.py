"""How often the 95% limits of `tag-return` hold the truth. Give the runs, and the variants if not all."""

import sys
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "support"))

from computing import codes, on_data
from tagged_animals import LINF, K, World, double_tags, table

VARYING = [0.2, 0.4, 0.3, 0.5, 0.25, 0.15]
TWO = {"trawl": [0.2] * 6, "net": [0.1] * 6}
CONSTANT, AUTO = {"f": "constant"}, {"f": "auto"}
SIZES = {"by_size": {"linf": f"{LINF} mm", "k": f"{K} /month", "classes": [{"from": "120 mm"}]}}
USUAL = {"m": 0.2, "mean_f": 0.3, "z": 0.5}
FLEETS = {"m": 0.2, "f_fleet_1": 0.2, "f_fleet_2": 0.1}
VARIANTS = {
    "by-period": (World(f={"": VARYING}), {}, USUAL | {"periods.3": 0.5}),
    "few": (World(released=60), CONSTANT, USUAL),
    "fleets": (World(f=TWO), CONSTANT, FLEETS),
    "reward": (
        World(rewards=True, reporting={"": 0.5}),
        CONSTANT | {"reporting_rate": None},
        USUAL | {"reporting_rate": 0.5},
    ),
    "fleets-reward": (
        World(f=TWO, rewards=True, reporting={"trawl": 0.4, "net": 0.7}),
        CONSTANT | {"reporting_rate": None},
        FLEETS,
    ),
    "size": (
        World(m=(0.4, 0.15), small_caught=0.5, lengths=(70, 100, 140), released=400),
        CONSTANT | SIZES,
        {"m_size_1": 0.4, "m_size_2": 0.15},
    ),
    "at-once": (World(kept=0.8, doubles=1000), CONSTANT, USUAL),
    "retention": (World(kept=0.8, survival=0.9, doubles=1000), CONSTANT | {"retention": 0.72}, USUAL),
    "steady": (World(kept=0.9, shedding=0.08, doubles=1000), CONSTANT, USUAL),
    "rising": (World(kept=0.9, rise=0.05, doubles=1000), CONSTANT, USUAL),
    "patchy": (World(patchy=0.2), CONSTANT, USUAL),
    "auto-constant": (World(), AUTO, USUAL),
    "auto-few": (World(released=60), AUTO, USUAL),
    "auto-varying": (World(f={"": VARYING}), AUTO, USUAL),
    "auto-varying-few": (World(f={"": VARYING}, released=60), AUTO, USUAL),
    "auto-rising": (World(f={"": [0.225, 0.255, 0.285, 0.315, 0.345, 0.375]}, released=300), AUTO, USUAL),
}


def estimated(result, key):
    if key.startswith("periods."):
        _, value, _, low, high = result.tables["periods"].rows[int(key[-1])]
        return value, low, high
    return result.values[key].number, result.values[key].low, result.values[key].high


def measure(name, runs):
    world, given, truth = VARIANTS[name]
    random, results = np.random.default_rng(list(VARIANTS).index(name)), []
    for _ in range(runs):
        doubles = {"double_tagged": double_tags(random, world)} if world.doubles else {}
        inputs = {"period": "month", "reporting_rate": 0.8} | given | doubles
        results.append(on_data("tag-return", table(random, world), inputs))
    parts = []
    for key, true in truth.items():
        value, low, high = np.array([estimated(result, key) for result in results], float).T
        parts.append(f"{key} {np.mean((low <= true) & (true <= high)):.1%} (mean {value.mean():.3f} of {true})")
    vague = np.mean(["m_f_confounded" in codes(result) for result in results])
    seconds = np.mean([result.seconds for result in results])
    print(f"{name}: {'; '.join(parts)}; cannot tell {vague:.0%}; {seconds:.2f} s a fit", flush=True)


if __name__ == "__main__":
    for variant in sys.argv[2:] or VARIANTS:
        measure(variant, int(sys.argv[1]) if sys.argv[1:] else 200)
