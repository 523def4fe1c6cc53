"""The options that say what to read, and the reading."""

import argparse
import math
import re
from dataclasses import dataclass, replace
from typing import Literal, get_args

from allocation import InvalidInstance
from allocation.aims import Strength
from league.cli.rosters.console import Failure, note
from league.english import listing
from league.importer import Source, UnreadableFile, read_league, read_roster
from league.importer.common.findings import ReadResult, unknown_answers
from league.records import DivisionRecord, LeagueRecord
from league.records.problem import Problem, build_problem
from league.records.text import fold

TEAM_COUNTS = re.compile(r"[^=,]+=\s*[0-9]{1,9}(\s*,[^=,]+=\s*[0-9]{1,9})*")


@dataclass(frozen=True)
class Given:
    """The chosen divisions that have players, and the roster's team key for each participant key."""

    league: LeagueRecord
    placed: dict[int, int]


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the files")
    group.add_argument(
        "--teams",
        metavar="N|FILE",
        help="the number of teams, a number for each division as in 10U=4,12U=6, or a file that lists them",
    )
    repeated = (
        ("--division", "NAME", str, "only this division"),
        ("--map", "COLUMN=ROLE", _assignment, "say what a column is, as in Skill=rating"),
        ("--answer", "ID=VALUE", _assignment, "answer a question; all=yes accepts every single suggestion"),
    )
    for flag, metavar, kind, text in repeated:
        group.add_argument(flag, action="append", default=[], metavar=metavar, type=kind, help=text)
    aims = parser.add_argument_group("what should be even")
    aims.add_argument(
        "--strength",
        choices=get_args(Strength),
        help="even line-ups (the default), or even totals for when everyone plays at once",
    )
    for flag, metavar, text in (
        ("--spread", "COLUMN", "spread this column's answers evenly across the teams"),
        (
            "--even",
            "COLUMN[=LIMIT]",
            "even the average of a number or date, or the strength within each answer",
        ),
        ("--group", "COLUMN[=LIMIT]", "keep players with the same answer together, and leave none alone"),
    ):
        aims.add_argument(flag, action="append", default=[], metavar=metavar, help=text)
    aims.add_argument(
        "--requests", choices=("all", "mutual"), help="which friend requests count (default: all)"
    )


def _assignment(text: str) -> tuple[str, str]:
    key, _, value = text.rpartition("=")
    if not key.strip():
        raise argparse.ArgumentTypeError(f"{text!r} needs a name, an = sign and a value")
    return key.strip(), value.strip()


def seconds(text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds, 0 or more")


def read(args: argparse.Namespace, roster_path: str | None) -> Given:
    """Read the league's files and the roster, if any, and print the mapping and the importer's findings.

    `--map` is for the league's files, not the roster.
    """
    answers = dict(args.answer)
    sources = [_source(path) for path in args.files]
    reading = read_league(
        sources,
        teams=_teams(args.teams),
        overrides=dict(args.map),
        answers=answers,
        spread=args.spread,
        even=args.even,
        group=args.group,
    )
    note(reading.mapping_lines())
    _check(reading)
    roster = None
    if roster_path is not None:
        roster = read_roster(_source(roster_path), reading.league, answers=answers)
        _check(roster)
    if unknown := unknown_answers(answers, reading, roster):
        raise Failure(f"--answer names a question that was not asked: {listing(unknown)}.")
    league = (roster or reading).league
    divisions = [_with_settings(division, args) for division in _chosen(league, args.division)]
    return Given(replace(league, divisions=divisions), roster.placed if roster else {})


def _with_settings(division: DivisionRecord, args: argparse.Namespace) -> DivisionRecord:
    """The options outrank the files. A tolerance is about totals, so it makes them the default."""
    by_default: Literal["", "totals"] = "" if getattr(args, "tolerance", None) is None else "totals"
    strength = args.strength or division.strength or by_default
    return replace(division, strength=strength, requests=args.requests or division.requests)


def _check(outcome: ReadResult) -> None:
    note(outcome.message_lines())
    if not outcome.ok:
        raise Failure("Nothing was done. Settle the errors or questions above, and run it again.")


def _source(path: str) -> Source:
    try:
        return Source.from_path(path)
    except UnreadableFile as error:
        raise Failure(str(error)) from None


def _teams(text: str | None) -> Source | int | dict[str, int] | None:
    if text is None:
        return None
    if re.fullmatch(r"[-+]?[0-9.]+", text):
        if not re.fullmatch(r"0*[1-9][0-9]{0,8}", text):
            raise Failure(f"--teams takes a whole number of teams, 1 or more, or a file. {text} is neither.")
        return int(text)
    if TEAM_COUNTS.fullmatch(text):
        return {name: int(number) for name, number in map(_assignment, text.split(","))}
    return _source(text)


def _chosen(league: LeagueRecord, names: list[str]) -> list[DivisionRecord]:
    divisions = [division for division in league.divisions if division.participants]
    if not divisions:
        raise Failure("There are no players in these files.")
    known = {fold(division.name) for division in divisions}
    if unknown := [name for name in names if fold(name) not in known]:
        named = listing([division.name for division in divisions if division.name])
        hint = f"The divisions are {named}." if named else "The files name none."
        raise Failure(f"There is no division called “{unknown[0]}”. {hint}")
    return [division for division in divisions if not names or fold(division.name) in map(fold, names)]


def about(division: DivisionRecord, text: str) -> str:
    """The text, after the division's name if it has one."""
    return f"{division.name}: {text}" if division.name else text


def problem_of(division: DivisionRecord) -> Problem:
    if not division.teams:
        hint = "The files name no teams. Give their number with --teams N, or a list with --teams FILE."
        raise Failure(about(division, hint))
    try:
        return build_problem(division)
    except InvalidInstance as error:
        raise Failure(about(division, str(error))) from None
