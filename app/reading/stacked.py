"""Tables with several rows for each sample: one for each sieve, or one for each can."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from ..errors import InputError
from ..facts.errors import SampleError, impossible
from ..facts.quantities import INPUTS
from ..facts.sieves import bare_unit, mixed_units, sieve_size
from ..facts.values import NON_PLASTIC, as_field, is_blank, plain
from .cells import identity, place, read_cell, with_dry_mass
from .columns import Plan, is_mass
from .dataset import Record
from .headers import CAN_KINDS, IDENTITY, aliases, recognise, words
from .text import Row

_MOST_CANS = 12
"""More than this are unlikely to be of one sample."""
_AMOUNTS = ("passing", "retained", "cumulative", "gross")


def _samples(
    plan: Plan, rows: list[Row], read: Callable[[dict[str, Any], list[Row]], None]
) -> list[Record]:
    records = []
    for key, group in _grouped(plan, rows).items():
        record = Record(f"row {group[0].line}", dict(key))
        for index in range(len(plan.headers)):
            cells = {row.cells[index] for row in group if row.cells[index].strip()}
            if len(cells) <= 1:
                record.own[index] = "".join(cells)
        try:
            read(record.fields, group)
        except SampleError as error:
            record.fields, record.error = dict(key), str(error)
        records.append(record)
    return records


def _grouped(plan: Plan, rows: list[Row]) -> dict[tuple[tuple[str, str], ...], list[Row]]:
    """A sample's name may stand on its first row only."""
    groups: dict[tuple[tuple[str, str], ...], list[Row]] = {}
    current: dict[str, str] = {}
    for line, cells in rows:
        cells = cells + [""] * (len(plan.headers) - len(cells))
        if cells != plan.headers:
            named = identity(plan, cells)
            if any(current.get(name) != value for name, value in named.items()):
                current = {k: v for k, v in current.items() if k == "location"} | named
            key = tuple((name, current[name]) for name in IDENTITY if name in current)
            groups.setdefault(key, []).append(Row(line, cells))
    return groups


def _values(plan: Plan, group: list[Row], index: int | None) -> Iterator[tuple[Row, Any]]:
    for row in group if index is not None else ():
        try:
            value = read_cell(row.cells[index or 0], plan.meanings[index or 0], plan.decimal)
        except SampleError as error:
            fault = error.faults[0]
            raise impossible(fault.field, fault.value, f"{fault.cause} (row {row.line})") from None
        if value is not None:
            yield row, as_field(value)


def _summary(plan: Plan, fields: dict[str, Any], group: list[Row], skip: tuple[str, ...]) -> None:
    """Results that the sample has once, however many of its rows repeat them."""
    for index in plan.measured:
        meaning = plan.meanings[index]
        values = (
            [] if meaning.role in skip else list({v: None for _, v in _values(plan, group, index)})
        )
        if len(values) > 1:
            raise impossible(meaning.field, values[1], f"the same sample also has {values[0]}")
        if values:
            place(fields, meaning, meaning.size, values[0])


def amount_column(plan: Plan) -> int | None:
    if plan.column("size") is None:
        return None
    return next((index for role in _AMOUNTS if (index := plan.column(role)) is not None), None)


def read_curves(plan: Plan, rows: list[Row]) -> list[Record]:
    sized, amount = plan.column("size") or 0, amount_column(plan) or 0
    meaning, header = plan.meanings[amount], plan.headers[sized]
    weighed = is_mass(meaning) or meaning.role == "gross"
    names = [row.cells[sized] for row in rows if sized < len(row.cells)]
    unit, mixed = (
        plan.meanings[sized].unit.replace("u", "μ") or bare_unit(names),
        mixed_units(names),
    )
    if not unit and not mixed and any(re.fullmatch(r"\s*[1-9]\d*\s*", name) for name in names):
        raise InputError(
            f"the sizes under '{header}' have no unit: add --column '{header}=size_mm' or size_no"
        )

    def size_of(row: Row) -> float:
        name = plain(row.cells[sized])
        try:
            return (
                0.0
                if re.fullmatch(aliases()["pan"], name)
                else sieve_size(name, mixed.get(name, unit))
            )
        except ValueError as error:
            raise impossible("sieve", row.cells[sized], f"{error} (row {row.line})") from None

    def read(fields: dict[str, Any], group: list[Row]) -> None:
        _summary(plan, fields, group, ())
        sieves = [
            row for row in group if not _noted(fields, row.cells[sized], row.cells[amount], plan)
        ]
        for index in (amount, plan.column("tare") if meaning.role == "gross" else None):
            amounts: dict[float, Any] = {}
            for row, value in _values(plan, sieves, index):
                size = size_of(row)
                if size == 0 and meaning.role == "retained" and isinstance(value, float):
                    amounts[size] = (
                        amounts.get(size, 0) + value
                    )  # The pan, and what was washed out.
                elif (size or weighed) and amounts.setdefault(size, value) != value:
                    raise impossible(
                        "sieve", row.cells[sized], f"it is given twice (row {row.line})"
                    )
            for size, value in amounts.items():
                place(fields, plan.meanings[index or 0], size, value)
        with_dry_mass(fields, percent=meaning.unit == "%")

    return _samples(plan, rows, read)


