"""Next year's current base rate, solved from a listing in a file of its own."""

import openpyxl
import pytest
from pytest import approx
from support import ROOT

from xlpricing.cli.roll import roll
from xlpricing.core.errors import UserError

PLAN = "\nproposed_change,5%\n\nVariable,Level,Current,Proposed\nBase rate,,100,\nClass,A,1,\nClass,B,2,2.5\n"


def written(folder, plan=PLAN, listing="Policy,Class\nP1,A\nP2,B\n"):
    (folder / "auto.csv").write_text((ROOT / "docs" / "auto.csv").read_text() + plan)
    (folder / "policies.csv").write_text(listing)
    return folder / "auto.csv", folder / "next.xlsx", folder / "policies.csv"


def base_rate(path):
    return next(row[2] for row in openpyxl.load_workbook(path)["Rating plan"].values if row[0] == "Base rate")


def test_the_listing_gives_the_base_rate_that_was_filed(tmp_path):
    """300 of premium rises by 5%, and the proposed factors add up to 3.5."""
    file, output, policies = written(tmp_path)
    roll(file, output, policies=policies)
    assert base_rate(output) == approx(315 / 3.5)
    roll(file, output, force=True)
    assert base_rate(output) == "<fill in>"


@pytest.mark.parametrize(
    ("given", "words"),
    [({"plan": ""}, "has no rating plan"), ({"listing": "Policy,Class\nP1,C\n"}, 'no level for "C"')],
)
def test_a_listing_that_cannot_be_used_is_refused(tmp_path, given, words):
    file, output, policies = written(tmp_path, **given)
    with pytest.raises(UserError, match=words):
        roll(file, output, policies=policies)
    assert not output.exists()
