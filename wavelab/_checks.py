"""Argument checks. Every error names the argument, its value and the allowed range."""

import inspect
import operator
import warnings
from collections.abc import Collection
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
# What a broadcasting function returns: a float for scalar input, an array otherwise.
Values: TypeAlias = Any


class RangeWarning(UserWarning):
    """The input is possible, but outside the range in which the chosen theory holds."""


class ConvergenceError(RuntimeError):
    """A solver did not reach its tolerance."""


def numbers(
    name: str,
    value: ArrayLike,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    infinite: bool = False,
    empty: bool = True,
) -> Array:
    """Return `value` as a float array, or raise if any element is out of range.

    NaN and masked values never pass, and infinity passes only with ``infinite=True``. An array
    with no elements passes unless ``empty=False``.
    """
    # One good number is the commonest case, and needs none of NumPy's slower machinery.
    if (
        (isinstance(value, float) or type(value) is int)
        and (-np.inf if above is None else above) < value < (np.inf if below is None else below)
        and (at_least is None or value >= at_least)
        and (at_most is None or value <= at_most)
    ):
        return np.asarray(value, dtype=float)
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        first = int(np.argmax(np.ma.getmaskarray(value)))
        raise ValueError(
            f"{name} must have no missing values, got a masked one at position {first}: "
            "leave those out"
        )
    try:
        given = np.asarray(value)
        if value is None or given.dtype.kind not in "fiuO":
            raise TypeError
        array = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a real number or numbers, got {value!r:.80}") from None
    if not (empty or array.size):
        raise ValueError(f"{name} must hold at least 1 value, got none")
    good = ~np.isnan(array) if infinite else np.isfinite(array)
    rules = [] if infinite else ["finite"]
    for bound, holds, words in [
        (above, operator.gt, "greater than"),
        (at_least, operator.ge, "at least"),
        (below, operator.lt, "less than"),
        (at_most, operator.le, "at most"),
    ]:
        if bound is not None:
            good &= holds(array, bound)
            rules.append(f"{words} {bound:g}")
    if not good.all():
        first = int(np.argmin(good))
        where = f" at position {first}" if array.ndim else ""
        allowed = " and ".join(rules) or "a number"
        raise ValueError(f"{name} must be {allowed}, got {array.flat[first]:g}{where}")
    return array


def number(name: str, value: ArrayLike, **limits: Any) -> float:
    """Return `value` as one float; `limits` are those of `numbers`."""
    array = numbers(name, value, **limits)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, got an array of shape {array.shape}")
    return float(array)


def integer(name: str, value: Any, **limits: Any) -> int:
    """Return `value` as one int; `limits` are those of `numbers`."""
    checked = number(name, value, **limits)
    if not checked.is_integer():
        raise ValueError(f"{name} must be a whole number, got {checked:g}")
    return int(checked)


def common_shape(**values: Any) -> tuple[int, ...]:
    """Return the shape to which the named `values` broadcast."""
    try:
        return np.broadcast(*values.values()).shape
    except ValueError:
        shapes = {name: numbers(name, one, infinite=True).shape for name, one in values.items()}
    rows = {name: shape for name, shape in shapes.items() if shape}
    raise ValueError(
        f"{' and '.join(rows)} must broadcast together, got shapes "
        f"{' and '.join(map(str, rows.values()))}"
    )


def choice(name: str, value: str, options: Collection[str]) -> str:
    """Return `value` if it is one of `options`."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, got {value!r}")
    return value


def flag(name: str, value: object) -> bool:
    """Return `value` if it is True or False."""
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, got {value!r}")
    return bool(value)


def set_number(instance: object, name: str, **limits: Any) -> None:
    """Check a field of a frozen dataclass, and store it as a float."""
    object.__setattr__(instance, name, number(name, getattr(instance, name), **limits))


def warn_range(message: str, stacklevel: int | None = None) -> None:
    """Issue a `RangeWarning`. The message should name the better choice.

    By default the warning points at the first caller outside the package.
    """
    if stacklevel is None:
        stacklevel, frame = 1, inspect.currentframe()
        while frame and frame.f_globals.get("__name__", "").startswith(("wavelab.", "functools")):
            stacklevel, frame = stacklevel + 1, frame.f_back
    warnings.warn(message, RangeWarning, stacklevel=stacklevel)
