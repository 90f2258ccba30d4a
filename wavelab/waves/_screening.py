"""What may hide in a raw record of the surface: a tide, a faulty sensor, a wrong step."""

import numpy as np
from scipy import interpolate, sparse, special
from scipy.sparse.linalg import spsolve

from wavelab._checks import Array, Values, warn_range

_KNOT_SPACING = 300.0  # s, ten times the longest swell
_LONGEST_STEP = 10.0  # s; a record with longer steps is not one of wind waves
_LEAST_WAVES = 20  # With fewer, the waves themselves tilt a fitted level.
# A level that wanders by this share of the waves' deviation adds 2% to Hm0 and to Tz.
_WANDER = 0.2
_FILLED = 0.04  # A calm for this share of the time takes 2% from Hm0.
_SUBSET = 8192
_REMEDY = "use the record that sea.quality_control has cleaned"


def _subset(size: int) -> Values:
    """Positions spread over a record, at no regular interval that a wave could share."""
    if size <= _SUBSET:
        return np.arange(size)
    return (np.arange(_SUBSET) * (5**0.5 - 1) / 2 % 1 * size).astype(int)


def deviation(values: Array) -> float:
    """The standard deviation of a Gaussian variable, in a way that outliers cannot inflate."""
    some = values[_subset(values.size)]
    some = some[~np.isnan(some)]
    if some.size == 0:
        return 0.0
    # The 90th percentile, unlike the median, survives coarse rounding and a calm lead-in.
    return float(np.quantile(np.abs(some - np.median(some)), 0.9) / special.ndtri(0.95))


def marks(eta: Array) -> Values:
    """Flag a mark for missing samples, such as −999: one value far beyond all of the others."""
    some = eta[_subset(eta.size)]
    levels = np.unique(some[~np.isnan(some)])
    if levels.size >= 20:
        for mark, rest in (levels[0], levels[1:]), (levels[-1], levels[:-1]):
            if np.abs(rest - mark).min() > 3 * np.ptp(rest):
                return eta == mark
    return np.zeros(eta.size, dtype=bool)


