"""From times as written to UTC."""

import datetime
import re
import zoneinfo
from itertools import dropwhile
from typing import Any

import numpy as np
import pandas as pd

from wavelab._checks import Array, Values
from wavelab.io._tables.labels import WORDS, as_unit, plain, spaced
from wavelab.io._tables.messages import warn
from wavelab.io._tables.spelling import PLACE, SHIFTED, ZONE_MENTION, ZONES, zone_offset
from wavelab.io._tables.table import Table

_EXACT, _TITLE = WORDS["zones"]["exact"], WORDS["zones"]["offset_title"]
_SHIFT = re.compile(r"(?:^|utc|gmt|[(\[])[ _]?([-+]|plus|minus)[ _]?(\d+(?:[:.,]\d+)?)")
_FORMAT = re.compile(r"utc|gmt|zulu|yy|aa|dd|gg|hh|mm|ss|iso|epoch|unix|posix|since|da[ty]|tim|ora")


def _stated(text: str, names: dict[str, float]) -> Any:
    """The zone that `text` states beyond doubt, or None."""
    if shift := _SHIFT.search(text):
        if not re.fullmatch(r"(0?\d|1[0-4])(:?[0-5]\d|\.(0+|50?|75))?", shift[2]):
            return None  # +5.30 and +60 are in doubt
        offset = ("-" if shift[1] in ("-", "minus") else "+") + shift[2]
        seconds = 3600 * float(offset) if "." in offset else zone_offset(offset)
        return datetime.timezone(datetime.timedelta(seconds=seconds))
    if place := re.search(PLACE, text):
        return next((z for z in zoneinfo.available_timezones() if z.lower() == place[0]), None)
    named = {names[word] for word in re.findall("[a-z]+", text) if word in names}
    return datetime.timezone(datetime.timedelta(hours=named.pop())) if len(named) == 1 else None


def _of_file(table: Table, columns: list[int]) -> Any:
    """The zone that the labels or the titles give. One that they only hint at is questioned."""
    labels = [table.labels[j] for j in columns]
    text = spaced(" ".join(f"{label.text} {label.unit}" for label in labels))
    titles = [*dropwhile(lambda title: _TITLE not in title, table.titles), ""]
    above, *below = [re.split(r"[,;\t]", title) for title in titles]
    listed = {dict(zip(above, row, strict=False)).get(_TITLE, "") for row in below}
    if len(offsets := [int(x) for x in listed if re.fullmatch(r"-?\d+", x)]) == 1:
        return datetime.timezone(datetime.timedelta(seconds=offsets[0]))
    if offsets:
        raise table.error(f"its places have different offsets, {sorted(offsets)} s: pass timezone=")
    if (zone := _stated(text, {k: v for k, v in _EXACT.items() if v})) or table.options.relative:
        return zone
    words = [word for word in re.findall("[a-z]+", text) if word in SHIFTED]
    if words or re.search(f"{WORDS['zones']['local']}|{PLACE}|{_SHIFT.pattern}", text):
        hours = ZONES.get(words[0]) if words else None
        raise table.error(
            f"{table.listing(columns)} is local time: pass timezone="
            + (f"'{hours:+03d}:00' if it kept that offset all year, or " if hours else ", ")
            + "a name such as 'Europe/Rome' (with summer time) or an offset such as '+01:00'"
        )
    odd = [x.unit for x in labels if re.search("[a-z]{3}", plain(x.unit)) and not as_unit(x.unit)]
    odd = [note for note in odd if not _FORMAT.search(plain(note).replace("hora ", ""))]
    others = " ".join(label.text.lower() for label in table.labels)
    mention = ZONE_MENTION.search(" ".join([*table.titles, others]))
    if odd or (mention and not re.search("utc|gmt", text)):
        said = repr(mention[0] if mention else odd[0])
        warn(f"{table.source} mentions {said}, but its times were read as UTC: pass timezone=")
    return None


def to_utc(table: Table, columns: list[int], micros: Array, offsets: Values) -> Array:
    """Apply each row's own offset (s); where that is NaN, `timezone`, or else the file's zone."""
    local = np.broadcast_to(np.isnan(offsets), micros.shape)
    if np.nan_to_num(offsets).any():
        micros = micros - np.nan_to_num(offsets) * 1e6
    if not local.any():
        return micros
    groups = [(table.options.timezone, local)]
    if table.options.timezone is None:
        if not local.all():
            raise table.error("this time has no zone, but others have: pass timezone=", local)
        beside = [
            j
            for j, label in enumerate(table.labels)
            if re.fullmatch(WORDS["zones"]["column"], label.name)
            or re.fullmatch("|".join([*SHIFTED, PLACE, r"(utc|gmt)[-+].*"]), plain(table.first(j)))
        ]
        if beside and not any(re.search("(?i)utc|gmt", table.labels[j].text) for j in columns):
            codes, cells = table.columns[beside[0]].distinct()
            texts = [re.sub(r"^(?=\d)", "+", plain(cell)) for cell in cells]
            groups = [(_stated(text, ZONES), codes == i) for i, text in enumerate(texts)]
            if (unknown := np.array([zone is None for zone, _ in groups])).any():
                zone_name = f"the zone {cells[np.argmax(unknown)]!r}"
                raise table.error(f"{zone_name} is unknown: pass timezone=", unknown[codes])
        else:
            groups = [(_of_file(table, columns), local)]
    for zone, rows in [group for group in groups if group[0] is not None]:
        at, micros = np.flatnonzero(rows), micros.copy()
        at = at[::-1] if micros[at[0]] > micros[at[-1]] else at  # the order shows the repeated hour
        index = pd.DatetimeIndex(micros[at].astype("datetime64[us]"))
        try:
            micros[at] = index.tz_localize(zone, ambiguous="infer").to_numpy("M8[us]").astype(float)
        except Exception:  # ValueError, or the errors of pytz before pandas 3
            lost = int(index.tz_localize(zone, ambiguous="NaT", nonexistent="NaT").isna().argmax())
            raise ValueError(
                f"{table.place(at[lost])}: {index[lost]} is skipped or repeated when the clocks "
                f"change in {zone}: if the logger kept one time all year, pass its offset, such as "
                "timezone='+01:00'"
            ) from None
    return micros
