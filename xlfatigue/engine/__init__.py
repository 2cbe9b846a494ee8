"""Recalculating a workbook in this process, with no spreadsheet program."""
