"""The pages for the ship's particulars, rules, outline and fittings."""

from collections.abc import Iterator
from functools import partial

import shapely

from loadingcomputer.files.toml.typed_keys import is_blank, value_at
from loadingcomputer.model.common.constants import KNOT
from loadingcomputer.model.common.messages import Message, RefusalError
from loadingcomputer.model.rules.rule_sets import RULE_SETS
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.ship_editor.key_editors import YES, BoundForm, ListTable
from loadingcomputer.ui.ship_editor.typed_page import TypedPage, bounds, name, point
from loadingcomputer.ui.ship_editor.typed_ship import TypedShip
from loadingcomputer.ui.widgets.fields import Switch
from loadingcomputer.ui.widgets.key_forms import Entry
from loadingcomputer.ui.widgets.labels import Label, Note


class ParticularsPage(TypedPage):
    """The page for the name, the main dimensions, the lightship and the seasonal load lines."""

    drawing_share = 0.4

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Particulars"), "name", "particulars", "lightship", "hull.cross_curves_kg")
        main = [
            name(),
            Entry("particulars.lpp", tr("Length between perpendiculars")),
            Entry("particulars.breadth", tr("Moulded breadth")),
            Entry("particulars.depth", tr("Moulded depth")),
            Entry("particulars.summer_draft", tr("Moulded summer draft")),
            Entry("particulars.length", tr("Load-line length"), optional=True),
            Entry("particulars.bilge", tr("Bilge"), None, {"": tr("round"), "sharp": tr("sharp")}, optional=True),
            Entry("particulars.bilge_keel_area", tr("Bilge keels"), "m²", optional=True),
            Entry("particulars.speed", tr("Service speed"), "kn", optional=True, scale=KNOT),
            Entry("hull.cross_curves_kg", tr("KG assumed in the cross curves"), optional=True),
        ]
        centre = [
            Entry(f"lightship.{key}", phrase(f"column.{key}"), across=key == "tcg") for key in ("lcg", "tcg", "vcg")
        ]
        lines = [
            Entry(f"particulars.{line}_draft", phrase(f"load_line.{line}"), optional=True)
            for line in ("tropical", "winter", "north_atlantic")
        ]
        self.main = BoundForm(self.keys, self.title, main)
        self.lightship = BoundForm(self.keys, tr("Lightship"), [Entry("lightship.mass", tr("Mass"), "t"), *centre])
        self.load_lines = BoundForm(self.keys, tr("Moulded drafts at the seasonal load lines"), lines)
        self.lay_out((1, [self.main]), (1, [self.lightship, self.load_lines]))

    def problems(self) -> Iterator[str]:
        yield from super().problems()
        yield from self.fault_in(self.title, "particulars")


class RulesPage(TypedPage):
    """The page for the rule sets that apply, and the ship's own limits of trim, list and propeller immersion."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Rules and limits"), "rules", "limits")
        self.rules = {key: Switch(phrase(f"rule_set.{key}"), partial(self._tick, key)) for key in RULE_SETS}
        for key, rules in RULE_SETS.items():
            is_free = rules.table == "passengers" and self.keys.get((rules.table,)) is not None
            self.rules[key].setEnabled(is_free or not rules.table)
        limits = [
            Entry("limits.trim_by_stern", tr("Max trim by the stern"), optional=True),
            Entry("limits.trim_by_head", tr("Max trim by the head"), optional=True),
            Entry("limits.list", tr("Max list"), "°", optional=True),
            Entry("limits.propeller_immersion", tr("Min propeller immersion"), "%", optional=True),
        ]
        note = tr("Each limit entered becomes a criterion. Immersion is in % of the propeller's diameter.")
        self.limits = BoundForm(self.keys, phrase("rules.limits"), limits, note)
        others = Note(tr("The grey rule sets need a table of their own in ship.toml. See the manual's rule books."))
        self.lay_out((1, [Label(tr("Rule sets"), bold=True), *self.rules.values(), others]), (1, [self.limits]))

    def _tick(self, key: str, on: bool) -> None:
        ticked = {*self.keys.get(("rules",)), key} - (set() if on else {key})
        with self.keys.editing():
            order = dict.fromkeys((*self.keys.original["rules"], *RULE_SETS))
            self.keys.put(("rules",), [each for each in order if each in ticked])
        self.changed.emit()

    def refresh(self) -> None:
        super().refresh()
        for key, switch in self.rules.items():
            switch.setChecked(key in self.keys.get(("rules",)))


class MarksPage(TypedPage):
    """The page for the frame spacing and the draft marks."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Frames and draft marks"), "frames", "draft_marks")
        note = tr("The first and the last frame, and each one where the spacing changes.")
        if self.keys.get(("strength", "frames")):
            note += " " + tr("The strength data has frames of its own, and keeps them.")
        frames = [Entry("0", tr("Frame"), ""), Entry("1", "x")]
        self.frames = ListTable(self.keys, ("frames",), tr("Frames"), frames, note, least=2)
        marks = [
            name(unique=True),
            Entry("x", "x"),
            Entry("y", "y", optional=True, across=True),
            Entry("zero", tr("z of its zero"), optional=True),
        ]
        note = tr(
            "Under a bar keel the zero is negative. With no marks, drafts are at the perpendiculars and amidships."
        )
        self.marks = ListTable(self.keys, ("draft_marks",), tr("Draft marks"), marks, note)
        self.lay_out((2, [self.frames]), (3, [self.marks]))


