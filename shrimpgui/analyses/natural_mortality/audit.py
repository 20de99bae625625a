"""The audit of a published Pauly M: is it right, and if not, which slip reproduces it? (Geng et al.)"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from statistics import mode
from typing import Any

import numpy as np

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context
from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import Number, Quantity, Words, length
from shrimpgui.analyses.core.measure import NOT_TOTAL_LENGTH, measure_field
from shrimpgui.analyses.core.parameters import Group, Parameters, Rows, field
from shrimpgui.analyses.natural_mortality import methods
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, at_window
from shrimpgui.quantities.amounts import roughly
from shrimpgui.quantities.units import RATE, YEAR, plain_number, split_quantity, split_range
from shrimpgui.results.figure import NEUTRAL, Array, Axis, Figure, Line, Points
from shrimpgui.results.notices import Caveat, Severity
from shrimpgui.results.result import Column, Result
from shrimpgui.science.life_history.mortality import estimate, pauly_slips


@dataclass(frozen=True)
class PrintedRate(Quantity):
    """A rate, and half of the last digit that it was printed with."""

    def read(self, value: Any) -> Any:
        rate = super().read(value)
        number, unit = split_quantity(split_range(plain_number(value))[0])
        return rate, 0.5 * 10.0 ** int(Decimal(number).as_tuple().exponent) * self.units[unit]


_REPORTED = (
    PrintedRate(above=0, most=1e6, units=RATE, usual="/yr"),
    T("Reported M"),
    T("As printed, with all its digits: they set how close a match must be."),
)


class PublishedM(Parameters):
    name: str = field(Words(), T("Name"), T("The stock or the publication."), "")
    reported: tuple[float, float] = field(*_REPORTED)
    linf: float = life_field("linf")
    k: float = life_field("k")
    temperature: float | None = life_field("temperature", None)


class ToTotalLength(Parameters):
    slope: float = field(
        Number(above=0, most=100), T("Slope"), T("Total length = intercept + slope × measured length."), start=1.2
    )
    intercept: float = field(
        length(least=-1000), T("Intercept"), T("Total length = intercept + slope × measured length."), "0 mm"
    )


class Audit(Parameters):
    reported: tuple[float, float] | None = field(*_REPORTED, None)
    linf: float | None = life_field("linf", None)
    k: float | None = life_field("k", None)
    temperature: float | None = life_field("temperature", None)
    measure: str = measure_field()
    total_length: ToTotalLength | None = field(
        Group(ToTotalLength),
        T("Convert L∞ to total length"),
        T("Pauly's equation needs total length. Give the conversion."),
        None,
    )
    stocks: list[PublishedM] = field(
        Rows(PublishedM),
        T("A table of stocks"),
        T("Audit many at once. A row with no temperature takes the one above."),
        [],
    )


_COUNTED = T("{finding}: {count} of {total}.")
_SLIPS = (
    Caveat("pauly_millimetres", Severity.CAUTION, _COUNTED, cause=T("L∞ in millimetres, not centimetres")),
    Caveat("pauly_constant", Severity.CAUTION, _COUNTED, cause=T("The constant of the other logarithm")),
    Caveat("body_length", Severity.CAUTION, _COUNTED, cause=T("Body length in place of total length")),
    Caveat("length_conversion", Severity.CAUTION, _COUNTED, cause=T("A wrong conversion to total length")),
    Caveat("unexplained", Severity.CAUTION, _COUNTED, cause=T("No known slip reproduces it")),
)
_BY_CODE = {slip.code: slip for slip in _SLIPS}
_NOT_CONVERTED = NOT_TOTAL_LENGTH.worded(
    T("Pauly's equation takes total length, and this L∞ is not one."),
    at_window(T("Tick “Convert L∞ to total length”.")),
)


def _audit(stock: PublishedM, temperature: float, conversion: ToTotalLength | None) -> tuple[float, Caveat | None]:
    """The correct M, and the slip that gives the reported one. None if that is right."""

    def pauly(linf: float) -> float:
        return float(estimate("pauly_length", linf=linf, k=stock.k, temperature=temperature))

    total, slips = stock.linf, []
    if conversion:
        slope, intercept, body = conversion.slope, conversion.intercept, stock.linf
        if (total := intercept + slope * body) <= 0:
            raise InputError(T("This gives a total length below zero."), "total_length.intercept")
        # Run backwards; without its intercept; with the intercept's sign or unit wrong; applied twice.
        wrong = [(body - intercept) / slope, intercept + slope * total]
        wrong += [slope * body + intercept * factor for factor in (0, -1, 10, 0.1)]
        slips = [("body_length", pauly(body)), *(("length_conversion", pauly(linf)) for linf in wrong)]
    reported, half_digit = stock.reported
    tolerance = max(half_digit, 0.002 * reported) * (1 + 1e-9)
    if abs(pauly(total) - reported) <= tolerance:
        return pauly(total), None
    matches = [(abs(m - reported), code) for code, m in slips + pauly_slips(total, stock.k, temperature)]
    _, closest = min((match for match in matches if match[0] <= tolerance), default=(0, "unexplained"))
    return pauly(total), _BY_CODE[closest]


def run(p: Audit, context: Context) -> Result:
    single = p.reported is not None or not p.stocks
    stocks = _stocks(p, single=single)
    temperatures = [stock.temperature or p.temperature or 0 for stock in stocks]
    correct, slips = zip(*map(_audit, stocks, temperatures, [p.total_length] * len(stocks)), strict=True)
    names: list[Label] = [stock.name or T("Stock {number}", number=i + 1) for i, stock in enumerate(stocks)]
    reported, findings = [stock.reported[0] for stock in stocks], [slip.cause if slip else T("Right") for slip in slips]
    result = Result(figures=[_figure(names, reported, correct)])
    if single:
        result.put("reported", T("Reported M"), reported[0], unit="/yr", headline=True)
        result.put("correct", T("Correct Pauly M"), correct[0], unit="/yr", headline=True)
        result.put("ratio", T("Reported ÷ correct"), reported[0] / correct[0], headline=True)
    result.put("audited", T("Values audited"), len(slips), headline=not single)
    result.put("right", T("Values right"), slips.count(None), headline=not single)
    columns = [
        (Column("name", T("Name")), names),
        (Column("temperature", T("Temperature"), "°C"), temperatures),
        (Column("reported", T("Reported M"), "/yr"), reported),
        (Column("correct", T("Correct Pauly M"), "/yr"), correct),
        (Column("finding", T("Finding")), findings),
    ]
    result.tabulate("stocks", T("Reported and recomputed M of each stock"), columns)
    for slip, count in Counter(filter(None, slips)).items():
        result.warn(slip, finding=slip.cause, count=count, total=len(slips))
    if p.measure in ("body", "carapace") and not p.total_length:
        result.warn(_NOT_CONVERTED)
    else:
        _conclude(result, np.divide(reported, correct), slips)
    return result


def _stocks(p: Audit, *, single: bool) -> list[PublishedM]:
    """The rows of the table, after the `single` stock of the fields above it."""
    if single:
        p.need("", "reported", "linf", "k", "temperature")
    stocks = [
        PublishedM.model_construct(None, name="", reported=p.reported, linf=p.linf, k=p.k, temperature=None)
    ] * single
    stocks += p.stocks
    if any(stock.temperature is None for stock in stocks):
        p.need("", "temperature")
    return stocks


def _conclude(result: Result, ratios: Array, slips: Sequence[Caveat | None]) -> None:
    """`ratios` are the reported values over the correct ones."""
    if not (wrong := [ratio for ratio, slip in zip(ratios, slips, strict=True) if slip]):
        result.verdict = T("The reported M follows from Pauly's equation. Whether that suits the stock is not checked.")
        return
    commonest = mode(filter(None, slips))
    if len(slips) == 1:
        result.verdict = T(
            "The reported M of {reported} is not what Pauly's equation gives, which is {correct}. Finding: {finding}.",
            reported=result.said("reported"),
            correct=result.ranged("correct"),
            finding=commonest.cause,
        )
    else:
        result.verdict = T(
            "{wrong} of {count} reported values differ from Pauly's equation, at {low} to {high} times the correct "
            "value. Commonest finding: {finding}.",
            wrong=len(wrong),
            count=len(slips),
            low=roughly(min(wrong)),
            high=roughly(max(wrong)),
            finding=commonest.cause,
        )
    if commonest == _BY_CODE["unexplained"]:
        result.advice = T("Check the inputs against the source; if they are right, use the correct Pauly M.")
    else:
        result.advice = T("Use the correct Pauly M, and redo whatever rests on the reported one.")


def _figure(names: list[Label], reported: Sequence[float], correct: Sequence[float]) -> Figure:
    rows, x = np.arange(len(names), dtype=float), np.array([reported, correct]) * YEAR
    gaps = np.column_stack([x.T, rows * np.nan]).ravel()
    marks = (
        Line(gaps, np.repeat(rows, 3), style=NEUTRAL),
        Points(x[0], rows, T("Reported M"), style=1, hollow=True),
        Points(x[1], rows, T("Correct Pauly M"), style=0),
    )
    axes = Axis(T("M"), "/yr", low=0), Axis(categories=tuple(names))
    return Figure("audit", T("Reported and correct M"), *axes, marks, wide=True, shape=0.2)


ANALYSIS = Analysis(
    Audit,
    run,
    methods.AUDIT,
    title=T("Audit of a Pauly M"),
    family=topics.LIFE_HISTORY,
    about=T("A published M and its inputs → the slip, if any"),
    help="natural-mortality#The audit",
    question=T("Do the reported values of natural mortality follow from Pauly's equation?"),
    essentials="reported linf k temperature measure stocks",
    keeps_units=True,
)
