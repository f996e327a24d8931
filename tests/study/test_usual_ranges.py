"""A value that is allowed, but is more often a slip, is named with the likely cause."""

import re
from pathlib import Path

import pandas as pd
import pytest

from tamiz.core import notices
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import resolve
from tamiz.inputs.settings import Place, inner_models
from tamiz.pipeline.planning.unlikely_designs import doubt_design
from tamiz.plants.registry import PLANTS
from tamiz.study.candidates import expand_designs
from tamiz.study.sections import SECTIONS
from tamiz.study.unlikely_values import doubt_values, usual_for
from tamiz.study.usual_ranges import MOST_TIMES_NEARBY, USUAL

PLACE = Place(Path("study.yaml"))
SITES = pd.DataFrame({"site_id": ["a", "b", "c"], "latitude": -33.0, "capex": [800, 0.85, 0.9], "rate": 0.08})
# Keys with no usual range: they scale with the project, are of the user's own unit, or may be any share.
ANY_SIZE = """
above above_humidity added annual_kwh annual_mwh area_m2 array_per_kw array_sizes_kw arrester_kv at_least at_most
band_kwh_month battery battery_kwh battery_per_kwh battery_sizes_kwh below bifaciality bil_kv block_kwh_per_kw box
breaker_ratings_a broker_fee budget calls_per_minute capacitive_ohm_km capacity_ac_kw capacity_dc_kw clearing_s
compensation construction_spend contracted_share cumulative current_a daily_kwh deduction_cap demand_by_year derating
design_kwh_day diode_drop_v efficiency energy_kwh energy_mwh energy_per_mwh equipment exchange_rate exponent
export_limit_kw fault_a fault_current_ratio fill firm_share firm_share_by_hours fixed_loss_mwh freezing_loss
frequency_hz fuels fuse_ratings_a grant_share grid_limit_kw gross_mwh harmonic_distortion hot_spot_gradient_k
hours_and_kw imp_a import_limit_kw inland_transport isc_a labour leads_kv least lengths link_m load_current_a
load_margin loss_cap loss_ratio loss_reference_mwh margin materials max_ac_a max_altitude_m max_capacity_kw
max_current_a max_dc_kw max_fuse_a max_hot_spot_c max_load max_potential_mw max_shielding_failure max_short_circuit_a
max_string_v max_wait_minutes measured_hours min_area_km2 min_correlation min_demand min_demand_kw min_energy_mwh
min_patch_km2 missing_values monthly_kwh monthly_mwh most_loss must_run_kw mwh_by_year netting_charge_share
night_draw_w oil_rise_k other_costs packing peak_kw peak_reserved_kw per_km placeable_mwh_per_month power_kw price
prices pv quantity r_over_x rank_by rated_kw ratings_kva rcd_ratings_a reactive_demand reference rise_m road_per_m
rose round_up_to run_m salvage_share scale shape share slope stale_after_months start_current_ratio step_up_per_kva
subsidy surcharge surge_kw target_dc_kw tax_credit transformer_ratings_kva transport trench_per_m up_to_kwh
usable_share utility_pv value values voltage_v warranty_years wind
"""


def said(model, written):
    with notices.listening() as heard:
        doubt_values(resolve(model, written, PLACE, SITES).models, PLACE)
    return heard.messages()


def fields():
    models, waiting = [], [*SECTIONS, *(plant.design for plant in PLANTS.values())]
    while waiting:
        if (model := waiting.pop()) not in models:
            models.append(model)
            waiting += [inner for field in model.all_fields().values() for inner in inner_models(field.annotation)]
    return [(model, name, field) for model in models for name, field in model.all_fields().items()]


def lets_a_slip_pass(field):
    """It has no upper limit, or is a fraction, for which 0.5 may be written where 0.5 % is meant."""
    kind = f"{field.annotation} {field.metadata}"
    most = re.findall(r"l[te]=([-\d.e]+)", kind)
    return "float" in kind and (not most or (float(most[0]) == 1 and bool(re.search(r"g[te]=(0|-[\d.]+)\)", kind))))


def test_each_key_that_would_let_a_slip_pass_has_a_range_or_is_known_to_have_none():
    without = {name for model, name, field in fields() if lets_a_slip_pass(field) and not usual_for(model, name)}
    assert without == set(ANY_SIZE.split())


def test_each_range_is_of_a_key():
    names = {f"{base.__name__}.{name}" for model, name, _ in fields() for base in model.__mro__}
    names |= {name for _, name, _ in fields()}
    assert {*USUAL, *MOST_TIMES_NEARBY} - names == set()


