"""The streamed workbook readers: what they refuse, and that they agree with the usual libraries."""

import io
import zipfile

import pandas as pd
import pytest
import xlwt

from league.importer.common.findings import Log
from league.importer.files.cells import CellLimits
from league.importer.files.open import read_grids
from tests.league.importer.fixtures import TABLE, ods_bytes, ratings, read, said, source, summary, xlsx_bytes

WRITERS = {"xlsx": xlsx_bytes, "ods": ods_bytes}


def with_doctype(data, part):
    changed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            body = old.read(name)
            if name == part:
                body = b'<!DOCTYPE a [<!ENTITY b "c">]>' + body.split(b"?>", 1)[-1]
            new.writestr(name, body)
    return changed.getvalue()


@pytest.mark.parametrize(
    ("form", "part"),
    [
        ("xlsx", "xl/workbook.xml"),
        ("xlsx", "xl/_rels/workbook.xml.rels"),
        ("xlsx", "xl/styles.xml"),
        ("xlsx", "xl/worksheets/sheet1.xml"),
        ("ods", "content.xml"),
    ],
)
def test_a_document_type_is_refused_in_every_part(form, part):
    reading = read(with_doctype(WRITERS[form]({"Players": TABLE}), part))
    assert not reading.ok and "damaged" in said(reading)


@pytest.mark.parametrize("engine", ["openpyxl", "odf"])
def test_the_cells_are_those_that_pandas_reads(engine):
    file = io.BytesIO()
    table = [["007", "NA", 1e-3], ["<a> & b", "山田", -2], ["", "two words", 1234567.25]]
    pd.DataFrame(table).to_excel(file, engine=engine, header=False, index=False)
    theirs = pd.read_excel(file, engine=engine, header=None, dtype=object, keep_default_na=False)
    (grid,) = read_grids(source(file.getvalue()), CellLimits(), Log())
    assert list(grid.rows.values()) == theirs.map(str).to_numpy().tolist()


def test_a_flat_opendocument_file():
    data = ods_bytes({"Players": TABLE})
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        assert summary(read(archive.read("content.xml"))) == summary(read(data))


def test_a_percentage_in_an_old_workbook_reads_as_it_shows():
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Players")
    for row, (name, mark) in enumerate([("Player", "Rating"), ("Ada", 0.85)]):
        sheet.write(row, 0, name)
        sheet.write(row, 1, mark, xlwt.easyxf(num_format_str="0%"))
    book.save(file)
    assert ratings(read(file.getvalue())) == ["85"]
