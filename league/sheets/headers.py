"""What a header alone says about its column."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from league.sheets import vocabulary as words
from league.sheets.roles import IDENTITY, Role
from league.sheets.text import mentions, one_line, plain_words

# How sure a guess is: the template's own header, a header that says whose it is, a bare one, a mere hint.
EXACT, CLEAR, PLAIN, HINT = 4, 3, 2, 1


class Guess(NamedTuple):
    role: Role
    strength: int = PLAIN
    team: str = ""


UNKNOWN = Guess(Role.KEEP, 0)
PRIVATE = Guess(Role.IGNORE, CLEAR)
_TEMPLATE = {
    "player": Role.NAME,
    "division": Role.DIVISION,
    "rating": Role.RATING,
    "locked to": Role.LOCK,
    "not on": Role.BAN,
    "together with": Role.TOGETHER,
    "apart from": Role.APART,
    "friend request": Role.FRIEND,
}
_TEAM_SHEET = {
    Role.MAX_SIZE: r"(team |roster )?(max\w*( \w+){0,3}|capacity|quota|size|limit|cap|places|spots|slots)",
    Role.WEIGHT: r"(team )?weight",
    Role.COACH: r"(head |team )?(coach|coaches|manager|captain|leader|trainer)( name| full name)?",
    Role.DIVISION: rf"({words.DIVISION}|{words.AGE_GROUP})( name)?",
    Role.TEAM: rf"({words.TEAM})( name| id| number)?|name",
}
_RULE_SHEET = {str(role): role for role in (Role.RULE, Role.DIVISION, Role.COLUMN, Role.CATEGORY)}
_NOT_ABOUT_TEAMS = (
    "position|size|shirt|jersey|colou?r|day|night|time|number|name|language|contact|location"
    "|field|site|pronouns?"
    "|meal|food|snack|hand|foot|up|volunteer|practice|email|phone|school|method|role"
)
_NOT_A_MARK = "grade level|age|years?|school|parents?|volunteer|experience|seconds|secs?|mph"
_FILLER = "what|is|your|the|of|s|please|enter|full|legal|and|du|de|l|del|des|here"


def tidy(header: str) -> str:
    """The header on one line, without the question number that registration sites add."""
    return re.sub(r"\s*:\s*[(（]\d{3,}[)）]$", "", one_line(header))


def header_words(header: str) -> str:
    """Folded, with `PlayerID` and `choice1` split into words, and `1=best` as `1 is best`."""
    spelled = re.sub(r"(?<=\w) ?= ?(?=\w)", " is ", header[:300])
    return plain_words(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[a-zA-Z]{3})(?=\d)", " ", spelled))


def is_last_choice(folded: str) -> bool:
    """Whether a column of choices holds the team that is least wanted."""
    last = f"(last|least( \\w+)?) (team )?({words.CHOICE})|least (wanted|liked)|least$"
    return mentions(folded, last) and not mentions(folded, "rank\\w*|order|most|first|top|is|teams")


def ordinal(folded: str) -> int | None:
    """The place that `choice 2`, `2nd choice` or `second` names."""
    for word in folded.split():
        if found := re.fullmatch(r"(\d{1,4})(st|nd|rd|th|er|e)?", word):
            return int(found[1])
        if word in words.ORDINALS:
            return words.ORDINALS[word]
    return None


def guess_player_column(header: str) -> Guess:
    folded = header_words(header)
    if re.fullmatch(r"choice \d+", folded):
        return Guess(Role.CHOICE, EXACT)
    if folded in _TEMPLATE:
        return Guess(_TEMPLATE[folded], EXACT)
    if "\\" in header and (corner := guess_player_column(header.partition("\\")[0])).role in IDENTITY:
        return corner
    if guess := _per_team(header):
        return guess
    # "Put the teams in order" is no purchase order.
    if mentions(
        folded.replace("in order", "").replace("order of", "").replace("order the", ""), words.PRIVATE
    ):
        return PRIVATE
    return _request(folded) or _identity(folded) or _grouping(folded) or _rating(folded) or UNKNOWN


def _per_team(header: str) -> Guess | None:
    """`Rating: Hawks`, and a form's grid question such as `Rank the teams [Hawks]`."""
    if found := re.fullmatch(r"(?i)(rating|rank) ?[:：] ?(.+)", header):
        return Guess(Role.TEAM_RATING if found[1].lower() == "rating" else Role.TEAM_RANK, EXACT, found[2])
    if not (found := re.fullmatch(r"([^\[]*)\[(.+)\]", unicodedata.normalize("NFKC", header))):
        return None
    stem, team = header_words(found[1]), found[2].strip()
    inner = header_words(team)
    if mentions(stem, _NOT_ABOUT_TEAMS + "|positions|days|nights|times") and not mentions(stem, words.TEAM):
        return None
    if is_last_choice(inner):
        return Guess(Role.CHOICE, CLEAR)
    if ordinal(inner) and (
        (mentions(inner, words.CHOICE + "|rank") and not inner.endswith("s"))
        or re.fullmatch(r"\d+\D\D|first|second|third", inner)
    ):
        return Guess(Role.FRIEND if mentions(stem, words.FRIEND) else Role.CHOICE, CLEAR)
    if mentions(inner, words.SKILL) and not mentions(stem, "(the|each|these|your) teams?|^teams?"):
        return Guess(Role.RATING, CLEAR)
    if mentions(stem, f"rank\\w*|order|{words.CHOICE}") and not mentions(stem, words.HIGH_IS_BEST):
        return Guess(Role.TEAM_RANK, CLEAR, team)
    if mentions(stem, f"interest\\w*|like|happy|keen|rank\\w*|(rate|score) (the|each|these) ({words.TEAM})"):
        return Guess(Role.TEAM_RANK if mentions(stem, words.LOW_IS_BEST) else Role.TEAM_SCORE, CLEAR, team)
    if mentions(stem, words.RATING):
        return Guess(
            Role.REVERSED_TEAM_RATING if mentions(stem, words.LOW_IS_BEST) else Role.TEAM_RATING, CLEAR, team
        )
    return None


