"""Read a series of sea states from tables and netCDF files."""

import datetime
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from wavelab._checks import Array, choice
from wavelab.io._context import (
    PROVIDERS,
    announce_convention,
    context_columns,
    factor,
    flagged,
    one_station,
    read_all,
)
from wavelab.io._tables.files import PathLike
from wavelab.io._tables.labels import UNITS, plain
from wavelab.io._tables.merge import join
from wavelab.io._tables.messages import NotATableError, warn
from wavelab.io._tables.numbers import looks_like_mark, parse_numbers
from wavelab.io._tables.spelling import is_value
from wavelab.io._tables.table import Options, Table
from wavelab.io._tables.times import parse_times, time_columns

_QUANTITIES = PROVIDERS["quantities"]
_READ = _QUANTITIES | PROVIDERS["sources"]
_COMPASS = {point: 22.5 * i for i, point in enumerate(PROVIDERS["compass"].split())}
_NO_HEIGHT = (
    "none of the columns {} is known as the significant height: pass "
    "columns={{'hs': label or position}}, or {{'hs': None}} if there is none"
)


def _is_ndbc(table: Table) -> bool:
    return any(label.name == PROVIDERS["ndbc"]["label"] for label in table.labels)


def _find_columns(table: Table, given: Mapping[str, Any], clock: list[int]) -> dict[str, int]:
    found = {k: table.locate(f"columns[{k!r}]", v) for k, v in given.items() if v is not None}
    east = table.named("wind_east") + [j for j, x in enumerate(table.labels) if x.name == "u10"]
    if east and table.named("wind_north") and "wind_speed" not in given:
        found |= {"wind_east": east[0], "wind_north": table.named("wind_north")[0]}
    for name in _QUANTITIES:
        named = [] if name in given else table.named(name, [*found.values(), *clock])
        if len(named) > 1:
            doubt = f"{name} may be any of the columns {table.listing(named)} (positions {named})"
            doubt += f": pass columns={{{name!r}: {named[0]}}} or another"
            if not name.startswith("wind") or len({table.labels[j].text for j in named}) > 1:
                raise table.error(doubt)
            warn(f"{table.source}: {doubt}; the first anemometer was read")
        found |= dict(zip([name], named, strict=False))
    timed = {x.name: j for j, x in enumerate(table.labels) if x.unit in UNITS["duration"]}
    for symbol, name in PROVIDERS["in_seconds"].items():
        if symbol in timed and name not in [*found, *given] and timed[symbol] not in found.values():
            found[name] = timed[symbol]
    if table.named("fp") and "tp" not in [*found, *given]:
        found["fp"] = table.named("fp")[0]
    return found


def _announce(table: Table, found: dict[str, int], unread: list[int], given: Iterable[str]) -> None:
    """Warn of columns that look wanted but were not read, and of directions in another sense."""
    settled = {*found, *given, *(_READ[name][-1] for name in found)}
    for j, label in enumerate(table.labels):
        about = label.attrs.get("standard_name", ""), label.attrs.get("long_name", "")
        name = plain(f"{label.name} {about[0]} {about[1]} ({label.unit})")
        if j in map(found.get, ["direction", "wind_direction"]):
            announce_convention(table, j, "angle")
        elif j in unread and label.quantity in (None, "period"):
            alike = [k for k, text in PROVIDERS["resembles"].items() if re.search(text, name)]
            kinds = " ".join(alike).split()
            absent = [kind for kind in kinds if kind not in settled]
            declined = any(kind in given and kind not in found for kind in kinds)
            if absent and not declined and not re.search(PROVIDERS["columns"]["part"], name):
                others = f" (or as {' or '.join(absent[1:])})" * (len(absent) > 1)
                warn(
                    f"{table.source}: {table.describe(j)} was not read: pass "
                    f"columns={{{absent[0]!r}: {j}}} to read it as that{others}"
                )


