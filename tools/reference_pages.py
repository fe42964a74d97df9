"""The function reference for the manual, from the catalogue: an index, and a page for each topic."""

from itertools import takewhile

import udfs
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function, Sample
from xlpricing.templates.reference import example_in_words, result_in_words
from xlpricing.writer.formula import formula

_INDEX = """# Function reference

[Reading cells](cells.md) gives the rules that all functions share, and [Methods](methods.md) the formulas. Each
example is a row of `workbooks/selftest.xlsx`, where names such as `company_inputs` are ranges on the Data sheet.
A table spills, so type its formula where there is room.
`python tools/regenerate.py` writes these pages from the catalogue.

| Topic | Functions |
| --- | --- |"""
_KEY = "`[x]` is optional and `[x=v]` has a default. [All topics](../functions.md)."


def _links(functions: list[Function], page: str = "") -> str:
    return ", ".join(f"[{each.name}]({page}#{each.name.lower()})" for each in functions)


def _call(function: Function) -> str:
    """The example's call. Arguments that come after an omitted one are given by name, beside it."""
    given = {
        name: value.name if isinstance(value, Sample) else formula(value).on("").removeprefix("=")
        for name, value in function.example.arguments.items()
    }
    leading = list(takewhile(given.__contains__, function.arguments))
    later = [f"`{name}` as `{text}`" for name, text in given.items() if name not in leading]
    call = f"`={function.name}({', '.join(given[name] for name in leading)})`"
    return f"{call}, with {', '.join(later)}," if later else call


def _place(function: Function) -> str:
    """Where the answer stands in the table or list that the example spills."""
    if function.example.at is None:
        return ""
    row, column = (index - 1 for index in function.example.at)
    table = getattr(udfs, function.name)(**function.example.values())
    if not all(isinstance(heading, str) for heading in table[0]):
        return " among its results" if len(table) * len(table[0]) > 1 else ""
    label, heading = table[row][0], table[0][column]
    if [each[0] for each in table].count(label) > 1:
        return f' in a row under "{heading}"'
    shown = label if isinstance(label, str) else f"{table[0][0]} {label:.12g}"
    if column == 0 or sum(cell != "" for cell in table[row][1:]) == 1:
        return f' in the row "{shown}"'
    return f' in the row "{shown}", under "{heading}"'


def _example(function: Function) -> str:
    source = f" ({function.example.source})."
    answer = example_in_words(function)[1].removesuffix(source)
    return f"{_call(function)} {answer}{_place(function)}{source}"


def _entry(function: Function) -> str:
    rows = [f"| `{name}` | {function.takes(name)} | {spec.help} |" for name, spec in function.arguments.items()]
    parts = (
        f"## {function.name}",
        function.summary,
        f"`{function.signature()}`",
        "\n".join(["| Argument | Takes | Meaning |", "| --- | --- | --- |", *rows]) if rows else "",
        f"Returns: {result_in_words(function)}",
        _example(function),
    )
    return "\n\n".join(filter(None, parts))


def reference_pages() -> dict[str, str]:
    """Each page's text, by its path under ``docs``."""
    topics: dict[str, list[Function]] = {}
    for function in CATALOGUE.values():
        topics.setdefault(function.category, []).append(function)
    index, pages = [_INDEX], {}
    for topic, functions in topics.items():
        page = f"functions/{topic.lower().removeprefix('the ').replace(' ', '-')}.md"
        index.append(f"| [{topic}]({page}) | {_links(functions, page)} |")
        pages[page] = "\n\n".join([f"# {topic}", _links(functions), _KEY, *map(_entry, functions)]) + "\n"
    return {"functions.md": "\n".join(index) + "\n", **pages}
