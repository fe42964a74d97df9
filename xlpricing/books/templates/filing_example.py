"""The filing of the made-up insurer that ``xlpricing new`` starts from."""

import numpy as np

from xlpricing.books.assumptions_form import example_values
from xlpricing.books.filing import build_filing
from xlpricing.books.writer import Book
from xlpricing.files.assumptions_file import Line


def build() -> Book:
    values = {
        name: np.array(value) if isinstance(value, list) else value for name, value in example_values().items()
    }
    sources = dict.fromkeys(values, "Made-up example") | {"tax_rate": "Federal corporate rate"}
    return build_filing([Line(str(values["line"]), values, sources)])
