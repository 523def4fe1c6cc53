"""Everything in the database, for tests that something is gone or that nothing changed."""

from django.db import connection


def every_table(skip=()):
    with connection.cursor() as cursor:
        found = {}
        for table in set(connection.introspection.table_names()) - set(skip):
            cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
            found[table] = sorted(map(repr, cursor.fetchall()))
        return found


def tables_holding(text):
    return {table for table, rows in every_table().items() if text.casefold() in "".join(rows).casefold()}
