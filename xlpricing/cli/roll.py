"""The command that writes next year's assumptions."""

from xlpricing.cli.common import Assumptions, Force, Output, Policies, check_target, write_files
from xlpricing.cli.progress import say, step
from xlpricing.files.guards import check_output


def roll(file: Assumptions, output: Output, force: Force = False, policies: Policies = None) -> None:
    """Write next year's assumptions, with the dates moved on and the new year's cells marked."""
    from xlpricing.files.unfilled import TO_FILL
    from xlpricing.filing.roll import roll_file
    from xlpricing.filing.roll.report import printed

    check_target(output, ".xlsx", force, file)
    if policies:
        check_output(output, force=force, source=policies)
    step(f"Reading {file}")
    rolled = roll_file(file, policies=policies)
    write_files({output: rolled.book.to_bytes()}, force)
    for text in printed(rolled.told):
        say(text)
    say(f"Cells marked {TO_FILL}, which must be filled before it can be priced: {rolled.marked:,}")
