"""Charts as inline SVG. Each mark has its value beside it, or as its tooltip."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape

import numpy as np
from markupsafe import Markup

from tamiz.core.arrays import Floats
from tamiz.results.dossier.markup import joined, line, svg, tag, text
from tamiz.results.dossier.words import Words

WIDE, NARROW, HEIGHT = 700, 335, 210  # in pixels, as are all places here
LEFT, TOP, BOTTOM = 52, 26, 26
BAR_LINE, LABEL_WIDTH = 21, 250
MOST_LABEL_LETTERS = 42


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        return self.start + (value - self.low) / ((self.high - self.low) or 1) * (self.end - self.start)

    @property
    def ticks(self) -> list[float]:
        step = round_length((self.high - self.low or 1) / 3)
        return [step * n for n in range(math.ceil(self.low / step), math.floor(self.high / step) + 1)]


def round_length(most: float) -> float:
    """The largest of 1, 2 and 5 times a power of ten that is no more than this."""
    power = 10.0 ** math.floor(math.log10(most))
    return max(power * each for each in (1, 2, 5) if power * each <= most * (1 + 1e-9))


def _box(x: float, other_x: float, y: float, other_y: float, style: str, tip: str, opacity: str = "") -> Markup:
    """Written without `tag`, which is slow for the hundreds that a page has."""
    corner = f'x="{min(x, other_x):.6g}" y="{min(y, other_y):.6g}"'
    size = f'width="{abs(x - other_x):.6g}" height="{abs(y - other_y):.6g}"'
    fading = f' opacity="{opacity}"' if opacity else ""
    return Markup(f'<rect {corner} class="{style}" {size}{fading}><title>{escape(tip)}</title></rect>')


def _grid(say: Words, axis: Axis, width: float, unit: str) -> Markup:
    ticks = [
        line(LEFT, axis(tick), width, axis(tick), "rule") + text(LEFT - 5, axis(tick) + 4, say.number(tick), "end")
        for tick in axis.ticks
    ]
    return joined(ticks, text(0, 12, unit))


def _legend(names: Sequence[str], start: float, y: float) -> Markup:
    keys = []
    for place, name in enumerate(names):
        keys += [_box(start, start + 10, y - 9, y + 1, f"series{place}", name), text(start + 14, y, name)]
        start += 30 + 6 * len(name)
    return joined(keys)


def columns(
    say: Words, title: str, unit: str, labels: Sequence[str], series: Mapping[str, Floats], width: int = NARROW
) -> Markup:
    """Series side by side, over shared labels."""
    values = np.nan_to_num(np.array(list(series.values()), float))
    axis = Axis(min(values.min(), 0), max(values.max(), 0), HEIGHT - BOTTOM, TOP)
    slot = (width - LEFT) / len(labels)
    bar, marks = 0.8 * slot / len(series), []
    for which, name in enumerate(series):
        for place, value in enumerate(values[which].tolist()):
            x, tip = LEFT + (place + 0.1) * slot + which * bar, f"{name}, {labels[place]}: {say.number(value)} {unit}"
            marks.append(_box(x, x + bar, axis(0), axis(value), f"series{which}", tip))
    every = math.ceil(6 * max(map(len, labels)) / (slot - 1))
    marks += [text(LEFT + (n + 0.5) * slot, HEIGHT - 10, labels[n], "middle") for n in range(0, len(labels), every)]
    legend = _legend(list(series), 30 + 6 * len(unit), 12) if len(series) > 1 else ""
    return svg(width, HEIGHT, title, _grid(say, axis, width, unit), marks, legend)


def day_by_month(say: Words, title: str, months: Sequence[str], power_kw: Floats) -> Markup:
    """`power_kw` is (month, hour)."""
    wide, high, most_kw = (NARROW - 36) / 24, (HEIGHT - TOP - BOTTOM) / 12, float(power_kw.max())
    marks = [text(0, 12, say("darkest", most_kw))]
    for (month, hour), value in zip(np.ndindex(power_kw.shape), power_kw.ravel().tolist(), strict=True):
        x, y, tip = 34 + hour * wide, TOP + month * high, f"{months[month]}, {hour} h: {say.number(value)} kW"
        marks.append(_box(x, x + wide, y, y + high, "series0", tip, opacity=f"{max(value / most_kw, 0.03):.2f}"))
    marks += [text(30, TOP + (place + 0.8) * high, month, "end") for place, month in enumerate(months)]
    marks += [text(34 + hour * wide, HEIGHT - 10, f"{hour} h", "middle") for hour in range(0, 24, 6)]
    return svg(NARROW, HEIGHT, title, marks)


def rose(say: Words, title: str, shares: Floats) -> Markup:
    """Sectors run clockwise, and the first is centred on north."""
    centre, radius, half = complex(NARROW / 2, HEIGHT / 2), HEIGHT / 2 - 18, np.pi / len(shares)
    most, marks = float(shares.max()), []
    for ring in Axis(0, most, 0, 1).ticks[1:]:
        marks.append(tag("circle", cx=centre.real, cy=centre.imag, r=radius * ring / most, class_="rule"))
    for place, share in enumerate(shares.tolist()):
        ends = centre - 1j * radius * share / most * np.exp(1j * half * (2 * place + np.array([-0.9, 0.9])))
        corners = " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in (centre, *ends))
        tip = tag("title", f"{360 * place // len(shares)}°: {say.percent(share)}")
        marks.append(tag("polygon", tip, points=corners, class_="series0"))
    for letter, way in zip(say("compass").split(), (-1j, 1, 1j, -1), strict=True):
        place_at = centre + way * (radius + 10)
        marks.append(text(place_at.real, place_at.imag + 4, letter, "middle"))
    return svg(NARROW, HEIGHT, title, marks, text(0, 12, say("longest", say.percent(most))))


def curves(
    say: Words,
    title: str,
    unit: str,
    x_title: str,
    x: Floats,
    series: Mapping[str, Floats],
    width: int,
    dots: Floats | None = None,
) -> Markup:
    """`dots` has a row of x and a row of y, and is drawn beneath the curves."""
    values, dots = np.array(list(series.values()), float), np.zeros((2, 0)) if dots is None else dots
    heights = np.concatenate([[0], values.ravel(), dots[1]])
    up = Axis(np.nanmin(heights), np.nanmax(heights), HEIGHT - BOTTOM - 14, TOP)
    across = Axis(float(x.min()), float(x.max()), LEFT, width - 12)
    marks = [text(across(tick), HEIGHT - 24, say.number(tick), "middle") for tick in across.ticks]
    if dots.size:
        marks.append(
            tag("path", d="".join(f"M{across(x):.1f} {up(y):.1f}h0" for x, y in dots.T.tolist()), class_="dots")
        )
    for which, own in enumerate(np.nan_to_num(values).tolist()):
        points = " ".join(f"{across(at):.1f},{up(value):.1f}" for at, value in zip(x.tolist(), own, strict=True))
        marks.append(tag("polyline", points=points, class_=f"curve series{which}"))
    marks.append(text((LEFT + width) / 2, HEIGHT - 6, x_title, "middle"))
    legend = _legend(list(series), 30 + 6 * len(unit), 12) if len(series) > 1 else ""
    return svg(width, HEIGHT, title, _grid(say, up, width, unit), marks, legend)


@dataclass(frozen=True)
class Span:
    """A level bar from `start` to `end`, with its name on the left and its figures on the right."""

    label: str
    start: float
    end: float
    figures: str
    series: int = 0


def _name(label: str, y: float) -> Markup:
    shown = label if len(label) <= MOST_LABEL_LETTERS else label[: MOST_LABEL_LETTERS - 1] + "…"
    return text(LABEL_WIDTH - 8, y + 14, shown, "end")


def spans(title: str, bars: Sequence[Span]) -> Markup:
    """On an axis from zero. A waterfall's bars each start where the last one ended."""
    ends = [0, *(end for bar in bars for end in (bar.start, bar.end))]
    axis, marks = Axis(min(ends), max(ends), LABEL_WIDTH, WIDE - 160), []
    for place, bar in enumerate(bars):
        y = place * BAR_LINE
        left, right = sorted((axis(bar.start), axis(bar.end)))
        box = _box(left, max(right, left + 1), y + 3, y + 18, f"series{bar.series}", f"{bar.label}: {bar.figures}")
        marks += [_name(bar.label, y), box, text(WIDE, y + 14, bar.figures, "end")]
    return svg(WIDE, BAR_LINE * len(bars), title, marks)


