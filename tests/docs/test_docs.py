"""The manual's examples and commands run, and its links lead somewhere."""

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from support import ENVIRONMENT, HIL, ROOT, failures, free_port, run, shared

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'```(\w+)(?: title="(.*?)")?\n(.*?)```', re.S)


def blocks(language, mark=""):
    return [
        pytest.param(text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, (kind, title, text) in enumerate(
            BLOCK.findall(page.read_text(encoding="utf-8"))
        )
        if kind == language and not title and re.search(mark, text, re.M)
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


def follow(page, folder, hil, pytest_command, variables):
    """Writes each block that has a title to that file, and runs the shell blocks, in order."""
    script = [
        "set -ex",
        f'hil() {{ {shlex.join(hil)} "$@"; }}',
        f'pytest() {{ {shlex.join(pytest_command)} "$@"; }}',
    ]
    port = str(free_port())
    for kind, title, text in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            script.append(f"cat > {title} <<'END'\n{text}END")
        elif kind == "sh":
            own_port = f"[ ! -f rig.yaml ] || sed -i s/7102/{port}/ rig.yaml\n"
            script.append(
                text if "--rig rehearsal" in text else own_port + text.replace("7102", port)
            )
    with (folder / "said").open("w+") as said:
        shell = subprocess.Popen(
            ["bash", "-c", "\n".join(script)],
            cwd=folder,
            env=variables,
            stdout=said,
            stderr=said,
            start_new_session=True,
        )
        try:
            status = shell.wait(1200)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
    assert status == 0, (folder / "said").read_text()[-3000:]


def pages_with_commands():
    """The README's commands need a clone, and have a test of their own."""
    for page in [*PAGES[1:], *ROOT.glob("examples/*/README.md")]:
        if "```sh" in page.read_text(encoding="utf-8"):
            is_in_real_time = page.stem == "hardware" or page.parent.name == "makers-boxes"
            marks = [pytest.mark.long] if is_in_real_time else []
            yield pytest.param(page, marks=marks, id=f"{page.parent.name}-{page.stem}")


@pytest.mark.parametrize("page", list(pages_with_commands()))
def test_a_pages_commands_succeed(page, tmp_path):
    if page.stem == "import":
        shutil.copytree(shared("data/suchai3"), tmp_path, dirs_exist_ok=True)
    if page.stem == "README":
        shutil.copytree(page.parent, tmp_path, dirs_exist_ok=True)
    activated = ENVIRONMENT | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    follow(page, tmp_path, HIL, [sys.executable, "-P", "-m", "pytest"], activated)


def test_the_readmes_command_runs_from_the_checkout(tmp_path):
    script, *arguments = re.search(
        r"^scripts/hil [^#]*", PAGES[0].read_text(encoding="utf-8"), re.M
    )[0].split()
    subprocess.run([ROOT / script, *arguments], cwd=tmp_path, check=True)
    assert list(tmp_path.glob("runs/*/report.html"))


@pytest.mark.long
def test_the_tutorial_works_on_an_installed_and_compiled_package(tmp_path):
    source, venv = tmp_path / "source", tmp_path / "venv"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "runs", "build"))
    variables = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    subprocess.run([venv / "bin/pip", "install", "-q", source, "pytest"], check=True, env=variables)
    follow(
        ROOT / "docs/tutorial.md",
        tmp_path,
        [str(venv / "bin/hil")],
        [str(venv / "bin/pytest")],
        variables,
    )
    assert '"compiled": true' in (tmp_path / "my-sat/runs/mine/summary.json").read_text()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_to_files(page):
    links = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []
