"""The hull and the tanks of a ship that is still being typed, for drawing and for the tanks' capacities."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from loadingcomputer.files.disk.whole_files import write_bytes
from loadingcomputer.files.hulls.meshes import Shape, box_shape, read_shape, stl_bytes
from loadingcomputer.files.ship.folder import path_within
from loadingcomputer.importing.parts import ImportedPart
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.geometry.solid import Solid
from loadingcomputer.model.ship.ship import Ship
from loadingcomputer.model.tanks.tank import Content, Tank
from loadingcomputer.model.tanks.tank_kinds import ShapedTank, TableTank

_BOXES_REMEMBERED = 2048


class ShipGeometry:
    """The shapes of a ship's hull and tanks while its ship.toml is being typed.

    `hull` is None for a booklet ship, whose boxes nothing cuts. `from_files` are the imported tanks, by id.
    """

    def __init__(
        self,
        hull: Shape | None = None,
        stored: Mapping[str, Tank] | None = None,
        from_files: Mapping[str, Tank] | None = None,
    ) -> None:
        """`stored` are the tanks that have a mesh or a table in the ship's folder, by the name of that file."""
        self._shape, self._stored, self.from_files = hull, stored or {}, from_files or {}
        self.hull = hull.solid() if hull else None
        self._cut = lru_cache(_BOXES_REMEMBERED)(self._cut_box)

    @classmethod
    def of(cls, ship: Ship, folder: Path, keys: Mapping[str, Any]) -> "ShipGeometry":
        """The geometry of a ship as it was read from these keys of its ship.toml."""
        hull, rows = keys["hull"], zip(keys.get("tanks", ()), ship.tanks, strict=True)
        mesh = path_within(folder, hull["mesh"], "hull.mesh") if "mesh" in hull else None
        shape = read_shape(mesh, hull["y_positive"] == "port") if mesh else None
        return cls(shape, {name: tank for row, tank in rows if (name := _file_of(row))})

    def with_parts(self, parts: Iterable[ImportedPart]) -> "ShipGeometry":
        """A copy with the tanks among the imported parts, and with any hull among them in place of its own."""
        hull, tanks = self._shape, dict[str, Tank]()
        for part in parts:
            if part.kind == "hull" and part.triangles is not None:
                # Through a file, to cut the very hull that will be stored.
                with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                    write_bytes(path := Path(folder, "hull.stl"), stl_bytes(part.triangles))
                    hull = read_shape(path, y_to_port=False)
            elif part.kind == "tank":
                tanks.setdefault(part.keys["id"], _imported(part))
        return ShipGeometry(hull, self._stored, tanks)

    def tank(self, row: Mapping[str, Any]) -> Tank | None:
        """The size and shape of a row of `tanks`; None while it is incomplete. A box that holds nothing is refused."""
        tank = self.from_files.get(row.get("id", "")) or self._stored.get(_file_of(row))
        permeability, box = row.get("permeability", 1.0), tuple(row.get("box", ()))
        if isinstance(tank, ShapedTank) and "permeability" in row:
            return replace(tank, permeability=permeability)
        if isinstance(tank, ShapedTank) and tank.id not in self.from_files:
            return replace(tank, permeability=1.0)
        if tank or len(box) < 6 or None in box:
            return tank
        return ShapedTank("", "", Content.OTHER, 1.0, self._cut(box), permeability)

    def _cut_box(self, box: tuple[float, ...]) -> Solid:
        for axis, low, high in zip("xyz", box[::2], box[1::2], strict=True):
            if low >= high:
                raise RefusalError(Message(f"edit.empty_{axis}"))
        shape = self._shape.within(box) if self._shape else box_shape(box)
        if shape.body.volume() < 1e-6:
            raise RefusalError(Message("input.box_outside"))
        return shape.solid()


def _file_of(row: Mapping[str, Any]) -> str:
    """The name of a tank's table or mesh. One mesh may serve two tanks, mirrored by their `y_positive`."""
    return f"{name} {row.get('y_positive', '')}" if (name := row.get("table") or row.get("mesh")) else ""


def _imported(part: ImportedPart) -> Tank:
    keys = part.keys
    own = keys["id"], keys["name"], Content(keys["content"]), keys["density"]
    if part.triangles is not None:
        return ShapedTank(*own, Solid(part.triangles), keys.get("permeability", 1.0))
    return TableTank(*own, part.columns or {})
