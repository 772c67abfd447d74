"""The last accepted condition, for an operation plan."""

from loadingcomputer.files.errors import InputError
from loadingcomputer.reports.report_data import Acceptance, Dossier
from loadingcomputer.store.conditions import Shelf


def look_up_accepted(dossier: Dossier, shelf: Shelf) -> None:
    """A database that cannot be read does not stop the plan, which then says so."""
    database = shelf.database
    try:
        row = shelf.last_accepted() if database.is_readable or database.problem else None
        dossier.last_accepted = Acceptance(shelf.condition_of(row), row.at) if row else None
    except InputError as error:
        dossier.accepted_unknown = str(error)
