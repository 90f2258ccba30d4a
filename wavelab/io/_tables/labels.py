"""What a column's label says: a name, a unit, and the quantity that a vocabulary sees in it."""

import re
import tomllib
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any


def listed(text: str) -> list[str]:
    """The entries of a list that is written with commas."""
    return [word.strip() for word in text.split(",")]


WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
UNITS: dict[str, dict[str, float]] = {
    kind: {name: factor for factor, names in groups for name in listed(names)}
    for kind, groups in WORDS["units"].items()
}
ALL_UNITS = {name for units in UNITS.values() for name in units}
_FILLERS = set(listed(WORDS["fillers"]))
_BEFORE_UNIT = re.compile(r"[ _,/-]+(?:in[ _])?|(?=°)|(?P<joined>)(?=(?:cm|mm|ft|kts|knots|mph)$)")
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")


@dataclass(frozen=True)
class Label:
    """A column's label. `unit` is empty if none is given, and as written if it is unknown."""

    text: str
    name: str = ""
    unit: str = ""
    quantity: str | None = None
    rank: int = 0  # the lower, the surer
    series: str = ""  # what a run of columns labelled with numbers holds
    attrs: Mapping[str, Any] = field(default_factory=dict)  # those of a netCDF variable


Vocabulary = Callable[[str], Label]


def plain(text: str) -> str:
    """`text` in lower case, without accents, and with single spaces."""
    text = unicodedata.normalize("NFKD", text.replace("º", "°").replace("˚", "°")).casefold()
    kept = "".join(c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(re.sub("[−–]", "-", kept).split())


def spaced(text: str) -> str:
    """`plain`, with the words of a label such as "TimeAEST" set apart."""
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text))


def as_unit(text: str) -> str | None:
    """The unit that `text` spells, allowing for a remark after it, as in "m MSL", but no factor."""
    text = plain(text).strip("#()[]{} ")
    forms = (
        re.sub(r"[ .^*·]", "", text),
        re.split(r"[ _,](?![x×*/] ?10)", text.removeprefix("in "))[0],
    )
    return next((form for form in forms if form in ALL_UNITS), None)


def vocabulary(ranks: list[dict[str, str]], narrower: dict[str, list[str]]) -> Vocabulary:
    """A reader of labels such as "Hs (m)", "eta_cm" or "speed in knots".

    `ranks` lists the names of each quantity, the surest first. `narrower` gives the quantities
    that a symbol may narrow a vaguer name down to.
    """
    known = {
        name.replace(" ", ""): (quantity, rank)
        for rank, table in enumerate([WORDS["names"] | ranks[0], *ranks[1:]])
        for quantity, names in table.items()
        for name in listed(names)
    }

    def means(name: str) -> tuple[str, int] | None:
        words = re.findall(r"[^\W_]+", name)
        return known.get("".join(words)) or known.get(
            "".join(w for w in words if w not in _FILLERS)
        )

    @lru_cache(maxsize=4096)
    def label(text: str) -> Label:
        notes = [
            re.sub(r'^units? ?[=:]|"', "", note).strip() for note in _BRACKETS.findall(plain(text))
        ]
        name = " ".join(_BRACKETS.sub(" ", plain(text)).split())
        units = [unit for note in notes if (unit := as_unit(note))]
        for cut in [] if units or means(name) else _BEFORE_UNIT.finditer(name):
            stem, unit = name[: cut.start()], re.sub(r"[ .^]", "", name[cut.end() :])
            apart = cut["joined"] is None or means(stem) or re.search(r"(\d|tion|level)$", stem)
            if stem and apart and (unit := unit.replace("_", "/")) in ALL_UNITS:
                name, units = stem, [unit]
                break
        meaning = means(name)
        for i in [] if meaning or len(name) > 60 else range(2, len(name) - 1):
            a, b = means(name[:i]), means(name[i:])  # a name and its symbol, in either order
            if a and b and a[0] == b[0] and (name[i] in " _" or a[0] not in WORDS["names"]):
                meaning = meaning or min(a, b)
            elif a and b and (b[0] in narrower.get(a[0], ()) or a[0] in narrower.get(b[0], ())):
                meaning = meaning or (b if b[0] in narrower.get(a[0], ()) else a)
        symbols = [found for note in notes if not as_unit(note) and (found := means(note))]
        if symbols and (not meaning or meaning[0] in narrower):  # "mean period (Tz)"
            meaning = symbols[0]
        units += [note for note in notes if note.strip("-") and not means(note)]
        return Label(text, name, units[0] if units else "", *(meaning or (None, 0)))

    return label
