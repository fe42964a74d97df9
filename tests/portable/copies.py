"""What the tests of portable copies share."""

import io
import zipfile

import openpyxl

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def edited(data, part, old, new):
    members = parts(data)
    assert old.encode() in members[part], members[part]
    return packed(members | {part: members[part].replace(old.encode(), new.encode())})


def loaded(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def content(cell):
    """A cell's formula, whether or not it is an array's, or else its value."""
    return getattr(cell.value, "text", cell.value)


def python(name, *arguments):
    return call(CATALOGUE[name], dict(zip(CATALOGUE[name].arguments, arguments)))
