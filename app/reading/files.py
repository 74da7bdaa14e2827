"""Opens whatever the user names, by what it holds rather than what it is called."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from ..engine.errors import did_you_mean
from ..errors import InputError
from ..facts.quantities import LIMITS
from .ags import read_ags
from .ags_groups import is_ags
from .columns import matching
from .dataset import Dataset, Options, Reading
from .joining import join
from .layout import Table, find_table
from .limits import MAX_BYTES, MAX_CSV_BYTES, MAX_LINE_BYTES, MB
from .structured import read_structured
from .tables import read_table
from .text import (
    HEAD_BYTES,
    Row,
    all_rows,
    decode,
    find_encoding,
    find_separator,
    split_rows,
    stream,
)
from .workbook import read_sheets

_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "gzip data",
}
_TELLING = {
    *LIMITS,
    "passing",
    "retained",
    "cumulative",
    "gross",
    "fines",
    "sand",
    "silt",
    "clay",
    "wet",
    "blows",
    "penetration",
}
"""A sheet with none of these is read only for what it adds to the samples of other sheets."""


class _NoTableError(InputError):
    """In a workbook, such a sheet is passed over."""


def read_files(files: Sequence[tuple[str, Path]], options: Options) -> Dataset:
    """The samples in these files, each given by the name to call it and its path."""
    parts: list[tuple[str, Dataset]] = []
    for name, path in files:
        try:
            parts += _read(name, path, options)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        except OSError as error:
            raise InputError(f"{name}: {(error.strerror or 'cannot be read').lower()}") from None
    dataset = join(parts)
    headers = [header for reading in dataset.readings for header in reading.plan.headers]
    for header in options.columns:
        if not matching(headers, header):
            raise InputError(
                f"--column: there is no column '{header}'{did_you_mean(header, headers)}"
            )
    return dataset


def _read(name: str, path: Path, options: Options) -> list[tuple[str, Dataset]]:
    size = path.stat().st_size
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
    if not head.strip(b" \t\r\n\xef\xbb\xbf\xff\xfe\0"):
        raise InputError("the file is empty")
    for mark, kind in _OTHER_KINDS.items():
        if head.startswith(mark):
            raise InputError(f"this is {kind}; give a CSV, Excel, AGS, YAML or JSON file")
    if head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        _limit(size, MAX_BYTES)
        return _read_workbook(name, path, options)
    if options.sheets:
        raise InputError("--sheet is for workbooks, and this is a text file")
    _limit(size, MAX_CSV_BYTES)
    encoding = find_encoding(head, options.encoding)
    start, suffix = decode(head, encoding, size <= HEAD_BYTES), Path(name).suffix.lower()

    def whole() -> str:
        _limit(size, MAX_BYTES)
        return start if size <= HEAD_BYTES else decode(path.read_bytes(), encoding)

    as_json = suffix in (".json", ".jsonl") or bool(re.match(r'\s*(\[\s*)?\{\s*"', start))
    if is_ags(start):
        dataset = read_ags(whole(), options.pair_within)
    elif (
        as_json
        or suffix in (".yaml", ".yml")
        or re.search(r"^(samples:|- id:|---\s*$)", start[:2000], re.MULTILINE)
    ):
        dataset = read_structured(whole(), as_json and suffix not in (".yaml", ".yml"))
    else:
        separator = find_separator(start)
        large = size > HEAD_BYTES and _read_large(name, path, start, encoding, separator, options)
        dataset = large or _read_small(name, whole(), separator, options)
    if not encoding.startswith("utf") and not options.encoding:
        dataset.messages.append(
            f"{name} is not Unicode, and was read as {encoding}; --encoding names another"
        )
    return [(name, dataset)]


def _limit(size: int, most: int) -> None:
    if size > most:
        raise InputError(
            f"the file has {size // MB:,} MB, and the limit for its kind is {most // MB:,} MB"
        )


def _table(rows: list[Row], options: Options) -> Table:
    table = find_table(rows, list(options.overrides))
    if table is None:
        first = ", ".join(max((row.cells for row in rows[:10]), key=len, default=[]))[:120]
        raise _NoTableError(
            f"no soil test was recognised in its headers ({first}); name them with --column HEADER=FIELD"
        )
    if not table.rows:
        raise _NoTableError("it has a header, but no samples")
    return table


def _usable(dataset: Dataset) -> Dataset:
    plan = dataset.readings[0].plan
    if not plan.measured and dataset.readings[0].layout.endswith("sample"):
        raise _NoTableError(" ".join(["no column could be read as a soil test.", *plan.doubts[:3]]))
    return dataset


def _read_small(name: str, text: str, separator: str, options: Options) -> Dataset:
    rows = all_rows(text, separator)
    table = _table(rows, options)
    short = [row.line for row in table.rows if len(row.cells) < len(table.headers)]
    cut = short == [rows[-1].line] and len(rows[-1].cells) > 1 and not text.endswith(("\n", "\r"))
    return _usable(read_table(table, name, options, cut=cut))


def _read_large(
    name: str, path: Path, start: str, encoding: str, separator: str, options: Options
) -> Dataset | None:
    """A table with a row for each sample is recognised from its start, and then streamed."""
    lines = start.splitlines(keepends=True)[:-1]
    if not lines:
        raise InputError(f"its first line is over {MAX_LINE_BYTES // MB} MB long")
    text = "".join(lines[:2100])
    table = _table((split_rows(text, separator) or all_rows(text + '"', separator))[:-1], options)
    if table.turned:
        return None
    pieces = partial(stream, path, encoding, separator, table.rows[0].line - 1, len(table.headers))
    with path.open("rb") as file:
        file.seek(-4096, 2)
        tail = file.read().rpartition(b"\n")[2]
    cut = 0 < tail.count(separator.encode()) < len(table.headers) - 1
    dataset = _usable(read_table(table, name, options, pieces, cut=cut))
    return dataset if dataset.readings[0].layout.endswith("sample") else None


def _read_workbook(name: str, path: Path, options: Options) -> list[tuple[str, Dataset]]:
    found, others, failures = [], [], []
    for sheet, rows in read_sheets(path, options.sheets):
        source = f"{name}, sheet '{sheet}'"
        try:
            dataset = _usable(read_table(_table(rows, options), source, options))
        except InputError as error:
            if options.sheets or not isinstance(error, _NoTableError):
                raise InputError(f"sheet '{sheet}': {error}") from None
            failures.append(f"sheet '{sheet}': {error}")
            others.append(sheet)
            continue
        found.append((sheet, source, dataset))
    telling = [entry for entry in found if options.sheets or _tells(entry[2])] or found[:1]
    if not telling:
        raise InputError(max(failures, key=len, default="the workbook has no sheets"))
    ids = (
        {record.fields.get("id") for _, _, dataset in telling for record in dataset.records}
        - {None}
        if len(found) > len(telling)
        else set()
    )
    for entry in found:
        if entry in telling:
            continue
        if ids and all(record.fields.get("id") in ids for record in entry[2].records):
            telling.append(entry)
        else:
            others.append(entry[0])
    if others:
        telling[0][2].messages.append(f"{name}: sheets left alone: {', '.join(others)}")
    return [(source, dataset) for _, source, dataset in telling]


def _tells(dataset: Dataset) -> bool:
    reading: Reading = dataset.readings[0]
    if not {meaning.role for meaning in reading.plan.meanings.values()} & _TELLING:
        return False
    return any(record.fields.keys() - {"id", "location", "depth"} for record in dataset.records)
