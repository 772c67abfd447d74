"""An operation that the program does not have: a steady heeling moment, under which the heel may be 5° at most."""

from dataclasses import dataclass
from typing import Literal

import pytest

from loadingcomputer.model.as_loaded.assessments import prohibition_by
from loadingcomputer.model.common.fields import Amount
from loadingcomputer.model.common.figures import Column, Measure, Table, as_entered, limit_name, permissible
from loadingcomputer.model.common.messages import Message
from loadingcomputer.model.condition.operation_input import INPUT_TYPES, OperationInput
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit
from loadingcomputer.model.operations.interface import Checker, Operation
from loadingcomputer.model.operations.outcome import Headline, OperationResult
from loadingcomputer.model.operations.registry import OPERATIONS, register
from loadingcomputer.text.language import catalogue

WORDS = {
    "kind.pushing": "Pushing",
    "headline.pushing": "Permissible push",
    "rules.pushing": "Pushing",
    "criterion.push.heel": "Heel from the push",
    "limit.push.heel": "heel",
    "term.push": "Push",
    "term.half_push": "Half the push",
}


class Pushing(OperationInput):
    kind: Literal["pushing"]
    moment: Amount


@dataclass(frozen=True, kw_only=True)
class PushResult(OperationResult):
    limit: float


class PushChecker(Checker[Pushing]):
    def check(self, entered):
        return [self._check(each.floating, entered) for each in self.as_loaded.loaded_cases]

    def _check(self, floating, entered):
        gz, displacement = floating.gz, floating.loading.displacement
        heel = gz.less(gz.constant(entered.moment / displacement)).equilibrium()
        criterion = Criterion("push.heel", "", Unit.DEGREE, heel, 5.0, at_most=True)
        return PushResult(
            entered=entered,
            assessment=Assessment(Message("rules.pushing"), (criterion,)),
            floating=floating,
            heel=heel,
            prohibition=prohibition_by(self.as_loaded.verdict()),
            limit=gz.at(5.0) * displacement,
        )


class PushingOperation(Operation[Pushing, PushResult]):
    kind, input_type, checker_type = "pushing", Pushing, PushChecker

    def first_input(self, ship):
        return Pushing(kind="pushing", moment=0)

    def terms(self, entered):
        return [(Message("term.push"), as_entered(entered.moment, "t·m"))]

    def headline(self, result):
        moment, limit = as_entered(result.entered.moment, "t·m"), permissible(result.limit, 0, "t·m")
        share = result.entered.moment / result.limit
        return Headline(moment, limit, limit_name("push.heel"), moment, share, *result.status)

    def data(self, result):
        return {"moment": result.entered.moment}

    def tables(self, result):
        return [Table([Column(Message("term.half_push"), "t·m")], [[Measure(result.entered.moment / 2, 1, "t·m")]])]


@pytest.fixture
def toy_operation(monkeypatch):
    for key, words in WORDS.items():
        monkeypatch.setitem(catalogue("en"), key, words)
    register(PushingOperation())
    yield
    del OPERATIONS["pushing"], INPUT_TYPES["pushing"]
