from collections import Counter

from support import ROOT


def test_no_two_modules_have_one_name():
    """But for ``xlpricing.errors``, under which programs import what ``core.errors`` defines."""
    names = Counter(path.stem for path in (ROOT / "xlpricing").rglob("[!_]*.py"))
    assert {name: count for name, count in names.items() if count > 1} == {"errors": 2}
