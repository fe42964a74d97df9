import pytest
from support import PAYOUT, run
from vba_desk import Desk
from vba_host import PYTHON, Excel, windows_xlwings


@pytest.fixture(scope="session")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("addin")
    assert run("build-addin", "-o", made / "xlpricing.xlam", "--python", PYTHON).code == 0
    return made


@pytest.fixture(scope="module")
def xlwings():
    with windows_xlwings() as made:
        yield made


@pytest.fixture
def excel(folder, xlwings):
    made = Excel(folder / "xlpricing.xlam", xlwings.server)
    for row, share in enumerate(PAYOUT, 1):
        made.sheet.set_value(f"A{row}", share)
    return made


@pytest.fixture
def desk(excel):
    with Desk(excel).standing_in() as made:
        yield made
