# This workflow has not run yet.
name: Tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/run

  windows:
    runs-on: windows-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python tools/run_tests.py -m "not office"

  windows-add-in:
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: cmd
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: python -m venv .venv
      - run: .venv\Scripts\python -m pip install .
      - run: .venv\Scripts\xlpricing install
      - run: .venv\Scripts\xlpricing doctor
      - run: .venv\Scripts\python tests\windows\client.py
      - run: .venv\Scripts\xlpricing uninstall
      - run: .venv\Scripts\xlpricing bundle -o xlpricing-windows.zip
      - run: python tests\windows\bundle_check.py xlpricing-windows.zip install
      - run: '"%LOCALAPPDATA%\xlpricing\app\python.exe" tests\windows\client.py'
      - run: python tests\windows\bundle_check.py xlpricing-windows.zip upgrade uninstall
      - uses: actions/upload-artifact@v4
        with:
          name: xlpricing-windows
          path: xlpricing-windows.zip
