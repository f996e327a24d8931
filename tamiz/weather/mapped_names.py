"""Names a column that a `mapping` takes for one variable, while its own name says that it holds another."""

import re
from pathlib import Path

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs.channels import FOOT_M

# By the start of our name: the words of quantities that stations and models deliver beside it, with like values.
NEIGHBOURS = {
    "ghi": "poa|gti|tilt\\w*|inclin\\w*|globinc|dni|dhi|direct[oa]?|diffuse|difusa|beam|clear|clearsky|clrsky|toa",
    "dni": "ghi|dhi|global|diffuse|difusa|horizontal|clear|clearsky|clrsky",
    "dhi": "ghi|dni|global|direct[oa]?|beam|clear|clearsky|clrsky",
    "temp_air": "module|m[oó]dulo|panel|cell|dew\\w*|roc[ií]o|orvalho|soil|suelo|wet|max\\w*|min\\w*",
    "wind_speed_std": "",
    "wind_speed": "gusts?|r[aá]faga|racha|rajada|m[aá]x\\w*|m[ií]nim\\w+|std\\w*|sd",
}
_HEIGHT = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?) ?(m|ft)(?![a-z/])")


def doubt_mapped(path: Path, name: str, header: str) -> None:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", header).lower()
    words = next((words for start, words in NEIGHBOURS.items() if name.startswith(start)), "")
    if words and (other := re.search(rf"(?<![a-z])({words})(?![a-z])", spaced)):
        message = f"{path}: its mapping takes '{header}' as '{name}', though it says '{other[0]}'. Check the column."
        notices.warn(message, Gravity.DOUBTFUL)
    given, stated = _HEIGHT.search(name), _HEIGHT.search(spaced)
    if given and stated and abs(float(given[1]) - float(stated[1]) * (FOOT_M if stated[2] == "ft" else 1)) > 1:
        notices.warn(
            f"{path}: its mapping takes '{header}' as measured at {given[1]} m. "
            "Give the sensor's own height, and not the hub's.",
            Gravity.DOUBTFUL,
        )
