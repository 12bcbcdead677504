"""Work back from the stated answers to the unknown givens, a relation at a time."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from qbank.errors import ImpossibleError, KinexamError
from qbank.formulas.evaluate import Formula
from qbank.formulas.tree import Call, Name, Node, is_call, names_in, walk
from qbank.questions.model import Template
from qbank.unknowns.algebra import rearranged, substituted
from qbank.unknowns.equations import usual_draws
from qbank.unknowns.numerical import NumericalFormula, Search

_MOST_NODES = 60  # past this a rearranged formula is no longer one that a student would write
_MOST_SUBSTITUTIONS = 12
_WITH_TWO_ROOTS = {"asin", "acos", "atan", "sqrt", "^"}


class BackwardStep(NamedTuple):
    """The new formula of an unknown, or of a step on the way to it."""

    formula: Formula
    relations: tuple[str, ...]  # the template's steps whose formulas it is worked from


class WayBack:
    """The steps that lead from some stated answers of a template to some of its givens."""

    def __init__(
        self,
        template: Template,
        stated: Sequence[str],
        unknowns: Sequence[str],
        bounds: Mapping[str, tuple[float, float]],
    ) -> None:
        self._template = template
        self._bounds = bounds
        self._unknowns = list(unknowns)  # that are still to be found
        self._equations = list(stated)  # steps with a known value whose formulas are still unused
        self._known = set(stated)
        self.steps: dict[str, BackwardStep] = {}
        # Each proves by a search that a rearranged formula has given the only root.
        self.searches: list[Search] = []
        while self._unknowns:
            self._check_every_equation_helps()
            if not any(self._rearrange(name) for name in tuple(self._equations)):
                self._solve_numerically()

    def _unknowns_behind(self, name: str) -> set[str]:
        """Return the unknowns on which a name's value still waits."""
        if name in self._unknowns:
            return {name}
        if name in self._known or name not in self._template.formulas:
            return set()
        return self._unknowns_in(name)

    def _unknowns_in(self, equation: str) -> set[str]:
        behind: set[str] = set()
        for name in self._between([equation]):
            behind.update(set(self._template.formulas[name].names).intersection(self._unknowns))
        return behind

    def _between(self, equations: Iterable[str]) -> list[str]:
        """Return these steps, and those on the way back from them to the unknowns, in order."""
        formulas = self._template.formulas
        waiting = set(self._unknowns)
        for name, formula in formulas.items():
            if name not in self._known and waiting.intersection(formula.names):
                waiting.add(name)
        reached = set(equations)
        for name in reversed(list(formulas)):
            if name in reached:
                reached.update(waiting.intersection(formulas[name].names))
        return [name for name in formulas if name in reached]

    def _check_every_equation_helps(self) -> None:
        behind = {name: self._unknowns_in(name) for name in self._equations}
        for name, unknowns in behind.items():
            if not unknowns:
                raise KinexamError(
                    f"{name} tells nothing more about {' or '.join(self._unknowns)}",
                    "State an answer that depends on it.",
                )
        for unknown in self._unknowns:
            if not any(unknown in unknowns for unknowns in behind.values()):
                cause = f"nothing that is stated depends on {unknown}"
                raise KinexamError(cause, "State an answer that does.")

    def _rearrange(self, equation: str) -> bool:
        """Make the one name that is still open the subject of an equation, if that can be done."""
        for tree, subject, relations in self._reductions(equation):
            step = self._template.steps.get(subject)
            if step and not step.kind.is_quantity:
                return False
            formula = rearranged(Name(equation), tree, subject)
            if formula is None or _printed_size(formula) > _MOST_NODES:
                continue
            if "abs" not in _functions_in(formula) or self._is_usually_positive(subject):
                return self._accept(equation, subject, formula, relations)
        return False

    def _is_usually_positive(self, name: str) -> bool:
        """A magnitude can be solved only for a name whose sign is known."""
        try:
            return all(values[name] > 0 for values in usual_draws(self._template))
        except ImpossibleError:
            return False

    def _accept(
        self, equation: str, subject: str, formula: Node, relations: tuple[str, ...]
    ) -> bool:
        if _may_have_another_root(formula, equation):
            unknowns = self._unknowns_in(equation)
            # Where the lecturer has said which root is meant, it need not be the principal one.
            if len(unknowns) > 1 or not unknowns.isdisjoint(self._bounds):
                return False
            self.searches.append(self._search([equation], sorted(unknowns)))
        self.steps[subject] = BackwardStep(Formula(f"{equation} rearranged", formula), relations)
        self._equations.remove(equation)
        self._known.add(subject)
        if subject in self._unknowns:
            self._unknowns.remove(subject)
        else:
            self._equations.append(subject)
        return True

    def _reductions(self, equation: str) -> Iterator[tuple[Node, str, tuple[str, ...]]]:
        """Put earlier steps' formulas into an equation, and yield it whenever one name is open."""
        template = self._template
        tree, relations = template.formulas[equation].written_out, [equation]
        order = [*template.givens, *template.formulas]
        for _ in range(_MOST_SUBSTITUTIONS):
            open_names = [name for name in names_in(tree) if self._unknowns_behind(name)]
            latest = max(open_names, key=order.index)
            if latest in template.solvers:
                return
            if len(open_names) == 1:
                yield tree, latest, tuple(relations)
            if latest not in template.steps:
                return
            tree = substituted(tree, {Name(latest): template.formulas[latest].written_out})
            relations.append(latest)

    def _solve_numerically(self) -> None:
        alone = [name for name in self._equations if len(self._unknowns_in(name)) == 1]
        equations = alone[:1] or list(self._equations)
        behind = set().union(*map(self._unknowns_in, equations))
        unknowns = [name for name in self._unknowns if name in behind]
        search = self._search(equations, unknowns)
        relations = tuple(name for name in self._between(equations) if name in self._template.steps)
        for name in unknowns:
            self.steps[name] = BackwardStep(NumericalFormula(search, name), relations)
            self._unknowns.remove(name)
            self._known.add(name)
            relations = ()  # the others come out of the same search
        self._equations = [name for name in self._equations if name not in equations]

    def _search(self, equations: Sequence[str], unknowns: Sequence[str]) -> Search:
        template = self._template
        between = self._between(equations)
        pending = [name for step in between for name in template.formulas[step].names]
        inputs = dict.fromkeys(equations)
        while pending:
            name = pending.pop(0)
            if name in template.solvers and name not in between:
                pending += template.solvers[name].names
            elif name not in between and name not in self._unknowns:
                inputs[name] = None
        return Search(
            template=template,
            stated=tuple(equations),
            unknowns=tuple(unknowns),
            inputs=tuple(inputs),
            bounds=tuple((name, self._bounds[name]) for name in unknowns if name in self._bounds),
        )


def _printed_size(node: Node) -> int:
    """Only the case that arises is printed, so an `if` is as long as its longer case."""
    if not isinstance(node, Call):
        return 1
    if node.function == "if":
        return max(map(_printed_size, node.args[1:]))
    return 1 + sum(map(_printed_size, node.args))


def _functions_in(formula: Node) -> set[str]:
    return {node.function for node in walk(formula) if isinstance(node, Call)}


def _may_have_another_root(formula: Node, equation: str) -> bool:
    """Whether the rearranging took a root or an inverse of the stated result, or chose a sign."""
    return "abs" in _functions_in(formula) or any(
        is_call(node, *_WITH_TWO_ROOTS) and equation in names_in(node) for node in walk(formula)
    )
