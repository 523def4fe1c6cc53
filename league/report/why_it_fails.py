"""Why a badge fails, with names and numbers."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from allocation.properties import ENVY_FORMS, PARETO_FORMS, PROPERTIES
from allocation.properties.pareto.rivals import PLAIN, ParetoForm
from allocation.verdicts import (
    BrokenRules,
    EnvyPair,
    EnvyWitness,
    Improvement,
    JustifiedEnvy,
    MissedAims,
    Move,
    QuotaWitness,
    SizeWitness,
    Witness,
)
from league.english import count, listing, number, sentences
from league.records.problem import Problem
from league.report.choices import choice_of
from league.report.display_names import player_names, team_names
from league.report.envy import pair_sentence, readable, removed
from league.report.rules import broken_note
from league.report.scorecard import missed_sentence

# The most failing pairs that a badge lists.
LISTED_PAIRS = 8
# A sentence names this many of the players or teams who would gain, and counts the rest.
NAMED_GAINERS = 3


@dataclass(frozen=True)
class Explanation:
    """Why a badge fails, and whom it concerns.

    `details` is a list to go under the sentence: the failing pairs, broken rules or moves.
    """

    sentence: str = ""
    participants: tuple[int, ...] = ()
    teams: tuple[int, ...] = ()
    moves: tuple[Move, ...] = ()
    details: tuple[str, ...] = ()


def explain(problem: Problem, teams: Sequence[int], key: str, witness: Witness) -> Explanation:
    """The witness against the property `key` in words, with the players and teams to point at."""
    names = team_names(problem)
    match witness:
        case EnvyWitness():
            return _envy(problem, teams, key, witness)
        case SizeWitness():
            sizes = (
                f"This roster has {count(witness.large_size, 'player')} on {names[witness.large]} "
                f"and {witness.small_size or 'none'} on {names[witness.small]}"
            )
            ending = ", where there is room for more." if PROPERTIES[key].quota_form_of else "."
            return Explanation(sizes + ending, teams=(witness.large, witness.small))
        case QuotaWitness():
            over = f"{count(witness.size, 'player')} on {names[witness.team]}"
            sentence = f"This roster has {over}, where the max size is {witness.quota:,}."
            return Explanation(sentence, teams=(witness.team,))
        case Improvement():
            return _improvement(problem, PARETO_FORMS.get(key, PLAIN), witness)
        case JustifiedEnvy():
            return _passed_over(problem, teams, witness)
        case MissedAims():
            lines = tuple(missed_sentence(problem, reading) for reading in witness.readings)
            alone = tuple(dict.fromkeys(who for reading in witness.readings for who in reading.alone))
            if len(lines) == 1:
                return Explanation(lines[0], alone)
            return Explanation(f"{len(lines):,} aims are past their limits.", alone, details=lines)
        case BrokenRules():
            notes = [broken_note(problem, teams, rule) for rule in witness.rules]
            concerned = tuple(dict.fromkeys(who for note in notes for who in note.participants))
            if len(notes) == 1:
                return Explanation(str(notes[0]), concerned)
            return Explanation(f"{len(notes):,} rules are broken.", concerned, details=tuple(map(str, notes)))


def pair_summary(problem: Problem, pair: EnvyPair, *, with_removal: bool = True) -> str:
    """One team's envy of another in a line, such as "Hawks: 3 behind Owls"."""
    names, pair = team_names(problem), readable(problem, pair)
    line = f"{names[pair.team]}: {number(pair.envy)} behind {names[pair.other]}"
    if with_removal and (left_out := [player_names(problem)[who] for who in removed(pair)]):
        return f"{line}, and still {number(pair.remaining)} behind without {listing(left_out)}."
    return line + "."


