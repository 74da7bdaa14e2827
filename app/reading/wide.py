"""Tables with a row for each sample."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from ..facts.errors import SampleError
from .cells import identity, row_values
from .columns import Plan
from .dataset import Block, Record
from .text import Row

Pieces = Callable[[], Iterable[tuple[Any, int, float]]]
"""Gives the rows in pieces: a list of rows or a Polars frame, its first line, the share read."""


class Wide:
    def __init__(self, plan: Plan, pieces: Pieces, word: str = "row", cut: bool = False) -> None:
        """`cut` says that the last line breaks off early."""
        self._plan, self._pieces, self._word, self._cut = plan, pieces, word, cut
        self._width = len(plan.headers)

    def __iter__(self) -> Iterator[Record]:
        location = None
        for piece, line, done in self._pieces():
            if not isinstance(piece, list):
                rows = enumerate(piece.fill_null("").iter_rows(), line)
                piece = [Row(n, list(cells)) for n, cells in rows if "".join(cells).strip()]
            for row, error in self._regular(piece, done):
                record = Record(f"{self._word} {row.line}", {}, dict(enumerate(row.cells)), error)
                try:
                    record.fields = (identity if error else row_values)(self._plan, row.cells)
                except SampleError as fault:
                    record.fields, record.error = identity(self._plan, row.cells), str(fault)
                # A borehole is often named on its first row only.
                if location := record.fields.get("location", location):
                    record.fields["location"] = location
                yield record

    def blocks(self) -> Iterator[Block]:
        import polars as pl

        schema = dict.fromkeys(map(str, range(self._width)), pl.String)
        for piece, line, done in self._pieces():
            errors = {}
            if isinstance(piece, list):
                rows = list(self._regular(piece, done))
                errors = {index: error for index, (_, error) in enumerate(rows) if error}
                cells = [[cell or None for cell in row.cells] for row, _ in rows]
                frame = pl.DataFrame(cells, schema, orient="row")
                lines = np.array([row.line for row, _ in rows], int)
            else:
                frame, lines = self._without_filler(piece, line)
            yield Block(frame, lines, errors, done)

    def _without_filler(self, frame: Any, line: int) -> tuple[Any, Any]:
        import polars as pl

        lines = np.arange(line, line + frame.height)
        first = pl.col(str(self._plan.measured[0]))
        doubtful = first.is_null() | ~first.str.slice(-1).is_between(pl.lit("0"), pl.lit("9"))
        header = self._plan.headers
        suspects = frame.with_row_index().filter(
            doubtful | (first == header[self._plan.measured[0]])
        )
        columns = [pl.col(name).fill_null("") for name in frame.columns]
        blank = pl.all_horizontal(column.str.strip_chars() == "" for column in columns)
        repeated = pl.all_horizontal(c == name for c, name in zip(columns, header, strict=True))
        dropped = suspects.filter(blank | repeated)["index"].to_numpy()
        if not len(dropped):
            return frame, lines
        keep = np.ones(frame.height, bool)
        keep[dropped] = False
        return frame.filter(keep), lines[keep]

    def _regular(self, rows: list[Row], done: float) -> Iterator[tuple[Row, str | None]]:
        width = self._width
        cut_line = rows[-1].line if self._cut and done == 1 and rows else 0
        for line, cells in rows:
            error = None
            if extra := [cell for cell in cells[width:] if cell.strip()]:
                error = (
                    f"the row has more cells than the header, so they may be shifted: {extra[:5]}"
                )
            elif line == cut_line and len(cells) < width:
                error = f"the file breaks off in this row, after {len(cells)} of {width} cells"
            cells = cells if len(cells) == width else (cells + [""] * width)[:width]
            if cells != self._plan.headers:
                yield Row(line, cells), error
