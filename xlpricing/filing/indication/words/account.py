"""What the memorandum's paragraphs on the indication are written with."""

from collections.abc import Iterable

from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.memorandum.draft import Draft, Figure, Place
from xlpricing.filing.memorandum.figures import Figures, listed
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Ref


def lower(text: str) -> str:
    return text[0].lower() + text[1:]


class Account:
    """Each figure is quoted as its exhibit shows it."""

    def __init__(self, memo: Draft, line: Figures) -> None:
        work = line.filing.results(OnSheets)[0]
        self.say, self.line, self.work, self.case = memo.say, line, work, work.case

    def figure(self, key: str, label: str = "") -> Figure:
        """A cost is a ratio by one method and an amount by the other, so the two never share a label."""
        label = label or self.work.figures[key].label
        if self.work.figures[key].unit is Unit.COST and not self.work.by_loss_ratio and " per " not in label:
            label += ", per exposure"
        return Figure.of(label, self.line.text(self.work[key]))

    def place(self, key: str) -> Place:
        return Place(self.work.places[key])

    def names(self) -> list[str]:
        names = (period.name for period in self.work.periods)
        return [f"the {lower(name)}" if " ending " in name else name for name in names]

    def by_period(self, key: str) -> list[tuple[str, Ref]]:
        """A column's cells with their periods' names, from the earliest."""
        rows = zip(self.work.periods, self.names(), self.work.columns[key])
        return [(name, cell) for _, name, cell in sorted(rows, key=lambda row: row[0].start)]

    def for_periods(self, label: str, cells: Iterable[tuple[str, Ref]]) -> Figure:
        texts = {name: self.line.text(cell) for name, cell in cells}
        return Figure(
            listed(f"{text} for {name}" for name, text in texts.items()),
            tuple((f"{label}, {name.removeprefix('the ')}", text) for name, text in texts.items()),
        )

    def span(self, key: str, label: str) -> Figure:
        """A column's figures for the first period and the last."""
        cells = self.by_period(key)
        return self.for_periods(label, [cells[0], cells[-1]])
