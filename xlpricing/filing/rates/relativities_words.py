"""What the exhibit, the methods page and the memorandum say of the relativities."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum.blank import Blank, Part
from xlpricing.filing.memorandum.figures import shown
from xlpricing.rating.by_level import named
from xlpricing.rating.class_experience import ClassExperience
from xlpricing.rating.class_studies import Study
from xlpricing.rating.plan import Variable
from xlpricing.writer import Columns, fmt

if TYPE_CHECKING:
    from xlpricing.filing.memorandum.word_file import Memo

KEY = "Relativities"
_ROUNDING = 0.0051  # A proposal may be the indication to two places.
NOTES = (
    Note(
        "Relativities",
        "Each variable that has experience is studied alone. The pure premium method weights a level's pure"
        " premium"
        " over the total's with its current relativity over their mean. The loss ratio method multiplies the"
        " current relativity by the credibility-weighted loss ratio. Credibility follows the square root rule, and"
        " the result is rebased last. Losses and premium are used as given, with no further trend or development.",
    ),
)


class Shown(NamedTuple):
    """A study, and its first table."""

    study: Study
    table: Columns


def _has_indicated(study: Study) -> bool:
    return study.variable is not None and any(level.indicated is not None for level in study.variable.levels)


def method(study: Study) -> str:
    if (experience := study.experience) is None:
        if _has_indicated(study):
            return "The indicated relativities are the rating plan's, and were worked out elsewhere."
        return "This variable has no indicated relativities, and no experience that gives them."
    adjusted = "adjusted " if "other" in experience.figures else ""
    base = experience.levels[experience.base]
    return f"By the {adjusted}{experience.measure} method, with {base} as the base level."


def _credibility(experience: ClassExperience, table: Columns) -> str:
    weights = np.array([table["credibility"][at, 0].value for at in range(len(experience.levels))])
    if experience.standard is None and "credibility" not in experience.figures:
        return "No standard for credibility is given, so each level's own experience is taken in full."
    said = "Credibility is as given."
    if experience.standard is not None:
        said = f"Full credibility takes {shown(experience.standard, fmt.AMOUNT)} {experience.counted}."
    full = int((weights >= 1).sum())
    if full == len(weights):
        return f"{said} Every level has it in full."
    rest = "the complement that is shown" if "complement" in experience.figures else "no change"
    rest = rest if {"complement", "current"} & experience.figures.keys() else "the experience of all levels"
    least = shown(weights.min(), fmt.percent(1))
    return (
        f"{said} It is full for {full or 'none'} of the {len(weights):,} levels, and {least} at the"
        f" least. The rest of the weight goes to {rest}."
    )


def _signed(change: float) -> str:
    text = shown(change, fmt.percent(1))
    return f"+{text}" if change > 0 else text


def _changes(variable: Variable) -> str:
    """Of all the plan's levels, with experience or without."""
    levels = [level for level in variable.levels if level.changes]
    changes = [level.proposed / level.current - 1 for level in levels if level.current and level.proposed]
    said = []
    if changes:
        span = " to ".join(dict.fromkeys(map(_signed, (min(changes), max(changes)))))
        said.append(f"changes {len(changes):,} of its {len(variable.levels):,} relativities, by {span}")
    if added := [level.label for level in levels if level.current is None]:
        said.append(f"adds {named(added)}")
    if removed := [level.label for level in levels if level.proposed is None]:
        said.append(f"removes {named(removed)}")
    return f"The proposal {'; it '.join(said) or 'changes none of its relativities'}."


def _selection(table: Columns) -> Iterator[Part]:
    """Where the proposal goes past the indication, or against it."""
    indicated = next((key for key in ("scaled", "indicated") if key in table.keys), None)
    if indicated is None or "proposed" not in table.keys:
        return
    outside = []
    for at in range(len(table.body.rows)):
        label, current, aim, proposed = (
            table[key][at, 0].value for key in ("level", "current", indicated, "proposed")
        )
        if (
            None not in (current, aim, proposed)
            and abs(proposed - sorted([current, aim, proposed])[1]) > _ROUNDING
        ):
            outside.append(label)
    if outside:
        yield f"It is not between the current and the indicated relativity at {named(outside, 8)}."
        yield Blank("the reason for those selections")


def _requests(study: Study) -> Iterator[Blank]:
    if study.variable is None:
        return
    if study.experience is None and _has_indicated(study):
        yield Blank("the data and the method behind the indicated relativities of {}", (study.name,))
    elif study.experience is None:
        yield Blank("the support for the change in the relativities of {}", (study.name,))
    elif changed := [
        level.label for at in study.without_experience if (level := study.variable.levels[at]).changes
    ]:
        yield Blank("the support for the change at {}", (named(changed, 8),))
    if study.disagreeing():
        yield Blank("which indication is relied on, and why they differ")


def explain(memo: "Memo", whole: WholeFiling) -> None:
    written: Sequence[Shown] = whole.written[KEY].result
    memo.heading("Relativities")
    memo.say(
        f"{whole.number(KEY)} gives the relativities of each variable that has experience or that changes.",
        "A variable that is studied alone can reflect the mix of the others, unless its premium or its exposures"
        " allow for them."
        if any(study.experience for study, _ in written)
        else "",
    )
    for study, table in written:
        memo.say(
            method(study),
            _credibility(study.experience, table) if study.experience else "",
            *study.cautions(),
            _changes(study.variable) if study.variable else "",
            *_selection(table),
            *_requests(study),
            lead=study.subject,
        )
