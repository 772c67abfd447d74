"""The inclining-test sheet and the register of lightship changes."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import tomli_w
from PySide6.QtWidgets import QDialogButtonBox, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from loadingcomputer.drawing.plots.inclining_plot import draw_inclining, new_inclining_canvas
from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.disk.output import write_output
from loadingcomputer.files.errors import InputError, blamed_on
from loadingcomputer.files.toml.toml_file import FORMAT, as_record, read_toml
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.lightship.alterations import ChangeRegister, altered
from loadingcomputer.model.lightship.inclining import IncliningSheet, inclined
from loadingcomputer.printing.lightship import printed
from loadingcomputer.reports.lightship import LightshipReport, inclining_paper, register_paper
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.session.ship_session import ShipSession
from loadingcomputer.ui.widgets.dialogs import Button, Dialog, ask_to_save, showing_input_errors
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.file_chooser import FileChooser
from loadingcomputer.ui.widgets.html import line_html, table_html
from loadingcomputer.ui.widgets.key_forms import Entry, Grid, KeyForm, flattened, nested
from loadingcomputer.ui.widgets.pages import ScrollingPage

_MOST_PENDULUMS = 3


class LightshipReportDialog(Dialog):
    """A dialog with forms on the left and, as soon as they are complete, their report on the right.

    `make_report` is given the typed keys, nested as in a file.
    """

    def __init__(
        self,
        parent: QWidget,
        title: str,
        ship_session: ShipSession,
        files: FileChooser,
        parts: Sequence[KeyForm | Grid],
        make_report: Callable[[Any], LightshipReport],
    ) -> None:
        super().__init__(parent, title)
        self._ship_session, self._files, self.parts, self._make_report = ship_session, files, parts, make_report
        self.report: LightshipReport | None = None
        self.result_view, self.canvas, inputs = QTextBrowser(), new_inclining_canvas(), ScrollingPage()
        row, left, right = QHBoxLayout(), QVBoxLayout(inputs.page), QVBoxLayout()
        for part in parts:
            left.addWidget(part)
            part.changed.connect(self.refresh)
        left.addStretch()
        right.addWidget(self.result_view, 2)
        right.addWidget(self.canvas.plot, 1)
        row.addWidget(inputs, 1)
        row.addLayout(right, 1)
        self.column.addLayout(row)
        actions = ((tr("&Open…"), self._open), (tr("&Save"), self._save), (tr("&Print the record…"), self._print))
        self.open_file, self.save, self.print_record = (
            self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole) for text, _ in actions
        )
        for button, (_, action) in zip((self.open_file, self.save, self.print_record), actions, strict=True):
            button.clicked.connect(action)
        self.add_buttons("", tr("Close"))
        screen = self.screen().availableGeometry()
        self.resize(min(theme.em(108), screen.width() - 30), min(theme.em(56), screen.height() - 70))
        self._last_saved = self._typed
        self.refresh()

    @property
    def _typed(self) -> dict[str, Any]:
        return {key: value for part in self.parts for key, value in part.typed.items()}

    def refresh(self) -> None:
        """Makes the report afresh from what is typed, or shows why it cannot be made."""
        self.report = None
        try:
            with blamed_on(self.windowTitle()):
                self.report = self._make_report(
                    nested({key: value for part in self.parts for key, value in part.keys().items()})
                )
        except InputError as error:
            self.result_view.setHtml(line_html(str(error)))
        if self.report:
            tables = (
                line_html(part)
                if isinstance(part, str)
                else table_html([part.headings, *([*map(str, row)] for row in part.rows)])
                for part in self.report.parts
            )
            self.result_view.setHtml(f"<b>{line_html(self.report.verdict)}</b>{''.join(tables)}")
        draw_inclining(self.canvas, plotted := self.report.plotted if self.report else None)
        self.canvas.plot.setVisible(bool(plotted))
        self.print_record.setEnabled(bool(self.report))

    def _may_leave(self) -> bool:
        finish_typing()
        if self._typed == self._last_saved:
            return True
        answer = ask_to_save(self, self.windowTitle())
        return answer == Button.Discard or (answer == Button.Save and self._save())

    def reject(self) -> None:
        if self._may_leave():
            super().reject()

    def _open(self) -> None:
        if self._may_leave() and (path := self._files.to_read(self, self.windowTitle(), "TOML (*.toml)")):
            with showing_input_errors(self):
                self.show_file(path)

    def show_file(self, path: Path) -> None:
        """Fills the forms from a file. It may be half filled in, but must have no key that would be lost here."""
        keys = flattened(read_toml(path))
        if lost := [key for key, value in keys.items() if not any(part.can_hold(key, value) for part in self.parts)]:
            raise InputError(path, Message("input.not_in_form"), lost[0])
        for part in self.parts:
            part.show_keys(keys)
        self._last_saved = self._typed
        self.refresh()

    def _save(self) -> bool:
        title = self.windowTitle()
        with showing_input_errors(self), blamed_on(title):
            text = finish_typing() and tomli_w.dumps({"format": FORMAT, **nested(self._typed)})
            if text and (path := self._files.to_write(self, title, self._typed.get("name", title), "toml")):
                write_output(path, text.encode(errors="replace"))
                self._last_saved = self._typed
                return True
        return False

    def _print(self) -> None:
        if (
            finish_typing()
            and (report := self.report)
            and (path := self._files.to_write(self, report.title, report.subject, "pdf"))
        ):
            with showing_input_errors(self):
                write_output(path, printed(report))
                self._ship_session.log.add(
                    "printout", report.ship, f"{path.name} · {report.subject} · {report.verdict}"
                )


def _mass_entries(prefix: str = "") -> list[Entry]:
    """The entries for a mass and its centre of gravity."""
    units = {"mass": "t", "lcg": "m", "tcg": "m", "vcg": "m"}
    return [Entry(prefix + key, phrase(f"column.{key}"), unit, across=key == "tcg") for key, unit in units.items()]


def inclining_dialog(parent: QWidget, ship_session: ShipSession, files: FileChooser) -> LightshipReportDialog:
    """The dialog that works up an inclining test of the session's ship."""
    title, pendulums = tr("Inclining test"), range(_MOST_PENDULUMS)
    afloat = [
        Entry("name", tr("Name"), None),
        Entry("water_density", tr("Water density"), "t/m³"),
        *(Entry(key, phrase(f"figure_of.{key}")) for key in ("draft_aft", "draft_fwd")),
        Entry("heel", phrase("figure_of.heel"), "°", optional=True, across=True),
        Entry("free_surface_moment", phrase("figure_of.free_surface_moment"), "t·m", optional=True),
        *(Entry(f"pendulums.{at}", tr("Pendulum {}", at + 1), optional=at > 0) for at in pendulums),
    ]
    shift = [Entry("mass", tr("Mass"), "t"), Entry("distance", tr("Distance"), across=True)]
    shift += [Entry(f"deflections.{at}", str(at + 1), "mm", optional=at > 0, across=True) for at in pendulums]
    worst = [
        Entry("worst.displacement", phrase("figure_of.displacement"), "t", optional=True),
        Entry("worst.gm", phrase("figure_of.gm"), optional=True),
        Entry("worst.gz_max", phrase("figure.gz_max"), optional=True),
    ]
    parts: list[KeyForm | Grid] = [
        KeyForm(tr("As inclined"), afloat, tr("Drafts are moulded, at the perpendiculars.")),
        Grid("shifts", tr("Shifts"), shift, tr("Each pendulum's movement for that shift alone, to P or S."), rows=8),
        Grid(
            "surplus",
            tr("On board, but not part of the lightship"),
            [Entry("name", tr("Name"), None), *_mass_entries()],
            tr("Include the test weights. Enter missing items with a negative mass."),
        ),
        KeyForm(tr("Worst loading condition"), worst),
    ]
    return LightshipReportDialog(
        parent,
        title,
        ship_session,
        files,
        parts,
        lambda keys: inclining_paper(inclined(ship_session.ship, as_record(IncliningSheet, keys, title))),
    )


def register_dialog(parent: QWidget, ship_session: ShipSession, files: FileChooser) -> LightshipReportDialog:
    """The dialog for the register of changes to the lightship since it was last inclined."""
    title, change = (
        tr("Lightship changes"),
        [
            Entry("date", tr("Date"), None, optional=True, width=7),
            Entry("name", tr("Name"), None, width=10),
            *_mass_entries(),
        ],
    )
    base = KeyForm(tr("As last inclined"), [Entry("name", tr("Name"), None), *_mass_entries("inclined.")])
    base.show_keys({"name": title, **{f"inclined.{key}": value for key, value in ship_session.ship.lightship}})
    parts: list[KeyForm | Grid] = [
        base,
        Grid("changes", title, change, tr("Enter removed items with a negative mass."), rows=5),
    ]
    return LightshipReportDialog(
        parent,
        title,
        ship_session,
        files,
        parts,
        lambda keys: register_paper(altered(ship_session.ship, as_record(ChangeRegister, keys, title))),
    )
