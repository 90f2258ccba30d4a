"""Tides and spikes are named or removed, and clean records stay quiet."""

import numpy as np
import pytest
from pytest import approx

from wavelab import RangeWarning, io, sea, waves

DT = 0.25
ETA = sea.synthesize(sea.jonswap(2, 8), duration=3 * 3600, dt=DT, seed=1)
T = ETA.index.to_numpy()
TIDES = {
    "rising": 2 * np.sin(2 * np.pi * (T - T.mean()) / 44_712),
    "at its peak": 3 * np.cos(2 * np.pi * (T - T.mean()) / 44_712),
    "seiche": 0.5 * np.cos(2 * np.pi * T / 2400),
}
ANALYSES = [
    sea.zero_crossing,
    lambda eta: sea.autocovariance(eta, max_lag=10),
    lambda eta: sea.average_highest_waves(eta, count=3, max_lag=10),
    lambda eta: sea.estimate_spectrum(eta, segment_duration=3 * 3600),
    lambda eta: waves.irregular_velocity(eta, z=-5, depth=50, cutoff=0.4),
]


@pytest.mark.parametrize("tide", TIDES.values(), ids=TIDES)
def test_a_tide_is_named_and_then_removed(tide):
    for analyse in ANALYSES:
        with pytest.warns(RangeWarning, match="tide"):
            analyse(ETA + tide)
    raw = (ETA + tide).mask((T > 4000) & (T < 5500))
    report = sea.quality_control(raw)
    assert report.faults.kind.tolist() == ["gap"]
    assert report.level_range == approx(np.ptp(tide[raw.notna()]), rel=0.1)
    assert (report.cleaned - ETA).std() < 0.1 * ETA.std()  # a smaller bend is left in
    assert sea.zero_crossing(report.cleaned).period.mean() == approx(
        sea.zero_crossing(ETA).period.mean(), rel=0.01
    )


def test_short_segments_do_not_see_a_tide():
    estimate = sea.estimate_spectrum(ETA + TIDES["rising"], segment_duration=256)
    assert estimate.hm0 == approx(2, rel=0.02)


@pytest.mark.parametrize("width", [1, 2, 3, 4])
@pytest.mark.parametrize("size", [2.5, -2.5, 99])
def test_a_spike_is_named_and_then_removed(width, size):
    raw = ETA.copy()
    raw.iloc[4000 : 4000 + width] += size
    for analyse in ANALYSES:
        with pytest.warns(RangeWarning, match="spikes"):
            analyse(raw)
    faults = sea.quality_control(raw).faults
    assert faults[["kind", "start", "samples"]].to_numpy().tolist() == [["spike", 1000, width]]


def test_clean_records_are_quiet():
    rng = np.random.default_rng(2)
    for seed in range(60):
        tp = rng.uniform(1, 20)
        shape = {"duration": tp * rng.uniform(10, 300), "dt": tp / rng.uniform(12, 60)}
        eta = sea.synthesize(sea.jonswap(tp**2 / 20, tp), **shape, seed=seed)
        assert len(sea.zero_crossing(eta)) > 5
        assert sea.quality_control(eta).faults.empty
    focused = sea.NewWave(sea.jonswap(4, 10), crest=5, depth=50)
    assert sea.zero_crossing(focused.elevation(0, np.arange(-900, 900)), 1).crest.max() == approx(5)


def test_the_draupner_wave_is_no_spike(field_data):
    eta = -np.loadtxt(field_data / "elevation" / "draupner.dat.gz")
    assert sea.zero_crossing(eta, 0.46875, "up").height.max() == approx(25.59, abs=0.01)
    assert sea.quality_control(eta, 0.46875).faults.empty


GAP = (T > 3000) & (T < 6000)


