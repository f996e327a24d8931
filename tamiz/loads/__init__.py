"""What a building consumes, hour by hour on its local clock."""