def _request(folded: str) -> Guess | None:
    if mentions(folded, f"{words.EMAIL}|phone|how did|hear|refer\\w*|reason|why"):
        return None
    if mentions(
        folded, "apart|separated?( from)?|(not|never|cannot|cant|dont) (\\w+ ){0,6}with|avoid players?"
    ):
        return Guess(Role.APART)
    if mentions(
        folded, "not on|(cannot|cant) (be|play) (on|for)|(banned|excluded) (from|teams?)|avoid teams?"
    ):
        return Guess(Role.BAN)
    if re.fullmatch(
        r"lock(ed)?( to)?( team)?|(fixed|frozen|pre ?assigned|required) (team|to)|must be on( team)?", folded
    ):
        return Guess(Role.LOCK)
    if mentions(folded, "together|must (be|play) with") or re.fullmatch(
        r"(sibling|twin)s?( names?| id| of)?", folded
    ):
        return Guess(Role.TOGETHER)
    if mentions(folded, f"{words.FRIEND}|player requests?|requested players?|same team as"):
        return Guess(Role.FRIEND_LAST_NAME if mentions(folded, words.LAST_NAME) else Role.FRIEND)
    wanted = mentions(folded, f"request\\w*|{words.CHOICE}")
    if wanted and mentions(folded, "coach") and not mentions(folded, words.TEAM):
        return Guess(Role.COACH_REQUEST)
    if mentions(folded, words.TEAM) and (wanted or mentions(folded, "rank\\w*|order|like to (join|play|be)")):
        return None if mentions(folded, "colou?r|size|volunteer|role") else Guess(Role.CHOICE, CLEAR)
    rest = re.sub(
        rf"\b({words.CHOICE}|{_FILLER}|{words.PLAYER}|in|order|ranked|optional|no|\d+\w*)\b", "", folded
    )
    if mentions(folded, words.CHOICE) and set(rest.split()) <= {*words.ORDINALS, "last", "least"}:
        return Guess(Role.CHOICE, CLEAR)
    return None


