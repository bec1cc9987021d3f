"""`racproofs certify`."""

import re
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from fractions import Fraction
from typing import Literal, NamedTuple

from racproofs import api
from racproofs.cli import options, terminal

SUMMARY = "certify the average and the worst case of your own code or QRAC"
_NUMBER = r"[0-9]{1,999}/0*[1-9][0-9]{0,998}|[0-9]{1,9}\.?|[0-9]{0,9}\.[0-9]{1,999}"


class _Demand(NamedTuple):
    criterion: Literal["average", "worst"]
    value: Fraction
    text: str  # the value as it was typed


def _demand(text: str) -> _Demand:
    criterion, _, value = (part.strip() for part in text.partition("="))
    if criterion not in ("average", "worst"):
        raise ArgumentTypeError(f"{text[:100]!r} is not of the form average=VALUE or worst=VALUE")
    if not re.fullmatch(_NUMBER, value) or Fraction(value) > 1:
        raise ArgumentTypeError(f"{value[:100]!r} is not a probability such as 0.75 or 10/13")
    return _Demand("average" if criterion == "average" else "worst", Fraction(value), value)


def _tolerance(text: str) -> float:
    try:
        if 0 <= float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text[:100]!r} is not a tolerance such as 1e-6")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the code or the QRAC, as you have saved it")
    parser.add_argument(
        "--as",
        dest="kind",
        choices=("words", "generator", "parity-check", "decoder", "qrac"),
        help="what the file holds, where it could be more than one kind",
    )
    parser.add_argument(
        "--tolerance",
        type=_tolerance,
        default=SUPPRESS,
        metavar="T",
        help="how far a QRAC's matrices may be from valid ones (default: 1e-6)",
    )
    parser.add_argument(
        "--bit-order",
        choices=("left", "right"),
        default="left",
        help="where bit 0 is when a QRAC's rows are numbered in binary (default: left)",
    )
    parser.add_argument(
        "--qubit-order",
        choices=("left", "right"),
        default="left",
        help="where qubit 0 is in a QRAC's measurements (default: left, as in its states)",
    )
    parser.add_argument(
        "--at-least",
        action="append",
        default=[],
        type=_demand,
        metavar="CRITERION=VALUE",
        help="demand this average or worst case, as in worst=3/4; exit 1 if unmet (repeatable)",
    )
    parser.add_argument(
        "--out", metavar="CERT", help="the certificate (default: ID.json, or a name that is free)"
    )
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    import json
    from pathlib import Path

    from racproofs.api import files
    from racproofs.cli import certified

    if arguments.out is None:
        files.require_writable(Path("certificate.json"))
    found = api.certify(
        arguments.file,
        kind=arguments.kind,
        bit_order=arguments.bit_order,
        qubit_order=arguments.qubit_order,
        out=arguments.out,
        progress=terminal.progress,
        **{name: value for name, value in vars(arguments).items() if name == "tolerance"},
    )
    if arguments.out is None:
        path = files.write_under_free_name(found.id, found.certificate)
    else:
        path = Path(arguments.out)
    answers = {each: found.reaches(each.criterion, each.value) for each in arguments.at_least}
    unmet = [
        certified.shortfall(found, demand.criterion, demand.text, is_decided=answer is not None)
        for demand, answer in answers.items()
        if not answer
    ]
    terminal.progress("checking the bounds for this size")
    if arguments.json:
        terminal.say(json.dumps(certified.fields(found, path, unmet), indent=2).splitlines())
    else:
        terminal.say(list(certified.lines(found, path)))
    for sentence in unmet:
        terminal.complain(f"{arguments.file}: {sentence}")
    return 1 if False in answers.values() else 3 if unmet else 0
