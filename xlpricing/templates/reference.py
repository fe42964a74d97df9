"""The function reference as a workbook, generated from the catalogue."""

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.declaration import Function, Sample
from xlpricing.templates.selftest import example_formula, write_samples
from xlpricing.writer import Book
from xlpricing.writer.formula import Computed


def example_in_words(function: Function) -> tuple[str, str]:
    """The formula, and its answer in words."""
    example = function.example
    names = {
        value.name: Computed(value.name, list) for value in example.arguments.values() if isinstance(value, Sample)
    }
    if isinstance(example.answer, str):
        answer = f'a text with "{example.answer}"'
    else:
        answer = f"{round(example.answer, min(example.digits, 7)) + 0.0:,.12g}"
    return example_formula(function.name, example, names).on(""), f"gives {answer} ({example.source})."


def result_in_words(function: Function) -> str:
    return f"{function.returns}, or a range of them." if function.lifts else f"{function.returns}."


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
        sheet.line(f"Returns: {result_in_words(function)}")
        sheet.line("Example: " + " ".join(example_in_words(function)))
    write_samples(book, book.sheet("Data", "Data for the examples"), CATALOGUE.values())
    return book
