"""The command that writes the filing from an assumptions file."""

import gc
import tempfile
from pathlib import Path
from typing import Annotated

import typer

from xlpricing.cli.common import (
    Assumptions,
    Force,
    Output,
    Policies,
    Timeout,
    check_target,
    read_and_rerate,
    read_assumptions,
    write_files,
)
from xlpricing.cli.progress import say, step
from xlpricing.files.guards import check_output


def filing(
    file: Assumptions,
    output: Output,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also write a PDF beside it. Needs LibreOffice.")] = False,
    timeout: Timeout = 120,
    force: Force = False,
    memo: Annotated[
        bool, typer.Option("--memo", help="Also write the actuarial memorandum beside it, as .docx.")
    ] = False,
    filed: Annotated[
        bool,
        typer.Option("--filed", help="Write only what is filed: no work papers, and no method without weight."),
    ] = False,
    prior: Annotated[
        Path | None, typer.Option(metavar="OLD", help="Earlier assumptions. An exhibit then shows what changed.")
    ] = None,
    policies: Policies = None,
) -> None:
    """Write the filing: a plain workbook of live native formulas, which needs no add-in."""
    from xlpricing.filing import build
    from xlpricing.filing.changes import compare_lines
    from xlpricing.filing.frame.notices import warnings_of
    from xlpricing.hosts.libreoffice.run import calculate_book

    check_target(output, ".xlsx", force, file)
    for source in filter(None, (prior, policies)):
        check_output(output, force=force, source=source)
    if pdf:
        check_output(output.with_suffix(".pdf"), force=force, source=file)
    if memo:
        check_output(output.with_suffix(".docx"), force=force, source=file)
    read, found = read_and_rerate(file, policies)
    lines, skipped = read.lines, read.skipped
    changes = (
        compare_lines(read_assumptions(prior, is_one_of_two=True)[0], lines, (prior, file), report=step)
        if prior
        else None
    )
    gc.collect()  # What the reading of a workbook left is as large as several lines of the filing.
    book, filings = build(
        lines, skipped, step, only_filed=filed, prior=changes, rates=found.rates, rating_data=read.rating
    )
    step(f"Writing {output}")
    if not memo:
        del filings
    files = {output: book.to_bytes(keep=memo)}
    if memo:
        from xlpricing.filing.memorandum.document import build_memorandum

        step("Writing the memorandum")
        files[output.with_suffix(".docx")] = build_memorandum(book, filings, changes)
    if pdf:
        step("Printing the PDF in LibreOffice")
        with tempfile.TemporaryDirectory() as folder:
            draft = Path(folder) / "filing.xlsx"
            draft.write_bytes(files[output])
            files[output.with_suffix(".pdf")] = calculate_book(draft, pdf=True, timeout=timeout).pdf or b""
    write_files(files, force)
    for line in lines:
        for warning in warnings_of(line):
            say(warning, err=True)
