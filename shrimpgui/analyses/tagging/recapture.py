"""Survival from capture histories, and F and M from telemetry, alone or joined to tag returns."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from shrimpgui.analyses.core import topics
from shrimpgui.analyses.core.analysis import Analysis, Context, Layout
from shrimpgui.analyses.core.from_tables import table_columns
from shrimpgui.analyses.core.from_tables.series import ByPeriod, row_period
from shrimpgui.analyses.core.kinds import Choice, ColumnName, Linked, WordList
from shrimpgui.analyses.core.next_steps import USE_ESTIMATE
from shrimpgui.analyses.core.parameters import field
from shrimpgui.analyses.core.samples import table_field
from shrimpgui.analyses.tagging import history_results, history_warnings, methods, verdict
from shrimpgui.analyses.tagging.history_results import DEAD, VARYING
from shrimpgui.analyses.tagging.history_table import HistoryTable
from shrimpgui.errors import InputError
from shrimpgui.language.i18n import T
from shrimpgui.results.result import Result
from shrimpgui.science.tagging.histories import Sightings
from shrimpgui.science.tagging.history_choice import DesignOptions, agreement, rank_models
from shrimpgui.science.tagging.linked_returns import ExportedReturns
from shrimpgui.tables.records import Records

_AUTO = {"auto": T("Let the fit choose")}


class _LinkedReturns(Linked):
    def read(self, value: Any) -> Any:
        if not isinstance(value, Mapping) or not {"days", "study"} <= set(value):
            raise InputError(T("This is not a value of the right kind."))
        return value


class Recapture(ByPeriod):
    data: Records = table_field(
        T("A row an animal: a history such as 0110100, or a column an occasion. D is found dead. A count is optional.")
    )
    period: str = row_period()
    history: str = table_columns.column_field("codes", T("History column"))
    count: str = field(ColumnName(), T("Count column"), T("The number of animals with each history."), "")
    only: str = table_columns.only_field()
    occasions: tuple[str, ...] = field(
        WordList(),
        T("Times of the occasions"),
        T("A date, or a number of periods, for each occasion. Empty: from the headings, or one period apart."),
        [],
    )
    survival: str = field(
        Choice(_AUTO | VARYING),
        T("Survival"),
        T("Whether mortality changes between occasions. With tag returns, M is always constant."),
        "auto",
    )
    detection: str = field(
        Choice(_AUTO | {key: VARYING[key] for key in ("constant", "by_occasion")}),
        T("Detection"),
        T("The chance that a marked animal in the area is found on an occasion."),
        "auto",
    )
    dead_found: str = field(
        Choice(_AUTO | DEAD),
        T("The dead are found"),
        T("For telemetry: whether a death that one search misses can be found by a later one."),
        "auto",
    )
    marking_loss: str = field(
        Choice(_AUTO | {"none": T("None"), "estimated": T("Estimated")}),
        T("Loss on marking"),
        T("Animals that die or leave just after they are marked. The fit chooses it only if it chooses survival too."),
        "auto",
    )
    tag_returns: Any = field(
        _LinkedReturns("tag_returns"),
        T("Join tag returns"),
        T("A tag return analysis of the same stock at the same time. The two then share M and F."),
        None,
    )


def _options(p: Recapture, seen: Sightings) -> DesignOptions:
    def switches(choice: str, yes: str) -> tuple[bool, ...]:
        return (False, True) if choice == "auto" else (choice == yes,)

    # Without deaths found there is only Z to vary, and tag returns have one M.
    same = (
        {"by_occasion": "f_by_occasion"} if p.tag_returns else {} if seen.deaths else {"f_by_occasion": "by_occasion"}
    )
    survival = [same.get(each, each) for each in (VARYING if p.survival == "auto" else [p.survival])]
    marking = "none" if p.marking_loss == "auto" != p.survival else p.marking_loss
    return DesignOptions(
        list(dict.fromkeys(survival)),
        switches(p.detection, "by_occasion"),
        switches(p.dead_found, "later") if seen.deaths else (False,),
        switches(marking, "estimated"),
        ExportedReturns(p.tag_returns, p.days) if p.tag_returns else None,
    )


def run(p: Recapture, context: Context) -> Result:
    table, result = HistoryTable.of(table_columns.as_picked(p, p.data), p.data.chosen, p.history, p.count), Result()
    seen = table.sightings(table.times(p.period, p.occasions))
    if not seen.resightings:
        raise InputError(T("No marked animal was seen alive again, so there is nothing to estimate from."), "data")
    options, labels = _options(p, seen), list(p.occasions) or table.labels
    ranking = rank_models(seen, options, context.progress)
    history_results.add_estimates(result, p, ranking)
    result.put("animals", T("Animals marked"), round(float(seen.counts[0].sum())))
    history_results.add_models(result, ranking)
    history_results.add_fit(result, ranking.best, labels)
    history_results.add_occasions(result, p, ranking.best, labels)
    history_warnings.warn_of_estimates(result, p, ranking)
    history_warnings.warn_of_occasions(result, p, ranking.best, labels)
    if options.returns:
        history_warnings.warn_of_disagreement(result, agreement(ranking.best, options.returns, context.progress))
    table.explain(result)
    result.verdict = verdict.of_histories(result, deaths_found=bool(seen.deaths))
    return result


_TEMPLATE = (
    (T("History"), T("Count")),
    *(("1111", 37), ("1110", 21), ("1101", 9), ("1100", 29), ("1011", 10), ("1010", 5), ("1001", 2), ("1000", 39)),
    *(("111D", 5), ("11D0", 8), ("1D00", 12), ("0111", 24), ("0110", 13), ("0101", 6), ("0100", 18), ("01D0", 5)),
)


def _suits(table: Records) -> bool:
    with suppress(InputError):
        histories = HistoryTable.of(table, table.chosen, "", "")
        return not (histories.wide and table.having("released"))
    return bool(table.having("codes"))


ANALYSIS = Analysis(
    Recapture,
    run,
    methods.RECAPTURE,
    template=_TEMPLATE,
    suits=_suits,
    title=T("Capture histories and telemetry"),
    family=topics.TAGS,
    about=T("When each animal was seen → survival, or F and M"),
    help="recapture",
    question=topics.OF_MORTALITY,
    essentials="data period survival detection",
    estimates_rates=True,
    next_steps=(USE_ESTIMATE,),
    layout=Layout(of_a_variant=("agreement",)),
)
