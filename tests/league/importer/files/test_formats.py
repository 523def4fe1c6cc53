"""Every way of saving one table gives the same players, and what is no table says what it is."""

import io
import random
import unicodedata
import zipfile
from datetime import date

import pytest

from league.importer.common import limits
from tests.league.importer.fixtures import (
    EXPECTED,
    TABLE,
    answer,
    csv_bytes,
    ods_bytes,
    players,
    ratings,
    read,
    said,
    summary,
    xls_bytes,
    xlsx_bytes,
)

TEXT = csv_bytes(TABLE, lineterminator="\n").decode()
HEADER, BODY = TEXT.split("\n", 1)
HTML = "".join("<tr>" + "".join(f"<td><b>{cell}</b></td>" for cell in row) for row in TABLE)
XML = "".join(
    "<Row>" + "".join(f"<Cell><Data>{cell}</Data></Cell>" for cell in row) + "</Row>" for row in TABLE
)
OFFICE = "urn:schemas-microsoft-com:office:spreadsheet"
SAME = {
    "plain": lambda: TEXT,
    **{
        code: lambda code=code: TEXT.encode(code)
        for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "one stray byte": lambda: TEXT.encode().replace("é".encode(), b"\xe9"),
    "decomposed": lambda: unicodedata.normalize("NFD", TEXT),
    "old Mac lines": lambda: TEXT.replace("\n", "\r"),
    "doubled line ends": lambda: TEXT.replace("\n", "\r\r\n"),
    "semicolons, decimal commas": lambda: (
        "Spring, 2027\nFinal, really\n" + TEXT.replace(",", ";").replace(".", ",")
    ),
    "tabs": lambda: TEXT.replace(",", "\t"),
    "bars": lambda: TEXT.replace(",", "|"),
    "markdown": lambda: "```\n" + f"{HEADER}\n---,---,---,---\n{BODY}".replace(",", " | ") + "```",
    "declared separator": lambda: "sep=;\n" + TEXT.replace(",", ";"),
    "all quoted": lambda: csv_bytes(TABLE, quoting=1),
    "padded": lambda: TEXT.replace(",", " ,\u00a0 "),
    "capital headers": lambda: f"{HEADER.upper()}\n{BODY}",
    "title and details": lambda: f"Players\nName,Spring league\nExported,2027-01-01\n\n{TEXT}",
    "repeated header": lambda: TEXT.replace("João", f"\n,,,\n{HEADER}\nJoão"),
    "group row": lambda: f"Details,Values,,\n{TEXT}",
    "units row": lambda: f"{HEADER}\n,(1-10),,\n{BODY}",
    "total and footer": lambda: f"{TEXT}Total,19.5,,\nGenerated on 1 May 2027\n",
    "ragged": lambda: TEXT.replace("Owls,\n", "Owls\n"),
    "reversed columns": lambda: csv_bytes([row[::-1] for row in TABLE]),
    "xlsx": lambda: xlsx_bytes(
        {"Empty": [], "Notes": [["Ask Dana about pitches"]], "Form1": [[], *(["", *row] for row in TABLE)]}
    ),
    "xls": lambda: xls_bytes({"Players": TABLE}),
    "ods": lambda: ods_bytes({"Players": TABLE}),
    "html": lambda: f"<html><body><table>{HTML}</table>",
    "xml 2003": lambda: f'<Workbook xmlns="{OFFICE}"><Worksheet>{XML}</Worksheet></Workbook>',
}


@pytest.mark.parametrize("way", SAME)
def test_the_same_table_however_it_was_saved(way):
    reading = read(("misleading.txt", SAME[way]()))
    assert summary(reading) == EXPECTED
    assert reading.questions == []


@pytest.mark.parametrize(
    ("code", "name"),
    [
        ("cp1251", "Мария Иванова"),
        ("mac_roman", "Chloé Müller"),
        ("cp1250", "Małgorzata Wąs"),
        ("cp932", "山田 太郎"),
    ],
)
def test_another_code_page_is_asked_about(code, name):
    data = f"Player,Rating\n{name},4\n".encode(code)
    first = read(data)
    assert not first.ok and name in said(first)
    assert players(read(data, answers=answer(first, "encoding", code)))[0].name == name
    assert players(read(data, overrides={"@encoding": code}))[0].name == name


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def with_sheet(xml):
    return zipped(unzipped(xlsx_bytes({"Players": TABLE})) | {"xl/worksheets/sheet1.xml": xml})


REFUSED = {
    "is empty": lambda: b" \n",
    "no rows below the header": lambda: HEADER,
    "cut short": lambda: xlsx_bytes({"Players": TABLE})[:2000],
    "damaged": lambda: xls_bytes({"Players": TABLE})[:1500],
    "damaged or": lambda: with_sheet('<!DOCTYPE a [<!ENTITY b "c">]><worksheet>&b;</worksheet>'),
    "password": lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"),
    "a password": lambda: zipped({"content.xml": "x", "META-INF/manifest.xml": "<m:encryption-data/>"}),
    "a PDF": lambda: b"%PDF-1.7 ...",
    "a picture": lambda: b"\x89PNG\r\n",
    "a document": lambda: zipped({"word/document.xml": ""}),
    "zip archive": lambda: zipped({"players.csv": TEXT}),
    "not a spreadsheet": lambda: random.Random(0).randbytes(5000),
    "web page": lambda: "<!DOCTYPE html><p>Please sign in",
    "JSON": lambda: '[{"name": "Ada"}]',
    "Row 3 opens a quotation mark": lambda: TEXT.replace("Bo ", '"Bo '),
    "Row 2 opens a quotation mark": lambda: TEXT.replace("Céline", '"Céline').replace("Isla", '"Isla'),
    "row 2: This row has more cells than the header": lambda: TEXT.replace("7.5", "7,5"),
    "row 3: This row has more cells": lambda: "Player\nAda\nBo,7\n",
    "No column has the players' names": lambda: csv_bytes([row[1:] for row in TABLE]),
    "larger than 25 MB": lambda: b"x" * (limits.FILE_BYTES + 1),
    "more than 2,000 columns": lambda: ",".join(["Player"] * 2100),
    "more than 100,000 rows": lambda: "Player\n" + "a\n" * 100_001,
    "more than 32,767 characters": lambda: "Player\n" + "a" * 40_000,
    "more than 500 teams": lambda: "Player,Choice 1\n" + "".join(f"P{n},T{n}\n" for n in range(501)),
    "more than 200 divisions": lambda: "Player,Division\n" + "".join(f"P{n},D{n}\n" for n in range(201)),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_a_refusal_names_the_cause(reason):
    reading = read(REFUSED[reason]())
    assert not reading.ok
    assert reason in said(reading)


@pytest.mark.parametrize(
    ("limit", "reason"),
    [("UNPACKED_BYTES", "Unpacked"), ("CELLS", "cells, the most"), ("PLAYERS", "players, the most")],
)
def test_large_limits_are_enforced(monkeypatch, limit, reason):
    monkeypatch.setattr(limits, limit, 3)
    reading = read(xlsx_bytes({"Players": TABLE}))
    assert not reading.ok and reason in said(reading)


def test_a_stray_cell_in_the_far_corner_is_only_mentioned():
    reading = read(xlsx_bytes({"Players": TABLE}, lambda book: book["Players"].cell(1_048_576, 16_384, "x")))
    assert summary(reading) == EXPECTED
    assert "row 1048576, column XFD: A stray cell" in said(reading)


def test_a_wrongly_declared_size_hides_nothing():
    sheet = unzipped(xlsx_bytes({"Players": TABLE}))["xl/worksheets/sheet1.xml"]
    assert b'ref="A1:D5"' in sheet
    assert summary(read(with_sheet(sheet.replace(b'ref="A1:D5"', b'ref="A1"')))) == EXPECTED


def test_formulas_without_results_are_named():
    data = xlsx_bytes({"Players": [["Player", "Rating"], ["Ada", "=1+2"], ["Bo", 4]]})
    reading = read(data)
    assert not reading.ok
    assert "sheet Players, row 2, column B (Rating): This formula has no saved result" in said(reading)
    sheet = (
        unzipped(data)["xl/worksheets/sheet1.xml"]
        .replace(b"<v />", b"<v>3</v>")
        .replace(b"<v></v>", b"<v>3</v>")
    )
    assert ratings(read(zipped(unzipped(data) | {"xl/worksheets/sheet1.xml": sheet}))) == ["3", "4"]


def test_workbook_cells_read_as_they_are_shown():
    def change(book):
        book["Players"]["C2"].number_format = "00000"
        book["Players"].merge_cells("A2:A3")
        book["Old"].sheet_state = "hidden"

    table = [
        ["Division", "Player", "ID", "Born"],
        ["10U", "NA", 71, date(2017, 3, 4)],
        ["", "None", "007", ""],
    ]
    reading = read(xlsx_bytes({"Old": TABLE, "Players": table}, change))
    assert [(player.name, player.source_id, player.attributes) for player in players(reading)] == [
        ("NA", "00071", {"Born": "2017-03-04"}),
        ("None", "007", {}),
    ]
    assert [division.name for division in reading.league.divisions] == ["10U"]


@pytest.mark.parametrize("text", ["Player\nHaas, Ada\nFong, Bo\n", 'Name\n"Haas, Ada"\n"Fong, Bo"\n'])
def test_a_list_of_names_with_commas_is_one_column(text):
    assert [player.name for player in players(read(text))] == ["Haas, Ada", "Fong, Bo"]


def test_a_table_with_no_header_loses_no_player():
    reading = read("Ada Haas\t7\nBo Fong\t3\nIsla Gill\t5")
    assert summary(reading) == [("Ada Haas", "7", ""), ("Bo Fong", "3", ""), ("Isla Gill", "5", "")]
    assert "No header row was found" in said(reading)
    assert len(players(read("Ada Haas\nBo Fong\nIsla Gill"))) == 3


def test_a_header_over_two_rows():
    reading = read("Player,Rating,,Rank,\n,Hawks,Owls,Hawks,Owls\nAda,1,2,2,1\n")
    assert summary(reading) == [("Ada", "", "Owls>Hawks")]
    assert sorted(players(reading)[0].values.values()) == [1, 2]


def test_text_that_stops_inside_a_row_is_mentioned():
    assert "row 5: The last row is shorter" in said(read(TEXT[:-12]))


def test_a_hidden_sheet_is_never_taken_for_want_of_another():
    def hide(book):
        book["Lookup"].sheet_state = "hidden"

    assert not read(xlsx_bytes({"Lookup": TABLE, "Form1": TABLE[:1]}, hide)).ok
