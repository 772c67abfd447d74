"""The condition's name, its assumptions, and which doors are shut."""

from functools import partial

from PySide6.QtWidgets import QFormLayout, QHBoxLayout

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.hydrostatics.openings import Opening
from loadingcomputer.model.loading.icing import icing_factor
from loadingcomputer.reports.entered import free_surface_methods, free_surface_of
from loadingcomputer.text import phrase, tr
from loadingcomputer.text.numbers import as_entered
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.widgets.fields import Choice, NumberField, Switch, TextField
from loadingcomputer.ui.widgets.labels import Label, Note
from loadingcomputer.ui.widgets.pages import ScrollingPage


class ConditionPanel(ScrollingPage):
    """The page for what applies to the whole condition, such as water density, load line, icing and closures."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        methods = free_surface_methods()
        self.name = TextField(tr("Name"), lambda text: document.edit(name=text.strip()))
        self.density = NumberField(tr("Water density"), "t/m³", lambda value: document.edit(water_density=value))
        self.free_surface = Choice(tr("Free surface method"), methods, lambda key: document.edit(free_surface=key))
        self.free_surface.setEnabled(document.ship.levels_liquids)
        self.slack = Switch(tr("Assume slack consumables"), lambda on: document.edit(slack_consumables=on))
        self.setFocusProxy(self.name)
        names = {"voyage": tr("Voyage"), "port": tr("Port"), "remarks": tr("Remarks")}
        self.printed = {key: TextField(name, partial(self._write, key)) for key, name in names.items()}
        form, beside, row = QFormLayout(), QFormLayout(), QHBoxLayout(self.page)
        row.setSpacing(theme.em(2))
        for each in (form, beside):
            each.setSpacing(theme.em(0.5))
            row.addLayout(each, 1)
        for field in (self.name, *self.printed.values()):
            form.addRow(field.accessibleName(), field)
        form.addRow(self.density.editor.accessibleName(), self.density)
        lines: dict[str, str] = {
            line: f"{phrase(f'load_line.{line}')} · {as_entered(draft, 'm')}"
            for line, draft in reversed(document.ship.particulars.load_lines.items())
        }
        self.load_line = Choice(phrase("rules.load_line"), lines, lambda line: document.edit(load_line=line))
        form.addRow(self.load_line.accessibleName(), self.load_line)
        form.setRowVisible(self.load_line, len(lines) > 1)
        self.passengers = NumberField(tr("Passengers"), "", self._count_passengers, tr("enter"))
        self.icing = Switch(tr("Icing"), lambda on: document.edit(icing=1.0 if on else None))
        self.ice_factor = NumberField(tr("Icing"), "", lambda factor: document.edit(icing=factor), tr("none"))
        self.ice_factor.setToolTip(tr("Factor on the rule's icing allowance: 0.5 to 2, by region"))
        self.dry_timber = Switch(tr("The timber is still dry"), lambda on: document.edit(dry_timber=on))
        form.addRow(tr("Passengers"), self.passengers)
        form.setRowVisible(self.passengers, bool(document.ship.rule_data.passengers))
        form.addRow(self.icing, self.ice_factor)
        form.addRow(self.dry_timber)
        form = beside
        form.addRow(self.free_surface.accessibleName(), self.free_surface)
        form.addRow(self.slack)
        note = tr(
            "For a voyage: for each of fuel, lube oil and fresh water, the worst tank or pair of tanks is "
            "taken at its max FSM, whatever its filling."
        )
        form.addRow(Note(note))
        self.harbour = Switch(tr("Harbour strength limits"), lambda on: document.edit(harbour=on))
        form.addRow(self.harbour)
        self.harbour.setVisible(bool(document.ship.girder and "harbour" in document.ship.girder.limits))
        self.openings = {each.name: self._opening_switch(each) for each in document.ship.openings if each.closure}
        if self.openings:
            form.addRow(Label(tr("Doors and hatches: tick those that are shut"), bold=True))
            for switch in self.openings.values():
                form.addRow(switch)
            form.addRow(Note(tr("Air intakes and vents cannot be shut, and always count for the downflooding angle.")))
        document.edited.connect(self._refresh)
        self._refresh()

    def _write(self, key: str, text: str) -> None:
        self._document.edit(**{key: text.strip()})

    def _count_passengers(self, count: float | None) -> None:
        self._document.edit(passengers=int(count) if count is not None and count.is_integer() else count)

    def _opening_switch(self, opening: Opening) -> Switch:
        def change(shut: bool) -> None:
            others = {
                name: closure_state
                for name, closure_state in self._document.condition.openings.items()
                if name != opening.name
            }
            self._document.edit(openings={**others, opening.name: "shut"} if shut else others)

        return Switch(opening.name.replace("&", "&&"), change)

    def _refresh(self) -> None:
        condition = self._document.condition
        self.name.show_text(condition.name)
        for key, field in self.printed.items():
            field.show_text(getattr(condition, key))
        self.density.show_value(condition.water_density)
        self.load_line.show_value(condition.load_line)
        self.free_surface.show_value(free_surface_of(self._document.ship, condition))
        self.passengers.show_value(condition.passengers)
        self.icing.setChecked(bool(factor := icing_factor(self._document.ship, condition)))
        self.ice_factor.show_value(factor or None)
        self.dry_timber.setChecked(condition.dry_timber)
        self.dry_timber.setVisible(any(each.timber for each in condition.weights))
        self.harbour.setChecked(condition.harbour)
        self.slack.setChecked(condition.slack_consumables)
        for name, switch in self.openings.items():
            switch.setChecked(condition.openings.get(name) == "shut")
