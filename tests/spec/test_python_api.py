import pickle

import numpy as np
import pytest

import xlfatigue as xf


def test_scalars_give_a_float_and_arrays_an_array():
    assert type(xf.goodman_sf(100, np.float32(150), 200, ultimate=600)) is float
    assert xf.goodman_sf([[100], [50]], [0, 300], 200, 600).tolist() == [[2, 1], [4, 4 / 3]]
    assert xf.goodman_sf(0, 0, 200, 600) == np.inf
    assert xf.goodman_sf([], 0, 200, 600).shape == (0,)


def test_an_error_names_the_argument_its_value_its_position_and_what_is_allowed():
    with pytest.raises(
        ValueError, match=r"amplitude is -5 at index \[2\]; .* at least 0"
    ) as caught:
        xf.goodman_sf([1, 2, -5], 0, 200, 600)
    assert isinstance(caught.value, xf.FatigueError)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize(
    "bad",
    [np.nan, np.inf, "12", True, None, 1j, [1, True], [1, None], [[1], [1, 2]], 10**400, {1: 2}]
    + [np.ma.array([1.0, 2.0], mask=[0, 1]), np.array([True]), np.datetime64("2020")],
    ids=lambda bad: repr(bad)[:20],
)
def test_what_is_no_number_is_refused(bad):
    with pytest.raises(xf.FatigueError, match="amplitude"):
        xf.goodman_sf(bad, 0, 200, 600)


def test_shapes_that_do_not_broadcast():
    with pytest.raises(xf.FatigueError, match=r"amplitude \(2,\), mean \(3,\)"):
        xf.goodman_sf([1, 2], [1, 2, 3], 200, 600)


def test_a_table_of_tensors():
    assert xf.vonmises_eq([[100, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 10]]) == pytest.approx(
        [100, 300**0.5]
    )
    assert xf.vonmises_eq({"txy": [80], "sx": [120]}) == pytest.approx([183.3030278])
    for ambiguous in ([1, 2, 3, 4, 5, 6], [[1, 2, 3]]):
        with pytest.raises(xf.FatigueError):
            xf.vonmises_eq(ambiguous)


@pytest.mark.parametrize(
    "history",
    [
        [[0, 100], [0, -100]],
        {"time": [0, 1], "τxy": [100, -100]},
        [["S12", "S11"], [100, 0], [-100, 0]],
        np.array([(100,), (-100,)], dtype=[("tyz", float)]),
    ],
)
def test_forms_of_a_history(history):
    assert xf.prismatic_tau(history) == pytest.approx(100)


def test_explain():
    assert xf.fatigue_explain("basquin_life", 588, 2090, b=-0.122).endswith("= 32696.4")
    texts = xf.fatigue_explain("GOODMAN_SF", [900, -1], 0, 200, 600)
    assert texts[0].startswith("Warning: the peak stress, 900,")
    assert texts[1].startswith("Error #NUM!: amplitude is -1")


@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf, 1e90, -1e95, 1e200])
def test_one_bad_value_in_a_long_array_is_found(bad):
    values = np.ones(5000)
    values[4321] = bad
    for call in (lambda: xf.vonmises_eq(1, values), lambda: xf.basquin_life(values, 2000, -0.1)):
        with pytest.raises(xf.FatigueError, match=r"index \[4321\]"):
            call()
