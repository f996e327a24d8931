"""The grid study, as a study reaches it."""

import pandapower as pp
import pytest

from support.networks import town_network
from support.project import PV, SITES, WIND, command, flags

BUSES = (
    "name,kv,load_mw,load_mvar,slack_pu,r1_pu,x1_pu,r0_pu,x0_pu\n"
    "source,110,,,1.0,0.005,0.05,0.01,0.08\ntown,33,8,2,,,,,\nfar,33,,,,,,,\n"
)
BRANCHES = "from_bus,to_bus,r_pu,x_pu,rating_mva,target_pu\nsource,town,0.01,0.3,40,1.02\ntown,far,9,40,10,\n"


def tables(project, **keys):
    return {"buses": project.write("buses.csv", BUSES), "branches": project.write("branches.csv", BRANCHES)} | keys


def test_a_load_flow_that_diverges_is_a_flag_and_costs_no_other_site(project):
    project.write("sites.csv", SITES | {"grid_bus": ["town", "far", "nowhere"], "grid_distance_km": 2})
    lightning = {"shield_wire_height_m": 30, "shield_angle_deg": 45, "bil_kv": 170, "arrester_kv": 160}
    results = project.run(designs={"wind": WIND | {"turbines": 3}}, grid_study=tables(project, lightning=lightning))
    found = {row["site_id"]: flags(row) for _, row in results.ranking.iterrows()}
    assert {"grid_studied", "grid_reverse_flow", "shielding_poor", "arrester_margin_low"} <= found["a"]
    assert not {"grid_load_flow_diverged", "grid_weak"} & found["a"]
    assert {"grid_load_flow_diverged", "grid_weak"} <= found["b"]
    assert "grid_bus_unknown" in found["c"]
    assert "has no bus 'nowhere'" in results.record["warnings"][0]
    values = results.table("grid_study").query("site_id == 'a' and case == 'peak demand, full output'")
    supplied, lost = (values.loc[values["quantity"] == name, "value"].sum() for name in ("supplied_mw", "loss_mw"))
    assert supplied + results.ranking["capacity_kw"][0] / 1000 == pytest.approx(8 + lost, abs=1e-4)
    assert "Grid study: load flows" in command("explain", project.out, "a").out


def test_utility_pv_on_a_pandapower_file_has_pandapowers_fault_current(project):
    net, town = town_network()
    pp.to_json(net, project.folder / "network.json")
    results = project.run(designs={"pv": PV}, grid_study={"network": "network.json", "bus": "town", "top": 1})
    assert results.ranking["flags"].str.contains("grid_studied").tolist() == [True, False, False]
    pp.create_sgen(net, town, 0, sn_mva=results.ranking["capacity_ac_kw"][0] / 1000, k=1.2)
    pp.shortcircuit.calc_sc(net, bus=town)
    ours = results.table("grid_study").query("element == 'town' and quantity == 'three_phase_a'")["value"]
    assert ours.item() == pytest.approx(1000 * net.res_bus_sc["ikss_ka"].item(), rel=1e-3)


@pytest.mark.parametrize(
    ("branches", "cause"),
    [
        (BRANCHES.replace("town,far", "town,fat"), "is not a bus. Did you mean 'far'"),
        (BRANCHES.rpartition("town,far")[0], "no branch leads"),
    ],
)
def test_a_broken_network_is_refused(project, branches, cause):
    keys = tables(project, bus="town")
    project.write("branches.csv", branches)
    assert cause in project.refusal(grid_study=keys)


def test_a_pv_plants_collector_keeps_its_own_voltage(project):
    designs = {"pv": PV | {"wiring": {"collector_kv": 20}}}
    found = project.run(designs=designs, grid_study=tables(project, bus="source", top=1)).table("grid_study")
    fault = found[found["element"].str.endswith(": collector")].set_index("quantity")["value"]
    assert fault["three_phase_a"] == pytest.approx(1000 * fault["level_mva"] / (3**0.5 * 20))
