import gc
import os

import pytest

from xlpricing.hosts.libreoffice.process import find_soffice

gc.set_threshold(100_000, 20, 20)  # A workbook is very many small objects, which need not be walked so often.


def pytest_runtest_setup(item):
    if item.get_closest_marker("office") and find_soffice() is None:
        if os.environ.get("CI"):
            pytest.fail("LibreOffice is missing, and CI must not skip the tests that need it")
        pytest.skip("LibreOffice is not installed")
