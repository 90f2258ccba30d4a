"""Work out a table's layout from its first lines: the delimiter, the header and the units."""

import csv
import math
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

from wavelab.io._tables.labels import WORDS, Label, Vocabulary, as_unit
from wavelab.io._tables.messages import NotATableError
from wavelab.io._tables.spelling import COMMENT, DATE, MISSING_WORDS, STAMP, decimal_marks, is_value

SPACES = " "
_WORD = re.compile(r'"[^"]*"|\S+')
_STAMP_OR_WORD = re.compile(
    rf'"[^"]*"|{DATE}(?: +\d\d?:[\d:.,]+(?: ?[ap]m)?'
    r"(?:z|[-+][\d:]+| utc| [-+]\d\d:\d\d)?)?(?!\S)|\S+",
    re.IGNORECASE,
)


@dataclass
class Layout:
    """How to cut a file into cells. The data begin on the `start`-th of the lines examined."""

    delimiter: str
    label: Vocabulary
    join_stamps: bool = False  # with spaces: a date and the time after it are one cell
    labels: list[Label] = field(default_factory=list)
    start: int = 0
    key: int = 0  # a column of dates or numbers that every row fills
    titles: list[str] = field(default_factory=list)
    header_lines: set[str] = field(default_factory=set)
    marks: set[str] = field(default_factory=set)  # the decimal marks that the rows prove
    spans: list[tuple[int, int]] = field(default_factory=list)  # of labels, if columns line up
    counts: set[int] = field(default_factory=set)  # the usual numbers of cells in such rows

    def split(self, line: str) -> list[str]:
        """The cells of one line, not yet stripped."""
        if self.delimiter != SPACES:
            if '"' not in line:
                return line.split(self.delimiter)
            return next(csv.reader([line], delimiter=self.delimiter, skipinitialspace=True))
        if self.join_stamps or '"' in line:
            pattern = _STAMP_OR_WORD if self.join_stamps else _WORD
            return [word[0].strip('"') for word in pattern.finditer(line)]
        words = line.split()
        if self.spans and len(words) < len(self.spans) and (placed := _place(line, self.spans)):
            return placed if len(words) in self.counts or not all(placed[: len(words)]) else words
        return words

    def cells(self, line: str) -> list[str]:
        """The stripped cells of one line, up to the last that is not empty."""
        cells = [cell.strip() for cell in self.split(line)]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def known(self, cells: list[str]) -> int:
        """How many of `cells` name a quantity."""
        return sum(self.label(cell).quantity is not None for cell in cells)


def uncomment(line: str) -> str:
    """`line` without the mark of a comment."""
    return re.sub(r'^\s*("?)[#%/!]+ *', r"\1", line) if COMMENT.match(line) else line


def _place(line: str, spans: list[tuple[int, int]]) -> list[str]:
    """Each word of `line` under the label that it overlaps most; nothing, if that fails."""
    cells = [""] * len(spans)
    for word in re.finditer(r"\S+", line):
        overlaps = [min(b, word.end()) - max(a, word.start()) for a, b in spans]
        if max(overlaps) <= 0 or cells[j := overlaps.index(max(overlaps))]:
            return []
        cells[j] = word[0]
    return cells


def _line_up(layout: Layout, header: str, rows: list[str]) -> None:
    """Note the labels' places if the columns have fixed widths, so that cells may be blank."""
    spans = [word.span() for word in re.finditer(r"[^\s#(\[]+(?: ?[(\[][^)\]]*[)\]])*", header)]
    if len(spans) != len(layout.labels) or len(spans) > 40 or not all("  " in r for r in rows):
        return
    edges = set()
    for row in rows:
        filled = [j for j, cell in enumerate(_place(row, spans)) if cell]
        if not filled:
            return
        edges |= {
            (j, *word.span()) for j, word in zip(filled, re.finditer(r"\S+", row), strict=True)
        }
    columns = [[edge for edge in edges if edge[0] == j] for j in range(len(spans))]
    if all(min(len({edge[side] for edge in column}) for side in (1, 2)) <= 1 for column in columns):
        counts = Counter(len(row.split()) for row in rows)
        layout.spans, layout.counts = spans, {n for n in counts if counts[n] > 1}


