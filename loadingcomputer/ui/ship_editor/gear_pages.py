"""The pages for anchor handling, towing and lifting. A page that is left blank gives the ship no such gear."""

from collections.abc import Iterator

from PySide6.QtWidgets import QPushButton, QSizePolicy

from loadingcomputer.files.toml.typed_keys import is_blank
from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.ship_editor.key_editors import BoundForm, ListTable
from loadingcomputer.ui.ship_editor.typed_page import TypedPage, name, point
from loadingcomputer.ui.ship_editor.typed_ship import TypedShip
from loadingcomputer.ui.widgets.key_forms import Entry


class _GearPage(TypedPage):
    """A page for the gear in the table `key` of ship.toml, with a button that removes it all."""

    def __init__(self, ship: TypedShip, key: str, entries: list[Entry]) -> None:
        super().__init__(ship, phrase(f"rules.{key}"), key)
        self._key, whole = key, [entry._replace(key=f"{key}.{entry.key}") for entry in entries]
        self.form = BoundForm(self.keys, self.title, whole, within=(key,))
        self.clear = QPushButton(tr("Remove this gear"), autoDefault=False)
        self.clear.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.clear.clicked.connect(self._clear)

    def _clear(self) -> None:
        with self.keys.editing():
            self.keys.put((self._key,), None)
        self.changed.emit()

    def refresh(self) -> None:
        super().refresh()
        self.clear.setEnabled(self.keys.get((self._key,)) is not None)

    def problems(self) -> Iterator[str]:
        yield from super().problems()
        yield from self.fault_in(self.title, self._key)


class AnchorPage(_GearPage):
    """The page for the anchor-handling winch, the stern roller and the pairs of pins."""

    def __init__(self, ship: TypedShip) -> None:
        gear = [
            Entry("bollard_pull", tr("Bollard pull"), "t"),
            Entry("winch_pull", tr("Max winch pull"), "t"),
            Entry("brake_force", tr("Max brake holding force"), "t"),
            *point("stern", tr("Top of the stern roller"), "xz"),
            Entry("propulsion_z", tr("Centre of the propellers") + " z"),
            Entry("roller_width", tr("Width of the roller"), optional=True),
        ]
        super().__init__(ship, "anchor_handling", gear)
        pins = [
            name(unique=True),
            Entry("x", "x"),
            Entry("y0", tr("Inner side from the centreline")),
            Entry("top_z", tr("Top z")),
        ]
        note = tr("One row for each pair. Leave the page blank if the ship does no anchor handling.")
        self.pins = ListTable(self.keys, ("anchor_handling", "pins"), tr("Pins"), pins, note, least=1, needed=True)
        self.lay_out((0, [self.form, self.clear]), (1, [self.pins]))


class TowingPage(_GearPage):
    """The page for the bollard pull, the drive, the towing points and the escort moments."""

    drawing_share = 0.4

    def __init__(self, ship: TypedShip) -> None:
        drives = {"conventional": tr("conventional"), "asd": tr("azimuth stern drive"), "tractor": tr("tractor")}
        gear = [
            Entry("bollard_pull", tr("Bollard pull"), "t"),
            Entry("drive", tr("Drive"), None, drives),
            *point("propulsion", tr("Centre of the propellers"), "xz"),
            *point("stern", tr("Deck at the stern"), "xz"),
        ]
        super().__init__(ship, "towing", gear)
        over = Entry("over", tr("Towline leads"), None, {"stern": tr("over the stern"), "bow": tr("over the bow")})
        entries = [name(unique=True), *point("point"), over]
        self.points = ListTable(self.keys, ("towing", "points"), tr("Towing points"), entries, least=1, needed=True)
        entries = [Entry("0", tr("Speed"), "kn", scale=KNOT), Entry("1", tr("Heeling moment"), "t·m")]
        self.escort = ListTable(self.keys, ("towing", "escort_moments"), tr("Escort moment by speed"), entries, least=2)
        self.lay_out((0, [self.form, self.clear]), (1, [self.points, self.escort]))


class CranesPage(TypedPage):
    """The page for the cranes, with the load chart of the one under the cursor."""

    drawing_share = 0.38

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Cranes"), "cranes")
        crane = [
            name(unique=True),
            *point("pivot", tr("Boom heel")),
            Entry("boom_length", tr("Boom length")),
            Entry("boom_mass", tr("Boom mass"), "t"),
            Entry("boom_cg", tr("Boom CG, fraction"), ""),
            *point("boom_stowed_cg", tr("Stowed CG")),
            Entry("max_heel", tr("Max heel"), "°"),
        ]
        note = tr(
            "The boom's CG is a fraction of its length from the heel, 0 to 1. The lightship includes the stowed boom."
        )
        self.cranes = ListTable(self.keys, ("cranes",), self.title, crane, note)
        chart = [Entry("0", tr("Outreach")), Entry("1", tr("Load"), "t")]
        self.chart = ListTable(self.keys, ("cranes", 0, "load_chart"), tr("Load chart"), chart, least=2, needed=True)
        self.cranes.grid.currentCellChanged.connect(self._show_chart)
        self.lay_out((1, [self.cranes, self.chart]))

    def _turn_chart_to(self, row: int) -> None:
        self.chart.path, crane = ("cranes", row, "load_chart"), self.keys.get(("cranes", row, "name"))
        self.chart.title = f"{tr('Load chart')} · {crane}" if crane else tr("Load chart")

    def _show_chart(self) -> None:
        """Shows the load chart of the crane under the cursor.

        On the blank last row it is that of the crane before, which has just been typed.
        """
        self._turn_chart_to(max(min(self.cranes.grid.currentRow(), len(self.cranes.rows) - 1), 0))
        self.chart.heading.setText(self.chart.title)
        self.chart.setEnabled(bool(self.cranes.rows))
        self.chart.refresh()

    def refresh(self) -> None:
        super().refresh()
        self._show_chart()

    def problems(self) -> Iterator[str]:
        found, shown = list(self.cranes.problems()), (self.chart.path, self.chart.title)
        for row in (row for row, crane in enumerate(self.cranes.rows) if not is_blank(crane)):
            self._turn_chart_to(row)
            found += self.chart.problems()
        self.chart.path, self.chart.title = shown
        return iter(found)


class LiftingPointsPage(TypedPage):
    """The page for the fixed points that a load hangs from, such as a stern roller or an A-frame."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Lifting points"), "lifting_points")
        kinds = {"": tr("not stated"), "roller": tr("stern roller"), "frame": tr("A-frame")}
        entries = [
            name(unique=True),
            *point("point"),
            Entry("safe_load", tr("SWL"), "t"),
            Entry("max_heel", tr("Max heel"), "°"),
            Entry("kind", tr("Kind"), None, kinds, optional=True),
        ]
        note = tr("Fixed points that a load hangs from. For a stern roller, the SWL is the winch brake's holding load.")
        self.points = ListTable(self.keys, ("lifting_points",), self.title, entries, note)
        self.lay_out((1, [self.points]))
