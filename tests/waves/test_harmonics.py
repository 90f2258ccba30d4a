"""Spectra and harmonics of regular records."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wavelab import RangeWarning, waves


@settings(max_examples=40)
@given(period=st.floats(0.8, 4), count=st.floats(2.1, 9), phase=st.floats(-3, 3))
def test_recovers_a_known_record(period, count, phase):
    t = np.arange(0, count * period, 0.02)
    angle = 2 * np.pi * t / period
    record = -0.3 + np.cos(angle - phase) + 0.4 * np.cos(2 * angle - 1)
    assert waves.fundamental_period(record, 0.02) == pytest.approx(period, rel=1e-6)
    table = waves.harmonic_analysis(record, 0.02, harmonics=3)
    assert table["amplitude"].to_numpy() == pytest.approx([-0.3, 1, 0.4, 0], abs=1e-5)
    assert table["phase"].to_numpy()[1:3] == pytest.approx([phase, 1], abs=1e-5)
    assert waves.harmonic_synthesis(table, t, period=period) == pytest.approx(record, abs=1e-5)


def test_scatter_from_wave_to_wave_across_the_phase_cut():
    amplitudes, phases = np.array([1, 1.2, 0.8, 1]), np.pi + np.array([0.1, -0.1, 0.1, -0.1])
    record = amplitudes[:, None] * np.cos(np.arange(50) * np.pi / 25 - phases[:, None])
    first = waves.harmonic_analysis(record.ravel(), 0.02, period=1).loc[1]
    assert first["amplitude_std"] == pytest.approx(amplitudes.std(ddof=1))
    assert first["phase_std"] == pytest.approx(phases.std(ddof=1))


def test_amplitude_spectrum():
    t = np.arange(100) * 0.1
    record = 2 + 3 * np.sin(np.pi * t) + 0.5 * np.cos(10 * np.pi * t)
    spectrum = waves.amplitude_spectrum(record, 0.1)
    assert spectrum[spectrum > 1e-9].to_dict() == pytest.approx({0: 2, 0.5: 3, 5: 0.5})


@pytest.mark.parametrize(
    ("record", "period", "message"),
    [
        (np.ones(50), None, "constant"),
        (np.r_[np.ones(50), np.nan], 1, "position 50"),
        (np.ones((50, 2)), 1, "one row"),
        (np.cos(np.arange(50) / 6), None, "two periods"),
        (np.cos(np.arange(50)), 0.6, "dt must be at most"),
    ],
)
def test_bad_records(record, period, message):
    with pytest.raises(ValueError, match=message):
        waves.harmonic_analysis(record, 0.1, period=period)


@pytest.mark.parametrize("labels", [{}, {"harmonic": [1, 1]}])
def test_a_table_must_say_which_harmonic_is_which(labels):
    table = pd.DataFrame({"amplitude": [1, 2], "phase": [0, 0]} | labels)
    with pytest.raises(ValueError, match="harmonic"):
        waves.harmonic_synthesis(table, 0, period=1)


@pytest.mark.parametrize("period", [1.25, 2.65, 2 * np.pi / 2.4])
def test_a_wrong_period_warns_and_names_the_right_one(period):
    t = np.arange(0, 25, 0.05)
    record = np.cos(2 * np.pi * t / 2.5) + 0.2 * np.cos(4 * np.pi * t / 2.5)
    with pytest.warns(RangeWarning, match=r"100% with 2\.5 s"):
        waves.harmonic_analysis(record, 0.05, period=period)


def test_the_right_period_of_a_noisy_or_partly_still_record_does_not_warn():
    t = np.arange(0, 100, 0.05)
    wave, noise = np.cos(2 * np.pi * t / 2.5), np.random.default_rng(0).normal(size=t.size)
    for record, amplitude in [(wave + noise, 1), (wave * (t >= 50), 0.5), (0 * t, 0)]:
        found = waves.harmonic_analysis(record, 0.05, period=2.5).amplitude[1]
        assert found == pytest.approx(amplitude, rel=0.1)