def _quantity(
    table: Table, column: int, name: str, units: Mapping[str, str], rejected: np.ndarray
) -> Array:
    """One column in SI. A run of nines is a mark only where the quantity cannot reach it."""
    kind, limit, symbol, *gives = _READ[name]
    result = gives[0] if gives else name
    points = _COMPASS if kind == "angle" and not any(map(is_value, table.head[column])) else {}
    raw = np.where(rejected, np.nan, parse_numbers(table, column, UNITS[kind], True, **points))
    scale = factor(table, column, kind, units.get(result), f"units={{{result!r}: ...}}")
    values, nines = raw * (1 if scale is None else scale), looks_like_mark(raw)
    signed = kind == "angle" and ((values < -1) & ~nines).any()  # -180 to 180
    lowest = -180.02 if signed else -limit if name in ("wind_east", "wind_north") else 0
    impossible = (values > limit * 1.0001) | (values < lowest)
    if (wrong := impossible & ~nines).any():
        mark = str(raw[wrong][0]).removesuffix(".0")
        raise table.error(
            f"{name} must be from 0 to {limit:g} {symbol}, got {values[wrong][0]:g} in "
            f"{table.describe(column)}: correct it, pass missing=[{mark}] if it "
            f"marks a missing value, or pass units={{{result!r}: ...}}",
            wrong,
        )
    values[impossible | ((values == 0) & (kind in ("duration", "frequency")))] = np.nan
    if table.options.missing is None and kind != "angle":  # 999 cm or 99 knots, far above the rest
        rest = values[~nines & ~np.isnan(values)].max(initial=0)
        if (doubtful := (raw >= 99) & nines & (values > max(1.5 * rest, limit / 4))).any():
            raise table.error(
                f"{raw[doubtful][0]:g} in {table.describe(column)} may be a value or a mark for a "
                f"missing one: pass missing=[{raw[doubtful][0]:g}], or missing=[] to keep it",
                doubtful,
            )
    return np.where(values < 0, values + 360, values) if signed else values


def _read(
    table: Table, columns: Mapping[str, Any], units: Mapping[str, str]
) -> tuple[Table, Array, pd.DataFrame]:
    if not columns and not any(label.quantity in _READ for label in table.labels):
        raise table.error(_NO_HEIGHT.format(table.listing()), kind=NotATableError)
    if columns.get("hs") is not None:  # a file without that column may be a stray
        table.locate("columns['hs']", columns["hs"], NotATableError)
    if not (clock := time_columns(table)):
        listing = f"the columns {table.listing()}"
        raise table.error(f"found no date among {listing}: pass time_column=", kind=NotATableError)
    found = _find_columns(table, columns, clock)
    unread = [j for j in range(len(table.labels)) if j not in [*found.values(), *clock]]
    if not found or ({"hs", "wind_east"}.isdisjoint([*found, *columns]) and unread):
        raise table.error(_NO_HEIGHT.format(table.listing()), kind=NotATableError)
    _announce(table, found, [j for j in unread if j not in context_columns(table)], columns)
    if not _is_ndbc(table):
        table.require_full_rows()
    elif cut := [line for line, count in table.short.items() if count <= max(found.values())]:
        warn(f"{table.source}, line {cut[0]}: {len(cut)} row(s) are cut short, and end in NaN")
    times = parse_times(table, clock)
    one_station(table, times, [*clock, *found.values()])
    rejected = flagged(table, found.values())
    values = {name: _quantity(table, j, name, units, rejected[j]) for name, j in found.items()}
    if "fp" in values:
        values["tp"] = 1 / values.pop("fp")
    if "wind_east" in values:
        east, north = values.pop("wind_east"), values.pop("wind_north")
        values.setdefault("wind_speed", np.hypot(east, north))
        if "wind_direction" not in columns:
            values.setdefault("wind_direction", np.degrees(np.arctan2(-east, -north)) % 360)
    return table, times, pd.DataFrame(values)


