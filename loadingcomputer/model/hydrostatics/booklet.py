"""Buoyancy from a stability booklet's tables."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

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
from loadingcomputer.model.hydrostatics.table_allowances import NEVER, km_doubt, least_angles, least_km, least_levers
from loadingcomputer.model.hydrostatics.table_trims import outside_trims
from loadingcomputer.model.numerics.compiled import Array
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.weights.totals import Loading

_LAST_THAT_COUNTS, _FLOODING_TOLERANCE = 50.0, 2.0  # degrees: the weather criterion's end, and MSC.1/Circ.1229's
_NO_LIST = 1e-7  # m


def _wall_sided_angle(upright: Waterline, point: Point) -> float:
    return math.degrees(math.atan2(upright.freeboard_of(point[0], point[2]), abs(point[1])))


class Booklet:
    """Every liquid counts by its free-surface moment. The tables are for both sides alike."""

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
        """`angles` may hold "downflooding_angles" and "deck_edge_angles". Empty `openings`: she has none."""
        self._lpp, self.hydrostatics, self._cross_curves, self._angles = lpp, hydrostatics, cross_curves, angles
        self._half_breadth = breadth / 2
        self._across = {opening.name: opening.point[1] for opening in openings or ()}
        columns = angles["downflooding_angles"].names if "downflooding_angles" in angles else ()
        self._untabled_doors = [each for each in openings or () if each.closure and each.name not in columns]
        self.knows_flooding = "downflooding_angles" in angles or (openings is not None and not openings)
        self.knows_deck_edge = "deck_edge_angles" in angles or bool(deck_edge)
        self.deck_edge = np.array(deck_edge, dtype=float).reshape(-1, 3)

    def afloat(self, loading: Loading, only: HeelRange | None = None) -> Floating:
        lying, (_, tcg, kg) = self.hydrostatics.lying(loading), loading.centre
        kg += loading.free_surface_correction
        levers = self._row(self._cross_curves.table, "cross_curves", loading, lying)
        if loading.safe_side:
            curves = self._cross_curves
            levers = least_levers(self.hydrostatics, curves.table, lying, levers, curves.assumed_kg)
            lying = lying._replace(km=least_km(self.hydrostatics, lying))
        gz = self._cross_curves.gz(levers, lying.km, kg, tcg if abs(tcg) > _NO_LIST else 0.0, loading.safe_side)
        gz, upright = loading.less_further_shift(gz), self._waterline(lying, 0.0)
        flooding = self._floodings(loading, lying, upright)
        deck_edge = self._deck_edge_angle(loading, lying, upright)
        doubt = self._cross_curves.peak_uncertainty(gz) if loading.safe_side else 0.0
        sides = {
            side: SideStability(side, gz if side is Side.STARBOARD else gz.mirrored(), flooding[side], deck_edge, doubt)
            for side in Side
        }
        return Floating(loading, upright, lying.km - kg, sides)

    def levers(self, loading: Loading, heels: Sequence[float]) -> list[float]:
        gz = self.afloat(loading).gz
        return [gz.at(heel) if abs(heel) <= gz.end else math.nan for heel in heels]

    def waterline(self, loading: Loading, heel: float) -> Waterline:
        """She is taken to heel about her centreline, at the drafts that she has upright."""
        lying = self.hydrostatics.lying(loading)
        found = self._waterline(lying, math.radians(heel))
        return found._replace(offset=found.offset + self._sinkage(loading, lying, heel)) if loading.safe_side else found

    def displacement_at(self, draft: float, trim: float) -> float | None:
        return self.hydrostatics.displacement_at(draft, trim)

    def hydrostatic_figures(self, loading: Loading) -> dict[str, float]:
        lying = self.hydrostatics.lying(loading)
        row = self.hydrostatics.row_at(lying.trim, "displacement", lying.displacement) or {}
        return {key: row[key] for key in ("lcb", "kb", "lcf", "mtc") if key in row}

    def range_warnings(self, loading: Loading, upright_only: bool = False) -> tuple[Finding, ...]:
        try:
            trim = (lying := self.hydrostatics.lying(loading)).trim
        except FoundersError:
            return ()
        tables = {"hydrostatics": self.hydrostatics.table}
        tables |= {} if upright_only else {"cross_curves": self._cross_curves.table, **self._angles}
        beyond: dict[Message | str, float] = {
            Message(f"piece.{name}"): each.beyond(trim) for name, each in tables.items()
        }
        found = outside_trims(trim, beyond, self._lpp)
        if upright_only and (doubt := km_doubt(self.hydrostatics, lying)) > min(0.01 * loading.centre[2], 0.05):
            return *found, caution("warning.km_doubt", trim=trim, doubt=doubt)  # the approval tolerance of KG
        return found if upright_only else (*found, *self._about_doors(loading, lying))

    def _about_doors(self, loading: Loading, lying: DraftAndTrim) -> Iterator[Finding]:
        """Once the deck edge is under, a sill floods sooner than a wall side says: at worst as if at the side."""
        if not (doors := [each for each in self._untabled_doors if each.name not in loading.shut]):
            return
        upright = self._waterline(lying, 0.0)
        try:
            deck_edge, first = self._deck_edge_angle(loading, lying, upright), self._floodings(loading, lying, upright)
        except FoundersError:
            return
        counts_to = min([_LAST_THAT_COUNTS, *(each.angle for each in first.values() if each)])
        for door in doors if deck_edge is not None else ():
            x, y, z = door.point
            soonest = max(_wall_sided_angle(upright, (x, max(abs(y), self._half_breadth), z)), deck_edge or 0.0)
            if soonest < counts_to - _FLOODING_TOLERANCE:
                yield incomplete("lacks.door_column", name=door.name)

    def _waterline(self, lying: DraftAndTrim, heel: float) -> Waterline:
        level = Waterline(heel, math.atan(lying.trim / self._lpp * math.cos(heel)), 0.0)
        return level._replace(offset=level.up[0] * self._lpp / 2 + level.up[2] * lying.draft)

    def _sinkage(self, loading: Loading, lying: DraftAndTrim, heel: float) -> float:
        """Heel brings trim, so an end goes down further than a wall side says. The deck-edge angle shows how far."""
        angle = self._deck_edge_angle(loading, lying, self._waterline(lying, 0.0)) if heel else None
        lowest = lowest_deck_edge(self, self._waterline(lying, math.radians(angle))) if angle else None
        return max(lowest[0], 0.0) * min(abs(heel) / angle, 1.0) if angle and lowest else 0.0

    def _row(self, table: TrimTable, name: str, loading: Loading, lying: DraftAndTrim) -> Array:
        if (row := table.at(lying.trim, getattr(lying, table.key))) is None:
            raise self.hydrostatics.outside(loading, name)
        return row

    def _angles_in(self, table: TrimTable, name: str, loading: Loading, lying: DraftAndTrim) -> Array:
        angles = self._row(table, name, loading, lying)
        return least_angles(self.hydrostatics, table, lying, angles) if loading.safe_side else angles

    def _floodings(self, loading: Loading, lying: DraftAndTrim, upright: Waterline) -> dict[Side, Immersion | None]:
        """A table may leave out a door as shut, so an open one with no column of its own also counts by its sill."""
        table = self._angles.get("downflooding_angles")
        angles = (
            zip(table.names, self._angles_in(table, "downflooding_angles", loading, lying).tolist(), strict=True)
            if table
            else ()
        )
        doors = ((each.name, _wall_sided_angle(upright, each.point)) for each in self._untabled_doors)
        left = [
            (max(angle, 0.0), name) for name, angle in (*angles, *doors) if name not in loading.shut and angle < NEVER
        ]

        def first(side: Side) -> Immersion | None:
            """Of a pair with one angle, the one on that side is named."""
            found = min(
                left, key=lambda each: (round(each[0], 2), -side.sign * self._across.get(each[1], 0.0)), default=None
            )
            return Immersion(min(left)[0], found[1] if found[1] in self._across else "") if found else None

        return {side: first(side) for side in Side}

    def _deck_edge_angle(self, loading: Loading, lying: DraftAndTrim, upright: Waterline) -> float | None:
        """From the table. Without one, or beyond its trims, also from the deck edge's points, as if wall-sided."""
        table, angles = self._angles.get("deck_edge_angles"), []
        if table:
            angles.append(float(self._angles_in(table, "deck_edge_angles", loading, lying)[0]))
        if not table or table.beyond(lying.trim):
            angles += [_wall_sided_angle(upright, point) for point in self.deck_edge.tolist()]
        return max(min(angles), 0.0) if angles and min(angles) < NEVER else None
