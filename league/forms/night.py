"""Opening a draft room, and the buttons in it."""

from django import forms

from league.forms.buttons import ButtonForm, SentText

CLOCKS = {30: "30 seconds", 60: "1 minute", 90: "90 seconds", 120: "2 minutes"}


class OpenRoomForm(forms.Form):
    order = forms.ChoiceField(
        label="Order of picks",
        initial="snake",
        choices=[
            ("snake", "Snake: each round reverses the last"),
            ("straight", "Straight: the same in every round"),
        ],
        help_text="Who starts is drawn at random, and the draw is recorded.",
    )
    seconds = forms.TypedChoiceField(
        label="Time for a pick",
        coerce=int,
        required=False,
        empty_value=None,
        choices=[("", "No clock"), *CLOCKS.items()],
        help_text="When it runs out, the coach’s best-rated player is picked for them.",
    )


class RoomForm(ButtonForm):
    """`do` is a verb, then a key if it needs one. `seen` is the room's stamp as the page showed it."""

    do = SentText()
    seen = SentText()
