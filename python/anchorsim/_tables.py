"""Tables as dicts of columns, which pandas.DataFrame takes as they are."""

import contextlib
import os
from typing import Any, Iterable, Mapping, Sequence
from urllib.parse import quote

from ._errors import InputError

Table = dict[str, list[Any]]


def no_such_table(name: object, known: Iterable[str]) -> InputError:
    return InputError(f"there is no table {name!r}; there are {', '.join(sorted(known))}")


def view_of(file: str, name: str, others: Sequence[str] = ()) -> Table:
    """One view of a database. `others` are named too, if it has no such view."""
    import sqlite3  # Only now: a plugin has no use for it.

    address = f"file://{quote(os.fsencode(file))}?mode=ro"
    with contextlib.closing(sqlite3.connect(address, uri=True)) as database:
        database.text_factory = lambda text: text.decode(errors="replace")
        views = [
            row[0] for row in database.execute("SELECT name FROM sqlite_master WHERE type='view'")
        ]
        if name not in views:
            raise no_such_table(name, [*views, *others])
        cursor = database.execute('SELECT * FROM "{}"'.format(name.replace('"', '""')))
        table: Table = {column[0]: [] for column in cursor.description}
        while rows := cursor.fetchmany(10_000):
            for column, values in zip(table.values(), zip(*rows)):
                column.extend(values)
        return table


def table_of(rows: Iterable[Mapping[str, Any]]) -> Table:
    """A column that a row lacks has None there."""
    rows = list(rows)
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def estimate_columns(name: str, estimate: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: estimate["mean"],
        f"{name}_low": estimate["low"],
        f"{name}_high": estimate["high"],
    }
