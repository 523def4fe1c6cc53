"""Trying a request and then taking it back."""

import copy
import re
from contextlib import contextmanager

from django.db import connection, transaction

WRITE = re.compile(r'\s*(?:INSERT(?: OR \w+)? INTO|UPDATE|DELETE FROM) "(\w+)"')


@contextmanager
def trial(client):
    """Yields the tables written to, sessions aside. Afterwards the database and the cookies are as before."""
    written, cookies = set(), copy.deepcopy(client.cookies)

    def note(execute, sql, *rest):
        if (found := WRITE.match(sql)) and found[1] != "django_session":
            written.add(found[1])
        return execute(sql, *rest)

    with transaction.atomic():
        with connection.execute_wrapper(note):
            yield written
        transaction.set_rollback(True)
    client.cookies = cookies
