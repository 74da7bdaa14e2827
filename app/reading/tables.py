"""From the rows of one sheet or text file to its samples, whichever layout it has."""

import re
from dataclasses import replace

from ..facts.quantities import PHASES
from .columns import Plan, plan_columns
from .dataset import Dataset, Options, Reading
from .headers import IDENTITY, Meaning
from .layout import Table
from .stacked import amount_column, read_cans, read_curves
from .wide import Pieces, Wide

_LOOKED_AT = 2000
"""Rows whose values are checked against what their headers say."""
_CANS = ("wet", "dry", "tare", "blows", "penetration", "test", "remark")


def read_table(
    table: Table, source: str, options: Options, pieces: Pieces | None = None, cut: bool = False
) -> Dataset:
    """`pieces` streams the rows, where the table holds only the first of them."""
    plan = _plan(table, options)
    if not table.turned and (amount := amount_column(plan)) is not None:
        layout, records = "a row for each sieve", read_curves(plan, table.rows)
        varying = [amount, *(plan.column(role) for role in ("size", "tare"))]
    elif _holds_cans(plan):
        layout, records = "a row for each can", read_cans(plan, table.rows, source)
        varying = [plan.column(role) for role in (*_CANS, "water_content")]
    else:
        return _wide(table, source, plan, pieces, cut)
    plan = plan.keeping([*plan.measured, *filter(_given, [*varying, *map(plan.column, IDENTITY)])])
    kept = [
        index
        for index in range(len(plan.headers))
        if index not in varying
        and all(index in record.own for record in records if len(record.own))
        or index in map(plan.column, IDENTITY)
    ]
    for record in records:
        record.own = {
            n: record.own.get(i) or _named(plan, i, record.fields) for n, i in enumerate(kept)
        }
    headers = [plan.headers[index] for index in kept]
    return Dataset(
        headers, records, [Reading(source, layout, plan)], reduced=True, decimal=plan.decimal
    )


def _given(index: int | None) -> bool:
    return index is not None


def _named(plan: Plan, index: int, fields: dict[str, str]) -> str:
    return fields.get(plan.meanings[index].role, "") if index in plan.meanings else ""


def _wide(table: Table, source: str, plan: Plan, pieces: Pieces | None, cut: bool) -> Dataset:
    spare = (
        []
        if not plan.columnar
        else [
            i
            for i in plan.measured
            if plan.meanings[i].role in PHASES
            and plan.meanings[i].rank < 2
            and "mass" in plan.meanings[i].role
        ]
    )
    if plan.column("volume") is not None:
        spare = []
    named = [index for name in IDENTITY if (index := plan.column(name)) is not None]
    plan = plan.keeping([index for index in (*plan.measured, *named) if index not in spare])
    word = "column" if table.turned else "row"
    rows = table.rows
    if table.turned:  # Columns of units or remarks are no samples.
        rows = [
            r
            for r in rows
            if any(re.search(r"\d|^n", r.cells[i], re.IGNORECASE) for i in plan.measured)
        ]
    wide = Wide(plan, pieces or (lambda: [(rows, 0, 1.0)]), word, cut)
    return Dataset(
        list(plan.headers),
        wide,
        [Reading(source, f"a {word} for each sample", plan)],
        blocks=wide.blocks if plan.columnar else None,
        reduced=not plan.columnar,
        decimal=plan.decimal,
    )


def _plan(table: Table, options: Options) -> Plan:
    rows = [row.cells for row in table.rows[:_LOOKED_AT]]

    def cells(index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in rows]

    meanings = dict(table.meanings)
    roles = {meaning.role: index for index, meaning in meanings.items()}
    if "tare" in roles and "size" not in roles:  # Beside a tare, these are the masses of a can.
        for name in ("wet", "dry"):
            if name not in roles and f"{name}_mass" in roles:
                index = roles[f"{name}_mass"]
                meanings[index] = replace(meanings[index], role=name)
    elif "size" in roles and "dry" in roles:
        meanings[roles["dry"]] = replace(meanings[roles["dry"]], role="dry_mass")
    if (
        {"blows", "wet", "water_content"} & roles.keys()
        and "blows" not in roles
        and "tare" in roles
    ):
        meanings |= {i: Meaning("blows") for i, h in enumerate(table.headers) if h.strip() == "N"}
    numeric = [i for i, m in meanings.items() if m.role not in ("id", "location", "remark")]
    decimal = _decimal_mark(
        [cell for index in numeric or range(len(table.headers)) for cell in cells(index)]
    )
    return plan_columns(
        table.headers,
        cells,
        options.overrides,
        meanings=meanings,
        decimal=decimal,
        phases=options.phases,
    )


def _decimal_mark(cells: list[str]) -> str:
    """The mark that the numbers show; none where they could be read either way, or use both."""
    text = "\n".join(cells)
    marks = [
        mark
        for mark in ".,"
        if re.search(rf"\d[{mark}](\d{{1,2}}|\d{{4,}})(?![\d.,])|(?<![\d.,])0[{mark}]\d", text)
    ]
    return marks[0] if len(marks) == 1 else ""


def _holds_cans(plan: Plan) -> bool:
    has = {meaning.role for meaning in plan.meanings.values()}
    if has & {"liquid_limit", "plasticity_index", "fines", "passing"} and "blows" not in has:
        return False
    if {"wet", "dry", "tare"} <= has:
        return True
    # Blows beside depths, or beside limits, are those of a penetration test.
    field_log = has & {"liquid_limit", "plasticity_index", "fines", "passing"} or (
        "depth" in has and "id" not in has
    )
    return "water_content" in has and bool(has & {"blows", "penetration", "test"}) and not field_log
