"""Other tools on the same inputs, for tests and benchmarks. Nothing here calls Tamiz."""

import numpy as np
import pandas as pd
import pvlib
import xarray as xr
from PySAM import Pvwattsv8, Windpower


def west_sites(real_data):
    """Each of the 301 real sites, with its hourly table."""
    folder = real_data / "nrel-west-2012"
    with xr.open_dataset(folder / "nsrdb_wtk_west_us_2012.nc") as opened:
        dataset = opened.drop_vars("elevation").load()
    for site in pd.read_csv(folder / "sites.csv").itertuples():
        cell = dataset.sel(latitude=site.latitude, longitude=site.longitude, method="nearest", drop=True)
        yield site, cell.to_pandas().astype(float)


def pvlib_kwh_per_kw(site, table, tracking, tilt=25, cover=0.3, losses=0.14, dc_ac=1.3):
    """pvlib's own chain of our models, with its usual mid-hour sun and air mass."""
    hours = table.set_axis((table.index + pd.Timedelta("30min")).tz_localize("UTC"))
    sun = pvlib.solarposition.ephemeris(hours.index, site.latitude, site.longitude)
    hours, sun = hours[sun.zenith < 90], sun[sun.zenith < 90]
    facing = 180
    if tracking:
        turned = pvlib.tracking.singleaxis(sun.zenith, sun.azimuth, axis_azimuth=180, max_angle=60, gcr=cover)
        tilt, facing = turned.surface_tilt, turned.surface_azimuth
    most, air_mass = (
        pvlib.irradiance.get_extra_radiation(hours.index),
        pvlib.atmosphere.get_relative_airmass(sun.zenith),
    )
    perez = pvlib.irradiance.perez(
        tilt, facing, hours.dhi, hours.dni, most, sun.zenith, sun.azimuth, air_mass, return_components=True
    ).fillna(0)
    lone_view = (1 + np.cos(np.radians(tilt))) / 2
    isotropic = perez.poa_isotropic / lone_view
    rows = pvlib.bifacial.infinite_sheds.get_irradiance_poa(
        tilt, facing, sun.zenith, sun.azimuth, cover, 1.5, 2 / cover, hours.ghi, isotropic, hours.dni, 0.2
    )
    direct = rows.poa_direct + perez.poa_circumsolar * (1 - rows.shaded_fraction)
    sky = rows.poa_sky_diffuse + perez.poa_horizon * pvlib.bifacial.utils.vf_row_sky_2d_integ(tilt, cover) / lone_view
    through = pvlib.iam.martin_ruiz_diffuse(tilt)
    beam = direct * pvlib.iam.martin_ruiz(pvlib.irradiance.aoi(tilt, facing, sun.zenith, sun.azimuth))
    absorbed = beam + sky * through["sky"] + rows.poa_ground_diffuse * through["ground"]
    cell = pvlib.temperature.faiman(direct + sky + rows.poa_ground_diffuse, hours.temp_air, hours.wind_speed_2m)
    dc = pvlib.pvsystem.pvwatts_dc(absorbed, cell, 1, -0.0037) * (1 - losses)
    return pvlib.inverter.pvwatts(dc, 1 / dc_ac / 0.96).sum(skipna=False)


def pvwatts(site, table, tracking, tilt=25, cover=0.3, losses=0.14, dc_ac=1.3):
    """PVWatts version 8 for one year, ready to execute."""
    model = Pvwattsv8.new()
    # SAM wants a year from local midnight: the source's own clock, UTC-8, with no 29 February.
    local = np.roll(table.to_numpy(), -8, axis=0)
    hours = pd.DataFrame(local, pd.date_range("2013", periods=8760, freq="h"), table.columns)
    clock = {name: getattr(hours.index, name).tolist() for name in ("month", "day", "hour")}
    series = {"gh": "ghi", "dn": "dni", "df": "dhi", "tdry": "temp_air", "wspd": "wind_speed_2m"}
    model.SolarResource.solar_resource_data = {
        **{"lat": site.latitude, "lon": site.longitude, "tz": -8, "elev": site.elevation_m},
        **{"year": [2012] * 8760, "minute": [30] * 8760, **clock},
        **{key: hours[name].tolist() for key, name in series.items()},
    }
    model.SolarResource.assign({"albedo": [0.2] * 12, "use_wf_albedo": 0})
    model.SystemDesign.assign(
        {
            **{"system_capacity": 100_000, "module_type": 0, "dc_ac_ratio": dc_ac, "inv_eff": 96},
            **{"array_type": 3 if tracking else 0, "tilt": 0 if tracking else tilt, "azimuth": 180},
            **{"gcr": cover, "losses": 100 * losses, "rotlim": 60},
        }
    )
    return model


def windpower_kw(table, speeds_ms, power_kw):
    """Hourly power of one turbine at 100 m, with no losses."""
    model = Windpower.default("WindPowerNone")
    fields = table[["temp_air_100m", "pressure_100m", "wind_speed_100m", "wind_direction_100m"]]
    model.Resource.wind_resource_data = {
        "heights": [100] * 4,
        "fields": [1, 2, 3, 4],
        "data": fields.to_numpy().tolist(),
    }
    model.Turbine.wind_turbine_hub_ht = 100
    model.Turbine.wind_turbine_powercurve_windspeeds = list(speeds_ms)
    model.Turbine.wind_turbine_powercurve_powerout = list(power_kw)
    model.Farm.assign({"wind_farm_xCoordinates": [0], "wind_farm_yCoordinates": [0], "system_capacity": max(power_kw)})
    model.Losses.assign({name: 0 for name in model.Losses.export() if name.endswith("_loss")})
    model.execute()
    return np.array(model.Outputs.gen)
