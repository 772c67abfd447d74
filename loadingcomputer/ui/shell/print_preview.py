"""The preview of a printout, from which it goes to a printer or to a PDF."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QDialogButtonBox, QHBoxLayout, QPushButton, QWidget

from loadingcomputer.printing.pages import paper_resolution
from loadingcomputer.printing.printouts import print_on
from loadingcomputer.reports.report_data import ReportData
from loadingcomputer.text import phrase, tr
from loadingcomputer.ui.widgets.dialogs import Dialog
from loadingcomputer.ui.widgets.entry import attempt
from loadingcomputer.ui.widgets.fields import Choice


def _new_printer() -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.ScreenResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    printer.setResolution(paper_resolution())
    printer.setFullPage(True)
    return printer


class PrintPreview(Dialog):
    """Shows each of `kinds` of printout as it will be on paper.

    `prepare` gives a kind's data, or None if that was cancelled. `printed` is told of each printing, with the
    printer's name, and `to_pdf` writes a kind as a file.
    """

    def __init__(
        self,
        parent: QWidget,
        kinds: Sequence[str],
        first: ReportData,
        prepare: Callable[[str], ReportData | None],
        printed: Callable[[str, ReportData], None],
        to_pdf: Callable[[str], None],
    ) -> None:
        super().__init__(parent, tr("Print preview"))
        self._kind, self._data, self._prepare, self._printed = kinds[0], first, prepare, printed
        self._paper = _new_printer()
        self.pages = QPrintPreviewWidget(self._paper)
        self.pages.paintRequested.connect(lambda paper: print_on(paper, self._kind, self._data))
        self.pages.fitToWidth()
        self.kind = Choice(tr("Printout"), {kind: phrase(f"printout.{kind}") for kind in kinds}, self._choose)
        row = QHBoxLayout()
        row.addWidget(self.kind, 1)
        for text, fit in ((tr("Whole page"), self.pages.fitInView), (tr("Page width"), self.pages.fitToWidth)):
            row.addWidget(button := QPushButton(text, autoDefault=False))
            button.clicked.connect(fit)
        self.column.addLayout(row)
        self.column.addWidget(self.pages, 1)
        self.print, self.save = (
            self.buttons.addButton(text, QDialogButtonBox.ButtonRole.ActionRole)
            for text in (tr("&Print…"), tr("&Save as PDF…"))
        )
        self.print.clicked.connect(lambda: attempt(self.print, self._print))
        self.save.clicked.connect(lambda: to_pdf(self._kind))
        self.add_buttons("", tr("Close"))
        self.resize(int(0.75 * parent.width()), int(0.93 * parent.height()))

    def _choose(self, kind: str) -> None:
        if data := self._prepare(kind):
            self._kind, self._data = kind, data
            self.pages.updatePreview()
        self.kind.show_value(self._kind)

    def _print(self) -> None:
        dialog = QPrintDialog(printer := _new_printer(), self)
        dialog.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)  # a part could lack the failing page
        if dialog.exec():
            printer.setResolution(paper_resolution())
            print_on(printer, self._kind, self._data)
            self._printed(printer.outputFileName() or printer.printerName(), self._data)
