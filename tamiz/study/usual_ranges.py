"""The range in which each numeric key usually lies. All are assumed, and wide: they are to catch a slip of unit.

A key goes by its name, or by `Model.name` where the name has several meanings. A test holds that every key whose own
limits would let such a slip pass is listed here, or is known to take any size.
"""

from dataclasses import dataclass
from math import inf
from typing import Literal

# What the user most likely wrote in place of the key's own unit.
Slip = Literal[
    "per_kwh", "per_w", "share_of_capex", "share_for_sum", "change", "g_per_kwh", "remainder", "percent", "in_mw", ""
]


@dataclass(frozen=True)
class Usual:
    """Zero is always usual, since it means that there is none."""

    least: float = -inf
    most: float = inf
    if_under: Slip = ""
    if_over: Slip = ""
    is_money: bool = False  # The limits are in USD.
    is_nominal: bool = False  # The study's inflation is added to the upper limit.
    of_largest: bool = False  # Only the largest of a list need reach the lower limit.


def _usd(least: float, most: float = inf, if_under: Slip = "", of_largest: bool = False) -> Usual:
    return Usual(least, most, if_under, is_money=True, of_largest=of_largest)


def _share(most: float, least: float = -inf) -> Usual:
    return Usual(least, most, if_over="percent")


def _rate(least: float = -inf, most: float = 0.35) -> Usual:
    return Usual(least, most, if_over="percent", is_nominal=True)