def tornado(
    title: str,
    base: float,
    swings: Mapping[str, tuple[float, float]],
    sides: Sequence[str],
    shown: Callable[[float], str],
) -> Markup:
    """`swings` has the result with each input low and high, and `sides` names those two."""
    ends = [base, *(end for pair in swings.values() for end in pair)]
    axis, marks = Axis(min(ends), max(ends), LABEL_WIDTH + 70, WIDE - 70), []
    for place, (label, pair) in enumerate(swings.items(), start=1):
        y = place * BAR_LINE + 4
        for side in sorted((0, 1), key=lambda side: -abs(pair[side] - base)):
            marks.append(_box(axis(base), axis(pair[side]), y + 3, y + 18, f"series{side}", shown(pair[side])))
        marks += [_name(label, y), text(axis(min(*pair, base)) - 4, y + 14, shown(min(pair)), "end")]
        marks.append(text(axis(max(*pair, base)) + 4, y + 14, shown(max(pair))))
    height = BAR_LINE * (len(swings) + 2) + 4
    marks += [
        line(axis(base), BAR_LINE, axis(base), height - 18, "wire"),
        text(axis(base), height - 4, shown(base), "middle"),
    ]
    return svg(WIDE, height, title, marks, _legend(sides, LABEL_WIDTH, 12))
