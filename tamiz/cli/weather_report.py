"""What `tamiz inspect` prints about a source."""

import numpy as np

from tamiz.cli.terminal import number, print_table
from tamiz.errors import shortlist
from tamiz.weather.inspection import point_series, whole_timeline
from tamiz.weather.source import Source
from tamiz.weather.variables import IRRADIANCE, quantity


def describe_source(source: Source, at: tuple[float, float] | None) -> None:
    timeline = whole_timeline(source)
    print(f"Format:  {source.name}\nFiles:   {source.files}")
    if not np.isnan(source.latitude[0]):
        print(
            f"Cells:   {len(source):,}; latitude {source.latitude.min():g} to {source.latitude.max():g}, "
            f"longitude {source.longitude.min():g} to {source.longitude.max():g}"
        )
    if not len(timeline):
        print("It has no variable that Tamiz uses.")
        return
    print(
        f"Time:    {len(timeline):,} steps of {source.step_s / 3600:g} h, starting from {timeline.starts[0]} "
        f"to {timeline.starts[-1]} UTC"
    )
    if timeline.gaps and source.step_s <= 86400:
        print(f"Absent:  {shortlist(f'{start} to {end}' for start, end in timeline.gaps)}")
    for note in dict.fromkeys(
        text for member in source.members for text in (*member.layout.notes, *member.layout.flags)
    ):
        print(f"Note:    {note}")
    if at is None and len(source) > 1:
        print(f"Has:     {', '.join(sorted(source.variables))}\nAdd --at=LAT,LON for the values at one cell.\n")
        return
    point = point_series(source, at)
    if point.distance_km is not None:
        print(f"Cell:    {point.latitude:g}, {point.longitude:g}, {point.distance_km:.1f} km away")
    rows = [
        [
            name,
            quantity(name).unit,
            f"{values.count():,}",
            f"{point.impossible.get(name, 0):,}",
            number(values.min(), ",.2f"),
            "-" if name.startswith("wind_direction") else number(values.mean(), ",.3f"),
            number(values.max(), ",.2f"),
            number(values.sum() * source.step_s / 3.6e6, ",.1f") if name in IRRADIANCE else "",
        ]
        for name, values in point.table.items()
    ]
    print()
    print_table(["variable", "unit", "valid", "impossible", "least", "mean", "most", "kWh/m²"], rows, text_columns=2)
