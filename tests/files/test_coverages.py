"""Several coverages in one file: beside a sheet named Shared, and through a Coverage column."""

from pathlib import Path

import pytest
import six_coverages as six

from xlpricing.case.chain import rate_indication
from xlpricing.files import assumptions_file
from xlpricing.files.assumptions_file import line_of
from xlpricing.files.stored_file import StoredFile
from xlpricing.reading.blocks.as_read import as_data


@pytest.fixture
def read(monkeypatch):
    """The lines of some sheets, by name."""

    def lines(sheets):
        sheets = sheets if isinstance(sheets, dict) else {"auto": sheets}
        monkeypatch.setattr(assumptions_file, "read_book", lambda path: StoredFile(sheets))
        return {line.name: line for line in assumptions_file.read_file(Path("auto.csv")).lines}

    return lines


def plain(line):
    return {name: as_data(value) for name, value in line.values.items() if name != "line"}


@pytest.mark.parametrize("layout", [six.beside_shared, six.by_coverage_column])
def test_each_coverage_is_as_it_is_alone(read, layout):
    lines = read(layout())
    assert list(lines) == six.NAMES
    for name, line in lines.items():
        alone = line_of(name, six.alone(name))
        assert plain(line) == plain(alone)
        assert rate_indication(assumptions=line.values).rows == rate_indication(assumptions=alone.values).rows
        assert (list(line.findings), line.assumed, line.program) == ([], alone.assumed, "")
        assert line.shared == {*six.SHARED, "expense_items", "expense_ratios", "fixed_shares"} - set(
            six.values_of(name)
        )
