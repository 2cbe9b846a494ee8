"""Workbooks that mirror the exercises of the source texts."""
