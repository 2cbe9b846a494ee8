"""The template ``fatigue-basics``, whose sheets ``workbook.py`` puts together."""
