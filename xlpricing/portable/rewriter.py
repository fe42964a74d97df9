"""Whether a formula can stay live, and its text if it does."""

from xlpricing.core import limits
from xlpricing.files.tokens import Token
from xlpricing.portable.callees import Callees, called
from xlpricing.portable.lambdas import LIBRARY, PREFIX, TWINS, misread
from xlpricing.portable.partly_known import is_known, shape_of
from xlpricing.portable.possible import PossibleValues, Scope
from xlpricing.portable.stored_book import At, Name, Workbook
from xlpricing.portable.stored_sheet import Error, Place, Sheet
from xlpricing.portable.syntax import Node, Unknown, parse, words
from xlpricing.writer.formula import literal, quoted_sheet

_LONGEST_FORMULA = 8192
_LIBRARY = {name.upper() for name in LIBRARY}


def is_library(name: Name) -> bool:
    return name.sheet is None and name.name.upper() in _LIBRARY


class Rewriter:
    """``twins`` gathers the functions whose twins the rewritten formulas newly need."""

    def __init__(self, book: Workbook, callees: Callees, values: bool) -> None:
        self._book, self._callees, self._values = book, callees, values
        self._possible = PossibleValues(book, callees)
        self._lost: dict[Name, bool] = {}
        self.frozen: set[tuple[Sheet, Place]] = set()
        self.twins: set[str] = set()

    def _words(self, formula: str) -> list[Token]:
        return words(formula) if self._callees.may_matter(formula) else []

    def calls_us(self, formula: str, at: At) -> bool:
        return any(self._callees.function(token, at) for token in self._words(formula))

    def depends_on_addin(self, formula: str, at: At, seen: frozenset[Name] = frozenset()) -> bool:
        """Whether a formula has a call that must change, itself or through names."""
        found = self._words(formula)
        names = {name for token in found if (name := self._book.name(token, at))} - seen
        return any(self._callees.needs_addin(token, at) or self._missing(token, at) for token in found) or any(
            self.depends_on_addin(name.text, name.at, seen | names) for name in names if not is_library(name)
        )

    def obstacle(self, formula: str, at: At) -> str | None:
        """Why a formula cannot stay live, or None if it can."""
        found = self._words(formula)
        if reason := next(filter(None, (self._missing(token, at) for token in found)), None):
            return reason
        calls = sum(self._callees.needs_addin(token, at) for token in found)
        if not calls:
            return None
        if len(formula) + calls * len(PREFIX) > _LONGEST_FORMULA:
            return "The formula would be too long."
        try:
            return self._misread(parse(formula), Scope(at))
        except Unknown as unknown:
            return f"The value comes from {unknown}."

    def _missing(self, token: Token, at: At) -> str | None:
        """Why the copy will lack what a token names."""
        if token.kind not in ("call", "name") and not token.owner:
            return None
        name = called(token)
        if self._callees.is_macro(token, at):
            return f"{token.body} is one of the workbook's own macros."
        if self._callees.needs_addin(token, at):
            if self._values:
                return "Values were asked for."
            return None if token.kind == "call" and name in TWINS else f"{name} works only with the add-in."
        if self._values and name in _LIBRARY and token.owner in ("", "[0]"):
            return "Values were asked for."
        if (defined := self._book.name(token, at)) and self._is_lost(defined):
            return f"It uses the name {defined.name}, which could not be kept."
        return None

    def _is_lost(self, name: Name) -> bool:
        if name not in self._lost:
            self._lost[name] = False  # A name may use itself.
            if not is_library(name) and self.obstacle(name.text, name.at):
                self._lost[name] = self.constant(name.text, name.at) is None
        return self._lost[name]

    def _misread(self, node: Node, scope: Scope) -> str | None:
        if node.kind == "call" and self._callees.needs_addin(node.token, scope.at):
            function = TWINS[called(node.token)]
            if len(node.parts) > len(function.arguments):
                return f"{function.name} is given too many arguments."
            for argument, part in zip(function.arguments, node.parts):
                try:
                    options = [] if part.kind == "omitted" else self._possible.values(part, scope)
                except Unknown as unknown:
                    return f"{function.name}: {argument} comes from {unknown}, so it could not be checked."
                for rows in options:
                    if reason := misread(function, argument, rows):
                        return f"{function.name}: {reason.rstrip('.')}."
        return next(filter(None, (self._misread(*each) for each in scope.inside(node))), None)

    def shape(self, formula: str, at: At) -> tuple[int, int] | None:
        """The most rows and columns that a formula can fill, if that can be told."""
        try:
            return shape_of(*self._possible.values(parse(formula), Scope(at)))
        except Unknown:
            return None

    def is_zero(self, formula: str, at: At) -> bool:
        """Whether a formula is known to give 0 or FALSE, unless it shows nothing, as in a table's spare row."""
        try:
            options = self._possible.values(parse(formula), Scope(at))
        except Unknown:
            return False
        return [rows for rows in options if rows != [[""]]] == [[[0]]]

    def constant(self, formula: str, at: At) -> str | None:
        """A formula's value as a formula would spell it, if that can be worked out."""
        try:
            node = parse(formula)
            if node.function == "INDEX" and node.parts and self._book.cells(node.parts[0], at):
                return None  # It is a reference, for which a value cannot always stand.
            options = self._possible.values(node, Scope(at))
        except Unknown:
            return None
        rows = options[0]
        cells = [cell for row in rows for cell in row]
        if not is_known(options) or any(
            cell is None or isinstance(cell, Error) or len(str(cell)) > limits.TEXT_LENGTH for cell in cells
        ):
            return None
        text = literal(rows if len(cells) > 1 else cells[0])
        return text if len(text) <= _LONGEST_FORMULA else None

    def rewritten(self, formula: str, at: At) -> str:
        """A live formula, with twins for our calls and a fixed range for each ``A1#`` of a frozen array."""
        formula, parts = self._without_frozen_spills(formula, at), []
        for token in self._words(formula):
            function = self._callees.function(token, at)
            is_new = function and self._callees.needs_addin(token, at)
            if function and (is_new or not self._book.name(token, at)):
                self.twins.add(function.name)
            parts.append(f"{PREFIX}{called(token)}(" if is_new else token.text)
        return "".join(parts) or formula

    def _without_frozen_spills(self, formula: str, at: At) -> str:
        if not self.frozen or "ANCHORARRAY" not in formula.upper():
            return formula
        try:
            spills = [node for node in parse(formula).walk() if node.function == "ANCHORARRAY"]
        except Unknown:
            return formula
        for node in reversed(spills):
            try:  # A name's relative reference is taken as it is stored.
                found = self._book.cells(node, at._replace(row=at.row or 1))
            except Unknown:
                continue
            if found and (found[0], found[1][:2]) in self.frozen:
                anchor = node.parts[0].token
                owner = anchor.text.removesuffix(anchor.body)
                fixed = (owner if anchor.kind == "area" else f"{quoted_sheet(found[0].name)}!") + found[1].text(
                    "$"
                )
                formula = formula[: node.token.start] + fixed + formula[formula.index(")", anchor.end) + 1 :]
        return formula
