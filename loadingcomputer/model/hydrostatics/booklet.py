"""Buoyancy from a stability booklet's tables."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from loadingcomputer.model.common.constants import SEA_WATER
from loadingcomputer.model.common.fields import Point, Side
from loadingcomputer.model.common.findings import Finding, caution, incomplete
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.hydrostatics.buoyancy import (
    Floating,
    FoundersError,
    HeelRange,
    Immersion,
    SideStability,
    Waterline,
    lowest_deck_edge,
)
from loadingcomputer.model.hydrostatics.cross_curves import CrossCurves
from loadingcomputer.model.hydrostatics.hydrostatic_table import DraftAndTrim, Hydrostatics
from loadingcomputer.model.hydrostatics.openings import Opening
from loadingcomputer.model.hydrostatics.table_allowances import (
    NEVER,
    km_uncertainty,
    least_angles,
    least_km,
    least_levers,
)
from loadingcomputer.model.hydrostatics.table_trims import outside_trims
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.weights.totals import Loading

_LAST_THAT_COUNTS, _FLOODING_TOLERANCE = 50.0, 2.0  # degrees: the weather criterion's end, and MSC.1/Circ.1229's
_NO_LIST = 1e-7  # m


def _wall_sided_angle(upright: Waterline, point: Point) -> float:
    """The heel in degrees at which a point goes under on a wall-sided ship: atan(freeboard / |y|)."""
    return math.degrees(math.atan2(upright.freeboard_of(point[0], point[2]), abs(point[1])))


class Booklet:
    """The `Buoyancy` of a ship known by its booklet's hydrostatics, cross curves and tables of angles.

    Every liquid counts by its free-surface moment. The tables are for both sides alike.
    """

    is_tabulated = True

    def __init__(
        self,
        lpp: float,
        breadth: float,
        hydrostatics: Hydrostatics,
        cross_curves: CrossCurves,
        angles: Mapping[str, TrimTable],
        openings: Sequence[Opening] | None,
        deck_edge: Sequence[Point],
    ) -> None:
        """Take the booklet's tables. `angles` may hold "downflooding_angles" and "deck_edge_angles".

        `openings` is None where they are not known, and empty where the ship has none.
        """
        self._lpp, self.hydrostatics, self._cross_curves, self._angles = lpp, hydrostatics, cross_curves, angles
        self._half_breadth = breadth / 2
        self._opening_ys = {opening.name: opening.point[1] for opening in openings or ()}
        columns = angles["downflooding_angles"].names if "downflooding_angles" in angles else ()
        self._untabled_doors = [each for each in openings or () if each.closure and each.name not in columns]
        self.knows_flooding = "downflooding_angles" in angles or (openings is not None and not openings)
        self.knows_deck_edge = "deck_edge_angles" in angles or bool(deck_edge)
        self.deck_edge = np.array(deck_edge, dtype=float).reshape(-1, 3)

    def afloat(self, loading: Loading, only: HeelRange | None = None) -> Floating:
        position, (_, tcg, kg) = self.hydrostatics.draft_and_trim(loading), loading.centre
        kg += loading.free_surface_correction
        levers = self._row(self._cross_curves.table, "cross_curves", loading, position)
        if loading.safe_side:
            curves = self._cross_curves
            levers = least_levers(self.hydrostatics, curves.table, position, levers, curves.assumed_kg)
            position = position._replace(km=least_km(self.hydrostatics, position))
        gz = self._cross_curves.gz(levers, position.km, kg, tcg if abs(tcg) > _NO_LIST else 0.0, loading.safe_side)
        gz, upright = loading.less_further_shift(gz), self._waterline(position, 0.0)
        flooding = self._downflooding(loading, position, upright)
        deck_edge = self._deck_edge_angle(loading, position, upright)
        peak_uncertainty = self._cross_curves.peak_uncertainty(gz) if loading.safe_side else 0.0
        sides = {
            side: SideStability(
                side, gz if side is Side.STARBOARD else gz.mirrored(), flooding[side], deck_edge, peak_uncertainty
            )
            for side in Side
        }
        return Floating(loading, upright, position.km - kg, sides)

    def levers(self, loading: Loading, heels: Sequence[float]) -> list[float]:
        gz = self.afloat(loading).gz
        return [gz.at(heel) if abs(heel) <= gz.end else math.nan for heel in heels]

    def waterline(self, loading: Loading, heel: float) -> Waterline:
        """The waterline at a heel in degrees. The ship is taken to heel about its centreline, at its upright drafts."""
        position = self.hydrostatics.draft_and_trim(loading)
        heeled = self._waterline(position, math.radians(heel))
        return (
            heeled._replace(offset=heeled.offset + self._sinkage(loading, position, heel))
            if loading.safe_side
            else heeled
        )

    def displacement_at(self, draft: float, trim: float) -> float | None:
        return self.hydrostatics.displacement_at(draft, trim)

    def hydrostatic_figures(self, loading: Loading) -> dict[str, float]:
        position = self.hydrostatics.draft_and_trim(loading)
        row = self.hydrostatics.row_at(position.trim, "displacement", position.displacement) or {}
        return {key: row[key] for key in ("lcb", "kb", "lcf", "mtc") if key in row}

    def tpc(self, loading: Loading) -> float | None:
        position = self.hydrostatics.draft_and_trim(loading)
        drafts = (position.draft - 0.05, position.draft, position.draft + 0.05)
        known = [(draft, mass) for draft in drafts if (mass := self.displacement_at(draft, position.trim))]
        if len(known) < 2:
            return None
        (low, lighter), (high, heavier) = known[0], known[-1]
        return (heavier - lighter) / (100 * (high - low)) * loading.water_density / SEA_WATER

    def range_warnings(self, loading: Loading, upright_only: bool = False) -> tuple[Finding, ...]:
        try:
            trim = (position := self.hydrostatics.draft_and_trim(loading)).trim
        except FoundersError:
            return ()
        tables = {"hydrostatics": self.hydrostatics.table}
        tables |= {} if upright_only else {"cross_curves": self._cross_curves.table, **self._angles}
        beyond: dict[Message | str, float] = {
            Message(f"piece.{name}"): each.beyond(trim) for name, each in tables.items()
        }
        findings = outside_trims(trim, beyond, self._lpp)
        if upright_only and (km_error := km_uncertainty(self.hydrostatics, position)) > min(
            0.01 * loading.centre[2], 0.05
        ):
            return *findings, caution("warning.km_doubt", trim=trim, doubt=km_error)  # the approval tolerance of KG
        return findings if upright_only else (*findings, *self._door_findings(loading, position))

    def _door_findings(self, loading: Loading, position: DraftAndTrim) -> Iterator[Finding]:
        """A finding for each open door that has no column of downflooding angles and may be the first to flood.

        Once the deck edge is under, a sill floods sooner than a wall side says: at worst as if at the side.
        """
        if not (doors := [each for each in self._untabled_doors if each.name not in loading.shut]):
            return
        upright = self._waterline(position, 0.0)
        try:
            deck_edge, downflooding = (
                self._deck_edge_angle(loading, position, upright),
                self._downflooding(loading, position, upright),
            )
        except FoundersError:
            return
        counts_to = min([_LAST_THAT_COUNTS, *(each.angle for each in downflooding.values() if each)])
        for door in doors if deck_edge is not None else ():
            x, y, z = door.point
            soonest = max(_wall_sided_angle(upright, (x, max(abs(y), self._half_breadth), z)), deck_edge or 0.0)
            if soonest < counts_to - _FLOODING_TOLERANCE:
                yield incomplete("lacks.door_column", name=door.name)

    def _waterline(self, position: DraftAndTrim, heel: float) -> Waterline:
        level = Waterline(heel, math.atan(position.trim / self._lpp * math.cos(heel)), 0.0)
        return level._replace(offset=level.up[0] * self._lpp / 2 + level.up[2] * position.draft)

    def _sinkage(self, loading: Loading, position: DraftAndTrim, heel: float) -> float:
        """The extra sinkage at a heel, in metres, that is allowed for on the safe side.

        Heel brings trim, so an end goes down further than a wall side says. The deck-edge angle shows how far.
        """
        angle = self._deck_edge_angle(loading, position, self._waterline(position, 0.0)) if heel else None
        lowest = lowest_deck_edge(self, self._waterline(position, math.radians(angle))) if angle else None
        return max(lowest[0], 0.0) * min(abs(heel) / angle, 1.0) if angle and lowest else 0.0

    def _row(self, table: TrimTable, name: str, loading: Loading, position: DraftAndTrim) -> Array:
        """A table's values at this draft and trim. Raises `FoundersError` beyond its rows."""
        if (row := table.at(position.trim, getattr(position, table.key))) is None:
            raise self.hydrostatics.outside(loading, name)
        return row

    def _angles_in(self, table: TrimTable, name: str, loading: Loading, position: DraftAndTrim) -> Array:
        angles = self._row(table, name, loading, position)
        return least_angles(self.hydrostatics, table, position, angles) if loading.safe_side else angles

    def _downflooding(
        self, loading: Loading, position: DraftAndTrim, upright: Waterline
    ) -> dict[Side, Immersion | None]:
        """The downflooding angle and its opening, for each side.

        A table may leave out a door as shut, so an open one with no column of its own also counts by its sill.
        """
        table = self._angles.get("downflooding_angles")
        angles = (
            zip(table.names, self._angles_in(table, "downflooding_angles", loading, position).tolist(), strict=True)
            if table
            else ()
        )
        doors = ((each.name, _wall_sided_angle(upright, each.point)) for each in self._untabled_doors)
        reached = [
            (max(angle, 0.0), name) for name, angle in (*angles, *doors) if name not in loading.shut and angle < NEVER
        ]

        def first(side: Side) -> Immersion | None:
            """The first opening to flood. Of a pair with one angle, the one on this side is named."""
            nearest = min(
                reached,
                key=lambda each: (round(each[0], 2), -side.sign * self._opening_ys.get(each[1], 0.0)),
                default=None,
            )
            return Immersion(min(reached)[0], nearest[1] if nearest[1] in self._opening_ys else "") if nearest else None

        return {side: first(side) for side in Side}

    def _deck_edge_angle(self, loading: Loading, position: DraftAndTrim, upright: Waterline) -> float | None:
        """The heel in degrees at which the deck edge goes under, or None if it never does or is not known.

        It is read from the table. Without one, or beyond its trims, the deck edge's points count too, as if the ship
        were wall-sided.
        """
        table, angles = self._angles.get("deck_edge_angles"), []
        if table:
            angles.append(float(self._angles_in(table, "deck_edge_angles", loading, position)[0]))
        if not table or table.beyond(position.trim):
            angles += [_wall_sided_angle(upright, point) for point in self.deck_edge.tolist()]
        return max(min(angles), 0.0) if angles and min(angles) < NEVER else None
