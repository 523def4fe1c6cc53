"""Rules and friend requests in words: what each asks, how a roster breaks it, and which ones conflict."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import assert_never

from allocation.compiled import Pairing, Seat, Tally, compile_rule, participants_of
from allocation.rules import Rule
from league.english import count, listing, number, sentences
from league.records import DivisionRecord, RuleKind, RuleRecord
from league.records.problem import Problem, distinct_names
from league.records.rule_kinds import RULES
from league.report.display_names import player_names, team_names

# A sentence names this many of the players who are alone on a team, and counts the rest.
MOST_ALONE = 4


@dataclass(frozen=True)
class RuleNote:
    """A rule, and for a broken one what the roster does instead. `record` leads back to the stored rule."""

    text: str
    detail: str
    record: RuleRecord | None
    participants: tuple[int, ...]

    def __str__(self) -> str:
        return sentences(self.text, self.detail)


@dataclass(frozen=True)
class UnmetRequest:
    """A friend request that the roster does not meet. A mutual request is listed once."""

    participant: int
    friend: int
    mutual: bool
    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Conflict:
    """Why no roster exists, and the rules that cannot all hold, if rules are the cause."""

    text: str
    rules: list[RuleNote]


def record_texts(division: DivisionRecord, records: Iterable[RuleRecord] | None = None) -> list[str]:
    """Each of the records in words; by default all the division's rules, in order."""
    names: dict[int | None, str] = {
        player.key: name for player, name in zip(division.participants, distinct_names(division), strict=True)
    }
    teams: dict[int | None, str] = {team.key: team.name for team in division.teams}
    return [
        _with_reason(RULES[record.kind].sentence, record).format(
            who=names.get(record.participant, "A player who has left"),
            other=names.get(record.other, "a player who has left"),
            team=teams.get(record.team, "a team that was removed"),
            column=record.column,
            category=record.category,
        )
        + ("" if record.limit is None else f" The limit is {number(record.limit)}.")
        for record in (division.rules if records is None else records)
    ]


def _with_reason(sentence: str, record: RuleRecord | None) -> str:
    """An implied rule says what it follows from."""
    is_implied = (
        record is not None and record.participant is not None and record.category and not record.column
    )
    return sentence.removesuffix(".") + " ({category})." if is_implied else sentence


def rule_text(problem: Problem, rule: Rule) -> str:
    """One of the instance's rules in words, by the form that it compiles to."""
    names = player_names(problem)
    match form := compile_rule(rule):
        case Seat():
            sentence = RULES[RuleKind.LOCK if form.required else RuleKind.BAN].sentence
            source = problem.sources.get(rule)
            return _with_reason(sentence, source).format(
                who=names[form.participant],
                team=team_names(problem)[form.team],
                category=source.category if source else "",
            )
        case Pairing():
            sentence = RULES[RuleKind.TOGETHER if form.together else RuleKind.APART].sentence
            return sentence.format(who=names[form.first], other=names[form.second])
        case Tally(least=[(team, least)]):
            return f"There must be at least {count(least, 'player')} on {team_names(problem)[team]}."
        case Tally() if form.even:
            return f"The {_members(problem, rule, form)} must be spread evenly across the teams."
        case Tally() if len(form.members) == 1:
            only = names[form.members[0]]
            return f"No team may have exactly one player with “{form.label}”, and {only} is the only one."
        case Tally():
            return f"No team may have exactly one of the {_members(problem, rule, form)}."
        case _:
            assert_never(form)


def _members(problem: Problem, rule: Rule, tally: Tally) -> str:
    """Whom a tally counts, such as "9 players with “Gender: F”" or "4 strongest players"."""
    source = problem.sources.get(rule)
    if source and not source.column:
        return f"{len(tally.members):,} {tally.label.removeprefix('the ')}"
    return count(len(tally.members), "player") + (f" with “{tally.label}”" if tally.label else "")


def rule_note(problem: Problem, rule: Rule) -> RuleNote:
    return RuleNote(rule_text(problem, rule), "", problem.sources.get(rule), participants_of(rule))


def broken_note(problem: Problem, teams: Sequence[int], rule: Rule) -> RuleNote:
    """The note for a rule that the checker found broken."""
    detail, concerned = _breach(problem, teams, rule)
    return RuleNote(rule_text(problem, rule), detail, problem.sources.get(rule), tuple(concerned))


def _breach(problem: Problem, teams: Sequence[int], rule: Rule) -> tuple[str, Sequence[int]]:
    """What the roster does in place of keeping the rule, and the players concerned."""
    names, sides = player_names(problem), team_names(problem)
    named = participants_of(rule)
    placed = [sides[teams[who]] for who in named]
    counts = Counter(teams[who] for who in named)
    match form := compile_rule(rule):
        case Seat():
            return f"This roster has {names[form.participant]} on {placed[0]}.", named
        case Pairing() if form.together:
            return f"This roster has them on {placed[0]} and {placed[1]}.", named
        case Pairing():
            return f"This roster has both on {placed[0]}.", named
        case Tally(least=[(team, _)]):
            return f"This roster has {counts[team] or 'none'}.", ()
        case Tally() if form.even:
            open_teams = [team for team, room in enumerate(problem.instance.capacities) if room]
            most = max(open_teams, key=lambda team: counts[team])
            fewest = min(open_teams, key=lambda team: counts[team])
            detail = (
                f"This roster has {counts[most]:,} on {sides[most]} "
                f"and {counts[fewest] or 'none'} on {sides[fewest]}."
            )
            return detail, [who for who in named if teams[who] == most]
        case Tally():
            alone = [who for who in named if counts[teams[who]] == 1]
            places = [f"{names[who]} alone on {sides[teams[who]]}" for who in alone]
            return f"This roster has {listing(places, MOST_ALONE)}.", alone
        case _:
            assert_never(form)


def unmet_requests(problem: Problem, teams: Sequence[int]) -> list[UnmetRequest]:
    """The friend requests that the roster does not meet, mutual ones first."""
    asked = dict.fromkeys((wish.participant, wish.friend) for wish in problem.instance.wishes)
    unmet = []
    for who, friend in asked:
        mutual = (friend, who) in asked
        if teams[who] == teams[friend] or (mutual and friend < who):
            continue
        first, second = (
            f"{player_names(problem)[player]} ({team_names(problem)[teams[player]]})"
            for player in (who, friend)
        )
        text = f"{first} and {second} asked for each other." if mutual else f"{first} asked for {second}."
        unmet.append(UnmetRequest(who, friend, mutual, text))
    return sorted(unmet, key=lambda request: not request.mutual)


def conflict(problem: Problem, rules: Sequence[Rule]) -> Conflict:
    """`NoAllocation.conflict` in words."""
    limited = any(room < problem.instance.participant_count for room in problem.instance.capacities)
    setting = "these teams and their max sizes" if limited else count(problem.instance.team_count, "team")
    if not rules:
        text = f"The rules cannot all be kept with {setting}. Remove or change some of them."
    elif len(rules) == 1:
        text = f"This rule cannot be kept with {setting}. Remove or change it."
    else:
        these = "two rules cannot both" if len(rules) == 2 else f"{len(rules):,} rules cannot all"
        text = f"These {these} be kept with {setting}. Remove or change one of them."
    return Conflict(text, [rule_note(problem, rule) for rule in rules])
