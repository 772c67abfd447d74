"""The printout of an inclining test or a register of lightship changes, for signing."""

from functools import partial

from loadingcomputer.drawing.plots.inclining_plot import draw_inclining, new_inclining_canvas
from loadingcomputer.printing import parts
from loadingcomputer.printing.flow import Flow
from loadingcomputer.printing.pages import Heading, pdf_of
from loadingcomputer.reports.lightship import LightshipReport


def printed(paper: LightshipReport) -> bytes:
    return pdf_of(
        Heading(paper.ship, paper.subject, paper.verdict, plain=paper.is_plain), paper.title, partial(_write, paper)
    )


def _write(paper: LightshipReport, flow: Flow) -> None:
    for part in paper.parts:
        if isinstance(part, str):
            flow.text(part)
        else:
            flow.table(part)
    if paper.plotted:
        parts.plot(flow, 260, new_inclining_canvas, partial(draw_inclining, test=paper.plotted))
    parts.signatures(flow)
