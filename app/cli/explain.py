"""soilrules explain, and soilrules indices"""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from itertools import islice
from typing import Annotated, Any

import typer

from ..engine.errors import did_you_mean
from ..errors import InputError
from ..explanation import fact_table
from ..facts.specimen import Specimen
from ..margins import TOLERANCE
from ..reading.dataset import Dataset, Record
from ..reading.headers import IDENTITY
from ..results import Result
from ..safety import inert
from . import inputs
from .classify import choose_format, destination
from .terminal import FAILED, say, tell

Which = Annotated[
    str | None, typer.Option(metavar="ID", help="One sample, by its id or its row number.")
]


def explain(
    files: inputs.Inputs,
    sample: Which = None,
    standard: inputs.Standards = None,
    why_not: Annotated[
        list[str] | None,
        typer.Option(metavar="CLASS", help="Say what keeps the sample out of a class."),
    ] = None,
    tolerance: inputs.Tolerance = TOLERANCE,
    engine: inputs.Engine = None,
    column: inputs.Columns = None,
    mapping: inputs.Mapping = None,
    sheet: inputs.Sheets = None,
    encoding: inputs.Encoding = None,
    pair_within: inputs.PairWithin = 0,
) -> None:
    """Show the working that leads to each class."""
    classifier = inputs.classifier_for(standard, engine)
    options = inputs.reading_options(column, mapping, sheet, encoding, pair_within)
    with inputs.opened(files, options) as source:
        chosen = _Chosen(source.dataset, sample)
        for number, (_, specimen) in enumerate(chosen):
            result = classifier._result(specimen)
            answers = [line for wanted in why_not or () for line in _why_not(result, wanted)]
            print(("\n\n" if number else "") + result.explain(tolerance))
            say(*answers)
    raise typer.Exit(FAILED if chosen.rejected else 0)


def _why_not(result: Result, wanted: str) -> Iterator[str]:
    classes = {name: each._standard.classes for name, each in result.items()}
    asked = {
        n: c for n, listed in classes.items() for c in listed if c.casefold() == wanted.casefold()
    }
    if not asked:
        hint = did_you_mean(wanted, [c for listed in classes.values() for c in listed])
        raise InputError(f"--why-not: '{wanted}' is no class of {', '.join(result)}{hint}")
    for name, symbol in asked.items():
        each = result[name]
        yield from ("", f"Why not {symbol}, by {name}?")
        if symbol == each.symbol or symbol in each.candidates:
            yield (
                f"  It is {symbol}."
                if each.symbol
                else f"  It may be; that needs: {'; '.join(each.needs)}"
            )
        elif obstacles := each.why_not(symbol):
            yield from (
                f"  {o}{f' ({o.cite})' if o.cite else ''}  [{o.file}:{o.line}]" for o in obstacles
            )
        else:
            yield "  No value of the missing results would meet all its conditions together."


class _Chosen:
    """The samples that were asked for. Those that are rejected are reported and counted."""

    def __init__(self, dataset: Dataset, wanted: str | None) -> None:
        self.rejected = 0
        self._records: Iterable[Record] = dataset.records
        if wanted is not None:
            self._records = [r for r in dataset.records if str(r.fields.get("id")) == wanted] or [
                r for r in dataset.records if wanted in (r.place, r.place.rpartition(" ")[2])
            ]
            if not self._records:
                ids = [
                    str(r.fields["id"]) for r in islice(dataset.records, 5000) if "id" in r.fields
                ]
                raise InputError(f"there is no sample '{wanted}'{did_you_mean(wanted, ids)}")

    def all(self) -> Iterator[tuple[Record, Specimen | str]]:
        for record in self._records:
            outcome = record.specimen()
            if isinstance(outcome, str):
                self.rejected += 1
                tell(f"rejected: {record.label}: {outcome}")
            yield record, outcome

    def __iter__(self) -> Iterator[tuple[Record, Specimen]]:
        return ((record, each) for record, each in self.all() if isinstance(each, Specimen))


def indices(
    files: inputs.Inputs,
    sample: Which = None,
    format: Annotated[
        str | None,
        typer.Option(metavar="table|csv|json", help="By default, as OUT ends; or else table."),
    ] = None,
    output: inputs.Output = None,
    column: inputs.Columns = None,
    mapping: inputs.Mapping = None,
    sheet: inputs.Sheets = None,
    encoding: inputs.Encoding = None,
    pair_within: inputs.PairWithin = 0,
) -> None:
    """Print every index property that can be computed."""
    form = choose_format(format, output, ("csv", "json"))
    options = inputs.reading_options(column, mapping, sheet, encoding, pair_within, phases=True)
    with inputs.opened(files, options) as source:
        source.guard([output], None, mapping)
        chosen = _Chosen(source.dataset, sample)
        if form == "table":
            for record, specimen in chosen:
                found = specimen.indices()
                say(
                    f"Sample {record.fields['id']}"
                    if record.fields.get("id")
                    else record.place.capitalize()
                )
                say(*(fact_table(found, names=True) if found else ["  nothing can be computed"]))
                say(*(f"  Warning: {text}" for text in _warnings(specimen)), "")
        else:
            rows = [_row(record, each) for record, each in chosen.all()]
            text = (
                _csv(rows)
                if form == "csv"
                else json.dumps({"format": 1, "samples": rows}, indent=1) + "\n"
            )
            with destination(output) as file:
                file.write(text.encode(errors="replace"))
    raise typer.Exit(FAILED if chosen.rejected else 0)


def _warnings(specimen: Specimen) -> list[str]:
    return [*specimen.warnings, *filter(None, [specimen.soil.phases_missing])]


def _row(record: Record, outcome: Specimen | str) -> dict[str, Any]:
    row = {name: record.fields.get(name) for name in IDENTITY}
    if isinstance(outcome, str):
        return {**row, "units": None, "indices": {}, "warnings": [], "error": outcome}
    found = {index.name: asdict(index) for index in outcome.indices()}
    return {
        **row,
        "units": outcome.sample.units,
        "indices": found,
        "warnings": _warnings(outcome),
        "error": None,
    }


def _csv(rows: list[dict[str, Any]]) -> str:
    names = list({name: None for row in rows for name in row["indices"]})
    sieves = sorted((n for n in names if n.startswith("passing_")), key=lambda n: -float(n[8:-2]))
    names = [*(name for name in names if name not in sieves), *sieves]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow([*IDENTITY, "units", *names, "warnings", "error"])
    for row in rows:
        values = [
            f"{row['indices'][n]['value']:.10g}" if n in row["indices"] else "" for n in names
        ]
        cells = [
            *(row[name] for name in (*IDENTITY, "units")),
            *values,
            "; ".join(row["warnings"]),
            row["error"],
        ]
        writer.writerow(
            "" if cell is None else inert(str(cell)).replace("\r", "\n") for cell in cells
        )
    return text.getvalue()
