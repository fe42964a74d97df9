import pytest
from pytest import approx
from support import column, refused

import udfs
from xlpricing.case.assumptions import DERIVATIONS
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary import DECLARED, FILING_ONLY
from xlpricing.inputs.glossary.states import STATE_EXHIBITS
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.ratemaking.indication import NAMES as INDICATION_NAMES
from xlpricing.whatif.by_name import RATIOS


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_example_gives_its_known_answer(name):
    example = CATALOGUE[name].example
    result = getattr(udfs, name)(**example.values())
    result = result[example.at[0] - 1][example.at[1] - 1] if example.at else result
    if isinstance(example.answer, str):
        assert example.answer in result
    else:
        assert result == approx(example.answer, abs=0.5 * 10.0**-example.digits)


def test_no_input_is_declared_in_vain():
    used = {name for function in CATALOGUE.values() for name in function.arguments}
    used |= {name for derivation in DERIVATIONS.values() for name in derivation.needs} | {
        each.name for each in (*FILING_ONLY, *STATE_EXHIBITS)
    }
    assert used | set(INDICATION_NAMES) | set(KEYS.values()) | set(RATIOS) == set(INPUTS)


def test_help():
    assert column(udfs.XLP_HELP(), "Function") == list(CATALOGUE)
    assert udfs.XLP_HELP("mean_pay_time")[2][:3] == ["loss_timing", "no", "0.5"]
    refused(udfs.XLP_HELP("DCF_PREMUM"), "#VALUE!", "DCF_PREMIUM?")


def test_no_input_is_declared_twice():
    names = [each.name for each in DECLARED]
    assert [name for name in set(names) if names.count(name) > 1] == []
