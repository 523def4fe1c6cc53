import hashlib
import re
from typing import Any

import django.db.models.deletion
import django.utils.timezone
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import migrations, models

STATES = {"queued": "waiting", "sent": "sent", "failed": "failed"}


def addresses_of(link: Any, column: str) -> list[str]:
    """The addresses that release 1.0 mailed this link to, in lower case."""
    cell = link.participant.attributes.get(column, "") if link.participant else ""
    found = []
    for word in re.split(r"[\s,;<>]+", link.email or cell):
        try:
            validate_email(word)
        except ValidationError:
            continue
        found.append(word.lower())
    return list(dict.fromkeys(found))[:4]


def move_to_outbox(apps: Any, schema_editor: Any) -> None:
    """Release 1.0 kept one state for a link. Each of its addresses gets a letter in that state."""
    Letter = apps.get_model("league", "Letter")
    columns = dict(apps.get_model("league", "Collection").objects.values_list("league", "email_column"))
    mailed = apps.get_model("league", "Link").objects.filter(mail__in=STATES).exclude(token=None)
    letters = [
        Letter(
            league_id=link.league_id,
            kind="link",
            link=link,
            recipient=hashlib.sha256(f"{link.token} {address}".encode()).hexdigest(),
            state=STATES[link.mail],
            reason="unknown" if link.mail == "failed" else "",
            # The time was not kept. The earliest possible one holds back no reminder.
            sent=link.league.created if link.mail == "sent" else None,
        )
        for link in mailed.select_related("league", "participant").order_by("pk")
        for address in addresses_of(link, columns.get(link.league_id, ""))
    ]
    for position, letter in enumerate(letter for letter in letters if letter.state == "waiting"):
        letter.position = position
    Letter.objects.bulk_create(letters)


class Migration(migrations.Migration):
    dependencies = [
        ("league", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="MailLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("recent", models.JSONField(default=list)),
                ("holder", models.CharField(blank=True, max_length=32)),
                ("held_until", models.DateTimeField(blank=True, null=True)),
                ("setbacks", models.PositiveSmallIntegerField(default=0)),
                ("paused_until", models.DateTimeField(blank=True, null=True)),
                ("halted", models.DateTimeField(blank=True, null=True)),
                ("reason", models.CharField(blank=True, max_length=20)),
                ("code", models.PositiveSmallIntegerField(blank=True, null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Letter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.CharField(choices=[("link", "Link")], max_length=20)),
                ("recipient", models.CharField(max_length=64)),
                ("reminder", models.BooleanField(default=False)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("sending", "Sending"),
                            ("sent", "Sent"),
                            ("failed", "Failed"),
                            ("stopped", "Stopped"),
                        ],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                ("due", models.DateTimeField(default=django.utils.timezone.now)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("reason", models.CharField(blank=True, max_length=20)),
                ("code", models.PositiveSmallIntegerField(blank=True, null=True)),
                ("sent", models.DateTimeField(blank=True, null=True)),
                (
                    "league",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="letters",
                        to="league.league",
                    ),
                ),
                (
                    "link",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="letters",
                        to="league.link",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["state", "position"], name="letters_in_turn")],
                "constraints": [
                    models.UniqueConstraint(fields=("league", "kind", "recipient"), name="one_letter")
                ],
            },
        ),
        migrations.RunPython(move_to_outbox, migrations.RunPython.noop),
        migrations.RemoveField(model_name="link", name="mail"),
    ]
