"""The linear (Airy) wave."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Values, common_shape, numbers, set_number
from wavelab._constants import GRAVITY, SEAWATER_DENSITY
from wavelab.waves._limits import (
    check_height,
    mass_density,
    miche_height,
    radians,
    set_current,
    warn_ursell,
)
from wavelab.waves.dispersion import depth_profiles, group_speed, wavenumber


@dataclass(frozen=True)
class AiryWave:
    """A linear wave that travels toward +x, with a crest at x = 0, t = 0.

    Levels z run from the bed to the height of the crest. Above still water the formulas are
    extrapolated, and they do not know whether a point is in the air at that instant: compare
    z with `elevation`.

    Parameters
    ----------
    height : float
        Crest-to-trough height (m), up to Miche's breaking limit.
    period : float
        Period (s), as a fixed observer sees it.
    depth : float
        Still-water depth (m); ``np.inf`` for deep water.
    current : float
        A uniform current (m/s), positive with the wave. It is part of the velocity.

    Warns
    -----
    RangeWarning
        If the Ursell number is above 40. Below that the velocity errs by at most 35% of the
        exact speed at the crest, and by under 10% in deep water up to half the highest wave.
        `theory_errors` gives the error of any one wave.

    Examples
    --------
    >>> round(AiryWave(height=30, period=16.5, depth=125).length, 1)
    407.4
    """

    height: float
    period: float
    depth: float
    current: float = field(default=0.0, kw_only=True)

    def __post_init__(self) -> None:
        set_number(self, "height", at_least=0)
        set_number(self, "period", above=0)
        set_number(self, "depth", above=0, infinite=True)
        set_current(self)
        check_height(self, miche_height(self.length, self.depth))
        warn_ursell(self.ursell, "this wave")

    @cached_property
    def intrinsic_period(self) -> float:
        """Period (s) as an observer who drifts with the current sees it."""
        return self.period / (1 - self.current / self.phase_speed)

    @property
    def _sigma(self) -> float:
        return 2 * np.pi / self.intrinsic_period

    @property
    def omega(self) -> float:
        """Angular frequency (rad/s)."""
        return 2 * np.pi / self.period

    @cached_property
    def wavenumber(self) -> float:
        """Wavenumber (rad/m)."""
        return float(wavenumber(self.omega, self.depth, self.current))

    @property
    def length(self) -> float:
        """Wavelength (m)."""
        return 2 * np.pi / self.wavenumber

    @property
    def phase_speed(self) -> float:
        """Speed of the crests (m/s) over the bed."""
        return self.length / self.period

    @property
    def group_speed(self) -> float:
        """Speed of the energy (m/s) over the bed."""
        return float(group_speed(self.intrinsic_period, self.depth)) + self.current

    @property
    def ursell(self) -> float:
        """Ursell number H L²/h³, the measure of nonlinearity in shallow water."""
        return self.height * self.length**2 / self.depth**3

    def _phase(self, x: ArrayLike, t: ArrayLike) -> Values:
        return self.wavenumber * numbers("x", x) - self.omega * numbers("t", t)

    def _profiles(self, z: ArrayLike) -> tuple[Values, Values]:
        crest = self.height / 2 * (1 + 1e-9)
        z = numbers("z", z, at_least=-self.depth, at_most=crest)
        return depth_profiles(self.wavenumber, z, self.depth)

    def elevation(self, x: ArrayLike, t: ArrayLike) -> Values:
        """Surface elevation (m) at position `x` (m) and time `t` (s)."""
        common_shape(x=x, t=t)
        return self.height / 2 * np.cos(self._phase(x, t))

    def potential(self, x: ArrayLike, z: ArrayLike, t: ArrayLike) -> Values:
        """Velocity potential (m²/s)."""
        common_shape(x=x, z=z, t=t)
        scale = GRAVITY * self.height / (2 * self._sigma)
        swing = scale * self._profiles(z)[0] * np.sin(self._phase(x, t))
        return swing + self.current * numbers("x", x)

    def orbit(self, z: ArrayLike) -> tuple[Values, Values]:
        """Horizontal and vertical semi-axes (m) of the orbit whose centre is at level `z`."""
        scale = GRAVITY * self.wavenumber * self.height / (2 * self._sigma**2)
        horizontal, vertical = self._profiles(z)
        return scale * horizontal, scale * vertical

    def velocity(self, x: ArrayLike, z: ArrayLike, t: ArrayLike) -> tuple[Values, Values]:
        """Velocity (u, w) in m/s."""
        common_shape(x=x, z=z, t=t)
        horizontal, vertical = self.orbit(z)
        phase, sigma = self._phase(x, t), self._sigma
        return sigma * horizontal * np.cos(phase) + self.current, sigma * vertical * np.sin(phase)

    def acceleration(self, x: ArrayLike, z: ArrayLike, t: ArrayLike) -> tuple[Values, Values]:
        """Local acceleration (∂u/∂t, ∂w/∂t) in m/s²."""
        common_shape(x=x, z=z, t=t)
        horizontal, vertical = self.orbit(z)
        phase, squared = self._phase(x, t), self.omega * self._sigma
        return squared * horizontal * np.sin(phase), -squared * vertical * np.cos(phase)

    def oblique_velocity(
        self, x: ArrayLike, y: ArrayLike, z: ArrayLike, t: ArrayLike, angle: ArrayLike
    ) -> tuple[Values, Values, Values]:
        """Velocity (u, v, w) in m/s when the wave travels at `angle` (rad) from +x toward +y."""
        common_shape(x=x, y=y, z=z, t=t, angle=angle)
        angle = radians("angle", angle)
        along = numbers("x", x) * np.cos(angle) + numbers("y", y) * np.sin(angle)
        forward, w = self.velocity(along, z, t)
        return forward * np.cos(angle), forward * np.sin(angle), w

    def dynamic_pressure(
        self, x: ArrayLike, z: ArrayLike, t: ArrayLike, density: float = SEAWATER_DENSITY
    ) -> Values:
        """The pressure (Pa) that the wave adds to the hydrostatic −ρ g z."""
        common_shape(x=x, z=z, t=t)
        weight = mass_density("density", density) * GRAVITY
        return weight * self._profiles(z)[0] * self.elevation(x, t)

    def energy(self, density: float = SEAWATER_DENSITY) -> float:
        """Mean energy per unit area of sea surface (J/m²), kinetic and potential together."""
        return mass_density("density", density) * GRAVITY * self.height**2 / 8

    def energy_flux(self, density: float = SEAWATER_DENSITY) -> float:
        """Mean power per unit length of crest (W/m)."""
        return self.energy(density) * self.group_speed
