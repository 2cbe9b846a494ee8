"""The template ``mean-stress``, whose sheets ``workbook.py`` puts together."""
