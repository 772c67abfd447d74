"""Pumping from one tank to another. The window follows as the amount changes; Cancel puts all back."""

from PySide6.QtWidgets import QFormLayout, QWidget

from loadingcomputer.drawing.theme import theme
from loadingcomputer.model.tanks.transfer import Transfer, may_share
from loadingcomputer.text import tr
from loadingcomputer.text.numbers import number, rounded_down
from loadingcomputer.ui.session.document import Document
from loadingcomputer.ui.session.typing_watch import TypingWatch
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.fields import Choice, NumberField, Slider
from loadingcomputer.ui.widgets.labels import Label, Note


class TransferDialog(Dialog):
    """A dialog that moves liquid between two tanks, as one edit to undo. It starts with the first two `chosen`."""

    def __init__(self, parent: QWidget, document: Document, chosen: tuple[str, ...]) -> None:
        super().__init__(parent, tr("Transfer between tanks"))
        self._document, self._before, tanks = document, document.condition, document.ship.tanks
        self._attitude = (
            (document.result.manifest.trim, document.result.manifest.heel) if document.result else (0.0, 0.0)
        )
        self._tanks = {tank.id: tank for tank in tanks if any(may_share(tank, other) for other in tanks)}
        self.source = Choice(
            tr("From"), {key: tank.name for key, tank in self._tanks.items()}, lambda _: self._list_targets()
        )
        self.target = Choice(tr("To"), {}, lambda _: self._pump(0.0))
        self.slider = Slider(tr("Amount"), lambda share: self._pump(share / 100 * self._transfer.most), 0, 100, 1)
        self.mass = NumberField(tr("Mass"), "t", lambda mass: self._pump((mass or 0.0) / self._transfer.density))
        self.volume = NumberField(tr("Volume"), "m³", lambda volume: self._pump(volume or 0.0))
        self.outcome, form = Note(), QFormLayout()
        for control in (self.source, self.target, self.slider, self.mass, self.volume):
            form.addRow(Label((control.focusProxy() or control).accessibleName()), control)
        self.column.addLayout(form)
        self.column.addWidget(self.outcome)
        self.add_buttons(tr("&Transfer"), tr("Cancel"))
        self.setMinimumWidth(theme.em(30))
        self.move(parent.mapToGlobal(parent.rect().center()) - self.rect().center() / 2)
        TypingWatch(self, document)
        self.finished.connect(lambda: document.set_typing(False))
        self.finished.connect(lambda accepted: document.end_trial(bool(accepted)))
        chosen = tuple(key for key in chosen if key in self._tanks)
        self.source.show_value(chosen[0] if chosen else next(iter(self._tanks)))
        self._list_targets(chosen[1:2])

    @property
    def _transfer(self) -> Transfer:
        return Transfer(
            self._before,
            self._tanks[self.source.currentData()],
            self._tanks[self.target.currentData()],
            *self._attitude,
        )

    def _list_targets(self, wanted: tuple[str, ...] = ()) -> None:
        source = self._tanks[self.source.currentData()]
        targets = {key: tank.name for key, tank in self._tanks.items() if may_share(source, tank)}
        self.target.offer(targets)
        self.target.show_value(next(key for key in (*wanted, *targets) if key in targets))
        self._pump(0.0)

    def _pump(self, volume: float) -> None:
        """Sets the condition to what it was at the start with `volume` m³ transferred."""
        transfer = self._transfer
        self._document.try_out(tanks={**self._before.tanks, **transfer.fillings(volume)})
        self.slider.show_value(100 * volume / transfer.most if transfer.most else 0)
        self.slider.setEnabled(transfer.most > 0)
        self.mass.show_value(volume * transfer.density, 2)
        self.volume.show_value(volume, 2)
        source, target = (number(percent, 1, "%") for percent in transfer.percents(volume))
        most = number(rounded_down(transfer.most * transfer.density, 1), 1, "t")
        self.outcome.show_text(
            tr("Leaves {} in the first tank and {} in the second. At most {} can be pumped.", source, target, most)
        )
