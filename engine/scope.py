"""Evaluates terms to intervals and conditions to verdicts, each of them once."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .intervals import OPERATIONS, ROUNDINGS, Bools, Interval, exactly, snap
from .syntax import (
    All,
    Among,
    Apply,
    Compare,
    Condition,
    Derived,
    Either,
    Flag,
    Less,
    Missing,
    Not,
    Number,
    Term,
)


class Verdict(NamedTuple):
    """A condition holds, fails, or does neither: then it is open."""

    holds: Bools
    fails: Bools

    @property
    def open(self) -> Bools:
        return ~(self.holds | self.fails)

    def negated(self) -> "Verdict":
        return Verdict(self.fails, self.holds)


OPEN = Verdict(np.False_, np.False_)
FAILS = Verdict(np.False_, np.True_)


def both(a: Bools, b: Bools) -> Bools:
    """`a & b`. NumPy is slow to combine a column with a scalar, and here there is no need to."""
    if not a.ndim:
        return b if a else a
    return a & b if b.ndim else (a if b else b)


def either(a: Bools, b: Bools) -> Bools:
    if not a.ndim:
        return a if a else b
    return a | b if b.ndim else (b if b else a)


def all_of(verdicts: Iterable[Verdict]) -> Verdict:
    holds, fails = np.True_, np.False_
    for verdict in verdicts:
        holds, fails = both(holds, verdict.holds), either(fails, verdict.fails)
    return Verdict(holds, fails)


def any_of(verdicts: Iterable[Verdict]) -> Verdict:
    return all_of(verdict.negated() for verdict in verdicts).negated()


class Scope:
    """Plain arithmetic. Subclasses say what the facts are."""

    def __init__(self) -> None:
        self._values: dict[Term, Interval] = {}
        self._verdicts: dict[Condition, Verdict] = {}

    def supply(self, term: Term) -> Interval | None:
        """The value of a fact, or of any term that this scope overrides."""
        return None

    def judge(self, condition: Missing | Among) -> Verdict:
        """What arithmetic cannot settle: missing facts and the conclusions of decisions."""
        return OPEN

    def value(self, term: Term) -> Interval:
        """The term's value, to nine decimals."""
        value = self._values.get(term)
        if value is None:
            value = self.supply(term)
            if value is None:
                value = self._named(term)
            self._values[term] = value
        return value

    def _named(self, term: Term) -> Interval:
        if isinstance(term, Derived):
            return self.value(term.term)
        if isinstance(term, Apply) and term.operator in ROUNDINGS:
            return OPERATIONS[term.operator](self.value(term.operands[0]))
        return snap(self._step(term))

    def _step(self, term: Term) -> Interval:
        """Steps within one formula are not rounded, so that 1 / 3 * 3 is 1."""
        if isinstance(term, Number):
            return exactly(np.float64(term.value))
        if isinstance(term, Apply) and term.operator not in ROUNDINGS:
            return OPERATIONS[term.operator](*map(self._step, term.operands))
        return self.value(term)

    def verdict(self, condition: Condition) -> Verdict:
        verdict = self._verdicts.get(condition)
        if verdict is None:
            verdict = self._verdicts[condition] = self._decide(condition)
        return verdict

    def _decide(self, condition: Condition) -> Verdict:
        match condition:
            case Compare() | Flag():
                return self.verdict(condition.meaning)
            case Less():
                left, right = self.value(condition.left), self.value(condition.right)
                holds = left.high < right.low
                exact = left.low is left.high and right.low is right.high
                return Verdict(holds, ~holds if exact else left.low >= right.high)
            case Not():
                return self.verdict(condition.operand).negated()
            case All():
                return all_of(map(self.verdict, condition.operands))
            case Either():
                return any_of(map(self.verdict, condition.operands))
        return self.judge(condition)
