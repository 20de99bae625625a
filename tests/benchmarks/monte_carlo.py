"""Monte Carlo with growth refits and reference points, beside a plain loop of SciPy fits and root searches."""

from measure import peak_megabytes, responsiveness, seconds

from shrimpgui.analyses.hatchery.release.parameters import Release
from shrimpgui.project.edits import set_values
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.examples.catalogue import EXAMPLES
from shrimpgui.science.yields.noise import refitted

example = EXAMPLES["bohai-release"].project()
base = example.nodes[0].id


def run(replicates, ids=None, changes=()):
    refitted.cache_clear()
    values = {"uncertainty.replicates": replicates, "uncertainty.all_levels": False, **dict(changes)}
    return seconds(lambda: Evaluation(set_values(example, base, values)).run(ids))


def baseline(count=10):
    from computing import release
    from release_reference import plain_monte_carlo

    p = Release.read(release(natural={"method": "constant", "rate": "0.0126 /d"}, uncertainty={}))
    return seconds(lambda: list(plain_monte_carlo(p, count))) / count


one, tenfold = run(10_000, [base]), run(100_000, [base])
print(f"10,000 replicates: {one:.2f} s; 100,000: {tenfold:.2f} s; all 13 scenarios: {run(10_000):.2f} s")
print(f"10,000 with selection: {run(10_000, [base], {'fishery.l50': '160 mm', 'fishery.l95': '180 mm'}):.2f} s")
print(f"peak memory: {peak_megabytes():.0f} MB")
each = baseline()
print(f"plain loop: {1000 * each:.0f} ms a replicate, {10_000 * each / one:.0f} times as long")
responsiveness(example, base, {"uncertainty.replicates": 10_000})
