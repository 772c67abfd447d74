"""The table of criteria: with each unit beside its figure on screen, or in its own column on paper and in CSV."""

from collections.abc import Sequence

from loadingcomputer.model.criteria.criterion import Criterion, Outcome
from loadingcomputer.model.criteria.shown_figures import attained_of, margin_of, required_of
from loadingcomputer.reports.cells import Cell, DataTable, quantity_of
from loadingcomputer.text import clause_of, figures, phrase, tr
from loadingcomputer.text.numbers import symbol

CRITERIA_COLUMNS = ("criterion", "clause", "required", "attained", "margin", "outcome")


def criteria_headings() -> list[str]:
    return [phrase(f"report.{key}") for key in CRITERIA_COLUMNS]


def criterion_row(criterion: Criterion) -> list[str]:
    """Returns a criterion's text for each of `CRITERIA_COLUMNS`."""
    return [*_names(criterion), *figures.criterion_text(criterion)]


def table_of_criteria(criteria: Sequence[Criterion]) -> DataTable:
    """Returns the criteria with their figures as numbers, and so with columns for the relation and the unit."""
    rows: list[list[Cell]] = [
        [
            *_names(each),
            figures.RELATIONS[each.relation],
            *(quantity_of(figure(each)) for figure in (required_of, attained_of, margin_of)),
            symbol(each.unit),
            figures.outcome_text(each.outcome),
        ]
        for each in criteria
    ]
    titles, failed = criteria_headings(), [at for at, each in enumerate(criteria) if each.outcome is not Outcome.PASS]
    return DataTable([*titles[:2], "", *titles[2:5], tr("Unit"), titles[5]], rows, failed=failed)


def _names(criterion: Criterion) -> tuple[str, str]:
    return figures.criterion_title(criterion), clause_of(criterion.clause)
