"""The saved conditions: find, open, copy, rename, delete and bring back, compare, export."""

from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QPushButton, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.files.disk.output import write_output
from loadingcomputer.reports.summary import local_time
from loadingcomputer.store.schema import Saved
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.saved_conditions.actions import ConditionActions
from loadingcomputer.ui.saved_conditions.compare_dialog import compare
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.dialogs import Dialog, ask_name, showing_input_errors
from loadingcomputer.ui.widgets.fields import Switch
from loadingcomputer.ui.widgets.labels import Note, tooltip
from loadingcomputer.ui.widgets.tables import Table, fill


class SavedConditionsDialog(Dialog):
    """The searchable list of the ship's saved or deleted conditions. Accepting opens the selected one."""

    def __init__(self, parent: QWidget, document: Document, condition_actions: ConditionActions) -> None:
        super().__init__(parent, tr("Saved conditions"))
        self._document, self._condition_actions, self._repository, self._rows = (
            document,
            condition_actions,
            condition_actions.repository,
            list[Saved](),
        )
        self.search = QLineEdit(placeholderText=tr("Search names and cargo"))
        self.search.setAccessibleName(self.search.placeholderText())
        self.search.textChanged.connect(lambda: self._refresh())
        self.deleted = Switch(tr("Show &deleted"), lambda _: self._refresh())
        columns = [(tr("Name"), 0), (tr("Operation"), 13), (tr("Saved"), 10.5), (tr("Ship data"), 14)]
        self.table = Table(tr("Saved conditions"), columns, left=range(4))
        self.table.setSelectionMode(Table.SelectionMode.ExtendedSelection)
        self.table.itemSelectionChanged.connect(self._enable_buttons)
        self.table.itemActivated.connect(self.accept)
        self._note, top, tools = Note(), QHBoxLayout(), QHBoxLayout()
        self.copy, self.rename = (
            self._add_tool_button(tools, tr("Co&py"), self._copy),
            self._add_tool_button(tools, tr("&Rename…"), self._rename),
        )
        self.delete, self.restore = (
            self._add_tool_button(tools, tr("De&lete"), self._toggle_deleted),
            self._add_tool_button(tools, tr("Res&tore"), self._toggle_deleted),
        )
        self.compare, self.export = (
            self._add_tool_button(tools, tr("&Compare"), self._compare),
            self._add_tool_button(tools, tr("&Export…"), self._export),
        )
        top.addWidget(self.search, 1)
        top.addWidget(self.deleted)
        self.column.addLayout(top)
        self.column.addWidget(self.table)
        self.column.addWidget(self._note)
        self.column.addLayout(tools)
        self.open_chosen = self.add_buttons(tr("&Open"), tr("Close"))
        self.resize(theme.em(68), theme.em(36))
        self._refresh()

    def _add_tool_button(self, row: QHBoxLayout, label: str, action: Callable[[], None]) -> QPushButton:
        def guarded() -> None:
            with showing_input_errors(self):
                action()

        button = QPushButton(label, autoDefault=False)
        button.clicked.connect(guarded)
        row.addWidget(button)
        return button

    @property
    def chosen(self) -> list[Saved]:
        """The selected rows, in the order of the list."""
        return [self._rows[place] for place in sorted(map(self.table.indexOfTopLevelItem, self.table.selectedItems()))]

    def _refresh(self, choose: int | None = None) -> None:
        deleted, fingerprint = self.deleted.isChecked(), self._document.ship.fingerprint
        self.table.clear()
        with showing_input_errors(self):
            self._rows = []
            self._rows = self._repository.listed(self.search.text(), deleted)
        for item, row in zip(self.table.rows(len(self._rows)), self._rows, strict=True):
            data = tr("current") if row.ship_data == fingerprint else f"⚠ {row.ship_data}"
            fill(item, [row.name, phrase(f"kind.{row.kind}") if row.kind else "", local_time(row.at), data])
            item.setToolTip(0, tooltip(row.name))
            item.setToolTip(3, tooltip(f"{row.ship_name} · {row.ship_data} · loadingcomputer {row.program}"))
            item.setFont(0, theme.font(bold=row.id == self._document.saved_id))
            if row.id == choose or not self.table.currentItem():
                self.table.setCurrentItem(item)
        self.delete.setVisible(not deleted)
        self.restore.setVisible(deleted)
        note = tr("Compare shows the selected condition beside the one on screen, or two selected ones.")
        if deleted:
            note = tr("Deleted conditions, earlier versions and discarded changes are kept here, and never erased.")
        self._note.show_text(note if self._rows else tr("There is nothing here."), theme.faint_ink)
        self._enable_buttons()

    def _enable_buttons(self) -> None:
        count, deleted = len(self.table.selectedItems()), self.deleted.isChecked()
        for button in (self.copy, self.rename, self.open_chosen):
            button.setEnabled(count == 1 and not deleted)
        for button, enabled in (
            (self.export, count == 1),
            (self.compare, count in (1, 2)),
            (self.delete, count),
            (self.restore, count),
        ):
            button.setEnabled(bool(enabled))

    def accept(self) -> None:
        if self.open_chosen.isEnabled() and self._condition_actions.open_saved(self.chosen[0].id):
            super().accept()

    def _copy(self) -> None:
        condition = self._repository.saved(self.chosen[0].id)
        self._refresh(self._repository.save(condition.changed(name=self._repository.free_name(condition.name))))

    def _rename(self) -> None:
        row = self.chosen[0]
        if name := ask_name(self, tr("Rename the condition"), row.name):
            self._repository.rename(row.id, name := self._repository.free_name(name, row.id))
            if row.id == self._document.saved_id:
                self._document.rename(name)
            self._refresh(row.id)

    def _toggle_deleted(self) -> None:
        for row in self.chosen:
            self._repository.set_deleted(row.id, not row.deleted_at)
        self._refresh()

    def _compare(self) -> None:
        shown = self._document.condition
        one, other, *_ = (
            *(self._repository.saved(row.id) for row in self.chosen),
            shown.changed(name=tr("On screen: {}", shown.name)),
        )
        compare(self, self._document.checked_ship, one, other)

    def _export(self) -> None:
        row = self.chosen[0]
        if path := self._condition_actions.files.to_write(self, tr("Export the condition"), row.name, "toml"):
            write_output(path, self._repository.text_of(row.id).encode(errors="replace"))
