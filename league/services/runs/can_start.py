"""Whether each division is ready to have its teams made."""

from dataclasses import dataclass

from allocation import InvalidInstance
from league.models import Division, League
from league.records import DivisionRecord, RuleKind
from league.records.problem import Problem, build_problem, strength_of
from league.records.rule_kinds import RULES
from league.records.sizes import USUAL_TEAM_SIZE, last_to_register, order_of_line, teams_for
from league.records.stored import load_division
from league.services.drafts.store import Drift, drift
from league.services.league.rules import open_requests
from league.services.league.store import division_record
from league.solving.jobs import without_rules


@dataclass(frozen=True)
class DivisionStatus:
    """There is a `problem`, or else an `obstacle` that says what is missing."""

    division: Division
    record: DivisionRecord
    problem: Problem | None
    obstacle: str
    open_requests: int

    @property
    def needs_teams(self) -> bool:
        return bool(self.record.participants) and not self.record.teams

    @property
    def possible(self) -> bool:
        return self.needs_teams or self.problem is not None

    @property
    def suggested_teams(self) -> int:
        return max(2, teams_for(len(self.record.participants), USUAL_TEAM_SIZE))

    @property
    def wishes(self) -> int:
        return sum(rule.kind == RuleKind.WISH for rule in self.record.rules)

    @property
    def rules(self) -> int:
        implied = len(self.problem.rules) - len(self.problem.division.rules) if self.problem else 0
        sizes = sum(bool(team.min_size) for team in self.record.teams)
        return sum(RULES[rule.kind].hard for rule in self.record.rules) + implied + sizes

    @property
    def without_a_place(self) -> list[str]:
        return [player.name for player in last_to_register(self.record)]

    @property
    def order_of_line(self) -> str:
        return order_of_line(self.record)

    @property
    def evens_totals(self) -> bool:
        return strength_of(self.record) == "totals"

    @property
    def rated(self) -> int:
        return sum(player.value is not None or bool(player.values) for player in self.record.participants)


def outdated(found: list[DivisionStatus]) -> list[tuple[Division, Drift]]:
    """The divisions that have changed since their working draft was made, and how."""
    changed = [
        (status.division, drift(load_division(status.division.working_draft.inputs), status.record))
        for status in found
        if status.problem and status.division.working_draft
    ]
    return [(division, changes) for division, changes in changed if changes]


def standing(division: Division, *, set_rules_aside: bool = False) -> DivisionStatus:
    record = division_record(division)
    waiting = open_requests(division).count()
    try:
        problem = build_problem(without_rules(record) if set_rules_aside else record)
    except InvalidInstance as error:
        return DivisionStatus(division, record, None, str(error), waiting)
    return DivisionStatus(division, record, problem, "", waiting)


def standings(league: League, *, set_rules_aside: bool = False) -> list[DivisionStatus]:
    return [
        standing(division, set_rules_aside=set_rules_aside)
        for division in league.divisions.select_related("working_draft")
    ]
