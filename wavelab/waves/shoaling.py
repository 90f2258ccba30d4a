"""What a sloping bed does to a linear wave: shoaling, refraction and breaking."""

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Values, common_shape, numbers
from wavelab.waves._limits import miche_height
from wavelab.waves.dispersion import group_speed, phase_speed, wavelength


def shoaling_coefficient(period: ArrayLike, depth: ArrayLike) -> Values:
    """Height in `depth` (m) over height in deep water, for a wave that meets the shore head on.

    The energy flux of the wave of `period` (s) is conserved: no friction and no breaking.
    """
    return np.sqrt(group_speed(period, np.inf) / group_speed(period, depth))


def _deep_angle(angle: ArrayLike) -> Values:
    return numbers("angle", angle, above=-np.pi / 2, below=np.pi / 2)


def refracted_angle(period: ArrayLike, depth: ArrayLike, angle: ArrayLike) -> Values:
    """Direction (rad) in `depth` (m) of a wave of `period` (s), by Snell's law.

    `angle` (rad) is the direction in deep water. Both are measured from the normal to the
    depth contours, which are straight and parallel.
    """
    common_shape(period=period, depth=depth, angle=angle)
    slowing = phase_speed(period, depth) / phase_speed(period, np.inf)
    return np.arcsin(slowing * np.sin(_deep_angle(angle)))


def refraction_coefficient(period: ArrayLike, depth: ArrayLike, angle: ArrayLike) -> Values:
    """The factor on wave height from the spreading of rays; arguments as in `refracted_angle`."""
    return np.sqrt(np.cos(_deep_angle(angle)) / np.cos(refracted_angle(period, depth, angle)))


def breaking_height(period: ArrayLike, depth: ArrayLike) -> Values:
    """Miche's limit H = 0.142 L tanh(kh) (m), with the linear length L.

    `period` is in s and `depth` in m.
    """
    return miche_height(wavelength(period, depth), np.asarray(depth, dtype=float))
