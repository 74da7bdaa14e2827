"""Every text that a decision could conclude, and by which rules, whatever the facts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from .model import Decision, Rule
from .syntax import Conclusion

MAX_WAYS = 5000


@dataclass(frozen=True)
class Way:
    """These rules fire, and the decisions that they quote have these texts."""

    rules: tuple[Rule, ...]
    quoted: Mapping[Conclusion, str]


class _TooManyError(Exception):
    pass


class Texts:
    def __init__(self, decisions: Mapping[str, Decision]) -> None:
        self._decisions = decisions
        self._known: dict[Conclusion, dict[str, list[Way]] | None] = {}

    def of(self, subject: Conclusion) -> dict[str, list[Way]] | None:
        """The ways to each text; None when there are too many to list."""
        if subject not in self._known:
            self._known[subject] = self._list(subject)
        return self._known[subject]

    def _list(self, subject: Conclusion) -> dict[str, list[Way]] | None:
        texts: dict[str, list[Way]] = {}
        try:
            for count, (text, way) in enumerate(self._ways(subject)):
                if count == MAX_WAYS:
                    return None
                texts.setdefault(text, []).append(way)
        except _TooManyError:
            return None
        return texts

    def _only_when_skipped(self, subject: Conclusion, text: str) -> bool:
        return not any(way.rules for way in (self.of(subject) or {})[text])

    def _ways(self, subject: Conclusion) -> Iterator[tuple[str, Way]]:
        decision = self._decisions[subject.decision]
        counts = range(len(decision.rules) + 1) if decision.hit == "collect" else [1]
        if decision.applies and decision.hit != "collect":
            counts = [1, 0]
        for rules in (chosen for n in counts for chosen in combinations(decision.rules, n)):
            quotes = list({q: None for rule in rules for q in rule.quotes(subject.column)})
            options = [self.of(quote) for quote in quotes]
            if None in options:
                raise _TooManyError
            for choice in product(*(option or () for option in options)):
                quoted = dict(zip(quotes, choice, strict=True))
                needed = (q for rule in rules for q in quotes if q.decision in rule.requires)
                if any(self._only_when_skipped(quote, quoted[quote]) for quote in needed):
                    continue
                filled = [rule.text(subject.column, quoted) for rule in rules]
                yield decision.joined(filled), Way(rules, quoted)
