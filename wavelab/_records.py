"""The one way in for a record: its samples, their order and their time step.

An index of dates (or their ISO text), of time spans or of floats (seconds) is a clock, and so is
one of integers that is named for time. Any other index of integers only numbers the rows.
"""

from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from wavelab._checks import Array, number, warn_range

Step: TypeAlias = float | timedelta | np.timedelta64 | None

_TIME_NAMES = ("time", "t", "seconds")


@dataclass(frozen=True, eq=False)
class Record:
    """Evenly spaced samples, oldest first, with NaN in any gap.

    `index` labels them if they came as a Series. ``values[rows]`` are the rows as they were given.
    """

    values: Array
    dt: float
    index: pd.Index | None
    rows: NDArray[np.intp] | slice


def column(value: Any) -> Any:
    """Flatten one column. A DataFrame, or a labelled row such as xarray's, becomes a Series."""
    if isinstance(value, pd.DataFrame) and value.shape[1] == 1:
        return value.iloc[:, 0]
    with suppress(ValueError):  # ragged rows are for the caller to name
        if np.shape(value)[1:] == (1,):
            return (value if np.ma.isMaskedArray(value) else np.asarray(value))[:, 0]
    if not isinstance(value, pd.Index) and hasattr(value, "to_series") and value.ndim == 1:
        return value.to_series()
    return value


def samples(name: str, value: ArrayLike) -> Array:
    """Return `value` as one row of floats. Masked and missing samples become NaN."""
    value = column(value)
    if isinstance(value, pd.DataFrame):
        raise ValueError(f"{name} must be one column, got {list(value.columns)!r:.80}: choose one")
    try:
        given = np.asarray(value)
        if value is None or given.dtype.kind not in "fiuO":
            raise TypeError
        if given.dtype.kind == "O":
            given = np.where(pd.isna(given), np.nan, given)
        array = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be real numbers, got {value!r:.80}") from None
    if isinstance(value, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(value), np.nan, array)
    if array.ndim != 1:
        raise ValueError(f"{name} must be one row of samples, got shape {array.shape}")
    if np.isinf(array).any():
        first = int(np.argmax(np.isinf(array)))
        raise ValueError(
            f"{name} must be finite, or NaN in a gap, got {array[first]} at position {first}"
        )
    return array


def seconds(name: str, value: Any, **limits: Any) -> float:
    """Return a number of seconds, or a time span, as a float; `limits` are those of `numbers`."""
    if isinstance(value, timedelta | np.timedelta64):
        value = pd.Timedelta(value) / pd.Timedelta(seconds=1)
    return number(name, value, **limits)


def clock(index: pd.Index) -> Array | None:
    """Seconds from the earliest label of `index`, or None if it does not tell the time."""
    if isinstance(index, pd.PeriodIndex):
        index = index.to_timestamp()
    elif index.inferred_type in ("datetime", "string") and index.size and ":" in str(index[0]):
        with suppress(ValueError):
            index = pd.to_datetime(index, format="ISO8601", utc=True)
    if isinstance(index, pd.DatetimeIndex | pd.TimedeltaIndex):
        labels: Any = index
        return np.asarray((labels - labels.min()) / pd.Timedelta(seconds=1), dtype=float)
    kind = index.dtype.kind
    if kind == "f" or (kind in "iu" and str(index.name).lower() in _TIME_NAMES):
        return np.asarray(index - index.min(), dtype=float)
    return None


def _no_jump(name: str, index: pd.Index, steps: Array) -> None:
    if steps.max() > 1.5 * steps.min():
        jump = int(np.argmax(steps > 1.5 * steps.min()))
        raise ValueError(
            f"{name} must be evenly sampled, got an index that jumps from {index[jump]} to "
            f"{index[jump + 1]}: keep missing samples in their place, as NaN"
        )


def _check_row_numbers(name: str, index: pd.Index) -> None:
    """Row numbers may run backward or start again, as after a reversal or a join."""
    if index.dtype.kind not in "iu" or isinstance(index, pd.RangeIndex):
        return
    steps = np.diff(index.to_numpy(dtype=float))
    if steps.min() > 0:
        _no_jump(name, index, steps)
    elif (steps == 0).any() or np.mean(steps == np.median(steps)) < 0.5:
        warn_range(
            f"the row numbers of {name} are repeated or shuffled, and its rows are taken as they "
            "stand: index it by time, or pass its values alone if their order is right"
        )


