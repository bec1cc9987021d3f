"""Lists the mutants of a source file. Each replaces one expression or statement."""

import ast
import copy
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

# These files build or print terms. Of their functions, only those that read input decide anything.
TERM_FILES = re.compile(r"statements/|(notation|operators|axioms|printer)\.py")
INPUT_FUNCTIONS = re.compile(r"_?read_\w+|parse_id|_ends")
READERS = re.compile(r"integer|array|text|_?read_\w+|_case_bits")
CHECKS = re.compile(r"_require_\w+|_limit_\w+|fields|verify|spend|charge")
LIMITS = re.compile(r"MAX_\w+|LIMITS|LARGEST|_RATIONAL")
TRUTH_TABLES = "_CONNECTIVES"
UNORDERED = re.compile(r"'|\.type|\[\(\)\]|\bCHOSEN\b|\bFREE\b|\bexpected\b")

# For each comparison, its neighbours on either side.
NEIGHBOURS: dict[type[ast.cmpop], tuple[str, ...]] = {
    ast.Lt: ("{} <= {}", "{} < {} - 1"),
    ast.LtE: ("{} < {}", "{} <= {} + 1"),
    ast.Gt: ("{} >= {}", "{} > {} + 1"),
    ast.GtE: ("{} > {}", "{} >= {} - 1"),
    ast.Eq: ("{} <= {}", "{} >= {}"),
    ast.NotEq: ("not {} <= {}", "not {} >= {}"),
}
OPERATORS: dict[type[ast.operator], type[ast.operator]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Add,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.LShift: ast.RShift,
    ast.RShift: ast.LShift,
    ast.BitAnd: ast.BitOr,
    ast.BitOr: ast.BitAnd,
    ast.BitXor: ast.BitOr,
}
Node = ast.expr | ast.stmt
Change = tuple[Node, str]


class Mutant(NamedTuple):
    key: str  # made of source text, so that it outlives edits elsewhere in the file
    path: Path
    scope: str  # the outermost function, or the constant that is assigned
    in_function: bool
    is_guard: bool
    node: Node
    replacement: str

    def source(self) -> bytes:
        lines, node = self.path.read_bytes().splitlines(keepends=True), self.node
        start = sum(map(len, lines[: node.lineno - 1])) + node.col_offset
        end = sum(map(len, lines[: (node.end_lineno or 1) - 1])) + (node.end_col_offset or 0)
        text = f"({self.replacement})" if isinstance(node, ast.expr) else self.replacement
        whole = b"".join(lines)
        return whole[:start] + text.encode() + whole[end:]


def mutants(folder: Path) -> list[Mutant]:
    trees = {path: ast.parse(path.read_bytes()) for path in sorted(folder.rglob("*.py"))}
    readers = {
        name: node.args.args
        for tree in trees.values()
        for name, node in _scopes(tree.body)
        if isinstance(node, ast.FunctionDef) and READERS.fullmatch(name)
    }
    found, seen = [], Counter[str]()
    for path, tree in trees.items():
        file = path.relative_to(folder).as_posix()
        for scope, root in _scopes(tree.body):
            in_function = isinstance(root, ast.FunctionDef)
            for is_guard, (node, new) in _changes(file, scope, root, readers):
                key = f"{file} {scope}: {_brief(ast.unparse(node))} → {_brief(new)}"
                seen[key] += 1
                key += f" #{seen[key]}" if seen[key] > 1 else ""
                found.append(Mutant(key, path, scope, in_function, is_guard, node, new))
    return found


def _brief(code: str) -> str:
    """Without its messages, which are the strings that have a space."""
    strings = r"""f?('[^']*'|"[^"]*")"""
    return re.sub(strings, lambda found: "…" if " " in found[0] else found[0], code)


def _scopes(body: list[ast.stmt], prefix: str = "") -> Iterator[tuple[str, Node]]:
    for node in body:
        match node:
            case ast.ClassDef():
                yield from _scopes(node.body, f"{node.name}.")
            case ast.FunctionDef():
                yield prefix + node.name, node
            case ast.Assign([name], value) | ast.AnnAssign(name, _, ast.expr() as value):
                yield ast.unparse(name).strip("()"), value


def _walk(node: ast.AST) -> Iterator[Node]:
    """In the order of the source, without messages, annotations, decorators and defaults."""
    if isinstance(node, Node):
        yield node
    match node:
        case ast.JoinedStr() | ast.Raise():
            children: list[ast.AST] = []
        case ast.FunctionDef():
            children = list(node.body)
        case ast.AnnAssign():
            children = [node.value] if node.value else []
        case _:
            children = list(ast.iter_child_nodes(node))
    for child in children:
        yield from _walk(child)


def _changes(
    file: str, scope: str, root: Node, readers: dict[str, list[ast.arg]]
) -> Iterator[tuple[bool, Change]]:
    """Each change, after whether it is to a guard."""
    if not isinstance(root, ast.FunctionDef):
        if LIMITS.match(scope):
            yield from ((True, change) for change in _limits(root))
        elif scope == TRUTH_TABLES:
            yield from ((True, change) for node in _walk(root) for change in _arithmetic(node))
        return
    decides = not TERM_FILES.search(file) or bool(INPUT_FUNCTIONS.fullmatch(scope))
    nodes = list(_walk(root))
    conditional = [n.body[0] for n in nodes if isinstance(n, ast.If)]
    for node in nodes:
        if isinstance(node, ast.Raise) and node not in conditional:
            yield True, (node, "pass")
        if decides or _is_guard(node):
            changes = [*_conditions(node), *_calls(node, readers)]
            yield from ((True, change) for change in changes)
        if decides:
            yield from ((False, change) for change in _arithmetic(node))


