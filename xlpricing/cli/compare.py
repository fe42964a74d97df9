"""The command that says why the results of two assumptions files differ."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from xlpricing.cli.common import Force, check_target, read_assumptions, write_files
from xlpricing.cli.progress import say, step
from xlpricing.files.guards import check_output, write_outputs

if TYPE_CHECKING:
    from xlpricing.filing.changes import Comparison
    from xlpricing.whatif.walk import Walk

_MOST_COLUMNS = 7


def _walk_as_json(name: str, walk: "Walk") -> dict[str, Any]:
    steps = [{"step": each.name, "change": each.change} for each in walk.steps]
    return {"line": name, "from": walk.start, "to": walk.end, "steps": steps, "notes": walk.notes}


def _as_json(comparison: "Comparison") -> dict[str, Any]:
    from xlpricing.whatif.walk_groups import GROUPS

    lines = [
        _walk_as_json(line.name, line.walk)
        | {
            "result": line.result.name,
            "inputs": [
                {"input": name, "group": GROUPS[group], "old": old, "new": new}
                for name, group, old, new in line.differences
            ],
        }
        for line in comparison.lines
    ]
    return {
        "lines": lines,
        "total": comparison.total and _walk_as_json("Total", comparison.total),
        "no_total": comparison.no_total or None,
        "added": comparison.added,
        "dropped": comparison.dropped,
    }


def _print(comparison: "Comparison") -> None:
    from xlpricing.filing.changes.tables import changed_inputs, notes_of, step_tables

    for table in step_tables(comparison, _MOST_COLUMNS):
        rows = [[table.title, *(name for name, _ in table.walks)]]
        rows += [[f"  {name}", *map(table.text, figures)] for name, figures in table.rows()]
        first, *widths = (max(map(len, column)) for column in zip(*rows))
        for name, *texts in rows:
            say("  ".join([name.ljust(first), *map(str.rjust, texts, widths)]))
        say("")
    for note in notes_of(comparison):
        say(note)
    changed = changed_inputs(comparison)
    if comparison.lines:
        say("The inputs that differ, old -> new" if changed else "No input differs.")
    for each in changed:
        whose = "" if comparison.is_of_one_line else f" ({each.coverages})"
        say(f"  {each.input}{whose}: {each.old} -> {each.new}")


def compare(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The earlier assumptions, as .xlsx or .csv.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The later assumptions.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Also write a workbook, with a waterfall chart.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    force: Force = False,
    result: Annotated[
        str | None,
        typer.Option(help="A result's name, such as profit_provision, in place of the indicated change."),
    ] = None,
) -> None:
    """Show why the indication moved between two assumptions files, one group of inputs at a time."""
    from xlpricing.case.results import result_named
    from xlpricing.filing.changes import build_walk, compare_lines

    if output:
        check_output(output, force=force, source=old)
        check_target(output, ".xlsx", force, new)
    asked = None if result is None else result_named(result, "--result")
    before, after = (read_assumptions(path, is_one_of_two=True)[0] for path in (old, new))
    comparison = compare_lines(before, after, (old, new), asked, step)
    for warning in comparison.warnings:
        say(f"Warning: {warning}", err=True)
    files = {output: build_walk(comparison).to_bytes()} if output else {}
    if as_json:
        write_outputs(files, force=force)
        say(json.dumps(_as_json(comparison), indent=2))
    else:
        _print(comparison)
        write_files(files, force)
