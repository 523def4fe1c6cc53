"""The organizer's settings for links, and the forms behind the links."""

from decimal import Decimal
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.http import QueryDict

from league.english import ordinal
from league.forms.buttons import ButtonForm, SentId, SentText
from league.forms.fields import NameField, RatingField
from league.models import Collection, Link, Team
from league.records.days import DAYS
from league.records.fields import number_text
from league.records.meanings import Meaning

# A list of places longer than this is no use on a phone.
MOST_PLACES = 30
DAY_ANSWERS = [
    ("", "Fine"),
    (Meaning.PREFERS_PRACTICE.value, "Ideal"),
    (Meaning.CANNOT_PRACTICE.value, "Impossible"),
]
SCALE_ENDS = {"lowest", "highest"}


class CollectionForm(forms.Form):
    last_day = forms.DateField(
        label="Last day to answer",
        required=False,
        widget=forms.DateInput(attrs={"type": "date"}, format="%Y-%m-%d"),
    )
    zone = forms.CharField(required=False, widget=forms.HiddenInput(attrs={"data-zone": ""}))
    lowest = RatingField(label="Weakest rating")
    highest = RatingField(label="Strongest rating")
    email_column = forms.ChoiceField(label="Families’ email column", required=False)

    def __init__(self, data: QueryDict, collection: Collection) -> None:
        """The settings are on the page only once there are links. Sent without them, the form is unbound."""
        initial = {name: getattr(collection, name) for name in self.base_fields}
        initial |= {end: number_text(initial[end]) for end in SCALE_ENDS}
        super().__init__(data if "lowest" in data else None, initial=initial)
        self.collection = collection
        columns = [(name, name) for name in collection.league.columns]
        self.fields["email_column"].choices = [("", "No column"), *columns]  # type: ignore[attr-defined]
        for name, field in self.fields.items():
            field.show_hidden_initial = name != "zone"

    @property
    def was_edited(self) -> bool:
        """Since the page was drawn, so that an old tab, or one in another time zone, moves no deadline."""
        return bool(set(self.changed_data) - {"zone"})

    def edits(self) -> dict[str, Any]:
        """What to save. A field that was left as it was drawn may since have been changed by someone else."""
        edited = set(self.changed_data)
        if edited & SCALE_ENDS:
            edited |= SCALE_ENDS
        return {
            name: value
            for name, value in self.cleaned_data.items()
            if name in edited or self[name].html_initial_name not in self.data
        }

    def clean_zone(self) -> str:
        zone = self.cleaned_data["zone"]
        return zone if zone in available_timezones() else self.collection.zone

    def clean_last_day(self) -> Any:
        day = self.cleaned_data["last_day"]
        if day and not 2000 <= day.year <= 2200:
            raise forms.ValidationError("Check the year.")
        return day

    def clean(self) -> None:
        data = self.cleaned_data
        if "lowest" in data and "highest" in data and data["lowest"] >= data["highest"]:
            self.add_error("highest", "This must be above the weakest rating.")


class LinkListForm(ButtonForm):
    """`action` is a verb for all the links, or `VERB:ID` for one. Each has fields `email-ID` and `was-ID`."""

    action = SentText()

    def shown_address(self, link: Link) -> str | None:
        return self.data.get(f"was-{link.pk}")

    def new_address(self, link: Link) -> str | None:
        """None if it was left as it was. Raises `ValidationError` if it is no address."""
        typed = self.data.get(f"email-{link.pk}", link.email).strip()
        if typed in (link.email, self.shown_address(link)):
            return None
        return forms.EmailField(required=False, max_length=254).clean(typed)


class CoachForm(ButtonForm):
    """One rating as `key` and `text`, or else the whole page, with `rating-ID` and `was-ID` for a player."""

    key = SentId(absent=None)
    text = SentText()

    def new_rating(self, player: int) -> str | None:
        """None if it was left as it was, so that an old tab cannot blank another's ratings."""
        text = self.data.get(f"rating-{player}")
        return None if text is None or text.strip() == self.data.get(f"was-{player}") else text


def clean_rating(text: str, collection: Collection) -> Decimal | None:
    """A coach's rating, or None for a blank. Raises `ValidationError` if it is not on the league's scale."""
    low, high = number_text(collection.lowest), number_text(collection.highest)
    refusal = forms.ValidationError(f"Enter a number from {low} to {high}.")
    try:
        value = RatingField(required=False).clean(text)
    except forms.ValidationError:
        raise refusal from None
    if value is not None and not collection.lowest <= value <= collection.highest:
        raise refusal
    return value


class FamilyForm(forms.Form):
    """`teams` is empty where choices do not count, and `friend` is None where friend requests do not."""

    def __init__(
        self, data: Any, teams: list[Team], ranks: dict[int, int], friend: str | None, days: dict[int, str]
    ) -> None:
        """`days` has each day on which a team practises, with the family's answer so far."""
        super().__init__(data)
        self.teams, self.days = teams, days
        for day, said in days.items():
            self.fields[f"day-{day}"] = forms.ChoiceField(
                label=DAYS[day], choices=DAY_ANSWERS, required=False, initial=said
            )
        places = {rank: place for place, rank in enumerate(sorted(set(ranks.values())), 1)}
        most = max(len(places), min(len(teams), MOST_PLACES))
        choices = [
            ("", "No preference"),
            *((place, f"{ordinal(place)} choice") for place in range(1, most + 1)),
        ]
        for team in teams:
            self.fields[f"team-{team.pk}"] = forms.TypedChoiceField(
                label=team.name,
                help_text=" · ".join(filter(None, [team.coach, team.practice])),
                choices=choices,
                coerce=int,
                empty_value=None,
                required=False,
                initial=places.get(ranks.get(team.pk, -1)),
            )
        if friend is not None:
            self.fields["friend"] = NameField(
                label="Friend’s first and last name",
                required=False,
                initial=friend,
                widget=forms.TextInput(attrs={"autocomplete": "off", "autocapitalize": "words"}),
            )

    def team_fields(self) -> list[forms.BoundField]:
        return [self[f"team-{team.pk}"] for team in self.teams]

    def day_fields(self) -> list[forms.BoundField]:
        return [self[f"day-{day}"] for day in self.days]

    def day_answers(self) -> dict[int, str]:
        """Only for the days that were on the page."""
        return {day: self.cleaned_data[f"day-{day}"] for day in self.days if f"day-{day}" in self.data}

    def ranks(self) -> dict[int, int]:
        chosen = {team.pk: self.cleaned_data[f"team-{team.pk}"] for team in self.teams}
        return {team: rank for team, rank in chosen.items() if rank is not None}
