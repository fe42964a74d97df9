"""Every cell function, in the order of the reference. The three that are about the catalogue are declared here."""

import platform
from importlib import metadata

import xlpricing
from xlpricing.case.chain import from_experience
from xlpricing.case.results import find_result, result_named
from xlpricing.cells.declaration import Example, Function, declarer
from xlpricing.cells.functions import (
    betas,
    capital,
    classes,
    company,
    cycle,
    glm,
    impact,
    indication,
    large_losses,
    limits,
    margins,
    profit,
    states,
    studies,
    walk,
    whatif,
)
from xlpricing.cells.functions.samples import COMPANY
from xlpricing.core.errors import UnreadableInput, unknown
from xlpricing.core.tables import Numbers, Table
from xlpricing.inputs import INPUTS
from xlpricing.reading.grid import Grid
from xlpricing.reading.text import error_code
from xlpricing.whatif.asking import Subject, calculation_of, one_block
from xlpricing.whatif.backsolve import backsolve


def find_function(name: str, argument: str) -> Function:
    wanted = name.upper().strip("=() ")
    if wanted not in CATALOGUE:
        raise unknown(argument, name, CATALOGUE, "a function")
    return CATALOGUE[wanted]


def _backsolve(
    *,
    function_name: str,
    solve_for: str,
    target: Numbers,
    assumptions: Subject,
    lower: Numbers | None = None,
    upper: Numbers | None = None,
) -> Numbers:
    name = whatif.input_in(assumptions, solve_for, "solve_for")
    if find_result(function_name) or function_name.upper().strip("=() ") not in CATALOGUE:
        result = result_named(function_name, "function_name", CATALOGUE)
        calculation = calculation_of(result, assumptions, [name], "function_name")
        return backsolve(calculation, name, target, assumptions, lower, upper)
    function = find_function(function_name, "function_name")
    whole = from_experience(function.name, one_block(assumptions, "function_name"))
    if not (whole or function.can_be_solved):
        raise UnreadableInput(
            "function_name", f"{function.name} does not give one number from a block, so it cannot be solved"
        )
    return backsolve(whole or function.calculation, name, target, assumptions, lower, upper)


def _help(*, function_name: str | None = None) -> Table:
    if function_name is None:
        rows = [(each.name, each.category, each.summary) for each in CATALOGUE.values()]
        return Table(["Function", "Category", "Description"], rows)
    function = find_function(function_name, "function_name")
    return Table(
        ["Argument", "Required", "Default", "Takes", "Description"],
        [
            (
                name,
                "yes" if function.is_required(name) else "no",
                function.default_text(name),
                function.takes(name),
                spec.help,
            )
            for name, spec in function.arguments.items()
        ]
        or [("(none)", "", "", "", function.summary)],
    )


NO_REASON_HERE = (
    "This host does not keep reasons. Run: xlpricing calc BOOK, which prints each failing cell with its reason."
)
NO_ERROR = "No error."


def _why(*, cell: Grid | None = None) -> str:
    """The add-in answers in VBA. Here the cell holds an error text with its reason, a bare error, or no error."""
    for text in [] if cell is None or cell.texts is None else cell.texts[cell.words]:
        if code := error_code(text):
            return text.removeprefix(code).strip() or NO_REASON_HERE
    return NO_ERROR


COMPONENTS = INPUTS["component"].choices


def _version(*, component: str = "xlpricing") -> str:
    if component == "python":
        return platform.python_version()
    return xlpricing.__version__ if component == "xlpricing" else metadata.version(component)


_OWN: list[Function] = []
declarer(whatif.CATEGORY, _OWN)(
    "BACKSOLVE",
    _backsolve,
    "The value of one input at which a function, or a result by its name, gives the target. None is an error,"
    " and so are several,"
    " unless no bounds are given and just one is of an ordinary size.",
    Example(
        {"function_name": "TRR_UPM", "solve_for": "equity_beta", "target": 0.02, "assumptions": COMPANY},
        ((0.02 * 246168 + 0.08 * 417338) / 189360 - 0.05) / 0.08,
        "D'Arcy and Gorvett, equation 2.6, rearranged",
    ),
)
_declare = declarer("Help", _OWN)
_declare(
    "XLP_WHY", _why, "The reason for a cell's error.", Example({"cell": 1}, NO_ERROR, "By definition"), "Text"
)
_declare(
    "XLP_HELP",
    _help,
    "The list of functions, or one function's arguments.",
    Example({"function_name": "CAPM_RETURN"}, "equity_beta", "By definition", at=(4, 1)),
    "Function | Category | Description, or for one function: Argument | Required | Default | Takes | Description",
)
_declare(
    "XLP_VERSION",
    _version,
    "The version of xlpricing that calculates the cell, or of what it runs on.",
    Example({}, ".", "By definition"),
    "Text",
)

CATALOGUE: dict[str, Function] = {
    function.name: function
    for function in (
        *profit.FUNCTIONS,
        _OWN[0],
        *whatif.FUNCTIONS,
        *walk.FUNCTIONS,
        *indication.FUNCTIONS,
        *large_losses.FUNCTIONS,
        *classes.FUNCTIONS,
        *glm.FUNCTIONS,
        *limits.FUNCTIONS,
        *impact.FUNCTIONS,
        *states.FUNCTIONS,
        *company.FUNCTIONS,
        *betas.FUNCTIONS,
        *margins.FUNCTIONS,
        *capital.FUNCTIONS,
        *studies.FUNCTIONS,
        *cycle.FUNCTIONS,
        *_OWN[1:],
    )
}
