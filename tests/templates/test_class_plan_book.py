"""The class plan's made-up book stays whole, and meets its proposed change, when its blue cells are typed over."""

from pytest import approx

from tests.templates.typed_over import TypedOver
from xlpricing.templates.class_plan.book import write_book
from xlpricing.writer import Book


def test_typed_cells_flow_from_the_glm_to_the_impact():
    built = Book("The book")
    checks = write_book(built)
    book = TypedOver(built)

    def is_whole():
        return book.failures() == {} and all(row == [1] for each in checks for row in book[each.matches[0]])

    indicated, selected = (book.under("Book rates", heading, rows=10) for heading in ("Indicated", "Selected"))
    before = book[indicated]
    assert is_whole()
    book.type(book.under("Book experience", "Losses", rows=1), 900_000)
    book.type(book.right_of("Book GLM", "Tweedie power"), 1.2)
    book.type(book.right_of("Book GLM", "Seed"), 5)
    book.type(book.right_of("Book rates", "Share of the move"), 1)
    book.type(book.right_of("Book rates", "Proposed change"), -0.02)
    book.type(book.under("Book rates", "Your own", rows=2)[1], 0.7)
    book.type(book.under("Book policies", "Age", rows=1), "70+")
    assert is_whole()
    assert book[indicated][0][0] > before[0][0]
    assert book[selected][:2] == [[round(book[indicated][0][0], 2)], [0.7]]
    current, proposed = (
        sum(row[0] for row in book[book.under("Book policies", f"{side} premium")])
        for side in ("Current", "Proposed")
    )
    assert proposed / current == approx(0.98)
