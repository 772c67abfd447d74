"""The verdict and the key figures, always in view."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.numerics.compiled import is_first_start
from loadingcomputer.model.result import Result
from loadingcomputer.reports.key_figures import brief_figures, key_captions
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import MISSING
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Label, OneLine, tooltip

_FIGURES = (
    *("displacement", "draft_aft", "draft_mid", "draft_fwd", "trim", "heel", "kg_fluid", "gm", "to_spare"),
    *("wire_heel", "least_flooding"),
)
_UNDER_LOAD = ("wire_heel", "least_flooding")  # with the operation's force, if there is one
_WIDE = 130  # ems, from which there is room to name the first opening to flood


def _brief_captions() -> dict[str, str]:
    """What stands over a figure on a screen too narrow for its whole caption."""
    return {
        "displacement": tr("Displ."),
        "draft_aft": tr("T aft"),
        "draft_mid": tr("T mid"),
        "draft_fwd": tr("T fwd"),
        "kg_fluid": tr("KG / max"),
        "gm": tr("GM / min"),
        "to_spare": tr("DWT left"),
        "least_flooding": tr("Flooding"),
    }


class Header(QWidget):
    """The bar with the names of the ship and the condition, the verdict banner and the key figures."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._beside_live = document, False
        self._ship, self._condition = OneLine(document.ship.name, 1.1, bold=True), OneLine()
        self.verdict = OneLine(scale=1.7, bold=True)
        self.verdict.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.verdict.setContentsMargins(theme.em(0.5), 0, theme.em(0.5), 0)
        self._captions = {key: OneLine(scale=0.88) for key in _FIGURES}
        self.figures = {key: OneLine(MISSING, 1.4, bold=True) for key in _FIGURES}
        self.as_loaded, self.under_load = Label(scale=0.85, bold=True), Label(scale=0.85, bold=True)
        self._places, self._widths = dict[str, int](), dict.fromkeys(_FIGURES, 0)
        self._progress = QProgressBar(minimum=0, maximum=0)
        self._waiting = phrase("word.compiling") if is_first_start() else tr("Calculating…")
        self._lay_out()
        document.edited.connect(self._refresh)
        document.refreshed.connect(self._refresh)
        document.kg_changed.connect(self._refresh)
        self._refresh()

    def stand_beside_live(self, live: bool) -> None:
        self._beside_live = live
        self._refresh()

    def _lay_out(self) -> None:
        names, top, grid, column = QVBoxLayout(), QHBoxLayout(), QGridLayout(), QVBoxLayout(self)
        names.setSpacing(0)
        names.addWidget(self._ship)
        names.addWidget(self._condition)
        top.addLayout(names, 1)
        top.addWidget(self.verdict, 2)
        grid.setVerticalSpacing(0)
        grid.setHorizontalSpacing(theme.em(0.5))
        for label, place in ((self.as_loaded, 0), (self.under_load, len(_FIGURES) - len(_UNDER_LOAD) + 1)):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            label.setContentsMargins(theme.em(0.3), 0, theme.em(0.3), 0)
            grid.addWidget(label, 0, place, 2, 1)
        self.under_load.show_text(tr("UNDER\nLOAD"), theme.ink, theme.pale_blue)
        self._grid, captions = grid, key_captions() | {"wire_heel": phrase("report.heel")}
        for place, key in enumerate(_FIGURES, 1):
            place += key in _UNDER_LOAD
            self._captions[key].show_text(captions.get(key, ""), theme.faint_ink)
            grid.addWidget(self._captions[key], 0, place)
            grid.addWidget(self.figures[key], 1, place)
            self._places[key] = place
        for key, brief in _brief_captions().items():
            self._captions[key].brief = brief
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(theme.em(0.3))
        column.addLayout(top)
        column.addWidget(self._progress)
        column.addLayout(grid)

    def _refresh(self) -> None:
        document, result = self._document, self._document.result
        name = document.condition.name
        self._condition.show_text(tr("PLANNING · {}", tr("{} (changed)", name) if document.is_modified else name))
        self._progress.setHidden(bool(result or document.fault))
        text, (background, ink) = self._banner()
        if self._beside_live:  # only the live verdict is a solid banner
            text, ink, background = (
                tr("PLAN: {}", text),
                theme.severity_ink(result.verdict.severity) if result and document.is_current else theme.stale,
                theme.paper,
            )
        self.verdict.show_text(text, ink, background)
        if result:
            self._show_figures(result)

    def _show_figures(self, result: Result) -> None:
        """Shows the key figures. Max KG and min GM come later than the rest, and are never shown out of date."""
        document = self._document
        limit = document.kg_limit if document.kg_is_current else None
        values = brief_figures(result, limit)
        is_over = dict.fromkeys(("kg_fluid", "gm"), limit and (limit.rise or 0.0) < 0)
        is_over["to_spare"] = (result.deadweight_to_spare or 0.0) < 0 and not result.verdict.passes
        for key, label in self.figures.items():
            label.show_text(values[key], theme.red if is_over.get(key) else theme.ink_for(document.is_current))
        self._show_groups(result)
        self._share_the_width()

    def _share_the_width(self) -> None:
        """Gives each figure room by the longest text that it has had, so that none is cut and all hold still."""
        for key, place in self._places.items():
            labels = self._captions[key], self.figures[key]
            needed = max(min(each.fontMetrics().horizontalAdvance(each.text()), theme.em(17)) for each in labels)
            self._widths[key] = max(self._widths[key], needed)
            self._grid.setColumnStretch(place, 0 if labels[1].isHidden() else self._widths[key] + theme.em(0.3))

    def _show_groups(self, result: Result) -> None:
        """Says which figures are without the operation's force, and which are with it."""
        is_working = bool(result.operation)
        self.as_loaded.show_text(tr("WITHOUT\nTHE LOAD") if is_working else tr("AS\nLOADED"), theme.ink, theme.rule)
        for label in (self.under_load, self._captions["wire_heel"], self.figures["wire_heel"]):
            label.setVisible(is_working)
        limits = (tr("KG fluid / job max"), tr("GM fluid / job min"))
        for key, for_the_job in zip(("kg_fluid", "gm"), limits, strict=True):
            self._captions[key].show_text(for_the_job if is_working else key_captions()[key], theme.faint_ink)
        first = result.first_to_flood
        caption, usual = self._captions["least_flooding"], tr("Downflooding")
        named = f"{usual} · {first.flooding.name}" if first and first.flooding and first.flooding.name else usual
        caption.show_text(named if self.window().width() >= theme.em(_WIDE) else usual, theme.faint_ink)
        caption.setToolTip(tooltip(named))

    def _banner(self) -> tuple[str, tuple[str, str]]:
        document, result = self._document, self._document.result
        if document.fault:
            return phrase("input.fault", error=document.fault), theme.caution_banner
        if not result:
            return self._waiting, theme.stale_banner
        passes, colours = result.verdict.passes, theme.severity_banner(result.verdict.severity)
        if document.is_current:
            return verdict_line(result), colours
        waiting = tr("Press Enter to check") if document.is_typing else tr("Checking…")
        return (waiting, theme.stale_banner) if passes else (f"{verdict_line(result)} · {waiting}", colours)
