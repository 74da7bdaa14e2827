"""soilrules report, soilrules verify and soilrules serve"""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import require
from ..margins import TOLERANCE
from ..writing import whole_file
from . import inputs
from .terminal import FAILED, progress, say, tell


def report(
    files: inputs.Inputs,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", help="The page to write.")
    ] = Path("report.html"),
    standard: inputs.Standards = None,
    title: Annotated[
        str, typer.Option(metavar="TEXT", help="The report's heading.")
    ] = "Soil classification",
    tolerance: inputs.Tolerance = TOLERANCE,
    engine: inputs.Engine = None,
    column: inputs.Columns = None,
    mapping: inputs.Mapping = None,
    sheet: inputs.Sheets = None,
    encoding: inputs.Encoding = None,
    pair_within: inputs.PairWithin = 0,
) -> None:
    """Write a self-contained HTML report, with charts and trails."""
    require("report")
    from ..jobs import Job
    from ..report.document import render_report

    classifier = inputs.classifier_for(standard, engine)
    options = inputs.reading_options(column, mapping, sheet, encoding, pair_within)
    with inputs.opened(files, options) as source:
        source.guard([output], classifier, mapping)
        job = Job(classifier, source.dataset)
        with whole_file(output) as file, progress("Writing the report") as advance:
            page = render_report(job, source.files, title, tolerance, advance)
            file.write(page.encode(errors="replace"))
    tell(*job.summary.lines(), f"Wrote {output}")
    raise typer.Exit(FAILED if job.summary.rejected else 0)


def verify(
    record: Annotated[Path, typer.Argument(metavar="RECORD", help="From classify --audit.")],
) -> None:
    """Replay an audit record, and name each difference."""
    from .. import audit
    from ..summary import samples

    found = audit.verify(record)
    say(*found.differences, *(f"note: {note}" for note in found.notes))
    outcome = f"{len(found.differences)} difference(s)" if found.differences else "no differences"
    say(f"Replayed {samples(found.samples)} on {found.executor}: {outcome}")
    raise typer.Exit(FAILED if found.differences else 0)


def serve(
    host: Annotated[str, typer.Option(metavar="H", help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(metavar="N", min=0, max=65535)] = 8000,
    standard: Annotated[
        list[str] | None,
        typer.Option(
            "--standard",
            "-s",
            metavar="NAME_OR_YAML",
            help="The rule sets to offer. [default: all shipped]",
        ),
    ] = None,
) -> None:
    """Serve the decision service and its page."""
    require("serve")
    from ..server.running import run

    run(host, port, standard, tell)
