"""The manual's examples run, and its links lead somewhere."""

import re

import pytest

from support import ROOT, failures, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language, mark=""):
    return [
        pytest.param(text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S)
        )
        if re.search(mark, text, re.M)
    ]


@pytest.mark.parametrize("text", blocks("yaml", "^(extends: astro-e/|epoch:)"))
def test_a_scenario_in_the_manual_passes(text, tmp_path):
    (tmp_path / "s.yaml").write_text(text, encoding="utf-8")
    result = run(tmp_path / "s.yaml")
    assert result.verdicts
    assert failures(result) == []


@pytest.mark.parametrize("text", blocks("python", "^assert"))
def test_python_in_the_manual_meets_its_own_assertions(text):
    exec(text, {})


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
