"""Evaluates terms to intervals and conditions to verdicts, each of them once."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from .intervals import OPERATIONS, Bools, Interval, exactly, snap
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


class Scope:
    """`supply` gives the value of facts and of any term that it overrides, and None otherwise.

    `judge` settles what arithmetic cannot: missing facts and the conclusions of decisions.
    """

    def __init__(
        self,
        supply: Callable[[Term], Interval | None],
        judge: Callable[[Missing | Among], Verdict] = lambda _: OPEN,
    ) -> None:
        self._supply = supply
        self._judge = judge
        self._values: dict[Term, Interval] = {}
        self._verdicts: dict[Condition, Verdict] = {}

    def value(self, term: Term) -> Interval:
        """The term's value, to nine decimals."""
        value = self._values.get(term)
        if value is None:
            value = self._supply(term)
            if value is None:
                value = snap(self._compute(term))
            self._values[term] = value
        return value

    def _compute(self, term: Term) -> Interval:
        match term:
            case Number():
                return exactly(np.float64(term.value))
            case Derived():
                return self._compute(term.term)
            case Apply():
                return OPERATIONS[term.operator](*map(self._compute_operand, term.operands))
        return self.value(term)

    def _compute_operand(self, term: Term) -> Interval:
        """Steps within one formula are not rounded, so that 1 / 3 * 3 is 1."""
        return self._compute(term) if isinstance(term, Apply | Number) else self.value(term)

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
                return Verdict(left.high < right.low, left.low >= right.high)
            case Not():
                return self.verdict(condition.operand).negated()
            case All():
                return all_of(map(self.verdict, condition.operands))
            case Either():
                return all_of(self.verdict(c).negated() for c in condition.operands).negated()
        return self._judge(condition)
