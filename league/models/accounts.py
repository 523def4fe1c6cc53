"""Who can sign in, and what they may do in a league."""

import secrets

from django.contrib.auth.models import AbstractUser
from django.db import models


def new_token() -> str:
    """160 random bits. Hex survives mail programs and spreadsheets, which trip over a dash at either end."""
    return secrets.token_hex(20)


class User(AbstractUser):
    """The username is the email address in lower case. A laptop's one organizer has no address."""

    def __str__(self) -> str:
        return self.get_full_name() or self.email or self.username


class Role(models.TextChoices):
    ORGANIZER = "organizer", "Co-organizer"
    REVIEWER = "reviewer", "Reviewer (read only)"


class Membership(models.Model):
    """Someone other than the owner who works on a league."""

    league = models.ForeignKey("League", models.CASCADE, related_name="memberships")
    user = models.ForeignKey(User, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["league", "user"], name="one_membership")]

    def __str__(self) -> str:
        return f"{self.user} as {self.role}"


class Invitation(models.Model):
    """Becomes a membership when its link is accepted."""

    league = models.ForeignKey("League", models.CASCADE, related_name="invitations")
    email = models.EmailField()
    role = models.CharField(max_length=20, choices=Role)
    token = models.CharField(max_length=64, unique=True, default=new_token)
    expires = models.DateTimeField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["league", "email"], name="one_invitation")]

    def __str__(self) -> str:
        return self.email


class Attempt(models.Model):
    """A recent try at something that is throttled. The key is a keyed hash, so no address is stored."""

    key = models.CharField(max_length=64, db_index=True)
    expires = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
