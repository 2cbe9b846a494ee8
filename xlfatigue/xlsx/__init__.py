"""The xlsx format: addresses, formula syntax, the workbook model, and reading and patching."""
