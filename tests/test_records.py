"""Every function that takes a record reads it in the same way."""

import numpy as np
import pandas as pd
import pytest

from wavelab import RangeWarning, climate, sea, structures, waves

DT = 0.25
T = DT * np.arange(640)
# Unlike its own mirror image, so that a record read backward gives other answers.
ETA = 0.3 * np.cos(2 * np.pi * T / 8) + 0.03 * np.sin(4 * np.pi * T / 8 + 0.4) + 1e-5 * T
AT = {"z": -5, "depth": 20}
CALLS = {
    "crossing": lambda eta, *dt: sea.zero_crossing(eta, *dt),
    "spectrum": lambda eta, *dt: sea.estimate_spectrum(eta, *dt).density,
    "covariance": lambda eta, *dt: sea.autocovariance(eta, *dt, max_lag=10),
    "quality": lambda eta, *dt: sea.quality_control(eta, *dt).cleaned,
    "highest": lambda eta, *dt: sea.average_highest_waves(eta, *dt, count=2, max_lag=5),
    "directions": lambda eta, *dt: sea.estimate_directions(eta, eta, eta, *dt).spectrum.density,
    "amplitudes": lambda eta, *dt: waves.amplitude_spectrum(eta, *dt),
    "period": lambda eta, *dt: waves.fundamental_period(eta, *dt),
    "harmonics": lambda eta, *dt: waves.harmonic_analysis(eta, *dt),
    "errors": lambda eta, *dt: waves.method_errors(eta, eta, eta, *dt, **AT).predicted,
}
VELOCITIES = {
    "irregular": lambda eta, *dt: waves.irregular_velocity(eta, *dt, cutoff=0.4, **AT),
    "regular": lambda eta, *dt: waves.velocity_from_elevation(eta, *dt, method="LTD", **AT),
}
EVERY = pytest.mark.parametrize("call", (CALLS | VELOCITIES).values(), ids=CALLS | VELOCITIES)
SPANS = pd.to_timedelta(T, unit="s")
CLOCKS = [
    pd.Index(T + 1000),
    SPANS,
    pd.Timestamp("2020-01-01") + SPANS,
    pd.Timestamp("2020-03-29 01:59", tz="Europe/Rome") + SPANS,  # as the clocks go forward
]
ORDERS = [
    np.arange(T.size)[::-1],
    np.random.default_rng(0).permutation(T.size),
    np.r_[0:400, 300 : T.size],
]


def same(a, b):
    np.testing.assert_allclose(np.asarray(a, float), np.asarray(b, float), atol=1e-9)


@EVERY
@pytest.mark.filterwarnings("error")
def test_the_step_comes_from_any_clock(call):
    expected = call(ETA, DT)
    for index in CLOCKS:
        same(call(pd.Series(ETA, index)), expected)
    same(call(pd.DataFrame({"eta": ETA}, SPANS)), expected)
    same(call(ETA, pd.Timedelta(milliseconds=250)), expected)
    same(call(ETA[:, None], np.timedelta64(250, "ms")), expected)


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_rows_are_put_in_order_of_time(call):
    for order in ORDERS:
        same(call(pd.Series(ETA, CLOCKS[3]).iloc[order], DT), call(ETA, DT))


@pytest.mark.parametrize("call", VELOCITIES.values(), ids=VELOCITIES)
def test_velocities_line_up_with_the_rows_given(call):
    for order in ORDERS:
        same(call(pd.Series(ETA, T).iloc[order]), np.array(call(ETA, DT))[:, order])


@EVERY
def test_a_step_that_contradicts_the_index_warns(call):
    with pytest.warns(RangeWarning, match="steps by 0.25 s"):
        call(pd.Series(ETA, SPANS), 0.26)


@EVERY
def test_dropped_rows_and_a_missing_step_are_refused(call):
    for index in [*CLOCKS, pd.RangeIndex(T.size)]:
        with pytest.raises(ValueError, match="evenly sampled"):
            call(pd.Series(ETA, index).iloc[np.r_[:100, 120 : T.size]], DT)
    with pytest.raises(ValueError, match="dt must be given"):
        call(pd.Series(ETA))


def test_the_rate_given_for_the_step_is_named_at_the_callers_line():
    with pytest.warns(RangeWarning, match="rate") as caught:
        sea.zero_crossing(pd.Series(ETA, T), 4)
    assert "not the rate" in str(caught[0].message)
    assert caught[0].filename == __file__


