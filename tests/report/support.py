"""Reads a page back as a tree, and makes damaged certificates."""

import gzip
import json
from html.parser import HTMLParser
from pathlib import Path
from xml.etree.ElementTree import TreeBuilder

import pytest

from racproofs.api import files

ROOT = Path(__file__).resolve().parents[2]
PAPER = ROOT.parent / "shared" / "paper" / "paper.tex"
HOSTILE = "<img src=x onerror=alert(1)> '$(touch x)' \"$\\frac$\" {{7*7}} &amp;"


class _Tree(HTMLParser):
    """Strict: each element but the empty ones has to be closed, in order."""

    def __init__(self):
        super().__init__()
        self.builder, self.open = TreeBuilder(), []

    def handle_starttag(self, tag, attributes):
        self.builder.start(tag, dict(attributes))
        self.open.append(tag)
        if tag in ("meta", "link", "wbr"):
            self.handle_endtag(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag
        self.builder.end(tag)

    def handle_data(self, data):
        if self.open:
            self.builder.data(data)


def tree(html):
    parser = _Tree()
    parser.feed(html)
    assert parser.open == []
    return parser.builder.close()


def read_page(path):
    return tree(path.read_text(encoding="utf-8"))


def by_id(page, id):
    return page.find(f".//*[@id='{id}']")


def text(element):
    return " ".join("".join(element.itertext()).split())


def shipped(*ids):
    return [path for id in ids for path in files.shipped(id)]


def damaged(id, path):
    """Write a shipped certificate's claim with the proof of another."""

    def content(id):
        raw = shipped(id)[0].read_bytes()
        return json.loads(gzip.decompress(raw) if files.is_packed(raw) else raw)

    path.write_text(json.dumps(content(id) | {"proof": content("cor-13")["proof"]}))
    return path


def paper_lines():
    if not PAPER.is_file():
        pytest.skip("the paper's source is not beside the checkout")
    return ["", *PAPER.read_text(encoding="utf-8").split("\n")]
