import numpy as np
import pytest

from xlfatigue.numerics.products import product


@pytest.mark.parametrize(
    "shape", [(0, 6, 9), (3, 6, 9), (481, 5, 360), (1, 6, 50_001), (50_001, 6, 1), (17, 6, 5000)]
)
@pytest.mark.parametrize("order", "CF")
def test_the_pieces_make_the_whole_product(shape, order):
    rng = np.random.default_rng(0)
    left, right = (
        rng.integers(-99, 99, size).astype(float, order) for size in (shape[:2], shape[1:])
    )
    assert np.array_equal(product(left, right), left @ right)
