"""`evenside worker`: takes runs one at a time until it is told to stop."""

import argparse
import logging
import os
import secrets
import signal
import sys
import threading
import time
from types import FrameType

from league.cli import setup_django

POLL_SECONDS = 0.25
TIDY_SECONDS = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--with-parent", action="store_true", help="stop when standard input closes")


def run(args: argparse.Namespace) -> int:
    setup_django()
    from django_tasks_db.management.commands.db_worker import Worker

    from league.services.working import solver

    worker = Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        backend_name="default",
        interval=POLL_SECONDS,
        batch=False,
        startup_delay=False,
        max_tasks=None,
        worker_id=secrets.token_hex(16),
    )

    def stop(signal_number: int, frame: FrameType | None) -> None:
        # The library's own handler waits for the task, which can take minutes. The run can be retried.
        if worker.running:
            worker.running = False
            sys.exit(0)

    signal.signal(signal.SIGINT, stop)
    signal.signal(signal.SIGTERM, stop)
    solver.start()
    threading.Thread(target=_tidy_forever, daemon=True).start()
    if args.with_parent:
        threading.Thread(target=_stop_with_parent, daemon=True).start()
    try:
        worker.run()
    finally:
        solver.stop()
    return 0


def _stop_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1024):
        pass
    signal.raise_signal(signal.SIGTERM)


def _tidy_forever() -> None:
    from django.db import connection

    from league.services.housekeeping import tidy

    while True:
        try:
            tidy()
        except Exception:
            logging.getLogger(__name__).exception("Housekeeping failed")
        finally:
            connection.close()
        time.sleep(TIDY_SECONDS)
