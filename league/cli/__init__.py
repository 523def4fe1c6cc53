"""The command line. Evenside's own commands load only what they need; any other name goes to Django."""

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

# Each is a module of this package with `add_arguments(parser)` and `run(args)`.
COMMANDS = {
    "serve": "start the web app",
    "allocate": "make teams from a spreadsheet",
    "audit": "check how fair a roster is",
    "worker": "make teams in the background for a hosted app",
}


def use_settings() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "league.settings")


def setup_django() -> None:
    import django

    use_settings()
    django.setup()


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0] in ("-h", "--help"):
        listing = "".join(f"  {name:<10} {summary}\n" for name, summary in COMMANDS.items())
        print(f"usage: evenside COMMAND [--help]\n\n{listing}\nDjango's own commands work too: evenside help")
        return 0
    name = words[0]
    if name not in COMMANDS:
        from django.core.management import execute_from_command_line

        use_settings()
        execute_from_command_line(["evenside", *words])
        return 0
    command = import_module(f"league.cli.{name}")
    parser = argparse.ArgumentParser(prog=f"evenside {name}", description=COMMANDS[name].capitalize() + ".")
    command.add_arguments(parser)
    return int(command.run(parser.parse_args(words[1:])))
