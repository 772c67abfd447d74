"""The tables as they are now. A change here needs a script in migrations/versions."""

from datetime import UTC, datetime

from sqlalchemy import DateTime, Dialect, TypeDecorator
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Instant(TypeDecorator[datetime]):
    """A column type for a time, stored in UTC because a ship's clocks move."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value.astimezone(UTC).replace(tzinfo=None) if value else None

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value.replace(tzinfo=UTC) if value else None


class Base(DeclarativeBase):
    """The base of every table: an integer primary key."""

    id: Mapped[int] = mapped_column(primary_key=True)


class StoredCondition(Base):
    """A condition as its file's text, with the ship and the program that it was made with."""

    __abstract__ = True

    ship_name: Mapped[str]
    ship_folder: Mapped[str]
    ship_data: Mapped[str]
    program: Mapped[str]
    name: Mapped[str]
    toml: Mapped[str]
    at: Mapped[datetime] = mapped_column(Instant)


class Saved(StoredCondition):
    """A condition that the user saved, and may since have deleted.

    `kind` is that of its operation, and `keywords` what a search looks in. `saved_order` and `deleted_order` count up
    with each save and deletion. The times are only shown.
    """

    __tablename__ = "saved"

    kind: Mapped[str]
    keywords: Mapped[str]
    deleted_at: Mapped[datetime | None] = mapped_column(Instant)
    saved_order: Mapped[int] = mapped_column(index=True, server_default="0")
    deleted_order: Mapped[int | None] = mapped_column(index=True)


class Accepted(StoredCondition):
    """A condition that the user accepted, as it was at that moment."""

    __tablename__ = "accepted"


class Autosaved(StoredCondition):
    """The condition on screen, kept for the next start. `baseline` is that condition as it was opened or last saved."""

    __tablename__ = "autosaved"

    baseline: Mapped[str]
    saved_id: Mapped[int | None]


class OwnItem(Base):
    """An item that the user added to the library, with its mass in t and its sizes in m."""

    __tablename__ = "items"

    name: Mapped[str] = mapped_column(unique=True)
    mass: Mapped[float]
    length: Mapped[float | None]
    width: Mapped[float | None]
    height: Mapped[float | None]
