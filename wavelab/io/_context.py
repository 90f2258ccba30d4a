"""What else in a file decides the meaning of its numbers: stations, quality flags and units."""

import re
import tomllib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from wavelab._checks import Array, Values
from wavelab.io._tables import read_tables
from wavelab.io._tables.files import list_files
from wavelab.io._tables.labels import UNITS, Label, as_unit, listed, plain, vocabulary
from wavelab.io._tables.messages import NotATableError, warn
from wavelab.io._tables.numbers import check_title_units, looks_like_mark, to_si
from wavelab.io._tables.spelling import is_value, to_float
from wavelab.io._tables.table import Options, Table, several

PROVIDERS = tomllib.loads(Path(__file__).with_name("providers.toml").read_text("utf-8"))
WORDS = vocabulary(PROVIDERS["names"], PROVIDERS["narrower"])
_COLUMNS, _FLAGS = PROVIDERS["columns"], PROVIDERS["flags"]
_WANDER = 0.1  # degrees within which a moored buoy stays
T = TypeVar("T")


def _code(value: Any) -> str:
    """A station or a flag in a form in which 4, "4" and "4.0" are equal."""
    text = plain(str(value))
    if re.fullmatch(r"[-+]?\d*\.?\d+", text):
        return f"{float(text):.15g}"
    return {"true": "1", "false": "0"}.get(text, text)


def _among(table: Table, column: int, values: Any) -> np.ndarray:
    codes, cells = table.columns[column].distinct()
    return np.isin(list(map(_code, cells)), list(map(_code, several(values))))[codes]


def _labelled(table: Table, role: str) -> list[int]:
    return [j for j, label in enumerate(table.labels) if re.fullmatch(_COLUMNS[role], label.name)]


def _degrees(table: Table, column: int) -> list[float]:
    """The distinct latitudes or longitudes in a column, without the marks of a lost fix."""
    cells = table.columns[column].distinct()[1]
    found = np.array([to_float(cell.replace(",", "."), ".") for cell in cells], float)
    return found[np.isfinite(found) & ~(looks_like_mark(found) & (abs(found) > 90))].tolist()


def _marked(table: Table, role: str) -> list[int]:
    """The columns of flags, or of units."""
    return [
        j
        for j, x in enumerate(table.labels)
        if not x.quantity and table.columns[j].kind == "number"
        if re.search(_COLUMNS[role], x.name + " flag" * ("flag_meanings" in x.attrs))
        and not re.search(_FLAGS["details"], x.name)
    ]


def context_columns(table: Table) -> list[int]:
    """The columns that name a station or a position, or hold flags."""
    keys = [*(table.options.where or {}), *(table.options.flags or {})]
    named = [table.locate("each key of where and flags", key) for key in keys]
    return (
        named + _marked(table, "flag") + _labelled(table, "station") + _labelled(table, "position")
    )


def select(table: Table) -> Table:
    """The rows that `where` chooses."""
    for key, value in (table.options.where or {}).items():
        if not (keep := _among(table, j := table.locate("each key of where", key), value)).any():
            offered = f"{table.columns[j].distinct()[1]!s:.300}, got {value!r}"
            raise table.error(f"where[{key!r}] must be one of {offered}", kind=NotATableError)
        table = table.take(keep)
    return table


def read_all(paths: Any, options: Options, read: Callable[[Table], T]) -> list[T]:
    """What `read` makes of each table in the files. A folder's strays are left out, and named."""
    parts, strays = [], []
    stations: dict[str, str] = {}
    places: dict[str, list[float]] = {}
    for path, named in list_files(paths, listed(PROVIDERS["suffixes"])):
        try:
            for table in map(select, read_tables(path, options, WORDS)):
                parts.append(read(table))
                names = [table.columns[j].distinct()[1][0] for j in _labelled(table, "station")]
                names += [found[0] for found in re.findall(PROVIDERS["ndbc"]["file"], path.name)]
                titled = re.findall(_COLUMNS["station_title"], "\n".join(table.titles))
                names = names[:1] or [name for key, name in titled if key == titled[0][0]]
                place = [x for j in _labelled(table, "position") for x in _degrees(table, j)[:1]]
                places |= {path.name: sorted(place)} if len(place) == 2 else {}
                table.columns = []  # frees their memory
                stations |= {_code(name): f"{name} in {path.name}" for name in names}
        except NotATableError as error:
            if named:
                raise
            strays.append(error)
    if not parts:
        raise strays[0]
    for stray in strays:
        warn(f"a file was left out: {stray}")
    if len(stations) > 1:
        warn(f"several stations were joined: {', '.join(stations.values()):.300}")
    elif places and np.ptp([*places.values()], axis=0).max() > _WANDER:
        warn(f"files of several positions were joined: {places!s:.300}")
    return parts