_PRICES = {
    "energy_price_per_mwh FeedIn.price_per_mwh Contract.price_per_mwh reference_prices": _usd(10, 1000, "per_kwh"),
    "price_path": _usd(10, 1000, "per_kwh", of_largest=True),
    "TimeBlock.price_per_mwh": _usd(0.5, 3000, "per_kwh"),
    "capacity_payment_per_kw_year": _usd(2, 600),
    "co2_price_per_t": _usd(0.5, 600),
    "grid_co2_t_per_mwh": Usual(0.005, 2, if_over="g_per_kwh"),  # Lignite gives about 1.2.
    "price_per_kwh prices_per_kwh supply_cost_per_kwh": _usd(0.004, 1.5),
    "export_price_per_kwh true_up_price_per_kwh netting_charge_per_kwh generator_upkeep_per_kwh": _usd(0.001, 1),
    "value_per_kwh": _usd(0.02, 10),
    "demand_per_kw_month excess_per_kw_month demand_charge_per_kw": _usd(0.1, 80),
    "fixed_charge_per_month minimum_charge_per_month": _usd(0.02, 20_000),
    "diesel_price_per_litre": _usd(0.02, 3.5),
    "generator_cost_per_kw": _usd(50, 5000),
    "line_cost_per_km": _usd(1000, 1_000_000),
    "capex_per_kw": _usd(100, 20_000, "per_w"),
    "capex_per_kwh": _usd(30, 3000),
    "opex_per_kw_year": _usd(1, 500, "share_of_capex"),
    "decommissioning_per_kw": _usd(1, 1000),
    "network_cost_per_household": _usd(10, 10_000),
    "transformer_cost mini_grid_fixed_cost": _usd(100, 2_000_000),
    "grant": _usd(5, if_under="share_for_sum"),
    "vat_rate": _share(0.3, 0.01),
    "freight excise levy handling outflow_tax storage line_upkeep_share": _share(0.3),
    "insurance bank_transfer": _share(0.08),
    "duty": _share(1),
    "overhead learning_rate Curtailment.share": _share(0.6),
    "diesel_kwh_per_litre": Usual(1),
    "FirmBlock.power_kw": Usual(100, if_under="in_mw"),
}
_FINANCE = {
    "discount_rate": _rate(0.01),
    "debt_rate construction_loan_rate": _rate(0.007),
    "risk_free reserve_interest_rate fixed_charge_rate": _rate(),
    "real_discount_rate market_premium country_premium": _share(0.35),
    "price_escalation opex_escalation escalation": _rate(-0.15, 0.15),
    "inflation": _share(0.19, -0.05),
    "tax_rate": Usual(0.01, 0.6, if_over="remainder"),
    "profit_share": _share(0.3),
    "debt_fee": _share(0.08),
    "debt_share max_debt_share": Usual(0.05),
    "beta": Usual(0.1, 4),
    "construction_finance_factor": Usual(0.9, 2, "change"),
    "output_by_year": Usual(0.3, 1.5, of_largest=True),
    "Factors.capex Factors.opex Factors.price Factors.discount_rate Factors.costs": Usual(0.26, 5, "change"),
    "Factors.energy": Usual(0.4, 2, "change"),
}
_PLANTS = {
    "losses": Usual(most=0.6, if_over="remainder"),
    "soiling_loss": Usual(most=0.4, if_over="percent"),
    "shading_loss wake_loss Wakes.loss": Usual(most=0.45, if_over="remainder"),
    "line_losses mini_grid_losses": Usual(most=0.45, if_over="remainder"),
    "soiling_by_month max_loss_of_load": Usual(most=0.6, if_over="remainder"),
    "availability": Usual(0.6, if_under="remainder"),
    "performance_ratio orientation_factor": Usual(0.35, if_under="remainder"),
    "degradation_per_year": _share(0.04),
    "first_year_degradation load_loss": _share(0.15),
    "fade_per_year": _share(0.08),
    "bifacial_gain": _share(0.4),
    "power_tolerance": _share(0.15),
    "temperature_coefficient_per_k power_coefficient_per_k voc_coefficient_per_k": Usual(most=-0.0005),
    "ground_cover_ratio": Usual(0.1),
    "tilt_deg": Usual(1),  # Less is in radians.
    "albedo": Usual(0.03),
    "annual_kwh_per_kw": Usual(300, 6500),
    "UtilityPvDesign.density_kw_km2": Usual(10_000, 250_000),
    "WindDesign.density_kw_km2": Usual(300, 30_000),
    "gross_factor": Usual(0.4, 2, "change"),
    "measured_mean_ms long_term_means_ms": Usual(1.5, 14),
    "cut_in_ms": Usual(1, 7),
    "cut_out_ms": Usual(12, 40),
    "wind_rating_ms": Usual(15, 90),
    "turbulence_p90": Usual(0.03, 0.5),
    "module_area_m2": Usual(0.1),
    "cycles": Usual(150, 30_000),
    "wear_cost_per_mwh": Usual(0.5),
    "household_annual_kwh": Usual(20, 30_000),
    "simultaneity coincidence load_factor": Usual(0.1),
    "generation_cap_ratio coverage": Usual(0.05, 10),
    "resistance iron_loss copper_loss tan_delta": _share(0.04),
    "reactance voltage_limit": _share(0.25),
    "conductivity_m_ohm_mm2": Usual(20, 70),
    "capacity_ah": Usual(1, 20_000),
    "ac_length_m dc_length_m earth_length_m string_length_m array_length_m": Usual(0.3, 1500),
    "controller_length_m battery_length_m row_gap_m": Usual(most=60),
    "spare_mva rating_mva peak_mva": Usual(most=5000),
    "fault_mva": Usual(2, 80_000),
    "breaker_ka": Usual(1, 200),
}
_SITING = {
    "min_ghi_kwh_m2": Usual(500, 3000),
    "min_wind_speed_ms": Usual(2, 12),
    "max_gust_ms": Usual(15, 90),
    "buffer_km": Usual(0.003, 40),
    "max_grid_distance_km max_road_distance_km max_water_distance_km max_site_distance_km": Usual(most=1500),
    "max_distance_km": Usual(most=1500),
    "max_soiling_loss": _share(0.45),
    "flat_deg facing_equator_deg wind_deg": Usual(0.5),
    "sensor_uncertainty GivenBudget.measurement GivenBudget.correlation GivenBudget.record": _share(0.35),
    "year_to_year GivenBudget.height GivenBudget.distance GivenBudget.model": _share(0.35),
    "min_potential_mw": Usual(most=5000),
    "shared_capex site_capex shared_opex shared_price site_price": _share(0.6),
}
USUAL = {key: usual for keys, usual in (_PRICES | _FINANCE | _PLANTS | _SITING).items() for key in keys.split()}
# Lists in which one entry so many times off those beside it has lost or gained a digit.
MOST_TIMES_NEARBY = {
    **dict.fromkeys(("price_path", "output_by_year", "demand_by_year"), 6),
    **dict.fromkeys(("mwh_by_year", "monthly_mwh", "long_term_means_ms"), 6),
    **dict.fromkeys(("monthly_kwh", "daily_kwh"), 8),  # A school's holidays are a true dip.
}
