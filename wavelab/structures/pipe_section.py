"""The weight and stiffness of an empty, uncoated pipe."""

from dataclasses import KW_ONLY, dataclass

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Values, common_shape, numbers, set_number, warn_range
from wavelab._constants import GRAVITY, SEAWATER_DENSITY
from wavelab.structures.tube import second_moment
from wavelab.waves._limits import mass_density

_STEEL_DENSITY = 7850.0  # kg/m³


@dataclass(frozen=True)
class PipeSection:
    """The cross-section of an empty, uncoated pipe.

    Parameters
    ----------
    diameter, thickness : float
        Outer diameter and wall thickness (m).
    steel_density, density : float
        Density (kg/m³) of the wall and of the water.
    youngs_modulus : float
        Young's modulus of the wall (Pa).
    """

    diameter: float
    thickness: float
    _: KW_ONLY
    steel_density: float = _STEEL_DENSITY
    density: float = SEAWATER_DENSITY
    youngs_modulus: float = 2.06e11

    def __post_init__(self) -> None:
        for name in ("diameter", "steel_density", "density", "youngs_modulus"):
            set_number(self, name, above=0)
        set_number(self, "thickness", above=0, at_most=self.diameter / 2)
        mass_density("steel_density", self.steel_density)
        mass_density("density", self.density)
        if self.youngs_modulus < 1e7:
            warn_range(f"youngs_modulus is in Pa, got {self.youngs_modulus:g}: convert MPa or GPa")

    @property
    def steel_area(self) -> float:
        """Area of the wall (m²)."""
        return np.pi * self.thickness * (self.diameter - self.thickness)

    @property
    def outer_area(self) -> float:
        """Area within the outer diameter (m²)."""
        return np.pi * self.diameter**2 / 4

    @property
    def weight_in_air(self) -> float:
        """Weight of a metre (N/m)."""
        return self.steel_density * GRAVITY * self.steel_area

    @property
    def weight_in_water(self) -> float:
        """Weight of a metre less its buoyancy (N/m); negative if the pipe floats."""
        return self.weight_in_air - self.density * GRAVITY * self.outer_area

    @property
    def bending_stiffness(self) -> float:
        """EI (N m²)."""
        return self.youngs_modulus * float(second_moment(self.diameter / 2, self.thickness))


def pipe_diameter(
    weight_ratio: ArrayLike,
    thickness: ArrayLike,
    *,
    steel_density: ArrayLike = _STEEL_DENSITY,
    density: ArrayLike = SEAWATER_DENSITY,
) -> Values:
    """Outer diameter (m) of the empty pipe whose weights in air and water have this ratio.

    `thickness` is the wall's (m), and the densities are as in `PipeSection`.
    """
    common_shape(
        weight_ratio=weight_ratio, thickness=thickness, steel_density=steel_density, density=density
    )
    density = numbers("density", density, above=0, empty=False)
    relative = numbers("steel_density", steel_density, above=0, empty=False) / density
    relative = numbers("steel_density / density", relative, above=1)
    # A solid bar has the least ratio that the material allows.
    ratio = numbers("weight_ratio", weight_ratio, at_least=np.max(relative / (relative - 1)))
    steel_share = np.minimum(ratio / (ratio - 1) / relative, 1)
    return 2 * numbers("thickness", thickness, above=0) / (1 - np.sqrt(1 - steel_share))
