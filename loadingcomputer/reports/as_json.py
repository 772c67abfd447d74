"""Results as plain data. These keys are public: add to them, never rename or remove."""

from collections.abc import Sequence
from typing import Any

from loadingcomputer.model.common.fields import Side
from loadingcomputer.model.common.figures import Joined
from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.criteria.criterion import Criterion, Unit
from loadingcomputer.model.floating.draft_survey import UnaccountedWeight
from loadingcomputer.model.floating.state import FloatingState
from loadingcomputer.model.operations.outcome import PASSED, Data, LimitTables, OperationResult, alternative_data
from loadingcomputer.model.operations.registry import operation_of
from loadingcomputer.model.result import Result
from loadingcomputer.model.verdict import Verdict
from loadingcomputer.model.weights.totals import TankLoad
from loadingcomputer.reports.strength import strength_data
from loadingcomputer.text import say, title_of, worded


def result_data(result: Result) -> Data:
    return {
        "verdict": result.verdict.outcome.value,
        "reason": _said(result.reason),
        "ship": result.state.ship.name,
        "ship_data": result.state.ship.fingerprint,
        "condition": result.condition.name,
        "load_line": result.condition.load_line,
        "state": _state(result.state),
        "hydrostatics": _hydrostatics(result),
        "gz": _gz(result.state),
        "operation": _operation(result.operation) if result.operation else {},
        "criteria": [criterion_data(criterion) for criterion in result.criteria],
        "tanks": [_tank(load) for load in result.manifest.tanks],
        "strength": strength_data(result.strengths),
        "added": [
            {"name": say(each.name), "mass": each.mass, "centre": list(each.centre)} for each in result.manifest.added
        ],
        "seal": result.state.ship.seal.state,
        "drafts_at_marks": dict(result.survey.calculated),
        "unaccounted": _unaccounted(result.survey.unaccounted),
        **findings_data(result.verdict.findings),
    }


def limit_tables_data(tables: LimitTables) -> Data:
    return {
        "void": tables.prohibition is not None,
        "reason": _said(tables.prohibition),
        **findings_data(tables.findings),
        **_in_words(tables.data()),
    }


def findings_data(findings: Sequence[Finding]) -> Data:
    """The findings in three lists. `warnings` leaves out what only repeats a row of the criteria."""
    gathered = Verdict(tuple(findings))
    return {
        "warnings": [say(each) for each in gathered.warnings],
        "cautions": [say(each) for each in gathered.at(Severity.CAUTION)],
        "findings": [
            {"level": each.severity.value, "text": say(each), "criterion": each.criterion or None} for each in findings
        ],
    }


def _operation(result: OperationResult) -> Data:
    own = operation_of(result.entered).data(result)
    return {**_in_words(own), "heel": result.heel, "void": result.prohibition is not None}


def _in_words(data: Any) -> Any:
    """Returns the same data with each of the model's messages put into words."""
    if isinstance(data, dict):
        return {key: _in_words(value) for key, value in data.items()}
    if isinstance(data, list):
        return list(map(_in_words, data))
    return worded(data) if isinstance(data, Message | Joined) else data


def _said(message: Message | None) -> str | None:
    return say(message) if message else None


def _unaccounted(weight: UnaccountedWeight | None) -> Data | None:
    if not weight:
        return None
    lcg, tcg, _ = weight.centre or (None, None, None)
    return {"mass": weight.mass, "lcg": lcg, "tcg": tcg if weight.heel_known else None, "sag": weight.sag}


def _state(state: FloatingState) -> Data:
    lcg, tcg, kg = state.loading.centre
    data: Data = {
        "displacement": state.loading.displacement,
        "deadweight": state.deadweight,
        "lcg": lcg,
        "tcg": tcg,
        "kg": kg,
        "free_surface_moment": state.loading.free_surface_moment,
        "free_surface_correction": state.loading.free_surface_correction,
        "gm": state.gm,
        "heel": state.heel,
        "draft_aft": state.draft_aft,
        "draft_fwd": state.draft_fwd,
        "trim": state.trim,
    }
    for side in Side:
        heeling = state.sides.get(side)
        flooding = heeling.flooding if heeling else None
        data[f"downflooding_angle_{side}"] = flooding.angle if flooding else None
        data[f"downflooding_opening_{side}"] = flooding.name or None if flooding else None
        data[f"deck_edge_angle_{side}"] = heeling.deck_edge if heeling else None
    return data


def _hydrostatics(result: Result) -> Data:
    return {
        **result.hydrostatics._asdict(),
        "propeller_immersions": dict(result.hydrostatics.propeller_immersions),
        "draft_mid": result.state.draft_mid,
        "kg_fluid": result.state.loading.kg_fluid,
        "deadweight_to_spare": result.deadweight_to_spare,
    }


def _gz(state: FloatingState) -> Data:
    if not state.floating:
        return {"heel": [], "lever": []}
    gz = state.floating.gz
    heels = [float(heel) for heel in range(-90, 91) if gz.start <= heel <= gz.end]
    return {"heel": heels, "lever": gz.levers(heels).tolist()}


def criterion_data(criterion: Criterion) -> Data:
    return {
        "id": criterion.id,
        "title": title_of(criterion.id),
        "clause": criterion.clause,
        "attained": criterion.attained,
        "required": criterion.required,
        "relation": criterion.relation,
        "margin": criterion.margin,
        "unit": (Unit.TONNE if criterion.unit is Unit.FORCE else criterion.unit).value,
        "passed": PASSED[criterion.outcome],
        "lacks": _said(criterion.lacks),
        "side": criterion.plot.heeling.side.value if criterion.plot else None,
        **_in_words(alternative_data(criterion.alternative)),
    }


def _tank(load: TankLoad) -> Data:
    lcg, tcg, vcg = load.level.centre
    return {
        "id": load.tank.id,
        "capacity": load.tank.capacity,
        "percent": load.percent,
        "volume": load.level.volume,
        "mass": load.mass,
        "sounding": load.level.sounding,
        "ullage": load.ullage,
        "lcg": lcg,
        "tcg": tcg,
        "vcg": vcg,
        "fsm": load.fsm,
    }
