"""The matrices of a text file, whoever or whatever wrote it."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from racproofs.formats import labels
from racproofs.formats.alist import begins_alist, read_alist
from racproofs.formats.brackets import bracket_rows, opens_bracket
from racproofs.formats.cells import Line, may_be_row, split_cells
from racproofs.formats.entries import Origin, Row, matrix_of
from racproofs.formats.errors import shown
from racproofs.formats.grids import grid_rows
from racproofs.formats.sections import Section, sections
from racproofs.formats.tables import Candidate, Kind, Label, Matrix

_EXTENSIONS: dict[str, Kind] = {
    ".gmat": "generator",
    ".hmat": "parity-check",
    ".pcm": "parity-check",
}


def candidates(text: str, name: str) -> list[Candidate]:
    """The matrices in the text of the file called `name`; at least one."""
    origin, suffix = Origin(name), os.path.splitext(name)[1].lower()
    found = sections(text, origin)
    if suffix == ".alist" or begins_alist(found[0].lines):
        lines = [line for section in found for line in section.lines]
        label = found[0].label or Label("parity-check", "the alist format")
        return [Candidate("the matrix", label, partial(read_alist, lines, origin))]
    if len(found) > 1 and not all(section.name or section.label for section in found):
        raise origin.error(
            found[1].lines[0].number, "a second matrix starts here; keep one, or name them G and H"
        )
    by_extension = None
    if suffix in _EXTENSIONS and len(found) == 1:
        by_extension = Label(_EXTENSIONS[suffix], f"the extension {suffix}")
    return [
        Candidate(
            shown(section.name)
            if section.name
            else f"the matrix at line {section.lines[0].number}",
            section.label or _headed(section) or by_extension,
            partial(_matrix, section, origin),
        )
        for section in found
    ]


def _headed(section: Section) -> Label | None:
    """A column headed "word" or "codeword", alone or beside an index."""
    headings = split_cells(section.titles[-1].text, section.separator) if section.titles else []
    if 0 < len(headings) == len(split_cells(section.lines[0].text, section.separator)) <= 2:
        label = labels.from_name(headings[-1])
        if label and label.kind == "words":
            return Label("words", f"the heading {shown(headings[-1])}")
    return None


def _matrix(section: Section, origin: Origin) -> Matrix:
    titles = list(section.titles)
    notes: list[str] = []
    if section.blocks:
        rows = _joined_blocks(section, origin)
    elif opens_bracket(section.lines[0].text):
        rows = bracket_rows(section.lines, origin)
    else:
        rows = grid_rows(titles, section.lines, section.separator, origin, notes)
        notes += _gaps(section.lines, origin)
    matrix = matrix_of(rows, origin)
    _check_size(section, matrix, origin)
    for title in titles:
        if may_be_row(title.text, len(matrix.rows[0])):
            raise origin.error(
                title.number,
                f"{shown(title.text.strip())} could be a title or a row with a typo; correct it, "
                "or put # before it",
            )
    if titles:
        skipped = origin.several([title.number for title in titles])
        notes.insert(
            0, f"Skipped as a title or header: {skipped}, {shown(titles[0].text.strip())}."
        )
    return replace(matrix, notes=tuple(notes))


def _gaps(lines: Sequence[Line], origin: Origin) -> list[str]:
    """A single gap may part two matrices; many are only spacing."""
    after = [b.number for a, b in pairwise(lines) if b.number > a.number + 1]
    if len(after) != 1 or len(lines) < 3:
        return []
    return [f"The rows before and from {origin.several(after)} were read as one table."]


def _joined_blocks(section: Section, origin: Origin) -> list[Row]:
    """The rows of a wide matrix, which MATLAB prints a few columns at a time."""
    blocks = section.blocks
    if blocks[0].start:
        raise origin.error(
            section.lines[0].number, "this row stands above the first block of columns"
        )
    rows: list[tuple[int, list[str]]] = []
    ends = [block.start for block in blocks[1:]] + [len(section.lines)]
    width = 0
    for block, end in zip(blocks, ends, strict=True):
        lines = section.lines[block.start : end]
        if block.first != width + 1:
            raise origin.error(
                block.line, f"column {width + 1} should come next, not {block.first}"
            )
        if not width:
            rows = [(line.number, []) for line in lines]
        if len(lines) != len(rows):
            raise origin.error(
                block.line, f"this block has {len(lines)} rows, but the first has {len(rows)}"
            )
        for line, (_, row) in zip(lines, rows, strict=True):
            cells = line.text.split()
            matrix_of([Row(line.number, cells)], origin)  # Report a bad entry at its own line.
            if len(cells) != block.last - width:
                raise origin.error(
                    line.number,
                    f"the row has {len(cells)} entries for columns {block.first} to {block.last}",
                )
            row += cells
        width = block.last
    if len(blocks) == 1:
        raise origin.error(blocks[0].line, f"the columns after {width} are missing")
    return [Row(*row) for row in rows]


def _check_size(section: Section, matrix: Matrix, origin: Origin) -> None:
    """Compare with the banner, which shows up a print-out that was copied only in part."""
    if not (size := section.size):
        return
    height, width = len(matrix.rows), len(matrix.rows[0])
    expected = size.rows
    if section.label and section.label.kind == "generator" and section.dimension is not None:
        expected = max(height, section.dimension)  # Rows may depend on each other.
    if width != size.columns or expected not in (None, height):
        announced = f"{size.columns} columns" if expected is None else f"{expected}×{size.columns}"
        raise origin.error(
            size.line, f"this announces {announced}, but the matrix is {height}×{width}"
        )
