"""`evenside restore`: put a backup in place of the database, also while the app is in use."""

import argparse
from pathlib import Path

from league.cli import setup_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a file made by `evenside backup`")


def run(args: argparse.Namespace) -> int:
    setup_django()
    from league.cli.database import database_errors, upgrade
    from league.services.upkeep import backups

    with database_errors():
        replaced = backups.restore(args.file)
    upgrade()
    print(f"Restored {args.file}")
    if replaced:
        print(f"What it replaced is in {replaced}")
    return 0
