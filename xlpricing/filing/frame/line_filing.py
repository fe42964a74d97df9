"""One line of business in a filing: its case, its named cells, and the exhibits that have been written."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from xlpricing.case.assumptions import has
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS, POLICY, by_measure
from xlpricing.case.other_tests import FROM_THE_PAYOUT, states_asked_for
from xlpricing.case.outcome import Outcome
from xlpricing.case.profit import Margins
from xlpricing.core.errors import MissingInput, OutOfRange, PricingError, UserError, attempt
from xlpricing.files.assumptions_file import Line
from xlpricing.filing.frame.exhibit import Exhibit, Result
from xlpricing.filing.frame.plan import Place, Plan, Wanted
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.writer import Book, Formula, Ref, Sheet

Kind = TypeVar("Kind")
NEW_FILING = "A new filing is needed."


class Guard(NamedTuple):
    """A formula that is true once the workbook can no longer follow its blue cells, and what to say then."""

    failing: Formula
    words: str | Formula


class Written(NamedTuple):
    exhibit: Exhibit[Any]
    sheet: Sheet
    result: Any


def number_of(sheet: Sheet) -> str:
    """Such as "Exhibit 5" or "Work paper 2"."""
    return sheet.title.partition(":")[0]


class LineFiling:
    """``filing["risk_free"]`` is a named cell. ``values`` are the inputs, with any experience summed up."""

    def __init__(
        self, book: Book, line: Line, position: int | None, skipped: Sequence[str] = (), only_filed: bool = False
    ) -> None:
        """``position`` is its place among several lines, from 0. It is None for the only line."""
        outcome = Outcome({**line.values, "unused_models": "omit"}) if only_filed else line.outcome
        self.book, self.line, self.values = book, line, dict(outcome.totals)
        self.plan = Plan()  # The filing's, once every line has said what it wants.
        self.whole = WholeFiling(book, [self])  # Likewise, once there are all the lines.
        self.skipped = skipped  # The sheets of the assumptions file that were not read.
        self.only_filed = only_filed  # Then it has no work paper, and no method without weight.
        self.cells: dict[str, Ref] = {}
        self.written: dict[str, Written] = {}  # By key, in order.
        self.cited: set[str] = set()  # The inputs whose source an exhibit has asked for, to print it.
        self.guards: list[Guard] = []
        self.lead: list[dict[str, Ref]] = []  # The first line keeps the cells of each row of the cover's changes.
        self._position = position
        for name in ("losses", "expenses"):
            if name not in self.values:
                raise UserError(f"{line.name}: a filing needs {name}, or the experience that implies it.")
        self.coverage = outcome.coverage
        if only_filed and self.coverage.indication:
            self.coverage = replace(self.coverage, indication=self.coverage.indication.without_comparisons())
        self.profit = self.coverage.profit

    def __getitem__(self, name: str) -> Ref:
        return self.cells[name]

    @property
    def is_alone(self) -> bool:
        """Whether it is the filing's only line."""
        return self._position is None

    def has(self, name: str) -> bool:
        return has(name, self.values)

    @property
    def with_premium(self) -> Formula:
        """The share of premium that goes with it: variable expense, and any policyholder dividends."""
        variable = self["variable_expense"]
        return variable + self["dividend_ratio"] if "dividend_ratio" in self.cells else variable

    @property
    def expected_losses(self) -> str:
        """The name of the cell that every return and state test takes its losses from."""
        return "expected_losses" if "expected_losses" in self.cells else "losses"

    def name(self, name: str, ref: Ref) -> Ref:
        self.cells[name] = self.book.name(name, ref, None if self._position is None else self.sheets[0])
        return self.cells[name]

    def guard(self, failing: Formula, words: str | Formula) -> None:
        """While it is true, the cover gives these words, which must fit two lines, and the results are errors."""
        self.guards.append(Guard(failing, words))

    def source(self, *names: str) -> str:
        """Where the user says that some inputs come from. The caller prints it, so it is not listed again."""
        sources = dict.fromkeys(filter(None, map(self.line.sources.get, names)))
        if len(sources) == 1:
            self.cited.update(names)
        return "; ".join(sources) or "not stated"

    def sourced(self, *names: str) -> str:
        """A note of the source, or nothing if none is stated."""
        return f"Source: {self.source(*names)}" if any(map(self.line.sources.get, names)) else ""

    @property
    def sheets(self) -> list[Sheet]:
        """Its own, as they were written. With several lines the first bears its name, and is its names' scope."""
        sheets = dict.fromkeys(each.sheet for each in self.written.values())
        return [sheet for sheet in sheets if self.plan.places[sheet].line is not None]

    def wanted(self, exhibit: Exhibit[Any]) -> Wanted:
        title = exhibit.title if isinstance(exhibit.title, str) else exhibit.title(self)
        return Wanted(exhibit.key, title, exhibit.is_filed)

    def _next_sheet(self, exhibit: Exhibit[Any]) -> Sheet:
        topic, tab = self.plan.topic(exhibit.key, exhibit.is_filed), exhibit.key
        if self._position is not None:
            tab = f"{tab}, {self.line.name}" if self.sheets else self.line.name
        about = "  |  ".join(filter(None, [self.values.get("company"), self.values.get("state"), self.line.name]))
        sheet = self.book.sheet(tab, f"{topic.number}: {self.wanted(exhibit).title}", about)
        self.plan.places[sheet] = Place(topic, self._position or 0)
        return sheet

    def write(self, exhibit: Exhibit[Result]) -> Result:
        sheet = self.sheet(exhibit.continues) if exhibit.continues else self._next_sheet(exhibit)
        self.written[exhibit.key] = Written(exhibit, sheet, None)  # Its writer may refer to its own number.
        result = exhibit.write(self, sheet)
        self.written[exhibit.key] = Written(exhibit, sheet, result)
        return result

    def wrote(self, exhibit: Exhibit[Any]) -> bool:
        return exhibit.key in self.written

    def sheet(self, exhibit: Exhibit[Any]) -> Sheet:
        return self.written[exhibit.key].sheet

    def result(self, exhibit: Exhibit[Result]) -> Result:
        """What an earlier exhibit's writer returned."""
        result: Result = self.written[exhibit.key].result
        return result

    def results(self, kind: type[Kind]) -> list[Kind]:
        """Every result so far of one type, whichever exhibits gave them."""
        return [each.result for each in self.written.values() if isinstance(each.result, kind)]

    def part(self, main: Sheet, short: str, title: str) -> Sheet:
        """A further sheet of an exhibit. ``title`` starts with the part's letter."""
        place = self.plan.places[main]
        tab = f"{place.topic.key} {short}" + ("" if self._position is None else f", {self.line.name}")
        sheet = self.book.sheet(tab, number_of(main) + title, main.cells[1, 0].content)
        self.plan.places[sheet] = place._replace(part=short)
        return sheet

    def exhibit_of(self, cell: Ref) -> str:
        return next(number_of(each) for each in self.sheets if each.name == cell.sheet)

    @cached_property
    def margins(self) -> Margins:
        margins = dict(self.profit.margins(self.coverage.totals))
        if self.values.get("equity") == 0 and "premium_to_equity" not in self.values:
            none = MissingInput("equity", "there is none to earn a return")
            margins |= {model: none for model in MODELS if model.needs_equity}
        return margins

    @cached_property
    def unpriced(self) -> dict[Model, str]:
        """The input that each model lacks, if it lacks one."""
        return {model: each.argument for model, each in self.margins.items() if isinstance(each, MissingInput)}

    @property
    def has_models(self) -> bool:
        """With a selected provision, no profit model need have its inputs, and none is filed."""
        return self.profit.selected is None or (len(self.unpriced) < len(MODELS) and self._keeps_a_model)

    @property
    def _keeps_a_model(self) -> bool:
        return not self.only_filed or (self._state_takes_payout and POLICY not in self.unpriced)

    @property
    def _state_takes_payout(self) -> bool:
        """Whether a state's exhibit has no funds given, and so takes the policy model's or the payout's."""
        tests = attempt(states_asked_for, self.values)  # The states' exhibits refuse one that they do not know.
        calculated = (
            [] if isinstance(tests, PricingError) else [each for each in tests if not each.lacks(self.values)]
        )
        return any(test.funds_from(self.values) in FROM_THE_PAYOUT for test in calculated)

    @property
    def needs_payout(self) -> bool:
        return self.has_models or self._state_takes_payout

    def _weights_given(self) -> dict[Model, Any]:
        name, lacking = self.line.name, self.unpriced
        if len(lacking) == len(MODELS):
            listed = ", ".join(dict.fromkeys(lacking.values()))
            raise UserError(f"{name}: no model can be priced; the assumptions lack {listed}.")
        try:
            given = dict(self.profit.weights_among(self.margins))
        except OutOfRange as error:
            raise UserError(f"{name}: {error.reason}.") from error
        if model := next((model for model in lacking if given.get(model)), None):
            raise UserError(f"{name}: {model.weight_name} is not zero, but that model lacks {lacking[model]}.")
        return given

    @cached_property
    def weights(self) -> dict[Model, float]:
        """A weight for each model that the selection lists. All are zero beside a selected provision.

        Where unused models are omitted, one that measures the return or gives a state's funds is still shown.
        With only what is filed, the first of those is not.
        """
        given = self._weights_given() if self.profit.selected is None else {}
        if self.profit.shows_unweighted and self.has_models:
            return dict.fromkeys(MODELS, 0.0) | given
        measures = by_measure(model for model in MODELS if model not in self.unpriced)
        added = [] if self.only_filed or any(given.get(model) for model in measures) else measures[:1]
        if self._state_takes_payout and POLICY in measures:
            added.append(POLICY)
        return {model: given.get(model, 0.0) for model in MODELS if given.get(model) or model in added}

    def files(self, model: Model) -> bool:
        """Whether a model's exhibit is filed, or is only a work paper."""
        return bool(self.weights.get(model)) or (model is POLICY and self._state_takes_payout)

    @property
    def models(self) -> list[Model]:
        """Those that have an exhibit. Of one that lacks an input, the selection says what it lacks."""
        return [model for model in self.weights if model not in self.unpriced]


def stated(filings: Sequence[LineFiling], name: str) -> str:
    """The company, state, line or effective date of all the lines. It is empty if none gives one."""
    texts = (filing.line.name if name == "line" else filing.line.values.get(name) for filing in filings)
    return "; ".join(dict.fromkeys(map(str, filter(None, texts))))
