"""A booklet's hydrostatic table, and the draft and trim that it gives a loading."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.hydrostatics.buoyancy import FoundersError
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.weights.totals import Loading

_GREATEST_TRIM = 0.12  # of the length


class DraftAndTrim(NamedTuple):
    """The upright floating position from the tables: draft amidships, trim by the stern and KM, in metres.

    `displacement` is what the displaced volume would weigh in the tables' water.
    """

    displacement: float
    draft: float
    trim: float
    km: float


class Hydrostatics:
    """A booklet's hydrostatic table, which can be entered by displacement or by draft."""

    def __init__(self, columns: Mapping[str, Array], lpp: float) -> None:
        self._lpp, self._by = lpp, {key: TrimTable(columns, key) for key in ("displacement", "draft")}
        self.table, self.range = self._by["displacement"], self._by["displacement"].range

    def row_at(self, trim: float, key: str, value: float) -> dict[str, float] | None:
        """The row by column name at this trim, where `key` ("draft" or "displacement") is `value`; None beyond it."""
        row = self._by[key].at(trim, value)
        return None if row is None else {key: value, **dict(zip(self._by[key].names, row.tolist(), strict=True))}

    def displacement_at(self, draft: float, trim: float) -> float | None:
        row = self.row_at(trim, "draft", draft)
        return row["displacement"] if row else None

    def at_each_trim(self, displacement: float) -> dict[str, Array]:
        """The columns at this displacement, with an entry for each trim whose rows reach it."""
        rows = {float(trim): self.table.in_block(block, displacement) for block, trim in enumerate(self.table.trims)}
        reached = [(trim, *row) for trim, row in rows.items() if row is not None]
        return dict(
            zip(("trim", *self.table.names), np.array(reached).reshape(-1, len(self.table.names) + 1).T, strict=True)
        )

    def draft_and_trim(self, loading: Loading) -> DraftAndTrim:
        """The ship's upright position under a loading, at the trim that brings B under G.

        Beyond the table's trims the ship turns about its LCF, by its MTC. Raises `FoundersError` outside the table's
        displacements, and for a trim over 0.12 L.
        """
        displacement, (lcg, _, kg) = loading.displacement * SEA_WATER / loading.water_density, loading.centre
        rows = self.at_each_trim(displacement)
        trims, drafts = rows["trim"], rows["draft"]
        if not len(trims):
            raise self.outside(loading)
        heights = kg + loading.lengthwise_free_surface / loading.displacement - rows.get("kb", drafts / 2)
        levers = rows["lcb"] + heights * trims / self._lpp - lcg
        trim = float(np.interp(0.0, -levers, trims))
        draft, km = (float(np.interp(trim, trims, rows[key])) for key in ("draft", "kmt"))
        if levers[0] < 0 or levers[-1] > 0:
            end = 0 if levers[0] < 0 else -1
            if trims[end] != self.table.trims[end] or (len(trims) < 2 and not {"mtc", "lcf"} <= set(rows)):
                raise self.outside(loading)
            per_metre, sinkage = self._rates(rows, levers, end, displacement)
            if loading.safe_side and "mtc" in rows:  # a table's MTC is mostly from BM, which takes G as at B
                per_metre = max(per_metre - float(heights[end]) / self._lpp, per_metre / 2)
            trim, draft = trim + levers[end] / per_metre, draft + levers[end] / per_metre * sinkage
        if abs(trim) > _GREATEST_TRIM * self._lpp:
            raise FoundersError(Message("reason.outside_trims", trim=abs(trim)), no_data=True)
        return DraftAndTrim(displacement, float(draft), float(trim), km)

    def _rates(self, rows: Mapping[str, Array], levers: Array, end: int, displacement: float) -> tuple[float, float]:
        """The trimming lever that a metre of trim takes, and what that metre adds to the draft amidships."""
        if {"mtc", "lcf"} <= set(rows):
            return 100 * float(rows["mtc"][end]) / displacement, float(rows["lcf"][end]) / self._lpp - 0.5
        lever, draft, trim = (float(np.diff(values)[end]) for values in (levers, rows["draft"], rows["trim"]))
        return -lever / trim, draft / trim

    def outside(self, loading: Loading, table: str = "hydrostatics") -> FoundersError:
        """The error to raise for a loading that lies outside the named table."""
        name = Message(f"piece.{table}")
        return FoundersError(
            Message("reason.outside_tables", displacement=loading.displacement, table=name), no_data=True
        )
