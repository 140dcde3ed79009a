"""A flat-belt pulley on a shaft end, and the pull of its belt."""
