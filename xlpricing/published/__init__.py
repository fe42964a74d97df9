"""Figures printed in the five papers, each module naming its source. The tests and the workbooks share them."""

import csv
from importlib.resources import files


def rows_of(name: str) -> list[dict[str, str]]:
    """The rows of one of this package's CSV files."""
    return list(csv.DictReader(files(__name__).joinpath(name).read_text("utf-8").splitlines()))
