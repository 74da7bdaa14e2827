"""A rule set as formulas for the z3 solver, over every possible case at once."""

import math
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from typing import Any

import z3

from .model import Clause, Decision, Rule, RuleSet
from .syntax import (
    All,
    Among,
    Apply,
    Compare,
    Computed,
    Conclusion,
    Condition,
    Derived,
    Either,
    Fact,
    Flag,
    Less,
    Missing,
    Not,
    Number,
    Term,
    facts_in,
    walk,
)
from .texts import Texts, Way

Formula = Any
Key = tuple[str, tuple[float, ...]]
Case = Mapping[Key, float]
"""The value of each fact that is reported."""

_GRIDS = (1, 10, 100, 10_000)
_POLISH_SECONDS = 1.0


class UndecidableError(Exception):
    """The solver ran out of time, or the question cannot be put to it."""


def _real(value: float) -> Formula:
    return z3.RealVal(Fraction(repr(float(value))))


def _least(a: Formula, b: Formula) -> Formula:
    return z3.If(a < b, a, b)


def _most(a: Formula, b: Formula) -> Formula:
    return z3.If(a > b, a, b)


def _round_even(x: Formula) -> Formula:
    up = z3.ToInt(x + _real(0.5))
    return z3.ToReal(z3.If(z3.And(z3.ToReal(up) - x == _real(0.5), up % 2 == 1), up - 1, up))


_OPERATIONS: dict[str, Any] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "neg": lambda a: -a,
    "abs": lambda a: _most(a, -a),
    "min": lambda *terms: reduce(_least, terms),
    "max": lambda *terms: reduce(_most, terms),
    "clamp": lambda x, least, most: _least(_most(x, least), most),
    "round": lambda x: z3.ToReal(z3.ToInt(x + _real(0.5))),
    "round_even": _round_even,
}


def variable(fact: Fact) -> Formula:
    return z3.Real(repr(fact.key))


def unreported(fact: Fact) -> Formula:
    return z3.Bool(f"missing {fact.key}")


