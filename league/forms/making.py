"""The form that starts making teams, and the buttons that start or repeat runs."""

from typing import Any

from django import forms

from allocation import METHODS
from league.forms.buttons import ButtonForm, Pressed, SentText
from league.forms.fields import RatingField
from league.models import Division
from league.records.fields import MOST_TEAMS, number_text
from league.records.raters import KEEP_THEM, REMEDIES
from league.report.goals import DEFAULT_METHOD
from league.services.raters import DoubtedCoach
from league.services.runs.can_start import DivisionStatus
from league.solving.plan import EF1_IS_ENOUGH, Plan, new_seed


class MakeForm(forms.Form):
    """Each division that can be made has a field `include_ID`, and `teams_ID` if it has no teams yet."""

    method = forms.ChoiceField(choices=[(name, name) for name in METHODS], initial=DEFAULT_METHOD)
    evenness = forms.ChoiceField(
        label="How even must the totals be?",
        required=False,
        choices=[
            ("", "Very even: gaps of about 1% at most"),
            ("number", "Gaps up to a number of points…"),
            (EF1_IS_ENOUGH, "Any gap up to one player’s rating"),
        ],
        help_text="A gap is how much stronger another team looks, by a team’s own ratings. The more "
        "room you leave, the more players get the team that they asked for.",
    )
    tolerance = RatingField(label="Largest gap between two teams, in rating points", required=False)
    draw = forms.BooleanField(
        label="Draw the picking order at random",
        required=False,
        help_text="Picking first is an advantage. The draw is recorded with the draft.",
    )
    thorough = forms.BooleanField(label="Search four times as long", required=False)
    seed = forms.IntegerField(
        label="Repeat an earlier draft, by its seed",
        required=False,
        min_value=0,
        max_value=2**31 - 1,
        help_text="Usually left blank. A draft’s History gives its seed.",
    )
    beside = forms.BooleanField(
        label="Just try it: keep the teams that I have as the ones to publish",
        required=False,
        help_text="Otherwise the new draft takes their place. Either way, both stay under Compare.",
    )
    without_rules = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def __init__(
        self,
        standings: list[DivisionStatus],
        doubted: list[DoubtedCoach],
        data: Any = None,
        initial: Any = None,
    ) -> None:
        super().__init__(data, initial=initial)
        self.standings, self.doubted = standings, doubted
        for coach in doubted:
            where = f" in {coach.division.name}" if len(standings) > 1 else ""
            # The page asks for an answer. A program that sends none gets the ratings as they are.
            self.fields[f"rater_{coach.team.key}"] = forms.ChoiceField(
                label=f"The coach of {coach.team.name}{where} {coach.odd.how}",
                choices=[("mend", REMEDIES[coach.odd.kind]), ("keep", KEEP_THEM)],
                required=False,
                widget=forms.RadioSelect(attrs={"required": True}),
            )
        for status in standings:
            if status.possible and len(standings) > 1:
                self.fields[f"include_{status.division.pk}"] = forms.BooleanField(
                    required=False, initial=True
                )
            if status.needs_teams:
                name = f"Number of teams in {status.division}" if len(standings) > 1 else "Number of teams"
                self.fields[f"teams_{status.division.pk}"] = forms.IntegerField(
                    min_value=1,
                    max_value=MOST_TEAMS,
                    initial=status.suggested_teams,
                    widget=forms.NumberInput(attrs={"aria-label": name}),
                )

    def rows(self) -> list[tuple[DivisionStatus, Any, Any]]:
        """Each division with its two fields, or None for one that it lacks."""

        def bound(name: str) -> Any:
            return self[name] if name in self.fields else None

        return [
            (status, bound(f"include_{status.division.pk}"), bound(f"teams_{status.division.pk}"))
            for status in self.standings
        ]

    def coach_questions(self) -> list[Any]:
        return [self[f"rater_{coach.team.key}"] for coach in self.doubted]

    def coach_answers(self) -> dict[int, str]:
        return {coach.team.key: self.cleaned_data[f"rater_{coach.team.key}"] for coach in self.doubted}

    def chosen(self) -> list[DivisionStatus]:
        return [
            status
            for status in self.standings
            if status.possible and self.cleaned_data.get(f"include_{status.division.pk}", True)
        ]

    def team_counts(self) -> dict[Division, int]:
        """Each chosen division, with the number of teams to give it if it has none."""
        divisions = [status.division for status in self.chosen()]
        return {division: self.cleaned_data.get(f"teams_{division.pk}", 0) for division in divisions}

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if data["evenness"] == "number" and (data["tolerance"] is None or data["tolerance"] < 0):
            self.add_error("tolerance", "Enter a number, 0 or more.")
        if not self.chosen():
            self.add_error(None, "There is nothing to make teams from yet. Tick a row above, or add players.")
        for status in self.chosen():
            if status.problem and (reason := METHODS[data["method"]].refusal(status.problem.instance)):
                self.add_error(None, f"{status.division}: {reason}" if len(self.standings) > 1 else reason)

    def plan(self) -> Plan:
        data = self.cleaned_data
        return Plan(
            method=data["method"],
            seed=new_seed() if data["seed"] is None else data["seed"],
            thorough=data["thorough"],
            tolerance=number_text(data["tolerance"]) if data["evenness"] == "number" else data["evenness"],
            draw=data["draw"],
            beside=data["beside"],
            without_rules=data["without_rules"] and any(status.rules for status in self.chosen()),
        )


class RunForm(ButtonForm):
    """`share` asks to go on to publishing afterwards, and `keep` says who stays in place.

    With `beside`, the draft in use stays in use.
    """

    without_rules = SentText()
    share = Pressed()
    keep = SentText()
    beside = Pressed()
    retry = Pressed()
