"""Finds the header of a table among titles and units, and which way round the table stands."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from ..facts.quantities import FLAGS, INPUTS
from ..facts.sieves import INCHES, US_NUMBERS
from ..facts.values import is_blank, plain
from .columns import matching, meanings_of
from .headers import IDENTITY, UNIT_WORDS, Meaning, recognise, words
from .limits import MAX_COLUMNS
from .text import Row

HEADER_WITHIN = 60
"""Rows, from the top, among which the header is sought."""
TURNED_WITHIN = 4
_CONVINCING = 3
_USUAL_SIZES = {*US_NUMBERS.values(), *INCHES.values(), *US_NUMBERS, 0.002, 0.02, 0.006, 0.2, 0.63}
_USUAL_SIZES |= {0.08, 0.315, 1.25, 2.5, 31.5, 90, 125, 63, 425, 600, 212}
_NUMBER = re.compile(r"[<>]?[-+]?\d*[.,]?\d+\s*%?")


@dataclass(frozen=True)
class Table:
    headers: list[str]
    meanings: dict[int, Meaning]
    rows: list[Row]
    merit: float
    turned: bool = False
    last_header_line: int = 0


def find_table(rows: list[Row], named: Sequence[str] = ()) -> Table | None:
    """`named` are headers that the user has mapped, which count as recognised."""
    upright = _best(rows, HEADER_WITHIN, named)
    meanings = upright.meanings.values() if upright else ()
    roles = {meaning.role for meaning in meanings if meaning.size is None and not meaning.bare}
    if "size" in roles and roles & {"passing", "retained", "cumulative", "gross"}:
        return upright
    # A column of sizes with no column of amounts beside it is the mark of a turned table.
    to_beat = 0 if upright is None else 2 if "size" in roles else upright.merit
    turned = _turned(rows, named) if to_beat < _CONVINCING and len(rows) <= MAX_COLUMNS else None
    return turned if turned and turned.merit > to_beat else upright


def _turned(rows: list[Row], named: Sequence[str]) -> Table | None:
    """A table with a column for each sample, read as if it stood upright."""
    titles = next((n for n, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), 0)
    columns = zip_longest(*(row.cells for row in rows[titles:]), fillvalue="")
    lines = [Row(n, list(cells)) for n, cells in enumerate(columns, 1) if "".join(cells).strip()]
    table = _best(lines, TURNED_WITHIN, named)
    if table is None:
        return None
    meanings = {i: m for i, m in table.meanings.items() if m.role != "size"}
    if not any(meaning.role == "id" for meaning in meanings.values()):
        # The samples' names stand in the heading of the sizes, or else in the first line.
        first = min(i for i, m in meanings.items() if m.role not in IDENTITY) if meanings else 0
        sized = [i for i, m in table.meanings.items() if m.role == "size" and i < first]
        for index in (*sized, *range(first)):
            names = [row.cells[index] for row in table.rows]
            if any(names) and not (len(names) > 1 and len(set(names)) == 1):
                meanings[index] = Meaning("id")
                table.headers[index] = "id"
                break
    kinds = [i for i in range(len(table.headers)) if i not in meanings or meanings[i].role == "id"]
    if any("retained" in words(row.cells[i]) for row in table.rows for i in kinds[:3]):
        meanings = {
            i: _retained(m, "a sample's heading says retained") for i, m in meanings.items()
        }
    return replace(table, meanings=meanings, turned=True)


def _retained(meaning: Meaning, doubt: str) -> Meaning:
    unworded = meaning.role == "passing" and not meaning.worded
    return replace(meaning, role="retained", doubt=doubt) if unworded else meaning


def _best(rows: list[Row], within: int, named: Sequence[str]) -> Table | None:
    best = None
    for start in range(min(within, len(rows))):
        numbers = sum(bool(_NUMBER.fullmatch(cell.strip())) for cell in rows[start].cells)
        if 2 * numbers > len(rows[start].cells) and best and best.merit >= _CONVINCING:
            continue
        table = _read_from(rows, start, named)
        if table.merit >= 1 and (best is None or table.merit > best.merit):
            best = table
    if best is None:
        return None
    return replace(best, rows=[row for row in rows if row.line > best.last_header_line])


def _read_from(rows: list[Row], start: int, named: Sequence[str]) -> Table:
    """The table that results if this row, with any group names above and units below, is its
    header."""
    width = max(len(row.cells) for row in rows[max(0, start - 1) : start + 3])

    def cells(index: int) -> list[str]:
        return (
            (rows[index].cells + [""] * width)[:width] if 0 <= index < len(rows) else [""] * width
        )

    own, above = cells(start), cells(start - 1)
    named_width = max(len(row.cells) for row in rows[max(0, start - 1) : start + 1])
    if sum(bool(cell.strip()) for cell in own) < 2 and any(map(str.strip, cells(start + 1)[1:])):
        return Table([], {}, [], 0)
    above = [""] * width if any(_NUMBER.fullmatch(cell.strip()) for cell in above) else above
    groups = _spread(above)
    spanning = sum(map(bool, above)) > 1
    headers = [
        cell if cell.strip() or not spanning else top for cell, top in zip(own, above, strict=True)
    ]
    texts = [_joined(*parts) for parts in zip(groups, above, headers, strict=True)]
    context = " ".join(
        [*dict.fromkeys(groups), *(h for h in headers if (m := recognise(h)) and m.role == "size")]
    )
    meanings, last = meanings_of(texts, context), start
    while last < start + 2 and last + 1 < len(rows) and _is_units(cells(last + 1), meanings):
        last += 1
        texts = [_with_unit(text, unit) for text, unit in zip(texts, cells(last), strict=True)]
        meanings = meanings_of(texts, context)
    titles = [w for row in rows[:start] for cell in row.cells[:50] for w in words(cell[:200])]
    if "retained" in titles and "passing" not in titles:
        meanings = {i: _retained(m, "the text above says retained") for i, m in meanings.items()}
    for index, header in enumerate(headers):
        if texts[index] != header and headers.count(header) > 1 and groups[index]:
            headers[index] = f"{groups[index]} {header}"
    merit = _merit(meanings, texts) + sum(bool(matching(headers, name)) for name in named)
    return Table(headers[:named_width], meanings, [], merit, False, rows[last].line)


def _spread(cells: list[str]) -> list[str]:
    """A merged cell has its text in its first column only."""
    spread = [""]
    for cell in cells:
        spread.append(cell.strip() or spread[-1])
    return spread[1:]


def _joined(group: str, top: str, header: str) -> str:
    """The header with its group's name, where the two make sense together."""
    if not group or top == header or not header.strip():
        return header
    alone, joined = recognise(header), recognise(f"{group} {header}")
    if {"oven", "od"} & {*words(group)} and alone and alone.role == "liquid_limit":
        return f"{group} {header}"
    if joined is None:
        return header
    sieve = joined.size is not None or joined.bare
    if not sieve and (re.search(r"^\W*\d", header) or (alone and not top.strip())):
        return header
    return f"{group} {header}"


