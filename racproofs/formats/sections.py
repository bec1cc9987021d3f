"""Dividing a text into its matrices, and setting aside comments, prompts and programs' banners."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from racproofs.formats import labels
from racproofs.formats.brackets import bare, opens_bracket
from racproofs.formats.cells import Line, resembles_data
from racproofs.formats.entries import MAX_ROWS, PAULI_HINT, PAULI_STRING, Origin
from racproofs.formats.errors import FormatError, TooLarge, shown
from racproofs.formats.tables import Label

MAX_LINES = 2 * MAX_ROWS

# Most lines are plain rows, which need none of the searches below.
_ONLY_NUMBERS = re.compile(r"[ \t\[]*[0-9](?:[0-9 \t,;eE+\-\[\]]++|[./](?![./]))*+")
# A spreadsheet's error values begin with # too, and 50% is an entry.
_COMMENT = re.compile(r"#(?!N/A|NV\b|[A-Z/0]+[!?])|(?<![\d.])%|//|^\s*/\*.*\*/\s*$")
_EMPTY = re.compile(r"""[\s,;"']*|[-=+|_:*\s\[\]]*|```[a-z]*\s*""")
_SEPARATOR = re.compile(r'"?sep=([,;\t |:])"?[,;\t ]*', re.IGNORECASE)
_PROMPT = re.compile(r"\s*(?:sage:|gap>|octave(?::\d+)?>|In \[\d+\]:|>{1,3}|\.{3,4}:)(.*)")
_QUOTED_ROW = re.compile(r"\s*>+[\s[(]*[01][01\s,;)\]]*")
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_OUTPUT_MARK = re.compile(r"\s*Out\[\d+\]:")
_ASSIGNMENT = re.compile(r"\s*([^\W\d][\w.]*)\s*:?=\s*(.*)")
_OCTAVE_NAME = re.compile(r"# name: (\w+)")
_CODE_BANNER = re.compile(
    r"\s*\[(\d{1,9}), ?(\d{1,9})(?:, ?\d+)?\] .*\bCode\b.* over GF\(2\)", re.I
)
_SIZE_BANNER = re.compile(r"\s*(\d{1,9}) ?[×x] ?(\d{1,9})(?: \w+ (?:array|matrix))?\s*")
_MAGMA_FOOTER = re.compile(r"\s*(?:Total time: [\d.]+ seconds, .*|Time: [\d.]+\s*)")
_GALOIS_BANNER = re.compile(r"\s*(?:GF\(2\) array\.?|Array elements =)\s*")
_COLUMNS = re.compile(r"\s*Columns? (\d{1,9})(?: (?:through|and|to) (\d{1,9}))?:?\s*")
_OTHER_FIELD = re.compile(
    r"\bZ\((?!2\))[\d^]+\)|\border=(?!2\))[\d^]+\)|GF\((?!2\))[\d^]+\)(?= array|,\s*\[)"
    r"|(?<=[Cc]ode over )GF\((?!2\))[\d^]+\)\s*$"
)
_UNREADABLE = [
    (re.compile(pattern), cause)
    for pattern, cause in (
        (r"(?:dense|sparse) matrix over", "Sage left out the entries; use print(M.str())"),
        (r"<an? [^<>]{0,80}GF\(?2", "GAP left out the entries; use Display(M)"),
        (r"^\s*\(\d+, ?\d+\)\s+(?:-> )?[\d.]+\s*$", "this lists a sparse matrix; print it in full"),
        (r"^\s*1\.0e[-+]\d+ \*\s*$", "MATLAB took out a common factor; use format longG"),
        (r"^\s*⎡", "this is SymPy's pretty print; use print(M)"),
        (r"\\begin\{(?:\w*matrix|array|tabular)\}", "this is LaTeX; keep only the rows' entries"),
    )
]
_ELISION = re.compile(r"\.\.\.|[…⋮⋯⋱]")


class Block(NamedTuple):
    """MATLAB's "Columns 1 through 13", and the index of the section's first line below it."""

    line: int
    first: int
    last: int
    start: int


class Size(NamedTuple):
    """The size that a banner announces; one that gives a code's dimension fixes only columns."""

    line: int
    rows: int | None
    columns: int


@dataclass
class Section:
    """The lines of one matrix, and what stands above them."""

    name: str = ""
    label: Label | None = None
    size: Size | None = None
    dimension: int | None = None
    separator: str | None = None
    titles: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)


def sections(text: str, origin: Origin) -> list[Section]:
    """The parts of a text that hold rows; at least one."""
    if text.count("\n") > MAX_LINES:
        raise TooLarge(f"{origin.name}: it holds more than the limit of {MAX_LINES:,} lines")
    reader = _Reader(origin)
    for line in _lines(text):
        if reader.sections[-1].lines and _ONLY_NUMBERS.fullmatch(line.text):
            reader.sections[-1].lines.append(line)
        else:
            reader.read(line)
    found = [section for section in reader.sections if section.lines]
    if not found:
        cause = "it holds no rows of bits or probabilities"
        if titles := reader.sections[-1].titles:
            last = f"{shown(titles[-1].text.strip())} in line {titles[-1].number}"
            hint = "a row may have an index first, and nothing else"
            if PAULI_STRING.fullmatch(titles[-1].text.strip()):
                hint = f"in a JSON file, {PAULI_HINT}"
            cause += f", only text such as {last}; {hint}"
        raise FormatError(f"{origin.name}: {cause}")
    return found


