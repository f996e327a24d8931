"""Other tools' wakes on the same inputs, for tests and benchmarks. Nothing here calls Tamiz."""

import numpy as np

FIELDS = ["temp_air_100m", "pressure_100m", "wind_speed_100m", "wind_direction_100m"]


def park(table, turbine, east_m, north_m):
    """SAM's Park model for one year at 100 m, ready to execute."""
    from PySAM import Windpower

    model = Windpower.default("WindPowerNone")
    data = table[FIELDS].to_numpy().tolist()
    model.Resource.wind_resource_data = {"heights": [100] * 4, "fields": [1, 2, 3, 4], "data": data}
    model.Turbine.wind_turbine_hub_ht = 100
    model.Turbine.wind_turbine_rotor_diameter = turbine.rotor_diameter_m
    model.Turbine.wind_turbine_powercurve_windspeeds = [0, turbine.wind_speed_ms[0] - 1e-3, *turbine.wind_speed_ms]
    model.Turbine.wind_turbine_powercurve_powerout = [0, 0, *turbine.power_kw]
    model.Farm.assign(
        {
            "wind_farm_xCoordinates": list(east_m),
            "wind_farm_yCoordinates": list(north_m),
            "wind_farm_wake_model": 1,
            "system_capacity": len(east_m) * turbine.rated_kw,
        }
    )
    return model


def pywake_kw(turbine, model, east_m, north_m, speed_ms, direction_deg):
    """PyWake's power of each turbine in each hour, with wakes and without, by the same equations as Tamiz."""
    from py_wake.deficit_models import BastankhahGaussianDeficit, NOJDeficit
    from py_wake.deficit_models.utils import ct2a_mom1d
    from py_wake.site import UniformSite
    from py_wake.superposition_models import SquaredSum
    from py_wake.wind_farm_models import PropagateDownwind
    from py_wake.wind_turbines import WindTurbine
    from py_wake.wind_turbines.power_ct_functions import PowerCtTabular

    speeds = [0, turbine.wind_speed_ms[0] - 1e-6, *turbine.wind_speed_ms, 99]
    power, thrust = ([0, 0, *curve, curve[-1]] for curve in (turbine.power_kw, turbine.thrust_coefficient))
    machine = WindTurbine("", turbine.rotor_diameter_m, 100, PowerCtTabular(speeds, power, "kW", thrust))
    deficit = NOJDeficit(ct2a_mom1d, k=0.075) if model == "jensen" else BastankhahGaussianDeficit(ct2a_mom1d, k=0.042)
    farm = PropagateDownwind(UniformSite(), machine, deficit, superpositionModel=SquaredSum())
    waked = farm(east_m, north_m, ws=speed_ms, wd=direction_deg, time=True).Power.to_numpy() / 1000
    return waked, np.broadcast_to(machine.power(speed_ms) / 1000, waked.shape)
