"""The ``xlpricing`` command. Each command imports what it needs, so that help and small commands start quickly."""

import json
import signal
import sys
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

import xlpricing
from xlpricing.core.errors import PricingError, UserError
from xlpricing.files.guards import check_output, write_atomically

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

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


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"xlpricing {xlpricing.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Profit provisions, capital allocation and rate filing exhibits for property and casualty actuaries."""


def _check(path: Path, suffix: str, force: bool, source: Path | None = None) -> None:
    check_output(path, force=force, source=source)
    if path.suffix.lower() != suffix:
        raise UserError(f"{path} must end in {suffix}.")


def _write(files: dict[Path, bytes]) -> None:
    for path, data in files.items():
        write_atomically(path, data)
        typer.echo(f"Wrote {path}")


def _print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[Any]], formats: Sequence[str]) -> None:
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
    typer.echo(title)
    Console(markup=False, highlight=False).print(table)
    for reason in dict.fromkeys(reasons):
        typer.echo(reason)


def _compare(values: dict[str, Any]) -> Any:
    import numpy as np

    from xlpricing.cells.call import checked
    from xlpricing.whatif.compare import pricing_compare

    with np.errstate(all="ignore"):
        return checked(pricing_compare(assumptions=values))


def _copy_templates(folder: Path, force: bool, builders: dict[str, Callable[[Any], bytes]]) -> None:
    """A template that is already there may hold the user's work, so it is kept."""
    from xlpricing.books.templates import TEMPLATES, build_template

    folder.mkdir(parents=True, exist_ok=True)
    for name in TEMPLATES:
        book = None
        for suffix, to_bytes in builders.items():
            path = folder / f"{name}{suffix}"
            if name == "filing_example" and suffix == ".xlsm":
                continue  # A filing calls none of our functions, and must have no macro.
            if path.exists() and not force:
                typer.echo(f"Kept {path}, which already exists (--force replaces it)")
            else:
                book = book or build_template(name)
                _write({path: to_bytes(book)})


@app.command()
def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("xlpricing-demo"), force: Force = False
) -> None:
    """Write the templates, and print the seven models and a capital allocation. Needs no Office."""
    from xlpricing.cells.call import calculate
    from xlpricing.cells.catalogue import CATALOGUE

    workbooks(folder, force=force)
    for title, name, formats in (
        (
            "Seven pricing models: the company of D'Arcy and Gorvett (1998), in $000",
            "PRICING_COMPARE",
            (",.2f", ".2%"),
        ),
        ("Myers-Read capital for three lines", "MR_ALLOC", (",.0f", ".5f", ",.2f", ".1%", ".4f")),
    ):
        table = calculate(CATALOGUE[name], CATALOGUE[name].example.values())
        _print_table(f"\n{title}", table.header, table.rows, formats)


@app.command()
def workbooks(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    macros: Annotated[
        bool, typer.Option("--macros", help="Also write .xlsm twins, which bind without the add-in.")
    ] = False,
    python: Python = None,
    force: Force = False,
) -> None:
    """Write the template workbooks to a folder."""
    builders: dict[str, Callable[[Any], bytes]] = {".xlsx": lambda book: book.to_bytes()}
    if macros:
        from xlpricing.hosts.excel.addin import default_interpreter, workbook_project

        project = workbook_project(python or default_interpreter())
        builders[".xlsm"] = lambda book: book.to_bytes(project)
    _copy_templates(folder, force, builders)


@app.command()
def calc(
    book: BookArgument,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the values to this .xlsx file.")
    ] = None,
    pdf: Annotated[Path | None, typer.Option(help="Print the workbook to this PDF file.")] = None,
    cell: Annotated[
        list[str] | None, typer.Option(help="Print a cell, range or name, such as Sheet!A1. May be repeated.")
    ] = None,
    timeout: Timeout = 120,
    force: Force = False,
) -> None:
    """Calculate a workbook in LibreOffice. Prints each failing cell with its reason, and then exits with 1."""
    from xlpricing.hosts.libreoffice.run import calculate_book

    for path, suffix in ((output, ".xlsx"), (pdf, ".pdf")):
        if path:
            _check(path, suffix, force, book)
    result = calculate_book(book, values=bool(output), pdf=bool(pdf), cells=cell or (), timeout=timeout)
    for path, data in ((output, result.values), (pdf, result.pdf)):
        if path and data:
            write_atomically(path, data)
    for rows in result.cells.values():
        for row in rows or ():
            typer.echo("\t".join(f"{value:.15g}" if isinstance(value, float) else value for value in row))
    for place, reason in result.failures.items():
        typer.echo(f"{place}: {reason}")
    if absent := [reference for reference, rows in result.cells.items() if rows is None]:
        raise UserError(f"{book} has no cell or name {', '.join(absent)}.")
    if result.failures:
        raise typer.Exit(1)
    if not cell:
        typer.echo(f"Calculated {book}: no cell fails.")


@app.command("open")
def open_live(book: BookArgument, timeout: Timeout = 120) -> None:
    """Open a copy of a workbook in LibreOffice, with the functions live."""
    from xlpricing.hosts.libreoffice.run import open_book

    open_book(
        book,
        lambda: typer.echo(f"A copy of {book} is open. Use Save As to keep it, and close LibreOffice to finish."),
        timeout,
    )


def _read_lines(path: Path) -> Any:
    from xlpricing.files.assumptions_file import read_lines

    lines, skipped = read_lines(path)
    if skipped:
        typer.echo(f"Skipped, as they hold no assumptions: {', '.join(skipped)}", err=True)
    for warning in (warning for line in lines for warning in line.warnings()):
        typer.echo(f"Warning: {warning}", err=True)
    return lines


