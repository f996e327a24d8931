from dataclasses import replace

import numpy as np
import pytest
import pyxirr
from hypothesis import given
from hypothesis import strategies as st

from tamiz.economics.cash_flow import Case, annuity, appraise
from tamiz.economics.returns import irr, payback_years

PLAIN = {
    **{"capex": 1e6, "opex": 0, "energy_mwh": 2000, "degradation": 0, "price_per_mwh": 60, "price_escalation": 0},
    **{"inflation": 0, "discount_rate": 0.08, "lifetime_years": 20, "tax_rate": 0, "depreciation_years": 10},
    **{"debt_share": 0, "debt_rate": 0, "debt_years": 10},
}


def case(**values):
    return Case(ages_linearly=np.array([False]), **{name: np.array([float(v)]) for name, v in (PLAIN | values).items()})


def result(the_case):
    return {name: values[0] for name, values in appraise(the_case)[0].items()}


cases = st.builds(
    case,
    opex=st.floats(0, 4e4),
    degradation=st.floats(0, 0.01),
    price_per_mwh=st.floats(40, 200),
    price_escalation=st.floats(0, 0.04),
    inflation=st.floats(0, 0.04),
    discount_rate=st.floats(0, 0.2),
    lifetime_years=st.integers(15, 40),
    tax_rate=st.floats(0, 0.6),
    debt_share=st.floats(0, 0.9),
    debt_rate=st.floats(0, 0.1),
)


def test_capital_falls_at_year_0_and_flows_at_year_end():
    assert result(case())["lcoe_per_mwh"] == pytest.approx(50.93, abs=0.005)


def test_tax_and_debt_by_hand():
    # Profit is 120,000 less 200,000 of depreciation for 5 years; that loss shelters 3⅓ later years.
    found = result(case(tax_rate=0.25, depreciation_years=5, lifetime_years=10, debt_share=0.5, debt_years=10))
    flows = [-1e6, *[120_000] * 8, 100_000, 90_000]
    assert found["npv"] == pytest.approx(pyxirr.npv(0.08, flows))
    assert found["irr"] == pytest.approx(pyxirr.irr(flows))
    assert found["payback_years"] == pytest.approx(8.4)
    assert found["equity_npv"] == pytest.approx(pyxirr.npv(0.08, [-5e5, *(flow - 50_000 for flow in flows[1:])]))


@given(cases)
def test_npv_is_zero_at_the_irr_and_at_the_break_even_price(the_case):
    found = result(the_case)
    assert result(replace(the_case, price_per_mwh=np.array([found["breakeven_price_per_mwh"]])))[
        "npv"
    ] == pytest.approx(0, abs=0.01)
    if not np.isnan(found["irr"]):
        assert result(replace(the_case, discount_rate=np.array([found["irr"]])))["npv"] == pytest.approx(0, abs=0.01)


@given(rate=st.just(0) | st.floats(0.001, 0.3), years=st.integers(1, 30))
def test_a_loan_is_an_annuity_that_repays_it(rate, years):
    interest, principal = annuity(np.array([1000.0]), np.array([float(rate)]), np.array([years]), np.arange(31.0))
    assert principal.sum() == pytest.approx(1000)
    assert (interest + principal)[0, 1 : years + 1] == pytest.approx(-pyxirr.pmt(rate, years, 1000))


def test_of_several_irrs_the_highest_is_chosen():
    rates, roots = irr(np.array([[-50.0, -100, 600, 300, -100]]))
    assert (round(rates[0], 3), roots[0]) == (1.854, 2)


def test_irr_may_be_negative_or_absent():
    rates, roots = irr(np.array([[-1000.0, *[40] * 20], [-1000.0, *[-40] * 20]]))
    assert rates[0] == pytest.approx(-0.0204, abs=5e-5)
    assert np.isnan(rates[1])
    assert roots.tolist() == [1, 0]


def test_payback_is_interpolated_and_null_if_never_reached():
    flows = np.array([[-100.0, 40, 40, 40], [-100, 10, 10, 10], [-100, 150, -100, 100]])
    np.testing.assert_allclose(payback_years(flows), [2.5, np.nan, 2.5])
