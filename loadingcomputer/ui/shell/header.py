"""The verdict and the key figures, always in view."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.numerics.compiled import is_first_start
from loadingcomputer.model.result import Result
from loadingcomputer.reports.key_figures import brief_figures
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import MISSING
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import OneLine

# Each figure's share of the width.
_FIGURES = {
    "displacement": 9,
    "deadweight": 8,
    "draft_aft": 8,
    "draft_fwd": 8,
    "trim": 19,
    "heel": 7,
    "wire_heel": 9,
    "kg": 7,
    "free_surface": 8,
    "gm": 8,
    "least_flooding": 21,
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
        self._captions = {key: OneLine(scale=0.92) for key in _FIGURES}
        self.figures = {key: OneLine(MISSING, 1.5, bold=True) for key in _FIGURES}
        self._progress = QProgressBar(minimum=0, maximum=0)
        self._waiting = phrase("word.compiling") if is_first_start() else tr("Calculating…")
        self._lay_out()
        document.edited.connect(self._refresh)
        document.refreshed.connect(self._refresh)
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
        for place, (key, share) in enumerate(_FIGURES.items()):
            self._captions[key].show_text(phrase(f"report.{key}"), theme.faint_ink)
            grid.addWidget(self._captions[key], 0, place)
            grid.addWidget(self.figures[key], 1, place)
            grid.setColumnStretch(place, share)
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
            values = brief_figures(result)
            for key, label in self.figures.items():
                label.show_text(values[key], theme.ink_for(document.is_current))
            self._name_the_first_opening(result)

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

    def _name_the_first_opening(self, result: Result) -> None:
        first = result.first_to_flood
        opening = f" · {first.flooding.name}" if first and first.flooding and first.flooding.name else ""
        caption = phrase("report.loaded_flooding" if result.operation else "report.least_flooding")
        self._captions["least_flooding"].show_text(caption + opening, theme.faint_ink)
