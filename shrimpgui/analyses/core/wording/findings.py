"""The sentences that open the results of lengths, catches, tags and surveys."""

import math
from dataclasses import replace

from shrimpgui.analyses.core.wording.conclusions import M_USED
from shrimpgui.language.digits import P_VALUE, significant
from shrimpgui.language.i18n import Label, T
from shrimpgui.quantities.amounts import show
from shrimpgui.quantities.units import SHARE, TIME, YEAR
from shrimpgui.results.notices import Severity
from shrimpgui.results.result import Column, Result, Value, with_limits

_FULL_EXPLOITATION = 0.5


def put_m_used(result: Result, m: float, unit: str, *, headline: bool = False) -> None:
    result.put("m_used", M_USED, m, unit=unit, headline=headline)


def put_test_of_fit(result: Result, chi_squared: float, df: float, p: float) -> None:
    columns = [
        Column("chi_squared", "χ²"),
        Column("df", T("Degrees of freedom")),
        Column("p", T("p of the fit"), digits=P_VALUE),
    ]
    for key, column, number in zip(("chi_squared", "df", "fit_p"), columns, (chi_squared, df, p), strict=True):
        result.put(key, column.label, number, tabled=True)
    note = T("A p below 0.05 says that the model fits poorly.")
    result.tabulate_rows("fit", T("Test of the fit"), columns, [(chi_squared, df, p)], note)


def withheld(result: Result, what: Label, *keys: str) -> Label:
    """Why no figure is put forward, if one of these values is missing or cannot be relied on; otherwise ""."""
    against = [n for n in result.warnings if n.severity == Severity.UNRELIABLE or any(map(n.touches, keys))]
    if against:
        cause = next((notice.cause for notice in against if notice.cause), T("see the warning"))
        return T("No reliable figure can be given for {what}: {cause}.", what=what, cause=cause)
    missing = any(math.isnan(result.base(key)) for key in keys)
    return T("These data give no figure for {what}.", what=what) if missing else ""


def percent(share: float) -> Label:
    return show(significant(share, 2), SHARE)


def toll(rate: float) -> Label:
    """The share that a rate per day kills, over a span in which that is neither a few nor nearly all."""
    if rate * YEAR < 1.2:
        return T("{share} a year", share=percent(-math.expm1(-rate * YEAR)))
    if rate * TIME["month"] < 2.5:
        return T("{share} a month", share=percent(-math.expm1(-rate * TIME["month"])))
    return T("{share} a day", share=percent(-math.expm1(-rate)))


def deaths(result: Result, key: str = "z") -> Label:
    return T("Total mortality Z is {z}, a loss of about {toll}.", z=result.ranged(key), toll=toll(result.base(key)))


def growth(result: Result) -> Label:
    half_time = significant(math.log(2) / result.base("k") / TIME["month"], 2)
    return T(
        "Animals grow toward {linf}, and K is {k}: they make half of their remaining growth in about {time} months.",
        linf=result.ranged("linf"),
        k=result.ranged("k"),
        time=half_time,
    )


def _as_share(value: Value) -> Label:
    low, high = (None if end is None else max(end, 0.0) for end in (value.low, value.high))
    return with_limits(replace(value, unit=SHARE, low=low, high=high))


def fishing_pressure(result: Result) -> tuple[Label, Label]:
    """What E says, and the advice if any follows. The result holds `exploitation` and `m_used`."""
    e = result.values["exploitation"]
    said = {"share": _as_share(e), "m": result.ranged("m_used")}
    if e.low is not None and e.low > _FULL_EXPLOITATION:
        finding = T("With M near {m}, fishing causes {share} of the deaths, above the usual limit of a half.", **said)
        return finding, T("Do not let fishing grow. Yield per recruit will show which measure would help.")
    if e.high is not None and e.high < _FULL_EXPLOITATION:
        return T("With M near {m}, fishing causes {share} of the deaths, below the usual limit of a half.", **said), ""
    return T("With M near {m}, fishing causes {share} of the deaths, so it may or may not be too heavy.", **said), ""
