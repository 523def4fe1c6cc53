"""Everything that can be said of one roster."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cached_property

from allocation import audit
from allocation.properties import QUICK, applicable, stability_key, without_a_friend
from allocation.traits import has_shared_values
from allocation.verdicts import BrokenRules, EnvyWitness, Verdict
from league.english import alphabetical
from league.records.problem import Problem
from league.report import figures, rules
from league.report.badges import Badge, make_badges, promises
from league.report.choices import Choice, ChoiceBar, choice_bars, choice_of
from league.report.envy import EnvyTable
from league.report.goals import DEFAULT_METHOD
from league.report.headline import (
    TOTALS,
    Fault,
    Headline,
    all_is_well,
    faults,
    gap_limit,
    has_uneven_sizes,
    of_faults,
)
from league.report.notes import filled_notes
from league.report.scorecard import Line, average_line, scorecard


@dataclass(frozen=True)
class Review:
    """A roster's verdicts, badges and figures, each worked out when it is first asked for.

    `teams` is each participant's team index. The quick checks are run here. The slow ones are passed in as
    `slow`, and count as still being checked until then. `method` and its `proved` decide only what was
    promised, never what holds. `fell_back` says that the method's search came to nothing.
    `tolerance` is the envy that the organizer allowed, if they said.
    """

    problem: Problem
    teams: Sequence[int]
    method: str = ""
    slow: Mapping[str, Verdict] = field(default_factory=dict)
    proved: bool | None = None
    fell_back: bool = False
    tolerance: Decimal | float | None = None

    @cached_property
    def verdicts(self) -> dict[str, Verdict]:
        keys = applicable(self.problem.instance)
        quick = audit(self.problem.instance, self.teams, only=[key for key in keys if key in QUICK])
        known = {**self.slow, **quick}
        return {key: known[key] for key in keys if key in known}

    @cached_property
    def badges(self) -> list[Badge]:
        promised = promises(self.problem.instance, self.method, self.proved)
        badges = make_badges(self.problem, self.teams, self.verdicts, promised)
        # The default method aims at the leading badges even where rules keep it from promising them.
        has_aims = self.method in ("", DEFAULT_METHOD)
        # Whatever made the roster, the others among them decide whether it can be sent out.
        optional = stability_key(self.problem.instance)
        return [replace(badge, aimed=badge.lead and (has_aims or badge.key != optional)) for badge in badges]

    @property
    def lead_badges(self) -> list[Badge]:
        return [badge for badge in self.badges if badge.lead]

    @property
    def other_badges(self) -> list[Badge]:
        return [badge for badge in self.badges if not badge.lead]

    @property
    def checking(self) -> bool:
        return len(self.verdicts) < len(applicable(self.problem.instance))

    @cached_property
    def gap_limit(self) -> Decimal | None:
        return gap_limit(self.problem.instance, self.tolerance)

    @cached_property
    def faults(self) -> list[Fault]:
        instance, sizes = self.problem.instance, [bar.size for bar in self.strength]
        is_uneven = has_uneven_sizes(self.problem, self.verdicts, sizes)
        found = faults(
            instance, self.verdicts, self.summary, self.scorecard, self.gap_limit, uneven_sizes=is_uneven
        )
        return [*found, *[Fault("the search ended with only a rough first roster", "")] * self.fell_back]

    @cached_property
    def headline(self) -> Headline:
        if not self.faults:
            return all_is_well(self.problem.instance, self.summary, self.scorecard, self.gap_limit)
        worst, detail = self.faults[0].key, ""
        if worst == TOTALS:
            detail = self.envy.worst_pair
        elif badge := next((badge for badge in self.badges if badge.key == worst), None):
            detail = badge.details[0] if badge.details and worst in ("rules", "aims") else badge.sentence
        return of_faults(self.faults, detail)

    @cached_property
    def ratings(self) -> list[Decimal]:
        """Each player's, for showing. An average of several coaches' is rounded."""
        instance = self.problem.instance
        if has_shared_values(instance):
            return instance.ratings
        grain = Decimal(1).scaleb(min(-1, instance.step.adjusted()))
        return [rating.quantize(grain) for rating in instance.ratings]

    @cached_property
    def rating_totals(self) -> list[Decimal]:
        """Each team's, by the shared ratings or the average of the coaches'."""
        ratings = self.problem.instance.ratings
        return [sum((ratings[who] for who in roster), Decimal(0)) for roster in self.rosters]

    @cached_property
    def unrated(self) -> set[int]:
        """The players whose rating is a stand-in."""
        index = self.problem.participant_index
        return {index[one.participant.key] for one in self.problem.filled if one.source == "median"}

    @property
    def as_text(self) -> str:
        """The teams, for pasting into a message."""
        problem = self.problem
        return "\n\n".join(
            "\n".join([f"{name}:", *(problem.names[who] for who in roster)])
            for name, roster in zip(problem.team_names, self.rosters, strict=True)
        )

    @cached_property
    def scorecard(self) -> list[Line]:
        return scorecard(self.problem, self.teams)

    @property
    def averages(self) -> Line | None:
        return average_line(self.scorecard)

    @property
    def evens_totals(self) -> bool:
        return self.problem.instance.strength == "totals"

    @cached_property
    def without_a_friend(self) -> list[int]:
        return without_a_friend(self.problem.instance, self.teams)

    @property
    def remarks(self) -> list[str]:
        return [text for _, text in self.problem.remarks]

    @cached_property
    def rosters(self) -> list[list[int]]:
        """Each team's participants in alphabetical order, which gives away no order of picking."""
        members: list[list[int]] = [[] for _ in self.problem.team_names]
        names = self.problem.names
        for who in sorted(range(len(names)), key=lambda who: alphabetical(names[who])):
            members[self.teams[who]].append(who)
        return members

    @cached_property
    def has_ratings(self) -> bool:
        return bool(self.problem.instance.values.any())

    @property
    def has_trade_off(self) -> bool:
        """Whether evenness could cost anyone what they asked for."""
        return self.has_ratings and bool(self.summary.requests or self.summary.choosers)

    @cached_property
    def envy(self) -> EnvyTable:
        return EnvyTable(self.problem, self.teams)

    @cached_property
    def strength(self) -> list[figures.StrengthBar]:
        return figures.strength_bars(self.problem, self.teams)

    @cached_property
    def choices(self) -> list[Choice]:
        return [choice_of(self.problem, who, team) for who, team in enumerate(self.teams)]

    @cached_property
    def choice_bars(self) -> list[ChoiceBar]:
        return choice_bars(self.choices)

    @cached_property
    def broken_rules(self) -> list[rules.RuleNote]:
        witness = self.verdicts["rules"].witness if self.problem.instance.rules else None
        broken = witness.rules if isinstance(witness, BrokenRules) else ()
        return [rules.broken_note(self.problem, self.teams, rule) for rule in broken]

    @cached_property
    def unmet_requests(self) -> list[rules.UnmetRequest]:
        return rules.unmet_requests(self.problem, self.teams)

    @cached_property
    def filled(self) -> list[str]:
        return filled_notes(self.problem)

    @cached_property
    def summary(self) -> figures.Summary:
        instance, teams = self.problem.instance, self.teams
        sizes, totals = [bar.size for bar in self.strength], [bar.total for bar in self.strength]
        places = [choice.place for choice in self.choices if choice.has_preference]
        unfair = self.verdicts[self.envy.key].witness
        return figures.Summary(
            players=len(teams),
            smallest_team=min(sizes),
            largest_team=max(sizes),
            lowest_total=min(totals),
            highest_total=max(totals),
            largest_envy=self.envy.largest,
            unfair_pairs=unfair.count if isinstance(unfair, EnvyWitness) else 0,
            choosers=len(places),
            first_choices=places.count(1),
            unchosen=places.count(None),
            rank_sum=int(instance.ranks[range(len(teams)), list(teams)].sum()),
            requests=len(instance.wishes),
            requests_met=sum(bool(teams[wish.participant] == teams[wish.friend]) for wish in instance.wishes),
            askers=len({wish.participant for wish in instance.wishes}),
            friendless=len(self.without_a_friend),
            rules=len(instance.rules),
            rules_broken=len(self.broken_rules),
        )
