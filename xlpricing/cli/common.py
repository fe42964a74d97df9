"""What the commands share: their options, and how they read and write files and print tables."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from xlpricing.cli.progress import say, step
from xlpricing.core.errors import PricingError, UserError
from xlpricing.files.guards import check_output, write_outputs

if TYPE_CHECKING:
    from xlpricing.files.assumptions_file import AssumptionsFile, Line
    from xlpricing.files.rerated import Rerated

Force = Annotated[bool, typer.Option("--force", help="Replace files that already exist.")]
Timeout = Annotated[float, typer.Option(min=0.1, help="Seconds after which LibreOffice is ended.")]
Python = Annotated[str | None, typer.Option("--python", help="The Python that Excel starts; this one by default.")]
Output = Annotated[Path, typer.Option("--output", "-o", help="The file to write.")]
BookArgument = Annotated[
    Path, typer.Argument(metavar="BOOK", help="An .xlsx, .xlsm or .ods workbook. It is never changed.")
]
Assumptions = Annotated[
    Path, typer.Argument(metavar="FILE", help="Assumptions as .xlsx or .csv, a sheet for each line.")
]
Policies = Annotated[
    Path | None,
    typer.Option(
        metavar="LISTING", help="Policies to rerate, as .csv or .xlsx, in place of a sheet named Policies."
    ),
]


def check_target(path: Path, suffix: str, force: bool, source: Path | None = None) -> None:
    check_output(path, force=force, source=source)
    if path.suffix.lower() != suffix:
        raise UserError(f"{path} must end in {suffix}.")


def read_assumptions(path: Path, *, is_one_of_two: bool = False) -> tuple[list["Line"], list[str]]:
    """The file's lines, and the sheets that hold none. Its findings go to the standard error."""
    from xlpricing.files.assumptions_file import read_lines

    step(f"Reading {path}")
    lines, skipped = read_lines(path)
    _say_findings(lines, skipped, f"{path}: " if is_one_of_two else "")
    return lines, skipped


def read_and_rerate(path: Path, policies: Path | None) -> tuple["AssumptionsFile", "Rerated"]:
    """The file with its policies, and their new rates. The findings of both go to the standard error."""
    from xlpricing.files.assumptions_file import read_file
    from xlpricing.files.rerated import rerated

    step(f"Reading {path}" + (f" and {policies}" if policies else ""))
    file = read_file(path, policies)
    _say_findings(file.lines, file.skipped)
    if file.policies:
        step("Rerating the policies")
    found = rerated(file, path, policies)
    for warning in found.warnings:
        say(f"Warning: {warning}", err=True)
    return file, found


def _say_findings(lines: Sequence["Line"], skipped: Sequence[str], file: str = "") -> None:
    if skipped:
        say(f"{file}Skipped, as they hold no assumptions: {', '.join(skipped)}", err=True)
    for line in lines:
        for finding in line.findings:
            say(f"Warning: {file}{line.name}: {finding}", err=True)


def write_files(files: dict[Path, bytes], force: bool) -> None:
    write_outputs(files, force=force)
    for path in files:
        say(f"Wrote {path}")


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[Any]], formats: Sequence[str]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    table = Table(header[0], *(Column(heading, justify="right") for heading in header[1:]), box=box.SIMPLE_HEAD)
    reasons = []
    for label, *cells in rows:
        table.add_row(
            label,
            *(
                "n/a" if isinstance(cell, PricingError) else format(cell, style)
                for cell, style in zip(cells, formats)
            ),
        )
        reasons += [f"{label}: {cell.text()}" for cell in cells if isinstance(cell, PricingError)]
    say(title)
    Console(markup=False, highlight=False).print(table)
    for reason in dict.fromkeys(reasons):
        say(reason)
