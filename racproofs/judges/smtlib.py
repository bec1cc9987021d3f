"""`export --format smt2`: the solvers' questions as files, one `check-sat` in each."""

import re

from racproofs.judges.agenda import obligations
from racproofs.judges.obligation import Unusable


def files(id: str, certificate: object) -> dict[str, str]:
    """The scripts of an established result by their paths, or none if it has no obligation."""
    texts = {}
    for obligation in obligations({id: certificate}):
        try:
            questions = list(obligation.ask(obligation.claimed))
        except Unusable as cause:
            raise ValueError(f"{id}: cannot write the {obligation.name}: {cause}") from None
        stem = "-".join(re.findall(r"[a-z0-9]+", obligation.name.lower()))
        for n, question in enumerate(questions, 1):
            texts[f"{id}.{stem}.{n:0{len(str(len(questions)))}}.smt2"] = question.script
    return texts