def _noted(fields: dict[str, Any], label: str, cell: str, plan: Plan) -> bool:
    """Takes a row that holds no sieve, but a sum or another result of the sample."""
    meaning = recognise(label)
    if meaning and meaning.role in IDENTITY:
        fields[meaning.role] = cell
    elif meaning and meaning.role in INPUTS and not meaning.doubt and not meaning.part:
        if (value := read_cell(cell, meaning, plan.decimal)) is not None:
            fields.setdefault(meaning.role, as_field(value))
    else:
        return plain(label).startswith(("total", "sum"))
    return True


def read_cans(plan: Plan, rows: list[Row], source: str) -> list[Record]:
    """`source` is the name of the file or sheet, which may say what the cans are for."""
    roles = ("wet", "dry", "tare", "water_content", "blows", "penetration")
    test, remark, wet = plan.column("test"), plan.column("remark"), plan.column("wet")
    default = CAN_KINDS.get(plan.meanings[wet].unit) if wet is not None else None
    if plan.column("blows") is not None or plan.column("penetration") is not None:
        default = default or "liquid_limit"
    default = default or _kind(source)
    if default is None and test is None:
        header = plan.headers[wet or 0]
        raise InputError(
            f"nothing says which test these cans are of: add --column '{header}=thread_wet' for the"
            " plastic limit, or natural_wet for the water content"
        )

    if len(rows) > _MOST_CANS and all(plan.column(name) is None for name in IDENTITY):
        raise InputError("nothing says which sample each can is of: add --column HEADER=id")

    def read(fields: dict[str, Any], group: list[Row]) -> None:
        _summary(plan, fields, group, ("water_content",))
        trials: dict[int, dict[str, Any]] = {row.line: {} for row in group}
        for role in roles:
            for row, value in _values(plan, group, plan.column(role)):
                trials[row.line][role] = value
        refused = set()
        for row in group:
            trial, stated = trials[row.line], "" if test is None else row.cells[test]
            kind = default if is_blank(stated) else _kind(stated)
            if trial.keys() & {"wet", "dry", "water_content"}:
                _add_trial(fields, trial, kind, row.line, bool(stated.strip()))
            elif remark is not None and re.search(
                aliases()["non_plastic"], plain(row.cells[remark])
            ):
                refused.add(kind)
        for kind, lists in (
            ("liquid_limit", {"casagrande", "cone"}),
            ("plastic_limit", {"threads"}),
        ):
            if kind in refused and not lists & fields.keys():
                fields[kind] = NON_PLASTIC

    return _samples(plan, rows, read)


def _add_trial(
    fields: dict[str, Any], trial: dict[str, Any], kind: str | None, line: int, stated: bool
) -> None:
    lacking = [name for name in ("wet", "dry", "tare") if name not in trial]
    if lacking and "water_content" not in trial:
        fields.setdefault("notes", []).append(
            f"the can in row {line} has no {lacking[0]} mass, and is left out"
        )
        return
    if kind is None:
        raise impossible(
            "test", None, f"row {line} does not say whether it is LL, PL or water content"
        )
    if kind == "liquid_limit":
        if not trial.keys() & {"blows", "penetration"}:
            what = (
                "and is left out"
                if stated
                else "and is left out; if it is a thread, add a test column"
            )
            fields.setdefault("notes", []).append(
                f"the can in row {line} has no blows or penetration, {what}"
            )
            return
        name, spare = ("casagrande", ["penetration"]) if "blows" in trial else ("cone", [])
    else:
        name = "threads" if kind == "plastic_limit" else "water_content_cans"
        spare = ["blows", "penetration"]
    fields.setdefault(name, []).append({k: v for k, v in trial.items() if k not in spare})


def _kind(text: str) -> str | None:
    spaced = " ".join(words(text))
    kinds = [kind for kind, pattern in aliases()["tests"].items() if re.search(pattern, spaced)]
    return kinds[0] if len(kinds) == 1 else None