class Encoding:
    """Mirrors a run. A condition that divides by zero neither holds nor fails."""

    def __init__(self, rules: RuleSet, seen: Mapping[Key, Formula] | None = None) -> None:
        """`seen` gives facts whose value, for this rule set, is not the case's own."""
        self.rules, self.texts, self._seen = rules, Texts(rules.decisions), seen or {}
        self._known: dict[Any, Formula] = {}
        self.applies: dict[str, Formula] = {}
        self.matches: dict[Rule, Formula] = {}
        self.fires: dict[Rule, Formula] = {}
        self.sound: dict[str, Formula] = {}
        """The table is skipped or gives a conclusion, and so do all that it draws on."""
        for decision in rules.decisions.values():
            self._add(decision)

    def _add(self, decision: Decision) -> None:
        applies = self.applies[decision.name] = self.all(decision.applies)
        fails = {rule: self._fails(rule.when) for rule in decision.rules}
        for index, rule in enumerate(decision.rules):
            self.matches[rule] = self.all(rule.when)
            rivals = {"unique": decision.rules, "first": decision.rules[:index], "collect": ()}
            beaten = [fails[rival] for rival in rivals[decision.hit] if rival is not rule]
            self.fires[rule] = z3.And(applies, self.matches[rule], *beaten)
        if decision.hit == "collect":
            done = z3.And(applies, *(z3.Or(self.matches[r], fails[r]) for r in decision.rules))
        else:
            done = z3.Or(
                *(z3.And(self.fires[r], *self._defined(r.formula)) for r in decision.rules)
            )
        own = z3.Or(self._fails(decision.applies), done)
        self.sound[decision.name] = z3.And(own, *(self.sound[name] for name in decision.reads))

    def all(self, clauses: Sequence[Clause]) -> Formula:
        return z3.And(True, *(self.truth(clause.condition) for clause in clauses))

    def _fails(self, clauses: Sequence[Clause]) -> Formula:
        return z3.Or(False, *(self.truth(clause.condition, False) for clause in clauses))

    def _defined(self, term: Term | None) -> list[Formula]:
        nodes = walk([term] if term else [])
        return [
            self.term(n.operands[1]) != 0
            for n in nodes
            if isinstance(n, Apply) and n.operator == "/"
        ]

    def term(self, term: Term) -> Formula:
        if term not in self._known:
            self._known[term] = self._term(term)
        return self._known[term]

    def _term(self, term: Term) -> Formula:
        match term:
            case Number():
                return _real(term.value)
            case Fact():
                return self._seen.get(term.key, variable(term))
            case Derived():
                return self.term(term.term)
            case Apply():
                return _OPERATIONS[term.operator](*map(self.term, term.operands))
            case Computed():
                value = z3.Real(f"skipped {term.decision}")
                for rule in self.rules.decisions[term.decision].rules:
                    if rule.formula:
                        value = z3.If(self.fires[rule], self.term(rule.formula), value)
                return value

    def truth(self, condition: Condition, wanted: bool = True) -> Formula:
        """That the condition holds; or with `wanted` false, that it fails."""
        if (condition, wanted) not in self._known:
            self._known[condition, wanted] = self._truth(condition, wanted)
        return self._known[condition, wanted]

    def _truth(self, condition: Condition, wanted: bool) -> Formula:
        match condition:
            case Compare() | Flag():
                return self.truth(condition.meaning, wanted)
            case Not():
                return self.truth(condition.operand, not wanted)
            case All() | Either():
                parts = [self.truth(operand, wanted) for operand in condition.operands]
                return (
                    z3.And(True, *parts)
                    if isinstance(condition, All) == wanted
                    else z3.Or(False, *parts)
                )
            case Less(left=left, right=right):
                less = self.term(left) < self.term(right)
                numbers = [n for n in walk([condition]) if isinstance(n, Computed)]
                needed = [
                    *self._defined(left),
                    *self._defined(right),
                    *(self.applies[n.decision] for n in numbers),
                ]
                return z3.And(less if wanted else z3.Not(less), *needed)
            case Missing():
                holds = unreported(condition.fact)
            case Among():
                holds = z3.Or(
                    False, *(self.concludes(condition.subject, t) for t in condition.values)
                )
        return holds if wanted else z3.Not(holds)

    def ways(self, subject: Conclusion) -> dict[str, list[Way]]:
        ways = self.texts.of(subject)
        if ways is None:
            raise UndecidableError(f"'{subject.decision}' has too many conclusions to list")
        return ways

    def concludes(self, subject: Conclusion, text: str) -> Formula:
        if (subject, text) not in self._known:
            decision = self.rules.decisions[subject.decision]
            ways = self.ways(subject).get(text, [])
            self._known[subject, text] = z3.Or(False, *(self._goes(decision, way) for way in ways))
        return self._known[subject, text]

    def _goes(self, decision: Decision, way: Way) -> Formula:
        if decision.hit == "collect":
            parts = [
                self.fires[r] if r in way.rules else z3.Not(self.fires[r]) for r in decision.rules
            ]
        else:
            parts = [self.fires[way.rules[0]] if way.rules else z3.Not(self.applies[decision.name])]
        return z3.And(*parts, *(self.concludes(quote, text) for quote, text in way.quoted.items()))


