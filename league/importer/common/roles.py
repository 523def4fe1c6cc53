"""What a column or a sheet can be used for. The values are the words that overrides take."""

from enum import StrEnum

from league.records import meanings, rule_kinds


class ColumnRole(StrEnum):
    IGNORE = "ignore"
    KEEP = "keep"
    NAME = "name"
    FIRST_NAME = "first-name"
    LAST_NAME = "last-name"
    ID = "id"
    KEY = "key"
    DIVISION = "division"
    STATUS = "status"
    TEAM = "team"
    RATING = "rating"
    REVERSED_RATING = "reversed-rating"
    TEAM_RATING = "team-rating"
    REVERSED_TEAM_RATING = "reversed-team-rating"
    RATER = "rater"
    RATING_TEAM = "rating-team"
    CHOICE = "choice"
    COACH_REQUEST = "coach-request"
    TEAM_RANK = "team-rank"
    TEAM_SCORE = "team-score"
    FRIEND = "friend"
    FRIEND_LAST_NAME = "friend-last-name"
    TOGETHER = "together"
    APART = "apart"
    LOCK = "lock"
    BAN = "ban"
    PARENT = "parent"
    HOUSEHOLD = "household"
    VOLUNTEER = "volunteer"
    VOLUNTEER_NAME = "volunteer-name"
    COACH_PAIR = "coach-pair"
    COMMENT = "comment"
    CANNOT_PRACTICE = "cannot-practice"
    CAN_PRACTICE = "can-practice"
    PREFERS_PRACTICE = "prefers-practice"
    PREVIOUS_TEAM = "previous-team"
    RETURN_TO_TEAM = "return-to-team"
    REGISTERED = "registered"
    CHILDREN = "children"
    COACH = "coach"
    ASSISTANT = "assistant"
    COACH_EMAIL = "coach-email"
    PRACTICE = "practice"
    COLOUR = "colour"
    MIN_SIZE = "min-size"
    MAX_SIZE = "max-size"
    WEIGHT = "weight"
    RULE = "rule"
    COLUMN = "column"
    CATEGORY = "category"
    LIMIT = "limit"


class SheetKind(StrEnum):
    PLAYERS = "players"
    DETAILS = "details"
    TEAMS = "teams"
    VOLUNTEERS = "volunteers"
    RULES = "rules"
    SKIP = "skip"


