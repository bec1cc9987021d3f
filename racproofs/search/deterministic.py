"""The best worst case of a deterministic decoder: codes from below, hitting trees from above."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import count

from racproofs.search import Finding, Witness, hitting
from racproofs.search.effort import Effort
from racproofs.search.worst_codes import Attempt, linear_code, symmetric_code
from racproofs.search.worst_witness import code_finding
from racproofs.trusted.statements.intervals import Problem

MAX_L = 12
_PATIENCE = 200  # turns without a better code, once there is no tree left to grow


def refusal(problem: Problem) -> str | None:
    if problem.L > MAX_L:
        return f"the search for deterministic decoders is limited to L ≤ {MAX_L}"
    return None


def search(problem: Problem, ceiling: Fraction, effort: Effort) -> Iterator[Finding]:
    """Yield each better code and each lower ceiling, until they meet."""
    return _Search(problem.L, problem.k, ceiling, effort).run()


class _Search:
    def __init__(self, L: int, k: int, ceiling: Fraction, effort: Effort) -> None:
        self.L, self.k, self.effort = L, k, effort
        self.lower, self.upper = Fraction(0), ceiling
        self.trees: dict[Fraction, hitting.Tree] = {}
        self.abandoned: set[Fraction] = set()
        self.batches = count()

    def run(self) -> Iterator[Finding]:
        yield from self._offer([0, 2**self.L - 1])
        yield from self._try_codes(linear_code, 1)
        yield from self._bisect(lambda bound: hitting.counting_witness(self.L, self.k, bound))
        yield from self._try_codes(linear_code, 3)
        yield from self._try_codes(symmetric_code, 4)
        if self.L <= hitting.MAX_BRANCHING_L and len(self._rungs()) > 1:
            yield from self._bisect(self._small_tree)
        idle = 0
        while idle < _PATIENCE and not self._finished():
            before = self.lower
            for bound in self._open_bounds():
                if self.lower <= bound < self.upper:
                    yield from self._grow_tree(bound)
            yield from self._try_codes(symmetric_code, 2 * self.effort.jobs)
            idle = 0 if self.lower > before or self._open_bounds() else idle + 1

    def _finished(self) -> bool:
        return self.lower >= self.upper or self.effort.over()

    def _offer(self, words: list[int]) -> Iterator[Finding]:
        finding = code_finding(self.L, self.k, words)
        if finding.value > self.lower:
            self.lower = finding.value
            yield finding

    def _try_codes(
        self, method: Callable[[Attempt], list[int] | None], tasks: int
    ) -> Iterator[Finding]:
        """Each attempt is set to beat the best code that is known when it starts."""
        if self._finished():
            return
        self.effort.progress(f"looking for a code above {self.lower}")
        seed = self.effort.seed % 2**64, next(self.batches)
        attempts = (Attempt(self.L, self.k, self.lower, (*seed, n)) for n in range(tasks))
        for _, words in self.effort.map(method, attempts):
            if words:
                yield from self._offer(words)
            if self._finished():
                return

    def _rungs(self) -> list[Fraction]:
        """The bounds worth a tree, rising: the best code's value, then simple fractions."""
        simple = {Fraction(n, d) for d in range(2, 2 * self.L + 1) for n in range(d)}
        return sorted(p for p in simple | {self.lower} if self.lower <= p < self.upper)

    def _bisect(self, prove: Callable[[Fraction], Witness | None]) -> Iterator[Finding]:
        """Find about the lowest bound that this cheap method proves."""
        rungs = self._rungs()
        while rungs and not self._finished():
            middle = len(rungs) // 2
            if witness := prove(rungs[middle]):
                yield self._lower_ceiling(rungs[middle], witness)
            rungs = rungs[:middle] if witness else rungs[middle + 1 :]

    def _lower_ceiling(self, bound: Fraction, witness: Witness) -> Finding:
        self.upper = bound
        return Finding("upper", bound, "hitting-tree", witness)

    def _small_tree(self, bound: Fraction) -> Witness | None:
        tree = hitting.Tree(self.L, self.k, bound)
        tree.grow(self.effort, 1)
        return tree.witness() if tree.closed else None

    def _open_bounds(self) -> list[Fraction]:
        """The best code's value, which would end the search, and the easiest rung."""
        rungs = self._rungs() if self.L <= hitting.MAX_BRANCHING_L else []
        return sorted({*rungs[:1], *rungs[-1:]} - self.abandoned)

    def _grow_tree(self, bound: Fraction) -> Iterator[Finding]:
        self.trees = {p: tree for p, tree in self.trees.items() if p in self._open_bounds()}
        tree = self.trees.setdefault(bound, hitting.Tree(self.L, self.k, bound))
        tree.grow(self.effort, 16 * self.effort.jobs)
        if tree.better:
            yield from self._offer(tree.better)
        if tree.better or tree.size > hitting.MAX_SIZE:
            self.abandoned.add(bound)
        elif tree.closed:
            yield self._lower_ceiling(bound, tree.witness())
