"""Shop drawings: one model of each sheet, written as DXF and as PDF."""
