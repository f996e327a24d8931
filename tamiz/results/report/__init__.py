"""`report.html`: one page that needs no network. Its data is packed into it, and its script draws it."""

import html
from pathlib import Path
from typing import Any

from tamiz.results.names import REPORT
from tamiz.results.report.content import Background, content_of, scenarios_read, scenarios_shown
from tamiz.results.report.packing import packed
from tamiz.results.report.script import PAGE, bundled_script

__all__ = ["Background", "scenarios_read", "scenarios_shown", "write_report"]

STYLES = ("style.css", "narrow.css", "print.css")


def write_report(folder: Path, record: dict[str, Any], background: Background) -> None:
    """From the tables in `folder`."""
    parts = {
        "LANGUAGE": next(iter(record["study"]["scenarios"].values()))["report"]["language"],
        "TITLE": html.escape(record["study"]["name"]),
        "STYLE": "\n".join((PAGE / name).read_text(encoding="utf-8") for name in STYLES),
        "SCRIPT": bundled_script(),
        "DATA": packed(content_of(folder, record, background)),
    }
    pieces = (PAGE / "page.html").read_text(encoding="utf-8").split("@@")
    pieces[1::2] = [parts[name] for name in pieces[1::2]]
    (folder / REPORT).write_text("".join(pieces), encoding="utf-8")