@pytest.mark.parametrize("analyse", [sea.zero_crossing, sea.estimate_spectrum])
@pytest.mark.parametrize(
    ("eta", "words"),
    [
        (ETA.mask(GAP, 0), "filled gap"),
        (ETA.mask(GAP).interpolate(), "filled gap|mean level"),
        (ETA.set_axis(T / 86400), "no sea has"),
        (ETA.set_axis(T / 60), "no sea has"),
        (ETA.set_axis(T * 1000), "no sea has"),
        (ETA.set_axis(T * 16), "no sea has"),
        (ETA.mask(np.arange(T.size) % 5 == 0, -999), "marks for missing"),
    ],
)
def test_a_filled_gap_a_wrong_step_or_a_mark_is_named(analyse, eta, words):
    with pytest.warns(RangeWarning, match=words):
        analyse(eta)


def test_still_water_before_the_waves_is_no_filled_gap():
    assert sea.zero_crossing(ETA.mask(T < 1000, 0), level=0).start.min() > 1000


def test_quality_control_finds_marks_however_common():
    report = sea.quality_control(ETA.mask(np.arange(T.size) % 5 == 0, -999))
    assert report.valid_fraction == approx(0.8)
    assert 4 * report.cleaned.std() == approx(2, rel=0.01)


def test_counting_between_many_gaps_warns_that_it_is_low():
    eta = ETA.mask(np.arange(T.size) % 30 == 0)
    with pytest.warns(RangeWarning, match="gaps break"):
        counted = sea.wave_statistics(sea.zero_crossing(eta))
    assert counted.hs < 0.9 * sea.wave_statistics(sea.zero_crossing(ETA)).hs


@pytest.mark.parametrize(
    "analyse",
    [
        lambda bad, good: waves.fundamental_period(bad, DT),
        lambda bad, good: waves.harmonic_analysis(bad, DT, period=8),
        lambda bad, good: sea.estimate_directions(bad, good, good, DT),
        lambda bad, good: sea.estimate_directions(good, bad, good, DT),
    ],
)
def test_a_spike_is_named_in_a_regular_wave_and_in_a_buoys_sway(analyse):
    good = np.cos(2 * np.pi * T[:800] / 8)
    with pytest.warns(RangeWarning, match="spikes"):
        analyse(np.where(T[:800] == 20, 30, good), good)


def test_a_cutoff_below_the_waves_is_named():
    with pytest.warns(RangeWarning, match="keeps only"):
        waves.irregular_velocity(ETA, z=-5, depth=50, cutoff=0.1)


@pytest.mark.parametrize("limits", [(None, 1.5), (-1.5, None), (-2, 2)])
@pytest.mark.parametrize("call", [sea.zero_crossing, sea.estimate_spectrum])
def test_a_clipped_record_warns(call, limits):
    eta = io.load_buoy_displacement().z.iloc[:9000].round(2)
    with pytest.warns(RangeWarning, match="as if clipped"):
        call(eta.clip(*limits))


@pytest.mark.parametrize("step", [0.001, 0.01, 0.1])
def test_crests_and_troughs_that_rounding_flattens_are_not_clipped(step):
    t = np.arange(0, 230, 0.05)
    shallow = waves.StreamFunctionWave(0.6, 7.65, 1.85).elevation(0, t)
    for eta in [shallow, np.cos(2 * np.pi * t / 8)]:
        found = sea.zero_crossing(np.round(eta / step) * step, 0.05)
        assert found.height.mean() == pytest.approx(np.ptp(eta), abs=step)


def test_a_segment_too_short_for_the_peak_warns():
    eta = io.load_buoy_displacement().z
    right = sea.estimate_spectrum(eta).tp
    with pytest.warns(RangeWarning, match="resolve the peak"):
        assert sea.estimate_spectrum(eta, segment_duration=12).tp > 1.4 * right
    assert sea.estimate_spectrum(eta, segment_duration=32).tp == pytest.approx(right, rel=0.1)


def test_too_few_samples_in_a_wave_warn():
    eta = io.load_buoy_displacement().z
    right = sea.wave_statistics(sea.zero_crossing(eta)).hs
    with pytest.warns(RangeWarning, match="samples in a mean wave"):
        assert sea.wave_statistics(sea.zero_crossing(eta.iloc[::8])).hs < 0.9 * right
    assert sea.wave_statistics(sea.zero_crossing(eta.iloc[::3])).hs > 0.95 * right
