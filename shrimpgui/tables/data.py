"""Either kind of data set."""

from shrimpgui.tables.lengths import Lengths
from shrimpgui.tables.records import Records

Data = Lengths | Records


def analysis_of(data: Data) -> str:
    return "lengths" if isinstance(data, Lengths) else "table"
