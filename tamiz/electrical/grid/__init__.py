"""The grid study: a plant on the network of a utility. Only `network` and `load_flow` import pandapower."""
