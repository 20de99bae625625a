"""The numbers of the likelihood fit, and the draws that it hands to later steps."""

from typing import Any

import numpy as np

from shrimpgui.analyses.core.draws.resamples import Resamples
from shrimpgui.analyses.core.shared_fields import SEXES
from shrimpgui.analyses.core.wording import findings
from shrimpgui.analyses.from_lengths.elefan.parameters import AMPLITUDE, ANCHOR, PHI_PRIME, SUMMER
from shrimpgui.analyses.from_lengths.length_model.parameters import LengthModel
from shrimpgui.analyses.from_lengths.length_model.verdict import z_unknown
from shrimpgui.language.i18n import Label, T, labelled
from shrimpgui.quantities.units import SHARE, YEAR
from shrimpgui.results.figure import Array
from shrimpgui.results.result import Column, Result
from shrimpgui.science.length_model.outcome import STEADY, LengthFit
from shrimpgui.science.lengths.elefan import LINF, K, ordinals, pauly_t0
from shrimpgui.science.numerics.arrays import Values
from shrimpgui.tables.lengths import day_text

_NO_LIMITS = None, None
_PULSE_SHAPES: dict[str, tuple[Label, str]] = {
    "anchor": (ANCHOR, ""),
    "pulse_sd": (T("Spread (SD) of the main pulse"), "month"),
    "second_anchor": (T("Birth time of the second pulse"), ""),
    "second_sd": (T("Spread (SD) of the second pulse"), "month"),
    "second_share": (T("Share of the second pulse"), SHARE),
}


def _t0(p: LengthModel, linf: Values, k: Values) -> Array:
    return YEAR * pauly_t0(linf, k * YEAR) if p.t0 is None else np.full(np.shape(k), p.t0)


def _phi_prime(linf: Values, k: Values) -> Array:
    return np.asarray(np.log10(k * YEAR) + 2 * np.log10(linf / 10))


def _limits(draws: Array) -> Any:
    return np.quantile(draws, [0.025, 0.975]) if np.ptp(draws) > 1e-12 * np.abs(draws).max() else _NO_LIMITS


def _put(result: Result, fit: LengthFit, key: str, label: Label, unit: str = "", **options: Any) -> None:
    result.put(key, label, fit.estimates[key], unit=unit, interval=fit.limits.get(key, _NO_LIMITS), **options)


def _guesses(fit: LengthFit) -> tuple[str, ...]:
    """What the samples do not determine."""
    return ("k", "z") if fit.doubt else ("z",) * z_unknown(fit)


def _marked(label: Label, guess: bool) -> Label:
    return T("{label} (a guess)", label=label) if guess else label


def _growth_and_z(result: Result, fit: LengthFit, unit: str, sex: str, name: Label) -> None:
    leads = bool(sex) == fit.structure.sexes_apart
    for key, title, shown_in in (("linf", T("L∞"), unit), ("k", T("K"), "/yr"), ("z", T("Z"), "/yr")):
        guess = key in _guesses(fit)
        label, estimate = _marked(labelled(title, name), guess), "z" if key == "z" and not guess else ""
        _put(result, fit, sex + key, label, shown_in, headline=leads and not guess, estimate=estimate)


def put_values(result: Result, p: LengthModel, fit: LengthFit) -> None:
    unit, found, draws = p.data.unit, fit.estimates, fit.draws
    _growth_and_z(result, fit, unit, sex="", name="")
    for sex, name in SEXES.items() if fit.structure.sexes_apart else ():
        _growth_and_z(result, fit, unit, f"{sex}_", name)
    if p.m is not None and not _guesses(fit):
        z, ends = found["z"], np.array(fit.limits["z"])
        together = not fit.structure.sexes_apart
        result.put("f", T("F"), z - p.m, unit="/yr", headline=together, interval=ends - p.m, estimate="f")
        result.put(
            "exploitation", T("Exploitation rate E"), 1 - p.m / z, unit="", headline=together, interval=1 - p.m / ends
        )
    if p.m is not None:
        findings.put_m_used(result, p.m, "/yr")
    _put(result, fit, "z_over_k", "Z/K", headline=bool(fit.doubt))
    _put(result, fit, "l50", T("Selection L50"), unit, headline=not fit.structure.sexes_apart)
    _put(result, fit, "l95", T("Selection L95"), unit)
    phi, phis = (_phi_prime(each["linf"], each["k"]) for each in (found, draws))
    result.put("phi_prime", _marked(PHI_PRIME, bool(fit.doubt)), phi, interval=_limits(phis))
    _put(result, fit, "c", AMPLITUDE[1])
    result.put("ts", SUMMER[1], found.get("ts", 0.0), interval=fit.limits.get("ts", _NO_LIMITS))
    _recruitment(result, fit)
    t0, t0s = (_t0(p, each["linf"], each["k"]) for each in (found, draws))
    result.put("t0", T("t0, by Pauly's formula") if p.t0 is None else T("t0"), t0, unit="yr", interval=_limits(t0s))
    _put(result, fit, "lifespan", T("Lifespan, as fitted"), "yr")
    result.put("modes_explain", T("Misfit that moving modes remove"), fit.modes_explain, unit=SHARE)
    result.put("dispersion", T("Scatter (1 in random samples)"), fit.dispersion)
    result.put("seed", T("Random seed"), p.seed)


