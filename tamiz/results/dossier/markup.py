"""HTML and SVG from Python. Whatever is not already markup is escaped, so that users' text stays text."""

from collections.abc import Iterable, Sequence
from html import escape

from markupsafe import Markup

Content = str | Iterable[str]


def joined(*contents: Content) -> Markup:
    return Markup(_escaped(contents))


def _escaped(contents: Iterable[Content]) -> str:
    """Plain text that is safe as markup. A page has thousands of tags, and making each piece a Markup is slow."""
    return "".join(
        [
            each if isinstance(each, Markup) else escape(each) if isinstance(each, str) else _escaped(each)
            for each in contents
        ]
    )


def tag(name: str, *contents: Content, **attributes: object) -> Markup:
    """An attribute's `_` is written `-`, and a last one dropped, as in `class_`. None leaves it out."""
    written = [
        f' {key.rstrip("_").replace("_", "-")}="{f"{value:.6g}" if isinstance(value, float) else escape(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    ]
    return Markup("".join(["<", name, *written, ">", _escaped(contents), "</", name, ">"]))


def svg(width: float, height: float, label: str, *contents: Content, **attributes: object) -> Markup:
    box = f"0 0 {width:g} {height:g}"
    return tag("svg", *contents, viewBox=box, width=float(width), role="img", aria_label=label, **attributes)


def text(x: float, y: float, content: str, anchor: str | None = None, **attributes: object) -> Markup:
    return tag("text", content, x=float(x), y=float(y), text_anchor=anchor, **attributes)


def line(x1: float, y1: float, x2: float, y2: float, style: str) -> Markup:
    return tag("path", d=f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}", class_=style)


def scrolling(label: str, content: Content) -> Markup:
    """For what may be wider than a phone. The keyboard can scroll it too."""
    return tag("div", content, class_="scrolls", tabindex=0, role="group", aria_label=label)


def figure(caption: str, drawing: Content, *notes: str) -> Markup:
    return tag("figure", tag("figcaption", caption), scrolling(caption, drawing), note(*notes))


def note(*sentences: str) -> Markup:
    return tag("p", " ".join(filter(None, sentences)), class_="note") if any(sentences) else Markup()


def table(
    caption: str,
    headings: Sequence[str],
    lines: Iterable[Sequence[str]],
    text_columns: int = 1,
    total: Sequence[str] = (),
    name: str | None = None,
) -> Markup:
    """The columns after the first `text_columns` hold numbers. A table with no lines is nothing."""

    def cells(cell: str, values: Sequence[str]) -> Markup:
        starts = [f"<{cell}>"] * text_columns + [f'<{cell} class="number">'] * len(values)
        written = [f"{start}{_escaped([value])}</{cell}>" for start, value in zip(starts, values, strict=False)]
        return Markup(f"<tr>{''.join(written)}</tr>")

    if not (body := [cells("td", values) for values in lines]):
        return Markup()
    head, foot = tag("thead", cells("th", headings)), tag("tfoot", cells("td", total)) if total else ""
    return scrolling(caption, tag("table", tag("caption", caption), head, tag("tbody", body), foot, id=name))


def section(name: str, title: str, *contents: Content) -> Markup:
    body = joined(*contents)
    return tag("section", tag("h2", title), body, id=name) if body else Markup()
