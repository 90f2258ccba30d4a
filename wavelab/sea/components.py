"""A long-crested sea whose linear waves are given one by one."""

import numpy as np
from numpy.typing import ArrayLike

from wavelab._checks import Array, common_shape, number, numbers
from wavelab.sea._field import Complex, Components, LinearField
from wavelab.waves._limits import check_ursell
from wavelab.waves.dispersion import wavelength, wavenumber


def _checked_components(omega: ArrayLike, amplitude: ArrayLike) -> tuple[Array, Complex]:
    omega = np.atleast_1d(numbers("omega", omega, at_least=0))
    common_shape(amplitude=amplitude)  # refuses ragged rows by name
    given = np.atleast_1d(np.asanyarray(amplitude))
    amplitude = numbers("amplitude", given.real) + 1j * numbers("amplitude", given.imag)
    if omega.ndim != 1 or not omega.size or np.shape(amplitude) != omega.shape:
        raise ValueError(
            f"omega and amplitude must be rows of one length, got the shapes {omega.shape} and "
            f"{np.shape(amplitude)}"
        )
    # An FFT starts at zero frequency, with nothing there once the mean is removed.
    size, moving = np.abs(amplitude), omega > 0
    if not moving.any() or size[~moving].sum() > 1e-6 * size.max():
        raise ValueError(
            f"omega must be greater than 0 for a wave, got 0 with an amplitude of "
            f"{size[~moving].max():.3g} m: that is a mean level, so add it to the depth"
        )
    return omega[moving], np.asarray(amplitude)[moving]


def _height_and_period(omega: Array, amplitude: Complex) -> tuple[float, float]:
    """Hm0 and Tm01. A flat sea takes the plain mean of its frequencies."""
    variance = np.abs(amplitude) ** 2 / 2
    mean = np.average(omega, weights=variance if variance.any() else None)
    return 4 * float(variance.sum()) ** 0.5, 2 * np.pi / float(mean)


class ComponentSea(LinearField):
    """The linear sea η = Re Σ amplitude exp[i(kx − ωt)], with the motion under it.

    It can load a structure, as `RandomSea` does. Above still water the motion is that at z = 0.

    Parameters
    ----------
    omega : array_like
        Angular frequency (rad/s) of each wave.
    amplitude : array_like
        Its complex amplitude (m). The wave a cos(ωt − φ) has the amplitude a exp(iφ).
    depth : float
        Still-water depth (m); ``np.inf`` for deep water.

    Attributes
    ----------
    period, length : float
        The mean period Tm01 (s), and the length (m) of a wave of that period.
    """

    def __init__(self, omega: ArrayLike, amplitude: ArrayLike, *, depth: float) -> None:
        omega, amplitude = _checked_components(omega, amplitude)
        self.depth = number("depth", depth, above=0, infinite=True)
        height, self.period = _height_and_period(omega, amplitude)
        self.length = float(wavelength(self.period, self.depth))
        check_ursell(height, self.period, self.depth, "the significant wave")
        self._waves = Components(amplitude, omega, wavenumber(omega, depth), np.zeros(omega.size))

    def _components(self, distance: float, time: float) -> Components:
        return self._waves
