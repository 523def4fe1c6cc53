"""Files damaged at random: in their bytes, inside their archives, and cell by cell."""

import random
from functools import cache

from tests.league.importer.files.test_formats import SAME, unzipped, zipped
from tests.league.importer.fixtures import csv_bytes, ods_bytes, xls_bytes, xlsx_bytes

PLAYERS = [
    [
        "Player",
        "ID",
        "Division",
        "Rating",
        "Rating: Owls",
        "Choice 1",
        "Locked to",
        "Together with",
        "Friend request",
        "Status",
        "Gender",
    ],
    ["Ada Gill", "01", "10U", 3, 4, "Owls", "Owls", "Bo Fong", "Cy", "", "F"],
    ["Bo Fong", "02", "10U", 7.5, "", "Hawks = Owls", "", "", "Ada Gill", "Active", "M"],
    ["Cy Haas", "03", "10U", "4 - Strong", 2, "Hawks", "", "", "", "", "M"],
    ["Dev Imai", "04", "12U", "7/10", "", "", "", "", "Ada Gill", "", "F"],
]
SHEETS = {
    "Players": PLAYERS,
    "Teams": [["Team", "Division", "Max size", "Weight"], ["Owls", "10U", 3, 1], ["Hawks", "10U", "", 2]],
    "Rules": [["Rule", "Column", "Category"], ["Spread", "Gender", ""]],
}
ODD = [
    "", " ", "\x00", "²", "٣", "1e999", "-", '"', "=", ";", "'", "\\", "[]", "Rank: ", "Rating [x]",
    "1,000", "9" * 400, "́", "😀", "Team", "Name", "Total", "Evaluator", "Coach request", "a\nb",
    "Hawks", "Rank: Hawks", "0", "Timestamp", "A \\ B", "7/0",
]  # fmt: skip


@cache
def originals():
    texts = [SAME[way]() for way in ("utf-16", "cp1252", "html", "xml 2003")]
    books = [xlsx_bytes(SHEETS), xls_bytes(SHEETS), ods_bytes(SHEETS), csv_bytes(PLAYERS)]
    return books + [text.encode() if isinstance(text, str) else text for text in texts]


def mutated(seed):
    draw = random.Random(seed)
    if draw.random() < 0.5:
        return _with_odd_cells(draw)
    data = draw.choice(originals())
    if data.startswith(b"PK") and draw.random() < 0.8:
        members = unzipped(data)
        name = draw.choice(
            [
                name
                for name in members
                if any(word in name for word in ("sheet", "content", "book", "String", "styles"))
            ]
        )
        return zipped(members | {name: _damaged(members[name], draw)})
    return _damaged(data, draw)


def _with_odd_cells(draw):
    table = [list(row) for row in draw.choice([PLAYERS, PLAYERS, PLAYERS, *SHEETS.values()])]
    for _ in range(draw.randint(1, 8)):
        row = draw.choice([table[0], *table])
        row[draw.randrange(len(row))] = draw.choice([*ODD, *draw.choice(table)])
    return csv_bytes(table + draw.sample(table, draw.randint(0, 1)))


def _damaged(data, draw):
    data = bytearray(data)
    for _ in range(draw.randint(1, 4)):
        at = draw.randrange(len(data) + 1)
        digits = [place for place, byte in enumerate(data) if 48 <= byte <= 57]
        match draw.randrange(6):
            case 0:
                del data[at:]
            case 1:
                del data[at : at + draw.randint(1, 30)]
            case 2:
                data[at : at + 1] = draw.randbytes(1)
            case _ if digits:
                at = draw.choice(digits)
                data[at : at + 1] = draw.choice([b"0", b"-1", b"99999999999", b"x", b"7", b"nan"])
    return bytes(data)
