"""Accounts, invitations, and a league's members."""

from datetime import timedelta

from django.contrib.auth.tokens import default_token_generator
from django.db import IntegrityError, transaction
from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from league.models import Invitation, League, User
from league.models.accounts import new_token
from league.services.mail import sending

LAPTOP_USERNAME = "organizer"
INVITATION_LIFE = timedelta(days=14)


@transaction.atomic
def laptop_user() -> User:
    """Whoever can start the server owns its data, so the sign-in link leads to the first account."""
    return User.objects.filter(is_active=True).order_by("pk").first() or User.objects.create_user(
        LAPTOP_USERNAME, first_name="Organizer"
    )


def find_user(email: str) -> User | None:
    named = User.objects.filter(Q(username__iexact=email) | Q(email__iexact=email))
    return named.order_by("pk").first() if email else None


def sign_up(name: str, email: str, password: str) -> User | None:
    """None if someone has just taken the address."""
    try:
        with transaction.atomic():
            return User.objects.create_user(email, email, password, first_name=name)
    except IntegrityError:
        return None


def set_name(user: User, name: str) -> None:
    User.objects.filter(pk=user.pk).update(first_name=name, last_name="")


@transaction.atomic
def open_account(email: str) -> User:
    """An account whose password nobody knows yet. Leagues made before hosting began go to the first one."""
    user = User.objects.filter(username=LAPTOP_USERNAME, email="").first() or User()
    user.username = user.email = email
    user.first_name = ""
    user.set_password(new_token())
    user.save()
    return user


def password_path(user: User) -> str:
    """Where the user can choose a password, once."""
    who = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("new-password", args=[who, default_token_generator.make_token(user)])


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(expires__gt=timezone.now(), league__binned=None)


def invite(league: League, email: str, role: str) -> Invitation:
    """Inviting an address again withdraws its earlier link."""
    fresh = {"role": role, "token": new_token(), "expires": timezone.now() + INVITATION_LIFE}
    return league.invitations.update_or_create(email=email, defaults=fresh)[0]


def mail_invitation(invitation: Invitation) -> bool:
    league = invitation.league
    context = {"invitation": invitation, "days": INVITATION_LIFE.days}
    subject = f"Join {league.name} on Evenside"
    return sending.send([invitation.email], subject, "invitation", context, reply_to=league.owner.email)


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    if open_invitations().filter(token=invitation.token).delete()[0] and invitation.league.owner != user:
        invitation.league.memberships.update_or_create(user=user, defaults={"role": invitation.role})


def withdraw_invitation(league: League, invitation_id: int) -> None:
    league.invitations.filter(pk=invitation_id).delete()


def remove_member(league: League, membership_id: int) -> bool:
    """Whether the league had this member."""
    deleted, _ = league.memberships.filter(pk=membership_id).delete()
    return bool(deleted)


def set_role(league: League, membership_id: int, role: str) -> bool:
    """Whether the league has this member."""
    return bool(league.memberships.filter(pk=membership_id).update(role=role))


def former_author_prefix(league: League) -> str:
    return f"former-{league.pk}-"


def former_author(league: League, name: str) -> User:
    """A name in a restored league's history. Nobody can sign in as it, and it goes with the league."""
    return User.objects.create_user(
        former_author_prefix(league) + new_token(), first_name=name, is_active=False
    )
