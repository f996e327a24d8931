"""Writes data/electrical/lines.csv from pandapower's standard types."""

from pathlib import Path

import pandapower

types = pandapower.available_std_types(pandapower.create_empty_network(), "line")
types = types[types.index.str.endswith((" 20.0", "12/20 kV")) | types.index.str.match(r"(305|490|679)-.* 110")]
types = types.assign(
    name=types.index.str.replace(r" (\d+\.0|RM/25.*)$", "", regex=True),
    laying=types["type"].map({"ol": "overhead", "cs": "buried"}),
    ampacity_a=(types["max_i_ka"].astype(float) * 1000).round(),
).rename(columns={"q_mm2": "section_mm2", "r_ohm_per_km": "r_ohm_km", "x_ohm_per_km": "x_ohm_km"})
columns = ["name", "laying", "section_mm2", "r_ohm_km", "x_ohm_km", "ampacity_a"]
target = Path(__file__).parents[1] / "data" / "electrical" / "lines.csv"
types.sort_values(["laying", "section_mm2"])[columns].to_csv(target, index=False, float_format="%g")
