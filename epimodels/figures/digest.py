"""A few rounded numbers for each curve, band or set of points, by which a test sees that a figure moved."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

# Well under the 1 % that must fail, and above the rounding to four digits.
TOLERANCE = 0.002
# A fit ends at a slightly different point on another processor.
TOLERANCE_OF_A_FIT = 0.05
# A value under this share of a series' largest is the solver's noise.
_NOISE = 1e-6

Digest = dict[str, Any]


def of(name: str, days: ArrayLike, values: ArrayLike, *, fitted: bool = False) -> Digest:
    """The digest of one series. Its means are over thirds, too few to give the series away."""
    x, y = np.asarray(days, float), np.asarray(values, float)
    x, y = x[np.isfinite(y)], y[np.isfinite(y)]
    numbers: dict[str, float] = {"count": len(y)}
    if len(y):
        numbers |= {"first x": x[0], "last x": x[-1], "top": y.max(), "range": np.ptp(y)}
        thirds = np.array_split(y, min(3, len(y)))
        numbers |= {f"mean {place}/{len(thirds)}": part.mean() for place, part in enumerate(thirds, 1)}
    rounded = {key: float(f"{value:z.4g}") for key, value in numbers.items()}
    return {"series": name, **rounded} | ({"fitted": True} if fitted else {})


def change(then: Digest, now: Digest) -> str:
    """The first way in which a series has moved, or nothing."""
    tolerance = TOLERANCE_OF_A_FIT if then.get("fitted") else TOLERANCE
    noise = _NOISE * max(abs(then.get("top", 0)), then.get("range", 0))
    for key in then | now:
        old, new = then.get(key), now.get(key)
        if isinstance(old, float) and isinstance(new, float):
            floor = 0 if key in ("count", "first x", "last x") else noise
            is_same = math.isclose(old, new, rel_tol=tolerance, abs_tol=floor)
        else:
            is_same = old == new
        if not is_same:
            return f"“{then['series']}”: {key} was {old} and is {new}"
    return ""
