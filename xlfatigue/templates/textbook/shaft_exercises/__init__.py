"""The template ``shaft-exercises``, whose sheets ``workbook.py`` puts together."""
