"""The command that shows how an assumptions file is read."""

import json
import shutil
import sys
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from xlpricing.cli.common import Assumptions, Force, Policies, check_target
from xlpricing.cli.new_rates import match_as_json, match_in_words
from xlpricing.cli.progress import say, step
from xlpricing.core.errors import UserError
from xlpricing.files.guards import check_output, write_outputs

if TYPE_CHECKING:
    from xlpricing.files.checked_file import CheckedFile, Part


def _part_as_json(part: "Part") -> dict[str, Any]:
    from xlpricing.reading.blocks.as_read import as_data

    return {
        "line": part.name,
        "inputs": [
            {"name": each.name, "as_read": each.text, "value": as_data(each.value), "cells": str(each.area)}
            for each in part.report.inputs
        ],
        "assumed": list(part.report.assumed),
        "data_checks": [finding.as_json() for finding in part.report.findings],
    }


def _as_json(checked: "CheckedFile") -> dict[str, Any]:
    return {
        "lines": [_part_as_json(part) for part in checked.parts if part.is_line],
        "company": next((_part_as_json(part) for part in checked.parts if part.is_company), None),
        "skipped_sheets": list(checked.skipped),
        "error": checked.error or None,
        "shared": next((_part_as_json(part) for part in checked.parts if part.is_shared), None),
        "new_rates": next((_part_as_json(part) for part in checked.parts if part.is_rates), None),
        "premium_match": match_as_json(checked.rerated.rates),
    }


def _say_wrapped(start: str, text: str) -> None:
    """A terminal gets lines that fit it. A file or a pipe gets one line, which can be searched."""
    width = max(shutil.get_terminal_size().columns - 1 - len(start), 30) if sys.stdout.isatty() else len(text) + 1
    say(start + f"\n{' ' * len(start)}".join(textwrap.wrap(text, width, break_on_hyphens=False)))


def _print(part: "Part") -> None:
    report = part.report
    say(part.name)
    rows = [("Input", "Cells", "As read"), *((each.name, str(each.area), each.text) for each in report.inputs)]
    names, cells = (max(len(row[column]) for row in rows) for column in (0, 1))
    for name, area, text in rows:
        _say_wrapped(f"  {name:{names}}  {area:{cells}}  ", text)
    say("")
    for assumed in report.assumed:
        _say_wrapped("  Assumed: ", assumed)
    for finding in report.findings:
        _say_wrapped("  Finding: ", str(finding))
    if report.assumed or report.findings:
        say("")


def check(
    file: Assumptions,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a copy with each cell coloured by its role.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    force: Force = False,
    policies: Policies = None,
) -> None:
    """Show each input as it is read, what is assumed, and the findings. Exits with 1 if the file is refused."""
    from xlpricing.files.checked_file import check_file
    from xlpricing.hosts.marked_copy import marked_copy

    if output:
        check_target(output, ".xlsx", force, file)
        check_output(output, force=force, source=policies)
    step(f"Reading {file}")
    checked = check_file(file, policies)
    if as_json:
        say(json.dumps(_as_json(checked), indent=2))
    else:
        for part in checked.parts:
            _print(part)
        rates, worst_cases, _ = checked.rerated
        for text in (*([match_in_words(rates.match)] if rates and rates.match else ()), *worst_cases):
            say(text)
        if checked.skipped:
            say(f"Skipped, as they hold no assumptions: {', '.join(checked.skipped)}")
        if not checked.error:
            count = sum(len(part.report.findings) for part in checked.parts)
            say(f"{count or 'No'} {'finding' if count == 1 else 'findings'}.")
    if output and checked.stored.sheets:
        step(f"Writing {output}")
        write_outputs({output: marked_copy(checked)}, force=force)
        say(f"Wrote {output}", err=as_json)
    if checked.error:
        raise UserError(checked.error)
