"""Asking what a release plan needs."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from PySide6.QtWidgets import QLineEdit, QWidget

from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import Choice, Date, Moment, Number, Words, length, rate, unit_choice
from shrimpgui.analyses.core.measure import KINDS, UNSTATED
from shrimpgui.analyses.core.parameters import Parameters, field
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import Label, T, tr
from shrimpgui.project.building.studies import BOHAI, FORMULA, plan_release
from shrimpgui.project.evaluate import Evaluation
from shrimpgui.project.model import Project
from shrimpgui.quantities.units import LENGTH
from shrimpgui.ui.shell.stock_page import StockPage, Study

_WEIGHT = T("In W = a·L^b, with W in grams.")
_DAY = T("Such as 10 June or 2027-06-10. Without a year, it is the next such day.")
_DATES = ("release_date", "fishery.opens", "fishery.closes")
_FACTS = ("name", "measure", "linf", "k", "weight.a", "weight.b", "weight.length_unit")


class _Needed(Parameters):
    name: str = field(Words(), T("Species"), T("Its common name, as the report should give it."), "")
    measure: str = field(
        Choice({UNSTATED: T("Not stated"), **KINDS}),
        T("Kind of length"),
        T("What L∞ and the release length measure."),
        UNSTATED,
    )
    linf: float = life_field("linf")
    k: float = life_field("k")
    a: float | None = field(Number(above=0, most=1e3), T("Weight a"), _WEIGHT, None, alias="weight.a")
    b: float | None = field(Number(above=0, most=6), T("Weight b"), _WEIGHT, None, alias="weight.b")
    unit: str = field(
        unit_choice(LENGTH), T("L is in"), T("The unit of length that a belongs to."), "mm", alias="weight.length_unit"
    )
    release_date: date = field(Date(), T("Release date"), _DAY)
    release_length: float = field(length(), T("Release length"), T("Their mean length on that day."))
    released: float | None = field(
        Number(above=0), T("Number released"), T("It may be left empty. With it, totals are shown in tonnes."), None
    )
    opens: Any = field(Moment(), T("Opens"), _DAY, alias="fishery.opens")
    closes: Any = field(Moment(), T("Closes"), _DAY, alias="fishery.closes")
    f: float | None = field(rate(), T("F"), T("Fishing mortality while the season is open."), None, alias="fishery.f")
    m: float | None = field(rate(), T("M"), T("Natural mortality."), None, alias="natural.rate")


class PlanPage(StockPage):
    when_empty: Mapping[str, Label] = {
        "weight.a": T("If empty, borrowed: {source}", source=BOHAI),
        "fishery.f": T("If empty, borrowed: {source}", source=BOHAI),
        "natural.rate": T("If empty, borrowed: {source}", source=FORMULA),
    }

    def __init__(self, parent: QWidget, evaluation: Evaluation, stock: str | None = None) -> None:
        super().__init__(parent, T("Plan a release"), evaluation, _Needed, _FACTS)
        self.lay_out(
            [(T("The species"), _FACTS[:4]), (T("Its weight, if known"), _FACTS[4:])],
            [
                (T("The release"), ("release_date", "release_length", "released")),
                (T("Today's fishing season"), _DATES[1:]),
                (T("Mortality, if known"), ("fishery.f", "natural.rate")),
            ],
        )
        for name in _DATES:
            for box in self.editors[name].findChildren(QLineEdit):
                box.setPlaceholderText(tr("day and month"))
        self.offer_stocks(stock)

    def build(self, project: Project, stock: str, given: dict[str, Any]) -> Study:
        weight = {path: self.editors[path].value() for path in ("weight.a", "weight.b")}
        if len(missing := [path for path, value in weight.items() if value is None]) == 1:
            raise InputError(T("Give both a and b, or neither."), missing[0])
        project, planner = plan_release(project, stock, given)
        trial = Evaluation(project, dict(self.evaluation.outcomes))
        # The release is quick to run, and its faults are best mended while the page is open.
        for id in (stock, *project.sources(planner)):
            if (outcome := trial.run([id]).outcome(id)) and outcome.problems:
                problems = {path.removeprefix("female."): text for path, text in outcome.problems.items()}
                raise InputError(trial.problems(id)[0], next(iter(problems)), problems)
        return project, planner
