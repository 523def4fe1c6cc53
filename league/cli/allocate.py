"""`evenside allocate`: teams from a spreadsheet, with no database."""

import argparse
import math
from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation

from allocation import METHODS, AllocationError, Lock, NoAllocation, Result, Undecided, allocate
from allocation.exact import LIMIT, PLACES
from allocation.properties import SLOW
from league.cli.rosters import inputs, outputs
from league.cli.rosters.as_text import wrapped
from league.cli.rosters.console import Failure, exit_status, say, status_of
from league.records.implied import implied_by
from league.records.problem import Problem, build_problem
from league.report import Review, conflict, result_notes
from league.report.goals import DEFAULT_METHOD
from league.report.notes import newcomers_note
from league.solving.openings import with_open_teams
from league.solving.pins import place_newcomers, with_locks
from league.solving.plan import EF1_IS_ENOUGH, Plan

# Up to these many ratings the solvers settle the Pareto badges in moments, so they are asked by default.
SMALL_LEAGUE = 400
# CP-SAT takes its seed as a signed 32-bit number.
LARGEST_SEED = 2**31 - 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="the players, and any further files of ratings or choices")
    add(
        "--method",
        default=DEFAULT_METHOD,
        choices=METHODS,
        metavar="M",
        help="how to make the teams (default: %(default)s)",
    )
    add("--list-methods", action="store_true", help="list the methods; with files, say which of them apply")
    add("--keep", metavar="ROSTER", help="move nobody on this roster, and place the players it lacks")
    add(
        "--tolerance",
        type=_tolerance,
        metavar="T",
        help=f"the envy that {DEFAULT_METHOD} accepts: a number, or ef1",
    )
    add("--seconds", type=inputs.seconds, metavar="S", help="search time a division (default: 5 to 30)")
    add("--check-seconds", type=inputs.seconds, metavar="S", help="time a division for the Pareto badges")
    add(
        "--seed",
        type=_seed,
        default=0,
        metavar="N",
        help="another seed gives another fair split (default: 0)",
    )
    inputs.add_input_arguments(parser)
    outputs.add_output_arguments(parser)


def _tolerance(text: str) -> Decimal | float:
    if text.lower() == EF1_IS_ENOUGH:
        return math.inf
    try:
        if 0 <= Decimal(text) <= LIMIT:
            return Decimal(text).quantize(Decimal(1).scaleb(-PLACES))
    except InvalidOperation:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is neither ef1 nor a number from 0 to {LIMIT:,}")


def _seed(text: str) -> int:
    if text.isdecimal() and len(text) <= len(str(LARGEST_SEED)) and int(text) <= LARGEST_SEED:
        return int(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 to {LARGEST_SEED}")


def run(args: argparse.Namespace) -> int:
    return exit_status("allocate", lambda: say(_methods(args)) if args.list_methods else _allocate(args))


def _methods(args: argparse.Namespace) -> Iterator[str]:
    divisions = inputs.read(args, None).league.divisions if args.files else []
    problems = [inputs.problem_of(division) for division in divisions]
    column = max(map(len, METHODS)) + 2
    for method in METHODS.values():
        yield from wrapped(f"{method.title}. {method.summary}", method.name.ljust(column), " " * column)
        for problem in problems:
            if reason := method.refusal(problem.instance):
                yield from wrapped(f"Does not apply here. {reason}", " " * column)
                break


def _allocate(args: argparse.Namespace) -> None:
    if not args.files:
        raise Failure("Name the file that lists the players, as in: evenside allocate players.csv --teams 4")
    if args.tolerance is not None and args.method != DEFAULT_METHOD:
        raise Failure(f"--tolerance is for the method {DEFAULT_METHOD}, not {args.method}.")
    given = inputs.read(args, args.keep)
    contents = outputs.planned_contents(args, given.league)
    problems = [inputs.problem_of(division) for division in given.league.divisions]
    results = [_make(problem, given.placed, args) for problem in problems]
    outputs.deliver(args, contents, results, args.method, given.waiting)


def _make(problem: Problem, kept: Mapping[int, int], args: argparse.Namespace) -> tuple[Review, list[str]]:
    """One division's review and notes. `kept` has the team key of each player who must stay put."""
    is_kept = any(key in kept for key in problem.participant_index)
    solved = build_problem(with_locks(problem.division, kept)) if is_kept else problem
    refusal = METHODS[args.method].refusal
    if is_kept and refusal(solved.instance) and not refusal(problem.instance):
        raise Failure(
            f"The method {args.method} cannot hold players in place. With --keep, use {DEFAULT_METHOD}."
        )
    result = _solve(solved, kept if is_kept else {}, args)
    if problem.division.may_be_empty:
        problem = build_problem(problem.division, (problem.division.teams[team].key for team in result.teams))
    # Holding players in place voids what the method would promise.
    method = "" if is_kept else args.method
    slow = outputs.slow_verdicts(problem, result.teams, _check_seconds(problem, args))
    notes = [newcomers_note(problem, kept, result.teams)] if is_kept else result_notes(problem, result)
    if any(verdict.holds is None for verdict in slow.values()):
        notes.append("To give the undecided badges more time, use --check-seconds.")
    fell_back = bool(result.search and result.search.fell_back) and not is_kept
    return Review(problem, result.teams, method, slow, result.proved, fell_back, args.tolerance), notes


def _solve(problem: Problem, kept: Mapping[int, int], args: argparse.Namespace) -> Result:
    division = problem.division
    seconds = Plan().seconds(division) if args.seconds is None else args.seconds

    def solve(attempt: Problem) -> Result:
        return allocate(
            attempt.instance, args.method, seconds=seconds, seed=args.seed, tolerance=args.tolerance
        )

    try:
        problem = with_open_teams(problem, seconds)
        return place_newcomers(problem, kept, solve) if kept else solve(problem)
    except AllocationError as error:
        lines = [str(error)]
        if isinstance(error, NoAllocation) and error.conflict:
            told = conflict(problem, error.conflict)
            lines = [told.text, *(f"  {rule}" for rule in told.rules)]
            lines += implied_by(division).remarks
            if kept and any(isinstance(rule, Lock) for rule in error.conflict):
                lines.append("With --keep, everyone on the roster must stay on their team.")
        elif isinstance(error, Undecided):
            lines.append("More time, with --seconds, may settle it.")
        raise Failure(inputs.about(division, lines[0]), *lines[1:], status=status_of(error)) from None


def _check_seconds(problem: Problem, args: argparse.Namespace) -> float:
    """The time to give the Pareto badges.

    With no time, only the quick proofs and refutations run, and they give the same answer every time.
    """
    if args.check_seconds is not None:
        return float(args.check_seconds)
    promised = any(key in SLOW for key in METHODS[args.method].promises(problem.instance))
    return outputs.CHECK_SECONDS if promised or problem.instance.values.size <= SMALL_LEAGUE else 0
