"""The M, F and Z of one fit, drawn so that M + F = Z wherever links bring them together again."""

from collections.abc import Mapping

import numpy as np

from shrimpgui.language.i18n import Label
from shrimpgui.quantities.estimate import Array, Estimate, correlated_errors, scores_of
from shrimpgui.results.result import Result


def put_measured(result: Result, unit: str, rates: Mapping[str, tuple[Label, Array]]) -> None:
    """Each is its label, then its value and limits per day. The last letter of its key says which rate it is."""
    draws = _joint_draws({key[-1]: Estimate(rate[0], "", *rate[1:].tolist()) for key, (_, rate) in rates.items()})
    for key, (label, rate) in rates.items():
        result.put(
            key,
            label,
            rate[0],
            unit=unit,
            headline=True,
            interval=rate[1:],
            draws=draws[key[-1]],
            rate_kind=key[-1],
            basis="measured",
        )


def _joint_draws(rates: dict[str, Estimate]) -> dict[str, Array]:
    """A Z that is better known than its parts shows how far they move against each other."""
    if "m" not in rates:
        # With M given, F and Z rise and fall as one.
        first = scores_of(next(iter(rates.values())).sample())
        return {kind: rate.at(first) for kind, rate in rates.items()}
    m, f, z = (float(np.ptp(rates[kind].limits)) for kind in "mfz")
    shared = np.clip((z**2 - m**2 - f**2) / 2, -m * f, m * f)
    parts = correlated_errors(np.array([[m**2, shared], [shared, f**2]]))
    of_z = np.nan_to_num([m, f], nan=1, posinf=1) @ parts
    draws = {kind: rates[kind].at(scores_of(errors)) for kind, errors in zip("mfz", (*parts, of_z), strict=True)}
    # Lopsided limits of M and F would not add up to a narrow Z by correlation alone.
    return draws | {"f": np.maximum(draws["z"] - draws["m"], 0)} if z < f else draws
