"""The command that takes Schedule P data."""

from pathlib import Path
from typing import Annotated

import typer

from xlpricing.cli.common import Force, Output, check_target, write_files


def benchmarks(
    file: Annotated[
        Path, typer.Argument(metavar="FILE.csv", help="Data in the layout of the CAS Schedule P database.")
    ],
    output: Output,
    min_premium: Annotated[
        float, typer.Option(min=0, help="Leave out a company with a year's premium below this.")
    ] = 1000,
    force: Force = False,
) -> None:
    """Payouts, pricing and reserve risk, correlations and the effect of size, by line."""
    from xlpricing.books.benchmarks import build_benchmarks
    from xlpricing.estimation.schedule_p import LineBenchmarks
    from xlpricing.files.cas_database import read_schedule_p

    check_target(output, ".xlsx", force, file)
    typer.echo(f"Reading {file}", err=True)
    lines = {name: LineBenchmarks(data, min_premium) for name, data in read_schedule_p(file).items()}
    for number, (name, line) in enumerate(lines.items(), 1):
        typer.echo(
            f"[{number}/{len(lines)}] {name}: kept {len(line.kept)} of {len(line.data.codes)} companies", err=True
        )
    write_files({output: build_benchmarks(lines, file.name).to_bytes()})
