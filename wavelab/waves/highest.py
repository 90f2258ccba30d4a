"""The highest wave that can travel without change of form."""

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Values, common_shape, numbers
from wavelab.waves.dispersion import wavelength

# The highest wave is longer than the linear wave of its period. The second row is that ratio
# and the first is the linear tanh kh. The ends are the highest solitary and deep-water waves;
# the rest extrapolates stream-function waves, as tests/waves/test_highest.py does again.
_LENGTHENING = (
    (0.000, 0.100, 0.200, 0.300, 0.400, 0.500, 0.600, 0.700, 0.800, 0.900, 0.950, 0.990, 1.000),
    (1.291, 1.265, 1.234, 1.207, 1.184, 1.165, 1.149, 1.138, 1.134, 1.140, 1.152, 1.176, 1.193),
)


def highest_wave(
    *, depth: ArrayLike, length: ArrayLike | None = None, period: ArrayLike | None = None
) -> Values:
    """Height of the highest steady wave of a given length, or of a given period.

    The limit is Fenton's (1990) rational fit in L/h to computed highest waves. It runs from
    H = 0.141 L in deep water to H = 0.833 h for a solitary wave. `breaking_height` is Miche's
    simpler estimate, which takes the linear length.

    Parameters
    ----------
    depth : array_like
        Still-water depth (m); ``np.inf`` for deep water.
    length : array_like, optional
        The wave's own length (m), not that of linear theory.
    period : array_like, optional
        Period (s) with zero Eulerian current, in place of `length`. The length is then
        estimated, which makes the height uncertain by about 1%.

    Returns
    -------
    float or ndarray
        Crest-to-trough height (m).

    Examples
    --------
    >>> round(float(highest_wave(length=100, depth=np.inf)), 1)
    14.1
    """
    depth = numbers("depth", depth, above=0, infinite=True)
    if period is not None and length is None:
        linear = wavelength(period, depth)
        length = linear * np.interp(np.tanh(2 * np.pi * depth / linear), *_LENGTHENING)
    elif period is not None or length is None:
        raise ValueError(f"give one of length and period, got {length!r} and {period!r}")
    length = numbers("length", length, above=0)
    common_shape(depth=depth, length=length)
    x = length / depth
    return (
        length
        * (0.141063 + x * (0.0095721 + x * 0.0077829))
        / (1 + x * (0.0788340 + x * (0.0317567 + x * 0.0093407)))
    )
