"""Triangles and climates from records, against histories built from known ones."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from wavelab import RangeWarning, climate, io, sea

HOUR = 3600
ALGHERO = climate.StormClimate(u=1.118, w=1.283, a10=5.7, b10_hours=80)


def record(values, step="h"):
    return pd.Series(values, pd.date_range("1901", periods=len(values), freq=step), dtype=float)


def simulated(site, years, seed):
    """Hourly Hs: the parts of the model's triangles that are above w, evenly spread over calm."""
    rng = np.random.default_rng(seed)
    levels = np.linspace(site.w, 4 * site.a10, 4000)
    below = integrate.cumulative_trapezoid(site.storm_rate(levels), levels, initial=0)
    peaks = np.interp(rng.uniform(0, below[-1], rng.poisson(below[-1] * years)), below, levels)
    halves = site.storm_duration(peaks) / HOUR / 2
    reach = (halves * (1 - site.w / peaks)).astype(int)
    hs = np.full(round(years * 8766), site.w / 2)
    calm = (hs.size - np.sum(2 * reach + 1)) / peaks.size
    starts = (np.cumsum(2 * reach + 1 + calm) - (2 * reach + 1 + calm / 2)).astype(int)
    for start, peak, half, n in zip(starts, peaks, halves, reach, strict=True):
        hs[start : start + 2 * n + 1] = peak * (1 - abs(np.arange(-n, n + 1)) / half)
    return record(hs)


@given(st.floats(2, 16), st.floats(20, 200), st.floats(0.6, 1))
def test_a_triangle_is_its_own_triangle(peak, hours, psi):
    hs = climate.TriangularStorm(peak, hours * HOUR).hs(np.arange(-700, 701) * 600)
    found = climate.strongest_triangles(record(hs, "10min"), narrow_bandedness=psi).squeeze()
    assert (found.peak, found.duration / HOUR) == pytest.approx((peak, hours), rel=0.01)


def test_a_steady_storm_keeps_its_expected_highest_wave():
    found = climate.strongest_triangles(record([0] * 30 + [8] * 10 + [0] * 30)).squeeze()
    count = 10 * HOUR / climate.storm_mean_period(8)
    expected = sea.expected_max_height(8, count, narrow_bandedness=0.73)
    assert found.expected_max_height == pytest.approx(expected, rel=1e-5)
    triangle = climate.TriangularStorm(found.peak, found.duration)
    assert triangle.expected_max_height == pytest.approx(expected, rel=1e-5)


def test_faster_sampling_in_storms_does_not_bias_the_fit():
    # The Italian buoys recorded every three hours, and continuously above a threshold.
    hs = simulated(ALGHERO, 20, seed=1)
    mixed = climate.fit_storm_climate(hs[(hs > 3) | (hs.index.hour % 3 == 0)])
    even = climate.fit_storm_climate(hs)
    assert vars(mixed) == pytest.approx(vars(even), rel=0.02)


@pytest.mark.parametrize(("u", "w", "b10_hours"), [(1.118, 1.283, 80), (1.45, 2.6, 60)])
def test_known_parameters_are_recovered(u, w, b10_hours):
    # a10 is not free: it must be the mean of the model's own ten strongest storms a year.
    site, levels = climate.StormClimate(u, w, 4 * w, b10_hours), np.linspace(15 * w, w, 5000)
    for _ in range(3):
        rate = site.storm_rate(levels) * (levels[0] - levels[1])
        a10 = np.average(levels, weights=rate * (np.cumsum(rate) <= 10))
        site = climate.StormClimate(u, w, a10, b10_hours)
    found = climate.fit_storm_climate(simulated(site, 200, seed=2))
    assert (found.u, found.w) == pytest.approx((u, w), rel=0.05)
    assert (found.a10, found.b10_hours) == pytest.approx((a10, b10_hours), rel=0.03)
    risk = {"lifetime_years": 50, "probability": 0.1}
    assert found.design_height(**risk) == pytest.approx(site.design_height(**risk), rel=0.03)


def test_the_parametric_interval_holds_the_estimate_and_narrows_with_the_record():
    risk, widths = {"lifetime_years": 50, "probability": 0.1}, []
    for years in [5, 80]:
        low, high = climate.design_height_interval(ALGHERO, simulated(ALGHERO, years, 0), **risk)
        assert low < ALGHERO.design_height(**risk) < high
        widths.append(high - low)
    assert widths[0] / widths[1] == pytest.approx(np.sqrt(80 / 5), rel=0.3)


@pytest.mark.parametrize(("lifetime", "probability"), [(1, 0.5), (50, 0.1), (500, 0.01)])
@pytest.mark.parametrize("last", ["1998", "2005"])
def test_the_interval_of_years_matches_a_root_search_in_each_climate(lifetime, probability, last):
    hs = io.load_buoy_sea_states().hs[:last]
    site, risk = (
        climate.fit_storm_climate(hs),
        {"lifetime_years": lifetime, "probability": probability},
    )
    best, years = site.design_height(**risk), int(last) - 1995
    others = climate.resample_storm_climate(site, hs, resamples=50)
    ratios = np.quantile([best / one.design_height(**risk) for one in others], [0.05, 0.95])
    widening = np.sqrt(years / (years - 1)) * stats.t.ppf(0.95, years - 1) / stats.norm.ppf(0.95)
    found = climate.design_height_interval(site, hs, resamples=50, bootstrap="years", **risk)
    assert found == pytest.approx(best * ratios**widening, rel=1e-3)


def test_storms_cut_by_gaps_stay_out_of_b10():
    hs = io.load_buoy_sea_states().hs
    storms, site = climate.strongest_triangles(hs), climate.fit_storm_climate(hs)
    assert len(storms) == round(10 * climate.observed_years(hs))
    assert storms.cut.any()
    assert site.a10 == pytest.approx(storms.peak.mean())
    assert site.b10_hours * HOUR == pytest.approx(storms.duration[~storms.cut].mean())


def test_records_that_cannot_give_a_climate():
    hs = io.load_buoy_sea_states().hs
    with pytest.raises(ValueError, match=r"at least 0\.9 years"):
        climate.fit_storm_climate(hs[:2000])
    with pytest.raises(ValueError, match="vary in the roughest tenth"):
        climate.fit_storm_climate(record(np.ones(9000)))
    with pytest.raises(ValueError, match="3 calendar years, got 2"):
        climate.resample_storm_climate(ALGHERO, hs[:"1997"])
    with pytest.warns(RangeWarning, match="use a lower threshold"):
        climate.fit_storm_climate(hs, threshold=5)


@pytest.mark.parametrize("call", [climate.fit_storm_climate, climate.strongest_triangles])
def test_a_daily_record_warns(call):
    daily = io.load_buoy_sea_states().hs.resample("D").first()
    with pytest.warns(RangeWarning, match="a step of 24 h"):
        call(daily, threshold=1.2)
