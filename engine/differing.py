"""Finds every change of class between two rule sets, each with a case that shows it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import z3

from .changes import edits
from .machine import Answer, Value
from .model import RuleSet
from .symbolic import Case, Encoding, Formula, UndecidableError, World, holds
from .syntax import Computed

W = TypeVar("W")

Realise = Callable[[Case, Callable[[Answer, Answer], bool]], tuple[W, Answer, Answer] | None]
"""Turns a case into real input on which the old and new runs pass the test, or gives None."""


@dataclass(frozen=True)
class Shift(Generic[W]):
    output: str
    old: Value
    new: Value
    witness: W


@dataclass
class Difference(Generic[W]):
    classes: list[Shift[W]] = field(default_factory=list)
    """Every change of the main output, unless something is `unproved`."""
    others: list[Shift[W]] = field(default_factory=list)
    """One example for each other output that was seen to change while the class stays."""
    unproved: list[str] = field(default_factory=list)


def difference(old: RuleSet, new: RuleSet, realise: Realise[W], seconds: float) -> Difference[W]:
    found: Difference[W] = Difference()
    try:
        search = _Search(old, new, realise, seconds)
        search.classes(found)
    except UndecidableError as error:
        found.unproved.append(f"there may be more changes of class: {error}")
        return found
    try:
        found.others.extend(search.others())
    except UndecidableError as error:
        found.unproved.append(f"other outputs may change: {error}")
    return found


def _classes(code: Encoding) -> dict[str | None, Formula]:
    """When each class is the result; None for no class."""
    main = code.rules.main
    if code.rules.decisions[main.source.decision].numeric:
        raise UndecidableError("the main output is a number")
    sound, texts = code.sound[main.source.decision], filter(None, code.ways(main.source))
    classes: dict[str | None, Formula]
    classes = {main.finished(t): z3.And(sound, code.concludes(main.source, t)) for t in texts}
    return {None: z3.Not(z3.Or(False, *classes.values()))} | classes


class _Search(Generic[W]):
    def __init__(self, old: RuleSet, new: RuleSet, realise: Realise[W], seconds: float) -> None:
        self._old, self._new, self._realise = Encoding(old), Encoding(new), realise
        self._world = World([self._old, self._new], seconds)
        self._before, self._after = _classes(self._old), _classes(self._new)
        shared = (name for name in self._before if name in self._after)
        self._same = z3.Or(*(z3.And(self._before[name], self._after[name]) for name in shared))
        self._main = old.main.name, new.main.name

    def _ends(self, old: Answer, new: Answer) -> tuple[Value, Value]:
        return old.outputs[self._main[0]], new.outputs[self._main[1]]

    def classes(self, found: Difference[W]) -> None:
        goals = [z3.Not(self._same)]
        while (model := self._world.find(*goals)) is not None:
            a, b = (
                next(n for n, f in side.items() if holds(model, f))
                for side in (self._before, self._after)
            )
            goal = z3.And(self._before[a], self._after[b])
            goals.append(z3.Not(goal))

            def test(old: Answer, new: Answer, ends: tuple[Value, Value] = (a, b)) -> bool:
                faults = all(
                    end or answer.outcome.warnings
                    for end, answer in zip(ends, (old, new), strict=True)
                )
                return self._ends(old, new) == ends and faults

            shown = (self._realise(case, test) for case in self._world.cases(goal, model))
            if witness := next(filter(None, shown), None):
                found.classes.append(Shift(self._main[1], a, b, witness[0]))
            else:
                found.unproved.append(f"{a} may become {b}, but no input was found to show it")
        found.classes.sort(key=lambda shift: (str(shift.old), str(shift.new)))

    def others(self) -> Iterator[Shift[W]]:
        old, new = self._old.rules, self._new.rules
        waiting = [name for name in new.outputs if name in old.outputs and name not in self._main]

        def changed(a: Answer, b: Answer) -> list[str]:
            same = len({*self._ends(a, b)}) == 1 and None not in self._ends(a, b)
            pairs = {name: (a.outputs[name], b.outputs[name]) for name in waiting if same}
            return [name for name, pair in pairs.items() if pair[0] != pair[1] and None not in pair]

        for goal in self._suspects(waiting):
            goal = z3.And(self._same, goal)
            if waiting and (model := self._world.find(goal)) is not None:
                case = next(self._world.cases(goal, model))
                if shown := self._realise(case, lambda a, b: bool(changed(a, b))):
                    witness, a, b = shown
                    for name in changed(a, b):
                        waiting.remove(name)
                        yield Shift(name, a.outputs[name], b.outputs[name], witness)

    def _suspects(self, outputs: list[str]) -> Iterator[Formula]:
        """Where a rule is new, reworded or fires differently; and where a number differs."""
        old, new = self._old, self._new
        before, after = (
            {rule.id: code.fires[rule] for rule in code.rules.rules()} for code in (old, new)
        )
        edited = {edit.what for edit in edits(old.rules, new.rules)}
        for name in {**before, **after}:
            a, b = before.get(name, z3.BoolVal(False)), after.get(name, z3.BoolVal(False))
            if not a.eq(b):
                yield a != b
            if f"rule {name}" in edited:
                yield b
        for name in list(outputs):
            tables = [
                code.rules.decisions[code.rules.outputs[name].source.decision]
                for code in (old, new)
            ]
            if name in outputs and all(table.numeric for table in tables):
                a, b = (
                    c.term(Computed(t.name, t.label))
                    for c, t in zip((old, new), tables, strict=True)
                )
                if not a.eq(b):
                    yield z3.And(old.applies[tables[0].name], new.applies[tables[1].name], a != b)