class OutlinePage(TypedPage):
    """The page for the deck edge, and the side profile that gives the windage."""

    drawing_share = 0.4

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Deck edge and profile"), "hull.deck_edge", "windage")
        note = tr("The starboard side, from aft. Leave it blank to take it from a hull file that is added now.")
        self.deck_edge = ListTable(self.keys, ("hull", "deck_edge"), tr("Deck edge"), point(""), note)
        note = tr("The whole outline from keel to top, in order, for windage. A windage table can be used instead.")
        self.profile = ListTable(self.keys, ("windage", "profile"), tr("Side profile"), point("", axes="xz"), note, 3)
        ways = {"": tr("are included"), "add": tr("add 5 % to the area")}
        rigging = Entry("windage.rigging", tr("Rails and rigging"), None, ways, optional=True)
        self.rigging = BoundForm(self.keys, "", [rigging])
        self.lay_out((1, [self.deck_edge]), (1, [self.profile, self.rigging]))

    def problems(self) -> Iterator[str]:
        yield from (found := list(super().problems()))
        corners = [row for row in self.profile.rows if not is_blank(row)]
        if corners and not found and not shapely.Polygon(corners).is_valid:
            yield f"{self.profile.title}: {phrase('input.bad_profile')}"
        has_table = self.keys.get(("windage", "table")) or value_at(self.ship.supplied, ("windage", "table"))
        if self.keys.get(("windage", "rigging")) == "add" and not (corners or has_table):
            yield phrase("import.few_rows", title=self.profile.title, count=3)


class OpeningsPage(TypedPage):
    """The page for the downflooding openings, or for stating that the ship has none."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Openings"), "openings")
        closures = {"": tr("cannot be shut"), "door": tr("door"), "hatch": tr("hatch")}
        entries = [
            name(),
            *point("point"),
            Entry("closure", tr("Closure"), None, closures, optional=True),
            Entry("shut_when_towing", tr("Kept shut for towing"), None, {"": tr("no"), YES: tr("yes")}, optional=True),
        ]
        note = tr(
            "The sills through which the ship would flood. Enter both sides: they are not mirrored. An air "
            "intake cannot be shut. The booklet's downflooding angles can be used instead."
        )
        self.openings = ListTable(self.keys, ("openings",), self.title, entries, note)
        self.no_openings = Switch(tr("The ship has no such opening"), self._declare_no_openings)
        self.lay_out((1, [self.openings, self.no_openings]))

    def _declare_no_openings(self, on: bool) -> None:
        if not is_blank(self.openings.rows):
            raise RefusalError(Message("import.openings_and_none"))
        with self.keys.editing():
            self.keys.put(("openings",), [] if on else None)
        self.changed.emit()

    def refresh(self) -> None:
        super().refresh()
        self.no_openings.setChecked(self.keys.get(("openings",)) == [])


class DecksPage(TypedPage):
    """The page for the cargo decks, the drums and lockers for wire and chain, and the plans to draw."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Decks and stowages"), "decks", "stowages", "deck_plans")
        load = Entry("load", tr("Max load"), "t/m²", optional=True)
        note = tr("Rectangles for deck cargo. Cargo may stand across rectangles that touch.")
        entries = [name(), *bounds("area", "xy"), Entry("z", "z"), load]
        self.decks = ListTable(self.keys, ("decks",), tr("Cargo decks"), entries, note)
        note = tr("Drums and chain lockers, where wire and chain are put.")
        self.stowages = ListTable(self.keys, ("stowages",), tr("Stowages"), [name(), *point("point")], note)
        note = tr("Each shows the tanks that are cut at its height. With none, the usual three are drawn.")
        self.plans = ListTable(self.keys, ("deck_plans",), tr("Deck plans"), [name(), Entry("z", "z")], note)
        self.lay_out((5, [self.decks]), (4, [self.stowages, self.plans]))


class PropellersPage(TypedPage):
    """The page for the centre and diameter of each propeller, from which immersion is checked."""

    def __init__(self, ship: TypedShip) -> None:
        super().__init__(ship, tr("Propellers"), "propellers")
        entries = [name(), *point("point"), Entry("diameter", tr("Propeller diameter"))]
        note = tr("The centre of each propeller. Without them, immersion is not checked.")
        self.propellers = ListTable(self.keys, ("propellers",), self.title, entries, note)
        self.lay_out((1, [self.propellers]))
