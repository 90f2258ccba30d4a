"""The linear dispersion relation, and what follows from it alone."""

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Array, Values, common_shape, numbers
from wavelab._constants import GRAVITY

# Beyond this kh, tanh(kh) is 1 to double precision: the water is deep.
_DEEP = 20.0
_BLOCK = 16_384


def _solve_kh(y: Values) -> Values:
    """Solve x tanh(x) = y for 0 < y <= _DEEP."""
    # The first guess has both limits right and errs by under 2%. Each Newton step squares
    # the error, so three steps reach rounding level.
    x = y * (1 + y * np.exp(-1.1 - 2 * y)) / np.sqrt(np.tanh(y))
    for _ in range(3):
        t = np.tanh(x)
        x -= (x * t - y) / (t + x * (1 - t * t))
    return x


def _in_still_water(omega: Array, depth: Array) -> Values:
    if not omega.ndim and not depth.ndim:
        deep_k = float(omega) * float(omega) / GRAVITY
        one = min(max(deep_k * min(float(depth), 1e150), 1e-300), _DEEP)
        return deep_k * (_solve_kh(one) / one)
    # Blocks that fit the processor's cache make long arrays several times faster.
    with np.nditer(
        [omega, depth, None],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_flags=[["readonly"], ["readonly"], ["writeonly", "allocate"]],
        buffersize=_BLOCK,
    ) as blocks:
        for w, h, k in blocks:
            deep = w * w / GRAVITY
            y = np.clip(deep * np.minimum(h, 1e150), 1e-300, _DEEP)
            k[...] = deep * (_solve_kh(y) / y)
        return blocks.operands[2]


def _on_current(still: Array, omega: Array, depth: Array, current: Array) -> Values:
    """Solve σ(k) + k U = ω, starting from the wavenumber in `still` water."""
    still, omega, depth, current = np.broadcast_arrays(still, omega, depth, current)
    k = np.where(omega > 0, still, 1.0)
    # The left side is concave, so Newton's method never passes the root from below. If it passes
    # the top of the curve, there is no root.
    for _ in range(100):
        kh = np.minimum(k * depth, 2 * _DEEP)
        sigma = np.sqrt(GRAVITY * k * np.tanh(kh))
        slope = np.where(omega > 0, sigma / k * (0.5 + kh / np.sinh(2 * kh)) + current, np.inf)
        if (slope <= 0).any():
            first = np.argmax(slope <= 0)
            raise ValueError(
                f"current must let the wave pass, got {current.flat[first]:g} m/s, which blocks a "
                f"period of {2 * np.pi / omega.flat[first]:.4g} s in a depth of "
                f"{depth.flat[first]:g} m"
            )
        step = (sigma + k * current - omega) / slope
        k = k - step
        if (np.abs(step) <= 1e-14 * k).all():
            break
    return np.where(omega > 0, k, 0.0)[()]


def wavenumber(omega: ArrayLike, depth: ArrayLike, current: ArrayLike = 0.0) -> Values:
    """Solve (ω − k U)² = g k tanh(k h) for the wavenumber k.

    Parameters
    ----------
    omega : array_like
        Angular frequency (rad/s) as a fixed observer sees it, zero or more.
    depth : array_like
        Water depth (m); ``np.inf`` for deep water.
    current : array_like
        A uniform current U (m/s), positive with the waves. Against them, the root is the longer
        of two, whose energy still advances. A current that blocks the wave is an error.

    Returns
    -------
    float or ndarray
        Wavenumber (rad/m). The relative residual of the relation is under 1e-13.
    """
    common_shape(omega=omega, depth=depth, current=current)
    omega = numbers("omega", omega, at_least=0)
    depth = numbers("depth", depth, above=0, infinite=True)
    current = numbers("current", current)
    still = _in_still_water(omega, depth)
    return _on_current(still, omega, depth, current) if current.ndim or current else still


def _omega(period: ArrayLike, depth: ArrayLike) -> Array:
    common_shape(period=period, depth=depth)
    return 2 * np.pi / numbers("period", period, above=0)


def wavelength(period: ArrayLike, depth: ArrayLike) -> Values:
    """Length (m) of a linear wave of `period` (s) in water of `depth` (m)."""
    return 2 * np.pi / wavenumber(_omega(period, depth), depth)


def phase_speed(period: ArrayLike, depth: ArrayLike) -> Values:
    """Speed (m/s) of the crests of a linear wave of `period` (s) in water of `depth` (m)."""
    omega = _omega(period, depth)
    return omega / wavenumber(omega, depth)


def group_speed(period: ArrayLike, depth: ArrayLike) -> Values:
    """Speed (m/s) at which a linear wave of `period` (s) carries energy in `depth` (m)."""
    omega = _omega(period, depth)
    k = wavenumber(omega, depth)
    kh = np.minimum(k * np.asarray(depth, dtype=float), 2 * _DEEP)
    return omega / k * (0.5 + kh / np.sinh(2 * kh))


def depth_profiles(k: ArrayLike, z: ArrayLike, depth: float) -> tuple[Values, Values]:
    """Return cosh k(z+h) / cosh kh and sinh k(z+h) / cosh kh, without overflow at any kh.

    Parameters
    ----------
    k : array_like
        Wavenumber (rad/m), greater than zero.
    z : array_like
        Level (m), up from still water and not below the bed.
    depth : float
        Water depth h (m); ``np.inf`` for deep water.
    """
    common_shape(k=k, z=z)
    h = numbers("depth", depth, above=0, infinite=True)
    k = numbers("k", k, above=0)
    z = numbers("z", z, at_least=-depth)
    decay = np.exp(k * z) / (1 + np.exp(-2 * k * h))
    reflected = np.expm1(-2 * k * (z + h))
    return decay * (2 + reflected), -decay * reflected
