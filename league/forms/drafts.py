"""Editing a draft on the board, and publishing the drafts."""

from django import forms

from league.forms.buttons import ButtonForm, SentText, chosen_id

NO_VERSION = -1


class BoardForm(ButtonForm):
    """`do` is one of the `board_commands`, and `version` that of the draft as the page showed it."""

    do = SentText()
    version = SentText()

    def clean_version(self) -> int:
        text = self.cleaned_data["version"]
        return chosen_id(text) if text else NO_VERSION


class PublishForm(ButtonForm):
    seen = SentText()


class CoachRostersForm(ButtonForm):
    action = SentText()

    def columns(self) -> list[str]:
        return forms.CheckboxSelectMultiple().value_from_datadict(self.data, self.files, "column") or []


class ShareLinkForm(ButtonForm):
    action = SentText()
    names = SentText()
