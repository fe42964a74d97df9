"""The price command on a listing of policies, against a process that only reads the listing with pandas."""

import compileall
import json
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import xlpricing
from benchmarks.timing import Result, best, peak_megabytes, python, timed

ROWS = 1_000_000
VARIABLES = {
    "Territory": [f"{code:03}" for code in range(1, 61)],
    "Use": ["Pleasure", "Commute", "Business", "Farm"],
    "Tier": list("ABCDEFGH"),
    "Limit": ["25/50", "50/100", "100/300", "250/500"],
    "Deductible": ["250", "500", "1000", "2500"],
    "Symbol": [str(symbol) for symbol in range(1, 28)],
    "Points": [str(points) for points in range(7)],
    "Multi car": ["Y", "N"],
}
BANDS = {
    "Age": (16, 90, ["16-24", "25-39", "40-69", "70+"]),
    "Miles": (1000, 30_000, ["0-7499", "7500-14999", "15000+"]),
}
_NO_PYARROW = "import sys; sys.modules['pyarrow'] = None\n"
_READ = "import sys, pandas; pandas.read_csv(sys.argv[3])"
_PRICE = """
import sys
from xlpricing.cli import main
sys.argv[1:1] = ["price", "--json"]
try:
    main()
except SystemExit as end:
    assert not end.code, end.code
"""


def write_book(folder: Path, rows: int) -> list[str]:
    """The command's arguments, for a plan of ten variables and a listing with a policy in each row."""
    chance = np.random.default_rng(0)
    plan = ["proposed_change,5%", "", "Variable,Level,Current,Proposed", "Base rate,,400,", "Fee,,25,30"]
    plan.append("Minimum premium,,250,")
    for name, levels in (VARIABLES | {name: bands for name, (_, _, bands) in BANDS.items()}).items():
        for level in levels:
            current = chance.uniform(0.8, 1.25)
            plan.append(f"{name},{level},{current:.3f},{current * chance.uniform(0.97, 1.03):.3f}")
    columns = {
        "Policy": [f"PA{number:08}" for number in chance.permutation(rows)],
        **{
            name: np.array(levels, object)[chance.integers(len(levels), size=rows)]
            for name, levels in VARIABLES.items()
        },
        **{name: chance.integers(low, high, rows) for name, (low, high, _) in BANDS.items()},
        "Exposure": chance.choice([0.5, 1], rows),
    }
    assumptions, listing = folder / "plan.csv", folder / f"policies{rows}.csv"
    assumptions.write_text("\n".join(plan))
    pd.DataFrame(columns).to_csv(listing, index=False)
    return [str(assumptions), "--policies", str(listing)]


def rerating() -> Iterator[Result]:
    compileall.compile_dir(Path(xlpricing.__file__).parent, quiet=1)  # As pip does, and has done for pandas.
    with tempfile.TemporaryDirectory() as folder:
        small, large = (write_book(Path(folder), rows) for rows in (ROWS // 10, ROWS))
        found = json.loads(python("-c", _PRICE, *large))["rate_information"]
        assert found["policyholders"] == ROWS and abs(found["rate_impact"] - 0.05) < 1e-6
        for title, start in (("without pyarrow", _NO_PYARROW), ("with pyarrow, if it is installed", "")):
            runs = ((_PRICE, large), (_READ, large), (_PRICE, small))
            ours, theirs, tenth = best(
                *(partial(python, "-c", start + each, *files) for each, files in runs), repeats=5
            )
            yield timed(f"price --policies, {ROWS:,} rows, against read_csv alone, {title}", ours, theirs, 2.5)
            yield timed("The same, against a tenth of the rows", ours, tenth, 12)
            megabytes = peak_megabytes(start + _PRICE, *large)
            yield Result(
                "The same: peak memory, against 1.5 GB", f"{megabytes:.0f} MB", "1500 MB", megabytes / 1500, 1
            )
