"""Copies of a workbook for people with no add-in: the audit and the portable copy."""
