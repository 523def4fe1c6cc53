"""`python -m tests.dying SQL COMMAND...` is `evenside COMMAND...`, killed just after such a query."""

import os
import signal
import sys

from django.db.backends.signals import connection_created

from league.cli import main


def die_after(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith(sys.argv[1]):
        os.kill(os.getpid(), signal.SIGKILL)
    return result


def watch(connection, **_):
    if die_after not in connection.execute_wrappers:
        connection.execute_wrappers.append(die_after)


if __name__ == "__main__":
    connection_created.connect(watch)
    sys.exit(main(sys.argv[2:]))
