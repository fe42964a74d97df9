"""The commands that take an assumptions file."""

import json
import tempfile
from pathlib import Path
from typing import Annotated, Any

import typer

from xlpricing.cli.common import Assumptions, Force, Output, Timeout, check_target, print_table, write_files
from xlpricing.core.errors import PricingError
from xlpricing.files.guards import check_output


def _compare(values: dict[str, Any]) -> Any:
    """The seven models, and each other method that has weight."""
    import numpy as np

    from xlpricing.cells.call import checked
    from xlpricing.whatif.compare import MARGINS, METHODS, compared

    shown = [model for model in METHODS if model in MARGINS or values.get(f"weight_{model}")]
    with np.errstate(all="ignore"):
        return checked(compared(values, shown))


def _provision(values: dict[str, Any]) -> float | None:
    """The profit provision, if the file selects one or gives weights, and it has a result."""
    import numpy as np

    from xlpricing.whatif.assumptions import attempt
    from xlpricing.whatif.chain import provision

    if not any(name == "selected_provision" or name.startswith("weight_") for name in values):
        return None
    with np.errstate(all="ignore"):
        found = attempt(provision, values)
    return None if isinstance(found, PricingError) else float(found - values.get("contingency", 0))


def _indication(values: dict[str, Any]) -> dict[str, Any]:
    """Each result by its label, or only "error". It is empty for a line with no experience."""
    import numpy as np

    from xlpricing.whatif.chain import indication_of

    with np.errstate(all="ignore"):
        found = indication_of(values) or {}
    return (
        {"error": found.text()}
        if isinstance(found, PricingError)
        else {key: float(each) for key, each in found.items()}
    )


def _print_indication(results: dict[str, Any]) -> None:
    per_exposure = "Indicated rate" in results
    shares = ("Credibility", "Variable expense", "Profit and contingency", "Indicated rate change")
    for label, value in results.items():
        style = ",.2f" if per_exposure and label not in shares else ".2%"
        typer.echo(
            f"The indication has no result: {value}" if label == "error" else f"  {label:28}{value:10{style}}"
        )


def _read_lines(path: Path) -> Any:
    from xlpricing.files.assumptions_file import read_lines

    lines, skipped = read_lines(path)
    if skipped:
        typer.echo(f"Skipped, as they hold no assumptions: {', '.join(skipped)}", err=True)
    for line in lines:
        for doubt in line.doubts:
            typer.echo(f"Warning: {line.name}: {doubt}", err=True)
    return lines, skipped


def price(file: Assumptions, as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """Print the models, the provision and any rate indication. Exits with 1 if a line has no result at all."""
    lines, skipped = _read_lines(file)
    tables = [(line, _compare(line.values)) for line in lines]
    indications = [_indication(line.values) for line in lines]

    def entry(premium: Any, upm: Any) -> dict[str, Any]:
        errors = [cell.text() for cell in (upm, premium) if isinstance(cell, PricingError)]
        numbers = {
            name: None if isinstance(cell, PricingError) else cell
            for name, cell in (("premium", premium), ("upm", upm))
        }
        return numbers | {"error": errors[0] if errors else None}

    if as_json:
        priced = [
            {
                "line": line.name,
                "models": {model: entry(*cells) for model, *cells in table.rows},
                "data_checks": [doubt._asdict() for doubt in line.doubts],
                "indication": indication or None,
                "profit_provision": _provision(line.values),
            }
            for (line, table), indication in zip(tables, indications)
        ]
        typer.echo(json.dumps({"lines": priced, "skipped_sheets": skipped}, indent=2))
    else:
        for (line, table), indication in zip(tables, indications):
            if indication and all(isinstance(upm, PricingError) for upm in table.column("UPM")):
                typer.echo(line.name)
            else:
                print_table(line.name, table.header, table.rows, (",.2f", ".3%"))
            if (selected := _provision(line.values)) is not None:
                typer.echo(f"  {'Profit provision':28}{selected:10.2%}")
            _print_indication(indication)
    for (_, table), indication in zip(tables, indications):
        if "error" in indication or (
            not indication and all(isinstance(upm, PricingError) for upm in table.column("UPM"))
        ):
            raise typer.Exit(1)


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE.xlsx")],
    totals: Annotated[
        bool, typer.Option("--totals", help="Ask for projected losses and premium, not the experience.")
    ] = False,
    force: Force = False,
) -> None:
    """Write a documented assumptions file to fill in."""
    from xlpricing.books.assumptions_form import build_form

    check_target(file, ".xlsx", force)
    write_files({file: build_form(totals).to_bytes()})


def filing(
    file: Assumptions,
    output: Output,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also write a PDF beside it. Needs LibreOffice.")] = False,
    timeout: Timeout = 120,
    force: Force = False,
    memo: Annotated[
        bool, typer.Option("--memo", help="Also write the actuarial memorandum beside it, as .docx.")
    ] = False,
) -> None:
    """Write the filing: a plain workbook of live native formulas, which needs no add-in."""
    from xlpricing.books.filing import build
    from xlpricing.books.filing.notices import warnings_of
    from xlpricing.hosts.libreoffice.run import calculate_book

    check_target(output, ".xlsx", force, file)
    if pdf:
        check_output(output.with_suffix(".pdf"), force=force, source=file)
    if memo:
        check_output(output.with_suffix(".docx"), force=force, source=file)
    lines, skipped = _read_lines(file)
    book, filings = build(lines, skipped)
    files = {output: book.to_bytes()}
    if memo:
        from xlpricing.books.memorandum import build_memorandum

        files[output.with_suffix(".docx")] = build_memorandum(book, filings)
    if pdf:
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder) / "filing.xlsx"
            draft.write_bytes(files[output])
            files[output.with_suffix(".pdf")] = calculate_book(draft, pdf=True, timeout=timeout).pdf or b""
    write_files(files)
    for line in lines:
        for warning in warnings_of(line):
            typer.echo(warning, err=True)
