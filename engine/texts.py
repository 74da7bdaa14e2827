"""Every text that a decision could conclude, and by which rules, whatever the facts."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, islice, product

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
            self._known[subject] = None
            try:
                ways = list(islice(self._ways(subject), MAX_WAYS + 1))
            except _TooManyError:
                return None
            if len(ways) <= MAX_WAYS:
                texts: dict[str, list[Way]] = {}
                for text, way in ways:
                    texts.setdefault(text, []).append(way)
                self._known[subject] = texts
        return self._known[subject]

    def _ways(self, subject: Conclusion) -> Iterator[tuple[str, Way]]:
        decision = self._decisions[subject.decision]
        counts = range(len(decision.rules) + 1) if decision.hit == "collect" else [1]
        if decision.applies and decision.hit != "collect":
            counts = [1, 0]
        for rules in (chosen for n in counts for chosen in combinations(decision.rules, n)):
            templates = [rule.then[subject.column] for rule in rules]
            quotes = list({p: None for t in templates for p in t if isinstance(p, Conclusion)})
            options = [self.of(quote) for quote in quotes]
            if None in options:
                raise _TooManyError
            for choice in product(*(option or () for option in options)):
                quoted = dict(zip(quotes, choice, strict=True))
                filled = [
                    "".join(p if isinstance(p, str) else quoted[p] for p in t) for t in templates
                ]
                yield decision.joined(filled), Way(rules, quoted)
