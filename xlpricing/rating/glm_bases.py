"""A GLM's variables and base levels, in the forms that people type."""

import re
from collections.abc import Sequence
from dataclasses import replace

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.listing import Listing, heading_key
from xlpricing.rating.glm_rows import Model, heading_in
from xlpricing.rating.levels import level_key

Texts = Sequence[Sequence[str]]
_ARGUMENT = "base_levels"
_HEADERS = ("variable", "variables", "ratingvariable", "factor", "name")
_SEPARATOR = r"[;\n]|,(?!\d{3}\b)|(?<!\d),"  # Not the comma of 100,000.


def variable_names(cells: Texts, data: Listing) -> list[str]:
    """A row or a column of headings, or one text such as "Age, Territory"."""
    texts = [text for row in cells for text in row if text]
    if len(texts) > 1 and heading_key(texts[0]) in _HEADERS and not data.find(texts[0]):
        texts = texts[1:]
    parts = (part for text in texts for part in ([text] if data.find(text) else re.split(r"[,;+\n]", text)))
    return [part.strip() for part in parts if part.strip()]


def _of_plan(cells: Texts, model: Model) -> list[tuple[str, str]] | None:
    """Each fitted variable's level whose current relativity is 1, or the largest of several."""
    top = [heading_key(text) for text in cells[0]]
    factor = next(
        (top.index(each) for each in ("current", "relativity", "factor", "proposed") if each in top), None
    )
    if factor is None or "variable" not in top or "level" not in top:
        return None
    name, level, pairs = top.index("variable"), top.index("level"), []
    for variable in model.rows.variables:
        own = [row for row in cells[1:] if heading_key(row[name]) == heading_key(variable.name)]
        ones = {level_key(row[level]) for row in own if level_key(row[factor]) == 1}
        sizes = zip(variable.summed(model.rows.exposure), variable.labels, variable.keys)
        if found := [(size, label) for size, label, key in sizes if key in ones]:
            pairs.append((variable.name, max(found)[1]))
    return pairs


def _of_bare_levels(levels: list[str], model: Model) -> list[tuple[str, str]]:
    """One for each variable in turn, or else levels that each belong to one variable alone."""
    variables = model.rows.variables
    if len(levels) == len(variables):
        pairs = [(variable, level) for variable, level in zip(variables, levels) if level]
        if len(levels) == 1 or all(level_key(level) in variable.keys for variable, level in pairs):
            return [(variable.name, level) for variable, level in pairs]
    named = []
    for level in filter(None, levels):
        owners = [variable.name for variable in variables if level_key(level) in variable.keys]
        if not owners:
            raise UnreadableInput(_ARGUMENT, f"{quoted(level)} is not a level of any variable that is fitted")
        if len(owners) > 1:
            reason = f"{quoted(level)} is a level of both {quoted(owners[0])} and {quoted(owners[1])}"
            raise UnreadableInput(_ARGUMENT, f"{reason}; write {quoted(f'{owners[0]}={level}')}")
        named.append((owners[0], level))
    return named


def _of_list(texts: list[str], model: Model) -> list[tuple[str, str]]:
    def is_level(text: str) -> bool:
        return any(level_key(text) in variable.keys for variable in model.rows.variables)

    if len(texts) == 1 and not is_level(texts[0]):
        texts = [part.strip() for part in re.split(_SEPARATOR, texts[0]) if part.strip()]
    filled = list(filter(None, texts))
    splits = [re.split(r"\s*[=:]\s*", text, maxsplit=1) for text in filled]
    if all(len(split) == 2 for split in splits) and not any(map(is_level, filled)):
        return [(name, level) for name, level in splits]
    if not len(texts) % 2 and all(map(model.data.find, texts[::2])) and not all(map(is_level, filled)):
        return list(zip(texts[::2], texts[1::2]))
    return _of_bare_levels(texts, model)


def _pairs(cells: Texts, model: Model) -> list[tuple[str, str]]:
    if (pairs := _of_plan(cells, model)) is not None:
        return pairs
    if len(cells) == 1 or len(cells[0]) == 1:
        return _of_list([text for row in cells for text in row], model)
    tables = [[row for row in table if any(row)] for table in (cells, list(zip(*cells))) if len(table[0]) == 2]
    if not tables:
        raise UnreadableInput(_ARGUMENT, "give two columns, of variables and their base levels, or a rating plan")
    bodies = [table[1:] if heading_key(table[0][0]) in _HEADERS else table for table in tables]
    body = max(bodies, key=lambda rows: sum(bool(model.data.find(name)) for name, _ in rows))
    return [(name, level) for name, level in body]


def with_bases(model: Model, cells: Texts) -> Model:
    """A column of the data that is not in the model may be named, so that one list serves several models."""
    chosen: dict[str, str] = {}
    for name, level in _pairs(cells, model):
        heading = heading_in(model.data, name, _ARGUMENT)
        if level and level_key(chosen.setdefault(heading, level)) != level_key(level):
            raise UnreadableInput(_ARGUMENT, f"{quoted(heading)} is given two base levels")
    for fixed in model.fixed:
        ones = [level_key(level) for level, factor in zip(fixed.levels, fixed.factors) if factor == 1]
        level = chosen.get(fixed.headings[0], "") if len(fixed.headings) == 1 else ""
        if level and level_key(level) not in ones:
            reason = f"{quoted(fixed.name)} is fixed, and its relativity at {quoted(level)} is not 1"
            raise UnreadableInput(_ARGUMENT, reason)
    variables = []
    for variable in model.rows.variables:
        if variable.name in chosen:
            level = chosen[variable.name]
            if level_key(level) not in variable.keys:
                some = ", ".join(map(quoted, variable.labels[:3]))
                reason = f"no row with exposure has {quoted(level)} for {quoted(variable.name)}"
                raise UnreadableInput(_ARGUMENT, f"{reason}, whose levels include {some}")
            variable = replace(variable, base=variable.keys.index(level_key(level)))
        variables.append(variable)
    return replace(model, rows=replace(model.rows, variables=variables))
