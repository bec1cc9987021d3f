from itertools import permutations

import pytest

from racproofs.trusted.claims import Failure, examine
from racproofs.trusted.linker import incomplete, link
from tests.checker.support import (
    BY_ORACLE,
    FALSITY,
    NOT_FALSE,
    TRUTH,
    certificate,
    cite,
    derive,
    encode,
)

pytestmark = pytest.mark.usefixtures("shipped")
BOTH = derive(TRUTH), derive(NOT_FALSE)
CITING = certificate("thm-a", cite("lemmas-a"))
BROKEN = certificate("lemmas-a", derive(FALSITY))
UNDECIDED = Failure("lemmas-a", "undecided", "a limit")


def verdicts(*values):
    return link([each if isinstance(each, Failure) else examine(encode(each)) for each in values])


def test_a_chain_holds_in_any_order_and_is_followed_to_its_end():
    first = certificate("table", cite("lemmas-a"), cells=["first"])
    chain = [first, certificate("lemmas-a", cite("lemmas-b")), certificate("lemmas-b", BY_ORACLE)]
    for order in permutations(chain):
        verdict = verdicts(*order)[order.index(first)]
        assert (verdict.rests_on, verdict.oracles) == ({"lemmas-a", "lemmas-b"}, {"toy"})


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ([CITING], "no certificate"),
        ([CITING, certificate("lemmas-b")], "no certificate"),
        ([CITING, BROKEN], "which is rejected"),
        ([CITING, certificate("lemmas-a", cite("lemmas-b"))], "which is rejected"),
        ([CITING, certificate("lemmas-a", derive(NOT_FALSE))], "does not prove"),
        ([CITING, certificate("lemmas-a"), BROKEN], "which is rejected"),
        ([CITING, BROKEN, certificate("lemmas-a")], "which is rejected"),
        ([CITING, UNDECIDED, BROKEN], "which is rejected"),
        ([certificate("thm-a", cite("lemmas-a"), cite("z")), UNDECIDED], "no certificate"),
        ([certificate("thm-a", cite("quoted")), certificate("quoted")], "which is rejected"),
        ([certificate("conj", cite("thm-a", NOT_FALSE)), certificate("thm-a", *BOTH)], "not prove"),
        ([certificate("thm-a", cite("thm-a"))], "cycle"),
        ([certificate("thm-a", cite("thm-a")), certificate("thm-a")], "cycle"),
        ([CITING, certificate("lemmas-a", cite("thm-a"))], "cycle"),
        ([CITING, certificate("lemmas-a", cite("lemmas-a"))], "cycle"),
        ([certificate("thm-a", BY_ORACLE)], "oracle toy"),
        ([CITING, certificate("lemmas-a", BY_ORACLE)], "oracle toy"),
        (
            [
                CITING,
                certificate("lemmas-a", cite("table")),
                certificate("table", BY_ORACLE, cells=["first"]),
            ],
            "oracle toy",
        ),
    ],
)
def test_a_bad_citation_is_rejected(values, cause):
    verdict = verdicts(*values)[0]
    assert verdict.status == "rejected"
    assert cause in verdict.cause


def test_a_sentence_must_come_from_the_id_that_is_cited_for_it():
    crossed = certificate("thm-b", cite("lemmas-a", NOT_FALSE), cite("lemmas-b", TRUTH))
    sources = certificate("lemmas-a"), certificate("lemmas-b", derive(NOT_FALSE))
    assert verdicts(crossed, *sources)[0].status == "rejected"


def test_no_verdict_on_a_source_means_none_on_its_user():
    assert verdicts(CITING, UNDECIDED)[0].status == "undecided"
    assert verdicts(CITING, UNDECIDED, certificate("lemmas-a"))[0].status == "undecided"


def test_two_sound_certificates_may_share_an_id():
    user = certificate("thm-b", cite("lemmas-a"), cite("lemmas-a", NOT_FALSE))
    halves = certificate("lemmas-a"), certificate("lemmas-a", derive(NOT_FALSE))
    assert verdicts(user, *halves)[0].rests_on == {"lemmas-a"}


def test_completeness_needs_the_full_status_and_every_cell():
    everything = ["thm-a", "thm-b", "thm-c", "conj", "table"]
    short = [
        CITING,
        certificate("table", *BOTH, cells=["first", "second"]),
    ]
    assert incomplete(verdicts(*short)) == everything
    assert incomplete(verdicts(certificate("table", *BOTH))) == everything[:4]


def test_a_file_that_met_a_limit_unread_may_be_the_cited_one():
    assert verdicts(CITING, Failure(None, "undecided", "a limit"))[0].status == "undecided"
    assert verdicts(CITING, Failure(None, "rejected", "malformed"))[0].status == "rejected"
