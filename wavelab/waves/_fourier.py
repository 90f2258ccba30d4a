"""The kinematics of any steady wave that is written as a Fourier series."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebval
from numpy.typing import ArrayLike

from wavelab._checks import Array, ConvergenceError, Values, common_shape, flag, numbers, set_number
from wavelab._constants import GRAVITY
from wavelab.waves._limits import check_height, set_current
from wavelab.waves.dispersion import group_speed, wavenumber
from wavelab.waves.highest import highest_wave

_BLOCK = 8192


def _power_series(coefficients: Values, zeta: Values) -> Values:
    """Sum c₁ζ + c₂ζ² + … by Horner's rule."""
    total = coefficients[-1] * zeta
    for coefficient in coefficients[-2::-1]:
        total += coefficient
        total *= zeta
    return total


def residual(eta: Array, u: Array, w: Array, k: float, speed: float) -> float:
    """The misfit of the two surface conditions, from even samples of one wave's surface."""
    spectrum = np.fft.rfft(eta)
    slope = k * np.fft.irfft(1j * np.arange(spectrum.size) * spectrum)
    through = (w - (u - speed) * slope) / speed
    head = ((u * u + w * w) / 2 - speed * u) / GRAVITY + eta
    return float(max(np.abs(through).max(), k * np.ptp(head)))


@dataclass(frozen=True, eq=False)
class FourierSeries:
    """A steady wave as a function of the phase θ = kx − ωt. Nothing here is checked.

    η = Σ surface[j] cos jθ for j from 0, and
    u = current + Σ speeds[j − 1] cos jθ cosh jk(z + h) / cosh jkh for j from 1.
    """

    wavenumber: float
    phase_speed: float
    depth: float
    current: float
    surface: Array
    speeds: Array

    def elevation(self, phase: Values) -> Values:
        """Surface elevation; cos jθ is the Chebyshev polynomial of degree j in cos θ."""
        return chebval(np.cos(phase), self.surface)

    def velocity(self, phase: Values, z: Values) -> tuple[Values, Values]:
        """Velocity (u, w)."""
        u, w = self._field(self.speeds, phase, z)
        return u + self.current, w

    def acceleration(self, phase: Values, z: Values) -> tuple[Values, Values]:
        """Local acceleration: ∂/∂t multiplies harmonic j by −ijω."""
        omegas = self.wavenumber * self.phase_speed * np.arange(1, self.speeds.size + 1)
        return self._field(-1j * omegas * self.speeds, phase, z)

    def residual(self, points: int = 64) -> float:
        """The misfit of the two surface conditions, at so many `points` along the wave."""
        phase = np.linspace(0, 2 * np.pi, points, endpoint=False)
        eta = self.elevation(phase)
        return residual(eta, *self.velocity(phase, eta), self.wavenumber, self.phase_speed)

    def _field(self, amplitudes: Values, phase: Values, z: Values) -> tuple[Values, Values]:
        # Each cosh and sinh splits into a part that decays down from the surface and its image
        # in the bed. Harmonic j of either is the j-th power of the first, so all the harmonics
        # cost two exponentials, one cosine and one sine, and nothing overflows.
        k, h = self.wavenumber, self.depth
        scaled = amplitudes / (1 + np.exp(-2 * k * h * np.arange(1, amplitudes.size + 1)))
        # Blocks that fit the processor's cache make long arrays several times faster.
        operands: Values = [phase, z, None, None]
        with np.nditer(
            operands,
            flags=["external_loop", "buffered", "zerosize_ok"],
            op_flags=[
                ["readonly"],
                ["readonly"],
                ["writeonly", "allocate"],
                ["writeonly", "allocate"],
            ],
            buffersize=_BLOCK,
        ) as blocks:
            for theta, level, horizontal, vertical in blocks:
                turn = np.exp(1j * theta)
                direct = _power_series(scaled, turn * np.exp(k * level))
                image = _power_series(scaled, turn * np.exp(-k * (level + 2 * h)))
                horizontal[...] = direct.real + image.real
                vertical[...] = direct.imag - image.imag
            return blocks.operands[2][()], blocks.operands[3][()]


class _ReturnCurrent(float):
    """A closed flume's own current. `dataclasses.replace` passes it on, but it is no input."""


