"""Numbers as people write them: `7,5`, `4 - Strong`, `7/10`, `B+`, `2nd choice`."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from league.english import listing
from league.importer.common.findings import Answer, Log
from league.importer.common.header_guess import ordinal
from league.importer.common.text import means_nothing, mentions, plain_words, quoted
from league.importer.tables.level_words import put_in_order
from league.importer.tables.table import Column, Sheet

# No rating or rank is further from 0. A larger number is an ID or a slip.
LIMIT = 1_000_000
PLACES = 6  # Decimal places that are kept.
ANY_KIND = ("number", "grade", "word")
_LONGEST_MARK = 200  # The rest of a cell is a remark, and slow to match.
_FIGURE = r"[-+]?(?:\d[\d.,]{0,40}|[.,]\d{1,40})(?:[eE][-+]?\d{1,3})?"
_PLAIN = re.compile(rf"({_FIGURE}) ?%?", re.ASCII)
_OUT_OF = re.compile(rf"({_FIGURE}) ?(?:/|out of|of) ?([1-9]\d{{0,3}})", re.ASCII)
_LEADING = re.compile(
    rf"({_FIGURE})(?:st|nd|rd|th|(?:st|nd|rd|th)?(?: ?[-–—:=.)] ?| \(?|\()([^\W\d].*))", re.S
)
_TRAILING = re.compile(rf"([^\W\d][^\d]*?) ?(?:\(({_FIGURE})\)|(?: -|[:=]) ({_FIGURE}))")
_NUMBERED = re.compile(rf"(?i)(?:level|tier|round|rank|choice|option) ?#?({_FIGURE})")
_GRADE = re.compile(r"([A-F]) ?([+-]?)")
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec"
_DATE = re.compile(
    rf"(?i)\d{{4}}-\d\d-\d\d.*|\d+/\d+/\d+|\d+\.\d+\.\d+|\d+[- ]({_MONTHS})([- ]\d+)?|({_MONTHS})[- ]\d+"
)
_UNRATED = (
    "absent|abs|dn[aps]|did not \\w+|no show|not (rated|seen|evaluated|ranked)|unrated|unranked|nr|injured"
)
_GRADES = {"A": 4, "B": 3, "C": 2, "D": 1, "E": 0, "F": 0}
_WORDS = {
    word: level
    for level, line in enumerate(
        (
            "beginner,novice,new,poor,very weak,very low,not interested,no",
            "developing,learning,fair,weak,low,below average,basic",
            "intermediate,average,medium,ok,okay,neutral,maybe,somewhat interested",
            "advanced,good,strong,high,above average,interested,yes,x",
            "expert,elite,excellent,outstanding,very good,very strong,very high,very interested",
        ),
        1,
    )
    for word in line.split(",")
}


@dataclass(frozen=True)
class Written:
    """A cell taken apart. `kind` is in `ANY_KIND`, and `figure` still has its decimal mark as typed."""

    kind: str
    figure: str
    out_of: int = 0
    label: str = ""


def take_apart(cell: str) -> Written | None:
    """Find the number, grade or level word in a cell. A date has none."""
    if found := _PLAIN.fullmatch(cell):
        return Written("number", found[1])
    text = unicodedata.normalize("NFKC", re.sub(r"½|(?<=\d) 1/2$", ".5", cell[:_LONGEST_MARK])).replace(
        "−", "-"
    )
    text = re.sub(r"(?<=\d)[ '’](?=\d{3}\b)| (?=\.5)", "", text)
    if _DATE.fullmatch(text):
        return None
    if found := _PLAIN.fullmatch(text) or _NUMBERED.fullmatch(text):
        return Written("number", found[1])
    if found := _OUT_OF.fullmatch(text):
        return Written("number", found[1], out_of=int(found[2]))
    if (found := _LEADING.fullmatch(text)) and not re.match(r"(or|to|and) \d", found[2] or ""):
        return Written("number", found[1], label=plain_words(found[2] or ""))
    if found := _TRAILING.fullmatch(text):
        return Written("number", found[2] or found[3], label=plain_words(found[1]))
    if found := _GRADE.fullmatch(text.upper().replace("–", "-")):
        step = {"+": Decimal("0.3"), "-": Decimal("-0.3"), "": Decimal(0)}[found[2]]
        return Written("grade", str(max(Decimal(0), Decimal(_GRADES[found[1]]) + step)))
    if re.fullmatch("[★⭐*]+☆*", text.replace("\ufe0f", "")):
        return Written("number", str(len(re.findall("[★⭐*]", text))))
    return Written("word", str(_WORDS[plain_words(text)])) if plain_words(text) in _WORDS else None


def is_unrated(cell: str) -> bool:
    return (means_nothing(cell) and not re.search("[#★⭐∞]", cell)) or mentions(
        plain_words(cell), f"^({_UNRATED})$"
    )


def share_numeric(column: Column, kinds: tuple[str, ...] = ("number",)) -> float:
    """How much of the column's first different answers can be read as numbers."""
    cells = [cell for cell in column.sample if not is_unrated(cell)]
    read = [written for cell in cells if (written := take_apart(cell)) and written.kind in kinds]
    return len(read) / len(cells) if cells else 0


