"""What `certify` claims about a user's own code."""

from racproofs.trusted.errors import Rejected
from racproofs.trusted.statements.result import Result


def read_claim(id: str, stated: dict[str, object]) -> Result:
    raise Rejected("this version reads no claim of this kind")
