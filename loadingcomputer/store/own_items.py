"""The items that the user has added to the library."""

from sqlalchemy import delete, select

from loadingcomputer.model.condition.cargo_library import Item
from loadingcomputer.store.database import Database
from loadingcomputer.store.schema import OwnItem


def own_items(database: Database) -> list[Item]:
    with database.reading() as session:
        rows = session.scalars(select(OwnItem).order_by(OwnItem.name))
        return [Item(row.name, row.mass, row.length, row.width, row.height) for row in rows]


def keep_item(database: Database, item: Item) -> None:
    """Adds an item to the library, in place of any of the same name."""
    with database.writing() as session:
        session.execute(delete(OwnItem).where(OwnItem.name == item.name))
        session.add(OwnItem(**item._asdict()))


def forget_item(database: Database, name: str) -> None:
    with database.writing() as session:
        session.execute(delete(OwnItem).where(OwnItem.name == name))
