"""The search for a whole gearbox."""
