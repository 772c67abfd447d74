"""The order in which conditions were saved and deleted. Those that are there keep the order that their times gave."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def _number(column: str, ordered_ids: str) -> None:
    """Fills `column` with 1, 2, … in the order of the query `ordered_ids`, and indexes it."""
    connection, update = op.get_bind(), sa.text(f"UPDATE saved SET {column} = :number WHERE id = :id")
    ids = connection.scalars(sa.text(ordered_ids)).all()
    if ids:
        connection.execute(update, [{"number": number, "id": each} for number, each in enumerate(ids, 1)])
    op.create_index(f"ix_saved_{column}", "saved", [column])


def upgrade() -> None:
    op.add_column("saved", sa.Column("saved_order", sa.Integer, nullable=False, server_default="0"))
    op.add_column("saved", sa.Column("deleted_order", sa.Integer))
    _number("saved_order", "SELECT id FROM saved ORDER BY at, id")
    _number("deleted_order", "SELECT id FROM saved WHERE deleted_at IS NOT NULL ORDER BY deleted_at, at, id")
