"""From a netCDF file to columns, through xarray: a column for each variable along the time."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wavelab._checks import number
from wavelab.io._tables.files import check_size
from wavelab.io._tables.labels import Label, Vocabulary, as_unit, plain
from wavelab.io._tables.messages import NotATableError, warn
from wavelab.io._tables.spelling import ZONE_MENTION
from wavelab.io._tables.table import Column, Options, Table


def _label(variable: Any, vocabulary: Vocabulary) -> Label:
    """A variable's label. A CF standard name decides the quantity, and the short name its rank."""
    name, attrs = str(variable.name), {key.lower(): x for key, x in variable.attrs.items()}
    unit = str(attrs.get("units", attrs.get("unit", ""))).strip()
    short = vocabulary(name if variable.dtype.kind in "fiuM" else "")
    standard = vocabulary(str(attrs.get("standard_name", "")))
    decides = standard.quantity or standard.name.startswith("sea_surface_")
    if decides and standard.quantity != short.quantity:
        short = replace(standard, rank=standard.rank + 1)
    return replace(short, text=name, name=plain(name), unit=as_unit(unit) or unit, attrs=attrs)


def _at_point(source: str, data: Any, names: list[str], time: str, options: Options) -> Any:
    """The series at the point, of a grid or of a list of stations, nearest to the position."""
    titled = {str(x.attrs.get("standard_name")): n for n, x in data.variables.items()}
    titled |= {str(name).lower().removeprefix("nav_"): name for name in data.variables}
    axes = [data.get(titled.get(x) or titled.get(x[:3])) for x in ("latitude", "longitude")]
    chosen = options.latitude is not None or options.longitude is not None
    if axes[0] is None or axes[1] is None:
        if chosen:
            raise ValueError(f"{source} states no position: leave out latitude= and longitude=")
        return data
    lat, lon = (axes[0] + 0.0 * axes[1]).astype(float), (0.0 * axes[0] + axes[1]).astype(float)
    if moving := [dim for dim in lat.dims if dim == time or dim not in data[names].dims]:
        lat, lon = lat.median(moving), lon.median(moving)
    extent = f"{lat.min():g} to {lat.max():g}° N, {lon.min():g} to {lon.max():g}° E"

    def at_sea(distance: Any) -> str:
        for name in [name for name in names if data[name].notnull().any()]:
            distance = distance.where(data[name].notnull().any({*data[name].dims} - {*lat.dims}))
        sea = distance.fillna(1e9).argmin(...)
        return f"pass latitude={lat[sea].item():g}, longitude={lon[sea].item():g}"

    if not chosen:
        if lat.size == 1:
            return data
        raise ValueError(f"{source} has {lat.size} points ({extent}): {at_sea(lat)} or another")
    north = number("latitude", options.latitude, at_least=-90, at_most=90)  # type: ignore[arg-type]
    east = number("longitude", options.longitude, at_least=-180, at_most=360)  # type: ignore[arg-type]
    apart = np.hypot(lat - north, ((lon - east + 180) % 360 - 180) * np.cos(np.radians(north)))
    steps = [abs(x.diff(d)).median().item() for x in (lat, lon) for d in x.dims if x.sizes[d] > 1]
    if not apart.min() <= (max(steps) if lat.ndim == 2 and steps else 0.5):
        raise ValueError(f"{source} covers {extent}, not latitude={north:g}, longitude={east:g}")
    point = apart.argmin(...) if lat.ndim else {}
    empty = [name for name in names if data.isel(point)[name].isnull().all()]
    elsewhere = [name for name in empty if data[name].notnull().any()]
    if elsewhere or empty == names:
        advice = f"{at_sea(apart)}, the nearest at sea" if elsewhere else "download another area"
        raise ValueError(
            f"{source}: the point nearest to {north:g}° N, {east:g}° E is on land or under ice, "
            f"and has no {', '.join(elsewhere or empty)}: {advice}"
        )
    return data.isel(point)


def _valid(source: str, variable: Any, announce: bool) -> Any:
    """`variable` with NaN outside its valid range, which is packed if it is in whole numbers."""
    attrs, stored = variable.attrs, variable.encoding
    limits = attrs.get("valid_range", [attrs.get("valid_min"), attrs.get("valid_max")])
    kinds = {np.asarray(limit).dtype.kind for limit in limits if limit is not None}
    if not kinds or not kinds <= {*"iuf"} or variable.dtype.kind not in "iuf":
        return variable
    packing = stored if "f" not in kinds or stored["dtype"].kind == "f" else {}
    offset = packing.get("add_offset", 0)
    low, high = np.array(limits, float) * packing.get("scale_factor", 1) + offset
    slack = 1e-6 * (abs(variable) + abs(offset))  # the rounding of single precision
    outside = (variable + slack < low) | (variable - slack > high)
    if announce and (count := int(outside.sum())):
        warn(f"{source}: {count} value(s) of {variable.name} are outside its valid range: now NaN")
    return variable.where(~outside)


def _column(values: np.ndarray) -> Column:
    raw, dated = np.full(len(values), values.dtype.kind in "OSU"), values.dtype.kind == "M"
    if raw.any():
        cells = [v.decode(errors="replace") if isinstance(v, bytes) else str(v) for v in values]
        return Column(np.zeros(len(raw)), raw, np.array(cells, object))
    if dated:  # days as floats come back a little off
        values = np.round(values.astype("M8[us]").astype(float), -3)
    return Column(values.astype(float), raw, np.empty(0, object), "utc" if dated else "number")


