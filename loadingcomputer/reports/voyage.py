"""A voyage's moments as a table, and its worst in a sentence."""

from loadingcomputer.model.planning.voyage import Moment, Passage
from loadingcomputer.reports.cells import Cell, DataTable, NumberCell, heading
from loadingcomputer.reports.summary import verdict_line
from loadingcomputer.text import figures, phrase, title_of, tr
from loadingcomputer.text.numbers import MISSING, number, rounded_down

_ROWS = 10


def worst_line(passage: Passage) -> str:
    worst = passage.worst
    if worst.result.verdict.is_green:
        return tr("{} throughout. The least margin is on day {}.", verdict_line(worst.result), number(worst.day, 1))
    first = next(each for each in passage.moments if not each.result.verdict.is_green)
    days = number(worst.day, 1), number(rounded_down(first.day, 1), 1)
    return tr(
        "{}. The worst is on day {}. The verdict is first not green on day {}.", verdict_line(worst.result), *days
    )


def passage_table(passage: Passage) -> DataTable:
    """The departure, the arrival, the worst moment in bold, and about ten moments spread between."""
    moments, worst = passage.moments, passage.worst
    nearest = (
        min(moments, key=lambda each: abs(each.day - step * moments[-1].day / _ROWS)) for step in range(_ROWS + 1)
    )
    shown = sorted({each.day: each for each in (*nearest, worst)}.values(), key=lambda each: each.day)
    units = {"displacement": "t", "draft_aft": "m", "draft_fwd": "m", "heel": "°", "kg_fluid": "m", "gm": "m"}
    headings = [tr("Day"), *(heading(phrase(f"report.{key}"), unit) for key, unit in units.items())]
    return DataTable(
        [*headings, tr("Tightest criterion"), tr("Verdict")],
        list(map(_row, shown)),
        [place for place, each in enumerate(shown) if each is worst],
        [place for place, each in enumerate(shown) if not each.result.verdict.passes],
    )


def _row(moment: Moment) -> list[Cell]:
    state, tightest, verdict = moment.result.state, moment.tightest, moment.result.verdict
    return [
        NumberCell(moment.day, 1),
        NumberCell(state.loading.displacement, 0),
        NumberCell(state.draft_aft, 2),
        NumberCell(state.draft_fwd, 2),
        NumberCell(state.heel, 1, sided=True),
        NumberCell(state.loading.kg_fluid, 2),
        NumberCell(state.gm and rounded_down(state.gm, 2), 2),
        title_of(tightest.id) if tightest else MISSING,
        figures.outcome_text(verdict.outcome) if verdict.is_green else verdict_line(moment.result),
    ]
