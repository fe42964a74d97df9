import os

import pytest

from xlpricing.hosts.libreoffice.process import find_soffice


def pytest_runtest_setup(item):
    if item.get_closest_marker("office") and find_soffice() is None:
        if os.environ.get("CI"):
            pytest.fail("LibreOffice is missing, and CI must not skip the tests that need it")
        pytest.skip("LibreOffice is not installed")