def _by_clock(name: str, values: Array, index: pd.Index, time: Array, dt: float | None) -> Record:
    """Sort by time, drop exact repeats, and compare the clock's step with `dt`."""
    rows: NDArray[np.intp] | slice = slice(None)
    slack = 0.0
    if not (np.diff(time) > 0).all():
        distinct, first, inverse = np.unique(time, return_index=True, return_inverse=True)
        known = not np.isnan(time).any() and distinct.size > 1
        if known and np.array_equal(values[first][inverse], values, equal_nan=True):
            values, index, time, rows = values[first], index[first], distinct, inverse
        elif known and dt is not None and (np.diff(time) >= 0).all():
            slack = float(np.diff(distinct).min())  # a clock that ticks slower than the samples
        else:
            fault = f"the index of {name} has missing times, or several values at one time"
            if dt is None:
                raise ValueError(f"{fault}: mend it, or give dt to take the rows as they stand")
            warn_range(f"{fault}, so its rows are taken as they stand: mend the index")
            return Record(values, dt, index, rows)
    if not slack:
        _no_jump(name, index, np.diff(time))
    step = float(f"{time[-1] / (time.size - 1):.12g}")
    drift = np.abs(time - step * np.arange(time.size)).max()
    if dt is not None and abs(dt - step) > 0.01 * step + slack / (time.size - 1):
        hint = "dt is the step, not the rate" if abs(dt * step - 1) < 0.02 else "leave dt out"
        warn_range(f"dt is {dt:g} s, but the index of {name} steps by {step:g} s: {hint}")
    elif drift > 2 * (step + slack):
        warn_range(
            f"the index of {name} strays {drift:.3g} s from even steps of {step:g} s: split the "
            "record where its rate changes or rows are missing"
        )
    return Record(values, step if dt is None else dt, index, rows)


def record(name: str, value: ArrayLike, dt: Step, *, least: int = 2, gaps: bool = True) -> Record:
    """Check an evenly sampled record of `least` samples or more; `gaps` allows NaN in it.

    `dt` defaults to the step of the record's clock, and draws a warning if it differs from it.
    """
    value = column(value)
    values = samples(name, value)
    if values.size < least:
        raise ValueError(
            f"{name} must be one row of at least {least} samples, got shape {values.shape}"
        )
    missing = np.isnan(values)
    if missing.all():
        raise ValueError(f"{name} must have some valid samples, got only NaN")
    if missing.any() and not gaps:
        raise ValueError(
            f"{name} must be finite, got a missing sample (NaN or masked) at position "
            f"{missing.argmax()}: use an unbroken stretch"
        )
    step = None if dt is None else seconds("dt", dt, above=0)
    index = value.index if isinstance(value, pd.Series) else None
    if index is not None:
        time = clock(index)
        if time is not None:
            return _by_clock(name, values, index, time, step)
        _check_row_numbers(name, index)
    if step is None:
        raise ValueError(f"dt must be given, as {name} is not a Series indexed by time, got None")
    return Record(values, step, index, slice(None))


def in_time_order(value: Any) -> Any:
    """Sort a Series by its clock, unless that starts again, as where two runs are joined."""
    value = column(value)
    if isinstance(value, pd.Series) and value.size and value.index.is_unique:
        time = clock(value.index)
        if time is not None:
            return value.iloc[np.argsort(time)]
    return value


def alongside(name: str, value: ArrayLike, first: Record, *, gaps: bool = True) -> Array:
    """The samples of a second record that was taken at the times of `first`, in their order."""
    value = column(value)
    if isinstance(value, pd.Series) and clock(value.index) is not None:
        second = record(name, value, first.dt, gaps=gaps)
        if first.index is not None and second.index is not None:
            ours, theirs = second.index, first.index
            # Dates in two zones, or of two precisions, can still be compared.
            kinds = {(i.dtype.kind, getattr(i, "tz", None) is None) for i in (ours, theirs)}
            if len(kinds) == 1 and ours[0] != theirs[0]:
                warn_range(
                    f"{name} starts at {ours[0]} and the record beside it at {theirs[0]}, but they "
                    "are paired row by row: cut them to the same times"
                )
        return second.values
    values = record(name, value, first.dt, gaps=gaps).values
    if isinstance(first.rows, slice) or values.size != first.rows.size:
        return values
    ordered = np.empty(first.values.size)
    ordered[first.rows] = values
    return ordered