def slow_level(eta: Array, dt: float) -> interpolate.BSpline | None:
    """The mean level against the sample number, or None if the record cannot show one.

    It is a least-squares cubic spline with a knot every five minutes or so, which follows tides
    and surges but not waves. A record shorter than that gets a straight line.
    """
    if dt > _LONGEST_STEP or eta.size < 100:
        return None
    size = max(min(int(30 / dt), eta.size // 200), 1)
    blocks = eta[: eta.size // size * size].reshape(-1, size)
    means, counts = blocks.mean(axis=1), np.full(len(blocks), size)
    broken = np.isnan(means)
    counts[broken] = (~np.isnan(blocks[broken])).sum(axis=1)
    means[broken] = np.nansum(blocks[broken], axis=1) / np.maximum(counts[broken], 1)
    if np.count_nonzero(counts) < 8:
        return None
    spans = int(eta.size * dt / _KNOT_SPACING)
    degree, spans = (3, spans) if spans else (1, 1)
    knots = np.arange(-degree, spans + degree + 1) * eta.size / spans
    middles = np.arange(means.size) * size + (size - 1) / 2
    basis: Values = interpolate.BSpline.design_matrix(middles, knots, degree)
    weighted = basis.T.multiply(counts / size)
    # A slight stiffness carries the curve across gaps.
    unit: Values = sparse.eye_array(spans + degree, format="csr")
    bending = unit[2:] - 2 * unit[1:-1] + unit[:-2]
    normal = (weighted @ basis + 1e-3 * bending.T @ bending).tocsc()
    return interpolate.BSpline(knots, spsolve(normal, weighted @ means), degree)


def wander(eta: Array, dt: float, *, within: float = np.inf, share: float = _WANDER) -> float:
    """The range (m) of the mean level if it distorts the waves' statistics, and otherwise zero.

    Only the change of level `within` so many seconds counts, against a `share` of the waves.
    """
    where = _subset(eta.size)
    where = where[~np.isnan(eta[where])]
    # Most records are cleared at once by their one-minute means.
    size = max(min(int(60 / dt), eta.size // 4), 1)
    means = eta[: eta.size // size * size].reshape(-1, size).mean(axis=1)
    if where.size == 0 or means.std() < share / 2 * eta[where].std():
        return 0.0
    if (curve := slow_level(eta, dt)) is None:
        return 0.0
    level = curve(where)
    waves = eta[where] - level
    drift = level.std()
    if np.isfinite(within):
        drift = min(drift, np.sqrt(np.mean(curve(where, 1) ** 2) / 12) * within / dt)
    if drift <= max(share * waves.std(), 1e-9):
        return 0.0
    above = (eta - curve(np.arange(eta.size)))[~np.isnan(eta)] > 0
    return float(np.ptp(level)) if np.diff(above).sum() >= 2 * _LEAST_WAVES else 0.0


def _gross_jumps(eta: Array) -> Values:
    """Steps that are far too large for the record, and for the steps around them."""
    steps = np.diff(eta)
    limit = max(8 * deviation(steps), 3 * deviation(eta))
    if eta.size < 50 or limit == 0 or max(steps.max(), -steps.min()) <= limit:
        return np.empty(0, dtype=int)
    sizes = np.abs(steps, out=steps)
    large = np.flatnonzero(sizes > limit)
    around = np.nan_to_num(sizes[np.clip(large[:, None] + np.arange(-7, 8), 0, sizes.size - 1)])
    return large[sizes[large] > 6 * np.sort(around)[:, 6]]


def _filled(eta: Array, dt: float) -> float:
    """The share of the record that lies on straight lines of 30 s or more, between waves."""
    size = max(int(30 / dt), 16)
    blocks = eta[: eta.size // size * size].reshape(-1, size)
    if len(blocks) < 10:
        return 0.0
    bends = np.abs(np.diff(blocks[:, :: size // 16], 2)).max(axis=1)
    straight = bends <= 1e-6 * np.nan_to_num(bends).max()
    # Still water before the first wave is no gap, and nor is that around a single group.
    live = ~straight & ~np.isnan(bends)
    return float(straight[live.argmax() :].mean()) if live.sum() >= 8 else 0.0


def _clipped(eta: Array) -> int:
    """The number of crests or troughs that are cut off flat at an end of the record's range."""
    for end in np.fmax.reduce(eta), np.fmin.reduce(eta):
        at = np.flatnonzero(eta == end)
        first = np.flatnonzero(np.diff(at, prepend=-2) > 1)
        if first.size < 3 or np.diff(first, append=at.size).max() < 3:
            continue
        # Rounding flattens a wave too, but the levels next to the last are then common as well,
        # or, in the long trough of a shallow wave, are passed through one at a time.
        away, counts = np.unique(np.abs(eta[~np.isnan(eta)] - end), return_counts=True)
        arrival = np.abs(eta[at[first[1:]] - 1] - end)
        piled = away.size >= 20 and at.size > 2 * counts[1:3].sum()
        if piled and np.mean(arrival > away[2]) >= 0.5:
            return first.size
    return 0


def _odd_period(eta: Array, dt: float) -> float:
    """The mean period (s) if no sea has it and the step is suspect too, and otherwise zero."""
    if 0.005 <= dt < 2:
        return 0.0
    y = eta[~np.isnan(eta)]
    y = y - y.mean()
    count = np.diff(y[np.abs(y) > y.std() / 2] > 0).sum() / 2  # ripples of noise do not count
    period = y.size * dt / max(count, 1)
    return float(period) if count >= _LEAST_WAVES and not 0.2 < period < 40 else 0.0


def screen_spikes(name: str, eta: Array, dt: float) -> bool:
    """Warn of gross spikes or of marks for missing samples, and return whether there are none."""
    if (jumps := _gross_jumps(eta)).size:
        i = jumps[0]
        warn_range(
            f"{name} jumps by {eta[i + 1] - eta[i]:.3g} m in one step at {i * dt:g} s, as no wave "
            f"does (jumps like it: {jumps.size}): look for spikes, and {_REMEDY}"
        )
    elif (marked := marks(eta)).any():
        warn_range(
            f"{marked.sum()} samples of {name} share one value, far from all the rest: set "
            "marks for missing values to NaN"
        )
    else:
        return True
    return False


def screen(name: str, eta: Array, dt: float, *, within: float = np.inf) -> bool:
    """Warn of a fault in a record, and return whether it is clean. See `wander` for `within`."""
    if not screen_spikes(name, eta, dt):
        return False
    if span := wander(eta, dt, within=within):
        warn_range(
            f"the mean level of {name} moves by {span:.2g} m, and this tide or drift is read as "
            f"waves: {_REMEDY}"
        )
    elif (share := _filled(eta, dt)) > _FILLED:
        warn_range(
            f"{share:.0%} of {name} is flat or straight, as in a filled gap, and is read as a "
            "calm: cut it out, or set it to NaN"
        )
    elif count := _clipped(eta):
        warn_range(
            f"{count} waves of {name} are cut off flat at one level, as if clipped, so the heights "
            "are too low, and the highest most of all: use a sensor with a wider range"
        )
    elif period := _odd_period(eta, dt):
        warn_range(
            f"a step of {dt:.3g} s gives {name} waves of about {period:.2g} s, which no sea has: "
            "give dt, or the index, in seconds, and not as a rate"
        )
    else:
        return True
    return False
