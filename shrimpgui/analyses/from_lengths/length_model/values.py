"""The numbers of the likelihood fit, and the draws that it hands to later steps."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core.draws.m_doubt import put_fishing
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths.elefan.fit import phi_prime
from shrimpgui.analyses.from_lengths.elefan.parameters import AMPLITUDE, BIRTH_TIME, PHI_PRIME, SUMMER
from shrimpgui.analyses.from_lengths.length_model.parameters import LengthModel
from shrimpgui.analyses.from_lengths.length_model.verdict import z_unknown
from shrimpgui.analyses.from_lengths.recruitment import tabulate_months
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.estimate import DRAWS, limits_of
from shrimpgui.quantities.units import SHARE, YEAR
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Column, Result, Value
from shrimpgui.science.length_model.outcome import STEADY, LengthFit
from shrimpgui.science.lengths.elefan import LINF, K, ordinals, pauly_t0
from shrimpgui.tables.lengths import day_text

_NO_LIMITS = None, None
_PULSE_SHAPES: dict[str, tuple[Label, str]] = {
    "anchor": (BIRTH_TIME, ""),
    "pulse_sd": (T("Spread (SD) of the main pulse"), "month"),
    "second_anchor": (T("Birth time of the second pulse"), ""),
    "second_sd": (T("Spread (SD) of the second pulse"), "month"),
    "second_share": (T("Share of the second pulse"), SHARE),
}


def _limits(draws: Array) -> Any:
    return limits_of(draws) if np.ptp(draws) > 1e-12 * np.abs(draws).max() else _NO_LIMITS


def _put(result: Result, fit: LengthFit, key: str, label: Label, unit: str = "", rate_kind: str = "") -> None:
    limits = fit.limits.get(key, _NO_LIMITS)
    result.put(
        key, label, fit.estimates[key], unit=unit, interval=limits, draws=fit.draws.get(key), rate_kind=rate_kind
    )


def _guesses(fit: LengthFit) -> tuple[str, ...]:
    """What the samples do not determine."""
    return ("k", "z") if fit.doubt else ("z",) * z_unknown(fit)


def _marked(label: Label, guess: bool) -> Label:
    return T("{label} (a guess)", label=label) if guess else label


def _growth_and_z(result: Result, fit: LengthFit, unit: str, sex: str, name: Label) -> None:
    for key, title, shown_in in (("linf", T("L∞"), unit), ("k", T("K"), "/yr"), ("z", T("Z"), "/yr")):
        guess = key in _guesses(fit)
        label, rate_kind = _marked(labelled(title, name), guess), "z" if key == "z" and not guess else ""
        _put(result, fit, sex + key, label, shown_in, rate_kind=rate_kind)


def put_values(result: Result, p: LengthModel, fit: LengthFit) -> None:
    unit, estimates, draws = p.data.unit, fit.estimates, fit.draws
    _growth_and_z(result, fit, unit, sex="", name="")
    for sex, name in SEXES.items() if fit.structure.sexes_apart else ():
        _growth_and_z(result, fit, unit, f"{sex}_", name)
    if p.m is not None and not _guesses(fit):
        put_fishing(result, p.m)
    elif p.m is not None:
        findings.put_m_used(result, p.m, "/yr")
    _put(result, fit, "z_over_k", "Z/K")
    _put(result, fit, "l50", T("Selection L50"), unit)
    _put(result, fit, "l95", T("Selection L95"), unit)
    phi, phis = (phi_prime(each["linf"], each["k"]) for each in (estimates, draws))
    result.put("phi_prime", _marked(PHI_PRIME, bool(fit.doubt)), phi, interval=_limits(phis), draws=phis)
    _put(result, fit, "c", AMPLITUDE[1])
    result.put("ts", SUMMER[1], estimates.get("ts", 0.0), interval=fit.limits.get("ts", _NO_LIMITS))
    _recruitment(result, fit)
    if p.t0 is None:
        t0, t0s = (YEAR * pauly_t0(each["linf"], each["k"] * YEAR) for each in (estimates, draws))
        result.put("t0", T("t0, by Pauly's formula"), t0, unit="yr", interval=_limits(t0s), draws=t0s)
    else:
        result.put("t0", T("t0"), p.t0, unit="yr")
    _put(result, fit, "lifespan", T("Lifespan, as fitted"), "yr")
    result.put("modes_explain", T("Misfit that moving modes remove"), fit.modes_explain, unit=SHARE)
    result.put("dispersion", T("Scatter (1 in random samples)"), fit.dispersion)
    result.put("seed", T("Random seed"), p.seed)
    result.put("given_lifespan", T("Lifespan, as given"), p.max_age, unit="yr", tabled=True)


def _recruitment(result: Result, fit: LengthFit) -> None:
    pulses = fit.structure.pulses
    result.put("pulses", T("Pulses a year"), None if pulses == STEADY else int(pulses))
    for key, (label, unit) in _PULSE_SHAPES.items():
        if key in fit.estimates:
            _put(result, fit, key, label, unit)
    result.exports["recruitment"] = {"shares": fit.recruitment.tolist()}
    if "anchor" in fit.draws:
        days = YEAR * ((fit.draws["anchor"] - fit.estimates["anchor"] + 0.5) % 1 - 0.5)
        low, high = limits_of(days).tolist()
        result.exports["recruitment"]["shift"] = Value(0.0, "d", low, high, draws=days[:DRAWS], label=T("Birth time"))


def tabulate(result: Result, fit: LengthFit, opinion: Array | None, unit: str) -> None:
    if opinion is not None:
        _tabulate_opinion(result, fit, opinion, unit)
    if fit.structure.pulses != STEADY and not fit.doubt and fit.cohorts:
        _tabulate_cohorts(result, fit)


def _tabulate_opinion(result: Result, fit: LengthFit, opinion: Array, unit: str) -> None:
    curves = (T("This fit"), fit.estimates["linf"], fit.estimates["k"]), ("ELEFAN", opinion[LINF], opinion[K] / YEAR)
    columns = [Column("method", T("Method")), Column("linf", T("L∞"), unit), Column("k", T("K"), "/yr")]
    columns.append(Column("phi_prime", PHI_PRIME))
    rows = [(name, linf, k, phi_prime(linf, k)) for name, linf, k in curves]
    note = T("ELEFAN is run with its defaults and no seasons. It follows the peaks and ignores the counts.")
    result.tabulate_rows("second_opinion", T("Growth by likelihood and by ELEFAN"), columns, rows, note)


def _tabulate_cohorts(result: Result, fit: LengthFit) -> None:
    tabulate_months(result, fit.recruitment.round(4))
    born = ordinals(np.array([cohort.born for cohort in fit.cohorts]))
    columns = [
        (Column("born", T("Length zero on")), map(day_text, born)),
        (Column("strength", T("Strength"), digits=3), [cohort.strength for cohort in fit.cohorts]),
        (Column("size", T("Size at age"), digits=3), [cohort.size for cohort in fit.cohorts]),
    ]
    note = T("Strength and size are factors on those of a usual cohort.")
    result.tabulate("cohorts", T("Origin and strength of each cohort"), columns, note)
