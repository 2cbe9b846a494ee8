"""The pieces that every generated workbook is laid out with."""

from xlfatigue.templates.layout.charts import Axis, Chart, Series
from xlfatigue.templates.layout.content import Verbatim
from xlfatigue.templates.layout.page import Page, hidden_page
from xlfatigue.templates.layout.pasting import paste_sheet
from xlfatigue.templates.layout.saving import new_workbook, with_values
from xlfatigue.templates.layout.signed import Demand, SignedPage
from xlfatigue.templates.layout.tables import Column, Table

__all__ = [
    "Axis",
    "Chart",
    "Column",
    "Demand",
    "Page",
    "Series",
    "SignedPage",
    "Table",
    "Verbatim",
    "hidden_page",
    "new_workbook",
    "paste_sheet",
    "with_values",
]
