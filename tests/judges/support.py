"""Shipped certificates, and altered copies that no checker has seen."""

from functools import cache

from racproofs.api import files
from racproofs.judges import agenda
from racproofs.judges.witnesses import of_oracle
from racproofs.trusted.reader import parse


@cache
def shipped(id):
    return parse(files.read(files.shipped(id)[0]))


def changed(certificate, oracle, L, k, /, **fields):
    targets = of_oracle(certificate, oracle, L, k)
    steps = [
        [*step[:2], step[2] | fields] if step[0] == "oracle" and step[2] in targets else step
        for step in certificate["proof"]["steps"]
    ]
    assert steps != certificate["proof"]["steps"]
    return {**certificate, "proof": {"steps": steps}}


def named(id, certificate, start):
    (found,) = (o for o in agenda.obligations({id: certificate}) if o.name.startswith(start))
    return found
