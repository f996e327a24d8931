import re
import runpy
import shlex
from pathlib import Path

import pytest
import yaml

import tamiz

from support.project import PV, WIND, command

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_study_reference_is_that_of_the_schema():
    script = runpy.run_path(str(ROOT / "scripts" / "write_study_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), "run scripts/write_study_reference.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def fenced(page):
    """Each block's language, the rest of its opening line, and its text."""
    return re.findall(r"^```(\w+) ?(.*)\n((?s:.*?))^```", page.read_text(encoding="utf-8"), re.MULTILINE)


def run_line(line):
    words = shlex.split(line, comments=True)[1:]
    ended = command(*words, *["--runner", "direct"] * (words[0] == "run"))
    assert ended.code == 0, f"{line}\n{ended.err}"


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "try" in [mark for _, mark, _ in fenced(page)]], ids=lambda page: page.name
)
def test_what_a_page_shows_runs(page, tmp_path, monkeypatch):
    """A block marked `try` is run, and one marked with a file's name is saved. Study keys go over a plain study."""
    monkeypatch.chdir(tmp_path)
    run_line("tamiz init start")
    for language, mark, text in fenced(page):
        if mark and mark != "try":
            Path(mark).write_text(text, encoding="utf-8")
        elif mark and language == "sh":
            for line in text.splitlines():
                run_line(line)
        elif mark and language == "python":
            exec(text, {})
        elif mark:
            plain = {"weather": "start/weather", "sites": "start/sites.csv", "designs": {"pv": PV, "wind": WIND}}
            Path("study.yaml").write_text(yaml.safe_dump(plain | yaml.safe_load(text)), encoding="utf-8")
            run_line("tamiz run study.yaml")
            assert len(tamiz.Results("results").ranking)