def _delimiter(lines: list[str], sample: list[str], label: Vocabulary) -> str:
    def value_share(delimiter: str) -> float:
        layout = Layout(delimiter, label, join_stamps=True)
        cells = [cell for line in sample for cell in layout.cells(line)]
        return sum(len(cell) for cell in cells if is_value(cell)) / max(1, sum(map(len, cells)))

    bare = [re.sub(r'"[^"]*"', "", line) for line in sample]
    present = [d for d in ";\t|," if 2 * sum(d in line for line in bare) >= len(bare)]
    if not present:
        return SPACES
    best = max(present, key=lambda d: value_share(d) + (d != ",") / 2)
    if best == "\t" and value_share(best) < value_share(SPACES) - 0.4:
        return SPACES  # spaces between the cells, and a stray tab
    if best != "," or value_share(",") > value_share(SPACES):
        return best
    if value_share(",") < value_share(SPACES):
        # Either "0,25 1,5", or commas between cells of which some are text with spaces.
        words = [word for line in bare for word in line.split() if "," in word]
        return SPACES if all(map(is_value, words)) else ","
    # Lines such as "3,25": two whole numbers, or one with a decimal comma?
    firsts = [line.split(",")[0].strip() for line in sample]
    if all(first.isdigit() for first in firsts) and len(sample) > 1:
        if all(int(a) < int(b) for a, b in pairwise(firsts)):
            return ","
    elif not all(is_value(line.strip()) for line in sample):
        return ","
    header = [line for line in lines if re.search(r"[^\W\deE]", line) and "," in line]
    named = header and all(label(uncomment(c)).quantity for c in header[-1].split(","))
    return "," if named else SPACES


def _header_cells(layout: Layout, line: str, width: int) -> list[str]:
    """Split a header. Between spaces, a label may itself be several words."""
    line = uncomment(line)
    if layout.delimiter != SPACES:
        cells = layout.cells(line)
        if len(cells) > 1 or layout.delimiter != "\t" or len(line.split()) < width:
            return cells
        spaced = _header_cells(Layout(SPACES, layout.label), line, width)
        return spaced if len(spaced) == width else cells
    if width == 1:
        return [line.strip().strip('"')]
    words = re.findall(r'"[^"]*"|[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])*|\S+', line)
    words = [word.strip('"') for word in words]
    if words and layout.label(words[0]).quantity == "year" and len(words) >= width:
        return words  # as in NDBC's files, where "YY MM" is not a year in millimetres
    columns = re.split(r"\s{2,}|\t", line.strip())
    after_units = re.split(r"(?<=[)\]])\s+", line.strip())
    phrases = [words[:n] + _phrases(layout, words[n:]) for n in (0, 1)]
    options = [cells for cells in [words, columns, *phrases, after_units] if len(cells) == width]
    return max(options, key=layout.known, default=words)


def _phrases(layout: Layout, words: list[str]) -> list[str]:
    """Join each longest run of words that makes a known name."""
    phrases = []
    while words:
        length = max((n for n in range(2, 7) if layout.known([" ".join(words[:n])])), default=1)
        phrases.append(" ".join(words[:length]))
        words = words[length:]
    return phrases


def _is_units(cells: list[str]) -> bool:
    return not any(map(is_value, cells)) and any(as_unit(cell) for cell in cells)


def _read_units(layout: Layout, lines: dict[int, str]) -> None:
    """Take in the row of units and the remarks among `lines`, between the header and the data."""
    has_units = False
    for i, line in lines.items():
        units = Layout(layout.delimiter, layout.label).cells(uncomment(line))
        if layout.spans and len(units) < len(layout.spans):
            units = _place(line.replace("#", " "), layout.spans) or units
        aligned = layout.delimiter != SPACES or len(units) == len(layout.labels)
        is_units = _is_units(units) and not has_units
        if COMMENT.match(line):  # a remark may happen to hold "in"
            is_units = is_units and 3 * sum(bool(as_unit(unit)) for unit in units) >= len(units)
        if re.match(WORDS["about_columns"], line) and any(map(is_value, units)):
            pass  # where each instrument stands
        elif is_units and aligned:
            has_units = True
            for j, (label, unit) in enumerate(zip(layout.labels, units, strict=False)):
                if unit.strip("-[]() ") and not label.unit:
                    layout.labels[j] = replace(label, unit=as_unit(unit) or unit.strip("()[]"))
        elif not COMMENT.match(line) and re.search(r"\d" if has_units else r"\w", line):
            break
        else:
            layout.titles.append(line)
        layout.header_lines.add(line.strip())
        layout.start = i + 1


