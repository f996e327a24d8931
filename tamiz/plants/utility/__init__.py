"""The parts of a utility PV plant: its settings, its rows, its inverter blocks and its wiring."""
