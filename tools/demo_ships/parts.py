"""The pieces that the demo ships' files are made of."""

from collections.abc import Iterable
from typing import Any

Table = dict[str, Any]
Figures = tuple[float, ...]
DENSITIES = {
    "ballast": 1.025,
    "fuel": 0.86,
    "lube_oil": 0.9,
    "fresh_water": 1.0,
    "mud": 2.0,
    "roll_reduction": 1.025,
    "other": 1.0,
}
_CONSUMABLES = ("fuel", "lube_oil", "fresh_water")


def tanks(rows: Iterable[tuple[str, str, str, Figures]]) -> list[Table]:
    """The tanks for rows of id, name, content and box.

    A box that starts on or beyond the centreline stands for a pair.
    """
    made = []
    for id, name, content, (x0, x1, y0, y1, z0, z1) in rows:
        for side, across in (("P", (-y1, -y0)), ("S", (y0, y1))) if y0 >= 0 else (("", (y0, y1)),):
            tank = {"id": id + side, "name": f"{name} {side}".strip(), "content": content}
            made.append({**tank, "density": DENSITIES[content], "permeability": 0.98, "box": [x0, x1, *across, z0, z1]})
    return made


def opening_pair(name: str, x: float, y: float, z: float, **more: str | bool) -> list[Table]:
    """An opening to port and its mirror image to starboard."""
    return [{"name": f"{name} {side}", "point": [x, sign * y, z], **more} for side, sign in (("P", -1), ("S", 1))]


def propeller_pair(x: float, y: float, z: float, diameter: float) -> list[Table]:
    return [{**place, "diameter": diameter} for place in opening_pair("Propeller", x, y, z)]


def draft_marks(*places: tuple[float, float]) -> list[Table]:
    """Pairs of marks aft, amidships and forward, each given as x and half the breadth there."""
    return [
        {"name": f"{name} {side}", "x": x, "y": sign * y}
        for name, (x, y) in zip(("Aft", "Amidships", "Forward"), places, strict=True)
        for side, sign in (("P", -1), ("S", 1))
    ]


def weight(name: str, mass: float, centre: Figures, size: Figures = (), **more: float) -> Table:
    """A weight of a condition. `centre` is LCG, TCG and VCG, and `size` is length, width and height."""
    keys = ("lcg", "tcg", "vcg", "length", "width", "height")
    return {"name": name, "mass": mass, **dict(zip(keys, centre + size, strict=False)), **more}


def lift(crane: str, load: float, method: str, waters: str, **more: Any) -> Table:
    """The keys of a lifting operation."""
    return {"kind": "lifting", "crane": crane, "load": load, "method": method, "waters": waters, **more}


def condition(ship_tanks: list[Table], name: str, stores: float, fillings: dict[str, float], **more: Any) -> Table:
    """A condition with every consumable at `stores` per cent, and then the percentages in `fillings`.

    Each key of those stands for all the tanks whose ids start with it.
    """
    filled = {tank["id"]: stores for tank in ship_tanks if tank["content"] in _CONSUMABLES}
    filled |= {tank["id"]: fill for key, fill in fillings.items() for tank in ship_tanks if tank["id"].startswith(key)}
    percents = {tank["id"]: {"percent": filled[tank["id"]]} for tank in ship_tanks if filled.get(tank["id"])}
    return {"name": name, "water_density": 1.025, "free_surface": "actual", "tanks": percents, **more}


def strength_tables(
    lightship: Table, ends: Figures, blocks: list[Figures], limits: list[Figures]
) -> dict[str, list[Any]]:
    """The rows of the CSV files for strength: the lightship's distribution, and the limits at sea and in harbour.

    `blocks` are the ship's known weights, as start, end and mass; its steel makes up the rest, in two halves. `limits`
    are x, shear and moment at sea. In harbour they are a third greater.
    """
    (aft, fore), middle = ends, sum(ends) / 2
    mass = lightship["mass"] - sum(block[2] for block in blocks)
    moment = lightship["mass"] * lightship["lcg"] - sum(weight * (start + end) / 2 for start, end, weight in blocks)
    forward = round((moment - mass * (aft + middle) / 2) / ((fore - aft) / 2), 1)
    rows = [(aft, middle, round(mass - forward, 1)), (middle, fore, forward), *blocks]
    tables: dict[str, list[Any]] = {"lightship.csv": [("start", "end", "mass"), *rows]}
    for service, factor in (("sea", 1), ("harbour", 4 / 3)):
        scaled = [(x, *(round(sign * factor * most) for most in pair for sign in (-1, 1))) for x, *pair in limits]
        tables[f"{service}.csv"] = [("x", "shear_min", "shear_max", "moment_min", "moment_max"), *scaled]
    return tables


def strength(frames: list[Figures]) -> Table:
    """The [strength] table of ship.toml, which names the files of `strength_tables`."""
    return {"lightship": "lightship.csv", "sea": "sea.csv", "harbour": "harbour.csv", "frames": list(map(list, frames))}
