"""The board's one form field, `do`. Buttons, dragging and the keyboard all send these commands, by key:

move PLAYER TEAM    swap PLAYER PLAYER    place PLAYER:TEAM ...    pin PLAYER    unpin PLAYER    undo    redo
"""

from django.core.exceptions import ValidationError

from allocation.verdicts import Move
from league.models import Edit, User
from league.records.problem import group_of
from league.services.drafts import history
from league.services.drafts.store import OpenDraft


def run_command(opened: OpenDraft, version: int, author: User, command: str) -> Edit | None:
    """Raises `ValidationError` for what cannot be done, and `OutOfDate` if the page showed another
    version."""
    if version != opened.draft.version:
        raise history.OutOfDate
    verb, *words = command.split() or [""]
    if verb == "undo":
        return history.undo(opened.draft, version, author)
    if verb == "redo":
        return history.redo(opened.draft, version, author)
    problem = opened.problem
    try:
        if verb in ("pin", "unpin"):
            group = group_of(problem, problem.participant_index[int(words[0])])
            return history.edit_draft(opened, version, author, pins=dict.fromkeys(group, verb == "pin"))
        targets = _targets(opened, verb, words)
    except (LookupError, ValueError):
        raise ValidationError("That change does not fit this draft, so nothing was changed.") from None
    moves = [Move(who, opened.teams[who], team) for who, team in targets.items() if team != opened.teams[who]]
    if held := next((move for move in moves if move.participant in opened.pinned), None):
        raise ValidationError(
            f"{problem.names[held.participant]} is pinned, so nothing was moved. Unpin first."
        )
    return history.edit_draft(opened, version, author, moves)


def _targets(opened: OpenDraft, verb: str, words: list[str]) -> dict[int, int]:
    problem = opened.problem
    players, teams = problem.participant_index, problem.team_index
    if verb == "place":
        return {players[int(who)]: teams[int(team)] for who, team in (word.split(":") for word in words)}
    first, second = map(int, words)
    group = group_of(problem, players[first])
    if verb == "move":
        return dict.fromkeys(group, teams[second])
    if verb == "swap":
        others = dict.fromkeys(group_of(problem, players[second]), opened.teams[players[first]])
        return others | dict.fromkeys(group, opened.teams[players[second]])
    raise ValueError(verb)
