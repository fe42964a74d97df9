"""The command that writes next year's assumptions."""

from xlpricing.cli.common import Assumptions, Force, Output, check_target, write_files
from xlpricing.cli.progress import say, step


def roll(file: Assumptions, output: Output, force: Force = False) -> None:
    """Write next year's assumptions, with the dates moved on and the new year's cells marked."""
    from xlpricing.files.unfilled import TO_FILL
    from xlpricing.filing.roll import roll_file
    from xlpricing.filing.roll.report import printed

    check_target(output, ".xlsx", force, file)
    step(f"Reading {file}")
    rolled = roll_file(file)
    write_files({output: rolled.book.to_bytes()}, force)
    for text in printed(rolled.told):
        say(text)
    say(f"Cells marked {TO_FILL}, which must be filled before it can be priced: {rolled.marked:,}")
