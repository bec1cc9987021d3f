"""Questions about a hitting tree, on the judge's own reading of docs/hitting.md.

Each step but a branch yields a lemma about all better sets. One question decides the lemma, and
`complete` decides that the lemmas leave no better set. The walk checks no condition of a step.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from racproofs.judges.hitting_rows import Rows, Term, weighted_sum, words_of
from racproofs.judges.obligation import Unusable
from racproofs.judges.smt import (
    Question,
    Questions,
    add,
    all_of,
    always,
    any_of,
    bits,
    declare,
    define,
    lines,
    require,
    times,
)
from racproofs.judges.witnesses import Witness, read_list, read_natural, read_naturals

IMAGES_AT_ONCE = 100

Words = Mapping[int, bool]  # whether the set has each of these words


class Node(NamedTuple):
    branch_words: tuple[int, ...]
    words: Words
    name: str  # of the proposition that a set agrees with `words`


class Sum(NamedTuple):
    """A set that agrees with the node agrees with `fixed` too, or for None there is no such set."""

    node: Node
    fixed: Words | None
    size_multiplier: int
    terms: object


class Image(NamedTuple):
    """No better set has all of `words`, so none has all of `images`."""

    words: tuple[int, ...]
    images: tuple[int, ...]
    places: list[int]
    shift: int


class Walk:
    """A tree's lemmas in order, and the definitions of the nodes' names."""

    def __init__(self, tree: Witness) -> None:
        self.L = tree["L"]
        self.lemmas: list[Sum | Image] = []
        self.definitions: list[str] = []
        self._path = [Node((), {}, "true")]
        for step in read_list(tree.get("steps")):
            if not self._path:
                raise Unusable("a tree goes on after its root is closed")
            self._take(step)

    def _take(self, step: object) -> None:
        node, V = self._path[-1], 2**self.L
        match step:
            case ["branch", listed]:
                word = read_natural(listed, V)
                self._path.append(node._replace(branch_words=(*node.branch_words, word)))
                self._learn({word: True})
            case ["close", multiplier, terms]:
                self.lemmas.append(Sum(node, None, read_natural(multiplier), terms))
                self._close()
            case ["fix", chosen, dropped, multiplier, terms]:
                fixed = dict.fromkeys(read_naturals(chosen, below=V), True)
                fixed |= dict.fromkeys(read_naturals(dropped, below=V), False)
                self.lemmas.append(Sum(node, fixed, read_natural(multiplier), terms))
                self._learn(fixed)
            case ["image", depth, places, shift, word]:
                source = self._path[read_natural(depth, len(self._path))]
                words = (*source.branch_words, read_natural(word, V))
                places, shift = read_naturals(places, self.L, self.L), read_natural(shift, V)
                images = tuple(_moved(each, places) ^ shift for each in words)
                self.lemmas.append(Image(words, images, places, shift))
                if node.words.get(images[-1]):
                    self._close()
                else:
                    self._learn({images[-1]: False})
            case _:
                raise Unusable("a tree has a step of no known kind")

    def _learn(self, words: Words) -> None:
        node, name = self._path[-1], f"state_{len(self.definitions)}"
        meaning = f"(= {name} {all_of([node.name, *_literals(words)])})"
        self.definitions.append(lines(declare([name], "Bool"), require([meaning])))
        self._path[-1] = Node(node.branch_words, {**node.words, **words}, name)

    def _close(self) -> None:
        closed = self._path.pop()
        if self._path:
            self._learn({closed.branch_words[-1]: False})


def _moved(word: int, places: list[int]) -> int:
    return sum(1 << place for place in {to for i, to in enumerate(places) if word >> i & 1})


def _literals(words: Words) -> Iterator[str]:
    return (f"has_{s}" if has else f"(not has_{s})" for s, has in words.items())


def _has_all(words: tuple[int, ...]) -> str:
    return all_of(f"has_{s}" for s in words)


def _sums(tree: Witness, rows: Rows) -> Iterator[tuple[Sum, list[Term]]]:
    for lemma in Walk(tree).lemmas:
        if isinstance(lemma, Sum):
            chosen = {s for s, has in lemma.node.words.items() if has}
            yield lemma, rows.terms(lemma.terms, chosen)


def rows_hold(tree: Witness, bound: Fraction) -> Questions:
    """Every row, and every reduced form in which a term uses one."""
    rows = Rows(tree)
    for index in range(len(rows.rows)):
        yield rows.holds(index, bound)
    used = [*rows.roundings.values(), *(terms for _, terms in _sums(tree, rows))]
    reduced = {(term.source, term.chosen): term for terms in used for term in terms}
    for term in reduced.values():
        if term.row != rows.rows[term.source]:
            yield rows.reduces(term)


def sums_hold(tree: Witness, size: Fraction) -> Questions:
    """Every `close` and `fix`, for sets of at most this many words."""
    for lemma, terms in _sums(tree, Rows(tree)):
        yield _sum_holds(lemma, terms, tree["L"], int(size))


def _sum_holds(lemma: Sum, terms: list[Term], L: int, size: int) -> Question:
    """A set is a point of the unit cube that satisfies the sum, and is 0 or 1 at a fixed word."""
    known, summed = lemma.node.words, weighted_sum(terms)
    words = sorted({*words_of(terms), *(lemma.fixed or ())})
    if lemma.size_multiplier:
        words = list(range(2**L))
        room = f"(- {size} {add(f'z_{s}' for s in words)})"
        summed = f"(+ {summed} {times(lemma.size_multiplier, room)})"
    free = [f"z_{s}" for s in words if s not in known]
    setting = lines(
        *(define(f"z_{s}", "Real", str(int(known[s]))) for s in words if s in known),
        declare(free, "Real"),
        require(f"(<= 0 {each} 1)" for each in free),
        require([f"(>= {summed} 0)"]),
    )
    if lemma.fixed is None:
        return Question("QF_LRA", setting, "unsat")
    fixed = (f"(> z_{s} 0)" if has else f"(< z_{s} 1)" for s, has in lemma.fixed.items())
    return always("QF_LRA", setting, all_of(fixed))


def images_hold(tree: Witness, _: Fraction) -> Questions:
    """Each `image` names a symmetry, whose inverse takes the images back to the words."""
    L, every = tree["L"], [each for each in Walk(tree).lemmas if isinstance(each, Image)]
    for start in range(0, len(every), IMAGES_AT_ONCE):
        inverses, claims = [], []
        for n, (words, moved, places, shift) in enumerate(every[start:][:IMAGES_AT_ONCE]):
            gathered = f"((_ extract {places[0]} {places[0]}) y)"
            for place in places[1:]:
                gathered = f"(concat ((_ extract {place} {place}) y) {gathered})"
            body = f"(let ((y (bvxor x {bits(shift, L)}))) {gathered})"
            inverses.append(f"(define-fun inverse_{n} ((x (_ BitVec {L}))) (_ BitVec {L}) {body})")
            listed = (bits(each, L + 1) for each in (*places, L))  # `distinct` needs two terms
            claims.append(f"(distinct {' '.join(listed)})")
            pairs = zip(moved, words, strict=True)
            claims += [f"(= (inverse_{n} {bits(x, L)}) {bits(s, L)})" for x, s in pairs]
        yield always("QF_BV", lines(*inverses), all_of(claims))


def complete(tree: Witness, _: Fraction) -> Questions:
    """No set satisfies all the lemmas, and what each image assumes follows from earlier ones.

    `given_n` says that a set satisfies the first n lemmas. A solution would be a set that
    satisfies those before an image and has the words that it takes to be excluded, or all.
    """
    walk = Walk(tree)
    given, gaps = [define("given_0", "Bool", "true")], []
    for n, lemma in enumerate(walk.lemmas):
        if isinstance(lemma, Image):
            holds = f"(not {_has_all(lemma.images)})"
            gaps.append(f"(and given_{n} {_has_all(lemma.words)})")
        else:
            fixed = "false" if lemma.fixed is None else all_of(_literals(lemma.fixed))
            holds = f"(=> {lemma.node.name} {fixed})"
        given.append(declare([f"given_{n + 1}"], "Bool"))
        given.append(require([f"(=> given_{n + 1} (and given_{n} {holds}))"]))
    words = declare((f"has_{s}" for s in range(2**walk.L)), "Bool")
    gap = require([any_of([*gaps, f"given_{len(walk.lemmas)}"])])
    yield Question("QF_UF", lines(words, *walk.definitions, *given, gap), "unsat")
