"""One ship's conditions in the database. Nothing here ever erases a saved condition."""

from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple, TypeVar

from sqlalchemy import ColumnElement, func, or_, select
from sqlalchemy.orm import InstrumentedAttribute, Session, defer

from loadingcomputer.files.conditions import condition_from_text, condition_text
from loadingcomputer.model.condition.condition import Condition
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.store.database import Database
from loadingcomputer.store.errors import StoreError
from loadingcomputer.store.schema import Accepted, Autosaved, Saved, StoredCondition
from loadingcomputer.version import VERSION

Row = TypeVar("Row", bound=StoredCondition)


class WorkingCopy(NamedTuple):
    """What is on screen: the condition, what it was when opened or last saved, and its place among the saved."""

    condition: Condition
    baseline: Condition
    saved_id: int | None = None

    @property
    def is_modified(self) -> bool:
        return not self.condition.same_as(self.baseline)


class ConditionRepository:
    """One ship's saved, accepted and autosaved conditions.

    They are those made under the ship's name or in its folder, so that they outlast a change of either.
    """

    def __init__(self, database: Database, ship: Ship, folder: Path) -> None:
        self.database, self._ship = database, ship
        self._folder = str(folder.resolve()).encode(errors="replace").decode()
        self._resumed_id: int | None = None

    def listed(self, search: str = "", deleted: bool = False) -> list[Saved]:
        """The saved conditions, newest first; or with `deleted` the deleted ones, the last deleted first.

        Each word of `search` must be in a condition's name or in the name of one of its weights. The rows come without
        their text, which is most of their size: ask `saved` or `text_of` for it.
        """
        words = [func.instr(Saved.keywords, word) > 0 for word in search.casefold().split()]
        deletion_filter = Saved.deleted_at.is_not(None) if deleted else Saved.deleted_at.is_(None)
        deferred = (defer(column, raiseload=True) for column in (Saved.toml, Saved.keywords))
        query = select(Saved).where(self._of_this_ship(Saved), deletion_filter, *words).options(*deferred)
        with self.database.reading() as session:
            return list(session.scalars(query.order_by(Saved.deleted_order.desc(), Saved.saved_order.desc())))

    def condition_of(self, row: StoredCondition) -> Condition:
        return condition_from_text(row.toml, f"{self.database.file} · {row.name}")

    def saved(self, saved_id: int) -> Condition:
        """The saved condition with this id, parsed from its text."""
        with self.database.reading() as session:
            return self.condition_of(self._row(session, saved_id))

    def text_of(self, saved_id: int) -> str:
        """A saved condition's TOML as it was stored, so that even one that no longer fits the ship can be exported."""
        with self.database.reading() as session:
            return self._row(session, saved_id).toml

    def save(self, condition: Condition, over: int | None = None) -> int:
        """Saves a condition, in place of the one with the id `over` if that is given, and returns its id.

        The version that it replaces goes among the deleted. A deleted condition is not saved over.
        """
        with self.database.writing(back_up=True) as session:
            row = session.get(Saved, over) if over else None
            if row and not row.deleted_at and row.toml != self._text(condition):
                session.add(_deleted_copy(session, row, row.kind, row.keywords, row.saved_order))
            return self._put(session, condition, row if row and not row.deleted_at else Saved()).id

    def rename(self, saved_id: int, name: str) -> None:
        """Renames a saved condition, which keeps its time and its place in the list."""
        with self.database.writing() as session:
            row = self._row(session, saved_id)
            as_saved = row.at, row.program, row.saved_order
            self._put(session, self.condition_of(row).changed(name=name), row)
            row.at, row.program, row.saved_order = as_saved

    def set_deleted(self, saved_id: int, deleted: bool) -> None:
        with self.database.writing() as session:
            row = self._row(session, saved_id)
            if deleted:
                _as_deleted(session, row)
            else:
                row.deleted_at, row.deleted_order = None, None

    def free_name(self, name: str, but_for: int | None = None) -> str:
        """`name`, or "name (2)" and so on if a saved condition other than the one with the id `but_for` has it."""
        taken = {row.name for row in self.listed() if row.id != but_for}
        return next(each for count in range(1, len(taken) + 2) if (each := _numbered(name, count)) not in taken)

    def accept(self, condition: Condition) -> None:
        """Records a condition as accepted. Operation plans list what has changed since the last such one."""
        with self.database.writing(back_up=True) as session:
            session.add(self._filled(Accepted(), condition))

    def last_accepted(self) -> Accepted | None:
        with self.database.reading() as session:
            return session.scalars(
                select(Accepted).where(self._of_this_ship(Accepted)).order_by(Accepted.id.desc())
            ).first()

    def autosave(self, working_copy: WorkingCopy) -> None:
        """Stores the condition on screen in place of the ship's earlier autosave.

        Unsaved changes in an earlier one that was not `resume`d go among the deleted: it may be unreadable just now.
        """
        with self.database.writing() as session:
            for old in session.scalars(select(Autosaved).where(self._of_this_ship(Autosaved))).all():
                if old.id != self._resumed_id and old.toml != old.baseline:
                    session.add(
                        _deleted_copy(session, old, "", old.name.casefold(), _next_order(session, Saved.saved_order))
                    )
                session.delete(old)
            session.add(
                row := self._filled(
                    Autosaved(baseline=self._text(working_copy.baseline), saved_id=working_copy.saved_id),
                    working_copy.condition,
                )
            )
        self._resumed_id = row.id

    def resume(self, row: Autosaved) -> None:
        """Notes that this autosave is back on screen, so that the next one may simply replace it."""
        self._resumed_id = row.id

    def autosaved(self) -> Autosaved | None:
        """The ship's latest autosave, if it has one."""
        with self.database.reading() as session:
            return session.scalars(
                select(Autosaved).where(self._of_this_ship(Autosaved)).order_by(Autosaved.id.desc())
            ).first()

    def working_copy_of(self, row: Autosaved) -> WorkingCopy:
        """The working copy that an autosave holds."""
        return WorkingCopy(
            self.condition_of(row), condition_from_text(row.baseline, str(self.database.file)), row.saved_id
        )

    def discard(self, condition: Condition) -> None:
        """Stores discarded changes among the deleted conditions, from where they can be brought back."""
        with self.database.writing() as session:
            self._put(session, condition, _as_deleted(session, Saved()))

    def _of_this_ship(self, table: type[StoredCondition]) -> ColumnElement[bool]:
        return or_(table.ship_name == self._ship.name, table.ship_folder == self._folder)

    def _row(self, session: Session, saved_id: int) -> Saved:
        if not (row := session.get(Saved, saved_id)):
            raise StoreError(self.database.file, "store.gone")
        return row

    def _put(self, session: Session, condition: Condition, row: Saved) -> Saved:
        row.saved_order = _next_order(session, Saved.saved_order)
        row.kind = condition.operation.kind if condition.operation else ""
        row.keywords = "\n".join([condition.name, *(weight.name for weight in condition.weights)]).casefold()
        session.add(self._filled(row, condition))
        session.flush()
        return row

    def _text(self, condition: Condition) -> str:
        return condition_text(condition.stamped(self._ship.fingerprint))

    def _filled(self, row: Row, condition: Condition) -> Row:
        """`row`, filled in with the condition, the ship, the program's version and the present time."""
        row.ship_name, row.ship_folder, row.program = self._ship.name, self._folder, VERSION
        row.ship_data = condition.made_with or self._ship.fingerprint
        row.name, row.toml, row.at = condition.name, self._text(condition), datetime.now(UTC)
        return row


def _next_order(session: Session, order: InstrumentedAttribute[int] | InstrumentedAttribute[int | None]) -> int:
    return (session.scalar(select(func.max(order))) or 0) + 1


def _as_deleted(session: Session, row: Saved) -> Saved:
    row.deleted_at, row.deleted_order = datetime.now(UTC), _next_order(session, Saved.deleted_order)
    return row


def _deleted_copy(session: Session, row: StoredCondition, kind: str, keywords: str, saved_order: int) -> Saved:
    columns = {key: getattr(row, key) for key in StoredCondition.__annotations__}
    return _as_deleted(session, Saved(**columns, kind=kind, keywords=keywords, saved_order=saved_order))


def _numbered(name: str, count: int) -> str:
    return name if count == 1 else f"{name} ({count})"
