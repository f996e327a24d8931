"""One scenario's winners for a GIS: as points, or gathered into the cells of a grid."""

import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import xarray as xr

from tamiz.core.arrays import Array
from tamiz.core.errors import InputError, require_extra
from tamiz.core.glossary import COLUMNS
from tamiz.results.exports.request import Request
from tamiz.results.exports.settlements import write_settlements
from tamiz.siting.buildable import GEOTIFF
from tamiz.siting.pixels import Lattice, unwrapped
from tamiz.storage.geotiff import writing_geotiff

RESOURCES = ["ghi_kwh_m2", "wind_speed_100m_ms"]
# Where a cell has several sites: the sum, the best, or the mean by what each would build or make.
LAYERS = ("lcoe_per_mwh", "capacity_factor", "potential_kw", "potential_mwh", "site_rank", *RESOURCES)
# The glossary's units, where the CF conventions write them in another way.
CF_UNITS = {"": "1", "fraction": "1", "count": "1", "kWh/m²": "kWh m-2", "m/s": "m s-1"}
MOST_CELLS = 25_000_000
# The specification advises the first suffix, and many tools know no other. Programs may rely on the second name.
GEOPARQUET_NAMES = ("ranking.geo.parquet", "ranking.geoparquet")
# EPSG:4326 as a CF grid mapping, without which GDAL gives a NetCDF no projection.
WGS_84 = {
    "grid_mapping_name": "latitude_longitude",
    "semi_major_axis": 6378137.0,
    "inverse_flattening": 298.257223563,
    "crs_wkt": 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],'
    'UNIT["degree",0.0174532925199433],AXIS["Latitude",NORTH],AXIS["Longitude",EAST],AUTHORITY["EPSG","4326"]]',
}


def _winners(request: Request) -> pd.DataFrame:
    resources = request.results.sites[["site_id", *RESOURCES]]
    return request.winners().drop(columns=RESOURCES, errors="ignore").merge(resources, "left", "site_id")


def _points(rows: pd.DataFrame) -> Array:
    """As well-known binary."""
    records = np.zeros(len(rows), [("order", "u1"), ("type", "<u4"), ("x", "<f8"), ("y", "<f8")])
    records["order"], records["type"], records["x"], records["y"] = 1, 1, rows["longitude"], rows["latitude"]
    return np.array([record.tobytes() for record in records], object)


def write_geoparquet(request: Request, folder: Path) -> None:
    rows = _winners(request).drop(columns="geometry", errors="ignore")
    table = pa.Table.from_pandas(rows, preserve_index=False).append_column(
        "geometry", pa.array(_points(rows), pa.binary())
    )
    about = {"geometry": {"encoding": "WKB", "geometry_types": ["Point"]}}
    geo = json.dumps({"version": "1.1.0", "primary_column": "geometry", "columns": about})
    for name in GEOPARQUET_NAMES:
        pq.write_table(table.replace_schema_metadata({"geo": geo}), folder / name)


def write_geopackage(request: Request, folder: Path) -> None:
    require_extra("gis", "pyogrio", "A GeoPackage")
    import pyogrio

    write_settlements(request, folder)
    layers = {kind: rows.dropna(axis=1, how="all") for kind, rows in _winners(request).groupby("kind")}
    rejected = request.results.rejected
    rejected = rejected[rejected["scenario"].fillna(request.one_scenario) == request.one_scenario]
    layers["rejected"] = rejected.merge(request.results.sites[["site_id", "latitude", "longitude"]], on="site_id")
    for name, rows in layers.items():
        if len(rows):
            # A GeoPackage tells no letter case apart, and keeps two names for itself.
            taken, names = {"fid", "geom"}, []
            for column in rows:
                while column.lower() in taken:
                    column = f"site_{column}"
                taken.add(column.lower())
                names.append(column)
            fields = [
                v.to_numpy() if v.dtype.kind in "fib" else v.to_numpy(object, na_value=None) for _, v in rows.items()
            ]
            pyogrio.raw.write(
                folder / "ranking.gpkg",
                _points(rows),
                fields,
                names,
                layer=name,
                crs="EPSG:4326",
                geometry_type="Point",
            )


def _centre_of_a_cell(sites: pd.DataFrame) -> list[float]:
    """A site that is a part of a cell lies off its centre, which the cell's id gives."""
    whole = sites if "cell_id" not in sites else sites[sites["site_id"] == sites["cell_id"]]
    if len(whole):
        return list(whole[["latitude", "longitude"]].iloc[0])
    return [float(text[:-1]) * (-1 if text[-1] in "SW" else 1) for text in sites["cell_id"].iloc[0].split("_")]


