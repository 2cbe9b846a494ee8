"""The audit workbook: writing one, and checking it again. ``docs/audit.md`` gives its format."""
