"""What is wrong with a record of Hs, and whether a design can still rest on it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import ndimage, stats

from wavelab._checks import Array, warn_range
from wavelab._constants import HOUR, YEAR
from wavelab.climate._history import History, history_of
from wavelab.climate._seasons import missing_season, yearly_coverage_of
from wavelab.climate._spells import storm_rows, storm_table, threshold_for

_DAY = 24 * HOUR
_LEAST_YEARS = 2.5
_COARSEST_HOURS = 3.5


class _Fault(NamedTuple):
    fault: str
    serious: bool
    evidence: str


def _season(history: History) -> Iterator[_Fault]:
    if evidence := missing_season(history):
        yield _Fault("missing season", True, evidence)


def _stuck(history: History) -> Iterator[_Fault]:
    """One value for a day in rough seas, or for a week in any. A rounded calm can last days."""
    hs, first = history.hs, history.changes
    count = np.diff(first, append=hs.size)
    if count.max() < 8:
        return
    lasted = np.add.reduceat(history.durations, first)
    rough = hs[first] > np.quantile(hs[first], 0.9)
    # Heights rounded more coarsely than to 0.1 m stay the same for longer, in proportion.
    steps = np.diff(np.unique(hs))
    patience = _DAY * (np.clip(steps.min() / 0.1, 1, 5) if steps.size else 1)
    stuck = (count >= 8) & (lasted >= np.where(rough, patience, 7 * patience))
    # Storms on a level floor are an idealised record, not a broken one.
    floor = hs[first] == np.median(hs)
    if np.count_nonzero(floor & (lasted >= _DAY)) > 5 and lasted[floor].sum() > 0.4 * lasted.sum():
        stuck &= ~floor
    if stuck.any():
        serious = (stuck & rough).any() or lasted[stuck].sum() > 0.02 * lasted.sum()
        worst = np.argmax(stuck * (lasted + rough * lasted.sum()))
        yield _Fault(
            "stuck sensor",
            bool(serious),
            f"Hs stays at exactly {hs[first[worst]]:g} m for {lasted[worst] / _DAY:.1f} days from "
            f"{history.times[first[worst]]:%Y-%m-%d}, and is stuck for "
            f"{lasted[stuck].sum() / _DAY:.1f} days in all: set such spells to NaN",
        )


def _filled(history: History) -> Iterator[_Fault]:
    """A sloping straight line for a week or more: a gap that was filled by interpolation."""
    steps = np.diff(history.seconds)
    slope = np.diff(history.hs) / steps
    first = np.flatnonzero(np.r_[True, ~np.isclose(slope[1:], slope[:-1], rtol=1e-6, atol=0)])
    count, lasted = np.diff(first, append=slope.size), np.add.reduceat(steps, first)
    filled = (slope[first] != 0) & (count >= 8) & (lasted >= 7 * _DAY)
    if filled.any():
        yield _Fault(
            "filled gap",
            bool(lasted[filled].sum() > 0.02 * lasted.sum()),
            f"Hs follows straight lines for {lasted[filled].sum() / _DAY:.0f} days in all, first "
            f"from {history.times[first[filled][0]]:%Y-%m-%d}: leave gaps as NaN",
        )


def _spike(history: History) -> Iterator[_Fault]:
    """One or two values among the highest, however often repeated, at twice the sea around them."""
    hs = history.hs
    # The test means something only where one sample usually resembles the next.
    if history.step > _COARSEST_HOURS * HOUR or (
        np.mean(np.abs(np.diff(hs))) >= 0.5 * np.mean(np.abs(hs - np.median(hs)))
    ):
        return
    first = history.changes
    values = hs[first]
    around = ndimage.median_filter(values, size=5, mode="mirror")
    alone = (values > 2 * around) & (values > np.quantile(around, 0.999))
    alone &= ~(history.gaps[first] & history.gaps[first + 1])
    if alone.any():
        worst = int(np.argmax(values * alone))
        yield _Fault(
            "spike",
            True,
            f"Hs leaps to {values[worst]:g} m at {history.times[first[worst]]:%Y-%m-%d %H:%M}, "
            f"from about {around[worst]:g} m on either side ({alone.sum()} such in all): check it, "
            "and set a false value to NaN",
        )


def _ceiling(history: History) -> Iterator[_Fault]:
    """Several storms stop at one value, which is far commoner than the values just below it."""
    top = history.seconds[history.hs == history.hs.max()]
    if (storms := 1 + np.count_nonzero(np.diff(top) > 2 * _DAY)) < 3:
        return
    levels, counts = np.unique(history.hs, return_counts=True)
    # In an idealised record the same storm may come again and again, but it does not linger there.
    if levels.size >= 20 and top.size > max(2 * storms, 2 * counts[-3:-1].sum()):
        yield _Fault(
            "ceiling",
            True,
            f"{storms} storms stop at exactly {levels[-1]:g} m, as if the record were clipped, so "
            "its extremes are too low: find the true peaks, or use a hindcast",
        )


def _coarse(history: History) -> Iterator[_Fault]:
    if (step := history.step / HOUR) > _COARSEST_HOURS:
        yield _Fault(
            "coarse step",
            bool(step > 6.5),
            f"a step of {step:.3g} h misses the peaks of storms, which then seem too low and too "
            "long: use a record sampled every 3 h or less",
        )


def _sampling(history: History) -> Iterator[_Fault]:
    if history.years < _LEAST_YEARS:
        yield _Fault(
            "short record",
            True,
            f"only {history.years:.2g} years were observed, which cannot show how one winter "
            "differs from another: use a longer record, or a hindcast",
        )
    yield from _coarse(history)


def _thin(history: History) -> Iterator[_Fault]:
    flagged = yearly_coverage_of(history).flagged
    if flagged.any():
        yield _Fault(
            "thin years",
            False,
            f"much of the stormy season is missing in {', '.join(map(str, flagged.index[flagged]))}"
            ": use storm peaks, not annual maxima",
        )


def _standing_apart(peaks: Array, threshold: float) -> int:
    """How many peaks stand too far above the rest: none, the highest, or the highest twentieth.

    Under an exponential tail, i times the gap below the i-th highest peak has the same exponential
    law for every i. So the mean of the first few, over the mean of the rest, follows Fisher's F.
    """
    size = peaks.size
    gaps = np.arange(1, size + 1) * np.diff(-np.r_[np.sort(peaks)[::-1], threshold])
    few = np.array([1, max(round(size / 20), 2)])
    upper = np.cumsum(gaps)[few - 1]
    rest = np.maximum(gaps.sum() - upper, 1e-12) / (size - few)
    chance = stats.f.sf(upper / few / rest, 2 * few, 2 * (size - few))
    return int(few[chance.argmin()]) if chance.min() < 0.01 else 0


def _strong_storms(history: History) -> tuple[pd.DataFrame, float] | None:
    """Ten storms a year, or failing that five or two, and their threshold."""
    for rate in (10, 5, 2):
        with suppress(ValueError):
            threshold = threshold_for(history, rate, 20, "48h")
            return storm_table(history, *storm_rows(history, threshold, "48h")), threshold
    return None


def two_populations(history: History) -> str:
    """The evidence, if any, that the highest storms are of another kind than the rest."""
    strong = _strong_storms(history)
    return _second_population(*strong) if strong else ""


def _second_population(storms: pd.DataFrame, threshold: float) -> str:
    if not (count := _standing_apart(storms.peak.to_numpy(), threshold)):
        return ""
    top = storms.peak.nlargest(min(count, 5))
    listed = ", ".join(f"{peak:.1f} m in {time:%B %Y}" for time, peak in top.items())
    return (
        f"the top of the record ({listed}) stands far above the trend of the other "
        f"{len(storms) - count} storms, as hurricanes do among gales. So few cannot fix a law "
        "of their own: use a long hindcast of that kind of storm"
    )


def _storms(history: History) -> Iterator[_Fault]:
    if not (strong := _strong_storms(history)):
        yield _Fault("few storms", True, "too few storms stand out to fit: use a longer record")
        return
    if evidence := _second_population(*strong):
        yield _Fault("two populations", True, evidence)
    highest = np.argsort(-strong[0].peak.to_numpy(), kind="stable")[:10]
    if cut := strong[0].cut.to_numpy()[highest].sum():
        yield _Fault(
            "cut storms", False, f"a gap cuts {cut} of the ten highest storms, and may hide a peak"
        )


# The tests that can find a serious fault.
_TESTS = [_season, _stuck, _filled, _spike, _ceiling, _storms, _sampling]


def warn_if_unfit(
    history: History, tests: Iterable[Callable[[History], Iterator[_Fault]]] = _TESTS
) -> None:
    """Warn of each serious fault that `tests` find: by default, those of `record_faults`."""
    for found in (one for test in tests for one in test(history) if one.serious):
        warn_range(f"{found.fault}: {found.evidence}")


def warn_of_faults(history: History, *, seasons: bool = True, peaks: bool = False) -> None:
    """Warn of what would falsify any count of storms in a record of a year or more."""
    if history.seconds[-1] < 0.9 * YEAR or np.ptp(history.hs) == 0:
        return
    tests = [*([_season] if seasons else []), _stuck, _filled, _spike, _ceiling]
    warn_if_unfit(history, [*tests, _coarse] if peaks else tests)


def record_faults(hs: pd.Series) -> pd.DataFrame:
    """The faults of a record of Hs. If any is ``serious``, the record cannot support a design.

    These are always serious:

    - ``missing season``: a month is all but unobserved, or the gaps change the share of rough seas
      by more than 15%.
    - ``spike``: one or two of the highest values are more than twice the sea around them.
    - ``ceiling``: three storms or more linger at the largest value, as in a clipped record.
    - ``two populations``: of ten storms a year, the highest or the highest twentieth are too high
      for an exponential tail through the rest. Each test is at the 1% level, so up to 2% of sound
      records fail by chance.
    - ``short record`` and ``few storms``: under 2.5 years observed, or under 20 storms.

    These may be:

    - ``stuck sensor``: one value for a day in rough seas (serious), or for a week in any (serious
      above 2% of the record).
    - ``filled gap``: a straight slope for a week (serious above 2% of the record).
    - ``coarse step``: a step above 3 hours (serious above 6).

    These are cautions:

    - ``thin years``: `yearly_coverage` flags a year.
    - ``cut storms``: a gap touches one of the ten highest storms.

    One very heavy tail looks like two populations, and is as hard to extrapolate. A record that
    passes may still have missed a rare kind of storm altogether.

    Parameters
    ----------
    hs : Series
        Significant height (m), indexed by time, as in `observed_years`.

    Returns
    -------
    DataFrame
        A row for each fault found, serious ones first, with ``serious`` and the ``evidence``.
    """
    history = history_of(hs)
    tests = [*_TESTS, _thin]
    table = pd.DataFrame([one for test in tests for one in test(history)], columns=_Fault._fields)
    table = table.astype({"serious": bool}).set_index("fault")
    return table.sort_values("serious", ascending=False, kind="stable")
