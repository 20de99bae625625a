"""ELEFAN's curve, as a second opinion."""

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.samples import Samples
from shrimpgui.analyses.from_lengths.elefan import fit as elefan
from shrimpgui.errors import InputError
from shrimpgui.results.figure import Array, array


def elefan_curve(samples: Samples, max_age: float, seed: int, context: Context) -> Array | None:
    """What the classical chain would find, or None where ELEFAN has nothing to follow."""
    if len(samples.classes.days) < 2:
        return None
    given = {"data": samples, "max_age": f"{max_age!r} d", "seed": seed}
    try:
        return array(*elefan.ANALYSIS.compute(given, context).exports["curve"])
    except InputError:
        return None
