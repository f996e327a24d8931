"""Made-up power networks."""

import pandapower


def town_network():
    """A town's 20 kV bus behind one transformer. Gives the network and that bus."""
    net = pandapower.create_empty_network()
    source, town = pandapower.create_bus(net, 110, "source"), pandapower.create_bus(net, 20, "town")
    pandapower.create_ext_grid(net, source, s_sc_max_mva=2000, rx_max=0.1)
    pandapower.create_transformer(net, source, town, "40 MVA 110/20 kV")
    return net, town
