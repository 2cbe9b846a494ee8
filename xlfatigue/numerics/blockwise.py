"""Running a formula on a long array in pieces that stay in the processor's cache."""

from collections.abc import Callable

import numpy as np

from xlfatigue.spec import Values


def blockwise(formula: Callable[..., Values], *operands: Values, size: int = 8192) -> Values:
    """``formula(*operands)``, for one that works element by element and raises nothing."""
    arrays = [x for x in operands if isinstance(x, np.ndarray)]
    if not arrays or max(array.size for array in arrays) <= size:
        return formula(*operands)
    result = np.empty(np.broadcast_shapes(*(array.shape for array in arrays)))
    flat = [
        (x if np.shape(x) == result.shape else np.broadcast_to(x, result.shape)).reshape(-1)
        if isinstance(x, np.ndarray) and x.ndim
        else x
        for x in operands
    ]
    for start in range(0, result.size, size):
        block = slice(start, start + size)
        pieces = (x[block] if isinstance(x, np.ndarray) and x.ndim else x for x in flat)
        result.reshape(-1)[block] = formula(*pieces)
    return result
