"""A table's warnings come from the table that its call gave."""

from unittest import mock

from xlfatigue.core import FUNCTIONS
from xlfatigue.engine.recalculation import recalculate
from xlfatigue.engine.warnings import cell_warnings
from xlfatigue.xlsx.model import Book, Formula, Sheet


def test_a_table_is_not_worked_out_again_for_its_warnings():
    function, formula = FUNCTIONS["BASQUIN_FIT"], "BASQUIN_FIT({400;390;380},{1E4;9E5;2E4})"
    with mock.patch.object(function, "body", wraps=function.body) as body:
        outcome = recalculate(Book([Sheet("S", {}, {(1, 1): Formula(formula)})]))
        warnings = cell_warnings(outcome)
        assert warnings
        assert body.call_count == 1
        outcome.calls = [record._replace(table=None) for record in outcome.calls]
        assert (cell_warnings(outcome), body.call_count) == (warnings, 2)
