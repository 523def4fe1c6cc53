"""Signing in, signing up, and choosing who works on a league."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.contrib.auth.password_validation import validate_password

from league.forms.buttons import ButtonForm, Pressed, SentId, SentText
from league.forms.fields import NameField
from league.models import League, Role, User
from league.services.accounts.users import find_user

PASSWORD_HINT = "At least 10 characters. A few unrelated words make a good one."
LONGEST_TYPED = 300
TAKEN = "There is already an account with this address. Sign in, or reset its password."


class AddressField(forms.EmailField):
    """An email address, in lower case and short enough to be a username."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"max_length": 150, "label": "Email", **options})

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").lower()


class SignInForm(auth_forms.AuthenticationForm):
    username = auth_forms.UsernameField(
        label="Email", widget=forms.TextInput(attrs={"autofocus": True, "inputmode": "email"})
    )
    error_messages = auth_forms.AuthenticationForm.error_messages | {
        "invalid_login": "That email and password do not match."
    }

    def typed_username(self) -> str:
        """Read without checking the password, so that tries can be counted first."""
        return self.data.get("username", "").strip()[:LONGEST_TYPED]

    def clean_username(self) -> str:
        typed = self.cleaned_data["username"]
        return user.username if (user := find_user(typed)) else typed


class SignUpForm(forms.Form):
    name = NameField(
        label="Your name", max_length=150, widget=forms.TextInput(attrs={"autocomplete": "name"})
    )
    email = AddressField(widget=forms.EmailInput(attrs={"autocomplete": "username"}))
    password = forms.CharField(
        strip=False,
        help_text=PASSWORD_HINT,
        widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
    )

    def __init__(self, data: Any, invited: str = "") -> None:
        super().__init__(data, initial={"email": invited})
        if invited:
            self.fields["email"].disabled = True
            self.fields["email"].help_text = "The invitation is for this address."

    def clean_email(self) -> str:
        if find_user(self.cleaned_data["email"]):
            raise forms.ValidationError(TAKEN)
        return self.cleaned_data["email"]

    def clean_password(self) -> str:
        validate_password(self.cleaned_data["password"], User(email=self.cleaned_data.get("email", "")))
        return self.cleaned_data["password"]


class _PlainPasswordHints(forms.Form):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["new_password1"].help_text = PASSWORD_HINT
        self.fields["new_password2"].help_text = ""
        self.fields["new_password2"].label = "The same again"


class NewPasswordForm(_PlainPasswordHints, auth_forms.SetPasswordForm):
    pass


class ChangePasswordForm(_PlainPasswordHints, auth_forms.PasswordChangeForm):
    pass


class ResetForm(forms.Form):
    email = AddressField(widget=forms.EmailInput(attrs={"autocomplete": "username"}))


class NameForm(forms.Form):
    name = NameField(label="Your name", max_length=150, help_text="Shown in the history of changes.")


class InviteForm(forms.Form):
    email = AddressField(widget=forms.EmailInput(attrs={"autocomplete": "off"}))
    role = forms.ChoiceField(choices=Role.choices)

    def __init__(self, *args: Any, league: League) -> None:
        super().__init__(*args)
        self.league = league

    def clean_email(self) -> str:
        user = find_user(self.cleaned_data["email"])
        if user and (user == self.league.owner or self.league.memberships.filter(user=user).exists()):
            raise forms.ValidationError("This person is already part of the league.")
        return self.cleaned_data["email"]


class MemberForm(ButtonForm):
    """Withdraws an invitation, removes a member, or changes a member's role."""

    invitation = SentId(absent=None)
    member = SentId()
    remove = Pressed()
    role = SentText()