def _recruitment(result: Result, fit: LengthFit) -> None:
    pulses = fit.structure.pulses
    result.put("pulses", T("Pulses a year"), None if pulses == STEADY else int(pulses))
    for key, (label, unit) in _PULSE_SHAPES.items():
        if key in fit.estimates:
            _put(result, fit, key, label, unit)
    result.exports["recruitment"] = fit.recruitment.tolist()


def tabulate(result: Result, fit: LengthFit, opinion: Array | None, unit: str) -> None:
    if opinion is not None:
        _tabulate_opinion(result, fit, opinion, unit)
    if fit.structure.pulses != STEADY and not fit.doubt and fit.cohorts:
        _tabulate_cohorts(result, fit)


def _tabulate_opinion(result: Result, fit: LengthFit, opinion: Array, unit: str) -> None:
    curves = [
        (T("This fit"), fit.estimates["linf"], fit.estimates["k"]),
        ("ELEFAN", opinion[LINF], opinion[K] / YEAR),
    ]
    columns = [Column("method", T("Method")), Column("linf", T("L∞"), unit), Column("k", T("K"), "/yr")]
    columns.append(Column("phi_prime", PHI_PRIME))
    rows = [(name, linf, k, _phi_prime(linf, k)) for name, linf, k in curves]
    note = T("ELEFAN is run with its defaults and no seasons. It follows the peaks and ignores the counts.")
    result.tabulate_rows("second_opinion", T("A second opinion"), columns, rows, note)


def _tabulate_cohorts(result: Result, fit: LengthFit) -> None:
    months = [
        (Column("month", T("Month")), range(1, 13)),
        (Column("share", T("Share"), SHARE), fit.recruitment.round(4)),
    ]
    result.tabulate("months", T("Recruitment by month"), months)
    born = ordinals(np.array([cohort.born for cohort in fit.cohorts]))
    result.tabulate(
        "cohorts",
        T("Cohorts"),
        [
            (Column("born", T("Length zero on")), map(day_text, born)),
            (Column("strength", T("Strength"), digits=3), [cohort.strength for cohort in fit.cohorts]),
            (Column("size", T("Size at age"), digits=3), [cohort.size for cohort in fit.cohorts]),
        ],
        T("Strength and size are factors on those of a usual cohort."),
    )


def hand_on(result: Result, p: LengthModel, fit: LengthFit) -> None:
    found, draws = fit.estimates, fit.draws
    result.put("given_lifespan", T("Lifespan, as given"), p.max_age, unit="yr", tabled=True)
    # Each of a later step's inputs, and the estimates that may be linked into it.
    sources = {name: [name, *(f"{sex}_{name}" for sex in SEXES)] for name in ("linf", "k", "z")}
    sources |= {"lc": ["l50"], "max_age": ["lifespan"]}
    guesses = tuple(found[key] for name in _guesses(fit) for key in sources[name] if key in found)
    handed = Resamples(p.seed, len(draws["z"]), from_fit=True, guesses=guesses)
    for name, keys in sources.items():
        for key in filter(draws.__contains__, keys):
            handed = handed.plus(name, found[key], draws[key])
    handed = handed.plus("t0", _t0(p, found["linf"], found["k"]), _t0(p, draws["linf"], draws["k"]))
    if p.m is not None:
        handed = handed.plus("f", found["z"] - p.m, draws["z"] - p.m)
    if "anchor" in draws:
        handed = handed.plus("birth_shift", 0, YEAR * ((draws["anchor"] - found["anchor"] + 0.5) % 1 - 0.5))
    handed.export(result)
