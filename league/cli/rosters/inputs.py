"""The options that say what to read, and the reading."""

import argparse
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, get_args

from allocation import InvalidInstance
from allocation.aims import Strength
from league.cli.rosters.console import Failure, note
from league.english import listing
from league.importer import Source, UnreadableFile, read_league, read_roster
from league.importer.common.existing_league import Known, PastPlayer, past_players
from league.importer.common.findings import ReadResult, unknown_answers
from league.proposals.scripts import settle
from league.records import DivisionRecord, LeagueRecord, ParticipantRecord
from league.records.meanings import Meaning
from league.records.problem import Problem, build_problem
from league.records.sizes import last_to_register, order_of_line, teams_for
from league.records.text import fold
from league.report.goals import DEFAULT_METHOD

# The ids of questions about the names in a request.
ABOUT_NAMES = ("wish-", "coach-")
TEAM_COUNTS = re.compile(r"[^=,]+=\s*[0-9]{1,9}(\s*,[^=,]+=\s*[0-9]{1,9})*")


@dataclass(frozen=True)
class Given:
    """The chosen divisions that have players, and the roster's team key for each participant key."""

    league: LeagueRecord
    placed: dict[int, int]
    # Each division's players who wait for a place, next in line first.
    waiting: list[tuple[DivisionRecord, ParticipantRecord]]


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the files")
    group.add_argument(
        "--teams",
        metavar="N|FILE",
        help="the number of teams, a number for each division as in 10U=4,12U=6, or a file that lists them",
    )
    group.add_argument("--team-size", metavar="N", type=_count, help="make as many teams as give this size")
    group.add_argument(
        "--last-season",
        metavar="ROSTER",
        help="last season's teams and ratings, as --out with --ratings saves them",
    )
    repeated = (
        ("--division", "NAME", str, "only this division"),
        ("--map", "COLUMN=ROLE", _assignment, "say what a column is, as in Skill=rating"),
        ("--answer", "ID=VALUE", _assignment, "answer a question; all=yes accepts every clear suggestion"),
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
    sizes = parser.add_argument_group("sizes and places")
    sizes.add_argument(
        "--min-size", metavar="N", type=_count, help="for each team that has no min size of its own"
    )
    sizes.add_argument("--may-be-empty", action="store_true", help="a team has its min size or nobody")
    sizes.add_argument(
        "--waitlist", action="store_true", help="where places are short, the last to register wait"
    )
    sizes.add_argument(
        "--returning",
        choices=("rule", "preference"),
        help="how an answer on returning to a team counts (default: rule)",
    )


def _count(text: str) -> int:
    if not re.fullmatch(r"[1-9][0-9]{0,5}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of players, 1 or more")
    return int(text)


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
    read_files = partial(
        read_league,
        sources,
        known=Known(last_season=_last_season(args.last_season)),
        overrides=dict(args.map),
        answers=answers,
        spread=args.spread,
        even=args.even,
        group=args.group,
    )
    reading = read_files(teams=_teams(args.teams))
    if args.team_size and args.teams:
        raise Failure("--teams and --team-size both say how many teams there are. Give one of them.")
    if args.team_size and reading.ok:
        parts = reading.league.divisions
        reading = read_files(
            teams={part.name: teams_for(len(part.participants), args.team_size) for part in parts}
        )
    note(reading.mapping_lines())
    _check(reading)
    # The other methods cannot keep rules, so nothing is assumed for them.
    proposed = settle(
        reading.league, answers, assume=getattr(args, "method", DEFAULT_METHOD) == DEFAULT_METHOD
    )
    _check(proposed)
    roster = None
    if roster_path is not None:
        roster = read_roster(_source(roster_path), reading.league, answers=answers)
        _check(roster)
    unknown = unknown_answers(answers, reading, proposed, roster)
    if Meaning.COMMENT in reading.meanings.values() and (
        moved := [key for key in unknown if key.startswith(ABOUT_NAMES)]
    ):
        note([f"These answers were not used, as such cells are read as comments: {listing(moved)}."])
        unknown = [key for key in unknown if key not in moved]
    if unknown:
        raise Failure(f"--answer names a question that was not asked: {listing(unknown)}.")
    league = (roster or reading).league
    divisions = [_with_settings(division, args) for division in _chosen(league, args.division)]
    placed = roster.placed if roster else {}
    waiting = [
        (part, player) for part in divisions if args.waitlist for player in last_to_register(part, placed)
    ]
    for place, division in enumerate(divisions):
        if own := [player for part, player in waiting if part is division]:
            names = listing(player.name for player in own)
            note([about(division, f"Waiting for a place, by {order_of_line(division)}: {names}.")])
            divisions[place] = division.only(
                {one.key for one in division.participants} - {one.key for one in own}
            )
    return Given(replace(league, divisions=divisions), placed, waiting)


def _last_season(path: str | None) -> list[PastPlayer]:
    if path is None:
        return []
    reading = read_league([_source(path)], overrides={"Team": Meaning.PREVIOUS_TEAM})
    if not reading.ok:
        raise Failure(f"{path} cannot be read as last season's rosters.", *reading.message_lines())
    return [
        past
        for division in reading.league.divisions
        for past in past_players(
            division, {one.key: division.answer(one, Meaning.PREVIOUS_TEAM) for one in division.participants}
        )
    ]


def _with_settings(division: DivisionRecord, args: argparse.Namespace) -> DivisionRecord:
    """The options outrank the files. A tolerance is about totals, so it makes them the default."""
    by_default: Literal["", "totals"] = "" if getattr(args, "tolerance", None) is None else "totals"
    strength = args.strength or division.strength or by_default
    return replace(
        division,
        teams=[replace(team, min_size=team.min_size or args.min_size) for team in division.teams],
        strength=strength,
        requests=args.requests or division.requests,
        returning=args.returning or division.returning,
        may_be_empty=args.may_be_empty or division.may_be_empty,
    )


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


def problem_of(division: DivisionRecord, in_use: Iterable[int] | None = None) -> Problem:
    if not division.teams:
        hint = "The files name no teams. Give their number with --teams N, or a list with --teams FILE."
        raise Failure(about(division, hint))
    try:
        return build_problem(division, in_use)
    except InvalidInstance as error:
        hints = ["With --waitlist, the last to register wait."] if last_to_register(division) else []
        raise Failure(about(division, str(error)), *hints) from None
