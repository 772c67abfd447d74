"""An operation's limit and the share of it in use, in the words that the window and the reports share."""

from loadingcomputer.model.operations.outcome import Headline, OperationResult
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.text import figures, in_case, phrase, worded


def headline_of(result: OperationResult) -> Headline:
    """The headline of a result that has no prohibition."""
    return operation_of(result.entered).headline(result)


def headline_rows(result: OperationResult) -> list[tuple[str, str]]:
    """The headline as labels and values. The second row is the limit."""
    headline, kind = headline_of(result), result.entered.kind
    share = "" if headline.share is None else f", {figures.share(headline.share)}"
    governing = in_case(worded(headline.governing), headline.alternative)
    return [
        (phrase(f"kind.{kind}"), worded(headline.entered)),
        (phrase(f"headline.{kind}"), f"{worded(headline.limit)}, {governing}"),
        (phrase("report.in_use"), f"{worded(headline.in_use)}{share}  {worded(headline.status).upper()}"),
        *((worded(each.label), worded(each.value)) for each in headline.secondary),
    ]
