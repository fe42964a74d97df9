"""The command that writes an assumptions file to fill in."""

from pathlib import Path
from typing import Annotated

import typer

from xlpricing.cli.common import Force, check_target, write_files


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE.xlsx")],
    totals: Annotated[
        bool, typer.Option("--totals", help="Ask for projected losses and premium, not the experience.")
    ] = False,
    force: Force = False,
) -> None:
    """Write a documented assumptions file to fill in."""
    from xlpricing.filing.form import build_form

    check_target(file, ".xlsx", force)
    write_files({file: build_form(totals).to_bytes()}, force)
