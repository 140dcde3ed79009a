"""The oil, the losses, the heat balance and the seals."""
