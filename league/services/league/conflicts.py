"""Two organizers at once. A form says what it showed, so that neither overwrites the other unawares."""

from django.core.exceptions import ValidationError


class ChangedMeanwhile(ValidationError):
    """Someone else has changed this since the page was drawn. `now` is what they made it."""

    def __init__(self, now: str) -> None:
        what = f"changed this to “{now}”" if now else "cleared this"
        super().__init__(f"Someone else {what} after you opened the page, so your change was not saved.")
        self.now = now


def check_unchanged(shown: str | None, now: str, wanted: str) -> None:
    """Call it under the league's lock. A client that does not say what it showed (None) always overwrites."""
    # A browser does not send line breaks back as it got them.
    if shown is not None and now.split() not in (shown.split(), wanted.split()):
        raise ChangedMeanwhile(now)