def _lines(text: str) -> Iterator[Line]:
    """The lines, joined where GAP has broken one with a backslash."""
    text = _COLOUR.sub("", text).replace("\u200b", "").replace("\xa0", " ")
    broken: list[str] = []
    for number, line in enumerate(f"{text}\n".split("\n"), 1):
        if line.endswith("\\") and not _COMMENT.search(line):
            broken.append(line[:-1])
        else:
            yield Line(number - len(broken), "".join([*broken, line]) if broken else line)
            broken = []


class _Reader:
    def __init__(self, origin: Origin) -> None:
        self.origin = origin
        self.sections = [Section()]

    def heading(self) -> Section:
        """The section that a heading speaks of: the present one, unless its rows have begun."""
        if self.sections[-1].lines:
            self.sections.append(Section(separator=self.sections[-1].separator))
        return self.sections[-1]

    def read(self, line: Line) -> None:
        number, text = line
        if separator := _SEPARATOR.fullmatch(text):
            self.heading().separator = separator[1]
            return
        if comment := _COMMENT.search(text):
            text = text[: comment.start()]
            if not text.strip(' \t"'):
                self.comment(number, line.text.strip())
        if _EMPTY.fullmatch(text) and not _is_row(text):
            return
        if other := _OTHER_FIELD.search(text):
            raise self.origin.error(number, f"{shown(other[0])} shows that the code is not binary")
        if command := _PROMPT.fullmatch(text):
            if not _QUOTED_ROW.fullmatch(text):
                label = labels.from_command(command[1], number)
                self.sections.append(Section(command[1].strip(), label))
                return
        elif mark := _OUTPUT_MARK.match(text):
            text = text[mark.end() :]
        if text.strip() and not self.banner(number, text):
            self.content(number, text)

    def comment(self, number: int, text: str) -> None:
        present = self.sections[-1]
        if name := _OCTAVE_NAME.fullmatch(text):
            self.name(name[1])
        elif label := labels.from_title(text, number):
            # "# words of weight 3" within a list does not begin another list.
            same = present.label.kind == label.kind if present.label else True
            if not (present.lines and label.kind == "words" and same):
                self.heading().label = label
        elif not present.lines and re.match(r"#[,;\t]\S", text):  # A header that begins with #.
            present.titles.append(Line(number, text))

    def name(self, name: str) -> None:
        section = self.heading()
        section.name = name
        section.label = labels.from_name(name.rpartition(".")[2]) or section.label

    def banner(self, number: int, text: str) -> bool:
        """Take in a line that a program prints around a matrix, if this is one."""
        for pattern, cause in _UNREADABLE:
            if pattern.search(text):
                raise self.origin.error(number, cause)
        if columns := _COLUMNS.fullmatch(text):
            section, first = self.sections[-1], int(columns[1])
            section.blocks.append(
                Block(number, first, int(columns[2] or first), len(section.lines))
            )
        elif code := _CODE_BANNER.match(text):
            section = self.heading()
            section.size, section.dimension = Size(number, None, int(code[1])), int(code[2])
        elif size := _SIZE_BANNER.fullmatch(text):
            if text.strip("01x \t") or self.sections[-1].name:
                self.heading().size = Size(number, int(size[1]), int(size[2]))
            else:
                return False  # 10x11 is a word with a typo.
        elif label := labels.from_title(text, number):
            self.heading().label = label
        else:
            return bool(_GALOIS_BANNER.fullmatch(text) or _MAGMA_FOOTER.fullmatch(text))
        return True

    def content(self, number: int, text: str) -> None:
        if assignment := _ASSIGNMENT.fullmatch(text):
            value = assignment[2].rstrip()
            if _SIZE_BANNER.fullmatch(value) or _GALOIS_BANNER.fullmatch(value):
                self.name(assignment[1])
                self.banner(number, value)
                return
            if not value.strip(",;") or opens_bracket(bare(value)):
                self.name(assignment[1])
                text = value.lstrip(",;")
        text, section = bare(text), self.sections[-1]
        if not text.strip():
            return
        if not section.lines and not resembles_data(text):
            section.titles.append(Line(number, text))
            return
        first = section.lines[0].text if section.lines else text
        # Within one pair of brackets, dots at the end of a row are MATLAB's continuation.
        continues = first.count("[") == 1 and "]" not in first and text.strip() != "..."
        if _ELISION.search(text.rstrip().removesuffix("...") if continues else text):
            raise self.origin.error(
                number,
                "entries are left out at the dots; print the whole matrix, in NumPy with "
                "numpy.savetxt",
            )
        section.lines.append(Line(number, text))


def _is_row(text: str) -> bool:
    """Whether punctuation alone is a bracket or a row of dashes, and not a blank or a rule."""
    return not re.search(r"--|==|__|\*\*|```", text) and bool(text.strip(" \t\f,;\"'|"))
