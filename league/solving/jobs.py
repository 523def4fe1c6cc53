"""The work of a run: making a roster from a plan, and the slow checks."""

import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from allocation import METHODS, AllocationError, NoAllocation, Undecided, allocate, audit
from allocation.properties import SLOW, applicable
from allocation.result import Result, ignore_progress
from league.english import count, sentences
from league.records import DivisionRecord, RuleRecord
from league.records.problem import Problem, build_problem
from league.records.rule_kinds import RULES
from league.report import conflict, result_notes, verdicts_to_json
from league.report.goals import LEANINGS
from league.report.notes import FELL_BACK, newcomers_note
from league.solving.leaning import leaning
from league.solving.openings import with_open_teams
from league.solving.pins import fill_new_teams, place_newcomers, with_locks, within_limits
from league.solving.plan import Plan

Progress = Callable[[float], None]


@dataclass(frozen=True)
class Made:
    """A roster, as the team key of each participant key, and what a draft records `about` its making."""

    placed: dict[int, int]
    about: dict[str, Any]


@dataclass(frozen=True)
class Refused:
    """Why no roster was made, and the stored rules that cannot all be kept, if they are the cause."""

    reason: str
    conflict: list[RuleRecord] = field(default_factory=list)


def without_rules(division: DivisionRecord) -> DivisionRecord:
    """The division without its hard rules. Aims and friend requests stay."""
    return replace(
        division,
        teams=[replace(team, min_size=None) for team in division.teams],
        rules=[rule for rule in division.rules if not RULES[rule.kind].hard],
        meanings={},
    )


def make(
    division: DivisionRecord,
    plan: Plan,
    kept: Mapping[int, int],
    seconds: float,
    progress: Progress = ignore_progress,
) -> Made | Refused:
    """Make a roster, or say why there is none. `kept` has the team key of each player who must stay put."""
    given = without_rules(division) if plan.without_rules else division
    if plan.draw:
        given = replace(given, teams=random.Random(plan.seed).sample(given.teams, len(given.teams)))

    def solve(problem: Problem) -> Result:
        instance, tolerance = leaning(problem.instance, plan)
        return allocate(
            instance,
            plan.method,
            seconds=seconds,
            seed=plan.seed,
            tolerance=tolerance,
            progress=progress,
        )

    try:
        problem = with_open_teams(build_problem(with_locks(given, kept)), seconds)
        try:
            if plan.keep == "most":
                result = _with_few_moves(build_problem(given), problem, kept, plan, solve)
            elif plan.keep in ("everyone", "picks"):
                result = place_newcomers(problem, kept, solve)
            else:
                result = solve(problem)
        except NoAllocation as error:
            if not error.conflict:
                raise
            told = conflict(problem, error.conflict)
            sizes = [note.text for note in told.rules if not note.record]
            return Refused(
                sentences(told.text, *sizes),
                list(dict.fromkeys(note.record for note in told.rules if note.record)),
            )
    except Undecided as error:
        return Refused(f"Undecided. {error} A longer search may settle it.")
    except AllocationError as error:
        return Refused(str(error))
    placed = {
        player.key: given.teams[team].key
        for player, team in zip(given.participants, result.teams, strict=True)
    }
    return Made(placed, _about(problem, plan, kept, result))


def _with_few_moves(
    free: Problem, locked: Problem, kept: Mapping[int, int], plan: Plan, solve: Callable[[Problem], Result]
) -> Result:
    """`locked` is the `free` problem with everyone who is kept locked in place."""
    start = fill_new_teams(free, kept, plan.pinned, solve) or place_newcomers(locked, kept, solve)
    in_use = build_problem(free.division, (free.division.teams[team].key for team in start.teams))
    if (teams := within_limits(in_use, start.teams, plan)) is None:
        raise AllocationError("No way was found to keep the rules with a few moves. Make the teams again.")
    return Result(teams)


def _about(problem: Problem, plan: Plan, kept: Mapping[int, int], result: Result) -> dict[str, Any]:
    options = {
        "thorough": plan.thorough,
        "tolerance": plan.tolerance,
        "proved": result.proved,
        "kept": bool(kept),
    }
    if result.search and result.search.fell_back and not plan.is_update:
        options["fell_back"] = True
    about = {"method": plan.method, "seed": plan.seed, "options": options}
    if plan.is_update:
        options["updated"] = True
        return about | {"label": "Updated", "notes": [newcomers_note(problem, kept, result.teams)]}
    if plan.keep == "picks":
        options["picked"] = True
        return about | {"label": "Draft night", "notes": _night_notes(problem, plan, kept, result)}
    if plan.lean:
        options["lean"] = plan.lean
    notes = [LEANINGS[plan.lean].note] if plan.lean else result_notes(problem, result)
    if kept:
        notes.append(f"{count(len(kept), 'pinned player was', 'pinned players were')} held in place.")
    if plan.draw:
        options["order"] = problem.team_names
        notes.append(
            f"The picking order was drawn at random from seed {plan.seed}: {', '.join(problem.team_names)}."
        )
    if plan.without_rules:
        notes.append("The league's rules were set aside to make this draft. The badges still check them.")
    return about | {
        "label": LEANINGS[plan.lean].title if plan.lean else METHODS[plan.method].title,
        "notes": notes,
    }


def _night_notes(problem: Problem, plan: Plan, kept: Mapping[int, int], result: Result) -> list[str]:
    rest = len(result.teams) - len(kept)
    placed = count(len(kept), "player was", "players were")
    picked = f"{placed} placed on draft night, with the teams' order from draw number {plan.seed}."
    filled = f"Evenside placed the other {rest:,}, as fairly as the picks allow." if rest else ""
    return [
        sentences(picked, filled, "The picks are pinned."),
        *[FELL_BACK] * bool(result.search and result.search.fell_back),
    ]


def check(division: DivisionRecord, teams: list[int], seconds: float, progress: Progress) -> dict[str, Any]:
    """The verdicts that may need a solver, as JSON."""
    instance = build_problem(division, (division.teams[team].key for team in teams)).instance
    keys = [key for key in applicable(instance) if key in SLOW]
    return verdicts_to_json(audit(instance, teams, seconds=seconds, only=keys))
