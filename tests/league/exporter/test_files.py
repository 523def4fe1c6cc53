import csv
import io
import zipfile
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from league.exporter.delimited import csv_bytes
from league.exporter.workbook import OutputSheet, xlsx_bytes


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        *((text, "'" + text) for text in ("=1+1", "+1", "-1+1", "@A1", "\t=1", "\r=1", "'=1", "''-a")),
        *((text, text) for text in ("'t Hart", "a=b", "-2.5", "007", 'Zoë "Z", Jr\nII')),
        (Decimal("-2.500000"), "-2.5"),
        (Decimal("1E+2"), "100"),
        (-3, "-3"),
        (None, ""),
        ("\0=1", "'=1"),
    ],
)
def test_csv_cells(cell, written):
    data = csv_bytes([[cell, "end"]])
    assert data.startswith(b"\xef\xbb\xbf")
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""))) == [[written, "end"]]


def test_workbook_text_stays_text_and_numbers_stay_numbers():
    data = xlsx_bytes(
        [OutputSheet("A", [["=1+1", "#N/A", "007", "a\x01b\uffff\ud800c", Decimal("-2.5"), 3]], ())]
    )
    cells = next(load_workbook(io.BytesIO(data)).active.rows)
    assert [cell.value for cell in cells] == ["=1+1", "#N/A", "007", "a b  c", -2.5, 3]
    assert "".join(cell.data_type for cell in cells) == "ssssnn"
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_any_title_becomes_a_valid_and_distinct_sheet_name():
    titles = ["Red/Blue: [A]?", "'Quoted'", "history", "???", "Owls", "OWLS", "x" * 40, "x" * 41, "🦉" * 20]
    book = load_workbook(io.BytesIO(xlsx_bytes(OutputSheet(title, [["a"]]) for title in titles)))
    assert book.sheetnames == [
        *("Red Blue A", "Quoted", "history (2)", "Sheet", "Owls", "OWLS (2)"),
        *("x" * 31, "x" * 27 + " (2)", "🦉" * 15),
    ]
