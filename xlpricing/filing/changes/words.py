"""The memorandum's section on what changed."""

from typing import TYPE_CHECKING

from xlpricing.filing.changes.comparison import Comparison
from xlpricing.filing.changes.exhibit import CHANGES
from xlpricing.filing.changes.tables import ORDER, StepTable, notes_of, step_tables
from xlpricing.filing.frame.plan import Plan
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.whatif.walk import Walk, listed

if TYPE_CHECKING:
    from xlpricing.filing.memorandum.word_file import Memo

_MOST_COLUMNS = 7
_LARGEST = 2


def _story(table: StepTable, whose: str, walk: Walk) -> str:
    subject = (
        f"{whose} {table.title[0].lower()}{table.title[1:]}"
        if table.title[1].islower()
        else f"{whose} {table.title}"
    )
    moving = sorted((step for step in walk.steps if step.change), key=lambda step: -abs(step.change))
    if not moving:
        return f"{subject} is {table.text(walk.end)}, as it was."
    largest = [
        f"{step.name if step.group is None else step.name.lower()} ({table.text(step.change)})"
        for step in moving[:_LARGEST]
    ]
    steps = "The only step is" if len(moving) == 1 else "The largest steps are"
    return f"{subject} moves from {table.text(walk.start)} to {table.text(walk.end)}. {steps} {listed(largest)}."


def explain_changes(memo: "Memo", comparison: Comparison, plan: Plan) -> None:
    exhibit = plan.topic(CHANGES.key).number
    tables = list(step_tables(comparison, _MOST_COLUMNS))
    memo.heading("What changed")
    story = ""
    if comparison.is_of_one_line or comparison.total:
        story = _story(tables[-1], "The" if comparison.is_of_one_line else "The total", tables[-1].walks[-1][1])
    memo.say(
        f"{exhibit} compares this filing with the prior assumptions, and lists the inputs that differ.",
        story,
        ORDER,
        with_next=True,
    )
    for table in tables:
        rows = [[name, *map(table.text, figures)] for name, figures in table.rows()]
        memo.table(
            [["Step", *(name for name, _ in table.walks)], *rows],
            caption=f"{table.title}, from old to new",
            bold=(1, len(rows)),
        )
    memo.say(
        *notes_of(comparison),
        Blank(
            "the prior filing that these are compared with, and the reason for each change in a method or a"
            " selection"
        ),
    )
