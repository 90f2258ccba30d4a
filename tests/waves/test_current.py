from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wavelab import GRAVITY, RangeWarning, structures, waves

THEORIES = [waves.AiryWave, waves.StokesWave, waves.StreamFunctionWave]


@given(st.floats(0.2, 3), st.floats(-0.2499, 2))
def test_deep_water_has_a_closed_form(omega, share):
    current = share * GRAVITY / omega
    expected = 4 * omega**2 / GRAVITY / (1 + np.sqrt(1 + 4 * share)) ** 2
    assert waves.wavenumber(omega, np.inf, current=current) == pytest.approx(expected, rel=1e-11)


def test_the_relation_holds_and_broadcasts():
    omega, current = np.array([0, 0.3, 0.8, 1.2])[:, None], np.array([-1.5, 0, 0.5, 30])
    k = waves.wavenumber(omega, 12, current=current)
    assert np.sqrt(GRAVITY * k * np.tanh(12 * k)) + k * current == pytest.approx(omega + 0 * k)
    assert (np.diff(k[1:]) < 0).all()


@pytest.mark.parametrize(("depth", "current"), [(np.inf, -0.2501 * GRAVITY), (0.3, -1.8)])
def test_a_blocked_wave_is_an_error(depth, current):
    with pytest.raises(ValueError, match=r"blocks a period of 6\.283 s"):
        waves.wavenumber(1, depth, current=current)


@pytest.mark.parametrize("theory", THEORIES)
@pytest.mark.parametrize("current", [-2.0, 0.7, 3.0])
@pytest.mark.parametrize("depth", [25, np.inf])
def test_it_is_the_still_water_wave_carried_along(theory, current, depth):
    still = theory(6, 9, depth)
    carried = theory(6, still.length / (still.phase_speed + current), depth, current=current)
    assert carried.length == pytest.approx(still.length, rel=1e-7)
    assert carried.intrinsic_period == pytest.approx(9, rel=1e-7)
    x, z, t = 11.0, -4.0, np.linspace(0, 9, 7)
    drifted = x - current * t
    assert carried.elevation(x, t) == pytest.approx(still.elevation(drifted, t), abs=1e-5)
    expected = np.add(still.velocity(drifted, z, t), [[current], [0]])
    assert np.array(carried.velocity(x, z, t)) == pytest.approx(expected, abs=1e-5)
    rate = np.subtract(carried.velocity(x, z, t + 1e-5), carried.velocity(x, z, t - 1e-5)) / 2e-5
    assert np.array(carried.acceleration(x, z, t)) == pytest.approx(rate, abs=1e-6)


def test_the_linear_potential_and_group_speed_hold_the_current():
    wave = waves.AiryWave(2, 8, 20, current=-1.0)
    slope = (wave.potential(3.001, -2, 1) - wave.potential(2.999, -2, 1)) / 0.002
    assert slope == pytest.approx(wave.velocity(3, -2, 1)[0])
    k = waves.wavenumber(wave.omega + np.array([-1e-5, 1e-5]), 20, current=-1.0)
    assert wave.group_speed == pytest.approx(2e-5 / np.diff(k)[0])


@pytest.mark.parametrize("theory", THEORIES)
def test_an_opposing_current_breaks_a_wave(theory):
    theory(6, 8, np.inf)
    with pytest.raises(ValueError, match=r"breaking limit .* on a current of -3 m/s"):
        theory(12, 8, np.inf, current=-3)


@pytest.mark.parametrize("theory", THEORIES[1:])
def test_a_flume_sets_its_own_current(theory):
    flume = theory(0.3, 2.5, 1.85, closed_flume=True)
    assert theory(0.3, 2.5, 1.85, current=+flume.current).length == pytest.approx(
        flume.length, 1e-4
    )
    assert replace(flume, height=0.15).current == pytest.approx(flume.current / 4, rel=0.03)
    assert replace(flume, closed_flume=False).current == 0
    with pytest.raises(ValueError, match="current must be 0 in a closed flume"):
        replace(flume, current=0.1)


def test_a_current_alone_gives_steady_drag():
    pile, wave = structures.FixedPile(1, 2, 0.8), waves.AiryWave(0, 10, 30, current=-2)
    assert pile.peak_loads(wave).moment == pytest.approx(0.8 * 1025 * 1 * 2**2 * 30**2 / 2)
    with pytest.raises(ValueError, match="no current"):
        pile.linear_peak_loads(wave)


@pytest.mark.parametrize("theory", THEORIES)
def test_a_current_in_centimetres_a_second(theory):
    with pytest.warns(RangeWarning, match="current is in m/s"):
        theory(1, 6, 50, current=25)


def test_inertia_against_a_current_warns_by_how_much_it_is_low():
    pile, wave = structures.FixedPile(2, 2, 0), waves.AiryWave(1, 8, 30, current=-1.5)
    with pytest.warns(RangeWarning, match="too low") as caught:
        force = pile.peak_loads(wave).force
    # An observer who drifts with the water sees the same wave with no current.
    exact = pile.peak_loads(waves.AiryWave(1, wave.intrinsic_period, 30)).force
    assert f"{1 - force / exact:.0%} too low" in str(caught[0].message)
    weak = waves.AiryWave(1, 8, 30, current=-0.3)
    exact = pile.peak_loads(waves.AiryWave(1, weak.intrinsic_period, 30)).force
    assert pile.peak_loads(weak).force == pytest.approx(exact, rel=0.05)


@pytest.mark.parametrize("current", [-0.4, -0.55, -0.65, -0.8])
def test_the_warning_against_a_current_begins_at_five_percent(current, recwarn):
    pile, wave = structures.FixedPile(2, 2, 0), waves.AiryWave(1, 8, 30, current=current)
    exact = pile.peak_loads(waves.AiryWave(1, wave.intrinsic_period, 30)).force
    assert (pile.peak_loads(wave).force < 0.95 * exact) == bool(recwarn.list)
