"""A user's work: fluids, each page's inputs as typed, units and base conditions.

A session is never changed, only replaced, so undo is a list of sessions and a worker thread can
hold one safely.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from gow.calculations import catalog
from gow.calculations.core.case import Progress, Request, ignore_progress
from gow.calculations.core.compare import comparisons, run_comparison
from gow.calculations.core.declaration import CONDITION_INPUTS, Calculation
from gow.calculations.core.errors import InputError
from gow.calculations.core.inputs import Selector
from gow.calculations.core.offers import ApplyInputs
from gow.calculations.core.outputs import PlotOutput
from gow.calculations.core.report import Report
from gow.calculations.core.request import read_conditions, read_request
from gow.calculations.core.result import Result
from gow.calculations.core.solver import solve
from gow.calculations.core.sweep import Study, Sweep, numeric_outputs, run_sweep, variables
from gow.calculations.core.when import Typed
from gow.calculations.fluids.library import FLUID_INPUTS, STANDARD_FLUIDS, Fluid
from gow.units.display import Display
from gow.units.systems import UnitSystem


@dataclass(frozen=True)
class Page:
    inputs: Typed = field(default_factory=dict)
    fluid: str | None = None  # stands for the FLUID_INPUTS wherever a composition applies
    shown_units: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # system, input
    plot: str | None = None  # the name of a declared plot, or of an output
    sweep: Sweep | None = None
    comparison: str | None = None

    def with_inputs(self, changes: Typed) -> "Page":
        """None empties an input."""
        merged = {**self.inputs, **changes}
        return replace(self, inputs={name: v for name, v in merged.items() if v is not None})


@dataclass(frozen=True)
class Session:
    fluids: Mapping[str, Fluid] = field(default_factory=dict)
    pages: Mapping[str, Page] = field(default_factory=dict)  # a page not in here shows its example
    units: UnitSystem = field(default_factory=UnitSystem)
    conditions: Mapping[str, str] = field(default_factory=dict)  # CONDITION_INPUTS, where set

    @classmethod
    def of(cls, request: Request, inputs: Mapping[str, str]) -> "Session":
        """A session of the one page that these inputs fill. A composition becomes a named fluid."""
        conditions = {s.name: inputs[s.name] for s in CONDITION_INPUTS if s.name in inputs}
        rest = dict(request.typed)
        fluids: dict[str, Fluid] = {}
        if "composition" in request.values and request.calculation.takes_fluid(rest):
            fluids["Saved fluid"] = {name: rest.pop(name) for name in FLUID_INPUTS if name in rest}
        page = Page(rest, next(iter(fluids), None))
        return cls(fluids, {request.calculation.name: page}, request.display.units, conditions)

    def page(self, calculation: Calculation) -> Page:
        """The page, with each Selector that is not set put where it hides nothing that is given."""
        page = self.pages.get(calculation.name) or Page(
            calculation.example, calculation.example_fluid
        )
        for spec in calculation.inputs:
            if isinstance(spec, Selector) and page.inputs.get(spec.name) not in spec.options:
                trials = [page.with_inputs({spec.name: option}) for option in spec.options]
                page = max(trials, key=lambda trial: _shown_count(calculation, trial))
        return page

    def with_page(self, calculation: Calculation, page: Page) -> "Session":
        return replace(self, pages={**self.pages, calculation.name: page})

    def with_example(self, calculation: Calculation) -> "Session":
        return self.with_page(calculation, Page(calculation.example, calculation.example_fluid))

    def applying(self, offer: ApplyInputs, source: Calculation) -> "Session":
        target = catalog.find(offer.calculation)
        page = self.page(target).with_inputs(offer.inputs)
        return self.with_page(target, replace(page, fluid=self.page(source).fluid))

    def work(self) -> object:
        """What the user has put in, without what only says how it is shown. For comparing."""
        pages = {}
        for name, page in self.pages.items():
            example = Session().page(catalog.find(name))
            sweep = page.sweep if page.sweep and page.sweep.values else None
            if (page.inputs, page.fluid, sweep) != (example.inputs, example.fluid, None):
                pages[name] = page.inputs, page.fluid, sweep
        return self.fluids, self.conditions, pages

    def with_every_page(self) -> "Session":
        """With the examples written out, so that they stay as they are in later releases."""
        pages = {calculation.name: self.page(calculation) for calculation in catalog.calculations()}
        missing = {p.fluid for p in pages.values()} - self.fluids.keys()
        examples = {name: fluid for name, fluid in STANDARD_FLUIDS.items() if name in missing}
        return replace(self, pages=pages, fluids={**self.fluids, **examples})

    def with_fluids(self, fluids: Mapping[str, Fluid], renamed: Mapping[str, str]) -> "Session":
        """Another library. Pages follow a renamed fluid, and let go of a deleted one."""
        pages = {}
        for name, page in self.with_every_page().pages.items():
            fluid = page.fluid and renamed.get(page.fluid, page.fluid)
            pages[name] = replace(page, fluid=fluid if fluid in fluids else None)
        return replace(self, fluids=fluids, pages=pages)

    def fluid_in_use(self, calculation: Calculation) -> str | None:
        page = self.page(calculation)
        return page.fluid if calculation.takes_fluid(page.inputs) else None

    def typed(self, calculation: Calculation) -> Typed:
        """The page's inputs, with those of its named fluid in place."""
        page, name = self.page(calculation), self.fluid_in_use(calculation)
        if name is None:
            return page.inputs
        fluid = self.fluids.get(name) or STANDARD_FLUIDS.get(name, {})
        return {key: value for key, value in page.inputs.items() if key not in FLUID_INPUTS} | {
            **fluid
        }

    def inputs(self, calculation: Calculation) -> dict[str, object]:
        """What `gow.calculate` would take to give this page's result."""
        name = self.fluid_in_use(calculation)
        if name and name not in self.fluids and name not in STANDARD_FLUIDS:
            raise InputError("composition", f"The fluid '{name}' is not in the library.")
        return calculation.applicable(self.typed(calculation)) | {**self.conditions}

    def display(self, calculation: Calculation) -> Display:
        return Display(self.units, read_conditions(calculation, self.conditions))

    def solve(self, calculation: Calculation, progress: Progress = ignore_progress) -> Result:
        return solve(read_request(calculation, self.inputs(calculation), self.units, progress))

    def report(self, calculation: Calculation, progress: Progress = ignore_progress) -> Report:
        result = self.solve(calculation, progress)
        return page_report(result, self.page(calculation), self.fluid_in_use(calculation))

    def reports(self, progress: Progress = ignore_progress) -> tuple[list[Report], dict[str, str]]:
        """Those of all pages that can be solved, and by title the reason for each of the others."""
        reports, unsolved = [], {}
        for count, calculation in enumerate(map(catalog.find, self.pages)):

            def on_page(_: float, done: float = count / len(self.pages)) -> None:
                progress(done)

            on_page(0)
            try:
                reports.append(self.report(calculation, on_page))
            except InputError as error:
                unsolved[calculation.title] = str(error)
        return reports, unsolved


