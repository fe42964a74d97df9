"""Figures printed in papers and textbooks, each module naming its source. Tests and workbooks share them."""

import csv
import json
from importlib.resources import files
from typing import Any


def rows_of(name: str) -> list[dict[str, str]]:
    """The rows of one of this package's CSV files."""
    return list(csv.DictReader(files(__name__).joinpath(name).read_text("utf-8").splitlines()))


def figures_of(name: str) -> Any:
    """The contents of one of this package's JSON files."""
    return json.loads(files(__name__).joinpath(name).read_text("utf-8"))
