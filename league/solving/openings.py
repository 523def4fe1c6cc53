"""Settling which teams stay empty, before the others are filled."""

from allocation.openings import teams_to_open
from league.records.problem import Problem, build_problem

# This much of the search's time is spent besides it, and at least these seconds.
SHARE, LEAST_SECONDS = 0.4, 2


def with_open_teams(problem: Problem, seconds: float) -> Problem:
    """The problem in which teams that stay empty have no places, and the others their min sizes."""
    division = problem.division
    if not division.may_be_empty:
        return problem
    least = [team.min_size or 0 for team in division.teams]
    opened = teams_to_open(problem.instance, least, max(LEAST_SECONDS, SHARE * seconds))
    return build_problem(division, (division.teams[team].key for team in opened))
