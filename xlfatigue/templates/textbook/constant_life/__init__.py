"""The template ``constant-life``, whose sheets ``workbook.py`` puts together."""
