"""The columns that every result has, in order. Those of each plant kind and of the site list follow."""

from typing import NamedTuple

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.core.glossary import COLUMNS
from tamiz.inputs.tables import TEXT_DTYPE

TEXT, NUMBER = pa.large_string(), pa.float64()


class RowIdentity(NamedTuple):
    """What tells a ranked row from every other, in every table and from run to run. Its rank does not."""

    scenario: str
    site_id: str
    design: str


RANKING = pa.schema(
    [
        *((name, TEXT) for name in ("scenario", "site_id", "design", "kind")),
        ("rank", pa.int64()),
        ("site_rank", pa.int64()),
        ("is_best_design", pa.bool_()),
        *(
            (name, NUMBER)
            for name in (
                "latitude",
                "longitude",
                "capacity_kw",
                "energy_p50_mwh",
                "energy_p90_mwh",
                "capacity_factor",
                "capex",
                "opex_per_year",
                "lcoe_per_mwh",
                "npv",
                "irr",
                "payback_years",
                "breakeven_price_per_mwh",
                "equity_npv",
                "equity_irr",
                "equity_payback_years",
                "benefit_cost_ratio",
                "discount_rate",
            )
        ),
        *((name, TEXT) for name in ("currency", "resource_basis", "flags")),
    ]
)
SITES = pa.schema(
    [("site_id", TEXT), *((name, NUMBER) for name in ("latitude", "longitude", "ghi_kwh_m2", "wind_speed_100m_ms"))]
)
REJECTED = pa.schema([(name, TEXT) for name in ("scenario", "site_id", "design", "stage", "reason")])


def row_names(rows: pa.Table | pd.DataFrame) -> pa.Array:
    """One text for each row's site and design, by which to match rows."""
    both = pa.table({name: rows[name] for name in ("site_id", "design")})
    site_id, design = (column.cast(TEXT) for column in both.columns)
    return pc.binary_join_element_wise(site_id, design, pa.scalar("\0", TEXT)).combine_chunks()


def of(texts: str, numbers: str, counts: str = "") -> pa.Schema:
    kinds = ((texts, TEXT), (numbers, NUMBER), (counts, pa.int64()))
    return pa.schema([(name, kind) for names, kind in kinds for name in names.split()])


def table_of(frame: pd.DataFrame, schema: pa.Schema, **same: str) -> pa.Table:
    """With exactly this schema. The columns `same` have one value on all rows."""
    COLUMNS.require(schema.names)
    columns = {name: pa.repeat(text, len(frame)) for name, text in same.items()}
    for name in schema.names:
        if name in frame and name not in same:
            column = pa.array(frame[name], from_pandas=True)
            columns[name] = pa.nulls(len(frame)) if column.null_count == len(frame) else column
    return conform(pa.table(columns), schema)


def to_arrow(frame: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(frame, preserve_index=False, nthreads=1).replace_schema_metadata()


def to_frame(table: pa.Table) -> pd.DataFrame:
    """Texts stay in Arrow, where they take no Python objects and no GIL. A null is NaN."""
    texts = dict.fromkeys([TEXT, pa.string()], TEXT_DTYPE)
    return table.to_pandas(use_threads=False, split_blocks=True, types_mapper=texts.get)


def conform(table: pa.Table, schema: pa.Schema) -> pa.Table:
    """The table with exactly this schema. Columns that it lacks are null."""
    if table.schema.equals(schema, check_metadata=True):
        return table
    present = dict(zip(table.column_names, table.columns, strict=True))
    columns = []
    for field in schema:
        column = present[field.name] if field.name in present else pa.nulls(len(table), field.type)
        columns.append(column if column.type == field.type else column.cast(field.type))
    return pa.Table.from_arrays(columns, schema=schema)


def extended(schema: pa.Schema, others: list[pa.Schema]) -> pa.Schema:
    """`schema`, then the columns that only the others have."""
    fields = {field.name: field for field in schema}
    fixed = set(fields)
    for field in (field for other in others for field in other if field.name not in fixed):
        known = fields.setdefault(field.name, field).type
        if known != field.type and not pa.types.is_null(field.type):
            is_text = TEXT in (known, field.type) or pa.string() in (known, field.type)
            fields[field.name] = field if pa.types.is_null(known) else pa.field(field.name, TEXT if is_text else NUMBER)
    return pa.schema(fields.values())


def stacked(tables: list[pa.Table]) -> pa.Table:
    """One below another, with all their columns. As in pandas, whole numbers that a table lacks become floats."""
    fields = extended(pa.schema([]), [table.schema for table in tables])
    in_all = set.intersection(*(set(table.column_names) for table in tables))
    whole = pa.schema(
        f.with_type(NUMBER) if pa.types.is_integer(f.type) and f.name not in in_all else f for f in fields
    )
    return pa.concat_tables([conform(table, whole) for table in tables])


def passed_through(sites: pd.DataFrame, taken: set[str]) -> pd.DataFrame:
    """The site list's own columns. One that has a result's name gets the prefix `site_`."""
    own = sites.drop(columns=["site_id", "latitude", "longitude"])
    names = {}
    for name in taken.intersection(own.columns):
        names[name] = f"site_{name}"
        while names[name] in taken or names[name] in own:
            names[name] = f"site_{names[name]}"
    return own.rename(columns=names)
