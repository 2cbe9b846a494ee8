"""The template ``equivalent-stress``, whose sheets ``workbook.py`` puts together."""
