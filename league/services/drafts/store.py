"""Opening and saving drafts, and how the league has changed since one was made."""

import hashlib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import transaction

from league.english import listing
from league.models import Division, Draft, League, Placement, User
from league.records import DivisionRecord
from league.records.changes import changes_between
from league.records.days import days_in
from league.records.fields import NAME_LENGTH
from league.records.problem import Problem, build_problem
from league.records.stored import dump_division, load_division
from league.records.types import TEAM_LABELS
from league.report import Review, verdicts_from_json
from league.services.league.store import division_record
from league.solving.plan import Plan

PLACEMENT = ("participant", "team_key", "pinned")


@dataclass(frozen=True)
class OpenDraft:
    """A draft ready for the checkers. `teams` and `pinned` are by the problem's indices."""

    draft: Draft
    problem: Problem
    teams: list[int]
    pinned: frozenset[int]

    @cached_property
    def placed(self) -> dict[int, int]:
        """The team key of each participant key."""
        division = self.problem.division
        return {
            player.key: division.teams[team].key
            for player, team in zip(division.participants, self.teams, strict=True)
        }

    @cached_property
    def fingerprint(self) -> str:
        """Names this roster, so that slow badges are never shown for another."""
        return hashlib.sha256(repr(self.placed).encode()).hexdigest()

    @property
    def slow_verdicts(self) -> dict[str, Any]:
        """The stored slow verdicts as JSON, if they are this roster's."""
        return self.draft.slow_verdicts if self.draft.slow_fingerprint == self.fingerprint else {}

    @cached_property
    def review(self) -> Review:
        options = self.draft.options
        # Holding players in place voids a method's promises.
        method = "" if options.get("kept") else self.draft.method
        slow = verdicts_from_json(self.slow_verdicts)
        allowed = Plan(tolerance=options.get("tolerance", "")).envy_allowed
        return Review(
            self.problem, self.teams, method, slow, options.get("proved"), "fell_back" in options, allowed
        )


@dataclass(frozen=True)
class Drift:
    """How the league now differs from a draft's inputs, as part of a sentence. It is false if it does not.

    Players who come and go are dealt with on the spot. Any other change to the instance calls for new teams.
    """

    text: str
    calls_for_new_teams: bool
    has_new_team: bool = False

    def __bool__(self) -> bool:
        return bool(self.text)

    def __str__(self) -> str:
        return self.text


def open_draft(draft: Draft) -> OpenDraft:
    rows = list(draft.placements.values_list(*PLACEMENT))
    record = _with_current_names(load_division(draft.inputs), draft.division)
    return _seated(draft, build_problem(record, (team for _, team, _ in rows)), rows)


def reopen(opened: OpenDraft, draft: Draft) -> OpenDraft:
    """The same draft as it now is in `draft`. Its problem is not built again if only placements changed."""
    if draft.inputs != opened.draft.inputs or opened.problem.division.may_be_empty:
        return open_draft(draft)
    return _seated(draft, opened.problem, list(draft.placements.values_list(*PLACEMENT)))


def _seated(draft: Draft, problem: Problem, rows: list[tuple[int, int, bool]]) -> OpenDraft:
    teams = problem.roster({who: team for who, team, _ in rows})
    pinned = frozenset(problem.participant_index[who] for who, _, is_pinned in rows if is_pinned)
    return OpenDraft(draft, problem, teams, pinned)


def _with_current_names(record: DivisionRecord, division: Division) -> DivisionRecord:
    """A corrected name, time or place needs no new draft.

    A team that was deleted keeps the name that it had.
    """
    record.name = division.name
    teams = {team.key: team for team in record.teams}
    for row in division.teams.values("pk", "practice", *TEAM_LABELS):
        if team := teams.get(row.pop("pk")):
            if days_in(row["practice"]) != days_in(team.practice):
                row["practice"] = team.practice
            vars(team).update(row)
    participants = {player.key: player for player in record.participants}
    rows = division.participants.values_list("pk", "name", "first_name", "last_name", "source_id")
    for key, *names in rows:
        if player := participants.get(key):
            player.name, player.first_name, player.last_name, player.source_id = names
    return record


def working_drafts(league: League) -> list[OpenDraft]:
    """The working draft of each division that has one."""
    divisions = league.divisions.select_related("working_draft")
    return [open_draft(division.working_draft) for division in divisions if division.working_draft]


def changes_since(opened: OpenDraft) -> Drift:
    return drift(opened.problem.division, division_record(opened.draft.division))


def drift(before: DivisionRecord, after: DivisionRecord) -> Drift:
    changes = changes_between(before, after)
    parts = [
        f"{listing([player.name for player in players], 3)} {what}"
        for players, what in ((changes.added, "joined"), (changes.gone, "left"))
        if players
    ]
    if changes.others:
        parts.append(f"there are changes to {listing(changes.others)}")
    is_added = {team.key for team in after.teams} - {team.key for team in before.teams}
    return Drift("; ".join(parts), changes.alters_instance, bool(is_added))


def out_of_date(drafts: Iterable[OpenDraft]) -> list[tuple[Draft, str]]:
    """The drafts that were made before the league last changed, each with what changed."""
    return [(opened.draft, str(changes)) for opened in drafts if (changes := changes_since(opened))]


@transaction.atomic
def save_draft(
    division: Division,
    record: DivisionRecord,
    placed: Mapping[int, int],
    *,
    author: User | None,
    label: str = "",
    pinned: Collection[int] = (),
    working: bool = True,
    **made_by: Any,
) -> Draft:
    """Store a roster: the team key of each participant key in `record`, whose keys are primary keys.

    `made_by` is the draft's method, seed, options and notes. A division's first draft is always put in use.
    """
    name = f"Draft {_next_number(division)}" + (f" · {label}" if label else "")
    draft = division.drafts.create(
        name=name[:NAME_LENGTH], inputs=dump_division(record), author=author, **made_by
    )
    Placement.objects.bulk_create(
        Placement(
            draft=draft, participant_id=player.key, team_key=placed[player.key], pinned=player.key in pinned
        )
        for player in record.participants
    )
    chosen = Division.objects.filter(pk=division.pk)
    if not working:
        chosen = chosen.filter(working_draft=None)
    if chosen.update(working_draft=draft):
        division.working_draft = draft
    return draft


def _next_number(division: Division) -> int:
    """Past the count of drafts, and past any number that is the second word of a name, as in "Draft 3"."""
    names = Draft.with_binned.filter(division=division).values_list("name", flat=True)
    taken = [int(word) for name in names for word in name.split()[1:2] if word.isdecimal()]
    return max([len(names), *taken]) + 1


def use_draft(draft: Draft) -> None:
    """Make it the one that is downloaded and published."""
    Division.objects.filter(pk=draft.division_id).update(working_draft=draft)
