"""The record that lets a form act once, however often it is sent."""

from django.db import models


class Receipt(models.Model):
    """One sending of a form. The key is a keyed hash, so nothing that was typed is stored."""

    key = models.CharField(max_length=64, unique=True)
    # Where the answer led. Blank while the request is still being carried out.
    address = models.TextField(blank=True)
    created = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return self.key