@app.command()
def price(file: Assumptions, as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """Print the seven models for an assumptions file. Exits with 1 if a line has no result at all."""
    tables = [(line.name, _compare(line.values)) for line in _read_lines(file)]

    def entry(premium: Any, upm: Any) -> dict[str, Any]:
        errors = [cell.text() for cell in (upm, premium) if isinstance(cell, PricingError)]
        numbers = {
            name: None if isinstance(cell, PricingError) else cell
            for name, cell in (("premium", premium), ("upm", upm))
        }
        return numbers | {"error": errors[0] if errors else None}

    if as_json:
        lines = [
            {"line": name, "models": {model: entry(*cells) for model, *cells in table.rows}}
            for name, table in tables
        ]
        typer.echo(json.dumps({"lines": lines}, indent=2))
    else:
        for name, table in tables:
            _print_table(name, table.header, table.rows, (",.2f", ".3%"))
    if any(all(isinstance(upm, PricingError) for upm in table.column("UPM")) for _, table in tables):
        raise typer.Exit(1)


@app.command()
def new(file: Annotated[Path, typer.Argument(metavar="FILE.xlsx")], force: Force = False) -> None:
    """Write a documented assumptions file to fill in."""
    from xlpricing.books.assumptions_form import build_form

    _check(file, ".xlsx", force)
    _write({file: build_form().to_bytes()})


@app.command()
def filing(
    file: Assumptions,
    output: Output,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also write a PDF beside it. Needs LibreOffice.")] = False,
    timeout: Timeout = 120,
    force: Force = False,
) -> None:
    """Write the filing: a plain workbook of live native formulas, which needs no add-in."""
    from xlpricing.books.filing import build_filing
    from xlpricing.hosts.libreoffice.run import calculate_book

    _check(output, ".xlsx", force, file)
    if pdf:
        check_output(output.with_suffix(".pdf"), force=force, source=file)
    lines = _read_lines(file)
    files = {output: build_filing(lines).to_bytes()}
    if pdf:
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder) / "filing.xlsx"
            draft.write_bytes(files[output])
            files[output.with_suffix(".pdf")] = calculate_book(draft, pdf=True, timeout=timeout).pdf or b""
    _write(files)
    for line in lines:
        for model, _, upm in _compare(line.values).rows:
            if isinstance(upm, PricingError):
                typer.echo(f"{line.name}: {model} has no result. {upm}", err=True)


@app.command()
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

    _check(output, ".xlsx", force, file)
    typer.echo(f"Reading {file}", err=True)
    lines = {name: LineBenchmarks(data, min_premium) for name, data in read_schedule_p(file).items()}
    for number, (name, line) in enumerate(lines.items(), 1):
        typer.echo(
            f"[{number}/{len(lines)}] {name}: kept {len(line.kept)} of {len(line.data.codes)} companies", err=True
        )
    _write({output: build_benchmarks(lines, file.name).to_bytes()})


@app.command("build-addin")
def build_addin_file(output: Output, python: Python = None, force: Force = False) -> None:
    """Build the Excel add-in, and write its VBA beside it as .bas files. Works on any system."""
    from xlpricing.hosts.excel.addin import build_addin, default_interpreter, vba_modules

    modules = vba_modules(python or default_interpreter())
    sources = {
        output.with_name(f"{output.stem}_{name}.bas"): source.encode("ascii") for name, source in modules.items()
    }
    for path in (output, *sources):
        _check(path, ".bas" if path in sources else ".xlam", force)
    _write({output: build_addin(modules), **sources})


def _windows_pc() -> Any:
    from xlpricing.hosts.excel.install import NOT_WINDOWS
    from xlpricing.hosts.excel.windows import this_pc

    if (pc := this_pc()) is None:
        raise UserError(NOT_WINDOWS)
    return pc


@app.command()
def install() -> None:
    """Install the Excel add-in for this user. Needs no administrator."""
    from xlpricing.hosts.excel import addin, install

    path = install.install(_windows_pc(), addin.default_interpreter())
    typer.echo(f"Installed {path}\nStart Excel, and press Self-test on the xlpricing tab.")


@app.command()
def uninstall() -> None:
    """Remove the Excel add-in. Workbooks and other add-ins are untouched."""
    from xlpricing.hosts.excel import install

    typer.echo("Removed the add-in." if install.uninstall(_windows_pc()) else "The add-in is not installed.")


@app.command()
def doctor() -> None:
    """Check each usual cause of failure, and print its remedy. Exits with 1 if there is a problem."""
    from xlpricing.hosts.doctor import PROBLEM, check_excel, check_libreoffice
    from xlpricing.hosts.excel.windows import this_pc

    typer.echo(f"xlpricing {xlpricing.__version__} on {sys.executable}")
    findings = [*check_excel(this_pc()), check_libreoffice()]
    for finding in findings:
        typer.echo(f"{finding.status:8}{finding.subject}{': ' if finding.detail else ''}{finding.detail}")
        if finding.remedy:
            typer.echo(f"{'':8}Remedy: {finding.remedy}")
    if any(finding.status == PROBLEM for finding in findings):
        raise typer.Exit(1)


def main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # So that LibreOffice and scratch files go too.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # A Windows console may lack a letter of the company's name.
    try:
        app(prog_name="xlpricing")
    except (UserError, PricingError) as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(f"Error: {error.filename or 'A file'}: {error.strerror}.")
