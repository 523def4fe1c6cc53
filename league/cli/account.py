"""`evenside account`: the first account of a hosted app, and the way back in where no mail can be sent."""

import argparse
import sys

from league.cli import Refusal, setup_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email")
    parser.add_argument(
        "--password-stdin", action="store_true", help="read the password from standard input; print no link"
    )


def run(args: argparse.Namespace) -> int:
    setup_django()
    from django.conf import settings
    from django.contrib.auth.password_validation import validate_password
    from django.core.exceptions import ValidationError

    from league.cli.database import upgrade
    from league.forms.accounts import AddressField
    from league.models import User
    from league.services.accounts import users

    if not settings.PUBLIC_URL and not args.password_stdin:
        raise Refusal("A laptop needs no account: run `evenside serve`. For hosting, set EVENSIDE_URL first.")
    password = sys.stdin.readline().rstrip("\r\n") if args.password_stdin else None
    try:
        email = AddressField().clean(args.email)
        if password is not None:
            validate_password(password, User(email=email))
    except ValidationError as error:
        raise Refusal(" ".join(error.messages)) from None
    upgrade()
    known = users.find_user(email)
    user = known or users.open_account(email)
    print(f"{email} already has an account." if known else f"Made an account for {email}.")
    if password is None:
        print("This link sets its password. It works once, within a day:\n")
        print(f"    {settings.PUBLIC_URL}{users.password_path(user)}")
    else:
        user.set_password(password)
        user.save(update_fields=["password"])
        print("Its password is set.")
    return 0
