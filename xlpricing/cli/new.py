"""The command that writes an assumptions file to fill in."""

from pathlib import Path
from typing import Annotated

import typer

from xlpricing.cli.common import Force, check_target, write_files
from xlpricing.core.errors import UserError


def _names(texts: list[str] | None, option: str) -> list[str]:
    names = [name.strip() for text in texts or () for name in text.split(",") if name.strip()]
    if texts and not names:
        raise UserError(f"{option} names nothing. Give names with commas between them.")
    return names


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE.xlsx")],
    totals: Annotated[
        bool, typer.Option("--totals", help="Ask for projected losses and premium, not the experience.")
    ] = False,
    force: Force = False,
    model: Annotated[
        list[str] | None,
        typer.Option(
            "--model",
            metavar="NAMES",
            help="The profit models to ask for, with commas between, such as DCF,IRR. Or all, or selected for a"
            " provision of your own. POLICY by default.",
        ),
    ] = None,
    coverages: Annotated[
        list[str] | None,
        typer.Option(
            "--coverages",
            metavar="NAMES",
            help="Coverages, such as BI,PD. Each has a sheet, beside one that they share.",
        ),
    ] = None,
) -> None:
    """Write a documented assumptions file to fill in."""
    from xlpricing.filing.form import build_form

    check_target(file, ".xlsx", force)
    form = build_form(totals, _names(model, "--model"), _names(coverages, "--coverages"))
    write_files({file: form.to_bytes()}, force)
