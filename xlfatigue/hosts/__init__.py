"""The add-ins through which spreadsheet programs call the functions: Excel and LibreOffice."""
