"""Accepting all the clear proposals must not plainly leave a child with no team."""

from copy import copy
from dataclasses import replace

from league.proposals.proposal import AddsDays, AddsRule, Effect, Proposal
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.days import days_in
from league.records.implied import implied_by

CLASH = "It cannot be kept beside the other rules and answers."


class Seating:
    """The teams that each player may still be on, and whom she must be with or apart from. All is by key."""

    def __init__(self, division: DivisionRecord) -> None:
        self._days = {team.key: days_in(team.practice) for team in division.teams}
        self._allowed = {player.key: frozenset(self._days) for player in division.participants}
        self._group = {key: frozenset([key]) for key in self._allowed}
        self._apart: tuple[tuple[int, int], ...] = ()
        self._banned = dict.fromkeys(self._allowed, frozenset[int]())
        for rule in implied_by(division).rules:
            self._narrow(rule.participant or 0, {rule.team or 0}, to_these=rule.kind == RuleKind.LOCK)
        for rule in division.rules:
            self._add_rule(rule)

    def checked(self, proposal: Proposal) -> Proposal:
        """Take a clear proposal in, or give it back as unsure if it adds to what cannot be kept."""
        if not proposal.is_clear:
            return proposal
        trial = copy(self)
        trial._allowed, trial._group, trial._banned = (
            dict(self._allowed),
            dict(self._group),
            dict(self._banned),
        )
        touched = {key for effect in proposal.options[0].effects for key in trial._add(effect)}
        if any(trial._is_stuck(key) and not self._is_stuck(key) for key in touched):
            return replace(proposal, is_clear=False, evidence=f"{proposal.evidence} {CLASH}".strip())
        vars(self).update(vars(trial))
        return proposal

    def _narrow(self, key: int, teams: set[int], *, to_these: bool) -> None:
        self._allowed[key] = self._allowed[key] & teams if to_these else self._allowed[key] - teams

    def _add(self, effect: Effect) -> list[int]:
        """Returns the players concerned."""
        if isinstance(effect, AddsRule):
            return self._add_rule(effect.rule)
        if isinstance(effect, AddsDays) and effect.cannot:
            out = {team for team, days in self._days.items() if days & effect.days}
            self._narrow(effect.player, out, to_these=False)
            return [effect.player]
        return []

    def _add_rule(self, rule: RuleRecord) -> list[int]:
        if (who := rule.participant) is None:
            return []
        if rule.team is not None and rule.kind == RuleKind.LOCK:
            # A lock outranks what nights and returns imply.
            self._allowed[who] = frozenset([rule.team]) - self._banned[who]
        elif rule.team is not None:
            self._banned[who] |= {rule.team}
            self._narrow(who, {rule.team}, to_these=False)
        elif rule.other is not None and rule.kind == RuleKind.APART:
            self._apart += ((who, rule.other),)
        elif rule.other is not None and rule.kind == RuleKind.TOGETHER:
            joined = self._group[who] | self._group[rule.other]
            self._group |= dict.fromkeys(joined, joined)
        return [key for key in (who, rule.other) if key is not None]

    def _teams(self, key: int) -> frozenset[int]:
        return frozenset.intersection(*(self._allowed[member] for member in self._group[key]))

    def _is_stuck(self, key: int) -> bool:
        group, teams = self._group[key], self._teams(key)
        rivals = [pair[pair[0] in group] for pair in self._apart if group.intersection(pair)]
        is_crowded = len(teams) == 1 and any(self._teams(rival) == teams for rival in rivals)
        return (bool(self._days) and not teams) or is_crowded or not group.isdisjoint(rivals)
