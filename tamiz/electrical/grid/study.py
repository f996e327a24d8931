"""All the findings for plants that are connected at once."""

from tamiz.electrical.grid.load_flow import load_flows
from tamiz.electrical.grid.network import Network
from tamiz.electrical.grid.plant import Finding, GridPlant
from tamiz.electrical.grid.screens import bus_findings, lightning_findings
from tamiz.electrical.grid.settings import GridStudy


def study_plants(network: Network, plants: tuple[GridPlant, ...], study: GridStudy) -> list[Finding]:
    """A fault counts the infeed of the plants at its own connection bus."""
    findings = list(load_flows(network, plants, study))
    for bus in dict.fromkeys(plant.bus for plant in plants):
        at_bus = [plant for plant in plants if plant.bus == bus]
        findings += bus_findings(at_bus, network.kv(bus), *network.grid_impedances(bus), study)
    return findings + (list(lightning_findings(study.lightning)) if study.lightning else [])