def is_mostly_numeric(column: Column, kinds: tuple[str, ...]) -> bool:
    return share_numeric(column, kinds) > 0.5


def labels_run_backwards(column: Column) -> bool:
    """Whether the answers say that 1 is best, as `1 - Excellent` and `5 - Beginner` do."""
    pairs = sorted(
        (int(written.figure), level)
        for cell in column.sample
        if (written := take_apart(cell)) and written.figure.isdecimal()
        if (level := _WORDS.get(written.label) or _WORDS.get(written.label.partition(" ")[0]))
    )
    levels = [level for _, level in pairs]
    return len(set(levels)) > 1 and levels == sorted(levels, reverse=True)


def read_numbers(sheet: Sheet, column: Column, log: Log, noun: str) -> dict[str, Decimal]:
    """The number for each different cell that holds one. `noun` is "rating", "rank", "score" or "number"."""
    written, faults = _take_column_apart(column, noun)
    if noun == "rating" and faults and all(parts.kind != "number" for parts in written.values()):
        known = {cell: Decimal(parts.figure) for cell, parts in written.items()}
        for cell, level in put_in_order(sheet, column, list(faults), known, log).items():
            del faults[cell]
            if level is not None:
                written[cell] = Written("word", str(level))
    mark = _decimal_mark(
        sheet, column, [parts.figure for parts in written.values() if parts.kind == "number"], log
    )
    scales = Counter(parts.out_of for parts in written.values() if parts.out_of)
    scale = max(scales, default=0)
    if len(scales) > 1:
        log.warn(
            f"Marks are out of different totals. All are counted out of {scale}.", sheet.place(None, column)
        )
    numbers = {}
    for cell, parts in written.items():
        number = _number(parts.figure, mark if parts.kind == "number" else ".")
        if number is None or (parts.out_of and number > parts.out_of):
            faults[cell] = f"is not a {noun} that can be read"
            continue
        if parts.out_of:
            number = number * scale / parts.out_of
        if abs(number) > LIMIT:
            faults[cell] = f"is not between -{LIMIT:,} and {LIMIT:,}"
        else:
            numbers[cell] = rounded(number, PLACES)
    if worded := sorted((numbers[cell], cell) for cell, parts in written.items() if parts.kind != "number"):
        key = listing((f"{cell} as {number}" for number, cell in reversed(worded)), 15)
        log.note(f"Counted {key}.", sheet.place(None, column))
    wrong = [
        (f"{quoted(cell)} {faults[cell]}.", sheet.place(index, column))
        for index, cell in enumerate(column.cells if faults else [])
        if cell in faults
    ]
    log.faults(wrong, "Treat those cells as empty", sheet.place(None, column))
    return numbers


