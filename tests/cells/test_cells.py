"""The rules for cells, which all hosts share."""

import pytest

from tests.support.sheets import call
from xlfatigue.cells import CellError

VALUE, NUM, NA, DIV = map(CellError, ["#VALUE!", "#NUM!", "#N/A", "#DIV/0!"])
TORSION = pytest.approx(100)


@pytest.mark.parametrize(
    ("text", "number"),
    [("12.5", 12.5), ("12,5", 12.5), (" 1e3 ", 1000), ("−40", 40), ("0,125", 0.125), (".5", 0.5)]
    + [("1,234.5", 1234.5), ("1.234,5", 1234.5), ("1\u00a0234", 1234), ("1234.567", 1234.567)],
)
def test_a_number_as_text(text, number):
    assert call("VONMISES_EQ", text) == number


@pytest.mark.parametrize(
    "cell",
    [
        None,
        "",
        " ",
        True,
        False,
        "1,234",
        "-1.234",
        "12 MPa",
        "nan",
        "inf",
        "1_0",
        "1,2,3",
        "5%",
        ".",
    ],
)
def test_what_is_no_number(cell):
    assert call("VONMISES_EQ", cell) == VALUE


def test_a_blank_optional_argument_is_its_default():
    default = call("NEUBER_KE", 2.4, 10000, 2350)
    assert call("NEUBER_KE", 2.4, 10000, 2350, None, "") == default
    assert call("NEUBER_KE", 2.4, 10000, 2350, [[None, 0]]) == [[default, NUM]]


def test_options():
    options = [[" Ex tend", "FLAT", None, "flot", 0, True]]
    assert call("GOODMAN_SF", 200, -300, 250, 600, options) == [
        [pytest.approx(10 / 3), 1.25, 1.25, VALUE, VALUE, VALUE]
    ]


def test_an_error_passes_through_before_any_other_fault():
    assert call("GOODMAN_SF", "abc", -1e9, DIV, NA) == DIV
    assert call("PRISMATIC_TAU", [["x"], [DIV]]) == DIV


def test_the_infinite_mark():
    assert call("BASQUIN_LIFE", 1e-30, 2090, -0.122) == 1e99
    assert call("NEUBER_KE", 2, 1e99, 2350) == 2
    assert call("GOODMAN_SF", 100, 100, 1e99, 1e99) == NUM


def test_an_overflow_is_an_error():
    assert call("NEUBER_KE", 2, [[1e-300, 1e80]], 1e80, -0.01, -1.9) == [[NUM, 2 * 2**0.5]]


def test_ranges_broadcast_and_a_bad_element_spoils_only_itself():
    results = call("GOODMAN_SF", [[100], [-1], [None], [DIV]], [[0, -601, 300]], 200, 600)
    assert results == [[2, NUM, 1], [NUM] * 3, [VALUE] * 3, [DIV] * 3]
    assert results[0][1].reason.startswith("mean is -601; it must be at least -600")


def test_ranges_of_different_sizes_are_padded():
    assert call("GOODMAN_SF", [[100], [50], [25]], [[0], [0]], 200, 600) == [[2], [4], [NA]]


def test_too_many_arguments():
    assert call("GOODMAN_SF", 100, 0, 200, 600, "flat", 1) == VALUE


def test_a_table_of_stress_states():
    assert call("VONMISES_EQ", [[5, 0, 0, 0, 0, 0], [5, None, 0, 0, 0, 0]]) == [[5], [VALUE]]
    assert call("VONMISES_EQ", [["t", "SYY", "S11"], [0, 7, 7], [1, 0, 3]]) == [[7], [3]]
    assert call("VONMISES_EQ", [["oops"], [-3]]) == [[VALUE], [3]]
    assert call("VONMISES_EQ", [[1, 2, 3]]) == VALUE
    assert call("VONMISES_EQ", [[1, 2, 3]], 0) == [[1, 2, 3]]


@pytest.mark.parametrize("heading", ["txy", "S12", "τxy [MPa]", "Tau_XY (MPa)", "σ23", "SXZ"])
def test_headings(heading):
    rows = [["Time [s]", heading, "σx"], ["a", 100, 0], [None] * 3, ["b", "-100", 0], [None] * 3]
    assert call("PRISMATIC_TAU", rows) == TORSION


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([["sx", "S11"], [1, 2]], "two columns for sx"),
        ([["sx [MPa]", "txy [ksi]"], [1, 2]], "mixes units"),
        ([["sx", None], [1, 2]], "heading blank"),
        ([["S1", "S2"], [1, 2]], "heading"),
        ([["time"], [1]], "no column of stress"),
        ([["sx", "txy"]], "no rows"),
        ([[1, 2], [3, None]], "blank in row 2"),
        ([[1, 2], [3, "x"]], '"x" in row 2'),
        ([[1], [None], [3]], "blank in row 2, between samples"),
        ([["sx"], [1], [None], [3]], "blank in row 3, between samples"),
        ([[round(i / 30, 3), (-1) ** i] for i in range(5)], "like time"),
        ([[None], [None]], "blank"),
    ],
)
def test_a_doubtful_history_is_refused(rows, reason):
    result = call("PRISMATIC_TAU", rows)
    assert result == VALUE
    assert reason in result.reason


def test_blanks_round_a_single_column_are_skipped():
    assert call("PRISMATIC_TAU", [[None], [100 * 3**0.5], [-100 * 3**0.5], [None]]) == TORSION


def test_a_range_of_options_beside_a_history():
    assert call("PRISMATIC_TAU", [[0, 100], [0, -100]], [["path", "x"]]) == [[TORSION, VALUE]]


def test_explain_gives_the_same_reason_as_the_error():
    reason = call("GOODMAN_SF", 100, 150, 600, 200).reason
    assert call("FATIGUE_EXPLAIN", "goodman_sf", 100, 150, 600, 200) == f"Error #NUM!: {reason}"
    assert "amplitude is the error #N/A" in call("FATIGUE_EXPLAIN", "GOODMAN_SF", NA, 1, 2, 3)
    assert call("FATIGUE_EXPLAIN", "GOODMAN", 1).reason.endswith("such as GOODMAN_SF")


def test_a_long_column_beside_a_long_row_is_refused_before_it_fills_the_memory():
    result = call("GOODMAN_SF", [[100]] * 3000, [[0] * 3000], 200, 600)
    assert result.code == "#NUM!"
    assert "3,000 by 3,000" in result.reason