def _alternates(times: Array, codes: np.ndarray, in_order: bool) -> bool:
    """Whether the groups `codes` are series of their own, which take turns or cover one period."""
    by, count = pd.Series(times).groupby(codes), codes.max() + 1
    own = by.diff().dropna()
    if by.size().min() < max(2, len(times) / count / 3) or not ((own > 0).all() or (own < 0).all()):
        return False
    in_turn = len(times) > 5 and (codes[count:] == codes[:-count]).mean() > 0.8
    in_turn = in_turn and (codes[1:] != codes[:-1]).mean() > 0.6
    return bool(in_turn or (not in_order and by.min().max() <= by.max().min()))


def one_station(table: Table, times: Array, used: Iterable[int]) -> None:
    """Refuse rows of several stations that overlap in time, and announce any others."""
    used = [*used, *(table.locate("each key of where", key) for key in table.options.where or {})]
    if not (free := [j for j in range(len(table.labels)) if j not in used]):
        return
    in_order = bool((times[1:] > times[:-1]).all() or (times[1:] < times[:-1]).all())
    named = [[j] for j in _labelled(table, "station") if j in free]
    places = [j for j in _labelled(table, "position") if j in free]
    others, origins = [], _labelled(table, "origin")
    for j in sorted({*free} - {*context_columns(table)}):
        seen, numeric = {*table.head[j]}, is_value(table.first(j))
        # Between rows in time order, only names or a few numbers from 1 up can be stations.
        coded = len(seen) < 7 and all(cell.isdecimal() and int(cell) for cell in seen)
        if not (in_order and numeric) or (coded and not table.labels[j].quantity) or j in origins:
            others += [j] * (len(seen) <= min(30, len(times) / 2))
    repeats = not in_order and pd.Index(times).has_duplicates
    for group in named + [places] * bool(places) + [[j] for j in others]:
        at, cells = zip(*(table.columns[j].distinct() for j in group), strict=True)
        same = [pd.factorize(np.array([*map(plain, names)]))[0] for names in cells]
        codes, _ = pd.factorize(same[0][at[0]] * len(cells[-1]) + same[-1][at[-1]])
        if codes.max() <= ("" in cells[0]):
            continue
        shared = repeats and _alternates(times, codes, in_order)  # series on the same times
        if group == places:
            distinct = max(np.ptp(_degrees(table, j) or 0) for j in group) >= _WANDER
        else:
            distinct = group in named or group[0] in origins or _alternates(times, codes, in_order)
        if not (shared or distinct):
            continue
        choice = {table.key(j): names[0] for j, names in zip(group, cells, strict=True)}
        message = f"{table.listing(group)} shows several stations or series, "
        message += f"{' and '.join(f'{x!s:.200}' for x in cells)}: pass where={choice} or another"
        spans = pd.Series(times).groupby(codes).agg(["min", "max"]).sort_values("min").to_numpy()
        overlap = (spans[1:, 0] <= spans[:-1, 1]).any()
        if overlap and (group in named or (shared and table.options.duplicates == "error")):
            raise table.error(message)
        return warn(f"{table.source}: {message}; all were joined")


def _about(table: Table, role: str, column: int) -> list[int]:
    """The columns of flags or of units that speak of `column`, alone or with all the others."""
    labels, marked = table.labels, [j for j in _marked(table, role) if j != column]
    linked = str(labels[column].attrs.get("ancillary_variables", "")).split()
    names = [f" {' '.join(re.findall('[a-z0-9]+', x.name))} " for x in labels]
    found = []
    for j in marked if table.delimiter or role == "flag" else []:
        stem = re.sub(_COLUMNS[role], " ", labels[j].name)
        words = f" {' '.join(re.findall('[a-z0-9]+', stem))} "
        owners = [i for i, x in enumerate(names) if i not in marked and x.strip() and x in words]
        owners = [i for i in owners if len(names[i]) == max(len(names[k]) for k in owners)]
        owners = owners or table.named(WORDS(stem).quantity or "")
        if not owners and sum(labels[i].name == labels[j].name for i in marked) > 1:
            owners = [j - 1]  # the same label after each column
        general = not owners and not re.search(_FLAGS["foreign"], stem)
        own = labels[j].text in linked if linked else general or column in owners
        if own or (owners and labels[owners[0]].quantity in ("time", "date")):
            found.append(j)
    return found


