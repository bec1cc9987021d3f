"""`racproofs solve`."""

import os
from argparse import SUPPRESS, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from racproofs import api
from racproofs.cli import options, terminal

if TYPE_CHECKING:
    from pathlib import Path

SUMMARY = "find the best (L,k) code and a bound, and certify both"
_SUBJECTS = {"classical": "RAC", "deterministic": "deterministic decoder", "quantum": "QRAC"}


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a number of seconds")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("L", type=options.positive_integer, help="the number of bits to encode")
    parser.add_argument("K", type=options.positive_integer, help="the bits or qubits to send")
    parser.add_argument(
        "--criterion",
        choices=("average", "worst"),
        help="what to maximise (default: the average, but the worst case if deterministic)",
    )
    parser.add_argument(
        "--scheme",
        choices=("classical", "deterministic", "quantum"),
        default="classical",
        help="classical includes randomised decoders (default: classical)",
    )
    parser.add_argument(
        "--time-limit",
        type=_seconds,
        default=SUPPRESS,
        metavar="SECONDS",
        help="for the search, after which the interval so far is checked (default: 600)",
    )
    parser.add_argument("--scheduler", metavar="ADDRESS", help="search on this Dask cluster")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="of the random restarts")
    parser.add_argument("--out", metavar="CERT", help="the certificate (default: ID.json)")
    options.add_jobs(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    import json
    from pathlib import Path

    from racproofs.api import files

    # The tasks are the unit of parallel work: threads within each would only compete.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    if arguments.out is None:
        files.require_writable(Path("certificate.json"))
    solution = api.solve(
        arguments.L,
        arguments.K,
        criterion=arguments.criterion,
        scheme=arguments.scheme,
        jobs=arguments.jobs,
        scheduler=arguments.scheduler,
        seed=arguments.seed,
        out=arguments.out,
        progress=terminal.progress,
        **{name: value for name, value in vars(arguments).items() if name == "time_limit"},
    )
    if arguments.out is None:  # an earlier run may have reached further
        path = files.write_under_free_name(solution.id, solution.certificate, compress=False)
    else:
        path = Path(arguments.out)
    as_json = json.dumps(_fields(solution, path), indent=2).splitlines()
    terminal.say(as_json if arguments.json else _lines(solution, path))
    return 130 if solution.interrupted else 0


def _fields(solution: "api.Solution", path: "Path") -> dict[str, object]:
    return {
        "L": solution.L,
        "k": solution.k,
        "lower": str(solution.lower),
        "upper": str(solution.upper),
        "optimal": solution.optimal,
        "id": solution.id,
        "criterion": solution.criterion,
        "scheme": solution.scheme,
        "interrupted": solution.interrupted,
        "depends_on": solution.depends_on,
        "certificate": str(path),
        "notes": solution.notes,
    }


def _lines(solution: "api.Solution", path: "Path") -> Iterator[str]:
    from racproofs.cli.text import probability

    criterion = "average" if solution.criterion == "average" else "worst case"
    size, subject = f"({solution.L},{solution.k})", _SUBJECTS[solution.scheme]
    yield f"At {size}, the best {criterion} of a {subject}:"
    if solution.optimal:
        yield f"  exactly   {probability(solution.lower)}, so this is optimal"
    else:
        yield f"  at least  {probability(solution.lower)}"
        yield f"  at most   {probability(solution.upper)}"
    yield from solution.notes
    cites = f", which rests on {', '.join(solution.depends_on)}" if solution.depends_on else ""
    yield f"Checked and written: {path}{cites}"
