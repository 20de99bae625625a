"""The program's texts as they read on paper, where there is no field to fill in and no box to tick."""

import re
from collections.abc import Callable

from shrimpgui.language.digits import show_number
from shrimpgui.language.i18n import LANGUAGES, Label, T, Text, tr, using_language
from shrimpgui.quantities.amounts import Amount, in_words, show_in
from shrimpgui.quantities.units import RATE, unit_name
from shrimpgui.report.writing.on_paper import ON_PAPER

_RATE_UNITS: dict[object, str] = {unit_name(unit): unit for unit in RATE}
_MILLIONS = re.compile(r"\d{1,3}(,\d{3}){2,}")
_NEGATIVE = re.compile(r"-[\d.,]+%?")
_NEARLY_NOTHING = re.compile(r"(0\.00000\d+|[\d.]+ × 10⁻\S+?)(%?)")
_WITH_UNIT = "{number} {unit}"


def rewritten(label: Label, change: Callable[[Text], Label]) -> Label:
    """With `change` made to every text within it, the innermost first."""
    if not isinstance(label, Text):
        return label
    arguments = tuple(
        (name, rewritten(each, change) if isinstance(each, Text) else each) for name, each in label.arguments
    )
    return change(label if arguments == label.arguments else Text(label.message, arguments))


def on_paper(label: Label) -> Label:
    return rewritten(label, _reworded)


def _reworded(text: Text) -> Text:
    arguments = {name: _number(name, each) for name, each in text.arguments}
    if text.message == _WITH_UNIT and isinstance(arguments["number"], Text):
        return T("{sum} {currency}", sum=arguments["number"], currency=arguments["unit"])
    return Text(ON_PAPER.get(text.message, text.message), tuple(arguments.items()))


def _number(name: str, argument: Label | float) -> Label | float:
    """Millions in words, a true minus sign, and no run of zeros for a lower limit that is all but nothing."""
    if name == "low" and (tiny := _NEARLY_NOTHING.fullmatch(str(argument))):
        return f"≈0{tiny[2]}"
    if isinstance(argument, Text) or "name" in name:
        return argument
    digits = show_number(argument) if isinstance(argument, float) else str(argument)
    if name in ("number", "low", "high") and _MILLIONS.fullmatch(digits) and digits.endswith("000"):
        return in_words(float(digits.replace(",", "")))
    return digits.replace("-", "−") if _NEGATIVE.fullmatch(digits) else argument


def in_unit_of_time(label: Label, time: str) -> Label:
    """Converts the rates that were quoted as typed. Not for a text with limits, which would keep their unit."""

    def converted(text: Text) -> Label:
        parts = dict(text.arguments)
        unit = _RATE_UNITS.get(parts.get("unit")) if text.message == _WITH_UNIT else None
        if not time or not unit or unit == f"/{time}" or isinstance(text, Amount):
            return text
        try:
            return show_in(float(str(parts["number"])) * RATE[unit], f"/{time}")
        except ValueError:
            return text

    return rewritten(label, converted)


def note_on_paper(line: str) -> Label:
    """A line of a scenario's notes. Those that the program put there are reworded; the user's own are not."""
    for code in LANGUAGES:
        with using_language(code):
            if found := next((message for message in ON_PAPER if tr(message) == line), ""):
                return ON_PAPER[found] and T(ON_PAPER[found])
    return line


def shape(label: Label) -> tuple[str, ...]:
    """Its wording without its numbers and names, to tell when two texts say the same."""
    if not isinstance(label, Text):
        return ()
    inner = (message for _, each in label.arguments if isinstance(each, Text) for message in shape(each))
    return (label.message, *inner) if label.message.endswith((".", "{next}", "{verdict}", "{second}")) else ()
