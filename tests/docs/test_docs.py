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

from support import ENVIRONMENT, HIL, ROOT, failures, free_port, needs_cc, run, shared

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
EXAMPLES = sorted(ROOT.glob("examples/*/README.md"))
SLOW_PAGES = ("hardware", "hunt", "orbit", "replay")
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
    for page in [*PAGES[1:], *EXAMPLES]:
        if "```sh" in page.read_text(encoding="utf-8"):
            is_slow = page.stem in SLOW_PAGES or page.parent.name == "makers-boxes"
            marks = [pytest.mark.long] if is_slow else []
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
@needs_cc
def test_the_tutorial_works_on_a_wheel_that_is_built_from_a_git_url(tmp_path):
    """It begins with `hil new --software c` and `hil test`, outside the checkout."""
    tools = tmp_path / "venv/bin"
    variables = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    subprocess.run([sys.executable, "-m", "venv", tools.parent], check=True)
    build = [tools / "pip", "wheel", "-q", "--no-deps", f"git+{ROOT.as_uri()}"]
    subprocess.run(build, cwd=tmp_path, env=variables, check=True)
    install = [tools / "pip", "install", "-q", next(tmp_path.glob("*.whl")), "pytest"]
    subprocess.run(install, env=variables, check=True)
    tutorial = ROOT / "docs/tutorial.md"
    follow(tutorial, tmp_path, [str(tools / "hil")], [str(tools / "pytest")], variables)
    assert '"compiled": true' in (tmp_path / "my-code/runs/good/summary.json").read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES + EXAMPLES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_to_files_and_headings(page):
    links = re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)", page.read_text(encoding="utf-8"))
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), (name, anchor)
