"""Formulas as trees."""

from xlfatigue.xlsx.syntax import parse, unparse


def test_a_formula_reads_back_as_written():
    text = "IF( 'a b'!$A1:B$2 >1e-3,{1,\"}\";2,#N/A},T[[#All],[x]])&[1]!F(,C:C,2:$3,A1#)%"
    assert unparse(parse(text)) == text
    assert unparse(parse("$A1+B$2+C:C"), (1, 2)) == "$A2+D$2+E:E"
