"""What the log has to say: its table, and when the yearly test is due."""

from datetime import datetime, timedelta
from itertools import accumulate

from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.reports.cells import DataTable
from loadingcomputer.store.log import CUT, Log
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.language import words_for

_YEAR, _NOTICE = timedelta(days=365), timedelta(days=30)


def yearly_reminder(log: Log, ship: Ship, now: datetime) -> str:
    """A reminder of the yearly installation test, from a month before it is due. Empty until then.

    Once the clock has gone back by more than that month, the test's age is not known, so it is due as well.
    """
    if not (last := log.last("installation", ship)) or (last.state, last.ship_data) != ("pass", ship.fingerprint):
        return phrase("log.never_tested")
    times, due = [last.at, *log.times_from_last("installation", ship), now], last.at + _YEAR
    if any(latest - at > _NOTICE for at, latest in zip(times, accumulate(times, max), strict=True)):
        return phrase("log.clock_went_back")
    return phrase("log.test_due", due=f"{due:%Y-%m-%d}") if now >= due - _NOTICE else ""


def log_table(log: Log) -> DataTable:
    """The whole log as a table, oldest first. Rows that show an edit, a cut or damage are marked as failed."""
    entries = list(log.entries())
    headings = [tr("Time, UTC"), tr("Event"), tr("Ship"), tr("Ship data"), tr("Program"), ""]
    return DataTable(
        headings,
        [
            [
                f"{each.at:%Y-%m-%d %H:%M:%S}",
                words_for(f"event.{each.kind}", each.kind),
                *(each.ship, each.ship_data, each.program),
                each.text if each.in_order or each.kind == CUT else f"{phrase('log.out_of_order')} {each.text}",
            ]
            for each in entries
        ],
        failed=[place for place, each in enumerate(entries) if not each.in_order],
    )
