"""Questions about one explicit RAC, whose probabilities are integers over one denominator."""

from fractions import Fraction

from racproofs.judges.obligation import Unusable
from racproofs.judges.smt import (
    Questions,
    add,
    all_of,
    always,
    any_of,
    compare,
    declare,
    lines,
    require,
    times,
)
from racproofs.judges.witnesses import Witness, of_oracle, read_list, read_natural, read_naturals


def some_scheme_reaches(
    certificate: object, family: str, L: int, k: int, success: Fraction
) -> Questions:
    """Each `rac` of this size is one, and some has this average, or this worst case."""
    settings, valid, reaching = [], [], []
    for n, scheme in enumerate(of_oracle(certificate, "rac", L, k)):
        setting, is_rac, reaches = _scheme(scheme, f"D{n}", family, success)
        settings.append(setting)
        valid.append(is_rac)
        reaching.append(reaches)
    if not settings:
        raise Unusable(f"the certificate has no scheme at ({L},{k})")
    yield always("QF_LIA", lines(*settings), all_of(valid))
    yield always("QF_LIA", lines(*settings), any_of(reaching))._replace(refutes=False)


def _scheme(scheme: Witness, D: str, family: str, success: Fraction) -> tuple[str, str, str]:
    """Its decoder's declarations, and the claims that it is a RAC and that it has this success."""
    L, k, one = scheme["L"], scheme["k"], read_natural(scheme.get("denominator"))
    entries = {
        f"{D}_{m}_{i}": entry
        for m, row in enumerate(read_list(scheme.get("decoder"), 2**k))
        for i, entry in enumerate(read_naturals(row, L))
    }
    setting = lines(declare(entries, "Int"), require(f"(= {x} {v})" for x, v in entries.items()))
    valid = [f"(> {one} 0)", *(f"(<= 0 {entry} {one})" for entry in entries)]

    def right(b: int, i: int, m: int) -> str:
        return f"{D}_{m}_{i}" if b >> i & 1 else f"(- {one} {D}_{m}_{i})"

    successes = []
    for b, row in enumerate(read_list(scheme.get("encoder"), 2**L)):
        pairs = (read_list(pair, 2) for pair in read_list(row))
        mixture = [(read_natural(m, 2**k), read_natural(weight)) for m, weight in pairs]
        valid.append(f"(= {add(str(weight) for _, weight in mixture)} {one})")
        successes += [add(times(w, right(b, i, m)) for m, w in mixture) for i in range(L)]
    if family == "average":
        claims = [compare(">=", add(successes), success * one**2 * len(successes))]
    else:
        claims = [compare(">=", each, success * one**2) for each in successes]
    if family == "deterministic":
        claims += [f"(or (= {entry} 0) (= {entry} {one}))" for entry in entries]
    return setting, all_of(valid), all_of(claims)
