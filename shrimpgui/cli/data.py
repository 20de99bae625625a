"""Running an analysis on a data file."""

from pathlib import Path
from typing import Any

from shrimpgui.analyses.core.analysis import Context
from shrimpgui.analyses.core.file_options import FileOptions
from shrimpgui.analyses.registry import analysis
from shrimpgui.errors import InputError
from shrimpgui.results.result import Result
from shrimpgui.tables.importing.caveats import LIKELY_SLIP
from shrimpgui.tables.importing.sources import open_source, understand


def compute_on_file(name: str, path: Path, given: dict[str, Any]) -> Result:
    """The parameters of the data set itself, such as its filters, come under "data"."""
    kind = analysis(name).data
    options = FileOptions.read({key: given.pop(key) for key in FileOptions.specs() if key in given})
    understood = understand(open_source(path, options.encoding, options.separator), kind, options.reading())
    context = Context(data=understood.settled())
    notices = [*understood.notices, *(LIKELY_SLIP.worded(slip.text)() for slip in understood.slips)]
    if name == kind:
        result = analysis(name).compute(given, context)
    else:
        try:
            data_set = analysis(kind).compute(given.get("data", {}), context)
        except InputError as error:
            problems = {f"data.{path}".rstrip("."): text for path, text in error.problems.items()}
            raise InputError(error.text, next(iter(problems)), problems) from None
        result = analysis(name).compute(given | {"data": data_set.exports[kind]}, Context())
        result.warnings += data_set.warnings
    told = {notice.code for notice in notices}
    result.warnings = notices + [notice for notice in result.warnings if notice.code not in told]
    return result