def _arrange(layout: Layout, lines: list[str], sample: list[str]) -> float:
    """Find the header and the first row. Count the unknown labels: infinite, if none fit."""
    rows = [layout.cells(line) for line in sample]
    valued = Counter(j for row in rows for j, cell in enumerate(row) if is_value(cell))
    usual = sorted(j for j in valued if 2 * valued[j] >= max(valued.values()))
    dated = [j for j in usual if any(STAMP.fullmatch(row[j]) for row in rows[-3:] if row[j:])]
    early = [row for row in map(layout.cells, lines) if usual and row[usual[-1] :]]
    early = [row for row in early[:100] if is_value(row[usual[-1]])]
    layout.key = (dated or [j for j in usual if all(row[j] for row in early)] or usual or [0])[0]
    rows = [row for row in rows if row[layout.key :] and is_value(row[layout.key])] or rows
    width = Counter(map(len, rows)).most_common(1)[0][0]
    least = min(width, 2)
    layout.marks = decimal_marks(cell for row in rows for cell in row)

    def is_data(line: str) -> bool:
        cells = layout.cells(line)[layout.key :]
        if COMMENT.match(line) or not cells:
            return False
        if is_value(cells[0]):
            return len(cells) + layout.key >= least
        return width == 1 and cells[0].lower() in MISSING_WORDS - {"mm", "---"}

    filled = [i for i, line in enumerate(lines) if layout.cells(line)]
    run: list[int] = []  # the first three rows of data that follow one another
    seen_header = False
    for i in filled:
        if is_data(lines[i]):
            run.append(i)
        elif not seen_header and layout.known(_header_cells(layout, lines[i], width)) >= least:
            run, seen_header = [], True  # what came before was a title with numbers in it
        if len(run) == 3:
            break
    first = run[0] if run else len(lines)

    candidates: list[tuple[int, bool, int, list[str]]] = []
    for i in (i for i in filled if i < first and not is_data(lines[i])):
        cells = _header_cells(layout, lines[i], width)
        known, values = layout.known(cells), sum(map(is_value, cells))
        named = sum(bool(re.search(r"\w", cell)) for cell in cells)
        fits = len(cells) >= width and named >= max(1, len(cells) - 1 - layout.key)
        fits = fits and (layout.delimiter != SPACES or len(cells) <= width + 2)
        # Numbers belong in a header only as a run of labels, and dates never do.
        if not known and values and (values < 2 or re.match(r"\W*\d", cells[0])):
            continue
        if values > 1 and any(map(STAMP.fullmatch, cells)) and known < 2:
            continue
        if fits or known > 1 or (known and named == width - 1 > 1):
            stamped = known < 2 and any(is_value(c) and re.search(r"\d[-:/]", c) for c in cells)
            known = 0 if stamped or all(as_unit(cell) for cell in cells if cell) else known
            # Of two lines that both name a year, NDBC's second holds the units.
            if not (candidates and _is_units(cells) and (not known or "yr" in cells)):
                candidates.append((known, fits, i, cells))
    if not candidates:
        layout.start = next((i for i in filled if is_data(lines[i])), first)
        while layout.start and any(map(is_value, row := layout.cells(lines[layout.start - 1]))):
            too_short = len(layout.split(lines[layout.start - 1])) < width
            if too_short or len(row) > width or re.match(r"\W*[^\W\d]{2}|[#%/!]", row[0]):
                break
            layout.start -= 1  # a first row with a faulty first cell is no title
        layout.titles = lines[: layout.start]
        layout.labels = [Label("")] * max(map(len, rows))
        return math.inf

    _, _, at, cells = max(candidates)
    layout.titles, layout.header_lines, layout.start = lines[:at], {lines[at].strip()}, at + 1
    layout.labels = [layout.label(cell) for cell in cells]
    if len(cells) <= 2 and all(map(as_unit, cells)):  # units alone, such as "s,cm"
        layout.labels = [Label(cell, unit=as_unit(cell) or "") for cell in cells]
    if layout.delimiter == SPACES and not layout.join_stamps:
        _line_up(layout, lines[at], [line for line in lines[first:][:100] if is_data(line)])
    _read_units(layout, {i: lines[i] for i in filled if at < i < first})
    return width - layout.known(cells) if len(cells) == width else math.inf


def _label_pairs(layout: Layout, header: list[str], row: list[str]) -> None:
    """Label rows such as "0.06 (0.063) 0.21 (0.068)", in which a label follows each value."""
    first = next(j for j, cell in enumerate(row) if cell[:1] == "(") - 1
    series = next((word for word in header[first:] if word[0].isalpha()), "")
    layout.labels = [layout.label(word) for word in header[:first]]
    for tag in row[first + 1 :: 2]:
        layout.labels += [Label(tag.strip("()"), series=series), Label("", series=tag)]


def find_layout(source: str, lines: list[str], delimiter: str | None, label: Vocabulary) -> Layout:
    """The layout of the table that begins with `lines`."""
    text = re.sub(WORDS["position_table"], lambda x: x[0].replace("\n", "\n#"), "\n".join(lines))
    lines = text.split("\n")
    live = [line for line in lines if re.search(r"\d", line) and not COMMENT.match(line)]
    numeric = [line for line in live if not re.match(r"\W*[^\W\d]", line)]
    sample = (numeric if 4 * len(numeric) >= len(live) else live)[-60:]
    if not sample:
        raise NotATableError(f"{source} holds no rows of numbers")
    try:
        layout = Layout(delimiter or _delimiter(lines, sample, label), label)
        unknown = _arrange(layout, lines, sample)
        if layout.header_lines and re.search(r"( +\S+ +\([\d.]+\)){2}\s*$", sample[0]):
            _label_pairs(layout, uncomment(min(layout.header_lines)).split(), sample[0].split())
        elif unknown and layout.delimiter == SPACES and not layout.spans:
            joined = Layout(SPACES, label, join_stamps=True)
            differs = joined.cells(sample[-1]) != layout.cells(sample[-1])
            if differs and _arrange(joined, lines, sample) <= unknown:
                return joined
    except csv.Error as error:
        raise NotATableError(f"{source}: the text is not a table ({error})") from None
    return layout