def test_a_clock_in_whole_seconds_needs_dt():
    coarse = pd.Series(ETA, CLOCKS[2].floor("s"))
    same(sea.zero_crossing(coarse, DT), sea.zero_crossing(ETA, DT))
    with pytest.raises(ValueError, match="several values at one time"):
        sea.zero_crossing(coarse)


@pytest.mark.parametrize(
    ("series", "words"),
    [
        (pd.Series(ETA, T % 100), "several values"),
        (pd.Series(ETA).iloc[ORDERS[1]], "shuffled"),
        (pd.Series(ETA, np.cumsum(np.where(T < 80, 0.22, 0.28))), "rate changes"),
    ],
)
def test_an_index_that_cannot_be_mended_warns(series, words):
    with pytest.warns(RangeWarning, match=words):
        sea.autocovariance(series, DT, max_lag=1)


def test_records_side_by_side_share_their_times():
    eta, order = pd.Series(ETA, T), ORDERS[1]
    mixed = waves.method_errors(eta.iloc[order], ETA[order], eta, **AT)
    same(mixed.error, waves.method_errors(ETA, ETA, ETA, DT, **AT).error)
    with pytest.warns(RangeWarning, match="same times"):
        sea.estimate_directions(pd.Series(ETA, T + 2), eta, eta)


def test_a_mask_is_never_dropped():
    masked = np.ma.masked_equal(np.where(T == 50, 99, ETA), 99)
    same(sea.zero_crossing(masked, DT), sea.zero_crossing(masked.filled(np.nan), DT))
    with pytest.raises(ValueError, match="masked"):
        waves.harmonic_analysis(masked, DT)
    with pytest.raises(ValueError, match="masked"):
        sea.rayleigh_heights(np.ma.masked_equal([2, 99], 99))
    assert waves.wavelength(np.ma.masked_equal([8], 99), 10) == waves.wavelength(8, 10)


@pytest.mark.parametrize("kind", [str, object])
def test_dates_left_as_text_or_objects_are_a_clock(kind):
    shuffled = pd.Series(ETA, CLOCKS[3].astype(kind)).iloc[ORDERS[1]]
    same(sea.zero_crossing(shuffled), sea.zero_crossing(ETA, DT))


def test_records_side_by_side_are_compared_across_zones():
    rome = pd.Series(ETA, CLOCKS[3])
    utc = rome.tz_convert("UTC")
    assert sea.estimate_directions(utc, rome, rome).spectrum.tp == pytest.approx(8, rel=0.05)
    with pytest.warns(RangeWarning, match="same times"):
        sea.estimate_directions(utc.shift(freq="2s"), rome, rome)


def test_one_column_is_a_row_and_keeps_its_mask():
    masked = np.ma.masked_equal(np.where(T == 50, 99, ETA), 99)
    same(sea.zero_crossing(masked[:, None], DT), sea.zero_crossing(masked, DT))
    maxima = [7.0, 5.6, 5.1, 6.7, 5.9, 7.1, 5.0, 6.0]
    same(climate.fit_extremes([[x] for x in maxima], years=8).peaks, sorted(maxima)[::-1])


def test_rainflow_counts_in_order_of_time():
    stress, expected = pd.Series(ETA, T), structures.rainflow_cycles(ETA)
    same(structures.rainflow_cycles(stress.iloc[ORDERS[1]]), expected)
    same(structures.rainflow_cycles(ETA[:, None]), expected)
    joined = structures.rainflow_cycles(pd.concat([stress, stress]))
    same(joined, structures.rainflow_cycles(np.r_[ETA, ETA]))


STORM = sea.jonswap(2, 8)


@pytest.mark.parametrize(
    "call",
    [
        lambda s: sea.synthesize(STORM, duration=s(600), dt=s(DT), seed=1),
        lambda s: (
            sea.RandomSea(STORM, depth=50, duration=s(600), seed=1)
            .time_series(0, dt=s(DT))
            .velocity
        ),
        lambda s: sea.estimate_spectrum(ETA, DT, segment_duration=s(64)).density,
        lambda s: sea.autocovariance(ETA, DT, max_lag=s(10)),
        lambda s: sea.average_highest_waves(ETA, DT, count=2, max_lag=s(5)),
        lambda s: sea.quality_control(ETA, DT, flat_duration=s(3)).cleaned,
        lambda s: structures.spectral_damage(
            STORM.response(1e8, unit="Pa"), structures.sn_curve(), duration=s(3600)
        ),
    ],
)
def test_a_time_span_serves_for_any_duration(call):
    same(call(lambda count: pd.Timedelta(seconds=count)), call(float))
