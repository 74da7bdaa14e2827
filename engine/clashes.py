"""Which open conditions cannot be true together.

`x < 5` and `x > 12` never are. `y <= 7` and `y >= 0.5 * x` are not when x is known to be 40. To find
the second kind, each bound is supposed in turn, and the conditions that it touches are judged again.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, permutations
from typing import Any, NamedTuple

import numpy as np

from .bounds import Bound, beneath, bound_of
from .intervals import Bools, Interval, anywhere, narrow
from .model import RuleSet
from .scope import Scope
from .syntax import Atom, Compare, Computed, Fact, Less, Term, facts_in, walk


class Link(NamedTuple):
    """A fact is at least, or at most, or exactly a term."""

    fact: Fact
    term: Term
    at_least: bool
    at_most: bool


class Supposed(Scope):
    """Another scope, on some of its rows, with some terms held within bounds."""

    def __init__(self, base: Scope, rows: Any, bounds: Sequence[Bound]) -> None:
        super().__init__()
        self._base, self._rows = base, rows
        self._bounds = {bound.term: bound for bound in bounds}

    def supply(self, term: Term) -> Interval | None:
        bound = self._bounds.get(term)
        if bound is None and not isinstance(term, Fact | Computed):
            return None
        value = self._base.value(term)
        if self._rows is not None:
            value = value.map(lambda end: end.take(self._rows) if end.ndim else end)
        return narrow(value, bound.low, bound.high) if bound else value


class _Trial(NamedTuple):
    """One literal to suppose, and the atoms that it may settle."""

    literal: int
    bounds: list[Bound]
    links: list[Link]
    others: list[int]


class Clashes:
    def __init__(self, rules: RuleSet, atoms: Sequence[Atom]) -> None:
        self._atoms = atoms
        bounds = [bound_of(atom, holds) for atom in atoms for holds in (False, True)]
        self.fixed = [0] * len(bounds)
        """For each literal, a bit for each other one that it always rules out."""
        by_term: dict[Term, list[tuple[int, Bound]]] = {}
        for literal, bound in enumerate(bounds):
            if bound:
                by_term.setdefault(bound.term, []).append((literal, bound))
        for group in by_term.values():
            for (i, a), (j, b) in permutations(group, 2):
                if a.high < b.low or b.high < a.low:
                    self.fixed[i] |= 1 << j
        for (i, a), (j, b) in permutations(enumerate(atoms), 2):
            if (
                isinstance(a, Less)
                and isinstance(b, Less)
                and (a.left, a.right) == (b.right, b.left)
            ):
                self.fixed[2 * i + 1] |= 1 << 2 * j + 1
        links = list(_links(rules))
        reads = [set(walk([atom])) if isinstance(atom, Less) else set() for atom in atoms]
        self._trials = []
        for literal, bound in enumerate(bounds):
            if bound is None:
                continue
            held = [bound, *filter(None, [beneath(bound)])]
            moved = [link for link in links if held[-1].term in walk([link.term])]
            touched = {bound.term, held[-1].term, *(link.fact for link in moved)}
            same = {other // 2 for other, _ in by_term[bound.term]}
            others = [i for i, read in enumerate(reads) if i not in same and read & touched]
            if others:
                self._trials.append(_Trial(literal, held, moved, others))
        self.pairs = [
            (trial.literal, 2 * other + holds)
            for trial in self._trials
            for other in trial.others
            for holds in (0, 1)
        ]
        """The pairs of literals that `found` reports on."""

    def found(self, scope: Scope, asked: Mapping[int, Bools]) -> Iterator[tuple[int, Bools]]:
        """Which of `pairs` clash, and where. `asked` marks the atoms that are open and matter."""
        position = 0
        for trial in self._trials:
            start, position = position, position + 2 * len(trial.others)
            here = asked.get(trial.literal // 2)
            if here is None:
                continue
            shared = {i: asked[o] & here for i, o in enumerate(trial.others) if o in asked}
            shared = {i: flags for i, flags in shared.items() if anywhere(flags)}
            if not shared:
                continue
            rows = np.flatnonzero(here) if here.ndim else None
            supposed = _suppose(scope, rows, trial)
            for index, flags in shared.items():
                verdict = supposed.verdict(self._atoms[trial.others[index]])
                for offset, settled in enumerate(verdict):
                    if rows is not None and settled.ndim:
                        spread = np.zeros_like(here)
                        spread[rows] = settled
                        settled = spread
                    if anywhere(clash := settled & flags):
                        yield start + 2 * index + offset, clash


def _suppose(scope: Scope, rows: Any, trial: _Trial) -> Scope:
    supposed = Supposed(scope, rows, trial.bounds)
    follows = []
    for link in trial.links:
        value = supposed.value(link.term)
        low, high = value.low if link.at_least else -np.inf, value.high if link.at_most else np.inf
        follows.append((link.fact, low, high))
    merged: dict[Term, Bound] = {}
    for term, low, high in (*follows, *trial.bounds):
        if term in merged:
            low, high = np.maximum(merged[term].low, low), np.minimum(merged[term].high, high)
        merged[term] = Bound(term, low, high)
    return Supposed(scope, rows, list(merged.values())) if follows else supposed


def _links(rules: RuleSet) -> Iterator[Link]:
    """What `possible` and rising lookups say of single facts that the rules read."""
    read = set(rules.facts)
    for clause in rules.possible:
        match clause.condition:
            case Compare(terms=(a, b), operators=(operator,)) if operator != "!=":
                more, less = "<" not in operator, ">" not in operator
                for link in ((a, b, more, less), (b, a, less, more)):
                    if link[0] in read and facts_in([link[1]]):
                        yield Link(*link)  # type: ignore[arg-type]
    for field in rules.rising:
        family = sorted((f for f in read if f.field == field), key=lambda f: f.arguments)
        for lower, higher in pairwise(family):
            yield Link(lower, higher, False, True)
            yield Link(higher, lower, True, False)
