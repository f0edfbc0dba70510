"""The source of a kernel that draws what `Generator(SFC64).standard_normal` draws, bit for bit.

The methods are Doty-Humphrey's Small Fast Chaotic generator and Marsaglia and Tsang's ziggurat.
It is faster than numpy because the generator stays in registers and the sign takes no branch.
"""

import math
from typing import Any

import numpy as np

SIGNATURE = (
    "void(uint64[::1], float64[:, ::1], int64, int64, float64[::1], float64[::1],"
    " int64[::1], float64[::1], float64[::1])"
)


def kernel(
    state: Any,
    out: Any,
    start: Any,
    stop: Any,
    means: Any,
    stds: Any,
    cores: Any,
    widths: Any,
    heights: Any,
) -> None:
    """Fill some columns of `out` row by row, each with its mean and std, and advance `state`.

    The second half of `widths` is the first, negated.
    """
    tail, inverse_tail = 3.6541528853610088, 0.27366123732975828

    def step(s: Any) -> Any:
        a, b, c, counter = s
        word = a + b + counter
        turned = (c << np.uint64(24)) | (c >> np.uint64(40))
        after = b ^ (b >> np.uint64(11)), c + (c << np.uint64(3)), turned + word
        return word, (after[0], after[1], after[2], counter + np.uint64(1))

    def uniform(word: Any) -> Any:
        return np.int64(word >> np.uint64(11)) * 2.0**-53

    s = state[0], state[1], state[2], state[3]
    for number in range(len(out)):
        row, mean, std = out[number], means[number], stds[number]
        index, end, one = np.uint64(start), np.uint64(stop), np.uint64(1)
        while index < end:
            # Nearly every draw lies in the core of its layer. A loop of their own has no call.
            while index < end:
                word, s = step(s)
                layer = word & np.uint64(255)
                size = np.int64((word >> np.uint64(9)) & np.uint64(2**52 - 1))
                x = size * widths[word & np.uint64(511)]
                row[index] = x * std + mean
                if size >= cores[layer]:
                    break
                index += one
            else:
                break
            if layer == np.uint64(0):
                while True:
                    first, s = step(s)
                    second, s = step(s)
                    beyond = -inverse_tail * math.log1p(-uniform(first))
                    if -2 * math.log1p(-uniform(second)) > beyond * beyond:
                        break
                row[index] = (-(tail + beyond) if (size >> 8) & 1 else tail + beyond) * std + mean
                index += one
            else:
                word, s = step(s)
                low, high = heights[layer], heights[layer - one]
                index += np.uint64((high - low) * uniform(word) + low < math.exp(-0.5 * x * x))
    state[0], state[1], state[2], state[3] = s
