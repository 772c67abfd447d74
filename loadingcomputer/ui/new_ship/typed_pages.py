"""The assistant's pages for what is typed in from the booklet and the plans."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.messages import Message, RefusalError
from loadingcomputer.model.rules import RULE_SETS
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.fields import Switch
from loadingcomputer.ui.key_forms import Entry, Grid, KeyForm
from loadingcomputer.ui.labels import Label, Note
from loadingcomputer.ui.pages import ScrollingPage


def _point(key: str, label: str = "", axes: str = "xyz") -> list[Entry]:
    return [Entry(f"{key}{place}", f"{label} {axis}".strip(), across=axis == "y") for place, axis in enumerate(axes)]


def _name(key: str = "name") -> Entry:
    return Entry(key, tr("Name"), None)


class _Page(ScrollingPage):
    def lay_out(self, *columns: Sequence[QWidget]) -> None:
        whole, row = QVBoxLayout(self.page), QHBoxLayout()
        axes = tr("x is forward from the aft perpendicular, y to starboard (or with P or S), z up from the baseline.")
        whole.addWidget(Note(axes))
        whole.addLayout(row)
        row.setSpacing(theme.em(2))
        for widgets in columns:
            row.addLayout(column := QVBoxLayout(), 1)
            for widget in widgets:
                column.addWidget(widget)
            column.addStretch()


class ParticularsPage(_Page):
    def __init__(self) -> None:
        super().__init__()
        bilges = {"": tr("round"), "sharp": tr("sharp")}
        self.main = KeyForm(
            tr("Particulars"),
            [
                _name(),
                Entry("particulars.lpp", tr("Length between perpendiculars")),
                Entry("particulars.breadth", tr("Moulded breadth")),
                Entry("particulars.depth", tr("Moulded depth")),
                Entry("particulars.summer_draft", tr("Moulded summer draft")),
                Entry("particulars.length", tr("Load-line length"), optional=True),
                Entry("particulars.bilge", tr("Bilge"), None, bilges, optional=True),
                Entry("particulars.bilge_keel_area", tr("Bilge keels"), "m²", optional=True),
                Entry("hull.cross_curves_kg", tr("KG assumed in the cross curves"), optional=True),
            ],
        )
        centre = [
            Entry(f"lightship.{key}", phrase(f"column.{key}"), across=key == "tcg") for key in ("lcg", "tcg", "vcg")
        ]
        self.lightship = KeyForm(tr("Lightship"), [Entry("lightship.mass", tr("Mass"), "t"), *centre])
        self.rules = {
            key: Switch(phrase(f"rules.{key.partition('.')[2]}"), lambda _: None)
            for key in RULE_SETS
            if not RULE_SETS[key].table
        }
        self.rules["is2008.general"].setChecked(True)
        self.lay_out([self.main], [self.lightship, Label(tr("Rules of the IS Code"), bold=True), *self.rules.values()])

    def keys(self) -> dict[str, Any]:
        rules = [key for key, switch in self.rules.items() if switch.isChecked()]
        main = self.main.keys()
        return {"name": main.pop("name"), "rules": rules, **main, **self.lightship.keys()}


class OutlinePage(_Page):
    def __init__(self) -> None:
        super().__init__()
        closures = {"": tr("cannot be shut"), "door": tr("door"), "hatch": tr("hatch")}
        self.openings = Grid(
            "openings",
            tr("Openings"),
            [_name(), *_point("point."), Entry("closure", tr("Closure"), None, closures, optional=True)],
            tr("The sills through which she would flood. A booklet's flooding angles stand in their place."),
        )
        self.no_openings = Switch(tr("She has no such opening"), lambda _: None)
        self.deck_edge = Grid(
            "hull.deck_edge",
            tr("Deck edge"),
            _point(""),
            tr("One side, from aft. Leave it blank to take it from a hull file."),
        )
        self.profile = Grid(
            "windage.profile",
            tr("Side profile"),
            _point("", axes="xz"),
            tr("Her whole outline from keel to top, in order, for windage. A windage table stands in its place."),
        )
        self.lay_out([self.openings, self.no_openings], [self.deck_edge, self.profile])

    def keys(self) -> dict[str, Any]:
        openings = self.openings.keys()
        if openings and self.no_openings.isChecked():
            raise RefusalError(Message("import.openings_and_none"))
        none: dict[str, Any] = {"openings": []} if self.no_openings.isChecked() else {}
        return none | openings | self.deck_edge.keys() | self.profile.keys()


class GearPage(_Page):
    def __init__(self) -> None:
        super().__init__()
        self.parts = {"anchor_handling": _anchor_gear(), "towing": _towing_gear(), "lifting": _crane()}
        titles = (tr("She handles anchors"), tr("She tows"), tr("She has a crane"))
        self.fitted = {
            key: Switch(title, partial(self._fit, key)) for key, title in zip(self.parts, titles, strict=True)
        }
        for key in self.parts:
            self._fit(key, False)
        self.lay_out([widget for key, parts in self.parts.items() for widget in (self.fitted[key], *parts)])

    def _fit(self, key: str, fitted: bool) -> None:
        for part in self.parts[key]:
            part.setVisible(fitted)

    def keys(self) -> dict[str, Any]:
        parts = [part for key, parts in self.parts.items() if self.fitted[key].isChecked() for part in parts]
        return {key: value for part in parts for key, value in part.keys().items()}


def _anchor_gear() -> tuple[KeyForm, Grid]:
    gear = [
        Entry("anchor_handling.bollard_pull", tr("Bollard pull"), "t"),
        Entry("anchor_handling.winch_pull", tr("Greatest winch pull"), "t"),
        Entry("anchor_handling.brake_force", tr("Greatest brake force"), "t"),
        *_point("anchor_handling.stern.", tr("Top of the stern roller"), "xz"),
        Entry("anchor_handling.propulsion_z", tr("Centre of the propellers") + " z"),
    ]
    pins = [
        _name(),
        Entry("x", "x"),
        Entry("y0", tr("Inner side from the centreline")),
        Entry("top_z", tr("Top") + " z"),
    ]
    return KeyForm(phrase("rules.anchor_handling"), gear), Grid("anchor_handling.pins", tr("Pins"), pins, least=1)


def _towing_gear() -> tuple[KeyForm, Grid]:
    drives = {"conventional": tr("conventional"), "asd": tr("azimuth stern drive"), "tractor": tr("tractor")}
    gear = [
        Entry("towing.bollard_pull", tr("Bollard pull"), "t"),
        Entry("towing.drive", tr("Drive"), None, drives),
        *_point("towing.propulsion.", tr("Centre of the propellers"), "xz"),
        *_point("towing.stern.", tr("Deck at the stern"), "xz"),
    ]
    over = Entry("over", tr("She tows"), None, {"stern": tr("over the stern"), "bow": tr("over the bow")})
    points = Grid("towing.points", tr("Towing points"), [_name(), *_point("point."), over], least=1)
    return KeyForm(phrase("rules.towing"), gear), points


def _crane() -> tuple[KeyForm, Grid]:
    crane = [
        _name("cranes.0.name"),
        *_point("cranes.0.pivot.", tr("Heel of the boom")),
        Entry("cranes.0.boom_length", tr("Length of the boom")),
        Entry("cranes.0.boom_mass", tr("Mass of the boom"), "t"),
        Entry("cranes.0.boom_cg", tr("Its centre, as a share of its length"), ""),
        *_point("cranes.0.boom_stowed_cg.", tr("Its centre when stowed")),
        Entry("cranes.0.max_heel", tr("The maker's limit of heel"), "°"),
    ]
    chart = [Entry("0", tr("Outreach")), Entry("1", tr("Load"), "t")]
    return KeyForm(tr("Crane"), crane), Grid("cranes.0.load_chart", tr("Load chart"), chart, least=2)
