"""Small tables, such as catches by period: their cells, the roles of their columns, and their rows in time."""

from shrimpgui.tables.records.table import Records

__all__ = ["Records"]
