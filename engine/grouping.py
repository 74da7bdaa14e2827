"""Sorts many cases into groups of equal bits, in linear time."""

from typing import Any

import numpy as np

from .signature import Bits

_MAX_TABLE = 1 << 20


def group(bits: Bits, count: int) -> tuple[Any, list[int]]:
    """Each case's group, and each group's signature."""
    shared, varying = 0, {}
    for position, flags in bits:
        if flags.ndim and flags.any() and not flags.all():
            varying[position] = flags
        elif flags.flat[0]:
            shared |= 1 << position
    columns = list(varying.values())
    groups, size = np.zeros(count, np.intp), 1
    while columns:
        # As many more bits as keep the table of keys small enough to stay in the cache.
        width = max(1, min(16, (min(_MAX_TABLE, 16 * count) // size).bit_length() - 1))
        groups <<= width
        groups |= _packed(columns[:width])
        del columns[:width]
        seen = np.zeros(size << width, bool)
        seen[groups] = True
        present = np.flatnonzero(seen)
        size = len(present)
        numbers = np.empty(len(seen), np.intp)
        numbers[present] = np.arange(size)
        groups = numbers.take(groups)
    members = np.empty(size, np.intp)
    members[groups] = np.arange(count)
    matrix = np.zeros((max(varying, default=0) + 1, size), bool)
    for position, flags in varying.items():
        matrix[position] = flags.take(members)
    rows = np.packbits(matrix.T, axis=1, bitorder="little")
    data, length = rows.tobytes(), rows.shape[1]
    starts = range(0, len(data), length)
    return groups, [shared | int.from_bytes(data[i : i + length], "little") for i in starts]


def _packed(columns: list[Any]) -> Any:
    if len(columns) > 8:
        return _packed(columns[8:]).astype(np.uint16) << 8 | _packed(columns[:8])
    byte = columns[0].view(np.uint8).copy()
    for flags in columns[1:]:
        byte += byte
        byte |= flags.view(np.uint8)
    return byte
