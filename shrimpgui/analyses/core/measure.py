"""The kind of length that an analysis is given, and its conversion for the formulas that take total length."""

from typing import Any, Protocol

from shrimpgui.analyses.core.kinds import Choice, Number, length
from shrimpgui.analyses.core.parameters import field
from shrimpgui.language.i18n import Label, T, at_window
from shrimpgui.results.notices import Caveat, Reach, Severity
from shrimpgui.results.result import Result

UNSTATED = "length"
KINDS: dict[str, Label] = {"body": T("Body length"), "total": T("Total length"), "carapace": T("Carapace length")}
_NOT_TOTAL = ("measure", (UNSTATED, "body", "carapace"))
NOT_TOTAL_LENGTH = Caveat(
    "not_total_length",
    Severity.UNDERMINES,
    T(
        "Formulas for M that take total length were given carapace length. If total length is 4 times as long, those "
        "of Pauly and Then come out about 50% too high."
    ),
    at_window(T("Give “Total over measured length”.")),
)
_BODY_LENGTH = NOT_TOTAL_LENGTH.worded(
    T(
        "Formulas for M that take total length were given body length, which is a little shorter. That moves M by a "
        "few percent."
    ),
    at_window(T("Give “Total over measured length” if you know it.")),
)


class KindOfLength(Choice):
    """A project fills in a field of this kind from the links to lengths, unless the user has chosen."""


class Measured(Protocol):
    """Parameters that have the three fields below."""

    measure: str
    total_ratio: float | None
    total_intercept: float


def measure_field() -> Any:
    return field(
        KindOfLength({UNSTATED: at_window(T("As linked, or not stated")), **KINDS}),
        T("Kind of length"),
        T("What was measured. A linked length brings its kind with it. The formulas for M take total length."),
        UNSTATED,
    )


def total_ratio_field(when: tuple[str, tuple[Any, ...]] | None = _NOT_TOTAL, label: Label = "") -> Any:
    return field(
        Number(least=1, most=20),
        label or T("Total over measured length"),
        T("Total length = intercept + this × measured length. Empty: the formulas for M get the length as measured."),
        None,
        when=when,
    )


def total_intercept_field(when: tuple[str, tuple[Any, ...]] | None = _NOT_TOTAL) -> Any:
    return field(
        length(least=-1000),
        T("Total length, intercept"),
        T("Only if your conversion to total length has one. It counts together with the ratio."),
        "0 mm",
        when=when,
    )


def to_total(p: Measured, measured: Any) -> Any:
    """A length or an array of lengths as total length, or unchanged if no conversion is given."""
    return p.total_intercept + p.total_ratio * measured if p.total_ratio else measured


def warn_unless_total(result: Result, p: Measured, reach: Reach) -> None:
    """Call this where a formula that takes total length is used. `reach` names the results that rest on it.

    Body length is close to total length, so its error is small beside the formulas' own, and undermines nothing.
    """
    if p.measure == "carapace" and not p.total_ratio:
        result.warn(NOT_TOTAL_LENGTH, reach)
    elif p.measure == "body" and not p.total_ratio:
        result.warn(_BODY_LENGTH, False)
