"""Which columns sort players into a few kinds, as Gender does and an email address does not."""

from collections.abc import Iterable

from league.records.types import DivisionRecord


def kinds_of_player(
    division: DivisionRecord, columns: Iterable[str], most: int
) -> dict[str, dict[str, list[int]]]:
    """The `categories` of each such column, in alphabetical order. It has at most `most` answers."""
    found = {}
    for column in columns:
        answers = categories(division, column)
        answered = sum(map(len, answers.values()))
        repeats = len(answers) <= max(2, answered / 2.5)
        tells_apart = len(answers) > 1 or 0 < answered < len(division.participants)
        if len(answers) <= most and repeats and tells_apart:
            found[column] = dict(sorted(answers.items()))
    return found


def categories(division: DivisionRecord, column: str) -> dict[str, list[int]]:
    """The participants' indices under each answer in the column, whatever its case. Blanks are left out."""
    spelling: dict[str, str] = {}
    members: dict[str, list[int]] = {}
    for index, one in enumerate(division.participants):
        if answer := one.attributes.get(column, "").strip():
            members.setdefault(spelling.setdefault(answer.casefold(), answer), []).append(index)
    return members
