"""Laws for the height of a crest above the mean level, in one sea state."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from wavelab._checks import common_shape, flag, numbers, warn_range
from wavelab._constants import GRAVITY
from wavelab.waves.dispersion import wavenumber

_STEEPEST = 0.1  # 2π Hs / (g Tm01²); a sea breaks heavily before this
_URSELL_LIMIT = 1.0  # Hs / (k² h³)


def rayleigh_crests(hs: ArrayLike) -> Any:
    """Rayleigh's law for a linear sea, P(crest > c) = exp[−8 (c/Hs)²].

    `hs` (m) is four standard deviations of the surface. Returns a frozen SciPy distribution.
    """
    return stats.weibull_min(2, scale=numbers("hs", hs, above=0) / 8**0.5)


def forristall_crests(
    hs: ArrayLike, tm01: ArrayLike, depth: ArrayLike, *, short_crested: bool = False
) -> Any:
    """Forristall's fit to second-order seas, P(crest > c) = exp[−(c / α Hs)^β].

    Parameters
    ----------
    hs : array_like
        Four standard deviations of the surface (m).
    tm01 : array_like
        Mean period m0/m1 (s).
    depth : array_like
        Water depth (m); ``np.inf`` for deep water.
    short_crested : bool
        Use the fit to directionally spread seas, not that to long-crested ones.

    Returns
    -------
    frozen SciPy distribution
        Use its ``sf`` (probability of exceedance), ``isf``, ``pdf`` and ``mean``.

    Warns
    -----
    RangeWarning
        If the steepness 2π Hs/(g Tm01²) is above 0.1, or Hs/(k² h³) is above 1.

    Examples
    --------
    >>> print(f"{forristall_crests(hs=12, tm01=12, depth=70).isf(1e-3):.1f}")
    12.5
    """
    common_shape(hs=hs, tm01=tm01, depth=depth)
    hs = numbers("hs", hs, above=0, empty=False)
    omega = 2 * np.pi / numbers("tm01", tm01, above=0, empty=False)
    depth = numbers("depth", depth, above=0, infinite=True, empty=False)
    steepness = hs * omega**2 / (2 * np.pi * GRAVITY)
    ursell = hs / (wavenumber(omega, depth) ** 2 * depth**3)
    if flag("short_crested", short_crested):
        alpha = 0.3536 + 0.2568 * steepness + 0.0800 * ursell
        beta = 2 - 1.7912 * steepness - 0.5302 * ursell + 0.2824 * ursell**2
    else:
        alpha = 0.3536 + 0.2892 * steepness + 0.1060 * ursell
        beta = 2 - 2.1597 * steepness + 0.0968 * ursell**2
    if np.max(steepness) > _STEEPEST:
        if np.min(beta) <= 0.5:
            raise ValueError(
                f"hs and tm01 must give a steepness under 0.1, got {np.max(steepness):.3g}"
            )
        warn_range(
            f"the steepness 2π Hs/(g Tm01²) is {np.max(steepness):.3g}, above {_STEEPEST:g}: "
            "such a sea breaks, so check hs and tm01"
        )
    elif np.max(ursell) > _URSELL_LIMIT:
        warn_range(
            f"Hs/(k² h³) is {np.max(ursell):.3g}, above {_URSELL_LIMIT:g}: the water is too "
            "shallow for a second-order law, so take the crest of a StreamFunctionWave"
        )
    return stats.weibull_min(beta, scale=alpha * hs)
