"""Saved, accepted and autosaved conditions, and the user's own items."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _condition_columns() -> list[sa.Column[Any]]:
    """The columns that every table of conditions has."""
    texts = ("ship_name", "ship_folder", "ship_data", "program", "name", "toml")
    return [
        sa.Column("id", sa.Integer, primary_key=True),
        *(sa.Column(name, sa.String, nullable=False) for name in texts),
        sa.Column("at", sa.DateTime, nullable=False),
    ]


def upgrade() -> None:
    op.create_table(
        "saved",
        *_condition_columns(),
        sa.Column("kind", sa.String, nullable=False),
        sa.Column("keywords", sa.String, nullable=False),
        sa.Column("deleted_at", sa.DateTime),
    )
    op.create_table("accepted", *_condition_columns())
    op.create_table(
        "autosaved",
        *_condition_columns(),
        sa.Column("baseline", sa.String, nullable=False),
        sa.Column("saved_id", sa.Integer),
    )
    op.create_table(
        "items",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("name", sa.String, nullable=False, unique=True),
        sa.Column("mass", sa.Double, nullable=False),
        *(sa.Column(size, sa.Double) for size in ("length", "width", "height")),
    )