def _called(node: ast.AST) -> str:
    return ast.unparse(node.func).rpartition(".")[2] if isinstance(node, ast.Call) else ""


def _is_guard(node: Node) -> bool:
    if isinstance(node, ast.If):
        return isinstance(node.body[0], ast.Raise)
    called = _called(node.value if isinstance(node, ast.Expr) else node)
    return called == "require" or bool(CHECKS.fullmatch(called))


def _conditions(node: Node) -> Iterator[Change]:
    """The changes to each condition that the node itself tests or computes."""
    tests: list[ast.expr] = []
    match node:
        case ast.Call(ast.Name("require"), [test, _]):
            yield test, "True"
            yield from _parts(test)
        case ast.If(test, [ast.Raise()]):
            yield test, "False"
            yield from _parts(test)
        case ast.While(test):
            yield from _parts(test)
        case ast.If(test) | ast.IfExp(test):
            tests = [test]
        case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
            tests = [test for loop in node.generators for test in loop.ifs]
        case ast.Assign(value=value) | ast.AugAssign(value=value) | ast.Return(ast.expr() as value):
            values = value.elts if isinstance(value, ast.Tuple) else [value]
            tests = [each for each in values if _is_condition(each)]
    for test in tests:
        yield from ((test, "True"), (test, "False"))
        yield from _parts(test)


def _is_condition(node: ast.expr) -> bool:
    return isinstance(node, ast.Compare | ast.BoolOp) or _called(node) in ("any", "all")


def _parts(test: ast.expr) -> Iterator[Change]:
    match test:
        case ast.BoolOp(op, values):
            for value in values:
                yield test, ast.unparse(ast.BoolOp(op, [v for v in values if v is not value]))
                yield from _parts(value)
        case ast.UnaryOp(ast.Not(), operand) | ast.GeneratorExp(operand):
            yield from _parts(operand)
        case ast.Call(ast.Name("any" | "all" as name), [argument]):
            other = ast.Name("all" if name == "any" else "any")
            yield test, ast.unparse(ast.Call(other, [argument], []))
            yield from _parts(argument)
        case ast.Compare():
            yield from ((test, ast.unparse(ast.parse(new))) for new in _comparisons(test))


def _comparisons(chain: ast.Compare) -> Iterator[str]:
    sides = [chain.left, *chain.comparators]
    pairs = zip(sides, chain.ops, sides[1:], strict=False)
    links = [ast.unparse(ast.Compare(left, [op], [right])) for left, op, right in pairs]
    for i, op in enumerate(chain.ops):
        if len(links) > 1:
            yield " and ".join(links[:i] + links[i + 1 :])
        if isinstance(op, ast.Eq | ast.NotEq) and UNORDERED.search(links[i]):
            continue
        for form in NEIGHBOURS.get(type(op), ()):
            link = form.format(*(f"({ast.unparse(side)})" for side in sides[i : i + 2]))
            yield " and ".join([*links[:i], link, *links[i + 1 :]])


def _calls(node: Node, readers: dict[str, list[ast.arg]]) -> Iterator[Change]:
    if isinstance(node, ast.Expr) and CHECKS.fullmatch(_called(node.value)):
        yield node, "pass"
    if not isinstance(node, ast.Call):
        return
    if _called(node) == "fullmatch":
        yield from _limits(node.args[0])
        yield node, ast.unparse(node).replace("fullmatch", "match", 1)
    if ast.unparse(node.func) in ("data.integer", "data.array", "data.text"):
        yield node, ast.unparse(node.args[0])
    parameters = readers.get(_called(node), [])
    bounds = {p.arg for p in parameters if p.annotation and "int" in _words(p.annotation)}
    names = [p.arg for p in parameters[: len(node.args)]] + [k.arg for k in node.keywords]
    for place in (i for i, name in enumerate(names) if name in bounds):
        for op in (ast.Add(), ast.Sub()):
            call = copy.deepcopy(node)
            if place < len(call.args):
                call.args[place] = ast.BinOp(call.args[place], op, ast.Constant(1))
            else:
                keyword = call.keywords[place - len(call.args)]
                keyword.value = ast.BinOp(keyword.value, op, ast.Constant(1))
            yield node, ast.unparse(call)


def _words(annotation: ast.expr) -> list[str]:
    return ast.unparse(annotation).split(" | ")


def _limits(node: Node) -> Iterator[Change]:
    """Each number, or each greatest count in a pattern, made one more and one less."""
    match node:
        case ast.Tuple(values) | ast.Dict(_, values) | ast.Call(_, values):
            for value in values:
                yield from _limits(value)
        case ast.Constant(str(pattern)):
            for count in re.finditer(r"\d+(?=})", pattern):
                for new in (int(count[0]) + 1, int(count[0]) - 1):
                    yield node, repr(f"{pattern[: count.start()]}{new}{pattern[count.end() :]}")
        case _:
            yield from ((node, f"{ast.unparse(node)} {step}") for step in ("+ 1", "- 1"))


def _arithmetic(node: Node) -> Iterator[Change]:
    match node:
        case ast.BinOp(left, op, right) if type(op) in OPERATORS:
            yield node, ast.unparse(ast.BinOp(left, OPERATORS[type(op)](), right))
        case ast.AugAssign(target, op, value) if type(op) in OPERATORS:
            yield node, ast.unparse(ast.AugAssign(target, OPERATORS[type(op)](), value))
        case ast.UnaryOp(ast.USub() | ast.Invert(), operand):
            yield node, ast.unparse(operand)
        case ast.Name("min" | "max" as name):
            yield node, "max" if name == "min" else "min"
        case ast.Constant(value) if type(value) is int:
            yield node, str(value + 1)
