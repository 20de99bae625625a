"""Reporting what surveys settle: before and after."""