class World:
    """The cases that are possible, and a search among them that keeps to a time limit."""

    def __init__(self, encodings: Sequence[Encoding], seconds: float) -> None:
        self._deadline = time.monotonic() + seconds
        self._solver = z3.Solver()
        self._facts: dict[Key, Fact] = {}
        self._optional: dict[Key, Fact] = {}
        self._wishes: list[Formula] = []
        # What one rule set alone declares impossible must not hide a case from the other.
        agreed = set.intersection(*({c.text for c in each.rules.possible} for each in encodings))
        for encoding in encodings:
            self._admit(encoding, agreed)
        for field in {field for encoding in encodings for field in encoding.rules.rising}:
            family = [fact for key, fact in sorted(self._facts.items()) if fact.field == field]
            self._solver.add(*(variable(a) <= variable(b) for a, b in pairwise(family)))

    def _admit(self, encoding: Encoding, agreed: set[str]) -> None:
        rules = encoding.rules
        conditions = [clause.condition for each in rules.assumptions for clause in each.when]
        nodes = walk([*conditions, *(e for d in rules.decisions.values() for e in d.expressions)])
        facts = {node: None for node in nodes if isinstance(node, Fact)}
        self._optional |= {node.fact.key: node.fact for node in nodes if isinstance(node, Missing)}
        for assumption in (each for each in rules.assumptions if each.fact in facts):
            fact, value = assumption.fact, encoding.term(assumption.fact)
            self._optional[fact.key] = fact
            made = z3.And(unreported(fact), encoding.all(assumption.when))
            bound = (
                value <= _real(assumption.high)
                if math.isfinite(assumption.high)
                else value >= _real(assumption.low)
            )
            self._solver.add(z3.Implies(made, bound))
        possible = [clause for clause in rules.possible if clause.text in agreed]
        for clause in _relevant(possible, facts):
            self._solver.add(z3.Not(encoding.truth(clause.condition, False)))
        for fact in facts:
            value = encoding.term(fact)
            if math.isfinite(fact.low):
                self._solver.add(value >= _real(fact.low))
            if math.isfinite(fact.high):
                self._solver.add(value <= _real(fact.high))
            if fact.flag:
                self._solver.add(z3.Or(value == 0, value == 1))
        self._facts |= {fact.key: fact for fact in facts}
        usual = [c for c in rules.usual if all(f in facts for f in facts_in([c.condition]))]
        self._wishes += [encoding.truth(clause.condition) for clause in usual]

    @property
    def reported(self) -> list[Formula]:
        """That no fact is missing."""
        return [z3.Not(unreported(fact)) for fact in self._optional.values()]

    def find(self, *goals: Formula) -> Any:
        """A model of the goals, or None if there is proved to be none."""
        answer, model = self._ask(goals, self._deadline - time.monotonic())
        if answer == z3.unknown:
            raise UndecidableError("the solver gave no answer within the time limit")
        return model

    def _ask(self, goals: Iterable[Formula], seconds: float) -> tuple[Any, Any]:
        seconds = min(seconds, self._deadline - time.monotonic())
        if seconds <= 0:
            return z3.unknown, None
        self._solver.set(timeout=max(1, int(1000 * seconds)))
        self._solver.push()
        self._solver.add(*goals)
        answer = self._solver.check()
        model = self._solver.model() if answer == z3.sat else None
        self._solver.pop()
        return answer, model

    def cases(self, goal: Formula, rough: Any) -> Iterator[Case]:
        """Cases that meet the goal, the plainest first: complete, usual, and in round numbers."""
        for wishes in ([*self.reported, *self._wishes], self.reported, []):
            kept, model = [goal], rough
            for wish in wishes:
                if (better := self._ask([*kept, wish], _POLISH_SECONDS)[1]) is not None:
                    kept.append(wish)
                    model = better
            for fact in self._facts.values():
                model = self._rounded(variable(fact), kept, model)
            yield self._case(model)

    def _rounded(self, value: Formula, kept: list[Formula], model: Any) -> Any:
        now = _number(model, value)
        for grid in _GRIDS:
            below = math.floor(now * grid)
            for tick in sorted((below, below + 1), key=lambda tick: abs(tick - now * grid)):
                fixed = value == z3.RealVal(Fraction(tick, grid))
                same = Fraction(tick, grid) == now
                better = model if same else self._ask([*kept, fixed], _POLISH_SECONDS)[1]
                if better is not None:
                    kept.append(fixed)
                    return better
        return model

    def _case(self, model: Any) -> Case:
        absent = {key for key, fact in self._optional.items() if holds(model, unreported(fact))}
        return {
            k: float(_number(model, variable(f))) for k, f in self._facts.items() if k not in absent
        }


def holds(model: Any, formula: Formula) -> bool:
    return bool(z3.is_true(model.eval(formula, model_completion=True)))


def _number(model: Any, value: Formula) -> Fraction:
    found = model.eval(value, model_completion=True)
    return Fraction((found.approx(12) if z3.is_algebraic_value(found) else found).as_fraction())


def _relevant(possible: Sequence[Clause], facts: dict[Fact, None]) -> list[Clause]:
    """The clauses that bear on the facts, which grow by those that the clauses bring in.

    An equation is taken to define its first fact, and matters only if that one does.
    """
    taken: list[Clause] = []
    while True:
        before = len(taken)
        for clause in possible:
            named = facts_in([clause.condition])
            defines = isinstance(clause.condition, Compare) and clause.condition.operators == (
                "==",
            )
            shared = sum(fact in facts for fact in named)
            if clause not in taken and (
                not named or named[0] in facts or (shared > 1 and not defines)
            ):
                taken.append(clause)
                facts |= dict.fromkeys(named)
        if len(taken) == before:
            return taken
