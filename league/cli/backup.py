"""`evenside backup`: one consistent copy of the database, also while the app is in use."""

import argparse
from pathlib import Path

from league.cli import setup_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", type=Path, default=Path(), help="a new file, or a folder (default: this one)"
    )


def run(args: argparse.Namespace) -> int:
    setup_django()
    from league.cli.database import database_errors
    from league.services import backups

    with database_errors():
        target = args.file / backups.file_name("evenside") if args.file.is_dir() else args.file
        backups.back_up(target)
    print(f"Saved {target.resolve()}")
    return 0
