"""`racproofs report`."""

from argparse import ArgumentParser, Namespace

from racproofs.cli import options, terminal

SUMMARY = "check certificates and write one HTML page for a referee"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "paths", nargs="*", metavar="PATH", help="files and folders (default: all shipped ones)"
    )
    parser.add_argument(
        "--out", default="report.html", metavar="FILE.html", help="the page (default: report.html)"
    )
    parser.add_argument(
        "--figures", metavar="DIR", help="also save the five figures as SVG, PDF and CSV"
    )
    parser.add_argument(
        "--complete", action="store_true", help="demand every certified result, at its full status"
    )
    parser.add_argument(
        "--shipped", action="store_true", help="report on the shipped certificates as well"
    )
    options.add_jobs(parser)


def run(arguments: Namespace) -> int:
    from racproofs.cli import text
    from racproofs.report import write_report
    from racproofs.report.evidence import Evidence
    from racproofs.report.verdict import headline

    report = write_report(
        arguments.paths or None,
        out=arguments.out,
        figures=arguments.figures,
        complete=arguments.complete,
        shipped=arguments.shipped,
        jobs=arguments.jobs,
        progress=terminal.progress,
    )
    saved = "" if arguments.figures is None else f", and the figures in {arguments.figures}"
    terminal.say([f"{headline(Evidence(report))} Wrote {arguments.out}{saved}."])
    for sentence in text.errors(report):
        terminal.complain(sentence)
    return report.exit_code
