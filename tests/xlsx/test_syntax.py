"""Formulas as trees."""

from xlfatigue.xlsx.syntax import parse, unparse


def test_a_formula_reads_back_as_written():
    text = "IF( 'a b'!$A1:B$2 >1e-3,{1,\"}\";2,#N/A},T[[#All],[x]])&[1]!F(,C:C,2:$3,A1#)%"
    assert unparse(parse(text)) == text
    assert unparse(parse("$A1+B$2+C:C"), (1, 2)) == "$A2+D$2+E:E"


def test_a_web_addins_mark_is_no_part_of_the_name():
    for text in ("_xldudf_EC3_LIFE(1)", "[2]!_XLDUDF_ec3_life(1)", "_xludf._xldudf_EC3_LIFE(1)"):
        (call,) = parse(text)
        assert (call.function, call.of_addin, unparse((call,))) == ("EC3_LIFE", True, text)