def _gridded(request: Request) -> tuple[xr.Dataset, Lattice]:
    rows, sites = _winners(request), request.results.sites
    latitude, longitude = sites["latitude"].to_numpy(), sites["longitude"].to_numpy()
    if request.cell_deg:
        lattice, origin = Lattice(request.cell_deg, request.cell_deg), [request.cell_deg / 2] * 2
    elif cells := request.results.record.get("cell_deg"):
        lattice, origin = Lattice(*cells), _centre_of_a_cell(sites)
    elif found := Lattice.of(latitude, longitude):
        lattice, origin = found, [latitude[0], longitude[0]]
    else:
        raise InputError("The sites lie on no regular grid. Give --cell-deg, the size of cell to gather them into.")
    if (unwrapped(longitude) != longitude).any():  # The sites lie on both sides of 180°.
        rows["longitude"], origin[1] = rows["longitude"] % 360, origin[1] % 360
    places = [
        ((rows[name] - start) / step).round().astype(int)
        for name, start, step in zip(("latitude", "longitude"), origin, lattice, strict=True)
    ]
    north, east = np.arange(places[0].max(), places[0].min() - 1, -1), np.arange(places[1].min(), places[1].max() + 1)
    if len(north) * len(east) > MOST_CELLS:
        raise InputError(
            f"The grid would have {len(north) * len(east):,} cells; the limit is {MOST_CELLS:,}. Raise --cell-deg."
        )
    kw = rows["potential_kw"]
    mwh = kw * rows["energy_p50_mwh"] / rows["capacity_kw"]
    weights = {"lcoe_per_mwh": mwh, "capacity_factor": kw} | dict.fromkeys(RESOURCES, kw)

    def by_cell(values: pd.Series) -> "pd.api.typing.SeriesGroupBy":
        return values.groupby([rows["kind"], *places])

    columns = {
        name: by_cell(rows[name] * weight).sum(min_count=1) / by_cell(weight).sum() for name, weight in weights.items()
    }
    columns |= {
        "potential_kw": by_cell(kw).sum(),
        "potential_mwh": by_cell(mwh).sum(),
        "site_rank": by_cell(rows["site_rank"]).min(),
    }
    grid = pd.DataFrame(columns)[list(LAYERS)].astype(np.float32).to_xarray().reindex(latitude=north, longitude=east)
    grid = grid.assign_coords(
        latitude=(
            "latitude",
            origin[0] + north * lattice.north_deg,
            {"units": "degrees_north", "standard_name": "latitude"},
        ),
        longitude=(
            "longitude",
            origin[1] + east * lattice.east_deg,
            {"units": "degrees_east", "standard_name": "longitude"},
        ),
    )
    for name in LAYERS:
        unit = CF_UNITS.get(COLUMNS[name].unit, COLUMNS[name].unit)
        grid[name].attrs["units"] = unit.format(currency=rows["currency"].iloc[0])
    return grid.assign_attrs(Conventions="CF-1.8", scenario=request.one_scenario, source="Tamiz"), lattice


def write_netcdf(request: Request, folder: Path) -> None:
    grid = _gridded(request)[0].assign_coords(crs=((), np.int32(0), WGS_84))
    for name in LAYERS:
        grid[name].attrs["grid_mapping"] = "crs"
    grid.to_netcdf(folder / "atlas.nc", encoding={name: {"zlib": True} for name in LAYERS}, engine="netcdf4")


def write_geotiff(request: Request, folder: Path) -> None:
    require_extra("gis", "rasterio", "A GeoTIFF")
    import rasterio

    if name := request.results.record.get("buildable_maps", {}).get(request.one_scenario):
        shutil.copyfile(request.results.folder / name, folder / GEOTIFF)
    grid, (up, along) = _gridded(request)
    corner = rasterio.Affine(
        along, 0, float(grid["longitude"][0]) - along / 2, 0, -up, float(grid["latitude"][0]) + up / 2
    )
    for kind in grid["kind"].to_numpy():
        bands = grid.sel(kind=kind).to_dataarray().to_numpy()
        shape = dict(zip(("count", "height", "width"), bands.shape, strict=True))
        path = folder / f"{kind}.tif"
        with writing_geotiff(path, transform=corner, dtype="float32", nodata=np.nan, **shape) as raster:
            raster.write(bands)
            raster.descriptions, raster.units = tuple(LAYERS), tuple(grid[name].attrs["units"] for name in LAYERS)
