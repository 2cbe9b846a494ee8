"""The product of two matrices, in pieces that numpy's linear algebra does not share among threads.

A search makes hundreds of thin products. Threads gain nothing on those, and where the other cores
are busy each product waits for them, which can make a search twenty times as slow.
"""

import numpy as np

from xlfatigue.spec import Array

#: OpenBLAS keeps this many multiplications on the calling thread.
_ON_ONE_THREAD = 2**18


def product(left: Array, right: Array) -> Array:
    """``left @ right``, for two matrices with a short side in common."""
    (height, depth), width = left.shape, right.shape[1]
    if height * depth * width <= _ON_ONE_THREAD:
        return left @ right
    result = np.empty((height, width))
    across = min(width, max(_ON_ONE_THREAD // (depth * min(height, 16)), 1))
    down = max(_ON_ONE_THREAD // (depth * across), 1)
    for top in range(0, height, down):
        for start in range(0, width, across):
            rows, columns = slice(top, top + down), slice(start, start + across)
            np.matmul(left[rows], right[:, columns], out=result[rows, columns])
    return result