def _is_units(cells: list[str], meanings: dict[int, Meaning]) -> bool:
    """Whether the row gives the units of the columns, or the sizes of their sieves."""
    pairs = [(plain(cells[i]), m) for i, m in meanings.items() if m.role not in ("id", "location")]
    pairs = [(cell, m) for cell, m in pairs if not is_blank(cell) or "%" in cell]
    measured = [(cell, m) for cell, m in pairs if m.role not in ("test", "remark", *FLAGS)]
    return bool(measured) and all(_is_unit(cell, meaning) for cell, meaning in measured)


def _is_unit(cell: str, meaning: Meaning) -> bool:
    if meaning.size and (match := re.fullmatch(r"\(?(\d*[.,]?\d+)\s*(mm|μm)?\)?", cell)):
        size = float(match[1].replace(",", ".")) / (1000 if match[2] == "μm" else 1)
        return bool(match[2]) or (abs(size / meaning.size - 1) < 0.03 and meaning.size != 100)
    inner = re.sub(r"[\s^.]", "", cell.strip("()[]"))
    return inner in UNIT_WORDS or (cell[0] in "([%" and not re.search(r"\d\d|^\W*\d", cell))


def _with_unit(header: str, unit: str) -> str:
    unit = unit.strip().strip("()[]").strip()
    joined = f"{header} ({unit})"
    return joined if unit and header.strip() and recognise(joined) else header


def _merit(meanings: dict[int, Meaning], texts: list[str]) -> float:
    """How much this looks like a header: a point for each distinct test, less for the rest."""
    numeric = {i: m for i, m in meanings.items() if _NUMBER.fullmatch(texts[i].strip())}
    usual = [float(m.bare or m.size or 0) in _USUAL_SIZES for m in numeric.values()]
    sizes = [meaning.size or float(meaning.bare or 0) for meaning in numeric.values()]
    ordered = len({a < b for a, b in pairwise(sizes)}) == 1 and max(sizes) >= 8 * min(sizes)
    credible = len(usual) > 2 and sum(usual) >= 0.6 * len(usual) and ordered
    points = {}
    for index, meaning in meanings.items():
        if index in numeric and (not credible or meaning.bare):
            points[meaning.field] = 0.34 if credible else 0
        elif meaning.role in (*IDENTITY, "remark", "test"):
            points[meaning.field] = 0.15
        else:
            sure = meaning.role in INPUTS or meaning.role in FLAGS or meaning.size is not None
            points[meaning.field] = 1.0 if sure or not meaning.doubt else 0.5
    return sum(points.values())