def rounded(number: Decimal, places: int) -> Decimal:
    """Round a number, and leave it with no trailing zeros and no exponent."""
    number = round(number, places)
    return Decimal(int(number)) if number == int(number) else number.normalize()


def _take_column_apart(column: Column, noun: str) -> tuple[dict[str, Written], dict[str, str]]:
    """Return the cells that can be read, taken apart, and what is wrong with each of the others."""
    written, faults = {}, {}
    for cell in column.distinct:
        if parts := _take_apart_as(noun, cell):
            written[cell] = parts
        elif _DATE.fullmatch(cell):
            faults[cell] = "is a date. A spreadsheet may have made it from a mark such as 7/10"
        elif not is_unrated(cell):
            faults[cell] = f"is not a {noun}"
    if len({parts.kind for parts in written.values()}) > 1:
        usual = Counter(written[cell].kind for cell in column.cells if cell in written).most_common(1)[0][0]
        for cell in [cell for cell, parts in written.items() if parts.kind != usual]:
            faults[cell] = f"is a {written.pop(cell).kind} in a column of {usual}s"
    return written, faults


def _take_apart_as(noun: str, cell: str) -> Written | None:
    """Take a cell apart, allowing only the words and grades that make sense for this noun."""
    written = take_apart(cell)
    if written and written.kind == "number":
        return written
    if noun == "rank":
        place = _place_in_words(cell)
        return Written("number", str(place)) if place else None
    if noun == "number" or (noun == "rating" and plain_words(cell) in ("x", "no")):
        return None
    return written


def _place_in_words(cell: str) -> int | None:
    """The rank that `second`, `last` or a tick stands for."""
    folded = plain_words(cell)
    if folded in ("x", "yes"):
        return 1
    if folded in ("last", "last choice"):
        return LIMIT
    return None if re.search(r"\d", cell) else ordinal(folded)


def _decimal_mark(sheet: Sheet, column: Column, figures: list[str], log: Log) -> str:
    """The column's decimal mark, or both where cells differ and none could be thousands."""
    marked = [figure for figure in figures if "," in figure or "." in figure]
    doubtful = [figure for figure in marked if re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", figure)]
    clear = set()
    for figure in set(marked) - set(doubtful):
        marks = re.findall("[.,]", figure)
        # A mark that comes twice can only group thousands.
        clear.add(marks[-1] if marks.count(marks[-1]) == 1 else _other_mark(marks[-1]))
    grouped = any(len(re.findall("[.,]", figure)) > 1 for figure in marked)
    if not doubtful or (
        len(clear) == 1 and (grouped or all(_doubtful_mark(figure) in clear for figure in doubtful))
    ):
        return "".join(sorted(clear)) or "."
    if not any("," in figure for figure in marked) and sheet.separator != ";":
        return "."
    example = doubtful[0]
    options = [
        Answer("decimal", f"A number with decimals: {example.replace(',', '.')}"),
        Answer("thousands", f"A whole number: {re.sub('[.,]', '', example)}"),
    ]
    text = f"{quoted(example)} can be read in two ways. Which is meant?"
    answer = log.ask(
        ("number", sheet.label, _doubtful_mark(example)), text, options, sheet.place(None, column)
    )
    return _other_mark(_doubtful_mark(example)) if answer == "thousands" else ",."


def _doubtful_mark(figure: str) -> str:
    """The mark before the last three digits of a figure such as `1,250`."""
    return figure[-4]


def _other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def _number(figure: str, marks: str) -> Decimal | None:
    """Read a figure whose decimal mark is any of `marks`, or return None if it does not fit."""
    for mark in marks:
        other = _other_mark(mark)
        if re.fullmatch(rf"[-+]?(\d*|[1-9]\d{{0,2}}(\{other}\d{{3}})+)(\{mark}\d*)?([eE][-+]?\d+)?", figure):
            if len(marks) > 1 and figure.count(other) == 1 and mark not in figure:
                continue
            return Decimal(figure.replace(other, "").replace(mark, "."))
    return None
