import numpy as np
import pandapower as pp
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tamiz.electrical import lines, protection, strings, transformers
from tamiz.electrical.cables import CableRules, Run, size_cable
from tamiz.electrical.catalogue import INVERTERS, MODULES


@given(
    amps=st.floats(0.1, 5000),
    length=st.floats(0, 2000),
    air=st.floats(-30, 59),
    circuits=st.integers(1, 40),
    phases=st.sampled_from([1, 3]),
    rules=st.builds(
        CableRules,
        sizes=st.sampled_from(["mm2", "awg"]),
        metal=st.sampled_from(["copper", "aluminium"]),
        insulation=st.sampled_from(["xlpe", "pvc"]),
    ),
)
def test_a_cable_carries_its_breaker_within_its_drop(amps, length, air, circuits, phases, rules):
    breaker = protection.breaker_a(amps)
    cable = size_cable(Run(length, amps, 400, amps, 0.01, air, phases, protection_a=breaker, circuits=circuits), rules)
    ohms = length / (rules.conductivity * cable.section_mm2 * cable.parallel)
    assert cable.drop == pytest.approx({1: 2, 3: 3**0.5}[phases] * ohms * amps / 400)
    assert cable.drop <= 0.01 + 1e-9
    assert 1.25 * amps <= breaker + 1e-5 <= cable.ampacity_a + 2e-5


def test_a_small_conductor_keeps_its_own_breaker_limit():
    names = [
        size_cable(Run(1, 10, 230, 10, 0.03, 30, protection_a=amps), CableRules(sizes="awg")).name
        for amps in (15, 20, 30, 32)
    ]
    assert names == ["14 AWG", "12 AWG", "10 AWG", "8 AWG"]


def test_a_fault_current_can_set_the_section():
    # 10 kA for 0.2 s needs 31.3 mm2 of copper in XLPE.
    assert size_cable(Run(1, 10, 230, 10, 0.03, fault_a=10_000, clearing_s=0.2), CableRules()).name == "35 mm2"


def test_air_hotter_than_the_table_gives_no_cable():
    cable = size_cable(Run(10, 10, 230, 10, 0.03, np.array([40.0, 65.0])), CableRules(insulation="pvc"))
    assert cable.name.tolist() == ["1.5 mm2", None]


def test_a_line_matches_a_load_flow():
    line = lines.size_line(8000, 22, 6, 0.95, 0.03, "overhead")
    row = lines.conductors("overhead").set_index("name").loc[line.name.item()]
    net = pp.create_empty_network()
    grid, plant = pp.create_buses(net, 2, 22)
    pp.create_ext_grid(net, plant)
    pp.create_load(net, grid, 8, 8 * np.tan(np.arccos(0.95)))
    pp.create_line_from_parameters(net, plant, grid, 6, row.r_ohm_km, row.x_ohm_km, 0, 1, parallel=int(line.circuits))
    pp.runpp(net, numba=False)
    # The line is sized at nominal voltage, while the flow's current rises as its far end sags.
    assert line.drop == pytest.approx(1 - net.res_bus.vm_pu[grid], rel=0.06)
    assert line.loss == pytest.approx(net.res_line.pl_mw[0] / 8, rel=0.07)


def test_rated_load_at_20_degrees_ages_a_transformer_normally():
    found = transformers.ageing(np.array([630.0]), 20, np.array([8760]), 630, transformers.Thermal())
    assert found == pytest.approx((98, 1))


def test_a_module_that_no_fuse_protects_is_held_to_unfused_strings():
    module = MODULES.find("mono_550").model_copy(update={"max_fuse_a": 20})  # 1.5 × 14 A is 21 A
    assert strings.most_strings(module, INVERTERS.find("central_1000")) == 2
