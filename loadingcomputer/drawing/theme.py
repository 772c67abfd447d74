"""The colours and the size of type in use."""

from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtGui import QColor, QFont, QGuiApplication

from loadingcomputer.drawing.colours import DAY, Colours


class Theme(Colours):
    """The current colours and font size, with lengths and fonts that scale with that size."""

    def __init__(self) -> None:
        self.use(DAY, 13)

    def use(self, colours: Colours, type_size: int, on_paper: bool = False) -> None:
        vars(self).update(vars(colours))
        self._type_size, self.on_paper = type_size, on_paper

    @contextmanager
    def for_paper(self, type_size: int) -> Iterator[None]:
        before = dict(vars(self))
        self.use(DAY, type_size, on_paper=True)
        try:
            yield
        finally:
            vars(self).update(before)

    @contextmanager
    def enlarged(self, times: float) -> Iterator[None]:
        """Draws with larger type, for a picture that is read from afar."""
        usual, self._type_size = self._type_size, round(self._type_size * times)
        try:
            yield
        finally:
            self._type_size = usual

    def em(self, count: float = 1.0) -> int:
        """Returns a length of `count` heights of the ordinary font, in pixels."""
        return round(self._type_size * count)

    def font(self, scale: float = 1.0, bold: bool = False) -> QFont:
        scaled = QGuiApplication.font()
        scaled.setPixelSize(self.em(scale))
        scaled.setBold(bold)
        if self.on_paper:
            scaled.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        return scaled


theme = Theme()


def translucent(colour: str, opacity: float) -> QColor:
    faded = QColor(colour)
    faded.setAlphaF(opacity)
    return faded