def _envy(problem: Problem, teams: Sequence[int], key: str, witness: EnvyWitness) -> Explanation:
    worst, with_removal = witness.pairs[0], ENVY_FORMS[key].removals > 0
    sentence = pair_sentence(
        problem, teams, worst, weighted=ENVY_FORMS[key].weighted, with_removal=with_removal
    )
    listed = witness.pairs[:LISTED_PAIRS]
    details = []
    if witness.count > 1:
        sentence += f" This is the worst of {witness.count:,} such gaps."
        details = [pair_summary(problem, pair, with_removal=with_removal) for pair in listed]
        if witness.count > len(listed):
            details.append(f"And {witness.count - len(listed):,} more.")
    concerned = tuple(dict.fromkeys(who for pair in listed for who in removed(pair)))
    return Explanation(sentence, concerned, (worst.team, worst.other), details=tuple(details))


def move_text(problem: Problem, move: Move) -> str:
    names = team_names(problem)
    return (
        f"Move {player_names(problem)[move.participant]} from {names[move.source]} to {names[move.target]}."
    )


def _improvement(problem: Problem, form: ParetoForm, witness: Improvement) -> Explanation:
    moves, sides = witness.moves, team_names(problem)
    first, last = moves[0], moves[-1]
    who = [f"{player_names(problem)[move.participant]} ({sides[move.source]})" for move in (first, last)]
    details: tuple[str, ...] = ()
    if len(moves) == 1:
        kind, action = "moves", f"Moving {who[0]} to {sides[first.target]}"
    elif len(moves) == 2 and (first.source, first.target) == (last.target, last.source):
        kind, action = "swaps", f"Swapping {who[0]} and {who[1]}"
    else:
        kind, action = "changes", f"Making these {len(moves):,} moves together"
        details = tuple(move_text(problem, move) for move in moves)
    counted = []
    if form.participants_count:
        counted.append("player")
    if form.teams_count:
        counted.append("team")
    sentence = sentences(
        f"{action} would {_gains(problem, form, moves)}.",
        f"No {' or '.join(counted)} would be worse off.",
        f"There are {witness.count:,} such {kind}." if witness.count > 1 else "",
    )
    concerned = tuple(dict.fromkeys(team for move in moves for team in (move.source, move.target)))
    return Explanation(sentence, tuple(move.participant for move in moves), concerned, moves, details)


def _gains(problem: Problem, form: ParetoForm, moves: Sequence[Move]) -> str:
    """Who would gain by the moves, in words that follow "would"."""
    instance = problem.instance
    changes: Counter[int] = Counter()
    happier = []
    for move in moves:
        changes[move.target] += int(instance.values[move.target, move.participant])
        changes[move.source] -= int(instance.values[move.source, move.participant])
        if instance.ranks[move.participant, move.target] < instance.ranks[move.participant, move.source]:
            happier.append(move)
    gains = []
    if happier and form.participants_count:
        names = [player_names(problem)[move.participant] for move in happier]
        if len(happier) == 1:
            choice = choice_of(problem, happier[0].participant, happier[0].target)
            gains.append(f"give {names[0]} a better choice ({choice.phrase})")
        else:
            gains.append(f"give {listing(names, NAMED_GAINERS)} a better choice")
    raised = [
        f"for {team_names(problem)[team]} by {number(instance.amount(change))}"
        for team, change in changes.most_common()
        if change > 0
    ]
    if raised and form.teams_count:
        unnamed = len(raised) - NAMED_GAINERS
        if unnamed > 1:
            raised[NAMED_GAINERS:] = [f"for {unnamed:,} more teams"]
        gains.append(f"raise the total {listing(raised)}")
    return ", and ".join(gains)


def _passed_over(problem: Problem, teams: Sequence[int], witness: JustifiedEnvy) -> Explanation:
    who, other = player_names(problem)[witness.participant], player_names(problem)[witness.other]
    home, wanted = team_names(problem)[teams[witness.participant]], team_names(problem)[witness.team]
    sentence = sentences(
        f"{who} is on {home} but would rather be on {wanted}, and is rated {number(witness.value)} there.",
        f"{other} got a place on {wanted} with a rating of {number(witness.other_value)}.",
        f"In all, {witness.count:,} players are passed over like this." if witness.count > 1 else "",
    )
    return Explanation(
        sentence, (witness.participant, witness.other), (teams[witness.participant], witness.team)
    )
