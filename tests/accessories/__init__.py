"""Each accessory, and the protocol behind which they stand."""
