"""The kinds of plant. To add one, write its module and add a line to the table."""

from tamiz.plants import pv_battery, rooftop_pv, utility_pv, wind_farm
from tamiz.plants.interface import AnyPlant

PLANTS: dict[str, AnyPlant] = {
    "utility_pv": utility_pv.PLANT,
    "wind": wind_farm.PLANT,
    "rooftop_pv": rooftop_pv.PLANT,
    "pv_battery": pv_battery.PLANT,
}
