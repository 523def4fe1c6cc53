"""A draft's edits in words.

The names come from the draft, so an erased player's name is gone from here too.
"""

from league.models import Edit
from league.records.problem import Problem

OPENINGS = {Edit.Action.UNDO.value: "Undo: ", Edit.Action.REDO.value: "Redo: "}


def edit_text(problem: Problem, edit: Edit) -> str:
    def name(key: int) -> str:
        return problem.names[problem.participant_index[key]]

    def team(key: int) -> str:
        return problem.team_names[problem.team_index[key]]

    parts = [f"{name(who)} moved from {team(source)} to {team(target)}" for who, source, target in edit.moves]
    parts += [f"{name(who)} {'pinned' if pin else 'unpinned'}" for who, pin in edit.pins]
    return (
        OPENINGS.get(edit.action, "")
        + ("; ".join(parts) or "A change to a player who has since been deleted")
        + "."
    )
