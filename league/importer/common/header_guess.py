"""What a header alone says about its column."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from league.importer.common import header_words
from league.importer.common.roles import IDENTITY, ColumnRole
from league.importer.common.text import mentions, one_line, plain_words
from league.records.rule_kinds import PLAYER_RULES

# How sure a guess is: the template's own header, a header that says whose it is, a bare one, a mere hint.
EXACT, CLEAR, PLAIN, HINT = 4, 3, 2, 1
# A form's questions are shorter than this. Longer text is prose, and slow to match.
_LONGEST_HEADER = 300


class Guess(NamedTuple):
    """A column's likely role, how sure that is, and the team that the column belongs to, if any."""

    role: ColumnRole
    strength: int = PLAIN
    team: str = ""


UNKNOWN = Guess(ColumnRole.KEEP, 0)
PRIVATE = Guess(ColumnRole.IGNORE, CLEAR)
_TEMPLATE = {
    "player": ColumnRole.NAME,
    "division": ColumnRole.DIVISION,
    "rating": ColumnRole.RATING,
    **{described.spelling.lower(): ColumnRole(described.role) for described in PLAYER_RULES.values()},
}
_TEAM_SHEET = {
    ColumnRole.MAX_SIZE: (
        r"(team |roster )?"
        r"(max\w*( \w+){0,3}|capacity|quota|size|limit|cap|places|spots|slots)"
    ),
    ColumnRole.MIN_SIZE: r"(team |roster )?min(imum)?( \w+){0,3}",
    ColumnRole.WEIGHT: r"(team )?weight",
    ColumnRole.COLOUR: r"((team|shirt|jersey|kit|uniform|primary) )*colou?rs?",
    ColumnRole.COACH_EMAIL: r"((head|assistant|asst|coach|coachs|coaches|\d) )*e ?mails?( address)?( \d)?",
    ColumnRole.ASSISTANT: r"(assistants?|asst|co)( coach| coaches)?( names?)?( \d)?",
    ColumnRole.PRACTICE: (
        r"(practi[cs]e|training)s?"
        r"( (days?|nights?|times?|schedule|slot|location|place|field|venue|and|s|\d))*"
        r"|days?|nights?|time|location|field|venue"
    ),
    ColumnRole.COACH: r"(head |team )?(coach|coaches|manager|captain|leader|trainer)( name| full name)?",
    ColumnRole.DIVISION: rf"({header_words.DIVISION}|{header_words.AGE_GROUP})( name)?",
    ColumnRole.TEAM: rf"({header_words.TEAM})( name| id| number)?|name",
}
_ADULT = r"((volunteer|coach|team personnel|personnel|staff|parent)s? )?"
_VOLUNTEER_SHEET = {
    ColumnRole.CHILDREN: rf"(associated |related |linked )?({header_words.PLAYER})(s| s)?( (names?|ids?))?",
    ColumnRole.COACH_PAIR: r"coach pair|pair|partner|co coach|.*(coach|coaches|coaching|pair|paired) with",
    ColumnRole.VOLUNTEER: _ADULT + "(role|position|type)",
    ColumnRole.COACH_EMAIL: _ADULT + f"({header_words.EMAIL})( address)?",
    ColumnRole.ID: _ADULT + "id",
    ColumnRole.FIRST_NAME: _ADULT + "first name",
    ColumnRole.LAST_NAME: _ADULT + "last name",
    ColumnRole.NAME: _ADULT + "(full )?name|volunteer",
    ColumnRole.DIVISION: _TEAM_SHEET[ColumnRole.DIVISION],
    ColumnRole.TEAM: r"team( name)?",
}
_RULE_SHEET = {
    str(role): role
    for role in (
        ColumnRole.RULE,
        ColumnRole.DIVISION,
        ColumnRole.COLUMN,
        ColumnRole.CATEGORY,
        ColumnRole.LIMIT,
    )
}
NOT_ABOUT_TEAMS = (
    "position|size|shirt|jersey|colou?r|day|night|time|number|name|language|contact|location"
    "|field|site|pronouns?"
    "|meal|food|snack|hand|foot|up|volunteer|practice|email|phone|school|method|role"
)
_NOT_A_MARK = "grade level|age|years?|school|parents?|volunteer|experience|seconds|secs?|mph"
_FILLER = "what|is|your|the|of|s|please|enter|full|legal|and|du|de|l|del|des|here"


