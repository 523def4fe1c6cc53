"""The rosters as the board draws them: a card for each team, and a row for each player."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from league.english import number, ordinal
from league.records import DivisionRecord, RuleKind, TeamRecord
from league.records.categories import categories, kinds_of_player
from league.records.meanings import Meaning
from league.records.measures import measure
from league.report.choices import Choice
from league.report.review import Review

# A column with more answers than this is no use as a filter.
MOST_ANSWERS = 8
# Sorted by choice, these players come after every place that a list of teams can have.
NOT_CHOSEN_ORDER = 1000
NO_PREFERENCE_ORDER = 1001
# As wide as a digit, so that ratings of different lengths line up.
FIGURE_SPACE = "\u2007"
# The icon and the label for each tag that shows on a player's row.
MARKS = {
    "flagged": ("warning", "Part of a failing check"),
    "pinned": ("pin", "Pinned"),
    "locked": ("lock", "Locked to a team"),
    "together": ("link", "Kept with another player"),
    "friendless": ("heart", "Asked for a friend and has none"),
}
FILTERS = {
    "missed": "Missed their first choice",
    "friendless": "Has no friend",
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
        if self.choice.place:
            return ordinal(self.choice.place)
        return "other" if self.choice.has_preference else ""

    @property
    def choice_order(self) -> int:
        return self.choice.place or (NOT_CHOSEN_ORDER if self.choice.has_preference else NO_PREFERENCE_ORDER)


@dataclass(frozen=True)
class TeamCard:
    """`mix` counts the answers in the columns that rules are about. `average` is blank under even totals."""

    team: TeamRecord
    total: str
    average: str
    players: list[PlayerRow]
    mix: str


def team_cards(review: Review, pinned: Collection[int]) -> tuple[list[TeamCard], dict[str, str]]:
    """A card for each team, and the label of each filter by its tag."""
    problem = review.problem
    instance, division = problem.instance, problem.division
    members, filters = _tagged(review, pinned)
    tags: dict[int, list[str]] = defaultdict(list)
    for tag, tagged in members.items():
        for who in tagged:
            tags[who].append(tag)
    counted = _answers_under_rules(division)
    values = [number(instance.amount(instance.values[team, who])) for who, team in enumerate(review.teams)]
    averages = (
        review.averages.figures if review.averages and not review.evens_totals else [""] * len(review.rosters)
    )
    width = max(map(len, values))

    def row(who: int) -> PlayerRow:
        value = values[who].rjust(width, FIGURE_SPACE)
        marks = [MARKS[tag] for tag in tags[who] if tag in MARKS]
        key = division.participants[who].key
        return PlayerRow(key, problem.names[who], value, review.choices[who], marks, " ".join(tags[who]))

    cards = [
        TeamCard(
            division.teams[team],
            number(review.strength[team].total),
            averages[team],
            [row(who) for who in roster],
            " · ".join(f"{answer}: {len(found.intersection(roster))}" for answer, found in counted.items()),
        )
        for team, roster in enumerate(review.rosters)
    ]
    return cards, filters


def _answers_under_rules(division: DivisionRecord) -> dict[str, set[int]]:
    """The players who gave each answer in the columns that rules are about, by the answer's label."""
    counted = {}
    counting = {rule.column for rule in division.rules if rule.kind != RuleKind.EVEN}
    for column in dict.fromkeys(rule.column for rule in division.rules if rule.column):
        answers = categories(division, column)
        if len(answers) <= MOST_ANSWERS and (column in counting or not measure(division, column)):
            for answer, players in sorted(answers.items()):
                # "Girl" speaks for itself, but "9" and "Yes" need their column's name.
                is_vague = answer[0].isdigit() or answer.casefold() in ("yes", "no", "y", "n")
                counted[f"{column} {answer}" if is_vague else answer] = set(players)
    return counted


def _tagged(review: Review, pinned: Collection[int]) -> tuple[dict[str, set[int]], dict[str, str]]:
    """The players who have each tag, and the label of each tag that can be filtered by."""
    problem = review.problem
    division = problem.division

    def named_by(kind: RuleKind) -> set[int]:
        keys = {key for rule in problem.rules if rule.kind == kind for key in (rule.participant, rule.other)}
        return {problem.participant_index[key] for key in keys if key is not None}

    members = {
        "flagged": {who for badge in review.lead_badges for who in badge.participants},
        "pinned": set(pinned),
        "locked": named_by(RuleKind.LOCK),
        "together": named_by(RuleKind.TOGETHER),
        "friendless": set(review.without_a_friend),
        "unmet": {
            wish.participant
            for wish in problem.instance.wishes
            if review.teams[wish.participant] != review.teams[wish.friend]
        },
        "missed": {
            who for who, choice in enumerate(review.choices) if choice.has_preference and choice.place != 1
        },
    }
    filters = dict(FILTERS)
    columns = dict.fromkeys(column for player in division.participants for column in player.attributes)
    columns = {column: None for column in columns if division.meanings.get(column) != Meaning.COMMENT}
    for column, answers in kinds_of_player(division, columns, MOST_ANSWERS).items():
        for answer, found in answers.items():
            tag = f"answer-{len(filters)}"
            members[tag], filters[tag] = set(found), f"{column}: {answer}"
    return members, filters
