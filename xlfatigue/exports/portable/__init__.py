"""A copy of a workbook in which our functions are named LAMBDAs."""

from xlfatigue.exports.portable.export import Portable, make_portable

__all__ = ["Portable", "make_portable"]
