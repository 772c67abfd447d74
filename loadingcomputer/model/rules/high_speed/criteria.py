"""Russian Maritime Register of Shipping, high-speed craft, Part IV."""

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment
from loadingcomputer.model.rules.high_speed import hullborne, multihull, trials
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.gz_curve import initial_gm


def check(loaded_case: LoadedCase) -> Assessment:
    """The criteria for the craft's kind, those that all kinds share, and those that only trials can show."""
    craft = loaded_case.ship.rule_data.high_speed
    assert craft  # a ship with this rule set and no such table is refused when it is read
    of_its_kind = {"multihull": multihull.check, "hydrofoil": hullborne.hydrofoil}.get(
        craft.kind, hullborne.wind_criteria
    )(loaded_case, craft)
    criteria = (
        *of_its_kind.criteria,
        *(hullborne.curve_criteria(loaded_case) if craft.section_9 else ()),
        initial_gm(loaded_case, "hsc.gm", "RS HSC 10.1", 0.15),
        *hullborne.still_water_criteria(loaded_case),
        *trials.criteria(loaded_case, craft),
    )
    return of_its_kind._replace(title=Message("rules.high_speed"), criteria=criteria)
