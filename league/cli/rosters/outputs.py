"""The options that say what to write, and the writing."""

import argparse
import os
from collections.abc import Sequence
from pathlib import Path

from allocation import audit
from allocation.properties import SLOW
from allocation.verdicts import Verdict
from league.cli.rosters.as_json import json_lines
from league.cli.rosters.as_text import text_lines
from league.cli.rosters.console import Failure, note, say
from league.english import listing
from league.exporter.delimited import csv_bytes
from league.exporter.rosters import Contents, roster_table, roster_workbook
from league.records import DivisionRecord, LeagueRecord, ParticipantRecord
from league.records.problem import Problem
from league.records.text import fold
from league.report import Review

# The default time, for each division, to prove or disprove the Pareto badges.
CHECK_SECONDS = 5


def add_output_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="print one JSON object instead of text")
    group.add_argument("--out", metavar="FILE", type=Path, help="also save the rosters, as .csv or .xlsx")
    group.add_argument("--column", action="append", default=[], help="carry this column into the saved file")
    group.add_argument("--ratings", action="store_true", help="put the ratings into the saved file")


def planned_contents(args: argparse.Namespace, league: LeagueRecord) -> Contents:
    """What `--out` will hold. Whatever would stop it is raised now, before any time goes into solving."""
    if args.out is None:
        if args.column or args.ratings:
            raise Failure("--column and --ratings say what goes into a saved file, so they need --out.")
        return Contents()
    if args.out.suffix.lower() not in (".csv", ".xlsx"):
        raise Failure(f"--out needs a name that ends in .csv or .xlsx, not {args.out}.")
    if not os.path.isdir(args.out.parent):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        raise Failure(f"{args.out} cannot be saved: there is no folder {args.out.parent}.")
    if any(_is_same(args.out, path) for path in (*args.files, args.teams or "")):
        raise Failure(f"{args.out} is one of the league's files, and would be lost. Choose another name.")
    kept = {fold(header): header for header in league.columns}
    if unknown := [header for header in args.column if fold(header) not in kept]:
        hint = f"The kept columns are {listing(league.columns)}. " if kept else ""
        raise Failure(f"No column “{unknown[0]}” was kept. {hint}To keep one, add --map COLUMN=keep.")
    return Contents([kept[fold(header)] for header in args.column], ratings=args.ratings)


def _is_same(path: Path, other: str) -> bool:
    try:
        return path.samefile(other)
    except OSError:
        return False


def slow_verdicts(problem: Problem, teams: Sequence[int], seconds: float) -> dict[str, Verdict]:
    return audit(problem.instance, teams, seconds=seconds, only=SLOW)


def deliver(
    args: argparse.Namespace,
    contents: Contents,
    results: Sequence[tuple[Review, Sequence[str]]],
    method: str | None,
    waiting: Sequence[tuple[DivisionRecord, ParticipantRecord]],
) -> None:
    """Save and print each division's review with its notes."""
    reviews = [review for review, _ in results]
    if args.out is not None:
        _save(args.out, reviews, contents)
    for place, (review, on_method) in enumerate(results):
        notes = [*review.remarks, *on_method]
        if args.json:
            name = review.problem.division.name
            note(f"{name}: {line}" if len(results) > 1 else line for line in notes)
        else:
            gap = [""] if place > 0 else []
            line = [one.name for part, one in waiting if part.name == review.problem.division.name]
            say([*gap, *text_lines(review, notes, line)])
    if args.json:
        say(json_lines(reviews, method, waiting))


def _save(path: Path, reviews: Sequence[Review], contents: Contents) -> None:
    is_csv = path.suffix.lower() == ".csv"
    content = csv_bytes(roster_table(reviews, contents)) if is_csv else roster_workbook(reviews, contents)
    try:
        path.write_bytes(content)
    except OSError as error:
        raise Failure(f"{path} cannot be saved: {error.strerror}.") from None
    note([f"Saved {path}"])
