"""The limiting KG: the margin in words, and the curves over draft."""

from functools import cached_property

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.drawing.plots.canvas import Canvas
from loadingcomputer.drawing.plots.kg_curves import draw_kg_curves, new_kg_canvas
from loadingcomputer.drawing.theme import theme
from loadingcomputer.reports.cross_checks import kg_figures, kg_margin
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.labels import Note, OneLine
from loadingcomputer.ui.widgets.pages import stack
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible


class KgMargin(OneLine):
    """The KG margin in words. It is not shown once it is out of date for the inputs on screen."""

    def __init__(self, document: Document) -> None:
        super().__init__(bold=True)
        self._document = document
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        for signal in (document.edited, document.refreshed, document.kg_changed):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        document, limit = self._document, self._document.kg_limit
        self.brief = ""
        if document.result and document.kg_is_current:
            fails = limit is not None and (limit.rise is None or limit.rise < 0)
            if limit and limit.rise is not None:
                self.brief = tr("KG margin {}", number(limit.rise, 2, "m"))
            self.show_text(kg_margin(limit, document.result), theme.red if fails else theme.ink)
        else:
            self.show_text(tr("Calculating max KG…") if document.result and not document.fault else "", theme.stale)


class KgView(QWidget):
    """The curves of max KG or min GM over draft. They are slow, so they are calculated only while visible."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.note, self._plots = document, Note(), QWidget()
        stack(self, self._plots, self.note).setStretch(0, 1)
        RedrawWhenVisible(self, self.redraw, document.edited, document.refreshed, document.kg_changed)

    @cached_property
    def canvases(self) -> list[Canvas]:
        canvases, row = [new_kg_canvas(as_gm) for as_gm in (False, True)], QHBoxLayout(self._plots)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        for canvas in canvases:
            row.addWidget(canvas.plot, 1)
        return canvases

    def showEvent(self, event: QShowEvent) -> None:
        self.document.want_kg_curves(True)

    def hideEvent(self, event: QHideEvent) -> None:
        self.document.want_kg_curves(False)

    def redraw(self) -> None:
        document, result, curves = self.document, self.document.result, self.document.kg_curves
        if result and curves:
            for canvas, as_gm in zip(self.canvases, (False, True), strict=True):
                draw_kg_curves(canvas, curves, result, as_gm, document.kg_curves_are_current)
        figures = kg_figures(document.kg_limit, result) if result and document.kg_is_current else ()
        text = "   ".join(f"{label}: {value}." for label, value in figures)
        self.note.show_text(text if document.kg_curves_are_current else f"{text}   {tr('Calculating…')}".strip())