def _verdicts(label: Label, cells: list[str]) -> tuple[list[str], list[str]]:
    """The bad flags and the unknown ones among `cells`, of which the commonest is first."""
    values = re.findall(r"-?\d+\.?\d*", str(label.attrs.get("flag_values", "")))
    words = str(label.attrs.get("flag_meanings", "")).lower().split()
    meanings = dict(zip(map(_code, map(float, values)), words, strict=False))
    said = {cell: meanings.get(_code(cell), _code(cell)) for cell in cells if cell}
    said = {cell: text for cell, text in said.items() if not re.fullmatch(_FLAGS["good"], text)}
    numbered = not meanings and re.search(_FLAGS["numbered"], label.name)
    rejects = _FLAGS["numbered_bad"] if numbered else []
    bad = [cell for cell, text in said.items() if text in rejects or re.search(_FLAGS["bad"], text)]
    rest = {cell: text for cell, text in said.items() if cell not in bad}
    passes = [code for code, name in _FLAGS["passes"].items() if re.search(name, label.name)]
    fine = {*(passes or [*rest.values()])[:1]} & {"0", "1"}
    if numbered:  # among zeros, a one may well mean "bad"
        fine |= {*"025678"} | ({"1"} if fine != {"0"} else set())
    return bad, [cell for cell, text in rest.items() if text not in fine]


def flagged(table: Table, columns: Iterable[int]) -> dict[int, np.ndarray]:
    """The rows of each column that quality flags reject. Unknown flags are announced."""
    flags = table.options.flags or {}
    rejected = {
        (j := table.locate("each key of flags", key)): _among(table, j, flags[key]) for key in flags
    }
    about = {column: _about(table, "flag", column) for column in columns}
    marked = {j for found in about.values() for j in found}
    general = [j for j in rejected if j not in marked]
    texts = [j for j, x in enumerate(table.columns) if x.raw.any()]
    remarks = {j for j in texts if not any(map(is_value, table.head[j]))}
    remarks -= {*about, *context_columns(table)}
    for j in sorted((marked | remarks) - {*rejected}):
        (codes, cells), key = table.columns[j].distinct(), table.key(j)
        cells = [cells[i] for i in np.argsort(-np.bincount(codes), kind="stable")]
        bad, unknown = _verdicts(table.labels[j], cells)
        if j in remarks:  # they may speak of anything, so they are never applied
            bad, unknown = [], bad * (len(cells) > 1)
        rejected[j] = _among(table, j, bad)
        owners = [table.columns[c] for c in about if j in about[c]]
        lost = rejected[j] & np.any([c.raw | ~np.isnan(c.values) for c in owners], axis=0)
        if lost.any():
            warn(
                f"{table.place(np.argmax(lost))}: {table.describe(j)} flags {lost.sum()} row(s) as "
                f"bad or doubtful ({', '.join(bad):.80}), and their values are NaN: pass "
                f"flags={{{key!r}: []}} to keep them"
            )
        if unknown:
            rare = unknown[1:] if unknown[1:] and unknown[0] == cells[0] else unknown
            warn(
                f"{table.source}: {table.describe(j)} holds flags that were not applied "
                f"({', '.join(unknown):.80}): pass flags={{{key!r}: {(bad + rare)[:20]}}} to "
                "reject those, or [] to keep all"
            )
    none = np.zeros(len(table.lines), bool)
    return {c: np.any([none, *(rejected[j] for j in about[c] + general)], axis=0) for c in about}


def announce_convention(table: Table, column: int, kind: str) -> None:
    """Warn if the file says that a column runs in another sense than the book's."""
    label = table.labels[column]
    notes = [label.attrs.get(key) for key in ("standard_name", "long_name", "positive")]
    own = plain("{} {} {} positive {}".format(label.text, *notes))
    for sense, (in_label, in_title) in PROVIDERS["conventions"].get(kind, {}).items():
        if re.search(in_label, own) or any(re.search(in_title, plain(t)) for t in table.titles):
            warn(f"{table.source}: {table.describe(column)} is {sense}, and stays so")


def factor(table: Table, column: int, kind: str, given: str | None, how: str) -> Values:
    """What converts a column to SI, by the unit stated anywhere in the file; None if none is."""
    units, beside = UNITS[kind], _about(table, "unit", column)
    if table.labels[column + 1 :] and table.first(column + 1) in units:
        beside.append(column + 1)
    # A single column of units beside several quantities speaks of those that it suits.
    suits = [j for j in beside if as_unit(table.first(j)) in units]
    if kind == "length" and not table.labels[column].unit:
        suits += [j for j in beside if table.first(j) and not as_unit(table.first(j))]
    found = to_si(table, column, units, given, how, suits[0] if suits else None)
    if found is None and given is None and kind != "duration":
        check_title_units(table, column, kind, how)
    return found
