"""The vocabulary that every workbook is written in.

A formula is built from Python operators and knows its own value, so a workbook holds live formulas and their
results without any spreadsheet program.
"""

from xlpricing.writer import native as xl
from xlpricing.writer import styles as fmt
from xlpricing.writer.book import Book
from xlpricing.writer.charts import CHART_ROWS, Chart, Series
from xlpricing.writer.columns import Column, Columns, Row
from xlpricing.writer.formula import Formula, ours
from xlpricing.writer.ref import Ref
from xlpricing.writer.sheet import Sheet

__all__ = [
    "CHART_ROWS",
    "Book",
    "Chart",
    "Column",
    "Columns",
    "Formula",
    "Ref",
    "Row",
    "Series",
    "Sheet",
    "fmt",
    "ours",
    "xl",
]
