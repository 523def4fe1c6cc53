"""The command line. Evenside's own commands load only what they need; any other name goes to Django."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from league.disk import DISK_FULL, is_disk_full
from league.solving.loading import CannotLoad, load

# Each is a module of this package with `add_arguments(parser)` and `run(args)`.
COMMANDS = {
    "serve": "start the web app",
    "allocate": "make teams from a spreadsheet",
    "audit": "check how fair a roster is",
    "worker": "make teams in the background for a hosted app",
    "account": "make an account on a hosted app, or let its owner choose a new password",
    "backup": "copy the whole database to a file",
    "restore": "put a backup in place of the database",
}


class Refusal(Exception):
    """Ends a command with its message and exit status 2."""


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "league.settings")


def setup_django() -> None:
    import django

    from league.environment import BadSetting

    use_settings()
    try:
        django.setup()
    except BadSetting as error:
        raise Refusal(str(error)) from None


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] in ("-h", "--help"):
        listing = "".join(f"  {name:<10} {summary}\n" for name, summary in COMMANDS.items())
        print(f"usage: evenside COMMAND [--help]\n\n{listing}\nDjango's own commands work too: evenside help")
        return 0
    if words[0] == "--version":
        from importlib.metadata import distributions

        print(
            "evenside",
            next((package.version for package in distributions(name="evenside")), "(not installed)"),
        )
        return 0
    try:
        return _run(words[0], words[1:])
    except Exception as error:
        if not (reason := _explanation(error)):
            raise
        print(f"evenside {words[0]}: {reason}", file=sys.stderr)
        return 2


def _explanation(error: Exception) -> str | None:
    """Words for a failure that whoever runs the command can mend. Any other keeps its traceback."""
    if isinstance(error, Refusal):
        return str(error)
    if is_disk_full(error):
        return DISK_FULL
    try:
        # The libraries load when they are first needed, and a broken one can raise anything.
        load()
    except CannotLoad as failure:
        return str(failure)
    return None


def _run(name: str, words: list[str]) -> int:
    if name not in COMMANDS:
        return _run_django(name, words)
    command = import_module(f"league.cli.{name}")
    summary = COMMANDS[name]
    parser = argparse.ArgumentParser(prog=f"evenside {name}", description=summary.capitalize() + ".")
    command.add_arguments(parser)
    return int(command.run(parser.parse_args(words)))


def _run_django(name: str, words: list[str]) -> int:
    from django.core.management import execute_from_command_line, get_commands

    setup_django()
    if name not in (*get_commands(), "help", "version"):
        raise Refusal(f"There is no such command. Choose from {', '.join(COMMANDS)}.")
    execute_from_command_line(["evenside", name, *words])
    return 0
