"""Formulas as LibreOffice must see them."""

import re
from dataclasses import dataclass

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.files.tokens import tokens

_ANY_OF_OURS = re.compile("|".join(CATALOGUE), re.IGNORECASE)
UNKNOWN_REASON = '"#N/A"'


@dataclass
class _Bracket:
    ours: bool = False
    closing: str = ")"


def rewrite(formula: str, separator: str = ",") -> str:
    """The formula with three changes to calls of our functions.

    A link to Excel's add-in, as in ``[1]!NAME(``, is dropped. An omitted argument becomes ``""``, because
    LibreOffice would pass it as 0. XLP_WHY's cell is wrapped in IFERROR, because an error stops a call.
    """
    if not _ANY_OF_OURS.search(formula):
        return formula
    parts: list[str] = []
    brackets = [_Bracket()]
    argument_is_empty = False
    for token in tokens(formula):
        text = token.text
        name = token.body.upper().removeprefix("_XLUDF.").removeprefix("_XLL.") if token.kind == "call" else ""
        if (
            argument_is_empty
            and brackets[-1].ours
            and (text == separator or (text == ")" and parts[-1][-1:] != "("))
        ):
            parts.append('""')
        if name in CATALOGUE:
            text, bracket = f"{name}(", _Bracket(ours=True)
            if name == "XLP_WHY" and not formula[token.end :].upper().startswith(("IFERROR(", ")")):
                text, bracket = f"{text}IFERROR(", _Bracket(closing=f"{separator}{UNKNOWN_REASON}))")
            brackets.append(bracket)
        elif name or text == "(":
            brackets.append(_Bracket())
        elif text == ")" and len(brackets) > 1:
            text = brackets.pop().closing
        if not text.isspace():
            argument_is_empty = text == separator or text.endswith("(")
        if not (text.isspace() and argument_is_empty and brackets[-1].ours):
            parts.append(text)
    return "".join(parts)