def test_each_default_is_usual():
    defaults = [(name, field.default, usual_for(model, name)) for model, name, field in fields()]
    held = [
        (name, value, usual) for name, value, usual in defaults if usual and isinstance(value, float | int) and value
    ]
    assert len(held) > 50
    assert [name for name, value, usual in held if not usual.least <= value <= usual.most] == []


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        (
            {"prices": {"contract": {"price_per_mwh": 0.06, "years": 15}}},
            "contract.price_per_mwh is 0.06, and is seldom",
        ),
        ({"prices": {"energy_price_per_mwh": 5.5}}, "under 10 USD. Check its unit"),
        ({"prices": {"price_path": [0.05, 0.06]}}, "If it is per kWh"),
        ({"prices": {"price_path": [60, 58, 5.6, 54]}}, "5.6 as entry 3"),
        ({"prices": {"price_path": [600, 58, 56]}}, "600 as entry 1"),
        ({"prices": {"price_path": [60, 58, 560]}}, "560 as entry 3"),
        ({"prices": {"utility_pv": {"opex_per_kw_year": 0.015}}}, "not a share of capex"),
        ({"prices": {"utility_pv": {"opex_per_kw_year": 12_000}}}, "seldom over 500 USD"),
        ({"prices": {"utility_pv": {"capex_per_kw": {"column": "capex"}}}}, "is 0.85, and is seldom under 100 USD"),
        ({"prices": {"capacity_payment_per_kw_year": 90_000}}, "is 90,000"),
        ({"prices": {"grid_co2_t_per_mwh": 400}}, "g/kWh"),
        ({"prices": {"tariff": {"price_per_kwh": 150}}}, "seldom over 1.5 USD"),
        ({"prices": {"tariffs": {"a": {"blocks": [{"price_per_kwh": 22}]}}}}, "tariffs.a.blocks.0.price_per_kwh is 22"),
        ({"prices": {"off_grid": {"diesel_price_per_litre": 4.2}}}, "diesel_price_per_litre"),
        ({"prices": {"currency": "CLP", "units_per_usd": {"CLP": 950}, "energy_price_per_mwh": 60}}, "9,500 CLP"),
        ({"finance": {"discount_rate": 0.8}}, "For 8 %, write 0.08."),
        ({"finance": {"price_escalation": 0.5}}, "For 0.5 %, write 0.005."),
        ({"prices": {"time_of_day": [{"months": [4, 9], "price_per_mwh": 70}, {"price_per_mwh": 50}]}}, "list each"),
        ({"finance": {"grant": 0.3}}, "grant_share"),
        ({"factors": {"capex": 0.1}}, "write 1.1"),
    ],
)
def test_a_slip_in_money_is_named_once(written, cause):
    (message,) = said(Money, written)
    assert cause in message


@pytest.mark.parametrize(
    "written",
    [
        {"prices": {"currency": "CLP", "units_per_usd": {"CLP": 950}, "tariff": {"price_per_kwh": 150}}},
        {"prices": {"currency": "COP", "energy_price_per_mwh": 250_000}},
        {"prices": {"price_path": [300, 300, 40, 40], "capacity_payment_per_kw_year": 90}},
        {"prices": {"price_path": [0, 60, 58]}},
        {"prices": {"price_path": [0.5, 50]}},
        {"prices": {"time_of_day": [{"hours": [10, 16], "price_per_mwh": -5}, {"price_per_mwh": 50}]}},
        {"finance": {"discount_rate": 0.45, "inflation": 0.15, "price_escalation": 0.17}},
        {"finance": {"discount_rate": {"column": "rate"}, "grant": 900, "tax_rate": 0}, "factors": {"capex": 0.8}},
    ],
)
def test_sound_money_gets_no_warning(written):
    assert said(Money, written) == []


@pytest.mark.parametrize(
    ("design", "cause"),
    [
        ({"kind": "utility_pv", "losses": 0.86}, "write 0.14"),
        ({"kind": "utility_pv", "soiling_loss": 0.42}, "write 0.0042"),
        ({"kind": "utility_pv", "density_kw_km2": 87}, "seldom under 10,000"),
        ({"kind": "wind", "availability": 0.03}, "write 0.97"),
        ({"kind": "hybrid", "pv": {"degradation_per_year": 0.5}, "battery": {"power_kw": 900}}, "pv.degradation"),
        ({"kind": "rooftop_pv", "load": {"monthly_kwh": [300] * 5 + [3100] + [300] * 6}}, "3,100 as entry 6"),
    ],
)
def test_a_slip_in_a_design_is_named(design, cause):
    (message,) = said(PLANTS[design["kind"]].design, design)
    assert cause in message


@pytest.mark.parametrize(("battery_kw", "is_named"), [(150, True), (150_000, False), (0, False)])
def test_a_battery_in_mw_beside_a_plant_in_kw(battery_kw, is_named):
    design = {"kind": "hybrid", "pv": {"capacity_dc_kw": 300_000}, "battery": {"power_kw": battery_kw}}
    (candidate,) = expand_designs({"a": design}, PLACE)
    with notices.listening() as heard:
        doubt_design(candidate, SITES)
    assert ("If it is in MW" in " ".join(heard.messages())) == is_named


@pytest.mark.parametrize(
    ("series", "cause"),
    [
        ({"values": {2021: 0.045, 2022: 0.116}, "percent_per_year": True}, "For 3 %, write 3"),
        ({"values": {2021: 4.5, 2022: 0.1}, "percent_per_year": True}, ""),
        ({2021: 100, 2022: 1080, 2023: 112}, "from 100 on 2021-01-01 to 1080"),
        ({2021: 100, 2022: 108, 2023: 112}, ""),
    ],
)
def test_a_typed_series_is_checked_as_a_file_is(series, cause):
    with notices.listening() as heard:
        Money.model_validate({"prices": {"series": {"cpi": series}}})
    assert [cause in message for message in heard.messages()] == [True] * bool(cause)


@pytest.mark.parametrize(("energy", "is_named"), [({"annual_mwh": 9000}, True), ({"annual_kwh_per_kw": 1800}, False)])
def test_one_energy_for_several_sizes(energy, is_named):
    designs = {"a": {"kind": "utility_pv", "capacity_dc_kw": [5000, 6000], "energy": energy}}
    with notices.listening() as heard:
        doubt_design(expand_designs(designs, PLACE)[0], SITES)
    assert ("is the same for every" in " ".join(heard.messages())) == is_named