def _identity(folded: str) -> Guess | None:
    whose = mentions(folded, words.PLAYER)
    if mentions(folded, f"{words.OTHER_PERSON}|{words.TEAM}|{words.DIVISION}|evaluator|rater"):
        return None
    rest = one_line(re.sub(rf"\b({words.PLAYER}|{_FILLER})\b", "", folded))
    strength = CLEAR if whose else PLAIN
    if re.fullmatch(rf"(({words.NAME}) )?(first|last)( name)? (last|first)( ({words.NAME}))?", rest):
        return Guess(Role.NAME, strength)
    if re.fullmatch(f"{words.FIRST_NAME}|first|name first", rest):
        return Guess(Role.FIRST_NAME, strength)
    if re.fullmatch(f"{words.LAST_NAME}|last|name last|nom famille", rest):
        return Guess(Role.LAST_NAME, strength)
    if re.fullmatch("who (are you|is being) (registering|registered|signing up)", folded):
        return Guess(Role.NAME, CLEAR)
    if folded == "roster":
        return Guess(Role.NAME, HINT)
    if re.fullmatch(words.NAME, rest) or (whose and not rest):
        return Guess(Role.NAME, strength)
    if rest in ("id", "id number") or (whose and re.fullmatch(words.ID, rest)):
        return Guess(Role.ID, strength if rest.startswith("id") else HINT)
    if re.fullmatch(
        rf"(registration|reg|membership|tryout|source|external|sports ?engine|team ?snap) ({words.ID})", rest
    ):
        return Guess(Role.ID, HINT)
    if whose and mentions(folded, words.NAME):
        first, last = (
            mentions(folded, f"first|{words.FIRST_NAME}"),
            mentions(folded, f"last|{words.LAST_NAME}"),
        )
        return Guess(Role.NAME if first == last else Role.FIRST_NAME if first else Role.LAST_NAME, HINT)
    return None


def _grouping(folded: str) -> Guess | None:
    rest = one_line(
        re.sub(rf"\b({words.PLAYER}|{_FILLER}|name|which|select|in|are|you|will|be)\b", "", folded)
    )
    if re.fullmatch(f"(age )?({words.DIVISION})", rest):
        return Guess(Role.DIVISION, CLEAR)
    if re.fullmatch(words.AGE_GROUP, rest):
        return Guess(Role.DIVISION, HINT)
    if re.fullmatch(f"(current |assigned |new )?({words.TEAM})( assignment| assigned)?", rest):
        return Guess(Role.TEAM)
    if re.fullmatch(
        r"(registration |roster |enrol+ment |entry )?status|(on )?wait ?list(ed)?( status)?|withdrawn"
        r"|cancell?ed|active"
        r"|(attending|playing|participating)( this (season|year))?|(team )?role",
        rest,
    ):
        return Guess(Role.STATUS)
    if re.fullmatch(r"evaluator|rater|assessor|scout|judge|(rated|evaluated|scored) by", rest):
        return Guess(Role.RATER)
    return None


def _rating(folded: str) -> Guess | None:
    if mentions(folded, f"{words.COMMENT}|{words.ID}|{_NOT_A_MARK}"):
        return None
    role = Role.REVERSED_RATING if mentions(folded, words.LOW_IS_BEST) else Role.RATING
    if mentions(folded, f"{words.RATING}|{words.SKILL}") or re.fullmatch(
        f"{words.OVERALL}|(letter )?grade", folded
    ):
        vague = mentions(folded, "^(grade|level|total|points|value)$|self|previous|prior|last (year|season)")
        return Guess(role, HINT if vague else PLAIN)
    if re.fullmatch(r"(overall |player |draft )?(rank|ranking|tier|round|seed)( 1 .*)?", folded):
        return Guess(Role.RATING if mentions(folded, words.HIGH_IS_BEST) else Role.REVERSED_RATING, HINT)
    return None


def guess_team_column(header: str) -> Guess:
    folded = header_words(header)
    for role, pattern in _TEAM_SHEET.items():
        if re.fullmatch(pattern, folded):
            return Guess(role, HINT if folded == "name" or mentions(folded, "id|number") else PLAIN)
    return Guess(Role.IGNORE, 0)


def guess_rule_column(header: str) -> Guess:
    return Guess(_RULE_SHEET.get(plain_words(header), Role.IGNORE))


def header_score(cells: Sequence[str]) -> int:
    """How much a row reads like a header: 0 unless it names a column of players, teams or rules."""
    texts = [
        tidy(cell) for cell in dict.fromkeys(cells) if cell[:1] and not cell[0].isdigit() and len(cell) < 300
    ]
    players = {guess.role for guess in map(guess_player_column, texts) if guess.strength}
    teams = {guess.role for guess in map(guess_team_column, texts) if guess.strength}
    rules = {guess_rule_column(text).role for text in texts} - {Role.IGNORE}
    return max(
        len(players) + 1 if players.intersection(IDENTITY) else 0,
        len(teams) if Role.TEAM in teams else 0,
        len(rules) if Role.RULE in rules else 0,
    )