@dataclass(frozen=True)
class FourierWave:
    """What the Stokes and stream-function waves share. A subclass supplies `_solve`."""

    height: float
    period: float
    depth: float
    closed_flume: bool = field(default=False, kw_only=True)
    current: float = field(default=0.0, kw_only=True)

    def __post_init__(self) -> None:
        set_number(self, "height", at_least=0)
        set_number(self, "period", above=0)
        set_number(self, "depth", above=0, infinite=True)
        flag("closed_flume", self.closed_flume)
        if isinstance(self.current, _ReturnCurrent):
            object.__setattr__(self, "current", 0.0)
        set_current(self)
        if self.closed_flume and self.current:
            raise ValueError(
                f"current must be 0 in a closed flume, which sets its own, got {self.current:g}"
            )
        length = self.length  # Solve now, so that a wave that does not exist is never made.
        if self.closed_flume:  # The return current shortens the wave, which lowers the limit.
            check_height(self, highest_wave(length=length, depth=self.depth))
            object.__setattr__(self, "current", _ReturnCurrent(self._series.current))

    def _solve(self, period: float) -> FourierSeries:
        """The wave of this `period` with no current given."""
        raise NotImplementedError

    def _checked_solution(self, period: float) -> FourierSeries:
        check_height(self, highest_wave(period=period, depth=self.depth))
        return self._solve(period)

    @cached_property
    def _drifting(self) -> tuple[float, FourierSeries]:
        """The period and the wave that an observer who drifts with the given current sees."""
        omega, current = self.omega, self.current
        if not current:
            return self.period, self._checked_solution(self.period)
        # Secant steps on σ + k(σ) U = ω, from a wave that is longer, and so tamer, than the root.
        sigma = omega - wavenumber(omega, self.depth, current) * max(current, 0)
        slope = 1 + max(current, 0) / group_speed(2 * np.pi / sigma, self.depth)
        step = before = 0.0
        for tries in range(40):
            series = self._checked_solution(2 * np.pi / sigma)
            misfit = sigma + series.wavenumber * current - omega
            # Near breaking the length itself is known only so well.
            if abs(misfit) < (1e-11 if tries < 12 else 1e-5) * omega:
                return float(2 * np.pi / sigma), series
            if abs(step) > 1e-4 * omega:
                slope = (misfit - before) / step
            step, before = -misfit / slope, misfit
            sigma += step
        raise ConvergenceError(f"no steady wave was found on a current of {current:g} m/s")

    @cached_property
    def _series(self) -> FourierSeries:
        series = self._drifting[1]
        if not self.current:
            return series
        return replace(series, phase_speed=self.omega / series.wavenumber, current=self.current)

    @property
    def intrinsic_period(self) -> float:
        """Period (s) as an observer who drifts with the current sees it."""
        return self.period / (1 - self.current / self.phase_speed)

    @property
    def omega(self) -> float:
        """Angular frequency (rad/s)."""
        return 2 * np.pi / self.period

    @property
    def wavenumber(self) -> float:
        """Wavenumber (rad/m)."""
        return float(self._series.wavenumber)

    @property
    def length(self) -> float:
        """Wavelength (m)."""
        return 2 * np.pi / self.wavenumber

    @property
    def phase_speed(self) -> float:
        """Speed of the crests (m/s) over the bed."""
        return self.length / self.period

    @property
    def ursell(self) -> float:
        """Ursell number H L²/h³, the measure of nonlinearity in shallow water."""
        return self.height * self.length**2 / self.depth**3

    @cached_property
    def crest(self) -> float:
        """Height of the crest (m) above still water."""
        return float(self._series.elevation(np.linspace(0, np.pi, 257)).max())

    def _phase(self, x: ArrayLike, t: ArrayLike) -> Values:
        return self.wavenumber * numbers("x", x) - self.omega * numbers("t", t)

    def _level(self, z: ArrayLike) -> Array:
        return numbers("z", z, at_least=-self.depth, at_most=self.crest * (1 + 1e-9))

    def elevation(self, x: ArrayLike, t: ArrayLike) -> Values:
        """Surface elevation (m) at position `x` (m) and time `t` (s)."""
        common_shape(x=x, t=t)
        return self._series.elevation(self._phase(x, t))

    def velocity(self, x: ArrayLike, z: ArrayLike, t: ArrayLike) -> tuple[Values, Values]:
        """Velocity (u, w) in m/s."""
        common_shape(x=x, z=z, t=t)
        return self._series.velocity(self._phase(x, t), self._level(z))

    def acceleration(self, x: ArrayLike, z: ArrayLike, t: ArrayLike) -> tuple[Values, Values]:
        """Local acceleration (∂u/∂t, ∂w/∂t) in m/s²."""
        common_shape(x=x, z=z, t=t)
        return self._series.acceleration(self._phase(x, t), self._level(z))
