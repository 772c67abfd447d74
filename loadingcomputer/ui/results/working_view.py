"""The calculation details and the warnings, as pages of text."""

from html import escape

from PySide6.QtWidgets import QTextBrowser

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.result import Result
from loadingcomputer.reports.working import Section, working_of
from loadingcomputer.text import tr
from loadingcomputer.text.figures import finding_text, outcome_text
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.html import line_html, table_html
from loadingcomputer.ui.widgets.redraw_when_visible import RedrawWhenVisible


class _Page(QTextBrowser):
    """A page of text about the result. It is written only while visible, and keeps its scroll position."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._current = False
        self._result: Result | None = None
        RedrawWhenVisible(self, self._refresh, document.refreshed)

    def html_of(self, result: Result) -> str:
        raise NotImplementedError

    def _refresh(self) -> None:
        result, current = self._document.result, self._document.is_current
        if result and (result is not self._result or current != self._current):
            self._result, self._current, place = result, current, self.verticalScrollBar().value()
            self.setHtml(f'<div style="color: {theme.ink_for(current)}">{self.html_of(result)}</div>')
            self.verticalScrollBar().setValue(place)


class WorkingView(_Page):
    """The calculation details: every step, with the numbers put in."""

    def html_of(self, result: Result) -> str:
        html = "".join(map(_section, working_of(result)))
        return html if self._document.is_current else html.replace(outcome_text(Outcome.PASS), "…")


class WarningsView(_Page):
    """The list of warnings."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        RedrawWhenVisible(self, self._rewrite, document.limit_tables_changed)

    def _rewrite(self) -> None:
        self._result = None
        self._refresh()

    def html_of(self, result: Result) -> str:
        return "".join(map(_finding, self._document.warnings)) or tr("There are no warnings.")


def _finding(finding: Finding) -> str:
    line = line_html(finding_text(finding))
    return line if finding.severity is Severity.NOTE else f"<b>{line}</b>"


def _section(section: Section) -> str:
    tag = "h4" if section.criterion_id else "h3"
    title = f'<{tag} style="margin: 8px 0 2px 0"><a name="{section.criterion_id}">{escape(section.title)}</a></{tag}>'
    return title + "".join(line_html(step) if isinstance(step, str) else table_html(step) for step in section.steps)
