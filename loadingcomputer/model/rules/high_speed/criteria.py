"""Russian Maritime Register of Shipping, high-speed craft, Part IV."""

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment
from loadingcomputer.model.rules.high_speed import hullborne, multihull, trials
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.measurements.gz_curve import initial_gm


def check(loaded_case: LoadedCase) -> Assessment:
    craft = loaded_case.ship.rule_data.high_speed
    assert craft  # a ship with this rule set and no such table is refused when it is read
    own = {"multihull": multihull.check, "hydrofoil": hullborne.hydrofoil}.get(craft.kind, hullborne.in_wind)(
        loaded_case, craft
    )
    criteria = (
        *own.criteria,
        *(hullborne.on_the_curve(loaded_case) if craft.section_9 else ()),
        initial_gm(loaded_case, "hsc.gm", "RS HSC 10.1", 0.15),
        *hullborne.in_still_water(loaded_case),
        *trials.criteria(loaded_case, craft),
    )
    return own._replace(title=Message("rules.high_speed"), criteria=criteria)
