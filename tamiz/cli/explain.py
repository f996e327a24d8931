"""`tamiz explain`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

if TYPE_CHECKING:
    from tamiz.results.explain.section import Section


def explain(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The results of a run.")],
    site: Annotated[str, typer.Argument(metavar="SITE", help="A site_id.")],
    design: Annotated[str | None, typer.Option(metavar="NAME", help="By default the site's best.")] = None,
    scenario: Annotated[str | None, typer.Option(metavar="NAME", help="By default the first.")] = None,
    xlsx: Annotated[Path | None, typer.Option(metavar="FILE", help="Also write a workbook with live formulas.")] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a dossier, in place of the tables.")] = None,
    language: Annotated[
        Literal["en", "es"] | None, typer.Option(help="Of the dossier. By default the report's.")
    ] = None,
) -> None:
    """Show one site's working: resource, losses, quantities, costs and cash flow."""
    from tamiz.core.errors import InputError
    from tamiz.results.dossier.page import write_dossier
    from tamiz.results.explain.report import sections_of
    from tamiz.results.explain.row import find_row
    from tamiz.results.explain.workbook import write_workbook
    from tamiz.results.folder import open_whole

    if language and not html:
        raise InputError("--language is that of a dossier. Add --html FILE.")
    row = find_row(open_whole(folder), site, design, scenario)
    sections = sections_of(row) if xlsx or not html else []
    if xlsx:
        write_workbook(xlsx, row, sections)
    if html:
        write_dossier(html, row, language)
    else:
        for section in sections:
            _print_section(section)
    for written in filter(None, (xlsx, html)):
        print(f"Wrote {written}")


def _print_section(section: "Section") -> None:
    from tamiz.cli.terminal import print_table, printable

    table = section.table
    is_text = [all(isinstance(value, str) for value in table.iloc[:, place]) for place in range(table.shape[1])]
    headings = [str(name).replace("_", "\n" if table.shape[1] > 7 else " ") for name in table.columns]
    print(section.title)
    rows = ([_shown(value) for value in values] for values in table.to_numpy(object))
    print_table(headings, rows, text_columns=[*is_text, False].index(False))
    print(printable(section.note) + "\n" if section.note else "")


def _shown(value: Any) -> str:
    if not isinstance(value, float):
        return "-" if value is None else str(value)
    if value != value:
        return "-"
    return f"{value:,.0f}" if abs(value) >= 10_000 else f"{round(value, 7) + 0.0:,.5g}"
