"""Oil, losses, heat and the balance of power."""
