"""Changing a draft by hand, with undo and redo. The history only ever grows: an undo is a line in it too."""

from collections.abc import Iterable, Mapping, Sequence

from django.db import transaction
from django.db.models import F

from allocation.verdicts import Move
from league.models import Draft, Edit, Placement, User
from league.records.problem import Problem
from league.services.drafts.store import OpenDraft

OPENINGS = {Edit.Action.UNDO.value: "Undo: ", Edit.Action.REDO.value: "Redo: "}


class OutOfDate(Exception):
    """The draft has changed since the page that asked for this edit was drawn."""


def stacks(history: Iterable[Edit]) -> tuple[list[Edit], list[Edit]]:
    """The edits in force and the edits that can be redone, each with the next to take last."""
    done: list[Edit] = []
    undone: list[Edit] = []
    for edit in history:
        if edit.action == Edit.Action.EDIT:
            done.append(edit)
            undone.clear()
        elif edit.action == Edit.Action.UNDO and done:
            undone.append(done.pop())
        elif edit.action == Edit.Action.REDO and undone:
            done.append(undone.pop())
    return done, undone


def is_edited(history: Iterable[Edit]) -> bool:
    """Whether anyone is now on another team than the draft was made with."""
    first: dict[int, int] = {}
    last: dict[int, int] = {}
    for who, source, target in (move for edit in history for move in edit.moves):
        first.setdefault(who, source)
        last[who] = target
    return first != last


def edit_draft(
    opened: OpenDraft,
    version: int,
    author: User,
    moves: Sequence[Move] = (),
    pins: Mapping[int, bool] | None = None,
) -> Edit | None:
    """Make the moves and set the pins, given by index. Returns None if that changes nothing."""
    participants, teams = opened.problem.division.participants, opened.problem.division.teams
    edit = Edit(
        author=author,
        moves=[
            [participants[move.participant].key, teams[move.source].key, teams[move.target].key]
            for move in moves
            if move.source != move.target
        ],
        pins=[
            [participants[who].key, pin] for who, pin in (pins or {}).items() if pin != (who in opened.pinned)
        ],
    )
    return _apply(opened.draft, version, edit) if edit.moves or edit.pins else None


def undo(draft: Draft, version: int, author: User) -> Edit | None:
    done, _ = stacks(draft.edits.all())
    if not done:
        return None
    moves = [[who, target, source] for who, source, target in done[-1].moves]
    pins = [[who, not pin] for who, pin in done[-1].pins]
    return _apply(draft, version, Edit(action=Edit.Action.UNDO, author=author, moves=moves, pins=pins))


def redo(draft: Draft, version: int, author: User) -> Edit | None:
    _, undone = stacks(draft.edits.all())
    if not undone:
        return None
    edit = Edit(action=Edit.Action.REDO, author=author, moves=undone[-1].moves, pins=undone[-1].pins)
    return _apply(draft, version, edit)


@transaction.atomic
def _apply(draft: Draft, version: int, edit: Edit) -> Edit:
    unchanged = Draft.objects.filter(pk=draft.pk, version=version)
    if draft.version != version or not unchanged.update(version=F("version") + 1):
        raise OutOfDate
    targets = {who: target for who, _, target in edit.moves}
    pins = dict(edit.pins)
    rows = list(draft.placements.filter(participant__in=[*targets, *pins]))
    for row in rows:
        row.team_key = targets.get(row.participant_id, row.team_key)
        row.pinned = pins.get(row.participant_id, row.pinned)
    Placement.objects.bulk_update(rows, ["team_key", "pinned"])
    edit.draft = draft
    edit.save()
    draft.version += 1
    return edit


def edit_text(problem: Problem, edit: Edit) -> str:
    """A line of the history, as a sentence."""

    def name(key: int) -> str:
        return problem.names[problem.participant_index[key]]

    def team(key: int) -> str:
        return problem.team_names[problem.team_index[key]]

    parts = [f"{name(who)} moved from {team(source)} to {team(target)}" for who, source, target in edit.moves]
    parts += [f"{name(who)} {'pinned' if pin else 'unpinned'}" for who, pin in edit.pins]
    text = "; ".join(parts) or "A change to a player who has since been deleted"
    return f"{OPENINGS.get(edit.action, '')}{text}."
