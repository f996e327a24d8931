"""Making hours from monthly means, on one core. A study pays this once for each cell; the store keeps the result.

python -m benchmarks.coarse_weather
"""

import numpy as np

from benchmarks.harness import best_seconds, print_setting, use_one_core
from tamiz.weather.coarse import hours
from tamiz.weather.coarse.expand import VALUES_AT_ONCE, Means, hours_between


def main():
    use_one_core()
    print_setting("numpy")
    first, cells = np.arange("1990-01", "1991-01", dtype="datetime64[M]"), VALUES_AT_ONCE // 8760
    values = {"ghi": 200.0, "temp_air": 15.0, "wind_speed_100m": 7.0}
    means = Means(
        hours_between(first, first + 1, hours.MONTH_H),
        {name: np.full((12, cells), value) for name, value in values.items()},
        np.linspace(-20, 20, cells),
        np.linspace(-80, -60, cells),
    )
    print("\n| Hours from monthly means | Site-years a second |\n|---|---|")
    for name in values:
        print(f"| `{name}` | {cells / best_seconds(lambda name=name: means.hourly(name)):,.0f} |")


if __name__ == "__main__":
    main()
