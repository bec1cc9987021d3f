"""What a referee reads, and the lemmas that tie it to the kernel's terms."""

import re
from collections.abc import Iterable, Mapping, Sequence
from textwrap import fill

from racproofs.formats.coq.inner import InnerWriter, applied, constant_name, sort_text
from racproofs.formats.coq.layout import WIDTH, Layout, declared
from racproofs.formats.coq.phrases import (
    Function,
    Phrase,
    Scope,
    identifier,
    is_property,
    is_recursive,
    outer_type,
)
from racproofs.trusted.logic.terms import DEFINITIONS, Term, abstract, apply, constant
from racproofs.trusted.statements.definition import PRESENTATIONS


def comment(text: str, indent: str = "") -> str:
    """Text as a comment that nothing in it can end, nest or turn into a string."""
    inert = re.sub(r"\*(?=\))|(?<=\()\*", "∗", text).replace('"', "”")
    return fill(
        f"(* {inert} *)",
        WIDTH,
        initial_indent=indent,
        subsequent_indent=f"{indent}   ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def transfer(phrase: Phrase, inner: InnerWriter) -> str:
    """The proof that the phrase and its term are `related`."""
    if isinstance(phrase, Function):
        bound = phrase.bound
        name, sort = inner.name(bound), sort_text(bound.type)
        binders = f"{inner.binders([bound])} {declared([bound])[0]}"
        related = f"(r{name} : related {sort} {name} {bound.label})"
        return f"(fun{binders} {related} =>\n  {transfer(phrase.body, inner)})"
    head = phrase.head
    lemma = f"r{inner.name(head)}" if isinstance(head, Term) else f"({head.lemma})"
    return applied(lemma, (_both_sides(operand, inner) for operand in phrase.operands))


def _both_sides(phrase: Phrase, inner: InnerWriter) -> str:
    return f"{inner.term(phrase.term)} {Layout().argument(phrase)}\n  {transfer(phrase, inner)}"


def _function(parameters: Sequence[Term], body: Phrase) -> Phrase:
    for bound in reversed(parameters):
        body = Function(abstract(bound, body.term), bound, body)
    return body


def _heading(keyword: str, name: str, parameters: Sequence[Term], result: str) -> str:
    words = [keyword, identifier(name), *declared(parameters), f": {result} :="]
    unbreakable = " ".join(word.replace(" ", "\0") for word in words)
    lines = fill(unbreakable, WIDTH, subsequent_indent="    ", break_on_hyphens=False)
    return lines.replace("\0", " ")


def definition(name: str, inner: InnerWriter) -> tuple[str, str]:
    """A definition as it is read, and the lemma that relates it to the kernel's constant."""
    scope, parameters = Scope().parameters(name)
    result = apply(constant(name), parameters).type
    sort = "Formula" if is_property(name) else sort_text(result)
    for each in reversed(parameters):
        sort = f"(Arrow {sort_text(each.type)} {sort})"
    if is_recursive(name):
        text, proof = _recursion(name, scope, parameters, inner)
    else:
        read = scope.formula if is_property(name) else scope.value
        body = read(apply(DEFINITIONS[name], parameters))
        type_ = "Prop" if is_property(name) else outer_type(result)
        text = f"{_heading('Definition', name, parameters, type_)}\n  {Layout().lines(body, 2)}."
        proof = transfer(_function(parameters, body), inner)
    if meaning := PRESENTATIONS[name].meaning:
        text = f"{comment(meaning)}\n{text}"
    sentence = f"related {sort} {constant_name(name)} {identifier(name)}"
    return text, f"Lemma same_{name} : {sentence}.\nProof {proof}."


def _recursion(
    name: str, scope: Scope, parameters: Sequence[Term], inner: InnerWriter
) -> tuple[str, str]:
    (n, *rest), (base, step) = parameters, DEFINITIONS[name].args
    scope, previous = scope.extended("previous", base.type)
    first = scope.value(apply(base, rest))
    following = scope.value(apply(step, [n, previous, *rest]))
    layout, case = Layout({previous: f"{identifier(name)} {n.label}"}), f"  | S {n.label} => "
    keyword = "Fixpoint" if following.term.free & previous.free else "Definition"
    text = (
        f"{_heading(keyword, name, parameters, outer_type(first.term.type))}\n"
        f"  match {n.label} with\n"
        f"  | O => {layout.lines(first, 9)}\n"
        f"{case}{layout.lines(following, len(case))}\n"
        "  end."
    )
    cases = _function(rest, first), _function([n, previous, *rest], following)
    arguments = [sort_text(base.type), identifier(name), *[_both_sides(c, inner) for c in cases]]
    return text, applied("via_recursion", [*arguments, "eq_refl", "(fun _ => eq_refl)"])


def module(name: str, about: Iterable[str], sentences: Mapping[str, Phrase]) -> str:
    """One result's part of Statements.v."""
    stated = [
        f"  Definition {theorem} : Prop :=\n    {Layout().lines(phrase, 4)}."
        for theorem, phrase in sentences.items()
    ]
    body = "\n\n".join(stated)
    return "\n".join([*map(comment, filter(None, about)), f"Module {name}.", body, f"End {name}."])