def tidy(header: str) -> str:
    """The header on one line, without the question number that registration sites add."""
    return re.sub(r"\s*:\s*[(（]\d{3,}[)）]$", "", one_line(header))


def words_in_header(header: str) -> str:
    """Fold a header, with `PlayerID` and `choice1` split into words, and `1=best` as `1 is best`."""
    spelled = re.sub(r"(?<=\w) ?= ?(?=\w)", " is ", header[:_LONGEST_HEADER])
    return plain_words(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[a-zA-Z]{3})(?=\d)", " ", spelled))


def is_last_choice(folded: str) -> bool:
    """Whether a column of choices holds the team that is least wanted."""
    last = f"(last|least( \\w+)?) (team )?({header_words.CHOICE})|least (wanted|liked)|least$"
    return mentions(folded, last) and not mentions(folded, "rank\\w*|order|most|first|top|is|teams")


def ordinal(folded: str) -> int | None:
    """The place that `choice 2`, `2nd choice` or `second` names."""
    for word in folded.split():
        if found := re.fullmatch(r"(\d{1,4})(st|nd|rd|th|er|e)?", word):
            return int(found[1])
        if word in header_words.ORDINALS:
            return header_words.ORDINALS[word]
    return None


def guess_player_column(header: str) -> Guess:
    """Guess the role of a column in a sheet of players. The order of the tests decides between rivals."""
    folded = words_in_header(header)
    if re.fullmatch(r"choice \d+", folded):
        return Guess(ColumnRole.CHOICE, EXACT)
    if folded in _TEMPLATE:
        return Guess(_TEMPLATE[folded], EXACT)
    if "\\" in header and (corner := guess_player_column(header.partition("\\")[0])).role in IDENTITY:
        return corner
    if guess := _per_team(header):
        return guess
    # "Put the teams in order" and "Draft order" are no purchase, and "Hitting subtotal" is no price.
    rest = re.sub(
        r"in order|order (of|the)|(draft|pick\w*|batting|rank\w*|sort|seed\w*|tryout) order", "", folded
    )
    if mentions(folded, f"{header_words.SKILL}|{header_words.RATING}"):
        rest = re.sub("subtotal|balance", "", rest)
    if mentions(rest, header_words.PRIVATE):
        return PRIVATE
    return _request(folded) or _identity(folded) or _grouping(folded) or _rating(folded) or UNKNOWN


def _per_team(header: str) -> Guess | None:
    """Recognise `Rating: Hawks`, and a form's grid question such as `Rank the teams [Hawks]`."""
    if found := re.fullmatch(r"(?i)(rating|rank) ?[:：] ?(.+)", header):
        role = ColumnRole.TEAM_RATING if found[1].lower() == "rating" else ColumnRole.TEAM_RANK
        return Guess(role, EXACT, found[2])
    if not (found := re.fullmatch(r"([^\[]*)\[(.+)\]", unicodedata.normalize("NFKC", header))):
        return None
    stem, team = words_in_header(found[1]), found[2].strip()
    inner = words_in_header(team)
    if mentions(stem, NOT_ABOUT_TEAMS + "|positions|days|nights|times") and not mentions(
        stem, header_words.TEAM
    ):
        return None
    if is_last_choice(inner):
        return Guess(ColumnRole.CHOICE, CLEAR)
    if ordinal(inner) and (
        (mentions(inner, header_words.CHOICE + "|rank") and not inner.endswith("s"))
        or re.fullmatch(r"\d+\D\D|first|second|third", inner)
    ):
        return Guess(ColumnRole.FRIEND if mentions(stem, header_words.FRIEND) else ColumnRole.CHOICE, CLEAR)
    if mentions(inner, header_words.SKILL) and not mentions(stem, "(the|each|these|your) teams?|^teams?"):
        return Guess(ColumnRole.RATING, CLEAR)
    if mentions(stem, f"rank\\w*|order|{header_words.CHOICE}") and not mentions(
        stem, header_words.HIGH_IS_BEST
    ):
        return Guess(ColumnRole.TEAM_RANK, CLEAR, team)
    low_is_best = mentions(stem, header_words.LOW_IS_BEST)
    liking = f"interest\\w*|like|happy|keen|rank\\w*|(rate|score) (the|each|these) ({header_words.TEAM})"
    if mentions(stem, liking):
        return Guess(ColumnRole.TEAM_RANK if low_is_best else ColumnRole.TEAM_SCORE, CLEAR, team)
    if mentions(stem, header_words.RATING):
        return Guess(ColumnRole.REVERSED_TEAM_RATING if low_is_best else ColumnRole.TEAM_RATING, CLEAR, team)
    return None


