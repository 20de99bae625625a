"""The facts about a stock. Any of them may be left out."""

from shrimpgui.analyses.core.estimators import life_field
from shrimpgui.analyses.core.kinds import Words, length, unit_choice
from shrimpgui.analyses.core.measure import measure_field, total_intercept_field, total_ratio_field
from shrimpgui.analyses.core.parameters import Group, Parameters, field
from shrimpgui.analyses.core.shared_fields import WeightRelation
from shrimpgui.language.i18n import T
from shrimpgui.quantities.units import LENGTH, TIME


class Males(Parameters):
    linf: float | None = life_field("linf", None)
    k: float | None = life_field("k", None)
    weight: WeightRelation | None = field(
        Group(WeightRelation), T("Weight of males"), T("Without it, males weigh as females of their length."), None
    )


class StockFacts(Parameters):
    name: str = field(Words(), T("Species"), T("Its common name, as the report should give it."), "")
    latin: str = field(Words(), T("Latin name"), T("Genus and species."), "")
    measure: str = measure_field()
    linf: float | None = life_field("linf", None)
    k: float | None = life_field("k", None)
    t0: float | None = life_field("t0", None)
    max_age: float | None = life_field("max_age", None)
    maturity_length: float | None = field(
        length(), T("Length at maturity"), T("With it, the spawning potential is given."), None
    )
    maturity_age: float | None = life_field("maturity_age", None)
    temperature: float | None = life_field("temperature", None)
    length_unit: str | None = field(
        unit_choice(LENGTH), T("Unit of length"), T("For the forms, results and figures of the whole project."), None
    )
    time_unit: str | None = field(
        unit_choice(TIME), T("Unit of time"), T("For the forms, results and figures of the whole project."), None
    )
    currency: str = field(Words(), T("Currency"), T("The name or sign that goes with prices, costs and profit."), "")
    total_ratio: float | None = total_ratio_field()
    total_intercept: float = total_intercept_field()
    weight: WeightRelation | None = field(
        Group(WeightRelation), T("Weight from length"), T("W = a·L^b. A release needs it."), None
    )
    male: Males | None = field(
        Group(Males),
        T("Males differ"),
        T("The inputs above are then the females'. Fill in only what differs for males."),
        None,
    )
