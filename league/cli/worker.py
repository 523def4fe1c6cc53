"""`evenside worker`: takes runs one at a time, and sends mail beside them, until it is told to stop."""

import argparse
import logging
import secrets
import signal
import socket
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from functools import partial

from league.cli import setup_django
from league.cli.stopping import exit_on
from league.solving import standard_input
from league.solving.sleep import sleep_watch

POLL_SECONDS = 0.25
TIDY_SECONDS = 60
# How long a worker that is told to stop waits for the message in flight. Keep it under `SECONDS_TO_STOP`.
LAST_MESSAGE_SECONDS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--with-parent", action="store_true", help="stop when standard input closes")
    # How `serve` ties its workers to itself: see workers.py.
    parser.add_argument("--lifeline", type=int, help=argparse.SUPPRESS)


def run(args: argparse.Namespace) -> int:
    with standard_input.set_aside() as former_input:
        _work(args, former_input)
    return 0


def _work(args: argparse.Namespace, former_input: int) -> None:
    started = datetime.now(UTC)
    sleep_watch.start()
    setup_django()
    from django_tasks_db.management.commands.db_worker import Worker

    from league.services.runs.worker import solver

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
    # The library's own handler waits for the task, which can take minutes. The run can be retried.
    exit_on([signal.SIGTERM, signal.SIGINT], partial(setattr, worker, "running"))
    solver.start()
    threading.Thread(target=_tidy_forever, daemon=True).start()
    if args.with_parent:
        _stop_after(lambda: standard_input.wait_until_closed(former_input))
    if args.lifeline:
        _stop_after(lambda: _hold_lifeline(args.lifeline))
    with _sending_mail(started):
        try:
            worker.run()
        finally:
            solver.stop()


@contextmanager
def _sending_mail(started: datetime) -> Iterator[None]:
    from django.conf import settings
    from django.db import connections

    from league.services.links.outbox import Courier

    if not settings.CAN_MAIL:
        yield
        return
    stopping = threading.Event()
    courier = threading.Thread(target=Courier().run, args=[stopping, started], daemon=True)
    courier.start()
    try:
        yield
    finally:
        stopping.set()
        # The signal may have landed just after a BEGIN, whose lock would keep the courier from finishing.
        connections.close_all()
        courier.join(LAST_MESSAGE_SECONDS)


def _stop_after(wait: Callable[[], None]) -> None:
    def wait_and_stop() -> None:
        wait()
        signal.raise_signal(signal.SIGTERM)

    threading.Thread(target=wait_and_stop, daemon=True).start()


def _hold_lifeline(port: int) -> None:
    """Returns when the server has closed this port. Nothing is ever sent on it."""
    with suppress(OSError), socket.create_connection(("127.0.0.1", port)) as lifeline:
        lifeline.recv(1)


def _tidy_forever() -> None:
    from django.db import connection

    from league.services.upkeep.tidy import tidy

    while True:
        try:
            tidy()
        except Exception:
            logging.getLogger(__name__).exception("Housekeeping failed")
        finally:
            connection.close()
        time.sleep(TIDY_SECONDS)
