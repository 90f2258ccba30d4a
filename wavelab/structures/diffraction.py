"""MacCamy and Fuchs's load on a wide vertical cylinder that stands on the bed."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from wavelab._checks import Values, numbers, warn_range
from wavelab._constants import GRAVITY, SEAWATER_DENSITY
from wavelab.waves import AiryWave
from wavelab.waves._limits import mass_density

_NO_WAKE = 5.0  # the Keulegan-Carpenter number up to which the flow may be taken as ideal


@dataclass(frozen=True)
class DiffractionLoads:
    """The amplitudes of the load, which is a sinusoid in time.

    Attributes
    ----------
    force, moment : float
        The horizontal force (N), and its moment about the bed (N m).
    cm : float
        The inertia coefficient with which Morison's equation would give them.
    lag : float
        The phase (rad) by which they peak after the undisturbed acceleration on the axis.
    """

    force: Values
    moment: Values
    cm: Values
    lag: Values


def diffraction_cm(kr: ArrayLike) -> Values:
    """The complex inertia coefficient of a cylinder, against the wavenumber times its radius.

    Its size takes the place of Cm, and its angle is the lag of the load. It tends to 2 as `kr`
    tends to 0.
    """
    kr = np.maximum(numbers("kr", kr, at_least=0), 1e-30)
    slope = special.hankel1(0, kr) - special.hankel1(1, kr) / kr  # of the Hankel function H₁
    return 4j / (np.pi * kr**2 * slope)


def diffraction_loads(
    wave: AiryWave, radius: ArrayLike, density: float = SEAWATER_DENSITY
) -> DiffractionLoads:
    """The load of a linear wave on a cylinder of any width, in an ideal fluid.

    Parameters
    ----------
    wave : AiryWave
        The undisturbed wave, in finite depth and with no current.
    radius : array_like
        Radius (m) of the cylinder, which reaches from the bed to above the waves.
    density : float
        Density of the water (kg/m³).

    Warns
    -----
    RangeWarning
        If the Keulegan-Carpenter number is above 5, so that the flow leaves a wake.

    Examples
    --------
    >>> loads = diffraction_loads(AiryWave(height=2, period=7, depth=30), radius=15)
    >>> print(f"{loads.cm:.2f}")
    1.07
    """
    if not isinstance(wave, AiryWave):
        raise ValueError(
            f"wave must be an AiryWave, got {type(wave).__name__}: the theory is linear"
        )
    if np.isinf(wave.depth):
        raise ValueError("the wave's depth must be finite for a pile on the bed, got inf")
    if wave.current:
        raise ValueError(f"wave must have no current, got {wave.current:g} m/s")
    r, k, h = numbers("radius", radius, above=0, empty=False)[()], wave.wavenumber, wave.depth
    if (kc := np.pi * wave.height / (2 * r.min() * np.tanh(k * h))) > _NO_WAKE:
        warn_range(
            f"the Keulegan-Carpenter number is {kc:.3g}, above {_NO_WAKE:g}: the flow leaves a "
            "wake, so use Morison's equation (FixedPile)"
        )
    cm = diffraction_cm(k * r)
    weight = mass_density("density", density) * GRAVITY * np.pi * r**2
    force = np.abs(cm) * weight * wave.height / 2 * np.tanh(k * h)
    return DiffractionLoads(force, force * (h - np.tanh(k * h / 2) / k), np.abs(cm), np.angle(cm))