def _request(folded: str) -> Guess | None:
    """Recognise a column of rules, friend requests, coach requests or team choices."""
    if mentions(folded, f"{header_words.EMAIL}|phone|how did|hear|refer\\w*|reason|why"):
        return None
    if mentions(
        folded, "apart|separated?( from)?|(not|never|cannot|cant|dont) (\\w+ ){0,6}with|avoid players?"
    ):
        return Guess(ColumnRole.APART)
    if mentions(
        folded, "not on|(cannot|cant) (be|play) (on|for)|(banned|excluded) (from|teams?)|avoid teams?"
    ):
        return Guess(ColumnRole.BAN)
    if re.fullmatch(
        r"lock(ed)?( to)?( team)?|(fixed|frozen|pre ?assigned|required) (team|to)|must be on( team)?", folded
    ):
        return Guess(ColumnRole.LOCK)
    if mentions(folded, "together|must (be|play) with") or re.fullmatch(
        r"(sibling|twin)s?( names?| id| of)?", folded
    ):
        return Guess(ColumnRole.TOGETHER)
    if mentions(folded, f"{header_words.FRIEND}|player requests?|requested players?|same team as"):
        return Guess(
            ColumnRole.FRIEND_LAST_NAME if mentions(folded, header_words.LAST_NAME) else ColumnRole.FRIEND
        )
    wanted = mentions(folded, f"request\\w*|{header_words.CHOICE}")
    if wanted and mentions(folded, "coach") and not mentions(folded, header_words.TEAM):
        return Guess(ColumnRole.COACH_REQUEST)
    if mentions(folded, header_words.TEAM) and (
        wanted or mentions(folded, "rank\\w*|order|like to (join|play|be)")
    ):
        return None if mentions(folded, "colou?r|size|volunteer|role") else Guess(ColumnRole.CHOICE, CLEAR)
    rest = re.sub(
        rf"\b({header_words.CHOICE}|{_FILLER}|{header_words.PLAYER}|in|order|ranked|optional|no|\d+\w*)\b",
        "",
        folded,
    )
    if mentions(folded, header_words.CHOICE) and set(rest.split()) <= {
        *header_words.ORDINALS,
        "last",
        "least",
    }:
        return Guess(ColumnRole.CHOICE, CLEAR)
    return None


def _identity(folded: str) -> Guess | None:
    """Recognise a column of the players' own names or IDs."""
    whose = mentions(folded, header_words.PLAYER)
    if mentions(
        folded, f"{header_words.OTHER_PERSON}|{header_words.TEAM}|{header_words.DIVISION}|evaluator|rater"
    ):
        return None
    rest = one_line(re.sub(rf"\b({header_words.PLAYER}|{_FILLER})\b", "", folded))
    strength = CLEAR if whose else PLAIN
    if re.fullmatch(
        rf"(({header_words.NAME}) )?(first|last)( name)? (last|first)( ({header_words.NAME}))?", rest
    ):
        return Guess(ColumnRole.NAME, strength)
    if re.fullmatch(f"{header_words.FIRST_NAME}|first|name first", rest):
        return Guess(ColumnRole.FIRST_NAME, strength)
    if re.fullmatch(f"{header_words.LAST_NAME}|last|name last|nom famille", rest):
        return Guess(ColumnRole.LAST_NAME, strength)
    if re.fullmatch("who (are you|is being) (registering|registered|signing up)", folded):
        return Guess(ColumnRole.NAME, CLEAR)
    if folded == "roster":
        return Guess(ColumnRole.NAME, HINT)
    if re.fullmatch(header_words.NAME, rest) or (whose and not rest):
        return Guess(ColumnRole.NAME, strength)
    if rest in ("id", "id number") or (whose and re.fullmatch(header_words.ID, rest)):
        return Guess(ColumnRole.ID, strength if rest.startswith("id") else HINT)
    if re.fullmatch(
        r"(registration|reg|membership|tryout|source|external|sports ?engine|team ?snap) "
        rf"({header_words.ID})",
        rest,
    ):
        return Guess(ColumnRole.ID, HINT)
    if whose and mentions(folded, header_words.NAME):
        first = mentions(folded, f"first|{header_words.FIRST_NAME}")
        last = mentions(folded, f"last|{header_words.LAST_NAME}")
        if first == last:
            return Guess(ColumnRole.NAME, HINT)
        return Guess(ColumnRole.FIRST_NAME if first else ColumnRole.LAST_NAME, HINT)
    return None


