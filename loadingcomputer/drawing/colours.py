"""The colours for day, dusk and night. Red is kept for failures in all three."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadingcomputer.model.common.findings import Severity
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.outcome import Zone
from loadingcomputer.model.tanks.tank import Content

Banner = tuple[str, str]  # background and text


@dataclass
class Colours:
    """One colour scheme. Inks are for text and lines on `paper`, `panel` and the pale backgrounds."""

    ink: str
    faint_ink: str
    stale: str
    blue: str
    green: str
    red: str
    amber_ink: str
    levers: tuple[str, ...]
    paper: str
    panel: str
    button: str
    disabled: str
    rule: str
    pale_blue: str
    pale_amber: str
    pale_red: str
    amber: str
    sea: str
    cargo: str
    by_gear: str
    by_stability: str
    liquids: Mapping[Content, str]
    pass_banner: Banner
    caution_banner: Banner
    fail_banner: Banner
    stale_banner: Banner

    def ink_for(self, current: bool) -> str:
        """Returns the colour of a figure: grey if it is out of date for the inputs on screen."""
        return self.ink if current else self.stale

    def outcome_ink(self, outcome: Outcome) -> str:
        return {Outcome.PASS: self.green, Outcome.FAIL: self.red, Outcome.INCOMPLETE: self.amber_ink}[outcome]

    def outcome_banner(self, outcome: Outcome) -> Banner:
        return {Outcome.PASS: self.pass_banner, Outcome.FAIL: self.fail_banner}.get(outcome, self.caution_banner)

    def severity_ink(self, severity: Severity) -> str:
        """Returns the text colour of a verdict whose most severe finding has this level."""
        return {Severity.NOTE: self.green, Severity.FAIL: self.red}.get(severity, self.amber_ink)

    def severity_banner(self, severity: Severity) -> Banner:
        return {Severity.NOTE: self.pass_banner, Severity.FAIL: self.fail_banner}.get(severity, self.caution_banner)

    def severity_ground(self, severity: Severity) -> str | None:
        """Returns the background colour of a finding, or None for a note."""
        return {Severity.NOTE: None, Severity.FAIL: self.pale_red}.get(severity, self.pale_amber)

    def zone_banner(self, zone: Zone) -> Banner:
        return {Zone.OPERATIONAL: self.pass_banner, Zone.STOP_WORK: self.fail_banner}.get(zone, self.caution_banner)


def _liquids(colours: str) -> dict[Content, str]:
    """Returns the colour of each liquid, from colours given in the order of `Content`."""
    return dict(zip(Content, colours.split(), strict=True))


DAY = Colours(
    ink="#14202b", faint_ink="#55626e", stale="#5f6b76", blue="#145da0", green="#176e36", red="#c0161d",
    amber_ink="#7a4f00", levers=("#a84f00", "#6b3fa0", "#00705f"),
    paper="#ffffff", panel="#eef1f4", rule="#c9d1d8", pale_blue="#cfe2f5", pale_amber="#fff2c2", pale_red="#fde3e3",
    amber="#f2b705", sea="#a9d3ee", cargo="#c9a066", by_gear="#7fb2e0", by_stability="#f0b35e",
    liquids=_liquids("#8cc7b5 #e8b878 #ddd27a #96c2f0 #bfa890 #b9c7a0 #cdaed6 #b3b0e8 #c0c6cc"),
    button="#eef1f4", disabled="#85919c",
    pass_banner=("#1b7a3d", "#ffffff"), caution_banner=("#f2b705", "#14202b"),
    fail_banner=("#c0161d", "#ffffff"), stale_banner=("#66727d", "#ffffff"),
)  # fmt: skip
DUSK = Colours(
    ink="#d5dce3", faint_ink="#a9b5c0", stale="#97a3ae", blue="#7db7ec", green="#6fd08f", red="#ff8f8a",
    amber_ink="#ecc65c", levers=("#f0a55a", "#c4a3f0", "#5fd0bd"),
    paper="#1c252e", panel="#27323d", rule="#465462", pale_blue="#27486a", pale_amber="#4a3d12", pale_red="#4d2124",
    amber="#d6a400", sea="#2c5f85", cargo="#74572c", by_gear="#2f6494", by_stability="#8a5c1a",
    liquids=_liquids("#28604f #74501c #5f5819 #28578a #5e4c39 #4b5a33 #64436f #474490 #4f575f"),
    button="#1f2831", disabled="#6d7a86",
    pass_banner=("#1b6e39", "#ffffff"), caution_banner=("#d6a400", "#10161c"),
    fail_banner=("#b8161d", "#ffffff"), stale_banner=("#4b5865", "#e6ebf0"),
)  # fmt: skip
NIGHT = Colours(
    ink="#a89f8c", faint_ink="#8f887a", stale="#827d73", blue="#5c8db8", green="#4d9a63", red="#e0574f",
    amber_ink="#b8912f", levers=("#b5763a", "#9279bd", "#409686"),
    paper="#000000", panel="#0b0b0a", rule="#33312c", pale_blue="#12263a", pale_amber="#241c05", pale_red="#260808",
    amber="#8f7000", sea="#14344d", cargo="#3f2e14", by_gear="#183a59", by_stability="#4d320c",
    liquids=_liquids("#12352b #402b0c #35310c #132f4f #35291d #28311a #39233f #262452 #2b2f33"),
    button="#131211", disabled="#56524a",
    pass_banner=("#0d3d1d", "#b4c4ae"), caution_banner=("#574300", "#e0cf94"),
    fail_banner=("#850c10", "#ecc9c0"), stale_banner=("#262522", "#a89f8c"),
)  # fmt: skip
THEMES = {"day": DAY, "dusk": DUSK, "night": NIGHT}
