"""The function reference, generated from the catalogue: as a page for the docs, and as a workbook."""

from itertools import groupby

from xlpricing.books.templates.selftest import example_formula, write_samples
from xlpricing.books.writer import Book, Formula
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function, Sample

_INTRODUCTION = """# Function reference

This page is generated from the catalogue by `python tools/regenerate.py`. `[x]` is optional and `[x=v]` has
a default. [Reading cells](cells.md) gives the rules that all functions share, and
[Methods](methods.md) the formulas.

Each example is a row of `workbooks/selftest.xlsx`. Names such as `company_inputs` are ranges on its Data sheet.
"""


def _example(function: Function) -> tuple[str, str]:
    """The formula, and its answer in words."""
    example = function.example
    names = {
        value.name: Formula(value.name, list) for value in example.arguments.values() if isinstance(value, Sample)
    }
    if isinstance(example.answer, str):
        answer = f'a text with "{example.answer}"'
    else:
        answer = f"{round(example.answer, min(example.digits, 7)) + 0.0:,.12g}"
    return example_formula(function.name, example, names).on(""), f"gives {answer} ({example.source})."


def _returns(function: Function) -> str:
    return f"{function.returns}, or a range of them." if function.lifts else f"{function.returns}."


def reference_page() -> str:
    categories = {
        category: list(members) for category, members in groupby(CATALOGUE.values(), lambda each: each.category)
    }
    lines = [_INTRODUCTION, "| Category | Functions |", "| --- | --- |"]
    lines += [
        f"| {category} | {', '.join(f'[{each.name}](#{each.name.lower()})' for each in members)} |"
        for category, members in categories.items()
    ]
    for category, members in categories.items():
        lines += ["", f"## {category}"]
        for function in members:
            formula, answer = _example(function)
            lines += ["", f"### {function.name}", "", function.summary, "", f"`{function.signature()}`", ""]
            if function.arguments:
                lines += ["| Argument | Takes | Meaning |", "| --- | --- | --- |"]
                lines += [
                    *(
                        f"| `{name}` | {function.takes(name)} | {spec.help} |"
                        for name, spec in function.arguments.items()
                    ),
                    "",
                ]
            lines += [f"Returns: {_returns(function)}", "", f"`{formula}` {answer}"]
    return "\n".join(lines) + "\n"


def build_reference() -> Book:
    book = Book("xlpricing function reference")
    sheet = book.sheet(
        "Functions",
        "Function reference",
        "[x] is optional, and [x=v] has a default. The examples' names are ranges on the Data sheet.",
    )
    for function in CATALOGUE.values():
        sheet.heading(function.name)
        sheet.line(function.summary)
        sheet.line(function.signature(), "result")
        for name in function.arguments:
            sheet.put(sheet.row, 0, name)
            sheet.put(sheet.row, 1, function.argument_help(name), role="note", spans=True)
            sheet.row += 1
        sheet.line(f"Returns: {_returns(function)}")
        sheet.line("Example: " + " ".join(_example(function)))
    write_samples(book, book.sheet("Data", "Data for the examples"), CATALOGUE.values())
    return book
