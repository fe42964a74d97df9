"""What the memorandum's paragraphs on the indication are written with."""

from collections.abc import Sequence

from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.memorandum.figures import Figures, listed
from xlpricing.filing.memorandum.word_file import Memo


def lower(text: str) -> str:
    return text[0].lower() + text[1:]


class Account:
    """Each figure is quoted as its exhibit shows it."""

    def __init__(self, memo: Memo, line: Figures) -> None:
        work = line.filing.results(OnSheets)[0]
        self.say, self.line, self.work, self.case = memo.say, line, work, work.case

    def figure(self, key: str) -> str:
        return self.line.text(self.work[key])

    def placed(self, key: str) -> str:
        return f"{self.figure(key)} ({self.work.places[key]})"

    def names(self) -> list[str]:
        names = (period.name for period in self.work.periods)
        return [f"the {lower(name)}" if " ending " in name else name for name in names]

    def in_order(self, texts: Sequence[str]) -> list[str]:
        return [text for _, text in sorted(zip((period.start for period in self.work.periods), texts))]

    def span(self, key: str) -> str:
        """A column's figures for the first period and the last."""
        texts = self.in_order(
            [f"{self.line.text(cell)} for {name}" for cell, name in zip(self.work.columns[key], self.names())]
        )
        return listed(dict.fromkeys([texts[0], texts[-1]]))
