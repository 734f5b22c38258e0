"""If one of these fails, run scripts/generate."""

import ast

from hil.tools.reference_pages.pages import reference_pages
from icd.writers.python_codec import python_codec

from support import ROOT


def test_the_reference_pages_are_current():
    for name, text in reference_pages().items():
        assert (ROOT / "docs/reference" / name).read_text(encoding="utf-8") == text, name


def test_the_codec_is_current():
    def definitions(text):
        body = ast.parse(text).body
        return [ast.dump(node) for node in body if isinstance(node, ast.ClassDef | ast.FunctionDef)]

    for name, text in python_codec().items():
        kept = (ROOT / "icd/packets" / name).read_text(encoding="utf-8")
        assert definitions(kept) == definitions(text), name