def _grouping(folded: str) -> Guess | None:
    """Recognise a column of divisions, current teams, statuses or raters."""
    rest = one_line(
        re.sub(rf"\b({header_words.PLAYER}|{_FILLER}|name|which|select|in|are|you|will|be)\b", "", folded)
    )
    if re.fullmatch(f"(age )?({header_words.DIVISION})", rest):
        return Guess(ColumnRole.DIVISION, CLEAR)
    if re.fullmatch(header_words.AGE_GROUP, rest):
        return Guess(ColumnRole.DIVISION, HINT)
    if re.fullmatch(f"(current |assigned |new )?({header_words.TEAM})( assignment| assigned)?", rest):
        return Guess(ColumnRole.TEAM)
    if re.fullmatch(
        r"(registration |roster |enrol+ment |entry )?status|(on )?wait ?list(ed)?( status)?|withdrawn"
        r"|cancell?ed|active"
        r"|(attending|playing|participating)( this (season|year))?|(team )?role",
        rest,
    ):
        return Guess(ColumnRole.STATUS)
    if re.fullmatch(r"evaluator|rater|assessor|scout|judge|(rated|evaluated|scored) by", rest):
        return Guess(ColumnRole.RATER)
    return None


def _rating(folded: str) -> Guess | None:
    if mentions(folded, f"{header_words.COMMENT}|{header_words.ID}|{_NOT_A_MARK}"):
        return None
    role = ColumnRole.REVERSED_RATING if mentions(folded, header_words.LOW_IS_BEST) else ColumnRole.RATING
    if mentions(folded, f"{header_words.RATING}|{header_words.SKILL}") or re.fullmatch(
        f"{header_words.OVERALL}|(letter )?grade", folded
    ):
        vague = mentions(folded, "^(grade|level|total|points|value)$|self|previous|prior|last (year|season)")
        return Guess(role, HINT if vague else PLAIN)
    if re.fullmatch(
        r"(overall |player |draft )?(rank|ranking|tier|round|seed)( 1 .*)?|(draft|pick) order", folded
    ):
        return Guess(
            ColumnRole.RATING if mentions(folded, header_words.HIGH_IS_BEST) else ColumnRole.REVERSED_RATING,
            HINT,
        )
    return None


def guess_team_column(header: str) -> Guess:
    folded = words_in_header(header)
    for role, pattern in _TEAM_SHEET.items():
        if re.fullmatch(pattern, folded):
            return Guess(role, HINT if folded == "name" or mentions(folded, "id|number") else PLAIN)
    return Guess(ColumnRole.IGNORE, 0)


def guess_volunteer_column(header: str) -> Guess:
    folded = words_in_header(header)
    found = (Guess(role) for role, pattern in _VOLUNTEER_SHEET.items() if re.fullmatch(pattern, folded))
    return next(found, Guess(ColumnRole.IGNORE, 0))


def guess_rule_column(header: str) -> Guess:
    return Guess(_RULE_SHEET.get(plain_words(header), ColumnRole.IGNORE))


def header_score(cells: Sequence[str]) -> int:
    """How much a row reads like a header: 0 unless it names a column of players, teams or rules."""
    texts = [
        tidy(cell)
        for cell in dict.fromkeys(cells)
        if cell[:1] and not cell[0].isdigit() and len(cell) < _LONGEST_HEADER
    ]
    players = {guess.role for guess in map(guess_player_column, texts) if guess.strength}
    teams = {guess.role for guess in map(guess_team_column, texts) if guess.strength}
    rules = {guess_rule_column(text).role for text in texts} - {ColumnRole.IGNORE}
    has_adults = any(mentions(words_in_header(text), header_words.VOLUNTEER) for text in texts)
    adults = (
        {guess.role for guess in map(guess_volunteer_column, texts) if guess.strength} if has_adults else ()
    )
    return max(
        len(players) + 1 if players.intersection(IDENTITY) else 0,
        len(teams) if ColumnRole.TEAM in teams else 0,
        len(rules) if ColumnRole.RULE in rules else 0,
        len(adults) if len(adults) > 1 else 0,
    )