def read_sea_states(
    path_or_paths: PathLike | Iterable[PathLike],
    *,
    columns: Mapping[str, str | int | None] | None = None,
    units: Mapping[str, str] | None = None,
    time_column: str | int | Sequence[str | int] | None = None,
    missing: float | str | Iterable[float | str] | None = None,
    duplicates: str = "error",
    day_first: bool | None = None,
    date_format: str | None = None,
    timezone: str | datetime.tzinfo | None = None,
    sheet: str | int | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    where: Mapping[str | int, Any] | None = None,
    flags: Mapping[str | int, Any] | None = None,
    latitude: float | None = None,
    longitude: float | None = None,
) -> pd.DataFrame:
    """Read sea states from text (NDBC's files among them), .xlsx or netCDF.

    Most files need only their path. Where a file is ambiguous, the error names the argument to
    give. NDBC's WVHT, DPD, APD and MWD become ``hs``, ``tp``, ``tz`` and ``direction``.

    Parameters
    ----------
    path_or_paths : str, path or list
        A file (plain or gzip), a folder of files, or a list of either. Layouts may differ.
    columns : dict, optional
        Label, or position from 0, of quantities that are not recognised, such as
        ``{"hs": "H boa"}``. None leaves a quantity out.
    units : dict, optional
        Units in the file, such as ``{"wind_speed": "knots"}``. By default the header's, or
        else SI and degrees.
    time_column : str, int or list, optional
        Label or position of the time; a list for date and time, or for year, month, day and
        so on.
    missing : float, str or list, optional
        Further marks for a missing value, in every column. Empty cells, words such as NaN and
        MM, and runs of nines that the quantity cannot reach always count.
    duplicates : {"error", "first", "last"}
        What to do with different values at one time. NDBC's archive repeats a few reports; if
        their waves agree within 2%, the first is kept with a `ReadWarning` instead of an error.
    day_first : bool, optional
        Whether 01/02/2024 is 1 February. Needed only if no row shows the order.
    date_format : str, optional
        A ``strptime`` format, for dates that are not recognised.
    timezone : str or tzinfo, optional
        Zone of times that state none, such as "Europe/Rome" or "+01:00". By default UTC.
    sheet : str, int or list, optional
        Names or positions of a workbook's sheets.
    delimiter : str, optional
        Comma, semicolon, tab, vertical bar, or a space for any run of blanks.
    decimal : {".", ","}, optional
        The decimal mark.
    where : dict, optional
        The rows to read, of a file with several stations: ``{"station_id": "Outer"}``.
    flags : dict, optional
        The quality flags that reject a value, by column: ``{"QC": [3, 4]}``. By default known
        schemes are applied and unknown ones announced.
    latitude, longitude : float, optional
        Degrees north and east of the point to read from a netCDF grid. The nearest is taken.

    Returns
    -------
    DataFrame
        A row for each time, in order, with a UTC index. The columns are those that the files
        have among ``hs`` (m), ``tp``, ``tz`` and ``tm`` (s; ``tm`` is a mean period not stated
        to be the zero-crossing one), ``direction`` (degrees), ``wind_speed`` (m/s) and
        ``wind_direction`` (degrees). Missing values are NaN.
    """
    options = Options.among(locals())
    for argument, mapping in [("columns", columns), ("units", units)]:
        for name in mapping or {}:
            choice(f"each key of {argument}", name, _QUANTITIES)
    parts = read_all(path_or_paths, options, lambda table: _read(table, columns or {}, units or {}))
    all_ndbc = all(_is_ndbc(table) for table, _, _ in parts)
    states = join(parts, PROVIDERS["ndbc"]["tolerances"] if all_ndbc else {})
    if "hs" in states and not (states["hs"] > 0).any():
        warn(f"{parts[0][0].source}: every significant height is missing or 0")
    return states[[name for name in _QUANTITIES if name in states]]
