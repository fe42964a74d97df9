"""Write the files that are generated from the code: the workbooks and the function reference."""

from pathlib import Path

from xlpricing.books.no_addin import FILE_NAME, build_no_addin
from xlpricing.books.reference import reference_page
from xlpricing.books.templates import TEMPLATES, build_template
from xlpricing.files.guards import write_atomically

ROOT = Path(__file__).resolve().parents[1]

for name in TEMPLATES:
    write_atomically(ROOT / "workbooks" / f"{name}.xlsx", build_template(name).to_bytes())
write_atomically(ROOT / "workbooks" / FILE_NAME, build_no_addin())
write_atomically(ROOT / "docs" / "functions.md", reference_page().encode())
