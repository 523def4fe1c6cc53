"""`evenside backup`: one consistent copy of the database, also while the app is in use."""

import argparse
import os
from pathlib import Path

from league.cli import setup_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", default=".", help="a new file, or a folder (default: this one)")


def run(args: argparse.Namespace) -> int:
    setup_django()
    from league.cli.database import database_errors
    from league.services.upkeep import backups

    target = Path(args.file)
    with database_errors():
        if target.is_dir() or args.file.endswith(("/", os.sep)):
            target /= backups.file_name("evenside")
        backups.back_up(target)
    print(f"Saved {target.resolve()}")
    return 0
