"""The dialog for the disk space that the records of jobs may take."""

from PySide6.QtWidgets import QHBoxLayout, QWidget

from loadingcomputer.live.trace_folder import MEGABYTE, TraceFolder, TraceLimit
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import number
from loadingcomputer.ui.widgets.dialogs import Button, Dialog, show_message
from loadingcomputer.ui.widgets.entry import finish_typing
from loadingcomputer.ui.widgets.fields import NumberField, Switch
from loadingcomputer.ui.widgets.labels import Label, Note


class RecordingDialog(Dialog):
    """Asks for the limit on the records, and whether the oldest are deleted at that limit."""

    def __init__(self, parent: QWidget, folder: TraceFolder, limit: TraceLimit) -> None:
        super().__init__(parent, tr("Disk space for records"))
        self._folder, self._limit, self._used = folder, limit, folder.size() / MEGABYTE
        self.most = NumberField(tr("Limit, MB"), "", self._set_most, tr("none"))
        self.deletes = Switch(tr("At the limit, &delete the oldest records"), self._set_deletes)
        self.most.show_value(limit.megabytes)
        self.deletes.setChecked(limit.delete_oldest)
        self.column.addWidget(
            Label(
                tr(
                    "Records: {}. Total: {} MB. One hour takes about 20 MB.",
                    len(folder.traces()),
                    number(self._used, 1),
                )
            )
        )
        self.column.addWidget(Note(str(folder.path)))
        self.column.addLayout(row := QHBoxLayout())
        row.addWidget(Label(tr("Limit, MB")))
        row.addWidget(self.most, 1)
        self.column.addWidget(self.deletes)
        self.column.addWidget(
            Note(tr("If this is not ticked, nothing is deleted: recording stops at the limit, with a warning."))
        )
        self.add_buttons(tr("&Save"), tr("Cancel"))

    def _set_most(self, megabytes: float | None) -> None:
        self._limit = self._limit.changed(megabytes=megabytes)
        self.most.show_value(megabytes)

    def _set_deletes(self, is_on: bool) -> None:
        self._limit = self._limit.changed(delete_oldest=is_on)

    def accept(self) -> None:
        finish_typing()
        excess = self._used - (self._limit.megabytes or self._used)
        question = tr(
            "The records are {} MB over this limit. The oldest will be deleted permanently when recording next starts.",
            number(excess, 1),
        )
        labels = {Button.No: tr("Cancel"), Button.Yes: tr("Delete the oldest")}
        if (
            not self._limit.delete_oldest
            or excess <= 0
            or show_message(self, question, Button.Yes | Button.No, labels) == Button.Yes
        ):
            super().accept()

    def carry_out(self) -> None:
        self._folder.write_limit(self._limit)
