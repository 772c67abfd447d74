"""One position in a lift: a load at one place of the hook, and its criteria."""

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
        """The load that the rule takes over a roller, which is all that the brake holds (t); None for other gear."""
        return self.gear.safe_load if not isinstance(self.gear, Crane) and self.gear.kind == "roller" else None

    def boom_out(self, hook: Hook) -> Loading:
        """Return the loading with the boom moved from its stowed place to `hook`, and nothing on the hook."""
        loading, gear = self.loaded_case.floating.loading, self.gear
        if not isinstance(gear, Crane):
            return loading
        centre = gear.boom_centre(gear.head(*hook))
        return loading.with_weight(gear.boom_mass, centre).with_weight(-gear.boom_mass, gear.boom_stowed_cg)

    def range_warnings(self, cases: Iterable[tuple[Hook, float]]) -> tuple[Finding, ...]:
        """Return the warnings that these loads, each at its place of the hook, take the ship outside its tables."""
        loadings = (self.boom_out(hook).with_weight(load, self.gear.head(*hook)) for hook, load in cases)
        return self.loaded_case.worst_range_warnings(loadings, with_limit_curves=True)

    def _unloaded(self, hook: Hook) -> Floating | None:
        """Return the ship afloat with the boom out and nothing on the hook; None where it founders so."""
        try:
            return self.loaded_case.floated_up_to_downflooding(self.boom_out(hook))
        except FoundersError:
            return None


class LiftPosition:
    """One load (t) at one place of the hook, with the criteria there.

    `suspended` is the ship at rest under the load. It is None, with a `reason`, where the load sinks or capsizes the
    ship. `reason` is also set where the ship floods at that heel.
    """

    def __init__(self, lift: LiftCase, hook: Hook, load: float) -> None:
        self.lift, self.hook, self.load, self.head = lift, hook, load, lift.gear.head(*hook)
        self.loading = lift.boom_out(hook).with_weight(load, self.head)
        self.suspended: SuspendedLoad | None = None
        self.reason: Message | None = None
        self._lost_as = UPRIGHT
        try:
            self._float_under_load()
        except FoundersError as error:
            self.reason, self._lost_as = (
                (error.reason, BEYOND_TABLES) if error.no_data else (Message("reason.load_sinks"), UPRIGHT)
            )

    def _float_under_load(self) -> None:
        lift = self.lift
        floating = lift.loaded_case.floated_up_to_downflooding(self.loading)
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
        self.suspended = SuspendedLoad(loaded_case, lift.gear, lift.terms, self.load, self.head, place, heel, waterline)
        self.reason = floating.flooding_at(heel)

    @property
    def alternative(self) -> Alternative:
        """The alternative that names the brake's load, where that is the load checked; otherwise empty."""
        return (Message("alternative.brake", load=self.load),) if self.load == self.lift.brake_load else ()

    @property
    def within_chart(self) -> Criterion:
        """The criterion that the load is within the SWL at this outreach."""
        safe = self.lift.gear.swl_at(self.hook.outreach)
        key = "working.chart" if isinstance(self.lift.gear, Crane) else "working.safe_load"
        step = Message(key if safe else "working.off_chart", outreach=self.hook.outreach, safe=safe)
        return Criterion(CHART, "IS Code B/2.9.2", Unit.TONNE, self.load, safe, True, working=(step,))

    @cached_property
    def stability(self) -> tuple[Criterion, ...]:
        """The lifting criteria, with loss of the load and without the load chart."""
        fatal = (failed_criterion(self._lost_as, self.reason),) if self.reason else ()
        if not self.suspended:
            return fatal
        after = self.lift.unloaded(self.hook)
        loss = loss_of_load(self.suspended, after) if after else unmeasured_loss(self.lift.terms)
        range_warnings = self.lift.range_warnings([(self.hook, self.load), (self.hook, 0.0)])
        beyond = (
            incomplete_criterion(BEYOND_TABLES, each) for each in range_warnings if each.severity is Severity.INCOMPLETE
        )
        return (*fatal, *loaded_criteria(self.suspended), loss, *beyond)

    @cached_property
    def general(self) -> tuple[Assessment, ...]:
        """The general criteria with the load on, which only the standard method asks for."""
        return (
            tuple(general_assessments(self.suspended.loaded_case))
            if self.suspended and self.lift.terms.method == "standard"
            else ()
        )

    @cached_property
    def strength(self) -> Strength | None:
        """The hull girder's strength with the load on and the boom out; None with no girder data or a lost ship."""
        gear, loaded_case = self.lift.gear, self.lift.loaded_case
        if not (self.suspended and loaded_case.ship.girder):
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
        """The criteria of strength and of the booklet's limiting curves, with the load on.

        No method waives the curves, as they may stand for damage stability. The standard method has them in `general`.
        """
        waived = self.suspended.loaded_case if self.suspended and not self.general else None
        curves = limit_curves.check(waived).criteria if waived and waived.ship.limit_curves else ()
        strength = self.strength.criteria if self.strength else ()
        return (*strength, *(replace(each, id=f"{each.id}_loaded") for each in curves))

    @property
    def general_criteria(self) -> list[Criterion]:
        """The criteria of `structural` and `general`, in one list."""
        return [*self.structural, *(criterion for assessment in self.general for criterion in assessment.criteria)]

    @property
    def besides_chart(self) -> list[Criterion]:
        """Every criterion but the load chart's."""
        return [*self.stability, *self.general_criteria]

    @cached_property
    def criteria(self) -> list[Criterion]:
        return [self.within_chart, *self.besides_chart]
