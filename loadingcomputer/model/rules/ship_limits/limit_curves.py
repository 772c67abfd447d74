"""The booklet's limiting KG or GM over draft and trim. They may stand for damage stability too."""

from collections.abc import Iterator
from dataclasses import replace

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit, worst_of
from loadingcomputer.model.numerics.trim_table import TrimTable
from loadingcomputer.model.rules.loaded_case import LoadedCase

TITLE = Message("rules.limit_curves")
_UNMEASURED = {
    "max_kg": Criterion("booklet.kg", "", Unit.METRE, None, None, at_most=True),
    "min_gm": Criterion("booklet.gm", "", Unit.METRE, None, None),
}


def check(loaded_case: LoadedCase) -> Assessment:
    """KG fluid against max KG, and GM fluid against min GM, by the worst of the ship's curves at its draft and trim."""
    curves = loaded_case.ship.limit_curves
    findings = loaded_case.beyond_limit_curves(loaded_case.trim)
    criteria = worst_of(list(_criteria(loaded_case, name, curve)) for name, curve in curves.items())
    return Assessment(TITLE, criteria, findings=findings)


def _criteria(loaded_case: LoadedCase, name: str, curve: TrimTable) -> Iterator[Criterion]:
    floating, loading = loaded_case.floating, loaded_case.floating.loading
    row = curve.at(loaded_case.trim, loaded_case.table_key(curve.key))
    attained = {"max_kg": loading.kg_fluid, "min_gm": floating.gm}
    for place, column in enumerate(curve.names):
        if row is None:
            yield replace(_UNMEASURED[column], lacks=Message("lacks.limit_curve", name=name))
        else:
            step = Message(
                "working.limit_curve",
                name=name,
                draft=loaded_case.draft,
                trim=loaded_case.trim,
                limit=float(row[place]),
            )
            yield replace(_UNMEASURED[column], attained=attained[column], required=float(row[place]), working=(step,))
