"""`racproofs list`."""

from argparse import ArgumentParser, Namespace

from racproofs import api
from racproofs.cli import options, terminal

SUMMARY = "list the results that check will verify, without checking them"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_json(parser)


def run(arguments: Namespace) -> int:
    from racproofs.cli import machine, text

    listings = api.list_results()
    terminal.say(machine.json_of_listings(listings) if arguments.json else text.of_list(listings))
    return 0
