"""The Office.js add-in: a static site that runs the package in Pyodide."""
