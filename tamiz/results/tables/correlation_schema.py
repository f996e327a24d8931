"""The columns of the `correlate` stage's tables."""

import pyarrow as pa

from tamiz.results.tables.schema import NUMBER, TEXT

COUNT, TIME, SERIES = pa.int64(), pa.timestamp("s"), pa.list_(NUMBER)


def _of(kind: pa.DataType, names: str) -> list[tuple[str, pa.DataType]]:
    return [(name, kind) for name in names.split()]


_SITE = _of(TEXT, "scenario site_id resource")
_FIT = [
    *_of(TEXT, "verdict variable reference"),
    *_of(NUMBER, "reference_latitude reference_longitude reference_distance_km reference_years"),
    *_of(TEXT, "method averaging"),
    *_of(COUNT, "sectors pairs"),
    *_of(TIME, "overlap_start overlap_end"),
    *_of(NUMBER, "overlap_days coverage clock_offset_h intercept slope r r_screened"),
    *_of(NUMBER, "cv_bias cv_rmse cv_energy_bias cv_energy_error"),
]
ALL = {
    "correlation": pa.schema(
        [
            *_SITE,
            ("resource_basis", TEXT),
            ("correction", NUMBER),
            ("measured_site_id", TEXT),
            *_FIT,
            *_of(NUMBER, "measured_mean long_term_mean"),
            ("atlas", TEXT),
            ("atlas_mean", NUMBER),
        ]
    ),
    "correlation_trials": pa.schema([*_SITE, *_FIT]),
    "measurements": pa.schema(
        [
            *_SITE,
            ("variable", TEXT),
            ("height_m", NUMBER),
            *_of(TIME, "start end"),
            *_of(COUNT, "records removed_duplicate removed_excluded removed_impossible removed_stuck removed_spike"),
            *_of(NUMBER, "coverage mean mean_of_months weibull_k weibull_c_ms shear_exponent"),
            *_of(NUMBER, "turbulence_intensity turbulence_intensity_15ms_p90"),
            *_of(NUMBER, "prevailing_direction_deg second_direction_deg"),
            *_of(NUMBER, "air_density_kg_m3 power_density_w_m2 energy_density_kwh_m2"),
            *_of(SERIES, "monthly_mean monthly_std monthly_power_density_w_m2 month_hour_mean"),
            *_of(SERIES, "histogram_h duration_curve time_rose energy_rose paired_reference paired_measured"),
        ]
    ),
}
