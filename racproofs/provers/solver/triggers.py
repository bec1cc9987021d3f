"""Chooses the instances of a universal fact, by matching parts of it with the problem's terms."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from racproofs.provers.schemas import Schema
from racproofs.provers.syntax import arguments, contains, domain_of, match_prefix
from racproofs.trusted.logic.terms import PRIMITIVES, REAL, Term, apply, variable

_MAX_INSTANCES = 64
Values = dict[Term, Term]


class Universal:
    def __init__(self, schema: Schema) -> None:
        self.schema, self.done = schema, set[tuple[Term, ...]]()
        self._mask = self._wildcards = schema.mask
        self._opened = 0
        found = [t for p in (schema.conclusion, *schema.premises) for t in self._candidates(p)]
        candidates = list(dict.fromkeys(found))
        # A bound b ∈ {0,1}^n matches every string in sight, so it comes last.
        specific = [term for term in candidates if term.op != "cube"]
        covering = [term for term in specific if not self._mask & ~term.free]
        least = [t for t in covering if not any(u is not t and contains(t, u) for u in covering)]
        self._triggers = [[term] for term in least] or self._joint(specific, candidates)

    def _candidates(self, term: Term) -> list[Term]:
        if not term.free & self._mask:
            return []
        if term.op in ("forall", "exists"):
            self._opened += 1
            wildcard = variable(f"?any{self._opened}", domain_of(term.args[0]))
            self._wildcards |= wildcard.free
            return self._candidates(apply(term.args[0], [wildcard]))
        inner = [each for arg in arguments(term) for each in self._candidates(arg)]
        is_rigid = term.kind == "application" and not term.head.free & self._wildcards
        is_opaque = term.op not in PRIMITIVES or term.op in ("sqrt", "inverse", "choose")
        is_opaque |= term.op == "equal" and not isinstance(term.args[0].type, str)
        return [*inner, term] if is_rigid and is_opaque else inner

    def _joint(self, specific: list[Term], candidates: list[Term]) -> list[list[Term]]:
        """Sets of terms that cover the unknowns together, one grown from each specific term."""
        triggers = []
        for start in [[term] for term in specific[:3]] or [[]]:
            covered = sum(term.free for term in start) & self._mask
            for term in [*specific, *candidates]:
                if term.free & self._mask & ~covered:
                    start.append(term)
                    covered |= term.free & self._mask
            triggers.append(start)
        return triggers

    def new_instances(
        self, by_head: Mapping[Term, Sequence[Term]], variables: Sequence[Term]
    ) -> list[Values]:
        def extend(patterns: list[Term], values: Values) -> Iterator[Values]:
            if patterns:
                for term in by_head.get(patterns[0].head, ()):
                    more = dict(values)
                    if match_prefix(patterns[0], term, self._wildcards, more):
                        yield from extend(patterns[1:], more)
            elif missing := [u for u in self.schema.unknowns if u not in values]:
                for each in variables:
                    if each.type == missing[0].type != REAL:
                        yield from extend([], {**values, missing[0]: each})
            elif (key := tuple(values[u] for u in self.schema.unknowns)) not in self.done:
                self.done.add(key)
                yield values

        every = (values for trigger in self._triggers for values in extend(trigger, {}))
        return list(islice(every, _MAX_INSTANCES))
