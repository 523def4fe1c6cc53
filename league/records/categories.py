"""Which columns sort players into a few kinds, as Gender does and an email address does not."""

from collections.abc import Iterable

from league.records.types import DivisionRecord

# Answers are kinds, and not each player's own, when about this many players share each. Two always count.
PLAYERS_PER_ANSWER = 2.5


def kinds_of_player(
    division: DivisionRecord, columns: Iterable[str], most: int
) -> dict[str, dict[str, list[int]]]:
    """The `categories`, sorted, of each column that parts the players into at most `most` kinds."""
    found = {}
    for column in columns:
        answers = categories(division, column)
        answered = sum(map(len, answers.values()))
        tells_apart = len(answers) > 1 or 0 < answered < len(division.participants)
        if len(answers) <= most and repeats(answers) and tells_apart:
            found[column] = dict(sorted(answers.items()))
    return found


def repeats(answers: dict[str, list[int]]) -> bool:
    """Whether these `categories` are kinds of player, and not each player's own answer."""
    return len(answers) <= max(2, sum(map(len, answers.values())) / PLAYERS_PER_ANSWER)


def categories(division: DivisionRecord, column: str) -> dict[str, list[int]]:
    """The participants' indices under each answer in the column, whatever its case. Blanks are left out."""
    spelling: dict[str, str] = {}
    members: dict[str, list[int]] = {}
    for index, player in enumerate(division.participants):
        if answer := player.attributes.get(column, "").strip():
            members.setdefault(spelling.setdefault(answer.casefold(), answer), []).append(index)
    return members
