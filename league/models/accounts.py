"""Who can sign in, and what they may do in a league."""

from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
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