USE_LABELS = {
    SheetKind.PLAYERS: "A list of players",
    SheetKind.DETAILS: "More about players listed elsewhere",
    SheetKind.TEAMS: "A list of teams",
    SheetKind.VOLUNTEERS: "Volunteers to coach",
    SheetKind.RULES: "Rules for whole columns",
    SheetKind.SKIP: "Not used",
}
_UNUSED = {ColumnRole.IGNORE: "Not imported"}
_PLAYER_LABELS = _UNUSED | {
    ColumnRole.KEEP: "Keep, to spread, even or export",
    ColumnRole.NAME: "Player's name",
    ColumnRole.FIRST_NAME: "First name",
    ColumnRole.LAST_NAME: "Last name",
    ColumnRole.ID: "Player's ID",
    ColumnRole.KEY: "Matches a column of another file",
    ColumnRole.DIVISION: "Division",
    ColumnRole.STATUS: "Playing or not (waitlist)",
    ColumnRole.TEAM: "Current team",
    ColumnRole.RATING: "Rating",
    ColumnRole.REVERSED_RATING: "Rating, where 1 is best",
    ColumnRole.TEAM_RATING: "One team's own rating",
    ColumnRole.REVERSED_TEAM_RATING: "One team's rating, 1 is best",
    ColumnRole.RATER: "Who gave the rating",
    ColumnRole.RATING_TEAM: "Team that gave the rating",
    ColumnRole.CHOICE: "Team choice, or a list of them",
    ColumnRole.COACH_REQUEST: "Coach request",
    ColumnRole.TEAM_RANK: "Player's rank for a team, 1 is best",
    ColumnRole.TEAM_SCORE: "Player's score for a team, high is best",
    **{
        ColumnRole(described.role): described.spelling + (" a team" if described.names_team else "")
        for described in rule_kinds.PLAYER_RULES.values()
    },
    ColumnRole.FRIEND_LAST_NAME: "Friend's last name",
    **{ColumnRole(meaning): label for meaning, label in meanings.LABELS.items()},
}
# The roles that each kind of sheet allows, in plain words.
ROLE_LABELS: dict[SheetKind, dict[ColumnRole, str]] = {
    SheetKind.PLAYERS: _PLAYER_LABELS,
    SheetKind.DETAILS: _PLAYER_LABELS,
    SheetKind.TEAMS: _UNUSED
    | {
        ColumnRole.TEAM: "Team's name",
        ColumnRole.DIVISION: "Division",
        ColumnRole.COACH: "Coach",
        ColumnRole.ASSISTANT: "Assistant coach",
        ColumnRole.COACH_EMAIL: "Coach's email",
        ColumnRole.PRACTICE: "Practice day, time or place",
        ColumnRole.COLOUR: "Colour",
        ColumnRole.MIN_SIZE: "Min size",
        ColumnRole.MAX_SIZE: "Max size",
        ColumnRole.WEIGHT: "Weight",
    },
    SheetKind.VOLUNTEERS: _UNUSED
    | {
        ColumnRole.NAME: "Volunteer's name",
        ColumnRole.FIRST_NAME: "First name",
        ColumnRole.LAST_NAME: "Last name",
        ColumnRole.ID: "Volunteer's ID",
        ColumnRole.VOLUNTEER: "Head coach or assistant",
        ColumnRole.CHILDREN: "Their children, by name or ID",
        ColumnRole.COACH_PAIR: "Whom they coach with",
        ColumnRole.COACH_EMAIL: "Email",
        ColumnRole.DIVISION: "Division",
        ColumnRole.TEAM: "Team",
    },
    SheetKind.RULES: _UNUSED
    | {
        ColumnRole.RULE: "Rule",
        ColumnRole.DIVISION: "Division",
        ColumnRole.COLUMN: "Column",
        ColumnRole.CATEGORY: "Category",
        ColumnRole.LIMIT: "Limit",
    },
    SheetKind.SKIP: _UNUSED,
}

NAMES = (ColumnRole.NAME, ColumnRole.FIRST_NAME, ColumnRole.LAST_NAME)
IDENTITY = (*NAMES, ColumnRole.ID, ColumnRole.KEY)
SHARED_RATINGS = (ColumnRole.RATING, ColumnRole.REVERSED_RATING)
TEAM_RATINGS = (ColumnRole.TEAM_RATING, ColumnRole.REVERSED_TEAM_RATING)
RATINGS = (*SHARED_RATINGS, *TEAM_RATINGS)
REVERSED = (ColumnRole.REVERSED_RATING, ColumnRole.REVERSED_TEAM_RATING)
TEAM_PREFERENCES = (ColumnRole.TEAM_RANK, ColumnRole.TEAM_SCORE)
PREFERENCES = (ColumnRole.CHOICE, ColumnRole.COACH_REQUEST, *TEAM_PREFERENCES)
PER_TEAM = (*TEAM_RATINGS, *TEAM_PREFERENCES)
MEANINGS = tuple(map(ColumnRole, meanings.Meaning))
# These columns are stored as they are.
KEPT = (ColumnRole.KEEP, *MEANINGS)
# The rules in a player's row: all of them, those that name another player, and those that name a team.
RULES = {ColumnRole(described.role): kind for kind, described in rule_kinds.PLAYER_RULES.items()}
PLAYER_RULES = {role: kind for role, kind in RULES.items() if not rule_kinds.RULES[kind].names_team}
TEAM_RULES = {role: kind for role, kind in RULES.items() if rule_kinds.RULES[kind].names_team}
# A sheet has at most one column in each of these roles.
SINGLE = (
    *IDENTITY,
    ColumnRole.DIVISION,
    ColumnRole.TEAM,
    ColumnRole.RATER,
    ColumnRole.RATING_TEAM,
    ColumnRole.COACH,
    ColumnRole.MIN_SIZE,
    ColumnRole.MAX_SIZE,
    ColumnRole.WEIGHT,
    ColumnRole.RULE,
    ColumnRole.COLUMN,
    ColumnRole.CATEGORY,
    ColumnRole.LIMIT,
)
