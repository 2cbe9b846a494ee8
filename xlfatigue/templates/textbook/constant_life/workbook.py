"""Every mean-stress criterion on one diagram, and the Smith and master diagrams."""

from openpyxl import Workbook

from xlfatigue.core.common.sources import CHAPTER_11
from xlfatigue.templates.textbook._lessons import course
from xlfatigue.templates.textbook.constant_life import criteria, diagrams


def fill(workbook: Workbook) -> None:
    """Add the sheets."""
    with course(workbook, CHAPTER_11) as book:
        first = criteria.all_criteria(book)
        diagrams.smith(book, first)
        diagrams.master(book, first)
