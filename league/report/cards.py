"""The rosters as the board draws them: a card for each team, and a row for each player."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from league.english import number, ordinal
from league.records import RuleKind, TeamRecord
from league.records.categories import categories, kinds_of_player
from league.report.choices import Choice
from league.report.review import Review

# A column with more answers than this is no use as a filter.
MOST_ANSWERS = 8
# As wide as a digit, so that ratings of different lengths line up.
FIGURE_SPACE = "\u2007"
MARKS = {
    "flagged": ("warning", "Part of a failing check"),
    "pinned": ("pin", "Pinned"),
    "locked": ("lock", "Locked to a team"),
    "together": ("link", "Kept with another player"),
    "unmet": ("heart", "Friend request not met"),
}
FILTERS = {
    "missed": "Missed their first choice",
    "unmet": "Friend request not met",
    "flagged": "Part of a failing check",
    "pinned": "Pinned",
    "locked": "Locked to a team",
}


@dataclass(frozen=True)
class PlayerRow:
    """`value` is by the player's own team. `tags` are the filters that the player passes."""

    key: int
    name: str
    value: str
    choice: Choice
    marks: list[tuple[str, str]]
    tags: str

    @property
    def choice_short(self) -> str:
        return (
            ordinal(self.choice.place) if self.choice.place else "other" if self.choice.has_preference else ""
        )

    @property
    def choice_order(self) -> int:
        return self.choice.place or (1000 if self.choice.has_preference else 1001)


@dataclass(frozen=True)
class TeamCard:
    """`mix` counts the answers in the columns that rules are about."""

    team: TeamRecord
    total: str
    players: list[PlayerRow]
    mix: str


def team_cards(review: Review, pinned: Collection[int]) -> tuple[list[TeamCard], dict[str, str]]:
    """The cards, and the label of each filter that somebody passes."""
    problem = review.problem
    instance, division = problem.instance, problem.division
    members, filters = _tagged(review, pinned)
    tags: dict[int, list[str]] = defaultdict(list)
    for tag, tagged in members.items():
        for one in tagged:
            tags[one].append(tag)
    counted = {
        _counted_as(column, answer): set(found)
        for column in dict.fromkeys(rule.column for rule in division.rules if rule.column)
        if len(answers := categories(division, column)) <= MOST_ANSWERS
        for answer, found in sorted(answers.items())
    }

    values = [number(instance.amount(instance.values[team, one])) for one, team in enumerate(review.teams)]
    width = max(map(len, values))

    def row(one: int) -> PlayerRow:
        value = values[one].rjust(width, FIGURE_SPACE)
        marks = [MARKS[tag] for tag in tags[one] if tag in MARKS]
        key = division.participants[one].key
        return PlayerRow(key, problem.names[one], value, review.choices[one], marks, " ".join(tags[one]))

    cards = [
        TeamCard(
            division.teams[team],
            number(review.strength[team].total),
            [row(one) for one in roster],
            " · ".join(f"{answer}: {len(found.intersection(roster))}" for answer, found in counted.items()),
        )
        for team, roster in enumerate(review.rosters)
    ]
    return cards, filters


def _counted_as(column: str, answer: str) -> str:
    """Such an answer as Girl speaks for itself; 9 and Yes do not."""
    return (
        f"{column} {answer}"
        if answer[0].isdigit() or answer.casefold() in ("yes", "no", "y", "n")
        else answer
    )


def _tagged(review: Review, pinned: Collection[int]) -> tuple[dict[str, set[int]], dict[str, str]]:
    problem = review.problem
    division = problem.division

    def named_by(kind: RuleKind) -> set[int]:
        keys = {key for rule in division.rules if rule.kind == kind for key in (rule.participant, rule.other)}
        return {problem.participant_index[key] for key in keys if key is not None}

    members = {
        "flagged": {one for badge in review.lead_badges for one in badge.participants},
        "pinned": set(pinned),
        "locked": named_by(RuleKind.LOCK),
        "together": named_by(RuleKind.TOGETHER),
        "unmet": {
            wish.participant
            for wish in problem.instance.wishes
            if review.teams[wish.participant] != review.teams[wish.friend]
        },
        "missed": {
            one for one, choice in enumerate(review.choices) if choice.has_preference and choice.place != 1
        },
    }
    filters = dict(FILTERS)
    columns = dict.fromkeys(column for one in division.participants for column in one.attributes)
    for column, answers in kinds_of_player(division, columns, MOST_ANSWERS).items():
        for answer, found in answers.items():
            tag = f"answer-{len(filters)}"
            members[tag], filters[tag] = set(found), f"{column}: {answer}"
    return members, filters
