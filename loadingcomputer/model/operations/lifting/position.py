"""One instant of a lift: a load at one place of the hook."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property, lru_cache

from loadingcomputer.model.common.findings import Finding, Severity
from loadingcomputer.model.common.messages import Alternative, Message
from loadingcomputer.model.criteria.criterion import Assessment, Criterion, Unit, failed_criterion, incomplete_criterion
from loadingcomputer.model.hydrostatics.buoyancy import BEYOND_TABLES, Floating, FoundersError
from loadingcomputer.model.operations.lifting.criteria import loaded_criteria
from loadingcomputer.model.operations.lifting.loss_of_load import loss_of_load, unmeasured_loss
from loadingcomputer.model.operations.lifting.suspended_load import Hook, LiftTerms, SuspendedLoad
from loadingcomputer.model.rules.loaded_case import LoadedCase
from loadingcomputer.model.rules.rule_sets import general_assessments
from loadingcomputer.model.rules.ship_limits import limit_curves
from loadingcomputer.model.rules.ship_limits.strength import Strength, under_load
from loadingcomputer.model.ship.gear import Crane
from loadingcomputer.model.ship.girder import Load
from loadingcomputer.model.weights.totals import Loading

CHART = "lift.load"
UPRIGHT = "lift.upright"


class LiftCase:
    """A loaded ship, one crane or lifting point, and the terms that it works on."""

    def __init__(self, loaded_case: LoadedCase, terms: LiftTerms) -> None:
        self.loaded_case, self.terms, self.gear = loaded_case, terms, loaded_case.ship.lifting_gear[terms.crane]
        self.unloaded = lru_cache(maxsize=8)(self._unloaded)

    @property
    def brake_load(self) -> float | None:
        """Only over a roller."""
        return self.gear.safe_load if not isinstance(self.gear, Crane) and self.gear.kind == "roller" else None

    def boom_out(self, hook: Hook) -> Loading:
        loading, gear = self.loaded_case.floating.loading, self.gear
        if not isinstance(gear, Crane):
            return loading
        centre = gear.boom_centre(gear.head(*hook))
        return loading.with_weight(gear.boom_mass, centre).with_weight(-gear.boom_mass, gear.boom_stowed_cg)

    def range_warnings(self, cases: Iterable[tuple[Hook, float]]) -> tuple[Finding, ...]:
        """Of loads at places of the hook."""
        loadings = (self.boom_out(hook).with_weight(load, self.gear.head(*hook)) for hook, load in cases)
        return self.loaded_case.worst_range_warnings(loadings, with_limit_curves=True)

    def _unloaded(self, hook: Hook) -> Floating | None:
        """With the boom out and nothing on the hook; None where she founders so."""
        try:
            return self.loaded_case.afloat_to_flooding(self.boom_out(hook))
        except FoundersError:
            return None


class LiftPosition:
    """`hanging` is None, with a `reason`, where the load sinks or capsizes her."""

    def __init__(self, lift: LiftCase, hook: Hook, load: float) -> None:
        self.lift, self.hook, self.load, self.head = lift, hook, load, lift.gear.head(*hook)
        self.loading = lift.boom_out(hook).with_weight(load, self.head)
        self.hanging: SuspendedLoad | None = None
        self.reason: Message | None = None
        self._lost_as = UPRIGHT
        try:
            self._hang()
        except FoundersError as error:
            self.reason, self._lost_as = (
                (error.reason, BEYOND_TABLES) if error.no_data else (Message("reason.load_sinks"), UPRIGHT)
            )

    def _hang(self) -> None:
        lift = self.lift
        floating = lift.loaded_case.afloat_to_flooding(self.loading)
        if (heel := floating.gz.equilibrium()) is None:
            self.reason = Message("reason.load_capsizes")
            return
        loaded_case = replace(
            lift.loaded_case, floating=floating, hanging_area=(lift.terms.load_area or 0.0, self.head[2])
        )
        waterline = loaded_case.ship.buoyancy.waterline(self.loading, heel)
        place = Message("figure.hook_at", **self.hook._asdict())
        if not isinstance(lift.gear, Crane):
            place = Message("figure.hook_on", name=lift.gear.name)
        self.hanging = SuspendedLoad(loaded_case, lift.gear, lift.terms, self.load, self.head, place, heel, waterline)
        self.reason = floating.flooding_at(heel)

    @property
    def alternative(self) -> Alternative:
        return (Message("alternative.brake", load=self.load),) if self.load == self.lift.brake_load else ()

    @property
    def within_chart(self) -> Criterion:
        safe = self.lift.gear.swl_at(self.hook.outreach)
        key = "working.chart" if isinstance(self.lift.gear, Crane) else "working.safe_load"
        step = Message(key if safe else "working.off_chart", outreach=self.hook.outreach, safe=safe)
        return Criterion(CHART, "IS Code B/2.9.2", Unit.TONNE, self.load, safe, True, working=(step,))

    @cached_property
    def stability(self) -> tuple[Criterion, ...]:
        """The lifting criteria, other than the chart."""
        fatal = (failed_criterion(self._lost_as, self.reason),) if self.reason else ()
        if not self.hanging:
            return fatal
        after = self.lift.unloaded(self.hook)
        loss = loss_of_load(self.hanging, after) if after else unmeasured_loss(self.lift.terms)
        range_warnings = self.lift.range_warnings([(self.hook, self.load), (self.hook, 0.0)])
        beyond = (
            incomplete_criterion(BEYOND_TABLES, each) for each in range_warnings if each.severity is Severity.INCOMPLETE
        )
        return (*fatal, *loaded_criteria(self.hanging), loss, *beyond)

    @cached_property
    def general(self) -> tuple[Assessment, ...]:
        """The general criteria with the load on, which only the standard method asks for."""
        return (
            tuple(general_assessments(self.hanging.loaded_case))
            if self.hanging and self.lift.terms.method == "standard"
            else ()
        )

    @cached_property
    def strength(self) -> Strength | None:
        gear, loaded_case = self.lift.gear, self.lift.loaded_case
        if not (self.hanging and loaded_case.ship.girder):
            return None
        at = gear.pivot[0] if isinstance(gear, Crane) else self.head[0]
        loads = [Load(at, at, self.load, self.head[0])]
        if isinstance(gear, Crane):
            stowed = gear.boom_stowed_cg[0]
            loads += [
                Load(at, at, gear.boom_mass, gear.boom_centre(self.head)[0]),
                Load(stowed, stowed, -gear.boom_mass, stowed),
            ]
        return under_load(loaded_case, loads, not self.lift.terms.exposed)

    @cached_property
    def structural(self) -> tuple[Criterion, ...]:
        """Her strength; and her limiting curves, which no method waives, as they may stand for damage stability."""
        waived = self.hanging.loaded_case if self.hanging and not self.general else None
        curves = limit_curves.check(waived).criteria if waived and waived.ship.limit_curves else ()
        strength = self.strength.criteria if self.strength else ()
        return (*strength, *(replace(each, id=f"{each.id}_loaded") for each in curves))

    @property
    def general_criteria(self) -> list[Criterion]:
        return [*self.structural, *(criterion for assessment in self.general for criterion in assessment.criteria)]

    @property
    def besides_chart(self) -> list[Criterion]:
        return [*self.stability, *self.general_criteria]

    @cached_property
    def criteria(self) -> list[Criterion]:
        return [self.within_chart, *self.besides_chart]
