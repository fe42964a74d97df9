"""The values that an argument can have, worked out from the cells as they are stored."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import product

from xlpricing.cells.call import call
from xlpricing.cells.declaration import Function
from xlpricing.inputs import Kind
from xlpricing.portable import native_results, partly_known
from xlpricing.portable.alike import MOST_OPTIONS
from xlpricing.portable.callees import Callees
from xlpricing.portable.partly_known import Rows, is_known, shape_of
from xlpricing.portable.remembered import remembered
from xlpricing.portable.stored_book import At, Workbook
from xlpricing.portable.stored_sheet import Error
from xlpricing.portable.syntax import COMPARISONS, Node, Unknown, parse
from xlpricing.reading.calendar import dated
from xlpricing.reading.text import error_code

_DEEPEST_NAME = 20
_CONSTANTS = ("number", "text", "error", "array")


@dataclass(frozen=True)
class Scope:
    """Where a node stands, and the variables that it sees. A LAMBDA's parameter has no definition."""

    at: At
    variables: Mapping[str, "tuple[Node, Scope] | None"] = field(default_factory=dict)
    depth: int = 0

    def inside(self, node: Node) -> list[tuple[Node, "Scope"]]:
        """A node's parts, each with its scope. The names that LET and LAMBDA declare are not among them."""
        if node.function == "LAMBDA" and node.parts:
            declared = [each.token.body.strip("[]").lower().removeprefix("_xlop.") for each in node.parts[:-1]]
            hidden = dict.fromkeys(prefix + name for name in declared for prefix in ("", "_xlpm."))
            return [(node.parts[-1], replace(self, variables={**self.variables, **hidden}))]
        if node.function != "LET" or not node.parts:
            return [(part, self) for part in node.parts]
        found, scope = [], self
        for name, value in zip(node.parts[:-1:2], node.parts[1::2]):
            found.append((value, scope))
            scope = replace(scope, variables={**scope.variables, name.token.body.lower(): (value, scope)})
        return [*found, (node.parts[-1], scope)]


class PossibleValues:
    """Each method gives a list of options, or raises Unknown."""

    def __init__(self, book: Workbook, callees: Callees) -> None:
        self._book, self._callees = book, callees
        self._variables: dict[int, tuple[Scope, list[Rows]]] = {}

    def values(self, node: Node, scope: Scope) -> list[Rows]:
        token = node.token
        if node.kind == "name" and token.body.lower() in scope.variables:
            return self._variable(scope.variables[token.body.lower()])
        if found := self._book.cells(node, scope.at):
            sheet, area = found
            partly_known.check_size(area.size)
            return [sheet.values(area)]
        match node.kind:
            case "omitted":
                return [[[None]]]
            case kind if kind in _CONSTANTS or (kind == "name" and token.body.upper() in ("TRUE", "FALSE")):
                return [partly_known.constant(token)]
            case "name" if (name := self._book.name(token, scope.at)) and scope.depth < _DEEPEST_NAME:
                return self.values(parse(name.text), Scope(name.at, depth=scope.depth + 1))
            case "unary" | "operation":
                return self._operation(node, scope)
            case "call":
                return self._call(node, scope)
        raise Unknown(token.text if node.kind in ("name", "table") else "a union of ranges, or a LAMBDA")

    def _variable(self, definition: tuple[Node, Scope] | None) -> list[Rows]:
        if definition is None:
            raise Unknown("a LAMBDA's parameter")
        node, scope = definition
        if id(scope) not in self._variables:  # Each step of a LET has a scope of its own, which this keeps alive.
            self._variables[id(scope)] = scope, self.values(node, scope)
        return self._variables[id(scope)][1]

    def _operands(self, nodes: tuple[Node, ...], scope: Scope) -> list[list[Rows]]:
        """The arguments of something that works cell by cell."""
        found = [self.values(node, scope) for node in nodes]
        if not scope.at.is_array and shape_of(*(grid for options in found for grid in options)) != (1, 1):
            raise Unknown("a calculation on a range, outside an array formula")
        return found

    def _operation(self, node: Node, scope: Scope) -> list[Rows]:
        sign = node.signs[0]
        if sign in ("&", ":", " "):
            raise Unknown("joined text" if sign == "&" else "a range that is calculated")
        if node.kind == "unary" and sign == "+":
            return self.values(node.parts[0], scope)
        operands = self._operands(node.parts, scope)
        if node.kind == "unary":
            step, number = ("*", -1.0) if sign == "-" else ("/", 100.0)
            return [partly_known.arithmetic(grid, step, [[number]]) for grid in operands[0]]
        if sign in COMPARISONS:
            return native_results.truths(operands)
        results = operands[0]
        for sign, options in zip(node.signs, operands[1:]):
            if len(results) * len(options) > MOST_OPTIONS:
                return native_results.numbers(operands)
            results = [partly_known.arithmetic(first, sign, second) for first, second in product(results, options)]
        return results

    def _call(self, node: Node, scope: Scope) -> list[Rows]:
        name = node.function
        if function := self._callees.function(node.token, scope.at):
            return self._ours(function, [self.values(part, scope) for part in node.parts])
        if name == "LET" and node.parts:
            return self.values(*scope.inside(node)[-1])
        if name in native_results.ONE_CELL:
            return native_results.ONE_CELL[name]([])
        if name in native_results.EACH_CELL:
            return native_results.EACH_CELL[name](self._operands(node.parts, scope))
        return native_results.chosen(name, node.parts, lambda part: self.values(part, scope))

    def _ours(self, function: Function, arguments: list[list[Rows]]) -> list[Rows]:
        given = dict(zip(function.arguments, arguments))
        if all(map(is_known, arguments)) and len(given) == len(arguments):
            return [_result(function, self._book.from_1904, *(options[0] for options in arguments))]
        if not function.lifts:
            raise Unknown(f"the table of {function.name}")
        return native_results.numbers(
            [each for name, each in given.items() if function.arguments[name].kind is Kind.NUMBER]
        )


@remembered
def _result(function: Function, from_1904: bool, *arguments: Rows) -> Rows:
    with dated(from_1904=from_1904):
        result = call(function, dict(zip(function.arguments, arguments)))
    rows = result if isinstance(result, list) else [[result]]
    return [[Error(code) if (code := error_code(cell)) else cell for cell in row] for row in rows]
