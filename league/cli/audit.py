"""`evenside audit`: how fair a roster is, whatever made it."""

import argparse
from collections.abc import Mapping

from league.cli.rosters import inputs, outputs
from league.cli.rosters.console import Failure, exit_status, note
from league.english import count, listing
from league.records import DivisionRecord
from league.records.problem import distinct_names
from league.report import Review

# An error names this many of the players who are not on the roster, and counts the rest.
MOST_MISSING = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="the players, and any further files of ratings or choices")
    add("--roster", required=True, help="the teams to check: a file with Team and Player columns")
    add("--partial", action="store_true", help="leave out the players who are not on the roster")
    add(
        "--seconds",
        type=inputs.seconds,
        default=outputs.CHECK_SECONDS,
        metavar="S",
        help="time a division for the Pareto badges (default: %(default)s)",
    )
    inputs.add_input_arguments(parser)
    outputs.add_output_arguments(parser)


def run(args: argparse.Namespace) -> int:
    return exit_status("audit", lambda: _audit(args))


def _audit(args: argparse.Namespace) -> None:
    given = inputs.read(args, args.roster)
    contents = outputs.planned_contents(args, given.league)
    missing = [
        name
        for division in given.league.divisions
        for player, name in zip(division.participants, distinct_names(division), strict=True)
        if player.key not in given.placed
    ]
    divisions = [division.only(given.placed) for division in given.league.divisions]
    if not any(division.participants for division in divisions):
        raise Failure("None of the players is on the roster.")
    if missing:
        absent = f"{count(len(missing), 'player is', 'players are')} not on the roster"
        if not args.partial:
            remedy = "Add them to it, or leave them out with --partial."
            raise Failure(f"{absent}: {listing(missing, MOST_MISSING)}.", remedy)
        note([f"Left out, as {absent}: {listing(missing)}."])
    results = [
        _review(division, given.placed, args.seconds) for division in divisions if division.participants
    ]
    outputs.deliver(args, contents, results, None, given.waiting)


def _review(division: DivisionRecord, placed: Mapping[int, int], seconds: float) -> tuple[Review, list[str]]:
    problem = inputs.problem_of(division, placed.values())
    teams = problem.roster(placed)
    slow = outputs.slow_verdicts(problem, teams, seconds)
    undecided = any(verdict.holds is None for verdict in slow.values())
    notes = ["More --seconds may settle the undecided badges."] if undecided else []
    return Review(problem, teams, slow=slow), notes
