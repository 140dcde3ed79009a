"""A sheet and what stands on it: lines, lettering, dimensions and tables, as DXF and PDF."""
