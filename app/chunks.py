"""Cuts a table into the pieces that are quickest to classify."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .facts.columns import Columns

CHUNK = 65_536
"""Rows at a time: few enough for the working columns to stay in the processor's cache."""
WORTH_APART = 3000
"""Rows that must lack the same results before it pays to classify them on their own."""


def chunks(columns: Columns, count: int) -> Iterator[tuple[Any, Columns]]:
    """Row numbers, and the columns of those rows.

    Rows with the same blanks go together. Each column is then full or absent, and an absent one
    costs nothing.
    """
    if count > CHUNK:
        # Freeing one large block teaches glibc to keep the working memory between chunks. Otherwise
        # it gives that back to the system each time, and every chunk pays in page faults.
        np.empty(31 << 20, np.uint8)
    gappy = [flags for v in columns.numbers.values() if (flags := np.isnan(v)).any()][:16]
    if not gappy or count < WORTH_APART:
        for start in range(0, count, CHUNK):
            stop = min(start + CHUNK, count)
            yield np.arange(start, stop), _part(columns, slice(start, stop))
        return
    patterns = np.zeros(count, np.uint16)
    for flags in gappy:
        patterns += patterns
        patterns |= flags
    order, sizes = np.argsort(patterns, kind="stable"), np.bincount(patterns)
    groups = np.split(order, np.cumsum(sizes[sizes > 0])[:-1])
    rare = [rows for rows in groups if len(rows) < WORTH_APART]
    groups = [rows for rows in groups if len(rows) >= WORTH_APART]
    for rows in (*groups, *([np.concatenate(rare)] if rare else [])):
        for piece in np.array_split(rows, -(-len(rows) // CHUNK)):
            yield piece, _part(columns, piece)


def _part(columns: Columns, rows: Any) -> Columns:
    numbers = {key: values[rows] for key, values in columns.numbers.items()}
    return Columns(
        {key: v for key, v in numbers.items() if v[0] == v[0] or not np.isnan(v).all()},
        {key: (low[rows], high[rows]) for key, (low, high) in columns.bounds.items()},
        {key: flags[rows] for key, flags in columns.non_plastic.items()},
        columns.names,
    )
