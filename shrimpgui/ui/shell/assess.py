"""Asking what a chain of analyses needs to know besides its data set."""

from typing import Any

from PySide6.QtWidgets import QWidget

from shrimpgui.analyses.core.estimators import LIFE_HISTORY
from shrimpgui.analyses.core.kinds import Choice, Words, duration, length
from shrimpgui.analyses.core.measure import KINDS, UNSTATED, total_intercept_field, total_ratio_field
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.language.i18n import Label, T
from shrimpgui.project import edits
from shrimpgui.project.building.studies import assess
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.project.stocks import stock_for
from shrimpgui.results.result import Result
from shrimpgui.tables.importing.caveats import LIKELY_SLIP
from shrimpgui.ui.shell.stock_page import StockPage, Study
from shrimpgui.ui.widgets.plain import ask

_RATIOS = {"body": T("Total over body length"), "carapace": T("Total over carapace length")}
_NEEDED = ("name", "max_age")


def _asked(measure: str) -> type[Parameters]:
    """The formulas for M take total length, so any other kind needs its conversion, and an unknown kind its name."""

    class Life(Parameters):
        name: str = field(Words(), T("Species"), T("Its common name, as the report should give it."), "")
        max_age: float = field(
            duration(),
            T("Lifespan"),
            T("The greatest age reached. If in doubt, give a little too long, not too short."),
        )
        temperature: float | None = field(
            *LIFE_HISTORY["temperature"][:2],
            T("The mean water temperature of the year. It may be left empty: only Pauly's M needs it."),
            None,
        )
        maturity_length: float | None = field(
            length(), T("Length at maturity"), T("With it, the spawning potential is given."), None
        )

    class Known(Life):
        total_ratio: float | None = total_ratio_field(None, _RATIOS.get(measure, ""))
        total_intercept: float = total_intercept_field(None)

    class Unknown(Life):
        measure: str = field(
            Choice({UNSTATED: T("Not stated"), **KINDS}),
            T("Kind of length"),
            T("The data set does not say what was measured. The formulas for M take total length."),
            UNSTATED,
        )
        total_ratio: float | None = total_ratio_field()

    return Life if measure == "total" else Known if measure in KINDS else Unknown


class AssessPage(StockPage):
    def __init__(self, parent: QWidget, evaluation: Evaluation, data_set: str, result: Result, classical: bool) -> None:
        self._measure = result.exports["lengths"].rows.measure
        model, project = _asked(self._measure), evaluation.project
        title = T("Classical chain") if classical else T("Assess the stock")
        super().__init__(parent, title, evaluation, model, tuple(model.specs()))
        self._data_set, self._weighed, self._classical = data_set, "b" in result.values, classical
        self.lay_out([(T("The species"), _NEEDED), (T("If known"), [n for n in model.specs() if n not in _NEEDED])])
        if self._measure == "carapace":
            self.when_empty = {"total_ratio": T("Without it, you get growth and Z but no advice.")}
        stock = stock_for(project, data_set)
        self.offer_stocks(stock.id if stock else None, self._measure)
        if (origin := project[data_set].origin) and not self.editors["name"].value():
            self.editors["name"].set_value(origin.species or None)

    def build(self, project: Project, stock: str, given: dict[str, Any]) -> Study:
        if self._measure in KINDS:
            project = edits.set_values(project, stock, {"measure": self._measure})
        return assess(project, stock, self._data_set, self._weighed, self._classical)


def ask_for_chain(
    parent: QWidget, evaluation: Evaluation, data_set: str, result: Result, classical: bool
) -> Study | None:
    """None if the user cancels."""
    for notice in result.warnings:
        choices: dict[str, Label] = {"cancel": T("Cancel"), "go": T("Assess anyway")}
        if notice.code == LIKELY_SLIP.code and ask(parent, notice.text, choices, warning=True) != "go":
            return None
    return AssessPage(parent, evaluation, data_set, result, classical).ask()
