"""Each operation's own figures as plain data. These keys are public: add to them, never rename or remove."""

from collections.abc import Sequence
from typing import Any

from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Alternative
from loadingcomputer.model.criteria.criterion import Outcome
from loadingcomputer.model.operations.anchor_handling.diagram import TensionDiagram, TensionTable
from loadingcomputer.model.operations.anchor_handling.permissible_tension import TensionLimit
from loadingcomputer.model.operations.anchor_handling.wire_check import WireResult
from loadingcomputer.model.operations.escort.escort_check import EscortResult
from loadingcomputer.model.operations.interface import OperationResult
from loadingcomputer.model.operations.lifting.lift_check import LiftResult
from loadingcomputer.model.operations.lifting.path import PathPoint
from loadingcomputer.model.operations.lifting.permissible_load import LoadLimit, LoadMap
from loadingcomputer.model.operations.towing.tow_check import TowCase, TowResult
from loadingcomputer.model.verdict import Verdict
from loadingcomputer.text import say

Data = dict[str, Any]
PASSED = {Outcome.PASS: True, Outcome.FAIL: False, Outcome.INCOMPLETE: None}


def findings_data(findings: Sequence[Finding]) -> Data:
    """`warnings` leaves out what only repeats a row of the criteria."""
    gathered = Verdict(tuple(findings))
    return {
        "warnings": [say(each) for each in gathered.warnings],
        "cautions": [say(each) for each in gathered.at(Severity.CAUTION)],
        "findings": [
            {"level": each.severity.value, "text": say(each), "criterion": each.criterion or None} for each in findings
        ],
    }


def alternative_data(alternative: Alternative) -> Data:
    return {"alternative": ", ".join(map(say, alternative)) or None}


def operation_data(found: OperationResult | None) -> Data:
    match found:
        case WireResult():
            own = _wire(found)
        case TowResult():
            own = {
                **found.entered.model_dump(mode="json"),
                "points": [_pull(pull) for pull in found.pulls],
                "fails_with_doors_open": found.fails_doors_open,
            }
        case EscortResult():
            own = _escort(found)
        case LiftResult():
            own = _lift(found)
        case _:
            return {}
    return {**own, "heel": found.heel, "void": found.prohibition is not None}


def diagram_data(diagram: TensionDiagram) -> Data:
    return {
        "void": diagram.prohibition is not None,
        "reason": say(diagram.prohibition) if diagram.prohibition else None,
        **findings_data(diagram.findings),
        "design_tension": diagram.design_tension,
        "expected_tension": diagram.expected_tension,
        "tables": [_table(table) for table in diagram.tables],
    }


def load_map_data(load_map: LoadMap) -> Data:
    return {
        "void": load_map.prohibition is not None,
        "reason": say(load_map.prohibition) if load_map.prohibition else None,
        **findings_data(load_map.findings),
        **load_map.terms._asdict(),
        "points": [
            {"slew": slew, "outreach": outreach, **_load(limit)}
            for slew, row in zip(load_map.slews, load_map.limits, strict=False)
            for outreach, limit in zip(load_map.outreaches, row, strict=True)
        ],
    }


def _wire(wire: WireResult) -> Data:
    checked = wire.checked
    return {
        **wire.entered.model_dump(mode="json", include={"kind", "pins", "side", "alpha", "tension"}),
        "y": checked.wire.y,
        "h": checked.wire.h,
        "beta": checked.pull.beta,
        "vertical_load": checked.pull.vertical_load,
        "heeling_moment": checked.pull.moment,
        "displacement": checked.displacement,
        **_tension(wire.limit),
        "permissible_tension_at_rule_beta": wire.rule_limit.tension,
        "share_in_use": wire.share_in_use,
        "zone": wire.zone.value,
        "slips": [{"to": say(slip.to), **_tension(slip.limit)} for slip in wire.slips],
    }


def _tension(limit: TensionLimit) -> Data:
    return {
        "permissible_tension": limit.tension,
        "governed_by": limit.governed_by,
        **alternative_data(limit.alternative),
    }


def _table(table: TensionTable) -> Data:
    return {
        "pins": table.pins,
        "side": table.side.value,
        "rows": [{"alpha": alpha, **_tension(limit)} for alpha, limit in table.rows],
        "zones": [{"from": sector.start, "to": sector.end, "zone": sector.zone.value} for sector in table.sectors],
    }


def _pull(pull: TowCase) -> Data:
    speeds = {"now": pull.speed_now, "doors_open": pull.speed_doors_open, "doors_shut": pull.speed_doors_shut}
    return {
        "point": pull.point,
        "side": pull.side.value,
        "self_tripping": pull.self_tripping.attained,
        "tow_tripping": pull.tow_tripping.attained,
        "passed": PASSED[pull.outcome],
        "advice_tripping_speed": {**speeds, "sudden": pull.speed_sudden},
    }


def _escort(escort: EscortResult) -> Data:
    limit = escort.limit
    figures = {"permissible_moment": limit.moment, "permissible_heel": limit.heel, "permissible_speed": limit.speed}
    return {
        **escort.entered.model_dump(mode="json"),
        "heeling_moment": escort.moment,
        **(
            dict.fromkeys([*figures, "governed_by"])
            if escort.prohibition
            else {**figures, "governed_by": limit.governed_by}
        ),
        **alternative_data(() if escort.prohibition else limit.alternative),
    }


def _lift(lift: LiftResult) -> Data:
    threshold, worst = lift.threshold, lift.worst
    return {
        **lift.entered.model_dump(
            mode="json", include={"kind", "crane", "load", "outreach", "slew", "waters", "method"}
        ),
        "hook": list(lift.head),
        "displacement": lift.displacement,
        **_load(lift.limit),
        "threshold": {**threshold._asdict(), "applies": threshold.applies} if threshold else None,
        "heel_without_load": lift.unloaded_heel,
        "way": [_station(station) for station in lift.stations],
        "worst_point": _station(worst) if worst else None,
    }


def _load(limit: LoadLimit | None) -> Data:
    if not limit:
        return dict.fromkeys(("permissible_load", "least_load", "governed_by", "alternative"))
    loads = {"permissible_load": limit.load, "least_load": limit.least}
    return {**loads, "governed_by": limit.governed_by, **alternative_data(limit.alternative)}


def _station(station: PathPoint) -> Data:
    hanging = station.instant.hanging
    return {
        **station.instant.hook._asdict(),
        "heel": hanging.heel if hanging else None,
        "tightest": station.tightest.id,
        "passed": PASSED[station.outcome],
    }
