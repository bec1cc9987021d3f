"""The options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError

from racproofs.api.workers import available_cores


def positive_integer(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 100 and int(text) >= 1):
        raise ArgumentTypeError(f"{text[:100]!r} is not a positive whole number")
    return int(text)


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--jobs",
        type=positive_integer,
        default=available_cores(),
        metavar="N",
        help="processes (default: all cores)",
    )


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")
