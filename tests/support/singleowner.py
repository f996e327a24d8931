"""NREL's single-owner model, set like a study's `finance`: no reserves, fees, insurance or credits."""

import numpy as np
from PySAM import Singleowner

NOTHING = {
    "FinancialParameters": [
        *("insurance_rate", "property_tax_rate", "salvage_percentage", "construction_financing_cost"),
        *("cost_debt_closing", "cost_debt_fee", "cost_other_financing", "reserves_interest", "dscr_reserve_months"),
        *("months_working_reserve", "months_receivables_reserve", "equip1_reserve_cost", "debt_option"),
    ],
    "Depreciation": [
        *(f"depr_alloc_{name}_percent" for name in ("macrs_5", "macrs_15", "sl_5", "sl_15", "sl_20", "sl_39")),
        *("depr_bonus_fed", "depr_bonus_sta", "depr_en_basis_mat"),
    ],
}
CAPACITY_KW = 50_000


def varied_case(seed):
    """A row of physics, and the money of a study."""
    random = np.random.default_rng(seed)
    life = int(random.integers(20, 31))
    finance = {
        "lifetime_years": life,
        "discount_rate": random.uniform(0.06, 0.13),
        "inflation": random.uniform(0, 0.04),
        "price_escalation": random.uniform(0, 0.03),
        "tax_rate": random.uniform(0, 0.35),
        "tax_losses": "offset",
        "depreciation_years": int(random.integers(3, 20)),
        "debt_share": random.uniform(0.3, 0.75) * (seed % 4 > 0),
        "debt_rate": random.uniform(0.03, 0.09),
        "debt_years": int(random.integers(8, 19)),
        "debt_repayment": ("annuity", "equal_principal")[seed % 2],
    }
    costs = {"capex_per_kw": random.uniform(700, 1500), "opex_per_kw_year": random.uniform(10, 35)}
    row = {
        "capacity_kw": CAPACITY_KW,
        "energy_p50_mwh": CAPACITY_KW * 8.76 * random.uniform(0.22, 0.42),
        "degradation_per_year": random.uniform(0, 0.008),
    }
    return row, {"finance": finance, "prices": {"energy_price_per_mwh": random.uniform(50, 90), "utility_pv": costs}}


def singleowner(row, money, solve_price):
    terms, costs, model = money["finance"], money["prices"]["utility_pv"], Singleowner.default("PVWattsSingleOwner")
    for group, names in NOTHING.items():  # PySAM 7, which the benchmarks have, lacks one.
        model.assign({group: {name: 0 for name in names if name in dir(getattr(model, group))}})
    hourly_kw, years = [row["energy_p50_mwh"] / 8.76] * 8760, terms["depreciation_years"]
    values = {
        "gen": hourly_kw,
        "system_pre_curtailment_kwac": hourly_kw,
        "annual_energy_pre_curtailment_ac": row["energy_p50_mwh"] * 1000,
        "system_capacity": row["capacity_kw"],
        "system_use_lifetime_output": 0,
        "degradation": [100 * row["degradation_per_year"]],
        "total_installed_cost": costs["capex_per_kw"] * row["capacity_kw"],
        "om_capacity": [costs["opex_per_kw_year"]],
        "analysis_period": terms["lifetime_years"],
        "inflation_rate": 100 * terms["inflation"],
        "real_discount_rate": 100 * ((1 + terms["discount_rate"]) / (1 + terms["inflation"]) - 1),
        "federal_tax_rate": [100 * terms["tax_rate"]],
        **{name: [0] for name in ("state_tax_rate", "itc_fed_percent", "ptc_fed_amount")},
        "depr_alloc_custom_percent": 100,
        "depr_custom_schedule": [*[100 / years] * years, 0],  # SAM repeats the last.
        "debt_percent": 100 * terms["debt_share"],
        "term_int_rate": 100 * terms["debt_rate"],
        "term_tenor": terms["debt_years"],
        "payment_option": int(terms["debt_repayment"] == "equal_principal"),
        "en_electricity_rates": 1,  # SAM solves no price without a tariff, though the plant buys nothing.
        "ppa_soln_mode": 0 if solve_price else 1,
        "ppa_price_input": [money["prices"]["energy_price_per_mwh"] / 1000],
        "ppa_escalation": 100 * terms["price_escalation"],
        "flip_target_percent": 100 * terms["discount_rate"],
        "flip_target_year": terms["lifetime_years"],
    }
    for name, value in values.items():
        model.value(name, value)
    return model
