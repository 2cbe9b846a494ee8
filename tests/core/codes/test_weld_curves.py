"""The weld curves, against the tables of their codes."""

import numpy as np
import pytest

import xlfatigue as xf
from xlfatigue.core.common.data_files import rows


def test_weld_curves_pass_through_their_tabulated_points():
    for row in rows("dnv_curves"):
        assert xf.dnv_life(float(row["range_at_1e7"]), row["curve"]) == pytest.approx(1e7, rel=4e-3)
    knee = 71 * 0.4 ** (1 / 3)
    ranges = [71, knee, knee * 0.05**0.2, knee * 0.05**0.2 * 0.999]
    assert xf.ec3_life(ranges, 71) == pytest.approx([2e6, 5e6, 1e8, np.inf])
