"""Russian Maritime Register of Shipping, high-speed craft, Part IV."""

from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Assessment
from loadingcomputer.model.rules.high_speed import hullborne, multihull, trials
from loadingcomputer.model.rules.loaded_case import Subject
from loadingcomputer.model.rules.measurements.gz_curve import initial_gm


def check(subject: Subject) -> Assessment:
    craft = subject.ship.services.high_speed
    assert craft  # a ship with this rule set and no such table is refused when it is read
    own = {"multihull": multihull.check, "hydrofoil": hullborne.hydrofoil}.get(craft.kind, hullborne.in_wind)(
        subject, craft
    )
    criteria = (
        *own.criteria,
        *(hullborne.on_the_curve(subject) if craft.section_9 else ()),
        initial_gm(subject, "hsc.gm", "RS HSC 10.1", 0.15),
        *hullborne.in_still_water(subject),
        *trials.criteria(subject, craft),
    )
    return own._replace(title=Message("rules.high_speed"), criteria=criteria)
