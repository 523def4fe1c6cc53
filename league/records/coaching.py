"""Who coaches a team, who a player's parents are, and what they have offered."""

import re
from collections import defaultdict
from dataclasses import replace

from league.records.fields import NAME_LENGTH
from league.records.meanings import Meaning
from league.records.text import fold
from league.records.types import DivisionRecord, ParticipantRecord, TeamRecord

HEAD, ASSISTANT = "head coach", "assistant"
_TITLE = re.compile(r"(?i)^(coach|mrs?|ms|dr)\.? +|\s*\(.*\)$")
_HALVES = re.compile(r"first|given|last|surname|family|name|\W")


def names_in(text: str) -> list[str]:
    """The people in `Dan Okafor; Lee Wu`, `Okafor, Dan` or `Dan and Sue Okafor`, first name first."""
    names: list[str] = []
    for part in re.split(r"[;/\n]", text):
        pieces = [_TITLE.sub("", piece.strip()) for piece in re.split(r",|&| and ", part) if piece.strip()]
        if len(pieces) == 2 and "," in part and " " not in pieces[0]:
            names.append(f"{pieces[1]} {pieces[0]}")
        elif pieces:
            surname = pieces[-1].partition(" ")[2]
            names += [piece if " " in piece else f"{piece} {surname}".strip() for piece in pieces]
    return [name for name in names if any(map(str.isalpha, name))]


def coaches_of(team: TeamRecord) -> list[str]:
    return names_in(team.coach) + names_in(team.assistants)


def with_coach(team: TeamRecord, name: str, *, is_head: bool) -> TeamRecord:
    """A second head coach becomes an assistant."""
    if name in (team.coach, *coaches_of(team)):
        return team
    if is_head and not team.coach:
        return replace(team, coach=name[:NAME_LENGTH])
    return replace(team, assistants="; ".join(filter(None, [team.assistants, name]))[:NAME_LENGTH])


def without_coach(team: TeamRecord, name: str) -> TeamRecord:
    others = [other for other in team.assistants.split("; ") if other != name]
    return replace(team, coach="" if team.coach == name else team.coach, assistants="; ".join(others))


def parents_of(division: DivisionRecord, player: ParticipantRecord) -> list[str]:
    """Those who volunteered come first. Columns of first and last names are paired by their other words."""
    halves: dict[str, dict[bool, str]] = defaultdict(dict)
    whole = list(division.answers(player, Meaning.VOLUNTEER_NAME).values())
    for header, cell in division.answers(player, Meaning.PARENT).items():
        if half := re.search("first|given|(last|surname|family)", fold(header)):
            halves[_HALVES.sub("", fold(header))][bool(half[1])] = cell
        else:
            whole.append(cell)
    whole += [" ".join(cell for _, cell in sorted(pair.items())) for pair in halves.values()]
    return list(dict.fromkeys(name for cell in whole for name in names_in(cell)))


def emails_in(*texts: str) -> set[str]:
    return {
        found.casefold()
        for text in texts
        if "@" in text
        for found in re.findall(r"[\w.+'-]+@[\w.-]+\w", text)
    }


def offer_in(answer: str) -> str:
    """`HEAD`, `ASSISTANT`, a blank for no offer to coach, or the answer itself where it is unclear."""
    folded = fold(answer)
    if re.match(r"\W*($|(n|no|not|none|nope|false|0|n/?a|cant|cannot|unable|sorry)\b)", folded):
        return ""
    if re.search(r"\b(maybe|possibly|if|not|no)\b", folded):
        return answer
    if re.search(r"head|^(yes\W*)?coach\W*$", folded):
        return HEAD
    if re.search(r"ass(is)?t|co-? ?coach", folded):
        return ASSISTANT
    return answer if re.search(r"coach|^(y|yes|x|true|1|si)\W*$", folded) else ""
