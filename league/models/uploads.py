"""Files that are waiting to be checked and imported."""

import secrets

from django.db import models

from league.models.accounts import User
from league.models.leagues import League


def new_folder_name() -> str:
    return secrets.token_hex(16)


class Upload(models.Model):
    """The files themselves are never in the database. They are in `folder`, until this row goes."""

    owner = models.ForeignKey(User, models.CASCADE, related_name="uploads")
    # Null when the files are to become a new league.
    league = models.ForeignKey(League, models.CASCADE, null=True, blank=True, related_name="uploads")
    is_roster = models.BooleanField(default=False)
    folder = models.CharField(max_length=32, default=new_folder_name, unique=True)
    # [name in the folder, name as uploaded] for each file.
    files = models.JSONField(default=list, blank=True)
    overrides = models.JSONField(default=dict, blank=True)
    answers = models.JSONField(default=dict, blank=True)
    team_counts = models.JSONField(default=dict, blank=True)
    # The league's name, and whether to withdraw and to overwrite.
    options = models.JSONField(default=dict, blank=True)
    touched = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-touched"]

    def __str__(self) -> str:
        return self.folder