def _unragged(data: Any) -> Any:
    """Give each row of a CF ragged array the name and the position of its own station."""
    for x in data.variables.values():
        if rows := x.attrs.get("sample_dimension"):
            return data.isel({x.dims[0]: type(x)(rows, np.arange(x.size).repeat(x.astype(int)))})
        if stations := x.attrs.get("instance_dimension"):
            return data.isel({stations: x.astype(int)})
    return data


def _table(source: str, data: Any, options: Options, vocabulary: Vocabulary) -> Table:
    labels = {str(name): _label(data[name], vocabulary) for name in data.variables}
    times = [
        n for n in labels if data[n].dtype.kind == "M" or labels[n].quantity in ("time", "date")
    ]
    known = [n for n in labels if labels[n].quantity and n not in times and n not in data.coords]
    if not (times := [name for name in times if data[name].ndim == 1]):
        raise NotATableError(f"{source} has no variable of time in the ordinary calendar")
    clock = max(
        times, key=lambda t: (sum(data[t].dims[0] in data[n].dims for n in known), t in data.dims)
    )
    time, where = data[clock].dims[0], dict(options.where or {})
    for key in [k for k in where if k in [*data.dims, *labels] and time not in data[k].dims]:
        if str(where[key]) not in (offered := data[key].values.astype(str).ravel().tolist()):
            raise ValueError(f"{source}: {key} must be one of {offered!s:.300}, got {where[key]!r}")
        data = data.isel(dict.fromkeys(data[key].dims, offered.index(str(where.pop(key)))))
    if "valid_time" in labels and data["valid_time"].dims == (time,):  # not a forecast's start
        clock, times = "valid_time", [*times, "valid_time"]
    names = [n for n in labels if time in data[n].dims and n not in times]
    known = [name for name in names if name in known]
    data = _at_point(source, data, known or names, time, options)
    data = data.isel({time: data[clock].notnull().values}).transpose(time, ...)
    if not (count := data.sizes[time]):
        raise NotATableError(f"{source} holds no rows of numbers")
    axes = {dim: f"{dim} {data[dim].attrs.get('standard_name')}".lower() for dim in data.dims}
    across = {dim for dim in axes if re.search("freq|dir", axes[dim])}
    found = [(replace(labels[clock], quantity="time"), data[clock].values)]
    links = {n: f"{n}_QC {labels[n].attrs.get('ancillary_variables', '')}".split() for n in names}
    for name in names:
        label, is_flag = labels[name], "flag_meanings" in labels[name].attrs
        variable = data[name] if is_flag else _valid(source, data[name], name in known)
        runs = [dim for dim in variable.dims[1:] if variable.sizes[dim] > 1]
        values = variable.values.reshape(count, -1)
        if across & {*variable.dims}:
            if options.along and len(runs) == 1 and options.along in axes[runs[0]]:
                unit = f"{label.unit} at {data[runs[0]].attrs.get('units', '')}"
                for tag, row in zip(data[runs[0]].values, values.T, strict=True):
                    found.append((Label(f"{tag:.6g}", "", unit, None, 0, name, label.attrs), row))
            continue
        # Of several levels or versions, one at most may be filled. A flag follows its values.
        owners = [data[n] for n in names if name in links[n] and data[n].dims == variable.dims]
        filled = [*owners, variable][0].notnull().values.reshape(count, -1)
        if filled.sum(axis=1).max() <= 1:
            found.append((label, values[np.arange(count), filled.argmax(axis=1)]))
        elif name in known:
            offered = data[runs[0]].values.astype(str).tolist()
            problem = f"{source}: {name} has several series along {runs[0]} ({offered!s:.200})"
            problem += f": pass where={{{runs[0]!r}: {offered[0]!r}}} or another"
            if name == known[0]:
                raise ValueError(problem)
            warn(f"{problem} to read it")
    head = [values[:3].astype(str).tolist() for _, values in found]
    columns, lines = [_column(values) for _, values in found], np.arange(count) + 1
    titles = [f"{k}: {data.attrs[k]}" for k in ("platform_code", "station") if k in data.attrs]
    units = str(data[clock].encoding.get("units"))
    notes = f"{units} {data[clock].attrs} "
    notes += str({k: x for k, x in data.attrs.items() if re.fullmatch("(?i)time.?zone", k)})
    if ZONE_MENTION.search(notes) and not re.search(r"(?i):[\d.]+ ?([-+]\d|z|utc)", units):
        columns[0].kind, titles = columns[0].kind.replace("utc", "local"), [*titles, notes]
    options = replace(options, where=where)
    return Table(source, options, [label for label, _ in found], columns, head, lines, titles)


def read_netcdf(source: str, path: Path, options: Options, vocabulary: Vocabulary) -> Table:
    """The series in a netCDF file, with fill values and scale factors applied."""
    try:
        import netCDF4
        import xarray
    except ImportError:
        advice = "run pip install xarray netCDF4"
        raise ValueError(f"{source} is netCDF, which needs wavelab[netcdf]: {advice}") from None
    try:
        with xarray.open_dataset(path, engine="netcdf4", decode_cf=False) as stored:
            check_size(source, stored.nbytes)
            for x in stored.variables.values():  # unwritten cells hold the library's own fill value
                if "scale_factor" in x.attrs and "missing_value" not in x.attrs:
                    x.attrs.setdefault("_FillValue", netCDF4.default_fillvals[x.dtype.str[1:]])
            try:
                data = xarray.decode_cf(stored, decode_timedelta=False)
            except ValueError as error:
                raise ValueError(f"{source}: {str(error).partition('. Try')[0]}") from None
            return _table(source, _unragged(data), options, vocabulary)
    except (OSError, RuntimeError) as error:
        raise ValueError(f"{source} is a damaged netCDF file ({error}): copy it again") from None