def page_report(result: Result, page: Page | None = None, fluid: str | None = None) -> Report:
    """A result with the curve, sweep and comparison that its page is set to show."""
    page, against = page or Page(), result.calculation.plot_against
    studies: list[Study] = []
    plots = plot_choices(result)
    shown = page.plot if page.plot in plots else next(iter(plots), None)
    if against and shown and shown in result.calculation.output_named:
        studies.append(run_sweep(result, Sweep(against, shown)))
    if page.sweep and sweep_applies(result, page.sweep):
        try:
            studies.append(run_sweep(result, page.sweep))
        except InputError as error:
            raise InputError(None, f"The sweep cannot be run. {error.reason}") from None
    if page.comparison and page.comparison in comparisons(result):
        studies.append(run_comparison(result, page.comparison))
    return Report(result, fluid, studies)


def plot_choices(result: Result) -> dict[str, str]:
    """Labels of the page's plots by name: the declared ones, then each output's curve."""
    choices = {extra.name: extra.label for extra in result.extras if isinstance(extra, PlotOutput)}
    if against := variables(result).get(result.calculation.plot_against or ""):
        for name, label in numeric_outputs(result).items():
            choices[name] = f"{label} against {against.label.lower()}"
    return choices


def sweep_applies(result: Result, sweep: Sweep) -> bool:
    """False once the page's other choices have taken away what the sweep varies or plots."""
    varied = {sweep.input, sweep.second_input or sweep.input}
    return varied <= variables(result).keys() and sweep.output in numeric_outputs(result)


def _shown_count(calculation: Calculation, page: Page) -> tuple[int, int]:
    """How many given inputs are shown, and then how few empty ones."""
    shown = [s.name for s in calculation.visible(page.inputs) if not isinstance(s, Selector)]
    given = sum(name in page.inputs for name in shown)
    return given, given - len(shown)
