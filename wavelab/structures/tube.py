"""Bending of a circular tube."""

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Values, common_shape, numbers, warn_range


def _check_thin(ratio: Values) -> None:
    if (worst := np.max(ratio, initial=0)) > 0.1:
        warn_range(
            f"the wall is {worst:.2g} of the radius, and above 0.1 the thin-wall formula "
            "overstates the strength by more than 16%: use thin_wall=False"
        )


def second_moment(radius: ArrayLike, thickness: ArrayLike, *, thin_wall: bool = False) -> Values:
    """Second moment of area (m⁴) of a tube about a diameter.

    Parameters
    ----------
    radius : array_like
        Outer radius r (m).
    thickness : array_like
        Wall thickness e (m), at most the radius.
    thin_wall : bool
        Use π e r³, which puts all the steel at the outer radius and so overstates the strength.
    """
    common_shape(radius=radius, thickness=thickness)
    radius = numbers("radius", radius, above=0)
    thickness = numbers("thickness", thickness, above=0)
    ratio = numbers("thickness / radius", thickness / radius, at_most=1)
    if thin_wall:
        _check_thin(ratio)
    return np.pi * radius**4 * (ratio if thin_wall else (1 - (1 - ratio) ** 4) / 4)


def bending_stress(
    moment: ArrayLike, *, radius: ArrayLike, thickness: ArrayLike, thin_wall: bool = False
) -> Values:
    """Largest stress (Pa) in a tube under a bending `moment` (N m); see `second_moment`."""
    common_shape(moment=moment, radius=radius, thickness=thickness)
    inertia = second_moment(radius, thickness, thin_wall=thin_wall)
    return np.abs(numbers("moment", moment)) * np.asarray(radius) / inertia


def wall_thickness(
    moment: ArrayLike, *, radius: ArrayLike, allowable_stress: ArrayLike, thin_wall: bool = False
) -> Values:
    """Least wall (m) that keeps `bending_stress` within `allowable_stress` (Pa).

    Only bending is considered: no axial load, buckling, fatigue or corrosion.
    """
    common_shape(moment=moment, radius=radius, allowable_stress=allowable_stress)
    radius = numbers("radius", radius, above=0)
    allowable_stress = numbers("allowable_stress", allowable_stress, above=0)
    size, solid = np.broadcast_arrays(
        np.abs(numbers("moment", moment)), allowable_stress * np.pi * radius**3 / 4
    )
    used = size / solid
    if np.any(used > 1):
        worst = used.argmax()
        raise ValueError(
            f"moment must be at most {solid.flat[worst]:.4g} N m, which a solid bar of this radius "
            f"carries at the allowable stress, got {size.flat[worst]:.4g}: increase the radius, "
            "or check that allowable_stress is in Pa"
        )
    if thin_wall:
        _check_thin(used / 4)
    return radius * (used / 4 if thin_wall else 1 - (1 - used) ** 0.25)
