"""If one of these fails, run scripts/generate."""

import ast
import json
import subprocess
import sys

from hil.tools.reference_pages import pages
from icd.writers.python_codec import python_codec

from support import ENVIRONMENT, ROOT


def test_the_reference_pages_are_current():
    """They are made in another process, since this one has the other tests' plug-ins."""
    code = f"import json, {pages.__name__} as pages; print(json.dumps(pages.reference_pages()))"
    made = subprocess.check_output([sys.executable, "-P", "-c", code], env=ENVIRONMENT)
    for name, text in json.loads(made).items():
        assert (ROOT / "docs/reference" / name).read_text(encoding="utf-8") == text, name


def test_the_codec_is_current():
    def definitions(text):
        body = ast.parse(text).body
        return [ast.dump(node) for node in body if isinstance(node, ast.ClassDef | ast.FunctionDef)]

    for name, text in python_codec().items():
        kept = (ROOT / "icd/packets" / name).read_text(encoding="utf-8")
        assert definitions(kept) == definitions(text), name
