"""Everything that can be said of one roster."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from allocation import audit
from allocation.properties import QUICK, applicable, without_a_friend
from allocation.verdicts import BrokenRules, EnvyWitness, Verdict
from league.english import alphabetical
from league.records.problem import Problem
from league.report import figures, rules
from league.report.badges import Badge, make_badges, promises
from league.report.choices import Choice, ChoiceBar, choice_bars, choice_of
from league.report.envy import EnvyTable
from league.report.friends import Friendless, friendless
from league.report.goals import DEFAULT_METHOD
from league.report.notes import filled_notes
from league.report.scorecard import Line, average_line, scorecard, scorecard_key


@dataclass(frozen=True)
class Review:
    """A roster's verdicts, badges and figures, each worked out when it is first asked for.

    `teams` is each participant's team index. The quick checks are run here. The slow ones are passed in as
    `slow`, and count as still being checked until then. `method` and its `proved` decide only what was
    promised, never what holds. `fell_back` says that the method's search came to nothing.
    """

    problem: Problem
    teams: Sequence[int]
    method: str = ""
    slow: Mapping[str, Verdict] = field(default_factory=dict)
    proved: bool | None = None
    fell_back: bool = False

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
        return [replace(badge, aimed=badge.lead and has_aims) for badge in badges]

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
    def headline(self) -> figures.Headline:
        is_forced = figures.min_sizes_explain(self.problem, [bar.size for bar in self.strength])
        return figures.headline(
            self.problem.instance, self.verdicts, self.summary, self.scorecard, self.fell_back, is_forced
        )

    @cached_property
    def scorecard(self) -> list[Line]:
        return scorecard(self.problem, self.teams)

    @property
    def averages(self) -> Line | None:
        return average_line(self.scorecard)

    @cached_property
    def scorecard_rows(self) -> list[tuple[figures.StrengthBar, list[tuple[str, bool]]]]:
        """Each team with its figure in each line, and whether that figure takes the line past its limit."""
        columns = [list(zip(line.figures, line.at_fault, strict=True)) for line in self.scorecard]
        return [(bar, [column[bar.team] for column in columns]) for bar in self.strength]

    @property
    def scorecard_key(self) -> str:
        return scorecard_key(self.problem, self.scorecard)

    @property
    def evens_totals(self) -> bool:
        return self.problem.instance.strength == "totals"

    @cached_property
    def without_a_friend(self) -> list[int]:
        return without_a_friend(self.problem.instance, self.teams)

    @cached_property
    def friendless(self) -> list[Friendless]:
        """As `without_a_friend`, with the reasons. They take a while to find."""
        return friendless(self.problem, self.teams) if self.without_a_friend else []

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
