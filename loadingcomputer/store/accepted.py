"""The last accepted condition, for an operation plan."""

from loadingcomputer.files.errors import InputError
from loadingcomputer.reports.report_data import Acceptance, ReportData
from loadingcomputer.store.conditions import ConditionRepository


def look_up_accepted(report_data: ReportData, repository: ConditionRepository) -> None:
    """Puts the ship's last accepted condition into `report_data`.

    A database that cannot be read does not stop the plan, which then says so.
    """
    database = repository.database
    try:
        row = repository.last_accepted() if database.is_readable or database.problem else None
        report_data.last_accepted = Acceptance(repository.condition_of(row), row.at) if row else None
    except InputError as error:
        report_data.accepted_unknown = str(error)
