"""The template ``shaft-design``, whose sheets ``workbook.py`` puts together."""
