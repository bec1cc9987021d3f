"""The two certificates at (7,5) that refute Conjecture 20.

The decoders came from floating-point searches, so they are kept as seeds. Their encoders and the
tree are derived here.
"""

from collections.abc import Callable, Iterable, Iterator

from racproofs.search import Finding

WORDS = (
    *("0000010", "0000111", "0001101", "0001110", "0010000", "0010011", "0011001", "0011100"),
    *("0100001", "0100100", "0101000", "0101011", "0110101", "0110110", "0111010", "0111111"),
    *("1000001", "1000100", "1001000", "1001011", "1010101", "1010110", "1011010", "1011111"),
    *("1100010", "1100111", "1101101", "1101110", "1110000", "1110011", "1111001", "1111100"),
)
# For each message, the probability of answering 1 for each bit, in thousandths.
POINTS = (
    (0, 0, 0, 728, 1000, 1000, 1000),
    (0, 0, 0, 1000, 30, 0, 520),
    (0, 0, 362, 25, 1000, 0, 1000),
    (0, 0, 824, 1000, 1000, 0, 0),
    (0, 0, 1000, 1000, 0, 850, 583),
    (0, 129, 1000, 0, 0, 659, 1000),
    (0, 437, 0, 0, 0, 1000, 0),
    (0, 519, 1000, 0, 48, 0, 0),
    (0, 1000, 0, 0, 0, 0, 1000),
    (0, 1000, 0, 0, 1000, 0, 30),
    (0, 1000, 0, 1000, 1000, 1000, 0),
    (0, 1000, 861, 1000, 1000, 0, 1000),
    (0, 1000, 1000, 0, 993, 1000, 851),
    (0, 1000, 1000, 1000, 0, 306, 72),
    (76, 0, 965, 0, 1000, 1000, 0),
    (475, 996, 0, 1000, 0, 1000, 1000),
    (554, 1000, 1000, 1000, 0, 982, 1000),
    (1000, 0, 0, 0, 0, 0, 117),
    (1000, 0, 0, 0, 0, 1000, 1000),
    (1000, 0, 0, 0, 1000, 0, 0),
    (1000, 0, 0, 1000, 427, 999, 0),
    (1000, 0, 1000, 0, 1000, 586, 802),
    (1000, 0, 1000, 769, 0, 287, 0),
    (1000, 0, 1000, 1000, 0, 0, 1000),
    (1000, 0, 1000, 1000, 1000, 1000, 1000),
    (1000, 648, 0, 1000, 1000, 0, 1000),
    (1000, 850, 1000, 621, 1000, 0, 0),
    (1000, 960, 1000, 0, 0, 1000, 0),
    (1000, 1000, 0, 0, 1000, 1000, 714),
    (1000, 1000, 0, 904, 0, 12, 0),
    (1000, 1000, 883, 0, 365, 0, 1000),
    (1000, 1000, 1000, 1000, 1000, 1000, 49),
)


def best_deterministic_decoder() -> Iterator[Finding]:
    from racproofs.search.codes import parse_words
    from racproofs.search.effort import Effort
    from racproofs.search.hitting import Tree
    from racproofs.search.worst_witness import code_finding

    yield (code := code_finding(7, 5, parse_words(WORDS)))
    tree = Tree(7, 5, code.value)
    tree.grow(Effort(), tasks=1000)
    if tree.closed:
        yield Finding("upper", code.value, "hitting-tree", tree.witness())


def randomised_decoder() -> Iterator[Finding]:
    import numpy as np

    from racproofs.search.worst_witness import decoder_finding

    yield decoder_finding(np.array(POINTS) / 1000)


SIZES: dict[str, Callable[[], Iterable[Finding]]] = {
    "deterministic-7-5": best_deterministic_decoder,
    "worst-7-5": randomised_decoder,
}
